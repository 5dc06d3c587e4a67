#include "register/fine/equations.h"

#include "register/fine/metrics.h"
#include "register/fine/robust.h"

typedef struct lane_sums {
    _Alignas(64) triangle_sums hessian;
    float gradient[6][GROUP], pairs[GROUP], cost[GROUP];
    float arms[3][GROUP], correlation[3][3][GROUP];
} lane_sums;

INLINE void vp_add_to(float sums[3][GROUP], int lane, vpoint point)
{
    v_add_to(sums[0] + lane, point.x);
    v_add_to(sums[1] + lane, point.y);
    v_add_to(sums[2] + lane, point.z);
}

INLINE void add_correlation(lane_sums *sums, int lane, const vpair *pair, vfloat weight)
{
    const vpoint arm = vp_scale(pair->arm, weight), partner = vp_sub(pair->arm, pair->residual);
    vp_add_to(sums->arms, lane, arm);
    vp_add_to(sums->correlation[0], lane, vp_scale(arm, partner.x));
    vp_add_to(sums->correlation[1], lane, vp_scale(arm, partner.y));
    vp_add_to(sums->correlation[2], lane, vp_scale(arm, partner.z));
}

/* A half where the normals are uncertain by 14 degrees, and falling fast. */
INLINE vfloat flatness_weight(vfloat wobble)
{
    const vfloat doubt = wobble * (1 / 0.06F);
    return 1 / (1 + doubt * doubt);
}

INLINE vfloat pair_flatness(const pairing *pairs, size_t position)
{
    const vint partners = vi_max(vi_load(pairs->partners + position), vi_all(0));
    return flatness_weight(v_load(pairs->source->wobble + position) +
                           v_gather(pairs->target->wobble, partners));
}

INLINE void add_pairs(lane_sums *sums, int lane, const vpair *pair, vfloat flatness,
                      const objective *goal)
{
    const float squared_scale = (float)(goal->scale * goal->scale);
    const vsymmetric metric = metric_of(goal->method, pair);
    const vpoint pull = vs_apply(metric, pair->residual);
    const vfloat misfit =
        v_min(v_abs(vp_dot(pair->residual, pull)) * (1 / squared_scale), v_all(1e30F));
    const vfloat weight = v_where(pair->paired, flatness * robust_weight(goal->robust, misfit));
    const vfloat cost = flatness * robust_cost(goal->robust, misfit) * squared_scale;

    const vpoint force = vp_scale(pull, weight);
    add_information(&sums->hessian, lane, pair->arm, vs_scale(metric, weight));
    vp_add_to(sums->gradient, lane, force);
    vp_add_to(sums->gradient + 3, lane, vp_cross(pair->arm, force));
    v_add_to(sums->pairs + lane, v_where(pair->paired, v_all(1)));
    v_add_to(sums->cost + lane, cost);
    if (is_point_to_point(goal->method))
        add_correlation(sums, lane, pair, weight);
}

void KERNEL(sum_equations)(const pairing *pairs, const objective *goal, leaf_sample leaves,
                           equations *sums)
{
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            vpair pair = load_pairs(pairs, leaf, lane);
            if (goal->method == LR_METHOD_NORMAL_ICP)
                keep_alike(&pair, goal->least_cosine);
            const vfloat flatness =
                goal->prefer_flat ? pair_flatness(pairs, leaf * GROUP + lane) : v_all(1);
            add_pairs(&lanes, lane, &pair, flatness, goal);
        }
    }
    *sums = (equations){.hessian = triangle_total(&lanes.hessian),
                        .pairs = group_sum(lanes.pairs),
                        .cost = group_sum(lanes.cost)};
    for (int i = 0; i < 6; i++)
        sums->gradient.at[i] = group_sum(lanes.gradient[i]);
    for (int i = 0; i < 3 && is_point_to_point(goal->method); i++) {
        sums->arms.at[i] = group_sum(lanes.arms[i]);
        for (int j = 0; j < 3; j++)
            sums->correlation.at[i][j] = group_sum(lanes.correlation[i][j]);
    }
}

void KERNEL(sum_misfit)(const pairing *pairs, float cap, leaf_sample leaves, equations *sums)
{
    float costs[GROUP] = {0}, weights[GROUP] = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vpair pair = load_pairs(pairs, leaf, lane);
            const vfloat across = vp_dot(pair.source_normal, pair.residual);
            const vfloat misfit = across * across + THIN * vp_dot(pair.residual, pair.residual);
            const size_t position = leaf * GROUP + lane;
            const vint credible = v_load(pairs->source->credit + position) == 1;
            const vfloat weight =
                v_where(real_points(pairs->source, leaf, lane) & credible,
                        flatness_weight(v_load(pairs->source->wobble + position)));
            v_add_to(costs + lane,
                     weight * v_select(pair.paired & (misfit < cap), misfit, v_all(cap)));
            v_add_to(weights + lane, weight);
        }
    }
    *sums = (equations){.cost = group_sum(costs), .pairs = group_sum(weights)};
}
