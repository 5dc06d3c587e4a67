/* The normal distributions transform (Magnusson, 2009). Each of the eight cells around a point
 * scores it by a Gaussian that stands for a mixture of the cell's distribution and outliers. */
#include "math/eigen3.h"
#include "register/fine/cell_lanes.h"
#include "register/fine/robust.h"

/* Magnusson's d2 for an outlier ratio of 0.55, with lengths in cells so that units do not count. */
static const float WIDENING = 0.43312300F;

/* No variance of a cell is less than this share of its largest. */
static const float MIN_VARIANCE = 0.01F;

/* In squared sides: what that leaves across a plane that fills its cell, and the largest variance
 * of a mere pile of points. */
static const float PLANE_VARIANCE = 0.01F / 12, PILE_VARIANCE = 1e-6F;

static const float MIN_POINTS = 5;

INLINE vsymmetric inflated(vsymmetric covariance, const veigen *shape)
{
    const vfloat least = MIN_VARIANCE * shape->most;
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
        const vint usable = (v_load(cells->weight + first) >= MIN_POINTS) &
                            (covariance.xx + covariance.yy + covariance.zz > PILE_VARIANCE);
        covariance = vs_add(covariance, vs_diagonal(v_where(~usable, v_all(1))));
        const veigen shape = eigen_symmetric3(covariance);
        store_matrices(cells, first,
                       vs_scale(vs_inverse(inflated(covariance, &shape)), v_all(PLANE_VARIANCE)));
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

/* The score is concave in the squared distance, so steps that weigh each pair by its score go
 * downhill with no line search. */
INLINE void add_cell(vterm *term, const objective *goal, const cell_map *cells, vint cell,
                     vpoint point, vfloat flatness)
{
    const float width = (float)(2 * PLANE_VARIANCE / WIDENING * cells->side * cells->side);
    const vsymmetric metric = gather_matrices(cells, cell);
    const vpoint residual = cell_residuals(cells, cell, point), pull = vs_apply(metric, residual);
    const vfloat squared = v_abs(vp_dot(residual, pull));
    const vfloat score = v_where(cell != NO_VOXEL, flatness * v_decay(squared * (1 / width)));
    const vfloat weight = score * robust_weight(goal->robust, in_scales(goal, squared));
    term->metric = vs_add(term->metric, vs_scale(metric, weight));
    term->force = vp_add(term->force, vp_scale(pull, weight));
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

void KERNEL(sum_ndt)(const pairing *pairs, const objective *goal, leaf_sample leaves,
                     equations *sums)
{
    const cell_map *cells = pairs->rule.cells;
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vlocated at = locate_source(pairs, &cells->corners, leaf, lane);
            const vfloat flatness = source_flatness(pairs, goal, leaf * GROUP + lane);
            vterm term = {.paired = at.cube != NO_VOXEL};
            for (int rank = 0; rank < CELLS_AT_A_CORNER; rank++) {
                const vint cell = cells_around(cells, at.cube, rank);
                if (!v_bits(cell != NO_VOXEL))
                    break;
                add_cell(&term, goal, cells, cell, at.point, flatness);
            }
            add_term(&lanes, lane, at.arm, &term);
        }
    }
    *sums = lanes_total(&lanes, LR_METHOD_NDT);
}
