#include "search/kdtree.h"
#include "search/split.h"
#include "support/allocations.h"
#include "support/clouds.h"

#include <stdlib.h>

#if WITH_LIBKDTREE
enum { BACKENDS = 2 };
#else
enum { BACKENDS = 1 };
#endif
enum { QUERIES = 24, SHAPES = 6 };

static lr_kdtree *tree_of(const lr_cloud *cloud, lr_backend backend, int threads)
{
    const lr_kdtree_params params = {sizeof params, backend, threads};
    lr_kdtree *tree;
    OK(lr_kdtree_create(cloud, &params, NULL, &tree));
    return tree;
}

/* Volume, plane, line, a lattice full of ties and repeats, strays and NaN, far from the origin. */
static vec3 *shaped_points(int shape, uint64_t seed, size_t count)
{
    vec3 *points = random_points(
        seed, count, vec3_of(10, shape == 2 ? 0 : 10, shape == 1 || shape == 2 ? 0 : 3));
    for (size_t i = 0; i < count; i++) {
        if (shape == 3)
            points[i] = vec3_of(round(points[i].x), round(points[i].y), 0);
        if (shape == 4 && i % 50 == 7)
            points[i].at[i % 3] = i % 100 == 7 ? 1e9 : NAN;
        if (shape == 5)
            points[i] = vec3_add(points[i], UTM_PLACE);
    }
    return points;
}

static int compare(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* The distances within `limit`, rising. */
static size_t brute_force(const lr_cloud *cloud, vec3 query, double limit, double *distances)
{
    size_t count = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const double distance = vec3_norm(vec3_sub(cloud_point(cloud, i), query));
        if (distance <= limit)
            distances[count++] = distance;
    }
    qsort(distances, count, sizeof *distances, compare);
    return count;
}

static void expect_list(const lr_cloud *cloud, vec3 query, const double *expected, size_t count,
                        const int64_t *indices, const double *distances)
{
    for (size_t i = 0; i < count; i++) {
        const double tolerance = 3e-6 + 3e-7 * expected[i];
        EXPECT(fabs(distances[i] - expected[i]) < tolerance, "rank %zu: %g for %g", i, distances[i],
               expected[i]);
        const double actual = vec3_norm(vec3_sub(cloud_point(cloud, (size_t)indices[i]), query));
        EXPECT(fabs(actual - expected[i]) < tolerance, "rank %zu has the wrong index", i);
        for (size_t j = 0; j < i; j++)
            EXPECT(indices[j] != indices[i], "a point is listed twice");
    }
}

static void expect_nearest(const lr_kdtree *tree, const lr_cloud *cloud, const lr_cloud *queries,
                           double limit)
{
    static const int KS[] = {1, 2, 10, 16, 17, 300};
    double *expected = TEST_ARRAY(double, cloud->count), distances[300];
    int64_t indices[300];
    lr_cloud *one = test_cloud();
    for (size_t q = 0; q < queries->count; q++) {
        const vec3 query = cloud_point(queries, q);
        const size_t within = brute_force(cloud, query, limit, expected);
        OK(lr_cloud_set_points(one, &query, LR_TYPE_FLOAT64, 1, 0));
        for (size_t i = 0; i < COUNT_OF(KS); i++) {
            const lr_nearest_params params = {sizeof params, KS[i], 1, limit};
            OK(lr_kdtree_nearest(tree, one, &params, NULL, indices, distances));
            expect_list(cloud, query, expected, MIN(within, (size_t)KS[i]), indices, distances);
            for (size_t j = within; j < (size_t)KS[i]; j++)
                EXPECT(indices[j] == -1 && distances[j] == INFINITY, "rank %zu should be empty", j);
        }
    }
}

REPEATED_TEST(nearest_points_match_brute_force, SHAPES *BACKENDS)
{
    static const size_t SIZES[] = {0, 1, 15, 16, 17, 257, 4111};
    const lr_cloud *queries = cloud_from(shaped_points(run % SHAPES, 99, QUERIES), QUERIES);
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        const lr_cloud *cloud = cloud_from(shaped_points(run % SHAPES, i, SIZES[i]), SIZES[i]);
        lr_kdtree *tree = tree_of(cloud, run / SHAPES, 1);
        expect_nearest(tree, cloud, queries, INFINITY);
        expect_nearest(tree, cloud, queries, 1);
        lr_kdtree_destroy(tree);
    }
}

REPEATED_TEST(points_within_a_radius_match_brute_force, SHAPES *BACKENDS)
{
    const lr_cloud *cloud = cloud_from(shaped_points(run % SHAPES, 1, 3000), 3000);
    const lr_cloud *queries = cloud_from(shaped_points(run % SHAPES, 2, QUERIES), QUERIES);
    lr_kdtree *tree = tree_of(cloud, run / SHAPES, 1);
    lr_neighbors *lists;
    OK(lr_neighbors_create(&lists));
    double *expected = TEST_ARRAY(double, 3000);
    for (int i = 0; i < 6; i++) {
        const lr_radius_params params = {sizeof params, i % 3, i < 3 ? INT32_MAX : 5, 1};
        OK(lr_kdtree_radius(tree, queries, &params, NULL, lists));
        const int64_t *offsets = lr_neighbors_offsets(lists);
        for (size_t q = 0; q < QUERIES; q++) {
            const vec3 query = cloud_point(queries, q);
            const size_t within = brute_force(cloud, query, params.radius, expected);
            const size_t count = MIN(within, (size_t)params.max_neighbors);
            EXPECT(offsets[q + 1] - offsets[q] == (int64_t)count, "query %zu", q);
            expect_list(cloud, query, expected, count, lr_neighbors_indices(lists) + offsets[q],
                        lr_neighbors_distances(lists) + offsets[q]);
        }
    }
    lr_neighbors_destroy(lists);
    lr_kdtree_destroy(tree);
}

typedef struct answers {
    int64_t *indices;
    double *distances;
} answers;

static answers ask(const lr_cloud *cloud, const lr_cloud *queries, lr_backend backend, int threads)
{
    const lr_nearest_params params = {sizeof params, 5, threads, INFINITY};
    const answers found = {TEST_ARRAY(int64_t, 5 * queries->count),
                           TEST_ARRAY(double, 5 * queries->count)};
    lr_kdtree *tree = tree_of(cloud, backend, threads);
    OK(lr_kdtree_nearest(tree, queries, &params, NULL, found.indices, found.distances));
    lr_kdtree_destroy(tree);
    return found;
}

/* Each query is near the last, as in a scan, so that it starts from that one's answer. */
REPEATED_TEST(queries_in_a_row_get_the_answers_that_they_get_alone, SHAPES)
{
    enum { COUNT = 300 };
    lr_kdtree *tree = tree_of(cloud_from(shaped_points(run, 1, 4111), 4111), LR_BACKEND_NATIVE, 1);
    vec3 *path = shaped_points(run, 2, COUNT);
    for (int i = 1; i < COUNT; i++)
        if (i % 10 < 7)
            path[i] = vec3_add(path[i - 1], vec3_of(i % 3 * 0.125, 0, 0));
    path[40].y = NAN;
    const lr_cloud *queries = cloud_from(path, COUNT);
    lr_cloud *one = test_cloud();
    for (int i = 0; i < 6; i++) {
        const lr_nearest_params params = {sizeof params, (int[]){1, 7, 16}[i / 2], 1,
                                          i % 2 ? 0.6 : INFINITY};
        int64_t together[COUNT * 16], alone[16];
        OK(lr_kdtree_nearest(tree, queries, &params, NULL, together, NULL));
        for (size_t q = 0; q < COUNT; q++) {
            OK(lr_cloud_set_points(one, &path[q], LR_TYPE_FLOAT64, 1, 0));
            OK(lr_kdtree_nearest(tree, one, &params, NULL, alone, NULL));
            EXPECT(!memcmp(together + q * params.k, alone, params.k * sizeof *alone), "query %zu",
                   q);
        }
    }
    lr_kdtree_destroy(tree);
}

/* Along some axis, no point of the first half lies beyond one of the second. */
static bool halves_lie_apart(const point_tree *index, leaf_range range)
{
    const size_t middle = range_half(range, true).first * GROUP;
    const size_t end = MIN((range.first + range.count) * GROUP, index->count);
    for (int axis = 0; axis < 3; axis++) {
        float most = -INFINITY, least = INFINITY;
        for (size_t i = range.first * GROUP; i < middle; i++)
            most = fmaxf(most, index->xyz[axis][i]);
        for (size_t i = middle; i < end; i++)
            least = fminf(least, index->xyz[axis][i]);
        if (most <= least)
            return true;
    }
    return false;
}

/* A bad split would leave the answers right, and only make them slow. */
REPEATED_TEST(every_split_parts_the_points, SHAPES)
{
    lr_kdtree *tree = tree_of(cloud_from(shaped_points(run, 1, 9001), 9001), LR_BACKEND_NATIVE, 2);
    leaf_range pending[32] = {{0, tree->native.leaves}};
    for (int count = 1; count > 0;) {
        const leaf_range range = pending[--count];
        if (range.count == 1)
            continue;
        EXPECT(halves_lie_apart(&tree->native, range), "%zu leaves from %zu", range.count,
               range.first);
        pending[count++] = range_half(range, false);
        pending[count++] = range_half(range, true);
    }
    lr_kdtree_destroy(tree);
}

TEST(ties_break_the_same_way_at_any_thread_count)
{
    const lr_cloud *cloud = cloud_from(shaped_points(3, 1, 70000), 70000);
    const lr_cloud *queries = cloud_from(shaped_points(1, 2, 2000), 2000);
    const answers one = ask(cloud, queries, LR_BACKEND_NATIVE, 1);
    for (int threads = 2; threads <= 7; threads += 5)
        ck_assert(!memcmp(one.indices, ask(cloud, queries, LR_BACKEND_NATIVE, threads).indices,
                          sizeof(int64_t[5 * 2000])));
}

#if WITH_LIBKDTREE
DATA_TEST(both_back_ends_agree_on_a_scan_with_thousands_of_repeats)
{
    const lr_cloud *cloud = real_scan("hdl32/target.pcd"), *source = real_scan("hdl32/source.pcd");
    lr_cloud *queries = test_cloud();
    OK(lr_cloud_borrow_points(queries, source->xyz, source->type, source->count / 20,
                              20 * source->stride));
    const answers ours = ask(cloud, queries, LR_BACKEND_NATIVE, 1);
    const answers theirs = ask(cloud, queries, LR_BACKEND_LIBKDTREE, 1);
    for (size_t i = 0; i < 5 * queries->count; i++)
        EXPECT(ours.distances[i] == theirs.distances[i], "query %zu differs", i / 5);
}
#endif

TEST(a_search_on_one_thread_allocates_nothing)
{
    const lr_cloud *cloud = cloud_from(shaped_points(0, 1, 1000), 1000);
    lr_kdtree *tree = tree_of(cloud, LR_BACKEND_NATIVE, 1);
    int64_t indices[1000];
    const long before = allocations_so_far();
    OK(lr_kdtree_nearest(tree, cloud, NULL, NULL, indices, NULL));
    ck_assert(allocations_so_far() == before && indices[777] == 777);
    lr_kdtree_destroy(tree);
}

TEST(bad_search_arguments_are_named)
{
    const lr_cloud *cloud = test_cloud();
    lr_kdtree *tree;
    const lr_status bad = LR_ERROR_ARGUMENT;
    FAILS(lr_kdtree_create(NULL, NULL, NULL, &tree), bad, "cloud must not be NULL");
    FAILS(lr_kdtree_create(cloud, &(lr_kdtree_params){sizeof(lr_kdtree_params), 9, 1}, NULL, &tree),
          bad, "backend");
    tree = tree_of(cloud, LR_BACKEND_NATIVE, 1);
    FAILS(lr_kdtree_nearest(tree, cloud, &(lr_nearest_params){sizeof(lr_nearest_params), 0, 1, 1},
                            NULL, NULL, NULL),
          bad, "k must be from 1");
    FAILS(lr_kdtree_nearest(tree, cloud, &(lr_nearest_params){sizeof(lr_nearest_params), 1, 1, NAN},
                            NULL, NULL, NULL),
          bad, "max_distance");
    FAILS(lr_kdtree_radius(tree, cloud, NULL, NULL, NULL), bad, "neighbors must not be NULL");
    lr_kdtree_destroy(tree);
}
