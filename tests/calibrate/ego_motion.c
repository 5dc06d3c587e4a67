#include "calibrate/ego_motion.h"

#include "support/clouds.h"

/* The sensor is over the fixed axle, and the vehicle's forward is at YAW in its frame. */
TEST(segments_along_an_arc_point_straight_ahead)
{
    static const double YAW = 0.7, RADIUS = 50, TURN = 0.04;
    const vec3 chord = vec3_of(RADIUS * sin(TURN), RADIUS * (1 - cos(TURN)), 0);
    const rigid segment = pose_of(rotate_about_z(chord, YAW), vec3_of(0, 0, TURN));
    ego_motion drive = {0};
    for (int i = 0; i < 5; i++)
        ego_motion_add(&drive, &(ego_motion_step){.is_known = true,
                                                  .T_target_scan = segment,
                                                  .T_scan_previous = rigid_inverse(&segment),
                                                  .is_keyframe = true});
    const travel_direction found = ego_motion_direction(&drive);
    ck_assert_double_eq_tol(found.direction.value, YAW, 1e-12);
    ck_assert_double_eq_tol(found.distance, 5 * vec3_norm(chord), 1e-12);
    ck_assert_double_eq_tol(found.turn, 5 * TURN, 1e-12);
    ck_assert(found.is_curved && !found.is_reversed);
}
