/* A fill-reducing ordering and the symbolic factorisation of a sparse system. */
#ifndef GRAPH_MIN_DEGREE_ORDERING_H
#define GRAPH_MIN_DEGREE_ORDERING_H

#include "graph/node_queue.h"

typedef struct adjacency_list {
    size_t first, count, capacity; /* in `neighbors` */
} adjacency_list;

/* Begin, link the nodes that share an equation, then run. */
typedef struct min_degree_ordering {
    size_t count;
    ARRAY(size_t) ranks;         /* by node: when it is eliminated */
    ARRAY(size_t) column_starts; /* by rank, and one more: where in `rows` a column starts */
    ARRAY(size_t) rows;          /* the ranks of the blocks below the diagonal, rising */

    ARRAY(adjacency_list) lists;
    ARRAY(size_t) neighbors;
    size_t neighbors_used;
    ARRAY(size_t) marks;
    node_queue queue;
} min_degree_ordering;

lr_status min_degree_begin(min_degree_ordering *ordering, size_t nodes);

/* The two nodes differ. Linking them again does nothing. */
lr_status min_degree_link(min_degree_ordering *ordering, size_t a, size_t b);

lr_status min_degree_run(min_degree_ordering *ordering);
void min_degree_release(min_degree_ordering *ordering);

#endif
