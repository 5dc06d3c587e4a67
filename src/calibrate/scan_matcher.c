#include "calibrate/scan_matcher.h"

#include "cloud/extent.h"

enum { MIN_POINTS = 50 };

/* In metres. Longer legs have less noise for their length, and less overlap. */
static const double LEG_LENGTH = 2;

/* In metres. Nearer points may be the vehicle's own, which would make it seem to stand. */
static const double VEHICLE_REACH = 2.5;

/* An unevenness, in metres. */
static const double FLAT_ENOUGH = 0.008;

/* Flat ground has fixed the tilt and the height. It says nothing of the rest, and its rings, which
 * travel with the sensor, would bias the motion. Uneven ground is a landmark like any other. */
lr_status scan_matcher_begin(scan_matcher *meter, const ground_step *ground,
                             const lr_calibration_params *settings)
{
    scan_matcher_release(meter);
    meter->is_flat = ground->survey.unevenness < FLAT_ENOUGH;
    lr_registration_params params;
    TRY(lr_registration_params_init(&params, sizeof params));
    params.lock = meter->is_flat ? LR_DOF_Z | LR_DOF_RX | LR_DOF_RY : 0;
    params.threads = settings->threads;
    params.seed = settings->seed;
    TRY(lr_registration_create(&params, &meter->registration));
    return lr_cloud_create(&meter->levelled);
}

/* The ground step's sample is enough, and has the open ground in front. */
static lr_status level_sample(scan_matcher *meter, const ground_step *ground,
                              const rigid *T_level_sensor)
{
    const size_t first = meter->is_flat ? ground->survey.count : 0;
    lr_cloud *out = meter->levelled;
    TRY(cloud_reset(out, LR_TYPE_FLOAT32, ground->count));
    out->count = 0; /* the room for all spares later scans an allocation */
    for (size_t i = first; i < ground->count; i++) {
        const vec3 point = rigid_apply(T_level_sensor, ground->sample.at[i]);
        if (point.x * point.x + point.y * point.y > VEHICLE_REACH * VEHICLE_REACH)
            cloud_store_point(out, out->count++, point);
    }
    out->viewpoint = *T_level_sensor;
    cloud_finish(out);
    return LR_OK;
}

/* A lone pole can be registered at any heading: there must be points a metre or more aside. */
static bool shows_turns(const lr_cloud *levelled)
{
    const vec3 centre = cloud_extent(levelled).centre;
    size_t aside = 0;
    for (size_t i = 0; i < levelled->count && aside < MIN_POINTS; i++) {
        const vec3 offset = vec3_sub(cloud_point(levelled, i), centre);
        aside += offset.x * offset.x + offset.y * offset.y > 1;
    }
    return aside == MIN_POINTS;
}

/* Where the latest scan is, seen from the target. */
static rigid latest_pose(const scan_matcher *meter)
{
    return meter->last.is_new_target ? rigid_identity() : meter->last.T_target_scan;
}

/* Where a good guess fails, the scene is weak, and a search would only find a wrong answer. */
static lr_status align(const scan_matcher *meter, travel_step *step)
{
    const rigid latest = latest_pose(meter);
    double guess[16];
    if (meter->last.is_known) {
        const rigid stride = rigid_inverse(&meter->last.T_scan_previous);
        const rigid expected = rigid_compose(&latest, &stride);
        rigid_export(&expected, guess);
    }
    lr_registration_result result = {.size = sizeof result};
    TRY(lr_registration_align(meter->registration, meter->levelled,
                              meter->last.is_known ? guess : NULL, &result));
    if (!result.trusted)
        return LR_OK;
    TRY(rigid_import("T_target_source", result.T_target_source, &step->T_target_scan));
    const rigid T_scan_target = rigid_inverse(&step->T_target_scan);
    step->T_scan_previous = rigid_compose(&T_scan_target, &latest);
    step->position_variance = (result.covariance[0] + result.covariance[7]) / 2;
    step->is_known = true;
    return LR_OK;
}

lr_status scan_matcher_run(scan_matcher *meter, const ground_step *ground,
                           const rigid *T_level_sensor, const pool *workers)
{
    TRY(lr_registration_set_progress(meter->registration, &workers->progress));
    TRY(level_sample(meter, ground, T_level_sensor));
    const bool has_landmarks = shows_turns(meter->levelled);
    travel_step step = {0};
    if (meter->has_target && has_landmarks)
        TRY(align(meter, &step));
    step.is_new_target = !step.is_known || vec3_norm(step.T_target_scan.translation) > LEG_LENGTH;
    if (step.is_new_target) {
        meter->has_target = false;
        if (has_landmarks)
            TRY(lr_registration_set_target(meter->registration, meter->levelled));
    }
    meter->has_target = has_landmarks;
    meter->last = step;
    return LR_OK;
}

void scan_matcher_release(scan_matcher *meter)
{
    lr_registration_destroy(meter->registration);
    lr_cloud_destroy(meter->levelled);
    *meter = (scan_matcher){0};
}
