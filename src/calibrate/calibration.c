/* The lr_calibration handle: both steps on each scan. */
#include "base/params.h"
#include "calibrate/evidence.h"

static const lr_calibration_params DEFAULTS = {.size = sizeof DEFAULTS,
                                               .up = {0, 0, 1},
                                               .max_tilt_deg = 60,
                                               .min_pole_height = 0.3,
                                               .max_pole_height = 2.2,
                                               .seed = 1,
                                               .threads = 1};

/* No vehicle sways by more: such a ground is another surface. */
static const double WIDEST_SWAY = 15 * DEGREE;

struct lr_calibration {
    lr_calibration_params settings;
    pool workers;
    ground_step ground;
    pole_search poles;
    scan_matcher meter;

    int64_t scans;
    rigid viewpoint;
    int64_t other_grounds; /* the scans whose ground is not that of `drive` */
    drive_evidence drive;
};

lr_status lr_calibration_params_init(lr_calibration_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status import_settings(const lr_calibration_params *params,
                                 lr_calibration_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    const vec3 up = vec3_of(settings->up[0], settings->up[1], settings->up[2]);
    if (!isnormal(vec3_dot(up, up)))
        return FAIL(LR_ERROR_ARGUMENT, "up must be a direction, got (%g, %g, %g)", up.x, up.y,
                    up.z);
    memcpy(settings->up, vec3_unit(up).at, sizeof settings->up);
    TRY(check_real("max_tilt_deg", settings->max_tilt_deg, 1, 90));
    TRY(check_integer("level_method", settings->level_method, 0, LR_LEVEL_METHOD_SWARM));
    TRY(check_integer("yaw_method", settings->yaw_method, 0, LR_YAW_METHOD_MOTION));
    TRY(check_real("min_pole_height", settings->min_pole_height, 0, 100));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    return check_real("max_pole_height", settings->max_pole_height, settings->min_pole_height, 100);
}

static lr_status create(const lr_calibration_params *settings, lr_calibration **calibration)
{
    lr_calibration *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    self->settings = *settings;
    const lr_status status = pool_start(&self->workers, settings->threads, NULL);
    if (status == LR_OK)
        *calibration = self;
    else
        lr_calibration_destroy(self);
    return status;
}

lr_status lr_calibration_create(const lr_calibration_params *params, lr_calibration **calibration)
{
    REQUIRE(calibration);
    *calibration = NULL;
    lr_calibration_params settings;
    TRY(import_settings(params, &settings));
    return create(&settings, calibration);
}

void lr_calibration_destroy(lr_calibration *calibration)
{
    if (!calibration)
        return;
    pool_stop(&calibration->workers);
    scan_matcher_release(&calibration->meter);
    ground_step_release(&calibration->ground);
    poles_release(&calibration->poles);
    memory_free(calibration);
}

lr_status lr_calibration_set_progress(lr_calibration *calibration, const lr_progress *progress)
{
    REQUIRE(calibration);
    pool_set_progress(&calibration->workers, progress);
    return LR_OK;
}

/* Step 2. The levelled frame's origin is the vehicle's, which stays put while the sensor sways. */
static lr_status follow_drive(lr_calibration *self, const lr_cloud *scan, const mat3 *level)
{
    drive_evidence *drive = &self->drive;
    const plane *rest = &drive->first_ground;
    rigid T_level_sensor = {*level, mat3_apply(level, vec3_scale(rest->normal, rest->height))};
    T_level_sensor.translation.z = self->ground.fit.surface.height;
    const rigid T_sensor_scan = {mat3_identity(), vec3_scale(self->viewpoint.translation, -1)};
    const rigid T_level_scan = rigid_compose(&T_level_sensor, &T_sensor_scan);

    TRY(poles_find(&self->poles, scan, &T_level_scan, &self->settings, &self->workers));
    TRY(scan_matcher_run(&self->meter, &self->ground, &T_level_sensor, &self->workers));
    travel_add(&drive->motion, &self->meter.last);
    tracking_add(&drive->tracks, &self->poles, &self->meter.last, drive->motion.heading);
    return LR_OK;
}

/* A scan whose ground is another surface is left out. When such scans are the more, it was the
 * first that erred, and the drive begins anew. */
static lr_status take_ground(lr_calibration *self, const lr_cloud *scan)
{
    drive_evidence *drive = &self->drive;
    const plane *ground = &self->ground.fit.surface;
    const bool wants_yaw = self->settings.yaw_method != LR_YAW_METHOD_NONE;
    const bool is_other = angle_between(ground->normal, drive->first_ground.normal) > WIDEST_SWAY;
    if (is_other && self->other_grounds < drive->planes.added) {
        self->other_grounds++;
        return LR_OK;
    }
    if (is_other || drive->planes.added == 0) {
        const mat3 identity = mat3_identity();
        memset(drive, 0, sizeof *drive);
        drive->first_ground = *ground;
        drive->reference = rotation_levelled(&identity, ground->normal);
        self->other_grounds = 0;
        if (wants_yaw)
            TRY(scan_matcher_begin(&self->meter, &self->ground, &self->settings));
    }
    const mat3 level = rotation_levelled(&drive->reference, ground->normal);
    if (wants_yaw)
        TRY(follow_drive(self, scan, &level));
    tilt_add(&drive->planes, &self->ground, &level, mat3_apply(&self->viewpoint.rotation, UP));
    return LR_OK;
}

lr_status lr_calibration_add(lr_calibration *calibration, const lr_cloud *cloud)
{
    REQUIRE(calibration);
    REQUIRE(cloud);
    lr_calibration *self = calibration;
    if (self->scans == 0)
        self->viewpoint = cloud->viewpoint;
    TRY(ground_step_run(&self->ground, cloud, self->viewpoint.translation, &self->settings,
                        &self->workers));
    if (!(self->ground.doubts & LR_MOUNT_DOUBT_NO_GROUND))
        TRY(take_ground(self, cloud));
    self->scans++;
    return LR_OK;
}

lr_status lr_calibration_get_result(const lr_calibration *calibration,
                                    lr_calibration_result *result)
{
    REQUIRE(calibration);
    TRY(result_check(result));
    if (calibration->scans == 0)
        return FAIL(LR_ERROR_STATE, "the calibration has no scans: add one first");
    lr_calibration_result ours;
    evidence_conclude(&calibration->drive, calibration->scans, calibration->viewpoint.translation,
                      calibration->settings.yaw_method, &ours);
    result_export(result, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_calibration_get_pole_track(const lr_calibration *calibration, lr_cloud *out)
{
    REQUIRE(out);
    lr_calibration_result result = {.size = sizeof result};
    TRY(lr_calibration_get_result(calibration, &result));
    const lr_status status = evidence_export_track(&calibration->drive, &result, out);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}

static lr_status level_ground(lr_calibration *self, const lr_cloud *cloud, float *residuals,
                              lr_calibration_result *result)
{
    TRY(lr_calibration_add(self, cloud));
    for (size_t i = 0; residuals && i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        const vec3 offset = vec3_sub(point, self->viewpoint.translation);
        const bool has_one = self->drive.planes.added > 0 && cloud_can_use(cloud, point) &&
                             open_ground_has(&self->ground.survey, offset);
        residuals[i] = has_one ? (float)height_above(&self->ground.fit.surface, offset) : NAN;
    }
    return lr_calibration_get_result(self, result);
}

lr_status lr_level_ground(const lr_cloud *cloud, const lr_calibration_params *params,
                          const lr_progress *progress, float *residuals,
                          lr_calibration_result *result)
{
    REQUIRE(cloud);
    TRY(result_check(result));
    lr_calibration_params settings;
    TRY(import_settings(params, &settings));
    settings.yaw_method = LR_YAW_METHOD_NONE;
    lr_calibration *self;
    TRY(create(&settings, &self));
    pool_set_progress(&self->workers, progress);
    const lr_status status = level_ground(self, cloud, residuals, result);
    lr_calibration_destroy(self);
    return status;
}
