#include "calibrate/ground_detection.h"

#include "calibrate/tuning.h"
#include "math/mat3.h"

/* Stratified sampling: the i-th of `taken` indices below `count`. An even step could land on the
 * same few beams. */
static size_t sample_index(size_t i, size_t taken, size_t count, random_stream *random)
{
    const uint64_t begin = (uint64_t)i * count / taken, end = (uint64_t)(i + 1) * count / taken;
    return (size_t)(begin + random_bits(random) % (end - begin));
}

static lr_status take_sample(ground_detection *detection, const lr_cloud *scan, vec3 sensor,
                             uint64_t seed)
{
    const size_t taken = MIN(scan->count, CALIBRATION_TUNING.max_sampled_points);
    TRY(RESERVE(detection->sample, CALIBRATION_TUNING.max_sampled_points));
    random_stream random = random_start(seed, 0);
    detection->count = 0;
    for (size_t i = 0; i < taken; i++) {
        const vec3 point = cloud_point(scan, sample_index(i, taken, scan->count, &random));
        const vec3 offset = vec3_sub(point, sensor);
        if (cloud_can_use(scan, point) &&
            vec3_dot(offset, offset) < CALIBRATION_TUNING.max_range * CALIBRATION_TUNING.max_range)
            detection->sample.at[detection->count++] = offset;
    }
    return LR_OK;
}

/* A negative log prior. With a steep mount, a wall may be as near to `up` as the ground, but is
 * seldom as close. */
static double ground_cost(const plane_hypothesis *one, vec3 up)
{
    return angle_between(one->surface.normal, up) / CALIBRATION_TUNING.tilt_cost_scale +
           log(one->surface.height);
}

/* Removes the hypothesis of least cost from those left. */
static plane_hypothesis take_best(ground_ransac *ransac, vec3 up)
{
    size_t best = 0;
    for (size_t i = 1; i < ransac->count; i++)
        if (ground_cost(&ransac->found[i], up) < ground_cost(&ransac->found[best], up))
            best = i;
    const plane_hypothesis taken = ransac->found[best];
    ransac->found[best] = ransac->found[--ransac->count];
    return taken;
}

/* Fits the plane well enough to tell what stands on it, and then exactly to the rest. */
static lr_status verify_hypothesis(ground_detection *detection, const plane_hypothesis *one,
                                   bool *is_ground)
{
    ground_fit *fit = &detection->fit;
    *fit = ground_fit_start(&one->surface);
    if (!ground_fit_run(fit, detection->sample.at, detection->count,
                        CALIBRATION_TUNING.coarse_fit_tolerance))
        return LR_OK;
    TRY(open_ground_segment(&detection->open, detection->sample.at, detection->count, fit));
    *is_ground = detection->open.open_share > CALIBRATION_TUNING.min_open_share &&
                 ground_fit_run(fit, detection->sample.at, detection->open.count,
                                CALIBRATION_TUNING.fine_fit_tolerance) &&
                 fit->surface.height > CALIBRATION_TUNING.min_sensor_height;
    return LR_OK;
}

/* The swarm's angles are counted from `up`, which keeps them within its bounds. */
static lr_status level_by_pso(ground_detection *detection, vec3 up, uint64_t seed, pool *workers)
{
    lr_swarm_params settings;
    TRY(pso_import(NULL, &settings));
    settings.seed = seed;
    const mat3 identity = mat3_identity(), upright = rotation_levelled(&identity, up);
    const mat3 back = mat3_transpose(&upright), spread = moments_covariance(&detection->fit.sums);
    const mat3 covariance = mat3_congruent(&upright, &spread);
    lr_swarm_result found;
    TRY(pso_run(&detection->pso, mat3_apply(&upright, moments_mean(&detection->fit.sums)),
                &covariance, &settings, workers, &found));
    const double *row = found.T_level_cloud + 8;
    if (found.converged)
        detection->fit.surface =
            (plane){mat3_apply(&back, vec3_of(row[0], row[1], row[2])), row[3]};
    else
        detection->doubts |= LR_MOUNT_DOUBT_NOT_CONVERGED;
    return LR_OK;
}

lr_status ground_detection_run(ground_detection *detection, const lr_cloud *scan, vec3 sensor,
                               const lr_calibration_params *settings, pool *workers)
{
    const vec3 up = vec3_of(settings->up[0], settings->up[1], settings->up[2]);
    ground_ransac *ransac = &detection->ransac;
    TRY(take_sample(detection, scan, sensor, settings->seed));
    TRY(ground_ransac_run(ransac, detection->sample.at, detection->count, settings, workers));

    plane_hypothesis chosen = {0};
    bool is_ground = false;
    while (!is_ground && ransac->count > 0) {
        chosen = take_best(ransac, up);
        TRY(verify_hypothesis(detection, &chosen, &is_ground));
    }
    detection->doubts = is_ground ? 0 : LR_MOUNT_DOUBT_NO_GROUND;
    if (is_ground && ransac->count > 0) {
        const plane_hypothesis second_best = take_best(ransac, up);
        if (ground_cost(&second_best, up) <
            ground_cost(&chosen, up) + CALIBRATION_TUNING.ambiguity_margin)
            detection->doubts = LR_MOUNT_DOUBT_AMBIGUOUS_GROUND;
    }
    if (is_ground && settings->level_method == LR_LEVEL_METHOD_SWARM)
        return level_by_pso(detection, up, settings->seed, workers);
    return LR_OK;
}

void ground_detection_release(ground_detection *detection)
{
    pso_release(&detection->pso);
    RELEASE(detection->sample);
    open_ground_release(&detection->open);
}
