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

drive drive_plan(const route *line, random_stream random)
{
    drive path = {.turn_radius = line->turn_radius};
    path.weave = draw_sway(&random, line->weave, line->wavelength);
    path.roll = draw_sway(&random, line->tilt, line->wavelength / 3);
    path.pitch = draw_sway(&random, line->tilt, line->wavelength / 4);
    path.heave = draw_sway(&random, line->heave, line->wavelength / 5);
    return path;
}

static mat3 rotation_from_roll_pitch_yaw(double roll, double pitch, double yaw)
{
    const mat3 about_x = rotation_from_vector(vec3_of(roll, 0, 0));
    const mat3 about_y = rotation_from_vector(vec3_of(0, pitch, 0));
    const mat3 about_z = rotation_from_vector(vec3_of(0, 0, yaw));
    const mat3 tilt = mat3_multiply(&about_y, &about_x);
    return mat3_multiply(&about_z, &tilt);
}

rigid drive_pose(const drive *path, double distance)
{
    const double radius = path->turn_radius, offset = sway_at(&path->weave, distance);
    vec3 position = vec3_of(distance, offset, sway_at(&path->heave, distance));
    double turn = 0, pace = 1;
    if (radius > 0) {
        turn = remainder(distance / radius, 2 * M_PI);
        pace = 1 - offset / radius;
        position.x = (radius - offset) * sin(turn);
        position.y = radius - (radius - offset) * cos(turn);
    }
    const double heading = turn + atan2(sway_slope(&path->weave, distance), pace);
    return (rigid){rotation_from_roll_pitch_yaw(sway_at(&path->roll, distance),
                                                sway_at(&path->pitch, distance), heading),
                   position};
}
