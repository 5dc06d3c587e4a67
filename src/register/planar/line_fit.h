/* The line through a few points, for the two ways of tracing an outline. */
#ifndef REGISTER_PLANAR_LINE_FIT_H
#define REGISTER_PLANAR_LINE_FIT_H

#include "base/memory.h"
#include "register/planar/pose2.h"

/* In cells: how far a line's points may scatter, and how far a fit reaches along a dense wall. */
static const double ROUGHEST = 0.4, FIT_REACH = 3.5;

typedef struct line {
    vec2 normal;
    double across, along; /* the points' standard deviations */
} line;

/* Needs 3 points. */
static inline line fit_line(const vec2 *points, size_t count)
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
        return (line){.across = INFINITY};
    const vec2 normal = half > 0 ? (vec2){-xy, spread + half} : (vec2){spread - half, -xy};
    return (line){vec2_scale(normal, 1 / vec2_norm(normal)),
                  sqrt(MAX((xx + yy) / 2 - spread, 0) / (double)(count - 2)),
                  sqrt(((xx + yy) / 2 + spread) / (double)count)};
}

#endif
