//! A floor plan from a planar scanner.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::progress::{progress_methods, reporting, KeptProgress};
use crate::{sys, Cloud, Progress, Result, Transform};
use crate::{Mapper2dParams, Mapper2dResult, OccupancyGridLayout, OccupancyGridParams};
use std::path::Path;

/// Tracks a planar scanner through a building, and closes the loops that it drives.
#[derive(Debug)]
pub struct Mapper2d {
    handle: Handle<sys::lr_mapper_2d>,
    progress: KeptProgress,
}

impl Mapper2d {
    /// Starts an empty map, whose frame will be that of the first scan.
    pub fn new(params: &Mapper2dParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_mapper_2d_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_mapper_2d_destroy)?
        };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(sys::lr_mapper_2d, sys::lr_mapper_2d_set_progress);

    /// Adds the next scan, with its time in seconds and its pose by wheel odometry if they are
    /// known. A poor result is not an error: read `trusted`. After a failure the scan does not count.
    pub fn add(
        &mut self,
        cloud: &Cloud,
        time: Option<f64>,
        T_odometry_sensor: Option<&Transform>,
    ) -> Result<Mapper2dResult> {
        let (wheels, mut result) = (ffi::matrix(T_odometry_sensor), sized!(lr_mapper_2d_result));
        // SAFETY: the pointers come from references, and the odometry may be NULL.
        self.call(|this| unsafe {
            sys::lr_mapper_2d_add(
                this,
                cloud.handle.get(),
                time.unwrap_or(f64::NAN),
                wheels,
                &mut result,
            )
        })?;
        Ok((&result).into())
    }

    /// Matches all passes through each place with each other, and adjusts all poses. Call it after
    /// the last scan; more may be added all the same.
    pub fn optimize(&mut self) -> Result<()> {
        // SAFETY: the handle is alive.
        self.call(|this| unsafe { sys::lr_mapper_2d_optimize(this) })
    }

    /// The number of scans that have been added.
    pub fn scan_count(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_mapper_2d_scan_count(self.handle.get()) }
    }

    /// Each scan's `T_world_sensor`, with all corrections so far.
    pub fn poses(&self) -> Result<Vec<Transform>> {
        let mut poses: Vec<Transform> = ffi::output(self.scan_count())?;
        let (count, at) = (poses.len(), poses.as_mut_ptr().cast());
        // SAFETY: `at` has room for `count` transforms.
        check(unsafe { sys::lr_mapper_2d_get_poses(self.handle.get(), 0, count, at) })?;
        Ok(poses)
    }
}

impl Mapper2dResult {
    /// The rows of the field `weak_directions` that are in use: the motions that the scan does not
    /// determine.
    pub fn weak_directions(&self) -> &[[f64; 3]] {
        &self.weak_directions[..self.weak_direction_count as usize]
    }
}

/// A floor plan: square cells along the world's axes, each free, occupied or unknown.
#[derive(Debug)]
pub struct OccupancyGrid {
    pub(crate) handle: Handle<sys::lr_occupancy_grid>,
    layout: OccupancyGridLayout,
}

impl OccupancyGrid {
    /// Draws a mapper's keyframes at their present poses.
    pub fn new(
        mapper: &Mapper2d,
        params: &OccupancyGridParams,
        progress: Progress,
    ) -> Result<Self> {
        let (drawn, params) = (mapper.handle.get(), params.to_raw());
        // SAFETY: the functions are a pair, and none of the pointers is kept.
        let handle = reporting(progress, |progress| unsafe {
            let create = |at| sys::lr_occupancy_grid_create(drawn, &params, progress, at);
            Handle::create(create, sys::lr_occupancy_grid_destroy)
        })?;
        Self::around(handle)
    }

    /// Reads a map of the ROS map_server: its YAML file, and the PGM image that this names.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = ffi::c_string("path", path.as_ref())?;
        // SAFETY: the functions are a pair, and the path is not kept.
        Self::around(unsafe {
            let read = |at| sys::lr_occupancy_grid_read(path.as_ptr(), at);
            Handle::create(read, sys::lr_occupancy_grid_destroy)?
        })
    }

    fn around(handle: Handle<sys::lr_occupancy_grid>) -> Result<Self> {
        let mut layout = sized!(lr_occupancy_grid_layout);
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_occupancy_grid_get_layout(handle.get(), &mut layout) })?;
        let layout = (&layout).into();
        Ok(Self { handle, layout })
    }

    /// Its size and place.
    pub fn layout(&self) -> &OccupancyGridLayout {
        &self.layout
    }

    /// The cells as in a ROS OccupancyGrid: `height` rows of `width`, by rising y and x. A cell is 0
    /// if free, 100 if occupied and -1 if unknown.
    pub fn cells(&self) -> &[i8] {
        let count = (self.layout.width * self.layout.height) as usize;
        // SAFETY: the grid has that many cells, and never changes.
        unsafe { ffi::array(sys::lr_occupancy_grid_cells(self.handle.get()), count) }
    }

    /// Writes a map for the ROS map_server: `path`, which ends in .yaml, and a .pgm beside it.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = ffi::c_string("path", path.as_ref())?;
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_occupancy_grid_write(self.handle.get(), path.as_ptr()) })
    }
}
