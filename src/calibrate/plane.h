/* Planes in the sensor's frame, and their least-squares fit from the points' moments. */
#ifndef CALIBRATE_PLANE_H
#define CALIBRATE_PLANE_H

#include "math/linalg.h"

static const vec3 UP = {{0, 0, 1}};

/* The sensor is at the origin, `height` above the plane along its unit `normal`. */
typedef struct plane {
    vec3 normal;
    double height;
} plane;

static inline double height_above(const plane *ground, vec3 point)
{
    return vec3_dot(ground->normal, point) + ground->height;
}

/* Weighted sums over points: all that a fit needs of them. A zeroed struct is empty. */
typedef struct point_moments {
    double weight;
    vec3 sum;
    mat3 products; /* the upper triangle */
} point_moments;

static inline void moments_add(point_moments *sums, vec3 point, double weight)
{
    const vec3 weighted = vec3_scale(point, weight);
    sums->weight += weight;
    sums->sum = vec3_add(sums->sum, weighted);
    for (int row = 0; row < 3; row++)
        for (int column = row; column < 3; column++)
            sums->products.at[row][column] += weighted.at[row] * point.at[column];
}

/* sums += factor other */
void moments_join(point_moments *sums, const point_moments *other, double factor);

vec3 moments_mean(const point_moments *sums);
mat3 moments_covariance(const point_moments *sums);

/* Total least squares, by PCA. The plane faces the origin. False if the points span none. */
bool plane_fit(const point_moments *sums, plane *fitted);

/* `rotation`, followed by the least turn that then makes the unit vector `normal` point up. */
mat3 rotation_levelled(const mat3 *rotation, vec3 normal);

/* About z. */
vec3 rotate_about_z(vec3 vector, double angle);

#endif
