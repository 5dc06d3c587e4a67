/* Takes the place of pool_run in a copy of the library: runs every block on the calling thread, and
 * notes when. What lies between the blocks is what no number of cores would shorten. */
#include "base/clock.h"
#include "base/memory.h"
#include "base/pool.h"

/* As `Block` in traced.py. */
typedef struct traced_block {
    const char *stage;
    uint64_t run;
    double start, end;
} traced_block;

enum { MAX_BLOCKS = 1 << 16 };

static traced_block blocks[MAX_BLOCKS];
static size_t block_count, run_count;

/* The linker's --wrap option fixes the name. */
lr_status traced_run(pool *workers, const char *stage, size_t items, size_t block, pool_task *task,
                     void *context) __asm__("__wrap_pool_run");

lr_status traced_run(pool *workers, const char *stage, size_t items, size_t block, pool_task *task,
                     void *context)
{
    (void)workers;
    for (size_t begin = 0; begin < items; begin += block) {
        if (block_count == MAX_BLOCKS)
            return FAIL(LR_ERROR_MEMORY, "the trace is full");
        const double start = clock_seconds();
        task(context, begin, MIN(begin + block, items), 0);
        blocks[block_count++] = (traced_block){stage, run_count, start, clock_seconds()};
    }
    run_count++;
    return LR_OK;
}

/* Hands over the blocks since the last call. They stay valid until the library runs again. */
__attribute__((visibility("default"))) size_t trace_take(const traced_block **taken)
{
    const size_t count = block_count;
    *taken = blocks;
    block_count = run_count = 0;
    return count;
}
