//! Clean, calibrate and register LiDAR scans.
//!
//! ```
//! use lidarreg::{Registration, RegistrationParams, Simulator};
//!
//! let mut simulator = Simulator::new(&Default::default())?;
//! let (map, scan) = (simulator.scan(0)?, simulator.scan(1)?);
//!
//! let mut registration = Registration::new(&RegistrationParams {
//!     threads: 2,
//!     ..Default::default()
//! })?;
//! registration.set_target(&map)?; // Prepared once, used for many scans.
//! let result = registration.align(&scan, None)?;
//! assert!(result.trusted, "{}", result.doubts.text());
//! println!("{:?}", result.T_target_source);
//! # Ok::<(), lidarreg::Error>(())
//! ```
//!
//! Units are metres, seconds and radians. Frames are right-handed with z up, and `T_a_b` maps
//! points in frame b to frame a. Every handle is [`Send`] and [`Sync`].

#![warn(missing_docs, missing_debug_implementations)]
#![deny(unsafe_op_in_unsafe_fn)]
// `T_a_b` is spelt the same in every language.
#![allow(non_snake_case)]

#[macro_use]
mod mirror;

mod calibrate;
mod cloud;
mod clusters;
mod descriptors;
mod error;
mod feature;
mod ffi;
mod field;
mod filter;
mod generated;
mod ground;
mod io;
mod localizer;
mod mapper;
mod mapper_2d;
mod metadata;
mod multiway;
mod odometry;
mod outliers;
mod pipeline;
mod planar;
mod pose_graph;
mod progress;
mod ranges;
mod readings;
mod recording;
mod register;
mod rows;
mod search;
mod simulate;
mod trajectory;

pub use calibrate::{calibrate, level_by_swarm, level_ground, Calibration, Levelling};
pub use cloud::Cloud;
pub use clusters::{dbscan, describe_clusters, kmeans, Cluster, Clustering, Partition};
pub use descriptors::{
    compute_descriptors, find_keypoints, match_descriptors, Descriptors, Keypoints, Matches,
};
pub use error::{Error, Result};
pub use feature::{estimate_covariances, estimate_normals, Normals};
pub use field::Field;
pub use filter::{crop, deskew, sample, voxel_downsample, Filtered};
pub use generated::*;
pub use ground::{segment_ground, Ground};
pub use io::{check_write, last_warnings, parse_transform, read_transform, write_transform};
pub use lidarreg_sys as sys;
pub use localizer::Localizer;
pub use mapper::Mapper;
pub use mapper_2d::{Mapper2d, OccupancyGrid};
pub use multiway::{register_many, Multiway, PlacedScans};
pub use odometry::Odometry;
pub use outliers::{radius_outliers, statistical_outliers, Outliers};
pub use pipeline::{Pipeline, Trace};
pub use planar::{register_2d, Registration2d, Transform2d};
pub use pose_graph::{EdgeWeight, GraphEdge, GraphNode, PoseGraph};
pub use progress::Progress;
pub use readings::{Frame, Framed};
pub use recording::{read_scans, Reader, Recorder, Scan, Topic};
pub use register::{register, score, Registration};
pub use rows::{Row, Rows, Value};
pub use search::{KdTree, Nearest, NeighborList, Neighbors};
pub use simulate::Simulator;
pub use trajectory::{Comparison, StampedPose, Trajectory};

/// A rigid transform, as the four rows of its matrix.
pub type Transform = [[f64; 4]; 4];

/// The transform that moves nothing.
pub const IDENTITY: Transform = [
    [1.0, 0.0, 0.0, 0.0],
    [0.0, 1.0, 0.0, 0.0],
    [0.0, 0.0, 1.0, 0.0],
    [0.0, 0.0, 0.0, 1.0],
];

/// The version of the C library, as "major.minor.patch".
pub fn version() -> &'static str {
    // SAFETY: the text is a constant.
    unsafe { ffi::constant_text(sys::lr_version()) }
}

/// Names the kernels in use: "portable", "neon", "avx2" or "avx512". The best that the CPU has is
/// taken, unless the environment variable `LIDARREG_SIMD` names another.
pub fn simd_name() -> Result<&'static str> {
    let mut name = std::ptr::null();
    // SAFETY: on success `name` points to a constant.
    unsafe {
        error::check(sys::lr_simd_name(&mut name))?;
        Ok(ffi::constant_text(name))
    }
}

/// Makes tests of the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Manual;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;
