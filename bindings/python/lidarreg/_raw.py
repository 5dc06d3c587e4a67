# Generated from lidarreg.h by `make generate`. Do not edit.
# ruff: noqa: E501
# fmt: off
"""lidarreg.h in ctypes, name for name."""

import ctypes as c

from ._library import ArrayOf, declare

VERSION = "1.0.0"

lr_bool = c.c_int32
lr_status = c.c_int32
lr_type = c.c_int32
lr_format = c.c_int32
lr_decimal_mark = c.c_int32
lr_encoding = c.c_int32
lr_source = c.c_int32
lr_velodyne_model = c.c_int32
lr_content = c.c_int32
lr_backend = c.c_int32
lr_sampling = c.c_int32
lr_timing = c.c_int32
lr_time_unit = c.c_int32
lr_ground_method = c.c_int32
lr_kmeans_start = c.c_int32
lr_descriptor = c.c_int32
lr_pipeline_preset = c.c_int32
lr_method = c.c_int32
lr_coarse = c.c_int32
lr_preprocess = c.c_int32
lr_robust = c.c_int32
lr_dof_flags = c.c_uint32
lr_stop_reason = c.c_int32
lr_doubt_flags = c.c_uint32
lr_preset = c.c_int32
lr_method_2d = c.c_int32
lr_level_method = c.c_int32
lr_yaw_method = c.c_int32
lr_mount_doubt_flags = c.c_uint32
lr_trajectory_format = c.c_int32
lr_association = c.c_int32
lr_alignment = c.c_int32
lr_uncertainty = c.c_int32
lr_edge_kind = c.c_int32
lr_imu_doubt_flags = c.c_uint32
lr_localizer_state = c.c_int32
lr_scene = c.c_int32
lr_sensor = c.c_int32
lr_shape = c.c_int32

LR_OK = 0
LR_ERROR_ARGUMENT = 1
LR_ERROR_MEMORY = 2
LR_ERROR_IO = 3
LR_ERROR_FORMAT = 4
LR_ERROR_UNSUPPORTED = 5
LR_ERROR_STATE = 6
LR_ERROR_CANCELLED = 7
LR_TYPE_INT8 = 1
LR_TYPE_UINT8 = 2
LR_TYPE_INT16 = 3
LR_TYPE_UINT16 = 4
LR_TYPE_INT32 = 5
LR_TYPE_UINT32 = 6
LR_TYPE_INT64 = 7
LR_TYPE_UINT64 = 8
LR_TYPE_FLOAT32 = 9
LR_TYPE_FLOAT64 = 10
LR_FORMAT_AUTO = 0
LR_FORMAT_PCD = 1
LR_FORMAT_PLY = 2
LR_FORMAT_KITTI = 3
LR_FORMAT_NUSCENES = 4
LR_FORMAT_LAS = 5
LR_FORMAT_XYZ = 6
LR_FORMAT_CSV = 7
LR_FORMAT_PTS = 8
LR_FORMAT_NPY = 9
LR_FORMAT_XYZN = 10
LR_FORMAT_XYZRGB = 11
LR_DECIMAL_MARK_AUTO = 0
LR_DECIMAL_MARK_POINT = 1
LR_DECIMAL_MARK_COMMA = 2
LR_ENCODING_BINARY = 0
LR_ENCODING_ASCII = 1
LR_ENCODING_BINARY_COMPRESSED = 2
LR_ENCODING_BINARY_BIG_ENDIAN = 3
LR_SOURCE_CLOUD = 0
LR_SOURCE_FOLDER = 1
LR_SOURCE_RECORDING = 2
LR_VELODYNE_MODEL_AUTO = 0
LR_VELODYNE_MODEL_VLP16 = 1
LR_VELODYNE_MODEL_HDL32E = 2
LR_VELODYNE_MODEL_VLP32C = 3
LR_CONTENT_OTHER = 0
LR_CONTENT_SCANS = 1
LR_CONTENT_IMU = 2
LR_CONTENT_ODOMETRY = 3
LR_CONTENT_POSES = 4
LR_CONTENT_TRANSFORMS = 5
LR_BACKEND_NATIVE = 0
LR_BACKEND_LIBKDTREE = 1
LR_SAMPLING_RANDOM = 0
LR_SAMPLING_UNIFORM = 1
LR_SAMPLING_NORMAL_SPACE = 2
LR_TIMING_FIELD = 0
LR_TIMING_CLOCKWISE = 1
LR_TIMING_ANTICLOCKWISE = 2
LR_TIME_UNIT_AUTO = 0
LR_TIME_UNIT_S = 1
LR_TIME_UNIT_MS = 2
LR_TIME_UNIT_US = 3
LR_TIME_UNIT_NS = 4
LR_TIME_UNIT_SHARE = 5
LR_GROUND_METHOD_TERRAIN = 0
LR_GROUND_METHOD_ELEVATION_MAP = 1
LR_KMEANS_START_PLUS_PLUS = 0
LR_KMEANS_START_BOX = 1
LR_DESCRIPTOR_FPFH = 0
LR_DESCRIPTOR_PFH = 1
LR_PIPELINE_PRESET_URBAN = 1
LR_PIPELINE_PRESET_URBAN_TERRAIN = 2
LR_METHOD_GICP = 0
LR_METHOD_ICP = 1
LR_METHOD_PLANE_ICP = 2
LR_METHOD_VGICP = 3
LR_METHOD_NDT = 4
LR_METHOD_NORMAL_ICP = 5
LR_METHOD_FEATURE_ICP = 6
LR_COARSE_AUTO = 0
LR_COARSE_NONE = 1
LR_COARSE_CENTROID = 2
LR_COARSE_PCA = 3
LR_COARSE_SAC_IA = 4
LR_COARSE_ROBUST = 5
LR_PREPROCESS_NONE = 0
LR_PREPROCESS_URBAN = 1
LR_PREPROCESS_STATISTICAL = 2
LR_PREPROCESS_VOXEL_STATISTICAL = 3
LR_ROBUST_NONE = 0
LR_ROBUST_HUBER = 1
LR_ROBUST_CAUCHY = 2
LR_ROBUST_GEMAN_MCCLURE = 3
LR_ROBUST_TUKEY = 4
LR_DOF_X = 1
LR_DOF_Y = 2
LR_DOF_Z = 4
LR_DOF_RX = 8
LR_DOF_RY = 16
LR_DOF_RZ = 32
LR_STOP_CONVERGED = 1
LR_STOP_MAX_ITERATIONS = 2
LR_STOP_NO_PAIRS = 3
LR_STOP_OSCILLATION = 4
LR_STOP_NO_IMPROVEMENT = 5
LR_STOP_TIME_BUDGET = 6
LR_STOP_SCORED = 7
LR_DOUBT_NO_PAIRS = 1
LR_DOUBT_NOT_CONVERGED = 2
LR_DOUBT_DISAGREEMENT = 4
LR_DOUBT_WEAK_DIRECTIONS = 8
LR_DOUBT_AMBIGUITY = 16
LR_PRESET_URBAN_GICP = 1
LR_PRESET_FPFH_ICP = 2
LR_PRESET_PFH_ICP = 3
LR_PRESET_PCA_FEATURE_ICP = 4
LR_METHOD_2D_AUTO = 0
LR_METHOD_2D_ICP = 1
LR_METHOD_2D_T_ICP = 2
LR_METHOD_2D_KICP = 3
LR_METHOD_2D_T_KICP = 4
LR_METHOD_2D_LINE_ICP = 5
LR_LEVEL_METHOD_CLOSED_FORM = 0
LR_LEVEL_METHOD_SWARM = 1
LR_YAW_METHOD_AUTO = 0
LR_YAW_METHOD_NONE = 1
LR_YAW_METHOD_POLE = 2
LR_YAW_METHOD_POLE_CENTROID = 3
LR_YAW_METHOD_MOTION = 4
LR_MOUNT_DOUBT_NO_GROUND = 1
LR_MOUNT_DOUBT_AMBIGUOUS_GROUND = 2
LR_MOUNT_DOUBT_UNEVEN_GROUND = 4
LR_MOUNT_DOUBT_NOT_CONVERGED = 8
LR_MOUNT_DOUBT_STANDING = 16
LR_MOUNT_DOUBT_NO_LANDMARKS = 32
LR_MOUNT_DOUBT_NO_POLE = 64
LR_MOUNT_DOUBT_CURVED_DRIVE = 128
LR_MOUNT_DOUBT_REVERSED = 256
LR_MOUNT_DOUBT_IMPRECISE_YAW = 512
LR_TRAJECTORY_FORMAT_TUM = 0
LR_TRAJECTORY_FORMAT_KITTI = 1
LR_ASSOCIATION_AUTO = 0
LR_ASSOCIATION_TIME = 1
LR_ASSOCIATION_INDEX = 2
LR_ALIGNMENT_RIGID = 0
LR_ALIGNMENT_FIRST_POSE = 1
LR_ALIGNMENT_NONE = 2
LR_UNCERTAINTY_COVARIANCE = 0
LR_UNCERTAINTY_INFORMATION = 1
LR_EDGE_KIND_AUTO = 0
LR_EDGE_KIND_CERTAIN = 1
LR_EDGE_KIND_DOUBTFUL = 2
LR_IMU_DOUBT_SILENT = 1
LR_IMU_DOUBT_SATURATED = 2
LR_IMU_DOUBT_INVALID = 4
LR_IMU_DOUBT_OUT_OF_ORDER = 8
LR_IMU_DOUBT_CONTRADICTION = 16
LR_IMU_DOUBT_WRONG_MOUNT = 32
LR_IMU_DOUBT_MIRRORED = 64
LR_IMU_DOUBT_UNKNOWN_MOUNT = 128
LR_LOCALIZER_STATE_SEARCHING = 0
LR_LOCALIZER_STATE_CONFIRMING = 1
LR_LOCALIZER_STATE_TRACKING = 2
LR_LOCALIZER_STATE_LOST = 3
LR_SCENE_STREET = 0
LR_SCENE_ROOM = 1
LR_SCENE_CORRIDOR = 2
LR_SCENE_TUNNEL = 3
LR_SCENE_HALLWAY = 4
LR_SCENE_STREET_TUNNEL = 5
LR_SCENE_YARD = 6
LR_SCENE_POLELESS_YARD = 7
LR_SCENE_UNEVEN_YARD = 8
LR_SCENE_EMPTY = 9
LR_SCENE_STAIRWELL = 10
LR_SCENE_TOWN = 11
LR_SCENE_UNIFORM_TOWN = 12
LR_SCENE_OFFICES = 13
LR_SCENE_DITCHES = 14
LR_SCENE_EMBANKMENT = 15
LR_SCENE_BANKS = 16
LR_SENSOR_HDL64 = 0
LR_SENSOR_HDL32 = 1
LR_SENSOR_VLP16 = 2
LR_SENSOR_LMS511 = 3
LR_SENSOR_PLANAR360 = 4
LR_SENSOR_ROSETTE = 5
LR_SENSOR_OS128 = 6
LR_SHAPE_BOX = 0
LR_SHAPE_CYLINDER = 1
LR_SHAPE_PLANE = 2

class lr_cloud(c.Structure):
    """Points in their input order and precision, with named fields and a viewpoint. Algorithms
    ignore, and count, the points that are no measurements: those that are not finite or beyond
    1e18, and those at the viewpoint's position when there are several (\"no return\")."""

class lr_reader(c.Structure):
    """The scans of a recording, a folder or a single cloud file, read one at a time in memory
    that does not grow with their number."""

class lr_recorder(c.Structure):
    """Writes scans, poses and IMU readings to an MCAP file, as ROS 2 messages."""

class lr_kdtree(c.Structure):
    """An exact search tree over a copy of a cloud's finite points, repeats included. Distances
    have float precision relative to the cloud's extent, wherever the cloud lies."""

class lr_neighbors(c.Structure):
    """A list of points for each query of a radius search."""

class lr_pipeline(c.Structure):
    """Stages that prepare a scan, run in the order in which they were added. It owns its
    threads and reuses its buffers, so that in steady state a scan allocates nothing."""

class lr_registration(c.Structure):
    """Aligns scans to a target that is prepared once. It owns its threads and reuses its
    buffers."""

class lr_registration_2d(c.Structure):
    """Aligns the scans of a 2D scanner to a target that is prepared once: a scan or a map. It
    uses x and y of each point, and its transforms are 9 row-major doubles. A cloud whose points
    lie on evenly spaced beams also tells it which space is free. They start at its viewpoint
    or, if the points are in the beams' order, wherever that shows the sensor to have been."""

class lr_calibration(c.Structure):
    """Finds how a sensor sits on a vehicle, from the scans of a straight, forward drive on flat
    ground, in memory that does not grow with their number. The vehicle's frame has its origin
    on the ground below the sensor, x forward and z up."""

class lr_trajectory(c.Structure):
    """A sensor's poses T_world_sensor in the order of a drive, with their times if known."""

class lr_pose_graph(c.Structure):
    """Poses, and measurements that tie them to each other and to the world. Nodes and edges are
    each numbered from 0 in the order of adding. A call that fails leaves the graph as it
    was."""

class lr_multiway(c.Structure):
    """Registers many scans to each other, in any order and with no guesses. It is
    `register_many` in the bindings, and `lidarreg merge`."""

class lr_odometry(c.Structure):
    """Follows a sensor from scan to scan, against a local map of bounded size. \"Sensor\"
    stands for the frame that the scans are given in, and the world is that frame at the first
    scan."""

class lr_mapper(c.Structure):
    """Maps drives in 3D: it follows each with an odometry, cuts it into submaps, closes loops,
    and joins drives that saw the same places. The world is the first drive's. Scans are
    numbered through all drives. Memory grows with the area that was seen, and by about 100
    bytes a scan."""

class lr_mapper_2d(c.Structure):
    """Tracks a planar scanner through a building, and closes the loops that it drives. The
    world's frame is that of the first scan. Memory grows with the way driven, and by 32 bytes a
    scan."""

class lr_occupancy_grid(c.Structure):
    """A floor plan: square cells along the world's axes, each free, occupied or unknown."""

class lr_localizer(c.Structure):
    """Finds a sensor in a map that was made before, and tracks it there. The map does not
    change."""

class lr_simulator(c.Structure):
    """A wheeled robot that carries a LiDAR through a seeded scene, with true poses. The
    vehicle's frame has its origin on the ground between the wheels, x forward and z up."""

lr_progress_fn = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_char_p, c.c_double)

class lr_progress(c.Structure):
    """A progress callback with its argument. This struct never grows."""
    _fields_ = (
        ("report", lr_progress_fn),
        ("user", c.c_void_p),
    )

class lr_cloud_summary(c.Structure):
    """What a cloud holds. Bounds and centroid are NaN when no point is finite."""
    _fields_ = (
        ("size", c.c_uint64),
        ("points", c.c_int64),
        ("skipped", c.c_int64),
        ("no_returns", c.c_int64),
        ("min", c.c_double * 3),
        ("max", c.c_double * 3),
        ("centroid", c.c_double * 3),
    )

class lr_read_params(c.Structure):
    """Settings for reading a cloud."""
    _fields_ = (
        ("size", c.c_uint64),
        ("format", lr_format),
        ("keep_non_finite", lr_bool),
        ("decimal_mark", lr_decimal_mark),
        ("skip_lines", c.c_int32),
        ("x_column", c.c_int32),
        ("y_column", c.c_int32),
        ("z_column", c.c_int32),
        ("columns", c.c_int32),
        ("unit_length", c.c_double),
    )

class lr_write_params(c.Structure):
    """Settings for writing a cloud."""
    _fields_ = (
        ("size", c.c_uint64),
        ("format", lr_format),
        ("encoding", lr_encoding),
        ("max_rounding", c.c_double),
    )

class lr_reader_params(c.Structure):
    """Settings for reading scans."""
    _fields_ = (
        ("size", c.c_uint64),
        ("max_block_bytes", c.c_int64),
        ("keep_non_finite", lr_bool),
        ("velodyne_model", lr_velodyne_model),
        ("second_returns", lr_bool),
        ("reserved", c.c_int32),
    )

class lr_scan_info(c.Structure):
    """What is known of a scan besides its points."""
    _fields_ = (
        ("size", c.c_uint64),
        ("index", c.c_int64),
        ("skipped", c.c_int64),
        ("time", c.c_double),
        ("nanoseconds", c.c_int64),
        ("T_odometry_sensor", c.c_double * 16),
        ("has_odometry", lr_bool),
        ("reserved", c.c_int32),
    )

class lr_imu_reading(c.Structure):
    """One reading of an IMU, in its own axes, as it was recorded."""
    _fields_ = (
        ("size", c.c_uint64),
        ("time", c.c_double),
        ("nanoseconds", c.c_int64),
        ("acceleration", c.c_double * 3),
        ("angular_velocity", c.c_double * 3),
        ("R_world_imu", c.c_double * 9),
        ("has_orientation", lr_bool),
        ("reserved", c.c_int32),
    )

class lr_pose_reading(c.Structure):
    """The pose of a child frame in its parent."""
    _fields_ = (
        ("size", c.c_uint64),
        ("time", c.c_double),
        ("nanoseconds", c.c_int64),
        ("T_parent_child", c.c_double * 16),
        ("covariance", c.c_double * 36),
        ("velocity", c.c_double * 6),
        ("velocity_covariance", c.c_double * 36),
        ("has_velocity", lr_bool),
        ("assumes_mount", lr_bool),
    )

class lr_ranges_params(c.Structure):
    """Where the beams of a planar scanner point, and which of their ranges count."""
    _fields_ = (
        ("size", c.c_uint64),
        ("start_angle", c.c_double),
        ("angle_step", c.c_double),
        ("min_range", c.c_double),
        ("max_range", c.c_double),
        ("keep_non_finite", lr_bool),
        ("reserved", c.c_int32),
    )

class lr_kdtree_params(c.Structure):
    """Settings for building a tree."""
    _fields_ = (
        ("size", c.c_uint64),
        ("backend", lr_backend),
        ("threads", c.c_int32),
    )

class lr_nearest_params(c.Structure):
    """Settings for finding the nearest points."""
    _fields_ = (
        ("size", c.c_uint64),
        ("k", c.c_int32),
        ("threads", c.c_int32),
        ("max_distance", c.c_double),
    )

class lr_radius_params(c.Structure):
    """Settings for finding all points within a radius."""
    _fields_ = (
        ("size", c.c_uint64),
        ("radius", c.c_double),
        ("max_neighbors", c.c_int32),
        ("threads", c.c_int32),
    )

class lr_filter_result(c.Structure):
    """What a filter did."""
    _fields_ = (
        ("size", c.c_uint64),
        ("points", c.c_int64),
        ("ignored", c.c_int64),
        ("scale", c.c_double),
    )

class lr_voxel_params(c.Structure):
    """Settings of the voxel filter."""
    _fields_ = (
        ("size", c.c_uint64),
        ("voxel_size", c.c_double),
        ("min_points", c.c_int32),
        ("threads", c.c_int32),
    )

class lr_crop_params(c.Structure):
    """The region to keep: the points within all of these limits, the limits included. Those on
    z alone crop by height, and with those on x and y, by a box."""
    _fields_ = (
        ("size", c.c_uint64),
        ("min_range", c.c_double),
        ("max_range", c.c_double),
        ("min_x", c.c_double),
        ("max_x", c.c_double),
        ("min_y", c.c_double),
        ("max_y", c.c_double),
        ("min_z", c.c_double),
        ("max_z", c.c_double),
        ("invert", lr_bool),
        ("threads", c.c_int32),
    )

class lr_sample_params(c.Structure):
    """Settings for drawing a sample of the points."""
    _fields_ = (
        ("size", c.c_uint64),
        ("method", lr_sampling),
        ("count", c.c_int32),
        ("share", c.c_double),
        ("seed", c.c_uint64),
        ("neighbors", c.c_int32),
        ("threads", c.c_int32),
    )

class lr_deskew_params(c.Structure):
    """How a sensor moved during its sweep, and how to tell when each point was measured."""
    _fields_ = (
        ("size", c.c_uint64),
        ("velocity", c.c_double * 3),
        ("angular_velocity", c.c_double * 3),
        ("instant", c.c_double),
        ("timing", lr_timing),
        ("time_unit", lr_time_unit),
        ("start_azimuth_deg", c.c_double),
        ("scan_period", c.c_double),
        ("threads", c.c_int32),
        ("reserved", c.c_int32),
    )

class lr_ground_params(c.Structure):
    """Settings for finding the ground. The defaults suit streets, open country and rooms."""
    _fields_ = (
        ("size", c.c_uint64),
        ("method", lr_ground_method),
        ("threads", c.c_int32),
        ("up", c.c_double * 3),
        ("cell_size", c.c_double),
        ("height_threshold", c.c_double),
        ("max_slope", c.c_double),
    )

class lr_ground_result(c.Structure):
    """What a search for the ground found."""
    _fields_ = (
        ("size", c.c_uint64),
        ("ground_points", c.c_int64),
        ("ignored", c.c_int64),
        ("cell_size", c.c_double),
        ("height_threshold", c.c_double),
    )

class lr_statistical_params(c.Structure):
    """Settings of the statistical outlier filter."""
    _fields_ = (
        ("size", c.c_uint64),
        ("k", c.c_int32),
        ("threads", c.c_int32),
        ("alpha", c.c_double),
    )

class lr_radius_outlier_params(c.Structure):
    """Settings of the radius outlier filter."""
    _fields_ = (
        ("size", c.c_uint64),
        ("radius", c.c_double),
        ("min_neighbors", c.c_int32),
        ("threads", c.c_int32),
    )

class lr_dbscan_params(c.Structure):
    """Settings of DBSCAN."""
    _fields_ = (
        ("size", c.c_uint64),
        ("eps", c.c_double),
        ("min_points", c.c_int32),
        ("threads", c.c_int32),
    )

class lr_dbscan_result(c.Structure):
    """What DBSCAN found."""
    _fields_ = (
        ("size", c.c_uint64),
        ("clusters", c.c_int64),
        ("points", c.c_int64),
        ("noise", c.c_int64),
        ("ignored", c.c_int64),
        ("eps", c.c_double),
    )

class lr_kmeans_params(c.Structure):
    """Settings of K-means."""
    _fields_ = (
        ("size", c.c_uint64),
        ("k", c.c_int32),
        ("start", lr_kmeans_start),
        ("restarts", c.c_int32),
        ("max_iterations", c.c_int32),
        ("seed", c.c_uint64),
        ("threads", c.c_int32),
        ("reserved", c.c_int32),
    )

class lr_kmeans_result(c.Structure):
    """What K-means found."""
    _fields_ = (
        ("size", c.c_uint64),
        ("clusters", c.c_int64),
        ("points", c.c_int64),
        ("ignored", c.c_int64),
        ("inertia", c.c_double),
        ("iterations", c.c_int32),
        ("converged", lr_bool),
    )

class lr_surface_params(c.Structure):
    """Settings for describing the surface around each point."""
    _fields_ = (
        ("size", c.c_uint64),
        ("neighbors", c.c_int32),
        ("threads", c.c_int32),
    )

class lr_descriptor_params(c.Structure):
    """Settings for computing descriptors."""
    _fields_ = (
        ("size", c.c_uint64),
        ("descriptor", lr_descriptor),
        ("threads", c.c_int32),
        ("radius", c.c_double),
        ("neighbors", c.c_int32),
        ("reserved", c.c_int32),
    )

class lr_keypoint_params(c.Structure):
    """Settings for finding keypoints."""
    _fields_ = (
        ("size", c.c_uint64),
        ("neighbors", c.c_int32),
        ("threads", c.c_int32),
        ("share", c.c_double),
        ("min_angle_deg", c.c_double),
    )

class lr_match_params(c.Structure):
    """Settings for matching descriptors."""
    _fields_ = (
        ("size", c.c_uint64),
        ("k", c.c_int32),
        ("threads", c.c_int32),
        ("mutual", lr_bool),
        ("reserved", c.c_int32),
    )

class lr_pipeline_params(c.Structure):
    """Settings of a pipeline."""
    _fields_ = (
        ("size", c.c_uint64),
        ("threads", c.c_int32),
        ("reserved", c.c_int32),
    )

class lr_stage_result(c.Structure):
    """What one stage of a pipeline did."""
    _fields_ = (
        ("size", c.c_uint64),
        ("points", c.c_int64),
        ("ignored", c.c_int64),
        ("scale", c.c_double),
        ("seconds", c.c_double),
    )

class lr_registration_params(c.Structure):
    """Settings of a registration. The defaults suit anything from a small object to a
    street."""
    _fields_ = (
        ("size", c.c_uint64),
        ("method", lr_method),
        ("coarse", lr_coarse),
        ("threads", c.c_int32),
        ("downsample", lr_bool),
        ("voxel_size", c.c_double),
        ("max_distance", c.c_double),
        ("neighbors", c.c_int32),
        ("robust", lr_robust),
        ("robust_scale", c.c_double),
        ("tolerance", c.c_double),
        ("max_iterations", c.c_int32),
        ("lock", lr_dof_flags),
        ("warm_up", lr_bool),
        ("hold_weak_directions", lr_bool),
        ("time_budget", c.c_double),
        ("prefer_flat", lr_bool),
        ("preprocess", lr_preprocess),
        ("cell_size", c.c_double),
        ("max_normal_angle_deg", c.c_double),
        ("feature_share", c.c_double),
        ("search_voxel_size", c.c_double),
        ("feature_radius", c.c_double),
        ("descriptor", lr_descriptor),
        ("draws", c.c_int32),
        ("seed", c.c_uint64),
        ("min_confidence", c.c_double),
        ("min_range", c.c_double),
        ("self_filter", lr_bool),
        ("reserved", c.c_int32),
    )

class lr_registration_result(c.Structure):
    """The pose that a registration found, and how far to believe it."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_target_source", c.c_double * 16),
        ("trusted", lr_bool),
        ("doubts", lr_doubt_flags),
        ("stop_reason", lr_stop_reason),
        ("iterations", c.c_int32),
        ("overlap", c.c_double),
        ("fitness", c.c_double),
        ("rmse", c.c_double),
        ("agreement", c.c_double),
        ("cost", c.c_double),
        ("guess_cost", c.c_double),
        ("pivot", c.c_double * 3),
        ("covariance", c.c_double * 36),
        ("weak_directions", c.c_double * 36),
        ("weak_direction_count", c.c_int64),
        ("voxel_size", c.c_double),
        ("source_voxel_size", c.c_double),
        ("max_distance", c.c_double),
        ("robust_scale", c.c_double),
        ("tolerance", c.c_double),
        ("source_points", c.c_int64),
        ("target_points", c.c_int64),
        ("source_ignored", c.c_int64),
        ("target_ignored", c.c_int64),
        ("time_target", c.c_double),
        ("time_source", c.c_double),
        ("time_refine", c.c_double),
        ("time_verdict", c.c_double),
        ("time_search", c.c_double),
        ("cell_size", c.c_double),
        ("search_voxel_size", c.c_double),
        ("feature_radius", c.c_double),
        ("coarse", lr_coarse),
        ("candidates", c.c_int32),
        ("confidence", c.c_double),
        ("min_range", c.c_double),
    )

class lr_registration_2d_params(c.Structure):
    """Settings of a registration in the plane."""
    _fields_ = (
        ("size", c.c_uint64),
        ("method", lr_method_2d),
        ("threads", c.c_int32),
        ("voxel_size", c.c_double),
        ("max_distance", c.c_double),
        ("tolerance", c.c_double),
        ("search_voxel_size", c.c_double),
        ("search_distance", c.c_double),
        ("search_angle_deg", c.c_double),
        ("max_iterations", c.c_int32),
        ("clusters", c.c_int32),
        ("restarts", c.c_int32),
        ("reserved", c.c_int32),
        ("seed", c.c_uint64),
    )

class lr_registration_2d_result(c.Structure):
    """The pose that a registration in the plane found, and how far to believe it."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_target_source", c.c_double * 9),
        ("trusted", lr_bool),
        ("doubts", lr_doubt_flags),
        ("stop_reason", lr_stop_reason),
        ("iterations", c.c_int32),
        ("overlap", c.c_double),
        ("fitness", c.c_double),
        ("rmse", c.c_double),
        ("agreement", c.c_double),
        ("pivot", c.c_double * 2),
        ("covariance", c.c_double * 9),
        ("weak_directions", c.c_double * 9),
        ("weak_direction_count", c.c_int64),
        ("T_target_source_rival", c.c_double * 9),
        ("has_rival", lr_bool),
        ("candidates", c.c_int32),
        ("source_is_scan", lr_bool),
        ("target_is_scan", lr_bool),
        ("voxel_size", c.c_double),
        ("source_voxel_size", c.c_double),
        ("search_voxel_size", c.c_double),
        ("max_distance", c.c_double),
        ("overlap_distance", c.c_double),
        ("tolerance", c.c_double),
        ("source_points", c.c_int64),
        ("target_points", c.c_int64),
        ("source_ignored", c.c_int64),
        ("target_ignored", c.c_int64),
        ("time_target", c.c_double),
        ("time_source", c.c_double),
        ("time_search", c.c_double),
        ("time_refine", c.c_double),
    )

class lr_calibration_params(c.Structure):
    """Settings of a calibration."""
    _fields_ = (
        ("size", c.c_uint64),
        ("up", c.c_double * 3),
        ("max_tilt_deg", c.c_double),
        ("level_method", lr_level_method),
        ("yaw_method", lr_yaw_method),
        ("min_pole_height", c.c_double),
        ("max_pole_height", c.c_double),
        ("seed", c.c_uint64),
        ("threads", c.c_int32),
        ("reserved", c.c_int32),
    )

class lr_calibration_result(c.Structure):
    """A sensor's mount, and how far to believe it. A value that is undetermined is NaN. The
    rotation is Rz(yaw) Ry(pitch) Rx(roll), as in ROS."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_vehicle_sensor", c.c_double * 16),
        ("trusted", lr_bool),
        ("doubts", lr_mount_doubt_flags),
        ("roll_deg", c.c_double),
        ("pitch_deg", c.c_double),
        ("yaw_deg", c.c_double),
        ("height", c.c_double),
        ("roll_std_deg", c.c_double),
        ("pitch_std_deg", c.c_double),
        ("yaw_std_deg", c.c_double),
        ("height_std", c.c_double),
        ("pole_yaw_deg", c.c_double),
        ("pole_centroid_yaw_deg", c.c_double),
        ("motion_yaw_deg", c.c_double),
        ("pole_radius", c.c_double),
        ("unevenness", c.c_double),
        ("distance", c.c_double),
        ("turn_deg", c.c_double),
        ("scans", c.c_int64),
        ("ground_scans", c.c_int64),
        ("yaw_method", lr_yaw_method),
        ("reserved", c.c_int32),
    )

class lr_swarm_params(c.Structure):
    """Settings of the particle swarm. The defaults are the paper's tuned ones; its first were
    40 particles, 200 iterations and a tolerance of 1e-5."""
    _fields_ = (
        ("size", c.c_uint64),
        ("particles", c.c_int32),
        ("max_iterations", c.c_int32),
        ("tolerance", c.c_double),
        ("inertia", c.c_double),
        ("own_pull", c.c_double),
        ("swarm_pull", c.c_double),
        ("max_speed", c.c_double),
        ("seed", c.c_uint64),
    )

class lr_swarm_result(c.Structure):
    """What the swarm found, in the paper's terms: the rotation is (Ry(beta) Rx(alpha))
    transposed."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_level_cloud", c.c_double * 16),
        ("alpha_deg", c.c_double),
        ("beta_deg", c.c_double),
        ("height", c.c_double),
        ("levelness", c.c_double),
        ("iterations", c.c_int32),
        ("converged", lr_bool),
    )

class lr_comparison_params(c.Structure):
    """Settings for comparing a trajectory with a reference."""
    _fields_ = (
        ("size", c.c_uint64),
        ("association", lr_association),
        ("alignment", lr_alignment),
        ("max_gap", c.c_double),
        ("segment_length", c.c_double),
    )

class lr_comparison_result(c.Structure):
    """A trajectory's absolute trajectory error (ATE) and its drift, against a reference."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_reference_estimate", c.c_double * 16),
        ("scans", c.c_int64),
        ("rmse", c.c_double),
        ("max", c.c_double),
        ("rotation_rmse_deg", c.c_double),
        ("end_translation", c.c_double),
        ("end_rotation_deg", c.c_double),
        ("drift_percent", c.c_double),
        ("drift_deg_per_100m", c.c_double),
        ("segment_length", c.c_double),
    )

class lr_pose_graph_params(c.Structure):
    """Settings of a pose graph."""
    _fields_ = (
        ("size", c.c_uint64),
        ("planar", lr_bool),
        ("robust", lr_bool),
        ("max_chi_square", c.c_double),
        ("threads", c.c_int32),
        ("reserved", c.c_int32),
    )

class lr_pose_graph_result(c.Structure):
    """How the optimisation of a pose graph went."""
    _fields_ = (
        ("size", c.c_uint64),
        ("converged", lr_bool),
        ("iterations", c.c_int32),
        ("chi_square", c.c_double),
        ("degrees_of_freedom", c.c_int64),
        ("rejected", c.c_int64),
        ("components", c.c_int64),
        ("unanchored", c.c_int64),
        ("max_chi_square", c.c_double),
    )

class lr_multiway_params(c.Structure):
    """Settings of the multiway registration."""
    _fields_ = (
        ("size", c.c_uint64),
        ("voxel_size", c.c_double),
        ("min_confidence", c.c_double),
        ("max_failed_searches", c.c_int32),
        ("threads", c.c_int32),
    )

class lr_multiway_result(c.Structure):
    """How a multiway registration went."""
    _fields_ = (
        ("size", c.c_uint64),
        ("untrusted", c.c_int64),
        ("group_count", c.c_int64),
        ("searches", c.c_int64),
        ("checks", c.c_int64),
        ("edges", c.c_int64),
        ("rejected", c.c_int64),
    )

class lr_multiway_scan(c.Structure):
    """Where a multiway registration placed one scan."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_group_scan", c.c_double * 16),
        ("trusted", lr_bool),
        ("group", c.c_int32),
        ("edges", c.c_int64),
    )

class lr_odometry_params(c.Structure):
    """Settings of an odometry. The defaults suit rooms and streets, with 16 beams or more."""
    _fields_ = (
        ("size", c.c_uint64),
        ("voxel_size", c.c_double),
        ("min_range", c.c_double),
        ("max_range", c.c_double),
        ("scan_period", c.c_double),
        ("instant", c.c_double),
        ("start_azimuth_deg", c.c_double),
        ("map_voxel_size", c.c_double),
        ("deskew", lr_bool),
        ("timing", lr_timing),
        ("time_unit", lr_time_unit),
        ("search", lr_bool),
        ("max_local_points", c.c_int32),
        ("keep_map", lr_bool),
        ("max_map_points", c.c_int32),
        ("threads", c.c_int32),
        ("elevation_offset_deg", c.c_double),
        ("level", lr_bool),
        ("reserved", c.c_int32),
    )

class lr_odometry_result(c.Structure):
    """Where a scan was taken, and how far to believe that."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_world_sensor", c.c_double * 16),
        ("trusted", lr_bool),
        ("doubts", lr_doubt_flags),
        ("index", c.c_int64),
        ("time", c.c_double),
        ("velocity", c.c_double * 3),
        ("angular_velocity", c.c_double * 3),
        ("covariance", c.c_double * 36),
        ("weak_directions", c.c_double * 36),
        ("weak_direction_count", c.c_int64),
        ("overlap", c.c_double),
        ("rmse", c.c_double),
        ("agreement", c.c_double),
        ("iterations", c.c_int32),
        ("deskewed", lr_bool),
        ("recovered", lr_bool),
        ("restarted", lr_bool),
        ("voxel_size", c.c_double),
        ("scan_period", c.c_double),
        ("map_voxel_size", c.c_double),
        ("points", c.c_int64),
        ("ignored", c.c_int64),
        ("local_points", c.c_int64),
        ("time_prepare", c.c_double),
        ("time_track", c.c_double),
        ("time_map", c.c_double),
        ("prior_used", lr_bool),
        ("prior_rejected", lr_bool),
        ("imu_used", lr_bool),
        ("imu_doubts", lr_imu_doubt_flags),
        ("gravity", c.c_double * 3),
    )

class lr_imu_calibration(c.Structure):
    """What an odometry has learned of its IMU."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_sensor_imu", c.c_double * 16),
        ("mount_deviation", c.c_double * 6),
        ("clock_offset", c.c_double),
        ("clock_offset_deviation", c.c_double),
        ("gyroscope_bias", c.c_double * 3),
        ("accelerometer_bias", c.c_double * 3),
        ("determined", lr_bool),
        ("in_g", lr_bool),
    )

class lr_mapper_params(c.Structure):
    """Settings of a mapper, besides those of its odometry."""
    _fields_ = (
        ("size", c.c_uint64),
        ("close_loops", lr_bool),
        ("remove_moving", lr_bool),
        ("dense", lr_bool),
        ("keep_revisits", lr_bool),
    )

class lr_mapper_summary(c.Structure):
    """What a mapper holds."""
    _fields_ = (
        ("size", c.c_uint64),
        ("scans", c.c_int64),
        ("drives", c.c_int64),
        ("submaps", c.c_int64),
        ("points", c.c_int64),
        ("loops", c.c_int64),
    )

class lr_mapper_drive(c.Structure):
    """One of a mapper's drives."""
    _fields_ = (
        ("size", c.c_uint64),
        ("first_scan", c.c_int64),
        ("scans", c.c_int64),
        ("group", c.c_int64),
    )

class lr_mapper_loop(c.Structure):
    """A loop closure: a registration of two submaps, given for a scan of each."""
    _fields_ = (
        ("size", c.c_uint64),
        ("target", c.c_int64),
        ("source", c.c_int64),
        ("T_target_source", c.c_double * 16),
    )

class lr_mapper_2d_params(c.Structure):
    """Settings of a mapper."""
    _fields_ = (
        ("size", c.c_uint64),
        ("voxel_size", c.c_double),
        ("min_range", c.c_double),
        ("max_range", c.c_double),
        ("deskew", lr_bool),
        ("close_loops", lr_bool),
        ("threads", c.c_int32),
        ("reserved", c.c_int32),
    )

class lr_mapper_2d_result(c.Structure):
    """Where a scan was taken, and how far to believe that."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_world_sensor", c.c_double * 16),
        ("trusted", lr_bool),
        ("doubts", lr_doubt_flags),
        ("index", c.c_int64),
        ("overlap", c.c_double),
        ("rmse", c.c_double),
        ("covariance", c.c_double * 9),
        ("weak_directions", c.c_double * 9),
        ("weak_direction_count", c.c_int64),
        ("voxel_size", c.c_double),
        ("points", c.c_int64),
        ("ignored", c.c_int64),
        ("keyframes", c.c_int64),
        ("loop_closures", c.c_int64),
        ("time_track", c.c_double),
        ("time_loops", c.c_double),
        ("prior_used", lr_bool),
        ("prior_rejected", lr_bool),
    )

class lr_occupancy_grid_params(c.Structure):
    """Settings for drawing a floor plan."""
    _fields_ = (
        ("size", c.c_uint64),
        ("cell_size", c.c_double),
        ("occupied_share", c.c_double),
    )

class lr_occupancy_grid_layout(c.Structure):
    """Where a grid lies."""
    _fields_ = (
        ("size", c.c_uint64),
        ("width", c.c_int64),
        ("height", c.c_int64),
        ("cell_size", c.c_double),
        ("origin", c.c_double * 2),
    )

class lr_localizer_result(c.Structure):
    """Where in the map a scan was taken, and how far to believe that."""
    _fields_ = (
        ("size", c.c_uint64),
        ("T_map_sensor", c.c_double * 16),
        ("trusted", lr_bool),
        ("doubts", lr_doubt_flags),
        ("state", lr_localizer_state),
        ("candidates", c.c_int32),
        ("index", c.c_int64),
        ("time", c.c_double),
        ("T_world_sensor", c.c_double * 16),
        ("covariance", c.c_double * 36),
        ("overlap", c.c_double),
        ("agreement", c.c_double),
        ("map_points", c.c_int64),
        ("time_track", c.c_double),
        ("time_search", c.c_double),
        ("prior_used", lr_bool),
        ("prior_rejected", lr_bool),
        ("imu_used", lr_bool),
        ("imu_doubts", lr_imu_doubt_flags),
    )

class lr_simulator_params(c.Structure):
    """Settings of a simulation."""
    _fields_ = (
        ("size", c.c_uint64),
        ("scene", lr_scene),
        ("sensor", lr_sensor),
        ("seed", c.c_uint64),
        ("range_noise", c.c_double),
        ("sensor_height", c.c_double),
        ("speed", c.c_double),
        ("scan_period", c.c_double),
        ("sensor_x", c.c_double),
        ("sensor_y", c.c_double),
        ("sensor_roll_deg", c.c_double),
        ("sensor_pitch_deg", c.c_double),
        ("sensor_yaw_deg", c.c_double),
        ("sway", c.c_double),
        ("turn_radius", c.c_double),
        ("turn_rate", c.c_double),
        ("dropout", c.c_double),
        ("odometry_noise", c.c_double),
        ("standing", lr_bool),
        ("moving_objects", lr_bool),
        ("sweep_motion", lr_bool),
        ("reserved", c.c_int32),
        ("hand_held", lr_bool),
        ("town_blocks", c.c_int32),
        ("swing_rate_deg", c.c_double),
        ("camber", c.c_double),
        ("road_width", c.c_double),
        ("slope_deg", c.c_double),
        ("imu_rate", c.c_double),
        ("imu_x", c.c_double),
        ("imu_y", c.c_double),
        ("imu_z", c.c_double),
        ("imu_roll_deg", c.c_double),
        ("imu_pitch_deg", c.c_double),
        ("imu_yaw_deg", c.c_double),
        ("imu_time_offset", c.c_double),
        ("accelerometer_noise", c.c_double),
        ("gyroscope_noise", c.c_double),
        ("accelerometer_bias", c.c_double),
        ("gyroscope_bias", c.c_double),
        ("accelerometer_random_walk", c.c_double),
        ("gyroscope_random_walk", c.c_double),
        ("accelerometer_range", c.c_double),
        ("gyroscope_range", c.c_double),
    )

class lr_shape_params(c.Structure):
    """A shape to add to a scene."""
    _fields_ = (
        ("size", c.c_uint64),
        ("shape", lr_shape),
        ("label", c.c_int32),
        ("center", c.c_double * 3),
        ("extent", c.c_double * 3),
        ("roll_deg", c.c_double),
        ("pitch_deg", c.c_double),
        ("yaw_deg", c.c_double),
        ("velocity", c.c_double * 3),
        ("intensity", c.c_double),
    )

lr_last_error = declare("lr_last_error", c.c_char_p, [])
lr_last_warnings = declare("lr_last_warnings", c.c_char_p, [])
lr_version = declare("lr_version", c.c_char_p, [])
lr_simd_name = declare("lr_simd_name", lr_status, [c.POINTER(c.c_char_p)], checked=True)
lr_cloud_create = declare("lr_cloud_create", lr_status, [c.POINTER(c.POINTER(lr_cloud))], checked=True)
lr_cloud_destroy = declare("lr_cloud_destroy", None, [c.POINTER(lr_cloud)])
lr_cloud_set_points = declare("lr_cloud_set_points", lr_status, [c.POINTER(lr_cloud), c.c_void_p, lr_type, c.c_size_t, c.c_size_t], checked=True)
lr_cloud_borrow_points = declare("lr_cloud_borrow_points", lr_status, [c.POINTER(lr_cloud), c.c_void_p, lr_type, c.c_size_t, c.c_size_t], checked=True)
lr_cloud_size = declare("lr_cloud_size", c.c_size_t, [c.POINTER(lr_cloud)])
lr_cloud_point_type = declare("lr_cloud_point_type", lr_type, [c.POINTER(lr_cloud)])
lr_cloud_get_points = declare("lr_cloud_get_points", lr_status, [c.POINTER(lr_cloud), c.c_void_p, lr_type, c.c_size_t], checked=True)
lr_cloud_set_field = declare("lr_cloud_set_field", lr_status, [c.POINTER(lr_cloud), c.c_char_p, c.c_void_p, lr_type, c.c_size_t, c.c_size_t], checked=True)
lr_cloud_field_count = declare("lr_cloud_field_count", c.c_size_t, [c.POINTER(lr_cloud)])
lr_cloud_find_field = declare("lr_cloud_find_field", c.c_int64, [c.POINTER(lr_cloud), c.c_char_p])
lr_cloud_field_name = declare("lr_cloud_field_name", c.c_char_p, [c.POINTER(lr_cloud), c.c_size_t])
lr_cloud_field_type = declare("lr_cloud_field_type", lr_type, [c.POINTER(lr_cloud), c.c_size_t])
lr_cloud_field_width = declare("lr_cloud_field_width", c.c_size_t, [c.POINTER(lr_cloud), c.c_size_t])
lr_cloud_field_values = declare("lr_cloud_field_values", c.c_void_p, [c.POINTER(lr_cloud), c.c_size_t])
lr_cloud_set_rows = declare("lr_cloud_set_rows", lr_status, [c.POINTER(lr_cloud), c.c_size_t], checked=True)
lr_cloud_rows = declare("lr_cloud_rows", c.c_size_t, [c.POINTER(lr_cloud)])
lr_cloud_set_viewpoint = declare("lr_cloud_set_viewpoint", lr_status, [c.POINTER(lr_cloud), ArrayOf(c.c_double)], checked=True)
lr_cloud_get_viewpoint = declare("lr_cloud_get_viewpoint", lr_status, [c.POINTER(lr_cloud), ArrayOf(c.c_double)], checked=True)
lr_cloud_set_metadata = declare("lr_cloud_set_metadata", lr_status, [c.POINTER(lr_cloud), c.c_char_p, c.c_char_p], checked=True)
lr_cloud_metadata = declare("lr_cloud_metadata", c.c_char_p, [c.POINTER(lr_cloud), c.c_char_p])
lr_cloud_metadata_key = declare("lr_cloud_metadata_key", c.c_char_p, [c.POINTER(lr_cloud), c.c_size_t])
lr_cloud_summarize = declare("lr_cloud_summarize", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_cloud_summary)], checked=True)
lr_cloud_transform = declare("lr_cloud_transform", lr_status, [c.POINTER(lr_cloud), ArrayOf(c.c_double), c.POINTER(lr_cloud)], checked=True)
lr_cloud_append = declare("lr_cloud_append", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_cloud)], checked=True)
lr_read_params_init = declare("lr_read_params_init", lr_status, [c.POINTER(lr_read_params), c.c_size_t], checked=True)
lr_cloud_read = declare("lr_cloud_read", lr_status, [c.POINTER(lr_cloud), c.c_char_p, c.POINTER(lr_read_params)], checked=True)
lr_write_params_init = declare("lr_write_params_init", lr_status, [c.POINTER(lr_write_params), c.c_size_t], checked=True)
lr_cloud_write = declare("lr_cloud_write", lr_status, [c.POINTER(lr_cloud), c.c_char_p, c.POINTER(lr_write_params)], checked=True)
lr_cloud_check_write = declare("lr_cloud_check_write", lr_status, [c.c_char_p, c.POINTER(lr_write_params)], checked=True)
lr_transform_parse = declare("lr_transform_parse", lr_status, [c.c_char_p, c.c_size_t, c.c_char_p, ArrayOf(c.c_double)], checked=True)
lr_transform_read = declare("lr_transform_read", lr_status, [c.c_char_p, c.c_char_p, ArrayOf(c.c_double)], checked=True)
lr_transform_write = declare("lr_transform_write", lr_status, [ArrayOf(c.c_double), c.c_char_p, c.c_char_p], checked=True)
lr_reader_params_init = declare("lr_reader_params_init", lr_status, [c.POINTER(lr_reader_params), c.c_size_t], checked=True)
lr_reader_create = declare("lr_reader_create", lr_status, [c.c_char_p, c.POINTER(lr_reader_params), c.POINTER(c.POINTER(lr_reader))], checked=True)
lr_reader_destroy = declare("lr_reader_destroy", None, [c.POINTER(lr_reader)])
lr_reader_set_read_params = declare("lr_reader_set_read_params", lr_status, [c.POINTER(lr_reader), c.POINTER(lr_read_params)], checked=True)
lr_reader_set_ouster_metadata = declare("lr_reader_set_ouster_metadata", lr_status, [c.POINTER(lr_reader), c.c_char_p], checked=True)
lr_reader_start = declare("lr_reader_start", lr_status, [c.POINTER(lr_reader), c.c_char_p], checked=True)
lr_reader_use_frame = declare("lr_reader_use_frame", lr_status, [c.POINTER(lr_reader), c.c_char_p, lr_bool], checked=True)
lr_reader_use_odometry = declare("lr_reader_use_odometry", lr_status, [c.POINTER(lr_reader), c.c_char_p], checked=True)
lr_reader_odometry_source = declare("lr_reader_odometry_source", c.c_char_p, [c.POINTER(lr_reader)])
lr_reader_next = declare("lr_reader_next", lr_status, [c.POINTER(lr_reader), c.POINTER(lr_cloud), c.POINTER(lr_scan_info), c.POINTER(lr_bool)], checked=True)
lr_reader_scan_frame = declare("lr_reader_scan_frame", c.c_char_p, [c.POINTER(lr_reader)])
lr_reader_source = declare("lr_reader_source", lr_source, [c.POINTER(lr_reader)])
lr_reader_scan_count = declare("lr_reader_scan_count", c.c_int64, [c.POINTER(lr_reader)])
lr_reader_done = declare("lr_reader_done", c.c_double, [c.POINTER(lr_reader)])
lr_reader_file = declare("lr_reader_file", c.c_char_p, [c.POINTER(lr_reader)])
lr_reader_listed_file = declare("lr_reader_listed_file", c.c_char_p, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_passed_over = declare("lr_reader_passed_over", c.c_size_t, [c.POINTER(lr_reader)])
lr_reader_passed_over_file = declare("lr_reader_passed_over_file", c.c_char_p, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_warning = declare("lr_reader_warning", c.c_char_p, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_topic = declare("lr_reader_topic", c.c_char_p, [c.POINTER(lr_reader)])
lr_reader_topic_count = declare("lr_reader_topic_count", c.c_size_t, [c.POINTER(lr_reader)])
lr_reader_topic_name = declare("lr_reader_topic_name", c.c_char_p, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_topic_type = declare("lr_reader_topic_type", c.c_char_p, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_topic_messages = declare("lr_reader_topic_messages", c.c_int64, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_topic_has_scans = declare("lr_reader_topic_has_scans", lr_bool, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_topic_content = declare("lr_reader_topic_content", lr_content, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_next_imu = declare("lr_reader_next_imu", lr_status, [c.POINTER(lr_reader), c.c_char_p, c.c_double, c.POINTER(lr_imu_reading), c.POINTER(lr_bool)], checked=True)
lr_reader_next_pose = declare("lr_reader_next_pose", lr_status, [c.POINTER(lr_reader), c.c_char_p, c.c_double, c.POINTER(lr_pose_reading), c.POINTER(lr_bool)], checked=True)
lr_reader_get_odometry = declare("lr_reader_get_odometry", lr_status, [c.POINTER(lr_reader), c.c_char_p, c.c_char_p, c.c_double, c.POINTER(lr_pose_reading), c.POINTER(lr_bool)], checked=True)
lr_reader_reading_frame = declare("lr_reader_reading_frame", c.c_char_p, [c.POINTER(lr_reader)])
lr_reader_reading_child = declare("lr_reader_reading_child", c.c_char_p, [c.POINTER(lr_reader)])
lr_reader_get_transform = declare("lr_reader_get_transform", lr_status, [c.POINTER(lr_reader), c.c_char_p, c.c_char_p, c.c_double, ArrayOf(c.c_double)], checked=True)
lr_reader_list_frames = declare("lr_reader_list_frames", lr_status, [c.POINTER(lr_reader), c.c_double], checked=True)
lr_reader_frame_name = declare("lr_reader_frame_name", c.c_char_p, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_frame_parent = declare("lr_reader_frame_parent", c.c_char_p, [c.POINTER(lr_reader), c.c_size_t])
lr_reader_frame_moves = declare("lr_reader_frame_moves", lr_bool, [c.POINTER(lr_reader), c.c_size_t])
lr_recorder_create = declare("lr_recorder_create", lr_status, [c.c_char_p, c.POINTER(c.POINTER(lr_recorder))], checked=True)
lr_recorder_destroy = declare("lr_recorder_destroy", None, [c.POINTER(lr_recorder)])
lr_recorder_add_scan = declare("lr_recorder_add_scan", lr_status, [c.POINTER(lr_recorder), c.c_char_p, c.POINTER(lr_cloud), c.c_int64], checked=True)
lr_recorder_add_pose = declare("lr_recorder_add_pose", lr_status, [c.POINTER(lr_recorder), c.c_char_p, ArrayOf(c.c_double), c.c_int64], checked=True)
lr_recorder_add_imu = declare("lr_recorder_add_imu", lr_status, [c.POINTER(lr_recorder), c.c_char_p, ArrayOf(c.c_double), ArrayOf(c.c_double), c.c_int64], checked=True)
lr_recorder_add_static_transform = declare("lr_recorder_add_static_transform", lr_status, [c.POINTER(lr_recorder), c.c_char_p, c.c_char_p, ArrayOf(c.c_double), c.c_int64], checked=True)
lr_recorder_finish = declare("lr_recorder_finish", lr_status, [c.POINTER(lr_recorder)], checked=True)
lr_ranges_params_init = declare("lr_ranges_params_init", lr_status, [c.POINTER(lr_ranges_params), c.c_size_t], checked=True)
lr_cloud_from_ranges = declare("lr_cloud_from_ranges", lr_status, [c.c_void_p, c.c_void_p, c.c_void_p, lr_type, c.c_size_t, c.POINTER(lr_ranges_params), c.POINTER(lr_cloud)], checked=True)
lr_kdtree_params_init = declare("lr_kdtree_params_init", lr_status, [c.POINTER(lr_kdtree_params), c.c_size_t], checked=True)
lr_kdtree_create = declare("lr_kdtree_create", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_kdtree_params), c.POINTER(lr_progress), c.POINTER(c.POINTER(lr_kdtree))], checked=True)
lr_kdtree_destroy = declare("lr_kdtree_destroy", None, [c.POINTER(lr_kdtree)])
lr_kdtree_size = declare("lr_kdtree_size", c.c_size_t, [c.POINTER(lr_kdtree)])
lr_nearest_params_init = declare("lr_nearest_params_init", lr_status, [c.POINTER(lr_nearest_params), c.c_size_t], checked=True)
lr_kdtree_nearest = declare("lr_kdtree_nearest", lr_status, [c.POINTER(lr_kdtree), c.POINTER(lr_cloud), c.POINTER(lr_nearest_params), c.POINTER(lr_progress), ArrayOf(c.c_int64), ArrayOf(c.c_double)], checked=True)
lr_neighbors_create = declare("lr_neighbors_create", lr_status, [c.POINTER(c.POINTER(lr_neighbors))], checked=True)
lr_neighbors_destroy = declare("lr_neighbors_destroy", None, [c.POINTER(lr_neighbors)])
lr_neighbors_size = declare("lr_neighbors_size", c.c_size_t, [c.POINTER(lr_neighbors)])
lr_neighbors_offsets = declare("lr_neighbors_offsets", c.POINTER(c.c_int64), [c.POINTER(lr_neighbors)])
lr_neighbors_indices = declare("lr_neighbors_indices", c.POINTER(c.c_int64), [c.POINTER(lr_neighbors)])
lr_neighbors_distances = declare("lr_neighbors_distances", c.POINTER(c.c_double), [c.POINTER(lr_neighbors)])
lr_radius_params_init = declare("lr_radius_params_init", lr_status, [c.POINTER(lr_radius_params), c.c_size_t], checked=True)
lr_kdtree_radius = declare("lr_kdtree_radius", lr_status, [c.POINTER(lr_kdtree), c.POINTER(lr_cloud), c.POINTER(lr_radius_params), c.POINTER(lr_progress), c.POINTER(lr_neighbors)], checked=True)
lr_voxel_params_init = declare("lr_voxel_params_init", lr_status, [c.POINTER(lr_voxel_params), c.c_size_t], checked=True)
lr_voxel_downsample = declare("lr_voxel_downsample", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_voxel_params), c.POINTER(lr_progress), c.POINTER(lr_cloud), ArrayOf(c.c_int64), c.POINTER(lr_filter_result)], checked=True)
lr_crop_params_init = declare("lr_crop_params_init", lr_status, [c.POINTER(lr_crop_params), c.c_size_t], checked=True)
lr_crop = declare("lr_crop", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_crop_params), c.POINTER(lr_progress), c.POINTER(lr_cloud), ArrayOf(c.c_int64), c.POINTER(lr_filter_result)], checked=True)
lr_sample_params_init = declare("lr_sample_params_init", lr_status, [c.POINTER(lr_sample_params), c.c_size_t], checked=True)
lr_sample = declare("lr_sample", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_sample_params), c.POINTER(lr_progress), c.POINTER(lr_cloud), ArrayOf(c.c_int64), c.POINTER(lr_filter_result)], checked=True)
lr_deskew_params_init = declare("lr_deskew_params_init", lr_status, [c.POINTER(lr_deskew_params), c.c_size_t], checked=True)
lr_deskew = declare("lr_deskew", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_deskew_params), c.POINTER(lr_progress), c.POINTER(lr_cloud), ArrayOf(c.c_int64), c.POINTER(lr_filter_result)], checked=True)
lr_ground_params_init = declare("lr_ground_params_init", lr_status, [c.POINTER(lr_ground_params), c.c_size_t], checked=True)
lr_segment_ground = declare("lr_segment_ground", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_ground_params), c.POINTER(lr_progress), ArrayOf(c.c_uint8), c.POINTER(lr_ground_result)], checked=True)
lr_statistical_params_init = declare("lr_statistical_params_init", lr_status, [c.POINTER(lr_statistical_params), c.c_size_t], checked=True)
lr_statistical_outliers = declare("lr_statistical_outliers", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_statistical_params), c.POINTER(lr_progress), ArrayOf(c.c_uint8), c.POINTER(lr_filter_result)], checked=True)
lr_radius_outlier_params_init = declare("lr_radius_outlier_params_init", lr_status, [c.POINTER(lr_radius_outlier_params), c.c_size_t], checked=True)
lr_radius_outliers = declare("lr_radius_outliers", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_radius_outlier_params), c.POINTER(lr_progress), ArrayOf(c.c_uint8), c.POINTER(lr_filter_result)], checked=True)
lr_dbscan_params_init = declare("lr_dbscan_params_init", lr_status, [c.POINTER(lr_dbscan_params), c.c_size_t], checked=True)
lr_dbscan = declare("lr_dbscan", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_dbscan_params), c.POINTER(lr_progress), ArrayOf(c.c_int32), ArrayOf(c.c_uint8), c.POINTER(lr_dbscan_result)], checked=True)
lr_describe_clusters = declare("lr_describe_clusters", lr_status, [c.POINTER(lr_cloud), ArrayOf(c.c_int32), c.c_size_t, ArrayOf(c.c_int64), ArrayOf(c.c_double), ArrayOf(c.c_double)], checked=True)
lr_kmeans_params_init = declare("lr_kmeans_params_init", lr_status, [c.POINTER(lr_kmeans_params), c.c_size_t], checked=True)
lr_kmeans = declare("lr_kmeans", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_kmeans_params), c.POINTER(lr_progress), ArrayOf(c.c_int32), c.POINTER(lr_kmeans_result)], checked=True)
lr_surface_params_init = declare("lr_surface_params_init", lr_status, [c.POINTER(lr_surface_params), c.c_size_t], checked=True)
lr_estimate_normals = declare("lr_estimate_normals", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_surface_params), c.POINTER(lr_progress), ArrayOf(c.c_float), ArrayOf(c.c_float)], checked=True)
lr_estimate_covariances = declare("lr_estimate_covariances", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_surface_params), c.POINTER(lr_progress), ArrayOf(c.c_float)], checked=True)
lr_descriptor_width = declare("lr_descriptor_width", c.c_size_t, [lr_descriptor])
lr_descriptor_params_init = declare("lr_descriptor_params_init", lr_status, [c.POINTER(lr_descriptor_params), c.c_size_t], checked=True)
lr_compute_descriptors = declare("lr_compute_descriptors", lr_status, [c.POINTER(lr_cloud), ArrayOf(c.c_float), c.POINTER(lr_descriptor_params), c.POINTER(lr_progress), ArrayOf(c.c_float), c.POINTER(lr_filter_result)], checked=True)
lr_keypoint_params_init = declare("lr_keypoint_params_init", lr_status, [c.POINTER(lr_keypoint_params), c.c_size_t], checked=True)
lr_find_keypoints = declare("lr_find_keypoints", lr_status, [c.POINTER(lr_cloud), ArrayOf(c.c_float), c.POINTER(lr_keypoint_params), c.POINTER(lr_progress), ArrayOf(c.c_uint8), ArrayOf(c.c_float), c.POINTER(lr_filter_result)], checked=True)
lr_match_params_init = declare("lr_match_params_init", lr_status, [c.POINTER(lr_match_params), c.c_size_t], checked=True)
lr_match_descriptors = declare("lr_match_descriptors", lr_status, [ArrayOf(c.c_float), c.c_size_t, ArrayOf(c.c_float), c.c_size_t, c.c_size_t, c.POINTER(lr_match_params), c.POINTER(lr_progress), ArrayOf(c.c_int64), ArrayOf(c.c_double)], checked=True)
lr_pipeline_params_init = declare("lr_pipeline_params_init", lr_status, [c.POINTER(lr_pipeline_params), c.c_size_t], checked=True)
lr_pipeline_create = declare("lr_pipeline_create", lr_status, [c.POINTER(lr_pipeline_params), c.POINTER(c.POINTER(lr_pipeline))], checked=True)
lr_pipeline_destroy = declare("lr_pipeline_destroy", None, [c.POINTER(lr_pipeline)])
lr_pipeline_set_progress = declare("lr_pipeline_set_progress", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_progress)], checked=True)
lr_pipeline_add_crop = declare("lr_pipeline_add_crop", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_crop_params)], checked=True)
lr_pipeline_add_transform = declare("lr_pipeline_add_transform", lr_status, [c.POINTER(lr_pipeline), ArrayOf(c.c_double)], checked=True)
lr_pipeline_add_deskew = declare("lr_pipeline_add_deskew", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_deskew_params)], checked=True)
lr_pipeline_set_velocity = declare("lr_pipeline_set_velocity", lr_status, [c.POINTER(lr_pipeline), ArrayOf(c.c_double), ArrayOf(c.c_double)], checked=True)
lr_pipeline_add_ground = declare("lr_pipeline_add_ground", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_ground_params)], checked=True)
lr_pipeline_add_keep_ground = declare("lr_pipeline_add_keep_ground", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_ground_params)], checked=True)
lr_pipeline_add_dbscan = declare("lr_pipeline_add_dbscan", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_dbscan_params)], checked=True)
lr_pipeline_add_statistical = declare("lr_pipeline_add_statistical", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_statistical_params)], checked=True)
lr_pipeline_add_radius = declare("lr_pipeline_add_radius", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_radius_outlier_params)], checked=True)
lr_pipeline_add_voxel = declare("lr_pipeline_add_voxel", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_voxel_params)], checked=True)
lr_pipeline_add_sample = declare("lr_pipeline_add_sample", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_sample_params)], checked=True)
lr_pipeline_add_preset = declare("lr_pipeline_add_preset", lr_status, [c.POINTER(lr_pipeline), lr_pipeline_preset], checked=True)
lr_pipeline_stage_count = declare("lr_pipeline_stage_count", c.c_size_t, [c.POINTER(lr_pipeline)])
lr_pipeline_stage_name = declare("lr_pipeline_stage_name", c.c_char_p, [c.POINTER(lr_pipeline), c.c_size_t])
lr_pipeline_run = declare("lr_pipeline_run", lr_status, [c.POINTER(lr_pipeline), c.POINTER(lr_cloud), c.POINTER(lr_cloud), ArrayOf(c.c_int64), c.POINTER(lr_filter_result)], checked=True)
lr_pipeline_get_stage_result = declare("lr_pipeline_get_stage_result", lr_status, [c.POINTER(lr_pipeline), c.c_size_t, c.POINTER(lr_stage_result)], checked=True)
lr_pipeline_get_trace = declare("lr_pipeline_get_trace", lr_status, [c.POINTER(lr_pipeline), c.c_size_t, ArrayOf(c.c_int32), ArrayOf(c.c_int32)], checked=True)
lr_registration_params_init = declare("lr_registration_params_init", lr_status, [c.POINTER(lr_registration_params), c.c_size_t], checked=True)
lr_registration_params_preset = declare("lr_registration_params_preset", lr_status, [c.POINTER(lr_registration_params), c.c_size_t, lr_preset], checked=True)
lr_registration_create = declare("lr_registration_create", lr_status, [c.POINTER(lr_registration_params), c.POINTER(c.POINTER(lr_registration))], checked=True)
lr_registration_destroy = declare("lr_registration_destroy", None, [c.POINTER(lr_registration)])
lr_registration_set_progress = declare("lr_registration_set_progress", lr_status, [c.POINTER(lr_registration), c.POINTER(lr_progress)], checked=True)
lr_registration_set_pipeline = declare("lr_registration_set_pipeline", lr_status, [c.POINTER(lr_registration), c.POINTER(lr_pipeline)], checked=True)
lr_registration_set_target = declare("lr_registration_set_target", lr_status, [c.POINTER(lr_registration), c.POINTER(lr_cloud)], checked=True)
lr_registration_align = declare("lr_registration_align", lr_status, [c.POINTER(lr_registration), c.POINTER(lr_cloud), ArrayOf(c.c_double), c.POINTER(lr_registration_result)], checked=True)
lr_registration_score = declare("lr_registration_score", lr_status, [c.POINTER(lr_registration), c.POINTER(lr_cloud), ArrayOf(c.c_double), c.POINTER(lr_registration_result)], checked=True)
lr_stop_reason_name = declare("lr_stop_reason_name", c.c_char_p, [lr_stop_reason])
lr_doubt_text = declare("lr_doubt_text", c.c_char_p, [lr_doubt_flags])
lr_registration_2d_params_init = declare("lr_registration_2d_params_init", lr_status, [c.POINTER(lr_registration_2d_params), c.c_size_t], checked=True)
lr_registration_2d_create = declare("lr_registration_2d_create", lr_status, [c.POINTER(lr_registration_2d_params), c.POINTER(c.POINTER(lr_registration_2d))], checked=True)
lr_registration_2d_destroy = declare("lr_registration_2d_destroy", None, [c.POINTER(lr_registration_2d)])
lr_registration_2d_set_progress = declare("lr_registration_2d_set_progress", lr_status, [c.POINTER(lr_registration_2d), c.POINTER(lr_progress)], checked=True)
lr_registration_2d_set_target = declare("lr_registration_2d_set_target", lr_status, [c.POINTER(lr_registration_2d), c.POINTER(lr_cloud)], checked=True)
lr_registration_2d_align = declare("lr_registration_2d_align", lr_status, [c.POINTER(lr_registration_2d), c.POINTER(lr_cloud), ArrayOf(c.c_double), c.POINTER(lr_registration_2d_result)], checked=True)
lr_registration_2d_score = declare("lr_registration_2d_score", lr_status, [c.POINTER(lr_registration_2d), c.POINTER(lr_cloud), ArrayOf(c.c_double), c.POINTER(lr_registration_2d_result)], checked=True)
lr_calibration_params_init = declare("lr_calibration_params_init", lr_status, [c.POINTER(lr_calibration_params), c.c_size_t], checked=True)
lr_calibration_create = declare("lr_calibration_create", lr_status, [c.POINTER(lr_calibration_params), c.POINTER(c.POINTER(lr_calibration))], checked=True)
lr_calibration_destroy = declare("lr_calibration_destroy", None, [c.POINTER(lr_calibration)])
lr_calibration_set_progress = declare("lr_calibration_set_progress", lr_status, [c.POINTER(lr_calibration), c.POINTER(lr_progress)], checked=True)
lr_calibration_add = declare("lr_calibration_add", lr_status, [c.POINTER(lr_calibration), c.POINTER(lr_cloud)], checked=True)
lr_calibration_get_result = declare("lr_calibration_get_result", lr_status, [c.POINTER(lr_calibration), c.POINTER(lr_calibration_result)], checked=True)
lr_calibration_get_pole_track = declare("lr_calibration_get_pole_track", lr_status, [c.POINTER(lr_calibration), c.POINTER(lr_cloud)], checked=True)
lr_level_ground = declare("lr_level_ground", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_calibration_params), c.POINTER(lr_progress), ArrayOf(c.c_float), c.POINTER(lr_calibration_result)], checked=True)
lr_mount_doubt_text = declare("lr_mount_doubt_text", c.c_char_p, [lr_mount_doubt_flags])
lr_swarm_params_init = declare("lr_swarm_params_init", lr_status, [c.POINTER(lr_swarm_params), c.c_size_t], checked=True)
lr_level_by_swarm = declare("lr_level_by_swarm", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_swarm_params), c.POINTER(lr_progress), c.POINTER(lr_swarm_result)], checked=True)
lr_trajectory_create = declare("lr_trajectory_create", lr_status, [c.POINTER(c.POINTER(lr_trajectory))], checked=True)
lr_trajectory_destroy = declare("lr_trajectory_destroy", None, [c.POINTER(lr_trajectory)])
lr_trajectory_append = declare("lr_trajectory_append", lr_status, [c.POINTER(lr_trajectory), c.c_size_t, ArrayOf(c.c_double), ArrayOf(c.c_double), ArrayOf(c.c_int64)], checked=True)
lr_trajectory_size = declare("lr_trajectory_size", c.c_size_t, [c.POINTER(lr_trajectory)])
lr_trajectory_length = declare("lr_trajectory_length", c.c_double, [c.POINTER(lr_trajectory)])
lr_trajectory_get_poses = declare("lr_trajectory_get_poses", lr_status, [c.POINTER(lr_trajectory), c.c_size_t, c.c_size_t, ArrayOf(c.c_double), ArrayOf(c.c_double), ArrayOf(c.c_int64)], checked=True)
lr_trajectory_transform = declare("lr_trajectory_transform", lr_status, [c.POINTER(lr_trajectory), ArrayOf(c.c_double)], checked=True)
lr_trajectory_interpolate = declare("lr_trajectory_interpolate", lr_status, [c.POINTER(lr_trajectory), c.c_size_t, ArrayOf(c.c_double), c.c_double, ArrayOf(c.c_double)], checked=True)
lr_trajectory_read = declare("lr_trajectory_read", lr_status, [c.POINTER(lr_trajectory), c.c_char_p], checked=True)
lr_trajectory_write = declare("lr_trajectory_write", lr_status, [c.POINTER(lr_trajectory), c.c_char_p, lr_trajectory_format], checked=True)
lr_comparison_params_init = declare("lr_comparison_params_init", lr_status, [c.POINTER(lr_comparison_params), c.c_size_t], checked=True)
lr_trajectory_compare = declare("lr_trajectory_compare", lr_status, [c.POINTER(lr_trajectory), c.POINTER(lr_trajectory), c.POINTER(lr_comparison_params), ArrayOf(c.c_double), ArrayOf(c.c_double), c.POINTER(lr_comparison_result)], checked=True)
lr_pose_graph_params_init = declare("lr_pose_graph_params_init", lr_status, [c.POINTER(lr_pose_graph_params), c.c_size_t], checked=True)
lr_pose_graph_create = declare("lr_pose_graph_create", lr_status, [c.POINTER(lr_pose_graph_params), c.POINTER(c.POINTER(lr_pose_graph))], checked=True)
lr_pose_graph_destroy = declare("lr_pose_graph_destroy", None, [c.POINTER(lr_pose_graph)])
lr_pose_graph_set_progress = declare("lr_pose_graph_set_progress", lr_status, [c.POINTER(lr_pose_graph), c.POINTER(lr_progress)], checked=True)
lr_pose_graph_is_planar = declare("lr_pose_graph_is_planar", lr_bool, [c.POINTER(lr_pose_graph)])
lr_pose_graph_node_count = declare("lr_pose_graph_node_count", c.c_size_t, [c.POINTER(lr_pose_graph)])
lr_pose_graph_edge_count = declare("lr_pose_graph_edge_count", c.c_size_t, [c.POINTER(lr_pose_graph)])
lr_pose_graph_add_node = declare("lr_pose_graph_add_node", lr_status, [c.POINTER(lr_pose_graph), ArrayOf(c.c_double)], checked=True)
lr_pose_graph_set_node = declare("lr_pose_graph_set_node", lr_status, [c.POINTER(lr_pose_graph), c.c_size_t, ArrayOf(c.c_double), lr_bool], checked=True)
lr_pose_graph_add_edge = declare("lr_pose_graph_add_edge", lr_status, [c.POINTER(lr_pose_graph), c.c_size_t, c.c_size_t, ArrayOf(c.c_double), ArrayOf(c.c_double), lr_uncertainty, ArrayOf(c.c_double), lr_edge_kind], checked=True)
lr_pose_graph_add_position_prior = declare("lr_pose_graph_add_position_prior", lr_status, [c.POINTER(lr_pose_graph), c.c_size_t, ArrayOf(c.c_double), ArrayOf(c.c_double), lr_uncertainty, ArrayOf(c.c_double), lr_edge_kind], checked=True)
lr_pose_graph_optimize = declare("lr_pose_graph_optimize", lr_status, [c.POINTER(lr_pose_graph), c.POINTER(lr_pose_graph_result)], checked=True)
lr_pose_graph_get_nodes = declare("lr_pose_graph_get_nodes", lr_status, [c.POINTER(lr_pose_graph), c.c_size_t, c.c_size_t, ArrayOf(c.c_double), ArrayOf(c.c_int64), ArrayOf(c.c_int64)], checked=True)
lr_pose_graph_get_edges = declare("lr_pose_graph_get_edges", lr_status, [c.POINTER(lr_pose_graph), c.c_size_t, c.c_size_t, ArrayOf(c.c_int64), ArrayOf(c.c_double), c.POINTER(lr_bool)], checked=True)
lr_pose_graph_read = declare("lr_pose_graph_read", lr_status, [c.POINTER(lr_pose_graph), c.c_char_p], checked=True)
lr_pose_graph_write = declare("lr_pose_graph_write", lr_status, [c.POINTER(lr_pose_graph), c.c_char_p], checked=True)
lr_multiway_params_init = declare("lr_multiway_params_init", lr_status, [c.POINTER(lr_multiway_params), c.c_size_t], checked=True)
lr_multiway_create = declare("lr_multiway_create", lr_status, [c.POINTER(lr_multiway_params), c.POINTER(c.POINTER(lr_multiway))], checked=True)
lr_multiway_destroy = declare("lr_multiway_destroy", None, [c.POINTER(lr_multiway)])
lr_multiway_set_progress = declare("lr_multiway_set_progress", lr_status, [c.POINTER(lr_multiway), c.POINTER(lr_progress)], checked=True)
lr_multiway_add = declare("lr_multiway_add", lr_status, [c.POINTER(lr_multiway), c.POINTER(lr_cloud)], checked=True)
lr_multiway_solve = declare("lr_multiway_solve", lr_status, [c.POINTER(lr_multiway), c.POINTER(lr_multiway_result)], checked=True)
lr_multiway_get_scan = declare("lr_multiway_get_scan", lr_status, [c.POINTER(lr_multiway), c.c_size_t, c.POINTER(lr_multiway_scan)], checked=True)
lr_odometry_params_init = declare("lr_odometry_params_init", lr_status, [c.POINTER(lr_odometry_params), c.c_size_t], checked=True)
lr_odometry_create = declare("lr_odometry_create", lr_status, [c.POINTER(lr_odometry_params), c.POINTER(c.POINTER(lr_odometry))], checked=True)
lr_odometry_destroy = declare("lr_odometry_destroy", None, [c.POINTER(lr_odometry)])
lr_odometry_set_progress = declare("lr_odometry_set_progress", lr_status, [c.POINTER(lr_odometry), c.POINTER(lr_progress)], checked=True)
lr_odometry_add = declare("lr_odometry_add", lr_status, [c.POINTER(lr_odometry), c.POINTER(lr_cloud), c.c_double, ArrayOf(c.c_double), c.POINTER(lr_odometry_result)], checked=True)
lr_odometry_add_imu = declare("lr_odometry_add_imu", lr_status, [c.POINTER(lr_odometry), c.c_double, ArrayOf(c.c_double), ArrayOf(c.c_double)], checked=True)
lr_odometry_set_imu_mount = declare("lr_odometry_set_imu_mount", lr_status, [c.POINTER(lr_odometry), ArrayOf(c.c_double)], checked=True)
lr_odometry_get_imu_calibration = declare("lr_odometry_get_imu_calibration", lr_status, [c.POINTER(lr_odometry), c.POINTER(lr_imu_calibration)], checked=True)
lr_odometry_get_pose_at = declare("lr_odometry_get_pose_at", lr_status, [c.POINTER(lr_odometry), c.c_double, ArrayOf(c.c_double)], checked=True)
lr_odometry_reset = declare("lr_odometry_reset", lr_status, [c.POINTER(lr_odometry), ArrayOf(c.c_double)], checked=True)
lr_odometry_get_local_map = declare("lr_odometry_get_local_map", lr_status, [c.POINTER(lr_odometry), c.POINTER(lr_cloud)], checked=True)
lr_odometry_get_map = declare("lr_odometry_get_map", lr_status, [c.POINTER(lr_odometry), c.POINTER(lr_cloud)], checked=True)
lr_mapper_params_init = declare("lr_mapper_params_init", lr_status, [c.POINTER(lr_mapper_params), c.c_size_t], checked=True)
lr_mapper_create = declare("lr_mapper_create", lr_status, [c.POINTER(lr_mapper_params), c.POINTER(lr_odometry_params), c.POINTER(c.POINTER(lr_mapper))], checked=True)
lr_mapper_destroy = declare("lr_mapper_destroy", None, [c.POINTER(lr_mapper)])
lr_mapper_set_progress = declare("lr_mapper_set_progress", lr_status, [c.POINTER(lr_mapper), c.POINTER(lr_progress)], checked=True)
lr_mapper_add = declare("lr_mapper_add", lr_status, [c.POINTER(lr_mapper), c.POINTER(lr_cloud), c.c_double, ArrayOf(c.c_double), c.POINTER(lr_odometry_result)], checked=True)
lr_mapper_add_imu = declare("lr_mapper_add_imu", lr_status, [c.POINTER(lr_mapper), c.c_double, ArrayOf(c.c_double), ArrayOf(c.c_double)], checked=True)
lr_mapper_set_imu_mount = declare("lr_mapper_set_imu_mount", lr_status, [c.POINTER(lr_mapper), ArrayOf(c.c_double)], checked=True)
lr_mapper_get_imu_calibration = declare("lr_mapper_get_imu_calibration", lr_status, [c.POINTER(lr_mapper), c.POINTER(lr_imu_calibration)], checked=True)
lr_mapper_end_drive = declare("lr_mapper_end_drive", lr_status, [c.POINTER(lr_mapper)], checked=True)
lr_mapper_optimize = declare("lr_mapper_optimize", lr_status, [c.POINTER(lr_mapper)], checked=True)
lr_mapper_get_summary = declare("lr_mapper_get_summary", lr_status, [c.POINTER(lr_mapper), c.POINTER(lr_mapper_summary)], checked=True)
lr_mapper_get_drive = declare("lr_mapper_get_drive", lr_status, [c.POINTER(lr_mapper), c.c_size_t, c.POINTER(lr_mapper_drive)], checked=True)
lr_mapper_get_loop = declare("lr_mapper_get_loop", lr_status, [c.POINTER(lr_mapper), c.c_size_t, c.POINTER(lr_mapper_loop)], checked=True)
lr_mapper_get_poses = declare("lr_mapper_get_poses", lr_status, [c.POINTER(lr_mapper), c.c_size_t, c.c_size_t, ArrayOf(c.c_double), ArrayOf(c.c_double)], checked=True)
lr_mapper_get_map = declare("lr_mapper_get_map", lr_status, [c.POINTER(lr_mapper), c.POINTER(lr_cloud)], checked=True)
lr_mapper_save = declare("lr_mapper_save", lr_status, [c.POINTER(lr_mapper), c.c_char_p], checked=True)
lr_mapper_load = declare("lr_mapper_load", lr_status, [c.POINTER(lr_mapper), c.c_char_p], checked=True)
lr_mapper_2d_params_init = declare("lr_mapper_2d_params_init", lr_status, [c.POINTER(lr_mapper_2d_params), c.c_size_t], checked=True)
lr_mapper_2d_create = declare("lr_mapper_2d_create", lr_status, [c.POINTER(lr_mapper_2d_params), c.POINTER(c.POINTER(lr_mapper_2d))], checked=True)
lr_mapper_2d_destroy = declare("lr_mapper_2d_destroy", None, [c.POINTER(lr_mapper_2d)])
lr_mapper_2d_set_progress = declare("lr_mapper_2d_set_progress", lr_status, [c.POINTER(lr_mapper_2d), c.POINTER(lr_progress)], checked=True)
lr_mapper_2d_add = declare("lr_mapper_2d_add", lr_status, [c.POINTER(lr_mapper_2d), c.POINTER(lr_cloud), c.c_double, ArrayOf(c.c_double), c.POINTER(lr_mapper_2d_result)], checked=True)
lr_mapper_2d_optimize = declare("lr_mapper_2d_optimize", lr_status, [c.POINTER(lr_mapper_2d)], checked=True)
lr_mapper_2d_scan_count = declare("lr_mapper_2d_scan_count", c.c_size_t, [c.POINTER(lr_mapper_2d)])
lr_mapper_2d_get_poses = declare("lr_mapper_2d_get_poses", lr_status, [c.POINTER(lr_mapper_2d), c.c_size_t, c.c_size_t, ArrayOf(c.c_double)], checked=True)
lr_occupancy_grid_params_init = declare("lr_occupancy_grid_params_init", lr_status, [c.POINTER(lr_occupancy_grid_params), c.c_size_t], checked=True)
lr_occupancy_grid_create = declare("lr_occupancy_grid_create", lr_status, [c.POINTER(lr_mapper_2d), c.POINTER(lr_occupancy_grid_params), c.POINTER(lr_progress), c.POINTER(c.POINTER(lr_occupancy_grid))], checked=True)
lr_occupancy_grid_read = declare("lr_occupancy_grid_read", lr_status, [c.c_char_p, c.POINTER(c.POINTER(lr_occupancy_grid))], checked=True)
lr_occupancy_grid_destroy = declare("lr_occupancy_grid_destroy", None, [c.POINTER(lr_occupancy_grid)])
lr_occupancy_grid_get_layout = declare("lr_occupancy_grid_get_layout", lr_status, [c.POINTER(lr_occupancy_grid), c.POINTER(lr_occupancy_grid_layout)], checked=True)
lr_occupancy_grid_cells = declare("lr_occupancy_grid_cells", c.POINTER(c.c_int8), [c.POINTER(lr_occupancy_grid)])
lr_occupancy_grid_write = declare("lr_occupancy_grid_write", lr_status, [c.POINTER(lr_occupancy_grid), c.c_char_p], checked=True)
lr_localizer_create = declare("lr_localizer_create", lr_status, [c.POINTER(lr_cloud), c.POINTER(lr_odometry_params), c.POINTER(c.POINTER(lr_localizer))], checked=True)
lr_localizer_create_2d = declare("lr_localizer_create_2d", lr_status, [c.POINTER(lr_occupancy_grid), c.POINTER(lr_odometry_params), c.POINTER(c.POINTER(lr_localizer))], checked=True)
lr_localizer_open = declare("lr_localizer_open", lr_status, [c.c_char_p, c.POINTER(lr_odometry_params), c.POINTER(c.POINTER(lr_localizer))], checked=True)
lr_localizer_destroy = declare("lr_localizer_destroy", None, [c.POINTER(lr_localizer)])
lr_localizer_set_progress = declare("lr_localizer_set_progress", lr_status, [c.POINTER(lr_localizer), c.POINTER(lr_progress)], checked=True)
lr_localizer_add = declare("lr_localizer_add", lr_status, [c.POINTER(lr_localizer), c.POINTER(lr_cloud), c.c_double, ArrayOf(c.c_double), c.POINTER(lr_localizer_result)], checked=True)
lr_localizer_add_imu = declare("lr_localizer_add_imu", lr_status, [c.POINTER(lr_localizer), c.c_double, ArrayOf(c.c_double), ArrayOf(c.c_double)], checked=True)
lr_localizer_set_imu_mount = declare("lr_localizer_set_imu_mount", lr_status, [c.POINTER(lr_localizer), ArrayOf(c.c_double)], checked=True)
lr_localizer_get_imu_calibration = declare("lr_localizer_get_imu_calibration", lr_status, [c.POINTER(lr_localizer), c.POINTER(lr_imu_calibration)], checked=True)
lr_localizer_reset = declare("lr_localizer_reset", lr_status, [c.POINTER(lr_localizer), ArrayOf(c.c_double)], checked=True)
lr_localizer_get_local_map = declare("lr_localizer_get_local_map", lr_status, [c.POINTER(lr_localizer), c.POINTER(lr_cloud)], checked=True)
lr_simulator_params_init = declare("lr_simulator_params_init", lr_status, [c.POINTER(lr_simulator_params), c.c_size_t], checked=True)
lr_simulator_create = declare("lr_simulator_create", lr_status, [c.POINTER(lr_simulator_params), c.POINTER(c.POINTER(lr_simulator))], checked=True)
lr_simulator_destroy = declare("lr_simulator_destroy", None, [c.POINTER(lr_simulator)])
lr_shape_params_init = declare("lr_shape_params_init", lr_status, [c.POINTER(lr_shape_params), c.c_size_t], checked=True)
lr_simulator_add_shape = declare("lr_simulator_add_shape", lr_status, [c.POINTER(lr_simulator), c.POINTER(lr_shape_params)], checked=True)
lr_simulator_set_path = declare("lr_simulator_set_path", lr_status, [c.POINTER(lr_simulator), ArrayOf(c.c_double), c.c_size_t], checked=True)
lr_simulator_set_speeds = declare("lr_simulator_set_speeds", lr_status, [c.POINTER(lr_simulator), ArrayOf(c.c_double), c.c_size_t], checked=True)
lr_simulator_read_scene = declare("lr_simulator_read_scene", lr_status, [c.POINTER(lr_simulator), c.c_char_p], checked=True)
lr_simulator_duration = declare("lr_simulator_duration", c.c_double, [c.POINTER(lr_simulator)])
lr_simulator_get_mount = declare("lr_simulator_get_mount", lr_status, [c.POINTER(lr_simulator), ArrayOf(c.c_double)], checked=True)
lr_simulator_get_pose = declare("lr_simulator_get_pose", lr_status, [c.POINTER(lr_simulator), c.c_int64, ArrayOf(c.c_double)], checked=True)
lr_simulator_get_pose_at = declare("lr_simulator_get_pose_at", lr_status, [c.POINTER(lr_simulator), c.c_double, ArrayOf(c.c_double)], checked=True)
lr_simulator_get_odometry = declare("lr_simulator_get_odometry", lr_status, [c.POINTER(lr_simulator), c.c_int64, ArrayOf(c.c_double)], checked=True)
lr_simulator_get_imu = declare("lr_simulator_get_imu", lr_status, [c.POINTER(lr_simulator), c.c_int64, c.POINTER(lr_imu_reading)], checked=True)
lr_simulator_get_imu_mount = declare("lr_simulator_get_imu_mount", lr_status, [c.POINTER(lr_simulator), ArrayOf(c.c_double)], checked=True)
lr_simulator_get_cars = declare("lr_simulator_get_cars", lr_status, [c.POINTER(lr_simulator), c.c_int64, c.POINTER(lr_cloud)], checked=True)
lr_simulator_scan = declare("lr_simulator_scan", lr_status, [c.POINTER(lr_simulator), c.c_int64, ArrayOf(c.c_double), c.POINTER(lr_cloud)], checked=True)
