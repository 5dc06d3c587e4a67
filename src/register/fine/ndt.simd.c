/* The normal distributions transform (Magnusson, 2009). Each of the eight cells around a point
 * scores it by a Gaussian that stands for a mixture of the cell's distribution and outliers. */
#include "math/eigen3.h"
#include "register/fine/cell_lanes.h"
#include "register/fine/robust_kernels.h"
#include "register/fine/tuning.h"

INLINE vsymmetric inflated(vsymmetric covariance, const veigen *shape)
{
    const vfloat least = ICP_TUNING.ndt_min_variance * shape->most;
    const vint line = shape->middle < least;
    const vpoint axis = vp_select(line, outlying_eigenvector(covariance), shape->normal);
    const vfloat gain = v_select(line, shape->most - least, v_max(least - shape->least, v_all(0)));
    const vsymmetric base =
        vs_add(vs_scale(covariance, v_where(~line, v_all(1))), vs_diagonal(v_where(line, least)));
    return vs_add_outer(base, axis, vp_scale(axis, gain));
}

/* Leaves the inverse covariance, scaled to 1 across a plane as the other methods' metrics are. */
void KERNEL(shape_ndt_cells)(const cell_map *cells)
{
    for (size_t first = 0; first <= cells->numbers.count; first += LANES) {
        vsymmetric covariance = load_matrices(cells, first);
        const vint usable =
            (v_load(cells->weight + first) >= ICP_TUNING.ndt_min_points) &
            (covariance.xx + covariance.yy + covariance.zz > ICP_TUNING.ndt_pile_variance);
        covariance = vs_add(covariance, vs_diagonal(v_where(~usable, v_all(1))));
        const veigen shape = eigen_symmetric3(covariance);
        store_matrices(cells, first,
                       vs_scale(vs_inverse(inflated(covariance, &shape)),
                                v_all(ICP_TUNING.ndt_plane_variance)));
        v_store(cells->weight + first, v_where(usable, v_all(1)));
    }
}

/* exp(-x) for x >= 0, from a power of two and a series. It ends at 0 before sums turn subnormal. */
INLINE vfloat v_decay(vfloat x)
{
    const float end = 30;
    const vfloat halvings = v_min(x, v_all(end)) * (float)M_LOG2E;
    const vint whole = __builtin_convertvector(halvings + 0.5F, vint);
    const vfloat r = (__builtin_convertvector(whole, vfloat) - halvings) * (float)M_LN2;
    const vfloat series =
        1 + r * (1 + r * (1.0F / 2 + r * (1.0F / 6 + r * (1.0F / 24 + r * (1.0F / 120)))));
    return v_where(x < end, (vfloat)((vint)series - (whole << 23)));
}

/* The score is concave in the squared distance, so steps that weigh each point by its score go
 * downhill with no line search. */
INLINE void add_cell(vterm *term, const icp_objective *objective, const cell_map *cells, vint cell,
                     vpoint point, vfloat flatness)
{
    const float width =
        (float)(2 * ICP_TUNING.ndt_plane_variance / ICP_TUNING.ndt_d2 * cells->side * cells->side);
    const vsymmetric metric = gather_matrices(cells, cell);
    const vpoint residual = cell_residuals(cells, cell, point), pull = vs_apply(metric, residual);
    const vfloat squared = v_abs(vp_dot(residual, pull));
    const vfloat score = v_where(cell != NO_VOXEL, flatness * v_decay(squared * (1 / width)));
    const vfloat weight = score * robust_weight(objective->robust, in_scales(objective, squared));
    term->metric = vs_add(term->metric, vs_scale(metric, weight));
    term->gradient = vp_add(term->gradient, vp_scale(pull, weight));
    term->cost -= score * width;
}

INLINE vint cells_around(const cell_map *cells, vint corner, int rank)
{
    int32_t found[LANES];
    UNROLLED
    for (int i = 0; i < LANES; i++)
        found[i] = cells->around.at[corner[i]].at[rank];
    return vi_load(found);
}

void KERNEL(linearize_ndt)(const correspondence_set *pairs, const icp_objective *objective,
                           leaf_sample leaves, linear_system *sums)
{
    const cell_map *cells = pairs->rule.cells;
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vlocated at = locate_source(pairs, &cells->corners, leaf, lane);
            const vfloat flatness = source_flatness(pairs, objective, leaf * GROUP + lane);
            vterm term = {.matched = at.cube != NO_VOXEL};
            for (int rank = 0; rank < CELLS_AT_A_CORNER; rank++) {
                const vint cell = cells_around(cells, at.cube, rank);
                if (!v_bits(cell != NO_VOXEL))
                    break;
                add_cell(&term, objective, cells, cell, at.point, flatness);
            }
            add_term(&lanes, lane, at.lever_arm, &term);
        }
    }
    *sums = lanes_total(&lanes, LR_METHOD_NDT);
}
