#include "simulate/drive.h"

/* Of a mid-sized car, in metres. The vehicle's origin is below the middle of its rear axle. */
#define WHEELBASE 2.7
#define TRACK 1.6

static sway draw_sway(random_stream *random, double most, double wavelength)
{
    sway motion = {.amplitude = most * random_uniform(random, 0.6, 1)};
    if (random_bits(random) & 1)
        motion.amplitude = -motion.amplitude;
    motion.wavenumbers[0] = 2 * M_PI / wavelength * random_uniform(random, 0.5, 0.8);
    motion.wavenumbers[1] = 2 * M_PI / wavelength * random_uniform(random, 1.1, 1.5);
    return motion;
}

/* A difference of cosines, so that both it and its slope start at zero. */
static double sway_at(const sway *motion, double distance)
{
    const double *k = motion->wavenumbers;
    return motion->amplitude / 2 * (cos(k[0] * distance) - cos(k[1] * distance));
}

static double sway_slope(const sway *motion, double distance)
{
    const double *k = motion->wavenumbers;
    return motion->amplitude / 2 * (k[1] * sin(k[1] * distance) - k[0] * sin(k[0] * distance));
}

drive drive_plan(const route *line, double speed, double sway_scale, random_stream random)
{
    drive path = {.speed = speed, .turn_radius = line->turn_radius};
    path.weave = draw_sway(&random, sway_scale * line->weave, line->wavelength);
    path.roll = draw_sway(&random, sway_scale * line->tilt, line->wavelength / 3);
    path.pitch = draw_sway(&random, sway_scale * line->tilt, line->wavelength / 4);
    path.heave = draw_sway(&random, sway_scale * line->heave, line->wavelength / 5);
    return path;
}

void drive_release(drive *path)
{
    RELEASE(path->lap.corners);
    RELEASE(path->waypoints.knots);
    RELEASE(path->speeds.knots);
}

static bool changes_speed(const drive *path)
{
    return path->speeds.count > 0 && path->speed > 0;
}

speed_knot drive_progress(const drive *path, double time)
{
    return changes_speed(path) ? speed_profile_at(&path->speeds, time)
                               : (speed_knot){time, path->speed, time * path->speed};
}

/* When a drive at the steady speed would have come as far. */
static double steady_time(const drive *path, double time)
{
    return changes_speed(path) ? drive_progress(path, time).distance / path->speed : time;
}

static floor_pose follow_line(const drive *path, double distance)
{
    const double radius = path->turn_radius, offset = sway_at(&path->weave, distance);
    floor_pose at = {.x = distance, .y = offset, .distance = distance};
    double turn = 0, pace = 1;
    if (radius != 0) {
        turn = remainder(distance / radius, 2 * M_PI);
        pace = 1 - offset / radius;
        at.x = (radius - offset) * sin(turn);
        at.y = radius - (radius - offset) * cos(turn);
    }
    at.heading = turn + atan2(sway_slope(&path->weave, distance), pace);
    return at;
}

static floor_pose follow_circuit(const drive *path, double distance)
{
    const circuit_point middle = circuit_at(&path->lap, distance);
    const vec3 along = middle.tangent;
    const double pace = hypot(along.x, along.y), offset = sway_at(&path->weave, distance);
    const double turning = vec3_cross(along, middle.bend).z / (pace * pace);
    return (floor_pose){middle.position.x - offset * along.y / pace,
                        middle.position.y + offset * along.x / pace,
                        atan2(along.y, along.x) +
                            atan2(sway_slope(&path->weave, distance), pace - offset * turning),
                        distance};
}

floor_pose drive_floor_pose(const drive *path, double time)
{
    if (path->waypoints.count > 0)
        return waypoint_path_pose(&path->waypoints, path->speed > 0 ? steady_time(path, time) : 0);
    const double distance = drive_progress(path, time).distance;
    return path->lap.count > 0 ? follow_circuit(path, distance) : follow_line(path, distance);
}

typedef struct stance {
    double height, roll, pitch;
} stance;

/* The plane through the four wheels, as nearly as there is one. */
static stance stand_on_streets(const street_grid *streets, floor_pose at)
{
    const double c = cos(at.heading), s = sin(at.heading);
    double z[2][2]; /* rear and front; right and left */
    for (int axle = 0; axle < 2; axle++)
        for (int side = 0; side < 2; side++) {
            const double x = axle * WHEELBASE, y = (side - 0.5) * TRACK;
            z[axle][side] = street_grid_height(streets, at.x + c * x - s * y, at.y + s * x + c * y);
        }
    return (stance){(z[0][0] + z[0][1]) / 2,
                    atan((z[0][1] + z[1][1] - z[0][0] - z[1][0]) / (2 * TRACK)),
                    atan((z[0][0] + z[0][1] - z[1][0] - z[1][1]) / (2 * WHEELBASE))};
}

rigid drive_pose(const drive *path, double time)
{
    const floor_pose at = drive_floor_pose(path, time);
    stance body = {sway_at(&path->heave, at.distance), sway_at(&path->roll, at.distance),
                   sway_at(&path->pitch, at.distance)};
    if (path->lap.count > 0 && path->waypoints.count == 0) {
        body.height += circuit_at(&path->lap, at.distance).position.z;
        if (path->streets.camber > 0) {
            const stance road = stand_on_streets(&path->streets, at);
            body =
                (stance){body.height + road.height, body.roll + road.roll, body.pitch + road.pitch};
        }
    }
    const rigid carrier = {rotation_from_roll_pitch_yaw(body.roll, body.pitch, at.heading),
                           vec3_of(at.x, at.y, body.height)};
    if (!path->is_in_hand)
        return carrier;
    const rigid held = hand_pose(&path->hand, steady_time(path, time));
    return rigid_compose(&carrier, &held);
}
