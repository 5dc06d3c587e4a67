/* The normal equations of Gauss-Newton, for a small pose delta about the pivot: the delta that
 * minimises the cost solves hessian * delta = -gradient. */
#ifndef REGISTER_LINEAR_SYSTEM_H
#define REGISTER_LINEAR_SYSTEM_H

#include "math/linalg.h"

enum { MIN_CORRESPONDENCES = 3 };

typedef struct linear_system {
    mat6 hessian;
    vec6 gradient;
    double count, cost; /* of the correspondences */
    /* Point to point alone, for its closed form: the weighted sums of the source's lever arms, and
     * of the target's times their transposes. */
    vec3 lever_arms;
    mat3 correlation;
} linear_system;

void linear_system_add(linear_system *total, const linear_system *part);

/* Adds a Gaussian prior on the delta. */
void linear_system_add_prior(linear_system *system, const mat6 *information, const vec6 *mean);

/* The sum of the correspondences' weights. */
static inline double linear_system_weight(const linear_system *system)
{
    return system->hessian.at[0][0] + system->hessian.at[1][1] + system->hessian.at[2][2];
}

#endif
