/* The noise model has two parts, which are fitted along with the plane. Range noise lies along the
 * ray, so it hardly changes the residual of a point seen at a grazing angle. That sets the foot of
 * a wall apart from the ground before it. It also moves the point along the ground in step with its
 * residual, which would bias a plain fit (errors in variables). So each point is put back along its
 * ray, by the share of its residual that is range noise and not roughness. */
#include "calibrate/ground_fit.h"

#include "base/memory.h"
#include "calibrate/time_series.h"
#include "calibrate/tuning.h"
#include "math/mat3.h"

typedef struct ground_point {
    vec3 position;
    double residual, squared_sine; /* its height, and the squared sine of the grazing angle */
    double variance, weight;
} ground_point;

/* The wheels stand on the ground nearby; farther off it is less and less the same plane. */
static double squared_half_weight_range(const plane *surface)
{
    const double reach = CALIBRATION_TUNING.half_weight_range +
                         CALIBRATION_TUNING.half_weight_range_gain * surface->height;
    return reach * reach;
}

static inline bool weight_point(const ground_fit *fit, vec3 point, ground_point *out)
{
    const plane *surface = &fit->surface;
    const double residual = height_above(surface, point), depth = surface->height - residual;
    if (!(depth > CALIBRATION_TUNING.min_depth_below_sensor * surface->height))
        return false;
    const double squared_range = vec3_dot(point, point);
    const double squared_sine = depth * depth / squared_range;
    const double variance =
        fit->range_variance * (squared_sine + CALIBRATION_TUNING.min_grazing_sine *
                                                  CALIBRATION_TUNING.min_grazing_sine) +
        fit->surface_variance;
    const double tukey =
        1 - residual * residual /
                (CALIBRATION_TUNING.tukey_cutoff * CALIBRATION_TUNING.tukey_cutoff * variance);
    if (!(tukey > 0))
        return false;
    const double by_range = residual * (1 - fit->surface_variance / variance);
    const vec3 intersection = vec3_scale(point, 1 + by_range / depth);
    const double range_falloff =
        1 + vec3_dot(intersection, intersection) / squared_half_weight_range(surface);
    *out = (ground_point){vec3_add(intersection, vec3_scale(surface->normal, by_range)), residual,
                          squared_sine, variance, tukey * tukey / (variance * range_falloff)};
    return true;
}

double ground_fit_weight(const ground_fit *fit, vec3 point)
{
    ground_point weighted;
    return weight_point(fit, point, &weighted) ? weighted.weight : 0;
}

/* Variance components: regresses residual^2 = range_variance sine^2 + surface_variance, from the
 * moments of (sine^2, residual^2). */
static void fit_noise(const point_moments *squares, ground_fit *fit)
{
    const vec3 mean = moments_mean(squares);
    const mat3 spread = moments_covariance(squares);
    const double total = mean.y / CALIBRATION_TUNING.tukey_variance_share;
    const double slope = spread.at[0][0] > 0 ? spread.at[0][1] / spread.at[0][0] : 0;
    const double most = fmin(total / mean.x, CALIBRATION_TUNING.max_range_noise_std *
                                                 CALIBRATION_TUNING.max_range_noise_std);
    fit->range_variance = fmax(0, fmin(slope / CALIBRATION_TUNING.tukey_variance_share, most));
    fit->surface_variance =
        fmax(CALIBRATION_TUNING.min_roughness_std * CALIBRATION_TUNING.min_roughness_std,
             fmin(total - fit->range_variance * mean.x,
                  CALIBRATION_TUNING.max_roughness_std * CALIBRATION_TUNING.max_roughness_std));
}

/* Moves the points that could ever count to the front. */
static size_t gather_near(vec3 *points, size_t count, const plane *initial)
{
    size_t near = 0;
    for (size_t i = 0; i < count; i++) {
        const vec3 point = points[i];
        if (fabs(height_above(initial, point)) <
            2 * CALIBRATION_TUNING.tukey_cutoff * CALIBRATION_TUNING.max_roughness_std) {
            points[i] = points[near];
            points[near++] = point;
        }
    }
    return near;
}

ground_fit ground_fit_start(const plane *initial)
{
    return (ground_fit){.surface = *initial,
                        .range_variance = CALIBRATION_TUNING.initial_noise_std *
                                          CALIBRATION_TUNING.initial_noise_std,
                        .surface_variance = CALIBRATION_TUNING.initial_noise_std *
                                            CALIBRATION_TUNING.initial_noise_std};
}

bool ground_fit_run(ground_fit *fit, vec3 *points, size_t count, double tolerance)
{
    count = gather_near(points, count, &fit->surface);
    for (int step = 0; step < CALIBRATION_TUNING.max_fit_iterations; step++) {
        point_moments sums = {0}, squares = {0};
        size_t used = 0;
        for (size_t i = 0; i < count; i++) {
            ground_point one;
            if (!weight_point(fit, points[i], &one))
                continue;
            moments_add(&sums, one.position, one.weight);
            moments_add(&squares, vec3_of(one.squared_sine, one.residual * one.residual, 0),
                        one.weight / one.variance);
            used++;
        }
        const plane before = fit->surface;
        if (used < CALIBRATION_TUNING.min_fit_points || !plane_fit(&sums, &fit->surface))
            return false;
        fit->sums = sums;
        fit_noise(&squares, fit);
        if (step > 0 && angle_between(before.normal, fit->surface.normal) < tolerance &&
            fabs(before.height - fit->surface.height) < 10 * tolerance)
            break;
    }
    return true;
}

void ground_fit_group(const ground_fit *fit, const vec3 *points, size_t count, const mat3 *level,
                      vec3 spin_axis, ground_groups *groups)
{

    *groups = (ground_groups){0};
    for (size_t i = 0; i < count; i++) {
        ground_point one;
        if (!weight_point(fit, points[i], &one))
            continue;
        vec3 position = mat3_apply(level, one.position);
        position.z = one.residual;
        const double turns = atan2f((float)position.y, (float)position.x) / (2 * M_PI) + 1;
        const double elevation = vec3_dot(spin_axis, points[i]) / vec3_norm(points[i]);
        /* Each scan has the same weight, as in the mean of their planes. */
        const double weight = one.weight / fit->sums.weight;
        moments_add(&groups->sectors[(size_t)(turns * JACKKNIFE_SECTORS) % JACKKNIFE_SECTORS],
                    position, weight);
        moments_add(
            &groups->beams[(size_t)((elevation + 2) * CALIBRATION_TUNING.beam_bands_per_sine) %
                           JACKKNIFE_BEAM_BANDS],
            position, weight);
    }
}

/* A, B and C of z = Ax + By + C. False if the points do not fix them. */
static bool fit_heights(const point_moments *sums, vec3 *coefficients)
{
    const vec3 mean = moments_mean(sums);
    const mat3 c = moments_covariance(sums);
    const double determinant = c.at[0][0] * c.at[1][1] - c.at[0][1] * c.at[0][1];
    const double a = (c.at[0][2] * c.at[1][1] - c.at[1][2] * c.at[0][1]) / determinant;
    const double b = (c.at[1][2] * c.at[0][0] - c.at[0][2] * c.at[0][1]) / determinant;
    *coefficients = vec3_of(a, b, mean.z - a * mean.x - b * mean.y);
    return determinant > 0 && isfinite(coefficients->z);
}

mat3 jackknife_covariance(const point_moments *groups, size_t count, double otherwise)
{
    point_moments replicates = {0};
    double weights = 0, squared_weights = 0;
    for (size_t left_out = 0; left_out < count; left_out++) {
        if (groups[left_out].weight == 0)
            continue;
        weights += groups[left_out].weight;
        squared_weights += groups[left_out].weight * groups[left_out].weight;
        point_moments rest = {0};
        for (size_t i = 0; i < count; i++)
            moments_join(&rest, &groups[i], i != left_out);
        vec3 coefficients;
        if (!fit_heights(&rest, &coefficients))
            return mat3_diagonal(otherwise, otherwise, otherwise);
        moments_add(&replicates, coefficients, 1);
    }
    if (replicates.weight < 2)
        return mat3_diagonal(otherwise, otherwise, otherwise);
    const double degrees_of_freedom = fmax(3, weights * weights / squared_weights - 1);
    const mat3 spread = moments_covariance(&replicates);
    mat3 covariance = {0};
    mat3_add(&covariance, &spread, (replicates.weight - 1) * student_t_factor(degrees_of_freedom));
    return covariance;
}
