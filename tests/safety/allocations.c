/* Each allocation of a scenario fails in turn. The call says so, works when made again, and leaks
 * nothing. */
#include "safety/heap.h"
#include "safety/scenario.h"

void fail_each_allocation(const scenario *subject)
{
    /* The first run also fills the caches that the C library and SQLite keep for good. */
    performance clean = {0};
    perform(subject, &clean);
    for (long doomed = 0;; doomed++) {
        performance run = {.watch_heap = true, .doomed = doomed};
        perform(subject, &run);
        EXPECT(heap_live_bytes() == 0, "%zu bytes leak when allocation %ld fails",
               heap_live_bytes(), doomed);
        EXPECT(!run.comparable || run.answers == clean.answers,
               "the answers change when allocation %ld fails", doomed);
        if (doomed >= heap_allocations()) {
            ck_assert(doomed > 0 && run.comparable);
            return;
        }
    }
}
