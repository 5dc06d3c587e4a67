#include "segment/kmeans.h"

#include "support/allocations.h"
#include "support/awkward.h"

typedef struct partition {
    int32_t *labels;
    lr_kmeans_result result;
} partition;

static lr_kmeans_params settings_for(int32_t k, lr_kmeans_start start, int32_t restarts)
{
    lr_kmeans_params params;
    OK(lr_kmeans_params_init(&params, sizeof params));
    params.k = k, params.start = start, params.restarts = restarts;
    return params;
}

static partition divide(const lr_cloud *cloud, lr_kmeans_params params)
{
    partition found = {TEST_ARRAY(int32_t, cloud->count + 1), {.size = sizeof found.result}};
    OK(lr_kmeans(cloud, &params, NULL, found.labels, &found.result));
    return found;
}

static double squared_gap(vec3 a, vec3 b)
{
    return vec3_dot(vec3_sub(a, b), vec3_sub(a, b));
}

static double inertia_of(const lr_cloud *cloud, const int32_t *labels, size_t k, vec3 *centres)
{
    OK(lr_describe_clusters(cloud, labels, k, NULL, centres->at, NULL));
    double sum = 0;
    for (size_t i = 0; i < cloud->count; i++)
        sum += labels[i] < 0 ? 0 : squared_gap(cloud_point(cloud, i), centres[labels[i]]);
    return sum;
}

REPEATED_TEST(each_point_ends_nearest_to_the_mean_of_its_own_cluster, 8)
{
    const lr_cloud *cloud = awkward_cloud(run / 2, 600);
    const partition found = divide(cloud, settings_for(7, run % 2, 1));
    ck_assert(found.result.converged && found.result.clusters == 7);
    vec3 centres[7];
    const double inertia = inertia_of(cloud, found.labels, 7, centres);
    ck_assert_double_eq_tol(found.result.inertia, inertia, 1e-7 * inertia);
    int32_t newest = -1;
    int64_t ignored = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        const int32_t label = found.labels[i];
        EXPECT((label >= 0) == cloud_can_use(cloud, point) && label <= newest + 1, "label %zu", i);
        newest = MAX(newest, label);
        ignored += label < 0;
        for (int other = 0; other < 7 && label >= 0; other++)
            EXPECT(squared_gap(point, centres[label]) <= squared_gap(point, centres[other]) + 1e-7,
                   "point %zu is nearer to cluster %d", i, other);
    }
    ck_assert_int_eq(found.result.ignored, ignored);
}

REPEATED_TEST(restarts_find_the_best_of_all_partitions, 4)
{
    enum { POINTS = 8, PARTITIONS = 6561 };
    const lr_cloud *cloud = cloud_from(random_points(run, POINTS, vec3_of(3, 2, 1)), POINTS);
    double least = INFINITY;
    for (int code = 0; code < PARTITIONS; code++) {
        int32_t labels[POINTS];
        for (int i = 0, left = code; i < POINTS; i++, left /= 3)
            labels[i] = left % 3;
        vec3 centres[3];
        least = fmin(least, inertia_of(cloud, labels, 3, centres));
    }
    ck_assert_double_eq_tol(divide(cloud, settings_for(3, run % 2, 99)).result.inertia, least,
                            1e-12);
}

TEST(centres_that_start_far_from_all_points_get_points)
{
    vec3 *points = random_points(1, 200, vec3_of(1, 1, 1));
    points[0] = vec3_of(1000, 1000, 1000);
    const partition found =
        divide(cloud_from(points, 200), settings_for(10, LR_KMEANS_START_BOX, 0));
    ck_assert_int_eq(found.result.clusters, 10);
}

REPEATED_TEST(few_distinct_points_are_a_cluster_each, 2)
{
    const vec3 a = {{0.1, 0.7, 3}}, b = {{5.3, 0, 1}}, points[] = {a, a, b, a, b, b, a};
    const partition found = divide(cloud_from(points, 7), settings_for(5, run, 0));
    ck_assert(found.result.clusters == 2 && found.result.converged);
    for (int i = 0; i < 7; i++)
        ck_assert_int_eq(found.labels[i], points_equal(points[i], b));
    ck_assert_int_eq(divide(test_cloud(), settings_for(5, run, 0)).result.clusters, 0);
}

TEST(the_cap_on_iterations_is_not_convergence)
{
    lr_kmeans_params params = settings_for(9, LR_KMEANS_START_PLUS_PLUS, 0);
    params.max_iterations = 2;
    const partition found = divide(awkward_cloud(AWKWARD_UNIFORM, 500), params);
    ck_assert(!found.result.converged && found.result.iterations == 2);
}

TEST(the_seed_alone_decides_the_partition)
{
    const lr_cloud *cloud = awkward_cloud(AWKWARD_UNIFORM, 5000);
    lr_kmeans_params params = settings_for(40, LR_KMEANS_START_PLUS_PLUS, 0);
    params.max_iterations = 5;
    const partition one = divide(cloud, params);
    params.threads = 3;
    ck_assert_mem_eq(divide(cloud, params).labels, one.labels, 5000 * sizeof(int32_t));
    params.seed++;
    ck_assert(divide(cloud, params).result.inertia != one.result.inertia);
}

TEST(kmeans_reports_each_lack_of_memory)
{
    const lr_cloud *cloud = awkward_cloud(AWKWARD_UNIFORM, 50);
    int32_t labels[50];
    long failures = 0;
    for (lr_status status = LR_ERROR_MEMORY; status != LR_OK; failures++) {
        fail_allocation_after(failures);
        status = lr_kmeans(cloud, NULL, NULL, labels, NULL);
        fail_allocation_after(-1);
        EXPECT(status == LR_OK || status == LR_ERROR_MEMORY, "%s", lr_last_error());
    }
    ck_assert_int_eq(failures, 6);
}

static int32_t refuse(void *user, const char *stage, double done)
{
    (void)user, (void)done;
    return strcmp(stage, "k-means") == 0;
}

TEST(bad_kmeans_arguments_are_named)
{
    const lr_cloud *cloud = awkward_cloud(0, 10);
    int32_t labels[10];
    const lr_kmeans_params bad[] = {settings_for(0, 0, 0), settings_for(INT32_MAX, 0, 0),
                                    settings_for(3, 2, 0), settings_for(3, 0, -1)};
    const char *names[] = {"k must", "k must", "start", "restarts"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        FAILS(lr_kmeans(cloud, &bad[i], NULL, labels, NULL), LR_ERROR_ARGUMENT, names[i]);
    FAILS(lr_kmeans(cloud, NULL, NULL, NULL, NULL), LR_ERROR_ARGUMENT, "labels");
    const lr_progress progress = {refuse, NULL};
    ck_assert_int_eq(lr_kmeans(cloud, NULL, &progress, labels, NULL), LR_ERROR_CANCELLED);
}
