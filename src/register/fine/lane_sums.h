/* Adds up the points' terms of the linear system, with the group's lanes kept apart. For kernels
 * only.
 */
#ifndef REGISTER_FINE_LANE_SUMS_H
#define REGISTER_FINE_LANE_SUMS_H

#include "register/correspondence_lanes.h"
#include "register/fine/linearize.h"

/* What a point contributes, weights included. All zero where it has no correspondence. */
typedef struct vterm {
    vint matched;
    vsymmetric metric;
    vpoint gradient; /* the metric times the residual */
    vfloat cost;
} vterm;

typedef struct lane_sums {
    _Alignas(64) triangle_sums hessian;
    float gradient[6][GROUP], count[GROUP], cost[GROUP];
    float lever_arms[3][GROUP], correlation[3][3][GROUP];
} lane_sums;

INLINE void vp_add_to(float sums[3][GROUP], int lane, vpoint point)
{
    v_add_to(sums[0] + lane, point.x);
    v_add_to(sums[1] + lane, point.y);
    v_add_to(sums[2] + lane, point.z);
}

INLINE void add_term(lane_sums *sums, int lane, vpoint lever_arm, const vterm *term)
{
    add_information(&sums->hessian, lane, lever_arm, term->metric);
    vp_add_to(sums->gradient, lane, term->gradient);
    vp_add_to(sums->gradient + 3, lane, vp_cross(lever_arm, term->gradient));
    v_add_to(sums->count + lane, v_where(term->matched, v_all(1)));
    v_add_to(sums->cost + lane, term->cost);
}

INLINE void add_correlation(lane_sums *sums, int lane, const vcorrespondence *pair, vfloat weight)
{
    const vpoint lever_arm = vp_scale(pair->lever_arm, weight),
                 target = vp_sub(pair->lever_arm, pair->residual);
    vp_add_to(sums->lever_arms, lane, lever_arm);
    vp_add_to(sums->correlation[0], lane, vp_scale(lever_arm, target.x));
    vp_add_to(sums->correlation[1], lane, vp_scale(lever_arm, target.y));
    vp_add_to(sums->correlation[2], lane, vp_scale(lever_arm, target.z));
}

INLINE linear_system lanes_total(const lane_sums *lanes, lr_method method)
{
    linear_system sums = {.hessian = triangle_total(&lanes->hessian),
                          .count = group_sum(lanes->count),
                          .cost = group_sum(lanes->cost)};
    for (int i = 0; i < 6; i++)
        sums.gradient.at[i] = group_sum(lanes->gradient[i]);
    for (int i = 0; i < 3 && is_point_to_point(method); i++) {
        sums.lever_arms.at[i] = group_sum(lanes->lever_arms[i]);
        for (int j = 0; j < 3; j++)
            sums.correlation.at[i][j] = group_sum(lanes->correlation[i][j]);
    }
    return sums;
}

#endif
