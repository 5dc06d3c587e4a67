#include "cli/pose.h"

#include <math.h>

static const double DEGREES = 180 / M_PI;

const pose IDENTITY_POSE = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};

void pose_move_point(const double T[16], double point[3])
{
    const double x = point[0], y = point[1], z = point[2];
    for (int axis = 0; axis < 3; axis++, T += 4)
        point[axis] = T[0] * x + T[1] * y + T[2] * z + T[3];
}

pose pose_between(const double T_world_a[16], const double T_world_b[16])
{
    pose T_a_b = {.at[15] = 1};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            for (int k = 0; k < 3; k++) {
                const double origin = column == 3 ? T_world_a[4 * k + 3] : 0;
                T_a_b.at[4 * row + column] +=
                    T_world_a[4 * k + row] * (T_world_b[4 * k + column] - origin);
            }
    return T_a_b;
}

static double length_of(double x, double y, double z)
{
    return sqrt(x * x + y * y + z * z);
}

pose_gap pose_gap_between(const double a[16], const double b[16])
{
    const pose step = pose_between(a, b);
    const double *m = step.at;
    /* The trace alone would lose small angles to rounding. */
    const double twice_sine = length_of(m[9] - m[6], m[2] - m[8], m[4] - m[1]);
    return (pose_gap){.metres = length_of(m[3], m[7], m[11]),
                      .degrees = DEGREES * atan2(twice_sine, m[0] + m[5] + m[10] - 1)};
}

double pose_distance_at(const double a[16], const double b[16], const double place[3])
{
    const pose b_inverse = pose_between(b, IDENTITY_POSE.at);
    double point[3] = {place[0], place[1], place[2]};
    pose_move_point(b_inverse.at, point);
    pose_move_point(a, point);
    return length_of(point[0] - place[0], point[1] - place[1], point[2] - place[2]);
}

void pose_angles(const double T[16], double degrees[3])
{
    const double pitch_cosine = hypot(T[0], T[4]);
    const int upright = pitch_cosine < 1e-9; /* roll and yaw are then one turn */
    degrees[0] = upright ? 0 : DEGREES * atan2(T[9], T[10]);
    degrees[1] = DEGREES * atan2(0 - T[8], pitch_cosine);
    degrees[2] = DEGREES * (upright ? atan2(-T[1], T[5]) : atan2(T[4], T[0]));
}

pose pose_from_angles(const double degrees[3], const double translation[3])
{
    const double cr = cos(degrees[0] / DEGREES), sr = sin(degrees[0] / DEGREES);
    const double cp = cos(degrees[1] / DEGREES), sp = sin(degrees[1] / DEGREES);
    const double cy = cos(degrees[2] / DEGREES), sy = sin(degrees[2] / DEGREES);
    const double rotation[3][3] = {{cy * cp, cy * sp * sr - sy * cr, cy * sp * cr + sy * sr},
                                   {sy * cp, sy * sp * sr + cy * cr, sy * sp * cr - cy * sr},
                                   {-sp, cp * sr, cp * cr}};
    pose T = IDENTITY_POSE;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            T.at[4 * row + column] = column < 3 ? rotation[row][column] : translation[row];
    return T;
}

pose pose_from_planar(const double flat[9], double rise)
{
    const double *m = flat;
    return (pose){{m[0], m[1], 0, m[2], m[3], m[4], 0, m[5], 0, 0, 1, rise, 0, 0, 0, 1}};
}
