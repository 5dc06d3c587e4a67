#include "feature/match.h"

#include "support/allocations.h"
#include "support/clouds.h"
#include "support/fork.h"

#include <time.h>
#include <unistd.h>

typedef enum row_kind { UNIFORM, FEW_VALUES, TIGHT_CLUSTERS, WILD_SIZES, ROW_KINDS } row_kind;

static float random_value(random_stream *random, row_kind kind, size_t row)
{
    const double value = random_uniform(random, 0, 1);
    if (kind == FEW_VALUES) /* many ties, and whole rows that repeat */
        return row % 3 ? (float)floor(value * 2) : 1;
    if (kind == TIGHT_CLUSTERS) /* the products' rounding exceeds the distances */
        return (float)(1000 * (double)(row % 2) + value * 1e-3);
    if (kind == WILD_SIZES)
        return row % 17 == 5 ? NAN : (float)(value * pow(10, (double)(row % 7) * 12 - 36));
    return (float)value;
}

static descriptor_rows random_rows(uint64_t seed, size_t count, size_t width, row_kind kind)
{
    random_stream random = random_start(seed, 0);
    float *values = TEST_ARRAY(float, count *width + 1);
    for (size_t i = 0; i < count * width; i++)
        values[i] = random_value(&random, kind, i / width);
    return (descriptor_rows){values, count, width};
}

/* `found` holds the k nearest by brute force, which may round the last bits another way. */
static void expect_nearest(descriptor_rows from, descriptor_rows to, size_t k, const match *found)
{
    double *distances = TEST_ARRAY(double, to.count + 1);
    for (size_t i = 0; i < from.count; i++) {
        for (size_t j = 0; j < to.count; j++) {
            distances[j] = 0;
            for (size_t c = 0; c < from.width; c++) {
                const double apart =
                    (double)from.values[i * from.width + c] - to.values[j * to.width + c];
                distances[j] += apart * apart;
            }
        }
        for (const match *got = found + i * k; got < found + (i + 1) * k; got++) {
            match best = {INFINITY, -1};
            for (int32_t j = 0; (size_t)j < to.count; j++)
                if (distances[j] < best.squared_distance)
                    best = (match){distances[j], j};
            const bool exact = best.squared_distance == floor(fmin(best.squared_distance, 1e9));
            const bool near_tie = !exact && got->index >= 0 &&
                                  distances[got->index] < best.squared_distance * (1 + 1e-14);
            EXPECT(got->index == best.index || near_tie, "row %zu: %d, not %d", i, got->index,
                   best.index);
            if (got->index < 0)
                continue;
            EXPECT(fabs(got->squared_distance - distances[got->index]) <=
                       1e-14 * got->squared_distance,
                   "row %zu: a wrong distance", i);
            distances[got->index] = INFINITY;
        }
    }
}

REPEATED_TEST(matches_equal_brute_force, 6 * ROW_KINDS)
{
    static const size_t SHAPES[6][4] = {{150, 200, 33, 3}, {73, 97, 125, 1}, {200, 5, 1, 8},
                                        {1, 300, 4, 40},   {0, 9, 3, 2},     {9, 0, 3, 2}};
    const size_t *shape = SHAPES[run / ROW_KINDS], k = shape[3];
    const descriptor_rows source = random_rows(run, shape[0], shape[2], run % ROW_KINDS),
                          target = random_rows(run + 100, shape[1], shape[2], run % ROW_KINDS);
    match *forward = TEST_ARRAY(match, source.count * k + 1);
    match *backward = TEST_ARRAY(match, target.count + 1);
    pool workers;
    match_work work = {0};
    OK(pool_start(&workers, 1 + run % 3, NULL));
    OK(match_nearest(&work, source, target, k, &workers, forward));
    expect_nearest(source, target, k, forward);
    OK(match_both_ways(&work, source, target, &workers, forward, backward));
    expect_nearest(source, target, 1, forward);
    expect_nearest(target, source, 1, backward);
    match_release(&work);
    pool_stop(&workers);
}

TEST(copies_of_a_row_stay_out_of_the_products)
{
    enum { COUNT = 20000, WIDTH = 33, K = 3 };
    float *ones = TEST_ARRAY(float, COUNT *WIDTH);
    for (size_t i = 0; i < COUNT; i++)
        ones[i * WIDTH] = 1;
    const descriptor_rows source = {ones, COUNT, WIDTH},
                          target = {TEST_ARRAY(float, COUNT *WIDTH), COUNT, WIDTH};
    match *found = TEST_ARRAY(match, COUNT * K);
    pool workers;
    match_work work = {0};
    OK(pool_start(&workers, 1, NULL));
    OK(match_nearest(&work, source, target, K, &workers, found));
    ck_assert(work.source.count == 1 && work.target.count == K);
    for (int i = 0; i < COUNT * K; i++)
        EXPECT(found[i].index == i % K && found[i].squared_distance == 1, "match %d", i);
    match_release(&work);
}

static uint64_t hash_of_matches(match_work *work, size_t count, size_t width, pool *workers)
{
    match *found = TEST_ARRAY(match, 2 * count);
    OK(match_both_ways(work, random_rows(1, count, width, FEW_VALUES),
                       random_rows(2, count, width, FEW_VALUES), workers, found, found + count));
    uint64_t hash = 0;
    for (size_t i = 0; i < 2 * count; i++)
        hash = random_mix(hash + (uint64_t)found[i].index);
    return hash;
}

typedef struct matcher {
    match_work work;
    pool workers;
    uint64_t expected;
} matcher;

static bool matches_as_expected(void *context)
{
    matcher *many = context;
    return hash_of_matches(&many->work, 4000, 20, &many->workers) == many->expected;
}

TEST(matches_are_the_same_on_many_threads_and_after_a_fork)
{
    pool one;
    matcher many = {0};
    OK(pool_start(&one, 1, NULL));
    OK(pool_start(&many.workers, 40, NULL));
    many.expected = hash_of_matches(&many.work, 4000, 20, &one);
    ck_assert(matches_as_expected(&many) && holds_after_a_fork(matches_as_expected, &many));
    match_release(&many.work);
    pool_stop(&many.workers);
}

static double other_threads_seconds(void)
{
    struct timespec all, own;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own);
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &all);
    return (double)(all.tv_sec - own.tv_sec) + 1e-9 * (double)(all.tv_nsec - own.tv_nsec);
}

TEST(matching_on_one_thread_leaves_the_threads_of_blas_asleep)
{
    /* They spin for a moment after the program has loaded. */
    for (double before = -1; other_threads_seconds() - before > 1e-4; usleep(50000))
        before = other_threads_seconds();
    pool workers;
    match_work work = {0};
    OK(pool_start(&workers, 1, NULL));
    const double before = other_threads_seconds();
    for (size_t width = 33; width < 300; width = 2 * width - 31)
        hash_of_matches(&work, 800, width, &workers);
    ck_assert_double_lt(other_threads_seconds() - before, 1e-3);
    match_release(&work);
}

TEST(reused_matching_allocates_nothing)
{
    const descriptor_rows rows = random_rows(1, 200, 8, UNIFORM);
    match *found = TEST_ARRAY(match, 400);
    pool workers;
    match_work work = {0};
    OK(pool_start(&workers, 1, NULL));
    OK(match_both_ways(&work, rows, rows, &workers, found, found + 200));
    const long before = allocations_so_far();
    OK(match_both_ways(&work, rows, rows, &workers, found, found + 200));
    EXPECT(allocations_so_far() == before, "it allocated");
    match_release(&work);
}
