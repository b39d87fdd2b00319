"""The ``ifcsteel`` command. Each subcommand imports what it needs, so that help is immediate."""

import gc
import io
import os
import sys
from collections.abc import Set
from pathlib import Path
from typing import Any

import click

from ifcsteel.choices import BCF_VERSIONS, GUIDELINES, OUTPUTS
from ifcsteel.collector import seldom_collecting
from ifcsteel.errors import OutputError, cause_of
from ifcsteel.version import __version__

FINDINGS_EXIT, UNUSABLE_EXIT, INTERRUPTED_EXIT = 1, 2, 130

_PATH = click.Path(path_type=Path, readable=False)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        """Every fault ends as one line. IFCSTEEL_DEBUG=1 shows the traceback instead."""
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            # click would exit with 1, which a script takes for findings.
            click.echo("ifcsteel: interrupted", err=True)
            ctx.exit(INTERRUPTED_EXIT)
        except Exception as error:
            if os.environ.get("IFCSTEEL_DEBUG"):
                raise
            from ifcsteel.writing.text import printable

            click.echo(f"ifcsteel: {' '.join(printable(cause_of(error)).split())}", err=True)
            ctx.exit(UNUSABLE_EXIT)


def _output_kinds(_context: click.Context, _option: click.Parameter, text: str) -> tuple[str, ...]:
    kinds = {kind.strip().lower() for kind in text.split(",")} - {""}
    if wrong := sorted(kinds - set(OUTPUTS)) or ([] if kinds else [text]):
        raise click.BadParameter(f"{wrong[0]!r} is not one of {', '.join(OUTPUTS)}")
    return tuple(kind for kind in OUTPUTS if kind in kinds)


_project = click.option(
    "--project", type=_PATH, metavar="FILE", help="The project file.  [default: MODEL with .toml]"
)
_guideline = click.option(
    "--guideline",
    type=click.Choice(GUIDELINES, case_sensitive=False),
    default="c6",
    show_default=True,
    help="What to assess to.",
)
_write = click.option(
    "--write",
    "kinds",
    default=",".join(OUTPUTS),
    show_default=True,
    callback=_output_kinds,
    metavar="KINDS",
    help="The outputs to write.",
)
_bcf_version = click.option(
    "--bcf-version", type=click.Choice(BCF_VERSIONS), default="2.1", show_default=True
)
_fail_on = click.option(
    "--fail-on",
    type=click.Choice(("warning", "error")),
    help="Exit with 1 if there is a finding this severe.",
)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="ifcsteel")
def main() -> None:
    """Seismic assessment of existing steel buildings, straight from the IFC model.

    Exits with 0 after a run, 1 if a finding reaches --fail-on, and 2 on bad input.
    """
    # The matrices are too small to share out, and idle BLAS threads spin.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    context = click.get_current_context()
    context.with_resource(seldom_collecting())
    # The process is about to end, so no last pass over what the run made is wanted either.
    context.call_on_close(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")


@main.command()
@click.argument("model", type=_PATH)
@_project
@click.option("--out", type=_PATH, metavar="DIR", help="[default: <stem>-assessment]")
@_guideline
@_write
@_bcf_version
@click.option(
    "--previous",
    type=_PATH,
    metavar="FILE.bcf",
    help="Earlier issues, whose comments, statuses and other topics are kept.",
)
@_fail_on
def assess(
    model: Path,
    project: Path | None,
    out: Path | None,
    guideline: str,
    kinds: tuple[str, ...],
    bcf_version: str,
    previous: Path | None,
    fail_on: str | None,
) -> None:
    """Assess MODEL, and write the results, issues and report."""
    from ifcsteel.api import run
    from ifcsteel.outputs import (
        Request,
        default_folder,
        earlier_issues,
        unread_surveys,
        write_outputs,
    )
    from ifcsteel.progress import part_of
    from ifcsteel.writing.files import check_folder
    from ifcsteel.writing.terminal.console import progress_bar
    from ifcsteel.writing.terminal.summary import print_summary

    request = Request(out or default_folder(model), kinds, bcf_version, earlier_issues(previous))
    check_folder(request.folder)
    with progress_bar() as progress:
        done = run(model, project, guideline, progress=part_of(progress, 0, 0.7))
        written = write_outputs(done, request, part_of(progress, 0.7, 1))
    unread = unread_surveys(request.folder, (*done.inputs, *written.values()))
    print_summary(done.assessment, written.values(), unread, has_project=len(done.inputs) > 1)
    _exit_on({finding.severity for finding in done.assessment.findings}, fail_on)


@main.command()
@click.argument("model", type=_PATH)
@click.option("--out", type=_PATH, metavar="FILE", help="[default: MODEL with .toml]")
def init(model: Path, out: Path | None) -> None:
    """Write a project file to fill in, listing MODEL's groups."""
    from ifcsteel.reading.building import read_building
    from ifcsteel.writing.files import write_whole
    from ifcsteel.writing.project_template import project_template
    from ifcsteel.writing.terminal.console import Terminal, progress_bar

    path = out or model.parent / f"{model.stem}.toml"
    if os.path.lexists(path):
        raise OutputError(f"{path} exists already; move it, or choose another name with --out")
    with progress_bar() as progress:
        building = read_building(model, progress=progress)
    write_whole({path: lambda: [project_template(building).encode()]})
    Terminal().line(f"Wrote {path}. Fill in what you know, then assess the model.")


@main.command()
@click.argument("model", type=_PATH)
@click.argument("globalid")
@_project
@_guideline
def explain(model: Path, globalid: str, project: Path | None, guideline: str) -> None:
    """Print one element's working: clause, formula, numbers and their origins."""
    from ifcsteel.api import run
    from ifcsteel.writing.terminal.console import progress_bar
    from ifcsteel.writing.terminal.explain import print_explanation

    with progress_bar() as progress:
        done = run(model, project, guideline, progress=progress)
    print_explanation(done.assessment, globalid)


@main.command()
@click.argument("models", nargs=-1, required=True, type=_PATH, metavar="MODEL...")
@click.option("--out", type=_PATH, metavar="DIR", required=True, help="Gets a folder for each.")
@_guideline
@_write
@_bcf_version
@_fail_on
def batch(
    models: tuple[Path, ...],
    out: Path,
    guideline: str,
    kinds: tuple[str, ...],
    bcf_version: str,
    fail_on: str | None,
) -> None:
    """Assess many buildings over all cores, and rank them in one summary.

    Each takes the project file beside it. One that fails stops no other, but makes the exit 2.
    """
    from ifcsteel.batch import assess_all
    from ifcsteel.outputs import Request
    from ifcsteel.writing.files import check_folder
    from ifcsteel.writing.portfolio import print_portfolio, write_portfolio
    from ifcsteel.writing.terminal.console import progress_bar

    check_folder(out)
    with progress_bar() as progress:
        outcomes = assess_all(models, guideline, Request(out, kinds, bcf_version), progress)
    print_portfolio(outcomes, write_portfolio(outcomes, out))
    if any(outcome.fault for outcome in outcomes):
        click.get_current_context().exit(UNUSABLE_EXIT)
    _exit_on({severity for outcome in outcomes for severity in outcome.severities}, fail_on)


def _exit_on(severities: Set[str], fail_on: str | None) -> None:
    if fail_on and severities & {"error", fail_on}:
        click.get_current_context().exit(FINDINGS_EXIT)
