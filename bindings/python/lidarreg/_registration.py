"""Registration of one scan to another."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from . import _schema as schema
from ._cloud import CloudLike, lend, split
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, Params, takes
from ._kinds import TRANSFORM
from ._pipeline import Pipeline
from ._progress import Progress, ProgressCallback
from ._schema import PRESET, REGISTRATION_PARAMS, Method, Preset, RegistrationParams
from ._verdict import VerdictResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from typing_extensions import Self, Unpack

Result = TypeVar("Result", bound="PairResult")

PLOT_SAMPLE_POINTS = 6000
SUMMARY_FIELDS = ("T_target_source", "stop_reason", "iterations", "overlap", "rmse", "voxel_size")


def plot_sample(cloud: Pointer) -> NDArray[Any]:
    """A few of a lent cloud's points, so that a result can be drawn without holding on to scans."""
    # An even step could land on the same few beams of a spinning sensor.
    step = len(cloud.borrowed) // PLOT_SAMPLE_POINTS | 1
    few: NDArray[Any] = cloud.borrowed[::step].copy(order="F")
    return few


def _params_of(preset: Preset | None) -> Params:
    """The keywords, with a preset's values as their defaults."""
    if preset is None:
        return REGISTRATION_PARAMS
    number = PRESET.to_c("preset", preset)
    return REGISTRATION_PARAMS._replace(
        init=lambda struct, size: raw.lr_registration_params_preset(struct, size, number)
    )


class PairResult(VerdictResult):
    """What the results of registrations in space and in the plane share."""

    T_target_source: NDArray[np.float64]
    overlap: float
    rmse: float
    planar: bool
    _source: NDArray[Any]
    _target: NDArray[Any]
    _guess: NDArray[Any] | None

    def _of(self, source: Pointer, target: NDArray[Any], guess: NDArray[Any] | None) -> Self:
        """Keeps what a picture needs."""
        self.planar = len(self.T_target_source) == 3
        self._source, self._target, self._guess = plot_sample(source), target, guess
        return self

    @staticmethod
    def _as_cloud(_name: str, cloud: CloudLike, /) -> CloudLike:
        return cloud

    @takes()
    def plot(self, source: CloudLike | None = None, target: CloudLike | None = None) -> Figure:
        """Draws the scans before and after, with matplotlib.

        The result keeps a few thousand points of each. Give the clouds to see all their points.
        """
        from ._plot import plot_registration

        def points(name: str, given: CloudLike | None, kept: NDArray[Any]) -> NDArray[Any]:
            return kept if given is None else split(name, self._as_cloud(name, given))[0]

        return plot_registration(
            points("source", source, self._source),
            points("target", target, self._target),
            self._guess,
            self.T_target_source,
            f"Overlap {self.overlap:.0%}, RMSE {self.rmse:.3g} m, {self.verdict}",
        )

    def __repr__(self) -> str:
        return self._summary(type(self).__name__, *SUMMARY_FIELDS)


class RegistrationResult(PairResult, schema.RegistrationResult):
    __doc__ = schema.RegistrationResult.__doc__

    # For results that a release without these fields has pickled.
    confidence = float("nan")
    min_range = 0.0

    def __repr__(self) -> str:
        return self._summary(type(self).__name__, *SUMMARY_FIELDS, "confidence")


class PairRegistration(Handle):
    """What the handles of registrations in space and in the plane share."""

    _set_progress: ClassVar[Callable[..., None]]
    _target: NDArray[Any]

    def _prepare(self, function: Callable[..., None], target: Pointer, progress: Progress) -> None:
        with self._exclusive() as registration, ProgressCallback(progress) as report:
            self._target = plot_sample(target)  # first: Ctrl-C can raise after a good call
            type(self)._set_progress(registration, report)
            function(registration, target)

    def _run(
        self,
        function: Callable[..., None],
        result: type[Result],
        source: Pointer,
        start: NDArray[Any] | None,
        progress: Progress,
    ) -> Result:
        found = result._blank()
        with self._exclusive() as registration, ProgressCallback(progress) as report:
            type(self)._set_progress(registration, report)
            function(registration, source, start, found)
            return result._from_struct(found)._of(source, self._target, start)


class Registration(PairRegistration):
    """Aligns scans to a target that is prepared once. Threads that share it take turns."""

    _set_progress = raw.lr_registration_set_progress

    @takes(REGISTRATION_PARAMS)
    def __init__(
        self,
        target: CloudLike | None = None,
        method: Method = DEFAULT,
        voxel_size: float = DEFAULT,
        threads: int = DEFAULT,
        *,
        preset: Preset | None = None,
        pipeline: Pipeline | None = None,
        progress: Progress = None,
        **params: Unpack[RegistrationParams],
    ) -> None:
        """Starts the threads, and prepares the target if one is given.

        `preset` names a published method's whole chain; keywords that are given override it.
        `pipeline` is run on the target and on each source first.
        """
        named = {"method": method, "voxel_size": voxel_size, "threads": threads}
        self._open("lr_registration", _params_of(preset).fill(params, **named))
        if pipeline is not None:
            self.set_pipeline(pipeline)
        if target is not None:
            self.set_target(target, progress=progress)

    @takes()
    def set_pipeline(self, pipeline: Pipeline | None) -> None:
        """Runs a copy of the stages on each later target and source; None ends that.

        It forgets the target. Results are between the clouds as the stages leave them.
        """
        if pipeline is not None and not isinstance(pipeline, Pipeline):
            raise TypeError(f"pipeline must be a Pipeline or None, got {type(pipeline).__name__}")
        lent = nullcontext() if pipeline is None else pipeline._exclusive()
        with self._exclusive() as registration, lent as stages:
            raw.lr_registration_set_pipeline(registration, stages)

    @takes()
    def set_target(self, target: CloudLike, *, progress: Progress = None) -> None:
        """Prepares a new target. The cloud is not needed afterwards."""
        self._prepare(raw.lr_registration_set_target, lend("target", target, progress), progress)

    @takes()
    def align(
        self, source: CloudLike, guess: ArrayLike | None = None, *, progress: Progress = None
    ) -> RegistrationResult:
        """Finds T_target_source, starting from the 4x4 `guess` if there is one.

        A poor result is not an error: read its `trusted`.
        """
        start = None if guess is None else TRANSFORM.checked("guess", guess)
        cloud = lend("source", source, progress)
        return self._run(raw.lr_registration_align, RegistrationResult, cloud, start, progress)

    @takes()
    def score(
        self, source: CloudLike, T_target_source: ArrayLike, *, progress: Progress = None
    ) -> RegistrationResult:
        """Judges a 4x4 transform without changing it: overlap, fitness, RMSE and the verdict."""
        given = TRANSFORM.checked("T_target_source", T_target_source)
        cloud = lend("source", source, progress)
        return self._run(raw.lr_registration_score, RegistrationResult, cloud, given, progress)


@takes(REGISTRATION_PARAMS)
def register(
    source: CloudLike,
    target: CloudLike,
    guess: ArrayLike | None = None,
    method: Method = DEFAULT,
    voxel_size: float = DEFAULT,
    threads: int = DEFAULT,
    *,
    preset: Preset | None = None,
    pipeline: Pipeline | None = None,
    progress: Progress = None,
    **params: Unpack[RegistrationParams],
) -> RegistrationResult:
    """Finds T_target_source, which maps the source's points onto the target's.

    `guess` is a 4x4 T_target_source to start from; without one, a start is searched for. `preset`
    names a published method's whole chain; keywords that are given override it. `pipeline` is run
    on both clouds first. `progress` is True for a tqdm bar, or a function (stage, done). A poor
    result is not an error: read its `trusted`.
    """
    with Registration(
        target,
        method,
        voxel_size,
        threads,
        preset=preset,
        pipeline=pipeline,
        progress=progress,
        **params,
    ) as registration:
        return registration.align(source, guess, progress=progress)


@takes(REGISTRATION_PARAMS)
def score(
    source: CloudLike,
    target: CloudLike,
    T_target_source: ArrayLike,
    method: Method = DEFAULT,
    voxel_size: float = DEFAULT,
    threads: int = DEFAULT,
    *,
    preset: Preset | None = None,
    pipeline: Pipeline | None = None,
    progress: Progress = None,
    **params: Unpack[RegistrationParams],
) -> RegistrationResult:
    """Judges a 4x4 transform from anywhere, without changing it.

    The clouds are prepared as by `register`, and the result holds the same figures and verdict.
    """
    with Registration(
        target,
        method,
        voxel_size,
        threads,
        preset=preset,
        pipeline=pipeline,
        progress=progress,
        **params,
    ) as registration:
        return registration.score(source, T_target_source, progress=progress)
