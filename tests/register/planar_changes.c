/* Rooms that changed between two scans. */
#include "register/planar_fixture.h"

static double agreement_of(const lr_cloud *source, const lr_cloud *target)
{
    lr_registration_2d *registration;
    result_2d result = {.size = sizeof result};
    OK(lr_registration_2d_create(NULL, &registration));
    OK(lr_registration_2d_set_target(registration, target));
    OK(lr_registration_2d_score(registration, source, matrix_of((se2){0}).at, &result));
    lr_registration_2d_destroy(registration);
    return result.agreement;
}

/* What lies behind the screen is out of its scan's sight, so only the screen is a free-space
 * violation. */
TEST(a_wall_that_only_one_scan_has_counts_against_the_pose_whichever_it_is)
{
    const lr_cloud *bare = scan_of(BOX, FULL_CIRCLE, (se2){0}, 1);
    vec3 *points = points_of(scan_of(BOX, FULL_CIRCLE, (se2){0}, 2), 0);
    for (size_t i = 0; i < bare->count; i++)
        if (points[i].x > fabs(points[i].y))
            points[i] = vec3_scale(points[i], 1.5 / points[i].x);
    const lr_cloud *screened = cloud_from(points, bare->count);
    const double one_way = agreement_of(bare, screened);
    ck_assert_double_lt(one_way, 0.97);
    ck_assert_double_eq_tol(agreement_of(screened, bare), one_way, 0.02);
}

TEST(a_coarse_tolerance_does_not_leave_a_moved_wall_its_weight)
{
    const se2 home = {0};
    const lr_cloud *target = scan_of(BOX, FULL_CIRCLE, home, 1);
    vec3 *points = points_of(scan_of(BOX, FULL_CIRCLE, home, 2), 0);
    for (size_t i = 0; i < target->count; i++)
        if (points[i].x > 3.9 && fabs(points[i].y) < 1.5)
            points[i] = vec3_scale(points[i], 0.95);
    lr_registration_2d_params params = params_2d(LR_METHOD_2D_LINE_ICP);
    params.voxel_size = 0.1;
    params.tolerance = 0.06;
    const result_2d result = align_2d(cloud_from(points, target->count), target, &params, &home);
    expect_pose(result.T_target_source, home, 0.015, 0.2);
}
