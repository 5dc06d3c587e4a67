/* The time-weighted linear systems of continuous-time ICP (Dellenbach et al. 2022). */
#include "register/fine/residual_weights.h"
#include "register/fine/robust_kernels.h"

void KERNEL(linearize_time_weighted)(const correspondence_set *pairs,
                                     const icp_objective *objective, const float *relative_times,
                                     leaf_sample leaves, linear_system weighted[2])
{
    lane_sums sums[2] = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const size_t position = leaf * GROUP + lane;
            const vcorrespondence pair = load_correspondences(pairs, leaf, lane);
            const vfloat time = v_load(relative_times + position);
            vterm term = robust_term(objective, pair.matched, plane_to_plane(&pair), pair.residual,
                                     pair_flatness(pairs, position));
            UNROLLED
            for (int power = 0; power < 2; power++) {
                term.metric = vs_scale(term.metric, time);
                term.gradient = vp_scale(term.gradient, time);
                add_term(&sums[power], lane, pair.lever_arm, &term);
            }
        }
    }
    for (int power = 0; power < 2; power++)
        weighted[power] = lanes_total(&sums[power], objective->method);
}
