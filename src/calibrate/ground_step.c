#include "calibrate/ground_step.h"

#include "math/mat3.h"

enum { MAX_SAMPLED = 24000 };

/* In metres: no LiDAR on a vehicle sees farther. */
static const double FARTHEST_POINT = 1e4;

static const double MIN_OPEN_SHARE = 0.4;

/* Tolerances of the fit, in radians. */
static const double ROUGHLY = 1e-4, EXACTLY = 3e-6;

/* This much more tilt speaks against a plane as much as being e times as far from the sensor. */
static const double TILT_SCALE = 20 * DEGREE;

/* A plane must be this much more plausible than the next to be the ground beyond doubt. */
static const double CLEAR_LEAD = 0.7;

/* The i-th of `taken` indices below `count`, one from each stretch: an even step could land on the
 * same few beams. */
static size_t sample_index(size_t i, size_t taken, size_t count, random_stream *random)
{
    const uint64_t begin = (uint64_t)i * count / taken, end = (uint64_t)(i + 1) * count / taken;
    return (size_t)(begin + random_bits(random) % (end - begin));
}

static lr_status take_sample(ground_step *step, const lr_cloud *scan, vec3 sensor, uint64_t seed)
{
    const size_t taken = MIN(scan->count, MAX_SAMPLED);
    TRY(RESERVE(step->sample, MAX_SAMPLED));
    random_stream random = random_start(seed, 0);
    step->count = 0;
    for (size_t i = 0; i < taken; i++) {
        const vec3 point = cloud_point(scan, sample_index(i, taken, scan->count, &random));
        const vec3 offset = vec3_sub(point, sensor);
        if (cloud_can_use(scan, point) &&
            vec3_dot(offset, offset) < FARTHEST_POINT * FARTHEST_POINT)
            step->sample.at[step->count++] = offset;
    }
    return LR_OK;
}

/* With a steep mount, a wall may be as near to `up` as the ground, but is seldom as close. */
static double implausibility(const candidate *one, vec3 up)
{
    return angle_between(one->surface.normal, up) / TILT_SCALE + log(one->surface.height);
}

/* Removes the most plausible candidate from those left. */
static candidate take_best(candidate_search *search, vec3 up)
{
    size_t best = 0;
    for (size_t i = 1; i < search->count; i++)
        if (implausibility(&search->found[i], up) < implausibility(&search->found[best], up))
            best = i;
    const candidate taken = search->found[best];
    search->found[best] = search->found[--search->count];
    return taken;
}

/* Fits the plane well enough to tell what stands on it, and then exactly to the rest. */
static lr_status try_candidate(ground_step *step, const candidate *one, bool *is_ground)
{
    ground_fit *fit = &step->fit;
    *fit = ground_fit_start(&one->surface);
    if (!ground_fit_run(fit, step->sample.at, step->count, ROUGHLY))
        return LR_OK;
    TRY(open_ground_survey(&step->survey, step->sample.at, step->count, fit));
    *is_ground = step->survey.open_share > MIN_OPEN_SHARE &&
                 ground_fit_run(fit, step->sample.at, step->survey.count, EXACTLY) &&
                 fit->surface.height > LOWEST_SENSOR;
    return LR_OK;
}

/* The swarm's angles are counted from `up`, which keeps them within its bounds. */
static lr_status level_by_swarm(ground_step *step, vec3 up, uint64_t seed, pool *workers)
{
    lr_swarm_params settings;
    TRY(swarm_import(NULL, &settings));
    settings.seed = seed;
    const mat3 identity = mat3_identity(), upright = rotation_levelled(&identity, up);
    const mat3 back = mat3_transpose(&upright), spread = moments_covariance(&step->fit.sums);
    const mat3 covariance = mat3_congruent(&upright, &spread);
    lr_swarm_result found;
    TRY(swarm_run(&step->swarm, mat3_apply(&upright, moments_mean(&step->fit.sums)), &covariance,
                  &settings, workers, &found));
    const double *row = found.T_level_cloud + 8;
    if (found.converged)
        step->fit.surface = (plane){mat3_apply(&back, vec3_of(row[0], row[1], row[2])), row[3]};
    else
        step->doubts |= LR_MOUNT_DOUBT_NOT_CONVERGED;
    return LR_OK;
}

lr_status ground_step_run(ground_step *step, const lr_cloud *scan, vec3 sensor,
                          const lr_calibration_params *settings, pool *workers)
{
    const vec3 up = vec3_of(settings->up[0], settings->up[1], settings->up[2]);
    candidate_search *search = &step->search;
    TRY(take_sample(step, scan, sensor, settings->seed));
    TRY(candidates_find(search, step->sample.at, step->count, settings, workers));

    candidate chosen = {0};
    bool is_ground = false;
    while (!is_ground && search->count > 0) {
        chosen = take_best(search, up);
        TRY(try_candidate(step, &chosen, &is_ground));
    }
    step->doubts = is_ground ? 0 : LR_MOUNT_DOUBT_NO_GROUND;
    if (is_ground && search->count > 0) {
        const candidate rival = take_best(search, up);
        if (implausibility(&rival, up) < implausibility(&chosen, up) + CLEAR_LEAD)
            step->doubts = LR_MOUNT_DOUBT_AMBIGUOUS_GROUND;
    }
    if (is_ground && settings->level_method == LR_LEVEL_METHOD_SWARM)
        return level_by_swarm(step, up, settings->seed, workers);
    return LR_OK;
}

void ground_step_release(ground_step *step)
{
    swarm_release(&step->swarm);
    RELEASE(step->sample);
    open_ground_release(&step->survey);
}
