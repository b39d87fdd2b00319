"""Pictures of the frame with some members picked out, drawn without a display or a GPU."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from ifcsteel.model.building import Building
from ifcsteel.model.member import ElementId, Point
from ifcsteel.writing.bcf.camera import ASPECT_RATIO, HALF_HEIGHT, Camera, Points, camera_on
from ifcsteel.writing.bcf.png import png_of

Indices = NDArray[np.intp]

_HEIGHT = 600
_WIDTH = round(_HEIGHT * ASPECT_RATIO)
_OVERSAMPLING = 2
_NEAREST = 300.0
_MOST_JOINTS_MARKED = 400
_MOST_AROUND = 2500
_WIDEST_BAR = 60
_PACKED = (1, 1 << 8, 1 << 16)
"""Red, green and blue as one number, which Pillow takes fastest."""
_MOST_OF_THE_FRAME = 0.85
"""Members that reach over this share of the frame are seen with the whole of it."""


@dataclass(frozen=True)
class Picture:
    camera: Camera
    png: bytes


class Scene:
    """Members are drawn as bars of their own depth, the far ones first and paler."""

    def __init__(self, building: Building) -> None:
        self._building = building
        self._rows = {member.id: row for row, member in enumerate(building.members)}
        self._ends = np.array([m.start + m.end for m in building.members]).reshape(-1, 2, 3)
        self._sizes = np.array([(m.section.depth + m.section.width) / 2 for m in building.members])
        self._view = lru_cache(maxsize=4)(self._picked_out)
        self._extent = _extent(self._ends)
        self.overview = self._camera(np.arange(len(self._ends)))
        self._font = ImageFont.load_default(15)

    def picture(
        self, elements: Iterable[ElementId], joints: Iterable[str], colour: str, caption: str
    ) -> Picture:
        rows = tuple(self._rows[element] for element in elements if element in self._rows)
        known = self._building.connection
        places = frozenset(known[joint].position for joint in joints if joint in known)
        marked = places if len(places) <= _MOST_JOINTS_MARKED else frozenset()
        camera, view = self._view(rows, marked, colour)
        image = view.copy()
        draw = ImageDraw.Draw(image)
        draw.rectangle((0, _HEIGHT - 30, _WIDTH, _HEIGHT), fill="#20262e")
        draw.rectangle((10, _HEIGHT - 22, 24, _HEIGHT - 8), fill=f"#{colour}")
        draw.text((32, _HEIGHT - 15), " ".join(caption.split()), "white", self._font, anchor="lm")
        return Picture(camera, png_of(image))

    def _camera(self, rows: Indices) -> Camera:
        ends, reach = self._ends[rows], np.array([0, 0, 1]) * self._sizes[rows].reshape(-1, 1, 1)
        points = np.concatenate([ends - reach, ends + reach]).reshape(-1, 3)
        return camera_on(points, self._building.x_axis)

    def _picked_out(
        self, picked: tuple[int, ...], joints: frozenset[Point], colour: str
    ) -> tuple[Camera, Image.Image]:
        rows = np.array(picked, dtype=np.intp)
        if picked and _extent(self._ends[rows]) < _MOST_OF_THE_FRAME * self._extent:
            camera = self._camera(rows)
            image = self._backdrop(camera, self._around(rows))
        else:
            camera, image = self.overview, self._whole_frame.copy()
        draw = ImageDraw.Draw(image)
        rgb = np.array([int(colour[at : at + 2], 16) for at in (0, 2, 4)])
        self._draw_bars(draw, camera, rows, rgb * 0.8, rgb * 0.6 + 100, thinnest=4)
        _draw_joints(draw, camera, joints)
        return camera, image.reduce(_OVERSAMPLING)

    def _around(self, rows: Indices) -> Indices:
        """The members nearest to these. More would only hide them."""
        picked, middles = self._ends[rows].reshape(-1, 3), self._ends.mean(axis=1)
        outside = middles - middles.clip(picked.min(axis=0), picked.max(axis=0))
        return np.argsort((outside**2).sum(axis=1), kind="stable")[:_MOST_AROUND]

    @cached_property
    def _whole_frame(self) -> Image.Image:
        return self._backdrop(self.overview, np.arange(len(self._ends)))

    def _backdrop(self, camera: Camera, rows: Indices) -> Image.Image:
        image = Image.new("RGB", (_WIDTH * _OVERSAMPLING, _HEIGHT * _OVERSAMPLING), "white")
        near, far = np.array([150, 156, 164]), np.array([216, 220, 226])
        self._draw_bars(ImageDraw.Draw(image), camera, rows, near, far, thinnest=1)
        return image

    def _draw_bars(
        self,
        draw: ImageDraw.ImageDraw,
        camera: Camera,
        rows: Indices,
        near_colour: Points,
        far_colour: Points,
        thinnest: int,
    ) -> None:
        seen = camera.seen(self._ends[rows])
        ahead = seen[:, :, 2].max(axis=1, initial=0) > _NEAREST
        seen, sizes = _cut_at_lens(seen[ahead]), self._sizes[rows][ahead]
        if not len(seen):
            return
        depths = seen[:, :, 2].mean(axis=1)
        widths = np.clip(sizes * _FOCAL_LENGTH / depths * 0.8, thinnest, _WIDEST_BAR)
        farness = (depths - depths.min()) / max(float(np.ptp(depths)), _NEAREST)
        colours = (near_colour + np.outer(farness, far_colour - near_colour)).astype(int)
        pixels, order = _pixels(seen), np.argsort(-depths, kind="stable")
        order = order[_in_picture(pixels)[order]]
        bars = (pixels.reshape(-1, 4), colours @ _PACKED, widths.round().astype(int))
        for line, ink, width in zip(*(column[order].tolist() for column in bars), strict=True):
            draw.line(line, ink, width)


def _draw_joints(draw: ImageDraw.ImageDraw, camera: Camera, places: frozenset[Point]) -> None:
    seen = camera.seen(np.array(sorted(places)).reshape(-1, 3))
    radius = 16 if len(places) < 30 else 10
    for x, y in _pixels(seen[seen[:, 2] > _NEAREST]).tolist():
        draw.ellipse((x - radius, y - radius, x + radius, y + radius), outline="#20262e", width=3)


def _extent(ends: Points) -> float:
    return float(np.linalg.norm(np.ptp(ends.reshape(-1, 3), axis=0))) if len(ends) else 0.0


def _in_picture(pixels: Points) -> NDArray[np.bool_]:
    """False for bars that lie wholly beyond one edge."""
    far = np.array([_WIDTH, _HEIGHT]) * _OVERSAMPLING + _WIDEST_BAR
    beyond = (pixels < -_WIDEST_BAR).all(axis=1) | (pixels > far).all(axis=1)
    return np.asarray(~beyond.any(axis=1))


_FOCAL_LENGTH = _HEIGHT * _OVERSAMPLING / 2 / HALF_HEIGHT


def _pixels(seen: Points) -> Points:
    middle = np.array([_WIDTH, _HEIGHT]) * _OVERSAMPLING / 2
    pixels: Points = middle + seen[..., :2] * (1, -1) * _FOCAL_LENGTH / seen[..., 2:]
    return pixels


def _cut_at_lens(seen: Points) -> Points:
    """Bars that pass behind the camera, shortened to the part in front of it."""
    other = seen[:, ::-1]
    short = np.maximum(_NEAREST - seen[..., 2:], 0)
    cut: Points = seen + (other - seen) * short / np.maximum(other[..., 2:] - seen[..., 2:], 1e-9)
    return cut
