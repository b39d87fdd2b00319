"""The bases of the operators: plain messages for errors, and long work off the main thread."""

import os
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Generic, TypeVar

import bpy

from ifcsteel.errors import InputError, cause_of
from ifcsteel.progress import Progress, silent
from ifcsteel.writing.text import printable

from . import watch
from .libraries import advice
from .state import state

Result = TypeVar("Result")
UNDOABLE = {"UNDO"}

_POLL_SECONDS = 0.1


class _CancelledError(BaseException):
    """Not an Exception, so that nothing in the run takes it for one element's fault."""


class Job(Generic[Result]):
    """Work in a thread of its own, which touches neither Blender's data nor Bonsai's."""

    def __init__(self, work: Callable[[Progress], Result]) -> None:
        self.step, self.share, self.is_cancelled = "Starting", 0.0, False
        self._outcome: Result | Exception
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    @property
    def is_running(self) -> bool:
        return self._thread.is_alive()

    def cancel(self) -> None:
        """The thread ends at its next step; nobody waits for it."""
        self.is_cancelled = True

    def result(self) -> Result:
        if isinstance(self._outcome, Exception):
            raise self._outcome
        return self._outcome

    def _run(self, work: Callable[[Progress], Result]) -> None:
        try:
            self._outcome = work(self._progress)
        except _CancelledError:
            pass
        except Exception as error:
            self._outcome = error

    def _progress(self, step: str, share: float) -> None:
        if self.is_cancelled:
            raise _CancelledError
        self.step, self.share = step, share


class Command(bpy.types.Operator):
    """Does ``perform``, and turns any error into a message."""

    def perform(self, context: bpy.types.Context) -> None:
        raise NotImplementedError

    def execute(self, context: bpy.types.Context) -> set[str]:
        return self.attempt(lambda: self.perform(context))

    def attempt(self, action: Callable[[], None]) -> set[str]:
        state.error = ""
        try:
            action()
        except Exception as error:
            if os.environ.get("IFCSTEEL_DEBUG"):
                traceback.print_exc()
            lacking = error.name if isinstance(error, ImportError) else None
            state.error = printable(advice([lacking]) if lacking else cause_of(error))
            self.report({"ERROR"}, state.error)
        watch.refresh()
        watch.redraw()
        return {"CANCELLED" if state.error else "FINISHED"}

    def hand_over(self, path: Path) -> None:
        """Opens a file in the program that the system has for it."""
        self.report({"INFO"}, f"See {path}")
        if not bpy.app.background:
            # A system with no such program is no fault: the message names the file.
            with suppress(RuntimeError):
                bpy.ops.wm.path_open(filepath=str(path))


class LongCommand(Command):
    """From a button it runs behind a progress bar; from a script it runs to its end."""

    def prepare(self, context: bpy.types.Context) -> Callable[[Progress], Any]:
        """Reads what the work needs from Blender, on the main thread."""
        raise NotImplementedError

    def finish(self, context: bpy.types.Context, result: Any) -> None:
        raise NotImplementedError

    def perform(self, context: bpy.types.Context) -> None:
        self.finish(context, self._work(context)(silent))

    def invoke(self, context: bpy.types.Context, _event: bpy.types.Event) -> set[str]:
        if bpy.app.background:
            return self.execute(context)
        outcome = self.attempt(lambda: self._start(context))
        return outcome if "CANCELLED" in outcome else {"RUNNING_MODAL"}

    def modal(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        is_escape = event.type == "ESC" and event.value == "PRESS"
        if is_escape or self._job.is_cancelled:
            self.cancel(context)
            self.report({"INFO"}, "Cancelled")
            return {"CANCELLED"}
        if event.type != "TIMER":
            return {"PASS_THROUGH"}
        if self._job.is_running:
            watch.redraw()
            return {"PASS_THROUGH"}
        self.cancel(context)
        return self.attempt(lambda: self.finish(context, self._job.result()))

    def cancel(self, context: bpy.types.Context) -> None:
        """Blender calls this too, when the window closes or another file is opened."""
        self._job.cancel()
        if state.job is self._job:
            state.job = None
        context.window_manager.event_timer_remove(self._timer)
        watch.redraw()

    def _work(self, context: bpy.types.Context) -> Callable[[Progress], Any]:
        if state.job:
            raise InputError("Another run is under way; wait for it, or cancel it")
        return self.prepare(context)

    def _start(self, context: bpy.types.Context) -> None:
        state.job = self._job = Job(self._work(context))
        self._timer = context.window_manager.event_timer_add(_POLL_SECONDS, window=context.window)
        context.window_manager.modal_handler_add(self)
