"""Registration of 2D scans."""

from __future__ import annotations

import ctypes
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from . import _raw as raw
from . import _schema as schema
from ._cloud import CloudLike, lend, with_z
from ._handle import Pointer
from ._keywords import DEFAULT, takes
from ._kinds import Array
from ._progress import Progress
from ._registration import PairRegistration, PairResult
from ._schema import REGISTRATION_2D_PARAMS, Method2d, Registration2dParams

if TYPE_CHECKING:
    from typing_extensions import Unpack

TRANSFORM_2D = Array(ctypes.c_double, (3, 3))


def _lend_flat(name: str, cloud: CloudLike, progress: Progress) -> Pointer:
    return lend(name, with_z(name, cloud), progress)


class Registration2dResult(PairResult, schema.Registration2dResult):
    __doc__ = schema.Registration2dResult.__doc__

    _as_cloud = staticmethod(with_z)


class Registration2d(PairRegistration):
    """Aligns 2D scans to a scan or a map that is prepared once. Threads that share it take turns.

    A cloud may be an Nx2 array. Of any other, only x and y are used.
    """

    _set_progress = raw.lr_registration_2d_set_progress

    @takes(REGISTRATION_2D_PARAMS)
    def __init__(
        self,
        target: CloudLike | None = None,
        method: Method2d = DEFAULT,
        *,
        progress: Progress = None,
        **params: Unpack[Registration2dParams],
    ) -> None:
        """Starts the threads, and prepares the target if one is given."""
        self._open("lr_registration_2d", REGISTRATION_2D_PARAMS.fill(params, method=method))
        if target is not None:
            self.set_target(target, progress=progress)

    @takes()
    def set_target(self, target: CloudLike, *, progress: Progress = None) -> None:
        """Prepares a new target. The cloud is not needed afterwards."""
        cloud = _lend_flat("target", target, progress)
        self._prepare(raw.lr_registration_2d_set_target, cloud, progress)

    @takes()
    def align(
        self, source: CloudLike, guess: ArrayLike | None = None, *, progress: Progress = None
    ) -> Registration2dResult:
        """Finds the 3x3 T_target_source. A poor result is not an error: read its `trusted`."""
        start = None if guess is None else TRANSFORM_2D.checked("guess", guess)
        cloud = _lend_flat("source", source, progress)
        return self._run(raw.lr_registration_2d_align, Registration2dResult, cloud, start, progress)

    @takes()
    def score(
        self, source: CloudLike, T_target_source: ArrayLike, *, progress: Progress = None
    ) -> Registration2dResult:
        """Judges a 3x3 transform without changing it: overlap, fitness, RMSE and the verdict."""
        given = TRANSFORM_2D.checked("T_target_source", T_target_source)
        cloud = _lend_flat("source", source, progress)
        return self._run(raw.lr_registration_2d_score, Registration2dResult, cloud, given, progress)


@takes(REGISTRATION_2D_PARAMS)
def register_2d(
    source_xy: CloudLike,
    target_xy: CloudLike,
    guess: ArrayLike | None = None,
    method: Method2d = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[Registration2dParams],
) -> Registration2dResult:
    """Finds the 3x3 T_target_source, which maps the source's points (x, y, 1) onto the target's.

    Each scan is an Nx2 array, best in its sensor's frame, or a cloud whose z is left aside. The
    default method needs no `guess`. A poor result is not an error: read its `trusted`.
    """
    with Registration2d(target_xy, method, progress=progress, **params) as registration:
        return registration.align(source_xy, guess, progress=progress)
