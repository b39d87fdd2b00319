"""The one loader for the files in ``tables/`` and ``mappings/``."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent


def data_path(name: str) -> Path:
    """Locate a file such as ``tables/c6/steel_grades.csv``, in the wheel or else the checkout."""
    packaged = _PACKAGE / name
    return packaged if packaged.exists() else _PACKAGE.parent.parent / name


@cache
def read_rows(name: str) -> tuple[dict[str, str], ...]:
    """The rows of a CSV table. Lines that start with ``#`` name its source and are left out."""
    with data_path(name).open(encoding="utf-8", newline="") as stream:
        return tuple(csv.DictReader(line for line in stream if not line.startswith("#")))


@cache
def read_toml(name: str) -> dict[str, Any]:
    """The contents of a TOML table or mapping."""
    return tomllib.loads(data_path(name).read_text(encoding="utf-8"))


def optional_number(cell: str) -> float | None:
    """A cell's number. A blank means that the source gives none, never zero."""
    return float(cell) if cell.strip() else None
