"""The manual says what the code does."""

import pkgutil
import re
from pathlib import Path

import pytest

import key_reference

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COVERAGE = (ROOT / "docs" / "coverage.md").read_text(encoding="utf-8")


def test_the_key_reference_is_current():
    assert key_reference.PAGE.read_text(encoding="utf-8") == key_reference.page()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert not [target for target in targets if not (page.parent / target).exists()]


def test_the_coverage_table_names_code_that_exists():
    names = re.findall(r"`((?:standards|assessment|analysis|sections|reading)\.[\w.]+)`", COVERAGE)
    assert len(names) > 200
    for name in names:
        assert pkgutil.resolve_name(f"ifcsteel.{name}") is not None


@pytest.mark.parametrize(("prefix", "last"), [("C6.", 38), ("5-", 36)])
def test_the_coverage_table_lists_every_equation(prefix, last):
    listed = set()
    number = rf"{re.escape(prefix)}(\d+)"
    for run in re.findall(rf"Eqs? ((?:{number}(?:, | to | and )?)+)", COVERAGE):
        listed.update(map(int, re.findall(number, run[0])))
        for first, end in re.findall(f"{number} to {number}", run[0]):
            listed.update(range(int(first), int(end)))
    assert not set(range(1, last + 1)) - listed
