//! Neighbour search.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::progress::reporting;
use crate::{sys, Cloud, KdTreeParams, NearestParams, Progress, RadiusParams, Result};

/// An exact search tree over a copy of a cloud's finite points, repeats included. Distances have
/// float precision relative to the cloud's extent, wherever the cloud lies.
#[derive(Debug)]
pub struct KdTree(Handle<sys::lr_kdtree>);

impl KdTree {
    /// Builds a tree. An empty cloud gives a tree that finds nothing.
    pub fn new(cloud: &Cloud, params: &KdTreeParams, progress: Progress) -> Result<Self> {
        // SAFETY: the functions are a pair, and the tree keeps none of the pointers.
        reporting(progress, |progress| unsafe {
            let create =
                |at| sys::lr_kdtree_create(cloud.handle.get(), &params.to_raw(), progress, at);
            Handle::create(create, sys::lr_kdtree_destroy).map(Self)
        })
    }

    /// The number of points in the tree.
    pub fn len(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_kdtree_size(self.0.get()) }
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The `k` nearest points of each query.
    pub fn nearest(
        &self,
        queries: &Cloud,
        params: &NearestParams,
        progress: Progress,
    ) -> Result<Nearest> {
        // C refuses a k below 1, and says so.
        let k = usize::try_from(params.k).unwrap_or(0);
        let mut out = Nearest {
            k,
            indices: ffi::output(queries.len().saturating_mul(k))?,
            distances: ffi::output(queries.len().saturating_mul(k))?,
        };
        let (tree, queries) = (self.0.get(), queries.handle.get());
        let (indices, distances) = (out.indices.as_mut_ptr(), out.distances.as_mut_ptr());
        // SAFETY: both outputs have k values for each query.
        check(reporting(progress, |progress| unsafe {
            sys::lr_kdtree_nearest(
                tree,
                queries,
                &params.to_raw(),
                progress,
                indices,
                distances,
            )
        }))?;
        Ok(out)
    }

    /// The points within the radius of each query.
    pub fn radius(
        &self,
        queries: &Cloud,
        params: &RadiusParams,
        progress: Progress,
    ) -> Result<Neighbors> {
        let mut out = Neighbors::new()?;
        self.radius_into(queries, params, progress, &mut out)?;
        Ok(out)
    }

    /// As [`radius`](Self::radius), into lists whose memory is reused.
    pub fn radius_into(
        &self,
        queries: &Cloud,
        params: &RadiusParams,
        progress: Progress,
        out: &mut Neighbors,
    ) -> Result<()> {
        let (tree, queries, out) = (self.0.get(), queries.handle.get(), out.0.get_mut());
        // SAFETY: the pointers come from references.
        check(reporting(progress, |progress| unsafe {
            sys::lr_kdtree_radius(tree, queries, &params.to_raw(), progress, out)
        }))
    }
}

/// The points that were found for one query, nearest first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NeighborList<'a> {
    indices: &'a [i64],
    distances: &'a [f64],
}

impl<'a> NeighborList<'a> {
    /// The number of points.
    pub fn len(&self) -> usize {
        self.indices.len()
    }

    /// Whether none was found.
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// Their indices in the tree's cloud.
    pub fn indices(&self) -> impl ExactSizeIterator<Item = usize> + 'a {
        self.indices.iter().map(|&index| index as usize)
    }

    /// Their distances, in metres.
    pub fn distances(&self) -> &'a [f64] {
        self.distances
    }

    /// Each one's index and distance.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, f64)> + 'a {
        self.indices().zip(self.distances.iter().copied())
    }
}

/// Up to `k` points for each query of [`KdTree::nearest`]: fewer where there are too few within
/// reach, and none for a query that is not finite.
#[derive(Clone, Debug, PartialEq)]
pub struct Nearest {
    k: usize,
    indices: Vec<i64>,
    distances: Vec<f64>,
}

impl Nearest {
    /// The list of one query, or `None` past the last.
    pub fn get(&self, query: usize) -> Option<NeighborList<'_>> {
        (query < self.iter().len()).then(|| self.list(query))
    }

    /// The list of each query.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = NeighborList<'_>> {
        (0..self.indices.len() / self.k).map(|query| self.list(query))
    }

    fn list(&self, query: usize) -> NeighborList<'_> {
        let start = query * self.k;
        let found = self.indices[start..][..self.k].partition_point(|&index| index >= 0);
        NeighborList {
            indices: &self.indices[start..][..found],
            distances: &self.distances[start..][..found],
        }
    }
}

/// A list of points for each query of [`KdTree::radius`].
#[derive(Debug)]
pub struct Neighbors(Handle<sys::lr_neighbors>);

impl Neighbors {
    /// No lists yet. Refilling it with [`KdTree::radius_into`] reuses its memory.
    pub fn new() -> Result<Self> {
        // SAFETY: the functions are a pair.
        unsafe { Handle::create(|at| sys::lr_neighbors_create(at), sys::lr_neighbors_destroy) }
            .map(Self)
    }

    /// The list of one query, or `None` past the last.
    pub fn get(&self, query: usize) -> Option<NeighborList<'_>> {
        (query < self.iter().len()).then(|| self.list(query))
    }

    /// The list of each query.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = NeighborList<'_>> {
        // SAFETY: the handle is alive.
        let count = unsafe { sys::lr_neighbors_size(self.0.get()) };
        (0..count).map(|query| self.list(query))
    }

    fn list(&self, query: usize) -> NeighborList<'_> {
        let lists = self.0.get();
        // SAFETY: there is one more offset than lists, and the offsets index the other two arrays.
        unsafe {
            let offsets = ffi::array(sys::lr_neighbors_offsets(lists), self.iter().len() + 1);
            let (start, end) = (offsets[query] as usize, offsets[query + 1] as usize);
            NeighborList {
                indices: &ffi::array(sys::lr_neighbors_indices(lists), end)[start..],
                distances: &ffi::array(sys::lr_neighbors_distances(lists), end)[start..],
            }
        }
    }
}
