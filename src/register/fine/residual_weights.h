/* Each method's information matrix W, in residual' W residual: point to point (Besl and McKay
 * 1992), point to plane (Chen and Medioni 1992) and GICP (Segal et al. 2009). For kernels only.
 *
 * Each W is 1 across a surface, so that costs and robust scales are in metres for all methods. */
#ifndef REGISTER_FINE_RESIDUAL_WEIGHTS_H
#define REGISTER_FINE_RESIDUAL_WEIGHTS_H

#include "register/fine/lane_sums.h"

static const float GICP_EPSILON = 1e-3F;

INLINE vsymmetric point_to_plane(const vcorrespondence *pair)
{
    return vs_add_outer(vs_diagonal(v_all(0)), pair->target_normal, pair->target_normal);
}

/* GICP inverts the sum of two covariances, each 1 along its surface and epsilon across it. That
 * sum's eigenvectors are the sum and the difference of the normals, so the inverse has a closed
 * form. */
INLINE vsymmetric plane_to_plane(const vcorrespondence *pair)
{
    const float gain = GICP_EPSILON * (1 - GICP_EPSILON);
    const vpoint sum = vp_add(pair->source_normal, pair->target_normal);
    const vpoint difference = vp_sub(pair->source_normal, pair->target_normal);
    /* The two squares add up to 4; each stands in for 4 minus the other, which would cancel. */
    const vfloat sum_square = vp_dot(sum, sum), difference_square = vp_dot(difference, difference);
    vsymmetric w = vs_diagonal(v_all(GICP_EPSILON));
    w = vs_add_outer(w, sum, vp_scale(sum, gain / (difference_square + GICP_EPSILON * sum_square)));
    return vs_add_outer(
        w, difference,
        vp_scale(difference, gain / (sum_square + GICP_EPSILON * difference_square)));
}

INLINE vsymmetric metric_of(lr_method method, const vcorrespondence *pair)
{
    if (is_point_to_point(method))
        return vs_diagonal(v_all(1));
    return method == LR_METHOD_PLANE_ICP ? point_to_plane(pair) : plane_to_plane(pair);
}

/* Normals are compared as lines, so that the pose does not depend on the viewpoints. */
INLINE void reject_by_normal_angle(vcorrespondence *pair, float min_normal_cosine)
{
    pair->matched &= v_abs(vp_dot(pair->source_normal, pair->target_normal)) >= min_normal_cosine;
    pair->residual = vp_where(pair->matched, pair->residual);
}

#endif
