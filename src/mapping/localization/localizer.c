/* The lr_localizer handle. */
#include "mapping/localization/localizer.h"

#include "base/memory.h"
#include "base/params.h"

lr_status localizer_create(map_matcher_maker *make, const void *source,
                           const lr_odometry_params *params, lr_localizer **out)
{
    lr_odometry_params settings;
    TRY(lr_odometry_params_init(&settings, sizeof settings));
    TRY(params_import(params, &settings, sizeof settings));
    lr_localizer *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    lr_status status = make(source, &settings, &self->matcher);
    if (status == LR_OK)
        status = lr_localizer_reset(self, NULL);
    if (status == LR_OK)
        *out = self;
    else
        lr_localizer_destroy(self);
    return status;
}

void lr_localizer_destroy(lr_localizer *localizer)
{
    if (localizer && localizer->matcher)
        localizer->matcher->methods->destroy(localizer->matcher);
    memory_free(localizer);
}

lr_status lr_localizer_set_progress(lr_localizer *localizer, const lr_progress *progress)
{
    REQUIRE(localizer);
    pool_set_progress(localizer->matcher->workers, progress);
    return LR_OK;
}

lr_status lr_localizer_reset(lr_localizer *localizer, const double T_map_sensor[16])
{
    REQUIRE(localizer);
    rigid guess = rigid_identity();
    if (T_map_sensor)
        TRY(rigid_import("T_map_sensor", T_map_sensor, &guess));
    localizer->matcher->methods->reset(localizer->matcher);
    localizer->belief =
        (localizer_belief){.T_map_world = guess, .guess = guess, .has_guess = T_map_sensor != NULL};
    return LR_OK;
}

lr_status lr_localizer_add(lr_localizer *localizer, const lr_cloud *cloud, double time,
                           const double T_odometry_sensor[16], lr_localizer_result *result)
{
    REQUIRE(localizer);
    REQUIRE(cloud);
    if (result)
        TRY(result_check(result));
    lr_localizer_result ours = {0};
    TRY(localizer_process_scan(
        localizer,
        (scan_input){.cloud = cloud, .time = time, .T_odometry_sensor = T_odometry_sensor}, &ours));
    if (result)
        result_export(result, &ours, sizeof ours);
    return LR_OK;
}

static lr_status check_takes_imu(const lr_localizer *localizer)
{
    REQUIRE(localizer);
    return localizer->matcher->odometry
               ? LR_OK
               : FAIL(LR_ERROR_STATE, "a localizer in a floor plan takes no IMU");
}

lr_status lr_localizer_add_imu(lr_localizer *localizer, double time, const double acceleration[3],
                               const double angular_velocity[3])
{
    TRY(check_takes_imu(localizer));
    return lr_odometry_add_imu(localizer->matcher->odometry, time, acceleration, angular_velocity);
}

lr_status lr_localizer_set_imu_mount(lr_localizer *localizer, const double T_sensor_imu[16])
{
    TRY(check_takes_imu(localizer));
    return lr_odometry_set_imu_mount(localizer->matcher->odometry, T_sensor_imu);
}

lr_status lr_localizer_get_imu_calibration(const lr_localizer *localizer,
                                           lr_imu_calibration *calibration)
{
    TRY(check_takes_imu(localizer));
    return lr_odometry_get_imu_calibration(localizer->matcher->odometry, calibration);
}

lr_status lr_localizer_get_local_map(const lr_localizer *localizer, lr_cloud *out)
{
    REQUIRE(localizer);
    REQUIRE(out);
    return localizer->matcher->methods->get_points(localizer->matcher, out);
}
