#include "calibrate/pole_line.h"

#include "calibrate/travel.h"
#include "math/select.h"

enum { REWEIGHTINGS = 3 };

/* A track needs so many sightings, and metres, to show a bend. Without them, the steering may have
 * turned it by this much, in radians. */
enum { SIGHTINGS_FOR_BEND = 4 };
static const double LENGTH_FOR_BEND = 1.5, UNSEEN_STEERING = 0.5 * DEGREE;

/* A few residuals may be small by luck, so the expected noise has the say of this many. */
static const double EXPECTED_RESIDUALS = 2;

/* The deviation of a pole's bearing, in radians, from firings some 0.2 degrees apart. */
static const double BEARING_NOISE = 5e-4;

/* The share of the correction that stays in doubt: no pole is quite round, nor a beam thin. */
static const double CORRECTION_DOUBT = 0.05;

/* A sighting this many median misses off the line is of a pole half hidden, or of another thing. */
static const double STRAY_FACTOR = 6;

/* Rays fall evenly across a pole, so its points' variance that way is a third of its squared
 * radius. The sightings with the most points show that best. */
static double radius_of(const pole_track *track)
{
    double sum = 0, weights = 0;
    for (size_t i = 0; i < track->count; i++) {
        const sighting *seen = &track->sightings[i];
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
        const sighting *seen = &track->sightings[i];
        bulge += seen->bulge;
        weight += seen->bulge_weight;
        variance += seen->bulge_weight * seen->depth_variance;
    }
    const double most = (bulge + 3 * sqrt(fmax(variance, 0))) * radius;
    return radius > 0 && most > 0.6 * round_bulge * weight;
}

/* The near side's points lie pi/4 of the radius before the axis on average, and a whole radius if
 * only its middle was hit. */
vec3 pole_axis(const sighting *seen, const pole_line *pole)
{
    if (!pole->has_near_side)
        return seen->centroid;
    const double radius = pole->radius;
    const double coverage = fmin(3 * seen->width_variance / (radius * radius), 1.5);
    const double depth = radius * (1 - (1 - M_PI / 4) * coverage);
    return vec3_add(seen->centroid, vec3_scale(vec3_unit(seen->centroid), depth));
}

/* The variance of a sighting across a line, up to a factor that the residuals give. A pole that is
 * cut off, by another thing or by the edge of the view, is off centre by the radius that it lacks,
 * as far as the gaps between the firings do not explain that. */
static double expected_variance(const sighting *seen, double radius, vec3 left)
{
    const double range = vec3_norm(seen->centroid), bearing = BEARING_NOISE * range;
    const double facing = vec3_dot(seen->centroid, left) / range;
    const double depth = seen->depth_variance / seen->points + 0.1 * bearing * bearing;
    const double lacking = radius - sqrt(fmax(0, 3 * seen->width_variance));
    const double width = pow(fmax(bearing, lacking - 2 * bearing), 2);
    return facing * facing * depth + (1 - facing * facing) * width;
}

typedef struct line {
    vec3 centre, along; /* `along` is the way that the pole goes */
    double weights[MAX_SIGHTINGS];
} line;

/* By total least squares, which has no trouble at 90 degrees; the order tells which way. */
static void fit_line(const vec3 *places, size_t count, line *fitted)
{
    moments sums = {0};
    for (size_t i = 0; i < count; i++)
        moments_add(&sums, places[i], fitted->weights[i]);
    const mat3 spread = moments_covariance(&sums);
    const double angle = atan2(2 * spread.at[0][1], spread.at[0][0] - spread.at[1][1]) / 2;
    const vec3 along = vec3_of(cos(angle), sin(angle), 0);
    const bool is_backward = vec3_dot(along, vec3_sub(places[count - 1], places[0])) < 0;
    fitted->centre = moments_mean(&sums);
    fitted->along = vec3_scale(along, is_backward ? -1 : 1);
}

static void reweigh(const pole_track *track, const vec3 *places, double radius, line *fitted)
{
    const vec3 left = vec3_cross(UP, fitted->along);
    double misses[MAX_SIGHTINGS], sorted[MAX_SIGHTINGS];
    for (size_t i = 0; i < track->count; i++) {
        fitted->weights[i] = 1 / expected_variance(&track->sightings[i], radius, left);
        sorted[i] = misses[i] =
            fabs(vec3_dot(vec3_sub(places[i], fitted->centre), left)) * sqrt(fitted->weights[i]);
    }
    const double limit = fmax(1, STRAY_FACTOR * median_of(sorted, track->count));
    for (size_t i = 0; i < track->count; i++)
        if (misses[i] > limit)
            fitted->weights[i] = 0;
}

/* The angle by which the line turns if other places are fitted with the same weights. */
static double turn_to(const line *fitted, const vec3 *places, size_t count)
{
    line other = *fitted;
    fit_line(places, count, &other);
    return atan2(vec3_cross(fitted->along, other.along).z, vec3_dot(fitted->along, other.along));
}

/* Sets the length, the turn, and the variances that the residuals show. */
static void judge_line(const line *fitted, const vec3 *places, size_t count, pole_line *found)
{
    const vec3 left = vec3_cross(UP, fitted->along);
    double residuals[MAX_SIGHTINGS], first = 0, last = 0;
    size_t used = 0;
    moments sums = {0}; /* of the way along the line, its square, and the miss */
    for (size_t i = 0; i < count; i++) {
        if (fitted->weights[i] == 0)
            continue;
        const vec3 offset = vec3_sub(places[i], fitted->centre);
        const double way = vec3_dot(offset, fitted->along), miss = vec3_dot(offset, left);
        moments_add(&sums, vec3_of(way, way * way, miss), fitted->weights[i]);
        residuals[used++] = miss * sqrt(fitted->weights[i]);
        first = fmin(first, way);
        last = fmax(last, way);
    }
    const mat3 spread = moments_covariance(&sums);
    const double ways = spread.at[0][0], misses = spread.at[2][2], freedom = (double)used - 2;
    found->length = last - first;
    found->rank = 1 / (sums.weight * ways);
    const double say = freedom + EXPECTED_RESIDUALS;
    const double noise = (sums.weight * misses + EXPECTED_RESIDUALS) / say;
    found->direction.variance = found->rank * noise * small_sample_factor(say) *
                                fmax(1, series_redundancy(residuals, used));
    found->is_brief = used < SIGHTINGS_FOR_BEND || found->length < LENGTH_FOR_BEND;
    if (found->is_brief) {
        found->direction.variance += UNSEEN_STEERING * UNSEEN_STEERING;
        return;
    }

    /* On a curve the pole goes round the centre of the turn: a parabola explains the misses. */
    const double squares = spread.at[1][1] - spread.at[0][1] * spread.at[0][1] / ways;
    const double bend = spread.at[1][2] / squares, explained = bend * spread.at[1][2];
    if (explained * (freedom - 1) > 9 * small_sample_factor(freedom - 1) * (misses - explained))
        found->turn = fabs(2 * bend * found->length);
}

/* The error that the vehicle's changes of heading make, which the pole's distance magnifies. */
static double heading_error(const pole_track *track, const vec3 *axes, const line *fitted,
                            const pole_line *found)
{
    double mean = 0;
    for (size_t i = 0; i < track->count; i++)
        mean += track->sightings[i].heading / (double)track->count;
    vec3 steadied[MAX_SIGHTINGS];
    for (size_t i = 0; i < track->count; i++)
        steadied[i] = turned_by(axes[i], track->sightings[i].heading - mean);
    const double by_bend = found->turn / found->length * vec3_dot(fitted->centre, fitted->along);
    return fmax(fabs(turn_to(fitted, steadied, track->count)), fabs(by_bend));
}

pole_line pole_line_fit(const pole_track *track)
{
    const pole_line none = {{NAN, NAN}, {NAN, NAN}, .radius = NAN, .rank = INFINITY};
    const size_t count = track->count;
    if (count < 2)
        return none;
    pole_line found = {.radius = radius_of(track)};
    found.has_near_side = has_near_side(track, found.radius);
    vec3 axes[MAX_SIGHTINGS], centroids[MAX_SIGHTINGS];
    line fitted;
    for (size_t i = 0; i < count; i++) {
        centroids[i] = track->sightings[i].centroid;
        axes[i] = pole_axis(&track->sightings[i], &found);
        fitted.weights[i] = 1;
    }
    fit_line(axes, count, &fitted);
    for (int step = 0; step < REWEIGHTINGS; step++) {
        reweigh(track, axes, found.radius, &fitted);
        fit_line(axes, count, &fitted);
    }
    judge_line(&fitted, axes, count, &found);
    if (!(found.length >= SHORTEST_DRIVE))
        return none;

    const double bias = turn_to(&fitted, centroids, count), doubt = CORRECTION_DOUBT * bias;
    const double steering = heading_error(track, axes, &fitted, &found);
    found.direction.value = atan2(-fitted.along.y, -fitted.along.x);
    found.direction.variance += steering * steering + doubt * doubt;
    found.centroid_direction =
        (estimate){found.direction.value + bias, found.direction.variance + bias * bias};
    found.rank += found.direction.variance;
    return found;
}
