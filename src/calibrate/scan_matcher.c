#include "calibrate/scan_matcher.h"

#include "calibrate/tuning.h"
#include "cloud/extent.h"

/* Flat ground has fixed the tilt and the height. It says nothing of the rest, and its rings, which
 * travel with the sensor, would bias the motion. Uneven ground is a feature like any other. */
lr_status scan_matcher_begin(scan_matcher *matcher, const ground_detection *ground,
                             const lr_calibration_params *settings, pool *workers)
{
    scan_matcher_release(matcher);
    matcher->is_flat = ground->open.unevenness < CALIBRATION_TUNING.max_flat_unevenness;
    lr_registration_params params;
    TRY(lr_registration_params_init(&params, sizeof params));
    params.lock = matcher->is_flat ? LR_DOF_Z | LR_DOF_RX | LR_DOF_RY : 0;
    params.seed = settings->seed;
    TRY(engine_create(&params, workers, &matcher->registration));
    return lr_cloud_create(&matcher->levelled);
}

/* The ground step's sample is enough, and has the open ground in front. */
static lr_status level_sample(scan_matcher *matcher, const ground_detection *ground,
                              const rigid *T_level_sensor)
{
    const size_t first = matcher->is_flat ? ground->open.count : 0;
    lr_cloud *out = matcher->levelled;
    TRY(cloud_reset(out, LR_TYPE_FLOAT32, ground->count));
    out->count = 0; /* the room for all spares later scans an allocation */
    for (size_t i = first; i < ground->count; i++) {
        const vec3 point = rigid_apply(T_level_sensor, ground->sample.at[i]);
        if (point.x * point.x + point.y * point.y >
            CALIBRATION_TUNING.vehicle_radius * CALIBRATION_TUNING.vehicle_radius)
            cloud_store_point(out, out->count++, point);
    }
    out->viewpoint = *T_level_sensor;
    cloud_finish(out);
    return LR_OK;
}

/* A lone pole can be registered at any heading: there must be points a metre or more aside. */
static bool is_heading_observable(const lr_cloud *levelled)
{
    const vec3 centre = cloud_extent(levelled).centre;
    size_t aside = 0;
    for (size_t i = 0; i < levelled->count && aside < CALIBRATION_TUNING.min_off_centre_points;
         i++) {
        const vec3 offset = vec3_sub(cloud_point(levelled, i), centre);
        aside += offset.x * offset.x + offset.y * offset.y > 1;
    }
    return aside == CALIBRATION_TUNING.min_off_centre_points;
}

/* Where the latest scan is, seen from the target. */
static rigid latest_pose(const scan_matcher *matcher)
{
    return matcher->last.is_keyframe ? rigid_identity() : matcher->last.T_target_scan;
}

/* Where a good guess fails, the scene is degenerate, and a search would only find a wrong answer.
 */
static lr_status align(scan_matcher *matcher, ego_motion_step *step)
{
    const rigid latest = latest_pose(matcher);
    const rigid velocity = rigid_inverse(&matcher->last.T_scan_previous);
    rigid predicted = rigid_compose(&latest, &velocity);
    if (matcher->last.is_known)
        rigid_orthonormalize(&predicted);
    lr_registration_result result = {0};
    TRY(engine_prepare_cloud(matcher->registration, matcher->levelled, &matcher->keyframe,
                             &matcher->source));
    TRY(engine_align(matcher->registration, &matcher->source,
                     matcher->last.is_known ? &predicted : NULL, INFINITY, &result));
    if (!result.trusted)
        return LR_OK;
    TRY(rigid_import("T_target_source", result.T_target_source, &step->T_target_scan));
    const rigid T_scan_target = rigid_inverse(&step->T_target_scan);
    step->T_scan_previous = rigid_compose(&T_scan_target, &latest);
    step->position_variance = (result.covariance[0] + result.covariance[7]) / 2;
    step->is_known = true;
    return LR_OK;
}

lr_status scan_matcher_run(scan_matcher *matcher, const ground_detection *ground,
                           const rigid *T_level_sensor)
{
    TRY(level_sample(matcher, ground, T_level_sensor));
    const bool is_observable = is_heading_observable(matcher->levelled);
    ego_motion_step step = {0};
    if (matcher->has_target && is_observable)
        TRY(align(matcher, &step));
    step.is_keyframe = !step.is_known || vec3_norm(step.T_target_scan.translation) >
                                             CALIBRATION_TUNING.keyframe_distance;
    if (step.is_keyframe) {
        matcher->has_target = false;
        if (is_observable) {
            TRY(engine_prepare_cloud(matcher->registration, matcher->levelled, NULL,
                                     &matcher->keyframe));
            TRY(engine_set_target(matcher->registration, &matcher->keyframe));
        }
    }
    matcher->has_target = is_observable;
    matcher->last = step;
    return LR_OK;
}

void scan_matcher_release(scan_matcher *matcher)
{
    engine_destroy(matcher->registration);
    prepared_scan_release(&matcher->keyframe);
    prepared_scan_release(&matcher->source);
    lr_cloud_destroy(matcher->levelled);
    *matcher = (scan_matcher){0};
}
