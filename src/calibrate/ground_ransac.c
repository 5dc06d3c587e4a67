#include "calibrate/ground_ransac.h"

#include "base/random.h"
#include "calibrate/tuning.h"

enum { LANES = 16 };

static vec3 point_at(const point_columns *points, size_t i)
{
    return vec3_of(points->x[i], points->y[i], points->z[i]);
}

static void append(point_columns *points, vec3 point)
{
    const size_t i = points->count++;
    points->x[i] = (float)point.x;
    points->y[i] = (float)point.y;
    points->z[i] = (float)point.z;
    points->range[i] = (float)vec3_norm(point);
}

/* Fills the last lanes with points that count for no plane. */
static void pad(point_columns *points)
{
    for (size_t i = points->count; i % LANES; i++)
        points->x[i] = NAN;
}

/* Importance sampling: near the sensor, a point's weight is the area that it stands for. Otherwise
 * the vehicle's own roof could outvote the ground. */
static uint64_t sample_weight(vec3 point)
{
    return (uint64_t)MIN(1 + CALIBRATION_TUNING.sample_weight_gain * vec3_dot(point, point),
                         CALIBRATION_TUNING.max_sample_weight);
}

/* Stratified sampling by those weights, with no point twice. */
static void take_sample(const vec3 *points, size_t count, random_stream *random,
                        point_columns *sample)
{
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += sample_weight(points[i]);
    const uint64_t stratum = total / RANSAC_SAMPLE_POINTS + 1;
    uint64_t passed = 0, next = 0;
    sample->count = 0;
    for (size_t i = 0; i < count; i++) {
        passed += sample_weight(points[i]);
        if (passed <= next)
            continue;
        append(sample, points[i]);
        next = (MAX(next, passed - 1) / stratum + 1) * stratum + random_bits(random) % stratum;
    }
    pad(sample);
}

/* The MSAC score: a truncated quadratic of each point's distance. A point behind the plane violates
 * free space, and costs `penalty`. */
static double msac_score(const plane *surface, const point_columns *points, int32_t penalty)
{
    enum { FULL_SCORE = 64 };
    const float x = (float)surface->normal.x, y = (float)surface->normal.y;
    const float z = (float)surface->normal.z, height = (float)surface->height;
    int32_t on = 0, behind = 0;
    for (size_t block = 0; block < points->count; block += LANES)
        for (size_t lane = 0; lane < LANES; lane++) {
            const size_t i = block + lane;
            const float above = x * points->x[i] + y * points->y[i] + z * points->z[i] + height;
            const float closeness =
                FULL_SCORE - above * above *
                                 (FULL_SCORE / (CALIBRATION_TUNING.inlier_distance *
                                                CALIBRATION_TUNING.inlier_distance));
            on += (int32_t)(closeness > 0 ? closeness : 0);
            behind +=
                above < -CALIBRATION_TUNING.removal_band * CALIBRATION_TUNING.inlier_distance -
                            CALIBRATION_TUNING.ground_sag * points->range[i];
        }
    return (double)on / FULL_SCORE - penalty * behind;
}

/* Local sampling: the nearest to `near` of some random points. The more tries, the likelier it is
 * on the same surface. */
static vec3 draw_point(const point_columns *points, vec3 near, size_t tries, random_stream *random)
{
    vec3 chosen = near;
    double least = INFINITY;
    for (size_t i = 0; i < tries; i++) {
        const vec3 point = point_at(points, random_bits(random) % points->count);
        const vec3 offset = vec3_sub(point, near);
        if (vec3_dot(offset, offset) < least)
            least = vec3_dot(offset, offset), chosen = point;
    }
    return chosen;
}

typedef struct hypothesis_job {
    ground_ransac *ransac;
    uint64_t seed;
} hypothesis_job;

static void generate_hypotheses(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const hypothesis_job *task = context;
    const point_columns *points = &task->ransac->remaining;
    for (size_t i = begin; i < end; i++) {
        random_stream random = random_start(task->seed, i);
        const size_t tries = (size_t)1 << i % 4;
        const vec3 a = draw_point(points, UP, 1, &random);
        const vec3 b = draw_point(points, a, tries, &random);
        const vec3 c = draw_point(points, a, tries, &random);
        const vec3 normal = vec3_unit(vec3_cross(vec3_sub(b, a), vec3_sub(c, a)));
        const double height = -vec3_dot(normal, a);
        plane_hypothesis *drawn = &task->ransac->hypotheses[i];
        drawn->surface = (plane){vec3_scale(normal, height < 0 ? -1 : 1), fabs(height)};
        drawn->score = fabs(height) > CALIBRATION_TUNING.min_sensor_height
                           ? msac_score(&drawn->surface, points, 0)
                           : 0;
    }
}

/* Local optimisation, as in LO-RANSAC: refits the plane to its inliers while the score rises. */
static plane_hypothesis locally_optimise(plane_hypothesis best, const point_columns *points,
                                         int32_t penalty)
{
    for (int step = 0; step < CALIBRATION_TUNING.local_optimisation_steps; step++) {
        point_moments sums = {0};
        for (size_t i = 0; i < points->count; i++)
            if (fabs(height_above(&best.surface, point_at(points, i))) <
                CALIBRATION_TUNING.inlier_distance)
                moments_add(&sums, point_at(points, i), 1);
        plane_hypothesis next;
        if (!plane_fit(&sums, &next.surface) ||
            next.surface.height < CALIBRATION_TUNING.min_sensor_height)
            break;
        next.score = msac_score(&next.surface, points, penalty);
        if (next.score <= best.score)
            break;
        best = next;
    }
    return best;
}

static void remove_inliers(point_columns *points, const plane *surface)
{
    const size_t count = points->count;
    points->count = 0;
    for (size_t i = 0; i < count; i++)
        if (fabs(height_above(surface, point_at(points, i))) >
            (double)CALIBRATION_TUNING.removal_band * CALIBRATION_TUNING.inlier_distance)
            append(points, point_at(points, i));
    pad(points);
}

/* A plane that scores more than there are points left is final, however long the search goes on for
 * planes of other orientations. */
static bool is_final(const ground_ransac *ransac, const plane_hypothesis *one)
{
    return one->score > (double)ransac->remaining.count;
}

static void keep_if_best(ground_ransac *ransac, const plane_hypothesis *added)
{
    for (size_t i = 0; i < ransac->count; i++) {
        plane_hypothesis *known = &ransac->found[i];
        if (angle_between(known->surface.normal, added->surface.normal) <
            CALIBRATION_TUNING.same_orientation_angle) {
            if (added->score > known->score && !is_final(ransac, known))
                *known = *added;
            return;
        }
    }
    if (ransac->count < MAX_GROUND_ORIENTATIONS)
        ransac->found[ransac->count++] = *added;
}

/* Keeps the round's upward planes that respect free space, and returns its largest plane. */
static plane_hypothesis select_hypotheses(ground_ransac *ransac, vec3 up, double max_tilt)
{
    plane_hypothesis largest = {0}, best[MAX_GROUND_ORIENTATIONS];
    size_t orientations = 0;
    for (size_t i = 0; i < RANSAC_HYPOTHESES_PER_ROUND; i++) {
        plane_hypothesis drawn = ransac->hypotheses[i];
        if (drawn.score > largest.score)
            largest = drawn;
        if (drawn.score < (double)CALIBRATION_TUNING.min_plane_inliers / 2.0 ||
            angle_between(drawn.surface.normal, up) >
                max_tilt + CALIBRATION_TUNING.same_orientation_angle / 3)
            continue;
        drawn.score = msac_score(&drawn.surface, &ransac->all, 1);
        size_t slot = 0;
        while (slot < orientations &&
               angle_between(best[slot].surface.normal, drawn.surface.normal) >
                   CALIBRATION_TUNING.same_orientation_angle)
            slot++;
        if (slot < orientations && drawn.score > best[slot].score)
            best[slot] = drawn;
        else if (slot == orientations && slot < MAX_GROUND_ORIENTATIONS && drawn.score > 0)
            best[orientations++] = drawn;
    }
    for (size_t i = 0; i < orientations; i++) {
        const plane_hypothesis one = locally_optimise(best[i], &ransac->all, 1);
        if (one.score >= (double)CALIBRATION_TUNING.min_plane_inliers &&
            angle_between(one.surface.normal, up) <= max_tilt)
            keep_if_best(ransac, &one);
    }
    return largest;
}

/* True if a plane is final, and so level that no wall on it could pass for ground. */
static bool can_stop(const ground_ransac *ransac, vec3 up, double max_tilt)
{
    for (size_t i = 0; i < ransac->count; i++)
        if (is_final(ransac, &ransac->found[i]) &&
            angle_between(ransac->found[i].surface.normal, up) < M_PI / 2 - max_tilt)
            return true;
    return false;
}

lr_status ground_ransac_run(ground_ransac *ransac, const vec3 *points, size_t count,
                            const lr_calibration_params *settings, pool *workers)
{
    const vec3 up = vec3_of(settings->up[0], settings->up[1], settings->up[2]);
    const double max_tilt = settings->max_tilt_deg * DEGREE;
    random_stream random = random_start(settings->seed, 1);
    ransac->count = 0;
    take_sample(points, count, &random, &ransac->all);
    ransac->remaining = ransac->all;

    for (int round = 0; round < CALIBRATION_TUNING.max_ransac_rounds &&
                        ransac->remaining.count >= CALIBRATION_TUNING.min_plane_inliers;
         round++) {
        hypothesis_job task = {ransac, random_bits(&random)};
        TRY(pool_report(workers, "ground", (double)round / CALIBRATION_TUNING.max_ransac_rounds));
        TRY(pool_run(workers, NULL, RANSAC_HYPOTHESES_PER_ROUND, RANSAC_HYPOTHESES_PER_ROUND / 4,
                     generate_hypotheses, &task));
        const plane_hypothesis largest = select_hypotheses(ransac, up, max_tilt);
        if (largest.score == 0)
            break;
        const plane removed = locally_optimise(largest, &ransac->remaining, 0).surface;
        remove_inliers(&ransac->remaining, &removed);
        if (can_stop(ransac, up, max_tilt))
            break;
    }
    return LR_OK;
}
