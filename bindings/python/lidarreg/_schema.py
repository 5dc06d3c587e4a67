# Generated from lidarreg.h by `make generate`. Do not edit.
# ruff: noqa: E501
# fmt: off
"""The keywords and the results of lidarreg.h."""

from __future__ import annotations

import ctypes as c
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _kinds as kinds
from . import _raw as raw
from ._keywords import Keyword, Params
from ._record import Record

if TYPE_CHECKING:
    import numpy as np
    import numpy.typing as npt

Format = Literal["auto", "pcd", "ply", "kitti", "nuscenes", "las", "xyz", "csv", "pts", "npy", "xyzn", "xyzrgb"]
FORMAT = kinds.Choice({
    "auto": (0, "Told from the file's content when reading, else from the end of its name."),
    "pcd": (1, "The Point Cloud Library's PCD."),
    "ply": (2, 'Stanford PLY; the vertices only.'),
    "kitti": (3, "KITTI's .bin: float32 x, y, z and intensity, or as many values as `columns` says."),
    "nuscenes": (4, "nuScenes' .pcd.bin: float32 x, y, z, intensity and ring."),
    "las": (5, 'ASPRS LAS, 1.0 to 1.4; not the compressed LAZ.'),
    "xyz": (6, 'Text with a point a line. It is written with blanks between the values.'),
    "csv": (7, 'Text with a point a line. It is written with commas, below a line of names.'),
    "pts": (8, "Leica's text: the number of points, then x, y, z, intensity and colour."),
    "npy": (9, "NumPy's .npy: an array with a point a row, or a structured array."),
    "xyzn": (10, "Open3D's text: x, y, z and a normal."),
    "xyzrgb": (11, "Open3D's text: x, y, z and a colour, from 0 to 1."),
})

DecimalMark = Literal["auto", "point", "comma"]
DECIMAL_MARK = kinds.Choice({
    "auto": (0, 'Told from the numbers.'),
    "point": (1, 'As in 1234.5 or 1,234.5.'),
    "comma": (2, 'As in 1234,5 or 1.234,5.'),
})

Encoding = Literal["binary", "ascii", "binary-compressed", "binary-big-endian"]
ENCODING = kinds.Choice({
    "binary": (0, 'Little-endian binary. XYZ, CSV and PTS are text all the same.'),
    "ascii": (1, 'Text, with enough digits to read back the same bits. PCD, PLY and the text formats.'),
    "binary-compressed": (2, 'LZF-compressed binary. PCD only.'),
    "binary-big-endian": (3, 'Big-endian binary. PLY only.'),
})

Source = Literal["cloud", "folder", "recording"]
SOURCE = kinds.Choice({
    "cloud": (0, 'A file with one cloud.'),
    "folder": (1, 'A folder of such files.'),
    "recording": (2, 'A bag, a packet capture or a log, or a folder with the parts of one.'),
})

VelodyneModel = Literal["auto", "vlp16", "hdl32e", "vlp32c"]
VELODYNE_MODEL = kinds.Choice({
    "auto": (0, "Told from the packets' product byte and their period."),
    "vlp16": (1, 'The VLP-16, also sold as Puck and Puck LITE.'),
    "hdl32e": (2, 'The HDL-32E.'),
    "vlp32c": (3, 'The VLP-32C, also sold as Ultra Puck.'),
})

Content = Literal["other", "scans", "imu", "odometry", "poses", "transforms"]
CONTENT = kinds.Choice({
    "other": (0, 'Nothing.'),
    "scans": (1, 'Scans, for lr_reader_next().'),
    "imu": (2, "Imu messages or Ouster's IMU packets, for lr_reader_next_imu()."),
    "odometry": (3, 'Odometry messages: poses with velocities, for lr_reader_next_pose().'),
    "poses": (4, 'PoseStamped, PoseWithCovarianceStamped or TransformStamped, for lr_reader_next_pose().'),
    "transforms": (5, 'The transforms of /tf or /tf_static, for lr_reader_next_pose() and for lookups.'),
})

Backend = Literal["native", "libkdtree"]
BACKEND = kinds.Choice({
    "native": (0, 'Ours, the fast one.'),
    "libkdtree": (1, 'libkdtree++, unless the build left it out.'),
})

Sampling = Literal["random", "uniform", "normal-space"]
SAMPLING = kinds.Choice({
    "random": (0, 'Every point has the same chance.'),
    "uniform": (1, "At even steps through the points' order. A step that shares a factor with the number of beams can miss some beams altogether."),
    "normal-space": (2, 'As evenly as can be over the directions of the normals, so that small surfaces which fix a pose are not drowned by large ones.'),
})

Timing = Literal["field", "clockwise", "anticlockwise"]
TIMING = kinds.Choice({
    "field": (0, 'The field time, t, timestamp, timestamps, time_stamp, stamp, offset_time, time_offset, point_time_offset or gps_time, in any case. Its times may count from anywhere.'),
    "clockwise": (1, 'The azimuth, for a sensor that turns clockwise seen from its z axis, as most do.'),
    "anticlockwise": (2, 'The azimuth, for a sensor that turns the other way.'),
})

TimeUnit = Literal["auto", "s", "ms", "us", "ns", "share"]
TIME_UNIT = kinds.Choice({
    "auto": (0, 'The one in which the sweep lasts from 2 ms to 2 s; `share` for times from 0 to about 1.'),
    "s": (1, 'Seconds.'),
    "ms": (2, 'Milliseconds.'),
    "us": (3, 'Microseconds.'),
    "ns": (4, 'Nanoseconds.'),
    "share": (5, 'No unit: the earliest and the latest time are one scan period apart.'),
})

GroundMethod = Literal["terrain", "elevation-map"]
GROUND_METHOD = kinds.Choice({
    "terrain": (0, 'Follows the lowest smooth surface, and labels each point by its height above that.'),
    "elevation-map": (1, 'The mean elevation map of Zhao, Xu and Wang, which labels whole cells.'),
})

KmeansStart = Literal["plus-plus", "box"]
KMEANS_START = kinds.Choice({
    "plus-plus": (0, 'K-means++: on points, each likely to be far from those before it.'),
    "box": (1, "Anywhere in the points' bounding box, as in T-KICP."),
})

Descriptor = Literal["fpfh", "pfh"]
DESCRIPTOR = kinds.Choice({
    "fpfh": (0, 'The fast point feature histogram: 33 values.'),
    "pfh": (1, 'The point feature histogram: 125 values, from all pairs in the neighbourhood.'),
})

PipelinePreset = Literal["urban", "urban-terrain"]
PIPELINE_PRESET = kinds.Choice({
    "urban": (1, 'The street chain of Zhao, Xu and Wang: ground by elevation map, DBSCAN with 1 m and 10 points, then voxels of 0.6 m.'),
    "urban-terrain": (2, 'The same chain with the ground method terrain, which labels single points.'),
})

Method = Literal["gicp", "icp", "plane-icp", "vgicp", "ndt", "normal-icp", "feature-icp"]
METHOD = kinds.Choice({
    "gicp": (0, 'Generalised ICP: plane to plane. The most accurate.'),
    "icp": (1, 'Point to point, each step solved by SVD.'),
    "plane-icp": (2, 'Point to plane.'),
    "vgicp": (3, "Voxelised GICP: each point against the target's cell that it falls in."),
    "ndt": (4, 'The normal distributions transform.'),
    "normal-icp": (5, 'Point to point by SVD, keeping only the correspondences whose normals are alike.'),
    "feature-icp": (6, 'Point to point by SVD, on the points whose normals vary most.'),
})

Coarse = Literal["auto", "none", "centroid", "pca", "sac-ia", "robust"]
COARSE = kinds.Choice({
    "auto": (0, '`none` with a guess. Without one, the identity if the scans clearly agree from there, and else the best of that, `robust` and `pca`.'),
    "none": (1, 'Start at the guess, or at the identity without one.'),
    "centroid": (2, "Lay the centroids on each other, keeping the guess's rotation."),
    "pca": (3, 'Lay the centroids and principal axes on each other. It needs nearly full overlap.'),
    "sac-ia": (4, 'Sample consensus on matches of `descriptor`.'),
    "robust": (5, 'Mutual matches, pruned by their pairwise lengths, then graduated non-convexity. While in doubt, it also tries finer and coarser voxels.'),
})

Preprocess = Literal["none", "urban", "statistical", "voxel-statistical"]
PREPROCESS = kinds.Choice({
    "none": (0, 'Nothing.'),
    "urban": (1, 'The pipeline preset `urban`.'),
    "statistical": (2, 'Statistical outlier removal, with 50 neighbours and 1 deviation.'),
    "voxel-statistical": (3, 'The voxel filter, then that.'),
})

Robust = Literal["none", "huber", "cauchy", "geman-mcclure", "tukey"]
ROBUST = kinds.Choice({
    "none": (0, 'Least squares: 1.'),
    "huber": (1, 'min(1, s / r).'),
    "cauchy": (2, '1 / (1 + r^2 / s^2).'),
    "geman-mcclure": (3, '1 / (1 + r^2 / s^2)^2.'),
    "tukey": (4, '(1 - r^2 / s^2)^2 up to s, then 0.'),
})

Dof = Literal["x", "y", "z", "rx", "ry", "rz"]
DOF_FLAGS = kinds.Flags({
    "x": (1, 'Along x.'),
    "y": (2, 'Along y.'),
    "z": (4, 'Along z.'),
    "rx": (8, 'About x: roll.'),
    "ry": (16, 'About y: pitch.'),
    "rz": (32, 'About z: yaw.'),
})

StopReason = Literal["converged", "max-iterations", "no-pairs", "oscillation", "no-improvement", "time-budget", "scored"]
STOP_REASON = kinds.Choice({
    "converged": (1, 'A step moved the points by less than the tolerance.'),
    "max-iterations": (2, 'The cap on iterations was reached first.'),
    "no-pairs": (3, 'Too few points had a correspondence. The guess is returned unchanged.'),
    "oscillation": (4, 'The steps went round in a cycle. Its best pose is returned.'),
    "no-improvement": (5, 'The steps settled on a pose that costs more than the guess. The guess is returned.'),
    "time-budget": (6, 'The time budget ran out.'),
    "scored": (7, 'There was no refinement: the transform was only scored.'),
})

Doubt = Literal["no-pairs", "not-converged", "disagreement", "weak-directions", "ambiguity"]
DOUBT_FLAGS = kinds.Flags({
    "no-pairs": (1, 'Too few points have a correspondence.'),
    "not-converged": (2, 'The refinement was cut short, or the surfaces ask for a pose some way from this one.'),
    "disagreement": (4, 'The surfaces that should fix the pose do not lie on each other well enough: too little speaks for it, or too much against it.'),
    "weak-directions": (8, 'Degeneracy: the scene leaves a direction undetermined, as a corridor does.'),
    "ambiguity": (16, 'The search found another pose that fits about as well, as in a symmetric room.'),
})

Preset = Literal["urban-gicp", "fpfh-icp", "pfh-icp", "pca-feature-icp"]
PRESET = kinds.Choice({
    "urban-gicp": (1, 'Zhao, Xu and Wang: ground removal, DBSCAN and 0.6 m voxels, then GICP.'),
    "fpfh-icp": (2, 'Jiang, Liu, Chen and Chen: voxels, statistical filter, SAC-IA on FPFH, then `normal-icp`.'),
    "pfh-icp": (3, 'The same chain with PFH.'),
    "pca-feature-icp": (4, 'Zhu: statistical filter, PCA, then `feature-icp`.'),
})

Method2d = Literal["auto", "icp", "t-icp", "kicp", "t-kicp", "line-icp"]
METHOD_2D = kinds.Choice({
    "auto": (0, 'An exact search over all angles and shifts, whose peaks are refined by `line-icp` and compared. It needs no guess; one that is given decides between poses that fit alike.'),
    "icp": (1, 'Point to point, on all points.'),
    "t-icp": (2, '`icp` after laying the centroids on each other.'),
    "kicp": (3, '`icp` on each pair of K-means clusters, keeping the pose that suits the whole scan best.'),
    "t-kicp": (4, 'Zhou, Chen, Du and Li: `kicp` after laying the centroids on each other.'),
    "line-icp": (5, 'Point to line, with robust weights. The fastest, given a good guess.'),
})

LevelMethod = Literal["closed-form", "swarm"]
LEVEL_METHOD = kinds.Choice({
    "closed-form": (0, 'The least eigenvector of their covariance.'),
    "swarm": (1, 'The tuned particle swarm of Chen, Gao and He. It is slower, and gives the same.'),
})

YawMethod = Literal["auto", "none", "pole", "pole-centroid", "motion"]
YAW_METHOD = kinds.Choice({
    "auto": (0, '`pole`, unless there is none or `motion` is the more exact.'),
    "none": (1, 'Nothing: the yaw stays undetermined.'),
    "pole": (2, "The line along which a pole's axis passes."),
    "pole-centroid": (3, "As in the paper, the line of the centroids of a pole's near side, which is biased."),
    "motion": (4, 'The direction of travel, by registration.'),
})

MountDoubt = Literal["no-ground", "ambiguous-ground", "uneven-ground", "not-converged", "standing", "no-landmarks", "no-pole", "curved-drive", "reversed", "imprecise-yaw"]
MOUNT_DOUBT_FLAGS = kinds.Flags({
    "no-ground": (1, 'Most scans show no flat ground.'),
    "ambiguous-ground": (2, 'Another plane could be the ground as well.'),
    "uneven-ground": (4, 'The ground is no plane, or too little of it is seen to fix the tilt.'),
    "not-converged": (8, 'The swarm did not find the level pose.'),
    "standing": (16, 'There is one scan only, or the vehicle hardly moved.'),
    "no-landmarks": (32, 'Nothing in view shows how the vehicle moved.'),
    "no-pole": (64, 'A pole was asked for, and none was followed far enough.'),
    "curved-drive": (128, 'The vehicle turned.'),
    "reversed": (256, 'The vehicle drove both ways, so that forward is unsure.'),
    "imprecise-yaw": (512, "The yaw's standard deviation is above 0.25 degrees."),
})

TrajectoryFormat = Literal["tum", "kitti"]
TRAJECTORY_FORMAT = kinds.Choice({
    "tum": (0, "Time, x, y, z, qx, qy, qz, qw. Unless all times are known, the poses' indices stand in."),
    "kitti": (1, 'The first three rows of the matrix, and no time.'),
})

Association = Literal["auto", "time", "index"]
ASSOCIATION = kinds.Choice({
    "auto": (0, 'By time if both trajectories have times. Otherwise by index, if they are of one size.'),
    "time": (1, "The reference is interpolated at the estimate's times."),
    "index": (2, 'The first with the first, and so on until either trajectory ends.'),
})

Alignment = Literal["rigid", "first-pose", "none"]
ALIGNMENT = kinds.Choice({
    "rigid": (0, 'By the rigid transform that fits the positions best, in least squares (Umeyama).'),
    "first-pose": (1, 'So that the first associated poses coincide.'),
    "none": (2, 'Not at all: they are in the same world already.'),
})

Uncertainty = Literal["covariance", "information"]
UNCERTAINTY = kinds.Choice({
    "covariance": (0, 'A covariance. A variance of 0, as of a locked direction, counts as 1e-10.'),
    "information": (1, 'Its inverse. It may be singular, to leave directions unmeasured.'),
})

EdgeKind = Literal["auto", "certain", "doubtful"]
EDGE_KIND = kinds.Choice({
    "auto": (0, 'Certain between consecutive nodes, as odometry is. Other edges and priors are doubtful.'),
    "certain": (1, 'It is never rejected.'),
    "doubtful": (2, 'It is rejected if the others contradict it.'),
})

ImuDoubt = Literal["silent", "saturated", "invalid", "out-of-order", "contradiction", "wrong-mount", "mirrored", "unknown-mount"]
IMU_DOUBT_FLAGS = kinds.Flags({
    "silent": (1, 'The readings do not cover the scan: they have a gap, lag behind or are on another clock, or the scan has no time.'),
    "saturated": (2, 'An axis is at the end of its range.'),
    "invalid": (4, 'Readings were left out because they are not finite, or absurdly large.'),
    "out-of-order": (8, 'Readings were left out because their times step back.'),
    "contradiction": (16, 'The readings contradict the scans, or did so a short time ago.'),
    "wrong-mount": (32, "The gyroscope fits the scans far better with another rotation than the mount's."),
    "mirrored": (64, "The gyroscope's axes are left-handed: two are swapped, or one has the wrong sign."),
    "unknown-mount": (128, 'No mount was given, and the motion has not shown its rotation yet.'),
})

LocalizerState = Literal["searching", "confirming", "tracking", "lost"]
LOCALIZER_STATE = kinds.Choice({
    "searching": (0, 'No place in the map has fitted yet.'),
    "confirming": (1, 'A place fits, but too little has been seen of it, or another fits about as well.'),
    "tracking": (2, 'The place is confirmed, and each scan is registered to the map.'),
    "lost": (3, 'The sensor has left the map, or was carried off, and no place fits. The search goes on.'),
})

Scene = Literal["street", "room", "corridor", "tunnel", "hallway", "street-tunnel", "yard", "poleless-yard", "uneven-yard", "empty", "stairwell", "town", "uniform-town", "offices", "ditches", "embankment", "banks"]
SCENE = kinds.Choice({
    "street": (0, 'An endless street with buildings, kerbs, parked cars, poles and trees.'),
    "room": (1, 'A closed room with pillars and obstacles. The drive goes round and round in it.'),
    "corridor": (2, 'A featureless corridor along x, with no end in sight.'),
    "tunnel": (3, 'A featureless round tunnel along x with a flat floor, and no end in sight.'),
    "hallway": (4, 'An endless corridor along x, with doors and recesses.'),
    "street-tunnel": (5, 'A street that runs through a featureless tunnel from x = 100 to x = 400.'),
    "yard": (6, 'A calibration yard: level ground, and one clear pole beside a straight drive, among clutter.'),
    "poleless-yard": (7, 'The yard without its pole, or anything else that is thin.'),
    "uneven-yard": (8, 'The yard with humps and hollows all over, on which the vehicle rocks.'),
    "empty": (9, 'Nothing, not even a floor, but the shapes that are added.'),
    "stairwell": (10, 'An endless stairwell of identical floors. The drive goes up its flights and round its landings.'),
    "town": (11, 'An endless town of blocks between cambered streets. The drive turns at random, and comes back to streets in both directions.'),
    "uniform-town": (12, 'The town with every block the same.'),
    "offices": (13, 'Twelve identical rooms along a corridor. The drive visits each in turn.'),
    "ditches": (14, 'An endless country road along x, with a ditch on each side.'),
    "embankment": (15, 'An endless country road along x, on an embankment.'),
    "banks": (16, 'An endless country road along x, between smooth banks that rise.'),
})

Sensor = Literal["hdl64", "hdl32", "vlp16", "lms511", "planar360", "rosette", "os128"]
SENSOR = kinds.Choice({
    "hdl64": (0, 'Velodyne HDL-64E.'),
    "hdl32": (1, 'Velodyne HDL-32E.'),
    "vlp16": (2, 'Velodyne VLP-16.'),
    "lms511": (3, 'SICK LMS511: a single line of 1141 beams over 190 degrees.'),
    "planar360": (4, 'A single line of 1440 beams all round.'),
    "rosette": (5, "A solid-state sensor like Livox's, whose pattern never repeats: 240000 rays a second in a cone of 70 degrees. A scan holds those of one scan_period, which is at most 0.25."),
    "os128": (6, 'Ouster OS1-128: 128 beams over 45 degrees.'),
})

Shape = Literal["box", "cylinder", "plane"]
SHAPE = kinds.Choice({
    "box": (0, 'A box.'),
    "cylinder": (1, 'A cylinder along its own z, with flat ends.'),
    "plane": (2, 'An endless plane across its own z, seen from both sides.'),
})

class ReadParams(TypedDict, total=False):
    """Settings for reading a cloud."""
    format: Format
    """The format to read the file as. Default 'auto'."""
    keep_non_finite: bool
    """Keep points that are not finite, so that indices and an organised cloud's rows match the
    file's. Otherwise they are left out and counted. Default False."""
    decimal_mark: DecimalMark
    """The decimal mark of XYZ, CSV and PTS text. Default 'auto'."""
    skip_lines: int
    """Lines to pass over at the top of such text, for a title that looks like data. Default
    0."""
    x_column: int
    """The column of such text, or of a .npy or .bin file, that holds x, counted from 1. 0 =
    automatic: by the header's names, or else the first. Default 0."""
    y_column: int
    """The column that holds y. Set it together with x_column. Default 0."""
    z_column: int
    """The column that holds z. If only x_column and y_column are set, z is 0. Default 0."""
    columns: int
    """The number of float32 values that a point has in a .bin, from 2 to 4096. 0 = automatic:
    told from the values. Default 0."""
    unit_length: float
    """The length of the file's unit in metres, such as 0.001, by which its coordinates are
    multiplied. 0 = automatic: the unit that a text's header gives, or else 1. Default 0.0."""

READ_PARAMS = Params(raw.lr_read_params, raw.lr_read_params_init, {}, {
    "format": Keyword(FORMAT, 'auto', 'The format to read the file as.'),
    "keep_non_finite": Keyword(kinds.Bool(), False, "Keep points that are not finite, so that indices and an organised cloud's rows match the file's. Otherwise they are left out and counted."),
    "decimal_mark": Keyword(DECIMAL_MARK, 'auto', 'The decimal mark of XYZ, CSV and PTS text.'),
    "skip_lines": Keyword(kinds.Integer(c.c_int32), 0, 'Lines to pass over at the top of such text, for a title that looks like data.'),
    "x_column": Keyword(kinds.Integer(c.c_int32), 0, "The column of such text, or of a .npy or .bin file, that holds x, counted from 1. 0 = automatic: by the header's names, or else the first."),
    "y_column": Keyword(kinds.Integer(c.c_int32), 0, 'The column that holds y. Set it together with x_column.'),
    "z_column": Keyword(kinds.Integer(c.c_int32), 0, 'The column that holds z. If only x_column and y_column are set, z is 0.'),
    "columns": Keyword(kinds.Integer(c.c_int32), 0, 'The number of float32 values that a point has in a .bin, from 2 to 4096. 0 = automatic: told from the values.'),
    "unit_length": Keyword(kinds.Real(), 0.0, "The length of the file's unit in metres, such as 0.001, by which its coordinates are multiplied. 0 = automatic: the unit that a text's header gives, or else 1."),
})

class WriteParams(TypedDict, total=False):
    """Settings for writing a cloud."""
    format: Format
    """The format to write. Default 'auto'."""
    encoding: Encoding
    """How the points are stored. Default 'binary'."""
    max_rounding: float
    """The most that rounding to float32 may move a coordinate, in metres. Beyond it, writing a
    .bin is an error, and a PCD has doubles, which fewer programs read. Within it, a PCD has
    floats with the exact values beside them. It bounds the rounding to LAS's integers too.
    Default 0.0001."""

WRITE_PARAMS = Params(raw.lr_write_params, raw.lr_write_params_init, {}, {
    "format": Keyword(FORMAT, 'auto', 'The format to write.'),
    "encoding": Keyword(ENCODING, 'binary', 'How the points are stored.'),
    "max_rounding": Keyword(kinds.Real(), 0.0001, "The most that rounding to float32 may move a coordinate, in metres. Beyond it, writing a .bin is an error, and a PCD has doubles, which fewer programs read. Within it, a PCD has floats with the exact values beside them. It bounds the rounding to LAS's integers too."),
})

class ReaderParams(TypedDict, total=False):
    """Settings for reading scans."""
    max_block_bytes: int
    """A message, a line or an unpacked chunk of a recording may have this many bytes, from 1024
    to 1099511627776. A larger one is refused, which bounds the memory. Default 268435456."""
    keep_non_finite: bool
    """Keep points that are not finite, so that indices and an organised cloud's rows match the
    file's. Otherwise they are left out and counted. Default False."""
    velodyne_model: VelodyneModel
    """Decode Velodyne packets as this model's, whatever they say. Default 'auto'."""
    second_returns: bool
    """Of Ouster packets in a dual profile, read the second returns too. Default False."""

READER_PARAMS = Params(raw.lr_reader_params, raw.lr_reader_params_init, {}, {
    "max_block_bytes": Keyword(kinds.Integer(c.c_int64), 268435456, 'A message, a line or an unpacked chunk of a recording may have this many bytes, from 1024 to 1099511627776. A larger one is refused, which bounds the memory.'),
    "keep_non_finite": Keyword(kinds.Bool(), False, "Keep points that are not finite, so that indices and an organised cloud's rows match the file's. Otherwise they are left out and counted."),
    "velodyne_model": Keyword(VELODYNE_MODEL, 'auto', "Decode Velodyne packets as this model's, whatever they say."),
    "second_returns": Keyword(kinds.Bool(), False, 'Of Ouster packets in a dual profile, read the second returns too.'),
})

class RangesParams(TypedDict, total=False):
    """Where the beams of a planar scanner point, and which of their ranges count."""
    start_angle: float
    """The first beam's angle, in radians from x towards y, within 1e6. Default 0.0."""
    angle_step: float
    """The angle from a beam to the next, in radians, within 1e6; negative for a clockwise
    scanner. It must be set unless each beam's angle is given. Default 0.0."""
    min_range: float
    """A shorter range is no return, in metres. Default 0.0."""
    max_range: float
    """A longer range is no return, in metres. Default inf."""
    keep_non_finite: bool
    """Make a beam with no return a point of NaNs, so that indices match the beams. Otherwise it
    is left out. Default False."""

RANGES_PARAMS = Params(raw.lr_ranges_params, raw.lr_ranges_params_init, {}, {
    "start_angle": Keyword(kinds.Real(), 0.0, "The first beam's angle, in radians from x towards y, within 1e6."),
    "angle_step": Keyword(kinds.Real(), 0.0, "The angle from a beam to the next, in radians, within 1e6; negative for a clockwise scanner. It must be set unless each beam's angle is given."),
    "min_range": Keyword(kinds.Real(), 0.0, 'A shorter range is no return, in metres.'),
    "max_range": Keyword(kinds.Real(), float("inf"), 'A longer range is no return, in metres.'),
    "keep_non_finite": Keyword(kinds.Bool(), False, 'Make a beam with no return a point of NaNs, so that indices match the beams. Otherwise it is left out.'),
})

class KdtreeParams(TypedDict, total=False):
    """Settings for building a tree."""
    backend: Backend
    """Whose tree to build. The answers are the same. Default 'native'."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

KDTREE_PARAMS = Params(raw.lr_kdtree_params, raw.lr_kdtree_params_init, {'threads': 0}, {
    "backend": Keyword(BACKEND, 'native', 'Whose tree to build. The answers are the same.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class NearestParams(TypedDict, total=False):
    """Settings for finding the nearest points."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""
    max_distance: float
    """Points farther than this are not found, in metres. Smaller is faster. Default inf."""

NEAREST_PARAMS = Params(raw.lr_nearest_params, raw.lr_nearest_params_init, {'threads': 0}, {
    "k": Keyword(kinds.Integer(c.c_int32), 1, 'How many points to find for each query, at least 1.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "max_distance": Keyword(kinds.Real(), float("inf"), 'Points farther than this are not found, in metres. Smaller is faster.'),
})

class RadiusParams(TypedDict, total=False):
    """Settings for finding all points within a radius."""
    max_neighbors: int
    """Keep only this many of the nearest for each query. It bounds the memory. Default
    2147483647."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

RADIUS_PARAMS = Params(raw.lr_radius_params, raw.lr_radius_params_init, {'threads': 0}, {
    "radius": Keyword(kinds.Real(), 1.0, 'Points this close or closer are found, in metres.'),
    "max_neighbors": Keyword(kinds.Integer(c.c_int32), 2147483647, 'Keep only this many of the nearest for each query. It bounds the memory.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class VoxelParams(TypedDict, total=False):
    """Settings of the voxel filter."""
    min_points: int
    """Voxels with fewer points are dropped. Larger thins out sparse regions. Default 1."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

VOXEL_PARAMS = Params(raw.lr_voxel_params, raw.lr_voxel_params_init, {'threads': 0}, {
    "voxel_size": Keyword(kinds.Real(), 0.0, 'The side of a voxel, in metres; 0 = automatic. Larger leaves fewer points.'),
    "min_points": Keyword(kinds.Integer(c.c_int32), 1, 'Voxels with fewer points are dropped. Larger thins out sparse regions.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class CropParams(TypedDict, total=False):
    """The region to keep: the points within all of these limits, the limits included. Those on
    z alone crop by height, and with those on x and y, by a box."""
    min_range: float
    """The least distance from the viewpoint, in metres. It can cut out the vehicle. Default
    0.0."""
    max_range: float
    """The greatest distance from the viewpoint, in metres. Default inf."""
    min_x: float
    """The least x, in metres. Default -inf."""
    max_x: float
    """The greatest x, in metres. Default inf."""
    min_y: float
    """The least y, in metres. Default -inf."""
    max_y: float
    """The greatest y, in metres. Default inf."""
    min_z: float
    """The least z, in metres. Default -inf."""
    max_z: float
    """The greatest z, in metres. Default inf."""
    invert: bool
    """Remove the region and keep the rest. Default False."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

CROP_PARAMS = Params(raw.lr_crop_params, raw.lr_crop_params_init, {'threads': 0}, {
    "min_range": Keyword(kinds.Real(), 0.0, 'The least distance from the viewpoint, in metres. It can cut out the vehicle.'),
    "max_range": Keyword(kinds.Real(), float("inf"), 'The greatest distance from the viewpoint, in metres.'),
    "min_x": Keyword(kinds.Real(), float("-inf"), 'The least x, in metres.'),
    "max_x": Keyword(kinds.Real(), float("inf"), 'The greatest x, in metres.'),
    "min_y": Keyword(kinds.Real(), float("-inf"), 'The least y, in metres.'),
    "max_y": Keyword(kinds.Real(), float("inf"), 'The greatest y, in metres.'),
    "min_z": Keyword(kinds.Real(), float("-inf"), 'The least z, in metres.'),
    "max_z": Keyword(kinds.Real(), float("inf"), 'The greatest z, in metres.'),
    "invert": Keyword(kinds.Bool(), False, 'Remove the region and keep the rest.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class SampleParams(TypedDict, total=False):
    """Settings for drawing a sample of the points."""
    share: float
    """The share of the points to keep when `count` is 0, from 0 to 1. Default 0.1."""
    seed: int
    """Another seed draws another sample. Default 1."""
    neighbors: int
    """For normal-space: how many nearest points give a normal, from 3 to 256. Default 10."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

SAMPLE_PARAMS = Params(raw.lr_sample_params, raw.lr_sample_params_init, {'threads': 0}, {
    "method": Keyword(SAMPLING, 'random', 'How the points are chosen.'),
    "count": Keyword(kinds.Integer(c.c_int32), 0, 'How many points to keep; 0 = automatic, from `share`. A cloud with fewer keeps all.'),
    "share": Keyword(kinds.Real(), 0.1, 'The share of the points to keep when `count` is 0, from 0 to 1.'),
    "seed": Keyword(kinds.Integer(c.c_uint64), 1, 'Another seed draws another sample.'),
    "neighbors": Keyword(kinds.Integer(c.c_int32), 10, 'For normal-space: how many nearest points give a normal, from 3 to 256.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class DeskewParams(TypedDict, total=False):
    """How a sensor moved during its sweep, and how to tell when each point was measured."""
    instant: float
    """The instant that the points are moved to, from 0, the earliest point's, to 1, the
    latest's. Default 0.0."""
    timing: Timing
    """What says when each point was measured. Default 'field'."""
    time_unit: TimeUnit
    """The unit of the field. Default 'auto'."""
    start_azimuth_deg: float
    """With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360
    either way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0.0."""
    scan_period: float
    """How long a turn takes, for timing by azimuth or by shares, in seconds, up to 3600; 0 =
    automatic: 0.1. Default 0.0."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

DESKEW_PARAMS = Params(raw.lr_deskew_params, raw.lr_deskew_params_init, {'threads': 0}, {
    "velocity": Keyword(kinds.Array(c.c_double, (3,)), (0.0, 0.0, 0.0), "The velocity of the cloud's frame along its own axes, in metres a second, up to 1e9."),
    "angular_velocity": Keyword(kinds.Array(c.c_double, (3,)), (0.0, 0.0, 0.0), 'How fast it turns about its own axes, in radians a second, up to 1e9.'),
    "instant": Keyword(kinds.Real(), 0.0, "The instant that the points are moved to, from 0, the earliest point's, to 1, the latest's."),
    "timing": Keyword(TIMING, 'field', 'What says when each point was measured.'),
    "time_unit": Keyword(TIME_UNIT, 'auto', 'The unit of the field.'),
    "start_azimuth_deg": Keyword(kinds.Real(), 0.0, "With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360 either way; 0 = automatic: at the first point. KITTI's begin at 180."),
    "scan_period": Keyword(kinds.Real(), 0.0, 'How long a turn takes, for timing by azimuth or by shares, in seconds, up to 3600; 0 = automatic: 0.1.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class GroundParams(TypedDict, total=False):
    """Settings for finding the ground. The defaults suit streets, open country and rooms."""
    method: GroundMethod
    """How the ground is told from the rest. Default 'terrain'."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""
    up: npt.ArrayLike
    """Which way is up in the cloud's frame, at any length. Set it for a tilted or upside-down
    sensor. Default (0.0, 0.0, 1.0)."""
    cell_size: float
    """The side of a grid cell, in metres; 0 = automatic. Smaller follows rougher ground, and
    takes more low objects for ground. Default 0.0."""
    height_threshold: float
    """How far ground may stand above the ground around it, in metres; 0 = automatic. Larger
    takes in kerbs and grass, and more of the foot of each object. Default 0.0."""
    max_slope: float
    """The steepest ground, as rise over run, from 0.01 to 10. Larger climbs steeper banks, and
    onto more objects. Default 0.3."""

GROUND_PARAMS = Params(raw.lr_ground_params, raw.lr_ground_params_init, {'threads': 0}, {
    "method": Keyword(GROUND_METHOD, 'terrain', 'How the ground is told from the rest.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "up": Keyword(kinds.Array(c.c_double, (3,)), (0.0, 0.0, 1.0), "Which way is up in the cloud's frame, at any length. Set it for a tilted or upside-down sensor."),
    "cell_size": Keyword(kinds.Real(), 0.0, 'The side of a grid cell, in metres; 0 = automatic. Smaller follows rougher ground, and takes more low objects for ground.'),
    "height_threshold": Keyword(kinds.Real(), 0.0, 'How far ground may stand above the ground around it, in metres; 0 = automatic. Larger takes in kerbs and grass, and more of the foot of each object.'),
    "max_slope": Keyword(kinds.Real(), 0.3, 'The steepest ground, as rise over run, from 0.01 to 10. Larger climbs steeper banks, and onto more objects.'),
})

class StatisticalParams(TypedDict, total=False):
    """Settings of the statistical outlier filter."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

STATISTICAL_PARAMS = Params(raw.lr_statistical_params, raw.lr_statistical_params_init, {'threads': 0}, {
    "k": Keyword(kinds.Integer(c.c_int32), 50, "How many nearest other points a point's mean distance is taken over, from 1 to 1000. Larger finds larger clumps of strays, and is slower."),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "alpha": Keyword(kinds.Real(), 1.0, "How many standard deviations a point's mean distance may lie above the cloud's, within 1e9. Larger keeps more."),
})

class RadiusOutlierParams(TypedDict, total=False):
    """Settings of the radius outlier filter."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

RADIUS_OUTLIER_PARAMS = Params(raw.lr_radius_outlier_params, raw.lr_radius_outlier_params_init, {'threads': 0}, {
    "radius": Keyword(kinds.Real(), 0.0, 'Points this close or closer are neighbours, in metres; 0 = automatic. Larger keeps more.'),
    "min_neighbors": Keyword(kinds.Integer(c.c_int32), 5, 'A point with fewer neighbours, not counting itself, is an outlier.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class DbscanParams(TypedDict, total=False):
    """Settings of DBSCAN."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

DBSCAN_PARAMS = Params(raw.lr_dbscan_params, raw.lr_dbscan_params_init, {'threads': 0}, {
    "eps": Keyword(kinds.Real(), 1.0, 'Points this close or closer are neighbours, in metres; 0 = automatic. Larger joins nearby objects.'),
    "min_points": Keyword(kinds.Integer(c.c_int32), 10, 'A point with this many neighbours, itself included, is a core point. Larger makes more noise; 1 makes none.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class KmeansParams(TypedDict, total=False):
    """Settings of K-means."""
    start: KmeansStart
    """Where the centres are put at first. Default 'plus-plus'."""
    restarts: int
    """How often to start again, up to 1000; the run with the least inertia is kept. More is
    slower and surer. Default 9."""
    max_iterations: int
    """The most steps of one run, from 1 to 100000. Fewer is faster and rougher. Default 300."""
    seed: int
    """Chooses the starts. Default 1."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

KMEANS_PARAMS = Params(raw.lr_kmeans_params, raw.lr_kmeans_params_init, {'threads': 0}, {
    "k": Keyword(kinds.Integer(c.c_int32), 3, 'The number of clusters, from 1 to 4096.'),
    "start": Keyword(KMEANS_START, 'plus-plus', 'Where the centres are put at first.'),
    "restarts": Keyword(kinds.Integer(c.c_int32), 9, 'How often to start again, up to 1000; the run with the least inertia is kept. More is slower and surer.'),
    "max_iterations": Keyword(kinds.Integer(c.c_int32), 300, 'The most steps of one run, from 1 to 100000. Fewer is faster and rougher.'),
    "seed": Keyword(kinds.Integer(c.c_uint64), 1, 'Chooses the starts.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class SurfaceParams(TypedDict, total=False):
    """Settings for describing the surface around each point."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

SURFACE_PARAMS = Params(raw.lr_surface_params, raw.lr_surface_params_init, {'threads': 0}, {
    "neighbors": Keyword(kinds.Integer(c.c_int32), 10, "How many nearest points, itself included, describe a point's surface, from 3 to 256. More smooths noise and blurs edges."),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class DescriptorParams(TypedDict, total=False):
    """Settings for computing descriptors."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""
    neighbors: int
    """How many nearest points, itself included, a point's normal is estimated from, from 3 to
    256. More smooths noise and blurs edges. Default 10."""

DESCRIPTOR_PARAMS = Params(raw.lr_descriptor_params, raw.lr_descriptor_params_init, {'threads': 0}, {
    "descriptor": Keyword(DESCRIPTOR, 'fpfh', 'Which histogram to compute.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "radius": Keyword(kinds.Real(), 0.0, 'Points this close are neighbours, in metres; 0 = automatic. Larger is more distinctive and slower. Descriptors that are to be matched need the same.'),
    "neighbors": Keyword(kinds.Integer(c.c_int32), 10, "How many nearest points, itself included, a point's normal is estimated from, from 3 to 256. More smooths noise and blurs edges."),
})

class KeypointParams(TypedDict, total=False):
    """Settings for finding keypoints."""
    neighbors: int
    """How many nearest points, itself included, a point's variation and any estimated normal
    are taken from, from 3 to 256. More finds broader features. Default 10."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""
    min_angle_deg: float
    """A point that varies less is not taken, in degrees, up to 90. Default 0.0."""

KEYPOINT_PARAMS = Params(raw.lr_keypoint_params, raw.lr_keypoint_params_init, {'threads': 0}, {
    "neighbors": Keyword(kinds.Integer(c.c_int32), 10, "How many nearest points, itself included, a point's variation and any estimated normal are taken from, from 3 to 256. More finds broader features."),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "share": Keyword(kinds.Real(), 0.3, 'The largest share of the usable points to take, up to 1: those that vary most. At 1, `min_angle_deg` alone decides.'),
    "min_angle_deg": Keyword(kinds.Real(), 0.0, 'A point that varies less is not taken, in degrees, up to 90.'),
})

class MatchParams(TypedDict, total=False):
    """Settings for matching descriptors."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""
    mutual: bool
    """Keep a match only if the source row is also that target row's nearest. It needs a `k` of
    1. Default False."""

MATCH_PARAMS = Params(raw.lr_match_params, raw.lr_match_params_init, {'threads': 0}, {
    "k": Keyword(kinds.Integer(c.c_int32), 1, 'How many target rows to find for each source row, from 1 to 256.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "mutual": Keyword(kinds.Bool(), False, "Keep a match only if the source row is also that target row's nearest. It needs a `k` of 1."),
})

class PipelineParams(TypedDict, total=False):
    """Settings of a pipeline."""
    threads: int
    """Threads for all stages, up to 1024; 0 = every CPU that the process may use. A stage's own
    `threads` is not used. Default 0."""

PIPELINE_PARAMS = Params(raw.lr_pipeline_params, raw.lr_pipeline_params_init, {'threads': 0}, {
    "threads": Keyword(kinds.Integer(c.c_int32), 0, "Threads for all stages, up to 1024; 0 = every CPU that the process may use. A stage's own `threads` is not used."),
})

class RegistrationParams(TypedDict, total=False):
    """Settings of a registration. The defaults suit anything from a small object to a
    street."""
    coarse: Coarse
    """How the start of the refinement is found. Default 'auto'."""
    downsample: bool
    """Reduce both clouds to voxel centroids first. Without it every point is used. Default
    True."""
    max_distance: float
    """The maximum correspondence distance, in metres; 0 = automatic. Larger recovers from a
    worse guess and admits more outliers. It does not limit matching to cells. Default 0.0."""
    neighbors: int
    """How many nearest points, itself included, describe a point's surface, from 3 to 256. More
    smooths noise and blurs edges. Default 10."""
    robust: Robust
    """The robust kernel, by which outliers lose weight. Default 'cauchy'."""
    robust_scale: float
    """The residual at which correspondences start to lose weight, in metres; 0 = automatic.
    Smaller rejects more, and takes more iterations. Default 0.0."""
    tolerance: float
    """A step that moves a typical point by less than this ends the refinement, in metres; 0 =
    automatic. Smaller takes more iterations. Default 0.0."""
    max_iterations: int
    """The most steps to take, up to 100000. Reaching it is never trusted. Default 100."""
    lock: Iterable[Dof] | str
    """The degrees of freedom that keep the guess's value exactly, through the search too.
    Default ()."""
    warm_up: bool
    """Take the first steps on a sample of the source, with a wider correspondence distance and
    robust scale. It is faster and recovers from a worse guess. Default True."""
    hold_weak_directions: bool
    """Keep the start along degenerate directions, which the scene does not determine. Otherwise
    noise decides them. Default True."""
    time_budget: float
    """No step starts later than this after lr_registration_align() is called, in seconds. The
    source's preparation and the verdict always run, and a search that has begun proposes its
    starts. Default inf."""
    prefer_flat: bool
    """Give less weight to points whose neighbours do not form a flat patch: foliage, edges and
    lone scan lines, which pull the pose towards the scan pattern. Not for the point-to-point
    methods. Default True."""
    preprocess: Preprocess
    """What is done to both clouds first, after any pipeline that was set. Default 'none'."""
    cell_size: float
    """The side of the target's cells for `vgicp` and `ndt`, in metres; 0 = automatic. Larger
    recovers from a worse guess and is less exact. Default 0.0."""
    max_normal_angle_deg: float
    """`normal-icp` drops correspondences whose normals differ by more than this, in degrees, up
    to 90. Smaller needs a better guess. Default 30.0."""
    feature_share: float
    """The share of the points that `feature-icp` takes as feature points, up to 1. Smaller is
    faster and less steady. Default 0.3."""
    search_voxel_size: float
    """The side of the voxels that `sac-ia` and `robust` search on, in metres; 0 = automatic,
    with up to three sizes. Smaller is slower, and finds a smaller overlap. Default 0.0."""
    feature_radius: float
    """The radius of their descriptors, in metres; 0 = automatic. Larger is more distinctive,
    and suffers more from occlusion. Default 0.0."""
    descriptor: Descriptor
    """The descriptor that `sac-ia` matches. Default 'fpfh'."""
    draws: int
    """The number of samples that `sac-ia` draws, up to 10000000. More is slower and surer.
    Default 1000."""
    seed: int
    """Chooses the random draws. Default 1."""
    min_confidence: float
    """The least `confidence` that is trusted, up to 1. Lower trusts more poses, and more wrong
    ones. Default 0.93."""
    min_range: float
    """Points nearer to their cloud's viewpoint are left out, in metres. It cuts out the vehicle
    that carries the sensor. Default 0.0."""
    self_filter: bool
    """Look for a body that has moved with the sensor, and register again without it. Default
    True."""

REGISTRATION_PARAMS = Params(raw.lr_registration_params, raw.lr_registration_params_init, {'threads': 0}, {
    "method": Keyword(METHOD, 'gicp', 'What the refinement minimises.'),
    "coarse": Keyword(COARSE, 'auto', 'How the start of the refinement is found.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "downsample": Keyword(kinds.Bool(), True, 'Reduce both clouds to voxel centroids first. Without it every point is used.'),
    "voxel_size": Keyword(kinds.Real(), 0.0, 'The side of a voxel, in metres; 0 = automatic. Larger is faster and less exact.'),
    "max_distance": Keyword(kinds.Real(), 0.0, 'The maximum correspondence distance, in metres; 0 = automatic. Larger recovers from a worse guess and admits more outliers. It does not limit matching to cells.'),
    "neighbors": Keyword(kinds.Integer(c.c_int32), 10, "How many nearest points, itself included, describe a point's surface, from 3 to 256. More smooths noise and blurs edges."),
    "robust": Keyword(ROBUST, 'cauchy', 'The robust kernel, by which outliers lose weight.'),
    "robust_scale": Keyword(kinds.Real(), 0.0, 'The residual at which correspondences start to lose weight, in metres; 0 = automatic. Smaller rejects more, and takes more iterations.'),
    "tolerance": Keyword(kinds.Real(), 0.0, 'A step that moves a typical point by less than this ends the refinement, in metres; 0 = automatic. Smaller takes more iterations.'),
    "max_iterations": Keyword(kinds.Integer(c.c_int32), 100, 'The most steps to take, up to 100000. Reaching it is never trusted.'),
    "lock": Keyword(DOF_FLAGS, (), "The degrees of freedom that keep the guess's value exactly, through the search too."),
    "warm_up": Keyword(kinds.Bool(), True, 'Take the first steps on a sample of the source, with a wider correspondence distance and robust scale. It is faster and recovers from a worse guess.'),
    "hold_weak_directions": Keyword(kinds.Bool(), True, 'Keep the start along degenerate directions, which the scene does not determine. Otherwise noise decides them.'),
    "time_budget": Keyword(kinds.Real(), float("inf"), "No step starts later than this after lr_registration_align() is called, in seconds. The source's preparation and the verdict always run, and a search that has begun proposes its starts."),
    "prefer_flat": Keyword(kinds.Bool(), True, 'Give less weight to points whose neighbours do not form a flat patch: foliage, edges and lone scan lines, which pull the pose towards the scan pattern. Not for the point-to-point methods.'),
    "preprocess": Keyword(PREPROCESS, 'none', 'What is done to both clouds first, after any pipeline that was set.'),
    "cell_size": Keyword(kinds.Real(), 0.0, "The side of the target's cells for `vgicp` and `ndt`, in metres; 0 = automatic. Larger recovers from a worse guess and is less exact."),
    "max_normal_angle_deg": Keyword(kinds.Real(), 30.0, '`normal-icp` drops correspondences whose normals differ by more than this, in degrees, up to 90. Smaller needs a better guess.'),
    "feature_share": Keyword(kinds.Real(), 0.3, 'The share of the points that `feature-icp` takes as feature points, up to 1. Smaller is faster and less steady.'),
    "search_voxel_size": Keyword(kinds.Real(), 0.0, 'The side of the voxels that `sac-ia` and `robust` search on, in metres; 0 = automatic, with up to three sizes. Smaller is slower, and finds a smaller overlap.'),
    "feature_radius": Keyword(kinds.Real(), 0.0, 'The radius of their descriptors, in metres; 0 = automatic. Larger is more distinctive, and suffers more from occlusion.'),
    "descriptor": Keyword(DESCRIPTOR, 'fpfh', 'The descriptor that `sac-ia` matches.'),
    "draws": Keyword(kinds.Integer(c.c_int32), 1000, 'The number of samples that `sac-ia` draws, up to 10000000. More is slower and surer.'),
    "seed": Keyword(kinds.Integer(c.c_uint64), 1, 'Chooses the random draws.'),
    "min_confidence": Keyword(kinds.Real(), 0.93, 'The least `confidence` that is trusted, up to 1. Lower trusts more poses, and more wrong ones.'),
    "min_range": Keyword(kinds.Real(), 0.0, "Points nearer to their cloud's viewpoint are left out, in metres. It cuts out the vehicle that carries the sensor."),
    "self_filter": Keyword(kinds.Bool(), True, 'Look for a body that has moved with the sensor, and register again without it.'),
})

class Registration2dParams(TypedDict, total=False):
    """Settings of a registration in the plane."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""
    voxel_size: float
    """Points are merged to this spacing along a wall, in metres; 0 = automatic. Larger forgives
    more noise, and misses finer detail. Default 0.0."""
    max_distance: float
    """Points farther apart are not paired, in metres; 0 = automatic, which for the point-to-
    point methods is no limit. Larger recovers from a worse start. Default 0.0."""
    tolerance: float
    """A step that moves a typical point by less than this ends the refinement, in metres; 0 =
    automatic. Smaller takes more iterations. Default 0.0."""
    search_voxel_size: float
    """The side of the cells that `auto` searches on, in metres; 0 = automatic. Smaller is
    slower. It is widened if the target would span over 2048. Default 0.0."""
    search_distance: float
    """How far `auto` searches from the guess or the identity, along x and along y, in metres.
    Smaller is faster, and rules out distant rivals. Default inf."""
    search_angle_deg: float
    """How far it turns from there either way, in degrees, up to 180. Default 180.0."""
    max_iterations: int
    """The most steps from one start, up to 100000. Reaching it is never trusted. Default
    100."""
    clusters: int
    """The K of `kicp` and `t-kicp`, from 1 to 64. Default 3."""
    restarts: int
    """How often their K-means starts again, up to 1000. More is slower and steadier. Default
    9."""
    seed: int
    """Chooses the starts of their K-means. Default 1."""

REGISTRATION_2D_PARAMS = Params(raw.lr_registration_2d_params, raw.lr_registration_2d_params_init, {'threads': 0}, {
    "method": Keyword(METHOD_2D, 'auto', 'How the pose is found.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "voxel_size": Keyword(kinds.Real(), 0.0, 'Points are merged to this spacing along a wall, in metres; 0 = automatic. Larger forgives more noise, and misses finer detail.'),
    "max_distance": Keyword(kinds.Real(), 0.0, 'Points farther apart are not paired, in metres; 0 = automatic, which for the point-to-point methods is no limit. Larger recovers from a worse start.'),
    "tolerance": Keyword(kinds.Real(), 0.0, 'A step that moves a typical point by less than this ends the refinement, in metres; 0 = automatic. Smaller takes more iterations.'),
    "search_voxel_size": Keyword(kinds.Real(), 0.0, 'The side of the cells that `auto` searches on, in metres; 0 = automatic. Smaller is slower. It is widened if the target would span over 2048.'),
    "search_distance": Keyword(kinds.Real(), float("inf"), 'How far `auto` searches from the guess or the identity, along x and along y, in metres. Smaller is faster, and rules out distant rivals.'),
    "search_angle_deg": Keyword(kinds.Real(), 180.0, 'How far it turns from there either way, in degrees, up to 180.'),
    "max_iterations": Keyword(kinds.Integer(c.c_int32), 100, 'The most steps from one start, up to 100000. Reaching it is never trusted.'),
    "clusters": Keyword(kinds.Integer(c.c_int32), 3, 'The K of `kicp` and `t-kicp`, from 1 to 64.'),
    "restarts": Keyword(kinds.Integer(c.c_int32), 9, 'How often their K-means starts again, up to 1000. More is slower and steadier.'),
    "seed": Keyword(kinds.Integer(c.c_uint64), 1, 'Chooses the starts of their K-means.'),
})

class CalibrationParams(TypedDict, total=False):
    """Settings of a calibration."""
    up: npt.ArrayLike
    """Roughly which way is up in the scans' frame, at any length. Set it for a sensor that is
    upside down or on its side. Default (0.0, 0.0, 1.0)."""
    max_tilt_deg: float
    """The ground's normal is at most this far from `up`, in degrees, from 1 to 90. Smaller
    rules out more walls. Default 60.0."""
    level_method: LevelMethod
    """How the tilt is taken from the ground's points. Default 'closed-form'."""
    yaw_method: YawMethod
    """What the yaw is taken from. With `none`, the verdict is on the ground alone. Default
    'auto'."""
    min_pole_height: float
    """A pole is looked for from this height above the ground, in metres, from 0 to 100. Raise
    it above a pole's foot. Default 0.3."""
    max_pole_height: float
    """A pole is looked for up to this height, in metres, up to 100. Lower it below signs,
    crowns and ceilings. Default 2.2."""
    seed: int
    """Chooses the random draws. Default 1."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

CALIBRATION_PARAMS = Params(raw.lr_calibration_params, raw.lr_calibration_params_init, {'threads': 0}, {
    "up": Keyword(kinds.Array(c.c_double, (3,)), (0.0, 0.0, 1.0), "Roughly which way is up in the scans' frame, at any length. Set it for a sensor that is upside down or on its side."),
    "max_tilt_deg": Keyword(kinds.Real(), 60.0, "The ground's normal is at most this far from `up`, in degrees, from 1 to 90. Smaller rules out more walls."),
    "level_method": Keyword(LEVEL_METHOD, 'closed-form', "How the tilt is taken from the ground's points."),
    "yaw_method": Keyword(YAW_METHOD, 'auto', 'What the yaw is taken from. With `none`, the verdict is on the ground alone.'),
    "min_pole_height": Keyword(kinds.Real(), 0.3, "A pole is looked for from this height above the ground, in metres, from 0 to 100. Raise it above a pole's foot."),
    "max_pole_height": Keyword(kinds.Real(), 2.2, 'A pole is looked for up to this height, in metres, up to 100. Lower it below signs, crowns and ceilings.'),
    "seed": Keyword(kinds.Integer(c.c_uint64), 1, 'Chooses the random draws.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class SwarmParams(TypedDict, total=False):
    """Settings of the particle swarm. The defaults are the paper's tuned ones; its first were
    40 particles, 200 iterations and a tolerance of 1e-5."""
    particles: int
    """The number of particles, from 1 to 1000. More is slower and surer. Default 60."""
    max_iterations: int
    """The most steps to take, from 1 to 100000. Fewer is faster and rougher. Default 500."""
    tolerance: float
    """A levelness below this ends the search, from 0 to 1. Smaller takes more iterations.
    Default 1e-08."""
    inertia: float
    """The share of its speed that a particle keeps, from 0 to 1. Larger roams more. Default
    0.6."""
    own_pull: float
    """The pull to a particle's own best place, c1, from 0 to 10. Default 2.0."""
    swarm_pull: float
    """The pull to the swarm's best place, c2, from 0 to 10. Default 2.0."""
    max_speed: float
    """The longest step in each angle, in radians, from 0 to 10. Default 0.8."""
    seed: int
    """Chooses the starts and the steps. Default 1."""

SWARM_PARAMS = Params(raw.lr_swarm_params, raw.lr_swarm_params_init, {}, {
    "particles": Keyword(kinds.Integer(c.c_int32), 60, 'The number of particles, from 1 to 1000. More is slower and surer.'),
    "max_iterations": Keyword(kinds.Integer(c.c_int32), 500, 'The most steps to take, from 1 to 100000. Fewer is faster and rougher.'),
    "tolerance": Keyword(kinds.Real(), 1e-08, 'A levelness below this ends the search, from 0 to 1. Smaller takes more iterations.'),
    "inertia": Keyword(kinds.Real(), 0.6, 'The share of its speed that a particle keeps, from 0 to 1. Larger roams more.'),
    "own_pull": Keyword(kinds.Real(), 2.0, "The pull to a particle's own best place, c1, from 0 to 10."),
    "swarm_pull": Keyword(kinds.Real(), 2.0, "The pull to the swarm's best place, c2, from 0 to 10."),
    "max_speed": Keyword(kinds.Real(), 0.8, 'The longest step in each angle, in radians, from 0 to 10.'),
    "seed": Keyword(kinds.Integer(c.c_uint64), 1, 'Chooses the starts and the steps.'),
})

class ComparisonParams(TypedDict, total=False):
    """Settings for comparing a trajectory with a reference."""
    association: Association
    """How each estimated pose finds its reference pose. Default 'auto'."""
    alignment: Alignment
    """How the two worlds are brought together. It does not change the drift. Default
    'rigid'."""
    max_gap: float
    """The longest gap in the reference to interpolate across, in seconds. Poses in a longer one
    are left out. Default 1.5."""
    segment_length: float
    """Drift is measured over segments of 1 to 8 times this length, in metres; 0 = automatic:
    KITTI's 100, or a tenth of a drive under 1 km. Default 0.0."""

COMPARISON_PARAMS = Params(raw.lr_comparison_params, raw.lr_comparison_params_init, {}, {
    "association": Keyword(ASSOCIATION, 'auto', 'How each estimated pose finds its reference pose.'),
    "alignment": Keyword(ALIGNMENT, 'rigid', 'How the two worlds are brought together. It does not change the drift.'),
    "max_gap": Keyword(kinds.Real(), 1.5, 'The longest gap in the reference to interpolate across, in seconds. Poses in a longer one are left out.'),
    "segment_length": Keyword(kinds.Real(), 0.0, "Drift is measured over segments of 1 to 8 times this length, in metres; 0 = automatic: KITTI's 100, or a tenth of a drive under 1 km."),
})

class PoseGraphParams(TypedDict, total=False):
    """Settings of a pose graph."""
    planar: bool
    """Solve for x, y and yaw only. Transforms are 4x4 all the same, and must keep to the plane
    z = 0. Default False."""
    robust: bool
    """Reject the doubtful edges that the others contradict. Otherwise all edges are solved by
    least squares. Default True."""
    max_chi_square: float
    """A doubtful edge whose chi-square stays above this is rejected, from 0 to 1e12; 0 =
    automatic: what one true edge in a million exceeds. Raise it for covariances that are too
    small. Default 0.0."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

POSE_GRAPH_PARAMS = Params(raw.lr_pose_graph_params, raw.lr_pose_graph_params_init, {'threads': 0}, {
    "planar": Keyword(kinds.Bool(), False, 'Solve for x, y and yaw only. Transforms are 4x4 all the same, and must keep to the plane z = 0.'),
    "robust": Keyword(kinds.Bool(), True, 'Reject the doubtful edges that the others contradict. Otherwise all edges are solved by least squares.'),
    "max_chi_square": Keyword(kinds.Real(), 0.0, 'A doubtful edge whose chi-square stays above this is rejected, from 0 to 1e12; 0 = automatic: what one true edge in a million exceeds. Raise it for covariances that are too small.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class MultiwayParams(TypedDict, total=False):
    """Settings of the multiway registration."""
    voxel_size: float
    """The side of the voxels that scans are registered on, in metres; 0 = automatic, for each
    scan. Larger is faster and less exact. Default 0.0."""
    min_confidence: float
    """The least `confidence` of a pair that may join two scans, up to 1. Lower places more
    scans, and more of them wrongly. Default 0.93."""
    max_failed_searches: int
    """How many searches for a scan's place may fail before it is left out, from 1 to 4096. A
    group of n scans gets the square root of n times as many. More is slower, and finds a
    smaller overlap. Default 12."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

MULTIWAY_PARAMS = Params(raw.lr_multiway_params, raw.lr_multiway_params_init, {'threads': 0}, {
    "voxel_size": Keyword(kinds.Real(), 0.0, 'The side of the voxels that scans are registered on, in metres; 0 = automatic, for each scan. Larger is faster and less exact.'),
    "min_confidence": Keyword(kinds.Real(), 0.93, 'The least `confidence` of a pair that may join two scans, up to 1. Lower places more scans, and more of them wrongly.'),
    "max_failed_searches": Keyword(kinds.Integer(c.c_int32), 12, "How many searches for a scan's place may fail before it is left out, from 1 to 4096. A group of n scans gets the square root of n times as many. More is slower, and finds a smaller overlap."),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class OdometryParams(TypedDict, total=False):
    """Settings of an odometry. The defaults suit rooms and streets, with 16 beams or more."""
    min_range: float
    """Nearer points are left out, in metres. It can cut out the vehicle. Default 0.0."""
    max_range: float
    """Farther points are left out, in metres. Default inf."""
    scan_period: float
    """The usual time from one scan to the next, in seconds, up to 3600; 0 = automatic: from the
    times of the scans or of their points, else 0.1. Default 0.0."""
    instant: float
    """The instant of each sweep that the pose is given for, from 0, the earliest point's, to 1,
    the latest's. Default 0.0."""
    start_azimuth_deg: float
    """With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360
    either way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0.0."""
    map_voxel_size: float
    """The side of the global map's voxels, in metres; 0 = automatic: half the first scan's.
    Default 0.0."""
    deskew: bool
    """Undo the motion during each sweep whose points are timed. Turn it off for scans that are
    deskewed already but still have their times. Default True."""
    timing: Timing
    """What says when each point was measured. Default 'field'."""
    time_unit: TimeUnit
    """The unit of the field. Default 'auto'."""
    search: bool
    """Search the local map for a scan that does not fit where it was expected. That takes
    several times as long as a usual scan. Default True."""
    max_local_points: int
    """The most points of the local map, up to 1e9; 0 = automatic. It forgets those seen longest
    ago, but always holds one scan. More drifts less and is slower. Default 0."""
    keep_map: bool
    """Also merge the whole drive into one map, for lr_odometry_get_map(). Default False."""
    max_map_points: int
    """The most points of the global map, from 1000 to 1e9. Its voxels double in size whenever
    it would have more. A point takes up to 200 bytes. Default 4000000."""
    elevation_offset_deg: float
    """Raises every point's elevation, as seen from the cloud's viewpoint, by so many degrees,
    up to 10 either way. It corrects a sensor whose beams all point too high or too low. KITTI's
    needs 0.205. Default 0.0."""
    level: bool
    """Turn the world so that its z axis points up, once an IMU has shown gravity. Default
    False."""

ODOMETRY_PARAMS = Params(raw.lr_odometry_params, raw.lr_odometry_params_init, {'threads': 0}, {
    "voxel_size": Keyword(kinds.Real(), 0.0, 'The side of a voxel, in metres; 0 = automatic, following the size of the scene. Larger is faster and less exact.'),
    "min_range": Keyword(kinds.Real(), 0.0, 'Nearer points are left out, in metres. It can cut out the vehicle.'),
    "max_range": Keyword(kinds.Real(), float("inf"), 'Farther points are left out, in metres.'),
    "scan_period": Keyword(kinds.Real(), 0.0, 'The usual time from one scan to the next, in seconds, up to 3600; 0 = automatic: from the times of the scans or of their points, else 0.1.'),
    "instant": Keyword(kinds.Real(), 0.0, "The instant of each sweep that the pose is given for, from 0, the earliest point's, to 1, the latest's."),
    "start_azimuth_deg": Keyword(kinds.Real(), 0.0, "With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360 either way; 0 = automatic: at the first point. KITTI's begin at 180."),
    "map_voxel_size": Keyword(kinds.Real(), 0.0, "The side of the global map's voxels, in metres; 0 = automatic: half the first scan's."),
    "deskew": Keyword(kinds.Bool(), True, 'Undo the motion during each sweep whose points are timed. Turn it off for scans that are deskewed already but still have their times.'),
    "timing": Keyword(TIMING, 'field', 'What says when each point was measured.'),
    "time_unit": Keyword(TIME_UNIT, 'auto', 'The unit of the field.'),
    "search": Keyword(kinds.Bool(), True, 'Search the local map for a scan that does not fit where it was expected. That takes several times as long as a usual scan.'),
    "max_local_points": Keyword(kinds.Integer(c.c_int32), 0, 'The most points of the local map, up to 1e9; 0 = automatic. It forgets those seen longest ago, but always holds one scan. More drifts less and is slower.'),
    "keep_map": Keyword(kinds.Bool(), False, 'Also merge the whole drive into one map, for lr_odometry_get_map().'),
    "max_map_points": Keyword(kinds.Integer(c.c_int32), 4000000, 'The most points of the global map, from 1000 to 1e9. Its voxels double in size whenever it would have more. A point takes up to 200 bytes.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
    "elevation_offset_deg": Keyword(kinds.Real(), 0.0, "Raises every point's elevation, as seen from the cloud's viewpoint, by so many degrees, up to 10 either way. It corrects a sensor whose beams all point too high or too low. KITTI's needs 0.205."),
    "level": Keyword(kinds.Bool(), False, 'Turn the world so that its z axis points up, once an IMU has shown gravity.'),
})

class MapperParams(TypedDict, total=False):
    """Settings of a mapper, besides those of its odometry."""
    close_loops: bool
    """Recognise places that were seen before, correct the drift since, and join drives. Default
    True."""
    remove_moving: bool
    """Leave out of the map what other scans saw through, such as the trails of moving cars. It
    takes longer, and thins foliage a little. Default False."""
    dense: bool
    """Make the map of all points, with their mean `intensity`, and not of the odometry's
    voxels. It takes about twice as long, and suits a small `map_voxel_size`. Default False."""
    keep_revisits: bool
    """Keep the points of a submap even if earlier ones show nearly all that it saw. Memory then
    grows with the way driven. Default False."""

MAPPER_PARAMS = Params(raw.lr_mapper_params, raw.lr_mapper_params_init, {}, {
    "close_loops": Keyword(kinds.Bool(), True, 'Recognise places that were seen before, correct the drift since, and join drives.'),
    "remove_moving": Keyword(kinds.Bool(), False, 'Leave out of the map what other scans saw through, such as the trails of moving cars. It takes longer, and thins foliage a little.'),
    "dense": Keyword(kinds.Bool(), False, "Make the map of all points, with their mean `intensity`, and not of the odometry's voxels. It takes about twice as long, and suits a small `map_voxel_size`."),
    "keep_revisits": Keyword(kinds.Bool(), False, 'Keep the points of a submap even if earlier ones show nearly all that it saw. Memory then grows with the way driven.'),
})

class Mapper2dParams(TypedDict, total=False):
    """Settings of a mapper."""
    voxel_size: float
    """The spacing of the points that are matched, in metres; 0 = automatic. All tolerances
    follow it. Larger is faster and less exact. Default 0.0."""
    min_range: float
    """Nearer returns are ignored, in metres. It can cut out the robot. Default 0.0."""
    max_range: float
    """Returns from farther away are ignored, in metres, as are those beyond 100 times a scan's
    median range. A range that the scanner writes for no return is recognised once it has made
    an arc of 12 degrees. Default inf."""
    deskew: bool
    """Undo the motion during each sweep whose points have times, as lr_deskew() finds them. The
    pose is then that of the earliest point. Default True."""
    close_loops: bool
    """Recognise places that were seen before, and correct the drift since. Default True."""
    threads: int
    """Threads to use, up to 1024; 0 = every CPU that the process may use. Default 0."""

MAPPER_2D_PARAMS = Params(raw.lr_mapper_2d_params, raw.lr_mapper_2d_params_init, {'threads': 0}, {
    "voxel_size": Keyword(kinds.Real(), 0.0, 'The spacing of the points that are matched, in metres; 0 = automatic. All tolerances follow it. Larger is faster and less exact.'),
    "min_range": Keyword(kinds.Real(), 0.0, 'Nearer returns are ignored, in metres. It can cut out the robot.'),
    "max_range": Keyword(kinds.Real(), float("inf"), "Returns from farther away are ignored, in metres, as are those beyond 100 times a scan's median range. A range that the scanner writes for no return is recognised once it has made an arc of 12 degrees."),
    "deskew": Keyword(kinds.Bool(), True, 'Undo the motion during each sweep whose points have times, as lr_deskew() finds them. The pose is then that of the earliest point.'),
    "close_loops": Keyword(kinds.Bool(), True, 'Recognise places that were seen before, and correct the drift since.'),
    "threads": Keyword(kinds.Integer(c.c_int32), 0, 'Threads to use, up to 1024; 0 = every CPU that the process may use.'),
})

class OccupancyGridParams(TypedDict, total=False):
    """Settings for drawing a floor plan."""
    cell_size: float
    """The side of a cell, in metres; 0 = automatic, which is 0.05 in most buildings. A grid has
    at most 2^27 cells. Default 0.0."""
    occupied_share: float
    """A cell is occupied if at least this share of the keyframes that saw it had a return in
    it, from 0 to 1. Larger removes more of what moved, and of thin things. Default 0.25."""

OCCUPANCY_GRID_PARAMS = Params(raw.lr_occupancy_grid_params, raw.lr_occupancy_grid_params_init, {}, {
    "cell_size": Keyword(kinds.Real(), 0.0, 'The side of a cell, in metres; 0 = automatic, which is 0.05 in most buildings. A grid has at most 2^27 cells.'),
    "occupied_share": Keyword(kinds.Real(), 0.25, 'A cell is occupied if at least this share of the keyframes that saw it had a return in it, from 0 to 1. Larger removes more of what moved, and of thin things.'),
})

class SimulatorParams(TypedDict, total=False):
    """Settings of a simulation."""
    sensor: Sensor
    """Whose beam pattern to cast. Default 'hdl64'."""
    seed: int
    """Chooses the scene's layout, the drive and the noise. Default 1."""
    range_noise: float
    """The standard deviation of a range, in metres, up to 1. Default 0.02."""
    sensor_height: float
    """The sensor's height above the floor, in metres: from 0.05 up to 3.1 in the room, 2.7 in
    the corridor and the hallway, 2.2 in the stairwell and the offices, 6 in either tunnel, else
    100. Default 1.73."""
    speed: float
    """The drive's speed, in metres a second, up to 1000; 0 = automatic: 10 on roads and in
    tunnels, 8 in towns, 2 in the yards, 0.8 in the offices, 0.7 on stairs, else 1.2. Default
    0.0."""
    scan_period: float
    """The time from one scan to the next, in seconds, from 1e-6 to 3600, in which the sensor
    turns once. It leaves a spinning sensor's beam pattern as it is. Default 0.1."""
    sensor_x: float
    """How far the sensor is ahead of the vehicle's origin, in metres, within 100. Default
    0.0."""
    sensor_y: float
    """How far the sensor is left of the vehicle's origin, in metres, within 100. Default
    0.0."""
    sensor_roll_deg: float
    """The mount's roll, in degrees, within 360. As in ROS, the rotation of T_vehicle_sensor is
    Rz(yaw) Ry(pitch) Rx(roll). Default 0.0."""
    sensor_pitch_deg: float
    """The mount's pitch, in degrees, within 360. Positive looks down. Default 0.0."""
    sensor_yaw_deg: float
    """The mount's yaw, in degrees, within 360. Positive looks left. Default 0.0."""
    sway: float
    """Scales the vehicle's weaving and rocking, from 0 (none) to 1. Default 1.0."""
    turn_radius: float
    """Bends the scene's route into a circle of this radius, in metres: from 1 to 1e6, negative
    to the right; 0 = automatic: 3 in the room, else straight. Towns, the offices and the
    stairwell take only 0. Default 0.0."""
    turn_rate: float
    """How fast the vehicle turns on the spot at a waypoint, in radians a second, from 0.001 to
    100. Default 0.5."""
    dropout: float
    """The share of the returns that are lost at random, from 0 to 1. Default 0.0."""
    odometry_noise: float
    """The wheel odometry's relative error in distances and turns, up to 0.2. Default 0.01."""
    standing: bool
    """The vehicle stays where it starts. Default False."""
    moving_objects: bool
    """Adds the scene's traffic: cars, cyclists or walkers, labelled as moving. Default
    False."""
    sweep_motion: bool
    """The vehicle and the traffic move on while the sensor turns, which skews a scan. Its
    points get the field time. Default False."""
    hand_held: bool
    """A walker carries the sensor, which bobs and wobbles with each step, as far as `sway`
    says. The automatic speed is then at most 1.2. Default False."""
    town_blocks: int
    """The drive through a town keeps to a square of this many blocks a side, from 1 to 50.
    Fewer bring it back to a street sooner. Default 4."""
    swing_rate_deg: float
    """Swings the sensor to and fro about all its axes, mostly the vertical, at up to this many
    degrees a second, up to 1000. The swing builds up over the first 2 seconds. Default 0.0."""
    camber: float
    """How a town's streets fall from the middle to the kerbs, in metres a metre, up to 0.06.
    Default 0.02."""
    road_width: float
    """The width of a country road, in metres, from 2 to 30; 0 = automatic: from 3 to 8, by the
    seed. Default 0.0."""
    slope_deg: float
    """The slope of a country road's ditches or banks, in degrees, from 1 to 60; 0 = automatic:
    from 15 to 30, by the seed. Default 0.0."""
    imu_rate: float
    """The IMU's readings a second, from 1 to 10000. Default 200.0."""
    imu_x: float
    """Where the IMU is along the sensor's x, in metres, within 100. Default 0.0."""
    imu_y: float
    """Where the IMU is along the sensor's y, in metres, within 100. Default 0.0."""
    imu_z: float
    """Where the IMU is along the sensor's z, in metres, within 100. Default 0.0."""
    imu_roll_deg: float
    """The roll of T_sensor_imu, in degrees, within 360, as for the sensor's mount. Default
    0.0."""
    imu_pitch_deg: float
    """The pitch of T_sensor_imu, in degrees, within 360. Default 0.0."""
    imu_yaw_deg: float
    """The yaw of T_sensor_imu, in degrees, within 360. Default 0.0."""
    imu_time_offset: float
    """How far the IMU's clock is ahead of the sensor's, in seconds, within 10. Default 0.0."""
    accelerometer_noise: float
    """The accelerometer's noise density, in metres a second squared per root hertz, up to 1.
    Default 0.002."""
    gyroscope_noise: float
    """The gyroscope's noise density, in radians a second per root hertz, up to 1. Default
    0.0002."""
    accelerometer_bias: float
    """The standard deviation of the accelerometer's bias at the start, in metres a second
    squared, up to 10. Default 0.05."""
    gyroscope_bias: float
    """The standard deviation of the gyroscope's bias at the start, in radians a second, up to
    1. Default 0.002."""
    accelerometer_random_walk: float
    """How the accelerometer's bias wanders: the standard deviation of its change in one second,
    up to 1. Default 0.0003."""
    gyroscope_random_walk: float
    """How the gyroscope's bias wanders: the standard deviation of its change in one second, up
    to 1. Default 2e-05."""
    accelerometer_range: float
    """Each axis of the accelerometer saturates at this, in metres a second squared. Default
    160.0."""
    gyroscope_range: float
    """Each axis of the gyroscope saturates at this, in radians a second. Default 35.0."""

SIMULATOR_PARAMS = Params(raw.lr_simulator_params, raw.lr_simulator_params_init, {}, {
    "scene": Keyword(SCENE, 'street', 'What the sensor sees.'),
    "sensor": Keyword(SENSOR, 'hdl64', 'Whose beam pattern to cast.'),
    "seed": Keyword(kinds.Integer(c.c_uint64), 1, "Chooses the scene's layout, the drive and the noise."),
    "range_noise": Keyword(kinds.Real(), 0.02, 'The standard deviation of a range, in metres, up to 1.'),
    "sensor_height": Keyword(kinds.Real(), 1.73, "The sensor's height above the floor, in metres: from 0.05 up to 3.1 in the room, 2.7 in the corridor and the hallway, 2.2 in the stairwell and the offices, 6 in either tunnel, else 100."),
    "speed": Keyword(kinds.Real(), 0.0, "The drive's speed, in metres a second, up to 1000; 0 = automatic: 10 on roads and in tunnels, 8 in towns, 2 in the yards, 0.8 in the offices, 0.7 on stairs, else 1.2."),
    "scan_period": Keyword(kinds.Real(), 0.1, "The time from one scan to the next, in seconds, from 1e-6 to 3600, in which the sensor turns once. It leaves a spinning sensor's beam pattern as it is."),
    "sensor_x": Keyword(kinds.Real(), 0.0, "How far the sensor is ahead of the vehicle's origin, in metres, within 100."),
    "sensor_y": Keyword(kinds.Real(), 0.0, "How far the sensor is left of the vehicle's origin, in metres, within 100."),
    "sensor_roll_deg": Keyword(kinds.Real(), 0.0, "The mount's roll, in degrees, within 360. As in ROS, the rotation of T_vehicle_sensor is Rz(yaw) Ry(pitch) Rx(roll)."),
    "sensor_pitch_deg": Keyword(kinds.Real(), 0.0, "The mount's pitch, in degrees, within 360. Positive looks down."),
    "sensor_yaw_deg": Keyword(kinds.Real(), 0.0, "The mount's yaw, in degrees, within 360. Positive looks left."),
    "sway": Keyword(kinds.Real(), 1.0, "Scales the vehicle's weaving and rocking, from 0 (none) to 1."),
    "turn_radius": Keyword(kinds.Real(), 0.0, "Bends the scene's route into a circle of this radius, in metres: from 1 to 1e6, negative to the right; 0 = automatic: 3 in the room, else straight. Towns, the offices and the stairwell take only 0."),
    "turn_rate": Keyword(kinds.Real(), 0.5, 'How fast the vehicle turns on the spot at a waypoint, in radians a second, from 0.001 to 100.'),
    "dropout": Keyword(kinds.Real(), 0.0, 'The share of the returns that are lost at random, from 0 to 1.'),
    "odometry_noise": Keyword(kinds.Real(), 0.01, "The wheel odometry's relative error in distances and turns, up to 0.2."),
    "standing": Keyword(kinds.Bool(), False, 'The vehicle stays where it starts.'),
    "moving_objects": Keyword(kinds.Bool(), False, "Adds the scene's traffic: cars, cyclists or walkers, labelled as moving."),
    "sweep_motion": Keyword(kinds.Bool(), False, 'The vehicle and the traffic move on while the sensor turns, which skews a scan. Its points get the field time.'),
    "hand_held": Keyword(kinds.Bool(), False, 'A walker carries the sensor, which bobs and wobbles with each step, as far as `sway` says. The automatic speed is then at most 1.2.'),
    "town_blocks": Keyword(kinds.Integer(c.c_int32), 4, 'The drive through a town keeps to a square of this many blocks a side, from 1 to 50. Fewer bring it back to a street sooner.'),
    "swing_rate_deg": Keyword(kinds.Real(), 0.0, 'Swings the sensor to and fro about all its axes, mostly the vertical, at up to this many degrees a second, up to 1000. The swing builds up over the first 2 seconds.'),
    "camber": Keyword(kinds.Real(), 0.02, "How a town's streets fall from the middle to the kerbs, in metres a metre, up to 0.06."),
    "road_width": Keyword(kinds.Real(), 0.0, 'The width of a country road, in metres, from 2 to 30; 0 = automatic: from 3 to 8, by the seed.'),
    "slope_deg": Keyword(kinds.Real(), 0.0, "The slope of a country road's ditches or banks, in degrees, from 1 to 60; 0 = automatic: from 15 to 30, by the seed."),
    "imu_rate": Keyword(kinds.Real(), 200.0, "The IMU's readings a second, from 1 to 10000."),
    "imu_x": Keyword(kinds.Real(), 0.0, "Where the IMU is along the sensor's x, in metres, within 100."),
    "imu_y": Keyword(kinds.Real(), 0.0, "Where the IMU is along the sensor's y, in metres, within 100."),
    "imu_z": Keyword(kinds.Real(), 0.0, "Where the IMU is along the sensor's z, in metres, within 100."),
    "imu_roll_deg": Keyword(kinds.Real(), 0.0, "The roll of T_sensor_imu, in degrees, within 360, as for the sensor's mount."),
    "imu_pitch_deg": Keyword(kinds.Real(), 0.0, 'The pitch of T_sensor_imu, in degrees, within 360.'),
    "imu_yaw_deg": Keyword(kinds.Real(), 0.0, 'The yaw of T_sensor_imu, in degrees, within 360.'),
    "imu_time_offset": Keyword(kinds.Real(), 0.0, "How far the IMU's clock is ahead of the sensor's, in seconds, within 10."),
    "accelerometer_noise": Keyword(kinds.Real(), 0.002, "The accelerometer's noise density, in metres a second squared per root hertz, up to 1."),
    "gyroscope_noise": Keyword(kinds.Real(), 0.0002, "The gyroscope's noise density, in radians a second per root hertz, up to 1."),
    "accelerometer_bias": Keyword(kinds.Real(), 0.05, "The standard deviation of the accelerometer's bias at the start, in metres a second squared, up to 10."),
    "gyroscope_bias": Keyword(kinds.Real(), 0.002, "The standard deviation of the gyroscope's bias at the start, in radians a second, up to 1."),
    "accelerometer_random_walk": Keyword(kinds.Real(), 0.0003, "How the accelerometer's bias wanders: the standard deviation of its change in one second, up to 1."),
    "gyroscope_random_walk": Keyword(kinds.Real(), 2e-05, "How the gyroscope's bias wanders: the standard deviation of its change in one second, up to 1."),
    "accelerometer_range": Keyword(kinds.Real(), 160.0, 'Each axis of the accelerometer saturates at this, in metres a second squared.'),
    "gyroscope_range": Keyword(kinds.Real(), 35.0, 'Each axis of the gyroscope saturates at this, in radians a second.'),
})

class ShapeParams(TypedDict, total=False):
    """A shape to add to a scene."""
    label: int
    """The label that its points get, from 0 to 65535. Default 99."""
    center: npt.ArrayLike
    """Where its centre is at time 0, in metres, within 1e9. Default (0.0, 0.0, 0.0)."""
    extent: npt.ArrayLike
    """Its lengths along its own x, y and z, in metres, from 1e-6 to 1e6. A cylinder's first two
    are diameters; a plane ignores them. Default (1.0, 1.0, 1.0)."""
    roll_deg: float
    """Its roll, in degrees, within 360, as for the sensor's mount. Default 0.0."""
    pitch_deg: float
    """Its pitch, in degrees, within 360. Default 0.0."""
    yaw_deg: float
    """Its yaw, in degrees, within 360. Default 0.0."""
    velocity: npt.ArrayLike
    """How it moves, in metres a second, within 1000. Default (0.0, 0.0, 0.0)."""
    intensity: float
    """The intensity that its points get, from 0 to 1. Default 0.5."""

SHAPE_PARAMS = Params(raw.lr_shape_params, raw.lr_shape_params_init, {}, {
    "shape": Keyword(SHAPE, 'box', 'Its kind.'),
    "label": Keyword(kinds.Integer(c.c_int32), 99, 'The label that its points get, from 0 to 65535.'),
    "center": Keyword(kinds.Array(c.c_double, (3,)), (0.0, 0.0, 0.0), 'Where its centre is at time 0, in metres, within 1e9.'),
    "extent": Keyword(kinds.Array(c.c_double, (3,)), (1.0, 1.0, 1.0), "Its lengths along its own x, y and z, in metres, from 1e-6 to 1e6. A cylinder's first two are diameters; a plane ignores them."),
    "roll_deg": Keyword(kinds.Real(), 0.0, "Its roll, in degrees, within 360, as for the sensor's mount."),
    "pitch_deg": Keyword(kinds.Real(), 0.0, 'Its pitch, in degrees, within 360.'),
    "yaw_deg": Keyword(kinds.Real(), 0.0, 'Its yaw, in degrees, within 360.'),
    "velocity": Keyword(kinds.Array(c.c_double, (3,)), (0.0, 0.0, 0.0), 'How it moves, in metres a second, within 1000.'),
    "intensity": Keyword(kinds.Real(), 0.5, 'The intensity that its points get, from 0 to 1.'),
})

class CloudSummary(Record):
    """What a cloud holds. Bounds and centroid are NaN when no point is finite.

    Attributes
    ----------
    points
        The number of finite points.
    skipped
        The number of points that are not finite, including those that a reader left out.
    no_returns
        How many of the finite points are repeats at the sensor's position.
    min
        The least x, y and z of the finite points, in metres.
    max
        The greatest x, y and z of the finite points, in metres.
    centroid
        The mean of the finite points, in metres.
    """
    points: int
    """The number of finite points."""
    skipped: int
    """The number of points that are not finite, including those that a reader left out."""
    no_returns: int
    """How many of the finite points are repeats at the sensor's position."""
    min: npt.NDArray[np.float64]
    """The least x, y and z of the finite points, in metres."""
    max: npt.NDArray[np.float64]
    """The greatest x, y and z of the finite points, in metres."""
    centroid: npt.NDArray[np.float64]
    """The mean of the finite points, in metres."""
    _struct = raw.lr_cloud_summary
    _fields = (
        ("points", kinds.Integer(c.c_int64), None),
        ("skipped", kinds.Integer(c.c_int64), None),
        ("no_returns", kinds.Integer(c.c_int64), None),
        ("min", kinds.Array(c.c_double, (3,)), None),
        ("max", kinds.Array(c.c_double, (3,)), None),
        ("centroid", kinds.Array(c.c_double, (3,)), None),
    )
    _stages = ()

class ScanInfo(Record):
    """What is known of a scan besides its points.

    Attributes
    ----------
    index
        The number of scans that were read before it.
    skipped
        The number of its points that were left out as not finite.
    time
        When it was taken, in seconds, usually since 1970; NaN if unknown.
    nanoseconds
        The same time exactly, in nanoseconds; 0 if unknown.
    T_odometry_sensor
        Where wheel odometry puts the sensor; the identity if unknown.
    has_odometry
        Whether the scan came with odometry: in a CARMEN log, or by lr_reader_use_odometry().
    """
    index: int
    """The number of scans that were read before it."""
    skipped: int
    """The number of its points that were left out as not finite."""
    time: float
    """When it was taken, in seconds, usually since 1970; NaN if unknown."""
    nanoseconds: int
    """The same time exactly, in nanoseconds; 0 if unknown."""
    T_odometry_sensor: npt.NDArray[np.float64]
    """Where wheel odometry puts the sensor; the identity if unknown."""
    has_odometry: bool
    """Whether the scan came with odometry: in a CARMEN log, or by lr_reader_use_odometry()."""
    _struct = raw.lr_scan_info
    _fields = (
        ("index", kinds.Integer(c.c_int64), None),
        ("skipped", kinds.Integer(c.c_int64), None),
        ("time", kinds.Real(), None),
        ("nanoseconds", kinds.Integer(c.c_int64), None),
        ("T_odometry_sensor", kinds.Array(c.c_double, (4, 4)), None),
        ("has_odometry", kinds.Bool(), None),
    )
    _stages = ()

class ImuReading(Record):
    """One reading of an IMU, in its own axes, as it was recorded.

    Attributes
    ----------
    time
        When it was taken, in seconds.
    nanoseconds
        The same time exactly, in nanoseconds.
    acceleration
        The specific force, in metres a second squared: 9.8 upwards at rest. Livox's drivers
        record it in g instead.
    angular_velocity
        In radians a second.
    R_world_imu
        The IMU's own estimate of its orientation; the identity if it has none.
    has_orientation
        Whether it has such an estimate.
    """
    time: float
    """When it was taken, in seconds."""
    nanoseconds: int
    """The same time exactly, in nanoseconds."""
    acceleration: npt.NDArray[np.float64]
    """The specific force, in metres a second squared: 9.8 upwards at rest. Livox's drivers
    record it in g instead."""
    angular_velocity: npt.NDArray[np.float64]
    """In radians a second."""
    R_world_imu: npt.NDArray[np.float64]
    """The IMU's own estimate of its orientation; the identity if it has none."""
    has_orientation: bool
    """Whether it has such an estimate."""
    _struct = raw.lr_imu_reading
    _fields = (
        ("time", kinds.Real(), None),
        ("nanoseconds", kinds.Integer(c.c_int64), None),
        ("acceleration", kinds.Array(c.c_double, (3,)), None),
        ("angular_velocity", kinds.Array(c.c_double, (3,)), None),
        ("R_world_imu", kinds.Array(c.c_double, (3, 3)), None),
        ("has_orientation", kinds.Bool(), None),
    )
    _stages = ()

class PoseReading(Record):
    """The pose of a child frame in its parent.

    Attributes
    ----------
    time
        When it held, in seconds.
    nanoseconds
        The same time exactly, in nanoseconds.
    T_parent_child
        The pose.
    covariance
        The covariance of the child's x, y, z and of rx, ry, rz about it, in the parent's axes;
        zeros if none is stated.
    velocity
        The child's linear and angular velocity, in its own axes; zeros if none is stated.
    velocity_covariance
        The covariance of that velocity; zeros if none is stated.
    has_velocity
        Whether a velocity is stated, as in an Odometry message.
    assumes_mount
        lr_reader_get_odometry() found no transform to the frame that was asked for, and gives
        the pose of the odometry's own child frame instead.
    """
    time: float
    """When it held, in seconds."""
    nanoseconds: int
    """The same time exactly, in nanoseconds."""
    T_parent_child: npt.NDArray[np.float64]
    """The pose."""
    covariance: npt.NDArray[np.float64]
    """The covariance of the child's x, y, z and of rx, ry, rz about it, in the parent's axes;
    zeros if none is stated."""
    velocity: npt.NDArray[np.float64]
    """The child's linear and angular velocity, in its own axes; zeros if none is stated."""
    velocity_covariance: npt.NDArray[np.float64]
    """The covariance of that velocity; zeros if none is stated."""
    has_velocity: bool
    """Whether a velocity is stated, as in an Odometry message."""
    assumes_mount: bool
    """lr_reader_get_odometry() found no transform to the frame that was asked for, and gives
    the pose of the odometry's own child frame instead."""
    _struct = raw.lr_pose_reading
    _fields = (
        ("time", kinds.Real(), None),
        ("nanoseconds", kinds.Integer(c.c_int64), None),
        ("T_parent_child", kinds.Array(c.c_double, (4, 4)), None),
        ("covariance", kinds.Array(c.c_double, (6, 6)), None),
        ("velocity", kinds.Array(c.c_double, (6,)), None),
        ("velocity_covariance", kinds.Array(c.c_double, (6, 6)), None),
        ("has_velocity", kinds.Bool(), None),
        ("assumes_mount", kinds.Bool(), None),
    )
    _stages = ()

class FilterResult(Record):
    """What a filter did.

    Attributes
    ----------
    points
        The number of points left.
    ignored
        The number of input points that were ignored as no measurements.
    scale
        The length that the filter worked with, given or automatic, in metres; 0 if it has none.
    """
    points: int
    """The number of points left."""
    ignored: int
    """The number of input points that were ignored as no measurements."""
    scale: float
    """The length that the filter worked with, given or automatic, in metres; 0 if it has
    none."""
    _struct = raw.lr_filter_result
    _fields = (
        ("points", kinds.Integer(c.c_int64), None),
        ("ignored", kinds.Integer(c.c_int64), None),
        ("scale", kinds.Real(), None),
    )
    _stages = ()

class GroundResult(Record):
    """What a search for the ground found.

    Attributes
    ----------
    ground_points
        The number of ground points.
    ignored
        The number of input points that were ignored as no measurements.
    cell_size
        The side of a grid cell, given or automatic, in metres.
    height_threshold
        The height threshold, given or automatic, in metres.
    """
    ground_points: int
    """The number of ground points."""
    ignored: int
    """The number of input points that were ignored as no measurements."""
    cell_size: float
    """The side of a grid cell, given or automatic, in metres."""
    height_threshold: float
    """The height threshold, given or automatic, in metres."""
    _struct = raw.lr_ground_result
    _fields = (
        ("ground_points", kinds.Integer(c.c_int64), None),
        ("ignored", kinds.Integer(c.c_int64), None),
        ("cell_size", kinds.Real(), None),
        ("height_threshold", kinds.Real(), None),
    )
    _stages = ()

class DbscanResult(Record):
    """What DBSCAN found.

    Attributes
    ----------
    clusters
        The number of clusters.
    points
        The number of points in clusters.
    noise
        The number of usable points in no cluster.
    ignored
        The number of points that were ignored as no measurements.
    eps
        The distance that made neighbours, given or automatic, in metres.
    """
    clusters: int
    """The number of clusters."""
    points: int
    """The number of points in clusters."""
    noise: int
    """The number of usable points in no cluster."""
    ignored: int
    """The number of points that were ignored as no measurements."""
    eps: float
    """The distance that made neighbours, given or automatic, in metres."""
    _struct = raw.lr_dbscan_result
    _fields = (
        ("clusters", kinds.Integer(c.c_int64), None),
        ("points", kinds.Integer(c.c_int64), None),
        ("noise", kinds.Integer(c.c_int64), None),
        ("ignored", kinds.Integer(c.c_int64), None),
        ("eps", kinds.Real(), None),
    )
    _stages = ()

class KmeansResult(Record):
    """What K-means found.

    Attributes
    ----------
    clusters
        The number of clusters: `k`, or fewer if there are fewer distinct points.
    points
        The number of points in clusters.
    ignored
        The number of points that were ignored as no measurements.
    inertia
        The sum of the points' squared distances from their centroids, in square metres.
    iterations
        The number of steps of the run that was kept.
    converged
        Whether no point changed its cluster in that run's last step.
    """
    clusters: int
    """The number of clusters: `k`, or fewer if there are fewer distinct points."""
    points: int
    """The number of points in clusters."""
    ignored: int
    """The number of points that were ignored as no measurements."""
    inertia: float
    """The sum of the points' squared distances from their centroids, in square metres."""
    iterations: int
    """The number of steps of the run that was kept."""
    converged: bool
    """Whether no point changed its cluster in that run's last step."""
    _struct = raw.lr_kmeans_result
    _fields = (
        ("clusters", kinds.Integer(c.c_int64), None),
        ("points", kinds.Integer(c.c_int64), None),
        ("ignored", kinds.Integer(c.c_int64), None),
        ("inertia", kinds.Real(), None),
        ("iterations", kinds.Integer(c.c_int32), None),
        ("converged", kinds.Bool(), None),
    )
    _stages = ()

class StageResult(Record):
    """What one stage of a pipeline did.

    Attributes
    ----------
    points
        The number of points left after the stage.
    ignored
        How many of the points that it removed were no measurements.
    scale
        The length that it worked with, given or automatic, in metres; 0 if it has none.
    seconds
        The time that it took, in seconds.
    """
    points: int
    """The number of points left after the stage."""
    ignored: int
    """How many of the points that it removed were no measurements."""
    scale: float
    """The length that it worked with, given or automatic, in metres; 0 if it has none."""
    seconds: float
    """The time that it took, in seconds."""
    _struct = raw.lr_stage_result
    _fields = (
        ("points", kinds.Integer(c.c_int64), None),
        ("ignored", kinds.Integer(c.c_int64), None),
        ("scale", kinds.Real(), None),
        ("seconds", kinds.Real(), None),
    )
    _stages = ()

class RegistrationResult(Record):
    """The pose that a registration found, and how far to believe it.

    Attributes
    ----------
    T_target_source
        Maps source points into the target's frame.
    trusted
        `confidence` reaches `min_confidence`, the pose has converged and is not ambiguous, and
        the scans determine every degree of freedom that is not locked.
    doubts
        Why it is not trusted; none if it is.
    stop_reason
        Why the refinement stopped.
    iterations
        The number of steps taken.
    overlap
        The share of the prepared source points with a target point within `max_distance`.
    fitness
        The mean squared distance from those points to their nearest, in square metres; 0 if
        there are none.
    rmse
        The square root of `fitness`, in metres.
    agreement
        The inlier ratio in the worst eigen-direction of the point-to-plane Hessian, among the
        points in the other scan's view. From 0 to 1.
    cost
        How badly the flat parts of the source fit: their mean squared distance from the target,
        capped at half a voxel or so, in square metres. Never above `guess_cost`.
    guess_cost
        The same at the guess, or at the start that the search chose, in square metres.
    pivot
        The point that rotations turn about, in the target's frame: the source's viewpoint if
        that lies among its points, else their centre.
    covariance
        The covariance of x, y, z, rx, ry, rz in the target's axes, about `pivot`. It is large
        and finite along a weak direction, and 0 for a locked one.
    weak_directions
        The first `weak_direction_count` rows are unit motions, in the order and frame of
        `covariance`, that the scene does not determine.
    weak_direction_count
        The number of rows in `weak_directions`.
    voxel_size
        The side of the target's voxels, in metres; 0 without downsampling.
    source_voxel_size
        The side of the source's voxels, in metres. When automatic, it is smaller than the
        target's for a much smaller source.
    max_distance
        The final maximum correspondence distance, in metres.
    robust_scale
        The final robust scale, in metres.
    tolerance
        The step size that counted as converged, in metres.
    source_points
        The number of source points after preparation.
    target_points
        The number of target points after preparation.
    source_ignored
        The number of source points that were ignored as no measurements.
    target_ignored
        The number of target points that were ignored as no measurements.
    cell_size
        The side of the target's cells, in metres; 0 for a method without them.
    search_voxel_size
        The side of the search's first voxels, in metres; 0 if there were none.
    feature_radius
        The radius of the search's descriptors, in metres; 0 if there were none.
    coarse
        What gave the start of the refinement; `none` for the guess or the identity.
    candidates
        The number of starts that were tried.
    confidence
        The chance that the pose is right, from 0 to 1. It weighs the inliers against free-space
        violations, doubled surfaces and the best other pose that the search found.
    min_range
        The range within which points were left out, by the setting or the self-filter, in
        metres.
    timing_ms
        The milliseconds of each stage (target, source, refine, verdict, search), and their
        total.
    """
    T_target_source: npt.NDArray[np.float64]
    """Maps source points into the target's frame."""
    trusted: bool
    """`confidence` reaches `min_confidence`, the pose has converged and is not ambiguous, and
    the scans determine every degree of freedom that is not locked."""
    doubts: list[Doubt]
    """Why it is not trusted; none if it is."""
    stop_reason: StopReason
    """Why the refinement stopped."""
    iterations: int
    """The number of steps taken."""
    overlap: float
    """The share of the prepared source points with a target point within `max_distance`."""
    fitness: float
    """The mean squared distance from those points to their nearest, in square metres; 0 if
    there are none."""
    rmse: float
    """The square root of `fitness`, in metres."""
    agreement: float
    """The inlier ratio in the worst eigen-direction of the point-to-plane Hessian, among the
    points in the other scan's view. From 0 to 1."""
    cost: float
    """How badly the flat parts of the source fit: their mean squared distance from the target,
    capped at half a voxel or so, in square metres. Never above `guess_cost`."""
    guess_cost: float
    """The same at the guess, or at the start that the search chose, in square metres."""
    pivot: npt.NDArray[np.float64]
    """The point that rotations turn about, in the target's frame: the source's viewpoint if
    that lies among its points, else their centre."""
    covariance: npt.NDArray[np.float64]
    """The covariance of x, y, z, rx, ry, rz in the target's axes, about `pivot`. It is large
    and finite along a weak direction, and 0 for a locked one."""
    weak_directions: npt.NDArray[np.float64]
    """The first `weak_direction_count` rows are unit motions, in the order and frame of
    `covariance`, that the scene does not determine."""
    weak_direction_count: int
    """The number of rows in `weak_directions`."""
    voxel_size: float
    """The side of the target's voxels, in metres; 0 without downsampling."""
    source_voxel_size: float
    """The side of the source's voxels, in metres. When automatic, it is smaller than the
    target's for a much smaller source."""
    max_distance: float
    """The final maximum correspondence distance, in metres."""
    robust_scale: float
    """The final robust scale, in metres."""
    tolerance: float
    """The step size that counted as converged, in metres."""
    source_points: int
    """The number of source points after preparation."""
    target_points: int
    """The number of target points after preparation."""
    source_ignored: int
    """The number of source points that were ignored as no measurements."""
    target_ignored: int
    """The number of target points that were ignored as no measurements."""
    cell_size: float
    """The side of the target's cells, in metres; 0 for a method without them."""
    search_voxel_size: float
    """The side of the search's first voxels, in metres; 0 if there were none."""
    feature_radius: float
    """The radius of the search's descriptors, in metres; 0 if there were none."""
    coarse: Coarse
    """What gave the start of the refinement; `none` for the guess or the identity."""
    candidates: int
    """The number of starts that were tried."""
    confidence: float
    """The chance that the pose is right, from 0 to 1. It weighs the inliers against free-space
    violations, doubled surfaces and the best other pose that the search found."""
    min_range: float
    """The range within which points were left out, by the setting or the self-filter, in
    metres."""
    timing_ms: dict[str, float]
    """The milliseconds of each stage (target, source, refine, verdict, search), and their
    total."""
    _struct = raw.lr_registration_result
    _fields = (
        ("T_target_source", kinds.Array(c.c_double, (4, 4)), None),
        ("trusted", kinds.Bool(), None),
        ("doubts", DOUBT_FLAGS, None),
        ("stop_reason", STOP_REASON, None),
        ("iterations", kinds.Integer(c.c_int32), None),
        ("overlap", kinds.Real(), None),
        ("fitness", kinds.Real(), None),
        ("rmse", kinds.Real(), None),
        ("agreement", kinds.Real(), None),
        ("cost", kinds.Real(), None),
        ("guess_cost", kinds.Real(), None),
        ("pivot", kinds.Array(c.c_double, (3,)), None),
        ("covariance", kinds.Array(c.c_double, (6, 6)), None),
        ("weak_directions", kinds.Array(c.c_double, (6, 6)), 'weak_direction_count'),
        ("weak_direction_count", kinds.Integer(c.c_int64), None),
        ("voxel_size", kinds.Real(), None),
        ("source_voxel_size", kinds.Real(), None),
        ("max_distance", kinds.Real(), None),
        ("robust_scale", kinds.Real(), None),
        ("tolerance", kinds.Real(), None),
        ("source_points", kinds.Integer(c.c_int64), None),
        ("target_points", kinds.Integer(c.c_int64), None),
        ("source_ignored", kinds.Integer(c.c_int64), None),
        ("target_ignored", kinds.Integer(c.c_int64), None),
        ("cell_size", kinds.Real(), None),
        ("search_voxel_size", kinds.Real(), None),
        ("feature_radius", kinds.Real(), None),
        ("coarse", COARSE, None),
        ("candidates", kinds.Integer(c.c_int32), None),
        ("confidence", kinds.Real(), None),
        ("min_range", kinds.Real(), None),
    )
    _stages = ('target', 'source', 'refine', 'verdict', 'search')

class Registration2dResult(Record):
    """The pose that a registration in the plane found, and how far to believe it.

    Attributes
    ----------
    T_target_source
        Maps source points (x, y, 1) into the target's frame.
    trusted
        The scans agree, and determine both shifts and the turn.
    doubts
        Why it is not trusted; none if it is.
    stop_reason
        Why the refinement stopped.
    iterations
        The number of steps that led to the pose; for `kicp` and `t-kicp`, of all clusters.
    overlap
        The share of the prepared source points within `overlap_distance` of the target's walls.
    fitness
        The mean squared distance of those points from the walls, in square metres; 0 if there
        are none.
    rmse
        The square root of `fitness`, in metres.
    agreement
        Of the walls that the other scan should have seen, the share that it did. From 0 to 1;
        the verdict rests on it.
    pivot
        The point that turns are about, in the target's frame: the source's sensor if
        `source_is_scan`, else its middle.
    covariance
        The covariance of x, y and the angle in the target's axes, about `pivot`. It is large
        and finite along a weak direction.
    weak_directions
        The first `weak_direction_count` rows are unit motions, in the order and frame of
        `covariance`, that the scene does not determine.
    weak_direction_count
        The number of rows in `weak_directions`.
    T_target_source_rival
        If `has_rival`, another T_target_source that fits about as well; else the same one.
    has_rival
        Whether there is such a pose. Only `auto` looks for one.
    candidates
        The number of starts that `auto` refined and compared; 0 for the other methods.
    source_is_scan
        Whether the source's points lie on a sensor's beams, so that its free space was used.
    target_is_scan
        The same for the target.
    voxel_size
        The spacing of the target's prepared points, in metres.
    source_voxel_size
        The spacing of the source's prepared points, in metres.
    search_voxel_size
        The side of the search's cells, in metres; 0 if there was no search.
    max_distance
        The pairing distance of the first step, in metres; infinity for no limit.
    overlap_distance
        The limit of `overlap` and `fitness`, in metres. It is the same for every method.
    tolerance
        The step size that counted as converged, in metres.
    source_points
        The number of source points after preparation.
    target_points
        The number of target points after preparation.
    source_ignored
        The number of source points that were ignored as no measurements.
    target_ignored
        The number of target points that were ignored as no measurements.
    timing_ms
        The milliseconds of each stage (target, source, search, refine), and their total.
    """
    T_target_source: npt.NDArray[np.float64]
    """Maps source points (x, y, 1) into the target's frame."""
    trusted: bool
    """The scans agree, and determine both shifts and the turn."""
    doubts: list[Doubt]
    """Why it is not trusted; none if it is."""
    stop_reason: StopReason
    """Why the refinement stopped."""
    iterations: int
    """The number of steps that led to the pose; for `kicp` and `t-kicp`, of all clusters."""
    overlap: float
    """The share of the prepared source points within `overlap_distance` of the target's
    walls."""
    fitness: float
    """The mean squared distance of those points from the walls, in square metres; 0 if there
    are none."""
    rmse: float
    """The square root of `fitness`, in metres."""
    agreement: float
    """Of the walls that the other scan should have seen, the share that it did. From 0 to 1;
    the verdict rests on it."""
    pivot: npt.NDArray[np.float64]
    """The point that turns are about, in the target's frame: the source's sensor if
    `source_is_scan`, else its middle."""
    covariance: npt.NDArray[np.float64]
    """The covariance of x, y and the angle in the target's axes, about `pivot`. It is large and
    finite along a weak direction."""
    weak_directions: npt.NDArray[np.float64]
    """The first `weak_direction_count` rows are unit motions, in the order and frame of
    `covariance`, that the scene does not determine."""
    weak_direction_count: int
    """The number of rows in `weak_directions`."""
    T_target_source_rival: npt.NDArray[np.float64]
    """If `has_rival`, another T_target_source that fits about as well; else the same one."""
    has_rival: bool
    """Whether there is such a pose. Only `auto` looks for one."""
    candidates: int
    """The number of starts that `auto` refined and compared; 0 for the other methods."""
    source_is_scan: bool
    """Whether the source's points lie on a sensor's beams, so that its free space was used."""
    target_is_scan: bool
    """The same for the target."""
    voxel_size: float
    """The spacing of the target's prepared points, in metres."""
    source_voxel_size: float
    """The spacing of the source's prepared points, in metres."""
    search_voxel_size: float
    """The side of the search's cells, in metres; 0 if there was no search."""
    max_distance: float
    """The pairing distance of the first step, in metres; infinity for no limit."""
    overlap_distance: float
    """The limit of `overlap` and `fitness`, in metres. It is the same for every method."""
    tolerance: float
    """The step size that counted as converged, in metres."""
    source_points: int
    """The number of source points after preparation."""
    target_points: int
    """The number of target points after preparation."""
    source_ignored: int
    """The number of source points that were ignored as no measurements."""
    target_ignored: int
    """The number of target points that were ignored as no measurements."""
    timing_ms: dict[str, float]
    """The milliseconds of each stage (target, source, search, refine), and their total."""
    _struct = raw.lr_registration_2d_result
    _fields = (
        ("T_target_source", kinds.Array(c.c_double, (3, 3)), None),
        ("trusted", kinds.Bool(), None),
        ("doubts", DOUBT_FLAGS, None),
        ("stop_reason", STOP_REASON, None),
        ("iterations", kinds.Integer(c.c_int32), None),
        ("overlap", kinds.Real(), None),
        ("fitness", kinds.Real(), None),
        ("rmse", kinds.Real(), None),
        ("agreement", kinds.Real(), None),
        ("pivot", kinds.Array(c.c_double, (2,)), None),
        ("covariance", kinds.Array(c.c_double, (3, 3)), None),
        ("weak_directions", kinds.Array(c.c_double, (3, 3)), 'weak_direction_count'),
        ("weak_direction_count", kinds.Integer(c.c_int64), None),
        ("T_target_source_rival", kinds.Array(c.c_double, (3, 3)), None),
        ("has_rival", kinds.Bool(), None),
        ("candidates", kinds.Integer(c.c_int32), None),
        ("source_is_scan", kinds.Bool(), None),
        ("target_is_scan", kinds.Bool(), None),
        ("voxel_size", kinds.Real(), None),
        ("source_voxel_size", kinds.Real(), None),
        ("search_voxel_size", kinds.Real(), None),
        ("max_distance", kinds.Real(), None),
        ("overlap_distance", kinds.Real(), None),
        ("tolerance", kinds.Real(), None),
        ("source_points", kinds.Integer(c.c_int64), None),
        ("target_points", kinds.Integer(c.c_int64), None),
        ("source_ignored", kinds.Integer(c.c_int64), None),
        ("target_ignored", kinds.Integer(c.c_int64), None),
    )
    _stages = ('target', 'source', 'search', 'refine')

class CalibrationResult(Record):
    """A sensor's mount, and how far to believe it. A value that is undetermined is NaN. The
    rotation is Rz(yaw) Ry(pitch) Rx(roll), as in ROS.

    Attributes
    ----------
    T_vehicle_sensor
        Maps the scans' points into the vehicle's frame. Without a yaw, it only levels them.
        Without ground, it is undetermined.
    trusted
        The ground is flat, and the drive determines the yaw unless none was asked for.
    doubts
        Why it is not trusted; none if it is.
    roll_deg
        The turn about x, in degrees.
    pitch_deg
        The turn about y, in degrees.
    yaw_deg
        The turn about z, in degrees.
    height
        The sensor's height above the ground, in metres.
    roll_std_deg
        The roll's standard deviation, in degrees.
    pitch_std_deg
        The pitch's standard deviation, in degrees.
    yaw_std_deg
        The yaw's standard deviation, in degrees.
    height_std
        The height's standard deviation, in metres.
    pole_yaw_deg
        The yaw as the method `pole` has it, in degrees.
    pole_centroid_yaw_deg
        The yaw as the method `pole-centroid` has it, in degrees.
    motion_yaw_deg
        The yaw as the method `motion` has it, in degrees.
    pole_radius
        The pole's radius, in metres.
    unevenness
        How far the ground near the vehicle typically lies from its plane, in metres.
    distance
        How far the vehicle was seen to drive, in metres.
    turn_deg
        The widest change of its heading meanwhile, in degrees.
    scans
        The number of scans.
    ground_scans
        How many of them showed the ground.
    yaw_method
        What gave the yaw; `none` if it is undetermined.
    """
    T_vehicle_sensor: npt.NDArray[np.float64]
    """Maps the scans' points into the vehicle's frame. Without a yaw, it only levels them.
    Without ground, it is undetermined."""
    trusted: bool
    """The ground is flat, and the drive determines the yaw unless none was asked for."""
    doubts: list[MountDoubt]
    """Why it is not trusted; none if it is."""
    roll_deg: float
    """The turn about x, in degrees."""
    pitch_deg: float
    """The turn about y, in degrees."""
    yaw_deg: float
    """The turn about z, in degrees."""
    height: float
    """The sensor's height above the ground, in metres."""
    roll_std_deg: float
    """The roll's standard deviation, in degrees."""
    pitch_std_deg: float
    """The pitch's standard deviation, in degrees."""
    yaw_std_deg: float
    """The yaw's standard deviation, in degrees."""
    height_std: float
    """The height's standard deviation, in metres."""
    pole_yaw_deg: float
    """The yaw as the method `pole` has it, in degrees."""
    pole_centroid_yaw_deg: float
    """The yaw as the method `pole-centroid` has it, in degrees."""
    motion_yaw_deg: float
    """The yaw as the method `motion` has it, in degrees."""
    pole_radius: float
    """The pole's radius, in metres."""
    unevenness: float
    """How far the ground near the vehicle typically lies from its plane, in metres."""
    distance: float
    """How far the vehicle was seen to drive, in metres."""
    turn_deg: float
    """The widest change of its heading meanwhile, in degrees."""
    scans: int
    """The number of scans."""
    ground_scans: int
    """How many of them showed the ground."""
    yaw_method: YawMethod
    """What gave the yaw; `none` if it is undetermined."""
    _struct = raw.lr_calibration_result
    _fields = (
        ("T_vehicle_sensor", kinds.Array(c.c_double, (4, 4)), None),
        ("trusted", kinds.Bool(), None),
        ("doubts", MOUNT_DOUBT_FLAGS, None),
        ("roll_deg", kinds.Real(), None),
        ("pitch_deg", kinds.Real(), None),
        ("yaw_deg", kinds.Real(), None),
        ("height", kinds.Real(), None),
        ("roll_std_deg", kinds.Real(), None),
        ("pitch_std_deg", kinds.Real(), None),
        ("yaw_std_deg", kinds.Real(), None),
        ("height_std", kinds.Real(), None),
        ("pole_yaw_deg", kinds.Real(), None),
        ("pole_centroid_yaw_deg", kinds.Real(), None),
        ("motion_yaw_deg", kinds.Real(), None),
        ("pole_radius", kinds.Real(), None),
        ("unevenness", kinds.Real(), None),
        ("distance", kinds.Real(), None),
        ("turn_deg", kinds.Real(), None),
        ("scans", kinds.Integer(c.c_int64), None),
        ("ground_scans", kinds.Integer(c.c_int64), None),
        ("yaw_method", YAW_METHOD, None),
    )
    _stages = ()

class SwarmResult(Record):
    """What the swarm found, in the paper's terms: the rotation is (Ry(beta) Rx(alpha))
    transposed.

    Attributes
    ----------
    T_level_cloud
        Puts the points' plane at z = 0.
    alpha_deg
        The angle about x, in degrees, within 90 of 0.
    beta_deg
        The angle about y, in degrees, within 90 of 0.
    height
        The height of the cloud's origin above the plane, in metres.
    levelness
        |A| + |B| of the plane z = Ax + By + C through the turned points.
    iterations
        The number of steps taken.
    converged
        The levelness is below the tolerance, and the points' plane is the level one.
    """
    T_level_cloud: npt.NDArray[np.float64]
    """Puts the points' plane at z = 0."""
    alpha_deg: float
    """The angle about x, in degrees, within 90 of 0."""
    beta_deg: float
    """The angle about y, in degrees, within 90 of 0."""
    height: float
    """The height of the cloud's origin above the plane, in metres."""
    levelness: float
    """|A| + |B| of the plane z = Ax + By + C through the turned points."""
    iterations: int
    """The number of steps taken."""
    converged: bool
    """The levelness is below the tolerance, and the points' plane is the level one."""
    _struct = raw.lr_swarm_result
    _fields = (
        ("T_level_cloud", kinds.Array(c.c_double, (4, 4)), None),
        ("alpha_deg", kinds.Real(), None),
        ("beta_deg", kinds.Real(), None),
        ("height", kinds.Real(), None),
        ("levelness", kinds.Real(), None),
        ("iterations", kinds.Integer(c.c_int32), None),
        ("converged", kinds.Bool(), None),
    )
    _stages = ()

class ComparisonResult(Record):
    """A trajectory's absolute trajectory error (ATE) and its drift, against a reference.

    Attributes
    ----------
    T_reference_estimate
        The alignment, which maps the estimate's world into the reference's.
    scans
        The number of estimated poses that have a reference pose. The figures are over those.
    rmse
        The ATE: the root mean squared distance between the aligned positions, in metres.
    max
        The largest of those distances, in metres.
    rotation_rmse_deg
        The root mean squared angle between the aligned rotations, in degrees.
    end_translation
        The distance between the last aligned positions, in metres.
    end_rotation_deg
        The angle between the last aligned rotations, in degrees.
    drift_percent
        KITTI's relative translation error: the mean over all segments of the error of the
        motion along a segment, in percent of its length. NaN if the drive is shorter than a
        segment.
    drift_deg_per_100m
        The same for the rotation, in degrees per 100 m.
    segment_length
        The length of the shortest segments, in metres.
    """
    T_reference_estimate: npt.NDArray[np.float64]
    """The alignment, which maps the estimate's world into the reference's."""
    scans: int
    """The number of estimated poses that have a reference pose. The figures are over those."""
    rmse: float
    """The ATE: the root mean squared distance between the aligned positions, in metres."""
    max: float
    """The largest of those distances, in metres."""
    rotation_rmse_deg: float
    """The root mean squared angle between the aligned rotations, in degrees."""
    end_translation: float
    """The distance between the last aligned positions, in metres."""
    end_rotation_deg: float
    """The angle between the last aligned rotations, in degrees."""
    drift_percent: float
    """KITTI's relative translation error: the mean over all segments of the error of the motion
    along a segment, in percent of its length. NaN if the drive is shorter than a segment."""
    drift_deg_per_100m: float
    """The same for the rotation, in degrees per 100 m."""
    segment_length: float
    """The length of the shortest segments, in metres."""
    _struct = raw.lr_comparison_result
    _fields = (
        ("T_reference_estimate", kinds.Array(c.c_double, (4, 4)), None),
        ("scans", kinds.Integer(c.c_int64), None),
        ("rmse", kinds.Real(), None),
        ("max", kinds.Real(), None),
        ("rotation_rmse_deg", kinds.Real(), None),
        ("end_translation", kinds.Real(), None),
        ("end_rotation_deg", kinds.Real(), None),
        ("drift_percent", kinds.Real(), None),
        ("drift_deg_per_100m", kinds.Real(), None),
        ("segment_length", kinds.Real(), None),
    )
    _stages = ()

class PoseGraphResult(Record):
    """How the optimisation of a pose graph went.

    Attributes
    ----------
    converged
        No further step lowers the cost, and the set of rejected edges is settled.
    iterations
        The number of Gauss-Newton steps taken.
    chi_square
        The sum of the squared Mahalanobis errors of the edges that were not rejected.
    degrees_of_freedom
        The number of values that those measure, less the unknowns. Honest covariances give a
        chi-square near it.
    rejected
        The number of edges and priors that were rejected.
    components
        The number of connected components without those. Each is solved by itself.
    unanchored
        The number of components with no fixed node and no prior. Each keeps its first node
        where it was.
    max_chi_square
        The limit on a doubtful edge's chi-square that was used; 0 if `robust` is off.
    """
    converged: bool
    """No further step lowers the cost, and the set of rejected edges is settled."""
    iterations: int
    """The number of Gauss-Newton steps taken."""
    chi_square: float
    """The sum of the squared Mahalanobis errors of the edges that were not rejected."""
    degrees_of_freedom: int
    """The number of values that those measure, less the unknowns. Honest covariances give a
    chi-square near it."""
    rejected: int
    """The number of edges and priors that were rejected."""
    components: int
    """The number of connected components without those. Each is solved by itself."""
    unanchored: int
    """The number of components with no fixed node and no prior. Each keeps its first node where
    it was."""
    max_chi_square: float
    """The limit on a doubtful edge's chi-square that was used; 0 if `robust` is off."""
    _struct = raw.lr_pose_graph_result
    _fields = (
        ("converged", kinds.Bool(), None),
        ("iterations", kinds.Integer(c.c_int32), None),
        ("chi_square", kinds.Real(), None),
        ("degrees_of_freedom", kinds.Integer(c.c_int64), None),
        ("rejected", kinds.Integer(c.c_int64), None),
        ("components", kinds.Integer(c.c_int64), None),
        ("unanchored", kinds.Integer(c.c_int64), None),
        ("max_chi_square", kinds.Real(), None),
    )
    _stages = ()

class MultiwayResult(Record):
    """How a multiway registration went.

    Attributes
    ----------
    untrusted
        The number of scans that are not trusted, and so are left out.
    group_count
        The number of groups of scans that are joined to each other, single scans included.
    searches
        The number of pairs that were registered with no guess.
    checks
        The number of pairs that were registered from a predicted pose.
    edges
        The number of pairs that the poses were fitted to.
    rejected
        The number of trusted pairs that joined two groups, and were then dropped because the
        other pairs contradict them or do not confirm them.
    """
    untrusted: int
    """The number of scans that are not trusted, and so are left out."""
    group_count: int
    """The number of groups of scans that are joined to each other, single scans included."""
    searches: int
    """The number of pairs that were registered with no guess."""
    checks: int
    """The number of pairs that were registered from a predicted pose."""
    edges: int
    """The number of pairs that the poses were fitted to."""
    rejected: int
    """The number of trusted pairs that joined two groups, and were then dropped because the
    other pairs contradict them or do not confirm them."""
    _struct = raw.lr_multiway_result
    _fields = (
        ("untrusted", kinds.Integer(c.c_int64), None),
        ("group_count", kinds.Integer(c.c_int64), None),
        ("searches", kinds.Integer(c.c_int64), None),
        ("checks", kinds.Integer(c.c_int64), None),
        ("edges", kinds.Integer(c.c_int64), None),
        ("rejected", kinds.Integer(c.c_int64), None),
    )
    _stages = ()

class MultiwayScan(Record):
    """Where a multiway registration placed one scan.

    Attributes
    ----------
    T_group_scan
        Maps the scan's points into the frame of its group's first scan.
    trusted
        It is in the largest group, and not alone there unless it is the only scan.
    group
        The number of its group, from 0 for the largest.
    edges
        The number of pairs that hold it. With 1, no other pair confirms its pose.
    """
    T_group_scan: npt.NDArray[np.float64]
    """Maps the scan's points into the frame of its group's first scan."""
    trusted: bool
    """It is in the largest group, and not alone there unless it is the only scan."""
    group: int
    """The number of its group, from 0 for the largest."""
    edges: int
    """The number of pairs that hold it. With 1, no other pair confirms its pose."""
    _struct = raw.lr_multiway_scan
    _fields = (
        ("T_group_scan", kinds.Array(c.c_double, (4, 4)), None),
        ("trusted", kinds.Bool(), None),
        ("group", kinds.Integer(c.c_int32), None),
        ("edges", kinds.Integer(c.c_int64), None),
    )
    _stages = ()

class OdometryResult(Record):
    """Where a scan was taken, and how far to believe that.

    Attributes
    ----------
    T_world_sensor
        Maps the scan's points, once deskewed, into the world. With any doubt but weak
        directions, it is a doubtful fit, or only what the motion model or the prior expected.
    trusted
        The scan agrees with the local map, which determines every degree of freedom.
    doubts
        Why it is not trusted; none if it is.
    index
        The number of scans that were added before it.
    time
        When the sensor had that pose, in seconds: the scan's time, moved to `instant` by the
        points' times. NaN if unknown.
    velocity
        The sensor's velocity along its own axes, in metres a second; 0 at the first scan.
    angular_velocity
        How fast it turns about its own axes, in radians a second.
    covariance
        The covariance of the sensor's x, y, z and of rx, ry, rz about it, in the world's axes.
        It is that of the step from the scan before, without the drift so far, and large and
        finite for what is not determined.
    weak_directions
        The first `weak_direction_count` rows are unit motions, in the order and frame of
        `covariance`, that the scene does not determine. The expected motion is kept along them.
    weak_direction_count
        The number of rows in `weak_directions`.
    overlap
        The share of the scan's voxels with a point of the local map nearby.
    rmse
        Their root mean squared distance from those points, in metres.
    agreement
        As in a registration's result: from 0 to 1, and the verdict rests on it.
    iterations
        The number of steps that led to the pose.
    deskewed
        The points were timed, and the motion during the sweep was undone.
    recovered
        The scan was far from where it was expected, and the search found it.
    restarted
        Three scans in a row fitted each other but not the local map, and have replaced it.
        Later poses are tied to earlier ones only by the motion model or the prior.
    voxel_size
        The side of the scan's voxels, in metres.
    scan_period
        The scan period in use, in seconds.
    map_voxel_size
        The side of the global map's voxels, in metres; 0 if there is none.
    points
        The number of the scan's voxels.
    ignored
        The number of its points that were ignored as no measurements.
    local_points
        The number of points in the local map.
    prior_used
        The change of `T_odometry_sensor` since the scan before went into the pose.
    prior_rejected
        `T_odometry_sensor` contradicts the scans, and was left out. It is used again once it
        has agreed with several scans in a row.
    imu_used
        The IMU's readings went into the pose and the velocities.
    imu_doubts
        What is wrong with the IMU. It does not change `trusted`, since the LiDAR can go on
        alone.
    gravity
        The direction of gravity in the sensor's axes, as a unit vector; 0 unless an IMU shows
        it.
    timing_ms
        The milliseconds of each stage (prepare, track, map), and their total.
    """
    T_world_sensor: npt.NDArray[np.float64]
    """Maps the scan's points, once deskewed, into the world. With any doubt but weak
    directions, it is a doubtful fit, or only what the motion model or the prior expected."""
    trusted: bool
    """The scan agrees with the local map, which determines every degree of freedom."""
    doubts: list[Doubt]
    """Why it is not trusted; none if it is."""
    index: int
    """The number of scans that were added before it."""
    time: float
    """When the sensor had that pose, in seconds: the scan's time, moved to `instant` by the
    points' times. NaN if unknown."""
    velocity: npt.NDArray[np.float64]
    """The sensor's velocity along its own axes, in metres a second; 0 at the first scan."""
    angular_velocity: npt.NDArray[np.float64]
    """How fast it turns about its own axes, in radians a second."""
    covariance: npt.NDArray[np.float64]
    """The covariance of the sensor's x, y, z and of rx, ry, rz about it, in the world's axes.
    It is that of the step from the scan before, without the drift so far, and large and finite
    for what is not determined."""
    weak_directions: npt.NDArray[np.float64]
    """The first `weak_direction_count` rows are unit motions, in the order and frame of
    `covariance`, that the scene does not determine. The expected motion is kept along them."""
    weak_direction_count: int
    """The number of rows in `weak_directions`."""
    overlap: float
    """The share of the scan's voxels with a point of the local map nearby."""
    rmse: float
    """Their root mean squared distance from those points, in metres."""
    agreement: float
    """As in a registration's result: from 0 to 1, and the verdict rests on it."""
    iterations: int
    """The number of steps that led to the pose."""
    deskewed: bool
    """The points were timed, and the motion during the sweep was undone."""
    recovered: bool
    """The scan was far from where it was expected, and the search found it."""
    restarted: bool
    """Three scans in a row fitted each other but not the local map, and have replaced it. Later
    poses are tied to earlier ones only by the motion model or the prior."""
    voxel_size: float
    """The side of the scan's voxels, in metres."""
    scan_period: float
    """The scan period in use, in seconds."""
    map_voxel_size: float
    """The side of the global map's voxels, in metres; 0 if there is none."""
    points: int
    """The number of the scan's voxels."""
    ignored: int
    """The number of its points that were ignored as no measurements."""
    local_points: int
    """The number of points in the local map."""
    prior_used: bool
    """The change of `T_odometry_sensor` since the scan before went into the pose."""
    prior_rejected: bool
    """`T_odometry_sensor` contradicts the scans, and was left out. It is used again once it has
    agreed with several scans in a row."""
    imu_used: bool
    """The IMU's readings went into the pose and the velocities."""
    imu_doubts: list[ImuDoubt]
    """What is wrong with the IMU. It does not change `trusted`, since the LiDAR can go on
    alone."""
    gravity: npt.NDArray[np.float64]
    """The direction of gravity in the sensor's axes, as a unit vector; 0 unless an IMU shows
    it."""
    timing_ms: dict[str, float]
    """The milliseconds of each stage (prepare, track, map), and their total."""
    _struct = raw.lr_odometry_result
    _fields = (
        ("T_world_sensor", kinds.Array(c.c_double, (4, 4)), None),
        ("trusted", kinds.Bool(), None),
        ("doubts", DOUBT_FLAGS, None),
        ("index", kinds.Integer(c.c_int64), None),
        ("time", kinds.Real(), None),
        ("velocity", kinds.Array(c.c_double, (3,)), None),
        ("angular_velocity", kinds.Array(c.c_double, (3,)), None),
        ("covariance", kinds.Array(c.c_double, (6, 6)), None),
        ("weak_directions", kinds.Array(c.c_double, (6, 6)), 'weak_direction_count'),
        ("weak_direction_count", kinds.Integer(c.c_int64), None),
        ("overlap", kinds.Real(), None),
        ("rmse", kinds.Real(), None),
        ("agreement", kinds.Real(), None),
        ("iterations", kinds.Integer(c.c_int32), None),
        ("deskewed", kinds.Bool(), None),
        ("recovered", kinds.Bool(), None),
        ("restarted", kinds.Bool(), None),
        ("voxel_size", kinds.Real(), None),
        ("scan_period", kinds.Real(), None),
        ("map_voxel_size", kinds.Real(), None),
        ("points", kinds.Integer(c.c_int64), None),
        ("ignored", kinds.Integer(c.c_int64), None),
        ("local_points", kinds.Integer(c.c_int64), None),
        ("prior_used", kinds.Bool(), None),
        ("prior_rejected", kinds.Bool(), None),
        ("imu_used", kinds.Bool(), None),
        ("imu_doubts", IMU_DOUBT_FLAGS, None),
        ("gravity", kinds.Array(c.c_double, (3,)), None),
    )
    _stages = ('prepare', 'track', 'map')

class ImuCalibration(Record):
    """What an odometry has learned of its IMU.

    Attributes
    ----------
    T_sensor_imu
        The IMU's mount. One that was given is refined; if the scans contradict it, this is the
        rotation that they show.
    mount_deviation
        The standard deviations of its x, y, z, in metres, and of turns about the sensor's axes,
        in radians. What the motion has not shown keeps 0.5 m, or up to pi.
    clock_offset
        How far the IMU's clock is ahead of the scans', in seconds. Up to 0.05 either way is
        found.
    clock_offset_deviation
        Its standard deviation, in seconds; about 0.03 until the motion has shown it.
    gyroscope_bias
        What the gyroscope reads too much, along its own axes, in radians a second.
    accelerometer_bias
        The same for the accelerometer, in metres a second squared.
    determined
        The mount's rotation is known well enough to use the IMU.
    in_g
        The accelerations were recognised as being in g.
    """
    T_sensor_imu: npt.NDArray[np.float64]
    """The IMU's mount. One that was given is refined; if the scans contradict it, this is the
    rotation that they show."""
    mount_deviation: npt.NDArray[np.float64]
    """The standard deviations of its x, y, z, in metres, and of turns about the sensor's axes,
    in radians. What the motion has not shown keeps 0.5 m, or up to pi."""
    clock_offset: float
    """How far the IMU's clock is ahead of the scans', in seconds. Up to 0.05 either way is
    found."""
    clock_offset_deviation: float
    """Its standard deviation, in seconds; about 0.03 until the motion has shown it."""
    gyroscope_bias: npt.NDArray[np.float64]
    """What the gyroscope reads too much, along its own axes, in radians a second."""
    accelerometer_bias: npt.NDArray[np.float64]
    """The same for the accelerometer, in metres a second squared."""
    determined: bool
    """The mount's rotation is known well enough to use the IMU."""
    in_g: bool
    """The accelerations were recognised as being in g."""
    _struct = raw.lr_imu_calibration
    _fields = (
        ("T_sensor_imu", kinds.Array(c.c_double, (4, 4)), None),
        ("mount_deviation", kinds.Array(c.c_double, (6,)), None),
        ("clock_offset", kinds.Real(), None),
        ("clock_offset_deviation", kinds.Real(), None),
        ("gyroscope_bias", kinds.Array(c.c_double, (3,)), None),
        ("accelerometer_bias", kinds.Array(c.c_double, (3,)), None),
        ("determined", kinds.Bool(), None),
        ("in_g", kinds.Bool(), None),
    )
    _stages = ()

class MapperSummary(Record):
    """What a mapper holds.

    Attributes
    ----------
    scans
        The number of scans, of all drives.
    drives
        The number of drives that have scans.
    submaps
        The number of submaps.
    points
        The number of points that the finished ones hold.
    loops
        The number of loops that are closed, within drives and between them.
    """
    scans: int
    """The number of scans, of all drives."""
    drives: int
    """The number of drives that have scans."""
    submaps: int
    """The number of submaps."""
    points: int
    """The number of points that the finished ones hold."""
    loops: int
    """The number of loops that are closed, within drives and between them."""
    _struct = raw.lr_mapper_summary
    _fields = (
        ("scans", kinds.Integer(c.c_int64), None),
        ("drives", kinds.Integer(c.c_int64), None),
        ("submaps", kinds.Integer(c.c_int64), None),
        ("points", kinds.Integer(c.c_int64), None),
        ("loops", kinds.Integer(c.c_int64), None),
    )
    _stages = ()

class MapperDrive(Record):
    """One of a mapper's drives.

    Attributes
    ----------
    first_scan
        The number of its first scan.
    scans
        How many scans it has.
    group
        The first drive that loops join it to, or else itself. Its poses are in that drive's
        world, so only those of group 0 are in the map's.
    """
    first_scan: int
    """The number of its first scan."""
    scans: int
    """How many scans it has."""
    group: int
    """The first drive that loops join it to, or else itself. Its poses are in that drive's
    world, so only those of group 0 are in the map's."""
    _struct = raw.lr_mapper_drive
    _fields = (
        ("first_scan", kinds.Integer(c.c_int64), None),
        ("scans", kinds.Integer(c.c_int64), None),
        ("group", kinds.Integer(c.c_int64), None),
    )
    _stages = ()

class MapperLoop(Record):
    """A loop closure: a registration of two submaps, given for a scan of each.

    Attributes
    ----------
    target
        The number of the earlier scan.
    source
        The number of the later scan.
    T_target_source
        The later scan's pose in the frame of the earlier, as it was measured.
    """
    target: int
    """The number of the earlier scan."""
    source: int
    """The number of the later scan."""
    T_target_source: npt.NDArray[np.float64]
    """The later scan's pose in the frame of the earlier, as it was measured."""
    _struct = raw.lr_mapper_loop
    _fields = (
        ("target", kinds.Integer(c.c_int64), None),
        ("source", kinds.Integer(c.c_int64), None),
        ("T_target_source", kinds.Array(c.c_double, (4, 4)), None),
    )
    _stages = ()

class Mapper2dResult(Record):
    """Where a scan was taken, and how far to believe that.

    Attributes
    ----------
    T_world_sensor
        Maps the scan's points into the world, as far as is known now. It jumps when a loop is
        closed.
    trusted
        The scan agrees with the map around it, and they determine its pose.
    doubts
        Why it is not trusted; none if it is.
    index
        The number of scans that were added before it.
    overlap
        The share of the prepared points that lie on that map.
    rmse
        Their root mean squared distance from it, in metres.
    covariance
        The covariance of the scanner's x, y and yaw against that map, in the world's axes. It
        is large and finite along a weak direction.
    weak_directions
        The first `weak_direction_count` rows are unit motions, in the order and frame of
        `covariance`, that the scan does not determine. The prediction is kept along them.
    weak_direction_count
        The number of rows in `weak_directions`.
    voxel_size
        The spacing of the prepared points, in metres; 0 until a scan has returns.
    points
        The number of prepared points.
    ignored
        The number of points that were ignored as no measurements, or as out of range.
    keyframes
        The number of scans so far that the map is made of.
    loop_closures
        The number of matches so far with places that were seen before.
    prior_used
        The change of `T_odometry_sensor` since the scan before went into the pose.
    prior_rejected
        `T_odometry_sensor` jumped or contradicts the scans, and was left out. It is used again
        once it has agreed with them for some way.
    timing_ms
        The milliseconds of each stage (track, loops), and their total.
    """
    T_world_sensor: npt.NDArray[np.float64]
    """Maps the scan's points into the world, as far as is known now. It jumps when a loop is
    closed."""
    trusted: bool
    """The scan agrees with the map around it, and they determine its pose."""
    doubts: list[Doubt]
    """Why it is not trusted; none if it is."""
    index: int
    """The number of scans that were added before it."""
    overlap: float
    """The share of the prepared points that lie on that map."""
    rmse: float
    """Their root mean squared distance from it, in metres."""
    covariance: npt.NDArray[np.float64]
    """The covariance of the scanner's x, y and yaw against that map, in the world's axes. It is
    large and finite along a weak direction."""
    weak_directions: npt.NDArray[np.float64]
    """The first `weak_direction_count` rows are unit motions, in the order and frame of
    `covariance`, that the scan does not determine. The prediction is kept along them."""
    weak_direction_count: int
    """The number of rows in `weak_directions`."""
    voxel_size: float
    """The spacing of the prepared points, in metres; 0 until a scan has returns."""
    points: int
    """The number of prepared points."""
    ignored: int
    """The number of points that were ignored as no measurements, or as out of range."""
    keyframes: int
    """The number of scans so far that the map is made of."""
    loop_closures: int
    """The number of matches so far with places that were seen before."""
    prior_used: bool
    """The change of `T_odometry_sensor` since the scan before went into the pose."""
    prior_rejected: bool
    """`T_odometry_sensor` jumped or contradicts the scans, and was left out. It is used again
    once it has agreed with them for some way."""
    timing_ms: dict[str, float]
    """The milliseconds of each stage (track, loops), and their total."""
    _struct = raw.lr_mapper_2d_result
    _fields = (
        ("T_world_sensor", kinds.Array(c.c_double, (4, 4)), None),
        ("trusted", kinds.Bool(), None),
        ("doubts", DOUBT_FLAGS, None),
        ("index", kinds.Integer(c.c_int64), None),
        ("overlap", kinds.Real(), None),
        ("rmse", kinds.Real(), None),
        ("covariance", kinds.Array(c.c_double, (3, 3)), None),
        ("weak_directions", kinds.Array(c.c_double, (3, 3)), 'weak_direction_count'),
        ("weak_direction_count", kinds.Integer(c.c_int64), None),
        ("voxel_size", kinds.Real(), None),
        ("points", kinds.Integer(c.c_int64), None),
        ("ignored", kinds.Integer(c.c_int64), None),
        ("keyframes", kinds.Integer(c.c_int64), None),
        ("loop_closures", kinds.Integer(c.c_int64), None),
        ("prior_used", kinds.Bool(), None),
        ("prior_rejected", kinds.Bool(), None),
    )
    _stages = ('track', 'loops')

class OccupancyGridLayout(Record):
    """Where a grid lies.

    Attributes
    ----------
    width
        The number of cells along x.
    height
        The number of cells along y.
    cell_size
        The side of a cell, in metres.
    origin
        The least x and y of the first cell, in metres.
    """
    width: int
    """The number of cells along x."""
    height: int
    """The number of cells along y."""
    cell_size: float
    """The side of a cell, in metres."""
    origin: npt.NDArray[np.float64]
    """The least x and y of the first cell, in metres."""
    _struct = raw.lr_occupancy_grid_layout
    _fields = (
        ("width", kinds.Integer(c.c_int64), None),
        ("height", kinds.Integer(c.c_int64), None),
        ("cell_size", kinds.Real(), None),
        ("origin", kinds.Array(c.c_double, (2,)), None),
    )
    _stages = ()

class LocalizerResult(Record):
    """Where in the map a scan was taken, and how far to believe that.

    Attributes
    ----------
    T_map_sensor
        Maps the scan's points, once deskewed, into the map. Unless it is trusted, it is the
        likeliest place, or where the odometry has led from the last place or from the guess.
    trusted
        The place is confirmed, and the scan agrees with the map, which determines its pose.
    doubts
        Why it is not trusted; none if it is. A place that only awaits more scans has not
        converged.
    state
        How far the localizer has come.
    candidates
        The number of places that the latest search left in question; 1 while tracking.
    index
        The number of scans that were added since the start, or since the latest reset.
    time
        When the sensor had that pose, in seconds; NaN if unknown.
    T_world_sensor
        The pose by the odometry, whose world is the frame of the first scan. It drifts, but
        does not jump when a place is found.
    covariance
        The covariance of the sensor's x, y, z and of rx, ry, rz about it, in the map's axes,
        without the map's own error. It is large and finite for what is not determined, and for
        all until the place is confirmed. In a floor plan, z, rx and ry are not determined.
    overlap
        The share of the scan that lies on the map.
    agreement
        The same, of the surfaces that face the direction in which it is least.
    map_points
        The number of points of the map that the scan was registered to.
    prior_used
        The change of `T_odometry_sensor` since the scan before went into the pose.
    prior_rejected
        `T_odometry_sensor` contradicts the scans, and was left out.
    imu_used
        The IMU's readings went into the pose.
    imu_doubts
        What is wrong with the IMU. It does not change `trusted`.
    timing_ms
        The milliseconds of each stage (track, search), and their total.
    """
    T_map_sensor: npt.NDArray[np.float64]
    """Maps the scan's points, once deskewed, into the map. Unless it is trusted, it is the
    likeliest place, or where the odometry has led from the last place or from the guess."""
    trusted: bool
    """The place is confirmed, and the scan agrees with the map, which determines its pose."""
    doubts: list[Doubt]
    """Why it is not trusted; none if it is. A place that only awaits more scans has not
    converged."""
    state: LocalizerState
    """How far the localizer has come."""
    candidates: int
    """The number of places that the latest search left in question; 1 while tracking."""
    index: int
    """The number of scans that were added since the start, or since the latest reset."""
    time: float
    """When the sensor had that pose, in seconds; NaN if unknown."""
    T_world_sensor: npt.NDArray[np.float64]
    """The pose by the odometry, whose world is the frame of the first scan. It drifts, but does
    not jump when a place is found."""
    covariance: npt.NDArray[np.float64]
    """The covariance of the sensor's x, y, z and of rx, ry, rz about it, in the map's axes,
    without the map's own error. It is large and finite for what is not determined, and for all
    until the place is confirmed. In a floor plan, z, rx and ry are not determined."""
    overlap: float
    """The share of the scan that lies on the map."""
    agreement: float
    """The same, of the surfaces that face the direction in which it is least."""
    map_points: int
    """The number of points of the map that the scan was registered to."""
    prior_used: bool
    """The change of `T_odometry_sensor` since the scan before went into the pose."""
    prior_rejected: bool
    """`T_odometry_sensor` contradicts the scans, and was left out."""
    imu_used: bool
    """The IMU's readings went into the pose."""
    imu_doubts: list[ImuDoubt]
    """What is wrong with the IMU. It does not change `trusted`."""
    timing_ms: dict[str, float]
    """The milliseconds of each stage (track, search), and their total."""
    _struct = raw.lr_localizer_result
    _fields = (
        ("T_map_sensor", kinds.Array(c.c_double, (4, 4)), None),
        ("trusted", kinds.Bool(), None),
        ("doubts", DOUBT_FLAGS, None),
        ("state", LOCALIZER_STATE, None),
        ("candidates", kinds.Integer(c.c_int32), None),
        ("index", kinds.Integer(c.c_int64), None),
        ("time", kinds.Real(), None),
        ("T_world_sensor", kinds.Array(c.c_double, (4, 4)), None),
        ("covariance", kinds.Array(c.c_double, (6, 6)), None),
        ("overlap", kinds.Real(), None),
        ("agreement", kinds.Real(), None),
        ("map_points", kinds.Integer(c.c_int64), None),
        ("prior_used", kinds.Bool(), None),
        ("prior_rejected", kinds.Bool(), None),
        ("imu_used", kinds.Bool(), None),
        ("imu_doubts", IMU_DOUBT_FLAGS, None),
    )
    _stages = ('track', 'search')
