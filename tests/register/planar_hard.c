/* Scans that say little, or say something false. */
#include "register/planar_fixture.h"

static const se2 HOME = {{0, 0}, 0};

/* clang-format off */
static const vec2 DOOR_CORNERS[] = {
    {-80, -1}, {1.6, -1}, {1.6, -1.1}, {3.4, -1.1}, {3.4, -1}, {80, -1}, {NAN, NAN},
    {-80, 1.3}, {1.9, 1.3}, {1.9, 1.4}, {2.8, 1.4}, {2.8, 1.3}, {80, 1.3}};
/* clang-format on */
static const floor_plan SHALLOW_DOORS = {DOOR_CORNERS, COUNT_OF(DOOR_CORNERS)};

/* The doors are a cell deep, too little for the correspondences to hold any of these poses. */
REPEATED_TEST(shallow_doors_can_fix_the_place_along_a_corridor, 2)
{
    const lr_registration_2d_params params =
        params_2d(run ? LR_METHOD_2D_LINE_ICP : LR_METHOD_2D_AUTO);
    const lr_cloud *target = scan_of(SHALLOW_DOORS, HALF_CIRCLE, HOME, 9);
    int trusted = 0;
    for (int i = 0; i < 8; i++) {
        const se2 truth = {{0.5 + 0.1 * i, 0.1}, 0.05};
        const result_2d result = align_2d(scan_of(SHALLOW_DOORS, HALF_CIRCLE, truth, i), target,
                                          &params, run ? &truth : NULL);
        ck_assert(result.trusted == (result.weak_direction_count == 0 && !result.has_rival));
        if (!result.trusted)
            continue;
        trusted++;
        ck_assert_double_eq_tol(sqrt(result.covariance[0]) / result.overlap_distance, 1.3, 0.1);
        expect_pose(result.T_target_source, truth, 0.2, 0.2);
    }
    ck_assert_int_ge(trusted, run ? 6 : 4);
}

REPEATED_TEST(a_scan_of_a_symmetric_place_lands_on_itself, 4)
{
    static const vec2 even[] = {{-80, -1}, {80, -1}, {NAN, NAN}, {-80, 1}, {80, 1}};
    const floor_plan plan = run % 2 ? BOX : (floor_plan){even, COUNT_OF(even)};
    const lr_cloud *scan =
        run < 2 ? scan_of(plan, (scanner){360, 359, 0}, HOME, 1) : map_of(plan, 0.2);
    const result_2d result = align_2d(scan, scan, NULL, NULL);
    expect_pose(result.T_target_source, HOME, 1e-6, 1e-5);
    ck_assert(result.has_rival);
}

/* The same scan, with every fourth return left out or else at `range`. */
static lr_cloud *with_lost_returns(se2 place, double range)
{
    const lr_cloud *scan = scan_of(FLAT, HALF_CIRCLE, place, 1);
    vec3 *points = points_of(scan, 0);
    for (size_t i = 0; i < scan->count; i += 4)
        points[i] = vec3_scale(points[i], range / vec3_norm(points[i]));
    return cloud_from(points, scan->count);
}

TEST(a_range_that_stands_for_no_return_is_ignored)
{
    const se2 there = {{1.1, -0.6}, 0.7};
    const result_2d marked =
        align_2d(with_lost_returns(there, 81.91), with_lost_returns(HOME, 50), NULL, NULL);
    const result_2d clean =
        align_2d(with_lost_returns(there, NAN), with_lost_returns(HOME, NAN), NULL, NULL);
    ck_assert(marked.trusted && marked.source_ignored == 46 && marked.target_ignored == 46);
    expect_pose(marked.T_target_source, pose_from(clean.T_target_source), 1e-9, 1e-9);
}

TEST(a_round_room_is_not_taken_for_lost_returns)
{
    vec3 points[360];
    for (int i = 0; i < 360; i++) {
        const vec2 at = vec2_scale(vec2_heading(i * M_PI / 180), i % 9 ? 4 : 3.99);
        points[i] = vec3_of(at.x, at.y, 0);
    }
    const lr_cloud *scan = cloud_from(points, COUNT_OF(points));
    const result_2d result = align_2d(scan, scan, NULL, NULL);
    ck_assert(result.source_ignored == 0 && result.doubts == LR_DOUBT_WEAK_DIRECTIONS);
    expect_pose(result.T_target_source, HOME, 1e-6, 1e-5);
}

TEST(the_end_wall_of_a_corridor_is_not_taken_for_lost_returns)
{
    const vec2 corners[] = {{0, -1}, {20, -1}, {20, 1}, {0, 1}};
    const lr_cloud *exact =
        scan_of((floor_plan){corners, COUNT_OF(corners)}, (scanner){181, 180, 0}, HOME, 1);
    vec3 *points = points_of(exact, 0);
    for (size_t i = 0; i < exact->count; i++) {
        const double range = vec3_norm(points[i]);
        points[i] = vec3_scale(points[i], round(10 * range) / 10 / range);
    }
    const lr_cloud *scan = cloud_from(points, exact->count);
    ck_assert_int_eq(align_2d(scan, scan, NULL, NULL).source_ignored, 0);
}

REPEATED_TEST(a_poor_fit_is_preferred_to_one_with_no_pairs, 4)
{
    const se2 nowhere = {{100, 0}, 0};
    const result_2d result = align_2d(scan_of(BOX, FULL_CIRCLE, (se2){{run, 0}, 0}, 1),
                                      scan_of(FLAT, FULL_CIRCLE, HOME, 2), NULL, &nowhere);
    ck_assert(result.stop_reason != LR_STOP_NO_PAIRS && result.overlap > 0.1 && !result.trusted);
}
