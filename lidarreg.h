/* lidarreg: clean, calibrate and register LiDAR scans. MIT licence.
 *
 * Units are metres, seconds and radians. Frames are right-handed with z up. `T_a_b` maps points
 * in frame b to frame a, as 16 row-major doubles, or 9 in a registration in the plane.
 *
 * Calls. The handle or the input comes first, then params, progress, the outputs and the result. A
 * function with `_get_` in its name copies into the caller's memory; a getter without it returns
 * its value.
 *
 * Errors. A call that can fail returns an lr_status, and lr_last_error() says why. A failed call
 * leaks nothing and, unless it says otherwise, leaves its handles as they were; arrays that it was
 * to fill may be partly written. A getter returns 0 or NULL for a NULL handle or a bad index.
 *
 * Structs grow. Each starts with its `size`: fill a parameter struct with its `_init` function,
 * and set `size` in a result struct before the call. The library reads and writes no further than
 * `size`, and defaults the rest. A NULL parameter struct means the defaults.
 *
 * Limits. Each parameter's comment states its range. A length that states none is 0, where that
 * means automatic, or from 1e-12 to 1e9; a limit on distance or time may also be infinite. Any
 * other value, and any NaN, is LR_ERROR_ARGUMENT with the parameter's name.
 *
 * Ownership. Whatever `_create` returns goes to the matching `_destroy`, which accepts NULL. A
 * pointer from a getter is valid until its handle is changed or destroyed. Only
 * lr_cloud_borrow_points() and the `_set_progress` functions keep a pointer of the caller's.
 *
 * Threads. Use a handle from one thread at a time; a const handle may be shared. The same input
 * gives the same bits at any thread count. Handles keep working in the child of a fork().
 */
#ifndef LIDARREG_H
#define LIDARREG_H

#include <stddef.h>
#include <stdint.h>

#define LR_VERSION_MAJOR 1
#define LR_VERSION_MINOR 0
#define LR_VERSION_PATCH 0

#if defined(__GNUC__)
#define LR_API __attribute__((visibility("default")))
#else
#define LR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Basics ------------------------------------------------------------------------------- */

/** 0 or 1. */
typedef int32_t lr_bool;

/** How a call ended. */
typedef int32_t lr_status;
enum lr_status_values {
    /** The call did its work. */
    LR_OK = 0,
    /** An argument or a parameter is NULL, out of range or of no use, such as an empty cloud. */
    LR_ERROR_ARGUMENT = 1,
    /** Memory or a thread could not be had. */
    LR_ERROR_MEMORY = 2,
    /** A file could not be opened, read or written. */
    LR_ERROR_IO = 3,
    /** A file is damaged, or of an unknown format. */
    LR_ERROR_FORMAT = 4,
    /** This build or this CPU lacks what was asked for. */
    LR_ERROR_UNSUPPORTED = 5,
    /** The handle is not ready for this call. */
    LR_ERROR_STATE = 6,
    /** The progress callback asked to stop. */
    LR_ERROR_CANCELLED = 7
};

/** The cause of this thread's latest failed call. Never NULL; valid until the next failure. */
LR_API const char *lr_last_error(void);

/** What this thread's latest reading or writing of a cloud file, a transform or a trajectory had to
 *  assume or to leave out, a line each. Never NULL, and empty if nothing; valid until the next such
 *  call. */
LR_API const char *lr_last_warnings(void);

/** The version of the loaded library, as "major.minor.patch". Like every name and text that no
 *  handle owns, it is a constant. */
LR_API const char *lr_version(void);

/** Names the kernels in use: "portable", "neon", "avx2" or "avx512". The best that the CPU has is
 *  taken, unless the environment variable LIDARREG_SIMD names another. */
LR_API lr_status lr_simd_name(const char **name);

/** Told the stage of long work and the share of that stage that is done, from 0 to 1. It runs on
 *  the calling thread and must not use the handle at work. Return non-zero to cancel. */
typedef int32_t (*lr_progress_fn)(void *user, const char *stage, double done);

/** A progress callback with its argument. This struct never grows. */
typedef struct lr_progress {
    /** The function to call. */
    lr_progress_fn report;
    /** Passed to it unchanged. */
    void *user;
} lr_progress;

/* ---- Clouds ------------------------------------------------------------------------------- */

/** Points in their input order and precision, with named fields and a viewpoint.
 *
 *  Algorithms ignore, and count, the points that are no measurements: those that are not finite or
 *  beyond 1e18, and those at the viewpoint's position when there are several ("no return"). */
typedef struct lr_cloud lr_cloud;

/** The type of a coordinate or of a field's values. */
typedef int32_t lr_type;
enum lr_type_values {
    /** int8_t. */
    LR_TYPE_INT8 = 1,
    /** uint8_t. */
    LR_TYPE_UINT8 = 2,
    /** int16_t. */
    LR_TYPE_INT16 = 3,
    /** uint16_t. */
    LR_TYPE_UINT16 = 4,
    /** int32_t. */
    LR_TYPE_INT32 = 5,
    /** uint32_t. */
    LR_TYPE_UINT32 = 6,
    /** int64_t. */
    LR_TYPE_INT64 = 7,
    /** uint64_t. */
    LR_TYPE_UINT64 = 8,
    /** float. */
    LR_TYPE_FLOAT32 = 9,
    /** double. */
    LR_TYPE_FLOAT64 = 10
};

/** Makes an empty cloud. Refilling one cloud scan after scan reuses its memory. */
LR_API lr_status lr_cloud_create(lr_cloud **cloud);

/** Frees a cloud. */
LR_API void lr_cloud_destroy(lr_cloud *cloud);

/** Replaces the cloud by a copy of `count` points, with no fields and the identity as viewpoint.
 *  Each point is x, y, z of `type`, float32 or float64, at any alignment. `stride` is the bytes
 *  from one point to the next, or 0 if they are packed. A cloud holds up to 2^31 - 64 points. */
LR_API lr_status lr_cloud_set_points(lr_cloud *cloud, const void *xyz, lr_type type, size_t count,
                                     size_t stride);

/** As lr_cloud_set_points(), without the copy. The buffer must stay alive and unchanged for as
 *  long as the cloud is used with these points. The library never writes to it. */
LR_API lr_status lr_cloud_borrow_points(lr_cloud *cloud, const void *xyz, lr_type type,
                                        size_t count, size_t stride);

/** The number of points, usable or not. */
LR_API size_t lr_cloud_size(const lr_cloud *cloud);

/** The type that the coordinates are kept in: float32 or float64. */
LR_API lr_type lr_cloud_point_type(const lr_cloud *cloud);

/** Copies all points to `xyz` as `type`, float32 or float64, `stride` bytes apart (0: packed). */
LR_API lr_status lr_cloud_get_points(const lr_cloud *cloud, void *xyz, lr_type type, size_t stride);

/** Adds a field, or replaces the one of that name, by copying `width` values of `type` for each
 *  point, `stride` bytes apart (0: packed). A name is 1 to 255 bytes without blanks or control
 *  characters, and not x, y or z. The usual ones are intensity, ring, time and label. */
LR_API lr_status lr_cloud_set_field(lr_cloud *cloud, const char *name, const void *values,
                                    lr_type type, size_t width, size_t stride);

/** The number of fields besides the coordinates. */
LR_API size_t lr_cloud_field_count(const lr_cloud *cloud);

/** The index of the field of that name, or -1. */
LR_API int64_t lr_cloud_find_field(const lr_cloud *cloud, const char *name);

/** A field's name. */
LR_API const char *lr_cloud_field_name(const lr_cloud *cloud, size_t field);

/** The type of a field's values. */
LR_API lr_type lr_cloud_field_type(const lr_cloud *cloud, size_t field);

/** The number of values that a field has for each point. */
LR_API size_t lr_cloud_field_width(const lr_cloud *cloud, size_t field);

/** A field's values: packed, aligned, in the order of the points. */
LR_API const void *lr_cloud_field_values(const lr_cloud *cloud, size_t field);

/** Says that the points form an image of this many rows, which divides their number. Files keep
 *  that, and filters drop it. */
LR_API lr_status lr_cloud_set_rows(lr_cloud *cloud, size_t rows);

/** The rows of an organised cloud; 1 for any other. */
LR_API size_t lr_cloud_rows(const lr_cloud *cloud);

/** Says where the sensor was, in the cloud's frame. The points do not move. */
LR_API lr_status lr_cloud_set_viewpoint(lr_cloud *cloud, const double T_cloud_sensor[16]);

/** Where the sensor was, in the cloud's frame; the identity unless read or set. */
LR_API lr_status lr_cloud_get_viewpoint(const lr_cloud *cloud, double T_cloud_sensor[16]);

/** Sets a text that describes the whole cloud, or removes it if `value` is NULL. A key is 1 to 255
 *  bytes, and all keys and values together are up to 1 MiB. Filters and transforms keep them, and
 *  new points drop them. A LAS file brings and takes "crs", its coordinate reference system as WKT,
 *  and the others that the manual's page on formats lists. */
LR_API lr_status lr_cloud_set_metadata(lr_cloud *cloud, const char *key, const char *value);

/** The text under that key, or NULL. */
LR_API const char *lr_cloud_metadata(const lr_cloud *cloud, const char *key);

/** Each key of the metadata in turn; NULL past the last. */
LR_API const char *lr_cloud_metadata_key(const lr_cloud *cloud, size_t index);

/** What a cloud holds. Bounds and centroid are NaN when no point is finite. */
typedef struct lr_cloud_summary {
    /** Set to sizeof(lr_cloud_summary) before the call. */
    uint64_t size;
    /** The number of finite points. */
    int64_t points;
    /** The number of points that are not finite, including those that a reader left out. */
    int64_t skipped;
    /** How many of the finite points are repeats at the sensor's position. */
    int64_t no_returns;
    /** The least x, y and z of the finite points, in metres. */
    double min[3];
    /** The greatest x, y and z of the finite points, in metres. */
    double max[3];
    /** The mean of the finite points, in metres. */
    double centroid[3];
} lr_cloud_summary;

/** Counts and bounds the points. */
LR_API lr_status lr_cloud_summarize(const lr_cloud *cloud, lr_cloud_summary *summary);

/** Fills `out`, which may be `cloud`, with the points moved by a rigid transform. The viewpoint and
 *  the normals (fields normal_x, normal_y, normal_z or nx, ny, nz) move along. Floats become
 *  doubles if the move would cost them digits. On failure, an `out` that is not `cloud` may be left
 *  empty. */
LR_API lr_status lr_cloud_transform(const lr_cloud *cloud, const double T_out_cloud[16],
                                    lr_cloud *out);

/** Concatenates: adds the points of `other`, another cloud, but for those that are ignored as no
 *  measurements. An empty `cloud` takes its fields, viewpoint and metadata. Otherwise only the
 *  fields that both have, with one type and width, remain. Floats become doubles if either has
 *  doubles, and the result is not organised. */
LR_API lr_status lr_cloud_append(lr_cloud *cloud, const lr_cloud *other);

/* ---- Files -------------------------------------------------------------------------------- */

/** A file format. */
typedef int32_t lr_format;
enum lr_format_values {
    /** Told from the file's content when reading, else from the end of its name. */
    LR_FORMAT_AUTO = 0,
    /** The Point Cloud Library's PCD. */
    LR_FORMAT_PCD = 1,
    /** Stanford PLY; the vertices only. */
    LR_FORMAT_PLY = 2,
    /** KITTI's .bin: float32 x, y, z and intensity, or as many values as `columns` says. */
    LR_FORMAT_KITTI = 3,
    /** nuScenes' .pcd.bin: float32 x, y, z, intensity and ring. */
    LR_FORMAT_NUSCENES = 4,
    /** ASPRS LAS, 1.0 to 1.4; not the compressed LAZ. */
    LR_FORMAT_LAS = 5,
    /** Text with a point a line. It is written with blanks between the values. */
    LR_FORMAT_XYZ = 6,
    /** Text with a point a line. It is written with commas, below a line of names. */
    LR_FORMAT_CSV = 7,
    /** Leica's text: the number of points, then x, y, z, intensity and colour. */
    LR_FORMAT_PTS = 8,
    /** NumPy's .npy: an array with a point a row, or a structured array. */
    LR_FORMAT_NPY = 9,
    /** Open3D's text: x, y, z and a normal. */
    LR_FORMAT_XYZN = 10,
    /** Open3D's text: x, y, z and a colour, from 0 to 1. */
    LR_FORMAT_XYZRGB = 11
};

/** What stands between a number's whole part and its fraction. */
typedef int32_t lr_decimal_mark;
enum lr_decimal_mark_values {
    /** Told from the numbers. */
    LR_DECIMAL_MARK_AUTO = 0,
    /** As in 1234.5 or 1,234.5. */
    LR_DECIMAL_MARK_POINT = 1,
    /** As in 1234,5 or 1.234,5. */
    LR_DECIMAL_MARK_COMMA = 2
};

/** How the points are stored in a file. */
typedef int32_t lr_encoding;
enum lr_encoding_values {
    /** Little-endian binary. XYZ, CSV and PTS are text all the same. */
    LR_ENCODING_BINARY = 0,
    /** Text, with enough digits to read back the same bits. PCD, PLY and the text formats. */
    LR_ENCODING_ASCII = 1,
    /** LZF-compressed binary. PCD only. */
    LR_ENCODING_BINARY_COMPRESSED = 2,
    /** Big-endian binary. PLY only. */
    LR_ENCODING_BINARY_BIG_ENDIAN = 3
};

/** Settings for reading a cloud. */
typedef struct lr_read_params {
    /** Set by lr_read_params_init(). */
    uint64_t size;
    /** The format to read the file as. Default auto. */
    lr_format format;
    /** Keep points that are not finite, so that indices and an organised cloud's rows match the
     *  file's. Otherwise they are left out and counted. Default false. */
    lr_bool keep_non_finite;
    /** The decimal mark of XYZ, CSV and PTS text. Default auto. */
    lr_decimal_mark decimal_mark;
    /** Lines to pass over at the top of such text, for a title that looks like data. Default 0. */
    int32_t skip_lines;
    /** The column of such text, or of a .npy or .bin file, that holds x, counted from 1.
     *  0 = automatic: by the header's names, or else the first. Default 0. */
    int32_t x_column;
    /** The column that holds y. Set it together with x_column. Default 0. */
    int32_t y_column;
    /** The column that holds z. If only x_column and y_column are set, z is 0. Default 0. */
    int32_t z_column;
    /** The number of float32 values that a point has in a .bin, from 2 to 4096. 0 = automatic: told
     *  from the values. Default 0. */
    int32_t columns;
    /** The length of the file's unit in metres, such as 0.001, by which its coordinates are
     *  multiplied. 0 = automatic: the unit that a text's header gives, or else 1. Default 0. */
    double unit_length;
} lr_read_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_read_params_init(lr_read_params *params, size_t size);

/** Replaces the cloud by a file's points, fields and viewpoint. `path` may be a pipe. A failure
 *  leaves the cloud as it was, except that a lack of memory may leave it empty. lr_last_warnings()
 *  says what had to be assumed. */
LR_API lr_status lr_cloud_read(lr_cloud *cloud, const char *path, const lr_read_params *params);

/** Settings for writing a cloud. */
typedef struct lr_write_params {
    /** Set by lr_write_params_init(). */
    uint64_t size;
    /** The format to write. Default auto. */
    lr_format format;
    /** How the points are stored. Default binary. */
    lr_encoding encoding;
    /** The most that rounding to float32 may move a coordinate, in metres. Beyond it, writing a
     *  .bin is an error, and a PCD has doubles, which fewer programs read. Within it, a PCD has
     *  floats with the exact values beside them. It bounds the rounding to LAS's integers too.
     *  Default 0.0001. */
    double max_rounding;
} lr_write_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_write_params_init(lr_write_params *params, size_t size);

/** Writes the cloud. The file appears whole or not at all, and an old one survives a failure. A
 *  device or a pipe is written directly, as PCD unless its name or `format` says otherwise.
 *  lr_last_warnings() says what the format had no room for. */
LR_API lr_status lr_cloud_write(const lr_cloud *cloud, const char *path,
                                const lr_write_params *params);

/** Fails as lr_cloud_write() would for any cloud, because of the path or the settings, and writes
 *  nothing. Call it before long work. */
LR_API lr_status lr_cloud_check_write(const char *path, const lr_write_params *params);

/** Reads a rigid transform from up to 1 MiB of text or .npy: "identity", a matrix, x y z with roll
 *  pitch yaw or with a quaternion x y z w, a TUM line, or labelled parts, as in URDF, YAML and
 *  KITTI's calibration. `name`, such as "T_target_source", picks one of several, and may be NULL. A
 *  rounded rotation is made exact. lr_last_warnings() says what had to be assumed. */
LR_API lr_status lr_transform_parse(const char *content, size_t size, const char *name,
                                    double T[16]);

/** As lr_transform_parse(), from a file or a pipe. */
LR_API lr_status lr_transform_read(const char *path, const char *name, double T[16]);

/** Writes a rigid transform with every digit, whole or not at all. The path's ending chooses .npy,
 *  .json, OpenCV's .yaml or .yml, or else four lines of numbers. `name` is the key in JSON and
 *  YAML: up to 128 letters, digits and underscores, or NULL for "T". */
LR_API lr_status lr_transform_write(const double T[16], const char *path, const char *name);

/* ---- Recordings --------------------------------------------------------------------------- */

/** The scans of a recording, a folder or a single cloud file, read one at a time in memory that
 *  does not grow with their number. */
typedef struct lr_reader lr_reader;

/** What a reader's path turned out to be. */
typedef int32_t lr_source;
enum lr_source_values {
    /** A file with one cloud. */
    LR_SOURCE_CLOUD = 0,
    /** A folder of such files. */
    LR_SOURCE_FOLDER = 1,
    /** A bag, a packet capture or a log, or a folder with the parts of one. */
    LR_SOURCE_RECORDING = 2
};

/** The sensor that sent a recording's Velodyne packets. */
typedef int32_t lr_velodyne_model;
enum lr_velodyne_model_values {
    /** Told from the packets' product byte and their period. */
    LR_VELODYNE_MODEL_AUTO = 0,
    /** The VLP-16, also sold as Puck and Puck LITE. */
    LR_VELODYNE_MODEL_VLP16 = 1,
    /** The HDL-32E. */
    LR_VELODYNE_MODEL_HDL32E = 2,
    /** The VLP-32C, also sold as Ultra Puck. */
    LR_VELODYNE_MODEL_VLP32C = 3
};

/** Settings for reading scans. */
typedef struct lr_reader_params {
    /** Set by lr_reader_params_init(). */
    uint64_t size;
    /** A message, a line or an unpacked chunk of a recording may have this many bytes, from 1024 to
     *  1099511627776. A larger one is refused, which bounds the memory. Default 268435456. */
    int64_t max_block_bytes;
    /** Keep points that are not finite, so that indices and an organised cloud's rows match the
     *  file's. Otherwise they are left out and counted. Default false. */
    lr_bool keep_non_finite;
    /** Decode Velodyne packets as this model's, whatever they say. Default auto. */
    lr_velodyne_model velodyne_model;
    /** Of Ouster packets in a dual profile, read the second returns too. Default false. */
    lr_bool second_returns;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_reader_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_reader_params_init(lr_reader_params *params, size_t size);

/** Opens a path and lists its topics. A recording without an index is read through for that. */
LR_API lr_status lr_reader_create(const char *path, const lr_reader_params *params,
                                  lr_reader **reader);

/** Frees a reader. */
LR_API void lr_reader_destroy(lr_reader *reader);

/** Says how files that hold one cloud are read, such as those of a folder. */
LR_API lr_status lr_reader_set_read_params(lr_reader *reader, const lr_read_params *params);

/** Names the JSON file that describes an Ouster sensor, in place of the recording's own metadata or
 *  the file beside it, and goes back to the first scan. The file is read with that scan. */
LR_API lr_status lr_reader_set_ouster_metadata(lr_reader *reader, const char *path);

/** Chooses a topic and goes back to its first scan, and to the first reading of every other topic.
 *  NULL chooses the only topic with scans, as the first lr_reader_next() does by itself; if there
 *  are several, the error lists them. */
LR_API lr_status lr_reader_start(lr_reader *reader, const char *topic);

/** Moves each later scan, with its viewpoint, into `frame` by the recording's fixed transforms. A
 *  scan that they do not join to it is LR_ERROR_ARGUMENT. NULL stands for the next scan's frame,
 *  which puts sensors that share a topic into one; such a scan then stays as it is, with a warning.
 *  With `upright`, a frame that is mounted upside down is turned over about its x axis. */
LR_API lr_status lr_reader_use_frame(lr_reader *reader, const char *frame, lr_bool upright);

/** Gives each later scan its `T_odometry_sensor` from a source as lr_reader_get_odometry() takes
 *  it. NULL stands for the only topic of odometry or frame such as "odom" that does not look like
 *  ground truth. If there is none, or there are several, none is used; a warning names them. */
LR_API lr_status lr_reader_use_odometry(lr_reader *reader, const char *source);

/** The source that lr_reader_use_odometry() has chosen; NULL if none. */
LR_API const char *lr_reader_odometry_source(const lr_reader *reader);

/** What is known of a scan besides its points. */
typedef struct lr_scan_info {
    /** Set to sizeof(lr_scan_info) before the call. */
    uint64_t size;
    /** The number of scans that were read before it. */
    int64_t index;
    /** The number of its points that were left out as not finite. */
    int64_t skipped;
    /** When it was taken, in seconds, usually since 1970; NaN if unknown. */
    double time;
    /** The same time exactly, in nanoseconds; 0 if unknown. */
    int64_t nanoseconds;
    /** 4x4: where wheel odometry puts the sensor; the identity if unknown. */
    double T_odometry_sensor[16];
    /** Whether the scan came with odometry: in a CARMEN log, or by lr_reader_use_odometry(). */
    lr_bool has_odometry;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_scan_info;

/** Replaces the cloud by the next scan and sets `*found`, which is 0 at the end. `info` may be
 *  NULL. A recording that is cut off gives its whole scans, then LR_ERROR_FORMAT with the place.
 *  After a failure the cloud may be empty, and the next call goes on with what can still be
 *  read. */
LR_API lr_status lr_reader_next(lr_reader *reader, lr_cloud *cloud, lr_scan_info *info,
                                lr_bool *found);

/** The name of the last scan's frame, without a leading slash; empty if it has none. */
LR_API const char *lr_reader_scan_frame(const lr_reader *reader);

/** What the reader's path is. */
LR_API lr_source lr_reader_source(const lr_reader *reader);

/** The number of scans, or -1 if only choosing a topic or reading them all can tell. */
LR_API int64_t lr_reader_scan_count(const lr_reader *reader);

/** The share of the scans that has been read, from 0 to 1. */
LR_API double lr_reader_done(const lr_reader *reader);

/** The path of the file that was read last; NULL before the first scan. */
LR_API const char *lr_reader_file(const lr_reader *reader);

/** The path of each file that the reader takes, in their order; NULL past the last. */
LR_API const char *lr_reader_listed_file(const lr_reader *reader, size_t file);

/** The number of a folder's entries that are not read, such as poses and labels. */
LR_API size_t lr_reader_passed_over(const lr_reader *reader);

/** The path of each of those entries; NULL past the last. */
LR_API const char *lr_reader_passed_over_file(const lr_reader *reader, size_t file);

/** Each of the first 16 things that the reader has found doubtful so far, such as times that step
 *  back, as a sentence for the user; NULL past the last. */
LR_API const char *lr_reader_warning(const lr_reader *reader, size_t warning);

/** The chosen topic; NULL before one is chosen, and where there are none. */
LR_API const char *lr_reader_topic(const lr_reader *reader);

/** The number of topics, with scans or without. They are in the order of their names. */
LR_API size_t lr_reader_topic_count(const lr_reader *reader);

/** A topic's name. */
LR_API const char *lr_reader_topic_name(const lr_reader *reader, size_t topic);

/** The type of a topic's messages, as the recording names it. */
LR_API const char *lr_reader_topic_type(const lr_reader *reader, size_t topic);

/** The number of a topic's messages; -1 if unknown. */
LR_API int64_t lr_reader_topic_messages(const lr_reader *reader, size_t topic);

/** Whether a topic's messages can be read as scans. */
LR_API lr_bool lr_reader_topic_has_scans(const lr_reader *reader, size_t topic);

/** What a topic's messages can be read as. */
typedef int32_t lr_content;
enum lr_content_values {
    /** Nothing. */
    LR_CONTENT_OTHER = 0,
    /** Scans, for lr_reader_next(). */
    LR_CONTENT_SCANS = 1,
    /** Imu messages or Ouster's IMU packets, for lr_reader_next_imu(). */
    LR_CONTENT_IMU = 2,
    /** Odometry messages: poses with velocities, for lr_reader_next_pose(). */
    LR_CONTENT_ODOMETRY = 3,
    /** PoseStamped, PoseWithCovarianceStamped or TransformStamped, for lr_reader_next_pose(). */
    LR_CONTENT_POSES = 4,
    /** The transforms of /tf or /tf_static, for lr_reader_next_pose() and for lookups. */
    LR_CONTENT_TRANSFORMS = 5
};

/** What a topic holds. */
LR_API lr_content lr_reader_topic_content(const lr_reader *reader, size_t topic);

/** One reading of an IMU, in its own axes, as it was recorded. */
typedef struct lr_imu_reading {
    /** Set to sizeof(lr_imu_reading) before the call. */
    uint64_t size;
    /** When it was taken, in seconds. */
    double time;
    /** The same time exactly, in nanoseconds. */
    int64_t nanoseconds;
    /** The specific force, in metres a second squared: 9.8 upwards at rest. Livox's drivers record
     *  it in g instead. */
    double acceleration[3];
    /** In radians a second. */
    double angular_velocity[3];
    /** 3x3: the IMU's own estimate of its orientation; the identity if it has none. */
    double R_world_imu[9];
    /** Whether it has such an estimate. */
    lr_bool has_orientation;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_imu_reading;

/** Gives a topic's next IMU reading, if it was taken at or before `until`, in seconds. Otherwise,
 *  and at the end, `*found` is 0. So a scan's time gives the readings up to that scan, and infinity
 *  all. NULL stands for the only such topic. Each topic keeps its own place, whether or not scans
 *  are read. After a failure, the next call goes on with what can still be read. */
LR_API lr_status lr_reader_next_imu(lr_reader *reader, const char *topic, double until,
                                    lr_imu_reading *reading, lr_bool *found);

/** The pose of a child frame in its parent. */
typedef struct lr_pose_reading {
    /** Set to sizeof(lr_pose_reading) before the call. */
    uint64_t size;
    /** When it held, in seconds. */
    double time;
    /** The same time exactly, in nanoseconds. */
    int64_t nanoseconds;
    /** 4x4: the pose. */
    double T_parent_child[16];
    /** 6x6: the covariance of the child's x, y, z and of rx, ry, rz about it, in the parent's axes;
     *  zeros if none is stated. */
    double covariance[36];
    /** The child's linear and angular velocity, in its own axes; zeros if none is stated. */
    double velocity[6];
    /** 6x6: the covariance of that velocity; zeros if none is stated. */
    double velocity_covariance[36];
    /** Whether a velocity is stated, as in an Odometry message. */
    lr_bool has_velocity;
    /** lr_reader_get_odometry() found no transform to the frame that was asked for, and gives the
     *  pose of the odometry's own child frame instead. */
    lr_bool assumes_mount;
} lr_pose_reading;

/** As lr_reader_next_imu(), for a topic of odometry, poses or transforms. */
LR_API lr_status lr_reader_next_pose(lr_reader *reader, const char *topic, double until,
                                     lr_pose_reading *reading, lr_bool *found);

/** Interpolates where odometry puts `frame` at `time`, with the velocity and the covariances moved
 *  to that frame. `source` is a topic of odometry or poses, or a frame of /tf such as "odom"; where
 *  a name is both, a leading slash means the topic. NULL stands for the only such topic, and as
 *  `frame` for the source's own child. `*found` is 0 for a time outside the source's. */
LR_API lr_status lr_reader_get_odometry(lr_reader *reader, const char *source, const char *frame,
                                        double time, lr_pose_reading *reading, lr_bool *found);

/** The frame of the last reading that one of those three gave: an IMU's own, or a pose's parent. */
LR_API const char *lr_reader_reading_frame(const lr_reader *reader);

/** The child frame of that reading; empty if it names none. */
LR_API const char *lr_reader_reading_child(const lr_reader *reader);

/** Looks up one frame in another by /tf and /tf_static, at any time, in seconds; NaN will do if no
 *  transform between them ever changes. Poses are interpolated and never extrapolated. An unknown
 *  frame, separate trees and a time outside a transform's are LR_ERROR_ARGUMENT; a loop and a frame
 *  with two parents are LR_ERROR_FORMAT. Rising times are fastest. */
LR_API lr_status lr_reader_get_transform(lr_reader *reader, const char *target, const char *source,
                                         double time, double T_target_source[16]);

/** Reads /tf_static, and /tf up to the time `until`, which may be infinite, for the next three. */
LR_API lr_status lr_reader_list_frames(lr_reader *reader, double until);

/** The name of each frame that is known so far; NULL past the last. */
LR_API const char *lr_reader_frame_name(const lr_reader *reader, size_t frame);

/** The name of a frame's parent; NULL for the root of a tree. */
LR_API const char *lr_reader_frame_parent(const lr_reader *reader, size_t frame);

/** Whether a frame's pose in its parent changes. */
LR_API lr_bool lr_reader_frame_moves(const lr_reader *reader, size_t frame);

/** Writes scans, poses and IMU readings to an MCAP file, as ROS 2 messages. */
typedef struct lr_recorder lr_recorder;

/** Starts a recording. As with lr_cloud_write(), the file appears whole or not at all. */
LR_API lr_status lr_recorder_create(const char *path, lr_recorder **recorder);

/** Frees a recorder, and discards its recording unless that was finished. */
LR_API void lr_recorder_destroy(lr_recorder *recorder);

/** Adds a PointCloud2 in the frame "lidar", with the cloud's fields and rows but not its viewpoint.
 *  Its time is from 0 to 2^31 - 1 seconds. Doubles that rounding moves by under 0.1 mm are written
 *  as floats, which RViz needs, with the exact values beside them. */
LR_API lr_status lr_recorder_add_scan(lr_recorder *recorder, const char *topic,
                                      const lr_cloud *cloud, int64_t nanoseconds);

/** Adds a PoseStamped in the frame "world". */
LR_API lr_status lr_recorder_add_pose(lr_recorder *recorder, const char *topic,
                                      const double T_world_sensor[16], int64_t nanoseconds);

/** Adds an Imu message in the frame "imu", with no orientation. The units are lr_imu_reading's. */
LR_API lr_status lr_recorder_add_imu(lr_recorder *recorder, const char *topic,
                                     const double acceleration[3], const double angular_velocity[3],
                                     int64_t nanoseconds);

/** Adds the pose of the frame `child` in the frame `parent` to /tf_static. */
LR_API lr_status lr_recorder_add_static_transform(lr_recorder *recorder, const char *parent,
                                                  const char *child,
                                                  const double T_parent_child[16],
                                                  int64_t nanoseconds);

/** Writes the index and puts the file in its place. Nothing can be added after it, even if it
 *  fails. */
LR_API lr_status lr_recorder_finish(lr_recorder *recorder);

/* ---- Ranges and angles -------------------------------------------------------------------- */

/** Where the beams of a planar scanner point, and which of their ranges count. */
typedef struct lr_ranges_params {
    /** Set by lr_ranges_params_init(). */
    uint64_t size;
    /** The first beam's angle, in radians from x towards y, within 1e6. Default 0. */
    double start_angle;
    /** The angle from a beam to the next, in radians, within 1e6; negative for a clockwise scanner.
     *  It must be set unless each beam's angle is given. Default 0. */
    double angle_step;
    /** A shorter range is no return, in metres. Default 0. */
    double min_range;
    /** A longer range is no return, in metres. Default infinity. */
    double max_range;
    /** Make a beam with no return a point of NaNs, so that indices match the beams. Otherwise it is
     *  left out. Default false. */
    lr_bool keep_non_finite;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_ranges_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_ranges_params_init(lr_ranges_params *params, size_t size);

/** Replaces `out` by the points of a planar scan, with z = 0, in the order of the beams. Each array
 *  holds `count` values of `type`, float32 or float64, which the cloud gets too. `angles` is NULL
 *  if the params give them. `intensities` may be NULL, or becomes the field "intensity". A beam
 *  whose range or angle is not finite has no return. Lack of memory leaves `out` empty. */
LR_API lr_status lr_cloud_from_ranges(const void *ranges, const void *angles,
                                      const void *intensities, lr_type type, size_t count,
                                      const lr_ranges_params *params, lr_cloud *out);

/* ---- Neighbour search --------------------------------------------------------------------- */

/** An exact search tree over a copy of a cloud's finite points, repeats included. Distances have
 *  float precision relative to the cloud's extent, wherever the cloud lies. */
typedef struct lr_kdtree lr_kdtree;

/** Whose tree does the search. */
typedef int32_t lr_backend;
enum lr_backend_values {
    /** Ours, the fast one. */
    LR_BACKEND_NATIVE = 0,
    /** libkdtree++, unless the build left it out. */
    LR_BACKEND_LIBKDTREE = 1
};

/** Settings for building a tree. */
typedef struct lr_kdtree_params {
    /** Set by lr_kdtree_params_init(). */
    uint64_t size;
    /** Whose tree to build. The answers are the same. Default native. */
    lr_backend backend;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_kdtree_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_kdtree_params_init(lr_kdtree_params *params, size_t size);

/** Builds a tree. An empty cloud gives a tree that finds nothing. `progress` may be NULL. */
LR_API lr_status lr_kdtree_create(const lr_cloud *cloud, const lr_kdtree_params *params,
                                  const lr_progress *progress, lr_kdtree **tree);

/** Frees a tree. */
LR_API void lr_kdtree_destroy(lr_kdtree *tree);

/** The number of points in the tree. */
LR_API size_t lr_kdtree_size(const lr_kdtree *tree);

/** Settings for finding the nearest points. */
typedef struct lr_nearest_params {
    /** Set by lr_nearest_params_init(). */
    uint64_t size;
    /** How many points to find for each query, at least 1. Default 1. */
    int32_t k;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Points farther than this are not found, in metres. Smaller is faster. Default infinity. */
    double max_distance;
} lr_nearest_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_nearest_params_init(lr_nearest_params *params, size_t size);

/** Finds the k nearest points of each query, nearest first. `indices` and `distances` each take k
 *  values a query; either may be NULL, as may `progress`. Where there are too few points, or the
 *  query is not finite, the rest is -1 and infinity. */
LR_API lr_status lr_kdtree_nearest(const lr_kdtree *tree, const lr_cloud *queries,
                                   const lr_nearest_params *params, const lr_progress *progress,
                                   int64_t *indices, double *distances);

/** A list of points for each query of a radius search. */
typedef struct lr_neighbors lr_neighbors;

/** Makes an empty set of lists. Refilling it reuses its memory. */
LR_API lr_status lr_neighbors_create(lr_neighbors **neighbors);

/** Frees the lists. */
LR_API void lr_neighbors_destroy(lr_neighbors *neighbors);

/** The number of lists, one for each query. */
LR_API size_t lr_neighbors_size(const lr_neighbors *neighbors);

/** One more offset than there are lists: list i runs from offsets[i] up to offsets[i + 1]. */
LR_API const int64_t *lr_neighbors_offsets(const lr_neighbors *neighbors);

/** The points' indices in the tree's cloud, list after list, each nearest first. */
LR_API const int64_t *lr_neighbors_indices(const lr_neighbors *neighbors);

/** The points' distances in metres, in the order of their indices. */
LR_API const double *lr_neighbors_distances(const lr_neighbors *neighbors);

/** Settings for finding all points within a radius. */
typedef struct lr_radius_params {
    /** Set by lr_radius_params_init(). */
    uint64_t size;
    /** Points this close or closer are found, in metres. Default 1. */
    double radius;
    /** Keep only this many of the nearest for each query. It bounds the memory. Default
     *  2147483647. */
    int32_t max_neighbors;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_radius_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_radius_params_init(lr_radius_params *params, size_t size);

/** Fills `neighbors` with the points within the radius of each query. `progress` may be NULL. On
 *  failure `neighbors` may be left empty. */
LR_API lr_status lr_kdtree_radius(const lr_kdtree *tree, const lr_cloud *queries,
                                  const lr_radius_params *params, const lr_progress *progress,
                                  lr_neighbors *neighbors);

/* ---- Filters ------------------------------------------------------------------------------ */

/** What a filter did. */
typedef struct lr_filter_result {
    /** Set to sizeof(lr_filter_result) before the call. */
    uint64_t size;
    /** The number of points left. */
    int64_t points;
    /** The number of input points that were ignored as no measurements. */
    int64_t ignored;
    /** The length that the filter worked with, given or automatic, in metres; 0 if it has none. */
    double scale;
} lr_filter_result;

/** Settings of the voxel filter. */
typedef struct lr_voxel_params {
    /** Set by lr_voxel_params_init(). */
    uint64_t size;
    /** The side of a voxel, in metres; 0 = automatic. Larger leaves fewer points. Default 0. */
    double voxel_size;
    /** Voxels with fewer points are dropped. Larger thins out sparse regions. Default 1. */
    int32_t min_points;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_voxel_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_voxel_params_init(lr_voxel_params *params, size_t size);

/** Fills `out`, another cloud, with the centroid of each voxel. The grid has a corner at (0, 0, 0).
 *  A voxel takes its place in the order, and its fields, from its first point; `kept` gets those
 *  points' indices, and needs room for as many as `cloud` has points. `progress`, `kept` and
 *  `result` may be NULL. On failure `out` may be left empty. */
LR_API lr_status lr_voxel_downsample(const lr_cloud *cloud, const lr_voxel_params *params,
                                     const lr_progress *progress, lr_cloud *out, int64_t *kept,
                                     lr_filter_result *result);

/* ---- Cropping and sampling ---------------------------------------------------------------- */

/** The region to keep: the points within all of these limits, the limits included. Those on z alone
 *  crop by height, and with those on x and y, by a box. */
typedef struct lr_crop_params {
    /** Set by lr_crop_params_init(). */
    uint64_t size;
    /** The least distance from the viewpoint, in metres. It can cut out the vehicle. Default 0. */
    double min_range;
    /** The greatest distance from the viewpoint, in metres. Default infinity. */
    double max_range;
    /** The least x, in metres. Default -infinity. */
    double min_x;
    /** The greatest x, in metres. Default infinity. */
    double max_x;
    /** The least y, in metres. Default -infinity. */
    double min_y;
    /** The greatest y, in metres. Default infinity. */
    double max_y;
    /** The least z, in metres. Default -infinity. */
    double min_z;
    /** The greatest z, in metres. Default infinity. */
    double max_z;
    /** Remove the region and keep the rest. Default false. */
    lr_bool invert;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_crop_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_crop_params_init(lr_crop_params *params, size_t size);

/** Fills `out`, another cloud, with the points of a region, in their order and with their fields.
 *  Ignored points are never kept. The other arguments are as in lr_voxel_downsample(). */
LR_API lr_status lr_crop(const lr_cloud *cloud, const lr_crop_params *params,
                         const lr_progress *progress, lr_cloud *out, int64_t *kept,
                         lr_filter_result *result);

/** How a sample is drawn. */
typedef int32_t lr_sampling;
enum lr_sampling_values {
    /** Every point has the same chance. */
    LR_SAMPLING_RANDOM = 0,
    /** At even steps through the points' order. A step that shares a factor with the number of
     *  beams can miss some beams altogether. */
    LR_SAMPLING_UNIFORM = 1,
    /** As evenly as can be over the directions of the normals, so that small surfaces which fix a
     *  pose are not drowned by large ones. */
    LR_SAMPLING_NORMAL_SPACE = 2
};

/** Settings for drawing a sample of the points. */
typedef struct lr_sample_params {
    /** Set by lr_sample_params_init(). */
    uint64_t size;
    /** How the points are chosen. Default random. */
    lr_sampling method;
    /** How many points to keep; 0 = automatic, from `share`. A cloud with fewer keeps all. Default
     *  0. */
    int32_t count;
    /** The share of the points to keep when `count` is 0, from 0 to 1. Default 0.1. */
    double share;
    /** Another seed draws another sample. Default 1. */
    uint64_t seed;
    /** For normal-space: how many nearest points give a normal, from 3 to 256. Default 10. */
    int32_t neighbors;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_sample_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_sample_params_init(lr_sample_params *params, size_t size);

/** Fills `out`, another cloud, with a sample of the usable points, in their order and with their
 *  fields. The other arguments are as in lr_voxel_downsample(). */
LR_API lr_status lr_sample(const lr_cloud *cloud, const lr_sample_params *params,
                           const lr_progress *progress, lr_cloud *out, int64_t *kept,
                           lr_filter_result *result);

/* ---- Deskewing ---------------------------------------------------------------------------- */

/** What says when each point of a sweep was measured. */
typedef int32_t lr_timing;
enum lr_timing_values {
    /** The field time, t, timestamp, timestamps, time_stamp, stamp, offset_time, time_offset,
     *  point_time_offset or gps_time, in any case. Its times may count from anywhere. */
    LR_TIMING_FIELD = 0,
    /** The azimuth, for a sensor that turns clockwise seen from its z axis, as most do. */
    LR_TIMING_CLOCKWISE = 1,
    /** The azimuth, for a sensor that turns the other way. */
    LR_TIMING_ANTICLOCKWISE = 2
};

/** The unit of a field of point times. */
typedef int32_t lr_time_unit;
enum lr_time_unit_values {
    /** The one in which the sweep lasts from 2 ms to 2 s; `share` for times from 0 to about 1. */
    LR_TIME_UNIT_AUTO = 0,
    /** Seconds. */
    LR_TIME_UNIT_S = 1,
    /** Milliseconds. */
    LR_TIME_UNIT_MS = 2,
    /** Microseconds. */
    LR_TIME_UNIT_US = 3,
    /** Nanoseconds. */
    LR_TIME_UNIT_NS = 4,
    /** No unit: the earliest and the latest time are one scan period apart. */
    LR_TIME_UNIT_SHARE = 5
};

/** How a sensor moved during its sweep, and how to tell when each point was measured. */
typedef struct lr_deskew_params {
    /** Set by lr_deskew_params_init(). */
    uint64_t size;
    /** The velocity of the cloud's frame along its own axes, in metres a second, up to 1e9. Default
     *  (0, 0, 0). */
    double velocity[3];
    /** How fast it turns about its own axes, in radians a second, up to 1e9. Default (0, 0, 0). */
    double angular_velocity[3];
    /** The instant that the points are moved to, from 0, the earliest point's, to 1, the latest's.
     *  Default 0. */
    double instant;
    /** What says when each point was measured. Default field. */
    lr_timing timing;
    /** The unit of the field. Default auto. */
    lr_time_unit time_unit;
    /** With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360 either
     *  way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0. */
    double start_azimuth_deg;
    /** How long a turn takes, for timing by azimuth or by shares, in seconds, up to 3600;
     *  0 = automatic: 0.1. Default 0. */
    double scan_period;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_deskew_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_deskew_params_init(lr_deskew_params *params, size_t size);

/** Fills `out`, another cloud, with the points as they would have been measured at one instant.
 *  It is an error if nothing times them. Ignored points are dropped, and so are those whose time
 *  is not finite or far outside the sweep. Fields are copied unchanged. The other arguments are as
 *  in lr_voxel_downsample(). */
LR_API lr_status lr_deskew(const lr_cloud *cloud, const lr_deskew_params *params,
                           const lr_progress *progress, lr_cloud *out, int64_t *kept,
                           lr_filter_result *result);

/* ---- Ground ------------------------------------------------------------------------------- */

/** How the ground is told from the rest. */
typedef int32_t lr_ground_method;
enum lr_ground_method_values {
    /** Follows the lowest smooth surface, and labels each point by its height above that. */
    LR_GROUND_METHOD_TERRAIN = 0,
    /** The mean elevation map of Zhao, Xu and Wang, which labels whole cells. */
    LR_GROUND_METHOD_ELEVATION_MAP = 1
};

/** Settings for finding the ground. The defaults suit streets, open country and rooms. */
typedef struct lr_ground_params {
    /** Set by lr_ground_params_init(). */
    uint64_t size;
    /** How the ground is told from the rest. Default terrain. */
    lr_ground_method method;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Which way is up in the cloud's frame, at any length. Set it for a tilted or upside-down
     *  sensor. Default (0, 0, 1). */
    double up[3];
    /** The side of a grid cell, in metres; 0 = automatic. Smaller follows rougher ground, and
     *  takes more low objects for ground. Default 0. */
    double cell_size;
    /** How far ground may stand above the ground around it, in metres; 0 = automatic. Larger takes
     *  in kerbs and grass, and more of the foot of each object. Default 0. */
    double height_threshold;
    /** The steepest ground, as rise over run, from 0.01 to 10. Larger climbs steeper banks, and
     *  onto more objects. Default 0.3. */
    double max_slope;
} lr_ground_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_ground_params_init(lr_ground_params *params, size_t size);

/** What a search for the ground found. */
typedef struct lr_ground_result {
    /** Set to sizeof(lr_ground_result) before the call. */
    uint64_t size;
    /** The number of ground points. */
    int64_t ground_points;
    /** The number of input points that were ignored as no measurements. */
    int64_t ignored;
    /** The side of a grid cell, given or automatic, in metres. */
    double cell_size;
    /** The height threshold, given or automatic, in metres. */
    double height_threshold;
} lr_ground_result;

/** Writes a byte a point to `is_ground`: 1 for ground, and 0 for the rest and for ignored points.
 *  The cloud may lie anywhere, and needs no viewpoint. `progress` and `result` may be NULL. */
LR_API lr_status lr_segment_ground(const lr_cloud *cloud, const lr_ground_params *params,
                                   const lr_progress *progress, uint8_t *is_ground,
                                   lr_ground_result *result);

/* ---- Outliers ----------------------------------------------------------------------------- */

/** Settings of the statistical outlier filter. */
typedef struct lr_statistical_params {
    /** Set by lr_statistical_params_init(). */
    uint64_t size;
    /** How many nearest other points a point's mean distance is taken over, from 1 to 1000. Larger
     *  finds larger clumps of strays, and is slower. Default 50. */
    int32_t k;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** How many standard deviations a point's mean distance may lie above the cloud's, within 1e9.
     *  Larger keeps more. Default 1. */
    double alpha;
} lr_statistical_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_statistical_params_init(lr_statistical_params *params, size_t size);

/** Writes a byte a point to `outliers`: 1 if it is ignored, or if its mean distance to its k
 *  nearest exceeds the mean of that over the cloud by more than `alpha` sample deviations; else 0.
 *  That threshold is the result's `scale`. A cloud with too few points for `k` uses all.
 *  `progress` and `result` may be NULL. */
LR_API lr_status lr_statistical_outliers(const lr_cloud *cloud, const lr_statistical_params *params,
                                         const lr_progress *progress, uint8_t *outliers,
                                         lr_filter_result *result);

/** Settings of the radius outlier filter. */
typedef struct lr_radius_outlier_params {
    /** Set by lr_radius_outlier_params_init(). */
    uint64_t size;
    /** Points this close or closer are neighbours, in metres; 0 = automatic. Larger keeps more.
     *  Default 0. */
    double radius;
    /** A point with fewer neighbours, not counting itself, is an outlier. Default 5. */
    int32_t min_neighbors;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_radius_outlier_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_radius_outlier_params_init(lr_radius_outlier_params *params, size_t size);

/** Writes a byte a point to `outliers`: 1 if it is ignored or has too few neighbours, else 0. The
 *  radius is the result's `scale`. `progress` and `result` may be NULL. */
LR_API lr_status lr_radius_outliers(const lr_cloud *cloud, const lr_radius_outlier_params *params,
                                    const lr_progress *progress, uint8_t *outliers,
                                    lr_filter_result *result);

/* ---- Clusters ----------------------------------------------------------------------------- */

/** Settings of DBSCAN. */
typedef struct lr_dbscan_params {
    /** Set by lr_dbscan_params_init(). */
    uint64_t size;
    /** Points this close or closer are neighbours, in metres; 0 = automatic. Larger joins nearby
     *  objects. Default 1. */
    double eps;
    /** A point with this many neighbours, itself included, is a core point. Larger makes more
     *  noise; 1 makes none. Default 10. */
    int32_t min_points;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_dbscan_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_dbscan_params_init(lr_dbscan_params *params, size_t size);

/** What DBSCAN found. */
typedef struct lr_dbscan_result {
    /** Set to sizeof(lr_dbscan_result) before the call. */
    uint64_t size;
    /** The number of clusters. */
    int64_t clusters;
    /** The number of points in clusters. */
    int64_t points;
    /** The number of usable points in no cluster. */
    int64_t noise;
    /** The number of points that were ignored as no measurements. */
    int64_t ignored;
    /** The distance that made neighbours, given or automatic, in metres. */
    double eps;
} lr_dbscan_result;

/** Exact DBSCAN on a voxel grid (VG-DBSCAN). Writes a value a point to `labels`: its cluster, or -1
 *  for noise and for ignored points. Clusters are numbered from 0 in the order of their first core
 *  points. Any other point within `eps` of a core point joins the nearest; of equals, the first.
 *  Writes a byte a point to `core`: 1 for a core point, else 0. `progress`, `core` and `result` may
 *  be NULL. */
LR_API lr_status lr_dbscan(const lr_cloud *cloud, const lr_dbscan_params *params,
                           const lr_progress *progress, int32_t *labels, uint8_t *core,
                           lr_dbscan_result *result);

/** Measures the clusters that `labels`, one a point and each below `clusters`, divide a cloud into.
 *  Points with a negative label and ignored points are left out. For each cluster, `sizes` takes
 *  its number of points, `centroids` their mean (3 values), and `boxes` their least x, y, z and
 *  then their greatest (6 values). An empty cluster's are NaN. Each of the three may be NULL. */
LR_API lr_status lr_describe_clusters(const lr_cloud *cloud, const int32_t *labels, size_t clusters,
                                      int64_t *sizes, double *centroids, double *boxes);

/** Where K-means puts its centres at first. */
typedef int32_t lr_kmeans_start;
enum lr_kmeans_start_values {
    /** K-means++: on points, each likely to be far from those before it. */
    LR_KMEANS_START_PLUS_PLUS = 0,
    /** Anywhere in the points' bounding box, as in T-KICP. */
    LR_KMEANS_START_BOX = 1
};

/** Settings of K-means. */
typedef struct lr_kmeans_params {
    /** Set by lr_kmeans_params_init(). */
    uint64_t size;
    /** The number of clusters, from 1 to 4096. Default 3. */
    int32_t k;
    /** Where the centres are put at first. Default plus-plus. */
    lr_kmeans_start start;
    /** How often to start again, up to 1000; the run with the least inertia is kept. More is slower
     *  and surer. Default 9. */
    int32_t restarts;
    /** The most steps of one run, from 1 to 100000. Fewer is faster and rougher. Default 300. */
    int32_t max_iterations;
    /** Chooses the starts. Default 1. */
    uint64_t seed;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_kmeans_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_kmeans_params_init(lr_kmeans_params *params, size_t size);

/** What K-means found. */
typedef struct lr_kmeans_result {
    /** Set to sizeof(lr_kmeans_result) before the call. */
    uint64_t size;
    /** The number of clusters: `k`, or fewer if there are fewer distinct points. */
    int64_t clusters;
    /** The number of points in clusters. */
    int64_t points;
    /** The number of points that were ignored as no measurements. */
    int64_t ignored;
    /** The sum of the points' squared distances from their centroids, in square metres. */
    double inertia;
    /** The number of steps of the run that was kept. */
    int32_t iterations;
    /** Whether no point changed its cluster in that run's last step. */
    lr_bool converged;
} lr_kmeans_result;

/** K-means. Writes a value a point to `labels`: its cluster, or -1 for an ignored point. Clusters
 *  are numbered from 0 in the order of their first points; lr_describe_clusters() gives their
 *  centroids. One that runs empty takes the point farthest from its centre. `progress` and `result`
 *  may be NULL. */
LR_API lr_status lr_kmeans(const lr_cloud *cloud, const lr_kmeans_params *params,
                           const lr_progress *progress, int32_t *labels, lr_kmeans_result *result);

/* ---- Normals and covariances -------------------------------------------------------------- */

/** Settings for describing the surface around each point. */
typedef struct lr_surface_params {
    /** Set by lr_surface_params_init(). */
    uint64_t size;
    /** How many nearest points, itself included, describe a point's surface, from 3 to 256. More
     *  smooths noise and blurs edges. Default 10. */
    int32_t neighbors;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_surface_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_surface_params_init(lr_surface_params *params, size_t size);

/** Writes 3 values a point to `normals`: the unit normal, turned towards the viewpoint. Writes a
 *  value a point to `curvatures`: the least eigenvalue's share of the sum, from 0 (flat) to 1/3.
 *  Ignored points get NaN. A cloud with fewer points than `neighbors` uses all; fewer than 3 is an
 *  error. `progress` and `curvatures` may be NULL. */
LR_API lr_status lr_estimate_normals(const lr_cloud *cloud, const lr_surface_params *params,
                                     const lr_progress *progress, float *normals,
                                     float *curvatures);

/** Writes 9 values a point to `covariances`: the 3x3 covariance of its neighbours about their mean,
 *  divided by their number, in square metres. Otherwise as lr_estimate_normals(). */
LR_API lr_status lr_estimate_covariances(const lr_cloud *cloud, const lr_surface_params *params,
                                         const lr_progress *progress, float *covariances);

/* ---- Descriptors and keypoints ------------------------------------------------------------ */

/** A histogram of the angles between the normals around a point. */
typedef int32_t lr_descriptor;
enum lr_descriptor_values {
    /** The fast point feature histogram: 33 values. */
    LR_DESCRIPTOR_FPFH = 0,
    /** The point feature histogram: 125 values, from all pairs in the neighbourhood. */
    LR_DESCRIPTOR_PFH = 1
};

/** The number of values in one such descriptor; 0 if there is no such kind. */
LR_API size_t lr_descriptor_width(lr_descriptor descriptor);

/** Settings for computing descriptors. */
typedef struct lr_descriptor_params {
    /** Set by lr_descriptor_params_init(). */
    uint64_t size;
    /** Which histogram to compute. Default fpfh. */
    lr_descriptor descriptor;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Points this close are neighbours, in metres; 0 = automatic. Larger is more distinctive and
     *  slower. Descriptors that are to be matched need the same. Default 0. */
    double radius;
    /** How many nearest points, itself included, a point's normal is estimated from, from 3 to 256.
     *  More smooths noise and blurs edges. Default 10. */
    int32_t neighbors;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_descriptor_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_descriptor_params_init(lr_descriptor_params *params, size_t size);

/** Writes lr_descriptor_width() values a point to `descriptors`: zeros for a point without
 *  neighbours, and NaN for an ignored one. `normals` has 3 values a point, of any length, and a
 *  point whose normal is zero or not finite is ignored; with NULL they are estimated, as by
 *  lr_estimate_normals(). The result has the points described, and the radius as its `scale`. For
 *  PFH, more than 4096 points within one radius is an error. `progress` and `result` may be
 *  NULL. */
LR_API lr_status lr_compute_descriptors(const lr_cloud *cloud, const float *normals,
                                        const lr_descriptor_params *params,
                                        const lr_progress *progress, float *descriptors,
                                        lr_filter_result *result);

/** Settings for finding keypoints. */
typedef struct lr_keypoint_params {
    /** Set by lr_keypoint_params_init(). */
    uint64_t size;
    /** How many nearest points, itself included, a point's variation and any estimated normal are
     *  taken from, from 3 to 256. More finds broader features. Default 10. */
    int32_t neighbors;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** The largest share of the usable points to take, up to 1: those that vary most. At 1,
     *  `min_angle_deg` alone decides. Default 0.3. */
    double share;
    /** A point that varies less is not taken, in degrees, up to 90. Default 0. */
    double min_angle_deg;
} lr_keypoint_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_keypoint_params_init(lr_keypoint_params *params, size_t size);

/** Finds the points whose normals vary most. Writes a byte a point to `keypoints`, 1 for a
 *  keypoint, and a value a point to `variations`: the mean angle between its normal and its
 *  neighbours', whatever their signs, in radians; NaN for an ignored point. `normals` is as for
 *  lr_compute_descriptors(). `progress`, `variations` and `result` may be NULL. */
LR_API lr_status lr_find_keypoints(const lr_cloud *cloud, const float *normals,
                                   const lr_keypoint_params *params, const lr_progress *progress,
                                   uint8_t *keypoints, float *variations, lr_filter_result *result);

/** Settings for matching descriptors. */
typedef struct lr_match_params {
    /** Set by lr_match_params_init(). */
    uint64_t size;
    /** How many target rows to find for each source row, from 1 to 256. Default 1. */
    int32_t k;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Keep a match only if the source row is also that target row's nearest. It needs a `k` of 1.
     *  Default false. */
    lr_bool mutual;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_match_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_match_params_init(lr_match_params *params, size_t size);

/** Finds exactly the k nearest `target` rows of each `source` row, nearest first, and of equals
 *  the first. Rows have `width` values, up to 65536, and one with a value that is not finite
 *  matches nothing. `indices` and the Euclidean `distances` each take k values a source row, with
 *  -1 and infinity for no match; either may be NULL, as may `progress`. */
LR_API lr_status lr_match_descriptors(const float *source, size_t source_count, const float *target,
                                      size_t target_count, size_t width,
                                      const lr_match_params *params, const lr_progress *progress,
                                      int64_t *indices, double *distances);

/* ---- Pipelines ---------------------------------------------------------------------------- */

/** Stages that prepare a scan, run in the order in which they were added. It owns its threads and
 *  reuses its buffers, so that in steady state a scan allocates nothing. */
typedef struct lr_pipeline lr_pipeline;

/** Settings of a pipeline. */
typedef struct lr_pipeline_params {
    /** Set by lr_pipeline_params_init(). */
    uint64_t size;
    /** Threads for all stages, up to 1024; 0 = every CPU that the process may use. A stage's own
     *  `threads` is not used. Default 1. */
    int32_t threads;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_pipeline_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_pipeline_params_init(lr_pipeline_params *params, size_t size);

/** Makes a pipeline with no stages, and starts its threads. */
LR_API lr_status lr_pipeline_create(const lr_pipeline_params *params, lr_pipeline **pipeline);

/** Stops the threads and frees the pipeline. */
LR_API void lr_pipeline_destroy(lr_pipeline *pipeline);

/** Reports the progress of later runs to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_pipeline_set_progress(lr_pipeline *pipeline, const lr_progress *progress);

/** Adds the stage "crop": lr_crop(). Each `_add` function checks and copies its settings. */
LR_API lr_status lr_pipeline_add_crop(lr_pipeline *pipeline, const lr_crop_params *params);

/** Adds the stage "transform": lr_cloud_transform(). It alone keeps the ignored points. */
LR_API lr_status lr_pipeline_add_transform(lr_pipeline *pipeline, const double T_out_cloud[16]);

/** Adds the stage "deskew": lr_deskew(). */
LR_API lr_status lr_pipeline_add_deskew(lr_pipeline *pipeline, const lr_deskew_params *params);

/** Gives every "deskew" stage new velocities, as in lr_deskew_params, for the runs that follow. */
LR_API lr_status lr_pipeline_set_velocity(lr_pipeline *pipeline, const double velocity[3],
                                          const double angular_velocity[3]);

/** Adds the stage "ground", which removes what lr_segment_ground() finds. */
LR_API lr_status lr_pipeline_add_ground(lr_pipeline *pipeline, const lr_ground_params *params);

/** Adds the stage "keep-ground", which removes all but what lr_segment_ground() finds. */
LR_API lr_status lr_pipeline_add_keep_ground(lr_pipeline *pipeline, const lr_ground_params *params);

/** Adds the stage "dbscan", which removes the noise that lr_dbscan() finds. */
LR_API lr_status lr_pipeline_add_dbscan(lr_pipeline *pipeline, const lr_dbscan_params *params);

/** Adds the stage "statistical", which removes what lr_statistical_outliers() finds. */
LR_API lr_status lr_pipeline_add_statistical(lr_pipeline *pipeline,
                                             const lr_statistical_params *params);

/** Adds the stage "radius", which removes what lr_radius_outliers() finds. */
LR_API lr_status lr_pipeline_add_radius(lr_pipeline *pipeline,
                                        const lr_radius_outlier_params *params);

/** Adds the stage "voxel": lr_voxel_downsample(). A voxel counts as its first point. */
LR_API lr_status lr_pipeline_add_voxel(lr_pipeline *pipeline, const lr_voxel_params *params);

/** Adds the stage "sample": lr_sample(). */
LR_API lr_status lr_pipeline_add_sample(lr_pipeline *pipeline, const lr_sample_params *params);

/** A ready-made chain of stages. */
typedef int32_t lr_pipeline_preset;
enum lr_pipeline_preset_values {
    /** The street chain of Zhao, Xu and Wang: ground by elevation map, DBSCAN with 1 m and 10
     *  points, then voxels of 0.6 m. */
    LR_PIPELINE_PRESET_URBAN = 1,
    /** The same chain with the ground method terrain, which labels single points. */
    LR_PIPELINE_PRESET_URBAN_TERRAIN = 2
};

/** Adds all stages of a preset. */
LR_API lr_status lr_pipeline_add_preset(lr_pipeline *pipeline, lr_pipeline_preset preset);

/** The number of stages. */
LR_API size_t lr_pipeline_stage_count(const lr_pipeline *pipeline);

/** A stage's name, such as "voxel": a constant. */
LR_API const char *lr_pipeline_stage_name(const lr_pipeline *pipeline, size_t index);

/** Fills `out`, another cloud, with what the stages leave of `cloud`, which may be nothing. `kept`
 *  gets the indices in `cloud` of those points, and needs room for as many as `cloud` has. In
 *  `result`, `scale` is that of the last stage that has one. `kept` and `result` may be NULL. On
 *  failure `out` may be left empty, and the pipeline with no latest run. */
LR_API lr_status lr_pipeline_run(lr_pipeline *pipeline, const lr_cloud *cloud, lr_cloud *out,
                                 int64_t *kept, lr_filter_result *result);

/** What one stage of a pipeline did. */
typedef struct lr_stage_result {
    /** Set to sizeof(lr_stage_result) before the call. */
    uint64_t size;
    /** The number of points left after the stage. */
    int64_t points;
    /** How many of the points that it removed were no measurements. */
    int64_t ignored;
    /** The length that it worked with, given or automatic, in metres; 0 if it has none. */
    double scale;
    /** The time that it took, in seconds. */
    double seconds;
} lr_stage_result;

/** What a stage did in the latest run. Adding a stage forgets that run. */
LR_API lr_status lr_pipeline_get_stage_result(const lr_pipeline *pipeline, size_t index,
                                              lr_stage_result *result);

/** Says what became of each of the `count` input points of the latest run. `removed_by` gets the
 *  index of the stage that removed it, or -1. `clusters` gets its cluster in the last "dbscan"
 *  stage, or -1 if it was noise or did not get there. Either may be NULL. */
LR_API lr_status lr_pipeline_get_trace(const lr_pipeline *pipeline, size_t count,
                                       int32_t *removed_by, int32_t *clusters);

/* ---- Registration ------------------------------------------------------------------------- */

/** Aligns scans to a target that is prepared once. It owns its threads and reuses its buffers. */
typedef struct lr_registration lr_registration;

/** What the refinement minimises. */
typedef int32_t lr_method;
enum lr_method_values {
    /** Generalised ICP: plane to plane. The most accurate. */
    LR_METHOD_GICP = 0,
    /** Point to point, each step solved by SVD. */
    LR_METHOD_ICP = 1,
    /** Point to plane. */
    LR_METHOD_PLANE_ICP = 2,
    /** Voxelised GICP: each point against the target's cell that it falls in. */
    LR_METHOD_VGICP = 3,
    /** The normal distributions transform. */
    LR_METHOD_NDT = 4,
    /** Point to point by SVD, keeping only the correspondences whose normals are alike. */
    LR_METHOD_NORMAL_ICP = 5,
    /** Point to point by SVD, on the points whose normals vary most. */
    LR_METHOD_FEATURE_ICP = 6
};

/** How the start of the refinement is found. */
typedef int32_t lr_coarse;
enum lr_coarse_values {
    /** `none` with a guess. Without one, the identity if the scans clearly agree from there, and
     *  else the best of that, `robust` and `pca`. */
    LR_COARSE_AUTO = 0,
    /** Start at the guess, or at the identity without one. */
    LR_COARSE_NONE = 1,
    /** Lay the centroids on each other, keeping the guess's rotation. */
    LR_COARSE_CENTROID = 2,
    /** Lay the centroids and principal axes on each other. It needs nearly full overlap. */
    LR_COARSE_PCA = 3,
    /** Sample consensus on matches of `descriptor`. */
    LR_COARSE_SAC_IA = 4,
    /** Mutual matches, pruned by their pairwise lengths, then graduated non-convexity. While in
     *  doubt, it also tries finer and coarser voxels. */
    LR_COARSE_ROBUST = 5
};

/** What is done to both clouds first, after any pipeline that was set. */
typedef int32_t lr_preprocess;
enum lr_preprocess_values {
    /** Nothing. */
    LR_PREPROCESS_NONE = 0,
    /** The pipeline preset `urban`. */
    LR_PREPROCESS_URBAN = 1,
    /** Statistical outlier removal, with 50 neighbours and 1 deviation. */
    LR_PREPROCESS_STATISTICAL = 2,
    /** The voxel filter, then that. */
    LR_PREPROCESS_VOXEL_STATISTICAL = 3
};

/** The robust kernel: how a correspondence's weight falls with its residual r, for a scale s. */
typedef int32_t lr_robust;
enum lr_robust_values {
    /** Least squares: 1. */
    LR_ROBUST_NONE = 0,
    /** min(1, s / r). */
    LR_ROBUST_HUBER = 1,
    /** 1 / (1 + r^2 / s^2). */
    LR_ROBUST_CAUCHY = 2,
    /** 1 / (1 + r^2 / s^2)^2. */
    LR_ROBUST_GEMAN_MCCLURE = 3,
    /** (1 - r^2 / s^2)^2 up to s, then 0. */
    LR_ROBUST_TUKEY = 4
};

/** A set of degrees of freedom: shifts of the pivot along the target's axes, and components of the
 *  rotation vector about them. */
typedef uint32_t lr_dof_flags;
enum lr_dof_flags_values {
    /** Along x. */
    LR_DOF_X = 1,
    /** Along y. */
    LR_DOF_Y = 2,
    /** Along z. */
    LR_DOF_Z = 4,
    /** About x: roll. */
    LR_DOF_RX = 8,
    /** About y: pitch. */
    LR_DOF_RY = 16,
    /** About z: yaw. */
    LR_DOF_RZ = 32
};

/** Why the refinement stopped. */
typedef int32_t lr_stop_reason;
enum lr_stop_reason_values {
    /** A step moved the points by less than the tolerance. */
    LR_STOP_CONVERGED = 1,
    /** The cap on iterations was reached first. */
    LR_STOP_MAX_ITERATIONS = 2,
    /** Too few points had a correspondence. The guess is returned unchanged. */
    LR_STOP_NO_PAIRS = 3,
    /** The steps went round in a cycle. Its best pose is returned. */
    LR_STOP_OSCILLATION = 4,
    /** The steps settled on a pose that costs more than the guess. The guess is returned. */
    LR_STOP_NO_IMPROVEMENT = 5,
    /** The time budget ran out. */
    LR_STOP_TIME_BUDGET = 6,
    /** There was no refinement: the transform was only scored. */
    LR_STOP_SCORED = 7
};

/** A set of reasons not to trust a result. */
typedef uint32_t lr_doubt_flags;
enum lr_doubt_flags_values {
    /** Too few points have a correspondence. */
    LR_DOUBT_NO_PAIRS = 1,
    /** The refinement was cut short, or the surfaces ask for a pose some way from this one. */
    LR_DOUBT_NOT_CONVERGED = 2,
    /** The surfaces that should fix the pose do not lie on each other well enough: too little
     *  speaks for it, or too much against it. */
    LR_DOUBT_DISAGREEMENT = 4,
    /** Degeneracy: the scene leaves a direction undetermined, as a corridor does. */
    LR_DOUBT_WEAK_DIRECTIONS = 8,
    /** The search found another pose that fits about as well, as in a symmetric room. */
    LR_DOUBT_AMBIGUITY = 16
};

/** Settings of a registration. The defaults suit anything from a small object to a street. */
typedef struct lr_registration_params {
    /** Set by lr_registration_params_init(). */
    uint64_t size;
    /** What the refinement minimises. Default gicp. */
    lr_method method;
    /** How the start of the refinement is found. Default auto. */
    lr_coarse coarse;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Reduce both clouds to voxel centroids first. Without it every point is used. Default
     *  true. */
    lr_bool downsample;
    /** The side of a voxel, in metres; 0 = automatic. Larger is faster and less exact. Default
     *  0. */
    double voxel_size;
    /** The maximum correspondence distance, in metres; 0 = automatic. Larger recovers from a worse
     *  guess and admits more outliers. It does not limit matching to cells. Default 0. */
    double max_distance;
    /** How many nearest points, itself included, describe a point's surface, from 3 to 256. More
     *  smooths noise and blurs edges. Default 10. */
    int32_t neighbors;
    /** The robust kernel, by which outliers lose weight. Default cauchy. */
    lr_robust robust;
    /** The residual at which correspondences start to lose weight, in metres; 0 = automatic.
     *  Smaller rejects more, and takes more iterations. Default 0. */
    double robust_scale;
    /** A step that moves a typical point by less than this ends the refinement, in
     *  metres; 0 = automatic. Smaller takes more iterations. Default 0. */
    double tolerance;
    /** The most steps to take, up to 100000. Reaching it is never trusted. Default 100. */
    int32_t max_iterations;
    /** The degrees of freedom that keep the guess's value exactly, through the search too. Default
     *  none. */
    lr_dof_flags lock;
    /** Take the first steps on a sample of the source, with a wider correspondence distance and
     *  robust scale. It is faster and recovers from a worse guess. Default true. */
    lr_bool warm_up;
    /** Keep the start along degenerate directions, which the scene does not determine. Otherwise
     *  noise decides them. Default true. */
    lr_bool hold_weak_directions;
    /** No step starts later than this after lr_registration_align() is called, in seconds. The
     *  source's preparation and the verdict always run, and a search that has begun proposes its
     *  starts. Default infinity. */
    double time_budget;
    /** Give less weight to points whose neighbours do not form a flat patch: foliage, edges and
     *  lone scan lines, which pull the pose towards the scan pattern. Not for the point-to-point
     *  methods. Default true. */
    lr_bool prefer_flat;
    /** What is done to both clouds first, after any pipeline that was set. Default none. */
    lr_preprocess preprocess;
    /** The side of the target's cells for `vgicp` and `ndt`, in metres; 0 = automatic. Larger
     *  recovers from a worse guess and is less exact. Default 0. */
    double cell_size;
    /** `normal-icp` drops correspondences whose normals differ by more than this, in degrees, up
     *  to 90. Smaller needs a better guess. Default 30. */
    double max_normal_angle_deg;
    /** The share of the points that `feature-icp` takes as feature points, up to 1. Smaller is
     *  faster and less steady. Default 0.3. */
    double feature_share;
    /** The side of the voxels that `sac-ia` and `robust` search on, in metres; 0 = automatic, with
     *  up to three sizes. Smaller is slower, and finds a smaller overlap. Default 0. */
    double search_voxel_size;
    /** The radius of their descriptors, in metres; 0 = automatic. Larger is more distinctive, and
     *  suffers more from occlusion. Default 0. */
    double feature_radius;
    /** The descriptor that `sac-ia` matches. Default fpfh. */
    lr_descriptor descriptor;
    /** The number of samples that `sac-ia` draws, up to 10000000. More is slower and surer.
     *  Default 1000. */
    int32_t draws;
    /** Chooses the random draws. Default 1. */
    uint64_t seed;
    /** The least `confidence` that is trusted, up to 1. Lower trusts more poses, and more wrong
     *  ones. Default 0.93. */
    double min_confidence;
    /** Points nearer to their cloud's viewpoint are left out, in metres. It cuts out the vehicle
     *  that carries the sensor. Default 0. */
    double min_range;
    /** Look for a body that has moved with the sensor, and register again without it. Default
     *  true. */
    lr_bool self_filter;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_registration_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_registration_params_init(lr_registration_params *params, size_t size);

/** A published method's whole chain. */
typedef int32_t lr_preset;
enum lr_preset_values {
    /** Zhao, Xu and Wang: ground removal, DBSCAN and 0.6 m voxels, then GICP. */
    LR_PRESET_URBAN_GICP = 1,
    /** Jiang, Liu, Chen and Chen: voxels, statistical filter, SAC-IA on FPFH, then `normal-icp`. */
    LR_PRESET_FPFH_ICP = 2,
    /** The same chain with PFH. */
    LR_PRESET_PFH_ICP = 3,
    /** Zhu: statistical filter, PCA, then `feature-icp`. */
    LR_PRESET_PCA_FEATURE_ICP = 4
};

/** As lr_registration_params_init(), with a preset's values. */
LR_API lr_status lr_registration_params_preset(lr_registration_params *params, size_t size,
                                               lr_preset preset);

/** The pose that a registration found, and how far to believe it. */
typedef struct lr_registration_result {
    /** Set to sizeof(lr_registration_result) before the call. */
    uint64_t size;
    /** 4x4: maps source points into the target's frame. */
    double T_target_source[16];
    /** `confidence` reaches `min_confidence`, the pose has converged and is not ambiguous, and the
     *  scans determine every degree of freedom that is not locked. */
    lr_bool trusted;
    /** Why it is not trusted; none if it is. */
    lr_doubt_flags doubts;
    /** Why the refinement stopped. */
    lr_stop_reason stop_reason;
    /** The number of steps taken. */
    int32_t iterations;
    /** The share of the prepared source points with a target point within `max_distance`. */
    double overlap;
    /** The mean squared distance from those points to their nearest, in square metres; 0 if there
     *  are none. */
    double fitness;
    /** The square root of `fitness`, in metres. */
    double rmse;
    /** The inlier ratio in the worst eigen-direction of the point-to-plane Hessian, among the
     *  points in the other scan's view. From 0 to 1. */
    double agreement;
    /** How badly the flat parts of the source fit: their mean squared distance from the target,
     *  capped at half a voxel or so, in square metres. Never above `guess_cost`. */
    double cost;
    /** The same at the guess, or at the start that the search chose, in square metres. */
    double guess_cost;
    /** The point that rotations turn about, in the target's frame: the source's viewpoint if that
     *  lies among its points, else their centre. */
    double pivot[3];
    /** 6x6: the covariance of x, y, z, rx, ry, rz in the target's axes, about `pivot`. It is large
     *  and finite along a weak direction, and 0 for a locked one. */
    double covariance[36];
    /** 6x6: the first `weak_direction_count` rows are unit motions, in the order and frame of
     *  `covariance`, that the scene does not determine. */
    double weak_directions[36];
    /** The number of rows in `weak_directions`. */
    int64_t weak_direction_count;
    /** The side of the target's voxels, in metres; 0 without downsampling. */
    double voxel_size;
    /** The side of the source's voxels, in metres. When automatic, it is smaller than the target's
     *  for a much smaller source. */
    double source_voxel_size;
    /** The final maximum correspondence distance, in metres. */
    double max_distance;
    /** The final robust scale, in metres. */
    double robust_scale;
    /** The step size that counted as converged, in metres. */
    double tolerance;
    /** The number of source points after preparation. */
    int64_t source_points;
    /** The number of target points after preparation. */
    int64_t target_points;
    /** The number of source points that were ignored as no measurements. */
    int64_t source_ignored;
    /** The number of target points that were ignored as no measurements. */
    int64_t target_ignored;
    /** The time that preparing the target took when it was set, in seconds. */
    double time_target;
    /** The time that preparing the source took, in seconds. */
    double time_source;
    /** The time that the refinement took, in seconds. */
    double time_refine;
    /** The time that the verdict and the covariance took, in seconds. */
    double time_verdict;
    /** The time that the search for a start took, in seconds. */
    double time_search;
    /** The side of the target's cells, in metres; 0 for a method without them. */
    double cell_size;
    /** The side of the search's first voxels, in metres; 0 if there were none. */
    double search_voxel_size;
    /** The radius of the search's descriptors, in metres; 0 if there were none. */
    double feature_radius;
    /** What gave the start of the refinement; `none` for the guess or the identity. */
    lr_coarse coarse;
    /** The number of starts that were tried. */
    int32_t candidates;
    /** The chance that the pose is right, from 0 to 1. It weighs the inliers against free-space
     *  violations, doubled surfaces and the best other pose that the search found. */
    double confidence;
    /** The range within which points were left out, by the setting or the self-filter, in metres.
     */
    double min_range;
} lr_registration_result;

/** Makes a registration with no target yet, and starts its threads. */
LR_API lr_status lr_registration_create(const lr_registration_params *params,
                                        lr_registration **registration);

/** Stops the threads and frees the registration. */
LR_API void lr_registration_destroy(lr_registration *registration);

/** Reports the progress of later calls to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_registration_set_progress(lr_registration *registration,
                                              const lr_progress *progress);

/** Runs a copy of the pipeline's stages on each later target and source; NULL ends that. It forgets
 *  the target. The result is between the clouds as the stages leave them. */
LR_API lr_status lr_registration_set_pipeline(lr_registration *registration,
                                              const lr_pipeline *pipeline);

/** Prepares the target, which needs 3 usable points. The cloud is not needed afterwards. On failure
 *  the registration may be left with no target. */
LR_API lr_status lr_registration_set_target(lr_registration *registration, const lr_cloud *target);

/** Aligns `source`, which needs 3 usable points, to the target. `guess` is a rigid T_target_source
 *  or NULL. A poor result is not an error: read `trusted`. A failure keeps the target. */
LR_API lr_status lr_registration_align(lr_registration *registration, const lr_cloud *source,
                                       const double guess[16], lr_registration_result *result);

/** Judges a given transform without changing it: overlap, fitness, RMSE, covariance and the
 *  verdict. Otherwise as lr_registration_align(). */
LR_API lr_status lr_registration_score(lr_registration *registration, const lr_cloud *source,
                                       const double T_target_source[16],
                                       lr_registration_result *result);

/** A stop reason's name, such as "max-iterations"; "unknown" for any other value. */
LR_API const char *lr_stop_reason_name(lr_stop_reason reason);

/** The gravest of the doubts in words, for a log; "" for none. */
LR_API const char *lr_doubt_text(lr_doubt_flags doubts);

/* ---- Registration in the plane ------------------------------------------------------------ */

/** Aligns the scans of a 2D scanner to a target that is prepared once: a scan or a map. It uses x
 *  and y of each point, and its transforms are 9 row-major doubles. A cloud whose points lie on
 *  evenly spaced beams also tells it which space is free. They start at its viewpoint or, if the
 *  points are in the beams' order, wherever that shows the sensor to have been. */
typedef struct lr_registration_2d lr_registration_2d;

/** How a pose in the plane is found. */
typedef int32_t lr_method_2d;
enum lr_method_2d_values {
    /** An exact search over all angles and shifts, whose peaks are refined by `line-icp` and
     *  compared. It needs no guess; one that is given decides between poses that fit alike. */
    LR_METHOD_2D_AUTO = 0,
    /** Point to point, on all points. */
    LR_METHOD_2D_ICP = 1,
    /** `icp` after laying the centroids on each other. */
    LR_METHOD_2D_T_ICP = 2,
    /** `icp` on each pair of K-means clusters, keeping the pose that suits the whole scan best. */
    LR_METHOD_2D_KICP = 3,
    /** Zhou, Chen, Du and Li: `kicp` after laying the centroids on each other. */
    LR_METHOD_2D_T_KICP = 4,
    /** Point to line, with robust weights. The fastest, given a good guess. */
    LR_METHOD_2D_LINE_ICP = 5
};

/** Settings of a registration in the plane. */
typedef struct lr_registration_2d_params {
    /** Set by lr_registration_2d_params_init(). */
    uint64_t size;
    /** How the pose is found. Default auto. */
    lr_method_2d method;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Points are merged to this spacing along a wall, in metres; 0 = automatic. Larger forgives
     *  more noise, and misses finer detail. Default 0. */
    double voxel_size;
    /** Points farther apart are not paired, in metres; 0 = automatic, which for the point-to-point
     *  methods is no limit. Larger recovers from a worse start. Default 0. */
    double max_distance;
    /** A step that moves a typical point by less than this ends the refinement, in
     *  metres; 0 = automatic. Smaller takes more iterations. Default 0. */
    double tolerance;
    /** The side of the cells that `auto` searches on, in metres; 0 = automatic. Smaller is slower.
     *  It is widened if the target would span over 2048. Default 0. */
    double search_voxel_size;
    /** How far `auto` searches from the guess or the identity, along x and along y, in metres.
     *  Smaller is faster, and rules out distant rivals. Default infinity. */
    double search_distance;
    /** How far it turns from there either way, in degrees, up to 180. Default 180. */
    double search_angle_deg;
    /** The most steps from one start, up to 100000. Reaching it is never trusted. Default 100. */
    int32_t max_iterations;
    /** The K of `kicp` and `t-kicp`, from 1 to 64. Default 3. */
    int32_t clusters;
    /** How often their K-means starts again, up to 1000. More is slower and steadier. Default 9. */
    int32_t restarts;
    /** Unused; keep it 0. */
    int32_t reserved;
    /** Chooses the starts of their K-means. Default 1. */
    uint64_t seed;
} lr_registration_2d_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_registration_2d_params_init(lr_registration_2d_params *params, size_t size);

/** The pose that a registration in the plane found, and how far to believe it. */
typedef struct lr_registration_2d_result {
    /** Set to sizeof(lr_registration_2d_result) before the call. */
    uint64_t size;
    /** 3x3: maps source points (x, y, 1) into the target's frame. */
    double T_target_source[9];
    /** The scans agree, and determine both shifts and the turn. */
    lr_bool trusted;
    /** Why it is not trusted; none if it is. */
    lr_doubt_flags doubts;
    /** Why the refinement stopped. */
    lr_stop_reason stop_reason;
    /** The number of steps that led to the pose; for `kicp` and `t-kicp`, of all clusters. */
    int32_t iterations;
    /** The share of the prepared source points within `overlap_distance` of the target's walls. */
    double overlap;
    /** The mean squared distance of those points from the walls, in square metres; 0 if there are
     *  none. */
    double fitness;
    /** The square root of `fitness`, in metres. */
    double rmse;
    /** Of the walls that the other scan should have seen, the share that it did. From 0 to 1; the
     *  verdict rests on it. */
    double agreement;
    /** The point that turns are about, in the target's frame: the source's sensor if
     *  `source_is_scan`, else its middle. */
    double pivot[2];
    /** 3x3: the covariance of x, y and the angle in the target's axes, about `pivot`. It is large
     *  and finite along a weak direction. */
    double covariance[9];
    /** 3x3: the first `weak_direction_count` rows are unit motions, in the order and frame of
     *  `covariance`, that the scene does not determine. */
    double weak_directions[9];
    /** The number of rows in `weak_directions`. */
    int64_t weak_direction_count;
    /** 3x3: if `has_rival`, another T_target_source that fits about as well; else the same one. */
    double T_target_source_rival[9];
    /** Whether there is such a pose. Only `auto` looks for one. */
    lr_bool has_rival;
    /** The number of starts that `auto` refined and compared; 0 for the other methods. */
    int32_t candidates;
    /** Whether the source's points lie on a sensor's beams, so that its free space was used. */
    lr_bool source_is_scan;
    /** The same for the target. */
    lr_bool target_is_scan;
    /** The spacing of the target's prepared points, in metres. */
    double voxel_size;
    /** The spacing of the source's prepared points, in metres. */
    double source_voxel_size;
    /** The side of the search's cells, in metres; 0 if there was no search. */
    double search_voxel_size;
    /** The pairing distance of the first step, in metres; infinity for no limit. */
    double max_distance;
    /** The limit of `overlap` and `fitness`, in metres. It is the same for every method. */
    double overlap_distance;
    /** The step size that counted as converged, in metres. */
    double tolerance;
    /** The number of source points after preparation. */
    int64_t source_points;
    /** The number of target points after preparation. */
    int64_t target_points;
    /** The number of source points that were ignored as no measurements. */
    int64_t source_ignored;
    /** The number of target points that were ignored as no measurements. */
    int64_t target_ignored;
    /** The time that preparing the target took when it was set, in seconds. */
    double time_target;
    /** The time that preparing the source took, in seconds. */
    double time_source;
    /** The time that the search took, in seconds. */
    double time_search;
    /** The time that the refinement and the verdict took, in seconds. */
    double time_refine;
} lr_registration_2d_result;

/** Makes a registration with no target yet, and starts its threads. */
LR_API lr_status lr_registration_2d_create(const lr_registration_2d_params *params,
                                           lr_registration_2d **registration);

/** Stops the threads and frees the registration. */
LR_API void lr_registration_2d_destroy(lr_registration_2d *registration);

/** Reports the progress of later calls to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_registration_2d_set_progress(lr_registration_2d *registration,
                                                 const lr_progress *progress);

/** Prepares the target, which should be the larger of the two clouds. The cloud is not needed
 *  afterwards. On failure the registration may be left with no target. */
LR_API lr_status lr_registration_2d_set_target(lr_registration_2d *registration,
                                               const lr_cloud *target);

/** Aligns `source` to the target. `guess` is a rigid 3x3 T_target_source or NULL. A poor result is
 *  not an error, and nor is a scan with no returns: read `trusted`. A search that has not ended
 *  after 4 million bounds gives its best pose so far, as not converged. A failure keeps the
 *  target. */
LR_API lr_status lr_registration_2d_align(lr_registration_2d *registration, const lr_cloud *source,
                                          const double guess[9], lr_registration_2d_result *result);

/** Judges a given transform without changing it. Otherwise as lr_registration_2d_align(). */
LR_API lr_status lr_registration_2d_score(lr_registration_2d *registration, const lr_cloud *source,
                                          const double T_target_source[9],
                                          lr_registration_2d_result *result);

/* ---- Mount calibration -------------------------------------------------------------------- */

/** Finds how a sensor sits on a vehicle, from the scans of a straight, forward drive on flat
 *  ground, in memory that does not grow with their number. The vehicle's frame has its origin on
 *  the ground below the sensor, x forward and z up. */
typedef struct lr_calibration lr_calibration;

/** How the tilt is taken from the ground's points. */
typedef int32_t lr_level_method;
enum lr_level_method_values {
    /** The least eigenvector of their covariance. */
    LR_LEVEL_METHOD_CLOSED_FORM = 0,
    /** The tuned particle swarm of Chen, Gao and He. It is slower, and gives the same. */
    LR_LEVEL_METHOD_SWARM = 1
};

/** What the yaw is taken from. */
typedef int32_t lr_yaw_method;
enum lr_yaw_method_values {
    /** `pole`, unless there is none or `motion` is the more exact. */
    LR_YAW_METHOD_AUTO = 0,
    /** Nothing: the yaw stays undetermined. */
    LR_YAW_METHOD_NONE = 1,
    /** The line along which a pole's axis passes. */
    LR_YAW_METHOD_POLE = 2,
    /** As in the paper, the line of the centroids of a pole's near side, which is biased. */
    LR_YAW_METHOD_POLE_CENTROID = 3,
    /** The direction of travel, by registration. */
    LR_YAW_METHOD_MOTION = 4
};

/** A set of reasons not to trust a calibration. */
typedef uint32_t lr_mount_doubt_flags;
enum lr_mount_doubt_flags_values {
    /** Most scans show no flat ground. */
    LR_MOUNT_DOUBT_NO_GROUND = 1,
    /** Another plane could be the ground as well. */
    LR_MOUNT_DOUBT_AMBIGUOUS_GROUND = 2,
    /** The ground is no plane, or too little of it is seen to fix the tilt. */
    LR_MOUNT_DOUBT_UNEVEN_GROUND = 4,
    /** The swarm did not find the level pose. */
    LR_MOUNT_DOUBT_NOT_CONVERGED = 8,
    /** There is one scan only, or the vehicle hardly moved. */
    LR_MOUNT_DOUBT_STANDING = 16,
    /** Nothing in view shows how the vehicle moved. */
    LR_MOUNT_DOUBT_NO_LANDMARKS = 32,
    /** A pole was asked for, and none was followed far enough. */
    LR_MOUNT_DOUBT_NO_POLE = 64,
    /** The vehicle turned. */
    LR_MOUNT_DOUBT_CURVED_DRIVE = 128,
    /** The vehicle drove both ways, so that forward is unsure. */
    LR_MOUNT_DOUBT_REVERSED = 256,
    /** The yaw's standard deviation is above 0.25 degrees. */
    LR_MOUNT_DOUBT_IMPRECISE_YAW = 512
};

/** Settings of a calibration. */
typedef struct lr_calibration_params {
    /** Set by lr_calibration_params_init(). */
    uint64_t size;
    /** Roughly which way is up in the scans' frame, at any length. Set it for a sensor that is
     *  upside down or on its side. Default (0, 0, 1). */
    double up[3];
    /** The ground's normal is at most this far from `up`, in degrees, from 1 to 90. Smaller rules
     *  out more walls. Default 60. */
    double max_tilt_deg;
    /** How the tilt is taken from the ground's points. Default closed-form. */
    lr_level_method level_method;
    /** What the yaw is taken from. With `none`, the verdict is on the ground alone. Default
     *  auto. */
    lr_yaw_method yaw_method;
    /** A pole is looked for from this height above the ground, in metres, from 0 to 100. Raise it
     *  above a pole's foot. Default 0.3. */
    double min_pole_height;
    /** A pole is looked for up to this height, in metres, up to 100. Lower it below signs, crowns
     *  and ceilings. Default 2.2. */
    double max_pole_height;
    /** Chooses the random draws. Default 1. */
    uint64_t seed;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_calibration_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_calibration_params_init(lr_calibration_params *params, size_t size);

/** A sensor's mount, and how far to believe it. A value that is undetermined is NaN. The rotation
 *  is Rz(yaw) Ry(pitch) Rx(roll), as in ROS. */
typedef struct lr_calibration_result {
    /** Set to sizeof(lr_calibration_result) before the call. */
    uint64_t size;
    /** 4x4: maps the scans' points into the vehicle's frame. Without a yaw, it only levels them.
     *  Without ground, it is undetermined. */
    double T_vehicle_sensor[16];
    /** The ground is flat, and the drive determines the yaw unless none was asked for. */
    lr_bool trusted;
    /** Why it is not trusted; none if it is. */
    lr_mount_doubt_flags doubts;
    /** The turn about x, in degrees. */
    double roll_deg;
    /** The turn about y, in degrees. */
    double pitch_deg;
    /** The turn about z, in degrees. */
    double yaw_deg;
    /** The sensor's height above the ground, in metres. */
    double height;
    /** The roll's standard deviation, in degrees. */
    double roll_std_deg;
    /** The pitch's standard deviation, in degrees. */
    double pitch_std_deg;
    /** The yaw's standard deviation, in degrees. */
    double yaw_std_deg;
    /** The height's standard deviation, in metres. */
    double height_std;
    /** The yaw as the method `pole` has it, in degrees. */
    double pole_yaw_deg;
    /** The yaw as the method `pole-centroid` has it, in degrees. */
    double pole_centroid_yaw_deg;
    /** The yaw as the method `motion` has it, in degrees. */
    double motion_yaw_deg;
    /** The pole's radius, in metres. */
    double pole_radius;
    /** How far the ground near the vehicle typically lies from its plane, in metres. */
    double unevenness;
    /** How far the vehicle was seen to drive, in metres. */
    double distance;
    /** The widest change of its heading meanwhile, in degrees. */
    double turn_deg;
    /** The number of scans. */
    int64_t scans;
    /** How many of them showed the ground. */
    int64_t ground_scans;
    /** What gave the yaw; `none` if it is undetermined. */
    lr_yaw_method yaw_method;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_calibration_result;

/** Makes a calibration with no scans yet, and starts its threads. */
LR_API lr_status lr_calibration_create(const lr_calibration_params *params,
                                       lr_calibration **calibration);

/** Stops the threads and frees the calibration. */
LR_API void lr_calibration_destroy(lr_calibration *calibration);

/** Reports the progress of later calls to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_calibration_set_progress(lr_calibration *calibration,
                                             const lr_progress *progress);

/** Takes the drive's next scan, which is not needed afterwards. The sensor is taken to be at the
 *  first scan's viewpoint. A scan without ground, even an empty one, is no error. After a failure
 *  the scan does not count, and may be added again. */
LR_API lr_status lr_calibration_add(lr_calibration *calibration, const lr_cloud *cloud);

/** The mount that the scans so far give. It needs at least one scan, and more may be added
 *  afterwards. A poor result is not an error: read `trusted`. */
LR_API lr_status lr_calibration_get_result(const lr_calibration *calibration,
                                           lr_calibration_result *result);

/** Fills `out` with up to 64 places of the pole's axis in the vehicle's frame, at z = 0 and in the
 *  order of the scans; with none if no pole was followed. The field centroid (2 float64) has the x
 *  and y of its near side. On failure `out` may be left empty. */
LR_API lr_status lr_calibration_get_pole_track(const lr_calibration *calibration, lr_cloud *out);

/** The first step alone: tilt and height from one raw scan, as a calibration with the yaw method
 *  `none` finds them. Writes a value a point to `residuals`: its height above the plane if it is
 *  open ground, on the plane or not, else NaN. `progress` and `residuals` may be NULL. */
LR_API lr_status lr_level_ground(const lr_cloud *cloud, const lr_calibration_params *params,
                                 const lr_progress *progress, float *residuals,
                                 lr_calibration_result *result);

/** The gravest of the doubts in words, with what to do about it; "" for none. */
LR_API const char *lr_mount_doubt_text(lr_mount_doubt_flags doubts);

/** Settings of the particle swarm. The defaults are the paper's tuned ones; its first were 40
 *  particles, 200 iterations and a tolerance of 1e-5. */
typedef struct lr_swarm_params {
    /** Set by lr_swarm_params_init(). */
    uint64_t size;
    /** The number of particles, from 1 to 1000. More is slower and surer. Default 60. */
    int32_t particles;
    /** The most steps to take, from 1 to 100000. Fewer is faster and rougher. Default 500. */
    int32_t max_iterations;
    /** A levelness below this ends the search, from 0 to 1. Smaller takes more iterations. Default
     *  1e-8. */
    double tolerance;
    /** The share of its speed that a particle keeps, from 0 to 1. Larger roams more. Default
     *  0.6. */
    double inertia;
    /** The pull to a particle's own best place, c1, from 0 to 10. Default 2. */
    double own_pull;
    /** The pull to the swarm's best place, c2, from 0 to 10. Default 2. */
    double swarm_pull;
    /** The longest step in each angle, in radians, from 0 to 10. Default 0.8. */
    double max_speed;
    /** Chooses the starts and the steps. Default 1. */
    uint64_t seed;
} lr_swarm_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_swarm_params_init(lr_swarm_params *params, size_t size);

/** What the swarm found, in the paper's terms: the rotation is (Ry(beta) Rx(alpha)) transposed. */
typedef struct lr_swarm_result {
    /** Set to sizeof(lr_swarm_result) before the call. */
    uint64_t size;
    /** 4x4: puts the points' plane at z = 0. */
    double T_level_cloud[16];
    /** The angle about x, in degrees, within 90 of 0. */
    double alpha_deg;
    /** The angle about y, in degrees, within 90 of 0. */
    double beta_deg;
    /** The height of the cloud's origin above the plane, in metres. */
    double height;
    /** |A| + |B| of the plane z = Ax + By + C through the turned points. */
    double levelness;
    /** The number of steps taken. */
    int32_t iterations;
    /** The levelness is below the tolerance, and the points' plane is the level one. */
    lr_bool converged;
} lr_swarm_result;

/** The swarm alone, as published: levels a cloud whose usable points are all ground. They must not
 *  lie on one line. `progress` may be NULL. */
LR_API lr_status lr_level_by_swarm(const lr_cloud *ground, const lr_swarm_params *params,
                                   const lr_progress *progress, lr_swarm_result *result);

/* ---- Trajectories ------------------------------------------------------------------------- */

/** A sensor's poses T_world_sensor in the order of a drive, with their times if known. */
typedef struct lr_trajectory lr_trajectory;

/** Makes a trajectory with no poses. */
LR_API lr_status lr_trajectory_create(lr_trajectory **trajectory);

/** Frees a trajectory. */
LR_API void lr_trajectory_destroy(lr_trajectory *trajectory);

/** Appends `count` rigid poses, of 16 values each. `times` are in seconds, or NaN if unknown.
 *  `nanoseconds` are the same times exactly, or 0, since a double rounds a time since 1970. Either
 *  may be NULL; without `times`, they are taken from `nanoseconds`. */
LR_API lr_status lr_trajectory_append(lr_trajectory *trajectory, size_t count,
                                      const double *T_world_sensor, const double *times,
                                      const int64_t *nanoseconds);

/** The number of poses. */
LR_API size_t lr_trajectory_size(const lr_trajectory *trajectory);

/** The path length: the sum of the distances from each position to the next, in metres. */
LR_API double lr_trajectory_length(const lr_trajectory *trajectory);

/** Writes `count` poses from `first` on, as lr_trajectory_append() takes them. Any of the three
 *  arrays may be NULL. */
LR_API lr_status lr_trajectory_get_poses(const lr_trajectory *trajectory, size_t first,
                                         size_t count, double *T_world_sensor, double *times,
                                         int64_t *nanoseconds);

/** Moves all poses into another world frame. */
LR_API lr_status lr_trajectory_transform(lr_trajectory *trajectory, const double T_new_world[16]);

/** Writes the pose at each of `count` times, 16 values each: on the line between the two positions
 *  around it, and on the shortest arc between their rotations. A pose is all NaN if those are over
 *  `max_gap` seconds apart or its time is outside the trajectory, unless a pose lies within 1 ms.
 *  The trajectory's times must be known, and must not step back. */
LR_API lr_status lr_trajectory_interpolate(const lr_trajectory *trajectory, size_t count,
                                           const double *times, double max_gap,
                                           double *T_world_sensor);

/** A text format with a line for each pose. */
typedef int32_t lr_trajectory_format;
enum lr_trajectory_format_values {
    /** Time, x, y, z, qx, qy, qz, qw. Unless all times are known, the poses' indices stand in. */
    LR_TRAJECTORY_FORMAT_TUM = 0,
    /** The first three rows of the matrix, and no time. */
    LR_TRAJECTORY_FORMAT_KITTI = 1
};

/** Replaces the poses with those of a TUM or a KITTI file, told apart by their columns. A header
 *  that names the columns, even in a comment, gives their order and their units; one that does not
 *  fit the numbers is LR_ERROR_FORMAT. */
LR_API lr_status lr_trajectory_read(lr_trajectory *trajectory, const char *path);

/** Writes the poses with all their digits. The file appears whole or not at all. */
LR_API lr_status lr_trajectory_write(const lr_trajectory *trajectory, const char *path,
                                     lr_trajectory_format format);

/** How each estimated pose finds its reference pose. */
typedef int32_t lr_association;
enum lr_association_values {
    /** By time if both trajectories have times. Otherwise by index, if they are of one size. */
    LR_ASSOCIATION_AUTO = 0,
    /** The reference is interpolated at the estimate's times. */
    LR_ASSOCIATION_TIME = 1,
    /** The first with the first, and so on until either trajectory ends. */
    LR_ASSOCIATION_INDEX = 2
};

/** How the worlds of two trajectories are brought together. The scale is never changed. */
typedef int32_t lr_alignment;
enum lr_alignment_values {
    /** By the rigid transform that fits the positions best, in least squares (Umeyama). */
    LR_ALIGNMENT_RIGID = 0,
    /** So that the first associated poses coincide. */
    LR_ALIGNMENT_FIRST_POSE = 1,
    /** Not at all: they are in the same world already. */
    LR_ALIGNMENT_NONE = 2
};

/** Settings for comparing a trajectory with a reference. */
typedef struct lr_comparison_params {
    /** Set by lr_comparison_params_init(). */
    uint64_t size;
    /** How each estimated pose finds its reference pose. Default auto. */
    lr_association association;
    /** How the two worlds are brought together. It does not change the drift. Default rigid. */
    lr_alignment alignment;
    /** The longest gap in the reference to interpolate across, in seconds. Poses in a longer one
     *  are left out. Default 1.5. */
    double max_gap;
    /** Drift is measured over segments of 1 to 8 times this length, in metres; 0 = automatic:
     *  KITTI's 100, or a tenth of a drive under 1 km. Default 0. */
    double segment_length;
} lr_comparison_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_comparison_params_init(lr_comparison_params *params, size_t size);

/** A trajectory's absolute trajectory error (ATE) and its drift, against a reference. */
typedef struct lr_comparison_result {
    /** Set to sizeof(lr_comparison_result) before the call. */
    uint64_t size;
    /** 4x4: the alignment, which maps the estimate's world into the reference's. */
    double T_reference_estimate[16];
    /** The number of estimated poses that have a reference pose. The figures are over those. */
    int64_t scans;
    /** The ATE: the root mean squared distance between the aligned positions, in metres. */
    double rmse;
    /** The largest of those distances, in metres. */
    double max;
    /** The root mean squared angle between the aligned rotations, in degrees. */
    double rotation_rmse_deg;
    /** The distance between the last aligned positions, in metres. */
    double end_translation;
    /** The angle between the last aligned rotations, in degrees. */
    double end_rotation_deg;
    /** KITTI's relative translation error: the mean over all segments of the error of the motion
     *  along a segment, in percent of its length. NaN if the drive is shorter than a segment. */
    double drift_percent;
    /** The same for the rotation, in degrees per 100 m. */
    double drift_deg_per_100m;
    /** The length of the shortest segments, in metres. */
    double segment_length;
} lr_comparison_result;

/** Associates and aligns two trajectories, and measures the estimate's errors. It fails if no pose
 *  has a reference pose.
 *
 *  For each pose of `estimate`, `T_world_reference` gets the 16 values of its reference pose, moved
 *  into the estimate's world, and `errors` gets 2 values: the distance in metres and the angle in
 *  radians between the two. Both get NaN for a pose that has none, and either may be NULL. */
LR_API lr_status lr_trajectory_compare(const lr_trajectory *estimate,
                                       const lr_trajectory *reference,
                                       const lr_comparison_params *params,
                                       double *T_world_reference, double *errors,
                                       lr_comparison_result *result);

/* ---- Pose graphs -------------------------------------------------------------------------- */

/** Poses, and measurements that tie them to each other and to the world. Nodes and edges are each
 *  numbered from 0 in the order of adding. A call that fails leaves the graph as it was. */
typedef struct lr_pose_graph lr_pose_graph;

/** Settings of a pose graph. */
typedef struct lr_pose_graph_params {
    /** Set by lr_pose_graph_params_init(). */
    uint64_t size;
    /** Solve for x, y and yaw only. Transforms are 4x4 all the same, and must keep to the plane
     *  z = 0. Default false. */
    lr_bool planar;
    /** Reject the doubtful edges that the others contradict. Otherwise all edges are solved by
     *  least squares. Default true. */
    lr_bool robust;
    /** A doubtful edge whose chi-square stays above this is rejected, from 0 to 1e12; 0 =
     *  automatic: what one true edge in a million exceeds. Raise it for covariances that are too
     *  small. Default 0. */
    double max_chi_square;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_pose_graph_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_pose_graph_params_init(lr_pose_graph_params *params, size_t size);

/** Makes a graph with no nodes. */
LR_API lr_status lr_pose_graph_create(const lr_pose_graph_params *params, lr_pose_graph **graph);

/** Frees a graph. */
LR_API void lr_pose_graph_destroy(lr_pose_graph *graph);

/** Sets the progress callback of later calls; NULL removes it. */
LR_API lr_status lr_pose_graph_set_progress(lr_pose_graph *graph, const lr_progress *progress);

/** Whether the graph is planar, by its params or by the file that it has read. */
LR_API lr_bool lr_pose_graph_is_planar(const lr_pose_graph *graph);

/** The number of nodes. */
LR_API size_t lr_pose_graph_node_count(const lr_pose_graph *graph);

/** The number of edges, the priors included. */
LR_API size_t lr_pose_graph_edge_count(const lr_pose_graph *graph);

/** Adds a node with a guess of its pose. NULL is the identity, which will do for an unknown one. */
LR_API lr_status lr_pose_graph_add_node(lr_pose_graph *graph, const double T_world_node[16]);

/** Holds a node where it is, or frees it. It is first moved to `T_world_node`, unless that is
 *  NULL. */
LR_API lr_status lr_pose_graph_set_node(lr_pose_graph *graph, size_t node,
                                        const double T_world_node[16], lr_bool fixed);

/** What the matrix of an edge or a prior is. */
typedef int32_t lr_uncertainty;
enum lr_uncertainty_values {
    /** A covariance. A variance of 0, as of a locked direction, counts as 1e-10. */
    LR_UNCERTAINTY_COVARIANCE = 0,
    /** Its inverse. It may be singular, to leave directions unmeasured. */
    LR_UNCERTAINTY_INFORMATION = 1
};

/** Whether an edge or a prior may be false. */
typedef int32_t lr_edge_kind;
enum lr_edge_kind_values {
    /** Certain between consecutive nodes, as odometry is. Other edges and priors are doubtful. */
    LR_EDGE_KIND_AUTO = 0,
    /** It is never rejected. */
    LR_EDGE_KIND_CERTAIN = 1,
    /** It is rejected if the others contradict it. */
    LR_EDGE_KIND_DOUBTFUL = 2
};

/** Adds a measurement of the node `source` in the frame of the node `target`. `matrix` is 6x6, of
 *  x, y, z, rx, ry, rz in the target's axes about `pivot`, just as a registration reports them. In
 *  a planar graph it is 3x3, of x, y, rz, and `pivot` has 2 values. A NULL pivot is the source's
 *  origin. */
LR_API lr_status lr_pose_graph_add_edge(lr_pose_graph *graph, size_t target, size_t source,
                                        const double T_target_source[16], const double *matrix,
                                        lr_uncertainty uncertainty, const double *pivot,
                                        lr_edge_kind kind);

/** Adds a measurement, such as a GNSS fix, of where in the world the point `lever_arm` of a node's
 *  frame is; NULL is its origin. `matrix` is 3x3, in the world's axes. In a planar graph it is 2x2,
 *  and the points have 2 values. The prior is numbered among the edges. */
LR_API lr_status lr_pose_graph_add_position_prior(lr_pose_graph *graph, size_t node,
                                                  const double *position, const double *matrix,
                                                  lr_uncertainty uncertainty,
                                                  const double *lever_arm, lr_edge_kind kind);

/** How the optimisation of a pose graph went. */
typedef struct lr_pose_graph_result {
    /** Set to sizeof(lr_pose_graph_result) before the call. */
    uint64_t size;
    /** No further step lowers the cost, and the set of rejected edges is settled. */
    lr_bool converged;
    /** The number of Gauss-Newton steps taken. */
    int32_t iterations;
    /** The sum of the squared Mahalanobis errors of the edges that were not rejected. */
    double chi_square;
    /** The number of values that those measure, less the unknowns. Honest covariances give a
     *  chi-square near it. */
    int64_t degrees_of_freedom;
    /** The number of edges and priors that were rejected. */
    int64_t rejected;
    /** The number of connected components without those. Each is solved by itself. */
    int64_t components;
    /** The number of components with no fixed node and no prior. Each keeps its first node where
     *  it was. */
    int64_t unanchored;
    /** The limit on a doubtful edge's chi-square that was used; 0 if `robust` is off. */
    double max_chi_square;
} lr_pose_graph_result;

/** Moves the nodes to the least-squares optimum of the edges that are not rejected. Each call
 *  judges all doubtful edges anew. `result` may be NULL. */
LR_API lr_status lr_pose_graph_optimize(lr_pose_graph *graph, lr_pose_graph_result *result);

/** Writes `count` nodes from `first` on: 16 values of the pose, the id in g2o files, and the first
 *  node of its component in the last optimisation. Any of the arrays may be NULL. */
LR_API lr_status lr_pose_graph_get_nodes(const lr_pose_graph *graph, size_t first, size_t count,
                                         double *T_world_node, int64_t *ids, int64_t *components);

/** Writes `count` edges from `first` on: the target and the source, which for a prior are -1 and
 *  its node; the chi-square at the present poses; and whether the last optimisation rejected it.
 *  Any of the arrays may be NULL. */
LR_API lr_status lr_pose_graph_get_edges(const lr_pose_graph *graph, size_t first, size_t count,
                                         int64_t *nodes, double *chi_squares, lr_bool *rejected);

/** Replaces the nodes and edges with those of a g2o file in SE(2) or SE(3), which also decides
 *  whether the graph is planar. Nodes are numbered by rising id. */
LR_API lr_status lr_pose_graph_read(lr_pose_graph *graph, const char *path);

/** Writes a g2o file with the present poses and all edges, the rejected ones too. It appears whole
 *  or not at all. */
LR_API lr_status lr_pose_graph_write(const lr_pose_graph *graph, const char *path);

/* ---- Multiway registration ---------------------------------------------------------------- */

/** Registers many scans to each other, in any order and with no guesses. It is `register_many` in
 *  the bindings, and `lidarreg merge`. */
typedef struct lr_multiway lr_multiway;

/** Settings of the multiway registration. */
typedef struct lr_multiway_params {
    /** Set by lr_multiway_params_init(). */
    uint64_t size;
    /** The side of the voxels that scans are registered on, in metres; 0 = automatic, for each
     *  scan. Larger is faster and less exact. Default 0. */
    double voxel_size;
    /** The least `confidence` of a pair that may join two scans, up to 1. Lower places more scans,
     *  and more of them wrongly. Default 0.93. */
    double min_confidence;
    /** How many searches for a scan's place may fail before it is left out, from 1 to 4096. A group
     *  of n scans gets the square root of n times as many. More is slower, and finds a smaller
     *  overlap. Default 12. */
    int32_t max_failed_searches;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
} lr_multiway_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_multiway_params_init(lr_multiway_params *params, size_t size);

/** Makes a multiway registration with no scans yet, and starts its threads. */
LR_API lr_status lr_multiway_create(const lr_multiway_params *params, lr_multiway **multiway);

/** Stops the threads and frees the scans. */
LR_API void lr_multiway_destroy(lr_multiway *multiway);

/** Sets the callback for later calls; NULL removes it. */
LR_API lr_status lr_multiway_set_progress(lr_multiway *multiway, const lr_progress *progress);

/** Adds a scan, of which it keeps only the voxels. Scans are numbered from 0, and there may be
 *  4096. */
LR_API lr_status lr_multiway_add(lr_multiway *multiway, const lr_cloud *scan);

/** How a multiway registration went. */
typedef struct lr_multiway_result {
    /** Set to sizeof(lr_multiway_result) before the call. */
    uint64_t size;
    /** The number of scans that are not trusted, and so are left out. */
    int64_t untrusted;
    /** The number of groups of scans that are joined to each other, single scans included. */
    int64_t group_count;
    /** The number of pairs that were registered with no guess. */
    int64_t searches;
    /** The number of pairs that were registered from a predicted pose. */
    int64_t checks;
    /** The number of pairs that the poses were fitted to. */
    int64_t edges;
    /** The number of trusted pairs that joined two groups, and were then dropped because the other
     *  pairs contradict them or do not confirm them. */
    int64_t rejected;
} lr_multiway_result;

/** Finds the poses of all scans that were added, and refines them together. Each call starts anew,
 *  and a failed one leaves no poses. `result` may be NULL. */
LR_API lr_status lr_multiway_solve(lr_multiway *multiway, lr_multiway_result *result);

/** Where a multiway registration placed one scan. */
typedef struct lr_multiway_scan {
    /** Set to sizeof(lr_multiway_scan) before the call. */
    uint64_t size;
    /** 4x4: maps the scan's points into the frame of its group's first scan. */
    double T_group_scan[16];
    /** It is in the largest group, and not alone there unless it is the only scan. */
    lr_bool trusted;
    /** The number of its group, from 0 for the largest. */
    int32_t group;
    /** The number of pairs that hold it. With 1, no other pair confirms its pose. */
    int64_t edges;
} lr_multiway_scan;

/** Describes a scan, by its number. LR_ERROR_STATE unless lr_multiway_solve() has succeeded since
 *  the last scan was added. */
LR_API lr_status lr_multiway_get_scan(const lr_multiway *multiway, size_t index,
                                      lr_multiway_scan *scan);

/* ---- Odometry ----------------------------------------------------------------------------- */

/** Follows a sensor from scan to scan, against a local map of bounded size. "Sensor" stands for the
 *  frame that the scans are given in, and the world is that frame at the first scan. */
typedef struct lr_odometry lr_odometry;

/** Settings of an odometry. The defaults suit rooms and streets, with 16 beams or more. */
typedef struct lr_odometry_params {
    /** Set by lr_odometry_params_init(). */
    uint64_t size;
    /** The side of a voxel, in metres; 0 = automatic, following the size of the scene. Larger is
     *  faster and less exact. Default 0. */
    double voxel_size;
    /** Nearer points are left out, in metres. It can cut out the vehicle. Default 0. */
    double min_range;
    /** Farther points are left out, in metres. Default infinity. */
    double max_range;
    /** The usual time from one scan to the next, in seconds, up to 3600; 0 = automatic: from the
     *  times of the scans or of their points, else 0.1. Default 0. */
    double scan_period;
    /** The instant of each sweep that the pose is given for, from 0, the earliest point's, to 1,
     *  the latest's. Default 0. */
    double instant;
    /** With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360 either
     *  way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0. */
    double start_azimuth_deg;
    /** The side of the global map's voxels, in metres; 0 = automatic: half the first scan's.
     *  Default 0. */
    double map_voxel_size;
    /** Undo the motion during each sweep whose points are timed. Turn it off for scans that are
     *  deskewed already but still have their times. Default true. */
    lr_bool deskew;
    /** What says when each point was measured. Default field. */
    lr_timing timing;
    /** The unit of the field. Default auto. */
    lr_time_unit time_unit;
    /** Search the local map for a scan that does not fit where it was expected. That takes several
     *  times as long as a usual scan. Default true. */
    lr_bool search;
    /** The most points of the local map, up to 1e9; 0 = automatic. It forgets those seen longest
     *  ago, but always holds one scan. More drifts less and is slower. Default 0. */
    int32_t max_local_points;
    /** Also merge the whole drive into one map, for lr_odometry_get_map(). Default false. */
    lr_bool keep_map;
    /** The most points of the global map, from 1000 to 1e9. Its voxels double in size whenever it
     *  would have more. A point takes up to 200 bytes. Default 4000000. */
    int32_t max_map_points;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Raises every point's elevation, as seen from the cloud's viewpoint, by so many degrees, up
     *  to 10 either way. It corrects a sensor whose beams all point too high or too low. KITTI's
     *  needs 0.205. Default 0. */
    double elevation_offset_deg;
    /** Turn the world so that its z axis points up, once an IMU has shown gravity. Default false.
     */
    lr_bool level;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_odometry_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_odometry_params_init(lr_odometry_params *params, size_t size);

/** A set of things that are wrong with an IMU. */
typedef uint32_t lr_imu_doubt_flags;
enum lr_imu_doubt_flags_values {
    /** The readings do not cover the scan: they have a gap, lag behind or are on another clock, or
     *  the scan has no time. */
    LR_IMU_DOUBT_SILENT = 1,
    /** An axis is at the end of its range. */
    LR_IMU_DOUBT_SATURATED = 2,
    /** Readings were left out because they are not finite, or absurdly large. */
    LR_IMU_DOUBT_INVALID = 4,
    /** Readings were left out because their times step back. */
    LR_IMU_DOUBT_OUT_OF_ORDER = 8,
    /** The readings contradict the scans, or did so a short time ago. */
    LR_IMU_DOUBT_CONTRADICTION = 16,
    /** The gyroscope fits the scans far better with another rotation than the mount's. */
    LR_IMU_DOUBT_WRONG_MOUNT = 32,
    /** The gyroscope's axes are left-handed: two are swapped, or one has the wrong sign. */
    LR_IMU_DOUBT_MIRRORED = 64,
    /** No mount was given, and the motion has not shown its rotation yet. */
    LR_IMU_DOUBT_UNKNOWN_MOUNT = 128
};

/** Where a scan was taken, and how far to believe that. */
typedef struct lr_odometry_result {
    /** Set to sizeof(lr_odometry_result) before the call. */
    uint64_t size;
    /** 4x4: maps the scan's points, once deskewed, into the world. With any doubt but weak
     *  directions, it is a doubtful fit, or only what the motion model or the prior expected. */
    double T_world_sensor[16];
    /** The scan agrees with the local map, which determines every degree of freedom. */
    lr_bool trusted;
    /** Why it is not trusted; none if it is. */
    lr_doubt_flags doubts;
    /** The number of scans that were added before it. */
    int64_t index;
    /** When the sensor had that pose, in seconds: the scan's time, moved to `instant` by the
     *  points' times. NaN if unknown. */
    double time;
    /** The sensor's velocity along its own axes, in metres a second; 0 at the first scan. */
    double velocity[3];
    /** How fast it turns about its own axes, in radians a second. */
    double angular_velocity[3];
    /** 6x6: the covariance of the sensor's x, y, z and of rx, ry, rz about it, in the world's axes.
     *  It is that of the step from the scan before, without the drift so far, and large and finite
     *  for what is not determined. */
    double covariance[36];
    /** 6x6: the first `weak_direction_count` rows are unit motions, in the order and frame of
     *  `covariance`, that the scene does not determine. The expected motion is kept along them. */
    double weak_directions[36];
    /** The number of rows in `weak_directions`. */
    int64_t weak_direction_count;
    /** The share of the scan's voxels with a point of the local map nearby. */
    double overlap;
    /** Their root mean squared distance from those points, in metres. */
    double rmse;
    /** As in a registration's result: from 0 to 1, and the verdict rests on it. */
    double agreement;
    /** The number of steps that led to the pose. */
    int32_t iterations;
    /** The points were timed, and the motion during the sweep was undone. */
    lr_bool deskewed;
    /** The scan was far from where it was expected, and the search found it. */
    lr_bool recovered;
    /** Three scans in a row fitted each other but not the local map, and have replaced it. Later
     *  poses are tied to earlier ones only by the motion model or the prior. */
    lr_bool restarted;
    /** The side of the scan's voxels, in metres. */
    double voxel_size;
    /** The scan period in use, in seconds. */
    double scan_period;
    /** The side of the global map's voxels, in metres; 0 if there is none. */
    double map_voxel_size;
    /** The number of the scan's voxels. */
    int64_t points;
    /** The number of its points that were ignored as no measurements. */
    int64_t ignored;
    /** The number of points in the local map. */
    int64_t local_points;
    /** The time that preparing the scan took, in seconds. */
    double time_prepare;
    /** The time that finding and judging its pose took, in seconds. */
    double time_track;
    /** The time that keeping the maps took, in seconds. */
    double time_map;
    /** The change of `T_odometry_sensor` since the scan before went into the pose. */
    lr_bool prior_used;
    /** `T_odometry_sensor` contradicts the scans, and was left out. It is used again once it has
     *  agreed with several scans in a row. */
    lr_bool prior_rejected;
    /** The IMU's readings went into the pose and the velocities. */
    lr_bool imu_used;
    /** What is wrong with the IMU. It does not change `trusted`, since the LiDAR can go on alone.
     */
    lr_imu_doubt_flags imu_doubts;
    /** The direction of gravity in the sensor's axes, as a unit vector; 0 unless an IMU shows it.
     */
    double gravity[3];
} lr_odometry_result;

/** What an odometry has learned of its IMU. */
typedef struct lr_imu_calibration {
    /** Set to sizeof(lr_imu_calibration) before the call. */
    uint64_t size;
    /** 4x4: the IMU's mount. One that was given is refined; if the scans contradict it, this is the
     *  rotation that they show. */
    double T_sensor_imu[16];
    /** The standard deviations of its x, y, z, in metres, and of turns about the sensor's axes, in
     *  radians. What the motion has not shown keeps 0.5 m, or up to pi. */
    double mount_deviation[6];
    /** How far the IMU's clock is ahead of the scans', in seconds. Up to 0.05 either way is found.
     */
    double clock_offset;
    /** Its standard deviation, in seconds; about 0.03 until the motion has shown it. */
    double clock_offset_deviation;
    /** What the gyroscope reads too much, along its own axes, in radians a second. */
    double gyroscope_bias[3];
    /** The same for the accelerometer, in metres a second squared. */
    double accelerometer_bias[3];
    /** The mount's rotation is known well enough to use the IMU. */
    lr_bool determined;
    /** The accelerations were recognised as being in g. */
    lr_bool in_g;
} lr_imu_calibration;

/** Makes an odometry that has seen no scan, and starts its threads. */
LR_API lr_status lr_odometry_create(const lr_odometry_params *params, lr_odometry **odometry);

/** Stops the threads and frees the odometry. */
LR_API void lr_odometry_destroy(lr_odometry *odometry);

/** Reports the progress of later calls to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_odometry_set_progress(lr_odometry *odometry, const lr_progress *progress);

/** Finds the pose of the drive's next scan. The cloud is not needed afterwards.
 *
 *  `time` is the scan's, in seconds, or NaN if unknown. One that does not advance counts as one
 *  scan period. `T_odometry_sensor` is where wheels or an IMU put the sensor, in any fixed frame,
 *  or NULL. Its change from the scan before replaces the motion model, and is a term of the fit,
 *  weighted by how well it has agreed with the scans.
 *
 *  A scan that does not fit, even an empty one, is not an error: read `trusted`. It stays out of
 *  the maps, unless its fit is merely doubtful. `result` may be NULL. After a failure the scan does
 *  not count, and may be added again. */
LR_API lr_status lr_odometry_add(lr_odometry *odometry, const lr_cloud *cloud, double time,
                                 const double T_odometry_sensor[16], lr_odometry_result *result);

/** Adds a reading of an IMU, in its own axes: the specific force, in metres a second squared or in
 *  g, and the rate of turn, in radians a second. `time` is in seconds, on the scans' clock to
 *  within 0.05. Add the readings up to the end of a scan's sweep, or any further, before that scan.
 *  Up to 500000 can wait. A bad reading is not an error: read the next result's `imu_doubts`. */
LR_API lr_status lr_odometry_add_imu(lr_odometry *odometry, double time,
                                     const double acceleration[3],
                                     const double angular_velocity[3]);

/** Sets the IMU's pose in the frame of the scans. With NULL, as at first, it is estimated from the
 *  motion, and the IMU is used only once that has shown the rotation. */
LR_API lr_status lr_odometry_set_imu_mount(lr_odometry *odometry, const double T_sensor_imu[16]);

/** Gives the IMU's mount, clock offset and biases as they are estimated so far. */
LR_API lr_status lr_odometry_get_imu_calibration(const lr_odometry *odometry,
                                                 lr_imu_calibration *calibration);

/** The pose at a `time` from 1 s before the latest scan to 10 s after it, such as a reading's. It
 *  follows the IMU if that scan used it and the readings reach that far, and else the scan's
 *  velocity. */
LR_API lr_status lr_odometry_get_pose_at(const lr_odometry *odometry, double time,
                                         double T_world_sensor[16]);

/** Forgets the drive, its maps and the IMU's readings, but not a mount that was set. The next scan
 *  will have this pose, or the identity if NULL. */
LR_API lr_status lr_odometry_reset(lr_odometry *odometry, const double T_world_sensor[16]);

/** Fills `out` with the points of the local map, in the world. On failure it may be left empty. */
LR_API lr_status lr_odometry_get_local_map(const lr_odometry *odometry, lr_cloud *out);

/** The same for the global map, which needs `keep_map`: the centroid of each voxel, with the mean
 *  `intensity` if the scans have that field. */
LR_API lr_status lr_odometry_get_map(const lr_odometry *odometry, lr_cloud *out);

/* ---- Mapping ------------------------------------------------------------------------------ */

/** Maps drives in 3D: it follows each with an odometry, cuts it into submaps, closes loops, and
 *  joins drives that saw the same places. The world is the first drive's. Scans are numbered
 *  through all drives. Memory grows with the area that was seen, and by about 100 bytes a scan. */
typedef struct lr_mapper lr_mapper;

/** Settings of a mapper, besides those of its odometry. */
typedef struct lr_mapper_params {
    /** Set by lr_mapper_params_init(). */
    uint64_t size;
    /** Recognise places that were seen before, correct the drift since, and join drives. Default
     *  true. */
    lr_bool close_loops;
    /** Leave out of the map what other scans saw through, such as the trails of moving cars. It
     *  takes longer, and thins foliage a little. Default false. */
    lr_bool remove_moving;
    /** Make the map of all points, with their mean `intensity`, and not of the odometry's voxels.
     *  It takes about twice as long, and suits a small `map_voxel_size`. Default false. */
    lr_bool dense;
    /** Keep the points of a submap even if earlier ones show nearly all that it saw. Memory then
     *  grows with the way driven. Default false. */
    lr_bool keep_revisits;
} lr_mapper_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_mapper_params_init(lr_mapper_params *params, size_t size);

/** What a mapper holds. */
typedef struct lr_mapper_summary {
    /** Set to sizeof(lr_mapper_summary) before the call. */
    uint64_t size;
    /** The number of scans, of all drives. */
    int64_t scans;
    /** The number of drives that have scans. */
    int64_t drives;
    /** The number of submaps. */
    int64_t submaps;
    /** The number of points that the finished ones hold. */
    int64_t points;
    /** The number of loops that are closed, within drives and between them. */
    int64_t loops;
} lr_mapper_summary;

/** One of a mapper's drives. */
typedef struct lr_mapper_drive {
    /** Set to sizeof(lr_mapper_drive) before the call. */
    uint64_t size;
    /** The number of its first scan. */
    int64_t first_scan;
    /** How many scans it has. */
    int64_t scans;
    /** The first drive that loops join it to, or else itself. Its poses are in that drive's world,
     *  so only those of group 0 are in the map's. */
    int64_t group;
} lr_mapper_drive;

/** A loop closure: a registration of two submaps, given for a scan of each. */
typedef struct lr_mapper_loop {
    /** Set to sizeof(lr_mapper_loop) before the call. */
    uint64_t size;
    /** The number of the earlier scan. */
    int64_t target;
    /** The number of the later scan. */
    int64_t source;
    /** 4x4: the later scan's pose in the frame of the earlier, as it was measured. */
    double T_target_source[16];
} lr_mapper_loop;

/** Makes a mapper with no scans, and starts its threads. Of the `odometry`'s settings, `threads` is
 *  the whole mapper's, `map_voxel_size` and `max_map_points` are those of its map, and `keep_map`
 *  has no effect. */
LR_API lr_status lr_mapper_create(const lr_mapper_params *params,
                                  const lr_odometry_params *odometry, lr_mapper **mapper);

/** Stops the threads and frees the mapper. */
LR_API void lr_mapper_destroy(lr_mapper *mapper);

/** Reports the progress of later calls to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_mapper_set_progress(lr_mapper *mapper, const lr_progress *progress);

/** As lr_odometry_add(). The pose is in the world as far as that is known now, so it jumps when a
 *  loop is closed. `time_map` includes the time for submaps and loops. After a failure the scan
 *  does not count, and may be added again. */
LR_API lr_status lr_mapper_add(lr_mapper *mapper, const lr_cloud *cloud, double time,
                               const double T_odometry_sensor[16], lr_odometry_result *result);

/** As lr_odometry_add_imu(), for the present drive. */
LR_API lr_status lr_mapper_add_imu(lr_mapper *mapper, double time, const double acceleration[3],
                                   const double angular_velocity[3]);

/** As lr_odometry_set_imu_mount(). It holds for later drives too. */
LR_API lr_status lr_mapper_set_imu_mount(lr_mapper *mapper, const double T_sensor_imu[16]);

/** As lr_odometry_get_imu_calibration(), for the present drive. */
LR_API lr_status lr_mapper_get_imu_calibration(const lr_mapper *mapper,
                                               lr_imu_calibration *calibration);

/** Ends the present drive, and forgets the IMU's readings. The next scan starts another drive,
 *  which may be anywhere. */
LR_API lr_status lr_mapper_end_drive(lr_mapper *mapper);

/** Closes the loops of the latest scans and of loaded maps, judges all loops anew, and adjusts all
 *  poses. Call it after the last scan; more may be added all the same. After a failure it may be
 *  called again. */
LR_API lr_status lr_mapper_optimize(lr_mapper *mapper);

/** Counts what the mapper holds. */
LR_API lr_status lr_mapper_get_summary(const lr_mapper *mapper, lr_mapper_summary *summary);

/** Describes the drive with this number, from 0. */
LR_API lr_status lr_mapper_get_drive(const lr_mapper *mapper, size_t index, lr_mapper_drive *drive);

/** Describes the loop with this number, from 0. */
LR_API lr_status lr_mapper_get_loop(const lr_mapper *mapper, size_t index, lr_mapper_loop *loop);

/** Writes T_world_sensor, 16 values a scan, and the time, NaN if unknown, for `count` scans from
 *  `first` on, with all corrections so far. Either array may be NULL. */
LR_API lr_status lr_mapper_get_poses(const lr_mapper *mapper, size_t first, size_t count,
                                     double *T_world_sensor, double *times);

/** Fills `out` with the submaps of group 0, merged in the world: a point a voxel. On failure it may
 *  be left empty. */
LR_API lr_status lr_mapper_get_map(lr_mapper *mapper, lr_cloud *out);

/** Writes a stored map into the folder `path`, which must be new, empty, or a stored map. It
 *  appears whole or not at all, and an old one survives a failure or a kill. No pose changes. */
LR_API lr_status lr_mapper_save(lr_mapper *mapper, const char *path);

/** Ends the present drive, and adds the drives of a stored map with their poses unchanged. Later
 *  scans extend the map, and lr_mapper_optimize() joins it to the drives before it. After a failure
 *  nothing has been added. */
LR_API lr_status lr_mapper_load(lr_mapper *mapper, const char *path);

/* ---- Mapping in the plane ----------------------------------------------------------------- */

/** Tracks a planar scanner through a building, and closes the loops that it drives. The world's
 *  frame is that of the first scan. Memory grows with the way driven, and by 32 bytes a scan. */
typedef struct lr_mapper_2d lr_mapper_2d;

/** Settings of a mapper. */
typedef struct lr_mapper_2d_params {
    /** Set by lr_mapper_2d_params_init(). */
    uint64_t size;
    /** The spacing of the points that are matched, in metres; 0 = automatic. All tolerances follow
     *  it. Larger is faster and less exact. Default 0. */
    double voxel_size;
    /** Nearer returns are ignored, in metres. It can cut out the robot. Default 0. */
    double min_range;
    /** Returns from farther away are ignored, in metres, as are those beyond 100 times a scan's
     *  median range. A range that the scanner writes for no return is recognised once it has
     *  made an arc of 12 degrees. Default infinity. */
    double max_range;
    /** Undo the motion during each sweep whose points have times, as lr_deskew() finds them. The
     *  pose is then that of the earliest point. Default true. */
    lr_bool deskew;
    /** Recognise places that were seen before, and correct the drift since. Default true. */
    lr_bool close_loops;
    /** Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1. */
    int32_t threads;
    /** Unused; keep it 0. */
    int32_t reserved;
} lr_mapper_2d_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_mapper_2d_params_init(lr_mapper_2d_params *params, size_t size);

/** Where a scan was taken, and how far to believe that. */
typedef struct lr_mapper_2d_result {
    /** Set to sizeof(lr_mapper_2d_result) before the call. */
    uint64_t size;
    /** 4x4: maps the scan's points into the world, as far as is known now. It jumps when a loop is
     *  closed. */
    double T_world_sensor[16];
    /** The scan agrees with the map around it, and they determine its pose. */
    lr_bool trusted;
    /** Why it is not trusted; none if it is. */
    lr_doubt_flags doubts;
    /** The number of scans that were added before it. */
    int64_t index;
    /** The share of the prepared points that lie on that map. */
    double overlap;
    /** Their root mean squared distance from it, in metres. */
    double rmse;
    /** 3x3: the covariance of the scanner's x, y and yaw against that map, in the world's axes. It
     *  is large and finite along a weak direction. */
    double covariance[9];
    /** 3x3: the first `weak_direction_count` rows are unit motions, in the order and frame of
     *  `covariance`, that the scan does not determine. The prediction is kept along them. */
    double weak_directions[9];
    /** The number of rows in `weak_directions`. */
    int64_t weak_direction_count;
    /** The spacing of the prepared points, in metres; 0 until a scan has returns. */
    double voxel_size;
    /** The number of prepared points. */
    int64_t points;
    /** The number of points that were ignored as no measurements, or as out of range. */
    int64_t ignored;
    /** The number of scans so far that the map is made of. */
    int64_t keyframes;
    /** The number of matches so far with places that were seen before. */
    int64_t loop_closures;
    /** The time that finding the pose took, in seconds. */
    double time_track;
    /** The time that closing loops took, in seconds. */
    double time_loops;
    /** The change of `T_odometry_sensor` since the scan before went into the pose. */
    lr_bool prior_used;
    /** `T_odometry_sensor` jumped or contradicts the scans, and was left out. It is used again once
     *  it has agreed with them for some way. */
    lr_bool prior_rejected;
} lr_mapper_2d_result;

/** Makes a mapper with no scans yet, and starts its threads. */
LR_API lr_status lr_mapper_2d_create(const lr_mapper_2d_params *params, lr_mapper_2d **mapper);

/** Stops the threads and frees the mapper. */
LR_API void lr_mapper_2d_destroy(lr_mapper_2d *mapper);

/** Reports the progress of later calls to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_mapper_2d_set_progress(lr_mapper_2d *mapper, const lr_progress *progress);

/** Adds the next scan, whose points lie in a level plane and were seen from its viewpoint.
 *
 *  `time` is the scan's, in seconds, or NaN if unknown. Times that step back or come in bursts
 *  do no harm. `T_odometry_sensor` is where wheel odometry puts the scan's frame, or NULL. Only its
 *  changes in x, y and yaw count.
 *
 *  A scan that does not fit, even an empty one, is not an error: read `trusted`. `result` may be
 *  NULL. After a failure the scan does not count, and may be added again. */
LR_API lr_status lr_mapper_2d_add(lr_mapper_2d *mapper, const lr_cloud *cloud, double time,
                                  const double T_odometry_sensor[16], lr_mapper_2d_result *result);

/** Matches all passes through each place with each other, and adjusts all poses, which sharpens the
 *  walls. Call it after the last scan; more may be added all the same. */
LR_API lr_status lr_mapper_2d_optimize(lr_mapper_2d *mapper);

/** The number of scans that have been added. */
LR_API size_t lr_mapper_2d_scan_count(const lr_mapper_2d *mapper);

/** Writes T_world_sensor, 16 values a scan, for `count` scans from `first` on, with all corrections
 *  so far. */
LR_API lr_status lr_mapper_2d_get_poses(const lr_mapper_2d *mapper, size_t first, size_t count,
                                        double *T_world_sensor);

/** A floor plan: square cells along the world's axes, each free, occupied or unknown. */
typedef struct lr_occupancy_grid lr_occupancy_grid;

/** Settings for drawing a floor plan. */
typedef struct lr_occupancy_grid_params {
    /** Set by lr_occupancy_grid_params_init(). */
    uint64_t size;
    /** The side of a cell, in metres; 0 = automatic, which is 0.05 in most buildings. A grid has at
     *  most 2^27 cells. Default 0. */
    double cell_size;
    /** A cell is occupied if at least this share of the keyframes that saw it had a return in it,
     *  from 0 to 1. Larger removes more of what moved, and of thin things. Default 0.25. */
    double occupied_share;
} lr_occupancy_grid_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_occupancy_grid_params_init(lr_occupancy_grid_params *params, size_t size);

/** Draws a mapper's keyframes at their present poses. With none, the grid is one unknown cell.
 *  `progress` may be NULL. */
LR_API lr_status lr_occupancy_grid_create(const lr_mapper_2d *mapper,
                                          const lr_occupancy_grid_params *params,
                                          const lr_progress *progress, lr_occupancy_grid **grid);

/** Reads a map of the ROS map_server: its YAML file, and the PGM image that this names. A cell
 *  between the file's two thresholds is unknown. The origin's yaw must be 0. */
LR_API lr_status lr_occupancy_grid_read(const char *path, lr_occupancy_grid **grid);

/** Frees a grid. */
LR_API void lr_occupancy_grid_destroy(lr_occupancy_grid *grid);

/** Where a grid lies. */
typedef struct lr_occupancy_grid_layout {
    /** Set to sizeof(lr_occupancy_grid_layout) before the call. */
    uint64_t size;
    /** The number of cells along x. */
    int64_t width;
    /** The number of cells along y. */
    int64_t height;
    /** The side of a cell, in metres. */
    double cell_size;
    /** The least x and y of the first cell, in metres. */
    double origin[2];
} lr_occupancy_grid_layout;

/** Tells the grid's size and place. */
LR_API lr_status lr_occupancy_grid_get_layout(const lr_occupancy_grid *grid,
                                              lr_occupancy_grid_layout *layout);

/** The cells as in a ROS OccupancyGrid: `height` rows of `width`, by rising y and x. A cell is 0 if
 *  free, 100 if occupied and -1 if unknown. */
LR_API const int8_t *lr_occupancy_grid_cells(const lr_occupancy_grid *grid);

/** Writes a map for the ROS map_server: `path`, which ends in .yaml, and the image beside it, which
 *  ends in .pgm instead. Each file appears whole or not at all. */
LR_API lr_status lr_occupancy_grid_write(const lr_occupancy_grid *grid, const char *path);

/* ---- Localisation ------------------------------------------------------------------------- */

/** Finds a sensor in a map that was made before, and tracks it there. The map does not change. */
typedef struct lr_localizer lr_localizer;

/** How far a localizer has come. */
typedef int32_t lr_localizer_state;
enum lr_localizer_state_values {
    /** No place in the map has fitted yet. */
    LR_LOCALIZER_STATE_SEARCHING = 0,
    /** A place fits, but too little has been seen of it, or another fits about as well. */
    LR_LOCALIZER_STATE_CONFIRMING = 1,
    /** The place is confirmed, and each scan is registered to the map. */
    LR_LOCALIZER_STATE_TRACKING = 2,
    /** The sensor has left the map, or was carried off, and no place fits. The search goes on. */
    LR_LOCALIZER_STATE_LOST = 3
};

/** Where in the map a scan was taken, and how far to believe that. */
typedef struct lr_localizer_result {
    /** Set to sizeof(lr_localizer_result) before the call. */
    uint64_t size;
    /** 4x4: maps the scan's points, once deskewed, into the map. Unless it is trusted, it is the
     *  likeliest place, or where the odometry has led from the last place or from the guess. */
    double T_map_sensor[16];
    /** The place is confirmed, and the scan agrees with the map, which determines its pose. */
    lr_bool trusted;
    /** Why it is not trusted; none if it is. A place that only awaits more scans has not
     *  converged. */
    lr_doubt_flags doubts;
    /** How far the localizer has come. */
    lr_localizer_state state;
    /** The number of places that the latest search left in question; 1 while tracking. */
    int32_t candidates;
    /** The number of scans that were added since the start, or since the latest reset. */
    int64_t index;
    /** When the sensor had that pose, in seconds; NaN if unknown. */
    double time;
    /** 4x4: the pose by the odometry, whose world is the frame of the first scan. It drifts, but
     *  does not jump when a place is found. */
    double T_world_sensor[16];
    /** 6x6: the covariance of the sensor's x, y, z and of rx, ry, rz about it, in the map's axes,
     *  without the map's own error. It is large and finite for what is not determined, and for
     *  all until the place is confirmed. In a floor plan, z, rx and ry are not determined. */
    double covariance[36];
    /** The share of the scan that lies on the map. */
    double overlap;
    /** The same, of the surfaces that face the direction in which it is least. */
    double agreement;
    /** The number of points of the map that the scan was registered to. */
    int64_t map_points;
    /** The time that following the sensor and registering the scan took, in seconds. */
    double time_track;
    /** The time that searching the map took, in seconds. */
    double time_search;
    /** The change of `T_odometry_sensor` since the scan before went into the pose. */
    lr_bool prior_used;
    /** `T_odometry_sensor` contradicts the scans, and was left out. */
    lr_bool prior_rejected;
    /** The IMU's readings went into the pose. */
    lr_bool imu_used;
    /** What is wrong with the IMU. It does not change `trusted`. */
    lr_imu_doubt_flags imu_doubts;
} lr_localizer_result;

/** Makes a localizer for a 3D sensor in any cloud, which it copies. Of the `odometry`'s
 *  settings, `threads` is the whole localizer's, and `level` and those of the global map have no
 *  effect. */
LR_API lr_status lr_localizer_create(const lr_cloud *map, const lr_odometry_params *odometry,
                                     lr_localizer **localizer);

/** Makes a localizer for a planar scanner in a floor plan, which it copies. Of the settings, only
 *  `voxel_size`, the ranges, `deskew` and `threads` apply, as in lr_mapper_2d_params. */
LR_API lr_status lr_localizer_create_2d(const lr_occupancy_grid *map,
                                        const lr_odometry_params *odometry,
                                        lr_localizer **localizer);

/** Makes a localizer in the map at `path`: a stored map's folder, a floor plan's YAML file, a
 *  folder that has either as `map` or `map.yaml`, or a cloud's file. Of a stored map it reads only
 *  the index now, and each submap when the sensor comes near, so the folder must stay. */
LR_API lr_status lr_localizer_open(const char *path, const lr_odometry_params *odometry,
                                   lr_localizer **localizer);

/** Stops the threads and frees the localizer. */
LR_API void lr_localizer_destroy(lr_localizer *localizer);

/** Reports the progress of later calls to a copy of `progress`; NULL ends that. */
LR_API lr_status lr_localizer_set_progress(lr_localizer *localizer, const lr_progress *progress);

/** Finds the pose of the next scan. `time` and `T_odometry_sensor` are as for lr_odometry_add().
 *
 *  A scan that fits nowhere, even an empty one, is not an error: read `trusted`. `result` may be
 *  NULL. After a failure the odometry may have taken the scan, so go on with the next. */
LR_API lr_status lr_localizer_add(lr_localizer *localizer, const lr_cloud *cloud, double time,
                                  const double T_odometry_sensor[16], lr_localizer_result *result);

/** As lr_odometry_add_imu(). A localizer in a floor plan refuses this call and the next two. */
LR_API lr_status lr_localizer_add_imu(lr_localizer *localizer, double time,
                                      const double acceleration[3],
                                      const double angular_velocity[3]);

/** As lr_odometry_set_imu_mount(). */
LR_API lr_status lr_localizer_set_imu_mount(lr_localizer *localizer, const double T_sensor_imu[16]);

/** As lr_odometry_get_imu_calibration(). */
LR_API lr_status lr_localizer_get_imu_calibration(const lr_localizer *localizer,
                                                  lr_imu_calibration *calibration);

/** Forgets the drive, and searches anew. `T_map_sensor` is a rough guess of the next scan's pose,
 *  or NULL. Of several places that fit alike, it chooses one that is much nearer to the guess than
 *  the others. The rest of the map is searched all the same. */
LR_API lr_status lr_localizer_reset(lr_localizer *localizer, const double T_map_sensor[16]);

/** Fills `out` with the points that scans are registered to at present, in the map's frame: the
 *  part near the sensor, or a floor plan's walls. On failure it may be left empty. */
LR_API lr_status lr_localizer_get_local_map(const lr_localizer *localizer, lr_cloud *out);

/* ---- Simulation --------------------------------------------------------------------------- */

/** A wheeled robot that carries a LiDAR through a seeded scene, with true poses. The vehicle's
 *  frame has its origin on the ground between the wheels, x forward and z up. */
typedef struct lr_simulator lr_simulator;

/** What the sensor sees. The floor is at z = 0, and the drive sets off along x. */
typedef int32_t lr_scene;
enum lr_scene_values {
    /** An endless street with buildings, kerbs, parked cars, poles and trees. */
    LR_SCENE_STREET = 0,
    /** A closed room with pillars and obstacles. The drive goes round and round in it. */
    LR_SCENE_ROOM = 1,
    /** A featureless corridor along x, with no end in sight. */
    LR_SCENE_CORRIDOR = 2,
    /** A featureless round tunnel along x with a flat floor, and no end in sight. */
    LR_SCENE_TUNNEL = 3,
    /** An endless corridor along x, with doors and recesses. */
    LR_SCENE_HALLWAY = 4,
    /** A street that runs through a featureless tunnel from x = 100 to x = 400. */
    LR_SCENE_STREET_TUNNEL = 5,
    /** A calibration yard: level ground, and one clear pole beside a straight drive, among
     *  clutter. */
    LR_SCENE_YARD = 6,
    /** The yard without its pole, or anything else that is thin. */
    LR_SCENE_POLELESS_YARD = 7,
    /** The yard with humps and hollows all over, on which the vehicle rocks. */
    LR_SCENE_UNEVEN_YARD = 8,
    /** Nothing, not even a floor, but the shapes that are added. */
    LR_SCENE_EMPTY = 9,
    /** An endless stairwell of identical floors. The drive goes up its flights and round its
     *  landings. */
    LR_SCENE_STAIRWELL = 10,
    /** An endless town of blocks between cambered streets. The drive turns at random, and comes
     *  back to streets in both directions. */
    LR_SCENE_TOWN = 11,
    /** The town with every block the same. */
    LR_SCENE_UNIFORM_TOWN = 12,
    /** Twelve identical rooms along a corridor. The drive visits each in turn. */
    LR_SCENE_OFFICES = 13,
    /** An endless country road along x, with a ditch on each side. */
    LR_SCENE_DITCHES = 14,
    /** An endless country road along x, on an embankment. */
    LR_SCENE_EMBANKMENT = 15,
    /** An endless country road along x, between smooth banks that rise. */
    LR_SCENE_BANKS = 16
};

/** Whose beam pattern to cast. */
typedef int32_t lr_sensor;
enum lr_sensor_values {
    /** Velodyne HDL-64E. */
    LR_SENSOR_HDL64 = 0,
    /** Velodyne HDL-32E. */
    LR_SENSOR_HDL32 = 1,
    /** Velodyne VLP-16. */
    LR_SENSOR_VLP16 = 2,
    /** SICK LMS511: a single line of 1141 beams over 190 degrees. */
    LR_SENSOR_LMS511 = 3,
    /** A single line of 1440 beams all round. */
    LR_SENSOR_PLANAR360 = 4,
    /** A solid-state sensor like Livox's, whose pattern never repeats: 240000 rays a second in a
     *  cone of 70 degrees. A scan holds those of one scan_period, which is at most 0.25. */
    LR_SENSOR_ROSETTE = 5,
    /** Ouster OS1-128: 128 beams over 45 degrees. */
    LR_SENSOR_OS128 = 6
};

/** Settings of a simulation. */
typedef struct lr_simulator_params {
    /** Set by lr_simulator_params_init(). */
    uint64_t size;
    /** What the sensor sees. Default street. */
    lr_scene scene;
    /** Whose beam pattern to cast. Default hdl64. */
    lr_sensor sensor;
    /** Chooses the scene's layout, the drive and the noise. Default 1. */
    uint64_t seed;
    /** The standard deviation of a range, in metres, up to 1. Default 0.02. */
    double range_noise;
    /** The sensor's height above the floor, in metres: from 0.05 up to 3.1 in the room, 2.7 in the
     *  corridor and the hallway, 2.2 in the stairwell and the offices, 6 in either tunnel, else
     *  100. Default 1.73. */
    double sensor_height;
    /** The drive's speed, in metres a second, up to 1000; 0 = automatic: 10 on roads and in
     * tunnels, 8 in towns, 2 in the yards, 0.8 in the offices, 0.7 on stairs, else 1.2. Default 0.
     */
    double speed;
    /** The time from one scan to the next, in seconds, from 1e-6 to 3600, in which the sensor turns
     *  once. It leaves a spinning sensor's beam pattern as it is. Default 0.1. */
    double scan_period;
    /** How far the sensor is ahead of the vehicle's origin, in metres, within 100. Default 0. */
    double sensor_x;
    /** How far the sensor is left of the vehicle's origin, in metres, within 100. Default 0. */
    double sensor_y;
    /** The mount's roll, in degrees, within 360. As in ROS, the rotation of T_vehicle_sensor is
     *  Rz(yaw) Ry(pitch) Rx(roll). Default 0. */
    double sensor_roll_deg;
    /** The mount's pitch, in degrees, within 360. Positive looks down. Default 0. */
    double sensor_pitch_deg;
    /** The mount's yaw, in degrees, within 360. Positive looks left. Default 0. */
    double sensor_yaw_deg;
    /** Scales the vehicle's weaving and rocking, from 0 (none) to 1. Default 1. */
    double sway;
    /** Bends the scene's route into a circle of this radius, in metres: from 1 to 1e6, negative to
     *  the right; 0 = automatic: 3 in the room, else straight. Towns, the offices and the stairwell
     *  take only 0. Default 0. */
    double turn_radius;
    /** How fast the vehicle turns on the spot at a waypoint, in radians a second, from 0.001 to
     *  100. Default 0.5. */
    double turn_rate;
    /** The share of the returns that are lost at random, from 0 to 1. Default 0. */
    double dropout;
    /** The wheel odometry's relative error in distances and turns, up to 0.2. Default 0.01. */
    double odometry_noise;
    /** The vehicle stays where it starts. Default false. */
    lr_bool standing;
    /** Adds the scene's traffic: cars, cyclists or walkers, labelled as moving. Default false. */
    lr_bool moving_objects;
    /** The vehicle and the traffic move on while the sensor turns, which skews a scan. Its points
     *  get the field time. Default false. */
    lr_bool sweep_motion;
    /** Unused; keep it 0. */
    int32_t reserved;
    /** A walker carries the sensor, which bobs and wobbles with each step, as far as `sway` says.
     *  The automatic speed is then at most 1.2. Default false. */
    lr_bool hand_held;
    /** The drive through a town keeps to a square of this many blocks a side, from 1 to 50. Fewer
     *  bring it back to a street sooner. Default 4. */
    int32_t town_blocks;
    /** Swings the sensor to and fro about all its axes, mostly the vertical, at up to this many
     *  degrees a second, up to 1000. The swing builds up over the first 2 seconds. Default 0. */
    double swing_rate_deg;
    /** How a town's streets fall from the middle to the kerbs, in metres a metre, up to 0.06.
     *  Default 0.02. */
    double camber;
    /** The width of a country road, in metres, from 2 to 30; 0 = automatic: from 3 to 8, by the
     *  seed. Default 0. */
    double road_width;
    /** The slope of a country road's ditches or banks, in degrees, from 1 to 60; 0 = automatic:
     *  from 15 to 30, by the seed. Default 0. */
    double slope_deg;
    /** The IMU's readings a second, from 1 to 10000. Default 200. */
    double imu_rate;
    /** Where the IMU is along the sensor's x, in metres, within 100. Default 0. */
    double imu_x;
    /** Where the IMU is along the sensor's y, in metres, within 100. Default 0. */
    double imu_y;
    /** Where the IMU is along the sensor's z, in metres, within 100. Default 0. */
    double imu_z;
    /** The roll of T_sensor_imu, in degrees, within 360, as for the sensor's mount. Default 0. */
    double imu_roll_deg;
    /** The pitch of T_sensor_imu, in degrees, within 360. Default 0. */
    double imu_pitch_deg;
    /** The yaw of T_sensor_imu, in degrees, within 360. Default 0. */
    double imu_yaw_deg;
    /** How far the IMU's clock is ahead of the sensor's, in seconds, within 10. Default 0. */
    double imu_time_offset;
    /** The accelerometer's noise density, in metres a second squared per root hertz, up to 1.
     *  Default 0.002. */
    double accelerometer_noise;
    /** The gyroscope's noise density, in radians a second per root hertz, up to 1. Default 0.0002.
     *  */
    double gyroscope_noise;
    /** The standard deviation of the accelerometer's bias at the start, in metres a second squared,
     *  up to 10. Default 0.05. */
    double accelerometer_bias;
    /** The standard deviation of the gyroscope's bias at the start, in radians a second, up to 1.
     *  Default 0.002. */
    double gyroscope_bias;
    /** How the accelerometer's bias wanders: the standard deviation of its change in one second, up
     *  to 1. Default 0.0003. */
    double accelerometer_random_walk;
    /** How the gyroscope's bias wanders: the standard deviation of its change in one second, up to
     *  1. Default 2e-5. */
    double gyroscope_random_walk;
    /** Each axis of the accelerometer saturates at this, in metres a second squared. Default 160.
     *  */
    double accelerometer_range;
    /** Each axis of the gyroscope saturates at this, in radians a second. Default 35. */
    double gyroscope_range;
} lr_simulator_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_simulator_params_init(lr_simulator_params *params, size_t size);

/** Makes a simulator. Its scans may be taken in any order. */
LR_API lr_status lr_simulator_create(const lr_simulator_params *params, lr_simulator **simulator);

/** Frees a simulator. */
LR_API void lr_simulator_destroy(lr_simulator *simulator);

/** The kind of a shape that is added to a scene. */
typedef int32_t lr_shape;
enum lr_shape_values {
    /** A box. */
    LR_SHAPE_BOX = 0,
    /** A cylinder along its own z, with flat ends. */
    LR_SHAPE_CYLINDER = 1,
    /** An endless plane across its own z, seen from both sides. */
    LR_SHAPE_PLANE = 2
};

/** A shape to add to a scene. */
typedef struct lr_shape_params {
    /** Set by lr_shape_params_init(). */
    uint64_t size;
    /** Its kind. Default box. */
    lr_shape shape;
    /** The label that its points get, from 0 to 65535. Default 99. */
    int32_t label;
    /** Where its centre is at time 0, in metres, within 1e9. Default (0, 0, 0). */
    double center[3];
    /** Its lengths along its own x, y and z, in metres, from 1e-6 to 1e6. A cylinder's first two
     *  are diameters; a plane ignores them. Default (1, 1, 1). */
    double extent[3];
    /** Its roll, in degrees, within 360, as for the sensor's mount. Default 0. */
    double roll_deg;
    /** Its pitch, in degrees, within 360. Default 0. */
    double pitch_deg;
    /** Its yaw, in degrees, within 360. Default 0. */
    double yaw_deg;
    /** How it moves, in metres a second, within 1000. Default (0, 0, 0). */
    double velocity[3];
    /** The intensity that its points get, from 0 to 1. Default 0.5. */
    double intensity;
} lr_shape_params;

/** Fills in the defaults. `size` is sizeof *params. */
LR_API lr_status lr_shape_params_init(lr_shape_params *params, size_t size);

/** Adds a shape to the scene. Up to 100000 can be added. */
LR_API lr_status lr_simulator_add_shape(lr_simulator *simulator, const lr_shape_params *params);

/** Replaces the scene's route by up to 1e6 waypoints, or restores it if `count` is 0. Each is x, y
 *  and a yaw, which may be NaN for none. The vehicle starts at the first, turns on the spot to face
 *  the next, drives straight there, turns to its yaw, and so on. It stays at the last. */
LR_API lr_status lr_simulator_set_path(lr_simulator *simulator, const double *waypoints,
                                       size_t count);

/** Makes the drive speed up and brake, or restores its steady speed if `count` is 0. Each of up to
 *  1e6 rows is a time, from 0 to 1e9 seconds and rising, and the speed at that time, from 0 to
 *  1000. The speed changes smoothly from row to row, and is steady before the first and after the
 *  last. Turns on the spot and the hand's motion keep pace with it. */
LR_API lr_status lr_simulator_set_speeds(lr_simulator *simulator, const double *speeds,
                                         size_t count);

/** Adds the shapes of a text file (docs/simulation.md), and follows any waypoints and speeds. */
LR_API lr_status lr_simulator_read_scene(lr_simulator *simulator, const char *path);

/** The seconds until the last waypoint is reached; infinity on the scene's own route. */
LR_API double lr_simulator_duration(const lr_simulator *simulator);

/** The sensor's true mount. */
LR_API lr_status lr_simulator_get_mount(const lr_simulator *simulator, double T_vehicle_sensor[16]);

/** The sensor's true pose at the first firing of a scan, which is at `scan` times scan_period.
 *  Scans count from 0. A pose more than 1e9 m from the origin is an error. */
LR_API lr_status lr_simulator_get_pose(const lr_simulator *simulator, int64_t scan,
                                       double T_world_sensor[16]);

/** The sensor's true pose at any `time` from 0 to 1e12 seconds, such as that of a point. */
LR_API lr_status lr_simulator_get_pose_at(const lr_simulator *simulator, double time,
                                          double T_world_sensor[16]);

/** Where wheel odometry puts the sensor at a scan, up to scan 1e6. It is true at scan 0, then
 *  drifts, and knows nothing of the rocking. It is quickest for scans in rising order. */
LR_API lr_status lr_simulator_get_odometry(lr_simulator *simulator, int64_t scan,
                                           double T_odometry_sensor[16]);

/** The IMU's reading number `index`, from 0 to 2^30 - 1. It is taken at `index` / imu_rate seconds,
 *  and its time is that plus imu_time_offset. Gravity is 9.80665. Readings may be taken in any
 *  order. A drive between waypoints has none, since it starts and stops in no time. */
LR_API lr_status lr_simulator_get_imu(const lr_simulator *simulator, int64_t index,
                                      lr_imu_reading *reading);

/** The IMU's true mount. */
LR_API lr_status lr_simulator_get_imu_mount(const lr_simulator *simulator, double T_sensor_imu[16]);

/** Fills `out` with the true boxes of the scene's cars that are within the sensor's range at the
 *  start of a scan, hidden ones too. A point is a box's centre, in the scene's frame. The fields
 *  are length, width, height, yaw (all float64; the front is towards the yaw) and label (uint32).
 *  On failure `out` may be left empty. */
LR_API lr_status lr_simulator_get_cars(lr_simulator *simulator, int64_t scan, lr_cloud *out);

/** Fills `out` with a scan, with the fields intensity (float32, 0 to 1), ring (uint16, 0 the
 *  lowest) and label (uint32, SemanticKITTI's classes). With sweep_motion it also has time
 *  (float32, seconds since the first firing), and each point is in the frame that the sensor has at
 *  that time. The scan starts at `T_world_sensor`, or at the drive's pose if NULL; `scan` chooses
 *  the noise, the traffic and the motion during the sweep all the same. On failure `out` may be
 *  left empty. */
LR_API lr_status lr_simulator_scan(lr_simulator *simulator, int64_t scan,
                                   const double T_world_sensor[16], lr_cloud *out);

#ifdef __cplusplus
}
#endif

#endif
