"""Writes the outputs of a run into a folder."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ifcsteel.api import Run
from ifcsteel.choices import OUTPUTS
from ifcsteel.collector import seldom_collecting
from ifcsteel.errors import InputError
from ifcsteel.progress import Progress, silent
from ifcsteel.project.schedules import holds_answers
from ifcsteel.writing.files import write_whole
from ifcsteel.writing.results_json import results_json

if TYPE_CHECKING:
    from ifcsteel.writing.bcf.topic import Archive

_NAMES = {
    "ifc": "{stem}.assessed.ifc",
    "bcf": "issues.bcf",
    "json": "results.json",
    "html": "report.html",
    "xlsx": "schedules.xlsx",
}


@dataclass(frozen=True)
class Request:
    folder: Path
    kinds: Sequence[str] = OUTPUTS
    bcf_version: str = "2.1"
    previous: "Archive | None" = None


def default_folder(model: Path) -> Path:
    return Path(f"{model.stem}-assessment")


def earlier_issues(path: Path | None) -> "Archive | None":
    """Read before the assessment, so that a wrong file is refused at once."""
    if path is None:
        return None
    from ifcsteel.writing.bcf.read import read_archive

    return read_archive(path)


@seldom_collecting()
def write_outputs(run: Run, request: Request, progress: Progress = silent) -> dict[str, Path]:
    """The path of each kind of output. Each writer is imported only if its output is asked for."""
    stem = Path(run.model.name).stem
    paths = {kind: request.folder / _NAMES[kind].format(stem=stem) for kind in request.kinds}
    if "xlsx" in paths:
        paths["xlsx"] = _beside_filled_surveys(paths["xlsx"], run.inputs)

    def content(kind: str) -> Iterable[bytes]:
        progress(f"Writing {paths[kind].name}", list(paths).index(kind) / len(paths))
        return _WRITERS[kind](run, request, paths[kind])

    write_whole({path: partial(content, kind) for kind, path in paths.items()}, run.inputs)
    return paths


def unread_surveys(folder: Path, known: Iterable[Path]) -> list[Path]:
    """Workbooks in the folder that hold answers, other than those ``known`` to this run."""
    read, usual = {one.resolve() for one in known}, Path(_NAMES["xlsx"])
    books = sorted(folder.glob(f"{usual.stem}*{usual.suffix}"))
    return [one for one in books if one.resolve() not in read and holds_answers(one)]


def _beside_filled_surveys(path: Path, inputs: Iterable[Path]) -> Path:
    """A workbook that someone has filled in is kept, and the new one takes the next number."""
    read = {one.resolve() for one in inputs}
    numbered = (path.with_stem(f"{path.stem}-{number}") for number in itertools.count(2))
    names = itertools.chain([path], numbered)
    return next(one for one in names if one.resolve() not in read and not holds_answers(one))


def _ifc(run: Run, _request: Request, _path: Path) -> Iterable[bytes]:
    from ifcsteel.writing.ifc.edit import plan_edit
    from ifcsteel.writing.ifc.step import edited_text

    return edited_text(run.model.text, plan_edit(run.model.file, run.assessment))


def _bcf(run: Run, request: Request, path: Path) -> Iterable[bytes]:
    from ifcsteel.writing.bcf.archive import bcf_archive

    previous = request.previous or _worked_on(path)
    return [bcf_archive(run.assessment, request.bcf_version, previous)]


def _worked_on(path: Path) -> "Archive | None":
    """The file about to be replaced, if people have added to it where it lies."""
    from ifcsteel.writing.bcf.merge import holds_others_work

    try:
        archive = earlier_issues(path)
    except InputError:
        return None
    return archive if archive and holds_others_work(archive.topics) else None


def _json(run: Run, _request: Request, _path: Path) -> Iterable[bytes]:
    return results_json(run.assessment)


def _html(run: Run, _request: Request, _path: Path) -> Iterable[bytes]:
    from ifcsteel.writing.report.page import report_html

    return [report_html(run.assessment).encode()]


def _xlsx(run: Run, _request: Request, _path: Path) -> Iterable[bytes]:
    from ifcsteel.writing.workbook.book import workbook_xlsx

    return [workbook_xlsx(run.assessment)]


_WRITERS = {"ifc": _ifc, "bcf": _bcf, "json": _json, "html": _html, "xlsx": _xlsx}
