#include "fixture.h"

lr_simulator_params rig_of(lr_scene scene, double roll, double pitch, double yaw, double height)
{
    lr_simulator_params rig;
    OK(lr_simulator_params_init(&rig, sizeof rig));
    rig.scene = scene;
    rig.sensor = LR_SENSOR_VLP16;
    rig.sway = 0;
    rig.speed = 2;
    rig.sensor_roll_deg = roll;
    rig.sensor_pitch_deg = pitch;
    rig.sensor_yaw_deg = yaw;
    rig.sensor_height = height;
    return rig;
}

static void add_floor_and_pole(lr_simulator *simulator)
{
    lr_shape_params shape;
    OK(lr_shape_params_init(&shape, sizeof shape));
    shape.shape = LR_SHAPE_PLANE;
    OK(lr_simulator_add_shape(simulator, &shape));
    shape.shape = LR_SHAPE_CYLINDER;
    memcpy(shape.center, (double[]){8, 2.5, 2}, sizeof shape.center);
    memcpy(shape.extent, (double[]){0.24, 0.24, 4}, sizeof shape.extent);
    OK(lr_simulator_add_shape(simulator, &shape));
}

test_drive drive_of(const lr_simulator_params *rig, size_t count, int64_t step)
{
    return drive_with(rig, NULL, count, step);
}

test_drive drive_with(const lr_simulator_params *rig, const lr_shape_params *extra, size_t count,
                      int64_t step)
{
    lr_simulator *simulator;
    OK(lr_simulator_create(rig, &simulator));
    if (rig->scene == LR_SCENE_EMPTY)
        add_floor_and_pole(simulator);
    if (extra)
        OK(lr_simulator_add_shape(simulator, extra));
    test_drive drive = {.count = count};
    for (size_t i = 0; i < count; i++) {
        drive.scans[i] = test_cloud();
        OK(lr_simulator_scan(simulator, (int64_t)i * step, NULL, drive.scans[i]));
    }
    lr_simulator_destroy(simulator);
    return drive;
}

lr_calibration_params calibration_defaults(void)
{
    lr_calibration_params params;
    OK(lr_calibration_params_init(&params, sizeof params));
    return params;
}

lr_calibration_result calibrated(const test_drive *drive, const lr_calibration_params *params,
                                 lr_cloud *track)
{
    lr_calibration *calibration;
    OK(lr_calibration_create(params, &calibration));
    for (size_t i = 0; i < drive->count; i++)
        OK(lr_calibration_add(calibration, drive->scans[i]));
    lr_calibration_result result = {.size = sizeof result};
    OK(lr_calibration_get_result(calibration, &result));
    if (track)
        OK(lr_calibration_get_pole_track(calibration, track));
    lr_calibration_destroy(calibration);
    return result;
}

lr_calibration_result levelled(const lr_cloud *scan, const lr_calibration_params *params)
{
    lr_calibration_result result = {.size = sizeof result};
    OK(lr_level_ground(scan, params, NULL, NULL, &result));
    return result;
}

vec3 normal_of(const lr_calibration_result *result)
{
    const double *row = result->T_vehicle_sensor + 8;
    return vec3_of(row[0], row[1], row[2]);
}

void expect_tilt(const lr_calibration_result *result, const lr_simulator_params *rig)
{
    ck_assert_double_eq_tol(result->roll_deg, rig->sensor_roll_deg, 0.02);
    ck_assert_double_eq_tol(result->pitch_deg, rig->sensor_pitch_deg, 0.02);
    ck_assert_double_eq_tol(result->height, rig->sensor_height, 0.005);
}

double yaw_error(double yaw_deg, const lr_simulator_params *rig)
{
    return fabs(remainder(yaw_deg - rig->sensor_yaw_deg, 360));
}
