"""Progress reports, and Ctrl-C during a call."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable
from typing import Any

from . import _raw as raw
from ._kinds import wrong_type

Progress = bool | Callable[[str, float], object] | None

_at_work: dict[int, ProgressCallback] = {}


def _report(user: int, stage: bytes, done: float) -> bool:
    reporter = _at_work.get(user)
    if reporter is None:  # A handle has kept the lr_progress of an earlier call.
        return False
    try:
        if reporter.callback and reporter.error is None:
            reporter.callback(stage.decode(), done)
    except BaseException as error:  # It must not unwind through C, so it is raised afterwards.
        reporter.error = error
    return reporter.error is not None


_REPORT = raw.lr_progress_fn(_report)


class ProgressCallback:
    """Gives the lr_progress for the calls in a `with` block.

    Python runs signal handlers only between bytecodes, so the main thread always gets a callback.
    Whatever is raised in there cancels the call, and comes out of the block.
    """

    def __init__(self, progress: Progress) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise wrong_type("progress", "True, False or a function (stage, done)", progress)
        self.callback = _Bar() if progress is True else progress or None
        self.error: BaseException | None = None
        self._on_main_thread = _is_main_thread()

    def __enter__(self) -> raw.lr_progress | None:
        if not (self._on_main_thread or self.callback):
            return None
        _at_work[id(self)] = self
        if self._on_main_thread:
            self._outer_hook, sys.unraisablehook = sys.unraisablehook, self._catch
        return raw.lr_progress(_REPORT, id(self))

    def _catch(self, unraisable: sys.UnraisableHookArgs) -> None:
        """A pending signal raises on entry to _report, before its `try`, and ctypes sends it here.

        That report then returns any value, and the next one cancels. Unlike a signal handler of
        ours, this leaves alone the handlers that a host such as ROS has installed.
        """
        trace = unraisable.exc_traceback
        if trace and trace.tb_frame.f_code is _report.__code__ and _is_main_thread():
            self.error = unraisable.exc_value
        else:
            self._outer_hook(unraisable)

    def __exit__(self, *_: object) -> None:
        if self._on_main_thread:
            sys.unraisablehook = self._outer_hook
        _at_work.pop(id(self), None)
        if isinstance(self.callback, _Bar):
            self.callback.close()
        if self.error is not None:
            self.error.__suppress_context__ = True
            raise self.error


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


class _Bar:
    """One tqdm bar, which starts again with each stage."""

    def __init__(self) -> None:
        try:
            from tqdm.auto import tqdm
        except ImportError as error:
            raise ImportError("progress=True needs tqdm: pip install tqdm") from error
        layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
        self._bar: Any = tqdm(total=1.0, leave=False, bar_format=layout)

    def __call__(self, stage: str, done: float) -> None:
        self._bar.n = done
        self._bar.set_description_str(stage)

    def close(self) -> None:
        self._bar.close()
