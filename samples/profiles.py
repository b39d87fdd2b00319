"""Cross-sections for the sample buildings, as IFC parameters and as outlines. Sizes are in mm."""

import math
from dataclasses import dataclass

Ring = list[tuple[float, float]]

_ARC_STEPS = 6
_CIRCLE_STEPS = 32


@dataclass(frozen=True)
class Profile:
    """``kind`` is I, channel, angle, rhs, chs, rod or flat."""

    name: str
    kind: str
    depth: float
    width: float
    web: float = 0.0
    flange: float = 0.0
    radius: float = 0.0

    def rings(self, fillets: bool = True) -> list[Ring]:
        """The outer ring, then any hole, both anticlockwise about the middle of the bounds."""
        x, y, w, f = self.width / 2, self.depth / 2, self.web, self.flange
        r = self.radius if fillets else 0.0
        if self.kind == "I":
            side = [(x, -y, 0), (x, f - y, 0), (w / 2, f - y, r), (w / 2, y - f, r)]
            side += [(x, y - f, 0), (x, y, 0)]
            return [_rounded(side + [(-a, -b, c) for a, b, c in side])]
        if self.kind == "channel":
            lower = [(-x, -y, 0), (x, -y, 0), (x, f - y, 0), (w - x, f - y, r)]
            return [_rounded(lower + [(a, -b, c) for a, b, c in lower[::-1]])]
        if self.kind == "angle":
            heel = [(-x, -y, 0), (x, -y, 0), (x, w - y, 0), (w - x, w - y, r)]
            return [_rounded([*heel, (w - x, y, 0), (-x, y, 0)])]
        if self.kind == "rhs":
            return [_box(x, y, r), _box(x - w, y - w, max(r - w, 0))]
        if self.kind == "chs":
            return [_circle(y), _circle(y - w)]
        return [_circle(y)] if self.kind == "rod" else [_box(x, y, 0)]

    def parameters(self) -> tuple[str, dict[str, float]]:
        """The IFC entity that describes this profile, and its lengths."""
        d, b, w, f, r = self.depth, self.width, self.web, self.flange, self.radius
        plates = {"WebThickness": w, "FlangeThickness": f, "FilletRadius": r}
        entity, lengths = {
            "I": ("IfcIShapeProfileDef", {"OverallDepth": d, "OverallWidth": b, **plates}),
            "channel": ("IfcUShapeProfileDef", {"Depth": d, "FlangeWidth": b, **plates}),
            "angle": (
                "IfcLShapeProfileDef",
                {"Depth": d, "Width": b, "Thickness": w, "FilletRadius": r},
            ),
            "rhs": (
                "IfcRectangleHollowProfileDef",
                {"XDim": b, "YDim": d, "WallThickness": w}
                | {"OuterFilletRadius": r, "InnerFilletRadius": r - w},
            ),
            "chs": ("IfcCircleHollowProfileDef", {"Radius": d / 2, "WallThickness": w}),
            "rod": ("IfcCircleProfileDef", {"Radius": d / 2}),
            "flat": ("IfcRectangleProfileDef", {"XDim": b, "YDim": d}),
        }[self.kind]
        return entity, {name: length for name, length in lengths.items() if length > 0}


def _box(x: float, y: float, radius: float) -> Ring:
    return _rounded([(-x, -y, radius), (x, -y, radius), (x, y, radius), (-x, y, radius)])


def _circle(radius: float) -> Ring:
    angles = (2 * math.pi * step / _CIRCLE_STEPS for step in range(_CIRCLE_STEPS))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def _rounded(corners: list[tuple[float, float, float]]) -> Ring:
    """A ring of square corners, each rounded to the radius given with it."""
    ring: Ring = []
    for index, (x, y, radius) in enumerate(corners):
        if not radius:
            ring.append((x, y))
            continue
        corner = complex(x, y)
        back, ahead = (complex(*corners[(index + s) % len(corners)][:2]) - corner for s in (-1, 1))
        back, ahead = radius * back / abs(back), radius * ahead / abs(ahead)
        for step in range(_ARC_STEPS + 1):
            turn = math.pi / 2 * step / _ARC_STEPS
            point = corner + back + ahead - ahead * math.cos(turn) - back * math.sin(turn)
            ring.append((point.real, point.imag))
    return ring
