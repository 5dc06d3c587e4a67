#include "math/linalg.h"
#include "support/clouds.h"

typedef struct shapes {
    float (*normals)[3], *curvatures, (*covariances)[9];
} shapes;

static shapes shapes_of(const lr_cloud *cloud, int neighbors, int threads)
{
    const lr_surface_params params = {sizeof params, neighbors, threads};
    const shapes out = {test_memory(cloud->count, sizeof(float[3])),
                        TEST_ARRAY(float, cloud->count),
                        test_memory(cloud->count, sizeof(float[9]))};
    OK(lr_estimate_normals(cloud, &params, NULL, *out.normals, out.curvatures));
    OK(lr_estimate_covariances(cloud, &params, NULL, *out.covariances));
    return out;
}

static vec3 normal_of(const shapes *out, size_t i)
{
    return vec3_of(out->normals[i][0], out->normals[i][1], out->normals[i][2]);
}

static mat6 brute_force_covariance(const lr_cloud *cloud, size_t centre, size_t k)
{
    mat6 covariance = {0};
    vec6 mean = {0};
    double reached = -1;
    for (size_t rank = 0; rank < k; rank++) {
        vec3 nearest = vec3_of(INFINITY, 0, 0);
        for (size_t i = 0; i < cloud->count; i++) {
            const vec3 offset = vec3_sub(cloud_point(cloud, i), cloud_point(cloud, centre));
            if (vec3_dot(offset, offset) > reached &&
                vec3_dot(offset, offset) < vec3_dot(nearest, nearest))
                nearest = offset;
        }
        reached = vec3_dot(nearest, nearest);
        mat6_add_outer(&covariance, &(vec6){{nearest.x, nearest.y, nearest.z}}, 1.0 / (double)k);
        for (int axis = 0; axis < 3; axis++)
            mean.at[axis] += nearest.at[axis] / (double)k;
    }
    mat6_add_outer(&covariance, &mean, -1);
    return covariance;
}

/* A volume, a rough plane, and a rough line, whose two small eigenvalues are close together. */
REPEATED_TEST(surfaces_match_brute_force_and_lapack, 12)
{
    const vec3 half = (vec3[]){{{5, 5, 5}}, {{5, 5, 0.02}}, {{50, 0.02, 0.004}}}[run % 3];
    const int k = (int[]){3, 10, 40, 256}[run / 3];
    const size_t count = k == 256 ? 100 : 601;
    const rigid tilt = pose_of(vec3_of(1, 2, 3), vec3_of(0.3, -0.8, 0.5));
    const lr_cloud *cloud = float_cloud_from(
        points_of(moved_points(cloud_from(random_points((uint64_t)run, count, half), count), &tilt),
                  0),
        count);
    const shapes out = shapes_of(cloud, k, 1);
    for (size_t i = 0; i < count; i += 5) {
        const mat6 expected = brute_force_covariance(cloud, i, MIN((size_t)k, count));
        vec6 values;
        mat6 vectors;
        ck_assert(eigen_semidefinite(3, &expected, &values, &vectors));
        const double sum = values.at[0] + values.at[1] + values.at[2], rounding = 3e-6 * sum;
        for (int j = 0; j < 9; j++)
            EXPECT(fabs(out.covariances[i][j] - expected.at[j / 3][j % 3]) < rounding,
                   "covariance %zu", i);
        EXPECT(fabs(out.curvatures[i] * sum - values.at[0]) < rounding, "curvature %zu", i);
        const vec3 normal = normal_of(&out, i);
        const double sine = vec3_norm(
            vec3_cross(normal, vec3_of(vectors.at[0][0], vectors.at[0][1], vectors.at[0][2])));
        EXPECT(sine < rounding / (values.at[1] - values.at[0]), "normal %zu is off by %g", i, sine);
        EXPECT(fabs(vec3_norm(normal) - 1) < 1e-6 && vec3_dot(normal, cloud_point(cloud, i)) <= 0,
               "normal %zu is no unit vector towards the sensor", i);
    }
}

TEST(surfaces_at_utm_coordinates_are_those_at_the_origin)
{
    const lr_cloud *near = cloud_from(random_points(1, 2000, vec3_of(5, 5, 0.05)), 2000);
    const rigid move = pose_of(UTM_PLACE, vec3_of(0, 0, 0));
    const shapes here = shapes_of(near, 10, 1), there = shapes_of(moved_points(near, &move), 10, 1);
    for (size_t i = 0; i < 2000; i++) {
        EXPECT(vec3_norm(vec3_cross(normal_of(&here, i), normal_of(&there, i))) < 1e-4,
               "normal %zu", i);
        for (int j = 0; j < 9; j++)
            EXPECT(fabsf(here.covariances[i][j] - there.covariances[i][j]) < 1e-6F,
                   "covariance %zu", i);
    }
}

TEST(normals_line_up_with_an_input_that_has_gaps_strays_and_piles)
{
    vec3 *points = random_points(1, 3000, vec3_of(5, 5, 0));
    for (int i = 0; i < 3000; i++)
        points[i] = i % 3 == 0   ? vec3_of(0, 0, 0)
                    : i % 3 == 1 ? vec3_of(40, 40, 40)
                                 : vec3_add(points[i], vec3_of(0, 0, -2));
    points[3].x = NAN;
    points[4] = vec3_of(1e17, -1e17, 1e17);
    const shapes out = shapes_of(cloud_from(points, 3000), 10, 1);
    for (size_t i = 0; i < 3000; i++) {
        if (i % 3 == 0)
            EXPECT(isnan(out.normals[i][0]) && isnan(out.curvatures[i]) &&
                       isnan(out.covariances[i][8]),
                   "point %zu", i);
        else
            EXPECT(fabs((i % 3 == 1 ? vec3_norm(normal_of(&out, i)) : out.normals[i][2]) - 1) <
                       1e-6,
                   "point %zu", i);
    }
}

/* With few they are all listed in one walk, and with many they take a second. */
REPEATED_TEST(all_points_that_tie_with_the_last_neighbour_count, 2)
{
    const size_t pile = run ? 1500 : 20, count = 2 * pile + 1;
    vec3 *points = TEST_ARRAY(vec3, count);
    for (size_t i = 0; i < count; i++)
        points[i] = vec3_of(i > 0 && i % 2 == 0, (double)(i % 2), 5);
    const float *covariance = shapes_of(cloud_from(points, count), 10, 1).covariances[0];
    const double share = (double)pile / (double)count;
    ck_assert_double_eq_tol(covariance[0], share * (1 - share), 1e-6);
    ck_assert_double_eq_tol(covariance[1], -share * share, 1e-6);
}

TEST(surfaces_have_the_same_bits_at_any_thread_count)
{
    const lr_cloud *cloud = cloud_from(random_points(1, 5000, vec3_of(5, 5, 0.1)), 5000);
    const shapes one = shapes_of(cloud, 10, 1);
    for (int threads = 2; threads <= 7; threads += 5) {
        const shapes many = shapes_of(cloud, 10, threads);
        for (size_t i = 0; i < 5000; i++)
            EXPECT(points_equal(normal_of(&one, i), normal_of(&many, i)), "normal %zu", i);
    }
}

TEST(too_few_points_for_a_surface_is_an_error)
{
    float normals[6];
    const lr_cloud *two = cloud_from(random_points(1, 2, vec3_of(1, 1, 1)), 2);
    FAILS(lr_estimate_normals(two, NULL, NULL, normals, NULL), LR_ERROR_ARGUMENT, "has 2 of 2");
    FAILS(lr_estimate_normals(test_cloud(), NULL, NULL, normals, NULL), LR_ERROR_ARGUMENT, "has 0");
    FAILS(lr_estimate_normals(two, &(lr_surface_params){sizeof(lr_surface_params), 2, 1}, NULL,
                              normals, NULL),
          LR_ERROR_ARGUMENT, "neighbors must be from 3 to 256, got 2");
}
