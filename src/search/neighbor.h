/* One result of a nearest-neighbour search. */
#ifndef SEARCH_NEIGHBOR_H
#define SEARCH_NEIGHBOR_H

#include <stdint.h>

typedef struct neighbor {
    float squared_distance;
    uint32_t id;
} neighbor;

#endif
