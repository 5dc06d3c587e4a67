/* The velocity that is kept along a tunnel, from poses with a centimetre of noise. */
#include "base/random.h"
#include "odometry/fixture.h"
#include "odometry/motion_model.h"

static const double PERIOD = 0.1;

TEST(the_mean_velocity_sharpens_while_it_is_steady_and_follows_a_change)
{
    const scan_timing timing = {.interval = PERIOD, .period = PERIOD};
    random_stream random = random_start(7, 0);
    rigid pose = rigid_identity();
    motion_model model = motion_start(&pose, (twist){0});
    double way = 0;
    for (int scan = 1; scan <= 260; scan++) {
        const double speed = scan <= 200 ? 10 : 8;
        way += speed * PERIOD;
        pose.translation.x = way + random_uniform(&random, -0.01, 0.01);
        const twist swept = {.linear = {.x = speed + random_uniform(&random, -0.1, 0.1)}};
        motion_update(&model, &timing, &pose, swept, &(subspace){0}, (vec3){0});
        if (scan > 150 && scan <= 200)
            ck_assert_double_eq_tol(model.mean_velocity.linear.x, speed, 0.003);
        if (scan > 240)
            ck_assert_double_eq_tol(model.mean_velocity.linear.x, speed, 0.1);
    }
}
