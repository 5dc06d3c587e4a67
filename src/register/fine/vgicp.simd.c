/* Voxelised GICP (Koide et al., 2021). A point is compared with the cell that it falls in: with
 * the mean of that cell's points and the mean of their covariances, weighted by their count. */
#include "register/fine/cell_lanes.h"
#include "register/fine/residual_weights.h"
#include "register/fine/robust_kernels.h"

/* A point's covariance is I - (1 - epsilon) n n'. So the sum to invert is a matrix of the cell less
 * one outer product, and the cell can hold the inverse of its part. */
void KERNEL(shape_vgicp_cells)(const cell_map *cells)
{
    for (size_t first = 0; first <= cells->numbers.count; first += LANES) {
        const vsymmetric flat = vs_scale(load_matrices(cells, first), v_all(GICP_EPSILON - 1));
        store_matrices(cells, first, vs_inverse(vs_add(vs_diagonal(v_all(2)), flat)));
    }
}

/* By the Sherman-Morrison formula. */
INLINE vsymmetric plane_to_cell(vpoint normal, vsymmetric inverse)
{
    const vpoint along = vs_apply(inverse, normal);
    const vfloat gain = (1 - GICP_EPSILON) / (1 - (1 - GICP_EPSILON) * vp_dot(normal, along));
    return vs_scale(vs_add_outer(inverse, along, vp_scale(along, gain)), v_all(2 * GICP_EPSILON));
}

void KERNEL(linearize_vgicp)(const correspondence_set *pairs, const icp_objective *objective,
                             leaf_sample leaves, linear_system *sums)
{
    const cell_map *cells = pairs->rule.cells;
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const size_t position = leaf * GROUP + lane;
            const vlocated at = locate_source(pairs, &cells->numbers, leaf, lane);
            const vsymmetric metric =
                plane_to_cell(turned(pairs, scan_normals(pairs->source, position)),
                              gather_matrices(cells, at.cube));
            const vfloat weight =
                v_gather(cells->weight, at.cube) * source_flatness(pairs, objective, position);
            const vterm term = robust_term(objective, at.cube != NO_VOXEL, metric,
                                           cell_residuals(cells, at.cube, at.point), weight);
            add_term(&lanes, lane, at.lever_arm, &term);
        }
    }
    *sums = lanes_total(&lanes, LR_METHOD_VGICP);
}
