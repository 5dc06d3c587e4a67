/* A sample reaches all of its cloud. */
#include "support/clouds.h"

static const int64_t *sampled(const vec3 *points, size_t count, lr_sampling method, int32_t wanted)
{
    lr_sample_params params;
    OK(lr_sample_params_init(&params, sizeof params));
    params.method = method;
    params.count = wanted;
    int64_t *kept = TEST_ARRAY(int64_t, count);
    OK(lr_sample(cloud_from(points, count), &params, NULL, test_cloud(), kept, NULL));
    return kept;
}

TEST(uniform_steps_that_are_no_whole_number_reach_the_end)
{
    const vec3 *points = random_points(1, 190, vec3_of(1, 1, 1));
    const int64_t *kept = sampled(points, 190, LR_SAMPLING_UNIFORM, 100);
    for (int i = 0; i < 100; i++)
        ck_assert_double_eq_tol((double)kept[i], 1.9 * i, 1);
}

/* Each ramp rises by 24 degrees, along x or along y. */
TEST(normal_space_sampling_tells_ramps_from_the_floor)
{
    enum { FLOOR = 2000, RAMP = 100, ALL = FLOOR + 2 * RAMP };
    vec3 *points = random_points(1, ALL, vec3_of(1, 1, 0));
    for (int i = FLOOR; i < ALL; i++) {
        const int axis = (i - FLOOR) / RAMP;
        points[i].z = 5 * (axis + 1) + 0.45 * points[i].at[axis];
    }
    const int64_t *kept = sampled(points, ALL, LR_SAMPLING_NORMAL_SPACE, 90);
    for (int i = 0; i < 90; i++)
        ck_assert_int_eq((kept[i] >= FLOOR) + (kept[i] >= FLOOR + RAMP), i / 30);
}
