/* Robust kernels (M-estimators) for iteratively reweighted least squares: weights and costs, of a
 * squared residual in units of the squared scale. Each weight is its cost's derivative. For kernels
 * only. */
#ifndef REGISTER_FINE_ROBUST_KERNELS_H
#define REGISTER_FINE_ROBUST_KERNELS_H

#include "register/fine/lane_sums.h"
#include "register/fine/tuning.h"

INLINE vfloat robust_weight(lr_robust robust, vfloat u)
{
    switch (robust) {
    case LR_ROBUST_HUBER:
        return 1 / v_sqrt(v_max(u, v_all(1)));
    case LR_ROBUST_CAUCHY:
        return 1 / (1 + u);
    case LR_ROBUST_GEMAN_MCCLURE:
        return 1 / ((1 + u) * (1 + u));
    case LR_ROBUST_TUKEY:
        return v_where(u < 1, (1 - u) * (1 - u));
    default:
        return v_all(1);
    }
}

/* log(1 + u) for u >= 0, from the exponent and the series of atanh. */
INLINE vfloat v_log1p(vfloat u)
{
    const int32_t root_half = 0x3F3504F3, mantissa_bits = 23;
    const vint exponent = ((vint)(1 + u) - root_half) >> mantissa_bits;
    const vfloat mantissa = (vfloat)((vint)(1 + u) - (exponent << mantissa_bits));
    const vfloat s = v_select(exponent == 0, u, mantissa - 1) / (mantissa + 1), s2 = s * s;
    return __builtin_convertvector(exponent, vfloat) * (float)M_LN2 +
           s * (2 + s2 * (2.0F / 3 + s2 * (2.0F / 5 + s2 * (2.0F / 7))));
}

INLINE vfloat robust_cost(lr_robust robust, vfloat u)
{
    const vfloat capped = v_min(u, v_all(1));
    switch (robust) {
    case LR_ROBUST_HUBER:
        return v_select(u < 1, u, 2 * v_sqrt(u) - 1);
    case LR_ROBUST_CAUCHY:
        return v_log1p(u);
    case LR_ROBUST_GEMAN_MCCLURE:
        return u / (1 + u);
    case LR_ROBUST_TUKEY:
        return capped * (1 - capped + capped * capped * (1.0F / 3));
    default:
        return u;
    }
}

INLINE vfloat in_scales(const icp_objective *objective, vfloat squared)
{
    return v_min(squared * (1 / (float)(objective->scale * objective->scale)), v_all(1e30F));
}

/* The residual is zero where there is no correspondence. */
INLINE vterm robust_term(const icp_objective *objective, vint matched, vsymmetric metric,
                         vpoint residual, vfloat factor)
{
    const vpoint pull = vs_apply(metric, residual);
    const vfloat u = in_scales(objective, v_abs(vp_dot(residual, pull)));
    const vfloat weight = v_where(matched, factor * robust_weight(objective->robust, u));
    return (vterm){matched, vs_scale(metric, weight), vp_scale(pull, weight),
                   factor * robust_cost(objective->robust, u) *
                       (float)(objective->scale * objective->scale)};
}

/* Falls fast as the normals get uncertain. */
INLINE vfloat flatness_weight(vfloat normal_variance)
{
    const vfloat doubt = normal_variance * (1 / ICP_TUNING.half_weight_normal_variance);
    return 1 / (1 + doubt * doubt);
}

INLINE vfloat pair_flatness(const correspondence_set *pairs, size_t position)
{
    const vint target_indices = vi_max(vi_load(pairs->target_indices + position), vi_all(0));
    return flatness_weight(v_load(pairs->source->normal_variance + position) +
                           v_gather(pairs->target->normal_variance, target_indices));
}

/* Against a cell, whose points are taken to be as flat as the source's. */
INLINE vfloat source_flatness(const correspondence_set *pairs, const icp_objective *objective,
                              size_t position)
{
    return objective->prefer_flat
               ? flatness_weight(2 * v_load(pairs->source->normal_variance + position))
               : v_all(1);
}

#endif
