/* Most searches for a partner are skipped, and that must never show. */
#include "register/fixture.h"
#include "register/problem.h"

static double squared_gap_to(const pairing *pairs, vec3 point, size_t position)
{
    const vec3 apart = vec3_sub(point, scan_point(pairs->target, position));
    return vec3_dot(apart, apart);
}

static void expect_nearest_partners(const pairing *pairs, const rigid *pose, double reach)
{
    const double rounding = 2e-6;
    for (size_t i = 0; i < pairs->source->index.count; i += 1 + pairs->source->index.count / 500) {
        const vec3 point = rigid_apply(pose, scan_point(pairs->source, i));
        double least = reach * reach;
        for (size_t j = 0; j < pairs->target->index.count; j++)
            least = MIN(least, squared_gap_to(pairs, point, j));
        const int32_t partner = pairs->partners[i];
        const double ours =
            partner < 0 ? reach : sqrt(squared_gap_to(pairs, point, (size_t)partner));
        EXPECT(fabs(ours - sqrt(least)) < rounding, "point %zu: %g for %g", i, ours, sqrt(least));
    }
}

/* The steps shrink, then creep one way, and the reach changes on the way. In the larger clouds,
 * a long reach takes in too many leaves for a sweep. */
REPEATED_TEST(partners_are_the_nearest_after_steps_of_every_size, 2)
{
    const rigid start = rigid_identity();
    const scan_pair pair = sampled_pair(run ? 2000 : 400, &start);
    const lr_registration_params params = default_params();
    pool workers;
    scan source = {0}, target = {0};
    scan_scratch scratch = {0};
    problem task = {0};
    OK(pool_start(&workers, 1, NULL));
    OK(scan_prepare(&target, pair.target, NULL, &params, &scratch, &workers));
    OK(scan_prepare(&source, pair.source, &target, &params, &scratch, &workers));
    OK(problem_begin(&task, &(request){.source = &source,
                                       .target = &target,
                                       .settings = &params,
                                       .workers = &workers,
                                       .guess = start}));

    random_stream random = random_start(1, 0);
    vec6 motion = {0};
    for (int step = 0; step < 40; step++) {
        const double size = 0.3 * pow(0.6, step),
                     reach = (double[]){0.4, 0.25, INFINITY, 0.4}[step / 10];
        for (int i = 0; i < 6; i++)
            motion.at[i] += (step < 15 ? size * random_normal(&random) : 0.004) * (i < 3 ? 1 : 0.1);
        problem_misfit(&task, &motion, reach);
        const rigid pose = motion_pose(&task.frame, &motion);
        expect_nearest_partners(&task.pairs, &pose, reach);
    }
    problem_release(&task);
    scan_scratch_release(&scratch);
    scan_release(&source);
    scan_release(&target);
}
