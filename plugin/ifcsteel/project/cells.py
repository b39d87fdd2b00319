"""Values as people type them in a cell or a property."""

import re

from ifcsteel.errors import InputError
from ifcsteel.model.units import key_suffix
from ifcsteel.project.values import Rule

REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks")
"""Names of columns and properties that are for people alone."""

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+(?:[eE][+-]?\d+)?")
_SPACED = re.compile(r"[+-]?\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?")
_BOTH_MARKS = re.compile(r"[+-]?\d{1,3}(?:([.,])\d{3})+(?!\1)[.,]\d+")


def tidied(cell: object) -> object:
    """None for an empty cell; text without its padding and invisible characters."""
    if not isinstance(cell, str):
        return cell
    return " ".join(cell.replace("\ufeff", "").replace("\u200b", "").split()) or None


def shows_decimal_comma(cell: object) -> bool:
    return (
        isinstance(cell, str)
        and _DECIMAL_COMMA.fullmatch(cell) is not None
        and _GROUPED.fullmatch(cell) is None
    )


def without_unit(cell: object, key: str) -> object:
    """``8 mm`` is 8 for a key in mm. Any other unit stays, and so gets the cell refused."""
    suffix = key_suffix(key)
    if suffix is None or not isinstance(cell, str):
        return cell
    unit = "%" if suffix == "percent" else suffix.replace("_per_", "/")
    return re.sub(rf"(?<=\d) ?{unit}(?![\w/])", "", cell, flags=re.IGNORECASE)


def typed_value(cell: object, rule: Rule, place: str, decimal_comma: bool = False) -> object:
    """The cell as a project file would hold it. ``decimal_comma`` is the sheet's habit."""
    if not isinstance(cell, str):
        return cell
    if rule.kind not in (float, int):
        return [part.strip() for part in cell.split(";") if part.strip()] if rule.is_list else cell
    text = cell.replace("\u2212", "-")
    if not rule.is_list:
        return _number(text, place, decimal_comma)
    parts = re.split(r"[;/\s]+|,\s+", text.strip("[]() "))
    if len(parts) == 1 and (
        text.count(",") > 1 or not (decimal_comma or shows_decimal_comma(text))
    ):
        parts = parts[0].split(",")
    elif len(parts) == 1 and "," in text and not decimal_comma:
        raise InputError(f'{place}: "{cell}" may be one number or two; separate numbers with "; "')
    return [_number(part, place, decimal_comma) for part in parts if part]


def _number(text: str, place: str, decimal_comma: bool) -> str:
    if _SPACED.fullmatch(text):
        return re.sub("[ ']", "", text).replace(",", ".")
    if both := _BOTH_MARKS.fullmatch(text):
        return text.replace(both[1], "").replace(",", ".")
    grouped = _GROUPED.fullmatch(text)
    if grouped and (grouped[1] == ",") != decimal_comma:
        whole, decimal = text.replace(grouped[1], ""), text.replace(",", ".")
        raise InputError(
            f'{place}: "{text}" may mean {whole} or {float(decimal):g}; '
            "write it without a thousands mark, or with a fourth decimal"
        )
    return text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text
