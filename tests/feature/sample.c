#include "support/clouds.h"

static lr_sample_params sampling(lr_sampling method, int32_t count)
{
    lr_sample_params params;
    OK(lr_sample_params_init(&params, sizeof params));
    params.method = method;
    params.count = count;
    return params;
}

/* The indices, after checking that they are `expected` distinct points in their order. */
static int64_t *sample_of(const lr_cloud *cloud, const lr_sample_params *params, size_t expected)
{
    int64_t *kept = TEST_ARRAY(int64_t, cloud->count);
    lr_cloud *out = test_cloud();
    OK(lr_sample(cloud, params, NULL, out, kept, NULL));
    EXPECT(out->count == expected, "%zu points, not %zu", out->count, expected);
    for (size_t i = 0; i < expected; i++)
        EXPECT((i == 0 || kept[i - 1] < kept[i]) &&
                   points_equal(cloud_point(out, i), cloud_point(cloud, (size_t)kept[i])),
               "point %zu is out of place", i);
    return kept;
}

REPEATED_TEST(a_sample_has_exactly_the_count_or_all_usable_points, 3)
{
    for (size_t usable = 0; usable < 40; usable += 1 + usable / 4) {
        vec3 *points = random_points(usable, usable + 1, vec3_of(1, 1, 1));
        points[usable / 2].x = INFINITY;
        const lr_cloud *cloud = cloud_from(points, usable + 1);
        for (int32_t count = 1; count < 45; count += 7) {
            const lr_sample_params params = sampling(run, count);
            sample_of(cloud, &params, MIN((size_t)count, usable));
        }
        lr_sample_params params = sampling(run, 0);
        for (size_t halves = 0; halves <= 2; halves++) {
            params.share = (double)halves / 2;
            sample_of(cloud, &params, (usable * halves + 1) / 2);
        }
    }
}

TEST(uniform_sampling_takes_even_steps)
{
    const lr_sample_params params = sampling(LR_SAMPLING_UNIFORM, 0);
    const int64_t *kept =
        sample_of(cloud_from(random_points(1, 500, vec3_of(1, 1, 1)), 500), &params, 50);
    for (int64_t i = 0; i < 50; i++)
        ck_assert_int_eq(kept[i], 10 * i);
}

TEST(random_sampling_gives_every_point_the_same_chance)
{
    enum { POINTS = 20, TAKEN = 5, DRAWS = 8000 };
    lr_cloud *cloud = cloud_from(random_points(1, POINTS, vec3_of(1, 1, 1)), POINTS),
             *out = test_cloud();
    lr_sample_params params = sampling(LR_SAMPLING_RANDOM, TAKEN);
    int64_t kept[POINTS], times[POINTS] = {0};
    for (; params.seed < DRAWS; params.seed++) {
        OK(lr_sample(cloud, &params, NULL, out, kept, NULL));
        for (int i = 0; i < TAKEN; i++)
            times[kept[i]]++;
    }
    for (int i = 0; i < POINTS; i++) /* four deviations */
        ck_assert_double_eq_tol((double)times[i], DRAWS * 0.25, 4 * sqrt(DRAWS * 0.25 * 0.75));
}

/* A large floor, a wall and a small sign that faces a third way, well apart. */
REPEATED_TEST(normal_space_sampling_shares_the_points_among_directions, 2)
{
    enum { FLOOR = 9000, WALL = 960, SIGN = 40, ALL = FLOOR + WALL + SIGN };
    vec3 *points = random_points(2, ALL, vec3_of(1, 1, 1));
    for (size_t i = 0; i < ALL; i++) {
        points[i].at[i < FLOOR ? 2 : i < FLOOR + WALL ? 0 : 1] = 5;
        points[i] = vec3_add(points[i], run ? UTM_PLACE : vec3_of(0, 0, 0));
    }
    const lr_cloud *cloud = cloud_from(points, ALL);
    lr_sample_params params = sampling(LR_SAMPLING_NORMAL_SPACE, 300);
    const int64_t *kept = sample_of(cloud, &params, 300);
    ck_assert(kept[129] < FLOOR && kept[130] >= FLOOR);
    ck_assert(kept[259] < FLOOR + WALL && kept[260] == FLOOR + WALL);

    params.threads = 3;
    ck_assert_mem_eq(sample_of(cloud, &params, 300), kept, 300 * sizeof *kept);
    params.seed = 2;
    ck_assert_mem_ne(sample_of(cloud, &params, 300), kept, 300 * sizeof *kept);
}

TEST(sampling_names_a_bad_setting)
{
    lr_cloud *cloud = test_cloud(), *out = test_cloud();
    lr_sample_params params = sampling(3, 0);
    FAILS(lr_sample(cloud, &params, NULL, out, NULL, NULL), LR_ERROR_ARGUMENT, "method");
    params = sampling(LR_SAMPLING_RANDOM, -1);
    FAILS(lr_sample(cloud, &params, NULL, out, NULL, NULL), LR_ERROR_ARGUMENT, "count");
    params = sampling(LR_SAMPLING_RANDOM, 0);
    params.neighbors = 2;
    FAILS(lr_sample(cloud, &params, NULL, out, NULL, NULL), LR_ERROR_ARGUMENT, "neighbors");
    params.share = NAN;
    FAILS(lr_sample(cloud, &params, NULL, out, NULL, NULL), LR_ERROR_ARGUMENT, "share");
}
