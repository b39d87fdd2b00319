"""Finding section names in free text, by the spellings in ``mappings/designations.toml``."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from ifcsteel.data import read_toml

Numbers = tuple[float, ...]

_LONGEST_TEXT = 400
_DECIMAL = r"(?:\d{1,4}(?:[.,]\d{1,4})?|\.\d{1,4})(?!\d)"
_FRACTION = r"(?:\d{1,2}[- ])?(?:1[0-5]|[1-9])/(?:2|4|8|16|32)(?![\d.])"
_NUMBER = rf"(?:{_FRACTION}|{_DECIMAL})"
_UNIT = r"""(?:"|''|IN| ?MM(?= ?X))?"""
_RUN = rf"{_NUMBER}{_UNIT}(?:(?: ?[X*@] ?|[/-]){_NUMBER}{_UNIT}){{0,4}}"
_AFTER = re.compile(rf"[ _-]{{0,2}}({_RUN})")
_BEFORE = re.compile(rf"(?<![A-Z\d.,/])({_RUN})(?: ?(?:LB|KG))?[ _-]?$")
_NUMBERS = re.compile(_NUMBER)
_SIZES = re.compile("[X*/]")
# Libraries that name a file after each section cannot write its fractions with a slash.
_INCH_NAME = re.compile(r"(?<![A-Z])(?:L(?:1[0-2]|\d)|(?:HSS|PIPE)\d\d?)[X_-][\dX._-]+", re.I)
_UNDERSCORED = re.compile(
    r"(?<!\d)(1(?=_2)|[13](?=_4)|[1357](?=_8)|1?[13579](?=_16))_(?=\d\d?\b|\d\d?X)", re.I
)
_SIGNS = str.maketrans(
    {"\u00d7": "x", "\u2044": "/", "\u2300": "Ø", "\u2205": "Ø", "\u2013": "-", "\u201d": '"'}
)


@dataclass(frozen=True, slots=True)
class Designation:
    """One way of reading a name: its series and numbers, and the text that says so."""

    series: str
    numbers: Numbers
    text: str
    doubtful: bool = False

    @property
    def rules(self) -> dict[str, Any]:
        return _series()[self.series]

    @property
    def spelt_out(self) -> Numbers:
        """The numbers, with a tube's or angle's two sides both given, the longer first."""
        if not self.rules.get("sides") or len(self.numbers) not in (2, 3):
            return self.numbers
        *sides, thickness = self.numbers
        return max(sides), min(sides), thickness


@lru_cache(maxsize=4096)
def read_designations(text: str) -> tuple[Designation, ...]:
    """Every reading of the text that has the form of a section name, likeliest first."""
    plain, upper = _prepared(text)
    found = [
        reading for word in _word_pattern().finditer(upper) for reading in _at(word, plain, upper)
    ]
    return tuple(sorted(found, key=lambda reading: reading.doubtful))


@lru_cache(maxsize=4096)
def surely_names_a_section(text: str) -> bool:
    """Whether any reading is beyond doubt. Marks such as C3 are passed over without being read."""
    plain, upper = _prepared(text)
    has_sizes = _SIZES.search(upper)
    return any(
        not reading.doubtful
        for word in _word_pattern().finditer(upper)
        if has_sizes or len(word[0]) > 1 or _numbers_before(word, upper)
        for reading in _at(word, plain, upper)
    )


def same_text(a: str, b: str) -> bool:
    """Whether two texts differ only in letter case and spacing."""
    return "".join(a.casefold().split()) == "".join(b.casefold().split())


def same_numbers(name: Designation, a: Numbers, b: Numbers) -> bool:
    """Whether two lists of numbers are equal, allowing for a mass rounded to a whole number."""
    if len(a) != len(b) or a[:-1] != b[:-1]:
        return False
    if a == b or not name.rules.get("mass") or len(a) < 2:
        return a == b
    whole = a[-1].is_integer() != b[-1].is_integer()
    return whole and abs(a[-1] - b[-1]) < min(0.95, 0.06 * b[-1])


def _prepared(text: str) -> tuple[str, str]:
    """Tidied, and the same in capitals, letter for letter."""
    plain = _tidied(text[:_LONGEST_TEXT])
    if plain.isascii():
        return plain, plain.upper()
    return plain, "".join(c if len(c.upper()) > 1 else c.upper() for c in plain)


def _tidied(text: str) -> str:
    if text.isascii() and "_" not in text:
        return " ".join(text.split())
    spaced = re.sub(r"(?<=\d)(?=[\u00bc-\u00be\u215b-\u215e])", " ", text)
    spaced = _INCH_NAME.sub(lambda name: _UNDERSCORED.sub(r"\1/", name[0]), spaced)
    return " ".join(unicodedata.normalize("NFKC", spaced).translate(_SIGNS).split())


def _numbers_before(word: re.Match[str], upper: str) -> re.Match[str] | None:
    return _BEFORE.search(upper, max(word.start() - 40, 0), word.start())


def _at(word: re.Match[str], plain: str, upper: str) -> Iterator[Designation]:
    """The readings of one series word with the numbers around it."""
    after = _AFTER.match(upper, word.end())
    before = _numbers_before(word, upper)
    for suffix, series in _words()[word[0]]:
        rules = _series()[series]
        spans = []
        if after and suffix:
            if tail := re.match(rf"[ -]?{re.escape(suffix)}(?![A-Z\d])", upper[after.end() :]):
                yield _reading(
                    series, word[0], after[1], plain[word.start() : after.end() + tail.end()]
                )
                return
            continue
        if before and after and rules.get("infix"):
            spans.append((f"{before[1]}X{after[1]}", before.start(), after.end()))
        if after:
            spans.append((after[1], word.start(), after.end()))
        if before and not suffix and not (after and after.start(1) == word.end()):
            spans.append((before[1], before.start(), word.end()))
        # In "Beam 2 UB406x178x60" the word's own numbers are the ones that touch it.
        if len(spans) > 1 and after and upper[word.start() - 1 : word.end() + 1].startswith(" "):
            spans.sort(key=lambda span: span[1] != word.start() or after.start(1) != word.end())
        for run, start, end in spans:
            whole = _reading(series, word[0], run, plain[start:end])
            yield from _with_and_without_serial(whole, word[0], run)


def _with_and_without_serial(whole: Designation, word: str, run: str) -> list[Designation]:
    """Some exporters number their elements after the name, as in HEA200-42."""
    serial = re.search(r"-\d+$", run)
    if not serial or whole.doubtful or not whole.text.endswith(serial[0]):
        return [whole]
    bare = _reading(whole.series, word, run[: serial.start()], whole.text[: -len(serial[0])])
    if len(bare.numbers) > 1:
        return [whole, bare]
    return [whole] if whole.rules.get("partial") or whole.rules.get("sizes") else [bare, whole]


def _reading(series: str, word: str, run: str, text: str) -> Designation:
    numbers = tuple(_value(number) for number in _NUMBERS.findall(run))
    like_a_mark = len(word) == 1 and not _SIZES.search(run)
    doubtful = like_a_mark or word in _series()[series].get("doubtful", ())
    return Designation(series, numbers, text, doubtful)


def _value(number: str) -> float:
    if "/" not in number:
        return float(number.replace(",", "."))
    *whole, top, bottom = (int(part) for part in re.split("[- /]", number))
    return sum(whole) + top / bottom


def _series() -> dict[str, dict[str, Any]]:
    series: dict[str, dict[str, Any]] = read_toml("mappings/designations.toml")["series"]
    return series


@cache
def _words() -> dict[str, list[tuple[str, str]]]:
    """Each word's closing letters and series, those with closing letters first."""
    words: dict[str, list[tuple[str, str]]] = {}
    for series, rules in _series().items():
        for spelling in rules["words"]:
            word, _, suffix = spelling.partition("_")
            words.setdefault(word, []).append((suffix, series))
    return {word: sorted(uses, reverse=True) for word, uses in words.items()}


@cache
def _word_pattern() -> re.Pattern[str]:
    words = sorted(_words(), key=len, reverse=True)
    choices = (rf"(?<![\d./X*]){word}" if word[0].isdigit() else re.escape(word) for word in words)
    return re.compile(rf"(?<![A-Z])(?:{'|'.join(choices)})(?![A-Z])")
