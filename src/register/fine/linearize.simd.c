#include "register/fine/linearize.h"

#include "register/fine/residual_weights.h"
#include "register/fine/robust_kernels.h"

void KERNEL(linearize_points)(const correspondence_set *pairs, const icp_objective *objective,
                              leaf_sample leaves, linear_system *sums)
{
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            vcorrespondence pair = load_correspondences(pairs, leaf, lane);
            if (objective->method == LR_METHOD_NORMAL_ICP)
                reject_by_normal_angle(&pair, pairs->rule.min_normal_cosine);
            const vfloat flatness =
                objective->prefer_flat ? pair_flatness(pairs, leaf * GROUP + lane) : v_all(1);
            const vterm term =
                robust_term(objective, pair.matched, metric_of(objective->method, &pair),
                            pair.residual, flatness);
            add_term(&lanes, lane, pair.lever_arm, &term);
            if (is_point_to_point(objective->method))
                add_correlation(&lanes, lane, &pair, term.metric.xx);
        }
    }
    *sums = lanes_total(&lanes, objective->method);
}

void KERNEL(sum_truncated_cost)(const correspondence_set *pairs, float cap, leaf_sample leaves,
                                linear_system *sums)
{
    float costs[GROUP] = {0}, weights[GROUP] = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vcorrespondence pair = load_correspondences(pairs, leaf, lane);
            const vfloat across = vp_dot(pair.source_normal, pair.residual);
            const vfloat squared_error =
                across * across + GICP_EPSILON * vp_dot(pair.residual, pair.residual);
            const size_t position = leaf * GROUP + lane;
            const vint credible = v_load(pairs->source->is_reliable_patch + position) == 1;
            const vfloat weight =
                v_where(real_points(pairs->source, leaf, lane) & credible,
                        flatness_weight(v_load(pairs->source->normal_variance + position)));
            v_add_to(costs + lane, weight * v_select(pair.matched & (squared_error < cap),
                                                     squared_error, v_all(cap)));
            v_add_to(weights + lane, weight);
        }
    }
    *sums = (linear_system){.cost = group_sum(costs), .count = group_sum(weights)};
}
