/* A work-stealing thread pool with a parallel for. It also holds a call's SIMD level and its
 * progress callback. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "base/cpu.h"

typedef struct pool {
    int threads; /* the caller included */
    simd_level simd;
    lr_progress progress;
    double next_report;
    struct thread_team *team; /* NULL for one thread, which allocates nothing */
} pool;

/* `threads` is the user's setting, which this checks. `progress` may be NULL. */
lr_status pool_start(pool *workers, int32_t threads, const lr_progress *progress);

/* Also takes a zeroed pool, and one that failed to start. */
void pool_stop(pool *workers);

void pool_set_progress(pool *workers, const lr_progress *progress);

/* Tells the callback, if any; LR_ERROR_CANCELLED if it asks to stop. */
lr_status pool_report(pool *workers, const char *stage, double done);

/* Does the items from `begin` up to `end`. `worker` is below `threads`, to index scratch space. */
typedef void pool_task(void *context, size_t begin, size_t end, int worker);

/* Runs `task` on each block of `block` items; the blocks do not depend on the thread count. With a
 * `stage`, progress is reported now and then, and the run can be cancelled. Without, it cannot
 * fail. */
lr_status pool_run(pool *workers, const char *stage, size_t items, size_t block, pool_task *task,
                   void *context);

#endif
