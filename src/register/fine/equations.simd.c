#include "register/fine/equations.h"

#include "register/fine/metrics.h"
#include "register/fine/robust.h"

void KERNEL(sum_equations)(const pairing *pairs, const objective *goal, leaf_sample leaves,
                           equations *sums)
{
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            vpair pair = load_pairs(pairs, leaf, lane);
            if (goal->method == LR_METHOD_NORMAL_ICP)
                keep_alike(&pair, pairs->rule.least_cosine);
            const vfloat flatness =
                goal->prefer_flat ? pair_flatness(pairs, leaf * GROUP + lane) : v_all(1);
            const vterm term = robust_term(goal, pair.paired, metric_of(goal->method, &pair),
                                           pair.residual, flatness);
            add_term(&lanes, lane, pair.arm, &term);
            if (is_point_to_point(goal->method))
                add_correlation(&lanes, lane, &pair, term.metric.xx);
        }
    }
    *sums = lanes_total(&lanes, goal->method);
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
            const vint credible = v_load(pairs->source->plain + position) == 1;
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
