#include "calibrate/pole_line.h"

#include "calibrate/ego_motion.h"
#include "calibrate/tuning.h"
#include "math/select.h"

/* Rays fall evenly across a pole, so its points' variance that way is a third of its squared
 * radius. The observations with the most points show that best. */
static double radius_of(const pole_track *track)
{
    double sum = 0, weights = 0;
    for (size_t i = 0; i < track->count; i++) {
        const pole_observation *seen = &track->observations[i];
        const double weight = seen->points / vec3_dot(seen->centroid, seen->centroid);
        sum += weight * seen->width_variance;
        weights += weight;
    }
    return sqrt(fmax(0, 3 * sum / weights));
}

/* Whether the pole's edges are farther away than its middle, as far as the noise lets one tell. The
 * centroid of a flat strip, or of a lattice that is seen through, needs no correction. */
static bool has_near_side(const pole_track *track, double radius)
{
    const double round_bulge = 0.736; /* times the radius, for a half circle */
    double bulge = 0, weight = 0, variance = 0;
    for (size_t i = 0; i < track->count; i++) {
        const pole_observation *seen = &track->observations[i];
        bulge += seen->bulge;
        weight += seen->bulge_weight;
        variance += seen->bulge_weight * seen->depth_variance;
    }
    const double most =
        (bulge + CALIBRATION_TUNING.roundness_significance * sqrt(fmax(variance, 0))) * radius;
    return radius > 0 && most > CALIBRATION_TUNING.min_roundness * round_bulge * weight;
}

/* The near side's points lie pi/4 of the radius before the axis on average, and a whole radius if
 * only its middle was hit. */
vec3 pole_axis(const pole_observation *seen, const pole_line *pole)
{
    if (!pole->has_near_side)
        return seen->centroid;
    const double radius = pole->radius;
    const double coverage =
        fmin(3 * seen->width_variance / (radius * radius), CALIBRATION_TUNING.max_width_coverage);
    const double depth = radius * (1 - (1 - M_PI / 4) * coverage);
    return vec3_add(seen->centroid, vec3_scale(vec3_unit(seen->centroid), depth));
}

/* The variance of an observation across a line, up to a factor that the residuals give. A pole that
 * is cut off, by another thing or by the edge of the view, is off centre by the radius that it
 * lacks, as far as the gaps between the firings do not explain that. */
static double expected_variance(const pole_observation *seen, double radius, vec3 left)
{
    const double range = vec3_norm(seen->centroid),
                 bearing = CALIBRATION_TUNING.bearing_std * range;
    const double facing = vec3_dot(seen->centroid, left) / range;
    const double depth = seen->depth_variance / seen->points +
                         CALIBRATION_TUNING.depth_variance_floor * bearing * bearing;
    const double missing_radius = radius - sqrt(fmax(0, 3 * seen->width_variance));
    const double width = pow(fmax(bearing, missing_radius - 2 * bearing), 2);
    return facing * facing * depth + (1 - facing * facing) * width;
}

typedef struct line {
    vec3 centre, along; /* `along` is the way that the pole goes */
    double weights[MAX_POLE_OBSERVATIONS];
} line;

/* Total least squares, which has no trouble at 90 degrees. The order of the points gives the
 * sign. */
static void fit_line(const vec3 *positions, size_t count, line *fitted)
{
    point_moments sums = {0};
    for (size_t i = 0; i < count; i++)
        moments_add(&sums, positions[i], fitted->weights[i]);
    const mat3 spread = moments_covariance(&sums);
    const double angle = atan2(2 * spread.at[0][1], spread.at[0][0] - spread.at[1][1]) / 2;
    const vec3 along = vec3_of(cos(angle), sin(angle), 0);
    const bool is_backward = vec3_dot(along, vec3_sub(positions[count - 1], positions[0])) < 0;
    fitted->centre = moments_mean(&sums);
    fitted->along = vec3_scale(along, is_backward ? -1 : 1);
}

static void reweight(const pole_track *track, const vec3 *positions, double radius, line *fitted)
{
    const vec3 left = vec3_cross(UP, fitted->along);
    double errors[MAX_POLE_OBSERVATIONS], sorted[MAX_POLE_OBSERVATIONS];
    for (size_t i = 0; i < track->count; i++) {
        fitted->weights[i] = 1 / expected_variance(&track->observations[i], radius, left);
        sorted[i] = errors[i] =
            fabs(vec3_dot(vec3_sub(positions[i], fitted->centre), left)) * sqrt(fitted->weights[i]);
    }
    const double limit =
        fmax(1, CALIBRATION_TUNING.line_outlier_factor * median_of(sorted, track->count));
    for (size_t i = 0; i < track->count; i++)
        if (errors[i] > limit)
            fitted->weights[i] = 0;
}

/* The angle by which the line turns if other places are fitted with the same weights. */
static double turn_to(const line *fitted, const vec3 *positions, size_t count)
{
    line other = *fitted;
    fit_line(positions, count, &other);
    return atan2(vec3_cross(fitted->along, other.along).z, vec3_dot(fitted->along, other.along));
}

/* Sets the length, the turn, and the variances that the residuals show. */
static void evaluate_line(const line *fitted, const vec3 *positions, size_t count, pole_line *found)
{
    const vec3 left = vec3_cross(UP, fitted->along);
    double residuals[MAX_POLE_OBSERVATIONS], first = 0, last = 0;
    size_t used = 0;
    point_moments sums = {0}; /* of the distance along the line, its square, and the residual */
    for (size_t i = 0; i < count; i++) {
        if (fitted->weights[i] == 0)
            continue;
        const vec3 offset = vec3_sub(positions[i], fitted->centre);
        const double along = vec3_dot(offset, fitted->along), lateral = vec3_dot(offset, left);
        moments_add(&sums, vec3_of(along, along * along, lateral), fitted->weights[i]);
        residuals[used++] = lateral * sqrt(fitted->weights[i]);
        first = fmin(first, along);
        last = fmax(last, along);
    }
    const mat3 spread = moments_covariance(&sums);
    const double along_variance = spread.at[0][0], lateral_variance = spread.at[2][2],
                 freedom = (double)used - 2;
    found->length = last - first;
    found->selection_variance = 1 / (sums.weight * along_variance);
    const double effective_freedom = freedom + CALIBRATION_TUNING.noise_prior_weight;
    const double noise = (sums.weight * lateral_variance + CALIBRATION_TUNING.noise_prior_weight) /
                         effective_freedom;
    found->direction.variance = found->selection_variance * noise *
                                student_t_factor(effective_freedom) *
                                fmax(1, variance_inflation(residuals, used));
    found->is_short = used < CALIBRATION_TUNING.min_curvature_observations ||
                      found->length < CALIBRATION_TUNING.min_curvature_length;
    if (found->is_short) {
        found->direction.variance +=
            CALIBRATION_TUNING.unobserved_steering_std * CALIBRATION_TUNING.unobserved_steering_std;
        return;
    }

    /* On a curve the pole goes round the centre of the turn. An F-test tells if a parabola explains
     * the residuals. */
    const double squares = spread.at[1][1] - spread.at[0][1] * spread.at[0][1] / along_variance;
    const double curvature = spread.at[1][2] / squares, explained = curvature * spread.at[1][2];
    if (explained * (freedom - 1) > CALIBRATION_TUNING.curvature_significance *
                                        student_t_factor(freedom - 1) *
                                        (lateral_variance - explained))
        found->turn = fabs(2 * curvature * found->length);
}

/* The error that the vehicle's changes of heading make, which the pole's distance magnifies. */
static double heading_error(const pole_track *track, const vec3 *axes, const line *fitted,
                            const pole_line *found)
{
    double mean = 0;
    for (size_t i = 0; i < track->count; i++)
        mean += track->observations[i].heading / (double)track->count;
    vec3 derotated[MAX_POLE_OBSERVATIONS];
    for (size_t i = 0; i < track->count; i++)
        derotated[i] = rotate_about_z(axes[i], track->observations[i].heading - mean);
    const double by_curvature =
        found->turn / found->length * vec3_dot(fitted->centre, fitted->along);
    return fmax(fabs(turn_to(fitted, derotated, track->count)), fabs(by_curvature));
}

pole_line pole_line_fit(const pole_track *track)
{
    const pole_line none = {{NAN, NAN}, {NAN, NAN}, .radius = NAN, .selection_variance = INFINITY};
    const size_t count = track->count;
    if (count < 2)
        return none;
    pole_line found = {.radius = radius_of(track)};
    found.has_near_side = has_near_side(track, found.radius);
    vec3 axes[MAX_POLE_OBSERVATIONS], centroids[MAX_POLE_OBSERVATIONS];
    line fitted;
    for (size_t i = 0; i < count; i++) {
        centroids[i] = track->observations[i].centroid;
        axes[i] = pole_axis(&track->observations[i], &found);
        fitted.weights[i] = 1;
    }
    fit_line(axes, count, &fitted);
    for (int step = 0; step < CALIBRATION_TUNING.line_fit_iterations; step++) {
        reweight(track, axes, found.radius, &fitted);
        fit_line(axes, count, &fitted);
    }
    evaluate_line(&fitted, axes, count, &found);
    if (!(found.length >= CALIBRATION_TUNING.min_drive_length))
        return none;

    const double bias = turn_to(&fitted, centroids, count),
                 correction_std = CALIBRATION_TUNING.correction_relative_std * bias;
    const double steering = heading_error(track, axes, &fitted, &found);
    found.direction.value = atan2(-fitted.along.y, -fitted.along.x);
    found.direction.variance += steering * steering + correction_std * correction_std;
    found.centroid_direction =
        (scalar_estimate){found.direction.value + bias, found.direction.variance + bias * bias};
    found.selection_variance += found.direction.variance;
    return found;
}
