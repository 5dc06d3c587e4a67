#include "support/allocations.h"

#include <stdatomic.h>
#include <stddef.h>

/* The linker's --wrap option fixes these names. */
void *real_malloc(size_t bytes) __asm__("__real_malloc");
void *counting_malloc(size_t bytes) __asm__("__wrap_malloc");

static atomic_long made, doomed = -1;

void *counting_malloc(size_t bytes)
{
    return made++ == doomed ? NULL : real_malloc(bytes);
}

long allocations_so_far(void)
{
    return made;
}

void fail_allocation_after(long successes)
{
    doomed = successes < 0 ? -1 : made + successes;
}
