/* The Kabsch algorithm (1976): the least-squares rigid transform between corresponding points. */
#ifndef MATH_KABSCH_H
#define MATH_KABSCH_H

#include "math/linalg.h"

/* Weighted sums; zero before the first pair. They keep their digits for points near the origin. */
typedef struct kabsch_sums {
    double weight;
    vec3 source, target;
    mat3 products;
} kabsch_sums;

static inline void kabsch_add(kabsch_sums *sums, vec3 source, vec3 target, double weight)
{
    source = vec3_scale(source, weight);
    sums->weight += weight;
    sums->source = vec3_add(sums->source, source);
    sums->target = vec3_add(sums->target, vec3_scale(target, weight));
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            sums->products.at[row][column] += target.at[row] * source.at[column];
}

static inline vec3 kabsch_source_centre(const kabsch_sums *sums)
{
    return vec3_scale(sums->source, 1 / sums->weight);
}

static inline rigid kabsch_solve(const kabsch_sums *sums)
{
    const vec3 source = kabsch_source_centre(sums),
               target = vec3_scale(sums->target, 1 / sums->weight);
    mat3 centred = sums->products;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            centred.at[row][column] -= sums->weight * target.at[row] * source.at[column];
    const mat3 rotation = kabsch_rotation(&centred);
    return (rigid){rotation, vec3_sub(target, mat3_apply(&rotation, source))};
}

#endif
