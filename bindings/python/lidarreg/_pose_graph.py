"""Pose graph optimisation in 2D and 3D, and g2o files."""

from __future__ import annotations

import ctypes
import os
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from . import _schema as schema
from ._errors import ArgumentError
from ._handle import Handle
from ._keywords import takes
from ._kinds import SIZE, TRANSFORM, Array, Bool, c_string, numeric_array
from ._progress import Progress, ProgressCallback
from ._record import Record
from ._schema import EDGE_KIND, POSE_GRAPH_PARAMS, UNCERTAINTY, EdgeKind, PoseGraphParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


class PoseGraphResult(schema.PoseGraphResult):
    __doc__ = schema.PoseGraphResult.__doc__

    rejected_edges: NDArray[np.int64]
    """The numbers of the edges and priors that were rejected."""


def _transform(name: str, value: ArrayLike | None, planar: bool) -> NDArray[np.float64] | None:
    if value is None:
        return None
    matrix = numeric_array(name, value)
    if planar and matrix.shape == (3, 3):
        lifted = np.eye(4)
        lifted[np.ix_([0, 1, 3], [0, 1, 3])] = matrix
        return lifted
    return TRANSFORM.checked(name, matrix)


def _point(name: str, value: ArrayLike | None, planar: bool) -> NDArray[np.float64] | None:
    return None if value is None else Array(ctypes.c_double, (3 - planar,)).checked(name, value)


def _uncertainty(
    covariance: ArrayLike | None, information: ArrayLike | None, size: int
) -> tuple[NDArray[np.float64], int]:
    if (covariance is None) == (information is None):
        raise ArgumentError("give either covariance or information")
    name = "information" if covariance is None else "covariance"
    matrix = numeric_array(name, information if covariance is None else covariance)
    if matrix.shape in ((), (size,)):
        matrix = np.diag(np.broadcast_to(matrix, size))
    checked = Array(ctypes.c_double, (size, size)).checked(name, matrix)
    return checked, UNCERTAINTY.to_c("uncertainty", name)


class PoseGraph(Handle):
    """Poses, and measurements that tie them to each other and to the world."""

    @takes(POSE_GRAPH_PARAMS)
    def __init__(self, **params: Unpack[PoseGraphParams]) -> None:
        """Starts an empty graph. A planar one takes 3x3 transforms too."""
        self._open("lr_pose_graph", POSE_GRAPH_PARAMS.fill(params))

    @takes()
    def add_node(self, T_world_node: ArrayLike | None = None, *, fixed: bool = False) -> int:
        """Adds a node, with a guess of its pose if there is one, and returns its number."""
        held = Bool().to_c("fixed", fixed)
        pose = _transform("T_world_node", T_world_node, self.planar)
        with self._exclusive() as graph:
            node = int(raw.lr_pose_graph_node_count(graph))
            raw.lr_pose_graph_add_node(graph, pose)
            raw.lr_pose_graph_set_node(graph, node, None, held)
        return node

    @takes()
    def set_node(self, node: int, T_world_node: ArrayLike | None = None, *, fixed: bool) -> None:
        """Holds a node where it is, or frees it. With a pose, it is first moved there."""
        number, held = SIZE.to_c("node", node), Bool().to_c("fixed", fixed)
        pose = _transform("T_world_node", T_world_node, self.planar)
        with self._exclusive() as graph:
            raw.lr_pose_graph_set_node(graph, number, pose, held)

    @takes()
    def add_edge(
        self,
        target: int,
        source: int,
        T_target_source: ArrayLike | Record,
        covariance: ArrayLike | None = None,
        *,
        information: ArrayLike | None = None,
        pivot: ArrayLike | None = None,
        kind: EdgeKind = "auto",
    ) -> int:
        """Adds a measurement of `source` in the frame of `target`, and returns its number.

        A registration's result may stand for the transform, and brings its covariance and pivot.
        A matrix is of x, y, z, rx, ry, rz, or of x, y, rz in a planar graph. It is in the target's
        axes about `pivot`, by default the source's origin. A vector or a number is a diagonal.
        """
        measured: Any = T_target_source
        if hasattr(measured, "T_target_source"):
            if covariance is None and information is None:
                covariance = measured.covariance
            pivot = measured.pivot if pivot is None else pivot
            measured = measured.T_target_source
        nodes = SIZE.to_c("target", target), SIZE.to_c("source", source)
        with self._exclusive() as graph:
            planar = bool(raw.lr_pose_graph_is_planar(graph))
            raw.lr_pose_graph_add_edge(
                graph,
                *nodes,
                _transform("T_target_source", measured, planar),
                *_uncertainty(covariance, information, 3 if planar else 6),
                _point("pivot", pivot, planar),
                EDGE_KIND.to_c("kind", kind),
            )
            return int(raw.lr_pose_graph_edge_count(graph)) - 1

    @takes()
    def add_position_prior(
        self,
        node: int,
        position: ArrayLike,
        covariance: ArrayLike | None = None,
        *,
        information: ArrayLike | None = None,
        lever_arm: ArrayLike | None = None,
        kind: EdgeKind = "auto",
    ) -> int:
        """Adds a position in the world, such as a GNSS fix, and returns its number as an edge.

        `lever_arm` is the antenna in the node's frame. The matrix is in the world's axes.
        """
        with self._exclusive() as graph:
            planar = bool(raw.lr_pose_graph_is_planar(graph))
            raw.lr_pose_graph_add_position_prior(
                graph,
                SIZE.to_c("node", node),
                _point("position", position, planar),
                *_uncertainty(covariance, information, 3 - planar),
                _point("lever_arm", lever_arm, planar),
                EDGE_KIND.to_c("kind", kind),
            )
            return int(raw.lr_pose_graph_edge_count(graph)) - 1

    @takes()
    def optimize(self, *, progress: Progress = None) -> PoseGraphResult:
        """Rejects the false edges, and moves the nodes to the optimum of the others."""
        found = PoseGraphResult._blank()
        with self._exclusive() as graph, ProgressCallback(progress) as report:
            raw.lr_pose_graph_set_progress(graph, report)
            raw.lr_pose_graph_optimize(graph, found)
            rejected = np.empty(raw.lr_pose_graph_edge_count(graph), np.int32)
            flags = rejected.ctypes.data_as(ctypes.POINTER(ctypes.c_int32))
            raw.lr_pose_graph_get_edges(graph, 0, len(rejected), None, None, flags)
        result = PoseGraphResult._from_struct(found)
        result.rejected_edges = np.flatnonzero(rejected)
        return result

    def _nodes(self) -> tuple[NDArray[np.float64], NDArray[np.int64], NDArray[np.int64]]:
        with self._exclusive() as graph:
            count = raw.lr_pose_graph_node_count(graph)
            arrays = np.empty((count, 4, 4)), np.empty(count, np.int64), np.empty(count, np.int64)
            raw.lr_pose_graph_get_nodes(graph, 0, count, *arrays)
        return arrays

    def _edges(self) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        with self._exclusive() as graph:
            count = raw.lr_pose_graph_edge_count(graph)
            arrays = np.empty((count, 2), np.int64), np.empty(count)
            raw.lr_pose_graph_get_edges(graph, 0, count, *arrays, None)
        return arrays

    @takes()
    def poses(self) -> NDArray[np.float64]:
        """Nx4x4: each node's T_world_node."""
        return self._nodes()[0]

    @takes()
    def ids(self) -> NDArray[np.int64]:
        """Each node's id in g2o files."""
        return self._nodes()[1]

    @takes()
    def components(self) -> NDArray[np.int64]:
        """For each node, the first node of its connected component in the last optimisation."""
        return self._nodes()[2]

    @takes()
    def edges(self) -> NDArray[np.int64]:
        """Mx2: each edge's target and source. A prior has -1 and its node."""
        return self._edges()[0]

    @takes()
    def chi_squares(self) -> NDArray[np.float64]:
        """Each edge's squared Mahalanobis error at the present poses."""
        return self._edges()[1]

    @property
    def planar(self) -> bool:
        """Whether it solves for x, y and yaw only."""
        with self._exclusive() as graph:
            return bool(raw.lr_pose_graph_is_planar(graph))

    @property
    def node_count(self) -> int:
        """The number of nodes."""
        with self._exclusive() as graph:
            return int(raw.lr_pose_graph_node_count(graph))

    @property
    def edge_count(self) -> int:
        """The number of edges, the priors included."""
        with self._exclusive() as graph:
            return int(raw.lr_pose_graph_edge_count(graph))

    @takes()
    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a g2o file, which appears whole or not at all."""
        with self._exclusive() as graph:
            raw.lr_pose_graph_write(graph, c_string("path", path))


@takes(POSE_GRAPH_PARAMS)
def read_pose_graph(path: str | os.PathLike[str], **params: Unpack[PoseGraphParams]) -> PoseGraph:
    """Reads a g2o file in SE(2) or SE(3), which decides whether the graph is planar."""
    graph = PoseGraph(**params)
    raw.lr_pose_graph_read(graph._shared(), c_string("path", path))
    return graph
