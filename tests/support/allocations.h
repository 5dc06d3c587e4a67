/* Counts, and on request fails, the malloc calls of the library and the tests. Check's
 * own assertions allocate too; EXPECT and OK do not. */
#ifndef SUPPORT_ALLOCATIONS_H
#define SUPPORT_ALLOCATIONS_H

long allocations_so_far(void);

/* The allocation after that many more fails, once. A negative number cancels that. */
void fail_allocation_after(long successes);

#endif
