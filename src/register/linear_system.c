#include "register/linear_system.h"

void linear_system_add(linear_system *total, const linear_system *part)
{
    mat6_add(&total->hessian, &part->hessian, 1);
    for (int i = 0; i < 6; i++)
        total->gradient.at[i] += part->gradient.at[i];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            total->correlation.at[i][j] += part->correlation.at[i][j];
    total->lever_arms = vec3_add(total->lever_arms, part->lever_arms);
    total->count += part->count;
    total->cost += part->cost;
}

void linear_system_add_prior(linear_system *system, const mat6 *information, const vec6 *mean)
{
    const vec6 weighted = mat6_apply(information, mean);
    mat6_add(&system->hessian, information, 1);
    for (int i = 0; i < 6; i++)
        system->gradient.at[i] -= weighted.at[i];
}
