/* The three Darboux-frame angles between two points with normals, as bins. For kernels only. */
#ifndef FEATURE_DARBOUX_H
#define FEATURE_DARBOUX_H

#include "feature/oriented.h"
#include "search/traversal.h"

typedef struct voriented {
    vpoint point, normal;
} voriented;

INLINE voriented oriented_lanes(const oriented_points *points, size_t position)
{
    float *const *normal = points->normal;
    return (voriented){
        tree_points(&points->index, position),
        {v_load(normal[0] + position), v_load(normal[1] + position), v_load(normal[2] + position)}};
}

INLINE voriented oriented_point(const oriented_points *points, size_t position)
{
    float *const *normal = points->normal;
    return (voriented){
        tree_point(&points->index, position),
        {v_all(normal[0][position]), v_all(normal[1][position]), v_all(normal[2][position])}};
}

typedef struct angle_bins {
    vint alpha, phi, theta;
} angle_bins;

/* Of `bins` equal ones from -1 to 1. NaN gets the first. */
INLINE vint cosine_bin(vfloat cosine, int bins)
{
    const vfloat place = (cosine + 1) * (0.5F * (float)bins);
    return __builtin_convertvector(v_min(v_where(place > 0, place), v_all((float)bins - 1)), vint);
}

/* The bin of atan2(y, x), of an odd number from -pi to pi: counts the edges from the middle. */
INLINE vint direction_bin(vfloat y, vfloat x, int bins)
{
    static const float EDGES_OF_5[] = {0.809016994F, -0.309016994F};
    static const float EDGES_OF_11[] = {0.959492974F, 0.654860734F, 0.142314838F, -0.415415013F,
                                        -0.841253533F};
    const float *edge_cosines = bins == 5 ? EDGES_OF_5 : EDGES_OF_11;
    const vfloat length = v_sqrt(x * x + y * y);
    vint passed = {0};
    UNROLLED
    for (int i = 0; i < bins / 2; i++)
        passed -= x < edge_cosines[i] * length;
    return bins / 2 + vi_select(y < 0, -passed, passed);
}

/* The frame is u = the normal that leans more towards the other point, v along e x u, and w = u x
 * v, with e the unit vector to that point. Dot products give the angles without building it. Points
 * at the same place get valid bins that mean nothing. */
INLINE angle_bins darboux_bins(voriented a, voriented b, int bins)
{
    const vpoint apart = vp_sub(b.point, a.point);
    const vfloat inverse_length = 1 / v_sqrt(vp_dot(apart, apart));
    const vfloat cosine_a = vp_dot(a.normal, apart) * inverse_length,
                 cosine_b = -vp_dot(b.normal, apart) * inverse_length;
    const vfloat phi = v_max(cosine_a, cosine_b), lesser_cosine = v_min(cosine_a, cosine_b);
    const vfloat sine = v_sqrt(v_max(1 - phi * phi, v_all(1e-7F)));
    const vfloat triple_product = vp_dot(apart, vp_cross(a.normal, b.normal)) * inverse_length;
    const vfloat cosine = vp_dot(a.normal, b.normal);
    return (angle_bins){cosine_bin(triple_product / sine, bins), cosine_bin(phi, bins),
                        direction_bin(-lesser_cosine - phi * cosine, cosine * sine, bins)};
}

#endif
