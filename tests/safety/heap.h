/* Watches every allocation of the process, also those of the C library and of our dependencies, and
 * fails one on request. Starting a thread counts as an allocation. */
#ifndef SAFETY_HEAP_H
#define SAFETY_HEAP_H

#include <stdbool.h>
#include <stddef.h>

/* Forgets all blocks. The watched allocation of that number, from 0, will fail; none if negative.
 */
void heap_reset(long doomed);

/* Only allocations between heap_watch(true) and heap_watch(false) are counted. */
void heap_watch(bool on);

long heap_allocations(void);

/* Of the watched blocks: what is not yet freed, and the most that this has been. */
size_t heap_live_bytes(void);
size_t heap_peak_bytes(void);

#endif
