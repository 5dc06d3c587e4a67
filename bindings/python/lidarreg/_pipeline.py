"""Stages in sequence, reused from scan to scan."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from . import _schema as schema
from ._cloud import CloudLike, lend
from ._filters import FilteredCloud
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, takes
from ._kinds import TRANSFORM, Array
from ._progress import Progress, ProgressCallback

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

VECTOR = Array(ctypes.c_double, (3,))


class StageResult(schema.StageResult):
    __doc__ = schema.StageResult.__doc__

    name: str
    """The kind of stage, such as "voxel"."""
    ms: float
    """The time that it took, in milliseconds."""

    def __repr__(self) -> str:
        return f"<{self.name}: {self.points:,} points left, {self.ms:.2f} ms>"


class PreprocessedCloud(FilteredCloud):
    """A pipeline's output."""

    stages: list[StageResult]
    """What each stage did."""
    removed_by: NDArray[np.int32] | None = None
    """With `trace`: for each input point, the index of the stage that removed it, or -1."""
    clusters: NDArray[np.int32] | None = None
    """With `trace`: for each input point, its cluster in the last "dbscan" stage, or -1."""


def _names(pipeline: Pointer) -> list[str]:
    count = raw.lr_pipeline_stage_count(pipeline)
    return [raw.lr_pipeline_stage_name(pipeline, index).decode() for index in range(count)]


def _stage_result(pipeline: Pointer, index: int, name: str) -> StageResult:
    found = StageResult._blank()
    raw.lr_pipeline_get_stage_result(pipeline, index, found)
    result = StageResult._from_struct(found)
    result.name, result.ms = name, 1000 * result.seconds
    return result


class Pipeline(Handle):
    """Stages that prepare a scan. Each `add_` method returns the pipeline, so calls can be chained.

    All stages run on the pipeline's threads, and their own `threads` is not used.
    """

    @takes(schema.PIPELINE_PARAMS)
    def __init__(
        self, preset: schema.PipelinePreset | None = None, **params: Unpack[schema.PipelineParams]
    ) -> None:
        """Starts with the stages of a preset such as "urban", or with none."""
        self._open("lr_pipeline", schema.PIPELINE_PARAMS.fill(params))
        if preset is not None:
            self.add_preset(preset)

    def _add(self, function: Callable[..., None], settings: object) -> Self:
        with self._exclusive() as pipeline:
            function(pipeline, settings)
        return self

    @takes()
    def add_preset(self, preset: schema.PipelinePreset) -> Self:
        """Adds all stages of a preset."""
        return self._add(raw.lr_pipeline_add_preset, schema.PIPELINE_PRESET.to_c("preset", preset))

    @takes(schema.CROP_PARAMS)
    def add_crop(self, **params: Unpack[schema.CropParams]) -> Self:
        """Keeps the points within limits of range, x, y and z; with `invert`, the others."""
        return self._add(raw.lr_pipeline_add_crop, schema.CROP_PARAMS.fill(params))

    @takes()
    def add_transform(self, T_out_cloud: ArrayLike) -> Self:
        """Moves the points, the viewpoint and the normals by a rigid 4x4 transform."""
        matrix = TRANSFORM.checked("T_out_cloud", T_out_cloud)
        return self._add(raw.lr_pipeline_add_transform, matrix)

    @takes(schema.DESKEW_PARAMS)
    def add_deskew(
        self,
        velocity: ArrayLike = DEFAULT,
        angular_velocity: ArrayLike = DEFAULT,
        **params: Unpack[schema.DeskewParams],
    ) -> Self:
        """Undoes the motion during the sweep."""
        named = {"velocity": velocity, "angular_velocity": angular_velocity}
        return self._add(raw.lr_pipeline_add_deskew, schema.DESKEW_PARAMS.fill(params, **named))

    @takes()
    def set_velocity(self, velocity: ArrayLike, angular_velocity: ArrayLike) -> None:
        """Gives every "deskew" stage new velocities, for the runs that follow."""
        linear = VECTOR.checked("velocity", velocity)
        angular = VECTOR.checked("angular_velocity", angular_velocity)
        with self._exclusive() as pipeline:
            raw.lr_pipeline_set_velocity(pipeline, linear, angular)

    @takes(schema.GROUND_PARAMS)
    def add_ground(self, **params: Unpack[schema.GroundParams]) -> Self:
        """Removes the ground."""
        return self._add(raw.lr_pipeline_add_ground, schema.GROUND_PARAMS.fill(params))

    @takes(schema.GROUND_PARAMS)
    def add_keep_ground(self, **params: Unpack[schema.GroundParams]) -> Self:
        """Removes all but the ground."""
        return self._add(raw.lr_pipeline_add_keep_ground, schema.GROUND_PARAMS.fill(params))

    @takes(schema.DBSCAN_PARAMS)
    def add_dbscan(
        self, eps: float = DEFAULT, min_points: int = DEFAULT, **params: Unpack[schema.DbscanParams]
    ) -> Self:
        """Removes the points that are in no cluster."""
        settings = schema.DBSCAN_PARAMS.fill(params, eps=eps, min_points=min_points)
        return self._add(raw.lr_pipeline_add_dbscan, settings)

    @takes(schema.STATISTICAL_PARAMS)
    def add_statistical(
        self, k: int = DEFAULT, alpha: float = DEFAULT, **params: Unpack[schema.StatisticalParams]
    ) -> Self:
        """Removes the points that are unusually far from their neighbours."""
        settings = schema.STATISTICAL_PARAMS.fill(params, k=k, alpha=alpha)
        return self._add(raw.lr_pipeline_add_statistical, settings)

    @takes(schema.RADIUS_OUTLIER_PARAMS)
    def add_radius(
        self,
        radius: float = DEFAULT,
        min_neighbors: int = DEFAULT,
        **params: Unpack[schema.RadiusOutlierParams],
    ) -> Self:
        """Removes the points that have too few neighbours."""
        settings = schema.RADIUS_OUTLIER_PARAMS.fill(
            params, radius=radius, min_neighbors=min_neighbors
        )
        return self._add(raw.lr_pipeline_add_radius, settings)

    @takes(schema.VOXEL_PARAMS)
    def add_voxel(self, voxel_size: float = DEFAULT, **params: Unpack[schema.VoxelParams]) -> Self:
        """Replaces the points of each voxel by their centroid."""
        settings = schema.VOXEL_PARAMS.fill(params, voxel_size=voxel_size)
        return self._add(raw.lr_pipeline_add_voxel, settings)

    @takes(schema.SAMPLE_PARAMS)
    def add_sample(
        self,
        count: int = DEFAULT,
        method: schema.Sampling = DEFAULT,
        **params: Unpack[schema.SampleParams],
    ) -> Self:
        """Keeps a random, uniform or normal-space sample."""
        settings = schema.SAMPLE_PARAMS.fill(params, count=count, method=method)
        return self._add(raw.lr_pipeline_add_sample, settings)

    @property
    def stages(self) -> list[str]:
        """The stages' names, in their order."""
        with self._exclusive() as pipeline:
            return _names(pipeline)

    @takes()
    def run(
        self, points: CloudLike, *, trace: bool = False, progress: Progress = None
    ) -> PreprocessedCloud:
        """What the stages leave of a cloud, which may be nothing.

        With `trace`, the result also says what became of each input point.
        """
        cloud = lend("points", points, progress, whole=True)
        with self._exclusive() as pipeline, ProgressCallback(progress) as report:
            raw.lr_pipeline_set_progress(pipeline, report)
            out = PreprocessedCloud._made_by(cloud, partial(raw.lr_pipeline_run, pipeline, cloud))
            out.stages = [_stage_result(pipeline, *each) for each in enumerate(_names(pipeline))]
            if trace:
                count = raw.lr_cloud_size(cloud)
                out.removed_by, out.clusters = np.empty((2, count), np.int32)
                raw.lr_pipeline_get_trace(pipeline, count, out.removed_by, out.clusters)
        return out

    def _describe(self) -> str:
        return ", ".join(self.stages) or "no stages"
