#include "base/pool.h"
#include "support/harness.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { ITEMS = 1000, BLOCK = 7 };

typedef struct tally {
    atomic_int visits[ITEMS], faults;
    int threads;
} tally;

static void count_visits(void *context, size_t begin, size_t end, int worker)
{
    tally *seen = context;
    seen->faults += begin % BLOCK != 0 || end - begin > BLOCK || worker >= seen->threads;
    for (size_t i = begin; i < end; i++)
        seen->visits[i]++;
}

REPEATED_TEST(every_item_is_done_once_in_fixed_blocks, 4)
{
    enum { RUNS = 100 };
    pool workers;
    OK(pool_start(&workers, (int[]){1, 2, 7, 0}[run], NULL));
    tally seen = {.threads = workers.threads};
    for (int i = 0; i < RUNS; i++)
        OK(pool_run(&workers, "count", ITEMS, BLOCK, count_visits, &seen));
    pool_stop(&workers);
    ck_assert_int_eq(seen.faults, 0);
    for (int i = 0; i < ITEMS; i++)
        EXPECT(seen.visits[i] == RUNS, "item %d was done %d times", i, seen.visits[i]);
}

static int32_t cancel(void *user, const char *stage, double done)
{
    (void)user;
    return strcmp(stage, "count") == 0 && done > 0;
}

TEST(a_cancel_leaves_the_other_blocks_undone)
{
    pool workers;
    OK(pool_start(&workers, 1, &(lr_progress){cancel, NULL}));
    tally seen = {.threads = 1};
    FAILS(pool_run(&workers, "count", ITEMS, BLOCK, count_visits, &seen), LR_ERROR_CANCELLED,
          "count");
    ck_assert(seen.visits[0] == 1 && seen.visits[BLOCK] == 0);
}

TEST(a_thread_count_out_of_range_is_refused)
{
    pool workers;
    FAILS(pool_start(&workers, -1, NULL), LR_ERROR_ARGUMENT, "threads must be from 0 to 1024");
    FAILS(pool_start(&workers, 1025, NULL), LR_ERROR_ARGUMENT, "got 1025");
}

TEST(the_environment_forces_a_simd_level)
{
    const char *name;
    setenv("LIDARREG_SIMD", "portable", 1);
    OK(lr_simd_name(&name));
    ck_assert_str_eq(name, "portable");
    setenv("LIDARREG_SIMD", "mmx", 1);
    FAILS(lr_simd_name(&name), LR_ERROR_UNSUPPORTED, "LIDARREG_SIMD is \"mmx\"");
    unsetenv("LIDARREG_SIMD");
}
