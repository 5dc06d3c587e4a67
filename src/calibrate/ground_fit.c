/* Reweighted least squares, under a model of the noise that is fitted along with the plane.
 *
 * Range noise lies along the ray, so it hardly lifts a point that is seen at a slant. That sets the
 * foot of a wall apart from the ground before it. It also moves the point along the ground by an
 * amount that goes with its lift, which would tilt a plain fit; so each point is put back along its
 * ray, by the share of its lift that is range noise and not roughness. */
#include "calibrate/ground_fit.h"

#include "base/memory.h"
#include "calibrate/series.h"
#include "math/mat3.h"

enum { MAX_STEPS = 60, MIN_POINTS = 20 };

/* Tukey's biweight ends at this many deviations, and leaves this share of a normal variance. */
static const double CUTOFF = 4.685, VARIANCE_KEPT = 0.828;

/* Deviations in metres. */
static const double FIRST_NOISE = 0.015, MIN_NOISE = 1e-5, MAX_RANGE_NOISE = 0.3,
                    MAX_ROUGHNESS = 0.04;

/* No point counts as more exact than one seen at this sine of a slant. */
static const double MIN_SLANT = 0.05;

typedef struct ground_point {
    vec3 place;
    double lift, squared_slant; /* its height, and the squared sine of the ray's angle */
    double variance, weight;
} ground_point;

/* The wheels stand on the ground nearby; farther off it is less and less the same plane. */
static double squared_reach(const plane *surface)
{
    const double reach = 2 + 5 * surface->height;
    return reach * reach;
}

static inline bool weigh(const ground_fit *fit, vec3 point, ground_point *out)
{
    const plane *surface = &fit->surface;
    const double lift = height_above(surface, point), drop = surface->height - lift;
    if (!(drop > 0.25 * surface->height))
        return false;
    const double squared_range = vec3_dot(point, point);
    const double squared_slant = drop * drop / squared_range;
    const double variance =
        fit->range_variance * (squared_slant + MIN_SLANT * MIN_SLANT) + fit->surface_variance;
    const double closeness = 1 - lift * lift / (CUTOFF * CUTOFF * variance);
    if (!(closeness > 0))
        return false;
    const double by_range = lift * (1 - fit->surface_variance / variance);
    const vec3 met = vec3_scale(point, 1 + by_range / drop);
    const double farness = 1 + vec3_dot(met, met) / squared_reach(surface);
    *out = (ground_point){vec3_add(met, vec3_scale(surface->normal, by_range)), lift, squared_slant,
                          variance, closeness * closeness / (variance * farness)};
    return true;
}

double ground_fit_weight(const ground_fit *fit, vec3 point)
{
    ground_point weighed;
    return weigh(fit, point, &weighed) ? weighed.weight : 0;
}

/* Fits lift^2 = range_variance slant^2 + surface_variance, to sums of (slant^2, lift^2). */
static void fit_noise(const moments *squares, ground_fit *fit)
{
    const vec3 mean = moments_mean(squares);
    const mat3 spread = moments_covariance(squares);
    const double total = mean.y / VARIANCE_KEPT;
    const double slope = spread.at[0][0] > 0 ? spread.at[0][1] / spread.at[0][0] : 0;
    const double most = fmin(total / mean.x, MAX_RANGE_NOISE * MAX_RANGE_NOISE);
    fit->range_variance = fmax(0, fmin(slope / VARIANCE_KEPT, most));
    fit->surface_variance = fmax(MIN_NOISE * MIN_NOISE, fmin(total - fit->range_variance * mean.x,
                                                             MAX_ROUGHNESS * MAX_ROUGHNESS));
}

/* Moves the points that could ever count to the front. */
static size_t gather_near(vec3 *points, size_t count, const plane *rough)
{
    size_t near = 0;
    for (size_t i = 0; i < count; i++) {
        const vec3 point = points[i];
        if (fabs(height_above(rough, point)) < 2 * CUTOFF * MAX_ROUGHNESS) {
            points[i] = points[near];
            points[near++] = point;
        }
    }
    return near;
}

ground_fit ground_fit_start(const plane *rough)
{
    return (ground_fit){.surface = *rough,
                        .range_variance = FIRST_NOISE * FIRST_NOISE,
                        .surface_variance = FIRST_NOISE * FIRST_NOISE};
}

bool ground_fit_run(ground_fit *fit, vec3 *points, size_t count, double tolerance)
{
    count = gather_near(points, count, &fit->surface);
    for (int step = 0; step < MAX_STEPS; step++) {
        moments sums = {0}, squares = {0};
        size_t used = 0;
        for (size_t i = 0; i < count; i++) {
            ground_point one;
            if (!weigh(fit, points[i], &one))
                continue;
            moments_add(&sums, one.place, one.weight);
            moments_add(&squares, vec3_of(one.squared_slant, one.lift * one.lift, 0),
                        one.weight / one.variance);
            used++;
        }
        const plane before = fit->surface;
        if (used < MIN_POINTS || !plane_fit(&sums, &fit->surface))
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
    /* Bands of about half a degree, taken round and round. */
    const double bands_a_sine = 120;
    *groups = (ground_groups){0};
    for (size_t i = 0; i < count; i++) {
        ground_point one;
        if (!weigh(fit, points[i], &one))
            continue;
        vec3 place = mat3_apply(level, one.place);
        place.z = one.lift;
        const double turns = atan2f((float)place.y, (float)place.x) / (2 * M_PI) + 1;
        const double elevation = vec3_dot(spin_axis, points[i]) / vec3_norm(points[i]);
        /* Each scan has the same say, as in the mean of their planes. */
        const double weight = one.weight / fit->sums.weight;
        moments_add(&groups->sectors[(size_t)(turns * SECTORS) % SECTORS], place, weight);
        moments_add(&groups->beams[(size_t)((elevation + 2) * bands_a_sine) % BEAM_BANDS], place,
                    weight);
    }
}

/* A, B and C of z = Ax + By + C. False if the points do not fix them. */
static bool fit_heights(const moments *sums, vec3 *coefficients)
{
    const vec3 mean = moments_mean(sums);
    const mat3 c = moments_covariance(sums);
    const double determinant = c.at[0][0] * c.at[1][1] - c.at[0][1] * c.at[0][1];
    const double a = (c.at[0][2] * c.at[1][1] - c.at[1][2] * c.at[0][1]) / determinant;
    const double b = (c.at[1][2] * c.at[0][0] - c.at[0][2] * c.at[0][1]) / determinant;
    *coefficients = vec3_of(a, b, mean.z - a * mean.x - b * mean.y);
    return determinant > 0 && isfinite(coefficients->z);
}

mat3 groups_covariance(const moments *groups, size_t count, double otherwise)
{
    moments shifts = {0};
    double weights = 0, squared_weights = 0;
    for (size_t left_out = 0; left_out < count; left_out++) {
        if (groups[left_out].weight == 0)
            continue;
        weights += groups[left_out].weight;
        squared_weights += groups[left_out].weight * groups[left_out].weight;
        moments rest = {0};
        for (size_t i = 0; i < count; i++)
            moments_join(&rest, &groups[i], i != left_out);
        vec3 coefficients;
        if (!fit_heights(&rest, &coefficients))
            return mat3_diagonal(otherwise, otherwise, otherwise);
        moments_add(&shifts, coefficients, 1);
    }
    if (shifts.weight < 2)
        return mat3_diagonal(otherwise, otherwise, otherwise);
    const double freedom = fmax(3, weights * weights / squared_weights - 1);
    const mat3 spread = moments_covariance(&shifts);
    mat3 covariance = {0};
    mat3_add(&covariance, &spread, (shifts.weight - 1) * small_sample_factor(freedom));
    return covariance;
}
