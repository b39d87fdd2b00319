"""The manual says what the code does."""

import ast
import pkgutil
import re
from pathlib import Path

import pytest

import key_reference

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COVERAGE = (ROOT / "docs" / "coverage.md").read_text(encoding="utf-8")
SOURCES = [
    path.read_text(encoding="utf-8") for path in (ROOT / "plugin" / "ifcsteel").rglob("*.py")
]
# Hyphenated names, in the modules that raise findings, of modes and of faults that are no finding.
NOT_KINDS = {
    "brace-connection",
    "no-demand",
    "roof-brace",
    "roof-brace-connection",
    "storey-drift",
    "unsurveyed-joints",
}


def texts(source):
    nodes = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant))
    return {node.value for node in nodes if isinstance(node.value, str)}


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


def test_the_table_of_findings_lists_the_kinds_that_are_raised():
    page = (ROOT / "docs" / "outputs.md").read_text(encoding="utf-8")
    rows = page.split("\n## Findings\n")[1].split("\n## ")[0].splitlines()
    listed = {k for row in rows if "|" in row for k in re.findall("`(.+?)`", row.split("|")[1])}
    raising = (source for source in SOURCES if re.search(r"Finding|Severity|Fault\(", source))
    hyphenated = {t for s in raising for t in texts(s) if re.fullmatch("[a-z]+(-[a-z]+)+", t)}
    assert not hyphenated - NOT_KINDS - listed
    assert not listed - {text for source in SOURCES for text in texts(source)}


def test_each_unconfirmed_value_is_listed_by_its_key():
    page = (ROOT / "docs" / "unconfirmed.md").read_text(encoding="utf-8")
    marks = (t for source in SOURCES if "unconfirmed" in source.lower() for t in texts(source))
    keys = {key for text in marks for key in re.findall(r"^[^.]*\w.*; \[+\w+\]+ (\w+)$", text)}
    assert len(keys) > 20
    # A key that an f-string completes is known here only by its start.
    assert not {key for key in keys if (key if key.endswith("_") else f"{key}`") not in page}
