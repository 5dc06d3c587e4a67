/* Adds up the points' terms of the equations, with the group's lanes kept apart. For kernels only.
 */
#ifndef REGISTER_FINE_LANE_SUMS_H
#define REGISTER_FINE_LANE_SUMS_H

#include "register/fine/equations.h"
#include "register/pair_lanes.h"

/* What a point contributes, weights included. All zero where it is not paired. */
typedef struct vterm {
    vint paired;
    vsymmetric metric;
    vpoint force; /* the metric times the residual */
    vfloat cost;
} vterm;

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

INLINE void add_term(lane_sums *sums, int lane, vpoint arm, const vterm *term)
{
    add_information(&sums->hessian, lane, arm, term->metric);
    vp_add_to(sums->gradient, lane, term->force);
    vp_add_to(sums->gradient + 3, lane, vp_cross(arm, term->force));
    v_add_to(sums->pairs + lane, v_where(term->paired, v_all(1)));
    v_add_to(sums->cost + lane, term->cost);
}

INLINE void add_correlation(lane_sums *sums, int lane, const vpair *pair, vfloat weight)
{
    const vpoint arm = vp_scale(pair->arm, weight), partner = vp_sub(pair->arm, pair->residual);
    vp_add_to(sums->arms, lane, arm);
    vp_add_to(sums->correlation[0], lane, vp_scale(arm, partner.x));
    vp_add_to(sums->correlation[1], lane, vp_scale(arm, partner.y));
    vp_add_to(sums->correlation[2], lane, vp_scale(arm, partner.z));
}

INLINE equations lanes_total(const lane_sums *lanes, lr_method method)
{
    equations sums = {.hessian = triangle_total(&lanes->hessian),
                      .pairs = group_sum(lanes->pairs),
                      .cost = group_sum(lanes->cost)};
    for (int i = 0; i < 6; i++)
        sums.gradient.at[i] = group_sum(lanes->gradient[i]);
    for (int i = 0; i < 3 && is_point_to_point(method); i++) {
        sums.arms.at[i] = group_sum(lanes->arms[i]);
        for (int j = 0; j < 3; j++)
            sums.correlation.at[i][j] = group_sum(lanes->correlation[i][j]);
    }
    return sums;
}

#endif
