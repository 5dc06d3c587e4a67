#include "calibrate/plane.h"

/* Points whose second eigenvalue is below this share of their first are collinear. */
static const double MIN_EIGENVALUE_RATIO = 1e-12;

void moments_join(point_moments *sums, const point_moments *other, double factor)
{
    sums->weight += factor * other->weight;
    sums->sum = vec3_add(sums->sum, vec3_scale(other->sum, factor));
    for (int row = 0; row < 3; row++)
        for (int column = row; column < 3; column++)
            sums->products.at[row][column] += factor * other->products.at[row][column];
}

vec3 moments_mean(const point_moments *sums)
{
    return vec3_scale(sums->sum, 1 / sums->weight);
}

mat3 moments_covariance(const point_moments *sums)
{
    const vec3 mean = moments_mean(sums);
    mat3 covariance;
    for (int row = 0; row < 3; row++)
        for (int column = row; column < 3; column++)
            covariance.at[row][column] = covariance.at[column][row] =
                sums->products.at[row][column] / sums->weight - mean.at[row] * mean.at[column];
    return covariance;
}

bool plane_fit(const point_moments *sums, plane *fitted)
{
    if (!(sums->weight > 0))
        return false;
    const mat3 covariance = moments_covariance(sums);
    mat6 padded = {0}, axes;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            padded.at[row][column] = covariance.at[row][column];
    vec6 variances;
    if (!eigen_semidefinite(3, &padded, &variances, &axes) ||
        !(variances.at[1] > MIN_EIGENVALUE_RATIO * variances.at[2]))
        return false;
    const vec3 normal = vec3_of(axes.at[0][0], axes.at[0][1], axes.at[0][2]);
    const double height = -vec3_dot(normal, moments_mean(sums));
    *fitted = (plane){vec3_scale(normal, height < 0 ? -1 : 1), fabs(height)};
    return true;
}

mat3 rotation_levelled(const mat3 *rotation, vec3 normal)
{
    const vec3 tilted = mat3_apply(rotation, normal), across = vec3_cross(tilted, UP);
    const vec3 axis = vec3_norm(across) > 1e-150 ? vec3_unit(across) : vec3_of(1, 0, 0);
    const mat3 turn = so3_exp(vec3_scale(axis, angle_between(tilted, UP)));
    return mat3_multiply(&turn, rotation);
}

vec3 rotate_about_z(vec3 vector, double angle)
{
    const double cosine = cos(angle), sine = sin(angle);
    return vec3_of(cosine * vector.x - sine * vector.y, sine * vector.x + cosine * vector.y,
                   vector.z);
}
