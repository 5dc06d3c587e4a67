#include "fixture.h"

static const double TARGETS[][3] = {{5, 1, 1.0}, {7.5, 1.8, 1.4}, {10, 2.5, 1.7}};

/* The paper's matrix is the transpose of Ry(beta) Rx(alpha), so that product maps level points
 * into the sensor's frame. */
static lr_cloud *exact_plane(const double target[3])
{
    enum { COUNT = 50 };
    const mat3 tilt = rotation_from_roll_pitch_yaw(target[0] * DEGREE, target[1] * DEGREE, 0);
    vec3 *points = random_points(1, COUNT, vec3_of(20, 10, 0));
    for (size_t i = 0; i < COUNT; i++)
        points[i] = mat3_apply(&tilt, vec3_add(points[i], vec3_of(5, 0, -target[2])));
    return cloud_from(points, COUNT);
}

static lr_swarm_params swarm_defaults(void)
{
    lr_swarm_params params;
    OK(lr_swarm_params_init(&params, sizeof params));
    return params;
}

REPEATED_TEST(the_tuned_swarm_recovers_the_papers_targets, 3)
{
    const double *target = TARGETS[run];
    const lr_cloud *ground = exact_plane(target);
    lr_swarm_params params = swarm_defaults();
    lr_swarm_result found = {.size = sizeof found};
    for (params.seed = 0; params.seed < 100; params.seed++) {
        OK(lr_level_by_swarm(ground, &params, NULL, &found));
        EXPECT(found.converged && fabs(found.alpha_deg - target[0]) < 1e-5 &&
                   fabs(found.beta_deg - target[1]) < 1e-5 && fabs(found.height - target[2]) < 1e-5,
               "seed %d gives %g, %g, %g", (int)params.seed, found.alpha_deg, found.beta_deg,
               found.height);
    }
    lr_cloud *level = test_cloud();
    OK(lr_cloud_transform(ground, found.T_level_cloud, level));
    for (size_t i = 0; i < level->count; i++)
        EXPECT(fabs(cloud_point(level, i).z) < 1e-6, "point %zu is off the level", i);
}

TEST(a_swarm_that_is_cut_short_has_not_converged)
{
    lr_swarm_params params = swarm_defaults();
    params.max_iterations = 3;
    lr_swarm_result found = {.size = sizeof found};
    OK(lr_level_by_swarm(exact_plane(TARGETS[0]), &params, NULL, &found));
    ck_assert(!found.converged && found.iterations == 3 && found.levelness > params.tolerance);
}

TEST(the_swarm_refuses_lines_and_bad_settings)
{
    const vec3 line[] = {{{1, 1, 1}}, {{2, 2, 2}}, {{4, 4, 4}}, {{NAN, 0, 0}}};
    lr_swarm_result found = {.size = sizeof found};
    FAILS(lr_level_by_swarm(cloud_from(line, 4), NULL, NULL, &found), LR_ERROR_ARGUMENT,
          "3 usable points span no plane");
    FAILS(lr_level_by_swarm(test_cloud(), NULL, NULL, &found), LR_ERROR_ARGUMENT, "no plane");

    const lr_cloud *ground = exact_plane(TARGETS[0]);
    lr_swarm_params params = swarm_defaults();
    double *const reals[] = {&params.tolerance, &params.inertia, &params.own_pull,
                             &params.swarm_pull, &params.max_speed};
    const double bad[] = {-1, NAN, INFINITY, 1e300};
    for (size_t i = 0; i < COUNT_OF(reals); i++) {
        for (size_t k = 0; k < COUNT_OF(bad); k++) {
            *reals[i] = bad[k];
            FAILS(lr_level_by_swarm(ground, &params, NULL, &found), LR_ERROR_ARGUMENT, "must be");
        }
        *reals[i] = 0;
        OK(lr_level_by_swarm(ground, &params, NULL, &found));
    }
    params.particles = 0;
    FAILS(lr_level_by_swarm(ground, &params, NULL, &found), LR_ERROR_ARGUMENT, "particles");
}
