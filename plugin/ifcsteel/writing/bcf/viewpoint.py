"""Viewpoint files: our own, and other people's carried into another version."""

import copy
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from lxml import etree

from ifcsteel.model.member import ElementId, Point
from ifcsteel.writing.bcf.camera import ASPECT_RATIO, FIELD_OF_VIEW_DEG, Camera
from ifcsteel.writing.bcf.xml import (
    Element,
    add,
    add_text,
    is_true,
    parsed,
    serialised,
    text_of,
    valid_global_id,
)

_COLOUR = re.compile(r"[0-9A-F]{6}(?:[0-9A-F]{2})?")


@dataclass
class _Viewpoint:
    """Its parts, as elements whose insides are alike in every version."""

    selected: list[Element] = field(default_factory=list)
    coloured: dict[str, list[Element]] = field(default_factory=dict)
    visible_by_default: bool = True
    exceptions: list[Element] = field(default_factory=list)
    hints: list[Element] = field(default_factory=list)
    cameras: list[Element] = field(default_factory=list)
    drawn: list[Element] = field(default_factory=list)
    bitmaps: list[Element] = field(default_factory=list)


def viewpoint_xml(
    guid: str, elements: Iterable[ElementId], colour: str, camera: Camera, version: str
) -> bytes:
    """Selects, colours and frames the elements."""
    components = [_component(element) for element in elements]
    parts = _Viewpoint(components, {colour: components}, cameras=[_camera(camera)])
    return _written(parts, guid, version)


def converted(content: bytes, name: str, guid: str, version: str, overview: Camera) -> bytes:
    """3.0 demands a camera, so ``overview`` stands in where there is none."""
    root = parsed(content, name)
    parts = _Viewpoint(
        selected=root.findall("Components/Selection/Component"),
        exceptions=root.findall("Components/Visibility/Exceptions/Component"),
        hints=root.findall(".//ViewSetupHints")[:1],
        cameras=root.findall("OrthogonalCamera") + root.findall("PerspectiveCamera"),
        drawn=[one for tag in ("Lines", "ClippingPlanes") for one in root.findall(tag) if len(one)],
        bitmaps=[
            one for one in root.iter("Bitmap", "Bitmaps") if one.find("Reference") is not None
        ],
    )
    for visibility in root.findall("Components/Visibility"):
        parts.visible_by_default = is_true(visibility, "DefaultVisibility", default=False)
    for colour in root.findall("Components/Coloring/Color"):
        parts.coloured.setdefault(colour.get("Color", ""), []).extend(colour.iter("Component"))
    _add_flat_components(parts, root.findall("Components/Component"))
    if version == "3.0":
        parts.cameras = parts.cameras[-1:] or [_camera(overview)]
    return _written(parts, guid, version)


def _add_flat_components(parts: _Viewpoint, components: list[Element]) -> None:
    """2.0 lists the hidden components, or else the only visible ones, with flags on each."""
    if not components:
        return
    parts.selected = [one for one in components if is_true(one, "Selected", default=False)]
    parts.exceptions = [one for one in components if not is_true(one, "Visible", default=True)]
    only_shown = [one for one in components if one not in parts.selected and not one.get("Color")]
    if only_shown and not parts.exceptions:
        parts.visible_by_default, parts.exceptions = False, components
    for one in components:
        parts.coloured.setdefault(one.get("Color", ""), []).append(one)


def _component(element: ElementId) -> Element:
    component = etree.Element("Component")
    if valid_global_id(element.global_id):
        component.set("IfcGuid", element.global_id)
    else:
        add_text(component, "AuthoringToolId", element.global_id or f"#{element.step_id}")
    return component


def _camera(camera: Camera) -> Element:
    def add_vector(tag: str, vector: Point, scale: float = 1.0) -> None:
        holder = add(element, tag)
        for axis, value in zip("XYZ", vector, strict=True):
            add_text(holder, axis, f"{value * scale:.6f}")

    element = etree.Element("PerspectiveCamera")
    add_vector("CameraViewPoint", camera.position, scale=0.001)
    add_vector("CameraDirection", camera.direction)
    add_vector("CameraUpVector", camera.up)
    add_text(element, "FieldOfView", f"{FIELD_OF_VIEW_DEG:g}")
    return element


def _written(parts: _Viewpoint, guid: str, version: str) -> bytes:
    is_v3 = version == "3.0"
    root = etree.Element("VisualizationInfo", Guid=guid)
    _add_components(add(root, "Components"), parts, is_v3)
    root.extend([_camera_in(camera, is_v3) for camera in parts.cameras])
    root.extend(parts.drawn)
    bitmaps = add(root, "Bitmaps") if is_v3 and parts.bitmaps else root
    for bitmap in parts.bitmaps:
        element = add(bitmaps, "Bitmap")
        kind = text_of(bitmap, "Format") or text_of(bitmap, "Bitmap") or "png"
        add_text(element, *(("Format", kind.lower()) if is_v3 else ("Bitmap", kind.upper())))
        element.extend([one for one in bitmap if one.tag not in ("Format", "Bitmap")])
    return serialised(root)


def _add_components(holder: Element, parts: _Viewpoint, is_v3: bool) -> None:
    if not is_v3:
        holder.extend(parts.hints)
    if parts.selected:
        _add_copies(add(holder, "Selection"), parts.selected)
    visibility = add(holder, "Visibility", DefaultVisibility=parts.visible_by_default)
    if is_v3:
        visibility.extend(parts.hints)
    if parts.exceptions:
        _add_copies(add(visibility, "Exceptions"), parts.exceptions)
    coloured = {
        c.upper(): own for c, own in parts.coloured.items() if own and _COLOUR.fullmatch(c.upper())
    }
    colouring = add(holder, "Coloring") if coloured else holder
    for colour, components in coloured.items():
        element = add(colouring, "Color", Color=colour)
        _add_copies(add(element, "Components") if is_v3 else element, components)


def _add_copies(parent: Element, components: list[Element]) -> None:
    for component in components:
        element = add(parent, "Component", IfcGuid=valid_global_id(component.get("IfcGuid", "")))
        for child in component:
            add_text(element, child.tag, child.text or "")


def _camera_in(camera: Element, is_v3: bool) -> Element:
    camera = copy.deepcopy(camera)
    if is_v3 and camera.find("AspectRatio") is None:
        add_text(camera, "AspectRatio", f"{ASPECT_RATIO:.6f}")
    if not is_v3:
        for ratio in camera.findall("AspectRatio"):
            camera.remove(ratio)
        for view in camera.findall("FieldOfView"):
            try:
                view.text = f"{min(max(float(view.text or ''), 45), 60):g}"
            except ValueError:
                view.text = f"{FIELD_OF_VIEW_DEG:g}"
    return camera
