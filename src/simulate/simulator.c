#include "simulate/simulator.h"

#include "base/params.h"

#define MIN_SENSOR_HEIGHT_METRES 0.05

/* Bounds the stretch of an endless scene that a scan needs. */
#define MAX_SWEEP_TRAVEL_METRES 100.0

#define WALKING_SPEED 1.2

static const scenario EMPTY = {
    .name = "empty scene",
    .max_sensor_height = 100,
    .speed = 1.2,
    .route = {.wavelength = 12, .tilt = 0.01, .heave = 0.01},
};

static const scenario *const SCENARIOS[] = {
    [LR_SCENE_STREET] = &STREET,
    [LR_SCENE_ROOM] = &ROOM,
    [LR_SCENE_CORRIDOR] = &CORRIDOR,
    [LR_SCENE_TUNNEL] = &TUNNEL,
    [LR_SCENE_HALLWAY] = &HALLWAY,
    [LR_SCENE_STREET_TUNNEL] = &STREET_TUNNEL,
    [LR_SCENE_YARD] = &YARD,
    [LR_SCENE_POLELESS_YARD] = &POLELESS_YARD,
    [LR_SCENE_UNEVEN_YARD] = &UNEVEN_YARD,
    [LR_SCENE_EMPTY] = &EMPTY,
    [LR_SCENE_STAIRWELL] = &STAIRWELL,
    [LR_SCENE_TOWN] = &TOWN,
    [LR_SCENE_UNIFORM_TOWN] = &UNIFORM_TOWN,
    [LR_SCENE_OFFICES] = &OFFICES,
    [LR_SCENE_DITCHES] = &DITCHES,
    [LR_SCENE_EMBANKMENT] = &EMBANKMENT,
    [LR_SCENE_BANKS] = &BANKS,
};

static const lr_simulator_params DEFAULTS = {
    .size = sizeof DEFAULTS,
    .scene = LR_SCENE_STREET,
    .sensor = LR_SENSOR_HDL64,
    .seed = 1,
    .range_noise = 0.02,
    .sensor_height = 1.73,
    .scan_period = 0.1,
    .sway = 1,
    .turn_rate = 0.5,
    .odometry_noise = 0.01,
    .town_blocks = 4,
    .camber = 0.02,
    .imu_rate = 200,
    .accelerometer_noise = 0.002,
    .gyroscope_noise = 0.0002,
    .accelerometer_bias = 0.05,
    .gyroscope_bias = 0.002,
    .accelerometer_random_walk = 0.0003,
    .gyroscope_random_walk = 0.00002,
    .accelerometer_range = 160,
    .gyroscope_range = 35,
};

lr_status lr_simulator_params_init(lr_simulator_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status check_mount(const lr_simulator_params *params)
{
    const scenario *chosen = SCENARIOS[params->scene];
    if (check_real("sensor_height", params->sensor_height, MIN_SENSOR_HEIGHT_METRES,
                   chosen->max_sensor_height))
        return FAIL(LR_ERROR_ARGUMENT, "in the %s, %s", chosen->name, lr_last_error());
    TRY(check_real("sensor_x", params->sensor_x, -100, 100));
    TRY(check_real("sensor_y", params->sensor_y, -100, 100));
    TRY(check_real("sensor_roll_deg", params->sensor_roll_deg, -360, 360));
    TRY(check_real("sensor_pitch_deg", params->sensor_pitch_deg, -360, 360));
    return check_real("sensor_yaw_deg", params->sensor_yaw_deg, -360, 360);
}

static lr_status check_drive(const lr_simulator_params *params)
{
    const double radius = fabs(params->turn_radius);
    if (radius != 0 && !(radius >= 1 && radius <= 1e6))
        return FAIL(LR_ERROR_ARGUMENT,
                    "turn_radius must be 0, or from 1 to 1e+06 with either sign, got %g",
                    params->turn_radius);
    TRY(check_real("speed", params->speed, 0, MAX_SPEED_METRES_A_SECOND));
    TRY(check_real("sway", params->sway, 0, 1));
    TRY(check_real("turn_rate", params->turn_rate, 1e-3, 100));
    TRY(check_real("odometry_noise", params->odometry_noise, 0, 0.2));
    if (radius != 0 && SCENARIOS[params->scene]->plan_drive)
        return FAIL(LR_ERROR_ARGUMENT, "in the %s, turn_radius must be 0, got %g",
                    SCENARIOS[params->scene]->name, params->turn_radius);
    TRY(check_real("swing_rate_deg", params->swing_rate_deg, 0, 1000));
    TRY(check_bool("hand_held", params->hand_held));
    return check_bool("standing", params->standing);
}

static lr_status check_scene_options(const lr_simulator_params *params)
{
    if (params->road_width != 0)
        TRY(check_real("road_width", params->road_width, 2, 30));
    if (params->slope_deg != 0)
        TRY(check_real("slope_deg", params->slope_deg, 1, 60));
    TRY(check_real("camber", params->camber, 0, 0.06));
    return check_integer("town_blocks", params->town_blocks, 1, 50);
}

static lr_status check_params(const lr_simulator_params *params)
{
    TRY(check_integer("scene", params->scene, 0, COUNT_OF(SCENARIOS) - 1));
    TRY(check_mount(params));
    TRY(check_drive(params));
    TRY(check_scene_options(params));
    TRY(check_imu_params(params));
    TRY(check_real("range_noise", params->range_noise, 0, 1));
    TRY(check_real("dropout", params->dropout, 0, 1));
    TRY(check_real("scan_period", params->scan_period, 1e-6, 3600));
    TRY(check_bool("moving_objects", params->moving_objects));
    TRY(check_bool("sweep_motion", params->sweep_motion));
    return check_integer("reserved", params->reserved, 0, 0);
}

lr_status simulator_check_speed(const lr_simulator_params *params, double speed)
{
    const double way = speed * params->scan_period;
    if (params->sweep_motion && way > MAX_SWEEP_TRAVEL_METRES)
        return FAIL(LR_ERROR_ARGUMENT,
                    "with sweep_motion, speed times scan_period must be at most %g m, got %g",
                    MAX_SWEEP_TRAVEL_METRES, way);
    return LR_OK;
}

static lr_status set_up_drive(lr_simulator *simulator)
{
    const lr_simulator_params *params = &simulator->params;
    const scenario *chosen = simulator->scenario;
    drive *path = &simulator->path;
    route line = chosen->route;
    if (params->turn_radius != 0)
        line.turn_radius = params->turn_radius;
    simulator->top_speed = params->standing ? 0 : params->speed;
    TRY(simulator_check_speed(params, simulator->top_speed));
    *path = drive_plan(&line, simulator->top_speed, params->sway,
                       random_start(params->seed, STREAM_DRIVE));
    path->is_in_hand = params->hand_held || params->swing_rate_deg > 0;
    path->hand =
        hand_plan(simulator->T_vehicle_sensor.translation, params->hand_held ? params->sway : 0,
                  params->swing_rate_deg * DEGREE, random_start(params->seed, STREAM_HAND));
    site origin = scene_start(&simulator->world, random_start(params->seed, STREAM_LAYOUT));
    return chosen->plan_drive ? chosen->plan_drive(path, &origin) : LR_OK;
}

static lr_status set_up(lr_simulator *simulator, const lr_simulator_params *params)
{
    const scenario *chosen = SCENARIOS[params->scene];
    simulator->params = *params;
    if (params->speed == 0)
        simulator->params.speed =
            params->hand_held ? MIN(chosen->speed, WALKING_SPEED) : chosen->speed;
    simulator->scenario = chosen;
    simulator->world.options = (scene_options){params->road_width, params->slope_deg * DEGREE,
                                               params->camber, params->town_blocks};
    simulator->T_vehicle_sensor =
        (rigid){rotation_from_degrees(params->sensor_roll_deg, params->sensor_pitch_deg,
                                      params->sensor_yaw_deg),
                vec3_of(params->sensor_x, params->sensor_y, params->sensor_height)};
    TRY(set_up_drive(simulator));
    TRY(sensor_init(&simulator->lidar, params->sensor, params->scan_period));
    firing_sequence_static(&simulator->motion, &simulator->lidar);
    TRY(RESERVE(simulator->world.shapes, chosen->usual_shapes));
    return RESERVE(simulator->echoes, sensor_ray_count(&simulator->lidar));
}

lr_status lr_simulator_create(const lr_simulator_params *params, lr_simulator **simulator)
{
    REQUIRE(simulator);
    *simulator = NULL;
    lr_simulator_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_params(&settings));

    lr_simulator *made = memory_create(sizeof *made);
    if (!made)
        return LR_ERROR_MEMORY;
    const lr_status status = set_up(made, &settings);
    if (status == LR_OK)
        *simulator = made;
    else
        lr_simulator_destroy(made);
    return status;
}

void lr_simulator_destroy(lr_simulator *simulator)
{
    if (!simulator)
        return;
    RELEASE(simulator->world.shapes);
    RELEASE(simulator->added);
    drive_release(&simulator->path);
    RELEASE(simulator->echoes);
    memory_free(simulator);
}
