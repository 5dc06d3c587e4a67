//! Multiway registration: many unordered scans, with no guesses.

use crate::error::check;
use crate::ffi::Handle;
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, Cloud, MultiwayParams, MultiwayResult, MultiwayScan, Result};

/// Registers many scans to each other. It keeps only their voxels, and reports progress;
/// [`register_many`] is the short way.
#[derive(Debug)]
pub struct Multiway {
    handle: Handle<sys::lr_multiway>,
    progress: KeptProgress,
    count: usize,
}

/// The poses that a multiway registration found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlacedScans {
    /// One for each scan, in their order.
    pub scans: Vec<MultiwayScan>,
    /// How it went.
    pub result: MultiwayResult,
}

impl Multiway {
    /// Starts with no scans.
    pub fn new(params: &MultiwayParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_multiway_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_multiway_destroy)?
        };
        Ok(Self {
            handle,
            progress: KeptProgress::default(),
            count: 0,
        })
    }

    progress_methods!(sys::lr_multiway, sys::lr_multiway_set_progress);

    /// Adds a scan, and returns its number.
    pub fn add(&mut self, scan: &Cloud) -> Result<usize> {
        // SAFETY: both handles are alive.
        self.call(|this| unsafe { sys::lr_multiway_add(this, scan.handle.get()) })?;
        self.count += 1;
        Ok(self.count - 1)
    }

    /// Finds the poses of all scans that were added, and refines them together.
    pub fn solve(&mut self) -> Result<PlacedScans> {
        let mut result = sized!(lr_multiway_result);
        // SAFETY: the pointers come from references.
        self.call(|this| unsafe { sys::lr_multiway_solve(this, &mut result) })?;
        let scans = (0..self.count).map(|index| {
            let mut scan = sized!(lr_multiway_scan);
            // SAFETY: the pointers come from references.
            check(unsafe { sys::lr_multiway_get_scan(self.handle.get(), index, &mut scan) })?;
            Ok((&scan).into())
        });
        Ok(PlacedScans {
            scans: scans.collect::<Result<_>>()?,
            result: (&result).into(),
        })
    }
}

/// Finds the poses of scans in any order, with no guesses, and refines them together.
pub fn register_many(clouds: &[Cloud], params: &MultiwayParams) -> Result<PlacedScans> {
    let mut multiway = Multiway::new(params)?;
    for cloud in clouds {
        multiway.add(cloud)?;
    }
    multiway.solve()
}
