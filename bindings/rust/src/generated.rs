// Generated from lidarreg.h by `make generate`. Do not edit.

choice! {
    /// How a call ended.
    ErrorKind(lr_status) {
        /// An argument or a parameter is NULL, out of range or of no use, such as an empty cloud.
        Argument = LR_ERROR_ARGUMENT as "argument",
        /// Memory or a thread could not be had.
        Memory = LR_ERROR_MEMORY as "memory",
        /// A file could not be opened, read or written.
        Io = LR_ERROR_IO as "io",
        /// A file is damaged, or of an unknown format.
        Format = LR_ERROR_FORMAT as "format",
        /// This build or this CPU lacks what was asked for.
        Unsupported = LR_ERROR_UNSUPPORTED as "unsupported",
        /// The handle is not ready for this call.
        State = LR_ERROR_STATE as "state",
        /// The progress callback asked to stop.
        Cancelled = LR_ERROR_CANCELLED as "cancelled",
    }
}

choice! {
    /// The type of a coordinate or of a field's values.
    ValueType(lr_type) {
        /// int8_t.
        Int8 = LR_TYPE_INT8 as "int8",
        /// uint8_t.
        Uint8 = LR_TYPE_UINT8 as "uint8",
        /// int16_t.
        Int16 = LR_TYPE_INT16 as "int16",
        /// uint16_t.
        Uint16 = LR_TYPE_UINT16 as "uint16",
        /// int32_t.
        Int32 = LR_TYPE_INT32 as "int32",
        /// uint32_t.
        Uint32 = LR_TYPE_UINT32 as "uint32",
        /// int64_t.
        Int64 = LR_TYPE_INT64 as "int64",
        /// uint64_t.
        Uint64 = LR_TYPE_UINT64 as "uint64",
        /// float.
        Float32 = LR_TYPE_FLOAT32 as "float32",
        /// double.
        Float64 = LR_TYPE_FLOAT64 as "float64",
    }
}

choice! {
    /// A file format.
    Format(lr_format) {
        /// Told from the file's content when reading, else from the end of its name.
        Auto = LR_FORMAT_AUTO as "auto",
        /// The Point Cloud Library's PCD.
        Pcd = LR_FORMAT_PCD as "pcd",
        /// Stanford PLY; the vertices only.
        Ply = LR_FORMAT_PLY as "ply",
        /// KITTI's .bin: float32 x, y, z and intensity, or as many values as `columns` says.
        Kitti = LR_FORMAT_KITTI as "kitti",
        /// nuScenes' .pcd.bin: float32 x, y, z, intensity and ring.
        Nuscenes = LR_FORMAT_NUSCENES as "nuscenes",
        /// ASPRS LAS, 1.0 to 1.4; not the compressed LAZ.
        Las = LR_FORMAT_LAS as "las",
        /// Text with a point a line. It is written with blanks between the values.
        Xyz = LR_FORMAT_XYZ as "xyz",
        /// Text with a point a line. It is written with commas, below a line of names.
        Csv = LR_FORMAT_CSV as "csv",
        /// Leica's text: the number of points, then x, y, z, intensity and colour.
        Pts = LR_FORMAT_PTS as "pts",
        /// NumPy's .npy: an array with a point a row, or a structured array.
        Npy = LR_FORMAT_NPY as "npy",
        /// Open3D's text: x, y, z and a normal.
        Xyzn = LR_FORMAT_XYZN as "xyzn",
        /// Open3D's text: x, y, z and a colour, from 0 to 1.
        Xyzrgb = LR_FORMAT_XYZRGB as "xyzrgb",
    }
}

choice! {
    /// What stands between a number's whole part and its fraction.
    DecimalMark(lr_decimal_mark) {
        /// Told from the numbers.
        Auto = LR_DECIMAL_MARK_AUTO as "auto",
        /// As in 1234.5 or 1,234.5.
        Point = LR_DECIMAL_MARK_POINT as "point",
        /// As in 1234,5 or 1.234,5.
        Comma = LR_DECIMAL_MARK_COMMA as "comma",
    }
}

choice! {
    /// How the points are stored in a file.
    Encoding(lr_encoding) {
        /// Little-endian binary. XYZ, CSV and PTS are text all the same.
        Binary = LR_ENCODING_BINARY as "binary",
        /// Text, with enough digits to read back the same bits. PCD, PLY and the text formats.
        Ascii = LR_ENCODING_ASCII as "ascii",
        /// LZF-compressed binary. PCD only.
        BinaryCompressed = LR_ENCODING_BINARY_COMPRESSED as "binary-compressed",
        /// Big-endian binary. PLY only.
        BinaryBigEndian = LR_ENCODING_BINARY_BIG_ENDIAN as "binary-big-endian",
    }
}

choice! {
    /// What a reader's path turned out to be.
    Source(lr_source) {
        /// A file with one cloud.
        Cloud = LR_SOURCE_CLOUD as "cloud",
        /// A folder of such files.
        Folder = LR_SOURCE_FOLDER as "folder",
        /// A bag, a packet capture or a log, or a folder with the parts of one.
        Recording = LR_SOURCE_RECORDING as "recording",
    }
}

choice! {
    /// The sensor that sent a recording's Velodyne packets.
    VelodyneModel(lr_velodyne_model) {
        /// Told from the packets' product byte and their period.
        Auto = LR_VELODYNE_MODEL_AUTO as "auto",
        /// The VLP-16, also sold as Puck and Puck LITE.
        Vlp16 = LR_VELODYNE_MODEL_VLP16 as "vlp16",
        /// The HDL-32E.
        Hdl32e = LR_VELODYNE_MODEL_HDL32E as "hdl32e",
        /// The VLP-32C, also sold as Ultra Puck.
        Vlp32c = LR_VELODYNE_MODEL_VLP32C as "vlp32c",
    }
}

choice! {
    /// What a topic's messages can be read as.
    Content(lr_content) {
        /// Nothing.
        Other = LR_CONTENT_OTHER as "other",
        /// Scans, for `lr_reader_next()`.
        Scans = LR_CONTENT_SCANS as "scans",
        /// Imu messages or Ouster's IMU packets, for `lr_reader_next_imu()`.
        Imu = LR_CONTENT_IMU as "imu",
        /// Odometry messages: poses with velocities, for `lr_reader_next_pose()`.
        Odometry = LR_CONTENT_ODOMETRY as "odometry",
        /// PoseStamped, PoseWithCovarianceStamped or TransformStamped, for `lr_reader_next_pose()`.
        Poses = LR_CONTENT_POSES as "poses",
        /// The transforms of /tf or /tf_static, for `lr_reader_next_pose()` and for lookups.
        Transforms = LR_CONTENT_TRANSFORMS as "transforms",
    }
}

choice! {
    /// Whose tree does the search.
    Backend(lr_backend) {
        /// Ours, the fast one.
        Native = LR_BACKEND_NATIVE as "native",
        /// libkdtree++, unless the build left it out.
        Libkdtree = LR_BACKEND_LIBKDTREE as "libkdtree",
    }
}

choice! {
    /// How a sample is drawn.
    Sampling(lr_sampling) {
        /// Every point has the same chance.
        Random = LR_SAMPLING_RANDOM as "random",
        /// At even steps through the points' order. A step that shares a factor with the number of
        /// beams can miss some beams altogether.
        Uniform = LR_SAMPLING_UNIFORM as "uniform",
        /// As evenly as can be over the directions of the normals, so that small surfaces which fix
        /// a pose are not drowned by large ones.
        NormalSpace = LR_SAMPLING_NORMAL_SPACE as "normal-space",
    }
}

choice! {
    /// What says when each point of a sweep was measured.
    Timing(lr_timing) {
        /// The field time, t, timestamp, timestamps, time_stamp, stamp, offset_time, time_offset,
        /// point_time_offset or gps_time, in any case. Its times may count from anywhere.
        Field = LR_TIMING_FIELD as "field",
        /// The azimuth, for a sensor that turns clockwise seen from its z axis, as most do.
        Clockwise = LR_TIMING_CLOCKWISE as "clockwise",
        /// The azimuth, for a sensor that turns the other way.
        Anticlockwise = LR_TIMING_ANTICLOCKWISE as "anticlockwise",
    }
}

choice! {
    /// The unit of a field of point times.
    TimeUnit(lr_time_unit) {
        /// The one in which the sweep lasts from 2 ms to 2 s; `share` for times from 0 to about 1.
        Auto = LR_TIME_UNIT_AUTO as "auto",
        /// Seconds.
        S = LR_TIME_UNIT_S as "s",
        /// Milliseconds.
        Ms = LR_TIME_UNIT_MS as "ms",
        /// Microseconds.
        Us = LR_TIME_UNIT_US as "us",
        /// Nanoseconds.
        Ns = LR_TIME_UNIT_NS as "ns",
        /// No unit: the earliest and the latest time are one scan period apart.
        Share = LR_TIME_UNIT_SHARE as "share",
    }
}

choice! {
    /// How the ground is told from the rest.
    GroundMethod(lr_ground_method) {
        /// Follows the lowest smooth surface, and labels each point by its height above that.
        Terrain = LR_GROUND_METHOD_TERRAIN as "terrain",
        /// The mean elevation map of Zhao, Xu and Wang, which labels whole cells.
        ElevationMap = LR_GROUND_METHOD_ELEVATION_MAP as "elevation-map",
    }
}

choice! {
    /// Where K-means puts its centres at first.
    KmeansStart(lr_kmeans_start) {
        /// K-means++: on points, each likely to be far from those before it.
        PlusPlus = LR_KMEANS_START_PLUS_PLUS as "plus-plus",
        /// Anywhere in the points' bounding box, as in T-KICP.
        Box = LR_KMEANS_START_BOX as "box",
    }
}

choice! {
    /// A histogram of the angles between the normals around a point.
    Descriptor(lr_descriptor) {
        /// The fast point feature histogram: 33 values.
        Fpfh = LR_DESCRIPTOR_FPFH as "fpfh",
        /// The point feature histogram: 125 values, from all pairs in the neighbourhood.
        Pfh = LR_DESCRIPTOR_PFH as "pfh",
    }
}

choice! {
    /// A ready-made chain of stages.
    PipelinePreset(lr_pipeline_preset) {
        /// The street chain of Zhao, Xu and Wang: ground by elevation map, DBSCAN with 1 m and 10
        /// points, then voxels of 0.6 m.
        Urban = LR_PIPELINE_PRESET_URBAN as "urban",
        /// The same chain with the ground method terrain, which labels single points.
        UrbanTerrain = LR_PIPELINE_PRESET_URBAN_TERRAIN as "urban-terrain",
    }
}

choice! {
    /// What the refinement minimises.
    Method(lr_method) {
        /// Generalised ICP: plane to plane. The most accurate.
        Gicp = LR_METHOD_GICP as "gicp",
        /// Point to point, each step solved by SVD.
        Icp = LR_METHOD_ICP as "icp",
        /// Point to plane.
        PlaneIcp = LR_METHOD_PLANE_ICP as "plane-icp",
        /// Voxelised GICP: each point against the target's cell that it falls in.
        Vgicp = LR_METHOD_VGICP as "vgicp",
        /// The normal distributions transform.
        Ndt = LR_METHOD_NDT as "ndt",
        /// Point to point by SVD, keeping only the correspondences whose normals are alike.
        NormalIcp = LR_METHOD_NORMAL_ICP as "normal-icp",
        /// Point to point by SVD, on the points whose normals vary most.
        FeatureIcp = LR_METHOD_FEATURE_ICP as "feature-icp",
    }
}

choice! {
    /// How the start of the refinement is found.
    Coarse(lr_coarse) {
        /// `none` with a guess. Without one, the identity if the scans clearly agree from there,
        /// and else the best of that, `robust` and `pca`.
        Auto = LR_COARSE_AUTO as "auto",
        /// Start at the guess, or at the identity without one.
        None = LR_COARSE_NONE as "none",
        /// Lay the centroids on each other, keeping the guess's rotation.
        Centroid = LR_COARSE_CENTROID as "centroid",
        /// Lay the centroids and principal axes on each other. It needs nearly full overlap.
        Pca = LR_COARSE_PCA as "pca",
        /// Sample consensus on matches of `descriptor`.
        SacIa = LR_COARSE_SAC_IA as "sac-ia",
        /// Mutual matches, pruned by their pairwise lengths, then graduated non-convexity. While in
        /// doubt, it also tries finer and coarser voxels.
        Robust = LR_COARSE_ROBUST as "robust",
    }
}

choice! {
    /// What is done to both clouds first, after any pipeline that was set.
    Preprocess(lr_preprocess) {
        /// Nothing.
        None = LR_PREPROCESS_NONE as "none",
        /// The pipeline preset `urban`.
        Urban = LR_PREPROCESS_URBAN as "urban",
        /// Statistical outlier removal, with 50 neighbours and 1 deviation.
        Statistical = LR_PREPROCESS_STATISTICAL as "statistical",
        /// The voxel filter, then that.
        VoxelStatistical = LR_PREPROCESS_VOXEL_STATISTICAL as "voxel-statistical",
    }
}

choice! {
    /// The robust kernel: how a correspondence's weight falls with its residual r, for a scale s.
    Robust(lr_robust) {
        /// Least squares: 1.
        None = LR_ROBUST_NONE as "none",
        /// min(1, s / r).
        Huber = LR_ROBUST_HUBER as "huber",
        /// 1 / (1 + r^2 / s^2).
        Cauchy = LR_ROBUST_CAUCHY as "cauchy",
        /// 1 / (1 + r^2 / s^2)^2.
        GemanMcclure = LR_ROBUST_GEMAN_MCCLURE as "geman-mcclure",
        /// (1 - r^2 / s^2)^2 up to s, then 0.
        Tukey = LR_ROBUST_TUKEY as "tukey",
    }
}

flag_set! {
    /// A set of degrees of freedom: shifts of the pivot along the target's axes, and components of
    /// the rotation vector about them.
    DofFlags(lr_dof_flags) {
        /// Along x.
        X = LR_DOF_X as "x",
        /// Along y.
        Y = LR_DOF_Y as "y",
        /// Along z.
        Z = LR_DOF_Z as "z",
        /// About x: roll.
        RX = LR_DOF_RX as "rx",
        /// About y: pitch.
        RY = LR_DOF_RY as "ry",
        /// About z: yaw.
        RZ = LR_DOF_RZ as "rz",
    }
}

choice! {
    /// Why the refinement stopped.
    StopReason(lr_stop_reason) {
        /// A step moved the points by less than the tolerance.
        Converged = LR_STOP_CONVERGED as "converged",
        /// The cap on iterations was reached first.
        MaxIterations = LR_STOP_MAX_ITERATIONS as "max-iterations",
        /// Too few points had a correspondence. The guess is returned unchanged.
        NoPairs = LR_STOP_NO_PAIRS as "no-pairs",
        /// The steps went round in a cycle. Its best pose is returned.
        Oscillation = LR_STOP_OSCILLATION as "oscillation",
        /// The steps settled on a pose that costs more than the guess. The guess is returned.
        NoImprovement = LR_STOP_NO_IMPROVEMENT as "no-improvement",
        /// The time budget ran out.
        TimeBudget = LR_STOP_TIME_BUDGET as "time-budget",
        /// There was no refinement: the transform was only scored.
        Scored = LR_STOP_SCORED as "scored",
    }
}

flag_set! {
    /// A set of reasons not to trust a result.
    DoubtFlags(lr_doubt_flags) {
        /// Too few points have a correspondence.
        NO_PAIRS = LR_DOUBT_NO_PAIRS as "no-pairs",
        /// The refinement was cut short, or the surfaces ask for a pose some way from this one.
        NOT_CONVERGED = LR_DOUBT_NOT_CONVERGED as "not-converged",
        /// The surfaces that should fix the pose do not lie on each other well enough: too little
        /// speaks for it, or too much against it.
        DISAGREEMENT = LR_DOUBT_DISAGREEMENT as "disagreement",
        /// Degeneracy: the scene leaves a direction undetermined, as a corridor does.
        WEAK_DIRECTIONS = LR_DOUBT_WEAK_DIRECTIONS as "weak-directions",
        /// The search found another pose that fits about as well, as in a symmetric room.
        AMBIGUITY = LR_DOUBT_AMBIGUITY as "ambiguity",
    }
}

choice! {
    /// A published method's whole chain.
    Preset(lr_preset) {
        /// Zhao, Xu and Wang: ground removal, DBSCAN and 0.6 m voxels, then GICP.
        UrbanGicp = LR_PRESET_URBAN_GICP as "urban-gicp",
        /// Jiang, Liu, Chen and Chen: voxels, statistical filter, SAC-IA on FPFH, then
        /// `normal-icp`.
        FpfhIcp = LR_PRESET_FPFH_ICP as "fpfh-icp",
        /// The same chain with PFH.
        PfhIcp = LR_PRESET_PFH_ICP as "pfh-icp",
        /// Zhu: statistical filter, PCA, then `feature-icp`.
        PcaFeatureIcp = LR_PRESET_PCA_FEATURE_ICP as "pca-feature-icp",
    }
}

choice! {
    /// How a pose in the plane is found.
    Method2d(lr_method_2d) {
        /// An exact search over all angles and shifts, whose peaks are refined by `line-icp` and
        /// compared. It needs no guess; one that is given decides between poses that fit alike.
        Auto = LR_METHOD_2D_AUTO as "auto",
        /// Point to point, on all points.
        Icp = LR_METHOD_2D_ICP as "icp",
        /// `icp` after laying the centroids on each other.
        TIcp = LR_METHOD_2D_T_ICP as "t-icp",
        /// `icp` on each pair of K-means clusters, keeping the pose that suits the whole scan best.
        Kicp = LR_METHOD_2D_KICP as "kicp",
        /// Zhou, Chen, Du and Li: `kicp` after laying the centroids on each other.
        TKicp = LR_METHOD_2D_T_KICP as "t-kicp",
        /// Point to line, with robust weights. The fastest, given a good guess.
        LineIcp = LR_METHOD_2D_LINE_ICP as "line-icp",
    }
}

choice! {
    /// How the tilt is taken from the ground's points.
    LevelMethod(lr_level_method) {
        /// The least eigenvector of their covariance.
        ClosedForm = LR_LEVEL_METHOD_CLOSED_FORM as "closed-form",
        /// The tuned particle swarm of Chen, Gao and He. It is slower, and gives the same.
        Swarm = LR_LEVEL_METHOD_SWARM as "swarm",
    }
}

choice! {
    /// What the yaw is taken from.
    YawMethod(lr_yaw_method) {
        /// `pole`, unless there is none or `motion` is the more exact.
        Auto = LR_YAW_METHOD_AUTO as "auto",
        /// Nothing: the yaw stays undetermined.
        None = LR_YAW_METHOD_NONE as "none",
        /// The line along which a pole's axis passes.
        Pole = LR_YAW_METHOD_POLE as "pole",
        /// As in the paper, the line of the centroids of a pole's near side, which is biased.
        PoleCentroid = LR_YAW_METHOD_POLE_CENTROID as "pole-centroid",
        /// The direction of travel, by registration.
        Motion = LR_YAW_METHOD_MOTION as "motion",
    }
}

flag_set! {
    /// A set of reasons not to trust a calibration.
    MountDoubtFlags(lr_mount_doubt_flags) {
        /// Most scans show no flat ground.
        NO_GROUND = LR_MOUNT_DOUBT_NO_GROUND as "no-ground",
        /// Another plane could be the ground as well.
        AMBIGUOUS_GROUND = LR_MOUNT_DOUBT_AMBIGUOUS_GROUND as "ambiguous-ground",
        /// The ground is no plane, or too little of it is seen to fix the tilt.
        UNEVEN_GROUND = LR_MOUNT_DOUBT_UNEVEN_GROUND as "uneven-ground",
        /// The swarm did not find the level pose.
        NOT_CONVERGED = LR_MOUNT_DOUBT_NOT_CONVERGED as "not-converged",
        /// There is one scan only, or the vehicle hardly moved.
        STANDING = LR_MOUNT_DOUBT_STANDING as "standing",
        /// Nothing in view shows how the vehicle moved.
        NO_LANDMARKS = LR_MOUNT_DOUBT_NO_LANDMARKS as "no-landmarks",
        /// A pole was asked for, and none was followed far enough.
        NO_POLE = LR_MOUNT_DOUBT_NO_POLE as "no-pole",
        /// The vehicle turned.
        CURVED_DRIVE = LR_MOUNT_DOUBT_CURVED_DRIVE as "curved-drive",
        /// The vehicle drove both ways, so that forward is unsure.
        REVERSED = LR_MOUNT_DOUBT_REVERSED as "reversed",
        /// The yaw's standard deviation is above 0.25 degrees.
        IMPRECISE_YAW = LR_MOUNT_DOUBT_IMPRECISE_YAW as "imprecise-yaw",
    }
}

choice! {
    /// A text format with a line for each pose.
    TrajectoryFormat(lr_trajectory_format) {
        /// Time, x, y, z, qx, qy, qz, qw. Unless all times are known, the poses' indices stand in.
        Tum = LR_TRAJECTORY_FORMAT_TUM as "tum",
        /// The first three rows of the matrix, and no time.
        Kitti = LR_TRAJECTORY_FORMAT_KITTI as "kitti",
    }
}

choice! {
    /// How each estimated pose finds its reference pose.
    Association(lr_association) {
        /// By time if both trajectories have times. Otherwise by index, if they are of one size.
        Auto = LR_ASSOCIATION_AUTO as "auto",
        /// The reference is interpolated at the estimate's times.
        Time = LR_ASSOCIATION_TIME as "time",
        /// The first with the first, and so on until either trajectory ends.
        Index = LR_ASSOCIATION_INDEX as "index",
    }
}

choice! {
    /// How the worlds of two trajectories are brought together. The scale is never changed.
    Alignment(lr_alignment) {
        /// By the rigid transform that fits the positions best, in least squares (Umeyama).
        Rigid = LR_ALIGNMENT_RIGID as "rigid",
        /// So that the first associated poses coincide.
        FirstPose = LR_ALIGNMENT_FIRST_POSE as "first-pose",
        /// Not at all: they are in the same world already.
        None = LR_ALIGNMENT_NONE as "none",
    }
}

choice! {
    /// What the matrix of an edge or a prior is.
    Uncertainty(lr_uncertainty) {
        /// A covariance. A variance of 0, as of a locked direction, counts as 1e-10.
        Covariance = LR_UNCERTAINTY_COVARIANCE as "covariance",
        /// Its inverse. It may be singular, to leave directions unmeasured.
        Information = LR_UNCERTAINTY_INFORMATION as "information",
    }
}

choice! {
    /// Whether an edge or a prior may be false.
    EdgeKind(lr_edge_kind) {
        /// Certain between consecutive nodes, as odometry is. Other edges and priors are doubtful.
        Auto = LR_EDGE_KIND_AUTO as "auto",
        /// It is never rejected.
        Certain = LR_EDGE_KIND_CERTAIN as "certain",
        /// It is rejected if the others contradict it.
        Doubtful = LR_EDGE_KIND_DOUBTFUL as "doubtful",
    }
}

flag_set! {
    /// A set of things that are wrong with an IMU.
    ImuDoubtFlags(lr_imu_doubt_flags) {
        /// The readings do not cover the scan: they have a gap, lag behind or are on another clock,
        /// or the scan has no time.
        SILENT = LR_IMU_DOUBT_SILENT as "silent",
        /// An axis is at the end of its range.
        SATURATED = LR_IMU_DOUBT_SATURATED as "saturated",
        /// Readings were left out because they are not finite, or absurdly large.
        INVALID = LR_IMU_DOUBT_INVALID as "invalid",
        /// Readings were left out because their times step back.
        OUT_OF_ORDER = LR_IMU_DOUBT_OUT_OF_ORDER as "out-of-order",
        /// The readings contradict the scans, or did so a short time ago.
        CONTRADICTION = LR_IMU_DOUBT_CONTRADICTION as "contradiction",
        /// The gyroscope fits the scans far better with another rotation than the mount's.
        WRONG_MOUNT = LR_IMU_DOUBT_WRONG_MOUNT as "wrong-mount",
        /// The gyroscope's axes are left-handed: two are swapped, or one has the wrong sign.
        MIRRORED = LR_IMU_DOUBT_MIRRORED as "mirrored",
        /// No mount was given, and the motion has not shown its rotation yet.
        UNKNOWN_MOUNT = LR_IMU_DOUBT_UNKNOWN_MOUNT as "unknown-mount",
    }
}

choice! {
    /// How far a localizer has come.
    LocalizerState(lr_localizer_state) {
        /// No place in the map has fitted yet.
        Searching = LR_LOCALIZER_STATE_SEARCHING as "searching",
        /// A place fits, but too little has been seen of it, or another fits about as well.
        Confirming = LR_LOCALIZER_STATE_CONFIRMING as "confirming",
        /// The place is confirmed, and each scan is registered to the map.
        Tracking = LR_LOCALIZER_STATE_TRACKING as "tracking",
        /// The sensor has left the map, or was carried off, and no place fits. The search goes on.
        Lost = LR_LOCALIZER_STATE_LOST as "lost",
    }
}

choice! {
    /// What the sensor sees. The floor is at z = 0, and the drive sets off along x.
    Scene(lr_scene) {
        /// An endless street with buildings, kerbs, parked cars, poles and trees.
        Street = LR_SCENE_STREET as "street",
        /// A closed room with pillars and obstacles. The drive goes round and round in it.
        Room = LR_SCENE_ROOM as "room",
        /// A featureless corridor along x, with no end in sight.
        Corridor = LR_SCENE_CORRIDOR as "corridor",
        /// A featureless round tunnel along x with a flat floor, and no end in sight.
        Tunnel = LR_SCENE_TUNNEL as "tunnel",
        /// An endless corridor along x, with doors and recesses.
        Hallway = LR_SCENE_HALLWAY as "hallway",
        /// A street that runs through a featureless tunnel from x = 100 to x = 400.
        StreetTunnel = LR_SCENE_STREET_TUNNEL as "street-tunnel",
        /// A calibration yard: level ground, and one clear pole beside a straight drive, among
        /// clutter.
        Yard = LR_SCENE_YARD as "yard",
        /// The yard without its pole, or anything else that is thin.
        PolelessYard = LR_SCENE_POLELESS_YARD as "poleless-yard",
        /// The yard with humps and hollows all over, on which the vehicle rocks.
        UnevenYard = LR_SCENE_UNEVEN_YARD as "uneven-yard",
        /// Nothing, not even a floor, but the shapes that are added.
        Empty = LR_SCENE_EMPTY as "empty",
        /// An endless stairwell of identical floors. The drive goes up its flights and round its
        /// landings.
        Stairwell = LR_SCENE_STAIRWELL as "stairwell",
        /// An endless town of blocks between cambered streets. The drive turns at random, and comes
        /// back to streets in both directions.
        Town = LR_SCENE_TOWN as "town",
        /// The town with every block the same.
        UniformTown = LR_SCENE_UNIFORM_TOWN as "uniform-town",
        /// Twelve identical rooms along a corridor. The drive visits each in turn.
        Offices = LR_SCENE_OFFICES as "offices",
        /// An endless country road along x, with a ditch on each side.
        Ditches = LR_SCENE_DITCHES as "ditches",
        /// An endless country road along x, on an embankment.
        Embankment = LR_SCENE_EMBANKMENT as "embankment",
        /// An endless country road along x, between smooth banks that rise.
        Banks = LR_SCENE_BANKS as "banks",
    }
}

choice! {
    /// Whose beam pattern to cast.
    Sensor(lr_sensor) {
        /// Velodyne HDL-64E.
        Hdl64 = LR_SENSOR_HDL64 as "hdl64",
        /// Velodyne HDL-32E.
        Hdl32 = LR_SENSOR_HDL32 as "hdl32",
        /// Velodyne VLP-16.
        Vlp16 = LR_SENSOR_VLP16 as "vlp16",
        /// SICK LMS511: a single line of 1141 beams over 190 degrees.
        Lms511 = LR_SENSOR_LMS511 as "lms511",
        /// A single line of 1440 beams all round.
        Planar360 = LR_SENSOR_PLANAR360 as "planar360",
        /// A solid-state sensor like Livox's, whose pattern never repeats: 240000 rays a second in
        /// a cone of 70 degrees. A scan holds those of one scan_period, which is at most 0.25.
        Rosette = LR_SENSOR_ROSETTE as "rosette",
        /// Ouster OS1-128: 128 beams over 45 degrees.
        Os128 = LR_SENSOR_OS128 as "os128",
    }
}

choice! {
    /// The kind of a shape that is added to a scene.
    Shape(lr_shape) {
        /// A box.
        Box = LR_SHAPE_BOX as "box",
        /// A cylinder along its own z, with flat ends.
        Cylinder = LR_SHAPE_CYLINDER as "cylinder",
        /// An endless plane across its own z, seen from both sides.
        Plane = LR_SHAPE_PLANE as "plane",
    }
}

result! {
    /// What a cloud holds. Bounds and centroid are NaN when no point is finite.
    CloudSummary(lr_cloud_summary) {
        /// The number of finite points.
        points: i64,
        /// The number of points that are not finite, including those that a reader left out.
        skipped: i64,
        /// How many of the finite points are repeats at the sensor's position.
        no_returns: i64,
        /// The least x, y and z of the finite points, in metres.
        min: [f64; 3],
        /// The greatest x, y and z of the finite points, in metres.
        max: [f64; 3],
        /// The mean of the finite points, in metres.
        centroid: [f64; 3],
    }
}

params! {
    /// Settings for reading a cloud.
    ReadParams(lr_read_params, lr_read_params_init) {
        /// The format to read the file as. Default auto.
        format: Format,
        /// Keep points that are not finite, so that indices and an organised cloud's rows match the
        /// file's. Otherwise they are left out and counted. Default false.
        keep_non_finite: bool,
        /// The decimal mark of XYZ, CSV and PTS text. Default auto.
        decimal_mark: DecimalMark,
        /// Lines to pass over at the top of such text, for a title that looks like data. Default 0.
        skip_lines: i32,
        /// The column of such text, or of a .npy or .bin file, that holds x, counted from 1. 0 =
        /// automatic: by the header's names, or else the first. Default 0.
        x_column: i32,
        /// The column that holds y. Set it together with x_column. Default 0.
        y_column: i32,
        /// The column that holds z. If only x_column and y_column are set, z is 0. Default 0.
        z_column: i32,
        /// The number of float32 values that a point has in a .bin, from 2 to 4096. 0 = automatic:
        /// told from the values. Default 0.
        columns: i32,
        /// The length of the file's unit in metres, such as 0.001, by which its coordinates are
        /// multiplied. 0 = automatic: the unit that a text's header gives, or else 1. Default 0.
        unit_length: f64,
    }
}

params! {
    /// Settings for writing a cloud.
    WriteParams(lr_write_params, lr_write_params_init) {
        /// The format to write. Default auto.
        format: Format,
        /// How the points are stored. Default binary.
        encoding: Encoding,
        /// The most that rounding to float32 may move a coordinate, in metres. Beyond it, writing a
        /// .bin is an error, and a PCD has doubles, which fewer programs read. Within it, a PCD has
        /// floats with the exact values beside them. It bounds the rounding to LAS's integers too.
        /// Default 0.0001.
        max_rounding: f64,
    }
}

params! {
    /// Settings for reading scans.
    ReaderParams(lr_reader_params, lr_reader_params_init) {
        /// A message, a line or an unpacked chunk of a recording may have this many bytes, from
        /// 1024 to 1099511627776. A larger one is refused, which bounds the memory.
        /// Default 268435456.
        max_block_bytes: i64,
        /// Keep points that are not finite, so that indices and an organised cloud's rows match the
        /// file's. Otherwise they are left out and counted. Default false.
        keep_non_finite: bool,
        /// Decode Velodyne packets as this model's, whatever they say. Default auto.
        velodyne_model: VelodyneModel,
        /// Of Ouster packets in a dual profile, read the second returns too. Default false.
        second_returns: bool,
    }
}

result! {
    /// What is known of a scan besides its points.
    ScanInfo(lr_scan_info) {
        /// The number of scans that were read before it.
        index: i64,
        /// The number of its points that were left out as not finite.
        skipped: i64,
        /// When it was taken, in seconds, usually since 1970; NaN if unknown.
        time: f64,
        /// The same time exactly, in nanoseconds; 0 if unknown.
        nanoseconds: i64,
        /// Where wheel odometry puts the sensor; the identity if unknown.
        T_odometry_sensor: [[f64; 4]; 4],
        /// Whether the scan came with odometry: in a CARMEN log, or by `lr_reader_use_odometry()`.
        has_odometry: bool,
    }
}

result! {
    /// One reading of an IMU, in its own axes, as it was recorded.
    ImuReading(lr_imu_reading) {
        /// When it was taken, in seconds.
        time: f64,
        /// The same time exactly, in nanoseconds.
        nanoseconds: i64,
        /// The specific force, in metres a second squared: 9.8 upwards at rest. Livox's drivers
        /// record it in g instead.
        acceleration: [f64; 3],
        /// In radians a second.
        angular_velocity: [f64; 3],
        /// The IMU's own estimate of its orientation; the identity if it has none.
        R_world_imu: [[f64; 3]; 3],
        /// Whether it has such an estimate.
        has_orientation: bool,
    }
}

result! {
    /// The pose of a child frame in its parent.
    PoseReading(lr_pose_reading) {
        /// When it held, in seconds.
        time: f64,
        /// The same time exactly, in nanoseconds.
        nanoseconds: i64,
        /// The pose.
        T_parent_child: [[f64; 4]; 4],
        /// The covariance of the child's x, y, z and of rx, ry, rz about it, in the parent's axes;
        /// zeros if none is stated.
        covariance: [[f64; 6]; 6],
        /// The child's linear and angular velocity, in its own axes; zeros if none is stated.
        velocity: [f64; 6],
        /// The covariance of that velocity; zeros if none is stated.
        velocity_covariance: [[f64; 6]; 6],
        /// Whether a velocity is stated, as in an Odometry message.
        has_velocity: bool,
        /// `lr_reader_get_odometry()` found no transform to the frame that was asked for, and gives
        /// the pose of the odometry's own child frame instead.
        assumes_mount: bool,
    }
}

params! {
    /// Where the beams of a planar scanner point, and which of their ranges count.
    RangesParams(lr_ranges_params, lr_ranges_params_init) {
        /// The first beam's angle, in radians from x towards y, within 1e6. Default 0.
        start_angle: f64,
        /// The angle from a beam to the next, in radians, within 1e6; negative for a clockwise
        /// scanner. It must be set unless each beam's angle is given. Default 0.
        angle_step: f64,
        /// A shorter range is no return, in metres. Default 0.
        min_range: f64,
        /// A longer range is no return, in metres. Default infinity.
        max_range: f64,
        /// Make a beam with no return a point of NaNs, so that indices match the beams. Otherwise
        /// it is left out. Default false.
        keep_non_finite: bool,
    }
}

params! {
    /// Settings for building a tree.
    KdTreeParams(lr_kdtree_params, lr_kdtree_params_init) {
        /// Whose tree to build. The answers are the same. Default native.
        backend: Backend,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

params! {
    /// Settings for finding the nearest points.
    NearestParams(lr_nearest_params, lr_nearest_params_init) {
        /// How many points to find for each query, at least 1. Default 1.
        k: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// Points farther than this are not found, in metres. Smaller is faster. Default infinity.
        max_distance: f64,
    }
}

params! {
    /// Settings for finding all points within a radius.
    RadiusParams(lr_radius_params, lr_radius_params_init) {
        /// Points this close or closer are found, in metres. Default 1.
        radius: f64,
        /// Keep only this many of the nearest for each query. It bounds the memory.
        /// Default 2147483647.
        max_neighbors: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

result! {
    /// What a filter did.
    FilterResult(lr_filter_result) {
        /// The number of points left.
        points: i64,
        /// The number of input points that were ignored as no measurements.
        ignored: i64,
        /// The length that the filter worked with, given or automatic, in metres; 0 if it has none.
        scale: f64,
    }
}

params! {
    /// Settings of the voxel filter.
    VoxelParams(lr_voxel_params, lr_voxel_params_init) {
        /// The side of a voxel, in metres; 0 = automatic. Larger leaves fewer points. Default 0.
        voxel_size: f64,
        /// Voxels with fewer points are dropped. Larger thins out sparse regions. Default 1.
        min_points: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

params! {
    /// The region to keep: the points within all of these limits, the limits included. Those on z
    /// alone crop by height, and with those on x and y, by a box.
    CropParams(lr_crop_params, lr_crop_params_init) {
        /// The least distance from the viewpoint, in metres. It can cut out the vehicle. Default 0.
        min_range: f64,
        /// The greatest distance from the viewpoint, in metres. Default infinity.
        max_range: f64,
        /// The least x, in metres. Default -infinity.
        min_x: f64,
        /// The greatest x, in metres. Default infinity.
        max_x: f64,
        /// The least y, in metres. Default -infinity.
        min_y: f64,
        /// The greatest y, in metres. Default infinity.
        max_y: f64,
        /// The least z, in metres. Default -infinity.
        min_z: f64,
        /// The greatest z, in metres. Default infinity.
        max_z: f64,
        /// Remove the region and keep the rest. Default false.
        invert: bool,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

params! {
    /// Settings for drawing a sample of the points.
    SampleParams(lr_sample_params, lr_sample_params_init) {
        /// How the points are chosen. Default random.
        method: Sampling,
        /// How many points to keep; 0 = automatic, from `share`. A cloud with fewer keeps all.
        /// Default 0.
        count: i32,
        /// The share of the points to keep when `count` is 0, from 0 to 1. Default 0.1.
        share: f64,
        /// Another seed draws another sample. Default 1.
        seed: u64,
        /// For normal-space: how many nearest points give a normal, from 3 to 256. Default 10.
        neighbors: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

params! {
    /// How a sensor moved during its sweep, and how to tell when each point was measured.
    DeskewParams(lr_deskew_params, lr_deskew_params_init) {
        /// The velocity of the cloud's frame along its own axes, in metres a second, up to 1e9.
        /// Default (0, 0, 0).
        velocity: [f64; 3],
        /// How fast it turns about its own axes, in radians a second, up to 1e9. Default (0, 0, 0).
        angular_velocity: [f64; 3],
        /// The instant that the points are moved to, from 0, the earliest point's, to 1, the
        /// latest's. Default 0.
        instant: f64,
        /// What says when each point was measured. Default field.
        timing: Timing,
        /// The unit of the field. Default auto.
        time_unit: TimeUnit,
        /// With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360
        /// either way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0.
        start_azimuth_deg: f64,
        /// How long a turn takes, for timing by azimuth or by shares, in seconds, up to 3600; 0 =
        /// automatic: 0.1. Default 0.
        scan_period: f64,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

params! {
    /// Settings for finding the ground. The defaults suit streets, open country and rooms.
    GroundParams(lr_ground_params, lr_ground_params_init) {
        /// How the ground is told from the rest. Default terrain.
        method: GroundMethod,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// Which way is up in the cloud's frame, at any length. Set it for a tilted or upside-down
        /// sensor. Default (0, 0, 1).
        up: [f64; 3],
        /// The side of a grid cell, in metres; 0 = automatic. Smaller follows rougher ground, and
        /// takes more low objects for ground. Default 0.
        cell_size: f64,
        /// How far ground may stand above the ground around it, in metres; 0 = automatic. Larger
        /// takes in kerbs and grass, and more of the foot of each object. Default 0.
        height_threshold: f64,
        /// The steepest ground, as rise over run, from 0.01 to 10. Larger climbs steeper banks, and
        /// onto more objects. Default 0.3.
        max_slope: f64,
    }
}

result! {
    /// What a search for the ground found.
    GroundResult(lr_ground_result) {
        /// The number of ground points.
        ground_points: i64,
        /// The number of input points that were ignored as no measurements.
        ignored: i64,
        /// The side of a grid cell, given or automatic, in metres.
        cell_size: f64,
        /// The height threshold, given or automatic, in metres.
        height_threshold: f64,
    }
}

params! {
    /// Settings of the statistical outlier filter.
    StatisticalParams(lr_statistical_params, lr_statistical_params_init) {
        /// How many nearest other points a point's mean distance is taken over, from 1 to 1000.
        /// Larger finds larger clumps of strays, and is slower. Default 50.
        k: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// How many standard deviations a point's mean distance may lie above the cloud's, within
        /// 1e9. Larger keeps more. Default 1.
        alpha: f64,
    }
}

params! {
    /// Settings of the radius outlier filter.
    RadiusOutlierParams(lr_radius_outlier_params, lr_radius_outlier_params_init) {
        /// Points this close or closer are neighbours, in metres; 0 = automatic. Larger keeps more.
        /// Default 0.
        radius: f64,
        /// A point with fewer neighbours, not counting itself, is an outlier. Default 5.
        min_neighbors: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

params! {
    /// Settings of DBSCAN.
    DbscanParams(lr_dbscan_params, lr_dbscan_params_init) {
        /// Points this close or closer are neighbours, in metres; 0 = automatic. Larger joins
        /// nearby objects. Default 1.
        eps: f64,
        /// A point with this many neighbours, itself included, is a core point. Larger makes more
        /// noise; 1 makes none. Default 10.
        min_points: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

result! {
    /// What DBSCAN found.
    DbscanResult(lr_dbscan_result) {
        /// The number of clusters.
        clusters: i64,
        /// The number of points in clusters.
        points: i64,
        /// The number of usable points in no cluster.
        noise: i64,
        /// The number of points that were ignored as no measurements.
        ignored: i64,
        /// The distance that made neighbours, given or automatic, in metres.
        eps: f64,
    }
}

params! {
    /// Settings of K-means.
    KmeansParams(lr_kmeans_params, lr_kmeans_params_init) {
        /// The number of clusters, from 1 to 4096. Default 3.
        k: i32,
        /// Where the centres are put at first. Default plus-plus.
        start: KmeansStart,
        /// How often to start again, up to 1000; the run with the least inertia is kept. More is
        /// slower and surer. Default 9.
        restarts: i32,
        /// The most steps of one run, from 1 to 100000. Fewer is faster and rougher. Default 300.
        max_iterations: i32,
        /// Chooses the starts. Default 1.
        seed: u64,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

result! {
    /// What K-means found.
    KmeansResult(lr_kmeans_result) {
        /// The number of clusters: `k`, or fewer if there are fewer distinct points.
        clusters: i64,
        /// The number of points in clusters.
        points: i64,
        /// The number of points that were ignored as no measurements.
        ignored: i64,
        /// The sum of the points' squared distances from their centroids, in square metres.
        inertia: f64,
        /// The number of steps of the run that was kept.
        iterations: i32,
        /// Whether no point changed its cluster in that run's last step.
        converged: bool,
    }
}

params! {
    /// Settings for describing the surface around each point.
    SurfaceParams(lr_surface_params, lr_surface_params_init) {
        /// How many nearest points, itself included, describe a point's surface, from 3 to 256.
        /// More smooths noise and blurs edges. Default 10.
        neighbors: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

params! {
    /// Settings for computing descriptors.
    DescriptorParams(lr_descriptor_params, lr_descriptor_params_init) {
        /// Which histogram to compute. Default fpfh.
        descriptor: Descriptor,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// Points this close are neighbours, in metres; 0 = automatic. Larger is more distinctive
        /// and slower. Descriptors that are to be matched need the same. Default 0.
        radius: f64,
        /// How many nearest points, itself included, a point's normal is estimated from, from 3
        /// to 256. More smooths noise and blurs edges. Default 10.
        neighbors: i32,
    }
}

params! {
    /// Settings for finding keypoints.
    KeypointParams(lr_keypoint_params, lr_keypoint_params_init) {
        /// How many nearest points, itself included, a point's variation and any estimated normal
        /// are taken from, from 3 to 256. More finds broader features. Default 10.
        neighbors: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// The largest share of the usable points to take, up to 1: those that vary most. At 1,
        /// `min_angle_deg` alone decides. Default 0.3.
        share: f64,
        /// A point that varies less is not taken, in degrees, up to 90. Default 0.
        min_angle_deg: f64,
    }
}

params! {
    /// Settings for matching descriptors.
    MatchParams(lr_match_params, lr_match_params_init) {
        /// How many target rows to find for each source row, from 1 to 256. Default 1.
        k: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// Keep a match only if the source row is also that target row's nearest. It needs a `k`
        /// of 1. Default false.
        mutual: bool,
    }
}

params! {
    /// Settings of a pipeline.
    PipelineParams(lr_pipeline_params, lr_pipeline_params_init) {
        /// Threads for all stages, up to 1024; 0 = every CPU that the process may use. A stage's
        /// own `threads` is not used. Default 1.
        threads: i32,
    }
}

result! {
    /// What one stage of a pipeline did.
    StageResult(lr_stage_result) {
        /// The number of points left after the stage.
        points: i64,
        /// How many of the points that it removed were no measurements.
        ignored: i64,
        /// The length that it worked with, given or automatic, in metres; 0 if it has none.
        scale: f64,
        /// The time that it took, in seconds.
        seconds: f64,
    }
}

params! {
    /// Settings of a registration. The defaults suit anything from a small object to a street.
    RegistrationParams(lr_registration_params, lr_registration_params_init) {
        /// What the refinement minimises. Default gicp.
        method: Method,
        /// How the start of the refinement is found. Default auto.
        coarse: Coarse,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// Reduce both clouds to voxel centroids first. Without it every point is used. Default
        /// true.
        downsample: bool,
        /// The side of a voxel, in metres; 0 = automatic. Larger is faster and less exact.
        /// Default 0.
        voxel_size: f64,
        /// The maximum correspondence distance, in metres; 0 = automatic. Larger recovers from a
        /// worse guess and admits more outliers. It does not limit matching to cells. Default 0.
        max_distance: f64,
        /// How many nearest points, itself included, describe a point's surface, from 3 to 256.
        /// More smooths noise and blurs edges. Default 10.
        neighbors: i32,
        /// The robust kernel, by which outliers lose weight. Default cauchy.
        robust: Robust,
        /// The residual at which correspondences start to lose weight, in metres; 0 = automatic.
        /// Smaller rejects more, and takes more iterations. Default 0.
        robust_scale: f64,
        /// A step that moves a typical point by less than this ends the refinement, in metres; 0 =
        /// automatic. Smaller takes more iterations. Default 0.
        tolerance: f64,
        /// The most steps to take, up to 100000. Reaching it is never trusted. Default 100.
        max_iterations: i32,
        /// The degrees of freedom that keep the guess's value exactly, through the search too.
        /// Default none.
        lock: DofFlags,
        /// Take the first steps on a sample of the source, with a wider correspondence distance and
        /// robust scale. It is faster and recovers from a worse guess. Default true.
        warm_up: bool,
        /// Keep the start along degenerate directions, which the scene does not determine.
        /// Otherwise noise decides them. Default true.
        hold_weak_directions: bool,
        /// No step starts later than this after `lr_registration_align()` is called, in seconds.
        /// The source's preparation and the verdict always run, and a search that has begun
        /// proposes its starts. Default infinity.
        time_budget: f64,
        /// Give less weight to points whose neighbours do not form a flat patch: foliage, edges and
        /// lone scan lines, which pull the pose towards the scan pattern. Not for the
        /// point-to-point methods. Default true.
        prefer_flat: bool,
        /// What is done to both clouds first, after any pipeline that was set. Default none.
        preprocess: Preprocess,
        /// The side of the target's cells for `vgicp` and `ndt`, in metres; 0 = automatic. Larger
        /// recovers from a worse guess and is less exact. Default 0.
        cell_size: f64,
        /// `normal-icp` drops correspondences whose normals differ by more than this, in degrees,
        /// up to 90. Smaller needs a better guess. Default 30.
        max_normal_angle_deg: f64,
        /// The share of the points that `feature-icp` takes as feature points, up to 1. Smaller is
        /// faster and less steady. Default 0.3.
        feature_share: f64,
        /// The side of the voxels that `sac-ia` and `robust` search on, in metres; 0 = automatic,
        /// with up to three sizes. Smaller is slower, and finds a smaller overlap. Default 0.
        search_voxel_size: f64,
        /// The radius of their descriptors, in metres; 0 = automatic. Larger is more distinctive,
        /// and suffers more from occlusion. Default 0.
        feature_radius: f64,
        /// The descriptor that `sac-ia` matches. Default fpfh.
        descriptor: Descriptor,
        /// The number of samples that `sac-ia` draws, up to 10000000. More is slower and surer.
        /// Default 1000.
        draws: i32,
        /// Chooses the random draws. Default 1.
        seed: u64,
        /// The least `confidence` that is trusted, up to 1. Lower trusts more poses, and more wrong
        /// ones. Default 0.93.
        min_confidence: f64,
        /// Points nearer to their cloud's viewpoint are left out, in metres. It cuts out the
        /// vehicle that carries the sensor. Default 0.
        min_range: f64,
        /// Look for a body that has moved with the sensor, and register again without it. Default
        /// true.
        self_filter: bool,
    }
}

result! {
    /// The pose that a registration found, and how far to believe it.
    RegistrationResult(lr_registration_result) {
        /// Maps source points into the target's frame.
        T_target_source: [[f64; 4]; 4],
        /// `confidence` reaches `min_confidence`, the pose has converged and is not ambiguous, and
        /// the scans determine every degree of freedom that is not locked.
        trusted: bool,
        /// Why it is not trusted; none if it is.
        doubts: DoubtFlags,
        /// Why the refinement stopped.
        stop_reason: StopReason,
        /// The number of steps taken.
        iterations: i32,
        /// The share of the prepared source points with a target point within `max_distance`.
        overlap: f64,
        /// The mean squared distance from those points to their nearest, in square metres; 0 if
        /// there are none.
        fitness: f64,
        /// The square root of `fitness`, in metres.
        rmse: f64,
        /// The inlier ratio in the worst eigen-direction of the point-to-plane Hessian, among the
        /// points in the other scan's view. From 0 to 1.
        agreement: f64,
        /// How badly the flat parts of the source fit: their mean squared distance from the target,
        /// capped at half a voxel or so, in square metres. Never above `guess_cost`.
        cost: f64,
        /// The same at the guess, or at the start that the search chose, in square metres.
        guess_cost: f64,
        /// The point that rotations turn about, in the target's frame: the source's viewpoint if
        /// that lies among its points, else their centre.
        pivot: [f64; 3],
        /// The covariance of x, y, z, rx, ry, rz in the target's axes, about `pivot`. It is large
        /// and finite along a weak direction, and 0 for a locked one.
        covariance: [[f64; 6]; 6],
        /// The first `weak_direction_count` rows are unit motions, in the order and frame of
        /// `covariance`, that the scene does not determine.
        weak_directions: [[f64; 6]; 6],
        /// The number of rows in `weak_directions`.
        weak_direction_count: i64,
        /// The side of the target's voxels, in metres; 0 without downsampling.
        voxel_size: f64,
        /// The side of the source's voxels, in metres. When automatic, it is smaller than the
        /// target's for a much smaller source.
        source_voxel_size: f64,
        /// The final maximum correspondence distance, in metres.
        max_distance: f64,
        /// The final robust scale, in metres.
        robust_scale: f64,
        /// The step size that counted as converged, in metres.
        tolerance: f64,
        /// The number of source points after preparation.
        source_points: i64,
        /// The number of target points after preparation.
        target_points: i64,
        /// The number of source points that were ignored as no measurements.
        source_ignored: i64,
        /// The number of target points that were ignored as no measurements.
        target_ignored: i64,
        /// The time that preparing the target took when it was set, in seconds.
        time_target: f64,
        /// The time that preparing the source took, in seconds.
        time_source: f64,
        /// The time that the refinement took, in seconds.
        time_refine: f64,
        /// The time that the verdict and the covariance took, in seconds.
        time_verdict: f64,
        /// The time that the search for a start took, in seconds.
        time_search: f64,
        /// The side of the target's cells, in metres; 0 for a method without them.
        cell_size: f64,
        /// The side of the search's first voxels, in metres; 0 if there were none.
        search_voxel_size: f64,
        /// The radius of the search's descriptors, in metres; 0 if there were none.
        feature_radius: f64,
        /// What gave the start of the refinement; `none` for the guess or the identity.
        coarse: Coarse,
        /// The number of starts that were tried.
        candidates: i32,
        /// The chance that the pose is right, from 0 to 1. It weighs the inliers against free-space
        /// violations, doubled surfaces and the best other pose that the search found.
        confidence: f64,
        /// The range within which points were left out, by the setting or the self-filter, in
        /// metres.
        min_range: f64,
    }
}

params! {
    /// Settings of a registration in the plane.
    Registration2dParams(lr_registration_2d_params, lr_registration_2d_params_init) {
        /// How the pose is found. Default auto.
        method: Method2d,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// Points are merged to this spacing along a wall, in metres; 0 = automatic. Larger
        /// forgives more noise, and misses finer detail. Default 0.
        voxel_size: f64,
        /// Points farther apart are not paired, in metres; 0 = automatic, which for the
        /// point-to-point methods is no limit. Larger recovers from a worse start. Default 0.
        max_distance: f64,
        /// A step that moves a typical point by less than this ends the refinement, in metres; 0 =
        /// automatic. Smaller takes more iterations. Default 0.
        tolerance: f64,
        /// The side of the cells that `auto` searches on, in metres; 0 = automatic. Smaller is
        /// slower. It is widened if the target would span over 2048. Default 0.
        search_voxel_size: f64,
        /// How far `auto` searches from the guess or the identity, along x and along y, in metres.
        /// Smaller is faster, and rules out distant rivals. Default infinity.
        search_distance: f64,
        /// How far it turns from there either way, in degrees, up to 180. Default 180.
        search_angle_deg: f64,
        /// The most steps from one start, up to 100000. Reaching it is never trusted. Default 100.
        max_iterations: i32,
        /// The K of `kicp` and `t-kicp`, from 1 to 64. Default 3.
        clusters: i32,
        /// How often their K-means starts again, up to 1000. More is slower and steadier.
        /// Default 9.
        restarts: i32,
        /// Chooses the starts of their K-means. Default 1.
        seed: u64,
    }
}

result! {
    /// The pose that a registration in the plane found, and how far to believe it.
    Registration2dResult(lr_registration_2d_result) {
        /// Maps source points (x, y, 1) into the target's frame.
        T_target_source: [[f64; 3]; 3],
        /// The scans agree, and determine both shifts and the turn.
        trusted: bool,
        /// Why it is not trusted; none if it is.
        doubts: DoubtFlags,
        /// Why the refinement stopped.
        stop_reason: StopReason,
        /// The number of steps that led to the pose; for `kicp` and `t-kicp`, of all clusters.
        iterations: i32,
        /// The share of the prepared source points within `overlap_distance` of the target's walls.
        overlap: f64,
        /// The mean squared distance of those points from the walls, in square metres; 0 if there
        /// are none.
        fitness: f64,
        /// The square root of `fitness`, in metres.
        rmse: f64,
        /// Of the walls that the other scan should have seen, the share that it did. From 0 to 1;
        /// the verdict rests on it.
        agreement: f64,
        /// The point that turns are about, in the target's frame: the source's sensor if
        /// `source_is_scan`, else its middle.
        pivot: [f64; 2],
        /// The covariance of x, y and the angle in the target's axes, about `pivot`. It is large
        /// and finite along a weak direction.
        covariance: [[f64; 3]; 3],
        /// The first `weak_direction_count` rows are unit motions, in the order and frame of
        /// `covariance`, that the scene does not determine.
        weak_directions: [[f64; 3]; 3],
        /// The number of rows in `weak_directions`.
        weak_direction_count: i64,
        /// If `has_rival`, another T_target_source that fits about as well; else the same one.
        T_target_source_rival: [[f64; 3]; 3],
        /// Whether there is such a pose. Only `auto` looks for one.
        has_rival: bool,
        /// The number of starts that `auto` refined and compared; 0 for the other methods.
        candidates: i32,
        /// Whether the source's points lie on a sensor's beams, so that its free space was used.
        source_is_scan: bool,
        /// The same for the target.
        target_is_scan: bool,
        /// The spacing of the target's prepared points, in metres.
        voxel_size: f64,
        /// The spacing of the source's prepared points, in metres.
        source_voxel_size: f64,
        /// The side of the search's cells, in metres; 0 if there was no search.
        search_voxel_size: f64,
        /// The pairing distance of the first step, in metres; infinity for no limit.
        max_distance: f64,
        /// The limit of `overlap` and `fitness`, in metres. It is the same for every method.
        overlap_distance: f64,
        /// The step size that counted as converged, in metres.
        tolerance: f64,
        /// The number of source points after preparation.
        source_points: i64,
        /// The number of target points after preparation.
        target_points: i64,
        /// The number of source points that were ignored as no measurements.
        source_ignored: i64,
        /// The number of target points that were ignored as no measurements.
        target_ignored: i64,
        /// The time that preparing the target took when it was set, in seconds.
        time_target: f64,
        /// The time that preparing the source took, in seconds.
        time_source: f64,
        /// The time that the search took, in seconds.
        time_search: f64,
        /// The time that the refinement and the verdict took, in seconds.
        time_refine: f64,
    }
}

params! {
    /// Settings of a calibration.
    CalibrationParams(lr_calibration_params, lr_calibration_params_init) {
        /// Roughly which way is up in the scans' frame, at any length. Set it for a sensor that is
        /// upside down or on its side. Default (0, 0, 1).
        up: [f64; 3],
        /// The ground's normal is at most this far from `up`, in degrees, from 1 to 90. Smaller
        /// rules out more walls. Default 60.
        max_tilt_deg: f64,
        /// How the tilt is taken from the ground's points. Default closed-form.
        level_method: LevelMethod,
        /// What the yaw is taken from. With `none`, the verdict is on the ground alone. Default
        /// auto.
        yaw_method: YawMethod,
        /// A pole is looked for from this height above the ground, in metres, from 0 to 100. Raise
        /// it above a pole's foot. Default 0.3.
        min_pole_height: f64,
        /// A pole is looked for up to this height, in metres, up to 100. Lower it below signs,
        /// crowns and ceilings. Default 2.2.
        max_pole_height: f64,
        /// Chooses the random draws. Default 1.
        seed: u64,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

result! {
    /// A sensor's mount, and how far to believe it. A value that is undetermined is NaN. The
    /// rotation is Rz(yaw) Ry(pitch) Rx(roll), as in ROS.
    CalibrationResult(lr_calibration_result) {
        /// Maps the scans' points into the vehicle's frame. Without a yaw, it only levels them.
        /// Without ground, it is undetermined.
        T_vehicle_sensor: [[f64; 4]; 4],
        /// The ground is flat, and the drive determines the yaw unless none was asked for.
        trusted: bool,
        /// Why it is not trusted; none if it is.
        doubts: MountDoubtFlags,
        /// The turn about x, in degrees.
        roll_deg: f64,
        /// The turn about y, in degrees.
        pitch_deg: f64,
        /// The turn about z, in degrees.
        yaw_deg: f64,
        /// The sensor's height above the ground, in metres.
        height: f64,
        /// The roll's standard deviation, in degrees.
        roll_std_deg: f64,
        /// The pitch's standard deviation, in degrees.
        pitch_std_deg: f64,
        /// The yaw's standard deviation, in degrees.
        yaw_std_deg: f64,
        /// The height's standard deviation, in metres.
        height_std: f64,
        /// The yaw as the method `pole` has it, in degrees.
        pole_yaw_deg: f64,
        /// The yaw as the method `pole-centroid` has it, in degrees.
        pole_centroid_yaw_deg: f64,
        /// The yaw as the method `motion` has it, in degrees.
        motion_yaw_deg: f64,
        /// The pole's radius, in metres.
        pole_radius: f64,
        /// How far the ground near the vehicle typically lies from its plane, in metres.
        unevenness: f64,
        /// How far the vehicle was seen to drive, in metres.
        distance: f64,
        /// The widest change of its heading meanwhile, in degrees.
        turn_deg: f64,
        /// The number of scans.
        scans: i64,
        /// How many of them showed the ground.
        ground_scans: i64,
        /// What gave the yaw; `none` if it is undetermined.
        yaw_method: YawMethod,
    }
}

params! {
    /// Settings of the particle swarm. The defaults are the paper's tuned ones; its first were 40
    /// particles, 200 iterations and a tolerance of 1e-5.
    SwarmParams(lr_swarm_params, lr_swarm_params_init) {
        /// The number of particles, from 1 to 1000. More is slower and surer. Default 60.
        particles: i32,
        /// The most steps to take, from 1 to 100000. Fewer is faster and rougher. Default 500.
        max_iterations: i32,
        /// A levelness below this ends the search, from 0 to 1. Smaller takes more iterations.
        /// Default 1e-8.
        tolerance: f64,
        /// The share of its speed that a particle keeps, from 0 to 1. Larger roams more. Default
        /// 0.6.
        inertia: f64,
        /// The pull to a particle's own best place, c1, from 0 to 10. Default 2.
        own_pull: f64,
        /// The pull to the swarm's best place, c2, from 0 to 10. Default 2.
        swarm_pull: f64,
        /// The longest step in each angle, in radians, from 0 to 10. Default 0.8.
        max_speed: f64,
        /// Chooses the starts and the steps. Default 1.
        seed: u64,
    }
}

result! {
    /// What the swarm found, in the paper's terms: the rotation is (Ry(beta) Rx(alpha)) transposed.
    SwarmResult(lr_swarm_result) {
        /// Puts the points' plane at z = 0.
        T_level_cloud: [[f64; 4]; 4],
        /// The angle about x, in degrees, within 90 of 0.
        alpha_deg: f64,
        /// The angle about y, in degrees, within 90 of 0.
        beta_deg: f64,
        /// The height of the cloud's origin above the plane, in metres.
        height: f64,
        /// |A| + |B| of the plane z = Ax + By + C through the turned points.
        levelness: f64,
        /// The number of steps taken.
        iterations: i32,
        /// The levelness is below the tolerance, and the points' plane is the level one.
        converged: bool,
    }
}

params! {
    /// Settings for comparing a trajectory with a reference.
    ComparisonParams(lr_comparison_params, lr_comparison_params_init) {
        /// How each estimated pose finds its reference pose. Default auto.
        association: Association,
        /// How the two worlds are brought together. It does not change the drift. Default rigid.
        alignment: Alignment,
        /// The longest gap in the reference to interpolate across, in seconds. Poses in a longer
        /// one are left out. Default 1.5.
        max_gap: f64,
        /// Drift is measured over segments of 1 to 8 times this length, in metres; 0 = automatic:
        /// KITTI's 100, or a tenth of a drive under 1 km. Default 0.
        segment_length: f64,
    }
}

result! {
    /// A trajectory's absolute trajectory error (ATE) and its drift, against a reference.
    ComparisonResult(lr_comparison_result) {
        /// The alignment, which maps the estimate's world into the reference's.
        T_reference_estimate: [[f64; 4]; 4],
        /// The number of estimated poses that have a reference pose. The figures are over those.
        scans: i64,
        /// The ATE: the root mean squared distance between the aligned positions, in metres.
        rmse: f64,
        /// The largest of those distances, in metres.
        max: f64,
        /// The root mean squared angle between the aligned rotations, in degrees.
        rotation_rmse_deg: f64,
        /// The distance between the last aligned positions, in metres.
        end_translation: f64,
        /// The angle between the last aligned rotations, in degrees.
        end_rotation_deg: f64,
        /// KITTI's relative translation error: the mean over all segments of the error of the
        /// motion along a segment, in percent of its length. NaN if the drive is shorter than a
        /// segment.
        drift_percent: f64,
        /// The same for the rotation, in degrees per 100 m.
        drift_deg_per_100m: f64,
        /// The length of the shortest segments, in metres.
        segment_length: f64,
    }
}

params! {
    /// Settings of a pose graph.
    PoseGraphParams(lr_pose_graph_params, lr_pose_graph_params_init) {
        /// Solve for x, y and yaw only. Transforms are 4x4 all the same, and must keep to the plane
        /// z = 0. Default false.
        planar: bool,
        /// Reject the doubtful edges that the others contradict. Otherwise all edges are solved by
        /// least squares. Default true.
        robust: bool,
        /// A doubtful edge whose chi-square stays above this is rejected, from 0 to 1e12; 0 =
        /// automatic: what one true edge in a million exceeds. Raise it for covariances that are
        /// too small. Default 0.
        max_chi_square: f64,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

result! {
    /// How the optimisation of a pose graph went.
    PoseGraphResult(lr_pose_graph_result) {
        /// No further step lowers the cost, and the set of rejected edges is settled.
        converged: bool,
        /// The number of Gauss-Newton steps taken.
        iterations: i32,
        /// The sum of the squared Mahalanobis errors of the edges that were not rejected.
        chi_square: f64,
        /// The number of values that those measure, less the unknowns. Honest covariances give a
        /// chi-square near it.
        degrees_of_freedom: i64,
        /// The number of edges and priors that were rejected.
        rejected: i64,
        /// The number of connected components without those. Each is solved by itself.
        components: i64,
        /// The number of components with no fixed node and no prior. Each keeps its first node
        /// where it was.
        unanchored: i64,
        /// The limit on a doubtful edge's chi-square that was used; 0 if `robust` is off.
        max_chi_square: f64,
    }
}

params! {
    /// Settings of the multiway registration.
    MultiwayParams(lr_multiway_params, lr_multiway_params_init) {
        /// The side of the voxels that scans are registered on, in metres; 0 = automatic, for each
        /// scan. Larger is faster and less exact. Default 0.
        voxel_size: f64,
        /// The least `confidence` of a pair that may join two scans, up to 1. Lower places more
        /// scans, and more of them wrongly. Default 0.93.
        min_confidence: f64,
        /// How many searches for a scan's place may fail before it is left out, from 1 to 4096. A
        /// group of n scans gets the square root of n times as many. More is slower, and finds a
        /// smaller overlap. Default 12.
        max_failed_searches: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

result! {
    /// How a multiway registration went.
    MultiwayResult(lr_multiway_result) {
        /// The number of scans that are not trusted, and so are left out.
        untrusted: i64,
        /// The number of groups of scans that are joined to each other, single scans included.
        group_count: i64,
        /// The number of pairs that were registered with no guess.
        searches: i64,
        /// The number of pairs that were registered from a predicted pose.
        checks: i64,
        /// The number of pairs that the poses were fitted to.
        edges: i64,
        /// The number of trusted pairs that joined two groups, and were then dropped because the
        /// other pairs contradict them or do not confirm them.
        rejected: i64,
    }
}

result! {
    /// Where a multiway registration placed one scan.
    MultiwayScan(lr_multiway_scan) {
        /// Maps the scan's points into the frame of its group's first scan.
        T_group_scan: [[f64; 4]; 4],
        /// It is in the largest group, and not alone there unless it is the only scan.
        trusted: bool,
        /// The number of its group, from 0 for the largest.
        group: i32,
        /// The number of pairs that hold it. With 1, no other pair confirms its pose.
        edges: i64,
    }
}

params! {
    /// Settings of an odometry. The defaults suit rooms and streets, with 16 beams or more.
    OdometryParams(lr_odometry_params, lr_odometry_params_init) {
        /// The side of a voxel, in metres; 0 = automatic, following the size of the scene. Larger
        /// is faster and less exact. Default 0.
        voxel_size: f64,
        /// Nearer points are left out, in metres. It can cut out the vehicle. Default 0.
        min_range: f64,
        /// Farther points are left out, in metres. Default infinity.
        max_range: f64,
        /// The usual time from one scan to the next, in seconds, up to 3600; 0 = automatic: from
        /// the times of the scans or of their points, else 0.1. Default 0.
        scan_period: f64,
        /// The instant of each sweep that the pose is given for, from 0, the earliest point's, to
        /// 1, the latest's. Default 0.
        instant: f64,
        /// With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360
        /// either way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0.
        start_azimuth_deg: f64,
        /// The side of the global map's voxels, in metres; 0 = automatic: half the first scan's.
        /// Default 0.
        map_voxel_size: f64,
        /// Undo the motion during each sweep whose points are timed. Turn it off for scans that are
        /// deskewed already but still have their times. Default true.
        deskew: bool,
        /// What says when each point was measured. Default field.
        timing: Timing,
        /// The unit of the field. Default auto.
        time_unit: TimeUnit,
        /// Search the local map for a scan that does not fit where it was expected. That takes
        /// several times as long as a usual scan. Default true.
        search: bool,
        /// The most points of the local map, up to 1e9; 0 = automatic. It forgets those seen
        /// longest ago, but always holds one scan. More drifts less and is slower. Default 0.
        max_local_points: i32,
        /// Also merge the whole drive into one map, for `lr_odometry_get_map()`. Default false.
        keep_map: bool,
        /// The most points of the global map, from 1000 to 1e9. Its voxels double in size whenever
        /// it would have more. A point takes up to 200 bytes. Default 4000000.
        max_map_points: i32,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
        /// Raises every point's elevation, as seen from the cloud's viewpoint, by so many degrees,
        /// up to 10 either way. It corrects a sensor whose beams all point too high or too low.
        /// KITTI's needs 0.205. Default 0.
        elevation_offset_deg: f64,
        /// Turn the world so that its z axis points up, once an IMU has shown gravity. Default
        /// false.
        level: bool,
    }
}

result! {
    /// Where a scan was taken, and how far to believe that.
    OdometryResult(lr_odometry_result) {
        /// Maps the scan's points, once deskewed, into the world. With any doubt but weak
        /// directions, it is a doubtful fit, or only what the motion model or the prior expected.
        T_world_sensor: [[f64; 4]; 4],
        /// The scan agrees with the local map, which determines every degree of freedom.
        trusted: bool,
        /// Why it is not trusted; none if it is.
        doubts: DoubtFlags,
        /// The number of scans that were added before it.
        index: i64,
        /// When the sensor had that pose, in seconds: the scan's time, moved to `instant` by the
        /// points' times. NaN if unknown.
        time: f64,
        /// The sensor's velocity along its own axes, in metres a second; 0 at the first scan.
        velocity: [f64; 3],
        /// How fast it turns about its own axes, in radians a second.
        angular_velocity: [f64; 3],
        /// The covariance of the sensor's x, y, z and of rx, ry, rz about it, in the world's axes.
        /// It is that of the step from the scan before, without the drift so far, and large and
        /// finite for what is not determined.
        covariance: [[f64; 6]; 6],
        /// The first `weak_direction_count` rows are unit motions, in the order and frame of
        /// `covariance`, that the scene does not determine. The expected motion is kept along them.
        weak_directions: [[f64; 6]; 6],
        /// The number of rows in `weak_directions`.
        weak_direction_count: i64,
        /// The share of the scan's voxels with a point of the local map nearby.
        overlap: f64,
        /// Their root mean squared distance from those points, in metres.
        rmse: f64,
        /// As in a registration's result: from 0 to 1, and the verdict rests on it.
        agreement: f64,
        /// The number of steps that led to the pose.
        iterations: i32,
        /// The points were timed, and the motion during the sweep was undone.
        deskewed: bool,
        /// The scan was far from where it was expected, and the search found it.
        recovered: bool,
        /// Three scans in a row fitted each other but not the local map, and have replaced it.
        /// Later poses are tied to earlier ones only by the motion model or the prior.
        restarted: bool,
        /// The side of the scan's voxels, in metres.
        voxel_size: f64,
        /// The scan period in use, in seconds.
        scan_period: f64,
        /// The side of the global map's voxels, in metres; 0 if there is none.
        map_voxel_size: f64,
        /// The number of the scan's voxels.
        points: i64,
        /// The number of its points that were ignored as no measurements.
        ignored: i64,
        /// The number of points in the local map.
        local_points: i64,
        /// The time that preparing the scan took, in seconds.
        time_prepare: f64,
        /// The time that finding and judging its pose took, in seconds.
        time_track: f64,
        /// The time that keeping the maps took, in seconds.
        time_map: f64,
        /// The change of `T_odometry_sensor` since the scan before went into the pose.
        prior_used: bool,
        /// `T_odometry_sensor` contradicts the scans, and was left out. It is used again once it
        /// has agreed with several scans in a row.
        prior_rejected: bool,
        /// The IMU's readings went into the pose and the velocities.
        imu_used: bool,
        /// What is wrong with the IMU. It does not change `trusted`, since the LiDAR can go on
        /// alone.
        imu_doubts: ImuDoubtFlags,
        /// The direction of gravity in the sensor's axes, as a unit vector; 0 unless an IMU shows
        /// it.
        gravity: [f64; 3],
    }
}

result! {
    /// What an odometry has learned of its IMU.
    ImuCalibration(lr_imu_calibration) {
        /// The IMU's mount. One that was given is refined; if the scans contradict it, this is the
        /// rotation that they show.
        T_sensor_imu: [[f64; 4]; 4],
        /// The standard deviations of its x, y, z, in metres, and of turns about the sensor's axes,
        /// in radians. What the motion has not shown keeps 0.5 m, or up to pi.
        mount_deviation: [f64; 6],
        /// How far the IMU's clock is ahead of the scans', in seconds. Up to 0.05 either way is
        /// found.
        clock_offset: f64,
        /// Its standard deviation, in seconds; about 0.03 until the motion has shown it.
        clock_offset_deviation: f64,
        /// What the gyroscope reads too much, along its own axes, in radians a second.
        gyroscope_bias: [f64; 3],
        /// The same for the accelerometer, in metres a second squared.
        accelerometer_bias: [f64; 3],
        /// The mount's rotation is known well enough to use the IMU.
        determined: bool,
        /// The accelerations were recognised as being in g.
        in_g: bool,
    }
}

params! {
    /// Settings of a mapper, besides those of its odometry.
    MapperParams(lr_mapper_params, lr_mapper_params_init) {
        /// Recognise places that were seen before, correct the drift since, and join drives.
        /// Default true.
        close_loops: bool,
        /// Leave out of the map what other scans saw through, such as the trails of moving cars. It
        /// takes longer, and thins foliage a little. Default false.
        remove_moving: bool,
        /// Make the map of all points, with their mean `intensity`, and not of the odometry's
        /// voxels. It takes about twice as long, and suits a small `map_voxel_size`. Default false.
        dense: bool,
        /// Keep the points of a submap even if earlier ones show nearly all that it saw. Memory
        /// then grows with the way driven. Default false.
        keep_revisits: bool,
    }
}

result! {
    /// What a mapper holds.
    MapperSummary(lr_mapper_summary) {
        /// The number of scans, of all drives.
        scans: i64,
        /// The number of drives that have scans.
        drives: i64,
        /// The number of submaps.
        submaps: i64,
        /// The number of points that the finished ones hold.
        points: i64,
        /// The number of loops that are closed, within drives and between them.
        loops: i64,
    }
}

result! {
    /// One of a mapper's drives.
    MapperDrive(lr_mapper_drive) {
        /// The number of its first scan.
        first_scan: i64,
        /// How many scans it has.
        scans: i64,
        /// The first drive that loops join it to, or else itself. Its poses are in that drive's
        /// world, so only those of group 0 are in the map's.
        group: i64,
    }
}

result! {
    /// A loop closure: a registration of two submaps, given for a scan of each.
    MapperLoop(lr_mapper_loop) {
        /// The number of the earlier scan.
        target: i64,
        /// The number of the later scan.
        source: i64,
        /// The later scan's pose in the frame of the earlier, as it was measured.
        T_target_source: [[f64; 4]; 4],
    }
}

params! {
    /// Settings of a mapper.
    Mapper2dParams(lr_mapper_2d_params, lr_mapper_2d_params_init) {
        /// The spacing of the points that are matched, in metres; 0 = automatic. All tolerances
        /// follow it. Larger is faster and less exact. Default 0.
        voxel_size: f64,
        /// Nearer returns are ignored, in metres. It can cut out the robot. Default 0.
        min_range: f64,
        /// Returns from farther away are ignored, in metres, as are those beyond 100 times a scan's
        /// median range. A range that the scanner writes for no return is recognised once it has
        /// made an arc of 12 degrees. Default infinity.
        max_range: f64,
        /// Undo the motion during each sweep whose points have times, as `lr_deskew()` finds them.
        /// The pose is then that of the earliest point. Default true.
        deskew: bool,
        /// Recognise places that were seen before, and correct the drift since. Default true.
        close_loops: bool,
        /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
        threads: i32,
    }
}

result! {
    /// Where a scan was taken, and how far to believe that.
    Mapper2dResult(lr_mapper_2d_result) {
        /// Maps the scan's points into the world, as far as is known now. It jumps when a loop is
        /// closed.
        T_world_sensor: [[f64; 4]; 4],
        /// The scan agrees with the map around it, and they determine its pose.
        trusted: bool,
        /// Why it is not trusted; none if it is.
        doubts: DoubtFlags,
        /// The number of scans that were added before it.
        index: i64,
        /// The share of the prepared points that lie on that map.
        overlap: f64,
        /// Their root mean squared distance from it, in metres.
        rmse: f64,
        /// The covariance of the scanner's x, y and yaw against that map, in the world's axes. It
        /// is large and finite along a weak direction.
        covariance: [[f64; 3]; 3],
        /// The first `weak_direction_count` rows are unit motions, in the order and frame of
        /// `covariance`, that the scan does not determine. The prediction is kept along them.
        weak_directions: [[f64; 3]; 3],
        /// The number of rows in `weak_directions`.
        weak_direction_count: i64,
        /// The spacing of the prepared points, in metres; 0 until a scan has returns.
        voxel_size: f64,
        /// The number of prepared points.
        points: i64,
        /// The number of points that were ignored as no measurements, or as out of range.
        ignored: i64,
        /// The number of scans so far that the map is made of.
        keyframes: i64,
        /// The number of matches so far with places that were seen before.
        loop_closures: i64,
        /// The time that finding the pose took, in seconds.
        time_track: f64,
        /// The time that closing loops took, in seconds.
        time_loops: f64,
        /// The change of `T_odometry_sensor` since the scan before went into the pose.
        prior_used: bool,
        /// `T_odometry_sensor` jumped or contradicts the scans, and was left out. It is used again
        /// once it has agreed with them for some way.
        prior_rejected: bool,
    }
}

params! {
    /// Settings for drawing a floor plan.
    OccupancyGridParams(lr_occupancy_grid_params, lr_occupancy_grid_params_init) {
        /// The side of a cell, in metres; 0 = automatic, which is 0.05 in most buildings. A grid
        /// has at most 2^27 cells. Default 0.
        cell_size: f64,
        /// A cell is occupied if at least this share of the keyframes that saw it had a return in
        /// it, from 0 to 1. Larger removes more of what moved, and of thin things. Default 0.25.
        occupied_share: f64,
    }
}

result! {
    /// Where a grid lies.
    OccupancyGridLayout(lr_occupancy_grid_layout) {
        /// The number of cells along x.
        width: i64,
        /// The number of cells along y.
        height: i64,
        /// The side of a cell, in metres.
        cell_size: f64,
        /// The least x and y of the first cell, in metres.
        origin: [f64; 2],
    }
}

result! {
    /// Where in the map a scan was taken, and how far to believe that.
    LocalizerResult(lr_localizer_result) {
        /// Maps the scan's points, once deskewed, into the map. Unless it is trusted, it is the
        /// likeliest place, or where the odometry has led from the last place or from the guess.
        T_map_sensor: [[f64; 4]; 4],
        /// The place is confirmed, and the scan agrees with the map, which determines its pose.
        trusted: bool,
        /// Why it is not trusted; none if it is. A place that only awaits more scans has not
        /// converged.
        doubts: DoubtFlags,
        /// How far the localizer has come.
        state: LocalizerState,
        /// The number of places that the latest search left in question; 1 while tracking.
        candidates: i32,
        /// The number of scans that were added since the start, or since the latest reset.
        index: i64,
        /// When the sensor had that pose, in seconds; NaN if unknown.
        time: f64,
        /// The pose by the odometry, whose world is the frame of the first scan. It drifts, but
        /// does not jump when a place is found.
        T_world_sensor: [[f64; 4]; 4],
        /// The covariance of the sensor's x, y, z and of rx, ry, rz about it, in the map's axes,
        /// without the map's own error. It is large and finite for what is not determined, and for
        /// all until the place is confirmed. In a floor plan, z, rx and ry are not determined.
        covariance: [[f64; 6]; 6],
        /// The share of the scan that lies on the map.
        overlap: f64,
        /// The same, of the surfaces that face the direction in which it is least.
        agreement: f64,
        /// The number of points of the map that the scan was registered to.
        map_points: i64,
        /// The time that following the sensor and registering the scan took, in seconds.
        time_track: f64,
        /// The time that searching the map took, in seconds.
        time_search: f64,
        /// The change of `T_odometry_sensor` since the scan before went into the pose.
        prior_used: bool,
        /// `T_odometry_sensor` contradicts the scans, and was left out.
        prior_rejected: bool,
        /// The IMU's readings went into the pose.
        imu_used: bool,
        /// What is wrong with the IMU. It does not change `trusted`.
        imu_doubts: ImuDoubtFlags,
    }
}

params! {
    /// Settings of a simulation.
    SimulatorParams(lr_simulator_params, lr_simulator_params_init) {
        /// What the sensor sees. Default street.
        scene: Scene,
        /// Whose beam pattern to cast. Default hdl64.
        sensor: Sensor,
        /// Chooses the scene's layout, the drive and the noise. Default 1.
        seed: u64,
        /// The standard deviation of a range, in metres, up to 1. Default 0.02.
        range_noise: f64,
        /// The sensor's height above the floor, in metres: from 0.05 up to 3.1 in the room, 2.7 in
        /// the corridor and the hallway, 2.2 in the stairwell and the offices, 6 in either tunnel,
        /// else 100. Default 1.73.
        sensor_height: f64,
        /// The drive's speed, in metres a second, up to 1000; 0 = automatic: 10 on roads and in
        /// tunnels, 8 in towns, 2 in the yards, 0.8 in the offices, 0.7 on stairs, else 1.2.
        /// Default 0.
        speed: f64,
        /// The time from one scan to the next, in seconds, from 1e-6 to 3600, in which the sensor
        /// turns once. It leaves a spinning sensor's beam pattern as it is. Default 0.1.
        scan_period: f64,
        /// How far the sensor is ahead of the vehicle's origin, in metres, within 100. Default 0.
        sensor_x: f64,
        /// How far the sensor is left of the vehicle's origin, in metres, within 100. Default 0.
        sensor_y: f64,
        /// The mount's roll, in degrees, within 360. As in ROS, the rotation of T_vehicle_sensor is
        /// Rz(yaw) Ry(pitch) Rx(roll). Default 0.
        sensor_roll_deg: f64,
        /// The mount's pitch, in degrees, within 360. Positive looks down. Default 0.
        sensor_pitch_deg: f64,
        /// The mount's yaw, in degrees, within 360. Positive looks left. Default 0.
        sensor_yaw_deg: f64,
        /// Scales the vehicle's weaving and rocking, from 0 (none) to 1. Default 1.
        sway: f64,
        /// Bends the scene's route into a circle of this radius, in metres: from 1 to 1e6, negative
        /// to the right; 0 = automatic: 3 in the room, else straight. Towns, the offices and the
        /// stairwell take only 0. Default 0.
        turn_radius: f64,
        /// How fast the vehicle turns on the spot at a waypoint, in radians a second, from 0.001
        /// to 100. Default 0.5.
        turn_rate: f64,
        /// The share of the returns that are lost at random, from 0 to 1. Default 0.
        dropout: f64,
        /// The wheel odometry's relative error in distances and turns, up to 0.2. Default 0.01.
        odometry_noise: f64,
        /// The vehicle stays where it starts. Default false.
        standing: bool,
        /// Adds the scene's traffic: cars, cyclists or walkers, labelled as moving. Default false.
        moving_objects: bool,
        /// The vehicle and the traffic move on while the sensor turns, which skews a scan. Its
        /// points get the field time. Default false.
        sweep_motion: bool,
        /// A walker carries the sensor, which bobs and wobbles with each step, as far as `sway`
        /// says. The automatic speed is then at most 1.2. Default false.
        hand_held: bool,
        /// The drive through a town keeps to a square of this many blocks a side, from 1 to 50.
        /// Fewer bring it back to a street sooner. Default 4.
        town_blocks: i32,
        /// Swings the sensor to and fro about all its axes, mostly the vertical, at up to this many
        /// degrees a second, up to 1000. The swing builds up over the first 2 seconds. Default 0.
        swing_rate_deg: f64,
        /// How a town's streets fall from the middle to the kerbs, in metres a metre, up to 0.06.
        /// Default 0.02.
        camber: f64,
        /// The width of a country road, in metres, from 2 to 30; 0 = automatic: from 3 to 8, by the
        /// seed. Default 0.
        road_width: f64,
        /// The slope of a country road's ditches or banks, in degrees, from 1 to 60; 0 = automatic:
        /// from 15 to 30, by the seed. Default 0.
        slope_deg: f64,
        /// The IMU's readings a second, from 1 to 10000. Default 200.
        imu_rate: f64,
        /// Where the IMU is along the sensor's x, in metres, within 100. Default 0.
        imu_x: f64,
        /// Where the IMU is along the sensor's y, in metres, within 100. Default 0.
        imu_y: f64,
        /// Where the IMU is along the sensor's z, in metres, within 100. Default 0.
        imu_z: f64,
        /// The roll of T_sensor_imu, in degrees, within 360, as for the sensor's mount. Default 0.
        imu_roll_deg: f64,
        /// The pitch of T_sensor_imu, in degrees, within 360. Default 0.
        imu_pitch_deg: f64,
        /// The yaw of T_sensor_imu, in degrees, within 360. Default 0.
        imu_yaw_deg: f64,
        /// How far the IMU's clock is ahead of the sensor's, in seconds, within 10. Default 0.
        imu_time_offset: f64,
        /// The accelerometer's noise density, in metres a second squared per root hertz, up to 1.
        /// Default 0.002.
        accelerometer_noise: f64,
        /// The gyroscope's noise density, in radians a second per root hertz, up to 1. Default
        /// 0.0002.
        gyroscope_noise: f64,
        /// The standard deviation of the accelerometer's bias at the start, in metres a second
        /// squared, up to 10. Default 0.05.
        accelerometer_bias: f64,
        /// The standard deviation of the gyroscope's bias at the start, in radians a second, up
        /// to 1. Default 0.002.
        gyroscope_bias: f64,
        /// How the accelerometer's bias wanders: the standard deviation of its change in one
        /// second, up to 1. Default 0.0003.
        accelerometer_random_walk: f64,
        /// How the gyroscope's bias wanders: the standard deviation of its change in one second, up
        /// to 1. Default 2e-5.
        gyroscope_random_walk: f64,
        /// Each axis of the accelerometer saturates at this, in metres a second squared.
        /// Default 160.
        accelerometer_range: f64,
        /// Each axis of the gyroscope saturates at this, in radians a second. Default 35.
        gyroscope_range: f64,
    }
}

params! {
    /// A shape to add to a scene.
    ShapeParams(lr_shape_params, lr_shape_params_init) {
        /// Its kind. Default box.
        shape: Shape,
        /// The label that its points get, from 0 to 65535. Default 99.
        label: i32,
        /// Where its centre is at time 0, in metres, within 1e9. Default (0, 0, 0).
        center: [f64; 3],
        /// Its lengths along its own x, y and z, in metres, from 1e-6 to 1e6. A cylinder's first
        /// two are diameters; a plane ignores them. Default (1, 1, 1).
        extent: [f64; 3],
        /// Its roll, in degrees, within 360, as for the sensor's mount. Default 0.
        roll_deg: f64,
        /// Its pitch, in degrees, within 360. Default 0.
        pitch_deg: f64,
        /// Its yaw, in degrees, within 360. Default 0.
        yaw_deg: f64,
        /// How it moves, in metres a second, within 1000. Default (0, 0, 0).
        velocity: [f64; 3],
        /// The intensity that its points get, from 0 to 1. Default 0.5.
        intensity: f64,
    }
}
