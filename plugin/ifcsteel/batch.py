"""Assesses many buildings at once."""

import contextlib
import multiprocessing
import os
import signal
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from pathlib import Path

from ifcsteel.api import run
from ifcsteel.errors import cause_of
from ifcsteel.outputs import Request, default_folder, write_outputs
from ifcsteel.progress import Progress
from ifcsteel.writing.portfolio import Outcome, outcome_of

Job = tuple[Path, str, Request]

_MOST_WORKERS = 61  # Windows allows no more.
_DIED = "the process died on this model, which may be damaged or too large"


def assess_all(
    models: Sequence[Path], guideline: str, request: Request, progress: Progress
) -> list[Outcome]:
    """The outcomes, worst first. Each model gets its own folder under the request's."""
    jobs = [
        (model, guideline, replace(request, folder=request.folder / folder))
        for model, folder in _folders(models).items()
    ]
    outcomes: dict[Path, Outcome] = {}
    for outcome in _in_pool(jobs):
        outcomes[outcome.model] = outcome
        progress(f"Assessed {outcome.model.name}", len(outcomes) / len(jobs))
    # A process that dies takes its pool with it, so what is left gets a pool to itself.
    for job in jobs:
        if job[0] not in outcomes:
            outcomes[job[0]] = next(_in_pool([job]), Outcome(job[0], fault=_DIED))
    return sorted(outcomes.values(), key=lambda outcome: outcome.rank)


def _folders(models: Sequence[Path]) -> dict[Path, str]:
    """Models of one name from different folders must not write over each other."""
    seen: Counter[str] = Counter()
    folders = {}
    for model in _distinct(models):
        name = default_folder(model).name
        seen[name.casefold()] += 1
        repeat = seen[name.casefold()]
        folders[model] = name if repeat == 1 else f"{name}-{repeat}"
    return folders


def _distinct(models: Sequence[Path]) -> Iterable[Path]:
    """A file named twice, by whatever paths, is one building."""
    first: dict[tuple[str, str], Path] = {}
    for model in models:
        first.setdefault((os.path.realpath(model.parent), model.name), model)
    return first.values()


def _in_pool(jobs: list[Job]) -> Iterator[Outcome]:
    workers = min(len(jobs), os.cpu_count() or 1, _MOST_WORKERS)
    # On Ctrl-C a worker just ends, where Python would print a traceback from each.
    pool = ProcessPoolExecutor(
        workers,
        multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        for future in as_completed([pool.submit(_assess_one, *job) for job in jobs]):
            with contextlib.suppress(BrokenProcessPool):
                yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _assess_one(model: Path, guideline: str, request: Request) -> Outcome:
    try:
        done = run(model, None, guideline)
        write_outputs(done, request)
    except Exception as error:
        return Outcome(model, fault=cause_of(error))
    return outcome_of(model, done.assessment, request.folder)
