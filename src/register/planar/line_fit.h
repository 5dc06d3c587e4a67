/* Total least squares line fit: the PCA of a few points, in closed form. */
#ifndef REGISTER_PLANAR_LINE_FIT_H
#define REGISTER_PLANAR_LINE_FIT_H

#include "base/memory.h"
#include "math/se2.h"

typedef struct line_fit_2d {
    vec2 normal;
    double sigma_normal, sigma_tangent; /* the points' standard deviations */
} line_fit_2d;

/* Needs 3 points. */
static inline line_fit_2d fit_line_2d(const vec2 *points, size_t count)
{
    vec2 mean = {0};
    for (size_t i = 0; i < count; i++)
        mean = vec2_add(mean, vec2_scale(points[i], 1 / (double)count));
    double xx = 0, xy = 0, yy = 0;
    for (size_t i = 0; i < count; i++) {
        const vec2 offset = vec2_sub(points[i], mean);
        xx += offset.x * offset.x, xy += offset.x * offset.y, yy += offset.y * offset.y;
    }
    const double half = (xx - yy) / 2, spread = sqrt(half * half + xy * xy);
    if (spread == 0)
        return (line_fit_2d){.sigma_normal = INFINITY};
    const vec2 normal = half > 0 ? (vec2){-xy, spread + half} : (vec2){spread - half, -xy};
    return (line_fit_2d){vec2_scale(normal, 1 / vec2_norm(normal)),
                         sqrt(MAX((xx + yy) / 2 - spread, 0) / (double)(count - 2)),
                         sqrt(((xx + yy) / 2 + spread) / (double)count)};
}

#endif
