// Generated from lidarreg.h by `make generate`. Do not edit.

pub const LR_VERSION_MAJOR: u32 = 1;
pub const LR_VERSION_MINOR: u32 = 0;
pub const LR_VERSION_PATCH: u32 = 0;
/// 0 or 1.
pub type lr_bool = i32;
/// How a call ended.
pub type lr_status = i32;
/// The call did its work.
pub const LR_OK: lr_status = 0;
/// An argument or a parameter is NULL, out of range or of no use, such as an empty cloud.
pub const LR_ERROR_ARGUMENT: lr_status = 1;
/// Memory or a thread could not be had.
pub const LR_ERROR_MEMORY: lr_status = 2;
/// A file could not be opened, read or written.
pub const LR_ERROR_IO: lr_status = 3;
/// A file is damaged, or of an unknown format.
pub const LR_ERROR_FORMAT: lr_status = 4;
/// This build or this CPU lacks what was asked for.
pub const LR_ERROR_UNSUPPORTED: lr_status = 5;
/// The handle is not ready for this call.
pub const LR_ERROR_STATE: lr_status = 6;
/// The progress callback asked to stop.
pub const LR_ERROR_CANCELLED: lr_status = 7;
extern "C" {
    /// The cause of this thread's latest failed call. Never NULL; valid until the next failure.
    pub fn lr_last_error() -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// What this thread's latest reading or writing of a cloud file, a transform or a trajectory had to
    ///  assume or to leave out, a line each. Never NULL, and empty if nothing; valid until the next such
    ///  call.
    pub fn lr_last_warnings() -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The version of the loaded library, as "major.minor.patch". Like every name and text that no
    ///  handle owns, it is a constant.
    pub fn lr_version() -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// Names the kernels in use: "portable", "neon", "avx2" or "avx512". The best that the CPU has is
    ///  taken, unless the environment variable LIDARREG_SIMD names another.
    pub fn lr_simd_name(name: *mut *const ::std::os::raw::c_char) -> lr_status;
}
/// Told the stage of long work and the share of that stage that is done, from 0 to 1. It runs on
///  the calling thread and must not use the handle at work. Return non-zero to cancel.
pub type lr_progress_fn = ::std::option::Option<
    unsafe extern "C" fn(
        user: *mut ::std::os::raw::c_void,
        stage: *const ::std::os::raw::c_char,
        done: f64,
    ) -> i32,
>;
/// A progress callback with its argument. This struct never grows.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_progress {
    /// The function to call.
    pub report: lr_progress_fn,
    /// Passed to it unchanged.
    pub user: *mut ::std::os::raw::c_void,
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_cloud {
    _unused: [u8; 0],
}
/// The type of a coordinate or of a field's values.
pub type lr_type = i32;
/// int8_t.
pub const LR_TYPE_INT8: lr_type = 1;
/// uint8_t.
pub const LR_TYPE_UINT8: lr_type = 2;
/// int16_t.
pub const LR_TYPE_INT16: lr_type = 3;
/// uint16_t.
pub const LR_TYPE_UINT16: lr_type = 4;
/// int32_t.
pub const LR_TYPE_INT32: lr_type = 5;
/// uint32_t.
pub const LR_TYPE_UINT32: lr_type = 6;
/// int64_t.
pub const LR_TYPE_INT64: lr_type = 7;
/// uint64_t.
pub const LR_TYPE_UINT64: lr_type = 8;
/// float.
pub const LR_TYPE_FLOAT32: lr_type = 9;
/// double.
pub const LR_TYPE_FLOAT64: lr_type = 10;
extern "C" {
    /// Makes an empty cloud. Refilling one cloud scan after scan reuses its memory.
    pub fn lr_cloud_create(cloud: *mut *mut lr_cloud) -> lr_status;
}
extern "C" {
    /// Frees a cloud.
    pub fn lr_cloud_destroy(cloud: *mut lr_cloud);
}
extern "C" {
    /// Replaces the cloud by a copy of `count` points, with no fields and the identity as viewpoint.
    ///  Each point is x, y, z of `type`, float32 or float64, at any alignment. `stride` is the bytes
    ///  from one point to the next, or 0 if they are packed. A cloud holds up to 2^31 - 64 points.
    pub fn lr_cloud_set_points(
        cloud: *mut lr_cloud,
        xyz: *const ::std::os::raw::c_void,
        type_: lr_type,
        count: usize,
        stride: usize,
    ) -> lr_status;
}
extern "C" {
    /// As lr_cloud_set_points(), without the copy. The buffer must stay alive and unchanged for as
    ///  long as the cloud is used with these points. The library never writes to it.
    pub fn lr_cloud_borrow_points(
        cloud: *mut lr_cloud,
        xyz: *const ::std::os::raw::c_void,
        type_: lr_type,
        count: usize,
        stride: usize,
    ) -> lr_status;
}
extern "C" {
    /// The number of points, usable or not.
    pub fn lr_cloud_size(cloud: *const lr_cloud) -> usize;
}
extern "C" {
    /// The type that the coordinates are kept in: float32 or float64.
    pub fn lr_cloud_point_type(cloud: *const lr_cloud) -> lr_type;
}
extern "C" {
    /// Copies all points to `xyz` as `type`, float32 or float64, `stride` bytes apart (0: packed).
    pub fn lr_cloud_get_points(
        cloud: *const lr_cloud,
        xyz: *mut ::std::os::raw::c_void,
        type_: lr_type,
        stride: usize,
    ) -> lr_status;
}
extern "C" {
    /// Adds a field, or replaces the one of that name, by copying `width` values of `type` for each
    ///  point, `stride` bytes apart (0: packed). A name is 1 to 255 bytes without blanks or control
    ///  characters, and not x, y or z. The usual ones are intensity, ring, time and label.
    pub fn lr_cloud_set_field(
        cloud: *mut lr_cloud,
        name: *const ::std::os::raw::c_char,
        values: *const ::std::os::raw::c_void,
        type_: lr_type,
        width: usize,
        stride: usize,
    ) -> lr_status;
}
extern "C" {
    /// The number of fields besides the coordinates.
    pub fn lr_cloud_field_count(cloud: *const lr_cloud) -> usize;
}
extern "C" {
    /// The index of the field of that name, or -1.
    pub fn lr_cloud_find_field(cloud: *const lr_cloud, name: *const ::std::os::raw::c_char) -> i64;
}
extern "C" {
    /// A field's name.
    pub fn lr_cloud_field_name(
        cloud: *const lr_cloud,
        field: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The type of a field's values.
    pub fn lr_cloud_field_type(cloud: *const lr_cloud, field: usize) -> lr_type;
}
extern "C" {
    /// The number of values that a field has for each point.
    pub fn lr_cloud_field_width(cloud: *const lr_cloud, field: usize) -> usize;
}
extern "C" {
    /// A field's values: packed, aligned, in the order of the points.
    pub fn lr_cloud_field_values(
        cloud: *const lr_cloud,
        field: usize,
    ) -> *const ::std::os::raw::c_void;
}
extern "C" {
    /// Says that the points form an image of this many rows, which divides their number. Files keep
    ///  that, and filters drop it.
    pub fn lr_cloud_set_rows(cloud: *mut lr_cloud, rows: usize) -> lr_status;
}
extern "C" {
    /// The rows of an organised cloud; 1 for any other.
    pub fn lr_cloud_rows(cloud: *const lr_cloud) -> usize;
}
extern "C" {
    /// Says where the sensor was, in the cloud's frame. The points do not move.
    pub fn lr_cloud_set_viewpoint(cloud: *mut lr_cloud, T_cloud_sensor: *const f64) -> lr_status;
}
extern "C" {
    /// Where the sensor was, in the cloud's frame; the identity unless read or set.
    pub fn lr_cloud_get_viewpoint(cloud: *const lr_cloud, T_cloud_sensor: *mut f64) -> lr_status;
}
extern "C" {
    /// Sets a text that describes the whole cloud, or removes it if `value` is NULL. A key is 1 to 255
    ///  bytes, and all keys and values together are up to 1 MiB. Filters and transforms keep them, and
    ///  new points drop them. A LAS file brings and takes "crs", its coordinate reference system as WKT,
    ///  and the others that the manual's page on formats lists.
    pub fn lr_cloud_set_metadata(
        cloud: *mut lr_cloud,
        key: *const ::std::os::raw::c_char,
        value: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
extern "C" {
    /// The text under that key, or NULL.
    pub fn lr_cloud_metadata(
        cloud: *const lr_cloud,
        key: *const ::std::os::raw::c_char,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// Each key of the metadata in turn; NULL past the last.
    pub fn lr_cloud_metadata_key(
        cloud: *const lr_cloud,
        index: usize,
    ) -> *const ::std::os::raw::c_char;
}
/// What a cloud holds. Bounds and centroid are NaN when no point is finite.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_cloud_summary {
    /// Set to sizeof(lr_cloud_summary) before the call.
    pub size: u64,
    /// The number of finite points.
    pub points: i64,
    /// The number of points that are not finite, including those that a reader left out.
    pub skipped: i64,
    /// How many of the finite points are repeats at the sensor's position.
    pub no_returns: i64,
    /// The least x, y and z of the finite points, in metres.
    pub min: [f64; 3usize],
    /// The greatest x, y and z of the finite points, in metres.
    pub max: [f64; 3usize],
    /// The mean of the finite points, in metres.
    pub centroid: [f64; 3usize],
}
extern "C" {
    /// Counts and bounds the points.
    pub fn lr_cloud_summarize(cloud: *const lr_cloud, summary: *mut lr_cloud_summary) -> lr_status;
}
extern "C" {
    /// Fills `out`, which may be `cloud`, with the points moved by a rigid transform. The viewpoint and
    ///  the normals (fields normal_x, normal_y, normal_z or nx, ny, nz) move along. Floats become
    ///  doubles if the move would cost them digits. On failure, an `out` that is not `cloud` may be left
    ///  empty.
    pub fn lr_cloud_transform(
        cloud: *const lr_cloud,
        T_out_cloud: *const f64,
        out: *mut lr_cloud,
    ) -> lr_status;
}
extern "C" {
    /// Concatenates: adds the points of `other`, another cloud, but for those that are ignored as no
    ///  measurements. An empty `cloud` takes its fields, viewpoint and metadata. Otherwise only the
    ///  fields that both have, with one type and width, remain. Floats become doubles if either has
    ///  doubles, and the result is not organised.
    pub fn lr_cloud_append(cloud: *mut lr_cloud, other: *const lr_cloud) -> lr_status;
}
/// A file format.
pub type lr_format = i32;
/// Told from the file's content when reading, else from the end of its name.
pub const LR_FORMAT_AUTO: lr_format = 0;
/// The Point Cloud Library's PCD.
pub const LR_FORMAT_PCD: lr_format = 1;
/// Stanford PLY; the vertices only.
pub const LR_FORMAT_PLY: lr_format = 2;
/// KITTI's .bin: float32 x, y, z and intensity, or as many values as `columns` says.
pub const LR_FORMAT_KITTI: lr_format = 3;
/// nuScenes' .pcd.bin: float32 x, y, z, intensity and ring.
pub const LR_FORMAT_NUSCENES: lr_format = 4;
/// ASPRS LAS, 1.0 to 1.4; not the compressed LAZ.
pub const LR_FORMAT_LAS: lr_format = 5;
/// Text with a point a line. It is written with blanks between the values.
pub const LR_FORMAT_XYZ: lr_format = 6;
/// Text with a point a line. It is written with commas, below a line of names.
pub const LR_FORMAT_CSV: lr_format = 7;
/// Leica's text: the number of points, then x, y, z, intensity and colour.
pub const LR_FORMAT_PTS: lr_format = 8;
/// NumPy's .npy: an array with a point a row, or a structured array.
pub const LR_FORMAT_NPY: lr_format = 9;
/// Open3D's text: x, y, z and a normal.
pub const LR_FORMAT_XYZN: lr_format = 10;
/// Open3D's text: x, y, z and a colour, from 0 to 1.
pub const LR_FORMAT_XYZRGB: lr_format = 11;
/// What stands between a number's whole part and its fraction.
pub type lr_decimal_mark = i32;
/// Told from the numbers.
pub const LR_DECIMAL_MARK_AUTO: lr_decimal_mark = 0;
/// As in 1234.5 or 1,234.5.
pub const LR_DECIMAL_MARK_POINT: lr_decimal_mark = 1;
/// As in 1234,5 or 1.234,5.
pub const LR_DECIMAL_MARK_COMMA: lr_decimal_mark = 2;
/// How the points are stored in a file.
pub type lr_encoding = i32;
/// Little-endian binary. XYZ, CSV and PTS are text all the same.
pub const LR_ENCODING_BINARY: lr_encoding = 0;
/// Text, with enough digits to read back the same bits. PCD, PLY and the text formats.
pub const LR_ENCODING_ASCII: lr_encoding = 1;
/// LZF-compressed binary. PCD only.
pub const LR_ENCODING_BINARY_COMPRESSED: lr_encoding = 2;
/// Big-endian binary. PLY only.
pub const LR_ENCODING_BINARY_BIG_ENDIAN: lr_encoding = 3;
/// Settings for reading a cloud.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_read_params {
    /// Set by lr_read_params_init().
    pub size: u64,
    /// The format to read the file as. Default auto.
    pub format: lr_format,
    /// Keep points that are not finite, so that indices and an organised cloud's rows match the
    ///  file's. Otherwise they are left out and counted. Default false.
    pub keep_non_finite: lr_bool,
    /// The decimal mark of XYZ, CSV and PTS text. Default auto.
    pub decimal_mark: lr_decimal_mark,
    /// Lines to pass over at the top of such text, for a title that looks like data. Default 0.
    pub skip_lines: i32,
    /// The column of such text, or of a .npy or .bin file, that holds x, counted from 1.
    ///  0 = automatic: by the header's names, or else the first. Default 0.
    pub x_column: i32,
    /// The column that holds y. Set it together with x_column. Default 0.
    pub y_column: i32,
    /// The column that holds z. If only x_column and y_column are set, z is 0. Default 0.
    pub z_column: i32,
    /// The number of float32 values that a point has in a .bin, from 2 to 4096. 0 = automatic: told
    ///  from the values. Default 0.
    pub columns: i32,
    /// The length of the file's unit in metres, such as 0.001, by which its coordinates are
    ///  multiplied. 0 = automatic: the unit that a text's header gives, or else 1. Default 0.
    pub unit_length: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_read_params_init(params: *mut lr_read_params, size: usize) -> lr_status;
}
extern "C" {
    /// Replaces the cloud by a file's points, fields and viewpoint. `path` may be a pipe. A failure
    ///  leaves the cloud as it was, except that a lack of memory may leave it empty. lr_last_warnings()
    ///  says what had to be assumed.
    pub fn lr_cloud_read(
        cloud: *mut lr_cloud,
        path: *const ::std::os::raw::c_char,
        params: *const lr_read_params,
    ) -> lr_status;
}
/// Settings for writing a cloud.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_write_params {
    /// Set by lr_write_params_init().
    pub size: u64,
    /// The format to write. Default auto.
    pub format: lr_format,
    /// How the points are stored. Default binary.
    pub encoding: lr_encoding,
    /// The most that rounding to float32 may move a coordinate, in metres. Beyond it, writing a
    ///  .bin is an error, and a PCD has doubles, which fewer programs read. Within it, a PCD has
    ///  floats with the exact values beside them. It bounds the rounding to LAS's integers too.
    ///  Default 0.0001.
    pub max_rounding: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_write_params_init(params: *mut lr_write_params, size: usize) -> lr_status;
}
extern "C" {
    /// Writes the cloud. The file appears whole or not at all, and an old one survives a failure. A
    ///  device or a pipe is written directly, as PCD unless its name or `format` says otherwise.
    ///  lr_last_warnings() says what the format had no room for.
    pub fn lr_cloud_write(
        cloud: *const lr_cloud,
        path: *const ::std::os::raw::c_char,
        params: *const lr_write_params,
    ) -> lr_status;
}
extern "C" {
    /// Fails as lr_cloud_write() would for any cloud, because of the path or the settings, and writes
    ///  nothing. Call it before long work.
    pub fn lr_cloud_check_write(
        path: *const ::std::os::raw::c_char,
        params: *const lr_write_params,
    ) -> lr_status;
}
extern "C" {
    /// Reads a rigid transform from up to 1 MiB of text or .npy: "identity", a matrix, x y z with roll
    ///  pitch yaw or with a quaternion x y z w, a TUM line, or labelled parts, as in URDF, YAML and
    ///  KITTI's calibration. `name`, such as "T_target_source", picks one of several, and may be NULL. A
    ///  rounded rotation is made exact. lr_last_warnings() says what had to be assumed.
    pub fn lr_transform_parse(
        content: *const ::std::os::raw::c_char,
        size: usize,
        name: *const ::std::os::raw::c_char,
        T: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// As lr_transform_parse(), from a file or a pipe.
    pub fn lr_transform_read(
        path: *const ::std::os::raw::c_char,
        name: *const ::std::os::raw::c_char,
        T: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// Writes a rigid transform with every digit, whole or not at all. The path's ending chooses .npy,
    ///  .json, OpenCV's .yaml or .yml, or else four lines of numbers. `name` is the key in JSON and
    ///  YAML: up to 128 letters, digits and underscores, or NULL for "T".
    pub fn lr_transform_write(
        T: *const f64,
        path: *const ::std::os::raw::c_char,
        name: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_reader {
    _unused: [u8; 0],
}
/// What a reader's path turned out to be.
pub type lr_source = i32;
/// A file with one cloud.
pub const LR_SOURCE_CLOUD: lr_source = 0;
/// A folder of such files.
pub const LR_SOURCE_FOLDER: lr_source = 1;
/// A bag, a packet capture or a log, or a folder with the parts of one.
pub const LR_SOURCE_RECORDING: lr_source = 2;
/// The sensor that sent a recording's Velodyne packets.
pub type lr_velodyne_model = i32;
/// Told from the packets' product byte and their period.
pub const LR_VELODYNE_MODEL_AUTO: lr_velodyne_model = 0;
/// The VLP-16, also sold as Puck and Puck LITE.
pub const LR_VELODYNE_MODEL_VLP16: lr_velodyne_model = 1;
/// The HDL-32E.
pub const LR_VELODYNE_MODEL_HDL32E: lr_velodyne_model = 2;
/// The VLP-32C, also sold as Ultra Puck.
pub const LR_VELODYNE_MODEL_VLP32C: lr_velodyne_model = 3;
/// Settings for reading scans.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_reader_params {
    /// Set by lr_reader_params_init().
    pub size: u64,
    /// A message, a line or an unpacked chunk of a recording may have this many bytes, from 1024 to
    ///  1099511627776. A larger one is refused, which bounds the memory. Default 268435456.
    pub max_block_bytes: i64,
    /// Keep points that are not finite, so that indices and an organised cloud's rows match the
    ///  file's. Otherwise they are left out and counted. Default false.
    pub keep_non_finite: lr_bool,
    /// Decode Velodyne packets as this model's, whatever they say. Default auto.
    pub velodyne_model: lr_velodyne_model,
    /// Of Ouster packets in a dual profile, read the second returns too. Default false.
    pub second_returns: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_reader_params_init(params: *mut lr_reader_params, size: usize) -> lr_status;
}
extern "C" {
    /// Opens a path and lists its topics. A recording without an index is read through for that.
    pub fn lr_reader_create(
        path: *const ::std::os::raw::c_char,
        params: *const lr_reader_params,
        reader: *mut *mut lr_reader,
    ) -> lr_status;
}
extern "C" {
    /// Frees a reader.
    pub fn lr_reader_destroy(reader: *mut lr_reader);
}
extern "C" {
    /// Says how files that hold one cloud are read, such as those of a folder.
    pub fn lr_reader_set_read_params(
        reader: *mut lr_reader,
        params: *const lr_read_params,
    ) -> lr_status;
}
extern "C" {
    /// Names the JSON file that describes an Ouster sensor, in place of the recording's own metadata or
    ///  the file beside it, and goes back to the first scan. The file is read with that scan.
    pub fn lr_reader_set_ouster_metadata(
        reader: *mut lr_reader,
        path: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
extern "C" {
    /// Chooses a topic and goes back to its first scan, and to the first reading of every other topic.
    ///  NULL chooses the only topic with scans, as the first lr_reader_next() does by itself; if there
    ///  are several, the error lists them.
    pub fn lr_reader_start(
        reader: *mut lr_reader,
        topic: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
extern "C" {
    /// Moves each later scan, with its viewpoint, into `frame` by the recording's fixed transforms. A
    ///  scan that they do not join to it is LR_ERROR_ARGUMENT. NULL stands for the next scan's frame,
    ///  which puts sensors that share a topic into one; such a scan then stays as it is, with a warning.
    ///  With `upright`, a frame that is mounted upside down is turned over about its x axis.
    pub fn lr_reader_use_frame(
        reader: *mut lr_reader,
        frame: *const ::std::os::raw::c_char,
        upright: lr_bool,
    ) -> lr_status;
}
extern "C" {
    /// Gives each later scan its `T_odometry_sensor` from a source as lr_reader_get_odometry() takes
    ///  it. NULL stands for the only topic of odometry or frame such as "odom" that does not look like
    ///  ground truth. If there is none, or there are several, none is used; a warning names them.
    pub fn lr_reader_use_odometry(
        reader: *mut lr_reader,
        source: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
extern "C" {
    /// The source that lr_reader_use_odometry() has chosen; NULL if none.
    pub fn lr_reader_odometry_source(reader: *const lr_reader) -> *const ::std::os::raw::c_char;
}
/// What is known of a scan besides its points.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_scan_info {
    /// Set to sizeof(lr_scan_info) before the call.
    pub size: u64,
    /// The number of scans that were read before it.
    pub index: i64,
    /// The number of its points that were left out as not finite.
    pub skipped: i64,
    /// When it was taken, in seconds, usually since 1970; NaN if unknown.
    pub time: f64,
    /// The same time exactly, in nanoseconds; 0 if unknown.
    pub nanoseconds: i64,
    /// 4x4: where wheel odometry puts the sensor; the identity if unknown.
    pub T_odometry_sensor: [f64; 16usize],
    /// Whether the scan came with odometry: in a CARMEN log, or by lr_reader_use_odometry().
    pub has_odometry: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Replaces the cloud by the next scan and sets `*found`, which is 0 at the end. `info` may be
    ///  NULL. A recording that is cut off gives its whole scans, then LR_ERROR_FORMAT with the place.
    ///  After a failure the cloud may be empty, and the next call goes on with what can still be
    ///  read.
    pub fn lr_reader_next(
        reader: *mut lr_reader,
        cloud: *mut lr_cloud,
        info: *mut lr_scan_info,
        found: *mut lr_bool,
    ) -> lr_status;
}
extern "C" {
    /// The name of the last scan's frame, without a leading slash; empty if it has none.
    pub fn lr_reader_scan_frame(reader: *const lr_reader) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// What the reader's path is.
    pub fn lr_reader_source(reader: *const lr_reader) -> lr_source;
}
extern "C" {
    /// The number of scans, or -1 if only choosing a topic or reading them all can tell.
    pub fn lr_reader_scan_count(reader: *const lr_reader) -> i64;
}
extern "C" {
    /// The share of the scans that has been read, from 0 to 1.
    pub fn lr_reader_done(reader: *const lr_reader) -> f64;
}
extern "C" {
    /// The path of the file that was read last; NULL before the first scan.
    pub fn lr_reader_file(reader: *const lr_reader) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The path of each file that the reader takes, in their order; NULL past the last.
    pub fn lr_reader_listed_file(
        reader: *const lr_reader,
        file: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The number of a folder's entries that are not read, such as poses and labels.
    pub fn lr_reader_passed_over(reader: *const lr_reader) -> usize;
}
extern "C" {
    /// The path of each of those entries; NULL past the last.
    pub fn lr_reader_passed_over_file(
        reader: *const lr_reader,
        file: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// Each of the first 16 things that the reader has found doubtful so far, such as times that step
    ///  back, as a sentence for the user; NULL past the last.
    pub fn lr_reader_warning(
        reader: *const lr_reader,
        warning: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The chosen topic; NULL before one is chosen, and where there are none.
    pub fn lr_reader_topic(reader: *const lr_reader) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The number of topics, with scans or without. They are in the order of their names.
    pub fn lr_reader_topic_count(reader: *const lr_reader) -> usize;
}
extern "C" {
    /// A topic's name.
    pub fn lr_reader_topic_name(
        reader: *const lr_reader,
        topic: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The type of a topic's messages, as the recording names it.
    pub fn lr_reader_topic_type(
        reader: *const lr_reader,
        topic: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The number of a topic's messages; -1 if unknown.
    pub fn lr_reader_topic_messages(reader: *const lr_reader, topic: usize) -> i64;
}
extern "C" {
    /// Whether a topic's messages can be read as scans.
    pub fn lr_reader_topic_has_scans(reader: *const lr_reader, topic: usize) -> lr_bool;
}
/// What a topic's messages can be read as.
pub type lr_content = i32;
/// Nothing.
pub const LR_CONTENT_OTHER: lr_content = 0;
/// Scans, for lr_reader_next().
pub const LR_CONTENT_SCANS: lr_content = 1;
/// Imu messages or Ouster's IMU packets, for lr_reader_next_imu().
pub const LR_CONTENT_IMU: lr_content = 2;
/// Odometry messages: poses with velocities, for lr_reader_next_pose().
pub const LR_CONTENT_ODOMETRY: lr_content = 3;
/// PoseStamped, PoseWithCovarianceStamped or TransformStamped, for lr_reader_next_pose().
pub const LR_CONTENT_POSES: lr_content = 4;
/// The transforms of /tf or /tf_static, for lr_reader_next_pose() and for lookups.
pub const LR_CONTENT_TRANSFORMS: lr_content = 5;
extern "C" {
    /// What a topic holds.
    pub fn lr_reader_topic_content(reader: *const lr_reader, topic: usize) -> lr_content;
}
/// One reading of an IMU, in its own axes, as it was recorded.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_imu_reading {
    /// Set to sizeof(lr_imu_reading) before the call.
    pub size: u64,
    /// When it was taken, in seconds.
    pub time: f64,
    /// The same time exactly, in nanoseconds.
    pub nanoseconds: i64,
    /// The specific force, in metres a second squared: 9.8 upwards at rest. Livox's drivers record
    ///  it in g instead.
    pub acceleration: [f64; 3usize],
    /// In radians a second.
    pub angular_velocity: [f64; 3usize],
    /// 3x3: the IMU's own estimate of its orientation; the identity if it has none.
    pub R_world_imu: [f64; 9usize],
    /// Whether it has such an estimate.
    pub has_orientation: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Gives a topic's next IMU reading, if it was taken at or before `until`, in seconds. Otherwise,
    ///  and at the end, `*found` is 0. So a scan's time gives the readings up to that scan, and infinity
    ///  all. NULL stands for the only such topic. Each topic keeps its own place, whether or not scans
    ///  are read. After a failure, the next call goes on with what can still be read.
    pub fn lr_reader_next_imu(
        reader: *mut lr_reader,
        topic: *const ::std::os::raw::c_char,
        until: f64,
        reading: *mut lr_imu_reading,
        found: *mut lr_bool,
    ) -> lr_status;
}
/// The pose of a child frame in its parent.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_pose_reading {
    /// Set to sizeof(lr_pose_reading) before the call.
    pub size: u64,
    /// When it held, in seconds.
    pub time: f64,
    /// The same time exactly, in nanoseconds.
    pub nanoseconds: i64,
    /// 4x4: the pose.
    pub T_parent_child: [f64; 16usize],
    /// 6x6: the covariance of the child's x, y, z and of rx, ry, rz about it, in the parent's axes;
    ///  zeros if none is stated.
    pub covariance: [f64; 36usize],
    /// The child's linear and angular velocity, in its own axes; zeros if none is stated.
    pub velocity: [f64; 6usize],
    /// 6x6: the covariance of that velocity; zeros if none is stated.
    pub velocity_covariance: [f64; 36usize],
    /// Whether a velocity is stated, as in an Odometry message.
    pub has_velocity: lr_bool,
    /// lr_reader_get_odometry() found no transform to the frame that was asked for, and gives the
    ///  pose of the odometry's own child frame instead.
    pub assumes_mount: lr_bool,
}
extern "C" {
    /// As lr_reader_next_imu(), for a topic of odometry, poses or transforms.
    pub fn lr_reader_next_pose(
        reader: *mut lr_reader,
        topic: *const ::std::os::raw::c_char,
        until: f64,
        reading: *mut lr_pose_reading,
        found: *mut lr_bool,
    ) -> lr_status;
}
extern "C" {
    /// Interpolates where odometry puts `frame` at `time`, with the velocity and the covariances moved
    ///  to that frame. `source` is a topic of odometry or poses, or a frame of /tf such as "odom"; where
    ///  a name is both, a leading slash means the topic. NULL stands for the only such topic, and as
    ///  `frame` for the source's own child. `*found` is 0 for a time outside the source's.
    pub fn lr_reader_get_odometry(
        reader: *mut lr_reader,
        source: *const ::std::os::raw::c_char,
        frame: *const ::std::os::raw::c_char,
        time: f64,
        reading: *mut lr_pose_reading,
        found: *mut lr_bool,
    ) -> lr_status;
}
extern "C" {
    /// The frame of the last reading that one of those three gave: an IMU's own, or a pose's parent.
    pub fn lr_reader_reading_frame(reader: *const lr_reader) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The child frame of that reading; empty if it names none.
    pub fn lr_reader_reading_child(reader: *const lr_reader) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// Looks up one frame in another by /tf and /tf_static, at any time, in seconds; NaN will do if no
    ///  transform between them ever changes. Poses are interpolated and never extrapolated. An unknown
    ///  frame, separate trees and a time outside a transform's are LR_ERROR_ARGUMENT; a loop and a frame
    ///  with two parents are LR_ERROR_FORMAT. Rising times are fastest.
    pub fn lr_reader_get_transform(
        reader: *mut lr_reader,
        target: *const ::std::os::raw::c_char,
        source: *const ::std::os::raw::c_char,
        time: f64,
        T_target_source: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// Reads /tf_static, and /tf up to the time `until`, which may be infinite, for the next three.
    pub fn lr_reader_list_frames(reader: *mut lr_reader, until: f64) -> lr_status;
}
extern "C" {
    /// The name of each frame that is known so far; NULL past the last.
    pub fn lr_reader_frame_name(
        reader: *const lr_reader,
        frame: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The name of a frame's parent; NULL for the root of a tree.
    pub fn lr_reader_frame_parent(
        reader: *const lr_reader,
        frame: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// Whether a frame's pose in its parent changes.
    pub fn lr_reader_frame_moves(reader: *const lr_reader, frame: usize) -> lr_bool;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_recorder {
    _unused: [u8; 0],
}
extern "C" {
    /// Starts a recording. As with lr_cloud_write(), the file appears whole or not at all.
    pub fn lr_recorder_create(
        path: *const ::std::os::raw::c_char,
        recorder: *mut *mut lr_recorder,
    ) -> lr_status;
}
extern "C" {
    /// Frees a recorder, and discards its recording unless that was finished.
    pub fn lr_recorder_destroy(recorder: *mut lr_recorder);
}
extern "C" {
    /// Adds a PointCloud2 in the frame "lidar", with the cloud's fields and rows but not its viewpoint.
    ///  Its time is from 0 to 2^31 - 1 seconds. Doubles that rounding moves by under 0.1 mm are written
    ///  as floats, which RViz needs, with the exact values beside them.
    pub fn lr_recorder_add_scan(
        recorder: *mut lr_recorder,
        topic: *const ::std::os::raw::c_char,
        cloud: *const lr_cloud,
        nanoseconds: i64,
    ) -> lr_status;
}
extern "C" {
    /// Adds a PoseStamped in the frame "world".
    pub fn lr_recorder_add_pose(
        recorder: *mut lr_recorder,
        topic: *const ::std::os::raw::c_char,
        T_world_sensor: *const f64,
        nanoseconds: i64,
    ) -> lr_status;
}
extern "C" {
    /// Adds an Imu message in the frame "imu", with no orientation. The units are lr_imu_reading's.
    pub fn lr_recorder_add_imu(
        recorder: *mut lr_recorder,
        topic: *const ::std::os::raw::c_char,
        acceleration: *const f64,
        angular_velocity: *const f64,
        nanoseconds: i64,
    ) -> lr_status;
}
extern "C" {
    /// Adds the pose of the frame `child` in the frame `parent` to /tf_static.
    pub fn lr_recorder_add_static_transform(
        recorder: *mut lr_recorder,
        parent: *const ::std::os::raw::c_char,
        child: *const ::std::os::raw::c_char,
        T_parent_child: *const f64,
        nanoseconds: i64,
    ) -> lr_status;
}
extern "C" {
    /// Writes the index and puts the file in its place. Nothing can be added after it, even if it
    ///  fails.
    pub fn lr_recorder_finish(recorder: *mut lr_recorder) -> lr_status;
}
/// Where the beams of a planar scanner point, and which of their ranges count.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_ranges_params {
    /// Set by lr_ranges_params_init().
    pub size: u64,
    /// The first beam's angle, in radians from x towards y, within 1e6. Default 0.
    pub start_angle: f64,
    /// The angle from a beam to the next, in radians, within 1e6; negative for a clockwise scanner.
    ///  It must be set unless each beam's angle is given. Default 0.
    pub angle_step: f64,
    /// A shorter range is no return, in metres. Default 0.
    pub min_range: f64,
    /// A longer range is no return, in metres. Default infinity.
    pub max_range: f64,
    /// Make a beam with no return a point of NaNs, so that indices match the beams. Otherwise it is
    ///  left out. Default false.
    pub keep_non_finite: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_ranges_params_init(params: *mut lr_ranges_params, size: usize) -> lr_status;
}
extern "C" {
    /// Replaces `out` by the points of a planar scan, with z = 0, in the order of the beams. Each array
    ///  holds `count` values of `type`, float32 or float64, which the cloud gets too. `angles` is NULL
    ///  if the params give them. `intensities` may be NULL, or becomes the field "intensity". A beam
    ///  whose range or angle is not finite has no return. Lack of memory leaves `out` empty.
    pub fn lr_cloud_from_ranges(
        ranges: *const ::std::os::raw::c_void,
        angles: *const ::std::os::raw::c_void,
        intensities: *const ::std::os::raw::c_void,
        type_: lr_type,
        count: usize,
        params: *const lr_ranges_params,
        out: *mut lr_cloud,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_kdtree {
    _unused: [u8; 0],
}
/// Whose tree does the search.
pub type lr_backend = i32;
/// Ours, the fast one.
pub const LR_BACKEND_NATIVE: lr_backend = 0;
/// libkdtree++, unless the build left it out.
pub const LR_BACKEND_LIBKDTREE: lr_backend = 1;
/// Settings for building a tree.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_kdtree_params {
    /// Set by lr_kdtree_params_init().
    pub size: u64,
    /// Whose tree to build. The answers are the same. Default native.
    pub backend: lr_backend,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_kdtree_params_init(params: *mut lr_kdtree_params, size: usize) -> lr_status;
}
extern "C" {
    /// Builds a tree. An empty cloud gives a tree that finds nothing. `progress` may be NULL.
    pub fn lr_kdtree_create(
        cloud: *const lr_cloud,
        params: *const lr_kdtree_params,
        progress: *const lr_progress,
        tree: *mut *mut lr_kdtree,
    ) -> lr_status;
}
extern "C" {
    /// Frees a tree.
    pub fn lr_kdtree_destroy(tree: *mut lr_kdtree);
}
extern "C" {
    /// The number of points in the tree.
    pub fn lr_kdtree_size(tree: *const lr_kdtree) -> usize;
}
/// Settings for finding the nearest points.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_nearest_params {
    /// Set by lr_nearest_params_init().
    pub size: u64,
    /// How many points to find for each query, at least 1. Default 1.
    pub k: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Points farther than this are not found, in metres. Smaller is faster. Default infinity.
    pub max_distance: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_nearest_params_init(params: *mut lr_nearest_params, size: usize) -> lr_status;
}
extern "C" {
    /// Finds the k nearest points of each query, nearest first. `indices` and `distances` each take k
    ///  values a query; either may be NULL, as may `progress`. Where there are too few points, or the
    ///  query is not finite, the rest is -1 and infinity.
    pub fn lr_kdtree_nearest(
        tree: *const lr_kdtree,
        queries: *const lr_cloud,
        params: *const lr_nearest_params,
        progress: *const lr_progress,
        indices: *mut i64,
        distances: *mut f64,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_neighbors {
    _unused: [u8; 0],
}
extern "C" {
    /// Makes an empty set of lists. Refilling it reuses its memory.
    pub fn lr_neighbors_create(neighbors: *mut *mut lr_neighbors) -> lr_status;
}
extern "C" {
    /// Frees the lists.
    pub fn lr_neighbors_destroy(neighbors: *mut lr_neighbors);
}
extern "C" {
    /// The number of lists, one for each query.
    pub fn lr_neighbors_size(neighbors: *const lr_neighbors) -> usize;
}
extern "C" {
    /// One more offset than there are lists: list i runs from offsets[i] up to offsets[i + 1].
    pub fn lr_neighbors_offsets(neighbors: *const lr_neighbors) -> *const i64;
}
extern "C" {
    /// The points' indices in the tree's cloud, list after list, each nearest first.
    pub fn lr_neighbors_indices(neighbors: *const lr_neighbors) -> *const i64;
}
extern "C" {
    /// The points' distances in metres, in the order of their indices.
    pub fn lr_neighbors_distances(neighbors: *const lr_neighbors) -> *const f64;
}
/// Settings for finding all points within a radius.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_radius_params {
    /// Set by lr_radius_params_init().
    pub size: u64,
    /// Points this close or closer are found, in metres. Default 1.
    pub radius: f64,
    /// Keep only this many of the nearest for each query. It bounds the memory. Default
    ///  2147483647.
    pub max_neighbors: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_radius_params_init(params: *mut lr_radius_params, size: usize) -> lr_status;
}
extern "C" {
    /// Fills `neighbors` with the points within the radius of each query. `progress` may be NULL. On
    ///  failure `neighbors` may be left empty.
    pub fn lr_kdtree_radius(
        tree: *const lr_kdtree,
        queries: *const lr_cloud,
        params: *const lr_radius_params,
        progress: *const lr_progress,
        neighbors: *mut lr_neighbors,
    ) -> lr_status;
}
/// What a filter did.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_filter_result {
    /// Set to sizeof(lr_filter_result) before the call.
    pub size: u64,
    /// The number of points left.
    pub points: i64,
    /// The number of input points that were ignored as no measurements.
    pub ignored: i64,
    /// The length that the filter worked with, given or automatic, in metres; 0 if it has none.
    pub scale: f64,
}
/// Settings of the voxel filter.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_voxel_params {
    /// Set by lr_voxel_params_init().
    pub size: u64,
    /// The side of a voxel, in metres; 0 = automatic. Larger leaves fewer points. Default 0.
    pub voxel_size: f64,
    /// Voxels with fewer points are dropped. Larger thins out sparse regions. Default 1.
    pub min_points: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_voxel_params_init(params: *mut lr_voxel_params, size: usize) -> lr_status;
}
extern "C" {
    /// Fills `out`, another cloud, with the centroid of each voxel. The grid has a corner at (0, 0, 0).
    ///  A voxel takes its place in the order, and its fields, from its first point; `kept` gets those
    ///  points' indices, and needs room for as many as `cloud` has points. `progress`, `kept` and
    ///  `result` may be NULL. On failure `out` may be left empty.
    pub fn lr_voxel_downsample(
        cloud: *const lr_cloud,
        params: *const lr_voxel_params,
        progress: *const lr_progress,
        out: *mut lr_cloud,
        kept: *mut i64,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// The region to keep: the points within all of these limits, the limits included. Those on z alone
///  crop by height, and with those on x and y, by a box.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_crop_params {
    /// Set by lr_crop_params_init().
    pub size: u64,
    /// The least distance from the viewpoint, in metres. It can cut out the vehicle. Default 0.
    pub min_range: f64,
    /// The greatest distance from the viewpoint, in metres. Default infinity.
    pub max_range: f64,
    /// The least x, in metres. Default -infinity.
    pub min_x: f64,
    /// The greatest x, in metres. Default infinity.
    pub max_x: f64,
    /// The least y, in metres. Default -infinity.
    pub min_y: f64,
    /// The greatest y, in metres. Default infinity.
    pub max_y: f64,
    /// The least z, in metres. Default -infinity.
    pub min_z: f64,
    /// The greatest z, in metres. Default infinity.
    pub max_z: f64,
    /// Remove the region and keep the rest. Default false.
    pub invert: lr_bool,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_crop_params_init(params: *mut lr_crop_params, size: usize) -> lr_status;
}
extern "C" {
    /// Fills `out`, another cloud, with the points of a region, in their order and with their fields.
    ///  Ignored points are never kept. The other arguments are as in lr_voxel_downsample().
    pub fn lr_crop(
        cloud: *const lr_cloud,
        params: *const lr_crop_params,
        progress: *const lr_progress,
        out: *mut lr_cloud,
        kept: *mut i64,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// How a sample is drawn.
pub type lr_sampling = i32;
/// Every point has the same chance.
pub const LR_SAMPLING_RANDOM: lr_sampling = 0;
/// At even steps through the points' order. A step that shares a factor with the number of
///  beams can miss some beams altogether.
pub const LR_SAMPLING_UNIFORM: lr_sampling = 1;
/// As evenly as can be over the directions of the normals, so that small surfaces which fix a
///  pose are not drowned by large ones.
pub const LR_SAMPLING_NORMAL_SPACE: lr_sampling = 2;
/// Settings for drawing a sample of the points.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_sample_params {
    /// Set by lr_sample_params_init().
    pub size: u64,
    /// How the points are chosen. Default random.
    pub method: lr_sampling,
    /// How many points to keep; 0 = automatic, from `share`. A cloud with fewer keeps all. Default
    ///  0.
    pub count: i32,
    /// The share of the points to keep when `count` is 0, from 0 to 1. Default 0.1.
    pub share: f64,
    /// Another seed draws another sample. Default 1.
    pub seed: u64,
    /// For normal-space: how many nearest points give a normal, from 3 to 256. Default 10.
    pub neighbors: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_sample_params_init(params: *mut lr_sample_params, size: usize) -> lr_status;
}
extern "C" {
    /// Fills `out`, another cloud, with a sample of the usable points, in their order and with their
    ///  fields. The other arguments are as in lr_voxel_downsample().
    pub fn lr_sample(
        cloud: *const lr_cloud,
        params: *const lr_sample_params,
        progress: *const lr_progress,
        out: *mut lr_cloud,
        kept: *mut i64,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// What says when each point of a sweep was measured.
pub type lr_timing = i32;
/// The field time, t, timestamp, timestamps, time_stamp, stamp, offset_time, time_offset,
///  point_time_offset or gps_time, in any case. Its times may count from anywhere.
pub const LR_TIMING_FIELD: lr_timing = 0;
/// The azimuth, for a sensor that turns clockwise seen from its z axis, as most do.
pub const LR_TIMING_CLOCKWISE: lr_timing = 1;
/// The azimuth, for a sensor that turns the other way.
pub const LR_TIMING_ANTICLOCKWISE: lr_timing = 2;
/// The unit of a field of point times.
pub type lr_time_unit = i32;
/// The one in which the sweep lasts from 2 ms to 2 s; `share` for times from 0 to about 1.
pub const LR_TIME_UNIT_AUTO: lr_time_unit = 0;
/// Seconds.
pub const LR_TIME_UNIT_S: lr_time_unit = 1;
/// Milliseconds.
pub const LR_TIME_UNIT_MS: lr_time_unit = 2;
/// Microseconds.
pub const LR_TIME_UNIT_US: lr_time_unit = 3;
/// Nanoseconds.
pub const LR_TIME_UNIT_NS: lr_time_unit = 4;
/// No unit: the earliest and the latest time are one scan period apart.
pub const LR_TIME_UNIT_SHARE: lr_time_unit = 5;
/// How a sensor moved during its sweep, and how to tell when each point was measured.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_deskew_params {
    /// Set by lr_deskew_params_init().
    pub size: u64,
    /// The velocity of the cloud's frame along its own axes, in metres a second, up to 1e9. Default
    ///  (0, 0, 0).
    pub velocity: [f64; 3usize],
    /// How fast it turns about its own axes, in radians a second, up to 1e9. Default (0, 0, 0).
    pub angular_velocity: [f64; 3usize],
    /// The instant that the points are moved to, from 0, the earliest point's, to 1, the latest's.
    ///  Default 0.
    pub instant: f64,
    /// What says when each point was measured. Default field.
    pub timing: lr_timing,
    /// The unit of the field. Default auto.
    pub time_unit: lr_time_unit,
    /// With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360 either
    ///  way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0.
    pub start_azimuth_deg: f64,
    /// How long a turn takes, for timing by azimuth or by shares, in seconds, up to 3600;
    ///  0 = automatic: 0.1. Default 0.
    pub scan_period: f64,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_deskew_params_init(params: *mut lr_deskew_params, size: usize) -> lr_status;
}
extern "C" {
    /// Fills `out`, another cloud, with the points as they would have been measured at one instant.
    ///  It is an error if nothing times them. Ignored points are dropped, and so are those whose time
    ///  is not finite or far outside the sweep. Fields are copied unchanged. The other arguments are as
    ///  in lr_voxel_downsample().
    pub fn lr_deskew(
        cloud: *const lr_cloud,
        params: *const lr_deskew_params,
        progress: *const lr_progress,
        out: *mut lr_cloud,
        kept: *mut i64,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// How the ground is told from the rest.
pub type lr_ground_method = i32;
/// Follows the lowest smooth surface, and labels each point by its height above that.
pub const LR_GROUND_METHOD_TERRAIN: lr_ground_method = 0;
/// The mean elevation map of Zhao, Xu and Wang, which labels whole cells.
pub const LR_GROUND_METHOD_ELEVATION_MAP: lr_ground_method = 1;
/// Settings for finding the ground. The defaults suit streets, open country and rooms.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_ground_params {
    /// Set by lr_ground_params_init().
    pub size: u64,
    /// How the ground is told from the rest. Default terrain.
    pub method: lr_ground_method,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Which way is up in the cloud's frame, at any length. Set it for a tilted or upside-down
    ///  sensor. Default (0, 0, 1).
    pub up: [f64; 3usize],
    /// The side of a grid cell, in metres; 0 = automatic. Smaller follows rougher ground, and
    ///  takes more low objects for ground. Default 0.
    pub cell_size: f64,
    /// How far ground may stand above the ground around it, in metres; 0 = automatic. Larger takes
    ///  in kerbs and grass, and more of the foot of each object. Default 0.
    pub height_threshold: f64,
    /// The steepest ground, as rise over run, from 0.01 to 10. Larger climbs steeper banks, and
    ///  onto more objects. Default 0.3.
    pub max_slope: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_ground_params_init(params: *mut lr_ground_params, size: usize) -> lr_status;
}
/// What a search for the ground found.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_ground_result {
    /// Set to sizeof(lr_ground_result) before the call.
    pub size: u64,
    /// The number of ground points.
    pub ground_points: i64,
    /// The number of input points that were ignored as no measurements.
    pub ignored: i64,
    /// The side of a grid cell, given or automatic, in metres.
    pub cell_size: f64,
    /// The height threshold, given or automatic, in metres.
    pub height_threshold: f64,
}
extern "C" {
    /// Writes a byte a point to `is_ground`: 1 for ground, and 0 for the rest and for ignored points.
    ///  The cloud may lie anywhere, and needs no viewpoint. `progress` and `result` may be NULL.
    pub fn lr_segment_ground(
        cloud: *const lr_cloud,
        params: *const lr_ground_params,
        progress: *const lr_progress,
        is_ground: *mut u8,
        result: *mut lr_ground_result,
    ) -> lr_status;
}
/// Settings of the statistical outlier filter.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_statistical_params {
    /// Set by lr_statistical_params_init().
    pub size: u64,
    /// How many nearest other points a point's mean distance is taken over, from 1 to 1000. Larger
    ///  finds larger clumps of strays, and is slower. Default 50.
    pub k: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// How many standard deviations a point's mean distance may lie above the cloud's, within 1e9.
    ///  Larger keeps more. Default 1.
    pub alpha: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_statistical_params_init(params: *mut lr_statistical_params, size: usize)
        -> lr_status;
}
extern "C" {
    /// Writes a byte a point to `outliers`: 1 if it is ignored, or if its mean distance to its k
    ///  nearest exceeds the mean of that over the cloud by more than `alpha` sample deviations; else 0.
    ///  That threshold is the result's `scale`. A cloud with too few points for `k` uses all.
    ///  `progress` and `result` may be NULL.
    pub fn lr_statistical_outliers(
        cloud: *const lr_cloud,
        params: *const lr_statistical_params,
        progress: *const lr_progress,
        outliers: *mut u8,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// Settings of the radius outlier filter.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_radius_outlier_params {
    /// Set by lr_radius_outlier_params_init().
    pub size: u64,
    /// Points this close or closer are neighbours, in metres; 0 = automatic. Larger keeps more.
    ///  Default 0.
    pub radius: f64,
    /// A point with fewer neighbours, not counting itself, is an outlier. Default 5.
    pub min_neighbors: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_radius_outlier_params_init(
        params: *mut lr_radius_outlier_params,
        size: usize,
    ) -> lr_status;
}
extern "C" {
    /// Writes a byte a point to `outliers`: 1 if it is ignored or has too few neighbours, else 0. The
    ///  radius is the result's `scale`. `progress` and `result` may be NULL.
    pub fn lr_radius_outliers(
        cloud: *const lr_cloud,
        params: *const lr_radius_outlier_params,
        progress: *const lr_progress,
        outliers: *mut u8,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// Settings of DBSCAN.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_dbscan_params {
    /// Set by lr_dbscan_params_init().
    pub size: u64,
    /// Points this close or closer are neighbours, in metres; 0 = automatic. Larger joins nearby
    ///  objects. Default 1.
    pub eps: f64,
    /// A point with this many neighbours, itself included, is a core point. Larger makes more
    ///  noise; 1 makes none. Default 10.
    pub min_points: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_dbscan_params_init(params: *mut lr_dbscan_params, size: usize) -> lr_status;
}
/// What DBSCAN found.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_dbscan_result {
    /// Set to sizeof(lr_dbscan_result) before the call.
    pub size: u64,
    /// The number of clusters.
    pub clusters: i64,
    /// The number of points in clusters.
    pub points: i64,
    /// The number of usable points in no cluster.
    pub noise: i64,
    /// The number of points that were ignored as no measurements.
    pub ignored: i64,
    /// The distance that made neighbours, given or automatic, in metres.
    pub eps: f64,
}
extern "C" {
    /// Exact DBSCAN on a voxel grid (VG-DBSCAN). Writes a value a point to `labels`: its cluster, or -1
    ///  for noise and for ignored points. Clusters are numbered from 0 in the order of their first core
    ///  points. Any other point within `eps` of a core point joins the nearest; of equals, the first.
    ///  Writes a byte a point to `core`: 1 for a core point, else 0. `progress`, `core` and `result` may
    ///  be NULL.
    pub fn lr_dbscan(
        cloud: *const lr_cloud,
        params: *const lr_dbscan_params,
        progress: *const lr_progress,
        labels: *mut i32,
        core: *mut u8,
        result: *mut lr_dbscan_result,
    ) -> lr_status;
}
extern "C" {
    /// Measures the clusters that `labels`, one a point and each below `clusters`, divide a cloud into.
    ///  Points with a negative label and ignored points are left out. For each cluster, `sizes` takes
    ///  its number of points, `centroids` their mean (3 values), and `boxes` their least x, y, z and
    ///  then their greatest (6 values). An empty cluster's are NaN. Each of the three may be NULL.
    pub fn lr_describe_clusters(
        cloud: *const lr_cloud,
        labels: *const i32,
        clusters: usize,
        sizes: *mut i64,
        centroids: *mut f64,
        boxes: *mut f64,
    ) -> lr_status;
}
/// Where K-means puts its centres at first.
pub type lr_kmeans_start = i32;
/// K-means++: on points, each likely to be far from those before it.
pub const LR_KMEANS_START_PLUS_PLUS: lr_kmeans_start = 0;
/// Anywhere in the points' bounding box, as in T-KICP.
pub const LR_KMEANS_START_BOX: lr_kmeans_start = 1;
/// Settings of K-means.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_kmeans_params {
    /// Set by lr_kmeans_params_init().
    pub size: u64,
    /// The number of clusters, from 1 to 4096. Default 3.
    pub k: i32,
    /// Where the centres are put at first. Default plus-plus.
    pub start: lr_kmeans_start,
    /// How often to start again, up to 1000; the run with the least inertia is kept. More is slower
    ///  and surer. Default 9.
    pub restarts: i32,
    /// The most steps of one run, from 1 to 100000. Fewer is faster and rougher. Default 300.
    pub max_iterations: i32,
    /// Chooses the starts. Default 1.
    pub seed: u64,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_kmeans_params_init(params: *mut lr_kmeans_params, size: usize) -> lr_status;
}
/// What K-means found.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_kmeans_result {
    /// Set to sizeof(lr_kmeans_result) before the call.
    pub size: u64,
    /// The number of clusters: `k`, or fewer if there are fewer distinct points.
    pub clusters: i64,
    /// The number of points in clusters.
    pub points: i64,
    /// The number of points that were ignored as no measurements.
    pub ignored: i64,
    /// The sum of the points' squared distances from their centroids, in square metres.
    pub inertia: f64,
    /// The number of steps of the run that was kept.
    pub iterations: i32,
    /// Whether no point changed its cluster in that run's last step.
    pub converged: lr_bool,
}
extern "C" {
    /// K-means. Writes a value a point to `labels`: its cluster, or -1 for an ignored point. Clusters
    ///  are numbered from 0 in the order of their first points; lr_describe_clusters() gives their
    ///  centroids. One that runs empty takes the point farthest from its centre. `progress` and `result`
    ///  may be NULL.
    pub fn lr_kmeans(
        cloud: *const lr_cloud,
        params: *const lr_kmeans_params,
        progress: *const lr_progress,
        labels: *mut i32,
        result: *mut lr_kmeans_result,
    ) -> lr_status;
}
/// Settings for describing the surface around each point.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_surface_params {
    /// Set by lr_surface_params_init().
    pub size: u64,
    /// How many nearest points, itself included, describe a point's surface, from 3 to 256. More
    ///  smooths noise and blurs edges. Default 10.
    pub neighbors: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_surface_params_init(params: *mut lr_surface_params, size: usize) -> lr_status;
}
extern "C" {
    /// Writes 3 values a point to `normals`: the unit normal, turned towards the viewpoint. Writes a
    ///  value a point to `curvatures`: the least eigenvalue's share of the sum, from 0 (flat) to 1/3.
    ///  Ignored points get NaN. A cloud with fewer points than `neighbors` uses all; fewer than 3 is an
    ///  error. `progress` and `curvatures` may be NULL.
    pub fn lr_estimate_normals(
        cloud: *const lr_cloud,
        params: *const lr_surface_params,
        progress: *const lr_progress,
        normals: *mut f32,
        curvatures: *mut f32,
    ) -> lr_status;
}
extern "C" {
    /// Writes 9 values a point to `covariances`: the 3x3 covariance of its neighbours about their mean,
    ///  divided by their number, in square metres. Otherwise as lr_estimate_normals().
    pub fn lr_estimate_covariances(
        cloud: *const lr_cloud,
        params: *const lr_surface_params,
        progress: *const lr_progress,
        covariances: *mut f32,
    ) -> lr_status;
}
/// A histogram of the angles between the normals around a point.
pub type lr_descriptor = i32;
/// The fast point feature histogram: 33 values.
pub const LR_DESCRIPTOR_FPFH: lr_descriptor = 0;
/// The point feature histogram: 125 values, from all pairs in the neighbourhood.
pub const LR_DESCRIPTOR_PFH: lr_descriptor = 1;
extern "C" {
    /// The number of values in one such descriptor; 0 if there is no such kind.
    pub fn lr_descriptor_width(descriptor: lr_descriptor) -> usize;
}
/// Settings for computing descriptors.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_descriptor_params {
    /// Set by lr_descriptor_params_init().
    pub size: u64,
    /// Which histogram to compute. Default fpfh.
    pub descriptor: lr_descriptor,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Points this close are neighbours, in metres; 0 = automatic. Larger is more distinctive and
    ///  slower. Descriptors that are to be matched need the same. Default 0.
    pub radius: f64,
    /// How many nearest points, itself included, a point's normal is estimated from, from 3 to 256.
    ///  More smooths noise and blurs edges. Default 10.
    pub neighbors: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_descriptor_params_init(params: *mut lr_descriptor_params, size: usize) -> lr_status;
}
extern "C" {
    /// Writes lr_descriptor_width() values a point to `descriptors`: zeros for a point without
    ///  neighbours, and NaN for an ignored one. `normals` has 3 values a point, of any length, and a
    ///  point whose normal is zero or not finite is ignored; with NULL they are estimated, as by
    ///  lr_estimate_normals(). The result has the points described, and the radius as its `scale`. For
    ///  PFH, more than 4096 points within one radius is an error. `progress` and `result` may be
    ///  NULL.
    pub fn lr_compute_descriptors(
        cloud: *const lr_cloud,
        normals: *const f32,
        params: *const lr_descriptor_params,
        progress: *const lr_progress,
        descriptors: *mut f32,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// Settings for finding keypoints.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_keypoint_params {
    /// Set by lr_keypoint_params_init().
    pub size: u64,
    /// How many nearest points, itself included, a point's variation and any estimated normal are
    ///  taken from, from 3 to 256. More finds broader features. Default 10.
    pub neighbors: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// The largest share of the usable points to take, up to 1: those that vary most. At 1,
    ///  `min_angle_deg` alone decides. Default 0.3.
    pub share: f64,
    /// A point that varies less is not taken, in degrees, up to 90. Default 0.
    pub min_angle_deg: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_keypoint_params_init(params: *mut lr_keypoint_params, size: usize) -> lr_status;
}
extern "C" {
    /// Finds the points whose normals vary most. Writes a byte a point to `keypoints`, 1 for a
    ///  keypoint, and a value a point to `variations`: the mean angle between its normal and its
    ///  neighbours', whatever their signs, in radians; NaN for an ignored point. `normals` is as for
    ///  lr_compute_descriptors(). `progress`, `variations` and `result` may be NULL.
    pub fn lr_find_keypoints(
        cloud: *const lr_cloud,
        normals: *const f32,
        params: *const lr_keypoint_params,
        progress: *const lr_progress,
        keypoints: *mut u8,
        variations: *mut f32,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// Settings for matching descriptors.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_match_params {
    /// Set by lr_match_params_init().
    pub size: u64,
    /// How many target rows to find for each source row, from 1 to 256. Default 1.
    pub k: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Keep a match only if the source row is also that target row's nearest. It needs a `k` of 1.
    ///  Default false.
    pub mutual: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_match_params_init(params: *mut lr_match_params, size: usize) -> lr_status;
}
extern "C" {
    /// Finds exactly the k nearest `target` rows of each `source` row, nearest first, and of equals
    ///  the first. Rows have `width` values, up to 65536, and one with a value that is not finite
    ///  matches nothing. `indices` and the Euclidean `distances` each take k values a source row, with
    ///  -1 and infinity for no match; either may be NULL, as may `progress`.
    pub fn lr_match_descriptors(
        source: *const f32,
        source_count: usize,
        target: *const f32,
        target_count: usize,
        width: usize,
        params: *const lr_match_params,
        progress: *const lr_progress,
        indices: *mut i64,
        distances: *mut f64,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_pipeline {
    _unused: [u8; 0],
}
/// Settings of a pipeline.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_pipeline_params {
    /// Set by lr_pipeline_params_init().
    pub size: u64,
    /// Threads for all stages, up to 1024; 0 = every CPU that the process may use. A stage's own
    ///  `threads` is not used. Default 1.
    pub threads: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_pipeline_params_init(params: *mut lr_pipeline_params, size: usize) -> lr_status;
}
extern "C" {
    /// Makes a pipeline with no stages, and starts its threads.
    pub fn lr_pipeline_create(
        params: *const lr_pipeline_params,
        pipeline: *mut *mut lr_pipeline,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the pipeline.
    pub fn lr_pipeline_destroy(pipeline: *mut lr_pipeline);
}
extern "C" {
    /// Reports the progress of later runs to a copy of `progress`; NULL ends that.
    pub fn lr_pipeline_set_progress(
        pipeline: *mut lr_pipeline,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "crop": lr_crop(). Each `_add` function checks and copies its settings.
    pub fn lr_pipeline_add_crop(
        pipeline: *mut lr_pipeline,
        params: *const lr_crop_params,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "transform": lr_cloud_transform(). It alone keeps the ignored points.
    pub fn lr_pipeline_add_transform(
        pipeline: *mut lr_pipeline,
        T_out_cloud: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "deskew": lr_deskew().
    pub fn lr_pipeline_add_deskew(
        pipeline: *mut lr_pipeline,
        params: *const lr_deskew_params,
    ) -> lr_status;
}
extern "C" {
    /// Gives every "deskew" stage new velocities, as in lr_deskew_params, for the runs that follow.
    pub fn lr_pipeline_set_velocity(
        pipeline: *mut lr_pipeline,
        velocity: *const f64,
        angular_velocity: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "ground", which removes what lr_segment_ground() finds.
    pub fn lr_pipeline_add_ground(
        pipeline: *mut lr_pipeline,
        params: *const lr_ground_params,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "keep-ground", which removes all but what lr_segment_ground() finds.
    pub fn lr_pipeline_add_keep_ground(
        pipeline: *mut lr_pipeline,
        params: *const lr_ground_params,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "dbscan", which removes the noise that lr_dbscan() finds.
    pub fn lr_pipeline_add_dbscan(
        pipeline: *mut lr_pipeline,
        params: *const lr_dbscan_params,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "statistical", which removes what lr_statistical_outliers() finds.
    pub fn lr_pipeline_add_statistical(
        pipeline: *mut lr_pipeline,
        params: *const lr_statistical_params,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "radius", which removes what lr_radius_outliers() finds.
    pub fn lr_pipeline_add_radius(
        pipeline: *mut lr_pipeline,
        params: *const lr_radius_outlier_params,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "voxel": lr_voxel_downsample(). A voxel counts as its first point.
    pub fn lr_pipeline_add_voxel(
        pipeline: *mut lr_pipeline,
        params: *const lr_voxel_params,
    ) -> lr_status;
}
extern "C" {
    /// Adds the stage "sample": lr_sample().
    pub fn lr_pipeline_add_sample(
        pipeline: *mut lr_pipeline,
        params: *const lr_sample_params,
    ) -> lr_status;
}
/// A ready-made chain of stages.
pub type lr_pipeline_preset = i32;
/// The street chain of Zhao, Xu and Wang: ground by elevation map, DBSCAN with 1 m and 10
///  points, then voxels of 0.6 m.
pub const LR_PIPELINE_PRESET_URBAN: lr_pipeline_preset = 1;
/// The same chain with the ground method terrain, which labels single points.
pub const LR_PIPELINE_PRESET_URBAN_TERRAIN: lr_pipeline_preset = 2;
extern "C" {
    /// Adds all stages of a preset.
    pub fn lr_pipeline_add_preset(
        pipeline: *mut lr_pipeline,
        preset: lr_pipeline_preset,
    ) -> lr_status;
}
extern "C" {
    /// The number of stages.
    pub fn lr_pipeline_stage_count(pipeline: *const lr_pipeline) -> usize;
}
extern "C" {
    /// A stage's name, such as "voxel": a constant.
    pub fn lr_pipeline_stage_name(
        pipeline: *const lr_pipeline,
        index: usize,
    ) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// Fills `out`, another cloud, with what the stages leave of `cloud`, which may be nothing. `kept`
    ///  gets the indices in `cloud` of those points, and needs room for as many as `cloud` has. In
    ///  `result`, `scale` is that of the last stage that has one. `kept` and `result` may be NULL. On
    ///  failure `out` may be left empty, and the pipeline with no latest run.
    pub fn lr_pipeline_run(
        pipeline: *mut lr_pipeline,
        cloud: *const lr_cloud,
        out: *mut lr_cloud,
        kept: *mut i64,
        result: *mut lr_filter_result,
    ) -> lr_status;
}
/// What one stage of a pipeline did.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_stage_result {
    /// Set to sizeof(lr_stage_result) before the call.
    pub size: u64,
    /// The number of points left after the stage.
    pub points: i64,
    /// How many of the points that it removed were no measurements.
    pub ignored: i64,
    /// The length that it worked with, given or automatic, in metres; 0 if it has none.
    pub scale: f64,
    /// The time that it took, in seconds.
    pub seconds: f64,
}
extern "C" {
    /// What a stage did in the latest run. Adding a stage forgets that run.
    pub fn lr_pipeline_get_stage_result(
        pipeline: *const lr_pipeline,
        index: usize,
        result: *mut lr_stage_result,
    ) -> lr_status;
}
extern "C" {
    /// Says what became of each of the `count` input points of the latest run. `removed_by` gets the
    ///  index of the stage that removed it, or -1. `clusters` gets its cluster in the last "dbscan"
    ///  stage, or -1 if it was noise or did not get there. Either may be NULL.
    pub fn lr_pipeline_get_trace(
        pipeline: *const lr_pipeline,
        count: usize,
        removed_by: *mut i32,
        clusters: *mut i32,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_registration {
    _unused: [u8; 0],
}
/// What the refinement minimises.
pub type lr_method = i32;
/// Generalised ICP: plane to plane. The most accurate.
pub const LR_METHOD_GICP: lr_method = 0;
/// Point to point, each step solved by SVD.
pub const LR_METHOD_ICP: lr_method = 1;
/// Point to plane.
pub const LR_METHOD_PLANE_ICP: lr_method = 2;
/// Voxelised GICP: each point against the target's cell that it falls in.
pub const LR_METHOD_VGICP: lr_method = 3;
/// The normal distributions transform.
pub const LR_METHOD_NDT: lr_method = 4;
/// Point to point by SVD, keeping only the correspondences whose normals are alike.
pub const LR_METHOD_NORMAL_ICP: lr_method = 5;
/// Point to point by SVD, on the points whose normals vary most.
pub const LR_METHOD_FEATURE_ICP: lr_method = 6;
/// How the start of the refinement is found.
pub type lr_coarse = i32;
/// `none` with a guess. Without one, the identity if the scans clearly agree from there, and
///  else the best of that, `robust` and `pca`.
pub const LR_COARSE_AUTO: lr_coarse = 0;
/// Start at the guess, or at the identity without one.
pub const LR_COARSE_NONE: lr_coarse = 1;
/// Lay the centroids on each other, keeping the guess's rotation.
pub const LR_COARSE_CENTROID: lr_coarse = 2;
/// Lay the centroids and principal axes on each other. It needs nearly full overlap.
pub const LR_COARSE_PCA: lr_coarse = 3;
/// Sample consensus on matches of `descriptor`.
pub const LR_COARSE_SAC_IA: lr_coarse = 4;
/// Mutual matches, pruned by their pairwise lengths, then graduated non-convexity. While in
///  doubt, it also tries finer and coarser voxels.
pub const LR_COARSE_ROBUST: lr_coarse = 5;
/// What is done to both clouds first, after any pipeline that was set.
pub type lr_preprocess = i32;
/// Nothing.
pub const LR_PREPROCESS_NONE: lr_preprocess = 0;
/// The pipeline preset `urban`.
pub const LR_PREPROCESS_URBAN: lr_preprocess = 1;
/// Statistical outlier removal, with 50 neighbours and 1 deviation.
pub const LR_PREPROCESS_STATISTICAL: lr_preprocess = 2;
/// The voxel filter, then that.
pub const LR_PREPROCESS_VOXEL_STATISTICAL: lr_preprocess = 3;
/// The robust kernel: how a correspondence's weight falls with its residual r, for a scale s.
pub type lr_robust = i32;
/// Least squares: 1.
pub const LR_ROBUST_NONE: lr_robust = 0;
/// min(1, s / r).
pub const LR_ROBUST_HUBER: lr_robust = 1;
/// 1 / (1 + r^2 / s^2).
pub const LR_ROBUST_CAUCHY: lr_robust = 2;
/// 1 / (1 + r^2 / s^2)^2.
pub const LR_ROBUST_GEMAN_MCCLURE: lr_robust = 3;
/// (1 - r^2 / s^2)^2 up to s, then 0.
pub const LR_ROBUST_TUKEY: lr_robust = 4;
/// A set of degrees of freedom: shifts of the pivot along the target's axes, and components of the
///  rotation vector about them.
pub type lr_dof_flags = u32;
/// Along x.
pub const LR_DOF_X: lr_dof_flags = 1;
/// Along y.
pub const LR_DOF_Y: lr_dof_flags = 2;
/// Along z.
pub const LR_DOF_Z: lr_dof_flags = 4;
/// About x: roll.
pub const LR_DOF_RX: lr_dof_flags = 8;
/// About y: pitch.
pub const LR_DOF_RY: lr_dof_flags = 16;
/// About z: yaw.
pub const LR_DOF_RZ: lr_dof_flags = 32;
/// Why the refinement stopped.
pub type lr_stop_reason = i32;
/// A step moved the points by less than the tolerance.
pub const LR_STOP_CONVERGED: lr_stop_reason = 1;
/// The cap on iterations was reached first.
pub const LR_STOP_MAX_ITERATIONS: lr_stop_reason = 2;
/// Too few points had a correspondence. The guess is returned unchanged.
pub const LR_STOP_NO_PAIRS: lr_stop_reason = 3;
/// The steps went round in a cycle. Its best pose is returned.
pub const LR_STOP_OSCILLATION: lr_stop_reason = 4;
/// The steps settled on a pose that costs more than the guess. The guess is returned.
pub const LR_STOP_NO_IMPROVEMENT: lr_stop_reason = 5;
/// The time budget ran out.
pub const LR_STOP_TIME_BUDGET: lr_stop_reason = 6;
/// There was no refinement: the transform was only scored.
pub const LR_STOP_SCORED: lr_stop_reason = 7;
/// A set of reasons not to trust a result.
pub type lr_doubt_flags = u32;
/// Too few points have a correspondence.
pub const LR_DOUBT_NO_PAIRS: lr_doubt_flags = 1;
/// The refinement was cut short, or the surfaces ask for a pose some way from this one.
pub const LR_DOUBT_NOT_CONVERGED: lr_doubt_flags = 2;
/// The surfaces that should fix the pose do not lie on each other well enough: too little
///  speaks for it, or too much against it.
pub const LR_DOUBT_DISAGREEMENT: lr_doubt_flags = 4;
/// Degeneracy: the scene leaves a direction undetermined, as a corridor does.
pub const LR_DOUBT_WEAK_DIRECTIONS: lr_doubt_flags = 8;
/// The search found another pose that fits about as well, as in a symmetric room.
pub const LR_DOUBT_AMBIGUITY: lr_doubt_flags = 16;
/// Settings of a registration. The defaults suit anything from a small object to a street.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_registration_params {
    /// Set by lr_registration_params_init().
    pub size: u64,
    /// What the refinement minimises. Default gicp.
    pub method: lr_method,
    /// How the start of the refinement is found. Default auto.
    pub coarse: lr_coarse,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Reduce both clouds to voxel centroids first. Without it every point is used. Default
    ///  true.
    pub downsample: lr_bool,
    /// The side of a voxel, in metres; 0 = automatic. Larger is faster and less exact. Default
    ///  0.
    pub voxel_size: f64,
    /// The maximum correspondence distance, in metres; 0 = automatic. Larger recovers from a worse
    ///  guess and admits more outliers. It does not limit matching to cells. Default 0.
    pub max_distance: f64,
    /// How many nearest points, itself included, describe a point's surface, from 3 to 256. More
    ///  smooths noise and blurs edges. Default 10.
    pub neighbors: i32,
    /// The robust kernel, by which outliers lose weight. Default cauchy.
    pub robust: lr_robust,
    /// The residual at which correspondences start to lose weight, in metres; 0 = automatic.
    ///  Smaller rejects more, and takes more iterations. Default 0.
    pub robust_scale: f64,
    /// A step that moves a typical point by less than this ends the refinement, in
    ///  metres; 0 = automatic. Smaller takes more iterations. Default 0.
    pub tolerance: f64,
    /// The most steps to take, up to 100000. Reaching it is never trusted. Default 100.
    pub max_iterations: i32,
    /// The degrees of freedom that keep the guess's value exactly, through the search too. Default
    ///  none.
    pub lock: lr_dof_flags,
    /// Take the first steps on a sample of the source, with a wider correspondence distance and
    ///  robust scale. It is faster and recovers from a worse guess. Default true.
    pub warm_up: lr_bool,
    /// Keep the start along degenerate directions, which the scene does not determine. Otherwise
    ///  noise decides them. Default true.
    pub hold_weak_directions: lr_bool,
    /// No step starts later than this after lr_registration_align() is called, in seconds. The
    ///  source's preparation and the verdict always run, and a search that has begun proposes its
    ///  starts. Default infinity.
    pub time_budget: f64,
    /// Give less weight to points whose neighbours do not form a flat patch: foliage, edges and
    ///  lone scan lines, which pull the pose towards the scan pattern. Not for the point-to-point
    ///  methods. Default true.
    pub prefer_flat: lr_bool,
    /// What is done to both clouds first, after any pipeline that was set. Default none.
    pub preprocess: lr_preprocess,
    /// The side of the target's cells for `vgicp` and `ndt`, in metres; 0 = automatic. Larger
    ///  recovers from a worse guess and is less exact. Default 0.
    pub cell_size: f64,
    /// `normal-icp` drops correspondences whose normals differ by more than this, in degrees, up
    ///  to 90. Smaller needs a better guess. Default 30.
    pub max_normal_angle_deg: f64,
    /// The share of the points that `feature-icp` takes as feature points, up to 1. Smaller is
    ///  faster and less steady. Default 0.3.
    pub feature_share: f64,
    /// The side of the voxels that `sac-ia` and `robust` search on, in metres; 0 = automatic, with
    ///  up to three sizes. Smaller is slower, and finds a smaller overlap. Default 0.
    pub search_voxel_size: f64,
    /// The radius of their descriptors, in metres; 0 = automatic. Larger is more distinctive, and
    ///  suffers more from occlusion. Default 0.
    pub feature_radius: f64,
    /// The descriptor that `sac-ia` matches. Default fpfh.
    pub descriptor: lr_descriptor,
    /// The number of samples that `sac-ia` draws, up to 10000000. More is slower and surer.
    ///  Default 1000.
    pub draws: i32,
    /// Chooses the random draws. Default 1.
    pub seed: u64,
    /// The least `confidence` that is trusted, up to 1. Lower trusts more poses, and more wrong
    ///  ones. Default 0.93.
    pub min_confidence: f64,
    /// Points nearer to their cloud's viewpoint are left out, in metres. It cuts out the vehicle
    ///  that carries the sensor. Default 0.
    pub min_range: f64,
    /// Look for a body that has moved with the sensor, and register again without it. Default
    ///  true.
    pub self_filter: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_registration_params_init(
        params: *mut lr_registration_params,
        size: usize,
    ) -> lr_status;
}
/// A published method's whole chain.
pub type lr_preset = i32;
/// Zhao, Xu and Wang: ground removal, DBSCAN and 0.6 m voxels, then GICP.
pub const LR_PRESET_URBAN_GICP: lr_preset = 1;
/// Jiang, Liu, Chen and Chen: voxels, statistical filter, SAC-IA on FPFH, then `normal-icp`.
pub const LR_PRESET_FPFH_ICP: lr_preset = 2;
/// The same chain with PFH.
pub const LR_PRESET_PFH_ICP: lr_preset = 3;
/// Zhu: statistical filter, PCA, then `feature-icp`.
pub const LR_PRESET_PCA_FEATURE_ICP: lr_preset = 4;
extern "C" {
    /// As lr_registration_params_init(), with a preset's values.
    pub fn lr_registration_params_preset(
        params: *mut lr_registration_params,
        size: usize,
        preset: lr_preset,
    ) -> lr_status;
}
/// The pose that a registration found, and how far to believe it.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_registration_result {
    /// Set to sizeof(lr_registration_result) before the call.
    pub size: u64,
    /// 4x4: maps source points into the target's frame.
    pub T_target_source: [f64; 16usize],
    /// `confidence` reaches `min_confidence`, the pose has converged and is not ambiguous, and the
    ///  scans determine every degree of freedom that is not locked.
    pub trusted: lr_bool,
    /// Why it is not trusted; none if it is.
    pub doubts: lr_doubt_flags,
    /// Why the refinement stopped.
    pub stop_reason: lr_stop_reason,
    /// The number of steps taken.
    pub iterations: i32,
    /// The share of the prepared source points with a target point within `max_distance`.
    pub overlap: f64,
    /// The mean squared distance from those points to their nearest, in square metres; 0 if there
    ///  are none.
    pub fitness: f64,
    /// The square root of `fitness`, in metres.
    pub rmse: f64,
    /// The inlier ratio in the worst eigen-direction of the point-to-plane Hessian, among the
    ///  points in the other scan's view. From 0 to 1.
    pub agreement: f64,
    /// How badly the flat parts of the source fit: their mean squared distance from the target,
    ///  capped at half a voxel or so, in square metres. Never above `guess_cost`.
    pub cost: f64,
    /// The same at the guess, or at the start that the search chose, in square metres.
    pub guess_cost: f64,
    /// The point that rotations turn about, in the target's frame: the source's viewpoint if that
    ///  lies among its points, else their centre.
    pub pivot: [f64; 3usize],
    /// 6x6: the covariance of x, y, z, rx, ry, rz in the target's axes, about `pivot`. It is large
    ///  and finite along a weak direction, and 0 for a locked one.
    pub covariance: [f64; 36usize],
    /// 6x6: the first `weak_direction_count` rows are unit motions, in the order and frame of
    ///  `covariance`, that the scene does not determine.
    pub weak_directions: [f64; 36usize],
    /// The number of rows in `weak_directions`.
    pub weak_direction_count: i64,
    /// The side of the target's voxels, in metres; 0 without downsampling.
    pub voxel_size: f64,
    /// The side of the source's voxels, in metres. When automatic, it is smaller than the target's
    ///  for a much smaller source.
    pub source_voxel_size: f64,
    /// The final maximum correspondence distance, in metres.
    pub max_distance: f64,
    /// The final robust scale, in metres.
    pub robust_scale: f64,
    /// The step size that counted as converged, in metres.
    pub tolerance: f64,
    /// The number of source points after preparation.
    pub source_points: i64,
    /// The number of target points after preparation.
    pub target_points: i64,
    /// The number of source points that were ignored as no measurements.
    pub source_ignored: i64,
    /// The number of target points that were ignored as no measurements.
    pub target_ignored: i64,
    /// The time that preparing the target took when it was set, in seconds.
    pub time_target: f64,
    /// The time that preparing the source took, in seconds.
    pub time_source: f64,
    /// The time that the refinement took, in seconds.
    pub time_refine: f64,
    /// The time that the verdict and the covariance took, in seconds.
    pub time_verdict: f64,
    /// The time that the search for a start took, in seconds.
    pub time_search: f64,
    /// The side of the target's cells, in metres; 0 for a method without them.
    pub cell_size: f64,
    /// The side of the search's first voxels, in metres; 0 if there were none.
    pub search_voxel_size: f64,
    /// The radius of the search's descriptors, in metres; 0 if there were none.
    pub feature_radius: f64,
    /// What gave the start of the refinement; `none` for the guess or the identity.
    pub coarse: lr_coarse,
    /// The number of starts that were tried.
    pub candidates: i32,
    /// The chance that the pose is right, from 0 to 1. It weighs the inliers against free-space
    ///  violations, doubled surfaces and the best other pose that the search found.
    pub confidence: f64,
    /// The range within which points were left out, by the setting or the self-filter, in metres.
    pub min_range: f64,
}
extern "C" {
    /// Makes a registration with no target yet, and starts its threads.
    pub fn lr_registration_create(
        params: *const lr_registration_params,
        registration: *mut *mut lr_registration,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the registration.
    pub fn lr_registration_destroy(registration: *mut lr_registration);
}
extern "C" {
    /// Reports the progress of later calls to a copy of `progress`; NULL ends that.
    pub fn lr_registration_set_progress(
        registration: *mut lr_registration,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Runs a copy of the pipeline's stages on each later target and source; NULL ends that. It forgets
    ///  the target. The result is between the clouds as the stages leave them.
    pub fn lr_registration_set_pipeline(
        registration: *mut lr_registration,
        pipeline: *const lr_pipeline,
    ) -> lr_status;
}
extern "C" {
    /// Prepares the target, which needs 3 usable points. The cloud is not needed afterwards. On failure
    ///  the registration may be left with no target.
    pub fn lr_registration_set_target(
        registration: *mut lr_registration,
        target: *const lr_cloud,
    ) -> lr_status;
}
extern "C" {
    /// Aligns `source`, which needs 3 usable points, to the target. `guess` is a rigid T_target_source
    ///  or NULL. A poor result is not an error: read `trusted`. A failure keeps the target.
    pub fn lr_registration_align(
        registration: *mut lr_registration,
        source: *const lr_cloud,
        guess: *const f64,
        result: *mut lr_registration_result,
    ) -> lr_status;
}
extern "C" {
    /// Judges a given transform without changing it: overlap, fitness, RMSE, covariance and the
    ///  verdict. Otherwise as lr_registration_align().
    pub fn lr_registration_score(
        registration: *mut lr_registration,
        source: *const lr_cloud,
        T_target_source: *const f64,
        result: *mut lr_registration_result,
    ) -> lr_status;
}
extern "C" {
    /// A stop reason's name, such as "max-iterations"; "unknown" for any other value.
    pub fn lr_stop_reason_name(reason: lr_stop_reason) -> *const ::std::os::raw::c_char;
}
extern "C" {
    /// The gravest of the doubts in words, for a log; "" for none.
    pub fn lr_doubt_text(doubts: lr_doubt_flags) -> *const ::std::os::raw::c_char;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_registration_2d {
    _unused: [u8; 0],
}
/// How a pose in the plane is found.
pub type lr_method_2d = i32;
/// An exact search over all angles and shifts, whose peaks are refined by `line-icp` and
///  compared. It needs no guess; one that is given decides between poses that fit alike.
pub const LR_METHOD_2D_AUTO: lr_method_2d = 0;
/// Point to point, on all points.
pub const LR_METHOD_2D_ICP: lr_method_2d = 1;
/// `icp` after laying the centroids on each other.
pub const LR_METHOD_2D_T_ICP: lr_method_2d = 2;
/// `icp` on each pair of K-means clusters, keeping the pose that suits the whole scan best.
pub const LR_METHOD_2D_KICP: lr_method_2d = 3;
/// Zhou, Chen, Du and Li: `kicp` after laying the centroids on each other.
pub const LR_METHOD_2D_T_KICP: lr_method_2d = 4;
/// Point to line, with robust weights. The fastest, given a good guess.
pub const LR_METHOD_2D_LINE_ICP: lr_method_2d = 5;
/// Settings of a registration in the plane.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_registration_2d_params {
    /// Set by lr_registration_2d_params_init().
    pub size: u64,
    /// How the pose is found. Default auto.
    pub method: lr_method_2d,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Points are merged to this spacing along a wall, in metres; 0 = automatic. Larger forgives
    ///  more noise, and misses finer detail. Default 0.
    pub voxel_size: f64,
    /// Points farther apart are not paired, in metres; 0 = automatic, which for the point-to-point
    ///  methods is no limit. Larger recovers from a worse start. Default 0.
    pub max_distance: f64,
    /// A step that moves a typical point by less than this ends the refinement, in
    ///  metres; 0 = automatic. Smaller takes more iterations. Default 0.
    pub tolerance: f64,
    /// The side of the cells that `auto` searches on, in metres; 0 = automatic. Smaller is slower.
    ///  It is widened if the target would span over 2048. Default 0.
    pub search_voxel_size: f64,
    /// How far `auto` searches from the guess or the identity, along x and along y, in metres.
    ///  Smaller is faster, and rules out distant rivals. Default infinity.
    pub search_distance: f64,
    /// How far it turns from there either way, in degrees, up to 180. Default 180.
    pub search_angle_deg: f64,
    /// The most steps from one start, up to 100000. Reaching it is never trusted. Default 100.
    pub max_iterations: i32,
    /// The K of `kicp` and `t-kicp`, from 1 to 64. Default 3.
    pub clusters: i32,
    /// How often their K-means starts again, up to 1000. More is slower and steadier. Default 9.
    pub restarts: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
    /// Chooses the starts of their K-means. Default 1.
    pub seed: u64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_registration_2d_params_init(
        params: *mut lr_registration_2d_params,
        size: usize,
    ) -> lr_status;
}
/// The pose that a registration in the plane found, and how far to believe it.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_registration_2d_result {
    /// Set to sizeof(lr_registration_2d_result) before the call.
    pub size: u64,
    /// 3x3: maps source points (x, y, 1) into the target's frame.
    pub T_target_source: [f64; 9usize],
    /// The scans agree, and determine both shifts and the turn.
    pub trusted: lr_bool,
    /// Why it is not trusted; none if it is.
    pub doubts: lr_doubt_flags,
    /// Why the refinement stopped.
    pub stop_reason: lr_stop_reason,
    /// The number of steps that led to the pose; for `kicp` and `t-kicp`, of all clusters.
    pub iterations: i32,
    /// The share of the prepared source points within `overlap_distance` of the target's walls.
    pub overlap: f64,
    /// The mean squared distance of those points from the walls, in square metres; 0 if there are
    ///  none.
    pub fitness: f64,
    /// The square root of `fitness`, in metres.
    pub rmse: f64,
    /// Of the walls that the other scan should have seen, the share that it did. From 0 to 1; the
    ///  verdict rests on it.
    pub agreement: f64,
    /// The point that turns are about, in the target's frame: the source's sensor if
    ///  `source_is_scan`, else its middle.
    pub pivot: [f64; 2usize],
    /// 3x3: the covariance of x, y and the angle in the target's axes, about `pivot`. It is large
    ///  and finite along a weak direction.
    pub covariance: [f64; 9usize],
    /// 3x3: the first `weak_direction_count` rows are unit motions, in the order and frame of
    ///  `covariance`, that the scene does not determine.
    pub weak_directions: [f64; 9usize],
    /// The number of rows in `weak_directions`.
    pub weak_direction_count: i64,
    /// 3x3: if `has_rival`, another T_target_source that fits about as well; else the same one.
    pub T_target_source_rival: [f64; 9usize],
    /// Whether there is such a pose. Only `auto` looks for one.
    pub has_rival: lr_bool,
    /// The number of starts that `auto` refined and compared; 0 for the other methods.
    pub candidates: i32,
    /// Whether the source's points lie on a sensor's beams, so that its free space was used.
    pub source_is_scan: lr_bool,
    /// The same for the target.
    pub target_is_scan: lr_bool,
    /// The spacing of the target's prepared points, in metres.
    pub voxel_size: f64,
    /// The spacing of the source's prepared points, in metres.
    pub source_voxel_size: f64,
    /// The side of the search's cells, in metres; 0 if there was no search.
    pub search_voxel_size: f64,
    /// The pairing distance of the first step, in metres; infinity for no limit.
    pub max_distance: f64,
    /// The limit of `overlap` and `fitness`, in metres. It is the same for every method.
    pub overlap_distance: f64,
    /// The step size that counted as converged, in metres.
    pub tolerance: f64,
    /// The number of source points after preparation.
    pub source_points: i64,
    /// The number of target points after preparation.
    pub target_points: i64,
    /// The number of source points that were ignored as no measurements.
    pub source_ignored: i64,
    /// The number of target points that were ignored as no measurements.
    pub target_ignored: i64,
    /// The time that preparing the target took when it was set, in seconds.
    pub time_target: f64,
    /// The time that preparing the source took, in seconds.
    pub time_source: f64,
    /// The time that the search took, in seconds.
    pub time_search: f64,
    /// The time that the refinement and the verdict took, in seconds.
    pub time_refine: f64,
}
extern "C" {
    /// Makes a registration with no target yet, and starts its threads.
    pub fn lr_registration_2d_create(
        params: *const lr_registration_2d_params,
        registration: *mut *mut lr_registration_2d,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the registration.
    pub fn lr_registration_2d_destroy(registration: *mut lr_registration_2d);
}
extern "C" {
    /// Reports the progress of later calls to a copy of `progress`; NULL ends that.
    pub fn lr_registration_2d_set_progress(
        registration: *mut lr_registration_2d,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Prepares the target, which should be the larger of the two clouds. The cloud is not needed
    ///  afterwards. On failure the registration may be left with no target.
    pub fn lr_registration_2d_set_target(
        registration: *mut lr_registration_2d,
        target: *const lr_cloud,
    ) -> lr_status;
}
extern "C" {
    /// Aligns `source` to the target. `guess` is a rigid 3x3 T_target_source or NULL. A poor result is
    ///  not an error, and nor is a scan with no returns: read `trusted`. A search that has not ended
    ///  after 4 million bounds gives its best pose so far, as not converged. A failure keeps the
    ///  target.
    pub fn lr_registration_2d_align(
        registration: *mut lr_registration_2d,
        source: *const lr_cloud,
        guess: *const f64,
        result: *mut lr_registration_2d_result,
    ) -> lr_status;
}
extern "C" {
    /// Judges a given transform without changing it. Otherwise as lr_registration_2d_align().
    pub fn lr_registration_2d_score(
        registration: *mut lr_registration_2d,
        source: *const lr_cloud,
        T_target_source: *const f64,
        result: *mut lr_registration_2d_result,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_calibration {
    _unused: [u8; 0],
}
/// How the tilt is taken from the ground's points.
pub type lr_level_method = i32;
/// The least eigenvector of their covariance.
pub const LR_LEVEL_METHOD_CLOSED_FORM: lr_level_method = 0;
/// The tuned particle swarm of Chen, Gao and He. It is slower, and gives the same.
pub const LR_LEVEL_METHOD_SWARM: lr_level_method = 1;
/// What the yaw is taken from.
pub type lr_yaw_method = i32;
/// `pole`, unless there is none or `motion` is the more exact.
pub const LR_YAW_METHOD_AUTO: lr_yaw_method = 0;
/// Nothing: the yaw stays undetermined.
pub const LR_YAW_METHOD_NONE: lr_yaw_method = 1;
/// The line along which a pole's axis passes.
pub const LR_YAW_METHOD_POLE: lr_yaw_method = 2;
/// As in the paper, the line of the centroids of a pole's near side, which is biased.
pub const LR_YAW_METHOD_POLE_CENTROID: lr_yaw_method = 3;
/// The direction of travel, by registration.
pub const LR_YAW_METHOD_MOTION: lr_yaw_method = 4;
/// A set of reasons not to trust a calibration.
pub type lr_mount_doubt_flags = u32;
/// Most scans show no flat ground.
pub const LR_MOUNT_DOUBT_NO_GROUND: lr_mount_doubt_flags = 1;
/// Another plane could be the ground as well.
pub const LR_MOUNT_DOUBT_AMBIGUOUS_GROUND: lr_mount_doubt_flags = 2;
/// The ground is no plane, or too little of it is seen to fix the tilt.
pub const LR_MOUNT_DOUBT_UNEVEN_GROUND: lr_mount_doubt_flags = 4;
/// The swarm did not find the level pose.
pub const LR_MOUNT_DOUBT_NOT_CONVERGED: lr_mount_doubt_flags = 8;
/// There is one scan only, or the vehicle hardly moved.
pub const LR_MOUNT_DOUBT_STANDING: lr_mount_doubt_flags = 16;
/// Nothing in view shows how the vehicle moved.
pub const LR_MOUNT_DOUBT_NO_LANDMARKS: lr_mount_doubt_flags = 32;
/// A pole was asked for, and none was followed far enough.
pub const LR_MOUNT_DOUBT_NO_POLE: lr_mount_doubt_flags = 64;
/// The vehicle turned.
pub const LR_MOUNT_DOUBT_CURVED_DRIVE: lr_mount_doubt_flags = 128;
/// The vehicle drove both ways, so that forward is unsure.
pub const LR_MOUNT_DOUBT_REVERSED: lr_mount_doubt_flags = 256;
/// The yaw's standard deviation is above 0.25 degrees.
pub const LR_MOUNT_DOUBT_IMPRECISE_YAW: lr_mount_doubt_flags = 512;
/// Settings of a calibration.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_calibration_params {
    /// Set by lr_calibration_params_init().
    pub size: u64,
    /// Roughly which way is up in the scans' frame, at any length. Set it for a sensor that is
    ///  upside down or on its side. Default (0, 0, 1).
    pub up: [f64; 3usize],
    /// The ground's normal is at most this far from `up`, in degrees, from 1 to 90. Smaller rules
    ///  out more walls. Default 60.
    pub max_tilt_deg: f64,
    /// How the tilt is taken from the ground's points. Default closed-form.
    pub level_method: lr_level_method,
    /// What the yaw is taken from. With `none`, the verdict is on the ground alone. Default
    ///  auto.
    pub yaw_method: lr_yaw_method,
    /// A pole is looked for from this height above the ground, in metres, from 0 to 100. Raise it
    ///  above a pole's foot. Default 0.3.
    pub min_pole_height: f64,
    /// A pole is looked for up to this height, in metres, up to 100. Lower it below signs, crowns
    ///  and ceilings. Default 2.2.
    pub max_pole_height: f64,
    /// Chooses the random draws. Default 1.
    pub seed: u64,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_calibration_params_init(params: *mut lr_calibration_params, size: usize)
        -> lr_status;
}
/// A sensor's mount, and how far to believe it. A value that is undetermined is NaN. The rotation
///  is Rz(yaw) Ry(pitch) Rx(roll), as in ROS.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_calibration_result {
    /// Set to sizeof(lr_calibration_result) before the call.
    pub size: u64,
    /// 4x4: maps the scans' points into the vehicle's frame. Without a yaw, it only levels them.
    ///  Without ground, it is undetermined.
    pub T_vehicle_sensor: [f64; 16usize],
    /// The ground is flat, and the drive determines the yaw unless none was asked for.
    pub trusted: lr_bool,
    /// Why it is not trusted; none if it is.
    pub doubts: lr_mount_doubt_flags,
    /// The turn about x, in degrees.
    pub roll_deg: f64,
    /// The turn about y, in degrees.
    pub pitch_deg: f64,
    /// The turn about z, in degrees.
    pub yaw_deg: f64,
    /// The sensor's height above the ground, in metres.
    pub height: f64,
    /// The roll's standard deviation, in degrees.
    pub roll_std_deg: f64,
    /// The pitch's standard deviation, in degrees.
    pub pitch_std_deg: f64,
    /// The yaw's standard deviation, in degrees.
    pub yaw_std_deg: f64,
    /// The height's standard deviation, in metres.
    pub height_std: f64,
    /// The yaw as the method `pole` has it, in degrees.
    pub pole_yaw_deg: f64,
    /// The yaw as the method `pole-centroid` has it, in degrees.
    pub pole_centroid_yaw_deg: f64,
    /// The yaw as the method `motion` has it, in degrees.
    pub motion_yaw_deg: f64,
    /// The pole's radius, in metres.
    pub pole_radius: f64,
    /// How far the ground near the vehicle typically lies from its plane, in metres.
    pub unevenness: f64,
    /// How far the vehicle was seen to drive, in metres.
    pub distance: f64,
    /// The widest change of its heading meanwhile, in degrees.
    pub turn_deg: f64,
    /// The number of scans.
    pub scans: i64,
    /// How many of them showed the ground.
    pub ground_scans: i64,
    /// What gave the yaw; `none` if it is undetermined.
    pub yaw_method: lr_yaw_method,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Makes a calibration with no scans yet, and starts its threads.
    pub fn lr_calibration_create(
        params: *const lr_calibration_params,
        calibration: *mut *mut lr_calibration,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the calibration.
    pub fn lr_calibration_destroy(calibration: *mut lr_calibration);
}
extern "C" {
    /// Reports the progress of later calls to a copy of `progress`; NULL ends that.
    pub fn lr_calibration_set_progress(
        calibration: *mut lr_calibration,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Takes the drive's next scan, which is not needed afterwards. The sensor is taken to be at the
    ///  first scan's viewpoint. A scan without ground, even an empty one, is no error. After a failure
    ///  the scan does not count, and may be added again.
    pub fn lr_calibration_add(
        calibration: *mut lr_calibration,
        cloud: *const lr_cloud,
    ) -> lr_status;
}
extern "C" {
    /// The mount that the scans so far give. It needs at least one scan, and more may be added
    ///  afterwards. A poor result is not an error: read `trusted`.
    pub fn lr_calibration_get_result(
        calibration: *const lr_calibration,
        result: *mut lr_calibration_result,
    ) -> lr_status;
}
extern "C" {
    /// Fills `out` with up to 64 places of the pole's axis in the vehicle's frame, at z = 0 and in the
    ///  order of the scans; with none if no pole was followed. The field centroid (2 float64) has the x
    ///  and y of its near side. On failure `out` may be left empty.
    pub fn lr_calibration_get_pole_track(
        calibration: *const lr_calibration,
        out: *mut lr_cloud,
    ) -> lr_status;
}
extern "C" {
    /// The first step alone: tilt and height from one raw scan, as a calibration with the yaw method
    ///  `none` finds them. Writes a value a point to `residuals`: its height above the plane if it is
    ///  open ground, on the plane or not, else NaN. `progress` and `residuals` may be NULL.
    pub fn lr_level_ground(
        cloud: *const lr_cloud,
        params: *const lr_calibration_params,
        progress: *const lr_progress,
        residuals: *mut f32,
        result: *mut lr_calibration_result,
    ) -> lr_status;
}
extern "C" {
    /// The gravest of the doubts in words, with what to do about it; "" for none.
    pub fn lr_mount_doubt_text(doubts: lr_mount_doubt_flags) -> *const ::std::os::raw::c_char;
}
/// Settings of the particle swarm. The defaults are the paper's tuned ones; its first were 40
///  particles, 200 iterations and a tolerance of 1e-5.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_swarm_params {
    /// Set by lr_swarm_params_init().
    pub size: u64,
    /// The number of particles, from 1 to 1000. More is slower and surer. Default 60.
    pub particles: i32,
    /// The most steps to take, from 1 to 100000. Fewer is faster and rougher. Default 500.
    pub max_iterations: i32,
    /// A levelness below this ends the search, from 0 to 1. Smaller takes more iterations. Default
    ///  1e-8.
    pub tolerance: f64,
    /// The share of its speed that a particle keeps, from 0 to 1. Larger roams more. Default
    ///  0.6.
    pub inertia: f64,
    /// The pull to a particle's own best place, c1, from 0 to 10. Default 2.
    pub own_pull: f64,
    /// The pull to the swarm's best place, c2, from 0 to 10. Default 2.
    pub swarm_pull: f64,
    /// The longest step in each angle, in radians, from 0 to 10. Default 0.8.
    pub max_speed: f64,
    /// Chooses the starts and the steps. Default 1.
    pub seed: u64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_swarm_params_init(params: *mut lr_swarm_params, size: usize) -> lr_status;
}
/// What the swarm found, in the paper's terms: the rotation is (Ry(beta) Rx(alpha)) transposed.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_swarm_result {
    /// Set to sizeof(lr_swarm_result) before the call.
    pub size: u64,
    /// 4x4: puts the points' plane at z = 0.
    pub T_level_cloud: [f64; 16usize],
    /// The angle about x, in degrees, within 90 of 0.
    pub alpha_deg: f64,
    /// The angle about y, in degrees, within 90 of 0.
    pub beta_deg: f64,
    /// The height of the cloud's origin above the plane, in metres.
    pub height: f64,
    /// |A| + |B| of the plane z = Ax + By + C through the turned points.
    pub levelness: f64,
    /// The number of steps taken.
    pub iterations: i32,
    /// The levelness is below the tolerance, and the points' plane is the level one.
    pub converged: lr_bool,
}
extern "C" {
    /// The swarm alone, as published: levels a cloud whose usable points are all ground. They must not
    ///  lie on one line. `progress` may be NULL.
    pub fn lr_level_by_swarm(
        ground: *const lr_cloud,
        params: *const lr_swarm_params,
        progress: *const lr_progress,
        result: *mut lr_swarm_result,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_trajectory {
    _unused: [u8; 0],
}
extern "C" {
    /// Makes a trajectory with no poses.
    pub fn lr_trajectory_create(trajectory: *mut *mut lr_trajectory) -> lr_status;
}
extern "C" {
    /// Frees a trajectory.
    pub fn lr_trajectory_destroy(trajectory: *mut lr_trajectory);
}
extern "C" {
    /// Appends `count` rigid poses, of 16 values each. `times` are in seconds, or NaN if unknown.
    ///  `nanoseconds` are the same times exactly, or 0, since a double rounds a time since 1970. Either
    ///  may be NULL; without `times`, they are taken from `nanoseconds`.
    pub fn lr_trajectory_append(
        trajectory: *mut lr_trajectory,
        count: usize,
        T_world_sensor: *const f64,
        times: *const f64,
        nanoseconds: *const i64,
    ) -> lr_status;
}
extern "C" {
    /// The number of poses.
    pub fn lr_trajectory_size(trajectory: *const lr_trajectory) -> usize;
}
extern "C" {
    /// The path length: the sum of the distances from each position to the next, in metres.
    pub fn lr_trajectory_length(trajectory: *const lr_trajectory) -> f64;
}
extern "C" {
    /// Writes `count` poses from `first` on, as lr_trajectory_append() takes them. Any of the three
    ///  arrays may be NULL.
    pub fn lr_trajectory_get_poses(
        trajectory: *const lr_trajectory,
        first: usize,
        count: usize,
        T_world_sensor: *mut f64,
        times: *mut f64,
        nanoseconds: *mut i64,
    ) -> lr_status;
}
extern "C" {
    /// Moves all poses into another world frame.
    pub fn lr_trajectory_transform(
        trajectory: *mut lr_trajectory,
        T_new_world: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// Writes the pose at each of `count` times, 16 values each: on the line between the two positions
    ///  around it, and on the shortest arc between their rotations. A pose is all NaN if those are over
    ///  `max_gap` seconds apart or its time is outside the trajectory, unless a pose lies within 1 ms.
    ///  The trajectory's times must be known, and must not step back.
    pub fn lr_trajectory_interpolate(
        trajectory: *const lr_trajectory,
        count: usize,
        times: *const f64,
        max_gap: f64,
        T_world_sensor: *mut f64,
    ) -> lr_status;
}
/// A text format with a line for each pose.
pub type lr_trajectory_format = i32;
/// Time, x, y, z, qx, qy, qz, qw. Unless all times are known, the poses' indices stand in.
pub const LR_TRAJECTORY_FORMAT_TUM: lr_trajectory_format = 0;
/// The first three rows of the matrix, and no time.
pub const LR_TRAJECTORY_FORMAT_KITTI: lr_trajectory_format = 1;
extern "C" {
    /// Replaces the poses with those of a TUM or a KITTI file, told apart by their columns. A header
    ///  that names the columns, even in a comment, gives their order and their units; one that does not
    ///  fit the numbers is LR_ERROR_FORMAT.
    pub fn lr_trajectory_read(
        trajectory: *mut lr_trajectory,
        path: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
extern "C" {
    /// Writes the poses with all their digits. The file appears whole or not at all.
    pub fn lr_trajectory_write(
        trajectory: *const lr_trajectory,
        path: *const ::std::os::raw::c_char,
        format: lr_trajectory_format,
    ) -> lr_status;
}
/// How each estimated pose finds its reference pose.
pub type lr_association = i32;
/// By time if both trajectories have times. Otherwise by index, if they are of one size.
pub const LR_ASSOCIATION_AUTO: lr_association = 0;
/// The reference is interpolated at the estimate's times.
pub const LR_ASSOCIATION_TIME: lr_association = 1;
/// The first with the first, and so on until either trajectory ends.
pub const LR_ASSOCIATION_INDEX: lr_association = 2;
/// How the worlds of two trajectories are brought together. The scale is never changed.
pub type lr_alignment = i32;
/// By the rigid transform that fits the positions best, in least squares (Umeyama).
pub const LR_ALIGNMENT_RIGID: lr_alignment = 0;
/// So that the first associated poses coincide.
pub const LR_ALIGNMENT_FIRST_POSE: lr_alignment = 1;
/// Not at all: they are in the same world already.
pub const LR_ALIGNMENT_NONE: lr_alignment = 2;
/// Settings for comparing a trajectory with a reference.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_comparison_params {
    /// Set by lr_comparison_params_init().
    pub size: u64,
    /// How each estimated pose finds its reference pose. Default auto.
    pub association: lr_association,
    /// How the two worlds are brought together. It does not change the drift. Default rigid.
    pub alignment: lr_alignment,
    /// The longest gap in the reference to interpolate across, in seconds. Poses in a longer one
    ///  are left out. Default 1.5.
    pub max_gap: f64,
    /// Drift is measured over segments of 1 to 8 times this length, in metres; 0 = automatic:
    ///  KITTI's 100, or a tenth of a drive under 1 km. Default 0.
    pub segment_length: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_comparison_params_init(params: *mut lr_comparison_params, size: usize) -> lr_status;
}
/// A trajectory's absolute trajectory error (ATE) and its drift, against a reference.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_comparison_result {
    /// Set to sizeof(lr_comparison_result) before the call.
    pub size: u64,
    /// 4x4: the alignment, which maps the estimate's world into the reference's.
    pub T_reference_estimate: [f64; 16usize],
    /// The number of estimated poses that have a reference pose. The figures are over those.
    pub scans: i64,
    /// The ATE: the root mean squared distance between the aligned positions, in metres.
    pub rmse: f64,
    /// The largest of those distances, in metres.
    pub max: f64,
    /// The root mean squared angle between the aligned rotations, in degrees.
    pub rotation_rmse_deg: f64,
    /// The distance between the last aligned positions, in metres.
    pub end_translation: f64,
    /// The angle between the last aligned rotations, in degrees.
    pub end_rotation_deg: f64,
    /// KITTI's relative translation error: the mean over all segments of the error of the motion
    ///  along a segment, in percent of its length. NaN if the drive is shorter than a segment.
    pub drift_percent: f64,
    /// The same for the rotation, in degrees per 100 m.
    pub drift_deg_per_100m: f64,
    /// The length of the shortest segments, in metres.
    pub segment_length: f64,
}
extern "C" {
    /// Associates and aligns two trajectories, and measures the estimate's errors. It fails if no pose
    ///  has a reference pose.
    ///
    ///  For each pose of `estimate`, `T_world_reference` gets the 16 values of its reference pose, moved
    ///  into the estimate's world, and `errors` gets 2 values: the distance in metres and the angle in
    ///  radians between the two. Both get NaN for a pose that has none, and either may be NULL.
    pub fn lr_trajectory_compare(
        estimate: *const lr_trajectory,
        reference: *const lr_trajectory,
        params: *const lr_comparison_params,
        T_world_reference: *mut f64,
        errors: *mut f64,
        result: *mut lr_comparison_result,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_pose_graph {
    _unused: [u8; 0],
}
/// Settings of a pose graph.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_pose_graph_params {
    /// Set by lr_pose_graph_params_init().
    pub size: u64,
    /// Solve for x, y and yaw only. Transforms are 4x4 all the same, and must keep to the plane
    ///  z = 0. Default false.
    pub planar: lr_bool,
    /// Reject the doubtful edges that the others contradict. Otherwise all edges are solved by
    ///  least squares. Default true.
    pub robust: lr_bool,
    /// A doubtful edge whose chi-square stays above this is rejected, from 0 to 1e12; 0 =
    ///  automatic: what one true edge in a million exceeds. Raise it for covariances that are too
    ///  small. Default 0.
    pub max_chi_square: f64,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_pose_graph_params_init(params: *mut lr_pose_graph_params, size: usize) -> lr_status;
}
extern "C" {
    /// Makes a graph with no nodes.
    pub fn lr_pose_graph_create(
        params: *const lr_pose_graph_params,
        graph: *mut *mut lr_pose_graph,
    ) -> lr_status;
}
extern "C" {
    /// Frees a graph.
    pub fn lr_pose_graph_destroy(graph: *mut lr_pose_graph);
}
extern "C" {
    /// Sets the progress callback of later calls; NULL removes it.
    pub fn lr_pose_graph_set_progress(
        graph: *mut lr_pose_graph,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Whether the graph is planar, by its params or by the file that it has read.
    pub fn lr_pose_graph_is_planar(graph: *const lr_pose_graph) -> lr_bool;
}
extern "C" {
    /// The number of nodes.
    pub fn lr_pose_graph_node_count(graph: *const lr_pose_graph) -> usize;
}
extern "C" {
    /// The number of edges, the priors included.
    pub fn lr_pose_graph_edge_count(graph: *const lr_pose_graph) -> usize;
}
extern "C" {
    /// Adds a node with a guess of its pose. NULL is the identity, which will do for an unknown one.
    pub fn lr_pose_graph_add_node(graph: *mut lr_pose_graph, T_world_node: *const f64)
        -> lr_status;
}
extern "C" {
    /// Holds a node where it is, or frees it. It is first moved to `T_world_node`, unless that is
    ///  NULL.
    pub fn lr_pose_graph_set_node(
        graph: *mut lr_pose_graph,
        node: usize,
        T_world_node: *const f64,
        fixed: lr_bool,
    ) -> lr_status;
}
/// What the matrix of an edge or a prior is.
pub type lr_uncertainty = i32;
/// A covariance. A variance of 0, as of a locked direction, counts as 1e-10.
pub const LR_UNCERTAINTY_COVARIANCE: lr_uncertainty = 0;
/// Its inverse. It may be singular, to leave directions unmeasured.
pub const LR_UNCERTAINTY_INFORMATION: lr_uncertainty = 1;
/// Whether an edge or a prior may be false.
pub type lr_edge_kind = i32;
/// Certain between consecutive nodes, as odometry is. Other edges and priors are doubtful.
pub const LR_EDGE_KIND_AUTO: lr_edge_kind = 0;
/// It is never rejected.
pub const LR_EDGE_KIND_CERTAIN: lr_edge_kind = 1;
/// It is rejected if the others contradict it.
pub const LR_EDGE_KIND_DOUBTFUL: lr_edge_kind = 2;
extern "C" {
    /// Adds a measurement of the node `source` in the frame of the node `target`. `matrix` is 6x6, of
    ///  x, y, z, rx, ry, rz in the target's axes about `pivot`, just as a registration reports them. In
    ///  a planar graph it is 3x3, of x, y, rz, and `pivot` has 2 values. A NULL pivot is the source's
    ///  origin.
    pub fn lr_pose_graph_add_edge(
        graph: *mut lr_pose_graph,
        target: usize,
        source: usize,
        T_target_source: *const f64,
        matrix: *const f64,
        uncertainty: lr_uncertainty,
        pivot: *const f64,
        kind: lr_edge_kind,
    ) -> lr_status;
}
extern "C" {
    /// Adds a measurement, such as a GNSS fix, of where in the world the point `lever_arm` of a node's
    ///  frame is; NULL is its origin. `matrix` is 3x3, in the world's axes. In a planar graph it is 2x2,
    ///  and the points have 2 values. The prior is numbered among the edges.
    pub fn lr_pose_graph_add_position_prior(
        graph: *mut lr_pose_graph,
        node: usize,
        position: *const f64,
        matrix: *const f64,
        uncertainty: lr_uncertainty,
        lever_arm: *const f64,
        kind: lr_edge_kind,
    ) -> lr_status;
}
/// How the optimisation of a pose graph went.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_pose_graph_result {
    /// Set to sizeof(lr_pose_graph_result) before the call.
    pub size: u64,
    /// No further step lowers the cost, and the set of rejected edges is settled.
    pub converged: lr_bool,
    /// The number of Gauss-Newton steps taken.
    pub iterations: i32,
    /// The sum of the squared Mahalanobis errors of the edges that were not rejected.
    pub chi_square: f64,
    /// The number of values that those measure, less the unknowns. Honest covariances give a
    ///  chi-square near it.
    pub degrees_of_freedom: i64,
    /// The number of edges and priors that were rejected.
    pub rejected: i64,
    /// The number of connected components without those. Each is solved by itself.
    pub components: i64,
    /// The number of components with no fixed node and no prior. Each keeps its first node where
    ///  it was.
    pub unanchored: i64,
    /// The limit on a doubtful edge's chi-square that was used; 0 if `robust` is off.
    pub max_chi_square: f64,
}
extern "C" {
    /// Moves the nodes to the least-squares optimum of the edges that are not rejected. Each call
    ///  judges all doubtful edges anew. `result` may be NULL.
    pub fn lr_pose_graph_optimize(
        graph: *mut lr_pose_graph,
        result: *mut lr_pose_graph_result,
    ) -> lr_status;
}
extern "C" {
    /// Writes `count` nodes from `first` on: 16 values of the pose, the id in g2o files, and the first
    ///  node of its component in the last optimisation. Any of the arrays may be NULL.
    pub fn lr_pose_graph_get_nodes(
        graph: *const lr_pose_graph,
        first: usize,
        count: usize,
        T_world_node: *mut f64,
        ids: *mut i64,
        components: *mut i64,
    ) -> lr_status;
}
extern "C" {
    /// Writes `count` edges from `first` on: the target and the source, which for a prior are -1 and
    ///  its node; the chi-square at the present poses; and whether the last optimisation rejected it.
    ///  Any of the arrays may be NULL.
    pub fn lr_pose_graph_get_edges(
        graph: *const lr_pose_graph,
        first: usize,
        count: usize,
        nodes: *mut i64,
        chi_squares: *mut f64,
        rejected: *mut lr_bool,
    ) -> lr_status;
}
extern "C" {
    /// Replaces the nodes and edges with those of a g2o file in SE(2) or SE(3), which also decides
    ///  whether the graph is planar. Nodes are numbered by rising id.
    pub fn lr_pose_graph_read(
        graph: *mut lr_pose_graph,
        path: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
extern "C" {
    /// Writes a g2o file with the present poses and all edges, the rejected ones too. It appears whole
    ///  or not at all.
    pub fn lr_pose_graph_write(
        graph: *const lr_pose_graph,
        path: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_multiway {
    _unused: [u8; 0],
}
/// Settings of the multiway registration.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_multiway_params {
    /// Set by lr_multiway_params_init().
    pub size: u64,
    /// The side of the voxels that scans are registered on, in metres; 0 = automatic, for each
    ///  scan. Larger is faster and less exact. Default 0.
    pub voxel_size: f64,
    /// The least `confidence` of a pair that may join two scans, up to 1. Lower places more scans,
    ///  and more of them wrongly. Default 0.93.
    pub min_confidence: f64,
    /// How many searches for a scan's place may fail before it is left out, from 1 to 4096. A group
    ///  of n scans gets the square root of n times as many. More is slower, and finds a smaller
    ///  overlap. Default 12.
    pub max_failed_searches: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_multiway_params_init(params: *mut lr_multiway_params, size: usize) -> lr_status;
}
extern "C" {
    /// Makes a multiway registration with no scans yet, and starts its threads.
    pub fn lr_multiway_create(
        params: *const lr_multiway_params,
        multiway: *mut *mut lr_multiway,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the scans.
    pub fn lr_multiway_destroy(multiway: *mut lr_multiway);
}
extern "C" {
    /// Sets the callback for later calls; NULL removes it.
    pub fn lr_multiway_set_progress(
        multiway: *mut lr_multiway,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Adds a scan, of which it keeps only the voxels. Scans are numbered from 0, and there may be
    ///  4096.
    pub fn lr_multiway_add(multiway: *mut lr_multiway, scan: *const lr_cloud) -> lr_status;
}
/// How a multiway registration went.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_multiway_result {
    /// Set to sizeof(lr_multiway_result) before the call.
    pub size: u64,
    /// The number of scans that are not trusted, and so are left out.
    pub untrusted: i64,
    /// The number of groups of scans that are joined to each other, single scans included.
    pub group_count: i64,
    /// The number of pairs that were registered with no guess.
    pub searches: i64,
    /// The number of pairs that were registered from a predicted pose.
    pub checks: i64,
    /// The number of pairs that the poses were fitted to.
    pub edges: i64,
    /// The number of trusted pairs that joined two groups, and were then dropped because the other
    ///  pairs contradict them or do not confirm them.
    pub rejected: i64,
}
extern "C" {
    /// Finds the poses of all scans that were added, and refines them together. Each call starts anew,
    ///  and a failed one leaves no poses. `result` may be NULL.
    pub fn lr_multiway_solve(
        multiway: *mut lr_multiway,
        result: *mut lr_multiway_result,
    ) -> lr_status;
}
/// Where a multiway registration placed one scan.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_multiway_scan {
    /// Set to sizeof(lr_multiway_scan) before the call.
    pub size: u64,
    /// 4x4: maps the scan's points into the frame of its group's first scan.
    pub T_group_scan: [f64; 16usize],
    /// It is in the largest group, and not alone there unless it is the only scan.
    pub trusted: lr_bool,
    /// The number of its group, from 0 for the largest.
    pub group: i32,
    /// The number of pairs that hold it. With 1, no other pair confirms its pose.
    pub edges: i64,
}
extern "C" {
    /// Describes a scan, by its number. LR_ERROR_STATE unless lr_multiway_solve() has succeeded since
    ///  the last scan was added.
    pub fn lr_multiway_get_scan(
        multiway: *const lr_multiway,
        index: usize,
        scan: *mut lr_multiway_scan,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_odometry {
    _unused: [u8; 0],
}
/// Settings of an odometry. The defaults suit rooms and streets, with 16 beams or more.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_odometry_params {
    /// Set by lr_odometry_params_init().
    pub size: u64,
    /// The side of a voxel, in metres; 0 = automatic, following the size of the scene. Larger is
    ///  faster and less exact. Default 0.
    pub voxel_size: f64,
    /// Nearer points are left out, in metres. It can cut out the vehicle. Default 0.
    pub min_range: f64,
    /// Farther points are left out, in metres. Default infinity.
    pub max_range: f64,
    /// The usual time from one scan to the next, in seconds, up to 3600; 0 = automatic: from the
    ///  times of the scans or of their points, else 0.1. Default 0.
    pub scan_period: f64,
    /// The instant of each sweep that the pose is given for, from 0, the earliest point's, to 1,
    ///  the latest's. Default 0.
    pub instant: f64,
    /// With timing by azimuth, where a turn begins, in degrees from x towards y, up to 360 either
    ///  way; 0 = automatic: at the first point. KITTI's begin at 180. Default 0.
    pub start_azimuth_deg: f64,
    /// The side of the global map's voxels, in metres; 0 = automatic: half the first scan's.
    ///  Default 0.
    pub map_voxel_size: f64,
    /// Undo the motion during each sweep whose points are timed. Turn it off for scans that are
    ///  deskewed already but still have their times. Default true.
    pub deskew: lr_bool,
    /// What says when each point was measured. Default field.
    pub timing: lr_timing,
    /// The unit of the field. Default auto.
    pub time_unit: lr_time_unit,
    /// Search the local map for a scan that does not fit where it was expected. That takes several
    ///  times as long as a usual scan. Default true.
    pub search: lr_bool,
    /// The most points of the local map, up to 1e9; 0 = automatic. It forgets those seen longest
    ///  ago, but always holds one scan. More drifts less and is slower. Default 0.
    pub max_local_points: i32,
    /// Also merge the whole drive into one map, for lr_odometry_get_map(). Default false.
    pub keep_map: lr_bool,
    /// The most points of the global map, from 1000 to 1e9. Its voxels double in size whenever it
    ///  would have more. A point takes up to 200 bytes. Default 4000000.
    pub max_map_points: i32,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Raises every point's elevation, as seen from the cloud's viewpoint, by so many degrees, up
    ///  to 10 either way. It corrects a sensor whose beams all point too high or too low. KITTI's
    ///  needs 0.205. Default 0.
    pub elevation_offset_deg: f64,
    /// Turn the world so that its z axis points up, once an IMU has shown gravity. Default false.
    pub level: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_odometry_params_init(params: *mut lr_odometry_params, size: usize) -> lr_status;
}
/// A set of things that are wrong with an IMU.
pub type lr_imu_doubt_flags = u32;
/// The readings do not cover the scan: they have a gap, lag behind or are on another clock, or
///  the scan has no time.
pub const LR_IMU_DOUBT_SILENT: lr_imu_doubt_flags = 1;
/// An axis is at the end of its range.
pub const LR_IMU_DOUBT_SATURATED: lr_imu_doubt_flags = 2;
/// Readings were left out because they are not finite, or absurdly large.
pub const LR_IMU_DOUBT_INVALID: lr_imu_doubt_flags = 4;
/// Readings were left out because their times step back.
pub const LR_IMU_DOUBT_OUT_OF_ORDER: lr_imu_doubt_flags = 8;
/// The readings contradict the scans, or did so a short time ago.
pub const LR_IMU_DOUBT_CONTRADICTION: lr_imu_doubt_flags = 16;
/// The gyroscope fits the scans far better with another rotation than the mount's.
pub const LR_IMU_DOUBT_WRONG_MOUNT: lr_imu_doubt_flags = 32;
/// The gyroscope's axes are left-handed: two are swapped, or one has the wrong sign.
pub const LR_IMU_DOUBT_MIRRORED: lr_imu_doubt_flags = 64;
/// No mount was given, and the motion has not shown its rotation yet.
pub const LR_IMU_DOUBT_UNKNOWN_MOUNT: lr_imu_doubt_flags = 128;
/// Where a scan was taken, and how far to believe that.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_odometry_result {
    /// Set to sizeof(lr_odometry_result) before the call.
    pub size: u64,
    /// 4x4: maps the scan's points, once deskewed, into the world. With any doubt but weak
    ///  directions, it is a doubtful fit, or only what the motion model or the prior expected.
    pub T_world_sensor: [f64; 16usize],
    /// The scan agrees with the local map, which determines every degree of freedom.
    pub trusted: lr_bool,
    /// Why it is not trusted; none if it is.
    pub doubts: lr_doubt_flags,
    /// The number of scans that were added before it.
    pub index: i64,
    /// When the sensor had that pose, in seconds: the scan's time, moved to `instant` by the
    ///  points' times. NaN if unknown.
    pub time: f64,
    /// The sensor's velocity along its own axes, in metres a second; 0 at the first scan.
    pub velocity: [f64; 3usize],
    /// How fast it turns about its own axes, in radians a second.
    pub angular_velocity: [f64; 3usize],
    /// 6x6: the covariance of the sensor's x, y, z and of rx, ry, rz about it, in the world's axes.
    ///  It is that of the step from the scan before, without the drift so far, and large and finite
    ///  for what is not determined.
    pub covariance: [f64; 36usize],
    /// 6x6: the first `weak_direction_count` rows are unit motions, in the order and frame of
    ///  `covariance`, that the scene does not determine. The expected motion is kept along them.
    pub weak_directions: [f64; 36usize],
    /// The number of rows in `weak_directions`.
    pub weak_direction_count: i64,
    /// The share of the scan's voxels with a point of the local map nearby.
    pub overlap: f64,
    /// Their root mean squared distance from those points, in metres.
    pub rmse: f64,
    /// As in a registration's result: from 0 to 1, and the verdict rests on it.
    pub agreement: f64,
    /// The number of steps that led to the pose.
    pub iterations: i32,
    /// The points were timed, and the motion during the sweep was undone.
    pub deskewed: lr_bool,
    /// The scan was far from where it was expected, and the search found it.
    pub recovered: lr_bool,
    /// Three scans in a row fitted each other but not the local map, and have replaced it. Later
    ///  poses are tied to earlier ones only by the motion model or the prior.
    pub restarted: lr_bool,
    /// The side of the scan's voxels, in metres.
    pub voxel_size: f64,
    /// The scan period in use, in seconds.
    pub scan_period: f64,
    /// The side of the global map's voxels, in metres; 0 if there is none.
    pub map_voxel_size: f64,
    /// The number of the scan's voxels.
    pub points: i64,
    /// The number of its points that were ignored as no measurements.
    pub ignored: i64,
    /// The number of points in the local map.
    pub local_points: i64,
    /// The time that preparing the scan took, in seconds.
    pub time_prepare: f64,
    /// The time that finding and judging its pose took, in seconds.
    pub time_track: f64,
    /// The time that keeping the maps took, in seconds.
    pub time_map: f64,
    /// The change of `T_odometry_sensor` since the scan before went into the pose.
    pub prior_used: lr_bool,
    /// `T_odometry_sensor` contradicts the scans, and was left out. It is used again once it has
    ///  agreed with several scans in a row.
    pub prior_rejected: lr_bool,
    /// The IMU's readings went into the pose and the velocities.
    pub imu_used: lr_bool,
    /// What is wrong with the IMU. It does not change `trusted`, since the LiDAR can go on alone.
    pub imu_doubts: lr_imu_doubt_flags,
    /// The direction of gravity in the sensor's axes, as a unit vector; 0 unless an IMU shows it.
    pub gravity: [f64; 3usize],
}
/// What an odometry has learned of its IMU.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_imu_calibration {
    /// Set to sizeof(lr_imu_calibration) before the call.
    pub size: u64,
    /// 4x4: the IMU's mount. One that was given is refined; if the scans contradict it, this is the
    ///  rotation that they show.
    pub T_sensor_imu: [f64; 16usize],
    /// The standard deviations of its x, y, z, in metres, and of turns about the sensor's axes, in
    ///  radians. What the motion has not shown keeps 0.5 m, or up to pi.
    pub mount_deviation: [f64; 6usize],
    /// How far the IMU's clock is ahead of the scans', in seconds. Up to 0.05 either way is found.
    pub clock_offset: f64,
    /// Its standard deviation, in seconds; about 0.03 until the motion has shown it.
    pub clock_offset_deviation: f64,
    /// What the gyroscope reads too much, along its own axes, in radians a second.
    pub gyroscope_bias: [f64; 3usize],
    /// The same for the accelerometer, in metres a second squared.
    pub accelerometer_bias: [f64; 3usize],
    /// The mount's rotation is known well enough to use the IMU.
    pub determined: lr_bool,
    /// The accelerations were recognised as being in g.
    pub in_g: lr_bool,
}
extern "C" {
    /// Makes an odometry that has seen no scan, and starts its threads.
    pub fn lr_odometry_create(
        params: *const lr_odometry_params,
        odometry: *mut *mut lr_odometry,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the odometry.
    pub fn lr_odometry_destroy(odometry: *mut lr_odometry);
}
extern "C" {
    /// Reports the progress of later calls to a copy of `progress`; NULL ends that.
    pub fn lr_odometry_set_progress(
        odometry: *mut lr_odometry,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Finds the pose of the drive's next scan. The cloud is not needed afterwards.
    ///
    ///  `time` is the scan's, in seconds, or NaN if unknown. One that does not advance counts as one
    ///  scan period. `T_odometry_sensor` is where wheels or an IMU put the sensor, in any fixed frame,
    ///  or NULL. Its change from the scan before replaces the motion model, and is a term of the fit,
    ///  weighted by how well it has agreed with the scans.
    ///
    ///  A scan that does not fit, even an empty one, is not an error: read `trusted`. It stays out of
    ///  the maps, unless its fit is merely doubtful. `result` may be NULL. After a failure the scan does
    ///  not count, and may be added again.
    pub fn lr_odometry_add(
        odometry: *mut lr_odometry,
        cloud: *const lr_cloud,
        time: f64,
        T_odometry_sensor: *const f64,
        result: *mut lr_odometry_result,
    ) -> lr_status;
}
extern "C" {
    /// Adds a reading of an IMU, in its own axes: the specific force, in metres a second squared or in
    ///  g, and the rate of turn, in radians a second. `time` is in seconds, on the scans' clock to
    ///  within 0.05. Add the readings up to the end of a scan's sweep, or any further, before that scan.
    ///  Up to 500000 can wait. A bad reading is not an error: read the next result's `imu_doubts`.
    pub fn lr_odometry_add_imu(
        odometry: *mut lr_odometry,
        time: f64,
        acceleration: *const f64,
        angular_velocity: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// Sets the IMU's pose in the frame of the scans. With NULL, as at first, it is estimated from the
    ///  motion, and the IMU is used only once that has shown the rotation.
    pub fn lr_odometry_set_imu_mount(
        odometry: *mut lr_odometry,
        T_sensor_imu: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// Gives the IMU's mount, clock offset and biases as they are estimated so far.
    pub fn lr_odometry_get_imu_calibration(
        odometry: *const lr_odometry,
        calibration: *mut lr_imu_calibration,
    ) -> lr_status;
}
extern "C" {
    /// The pose at a `time` from 1 s before the latest scan to 10 s after it, such as a reading's. It
    ///  follows the IMU if that scan used it and the readings reach that far, and else the scan's
    ///  velocity.
    pub fn lr_odometry_get_pose_at(
        odometry: *const lr_odometry,
        time: f64,
        T_world_sensor: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// Forgets the drive, its maps and the IMU's readings, but not a mount that was set. The next scan
    ///  will have this pose, or the identity if NULL.
    pub fn lr_odometry_reset(odometry: *mut lr_odometry, T_world_sensor: *const f64) -> lr_status;
}
extern "C" {
    /// Fills `out` with the points of the local map, in the world. On failure it may be left empty.
    pub fn lr_odometry_get_local_map(odometry: *const lr_odometry, out: *mut lr_cloud)
        -> lr_status;
}
extern "C" {
    /// The same for the global map, which needs `keep_map`: the centroid of each voxel, with the mean
    ///  `intensity` if the scans have that field.
    pub fn lr_odometry_get_map(odometry: *const lr_odometry, out: *mut lr_cloud) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper {
    _unused: [u8; 0],
}
/// Settings of a mapper, besides those of its odometry.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper_params {
    /// Set by lr_mapper_params_init().
    pub size: u64,
    /// Recognise places that were seen before, correct the drift since, and join drives. Default
    ///  true.
    pub close_loops: lr_bool,
    /// Leave out of the map what other scans saw through, such as the trails of moving cars. It
    ///  takes longer, and thins foliage a little. Default false.
    pub remove_moving: lr_bool,
    /// Make the map of all points, with their mean `intensity`, and not of the odometry's voxels.
    ///  It takes about twice as long, and suits a small `map_voxel_size`. Default false.
    pub dense: lr_bool,
    /// Keep the points of a submap even if earlier ones show nearly all that it saw. Memory then
    ///  grows with the way driven. Default false.
    pub keep_revisits: lr_bool,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_mapper_params_init(params: *mut lr_mapper_params, size: usize) -> lr_status;
}
/// What a mapper holds.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper_summary {
    /// Set to sizeof(lr_mapper_summary) before the call.
    pub size: u64,
    /// The number of scans, of all drives.
    pub scans: i64,
    /// The number of drives that have scans.
    pub drives: i64,
    /// The number of submaps.
    pub submaps: i64,
    /// The number of points that the finished ones hold.
    pub points: i64,
    /// The number of loops that are closed, within drives and between them.
    pub loops: i64,
}
/// One of a mapper's drives.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper_drive {
    /// Set to sizeof(lr_mapper_drive) before the call.
    pub size: u64,
    /// The number of its first scan.
    pub first_scan: i64,
    /// How many scans it has.
    pub scans: i64,
    /// The first drive that loops join it to, or else itself. Its poses are in that drive's world,
    ///  so only those of group 0 are in the map's.
    pub group: i64,
}
/// A loop closure: a registration of two submaps, given for a scan of each.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper_loop {
    /// Set to sizeof(lr_mapper_loop) before the call.
    pub size: u64,
    /// The number of the earlier scan.
    pub target: i64,
    /// The number of the later scan.
    pub source: i64,
    /// 4x4: the later scan's pose in the frame of the earlier, as it was measured.
    pub T_target_source: [f64; 16usize],
}
extern "C" {
    /// Makes a mapper with no scans, and starts its threads. Of the `odometry`'s settings, `threads` is
    ///  the whole mapper's, `map_voxel_size` and `max_map_points` are those of its map, and `keep_map`
    ///  has no effect.
    pub fn lr_mapper_create(
        params: *const lr_mapper_params,
        odometry: *const lr_odometry_params,
        mapper: *mut *mut lr_mapper,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the mapper.
    pub fn lr_mapper_destroy(mapper: *mut lr_mapper);
}
extern "C" {
    /// Reports the progress of later calls to a copy of `progress`; NULL ends that.
    pub fn lr_mapper_set_progress(
        mapper: *mut lr_mapper,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// As lr_odometry_add(). The pose is in the world as far as that is known now, so it jumps when a
    ///  loop is closed. `time_map` includes the time for submaps and loops. After a failure the scan
    ///  does not count, and may be added again.
    pub fn lr_mapper_add(
        mapper: *mut lr_mapper,
        cloud: *const lr_cloud,
        time: f64,
        T_odometry_sensor: *const f64,
        result: *mut lr_odometry_result,
    ) -> lr_status;
}
extern "C" {
    /// As lr_odometry_add_imu(), for the present drive.
    pub fn lr_mapper_add_imu(
        mapper: *mut lr_mapper,
        time: f64,
        acceleration: *const f64,
        angular_velocity: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// As lr_odometry_set_imu_mount(). It holds for later drives too.
    pub fn lr_mapper_set_imu_mount(mapper: *mut lr_mapper, T_sensor_imu: *const f64) -> lr_status;
}
extern "C" {
    /// As lr_odometry_get_imu_calibration(), for the present drive.
    pub fn lr_mapper_get_imu_calibration(
        mapper: *const lr_mapper,
        calibration: *mut lr_imu_calibration,
    ) -> lr_status;
}
extern "C" {
    /// Ends the present drive, and forgets the IMU's readings. The next scan starts another drive,
    ///  which may be anywhere.
    pub fn lr_mapper_end_drive(mapper: *mut lr_mapper) -> lr_status;
}
extern "C" {
    /// Closes the loops of the latest scans and of loaded maps, judges all loops anew, and adjusts all
    ///  poses. Call it after the last scan; more may be added all the same. After a failure it may be
    ///  called again.
    pub fn lr_mapper_optimize(mapper: *mut lr_mapper) -> lr_status;
}
extern "C" {
    /// Counts what the mapper holds.
    pub fn lr_mapper_get_summary(
        mapper: *const lr_mapper,
        summary: *mut lr_mapper_summary,
    ) -> lr_status;
}
extern "C" {
    /// Describes the drive with this number, from 0.
    pub fn lr_mapper_get_drive(
        mapper: *const lr_mapper,
        index: usize,
        drive: *mut lr_mapper_drive,
    ) -> lr_status;
}
extern "C" {
    /// Describes the loop with this number, from 0.
    pub fn lr_mapper_get_loop(
        mapper: *const lr_mapper,
        index: usize,
        loop_: *mut lr_mapper_loop,
    ) -> lr_status;
}
extern "C" {
    /// Writes T_world_sensor, 16 values a scan, and the time, NaN if unknown, for `count` scans from
    ///  `first` on, with all corrections so far. Either array may be NULL.
    pub fn lr_mapper_get_poses(
        mapper: *const lr_mapper,
        first: usize,
        count: usize,
        T_world_sensor: *mut f64,
        times: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// Fills `out` with the submaps of group 0, merged in the world: a point a voxel. On failure it may
    ///  be left empty.
    pub fn lr_mapper_get_map(mapper: *mut lr_mapper, out: *mut lr_cloud) -> lr_status;
}
extern "C" {
    /// Writes a stored map into the folder `path`, which must be new, empty, or a stored map. It
    ///  appears whole or not at all, and an old one survives a failure or a kill. No pose changes.
    pub fn lr_mapper_save(mapper: *mut lr_mapper, path: *const ::std::os::raw::c_char)
        -> lr_status;
}
extern "C" {
    /// Ends the present drive, and adds the drives of a stored map with their poses unchanged. Later
    ///  scans extend the map, and lr_mapper_optimize() joins it to the drives before it. After a failure
    ///  nothing has been added.
    pub fn lr_mapper_load(mapper: *mut lr_mapper, path: *const ::std::os::raw::c_char)
        -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper_2d {
    _unused: [u8; 0],
}
/// Settings of a mapper.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper_2d_params {
    /// Set by lr_mapper_2d_params_init().
    pub size: u64,
    /// The spacing of the points that are matched, in metres; 0 = automatic. All tolerances follow
    ///  it. Larger is faster and less exact. Default 0.
    pub voxel_size: f64,
    /// Nearer returns are ignored, in metres. It can cut out the robot. Default 0.
    pub min_range: f64,
    /// Returns from farther away are ignored, in metres, as are those beyond 100 times a scan's
    ///  median range. A range that the scanner writes for no return is recognised once it has
    ///  made an arc of 12 degrees. Default infinity.
    pub max_range: f64,
    /// Undo the motion during each sweep whose points have times, as lr_deskew() finds them. The
    ///  pose is then that of the earliest point. Default true.
    pub deskew: lr_bool,
    /// Recognise places that were seen before, and correct the drift since. Default true.
    pub close_loops: lr_bool,
    /// Threads to use, up to 1024; 0 = every CPU that the process may use. Default 1.
    pub threads: i32,
    /// Unused; keep it 0.
    pub reserved: i32,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_mapper_2d_params_init(params: *mut lr_mapper_2d_params, size: usize) -> lr_status;
}
/// Where a scan was taken, and how far to believe that.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_mapper_2d_result {
    /// Set to sizeof(lr_mapper_2d_result) before the call.
    pub size: u64,
    /// 4x4: maps the scan's points into the world, as far as is known now. It jumps when a loop is
    ///  closed.
    pub T_world_sensor: [f64; 16usize],
    /// The scan agrees with the map around it, and they determine its pose.
    pub trusted: lr_bool,
    /// Why it is not trusted; none if it is.
    pub doubts: lr_doubt_flags,
    /// The number of scans that were added before it.
    pub index: i64,
    /// The share of the prepared points that lie on that map.
    pub overlap: f64,
    /// Their root mean squared distance from it, in metres.
    pub rmse: f64,
    /// 3x3: the covariance of the scanner's x, y and yaw against that map, in the world's axes. It
    ///  is large and finite along a weak direction.
    pub covariance: [f64; 9usize],
    /// 3x3: the first `weak_direction_count` rows are unit motions, in the order and frame of
    ///  `covariance`, that the scan does not determine. The prediction is kept along them.
    pub weak_directions: [f64; 9usize],
    /// The number of rows in `weak_directions`.
    pub weak_direction_count: i64,
    /// The spacing of the prepared points, in metres; 0 until a scan has returns.
    pub voxel_size: f64,
    /// The number of prepared points.
    pub points: i64,
    /// The number of points that were ignored as no measurements, or as out of range.
    pub ignored: i64,
    /// The number of scans so far that the map is made of.
    pub keyframes: i64,
    /// The number of matches so far with places that were seen before.
    pub loop_closures: i64,
    /// The time that finding the pose took, in seconds.
    pub time_track: f64,
    /// The time that closing loops took, in seconds.
    pub time_loops: f64,
    /// The change of `T_odometry_sensor` since the scan before went into the pose.
    pub prior_used: lr_bool,
    /// `T_odometry_sensor` jumped or contradicts the scans, and was left out. It is used again once
    ///  it has agreed with them for some way.
    pub prior_rejected: lr_bool,
}
extern "C" {
    /// Makes a mapper with no scans yet, and starts its threads.
    pub fn lr_mapper_2d_create(
        params: *const lr_mapper_2d_params,
        mapper: *mut *mut lr_mapper_2d,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the mapper.
    pub fn lr_mapper_2d_destroy(mapper: *mut lr_mapper_2d);
}
extern "C" {
    /// Reports the progress of later calls to a copy of `progress`; NULL ends that.
    pub fn lr_mapper_2d_set_progress(
        mapper: *mut lr_mapper_2d,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Adds the next scan, whose points lie in a level plane and were seen from its viewpoint.
    ///
    ///  `time` is the scan's, in seconds, or NaN if unknown. Times that step back or come in bursts
    ///  do no harm. `T_odometry_sensor` is where wheel odometry puts the scan's frame, or NULL. Only its
    ///  changes in x, y and yaw count.
    ///
    ///  A scan that does not fit, even an empty one, is not an error: read `trusted`. `result` may be
    ///  NULL. After a failure the scan does not count, and may be added again.
    pub fn lr_mapper_2d_add(
        mapper: *mut lr_mapper_2d,
        cloud: *const lr_cloud,
        time: f64,
        T_odometry_sensor: *const f64,
        result: *mut lr_mapper_2d_result,
    ) -> lr_status;
}
extern "C" {
    /// Matches all passes through each place with each other, and adjusts all poses, which sharpens the
    ///  walls. Call it after the last scan; more may be added all the same.
    pub fn lr_mapper_2d_optimize(mapper: *mut lr_mapper_2d) -> lr_status;
}
extern "C" {
    /// The number of scans that have been added.
    pub fn lr_mapper_2d_scan_count(mapper: *const lr_mapper_2d) -> usize;
}
extern "C" {
    /// Writes T_world_sensor, 16 values a scan, for `count` scans from `first` on, with all corrections
    ///  so far.
    pub fn lr_mapper_2d_get_poses(
        mapper: *const lr_mapper_2d,
        first: usize,
        count: usize,
        T_world_sensor: *mut f64,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_occupancy_grid {
    _unused: [u8; 0],
}
/// Settings for drawing a floor plan.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_occupancy_grid_params {
    /// Set by lr_occupancy_grid_params_init().
    pub size: u64,
    /// The side of a cell, in metres; 0 = automatic, which is 0.05 in most buildings. A grid has at
    ///  most 2^27 cells. Default 0.
    pub cell_size: f64,
    /// A cell is occupied if at least this share of the keyframes that saw it had a return in it,
    ///  from 0 to 1. Larger removes more of what moved, and of thin things. Default 0.25.
    pub occupied_share: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_occupancy_grid_params_init(
        params: *mut lr_occupancy_grid_params,
        size: usize,
    ) -> lr_status;
}
extern "C" {
    /// Draws a mapper's keyframes at their present poses. With none, the grid is one unknown cell.
    ///  `progress` may be NULL.
    pub fn lr_occupancy_grid_create(
        mapper: *const lr_mapper_2d,
        params: *const lr_occupancy_grid_params,
        progress: *const lr_progress,
        grid: *mut *mut lr_occupancy_grid,
    ) -> lr_status;
}
extern "C" {
    /// Reads a map of the ROS map_server: its YAML file, and the PGM image that this names. A cell
    ///  between the file's two thresholds is unknown. The origin's yaw must be 0.
    pub fn lr_occupancy_grid_read(
        path: *const ::std::os::raw::c_char,
        grid: *mut *mut lr_occupancy_grid,
    ) -> lr_status;
}
extern "C" {
    /// Frees a grid.
    pub fn lr_occupancy_grid_destroy(grid: *mut lr_occupancy_grid);
}
/// Where a grid lies.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_occupancy_grid_layout {
    /// Set to sizeof(lr_occupancy_grid_layout) before the call.
    pub size: u64,
    /// The number of cells along x.
    pub width: i64,
    /// The number of cells along y.
    pub height: i64,
    /// The side of a cell, in metres.
    pub cell_size: f64,
    /// The least x and y of the first cell, in metres.
    pub origin: [f64; 2usize],
}
extern "C" {
    /// Tells the grid's size and place.
    pub fn lr_occupancy_grid_get_layout(
        grid: *const lr_occupancy_grid,
        layout: *mut lr_occupancy_grid_layout,
    ) -> lr_status;
}
extern "C" {
    /// The cells as in a ROS OccupancyGrid: `height` rows of `width`, by rising y and x. A cell is 0 if
    ///  free, 100 if occupied and -1 if unknown.
    pub fn lr_occupancy_grid_cells(grid: *const lr_occupancy_grid) -> *const i8;
}
extern "C" {
    /// Writes a map for the ROS map_server: `path`, which ends in .yaml, and the image beside it, which
    ///  ends in .pgm instead. Each file appears whole or not at all.
    pub fn lr_occupancy_grid_write(
        grid: *const lr_occupancy_grid,
        path: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_localizer {
    _unused: [u8; 0],
}
/// How far a localizer has come.
pub type lr_localizer_state = i32;
/// No place in the map has fitted yet.
pub const LR_LOCALIZER_STATE_SEARCHING: lr_localizer_state = 0;
/// A place fits, but too little has been seen of it, or another fits about as well.
pub const LR_LOCALIZER_STATE_CONFIRMING: lr_localizer_state = 1;
/// The place is confirmed, and each scan is registered to the map.
pub const LR_LOCALIZER_STATE_TRACKING: lr_localizer_state = 2;
/// The sensor has left the map, or was carried off, and no place fits. The search goes on.
pub const LR_LOCALIZER_STATE_LOST: lr_localizer_state = 3;
/// Where in the map a scan was taken, and how far to believe that.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_localizer_result {
    /// Set to sizeof(lr_localizer_result) before the call.
    pub size: u64,
    /// 4x4: maps the scan's points, once deskewed, into the map. Unless it is trusted, it is the
    ///  likeliest place, or where the odometry has led from the last place or from the guess.
    pub T_map_sensor: [f64; 16usize],
    /// The place is confirmed, and the scan agrees with the map, which determines its pose.
    pub trusted: lr_bool,
    /// Why it is not trusted; none if it is. A place that only awaits more scans has not
    ///  converged.
    pub doubts: lr_doubt_flags,
    /// How far the localizer has come.
    pub state: lr_localizer_state,
    /// The number of places that the latest search left in question; 1 while tracking.
    pub candidates: i32,
    /// The number of scans that were added since the start, or since the latest reset.
    pub index: i64,
    /// When the sensor had that pose, in seconds; NaN if unknown.
    pub time: f64,
    /// 4x4: the pose by the odometry, whose world is the frame of the first scan. It drifts, but
    ///  does not jump when a place is found.
    pub T_world_sensor: [f64; 16usize],
    /// 6x6: the covariance of the sensor's x, y, z and of rx, ry, rz about it, in the map's axes,
    ///  without the map's own error. It is large and finite for what is not determined, and for
    ///  all until the place is confirmed. In a floor plan, z, rx and ry are not determined.
    pub covariance: [f64; 36usize],
    /// The share of the scan that lies on the map.
    pub overlap: f64,
    /// The same, of the surfaces that face the direction in which it is least.
    pub agreement: f64,
    /// The number of points of the map that the scan was registered to.
    pub map_points: i64,
    /// The time that following the sensor and registering the scan took, in seconds.
    pub time_track: f64,
    /// The time that searching the map took, in seconds.
    pub time_search: f64,
    /// The change of `T_odometry_sensor` since the scan before went into the pose.
    pub prior_used: lr_bool,
    /// `T_odometry_sensor` contradicts the scans, and was left out.
    pub prior_rejected: lr_bool,
    /// The IMU's readings went into the pose.
    pub imu_used: lr_bool,
    /// What is wrong with the IMU. It does not change `trusted`.
    pub imu_doubts: lr_imu_doubt_flags,
}
extern "C" {
    /// Makes a localizer for a 3D sensor in any cloud, which it copies. Of the `odometry`'s
    ///  settings, `threads` is the whole localizer's, and `level` and those of the global map have no
    ///  effect.
    pub fn lr_localizer_create(
        map: *const lr_cloud,
        odometry: *const lr_odometry_params,
        localizer: *mut *mut lr_localizer,
    ) -> lr_status;
}
extern "C" {
    /// Makes a localizer for a planar scanner in a floor plan, which it copies. Of the settings, only
    ///  `voxel_size`, the ranges, `deskew` and `threads` apply, as in lr_mapper_2d_params.
    pub fn lr_localizer_create_2d(
        map: *const lr_occupancy_grid,
        odometry: *const lr_odometry_params,
        localizer: *mut *mut lr_localizer,
    ) -> lr_status;
}
extern "C" {
    /// Makes a localizer in the map at `path`: a stored map's folder, a floor plan's YAML file, a
    ///  folder that has either as `map` or `map.yaml`, or a cloud's file. Of a stored map it reads only
    ///  the index now, and each submap when the sensor comes near, so the folder must stay.
    pub fn lr_localizer_open(
        path: *const ::std::os::raw::c_char,
        odometry: *const lr_odometry_params,
        localizer: *mut *mut lr_localizer,
    ) -> lr_status;
}
extern "C" {
    /// Stops the threads and frees the localizer.
    pub fn lr_localizer_destroy(localizer: *mut lr_localizer);
}
extern "C" {
    /// Reports the progress of later calls to a copy of `progress`; NULL ends that.
    pub fn lr_localizer_set_progress(
        localizer: *mut lr_localizer,
        progress: *const lr_progress,
    ) -> lr_status;
}
extern "C" {
    /// Finds the pose of the next scan. `time` and `T_odometry_sensor` are as for lr_odometry_add().
    ///
    ///  A scan that fits nowhere, even an empty one, is not an error: read `trusted`. `result` may be
    ///  NULL. After a failure the odometry may have taken the scan, so go on with the next.
    pub fn lr_localizer_add(
        localizer: *mut lr_localizer,
        cloud: *const lr_cloud,
        time: f64,
        T_odometry_sensor: *const f64,
        result: *mut lr_localizer_result,
    ) -> lr_status;
}
extern "C" {
    /// As lr_odometry_add_imu(). A localizer in a floor plan refuses this call and the next two.
    pub fn lr_localizer_add_imu(
        localizer: *mut lr_localizer,
        time: f64,
        acceleration: *const f64,
        angular_velocity: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// As lr_odometry_set_imu_mount().
    pub fn lr_localizer_set_imu_mount(
        localizer: *mut lr_localizer,
        T_sensor_imu: *const f64,
    ) -> lr_status;
}
extern "C" {
    /// As lr_odometry_get_imu_calibration().
    pub fn lr_localizer_get_imu_calibration(
        localizer: *const lr_localizer,
        calibration: *mut lr_imu_calibration,
    ) -> lr_status;
}
extern "C" {
    /// Forgets the drive, and searches anew. `T_map_sensor` is a rough guess of the next scan's pose,
    ///  or NULL. Of several places that fit alike, it chooses one that is much nearer to the guess than
    ///  the others. The rest of the map is searched all the same.
    pub fn lr_localizer_reset(localizer: *mut lr_localizer, T_map_sensor: *const f64) -> lr_status;
}
extern "C" {
    /// Fills `out` with the points that scans are registered to at present, in the map's frame: the
    ///  part near the sensor, or a floor plan's walls. On failure it may be left empty.
    pub fn lr_localizer_get_local_map(
        localizer: *const lr_localizer,
        out: *mut lr_cloud,
    ) -> lr_status;
}
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_simulator {
    _unused: [u8; 0],
}
/// What the sensor sees. The floor is at z = 0, and the drive sets off along x.
pub type lr_scene = i32;
/// An endless street with buildings, kerbs, parked cars, poles and trees.
pub const LR_SCENE_STREET: lr_scene = 0;
/// A closed room with pillars and obstacles. The drive goes round and round in it.
pub const LR_SCENE_ROOM: lr_scene = 1;
/// A featureless corridor along x, with no end in sight.
pub const LR_SCENE_CORRIDOR: lr_scene = 2;
/// A featureless round tunnel along x with a flat floor, and no end in sight.
pub const LR_SCENE_TUNNEL: lr_scene = 3;
/// An endless corridor along x, with doors and recesses.
pub const LR_SCENE_HALLWAY: lr_scene = 4;
/// A street that runs through a featureless tunnel from x = 100 to x = 400.
pub const LR_SCENE_STREET_TUNNEL: lr_scene = 5;
/// A calibration yard: level ground, and one clear pole beside a straight drive, among
///  clutter.
pub const LR_SCENE_YARD: lr_scene = 6;
/// The yard without its pole, or anything else that is thin.
pub const LR_SCENE_POLELESS_YARD: lr_scene = 7;
/// The yard with humps and hollows all over, on which the vehicle rocks.
pub const LR_SCENE_UNEVEN_YARD: lr_scene = 8;
/// Nothing, not even a floor, but the shapes that are added.
pub const LR_SCENE_EMPTY: lr_scene = 9;
/// An endless stairwell of identical floors. The drive goes up its flights and round its
///  landings.
pub const LR_SCENE_STAIRWELL: lr_scene = 10;
/// An endless town of blocks between cambered streets. The drive turns at random, and comes
///  back to streets in both directions.
pub const LR_SCENE_TOWN: lr_scene = 11;
/// The town with every block the same.
pub const LR_SCENE_UNIFORM_TOWN: lr_scene = 12;
/// Twelve identical rooms along a corridor. The drive visits each in turn.
pub const LR_SCENE_OFFICES: lr_scene = 13;
/// An endless country road along x, with a ditch on each side.
pub const LR_SCENE_DITCHES: lr_scene = 14;
/// An endless country road along x, on an embankment.
pub const LR_SCENE_EMBANKMENT: lr_scene = 15;
/// An endless country road along x, between smooth banks that rise.
pub const LR_SCENE_BANKS: lr_scene = 16;
/// Whose beam pattern to cast.
pub type lr_sensor = i32;
/// Velodyne HDL-64E.
pub const LR_SENSOR_HDL64: lr_sensor = 0;
/// Velodyne HDL-32E.
pub const LR_SENSOR_HDL32: lr_sensor = 1;
/// Velodyne VLP-16.
pub const LR_SENSOR_VLP16: lr_sensor = 2;
/// SICK LMS511: a single line of 1141 beams over 190 degrees.
pub const LR_SENSOR_LMS511: lr_sensor = 3;
/// A single line of 1440 beams all round.
pub const LR_SENSOR_PLANAR360: lr_sensor = 4;
/// A solid-state sensor like Livox's, whose pattern never repeats: 240000 rays a second in a
///  cone of 70 degrees. A scan holds those of one scan_period, which is at most 0.25.
pub const LR_SENSOR_ROSETTE: lr_sensor = 5;
/// Ouster OS1-128: 128 beams over 45 degrees.
pub const LR_SENSOR_OS128: lr_sensor = 6;
/// Settings of a simulation.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_simulator_params {
    /// Set by lr_simulator_params_init().
    pub size: u64,
    /// What the sensor sees. Default street.
    pub scene: lr_scene,
    /// Whose beam pattern to cast. Default hdl64.
    pub sensor: lr_sensor,
    /// Chooses the scene's layout, the drive and the noise. Default 1.
    pub seed: u64,
    /// The standard deviation of a range, in metres, up to 1. Default 0.02.
    pub range_noise: f64,
    /// The sensor's height above the floor, in metres: from 0.05 up to 3.1 in the room, 2.7 in the
    ///  corridor and the hallway, 2.2 in the stairwell and the offices, 6 in either tunnel, else
    ///  100. Default 1.73.
    pub sensor_height: f64,
    /// The drive's speed, in metres a second, up to 1000; 0 = automatic: 10 on roads and in
    /// tunnels, 8 in towns, 2 in the yards, 0.8 in the offices, 0.7 on stairs, else 1.2. Default 0.
    pub speed: f64,
    /// The time from one scan to the next, in seconds, from 1e-6 to 3600, in which the sensor turns
    ///  once. It leaves a spinning sensor's beam pattern as it is. Default 0.1.
    pub scan_period: f64,
    /// How far the sensor is ahead of the vehicle's origin, in metres, within 100. Default 0.
    pub sensor_x: f64,
    /// How far the sensor is left of the vehicle's origin, in metres, within 100. Default 0.
    pub sensor_y: f64,
    /// The mount's roll, in degrees, within 360. As in ROS, the rotation of T_vehicle_sensor is
    ///  Rz(yaw) Ry(pitch) Rx(roll). Default 0.
    pub sensor_roll_deg: f64,
    /// The mount's pitch, in degrees, within 360. Positive looks down. Default 0.
    pub sensor_pitch_deg: f64,
    /// The mount's yaw, in degrees, within 360. Positive looks left. Default 0.
    pub sensor_yaw_deg: f64,
    /// Scales the vehicle's weaving and rocking, from 0 (none) to 1. Default 1.
    pub sway: f64,
    /// Bends the scene's route into a circle of this radius, in metres: from 1 to 1e6, negative to
    ///  the right; 0 = automatic: 3 in the room, else straight. Towns, the offices and the stairwell
    ///  take only 0. Default 0.
    pub turn_radius: f64,
    /// How fast the vehicle turns on the spot at a waypoint, in radians a second, from 0.001 to
    ///  100. Default 0.5.
    pub turn_rate: f64,
    /// The share of the returns that are lost at random, from 0 to 1. Default 0.
    pub dropout: f64,
    /// The wheel odometry's relative error in distances and turns, up to 0.2. Default 0.01.
    pub odometry_noise: f64,
    /// The vehicle stays where it starts. Default false.
    pub standing: lr_bool,
    /// Adds the scene's traffic: cars, cyclists or walkers, labelled as moving. Default false.
    pub moving_objects: lr_bool,
    /// The vehicle and the traffic move on while the sensor turns, which skews a scan. Its points
    ///  get the field time. Default false.
    pub sweep_motion: lr_bool,
    /// Unused; keep it 0.
    pub reserved: i32,
    /// A walker carries the sensor, which bobs and wobbles with each step, as far as `sway` says.
    ///  The automatic speed is then at most 1.2. Default false.
    pub hand_held: lr_bool,
    /// The drive through a town keeps to a square of this many blocks a side, from 1 to 50. Fewer
    ///  bring it back to a street sooner. Default 4.
    pub town_blocks: i32,
    /// Swings the sensor to and fro about all its axes, mostly the vertical, at up to this many
    ///  degrees a second, up to 1000. The swing builds up over the first 2 seconds. Default 0.
    pub swing_rate_deg: f64,
    /// How a town's streets fall from the middle to the kerbs, in metres a metre, up to 0.06.
    ///  Default 0.02.
    pub camber: f64,
    /// The width of a country road, in metres, from 2 to 30; 0 = automatic: from 3 to 8, by the
    ///  seed. Default 0.
    pub road_width: f64,
    /// The slope of a country road's ditches or banks, in degrees, from 1 to 60; 0 = automatic:
    ///  from 15 to 30, by the seed. Default 0.
    pub slope_deg: f64,
    /// The IMU's readings a second, from 1 to 10000. Default 200.
    pub imu_rate: f64,
    /// Where the IMU is along the sensor's x, in metres, within 100. Default 0.
    pub imu_x: f64,
    /// Where the IMU is along the sensor's y, in metres, within 100. Default 0.
    pub imu_y: f64,
    /// Where the IMU is along the sensor's z, in metres, within 100. Default 0.
    pub imu_z: f64,
    /// The roll of T_sensor_imu, in degrees, within 360, as for the sensor's mount. Default 0.
    pub imu_roll_deg: f64,
    /// The pitch of T_sensor_imu, in degrees, within 360. Default 0.
    pub imu_pitch_deg: f64,
    /// The yaw of T_sensor_imu, in degrees, within 360. Default 0.
    pub imu_yaw_deg: f64,
    /// How far the IMU's clock is ahead of the sensor's, in seconds, within 10. Default 0.
    pub imu_time_offset: f64,
    /// The accelerometer's noise density, in metres a second squared per root hertz, up to 1.
    ///  Default 0.002.
    pub accelerometer_noise: f64,
    /// The gyroscope's noise density, in radians a second per root hertz, up to 1. Default 0.0002.
    pub gyroscope_noise: f64,
    /// The standard deviation of the accelerometer's bias at the start, in metres a second squared,
    ///  up to 10. Default 0.05.
    pub accelerometer_bias: f64,
    /// The standard deviation of the gyroscope's bias at the start, in radians a second, up to 1.
    ///  Default 0.002.
    pub gyroscope_bias: f64,
    /// How the accelerometer's bias wanders: the standard deviation of its change in one second, up
    ///  to 1. Default 0.0003.
    pub accelerometer_random_walk: f64,
    /// How the gyroscope's bias wanders: the standard deviation of its change in one second, up to
    ///  1. Default 2e-5.
    pub gyroscope_random_walk: f64,
    /// Each axis of the accelerometer saturates at this, in metres a second squared. Default 160.
    pub accelerometer_range: f64,
    /// Each axis of the gyroscope saturates at this, in radians a second. Default 35.
    pub gyroscope_range: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_simulator_params_init(params: *mut lr_simulator_params, size: usize) -> lr_status;
}
extern "C" {
    /// Makes a simulator. Its scans may be taken in any order.
    pub fn lr_simulator_create(
        params: *const lr_simulator_params,
        simulator: *mut *mut lr_simulator,
    ) -> lr_status;
}
extern "C" {
    /// Frees a simulator.
    pub fn lr_simulator_destroy(simulator: *mut lr_simulator);
}
/// The kind of a shape that is added to a scene.
pub type lr_shape = i32;
/// A box.
pub const LR_SHAPE_BOX: lr_shape = 0;
/// A cylinder along its own z, with flat ends.
pub const LR_SHAPE_CYLINDER: lr_shape = 1;
/// An endless plane across its own z, seen from both sides.
pub const LR_SHAPE_PLANE: lr_shape = 2;
/// A shape to add to a scene.
#[repr(C)]
#[derive(Debug, Copy, Clone)]
pub struct lr_shape_params {
    /// Set by lr_shape_params_init().
    pub size: u64,
    /// Its kind. Default box.
    pub shape: lr_shape,
    /// The label that its points get, from 0 to 65535. Default 99.
    pub label: i32,
    /// Where its centre is at time 0, in metres, within 1e9. Default (0, 0, 0).
    pub center: [f64; 3usize],
    /// Its lengths along its own x, y and z, in metres, from 1e-6 to 1e6. A cylinder's first two
    ///  are diameters; a plane ignores them. Default (1, 1, 1).
    pub extent: [f64; 3usize],
    /// Its roll, in degrees, within 360, as for the sensor's mount. Default 0.
    pub roll_deg: f64,
    /// Its pitch, in degrees, within 360. Default 0.
    pub pitch_deg: f64,
    /// Its yaw, in degrees, within 360. Default 0.
    pub yaw_deg: f64,
    /// How it moves, in metres a second, within 1000. Default (0, 0, 0).
    pub velocity: [f64; 3usize],
    /// The intensity that its points get, from 0 to 1. Default 0.5.
    pub intensity: f64,
}
extern "C" {
    /// Fills in the defaults. `size` is sizeof *params.
    pub fn lr_shape_params_init(params: *mut lr_shape_params, size: usize) -> lr_status;
}
extern "C" {
    /// Adds a shape to the scene. Up to 100000 can be added.
    pub fn lr_simulator_add_shape(
        simulator: *mut lr_simulator,
        params: *const lr_shape_params,
    ) -> lr_status;
}
extern "C" {
    /// Replaces the scene's route by up to 1e6 waypoints, or restores it if `count` is 0. Each is x, y
    ///  and a yaw, which may be NaN for none. The vehicle starts at the first, turns on the spot to face
    ///  the next, drives straight there, turns to its yaw, and so on. It stays at the last.
    pub fn lr_simulator_set_path(
        simulator: *mut lr_simulator,
        waypoints: *const f64,
        count: usize,
    ) -> lr_status;
}
extern "C" {
    /// Makes the drive speed up and brake, or restores its steady speed if `count` is 0. Each of up to
    ///  1e6 rows is a time, from 0 to 1e9 seconds and rising, and the speed at that time, from 0 to
    ///  1000. The speed changes smoothly from row to row, and is steady before the first and after the
    ///  last. Turns on the spot and the hand's motion keep pace with it.
    pub fn lr_simulator_set_speeds(
        simulator: *mut lr_simulator,
        speeds: *const f64,
        count: usize,
    ) -> lr_status;
}
extern "C" {
    /// Adds the shapes of a text file (docs/simulation.md), and follows any waypoints and speeds.
    pub fn lr_simulator_read_scene(
        simulator: *mut lr_simulator,
        path: *const ::std::os::raw::c_char,
    ) -> lr_status;
}
extern "C" {
    /// The seconds until the last waypoint is reached; infinity on the scene's own route.
    pub fn lr_simulator_duration(simulator: *const lr_simulator) -> f64;
}
extern "C" {
    /// The sensor's true mount.
    pub fn lr_simulator_get_mount(
        simulator: *const lr_simulator,
        T_vehicle_sensor: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// The sensor's true pose at the first firing of a scan, which is at `scan` times scan_period.
    ///  Scans count from 0. A pose more than 1e9 m from the origin is an error.
    pub fn lr_simulator_get_pose(
        simulator: *const lr_simulator,
        scan: i64,
        T_world_sensor: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// The sensor's true pose at any `time` from 0 to 1e12 seconds, such as that of a point.
    pub fn lr_simulator_get_pose_at(
        simulator: *const lr_simulator,
        time: f64,
        T_world_sensor: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// Where wheel odometry puts the sensor at a scan, up to scan 1e6. It is true at scan 0, then
    ///  drifts, and knows nothing of the rocking. It is quickest for scans in rising order.
    pub fn lr_simulator_get_odometry(
        simulator: *mut lr_simulator,
        scan: i64,
        T_odometry_sensor: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// The IMU's reading number `index`, from 0 to 2^30 - 1. It is taken at `index` / imu_rate seconds,
    ///  and its time is that plus imu_time_offset. Gravity is 9.80665. Readings may be taken in any
    ///  order. A drive between waypoints has none, since it starts and stops in no time.
    pub fn lr_simulator_get_imu(
        simulator: *const lr_simulator,
        index: i64,
        reading: *mut lr_imu_reading,
    ) -> lr_status;
}
extern "C" {
    /// The IMU's true mount.
    pub fn lr_simulator_get_imu_mount(
        simulator: *const lr_simulator,
        T_sensor_imu: *mut f64,
    ) -> lr_status;
}
extern "C" {
    /// Fills `out` with the true boxes of the scene's cars that are within the sensor's range at the
    ///  start of a scan, hidden ones too. A point is a box's centre, in the scene's frame. The fields
    ///  are length, width, height, yaw (all float64; the front is towards the yaw) and label (uint32).
    ///  On failure `out` may be left empty.
    pub fn lr_simulator_get_cars(
        simulator: *mut lr_simulator,
        scan: i64,
        out: *mut lr_cloud,
    ) -> lr_status;
}
extern "C" {
    /// Fills `out` with a scan, with the fields intensity (float32, 0 to 1), ring (uint16, 0 the
    ///  lowest) and label (uint32, SemanticKITTI's classes). With sweep_motion it also has time
    ///  (float32, seconds since the first firing), and each point is in the frame that the sensor has at
    ///  that time. The scan starts at `T_world_sensor`, or at the drive's pose if NULL; `scan` chooses
    ///  the noise, the traffic and the motion during the sweep all the same. On failure `out` may be
    ///  left empty.
    pub fn lr_simulator_scan(
        simulator: *mut lr_simulator,
        scan: i64,
        T_world_sensor: *const f64,
        out: *mut lr_cloud,
    ) -> lr_status;
}
