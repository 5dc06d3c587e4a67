#include "calibrate/travel.h"

#include "support/clouds.h"

/* The sensor is over the fixed axle, and the vehicle's forward is at YAW in its frame. */
TEST(legs_along_an_arc_point_straight_ahead)
{
    static const double YAW = 0.7, RADIUS = 50, TURN = 0.04;
    const vec3 chord = vec3_of(RADIUS * sin(TURN), RADIUS * (1 - cos(TURN)), 0);
    const rigid leg = pose_of(turned_by(chord, YAW), vec3_of(0, 0, TURN));
    travel drive = {0};
    for (int i = 0; i < 5; i++)
        travel_add(&drive, &(travel_step){.is_known = true,
                                          .T_target_scan = leg,
                                          .T_scan_previous = rigid_inverse(&leg),
                                          .is_new_target = true});
    const course found = travel_course(&drive);
    ck_assert_double_eq_tol(found.direction.value, YAW, 1e-12);
    ck_assert_double_eq_tol(found.distance, 5 * vec3_norm(chord), 1e-12);
    ck_assert_double_eq_tol(found.turn, 5 * TURN, 1e-12);
    ck_assert(found.is_curved && !found.is_reversed);
}
