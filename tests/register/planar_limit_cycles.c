#include "register/planar_fixture.h"

/* With few beams and much noise, a point's correspondence often changes back and forth. */
TEST(limit_cycles_in_the_plane_are_stopped)
{
    const scanner rough = {90, 359, 0.04};
    const se2 home = {{0, 0}, 0}, truth = {{0.2, -0.1}, 0.05};
    lr_registration_2d_params params = params_2d(LR_METHOD_2D_LINE_ICP);
    params.tolerance = 1e-6;
    int flips = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        const result_2d result =
            align_2d(scan_of(FLAT, rough, truth, 2 * seed),
                     scan_of(FLAT, rough, home, 2 * seed + 1), &params, &truth);
        ck_assert_int_ne(result.stop_reason, LR_STOP_MAX_ITERATIONS);
        expect_pose(result.T_target_source, truth, 0.1, 2);
        flips += result.stop_reason == LR_STOP_OSCILLATION;
    }
    ck_assert_int_gt(flips, 0);
}
