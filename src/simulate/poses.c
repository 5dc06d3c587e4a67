/* The sensor's ground-truth poses, and wheel odometry by dead reckoning. */
#include "base/params.h"
#include "simulate/simulator.h"

#include <inttypes.h>

/* Odometry is summed scan by scan, so this bounds its time. */
enum { MAX_ODOMETRY_SCANS = 1000000 };

/* Unequal wheels bend the dead-reckoned path. In radians a metre, for each unit of
 * odometry_noise. */
#define HEADING_DRIFT 0.25

lr_status simulator_time(const lr_simulator *simulator, int64_t scan, double *time)
{
    if (scan < 0)
        return FAIL(LR_ERROR_ARGUMENT, "scan must not be negative, got %" PRId64, scan);
    *time = (double)scan * simulator->params.scan_period;
    return LR_OK;
}

lr_status simulator_check_pose(const char *name, const rigid *T_world_sensor)
{
    const double distance = vec3_norm(T_world_sensor->translation);
    if (!(distance <= MAX_POSITION_METRES))
        return FAIL(LR_ERROR_ARGUMENT, "%s puts the sensor %g m from the origin; the limit is %g m",
                    name, distance, MAX_POSITION_METRES);
    return LR_OK;
}

lr_status simulator_pose(const lr_simulator *simulator, const char *name, double time,
                         rigid *T_world_sensor)
{
    const rigid T_world_vehicle = drive_pose(&simulator->path, time);
    *T_world_sensor = rigid_compose(&T_world_vehicle, &simulator->T_vehicle_sensor);
    return simulator_check_pose(name, T_world_sensor);
}

lr_status lr_simulator_set_path(lr_simulator *simulator, const double *waypoints, size_t count)
{
    REQUIRE(simulator);
    if (count > 0)
        REQUIRE(waypoints);
    TRY(waypoint_path_plan(&simulator->path.waypoints, waypoints, count, simulator->params.speed,
                           simulator->params.turn_rate));
    simulator->wheels.scan = 0;
    return LR_OK;
}

lr_status lr_simulator_set_speeds(lr_simulator *simulator, const double *speeds, size_t count)
{
    REQUIRE(simulator);
    if (count > 0)
        REQUIRE(speeds);
    double top_speed = count > 0 ? 0 : simulator->path.speed;
    for (size_t i = 0; count <= MAX_SPEED_KNOTS && i < count; i++)
        top_speed = fmax(top_speed, speeds[2 * i + 1]);
    TRY(simulator_check_speed(&simulator->params, top_speed));
    TRY(speed_profile_plan(&simulator->path.speeds, speeds, count));
    simulator->top_speed = top_speed;
    simulator->wheels.scan = 0;
    return LR_OK;
}

double lr_simulator_duration(const lr_simulator *simulator)
{
    if (!simulator)
        return 0;
    const drive *path = &simulator->path;
    if (path->waypoints.count == 0)
        return INFINITY;
    const double steady = path->waypoints.knots.at[path->waypoints.count - 1].time;
    return path->speeds.count > 0
               ? speed_profile_arrival(&path->speeds, steady * simulator->params.speed)
               : steady;
}

lr_status lr_simulator_get_mount(const lr_simulator *simulator, double T_vehicle_sensor[16])
{
    REQUIRE(simulator);
    REQUIRE(T_vehicle_sensor);
    rigid_export(&simulator->T_vehicle_sensor, T_vehicle_sensor);
    return LR_OK;
}

lr_status lr_simulator_get_pose(const lr_simulator *simulator, int64_t scan,
                                double T_world_sensor[16])
{
    REQUIRE(simulator);
    REQUIRE(T_world_sensor);
    double time;
    rigid pose;
    TRY(simulator_time(simulator, scan, &time));
    TRY(simulator_pose(simulator, "scan", time, &pose));
    rigid_export(&pose, T_world_sensor);
    return LR_OK;
}

lr_status lr_simulator_get_pose_at(const lr_simulator *simulator, double time,
                                   double T_world_sensor[16])
{
    REQUIRE(simulator);
    REQUIRE(T_world_sensor);
    TRY(check_real("time", time, 0, 1e12));
    rigid pose;
    TRY(simulator_pose(simulator, "time", time, &pose));
    rigid_export(&pose, T_world_sensor);
    return LR_OK;
}

/* Adds the step to the next scan. Its errors are those of the wheels' size and spacing, which hold
 * for the whole drive, and slip, whose variance grows with the way. */
static void dead_reckon_step(wheel_odometry *wheels, const drive *path,
                             const lr_simulator_params *params)
{
    const double noise = params->odometry_noise;
    random_stream random = random_start(params->seed, STREAM_WHEELS);
    const double length_error = noise * random_normal(&random);
    const double turn_error = noise * random_normal(&random);
    const double heading_drift = HEADING_DRIFT * noise * random_normal(&random);

    const floor_pose from = drive_floor_pose(path, (double)wheels->scan * params->scan_period);
    wheels->scan++;
    const floor_pose to = drive_floor_pose(path, (double)wheels->scan * params->scan_period);
    const double length = hypot(to.x - from.x, to.y - from.y);
    const double direction = atan2(to.y - from.y, to.x - from.x) - from.heading;
    const double turn = remainder(to.heading - from.heading, 2 * M_PI);

    random = random_start(random.state, (uint64_t)wheels->scan);
    const double slip = noise / 2 * sqrt(length) * random_normal(&random);
    const double skid = noise / 2 * sqrt(length + fabs(turn)) * random_normal(&random);
    const double counted = length * (1 + length_error) + slip;
    wheels->at.x += counted * cos(wheels->at.heading + direction);
    wheels->at.y += counted * sin(wheels->at.heading + direction);
    wheels->at.heading += turn * (1 + turn_error) + heading_drift * length + skid;
}

lr_status lr_simulator_get_odometry(lr_simulator *simulator, int64_t scan,
                                    double T_odometry_sensor[16])
{
    REQUIRE(simulator);
    REQUIRE(T_odometry_sensor);
    TRY(check_integer("scan", scan, 0, MAX_ODOMETRY_SCANS));
    wheel_odometry *wheels = &simulator->wheels;
    if (wheels->scan == 0 || wheels->scan > scan)
        *wheels = (wheel_odometry){0, drive_floor_pose(&simulator->path, 0)};
    while (wheels->scan < scan)
        dead_reckon_step(wheels, &simulator->path, &simulator->params);

    const rigid T_odometry_vehicle = {rotation_from_roll_pitch_yaw(0, 0, wheels->at.heading),
                                      vec3_of(wheels->at.x, wheels->at.y, 0)};
    const rigid pose = rigid_compose(&T_odometry_vehicle, &simulator->T_vehicle_sensor);
    rigid_export(&pose, T_odometry_sensor);
    return LR_OK;
}
