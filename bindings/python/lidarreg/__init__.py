"""Clean, calibrate and register LiDAR scans.

    import lidarreg
    result = lidarreg.register(lidarreg.read("source.pcd"), lidarreg.read("target.pcd"))
    if result.trusted:
        print(result.T_target_source)

Units are metres, seconds and radians. `T_a_b` is a 4x4 matrix that maps points in frame b to
frame a. Whatever takes a Cloud also takes an Nx3 or Nx4 array.
"""

from . import batch
from ._build_info import __version__, simd_name
from ._calibration import Calibration, CalibrationResult, calibrate, level_by_swarm, level_ground
from ._cloud import Cloud, CloudLike
from ._clusters import Clusters, core_points, dbscan, describe_clusters, kmeans
from ._descriptors import (
    Descriptors,
    Keypoints,
    compute_descriptors,
    find_keypoints,
    match_descriptors,
)
from ._errors import (
    AccessError,
    ArgumentError,
    Error,
    FileError,
    FileWarning,
    FormatError,
    MissingFileError,
    OutOfMemoryError,
    StateError,
    UnsupportedError,
)
from ._features import estimate_covariances, estimate_curvatures, estimate_normals
from ._files import (
    check_write,
    parse_transform,
    read,
    read_transform,
    write,
    write_transform,
)
from ._filters import FilteredCloud, crop, deskew, sample, voxel_downsample
from ._ground import segment_ground
from ._localizer import Localizer, LocalizerResult
from ._mapper import Mapper
from ._mapper_2d import Mapper2d, Mapper2dResult, OccupancyGrid, read_occupancy_grid
from ._multiway import MultiwayResult, register_many
from ._odometry import Odometry, OdometryResult
from ._outliers import radius_outliers, statistical_outliers
from ._pipeline import Pipeline, PreprocessedCloud, StageResult
from ._planar import Registration2d, Registration2dResult, register_2d
from ._pose_graph import PoseGraph, PoseGraphResult, read_pose_graph
from ._ranges import from_ranges
from ._readings import Frame, ImuReading, PoseReading
from ._recordings import Reader, Recorder, Scan, Topic, read_scans
from ._registration import Registration, RegistrationResult, register, score
from ._schema import (
    CloudSummary,
    FilterResult,
    ImuCalibration,
    MapperDrive,
    MapperLoop,
    MapperSummary,
    ScanInfo,
    SwarmResult,
)
from ._search import KdTree, Neighbors
from ._simulator import Simulator
from ._trajectory import ComparisonResult, Trajectory, read_trajectory
from ._view import View, view

__all__ = [
    "AccessError",
    "ArgumentError",
    "Calibration",
    "CalibrationResult",
    "Cloud",
    "CloudLike",
    "CloudSummary",
    "Clusters",
    "ComparisonResult",
    "Descriptors",
    "Error",
    "FileError",
    "FileWarning",
    "FilterResult",
    "FilteredCloud",
    "FormatError",
    "Frame",
    "ImuCalibration",
    "ImuReading",
    "KdTree",
    "Keypoints",
    "Localizer",
    "LocalizerResult",
    "Mapper",
    "Mapper2d",
    "Mapper2dResult",
    "MapperDrive",
    "MapperLoop",
    "MapperSummary",
    "MissingFileError",
    "MultiwayResult",
    "Neighbors",
    "OccupancyGrid",
    "Odometry",
    "OdometryResult",
    "OutOfMemoryError",
    "Pipeline",
    "PoseGraph",
    "PoseGraphResult",
    "PoseReading",
    "PreprocessedCloud",
    "Reader",
    "Recorder",
    "Registration",
    "Registration2d",
    "Registration2dResult",
    "RegistrationResult",
    "Scan",
    "ScanInfo",
    "Simulator",
    "StageResult",
    "StateError",
    "SwarmResult",
    "Topic",
    "Trajectory",
    "UnsupportedError",
    "View",
    "__version__",
    "batch",
    "calibrate",
    "check_write",
    "compute_descriptors",
    "core_points",
    "crop",
    "dbscan",
    "describe_clusters",
    "deskew",
    "estimate_covariances",
    "estimate_curvatures",
    "estimate_normals",
    "find_keypoints",
    "from_ranges",
    "kmeans",
    "level_by_swarm",
    "level_ground",
    "match_descriptors",
    "parse_transform",
    "radius_outliers",
    "read",
    "read_occupancy_grid",
    "read_pose_graph",
    "read_scans",
    "read_trajectory",
    "read_transform",
    "register",
    "register_2d",
    "register_many",
    "sample",
    "score",
    "segment_ground",
    "simd_name",
    "statistical_outliers",
    "view",
    "voxel_downsample",
    "write",
    "write_transform",
]
