/* Robust plane fit by iteratively reweighted least squares (IRLS), with Tukey's biweight. */
#ifndef CALIBRATE_GROUND_FIT_H
#define CALIBRATE_GROUND_FIT_H

#include "calibrate/plane.h"

#include <stddef.h>

enum { JACKKNIFE_SECTORS = 32, JACKKNIFE_BEAM_BANDS = 32 };

/* The ground's points in a level frame, with the sensor's foot at the origin, summed in groups that
 * may share an error: a direction has its own bumps, and a beam its own bias. */
typedef struct ground_groups {
    point_moments sectors[JACKKNIFE_SECTORS], beams[JACKKNIFE_BEAM_BANDS];
} ground_groups;

typedef struct ground_fit {
    plane surface;
    double range_variance;   /* of the noise along a ray */
    double surface_variance; /* of the ground's own roughness */
    point_moments sums;      /* which `surface` is the closed form of */
} ground_fit;

ground_fit ground_fit_start(const plane *initial);

/* Improves the fit until a step turns it by less than `tolerance`. `points` are relative to the
 * sensor, and may be reordered. False if too few lie on the plane. */
bool ground_fit_run(ground_fit *fit, vec3 *points, size_t count, double tolerance);

/* 0 for a point that is not on the fitted ground. */
double ground_fit_weight(const ground_fit *fit, vec3 point);

/* `level` turns the fitted normal to z. The sensor's beams sweep cones about `spin_axis`. */
void ground_fit_group(const ground_fit *fit, const vec3 *points, size_t count, const mat3 *level,
                      vec3 spin_axis, ground_groups *groups);

/* The block jackknife covariance of the ground's slope along x, its slope along y and its height at
 * the origin. If all rests on one group, that is `otherwise` for each. */
mat3 jackknife_covariance(const point_moments *groups, size_t count, double otherwise);

#endif
