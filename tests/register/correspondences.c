/* Most searches for a correspondence are skipped, and that must never show. */
#include "register/fixture.h"
#include "register/prepare.h"
#include "register/problem.h"

static double squared_gap_to(const correspondence_set *pairs, vec3 point, size_t position)
{
    const vec3 apart = vec3_sub(point, scan_point(pairs->target, position));
    return vec3_dot(apart, apart);
}

static void expect_nearest_neighbors(const correspondence_set *pairs, const rigid *pose,
                                     double max_correspondence_distance)
{
    const double rounding = 2e-6;
    for (size_t i = 0; i < pairs->source->index.count; i += 1 + pairs->source->index.count / 500) {
        const vec3 point = rigid_apply(pose, scan_point(pairs->source, i));
        double least = max_correspondence_distance * max_correspondence_distance;
        for (size_t j = 0; j < pairs->target->index.count; j++)
            least = MIN(least, squared_gap_to(pairs, point, j));
        const int32_t index = pairs->target_indices[i];
        const double ours = index < 0 ? max_correspondence_distance
                                      : sqrt(squared_gap_to(pairs, point, (size_t)index));
        EXPECT(fabs(ours - sqrt(least)) < rounding, "point %zu: %g for %g", i, ours, sqrt(least));
    }
}

/* The steps shrink, then creep one way, and the correspondence distance changes on the way. In the
 * larger clouds, a long one takes in too many leaves for a range query. */
REPEATED_TEST(correspondences_are_the_nearest_after_steps_of_every_size, 2)
{
    const rigid start = rigid_identity();
    const scan_pair pair = sampled_pair(run ? 2000 : 400, &start);
    const lr_registration_params params = default_params();
    pool workers;
    prepared_scan source = {0}, target = {0};
    prepare_scratch scratch = {0};
    problem task = {0};
    OK(pool_start(&workers, 1, NULL));
    OK(prepare_scan(&target, pair.target, NULL, &params, &scratch, &workers));
    OK(prepare_scan(&source, pair.source, &target, &params, &scratch, &workers));
    OK(problem_begin(&task, &(alignment_request){.source = &source,
                                                 .target = &target,
                                                 .settings = &params,
                                                 .workers = &workers,
                                                 .guess = start}));

    random_stream random = random_start(1, 0);
    vec6 delta = {0};
    for (int step = 0; step < 40; step++) {
        const double size = 0.3 * pow(0.6, step),
                     max_correspondence_distance = (double[]){0.4, 0.25, INFINITY, 0.4}[step / 10];
        for (int i = 0; i < 6; i++)
            delta.at[i] += (step < 15 ? size * random_normal(&random) : 0.004) * (i < 3 ? 1 : 0.1);
        problem_truncated_cost(&task, &delta, max_correspondence_distance);
        const rigid pose = delta_pose(&task.frame, &delta);
        expect_nearest_neighbors(&task.pairs, &pose, max_correspondence_distance);
    }
    problem_release(&task);
    prepare_scratch_release(&scratch);
    prepared_scan_release(&source);
    prepared_scan_release(&target);
}
