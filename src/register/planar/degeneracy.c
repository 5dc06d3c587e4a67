/* Eigen-decomposition of the cross Hessian, and solving in its constrained subspace. */
#include "register/planar/degeneracy.h"

#include "math/linalg.h"

static mat6 symmetric_part(const mat3 *m)
{
    mat6 wide = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            wide.at[i][j] = (m->at[i][j] + m->at[j][i]) / 2;
    return wide;
}

eigen_directions_2d hessian_eigen_directions_2d(const linear_system_2d *system)
{
    /* The rows translate the points, and rotate them about their centre, by one unit each. */
    const double weight = MAX(system->weight, 1e-300);
    const vec2 centre = vec2_scale(system->lever_arms, 1 / weight);
    const double squared = system->squared_lever_arms / weight - vec2_dot(centre, centre);
    const double characteristic_length = squared > 1e-30 ? sqrt(squared) : 1;
    const mat3 units = {{{1, 0, 0},
                         {0, 1, 0},
                         {centre.y / characteristic_length, -centre.x / characteristic_length,
                          1 / characteristic_length}}};
    const mat3 to_motion = mat3_transpose(&units),
               half = mat3_multiply(&units, &system->cross_hessian);
    const mat3 cross_hessian = mat3_multiply(&half, &to_motion);
    const mat3 to_dual = {{{1, 0, 0}, {0, 1, 0}, {-centre.y, centre.x, characteristic_length}}};

    const mat6 wide = symmetric_part(&cross_hessian);
    vec6 values;
    mat6 vectors;
    eigen_semidefinite(3, &wide, &values, &vectors);
    eigen_directions_2d directions;
    for (int i = 0; i < 3; i++) {
        const vec3 vector = vec3_of(vectors.at[i][0], vectors.at[i][1], vectors.at[i][2]);
        directions.vectors[i] = mat3_apply(&to_motion, vector);
        directions.duals[i] = mat3_apply(&to_dual, vector);
        directions.eigenvalues[i] = values.at[i];
    }
    return directions;
}

/* Gram-Schmidt conjugation of the directions; the inverse is then a sum over them. */
mat3 constrained_inverse_2d(const mat3 *hessian, const eigen_directions_2d *directions,
                            int degenerate_count)
{
    mat3 inverse = {0};
    for (int i = 2; i >= degenerate_count; i--) {
        const vec3 gradient = mat3_apply(hessian, directions->vectors[i]);
        const vec3 motion = vec3_sub(directions->vectors[i], mat3_apply(&inverse, gradient));
        const double curvature = vec3_dot(motion, mat3_apply(hessian, motion));
        if (curvature > 1e-12 * vec3_dot(directions->vectors[i], gradient))
            mat3_add_outer(&inverse, motion, 1 / curvature);
    }
    return inverse;
}
