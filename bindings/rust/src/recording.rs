//! Recordings and folders, read and written one scan at a time.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::mirror::Mirror;
use crate::readings::owned;
use crate::{sys, Cloud, Content, ReadParams, ReaderParams, Result, ScanInfo, Source, Transform};
use std::ffi::{CStr, OsStr};
use std::os::raw::c_char;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr;

/// A cloud from a recording or a folder.
#[derive(Debug)]
#[non_exhaustive]
pub struct Scan {
    /// The points, with their fields.
    pub cloud: Cloud<'static>,
    /// The index, the time and the odometry.
    pub info: ScanInfo,
    /// The name of the frame that the points are in; empty if there is none.
    pub frame: String,
}

/// A named stream of messages in a recording.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Topic {
    /// Such as `/points`.
    pub name: String,
    /// The type of its messages, as the recording names it.
    pub message_type: String,
    /// The number of its messages, if known.
    pub messages: Option<u64>,
    /// Whether they can be read as scans.
    pub has_scans: bool,
    /// What they can be read as.
    pub content: Content,
}

/// An iterator over the scans of a recording, a folder or a single cloud file. After an error it
/// goes on with what can still be read.
#[derive(Debug)]
pub struct Reader {
    pub(crate) handle: Handle<sys::lr_reader>,
    /// Iterating tries once to choose a topic, so that it ends even if there is none.
    tried_to_start: bool,
    is_started: bool,
}

/// The scans of a topic, or of the only one that has scans. A recording that is cut off gives its
/// whole scans, and then an error that says where it ends.
pub fn read_scans(path: impl AsRef<Path>, topic: Option<&str>) -> Result<Reader> {
    let mut reader = Reader::new(path, &ReaderParams::default())?;
    reader.start(topic)?;
    Ok(reader)
}

/// # Safety
/// `text` must be NULL, or a C string that stays unchanged for `'a`.
unsafe fn path_at<'a>(text: *const c_char) -> Option<&'a Path> {
    let text = (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })?;
    Some(Path::new(OsStr::from_bytes(text.to_bytes())))
}

impl Reader {
    /// Opens a path and lists its topics.
    pub fn new(path: impl AsRef<Path>, params: &ReaderParams) -> Result<Self> {
        let path = ffi::c_string("a path", path.as_ref())?;
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_reader_create(path.as_ptr(), &params.to_raw(), at);
            Handle::create(create, sys::lr_reader_destroy)
        }?;
        Ok(Self {
            handle,
            tried_to_start: false,
            is_started: false,
        })
    }

    /// Says how files that hold one cloud are read, such as those of a folder.
    pub fn set_read_params(&mut self, params: &ReadParams) -> Result<()> {
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_reader_set_read_params(self.handle.get_mut(), &params.to_raw()) })
    }

    /// Names the JSON file that describes an Ouster sensor, and goes back to the first scan.
    pub fn set_ouster_metadata(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let path = ffi::c_string("a path", path.as_ref())?;
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_reader_set_ouster_metadata(self.handle.get_mut(), path.as_ptr()) })
    }

    /// Goes to the first scan of a topic, or of the only one that has scans.
    pub fn start(&mut self, topic: Option<&str>) -> Result<()> {
        let topic = topic
            .map(|name| ffi::c_string("a topic", name))
            .transpose()?;
        let name = topic.as_ref().map_or(ptr::null(), |name| name.as_ptr());
        // SAFETY: the handle is alive, and the name may be NULL.
        check(unsafe { sys::lr_reader_start(self.handle.get_mut(), name) })?;
        self.is_started = true;
        Ok(())
    }

    /// Moves each later scan into a frame by `/tf_static`, or into the next scan's frame. With
    /// `upright`, a frame that is mounted upside down is turned over.
    pub fn use_frame(&mut self, frame: Option<&str>, upright: bool) -> Result<()> {
        let frame = frame
            .map(|name| ffi::c_string("a frame", name))
            .transpose()?;
        let name = frame.as_ref().map_or(ptr::null(), |name| name.as_ptr());
        // SAFETY: the handle is alive, and the name may be NULL.
        check(unsafe { sys::lr_reader_use_frame(self.handle.get_mut(), name, upright.into()) })
    }

    /// Gives each later scan its pose by a topic or a frame of odometry, or by the only one that
    /// does not look like ground truth.
    pub fn use_odometry(&mut self, source: Option<&str>) -> Result<()> {
        let source = source
            .map(|name| ffi::c_string("a source", name))
            .transpose()?;
        let name = source.as_ref().map_or(ptr::null(), |name| name.as_ptr());
        // SAFETY: the handle is alive, and the name may be NULL.
        check(unsafe { sys::lr_reader_use_odometry(self.handle.get_mut(), name) })
    }

    /// The source that [`Self::use_odometry`] has chosen.
    pub fn odometry_source(&self) -> Option<String> {
        // SAFETY: the text lasts while the handle is borrowed.
        let name = unsafe { path_at(sys::lr_reader_odometry_source(self.handle.get())) }?;
        Some(name.to_string_lossy().into_owned())
    }

    /// The next scan, into a cloud whose memory is reused. `None` at the end.
    pub fn next_into(&mut self, out: &mut Cloud) -> Result<Option<ScanInfo>> {
        if !self.is_started {
            self.start(None)?;
        }
        let (mut info, mut found) = (sized!(lr_scan_info), 0);
        let (reader, out) = (self.handle.get_mut(), out.handle.get_mut());
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_reader_next(reader, out, &mut info, &mut found) })?;
        Ok((found != 0).then(|| (&info).into()))
    }

    /// The name of the last scan's frame; empty if it has none.
    pub fn scan_frame(&self) -> String {
        // SAFETY: the handle is alive.
        unsafe { owned(sys::lr_reader_scan_frame(self.handle.get())) }.unwrap_or_default()
    }

    /// What the path is.
    pub fn source(&self) -> Source {
        // SAFETY: the handle is alive.
        Mirror::from_raw(unsafe { sys::lr_reader_source(self.handle.get()) })
    }

    /// The number of scans, unless only choosing a topic or reading them all can tell.
    pub fn scan_count(&self) -> Option<u64> {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_reader_scan_count(self.handle.get()) }
            .try_into()
            .ok()
    }

    /// The share of the scans that has been read, from 0 to 1.
    pub fn done(&self) -> f64 {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_reader_done(self.handle.get()) }
    }

    /// The file that was read last.
    pub fn file(&self) -> Option<&Path> {
        // SAFETY: the text lasts while the handle is borrowed.
        unsafe { path_at(sys::lr_reader_file(self.handle.get())) }
    }

    /// The files that are read, in their order.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        // SAFETY: the texts last while the handle is borrowed.
        (0..).map_while(|i| unsafe { path_at(sys::lr_reader_listed_file(self.handle.get(), i)) })
    }

    /// The number of a folder's entries that are not read, such as poses and labels.
    pub fn passed_over(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_reader_passed_over(self.handle.get()) }
    }

    /// Those entries.
    pub fn passed_over_files(&self) -> impl Iterator<Item = &Path> {
        // SAFETY: the texts last while the handle is borrowed.
        (0..).map_while(|i| unsafe {
            path_at(sys::lr_reader_passed_over_file(self.handle.get(), i))
        })
    }

    /// What the reader has found doubtful so far, such as times that step back.
    pub fn warnings(&self) -> Vec<String> {
        // SAFETY: the handle is alive, and any index may be asked for.
        (0..)
            .map_while(|i| unsafe { owned(sys::lr_reader_warning(self.handle.get(), i)) })
            .collect()
    }

    /// The chosen topic.
    pub fn topic(&self) -> Option<String> {
        // SAFETY: the text lasts while the handle is borrowed.
        let name = unsafe { path_at(sys::lr_reader_topic(self.handle.get())) }?;
        Some(name.to_string_lossy().into_owned())
    }

    /// All topics, with scans or without, in the order of their names.
    pub fn topics(&self) -> Vec<Topic> {
        let reader = self.handle.get();
        // SAFETY: the handle is alive, and each index is that of a topic.
        unsafe {
            let topic = |i| Topic {
                name: ffi::text(sys::lr_reader_topic_name(reader, i)).into_owned(),
                message_type: ffi::text(sys::lr_reader_topic_type(reader, i)).into_owned(),
                messages: sys::lr_reader_topic_messages(reader, i).try_into().ok(),
                has_scans: sys::lr_reader_topic_has_scans(reader, i) != 0,
                content: Mirror::from_raw(sys::lr_reader_topic_content(reader, i)),
            };
            (0..sys::lr_reader_topic_count(reader)).map(topic).collect()
        }
    }

    fn next_scan(&mut self) -> Result<Option<Scan>> {
        let mut cloud = Cloud::new()?;
        Ok(self.next_into(&mut cloud)?.map(|info| Scan {
            cloud,
            info,
            frame: self.scan_frame(),
        }))
    }
}

impl Iterator for Reader {
    type Item = Result<Scan>;

    fn next(&mut self) -> Option<Self::Item> {
        if std::mem::replace(&mut self.tried_to_start, true) && !self.is_started {
            return None;
        }
        self.next_scan().transpose()
    }
}

/// Writes scans and poses to an MCAP file, as ROS 2 messages. Unless it is finished, no file
/// appears.
#[derive(Debug)]
#[must_use]
pub struct Recorder(Handle<sys::lr_recorder>);

impl Recorder {
    /// Starts a recording.
    pub fn new(path: impl AsRef<Path>) -> Result<Self> {
        let path = ffi::c_string("a path", path.as_ref())?;
        // SAFETY: the functions are a pair.
        unsafe {
            let create = |at| sys::lr_recorder_create(path.as_ptr(), at);
            Handle::create(create, sys::lr_recorder_destroy).map(Self)
        }
    }

    /// Adds a `PointCloud2` with the cloud's fields and rows.
    pub fn add_scan(&mut self, topic: &str, cloud: &Cloud, nanoseconds: i64) -> Result<()> {
        let (topic, cloud) = (ffi::c_string("a topic", topic)?, cloud.handle.get());
        // SAFETY: the pointers come from references.
        check(unsafe {
            sys::lr_recorder_add_scan(self.0.get_mut(), topic.as_ptr(), cloud, nanoseconds)
        })
    }

    /// Adds a `PoseStamped`.
    pub fn add_pose(
        &mut self,
        topic: &str,
        T_world_sensor: &Transform,
        nanoseconds: i64,
    ) -> Result<()> {
        let (topic, pose) = (
            ffi::c_string("a topic", topic)?,
            ffi::matrix(T_world_sensor),
        );
        // SAFETY: the pointers come from references.
        check(unsafe {
            sys::lr_recorder_add_pose(self.0.get_mut(), topic.as_ptr(), pose, nanoseconds)
        })
    }

    /// Adds an `Imu` message in the frame "imu", with no orientation.
    pub fn add_imu(
        &mut self,
        topic: &str,
        acceleration: &[f64; 3],
        angular_velocity: &[f64; 3],
        nanoseconds: i64,
    ) -> Result<()> {
        let topic = ffi::c_string("a topic", topic)?;
        let (force, rate) = (acceleration.as_ptr(), angular_velocity.as_ptr());
        // SAFETY: the pointers come from references.
        check(unsafe {
            sys::lr_recorder_add_imu(self.0.get_mut(), topic.as_ptr(), force, rate, nanoseconds)
        })
    }

    /// Adds the pose of one frame in another to `/tf_static`.
    pub fn add_static_transform(
        &mut self,
        parent: &str,
        child: &str,
        T_parent_child: &Transform,
        nanoseconds: i64,
    ) -> Result<()> {
        let parent = ffi::c_string("a frame", parent)?;
        let child = ffi::c_string("a frame", child)?;
        let (recorder, pose) = (self.0.get_mut(), ffi::matrix(T_parent_child));
        // SAFETY: the pointers come from references.
        check(unsafe {
            sys::lr_recorder_add_static_transform(
                recorder,
                parent.as_ptr(),
                child.as_ptr(),
                pose,
                nanoseconds,
            )
        })
    }

    /// Writes the index and puts the file in its place.
    pub fn finish(mut self) -> Result<()> {
        // SAFETY: the handle is alive.
        check(unsafe { sys::lr_recorder_finish(self.0.get_mut()) })
    }
}
