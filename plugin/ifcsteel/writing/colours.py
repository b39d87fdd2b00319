"""The bands that scores are coloured by, the same in every picture.

The hues run from dark red through orange to blue, which readers with any of the common colour
blindnesses can tell apart. Each band also has its own line weight, for print in grey.
"""

from dataclasses import dataclass

from ifcsteel.model.results import Results

SCORE_KEYS = {"c6": "score_percent", "fema356": "dcr"}
"""The result that each guideline's members and connections are coloured by."""


@dataclass(frozen=True, slots=True)
class Band:
    name: str
    label: str
    colour: str
    """In sRGB, as ``#rrggbb``."""
    weight: float
    """The thickness of a line, against the thinnest band's."""

    @property
    def rgb(self) -> tuple[float, float, float]:
        """In sRGB, from 0 to 1."""
        red, green, blue = bytes.fromhex(self.colour[1:])
        return red / 255, green / 255, blue / 255


def _bands(*labels: str) -> tuple[Band, ...]:
    names, weights = ("worst", "poor", "fair", "good"), (3.2, 2.3, 1.6, 1.0)
    colours = ("#8f1402", "#e69f00", "#56b4e9", "#0b4f9e")
    return tuple(map(Band, names, labels, colours, weights))


BANDS = {
    "c6": _bands("under 34%NBS", "34 to 66%NBS", "67 to 99%NBS", "100%NBS or more"),
    "fema356": _bands("DCR over 2", "DCR over 1, to 2", "DCR over 0.8, to 1", "DCR 0.8 or less"),
}
"""By guideline, worst first."""
NOT_ASSESSED = Band("none", "not assessed, or no score", "#8c8c8c", 0.8)

_SCORE_LIMITS = (34, 67, 100)
_RATIO_LIMITS = (2.0, 1.0, 0.8)


def band_for(guideline: str, score: float | None) -> Band:
    """The band of a %NBS (``c6``) or of a demand over capacity (``fema356``), unrounded."""
    if score is None:
        return NOT_ASSESSED
    if guideline == "c6":
        return BANDS[guideline][sum(score >= limit for limit in _SCORE_LIMITS)]
    return BANDS[guideline][sum(score <= limit for limit in _RATIO_LIMITS)]


def score_of(guideline: str, results: Results | None) -> float | None:
    """A member's or a connection's score, if it has one."""
    score = None if results is None else results.values.get(SCORE_KEYS[guideline])
    return score if isinstance(score, float) else None


def band_of(guideline: str, results: Results | None) -> Band:
    """The band of a member's or a connection's results."""
    return band_for(guideline, score_of(guideline, results))
