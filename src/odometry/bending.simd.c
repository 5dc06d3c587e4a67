#include "odometry/bending.h"

#include "register/fine/metrics.h"
#include "register/fine/robust.h"

INLINE void weigh(vterm *term, vfloat factor)
{
    term->metric = vs_scale(term->metric, factor);
    term->force = vp_scale(term->force, factor);
}

void KERNEL(sum_bending)(const pairing *pairs, const objective *goal, const float *phases,
                         leaf_sample leaves, bend_equations *sums)
{
    lane_sums once = {0}, twice = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const size_t position = leaf * GROUP + lane;
            const vpair pair = load_pairs(pairs, leaf, lane);
            vterm term = robust_term(goal, pair.paired, plane_to_plane(&pair), pair.residual,
                                     pair_flatness(pairs, position));
            weigh(&term, v_load(phases + position));
            add_term(&once, lane, pair.arm, &term);
            weigh(&term, v_load(phases + position));
            add_term(&twice, lane, pair.arm, &term);
        }
    }
    *sums = (bend_equations){lanes_total(&once, goal->method), lanes_total(&twice, goal->method)};
}
