//! Stages in sequence, reused from scan to scan.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::mirror::Mirror;
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, Cloud, FilterResult, Filtered, Result, StageResult, Transform};
use crate::{CropParams, GroundParams, PipelineParams, PipelinePreset, SampleParams, VoxelParams};
use crate::{DbscanParams, DeskewParams, RadiusOutlierParams, StatisticalParams};
use std::ptr;

/// Stages that prepare a scan, run in the order in which they were added. It owns its threads,
/// which all stages use, and reuses its buffers.
#[derive(Debug)]
pub struct Pipeline {
    pub(crate) handle: Handle<sys::lr_pipeline>,
    progress: KeptProgress,
    input_len: usize,
}

/// What became of each input point of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// The index of the stage that removed it, or -1.
    pub removed_by: Vec<i32>,
    /// Its cluster in the last "dbscan" stage, or -1 if it was noise or did not get there.
    pub clusters: Vec<i32>,
}

/// The signature of the functions that add a stage. They keep no pointer.
type Add<Settings> = unsafe extern "C" fn(*mut sys::lr_pipeline, *const Settings) -> sys::lr_status;

impl Pipeline {
    /// Makes a pipeline with no stages, and starts its threads.
    pub fn new(params: &PipelineParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_pipeline_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_pipeline_destroy)?
        };
        Ok(Self {
            handle,
            progress: KeptProgress::default(),
            input_len: 0,
        })
    }

    progress_methods!(sys::lr_pipeline, sys::lr_pipeline_set_progress);

    /// Adds all stages of a preset.
    pub fn add_preset(&mut self, preset: PipelinePreset) -> Result<&mut Self> {
        // SAFETY: the handle is valid.
        check(unsafe { sys::lr_pipeline_add_preset(self.handle.get_mut(), preset.to_raw()) })?;
        Ok(self)
    }

    /// Adds the stage "crop": [`crop`](crate::crop).
    pub fn add_crop(&mut self, params: &CropParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_crop, &params.to_raw())
    }

    /// Adds the stage "transform", which moves the points, the viewpoint and the normals.
    pub fn add_transform(&mut self, T_out_cloud: &Transform) -> Result<&mut Self> {
        let matrix = ffi::matrix(T_out_cloud);
        // SAFETY: the matrix has 16 values, and is copied.
        check(unsafe { sys::lr_pipeline_add_transform(self.handle.get_mut(), matrix) })?;
        Ok(self)
    }

    /// Adds the stage "deskew": [`deskew`](crate::deskew).
    pub fn add_deskew(&mut self, params: &DeskewParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_deskew, &params.to_raw())
    }

    /// Gives every "deskew" stage new velocities, for the runs that follow.
    pub fn set_velocity(&mut self, velocity: &[f64; 3], angular_velocity: &[f64; 3]) -> Result<()> {
        let (linear, angular) = (velocity.as_ptr(), angular_velocity.as_ptr());
        // SAFETY: each has three values, which are copied.
        check(unsafe { sys::lr_pipeline_set_velocity(self.handle.get_mut(), linear, angular) })
    }

    /// Adds the stage "ground", which removes the ground.
    pub fn add_ground(&mut self, params: &GroundParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_ground, &params.to_raw())
    }

    /// Adds the stage "keep-ground", which removes all but the ground.
    pub fn add_keep_ground(&mut self, params: &GroundParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_keep_ground, &params.to_raw())
    }

    /// Adds the stage "dbscan", which removes the points that are in no cluster.
    pub fn add_dbscan(&mut self, params: &DbscanParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_dbscan, &params.to_raw())
    }

    /// Adds the stage "statistical", which removes statistical outliers.
    pub fn add_statistical(&mut self, params: &StatisticalParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_statistical, &params.to_raw())
    }

    /// Adds the stage "radius", which removes the points with too few neighbours.
    pub fn add_radius(&mut self, params: &RadiusOutlierParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_radius, &params.to_raw())
    }

    /// Adds the stage "voxel": [`voxel_downsample`](crate::voxel_downsample).
    pub fn add_voxel(&mut self, params: &VoxelParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_voxel, &params.to_raw())
    }

    /// Adds the stage "sample": [`sample`](crate::sample).
    pub fn add_sample(&mut self, params: &SampleParams) -> Result<&mut Self> {
        self.add(sys::lr_pipeline_add_sample, &params.to_raw())
    }

    /// The stages' names, in their order.
    pub fn stages(&self) -> Vec<&'static str> {
        let this = self.handle.get();
        // SAFETY: each stage below the count has a constant name.
        unsafe {
            (0..sys::lr_pipeline_stage_count(this))
                .map(|stage| ffi::constant_text(sys::lr_pipeline_stage_name(this, stage)))
                .collect()
        }
    }

    /// What the stages leave of a cloud, which may be nothing.
    pub fn run(&mut self, cloud: &Cloud) -> Result<Filtered> {
        // SAFETY: `made_by` gives valid outputs, with room for all points of the cloud.
        Filtered::made_by(cloud, |out, kept, result| unsafe {
            self.run_raw(cloud, out, kept, result)
        })
    }

    /// As [`run`](Self::run), into a cloud whose memory is reused. In steady state it allocates
    /// nothing.
    pub fn run_into(&mut self, cloud: &Cloud, out: &mut Cloud) -> Result<FilterResult> {
        let mut result = sized!(lr_filter_result);
        // SAFETY: the pointers come from references, and `kept` may be NULL.
        unsafe { self.run_raw(cloud, out.handle.get_mut(), ptr::null_mut(), &mut result)? };
        Ok((&result).into())
    }

    /// What a stage did in the latest run.
    pub fn stage_result(&self, stage: usize) -> Result<StageResult> {
        let mut result = sized!(lr_stage_result);
        // SAFETY: the library checks the index.
        check(unsafe { sys::lr_pipeline_get_stage_result(self.handle.get(), stage, &mut result) })?;
        Ok((&result).into())
    }

    /// What became of each input point of the latest run.
    pub fn trace(&self) -> Result<Trace> {
        let (this, len) = (self.handle.get(), self.input_len);
        let (mut removed_by, mut clusters) = (ffi::output(len)?, ffi::output(len)?);
        // SAFETY: both arrays have `len` values.
        check(unsafe {
            sys::lr_pipeline_get_trace(this, len, removed_by.as_mut_ptr(), clusters.as_mut_ptr())
        })?;
        Ok(Trace {
            removed_by,
            clusters,
        })
    }

    fn add<Settings>(&mut self, add: Add<Settings>, settings: &Settings) -> Result<&mut Self> {
        // SAFETY: the pointers come from references.
        check(unsafe { add(self.handle.get_mut(), settings) })?;
        Ok(self)
    }

    /// # Safety
    /// The outputs must be as `lr_pipeline_run` needs them.
    unsafe fn run_raw(
        &mut self,
        cloud: &Cloud,
        out: *mut sys::lr_cloud,
        kept: *mut i64,
        result: *mut sys::lr_filter_result,
    ) -> Result<()> {
        self.input_len = cloud.len();
        // SAFETY: promised by the caller.
        self.call(|this| unsafe {
            sys::lr_pipeline_run(this, cloud.handle.get(), out, kept, result)
        })
    }
}
