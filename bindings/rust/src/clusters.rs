//! Dividing a cloud into objects.

use crate::error::check;
use crate::progress::reporting;
use crate::{
    ffi, sys, Cloud, DbscanParams, DbscanResult, Error, KmeansParams, KmeansResult, Progress,
    Result,
};

/// The clusters of a cloud.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clustering {
    /// For each point, its cluster, numbered from 0; -1 for noise and for an ignored point.
    pub labels: Vec<i32>,
    /// For each point, whether it is a core point.
    pub is_core: Vec<bool>,
    /// The counts, and the distance that was used.
    pub result: DbscanResult,
}

/// Exact DBSCAN on a voxel grid. Clusters are numbered in the order of their first core points, and
/// a border point joins the cluster of its nearest core point.
pub fn dbscan(cloud: &Cloud, params: &DbscanParams, progress: Progress) -> Result<Clustering> {
    let mut labels: Vec<i32> = ffi::output(cloud.len())?;
    let mut flags: Vec<u8> = ffi::output(cloud.len())?;
    let mut result = sized!(lr_dbscan_result);
    let (cloud, out, core) = (cloud.handle.get(), labels.as_mut_ptr(), flags.as_mut_ptr());
    // SAFETY: both outputs have a value for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_dbscan(cloud, &params.to_raw(), progress, out, core, &mut result)
    }))?;
    Ok(Clustering {
        labels,
        is_core: flags.into_iter().map(|flag| flag != 0).collect(),
        result: (&result).into(),
    })
}

/// A cloud divided by K-means.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Partition {
    /// For each point, its cluster, numbered from 0; -1 for an ignored point.
    pub labels: Vec<i32>,
    /// The counts and the inertia.
    pub result: KmeansResult,
}

/// K-means. Clusters are numbered in the order of their first points, and [`describe_clusters`]
/// gives their centres.
pub fn kmeans(cloud: &Cloud, params: &KmeansParams, progress: Progress) -> Result<Partition> {
    let mut labels: Vec<i32> = ffi::output(cloud.len())?;
    let mut result = sized!(lr_kmeans_result);
    let (cloud, out) = (cloud.handle.get(), labels.as_mut_ptr());
    // SAFETY: the output has a value for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_kmeans(cloud, &params.to_raw(), progress, out, &mut result)
    }))?;
    Ok(Partition {
        labels,
        result: (&result).into(),
    })
}

/// The points of one label. If there are none, the coordinates are NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cluster {
    /// Their number.
    pub size: usize,
    /// Their mean.
    pub centroid: [f64; 3],
    /// Their least x, y and z.
    pub min: [f64; 3],
    /// Their greatest x, y and z.
    pub max: [f64; 3],
}

/// One entry for each label from 0 up to the largest. Ignored points are left out.
pub fn describe_clusters(cloud: &Cloud, labels: &[i32]) -> Result<Vec<Cluster>> {
    if labels.len() != cloud.len() {
        let (labels, points) = (labels.len(), cloud.len());
        return Err(Error::argument(format!(
            "got {labels} labels for {points} points"
        )));
    }
    let largest = labels
        .iter()
        .max()
        .and_then(|&label| usize::try_from(label).ok());
    let count = largest.map_or(0, |label| label + 1);
    let mut boxes: Vec<[[f64; 3]; 2]> = ffi::output(count)?;
    let mut centroids: Vec<[f64; 3]> = ffi::output(count)?;
    let mut sizes: Vec<i64> = ffi::output(count)?;
    // SAFETY: there is a label for each point, and each output has a row for each cluster.
    check(unsafe {
        sys::lr_describe_clusters(
            cloud.handle.get(),
            labels.as_ptr(),
            count,
            sizes.as_mut_ptr(),
            centroids.as_mut_ptr().cast(),
            boxes.as_mut_ptr().cast(),
        )
    })?;
    let cluster = |i: usize| Cluster {
        size: sizes[i] as usize,
        centroid: centroids[i],
        min: boxes[i][0],
        max: boxes[i][1],
    };
    Ok((0..count).map(cluster).collect())
}
