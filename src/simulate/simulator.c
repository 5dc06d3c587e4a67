#include "simulate/simulator.h"

#include "base/params.h"
#include "cloud/cloud.h"

#include <inttypes.h>

#define LOWEST_SENSOR 0.05

/* Out to here, doubles place a surface to better than a micrometre. */
#define FARTHEST_SENSOR 1e9

/* What a seed's independent streams of random numbers are for. */
enum { STREAM_LAYOUT, STREAM_DRIVE, STREAM_FOLIAGE, STREAM_NOISE };

static const scenario *const SCENARIOS[] = {
    [LR_SCENE_STREET] = &STREET,
    [LR_SCENE_ROOM] = &ROOM,
    [LR_SCENE_CORRIDOR] = &CORRIDOR,
    [LR_SCENE_TUNNEL] = &TUNNEL,
};

static const lr_simulator_params DEFAULTS = {
    .size = sizeof DEFAULTS,
    .scene = LR_SCENE_STREET,
    .sensor = LR_SENSOR_HDL64,
    .seed = 1,
    .range_noise = 0.02,
    .sensor_height = 1.73,
    .scan_period = 0.1,
};

lr_status lr_simulator_params_init(lr_simulator_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status check_params(const lr_simulator_params *params)
{
    TRY(check_integer("scene", params->scene, LR_SCENE_STREET, LR_SCENE_TUNNEL));
    const scenario *chosen = SCENARIOS[params->scene];
    if (check_real("sensor_height", params->sensor_height, LOWEST_SENSOR, chosen->highest_sensor))
        return FAIL(LR_ERROR_ARGUMENT, "in the %s, %s", chosen->name, lr_last_error());
    TRY(check_real("range_noise", params->range_noise, 0, 1));
    TRY(check_real("speed", params->speed, 0, 1000));
    return check_real("scan_period", params->scan_period, 1e-6, 3600);
}

static lr_status set_up(lr_simulator *simulator, const lr_simulator_params *params)
{
    const scenario *chosen = SCENARIOS[params->scene];
    simulator->params = *params;
    if (params->speed == 0)
        simulator->params.speed = chosen->speed;
    simulator->scenario = chosen;
    simulator->path = drive_plan(&chosen->route, random_start(params->seed, STREAM_DRIVE));
    simulator->T_vehicle_sensor = (rigid){mat3_identity(), vec3_of(0, 0, params->sensor_height)};
    TRY(sensor_init(&simulator->lidar, params->sensor));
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
    RELEASE(simulator->echoes);
    memory_free(simulator);
}

/* The caller's pose if there is one, else the drive's. */
static lr_status find_pose(const lr_simulator *simulator, int64_t scan, const double given[16],
                           rigid *T_world_sensor)
{
    if (scan < 0)
        return FAIL(LR_ERROR_ARGUMENT, "scan must not be negative, got %" PRId64, scan);
    if (given) {
        TRY(rigid_import("T_world_sensor", given, T_world_sensor));
    } else {
        const double time = (double)scan * simulator->params.scan_period;
        const rigid T_world_vehicle = drive_pose(&simulator->path, time * simulator->params.speed);
        *T_world_sensor = rigid_compose(&T_world_vehicle, &simulator->T_vehicle_sensor);
    }
    const double distance = vec3_norm(T_world_sensor->translation);
    if (distance > FARTHEST_SENSOR)
        return FAIL(LR_ERROR_ARGUMENT, "%s puts the sensor %g m from the origin; the limit is %g m",
                    given ? "T_world_sensor" : "scan", distance, FARTHEST_SENSOR);
    return LR_OK;
}

lr_status lr_simulator_pose(const lr_simulator *simulator, int64_t scan, double T_world_sensor[16])
{
    REQUIRE(simulator);
    REQUIRE(T_world_sensor);
    rigid pose;
    TRY(find_pose(simulator, scan, NULL, &pose));
    rigid_export(&pose, T_world_sensor);
    return LR_OK;
}

static uint64_t scan_seed(const lr_simulator *simulator, int stream, int64_t scan)
{
    return random_start(random_start(simulator->params.seed, stream).state, scan).state;
}

/* Turns the echoes into noisy points. */
static lr_status measure(const lr_simulator *simulator, uint64_t seed, lr_cloud *out)
{
    const sensor *lidar = &simulator->lidar;
    void *intensities, *rings, *labels;
    /* Room for every ray, so that no later scan needs more. */
    TRY(cloud_reset(out, LR_TYPE_FLOAT32, sensor_ray_count(lidar)));
    TRY(cloud_add_field(out, "intensity", LR_TYPE_FLOAT32, 1, &intensities));
    TRY(cloud_add_field(out, "ring", LR_TYPE_UINT16, 1, &rings));
    TRY(cloud_add_field(out, "label", LR_TYPE_UINT32, 1, &labels));

    const double noise = simulator->params.range_noise;
    random_stream random = random_start(seed, 0);
    size_t count = 0;
    for (int column = 0; column < lidar->columns; column++) {
        for (int ring = 0; ring < lidar->rings; ring++) {
            const echo *hit = &simulator->echoes.at[sensor_ray(lidar, column, ring)];
            const double range = hit->range + (noise > 0 ? noise * random_normal(&random) : 0);
            if (!hit->target || range < lidar->min_range || range > lidar->max_range)
                continue;
            cloud_store_point(out, count, vec3_scale(sensor_direction(lidar, column, ring), range));
            ((float *)intensities)[count] = (float)hit->target->material.reflectivity;
            ((uint16_t *)rings)[count] = (uint16_t)ring;
            ((uint32_t *)labels)[count] = hit->target->material.label;
            count++;
        }
    }
    out->count = count;
    cloud_finish(out);
    return LR_OK;
}

lr_status lr_simulator_scan(lr_simulator *simulator, int64_t scan, const double T_world_sensor[16],
                            lr_cloud *out)
{
    REQUIRE(simulator);
    REQUIRE(out);
    rigid pose;
    TRY(find_pose(simulator, scan, T_world_sensor, &pose));

    site origin =
        scene_start(&simulator->world, random_start(simulator->params.seed, STREAM_LAYOUT));
    simulator->scenario->lay_out(&origin, pose.translation, simulator->lidar.max_range);
    TRY(simulator->world.status);
    cast_rays(&simulator->world, &simulator->lidar, &pose,
              scan_seed(simulator, STREAM_FOLIAGE, scan), simulator->echoes.at);

    const lr_status status = measure(simulator, scan_seed(simulator, STREAM_NOISE, scan), out);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}
