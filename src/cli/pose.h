/* The little arithmetic on rigid transforms that reports need. */
#ifndef CLI_POSE_H
#define CLI_POSE_H

/* 4x4, row-major. */
typedef struct pose {
    double at[16];
} pose;

extern const pose IDENTITY_POSE;

void pose_move_point(const double T[16], double point[3]);

/* T_a_b, from T_world_a and T_world_b. */
pose pose_between(const double T_world_a[16], const double T_world_b[16]);

/* How far apart two poses are: the distance between their translations, and the angle between their
 * rotations. */
typedef struct pose_gap {
    double metres, degrees;
} pose_gap;

pose_gap pose_gap_between(const double a[16], const double b[16]);

/* How far `a` puts the point that `b` puts at `place`, from there. */
double pose_distance_at(const double a[16], const double b[16], const double place[3]);

/* The inverse of pose_angles(), with a translation. */
pose pose_from_angles(const double degrees[3], const double translation[3]);

/* Roll, pitch and yaw in degrees, for R = Rz(yaw) Ry(pitch) Rx(roll). */
void pose_angles(const double T[16], double degrees[3]);

/* From a 3x3 transform of the plane. `rise` is its shift along z. */
pose pose_from_planar(const double flat[9], double rise);

#endif
