//! What a recording holds besides scans: IMU readings, poses and a tree of frames.

use crate::error::check;
use crate::{ffi, sys, ImuReading, PoseReading, Reader, Result, Transform};
use std::ffi::CString;
use std::os::raw::c_char;
use std::ptr;

/// A reading, with the names of its frames.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Framed<T> {
    /// The numbers.
    pub reading: T,
    /// An IMU's own frame, or a pose's parent.
    pub frame: String,
    /// A pose's child frame; empty if there is none.
    pub child: String,
}

/// A coordinate frame of `/tf` or `/tf_static`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// Such as `base_link`.
    pub name: String,
    /// `None` for the root of a tree.
    pub parent: Option<String>,
    /// Whether its pose in its parent changes.
    pub moves: bool,
}

fn optional(what: &str, name: Option<&str>) -> Result<Option<CString>> {
    name.map(|name| ffi::c_string(what, name)).transpose()
}

fn pointer(name: &Option<CString>) -> *const c_char {
    name.as_ref().map_or(ptr::null(), |name| name.as_ptr())
}

/// # Safety
/// `text` must be NULL or a C string.
pub(crate) unsafe fn owned(text: *const c_char) -> Option<String> {
    (!text.is_null()).then(|| unsafe { ffi::text(text) }.into_owned())
}

impl Reader {
    fn framed<T>(&self, reading: T) -> Framed<T> {
        let reader = self.handle.get();
        // SAFETY: the handle is alive.
        unsafe {
            Framed {
                reading,
                frame: owned(sys::lr_reader_reading_frame(reader)).unwrap_or_default(),
                child: owned(sys::lr_reader_reading_child(reader)).unwrap_or_default(),
            }
        }
    }

    /// The next IMU reading of a topic, or of the only such topic, unless it is after `until`.
    /// Each topic keeps its own place, and [`Reader::start`] goes back.
    pub fn next_imu(
        &mut self,
        topic: Option<&str>,
        until: f64,
    ) -> Result<Option<Framed<ImuReading>>> {
        let topic = optional("a topic", topic)?;
        let (reader, mut reading, mut found) = (self.handle.get_mut(), sized!(lr_imu_reading), 0);
        // SAFETY: the pointers come from references, and the name may be NULL.
        check(unsafe {
            sys::lr_reader_next_imu(reader, pointer(&topic), until, &mut reading, &mut found)
        })?;
        Ok((found != 0).then(|| self.framed((&reading).into())))
    }

    /// As [`Reader::next_imu`], for a topic of odometry, poses or transforms.
    pub fn next_pose(
        &mut self,
        topic: Option<&str>,
        until: f64,
    ) -> Result<Option<Framed<PoseReading>>> {
        let topic = optional("a topic", topic)?;
        let (reader, mut reading, mut found) = (self.handle.get_mut(), sized!(lr_pose_reading), 0);
        // SAFETY: the pointers come from references, and the name may be NULL.
        check(unsafe {
            sys::lr_reader_next_pose(reader, pointer(&topic), until, &mut reading, &mut found)
        })?;
        Ok((found != 0).then(|| self.framed((&reading).into())))
    }

    /// Where odometry puts a frame, such as a scan's, at a time; `None` outside its times. The
    /// source is a topic, such as `/odom`, or a frame of `/tf`, such as `odom`.
    pub fn odometry(
        &mut self,
        time: f64,
        source: Option<&str>,
        frame: Option<&str>,
    ) -> Result<Option<Framed<PoseReading>>> {
        let (source, frame) = (optional("a source", source)?, optional("a frame", frame)?);
        let (source, frame) = (pointer(&source), pointer(&frame));
        let (reader, mut reading, mut found) = (self.handle.get_mut(), sized!(lr_pose_reading), 0);
        // SAFETY: the pointers come from references, and the names may be NULL.
        check(unsafe {
            sys::lr_reader_get_odometry(reader, source, frame, time, &mut reading, &mut found)
        })?;
        Ok((found != 0).then(|| self.framed((&reading).into())))
    }

    /// `T_target_source` by `/tf` and `/tf_static`. It needs no time if it never changes.
    pub fn transform(
        &mut self,
        target: &str,
        source: &str,
        time: Option<f64>,
    ) -> Result<Transform> {
        let (target, source) = (
            ffi::c_string("a frame", target)?,
            ffi::c_string("a frame", source)?,
        );
        let (reader, time) = (self.handle.get_mut(), time.unwrap_or(f64::NAN));
        // SAFETY: the pointers come from references, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe {
            sys::lr_reader_get_transform(reader, target.as_ptr(), source.as_ptr(), time, at)
        })
    }

    /// The frames of `/tf_static`, and at least those that `/tf` names up to the time `until`.
    pub fn frames(&mut self, until: f64) -> Result<Vec<Frame>> {
        let reader = self.handle.get_mut();
        // SAFETY: the handle is alive, and any index may be asked for.
        unsafe {
            check(sys::lr_reader_list_frames(reader, until))?;
            let frame = |i| {
                Some(Frame {
                    name: owned(sys::lr_reader_frame_name(reader, i))?,
                    parent: owned(sys::lr_reader_frame_parent(reader, i)),
                    moves: sys::lr_reader_frame_moves(reader, i) != 0,
                })
            };
            Ok((0..).map_while(frame).collect())
        }
    }
}
