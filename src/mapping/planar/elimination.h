/* The order in which to eliminate a sparse system's nodes, and where its factor has blocks. */
#ifndef MAPPING_PLANAR_ELIMINATION_H
#define MAPPING_PLANAR_ELIMINATION_H

#include "mapping/planar/queue.h"

typedef struct neighbour_list {
    size_t first, count, room; /* in `neighbours` */
} neighbour_list;

/* Begin, link the nodes that share an equation, then run. */
typedef struct elimination {
    size_t count;
    ARRAY(size_t) ranks;         /* by node: when it is eliminated */
    ARRAY(size_t) column_starts; /* by rank, and one more: where in `rows` a column starts */
    ARRAY(size_t) rows;          /* the ranks of the blocks below the diagonal, rising */

    ARRAY(neighbour_list) lists;
    ARRAY(size_t) neighbours;
    size_t neighbours_used;
    ARRAY(size_t) marks;
    node_queue queue;
} elimination;

lr_status elimination_begin(elimination *plan, size_t nodes);

/* The two nodes differ. Linking them again does nothing. */
lr_status elimination_link(elimination *plan, size_t a, size_t b);

lr_status elimination_run(elimination *plan);
void elimination_release(elimination *plan);

#endif
