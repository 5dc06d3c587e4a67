//! Trajectories: TUM and KITTI files, interpolation, alignment, ATE and drift.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::mirror::Mirror;
use crate::{sys, ComparisonParams, ComparisonResult, Result, TrajectoryFormat, Transform};
use std::path::Path;
use std::ptr;

/// A sensor's poses in the order of a drive, with their times if known.
#[derive(Debug)]
pub struct Trajectory {
    handle: Handle<sys::lr_trajectory>,
}

/// One pose of a [`Trajectory`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StampedPose {
    /// Maps the sensor's points into the world.
    pub T_world_sensor: Transform,
    /// In seconds.
    pub time: Option<f64>,
    /// The same time exactly.
    pub nanoseconds: Option<i64>,
}

/// What [`Trajectory::compare`] found. The lists have an item for each estimated pose, which is all
/// NaN if that has no reference pose.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The alignment, the ATE and the drift.
    pub result: ComparisonResult,
    /// The reference poses, moved into the estimate's world.
    pub reference_poses: Vec<Transform>,
    /// The distance in metres and the angle in radians.
    pub errors: Vec<[f64; 2]>,
}

impl Trajectory {
    /// A trajectory with no poses.
    pub fn new() -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            Handle::create(
                |at| sys::lr_trajectory_create(at),
                sys::lr_trajectory_destroy,
            )?
        };
        Ok(Self { handle })
    }

    /// Reads a TUM or a KITTI file. A header gives the order and the units of the columns.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let (mut read, path) = (Self::new()?, ffi::c_string("path", path.as_ref())?);
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_trajectory_read(read.handle.get_mut(), path.as_ptr()) })?;
        Ok(read)
    }

    /// Writes a file, which appears whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>, format: TrajectoryFormat) -> Result<()> {
        let path = ffi::c_string("path", path.as_ref())?;
        // SAFETY: the pointers come from references.
        check(unsafe {
            sys::lr_trajectory_write(self.handle.get(), path.as_ptr(), format.to_raw())
        })
    }

    /// Appends a rigid pose, with its time in seconds if that is known.
    pub fn push(&mut self, T_world_sensor: &Transform, time: Option<f64>) -> Result<()> {
        self.push_stamped(&StampedPose {
            T_world_sensor: *T_world_sensor,
            time,
            nanoseconds: None,
        })
    }

    /// Appends a rigid pose that may have an exact time.
    pub fn push_stamped(&mut self, pose: &StampedPose) -> Result<()> {
        let (this, matrix) = (self.handle.get_mut(), ffi::matrix(&pose.T_world_sensor));
        let time = pose
            .time
            .as_ref()
            .map_or(ptr::null(), |time| time as *const f64);
        let nanoseconds = pose.nanoseconds.unwrap_or(0);
        // SAFETY: each pointer is to one item, and the time may be NULL.
        check(unsafe { sys::lr_trajectory_append(this, 1, matrix, time, &nanoseconds) })
    }

    /// The number of poses.
    pub fn len(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_trajectory_size(self.handle.get()) }
    }

    /// Whether it has no poses.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The path length, in metres.
    pub fn length(&self) -> f64 {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_trajectory_length(self.handle.get()) }
    }

    /// The pose with this index, if there is one.
    pub fn get(&self, index: usize) -> Option<StampedPose> {
        let (this, mut time, mut nanoseconds) = (self.handle.get(), f64::NAN, 0);
        // SAFETY: each pointer has room for one item.
        let T_world_sensor = ffi::matrix_from(|at| unsafe {
            sys::lr_trajectory_get_poses(this, index, 1, at, &mut time, &mut nanoseconds)
        });
        Some(StampedPose {
            T_world_sensor: T_world_sensor.ok()?,
            time: (!time.is_nan()).then_some(time),
            nanoseconds: (nanoseconds != 0).then_some(nanoseconds),
        })
    }

    /// The poses, in order.
    pub fn iter(&self) -> impl Iterator<Item = StampedPose> + '_ {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// Moves all poses into another world frame.
    pub fn transform(&mut self, T_new_world: &Transform) -> Result<()> {
        // SAFETY: the pointers come from references.
        check(unsafe {
            sys::lr_trajectory_transform(self.handle.get_mut(), ffi::matrix(T_new_world))
        })
    }

    /// The pose at a time. There is none outside the trajectory, or in a gap of over `max_gap`
    /// seconds.
    pub fn interpolate(&self, time: f64, max_gap: f64) -> Result<Option<Transform>> {
        // SAFETY: each pointer is to one item.
        let pose = ffi::matrix_from(|at| unsafe {
            sys::lr_trajectory_interpolate(self.handle.get(), 1, &time, max_gap, at)
        })?;
        Ok((!pose[0][0].is_nan()).then_some(pose))
    }

    /// Associates and aligns it with a reference, and measures its absolute trajectory error (ATE)
    /// and its drift.
    pub fn compare(&self, reference: &Trajectory, params: &ComparisonParams) -> Result<Comparison> {
        let mut reference_poses: Vec<Transform> = ffi::output(self.len())?;
        let mut errors: Vec<[f64; 2]> = ffi::output(self.len())?;
        let mut result = sized!(lr_comparison_result);
        // SAFETY: both lists have an item for each pose.
        check(unsafe {
            sys::lr_trajectory_compare(
                self.handle.get(),
                reference.handle.get(),
                &params.to_raw(),
                reference_poses.as_mut_ptr().cast(),
                errors.as_mut_ptr().cast(),
                &mut result,
            )
        })?;
        Ok(Comparison {
            result: (&result).into(),
            reference_poses,
            errors,
        })
    }
}
