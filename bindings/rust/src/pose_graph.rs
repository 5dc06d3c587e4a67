//! Pose graph optimisation in 2D and 3D, and g2o files.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::mirror::Mirror;
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, EdgeKind, Error, PoseGraphParams, PoseGraphResult, Result};
use crate::{Transform, Uncertainty};
use std::path::Path;
use std::ptr;

/// Poses, and measurements that tie them to each other and to the world.
#[derive(Debug)]
pub struct PoseGraph {
    handle: Handle<sys::lr_pose_graph>,
    progress: KeptProgress,
}

/// How far an edge or a prior is to be believed.
#[derive(Clone, Copy, Debug)]
pub struct EdgeWeight<'a, const N: usize> {
    /// For an edge 6x6, or 3x3 in a planar graph. For a prior 3x3, or 2x2.
    pub matrix: &'a [[f64; N]; N],
    /// What the matrix is.
    pub uncertainty: Uncertainty,
    /// Whether the measurement may be false.
    pub kind: EdgeKind,
}

impl<'a, const N: usize> EdgeWeight<'a, N> {
    /// A covariance, with the automatic kind.
    pub fn covariance(matrix: &'a [[f64; N]; N]) -> Self {
        Self {
            matrix,
            uncertainty: Uncertainty::Covariance,
            kind: EdgeKind::Auto,
        }
    }

    /// An information matrix, with the automatic kind.
    pub fn information(matrix: &'a [[f64; N]; N]) -> Self {
        Self {
            uncertainty: Uncertainty::Information,
            ..Self::covariance(matrix)
        }
    }
}

/// A node of a [`PoseGraph`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GraphNode {
    /// Its present pose.
    pub T_world_node: Transform,
    /// Its id in g2o files.
    pub id: i64,
    /// The first node of its connected component in the last optimisation.
    pub component: usize,
}

/// An edge or a prior of a [`PoseGraph`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GraphEdge {
    /// `None` for a prior.
    pub target: Option<usize>,
    /// The node that is measured.
    pub source: usize,
    /// Its squared Mahalanobis error at the present poses.
    pub chi_square: f64,
    /// Whether the last optimisation rejected it.
    pub rejected: bool,
}

fn check_size(what: &str, size: usize, expected: usize) -> Result<()> {
    if size == expected {
        return Ok(());
    }
    Err(Error::argument(format!(
        "{what} must be {expected} in this graph, got {size}"
    )))
}

impl PoseGraph {
    /// Starts an empty graph.
    pub fn new(params: &PoseGraphParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_pose_graph_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_pose_graph_destroy)?
        };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(sys::lr_pose_graph, sys::lr_pose_graph_set_progress);

    /// Reads a g2o file in SE(2) or SE(3), which decides whether the graph is planar.
    pub fn read(path: impl AsRef<Path>, params: &PoseGraphParams) -> Result<Self> {
        let (mut graph, path) = (Self::new(params)?, ffi::c_string("path", path.as_ref())?);
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_pose_graph_read(graph.handle.get_mut(), path.as_ptr()) })?;
        Ok(graph)
    }

    /// Writes a g2o file, which appears whole or not at all.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = ffi::c_string("path", path.as_ref())?;
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_pose_graph_write(self.handle.get(), path.as_ptr()) })
    }

    /// Whether it solves for x, y and yaw only.
    pub fn is_planar(&self) -> bool {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_pose_graph_is_planar(self.handle.get()) != 0 }
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_pose_graph_node_count(self.handle.get()) }
    }

    /// The number of edges, the priors included.
    pub fn edge_count(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_pose_graph_edge_count(self.handle.get()) }
    }

    /// Adds a node, with a guess of its pose if there is one, and returns its number.
    pub fn add_node(&mut self, T_world_node: Option<&Transform>) -> Result<usize> {
        let pose = ffi::matrix(T_world_node);
        // SAFETY: the pose may be NULL.
        check(unsafe { sys::lr_pose_graph_add_node(self.handle.get_mut(), pose) })?;
        Ok(self.node_count() - 1)
    }

    /// Holds a node where it is, or frees it. With a pose, it is first moved there.
    pub fn set_node(
        &mut self,
        node: usize,
        T_world_node: Option<&Transform>,
        fixed: bool,
    ) -> Result<()> {
        let (this, pose) = (self.handle.get_mut(), ffi::matrix(T_world_node));
        // SAFETY: the pose may be NULL.
        check(unsafe { sys::lr_pose_graph_set_node(this, node, pose, fixed.into()) })
    }

    fn dimensions(&self) -> usize {
        3 - usize::from(self.is_planar())
    }

    /// A point with as many values as C will read, or NULL.
    fn point(&self, what: &str, point: Option<&[f64]>) -> Result<*const f64> {
        point.map_or(Ok(ptr::null()), |values| {
            check_size(what, values.len(), self.dimensions()).map(|()| values.as_ptr())
        })
    }

    /// Adds a measurement of `source` in the frame of `target`, and returns its number. The matrix
    /// is in the target's axes about `pivot`, as a registration reports them. `None` is the
    /// source's origin.
    pub fn add_edge<const N: usize>(
        &mut self,
        target: usize,
        source: usize,
        T_target_source: &Transform,
        weight: EdgeWeight<N>,
        pivot: Option<&[f64]>,
    ) -> Result<usize> {
        check_size("the matrix's size", N, if self.is_planar() { 3 } else { 6 })?;
        let pivot = self.point("the pivot's length", pivot)?;
        // SAFETY: the sizes are checked.
        check(unsafe {
            sys::lr_pose_graph_add_edge(
                self.handle.get_mut(),
                target,
                source,
                ffi::matrix(T_target_source),
                weight.matrix.as_ptr().cast(),
                weight.uncertainty.to_raw(),
                pivot,
                weight.kind.to_raw(),
            )
        })?;
        Ok(self.edge_count() - 1)
    }

    /// Adds a position in the world, such as a GNSS fix, and returns its number as an edge.
    /// `lever_arm` is the antenna in the node's frame.
    pub fn add_position_prior<const N: usize>(
        &mut self,
        node: usize,
        position: &[f64; N],
        weight: EdgeWeight<N>,
        lever_arm: Option<&[f64]>,
    ) -> Result<usize> {
        check_size("the position's length", N, self.dimensions())?;
        let lever_arm = self.point("the lever arm's length", lever_arm)?;
        // SAFETY: the sizes are checked.
        check(unsafe {
            sys::lr_pose_graph_add_position_prior(
                self.handle.get_mut(),
                node,
                position.as_ptr(),
                weight.matrix.as_ptr().cast(),
                weight.uncertainty.to_raw(),
                lever_arm,
                weight.kind.to_raw(),
            )
        })?;
        Ok(self.edge_count() - 1)
    }

    /// Rejects the false edges, and moves the nodes to the optimum of the others.
    pub fn optimize(&mut self) -> Result<PoseGraphResult> {
        let mut result = sized!(lr_pose_graph_result);
        // SAFETY: the pointers come from references.
        self.call(|this| unsafe { sys::lr_pose_graph_optimize(this, &mut result) })?;
        Ok((&result).into())
    }

    /// The node with this number, if there is one.
    pub fn node(&self, node: usize) -> Option<GraphNode> {
        let (this, mut id, mut component) = (self.handle.get(), 0, 0);
        // SAFETY: each pointer has room for one item.
        let pose = ffi::matrix_from(|at| unsafe {
            sys::lr_pose_graph_get_nodes(this, node, 1, at, &mut id, &mut component)
        });
        Some(GraphNode {
            T_world_node: pose.ok()?,
            id,
            component: component as usize,
        })
    }

    /// The edge or prior with this number, if there is one.
    pub fn edge(&self, edge: usize) -> Option<GraphEdge> {
        let (mut nodes, mut chi_square, mut rejected) = ([0; 2], 0.0, 0);
        let (this, ends) = (self.handle.get(), nodes.as_mut_ptr());
        // SAFETY: each pointer has room for one item.
        check(unsafe {
            sys::lr_pose_graph_get_edges(this, edge, 1, ends, &mut chi_square, &mut rejected)
        })
        .ok()?;
        Some(GraphEdge {
            target: nodes[0].try_into().ok(),
            source: nodes[1] as usize,
            chi_square,
            rejected: rejected != 0,
        })
    }

    /// Each node's `T_world_node`.
    pub fn poses(&self) -> Result<Vec<Transform>> {
        let mut poses: Vec<Transform> = ffi::output(self.node_count())?;
        let (count, at, none) = (poses.len(), poses.as_mut_ptr().cast(), ptr::null_mut());
        // SAFETY: `at` has room for `count` transforms.
        check(unsafe {
            sys::lr_pose_graph_get_nodes(self.handle.get(), 0, count, at, none, none)
        })?;
        Ok(poses)
    }
}
