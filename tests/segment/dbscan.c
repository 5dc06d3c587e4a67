#include "segment/dbscan.h"

#include "support/allocations.h"
#include "support/awkward.h"

typedef struct clustering {
    int32_t *labels;
    uint8_t *core;
    lr_dbscan_result result;
} clustering;

static clustering blank(size_t points)
{
    return (clustering){TEST_ARRAY(int32_t, points),
                        TEST_ARRAY(uint8_t, points),
                        {.size = sizeof(lr_dbscan_result)}};
}

static clustering cluster(const lr_cloud *cloud, double eps, int min_points, int threads)
{
    const lr_dbscan_params params = {sizeof params, eps, min_points, threads};
    clustering out = blank(cloud->count);
    OK(lr_dbscan(cloud, &params, NULL, out.labels, out.core, &out.result));
    return out;
}

static void grow_cluster(const lr_cloud *cloud, double eps, size_t seed, clustering *out)
{
    size_t *queue = TEST_ARRAY(size_t, cloud->count), queued = 1;
    double *squared = TEST_ARRAY(double, cloud->count);
    queue[0] = seed;
    out->labels[seed] = (int32_t)out->result.clusters++;
    for (size_t next = 0; next < queued; next++) {
        squared_distances(cloud, queue[next], squared);
        for (size_t i = 0; i < cloud->count; i++) {
            if (out->core[i] && out->labels[i] < 0 && squared[i] <= eps * eps) {
                out->labels[i] = out->labels[seed];
                queue[queued++] = i;
            }
        }
    }
}

static clustering brute_force(const lr_cloud *cloud, double eps, int min_points)
{
    clustering out = blank(cloud->count);
    const int *counts = neighbor_counts(cloud, eps);
    for (size_t i = 0; i < cloud->count; i++) {
        out.core[i] = counts[i] >= min_points;
        out.labels[i] = -1;
    }
    for (size_t i = 0; i < cloud->count; i++)
        if (out.core[i] && out.labels[i] < 0)
            grow_cluster(cloud, eps, i, &out);

    double *squared = TEST_ARRAY(double, cloud->count);
    for (size_t i = 0; i < cloud->count; i++) {
        squared_distances(cloud, i, squared);
        double least = nextafter(eps * eps, INFINITY);
        for (size_t j = 0; !out.core[i] && j < cloud->count; j++) {
            if (out.core[j] && squared[j] < least) {
                least = squared[j];
                out.labels[i] = out.labels[j];
            }
        }
        out.result.points += out.labels[i] >= 0;
        out.result.ignored += counts[i] == 0;
        out.result.noise += out.labels[i] < 0 && counts[i] > 0;
    }
    return out;
}

static void expect_same(const clustering *ours, const clustering *expected, size_t points)
{
    for (size_t i = 0; i < points; i++)
        EXPECT(ours->core[i] == expected->core[i] && ours->labels[i] == expected->labels[i],
               "point %zu has label %d and core %d, not %d and %d", i, ours->labels[i],
               ours->core[i], expected->labels[i], expected->core[i]);
    ck_assert_int_eq(ours->result.clusters, expected->result.clusters);
    ck_assert_int_eq(ours->result.points, expected->result.points);
    ck_assert_int_eq(ours->result.noise, expected->result.noise);
    ck_assert_int_eq(ours->result.ignored, expected->result.ignored);
}

static int64_t check_by_brute_force(const lr_cloud *cloud, double eps, int min_points)
{
    const clustering ours = cluster(cloud, eps, min_points, 1);
    const clustering expected = brute_force(cloud, eps, min_points);
    expect_same(&ours, &expected, cloud->count);
    return ours.result.clusters;
}

REPEATED_TEST(dbscan_matches_brute_force, 6 * AWKWARD_KINDS)
{
    static const double EPS[] = {1, 1, 1, 0.3, 2, 0.75};
    static const int MIN_POINTS[] = {1, 4, 7, 5, 30, 2};
    const int setting = run / AWKWARD_KINDS;
    check_by_brute_force(awkward_cloud(run, 1200), EPS[setting], MIN_POINTS[setting]);
}

DATA_TEST(dbscan_matches_brute_force_on_part_of_a_scan)
{
    const vec3 *points = points_of(real_scan("kitti/00/000000.bin"), 0);
    ck_assert_int_gt(check_by_brute_force(float_cloud_from(points + 8000, 4000), 0.5, 10), 10);
}

/* In every direction and from every place in a block, so that no neighbouring cube is missed. */
TEST(two_points_are_joined_up_to_eps_and_no_further)
{
    enum { PAIRS = 20000, A_ROW = 150 };
    random_stream random = random_start(1, 0);
    vec3 *points = TEST_ARRAY(vec3, 2 * (size_t)PAIRS);
    for (size_t i = 0; i < PAIRS; i++) {
        const size_t row = i / A_ROW;
        const vec3 home = vec3_of(8 * (double)(i % A_ROW), 8 * (double)row, 0);
        const vec3 way = random_point(&random, vec3_of(1, 1, 1));
        const double length = i % 2 ? 1 + 1e-9 : 1 - 1e-9;
        points[2 * i] = vec3_add(home, random_point(&random, vec3_of(2, 2, 2)));
        points[2 * i + 1] = vec3_add(points[2 * i], vec3_scale(way, length / vec3_norm(way)));
    }
    const lr_cloud *cloud = cloud_from(points, 2 * (size_t)PAIRS);
    const clustering joined = cluster(cloud, 1, 1, 1), counted = cluster(cloud, 1, 2, 1);
    for (size_t i = 0; i < PAIRS; i++) {
        EXPECT((joined.labels[2 * i] == joined.labels[2 * i + 1]) == !(i % 2), "pair %zu", i);
        EXPECT(counted.core[2 * i] + counted.core[2 * i + 1] == (i % 2 ? 0 : 2), "pair %zu", i);
    }
}

/* Two slabs that face each other across `gap`, turned so that their boxes come closer. */
static vec3 *facing_slabs(size_t count, double gap, double thickness, double angle)
{
    vec3 *points = random_points(count, count, vec3_of(thickness / 2, 0.25, 0.25));
    const rigid turn = pose_of(vec3_of(3, 4, 5), vec3_of(0, angle, angle));
    for (size_t i = 0; i < count; i++) {
        points[i].x += i % 2 ? gap + thickness : 0;
        points[i] = rigid_apply(&turn, points[i]);
    }
    return points;
}

REPEATED_TEST(dense_slabs_just_out_of_reach_stay_apart, 4)
{
    enum { POINTS = 60000 };
    const vec3 *points = facing_slabs(POINTS, 1.0001, run % 2 ? 0.5 : 0, run < 2 ? 0 : 0.5);
    const clustering found = cluster(cloud_from(points, POINTS), 1, 10, 1);
    for (int i = 0; i < POINTS; i++)
        EXPECT(found.labels[i] == i % 2, "point %d has label %d", i, found.labels[i]);
}

REPEATED_TEST(one_pair_within_reach_joins_dense_slabs, 8)
{
    enum { POINTS = 20000 };
    const double angle = 0.2 * run;
    vec3 *points = facing_slabs(POINTS, 1.0001, 0, angle);
    const mat3 turn = so3_exp(vec3_of(0, angle, angle));
    const size_t chosen = 1000 + 400 * (size_t)run;
    points[chosen + 1] = vec3_add(points[chosen], mat3_apply(&turn, vec3_of(1 - 1e-9, 0, 0)));
    ck_assert_int_eq(cluster(cloud_from(points, POINTS), 1, 10, 1).result.clusters, 1);
}

/* The box of any piece of the shell reaches the whole ball. */
REPEATED_TEST(a_dense_ball_stays_apart_from_a_shell_just_out_of_reach, 2)
{
    enum { POINTS = 40000 };
    const double radius = run ? 0.01 : 1e-6;
    vec3 *points = random_points(4, POINTS, vec3_of(1, 1, 1));
    for (int i = 0; i < POINTS; i++)
        points[i] = vec3_scale(points[i], (radius + (i % 2 ? 0 : 1.0001)) / vec3_norm(points[i]));
    const clustering found = cluster(cloud_from(points, POINTS), 1, 10, 1);
    for (int i = 0; i < POINTS; i++)
        EXPECT(found.labels[i] == i % 2, "point %d has label %d", i, found.labels[i]);
}

TEST(piles_of_equal_points_are_clusters)
{
    enum { POINTS = 200000 };
    vec3 *points = TEST_ARRAY(vec3, POINTS);
    for (int piles = 1; piles <= 2; piles++) {
        for (int i = 0; i < POINTS; i++)
            points[i] = vec3_of(1 + 1.000001 * (i % piles), 2, 3);
        const clustering found = cluster(cloud_from(points, POINTS), 1, 10, 1);
        ck_assert_int_eq(found.result.clusters, piles);
        ck_assert_int_eq(found.result.points, POINTS);
    }
}

TEST(a_cloud_of_too_few_points_is_all_noise)
{
    const vec3 *points = random_points(1, 9, vec3_of(0.1, 0.1, 0.1));
    for (size_t count = 0; count <= 9; count += 3)
        ck_assert_int_eq(check_by_brute_force(cloud_from(points, count), 1, 10), 0);
}

TEST(the_automatic_eps_follows_the_scale_and_is_reported)
{
    const lr_cloud *cloud = awkward_cloud(AWKWARD_CLUMPS, 1000);
    vec3 *points = points_of(cloud, 0);
    for (size_t i = 0; i < cloud->count; i++)
        points[i] = vec3_scale(points[i], 0.01);
    const clustering large = cluster(cloud, 0, 5, 1);
    const clustering small = cluster(cloud_from(points, cloud->count), 0, 5, 1);
    ck_assert_double_eq_tol(small.result.eps, 0.01 * large.result.eps, 1e-12);
    const clustering expected = brute_force(cloud, large.result.eps, 5);
    expect_same(&large, &expected, cloud->count);
}

TEST(clusters_are_the_same_at_any_thread_count)
{
    const lr_cloud *cloud = cloud_from(random_points(2, 30000, vec3_of(40, 40, 2)), 30000);
    const clustering one = cluster(cloud, 1, 6, 1), three = cluster(cloud, 1, 6, 3);
    ck_assert_int_gt(one.result.clusters, 100);
    expect_same(&three, &one, cloud->count);
}

TEST(reused_dbscan_work_forgets_the_last_cloud_and_allocates_nothing)
{
    const lr_cloud *first = awkward_cloud(AWKWARD_UNIFORM, 2000);
    const lr_cloud *second = awkward_cloud(AWKWARD_UTM, 1500);
    const clustering expected = cluster(second, 1, 10, 1);
    clustering ours = blank(first->count);
    lr_dbscan_params settings;
    OK(dbscan_import(NULL, &settings));
    pool workers;
    OK(pool_start(&workers, 1, NULL));
    dbscan_work work = {0};
    OK(dbscan_run(&work, first, &settings, &workers, ours.labels, &ours.result));
    const long before = allocations_so_far();
    OK(dbscan_run(&work, second, &settings, &workers, ours.labels, &ours.result));
    EXPECT(allocations_so_far() == before, "the second run allocated");
    ours.core = work.core.at;
    expect_same(&ours, &expected, second->count);
    dbscan_release(&work);
    pool_stop(&workers);
}

TEST(dbscan_reports_each_lack_of_memory)
{
    const lr_cloud *cloud = cloud_from(random_points(3, 2000, vec3_of(99, 99, 99)), 2000);
    int32_t *labels = TEST_ARRAY(int32_t, cloud->count);
    long failures = 0;
    for (lr_status status = LR_ERROR_MEMORY; status != LR_OK; failures++) {
        fail_allocation_after(failures);
        status = lr_dbscan(cloud, NULL, NULL, labels, NULL, NULL);
        fail_allocation_after(-1);
        EXPECT(status == LR_OK || status == LR_ERROR_MEMORY, "%s", lr_last_error());
    }
    ck_assert_int_gt(failures, 10);
}

static int32_t cancel(void *user, const char *stage, double done)
{
    (void)user, (void)stage, (void)done;
    return 1;
}

TEST(bad_dbscan_arguments_are_named)
{
    const lr_cloud *cloud = awkward_cloud(0, 10);
    int32_t labels[10];
    lr_dbscan_params params = {sizeof params, .eps = -1, .min_points = 1};
    FAILS(lr_dbscan(cloud, &params, NULL, labels, NULL, NULL), LR_ERROR_ARGUMENT, "eps");
    params = (lr_dbscan_params){sizeof params, .eps = 1, .min_points = 0};
    FAILS(lr_dbscan(cloud, &params, NULL, labels, NULL, NULL), LR_ERROR_ARGUMENT, "min_points");
    FAILS(lr_dbscan(cloud, NULL, NULL, NULL, NULL, NULL), LR_ERROR_ARGUMENT, "labels");
    lr_dbscan_result unsized = {0};
    FAILS(lr_dbscan(cloud, NULL, NULL, labels, NULL, &unsized), LR_ERROR_ARGUMENT, "size");
    const lr_progress progress = {cancel, NULL};
    ck_assert_int_eq(lr_dbscan(cloud, NULL, &progress, labels, NULL, NULL), LR_ERROR_CANCELLED);
}
