/* Feature-point ICP (Zhu, 2023). Each of the target's feature points corresponds to the nearest of
 * all the source's points, so the two scans need not agree on what is a feature. */
#include "register/fine/robust_kernels.h"

INLINE vcorrespondence load_feature_correspondences(const correspondence_set *pairs,
                                                    const correspondence_set *features, size_t leaf,
                                                    int lane)
{
    const vint target_indices = vi_load(features->target_indices + leaf * GROUP + lane);
    const vpoint point = vp_add(turned(pairs, corresponding_points(features, target_indices)),
                                vp_all(pairs->translation));
    const vpoint feature = tree_points(&features->source->index, leaf * GROUP + lane);
    return (vcorrespondence){.matched = target_indices >= 0,
                             .lever_arm = vp_sub(point, vp_all(pairs->pivot)),
                             .residual = vp_where(target_indices >= 0, vp_sub(point, feature))};
}

void KERNEL(linearize_feature_icp)(const correspondence_set *pairs, const icp_objective *objective,
                                   leaf_sample leaves, linear_system *sums)
{
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vcorrespondence pair =
                load_feature_correspondences(pairs, pairs->rule.features, leaf, lane);
            const vterm term = robust_term(objective, pair.matched, vs_diagonal(v_all(1)),
                                           pair.residual, v_all(1));
            add_term(&lanes, lane, pair.lever_arm, &term);
            add_correlation(&lanes, lane, &pair, term.metric.xx);
        }
    }
    *sums = lanes_total(&lanes, LR_METHOD_FEATURE_ICP);
}
