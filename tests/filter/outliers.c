#include "math/select.h"
#include "support/allocations.h"
#include "support/awkward.h"

typedef struct verdicts {
    uint8_t *outliers;
    lr_filter_result result;
} verdicts;

static verdicts blank(size_t points)
{
    return (verdicts){TEST_ARRAY(uint8_t, points), {.size = sizeof(lr_filter_result)}};
}

static verdicts by_statistics(const lr_cloud *cloud, int k, double alpha, int threads)
{
    const lr_statistical_params params = {sizeof params, k, threads, alpha};
    verdicts out = blank(cloud->count);
    OK(lr_statistical_outliers(cloud, &params, NULL, out.outliers, &out.result));
    return out;
}

static verdicts by_radius(const lr_cloud *cloud, double radius, int min_neighbors, int threads)
{
    const lr_radius_outlier_params params = {sizeof params, radius, min_neighbors, threads};
    verdicts out = blank(cloud->count);
    OK(lr_radius_outliers(cloud, &params, NULL, out.outliers, &out.result));
    return out;
}

/* Infinity for an ignored point. */
static double *brute_force_means(const lr_cloud *cloud, size_t k)
{
    double *means = TEST_ARRAY(double, cloud->count), *squared = TEST_ARRAY(double, cloud->count);
    for (size_t i = 0; i < cloud->count; i++) {
        squared_distances(cloud, i, squared);
        const double farthest = value_of_rank(squared, cloud->count, k);
        size_t ties = k + 1;
        for (size_t j = 0; j < cloud->count; j++) {
            means[i] += squared[j] < farthest ? sqrt(squared[j]) : 0;
            ties -= squared[j] < farthest;
        }
        means[i] = (means[i] + (double)ties * sqrt(farthest)) / (double)k;
    }
    return means;
}

static void check_statistics(const lr_cloud *cloud, int k, double alpha, const verdicts *found)
{
    const double *means = brute_force_means(cloud, (size_t)k);
    double count = 0, sum = 0, squares = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        if (isfinite(means[i])) {
            count++;
            sum += means[i];
            squares += means[i] * means[i];
        }
    }
    const double threshold =
        sum / count + alpha * sqrt((squares - sum * sum / count) / (count - 1));
    const double rounding = 2e-6 * threshold;
    ck_assert_double_eq_tol(found->result.scale, threshold, rounding);
    int64_t kept = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        EXPECT(found->outliers[i] == (means[i] > threshold) ||
                   fabs(means[i] - threshold) < rounding,
               "point %zu has a mean of %g, against %g", i, means[i], threshold);
        kept += !found->outliers[i];
    }
    ck_assert_int_eq(found->result.points, kept);
    ck_assert_int_eq(found->result.ignored, cloud->count - (size_t)count);
}

/* All kinds but the last: the tree's floats cannot resolve clumps that lie 1e17 m apart. */
REPEATED_TEST(statistical_outliers_match_brute_force, 4 * AWKWARD_FAR_AWAY)
{
    static const int K[] = {1, 17, 50, 300};
    static const double ALPHA[] = {2, -0.5, 1, 0};
    const int setting = run / AWKWARD_FAR_AWAY, kind = run % AWKWARD_FAR_AWAY;
    const lr_cloud *cloud = awkward_cloud(setting * AWKWARD_KINDS + kind, 700 + (size_t)run);
    const verdicts found = by_statistics(cloud, K[setting], ALPHA[setting], 1);
    check_statistics(cloud, K[setting], ALPHA[setting], &found);
}

TEST(a_distant_stray_is_the_only_statistical_outlier)
{
    vec3 *points = random_points(1, 500, vec3_of(5, 5, 5));
    points[7].x = 1e9;
    const verdicts found = by_statistics(cloud_from(points, 500), 50, 1, 1);
    ck_assert(found.outliers[7] && found.result.points == 499);
}

TEST(a_cloud_smaller_than_k_uses_all_its_points)
{
    const vec3 *points = random_points(2, 20, vec3_of(5, 5, 5));
    const lr_cloud *cloud = cloud_from(points, 20);
    const verdicts found = by_statistics(cloud, 50, 1, 1);
    check_statistics(cloud, 19, 1, &found);
    for (size_t count = 0; count <= 2; count++)
        ck_assert_int_eq(by_statistics(cloud_from(points, count), 50, 1, 1).result.points, count);
}

REPEATED_TEST(radius_outliers_match_brute_force, 2 * AWKWARD_KINDS)
{
    const lr_cloud *cloud = awkward_cloud(run, 1000);
    const verdicts first = by_radius(cloud, run < AWKWARD_KINDS ? 1 : 0, 0, 1);
    const int *counts = neighbor_counts(cloud, first.result.scale);
    for (int least = 0; least < 2000; least = 3 * least + 1) {
        const verdicts found = by_radius(cloud, first.result.scale, least, 1);
        int64_t kept = 0, ignored = 0;
        for (size_t i = 0; i < cloud->count; i++) {
            EXPECT(found.outliers[i] == (counts[i] <= least), "point %zu has %d of %d neighbours",
                   i, counts[i] - 1, least);
            kept += counts[i] > least;
            ignored += counts[i] == 0;
        }
        ck_assert(found.result.points == kept && found.result.ignored == ignored);
    }
}

TEST(equal_points_are_no_outliers)
{
    enum { POINTS = 100000 };
    vec3 *points = TEST_ARRAY(vec3, POINTS);
    for (int i = 0; i < POINTS; i++)
        points[i] = vec3_of(1, 2, 3);
    const lr_cloud *cloud = cloud_from(points, POINTS);
    ck_assert_int_eq(by_statistics(cloud, 50, 1, 1).result.points, POINTS);
    ck_assert_int_eq(by_radius(cloud, 0, 5, 1).result.points, POINTS);
}

TEST(outliers_are_the_same_at_any_thread_count)
{
    const lr_cloud *cloud = cloud_from(random_points(3, 20000, vec3_of(40, 40, 2)), 20000);
    const verdicts one[] = {by_statistics(cloud, 20, 1, 1), by_radius(cloud, 1, 3, 1)};
    const verdicts three[] = {by_statistics(cloud, 20, 1, 3), by_radius(cloud, 1, 3, 3)};
    for (size_t i = 0; i < COUNT_OF(one); i++) {
        ck_assert_mem_eq(one[i].outliers, three[i].outliers, cloud->count);
        ck_assert(one[i].result.scale == three[i].result.scale);
    }
}

REPEATED_TEST(outlier_filters_report_each_lack_of_memory, 2)
{
    const lr_cloud *cloud = awkward_cloud(0, 500);
    uint8_t outliers[500];
    long failures = 0;
    for (lr_status status = LR_ERROR_MEMORY; status != LR_OK; failures++) {
        fail_allocation_after(failures);
        status = run ? lr_radius_outliers(cloud, NULL, NULL, outliers, NULL)
                     : lr_statistical_outliers(cloud, NULL, NULL, outliers, NULL);
        fail_allocation_after(-1);
        EXPECT(status == LR_OK || status == LR_ERROR_MEMORY, "%s", lr_last_error());
    }
    ck_assert_int_gt(failures, 4);
}

TEST(bad_outlier_arguments_are_named)
{
    const lr_cloud *cloud = awkward_cloud(0, 10);
    uint8_t out[10];
    lr_statistical_params spread = {sizeof spread, .k = 0};
    FAILS(lr_statistical_outliers(cloud, &spread, NULL, out, NULL), LR_ERROR_ARGUMENT, "k must");
    spread = (lr_statistical_params){sizeof spread, .k = 1, .alpha = NAN};
    FAILS(lr_statistical_outliers(cloud, &spread, NULL, out, NULL), LR_ERROR_ARGUMENT, "alpha");
    FAILS(lr_statistical_outliers(cloud, NULL, NULL, NULL, NULL), LR_ERROR_ARGUMENT, "outliers");

    lr_radius_outlier_params ball = {sizeof ball, .radius = INFINITY};
    FAILS(lr_radius_outliers(cloud, &ball, NULL, out, NULL), LR_ERROR_ARGUMENT, "radius");
    ball = (lr_radius_outlier_params){sizeof ball, .min_neighbors = -1};
    FAILS(lr_radius_outliers(cloud, &ball, NULL, out, NULL), LR_ERROR_ARGUMENT, "min_neighbors");
    FAILS(lr_radius_outliers(NULL, NULL, NULL, out, NULL), LR_ERROR_ARGUMENT, "cloud");
}
