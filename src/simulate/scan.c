/* A scan: the scene as it stands at that time, the rays' echoes, and the sensor's faults. */
#include "cloud/cloud.h"
#include "simulate/simulator.h"

static uint64_t scan_seed(const lr_simulator *simulator, int stream, int64_t scan)
{
    return random_start(random_start(simulator->params.seed, stream).state, scan).state;
}

/* Turns the echoes into noisy points. */
static lr_status measure(const lr_simulator *simulator, int64_t scan, lr_cloud *out)
{
    const sensor *lidar = &simulator->lidar;
    void *intensities, *rings, *labels, *times = NULL;
    /* Room for every ray, so that no later scan needs more. */
    TRY(cloud_reset(out, LR_TYPE_FLOAT32, sensor_ray_count(lidar)));
    TRY(cloud_add_field(out, "intensity", LR_TYPE_FLOAT32, 1, &intensities));
    TRY(cloud_add_field(out, "ring", LR_TYPE_UINT16, 1, &rings));
    TRY(cloud_add_field(out, "label", LR_TYPE_UINT32, 1, &labels));
    if (simulator->params.sweep_motion)
        TRY(cloud_add_field(out, "time", LR_TYPE_FLOAT32, 1, &times));

    const double noise = simulator->params.range_noise, dropout = simulator->params.dropout;
    random_stream random = random_start(scan_seed(simulator, STREAM_NOISE, scan), 0);
    random_stream losses = random_start(scan_seed(simulator, STREAM_DROPOUT, scan), 0);
    size_t count = 0;
    for (int column = 0; column < lidar->columns; column++) {
        for (int ring = 0; ring < lidar->rings; ring++) {
            const echo *hit = &simulator->echoes.at[sensor_ray(lidar, column, ring)];
            const double range = hit->range + (noise > 0 ? noise * random_normal(&random) : 0);
            const bool is_lost = dropout > 0 && random_uniform(&losses, 0, 1) < dropout;
            if (!hit->target || is_lost || range < lidar->min_range || range > lidar->max_range)
                continue;
            cloud_store_point(out, count, vec3_scale(sensor_direction(lidar, column, ring), range));
            ((float *)intensities)[count] = (float)hit->target->material.reflectivity;
            ((uint16_t *)rings)[count] = (uint16_t)ring;
            ((uint32_t *)labels)[count] = hit->target->material.label;
            if (times)
                ((float *)times)[count] = (float)simulator->motion.firings[column].time;
            count++;
        }
    }
    out->count = count;
    cloud_finish(out);
    return LR_OK;
}

lr_status simulator_build_scene(lr_simulator *simulator, double time, vec3 viewer)
{
    const scenario *chosen = simulator->scenario;
    const lr_simulator_params *params = &simulator->params;
    const speed_knot progress = drive_progress(&simulator->path, time);
    const double way = params->sweep_motion ? simulator->top_speed * params->scan_period : 0;
    const traffic_query now = {time,
                               viewer,
                               simulator->lidar.max_range + way,
                               progress.speed,
                               progress.distance - time * progress.speed,
                               &simulator->path.streets};
    site origin = scene_start(&simulator->world, random_start(params->seed, STREAM_LAYOUT));
    if (chosen->lay_out)
        chosen->lay_out(&origin, viewer, now.reach);
    if (chosen->add_traffic && params->moving_objects) {
        origin.random = random_start(params->seed, STREAM_TRAFFIC);
        chosen->add_traffic(&origin, &now);
    }
    for (size_t i = 0; i < simulator->added_count; i++) {
        shape solid = simulator->added.at[i];
        solid.T_world_shape.translation =
            vec3_add(solid.T_world_shape.translation, vec3_scale(solid.velocity, time));
        scene_add(&simulator->world, &solid);
    }
    return simulator->world.status;
}

lr_status lr_simulator_scan(lr_simulator *simulator, int64_t scan, const double T_world_sensor[16],
                            lr_cloud *out)
{
    REQUIRE(simulator);
    REQUIRE(out);
    rigid pose;
    double time;
    TRY(simulator_time(simulator, scan, &time));
    if (T_world_sensor) {
        TRY(rigid_import("T_world_sensor", T_world_sensor, &pose));
        TRY(simulator_check_pose("T_world_sensor", &pose));
    } else {
        TRY(simulator_pose(simulator, "scan", time, &pose));
    }

    TRY(simulator_build_scene(simulator, time, pose.translation));
    if (simulator->lidar.is_rosette) {
        sensor_aim_rosette(&simulator->lidar, time, simulator->params.scan_period);
        firing_sequence_static(&simulator->motion, &simulator->lidar);
    }
    if (simulator->params.sweep_motion)
        firing_sequence_moving(&simulator->motion, &simulator->lidar, &simulator->path,
                               &simulator->T_vehicle_sensor, time, simulator->params.scan_period);
    cast_rays(&simulator->world, &simulator->lidar, &simulator->motion, &pose,
              scan_seed(simulator, STREAM_FOLIAGE, scan), simulator->echoes.at);

    const lr_status status = measure(simulator, scan, out);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}
