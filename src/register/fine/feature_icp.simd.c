/* Feature-point ICP (Zhu, 2023). Each of the target's feature points is paired with the nearest of
 * all the source's points, so the two scans need not agree on what is a feature. */
#include "register/fine/robust.h"

INLINE vpair load_feature_pairs(const pairing *pairs, const pairing *features, size_t leaf,
                                int lane)
{
    const vint partners = vi_load(features->partners + leaf * GROUP + lane);
    const vpoint point =
        vp_add(turned(pairs, partner_points(features, partners)), vp_all(pairs->translation));
    const vpoint feature = tree_points(&features->source->index, leaf * GROUP + lane);
    return (vpair){.paired = partners >= 0,
                   .arm = vp_sub(point, vp_all(pairs->pivot)),
                   .residual = vp_where(partners >= 0, vp_sub(point, feature))};
}

void KERNEL(sum_feature_icp)(const pairing *pairs, const objective *goal, leaf_sample leaves,
                             equations *sums)
{
    lane_sums lanes = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vpair pair = load_feature_pairs(pairs, pairs->rule.features, leaf, lane);
            const vterm term =
                robust_term(goal, pair.paired, vs_diagonal(v_all(1)), pair.residual, v_all(1));
            add_term(&lanes, lane, pair.arm, &term);
            add_correlation(&lanes, lane, &pair, term.metric.xx);
        }
    }
    *sums = lanes_total(&lanes, LR_METHOD_FEATURE_ICP);
}
