"""The terminal, set up so that names from a model stay plain text."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ifcsteel.progress import Progress, silent
from ifcsteel.writing.text import printable

_PIPED_WIDTH = 160


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """A reader such as ``head`` has seen enough. That must not change the exit code."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class Terminal:
    def __init__(self) -> None:
        self._console = _Console(markup=False, emoji=False, highlight=False)
        if not self._console.is_terminal:
            self._console.width = _PIPED_WIDTH

    def heading(self, text: str) -> None:
        self._console.print()
        self.line(text, "bold")

    def line(self, text: str, style: str = "", indent: int = 0) -> None:
        """Wrapped on a screen; left whole in a pipe, where a script may search it."""
        words = _plain(text, style)
        if self._console.is_terminal:
            self._console.print(Padding(words, (0, 0, 0, indent), expand=False))
        else:
            self._console.print(Text(" " * indent) + words, soft_wrap=True)

    def table(self, rows: Sequence[tuple[str, ...]], indent: int = 2) -> None:
        if not self._console.is_terminal:
            widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
            for row in rows:
                self.line("  ".join(map(str.ljust, row, widths)).rstrip(), indent=indent)
            return
        table = Table.grid(padding=(0, 2))
        for _ in rows[0] if rows else ():
            table.add_column(overflow="fold")
        for row in rows:
            table.add_row(*map(_plain, row))
        self._console.print(Padding(table, (0, 0, 0, indent), expand=False))


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a screen, which leaves no trace."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress

    columns = (progress.TextColumn("{task.description}", markup=False), progress.BarColumn())
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=1.0)
        yield lambda step, share: bar.update(task, description=printable(step), completed=share)


def _plain(text: str, style: str = "") -> Text:
    return Text(" ".join(printable(text).splitlines()), style)
