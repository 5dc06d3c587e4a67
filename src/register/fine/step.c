#include "register/fine/step.h"

vec6 gauss_newton_step(const vec6 *delta, const linear_system *sums, const subspace *allowed)
{
    /* The system is for a small rotation on top; the delta has the whole rotation's vector. */
    const mat3 jacobian = so3_left_jacobian(delta_rotation(delta));
    mat6 chain = {0};
    for (int i = 0; i < 3; i++) {
        chain.at[i][i] = 1;
        for (int j = 0; j < 3; j++)
            chain.at[3 + i][3 + j] = jacobian.at[j][i];
    }
    const mat6 hessian = mat6_congruent(&chain, &sums->hessian);
    const vec6 gradient = mat6_apply(&chain, &sums->gradient);
    const mat6 inverse = subspace_inverse(allowed, &hessian);

    vec6 next = mat6_apply(&inverse, &gradient);
    for (int i = 0; i < 6; i++)
        next.at[i] = delta->at[i] - next.at[i];
    return next;
}

vec6 svd_step(const vec6 *delta, const linear_system *sums)
{
    const double weight = sums->hessian.at[0][0];
    if (!(weight > 0))
        return *delta;
    const vec3 source_mean = vec3_scale(sums->lever_arms, 1 / weight);
    const vec3 target_mean =
        vec3_sub(source_mean, vec3_scale(delta_translation(&sums->gradient), 1 / weight));

    /* The skew part decides the rotation, and the gradient has it without cancellation. */
    const vec3 torque = vec3_scale(delta_rotation(&sums->gradient), 0.5);
    const mat3 skew = {
        {{0, torque.z, -torque.y}, {-torque.z, 0, torque.x}, {torque.y, -torque.x, 0}}};
    mat3 centred;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            centred.at[i][j] = (sums->correlation.at[i][j] + sums->correlation.at[j][i]) / 2 +
                               skew.at[i][j] - weight * target_mean.at[i] * source_mean.at[j];

    const mat3 turn = kabsch_rotation(&centred), before = so3_exp(delta_rotation(delta));
    const mat3 after = mat3_multiply(&turn, &before);
    const vec3 shift = vec3_sub(target_mean, mat3_apply(&turn, source_mean));
    return delta_of(vec3_add(delta_translation(delta), shift), so3_log(&after));
}
