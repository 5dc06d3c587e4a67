#include "simulate/drive.h"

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

floor_pose drive_floor_pose(const drive *path, double time)
{
    if (path->waypoints.count > 0)
        return waypoint_path_pose(&path->waypoints, path->speed > 0 ? time : 0);
    const double distance = time * path->speed;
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

rigid drive_pose(const drive *path, double time)
{
    const floor_pose at = drive_floor_pose(path, time);
    return (rigid){rotation_from_roll_pitch_yaw(sway_at(&path->roll, at.distance),
                                                sway_at(&path->pitch, at.distance), at.heading),
                   vec3_of(at.x, at.y, sway_at(&path->heave, at.distance))};
}
