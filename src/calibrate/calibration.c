/* lr_calibration: extrinsic calibration of a LiDAR on a vehicle, in two steps (Chen, Gao and He,
 * Chinese Journal of Lasers 44(10), 2017). The ground plane gives roll, pitch and height, and the
 * direction of travel gives the yaw. */
#include "base/params.h"
#include "calibrate/mount_estimate.h"
#include "calibrate/tuning.h"

static const lr_calibration_params DEFAULTS = {.size = sizeof DEFAULTS,
                                               .up = {0, 0, 1},
                                               .max_tilt_deg = 60,
                                               .min_pole_height = 0.3,
                                               .max_pole_height = 2.2,
                                               .seed = 1,
                                               .threads = 1};

struct lr_calibration {
    lr_calibration_params settings;
    pool workers;
    ground_detection ground;
    pole_detector poles;
    scan_matcher matcher;

    int64_t scans;
    rigid viewpoint;
    int64_t outlier_scans; /* the scans whose ground is not that of `drive` */
    drive_observations drive;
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
    scan_matcher_release(&calibration->matcher);
    ground_detection_release(&calibration->ground);
    pole_detector_release(&calibration->poles);
    memory_free(calibration);
}

lr_status lr_calibration_set_progress(lr_calibration *calibration, const lr_progress *progress)
{
    REQUIRE(calibration);
    pool_set_progress(&calibration->workers, progress);
    return LR_OK;
}

/* Step 2. The levelled frame's origin is the vehicle's, which stays put while the sensor sways. */
static lr_status observe_yaw(lr_calibration *self, const lr_cloud *scan, const mat3 *level)
{
    drive_observations *drive = &self->drive;
    const plane *rest = &drive->first_ground;
    rigid T_level_sensor = {*level, mat3_apply(level, vec3_scale(rest->normal, rest->height))};
    T_level_sensor.translation.z = self->ground.fit.surface.height;
    const rigid T_sensor_scan = {mat3_identity(), vec3_scale(self->viewpoint.translation, -1)};
    const rigid T_level_scan = rigid_compose(&T_level_sensor, &T_sensor_scan);

    TRY(pole_detector_run(&self->poles, scan, &T_level_scan, &self->settings, &self->workers));
    TRY(scan_matcher_run(&self->matcher, &self->ground, &T_level_sensor));
    ego_motion_add(&drive->motion, &self->matcher.last);
    pole_tracker_update(&drive->tracks, &self->poles, &self->matcher.last, drive->motion.heading);
    return LR_OK;
}

/* A scan whose ground is another surface is an outlier. Once such scans are the majority, it was
 * the first that erred, and the drive begins anew. */
static lr_status add_ground_plane(lr_calibration *self, const lr_cloud *scan)
{
    drive_observations *drive = &self->drive;
    const plane *ground = &self->ground.fit.surface;
    const bool wants_yaw = self->settings.yaw_method != LR_YAW_METHOD_NONE;
    const bool is_outlier = angle_between(ground->normal, drive->first_ground.normal) >
                            CALIBRATION_TUNING.max_sway_angle;
    if (is_outlier && self->outlier_scans < drive->planes.added) {
        self->outlier_scans++;
        return LR_OK;
    }
    if (is_outlier || drive->planes.added == 0) {
        const mat3 identity = mat3_identity();
        memset(drive, 0, sizeof *drive);
        drive->first_ground = *ground;
        drive->reference = rotation_levelled(&identity, ground->normal);
        self->outlier_scans = 0;
        if (wants_yaw)
            TRY(scan_matcher_begin(&self->matcher, &self->ground, &self->settings, &self->workers));
    }
    const mat3 level = rotation_levelled(&drive->reference, ground->normal);
    if (wants_yaw)
        TRY(observe_yaw(self, scan, &level));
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
    TRY(ground_detection_run(&self->ground, cloud, self->viewpoint.translation, &self->settings,
                             &self->workers));
    if (!(self->ground.doubts & LR_MOUNT_DOUBT_NO_GROUND))
        TRY(add_ground_plane(self, cloud));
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
    mount_estimate(&calibration->drive, calibration->scans, calibration->viewpoint.translation,
                   calibration->settings.yaw_method, &ours);
    result_export(result, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_calibration_get_pole_track(const lr_calibration *calibration, lr_cloud *out)
{
    REQUIRE(out);
    lr_calibration_result result = {.size = sizeof result};
    TRY(lr_calibration_get_result(calibration, &result));
    const lr_status status = mount_export_track(&calibration->drive, &result, out);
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
                             open_ground_has(&self->ground.open, offset);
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
