/* A binary max-heap of neighbours, with the farthest on top. */
#ifndef SEARCH_NEIGHBOR_HEAP_H
#define SEARCH_NEIGHBOR_HEAP_H

#include "search/neighbor.h"

#include <stddef.h>

static inline void sift_down(neighbor *heap, size_t count, size_t hole, neighbor item)
{
    for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
        if (child + 1 < count)
            child += heap[child + 1].squared_distance > heap[child].squared_distance;
        if (heap[child].squared_distance <= item.squared_distance)
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = item;
}

static inline void make_heap(neighbor *heap, size_t count)
{
    for (size_t i = count / 2; i-- > 0;)
        sift_down(heap, count, i, heap[i]);
}

/* Leaves the nearest first. */
static inline void sort_heap(neighbor *heap, size_t count)
{
    for (size_t last = count; last-- > 1;) {
        const neighbor item = heap[last];
        heap[last] = heap[0];
        sift_down(heap, last, 0, item);
    }
}

#endif
