/* lr_occupancy_grid from the inside. */
#ifndef MAPPING_PLANAR_OCCUPANCY_H
#define MAPPING_PLANAR_OCCUPANCY_H

#include "base/memory.h"

enum { OCCUPANCY_UNKNOWN = -1, OCCUPANCY_FREE = 0, OCCUPANCY_OCCUPIED = 100 };
enum { MAX_OCCUPANCY_CELLS = 1 << 27 };

struct lr_occupancy_grid {
    lr_occupancy_grid_layout layout;
    ARRAY(int8_t) cells;
};

#endif
