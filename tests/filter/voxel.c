#include "support/clouds.h"

typedef struct downsampled {
    lr_cloud *cloud;
    int64_t *kept;
    lr_filter_result result;
} downsampled;

static downsampled downsample(const lr_cloud *cloud, double side, int min_points, int threads)
{
    const lr_voxel_params params = {sizeof params, side, min_points, threads};
    downsampled out = {
        test_cloud(), TEST_ARRAY(int64_t, cloud->count), {.size = sizeof out.result}};
    OK(lr_voxel_downsample(cloud, &params, NULL, out.cloud, out.kept, &out.result));
    return out;
}

static vec3 cell_of(vec3 point, double side)
{
    return vec3_of(floor(point.x / side), floor(point.y / side), floor(point.z / side));
}

static void expect_brute_force(const vec3 *points, size_t count, double side, int min_points)
{
    const downsampled out = downsample(cloud_from(points, count), side, min_points, 1);
    vec3 *cells = TEST_ARRAY(vec3, count);
    for (size_t i = 0; i < count; i++)
        cells[i] = cell_of(points[i], side);
    size_t voxels = 0;
    for (size_t i = 0; i < count; i++) {
        vec3 sum = {0};
        int members = 0;
        bool first = true;
        for (size_t j = 0; j < count && first; j++) {
            if (points_equal(cells[i], cells[j])) {
                first = j >= i;
                sum = vec3_add(sum, vec3_sub(points[j], points[i]));
                members++;
            }
        }
        if (!first || members < min_points)
            continue;
        EXPECT(voxels < out.cloud->count && out.kept[voxels] == (int64_t)i, "voxel %zu", voxels);
        const vec3 centroid = vec3_add(points[i], vec3_scale(sum, 1.0 / members));
        const double error = vec3_norm(vec3_sub(cloud_point(out.cloud, voxels++), centroid));
        EXPECT(error < 1e-9 + 1e-15 * vec3_norm(centroid), "a centroid is off by %g", error);
    }
    ck_assert_uint_eq(out.cloud->count, voxels);
}

REPEATED_TEST(voxel_centroids_match_brute_force, 4)
{
    vec3 *points = random_points((uint64_t)run, 1500, vec3_of(3, 3, 1));
    for (int i = 0; i < 1500 && run >= 2; i++)
        points[i] = vec3_add(points[i], UTM_PLACE);
    expect_brute_force(points, 1500, 0.6, 1 + 2 * (run % 2));
}

TEST(small_voxels_in_a_huge_extent_stay_apart)
{
    const vec3 *places = random_points(1, 30, vec3_of(1e6, 1e6, 1e6));
    vec3 *points = random_points(2, 1500, vec3_of(0.02, 0.02, 0.02));
    for (int i = 0; i < 1500; i++)
        points[i] = vec3_add(points[i], places[i % 30]);
    points[77] = vec3_of(1e9, 0.3, -1e15);
    expect_brute_force(points, 1500, 1.0 / 64, 1);
}

TEST(voxels_ignore_and_count_what_is_no_measurement)
{
    const vec3 points[] = {{{NAN, 0, 0}}, {{0, 0, 0}},      {{0.25, 0.5, 0}},
                           {{0, 0, 0}},   {{0.75, 0.5, 0}}, {{1e300, 0, 0}}};
    lr_cloud *cloud = cloud_from(points, 6);
    OK(lr_cloud_set_field(cloud, "label", (uint8_t[]){10, 11, 12, 13, 14, 15}, LR_TYPE_UINT8, 1,
                          0));
    const downsampled out = downsample(cloud, 1, 1, 1);
    ck_assert(out.result.points == 1 && out.result.ignored == 4 && out.kept[0] == 2);
    ck_assert(points_equal(cloud_point(out.cloud, 0), vec3_of(0.5, 0.5, 0)));
    ck_assert_int_eq(*(const uint8_t *)lr_cloud_field_values(out.cloud, 0), 12);
    ck_assert_int_eq(downsample(test_cloud(), 0, 1, 1).result.points, 0);
}

TEST(voxels_have_the_same_bits_at_any_thread_count)
{
    const lr_cloud *cloud = cloud_from(random_points(1, 150000, vec3_of(20, 20, 1)), 150000);
    const lr_cloud *one = downsample(cloud, 0.3, 1, 1).cloud;
    for (int threads = 2; threads <= 7; threads += 5) {
        const lr_cloud *many = downsample(cloud, 0.3, 1, threads).cloud;
        ck_assert(many->count == one->count &&
                  !memcmp(many->xyz, one->xyz, one->count * one->stride));
    }
}

TEST(the_automatic_voxel_follows_the_extent_but_not_that_of_a_map)
{
    double sides[3];
    for (int i = 0; i < 3; i++) {
        const size_t count = i < 2 ? 20000 : 400000;
        const double half = i == 0 ? 0.1 : 100;
        sides[i] =
            downsample(cloud_from(random_points(1, count, vec3_of(half, half, 0)), count), 0, 1, 1)
                .result.scale;
    }
    ck_assert_double_eq_tol(sides[1] / sides[0], 1000, 1e-6);
    ck_assert_double_eq_tol(400000 * pow(sides[2] / 200, 2), 8, 1); /* points a voxel */
}

TEST(bad_voxel_arguments_are_named)
{
    lr_cloud *cloud = test_cloud();
    const lr_voxel_params params = {sizeof params, -0.5, 1, 1};
    FAILS(lr_voxel_downsample(cloud, &params, NULL, test_cloud(), NULL, NULL), LR_ERROR_ARGUMENT,
          "voxel_size must not be negative, got -0.5");
    FAILS(lr_voxel_downsample(cloud, NULL, NULL, NULL, NULL, NULL), LR_ERROR_ARGUMENT, "out must");
}
