/* How unsure each node of a graph is as seen from one of them, along the surest chain of edges. */
#ifndef MAPPING_PLANAR_DRIFT_H
#define MAPPING_PLANAR_DRIFT_H

#include "mapping/planar/pose_graph.h"

/* The variances of the viewer's place, summed over x and y, and of its angle. */
typedef struct drift {
    double shift, angle;
} drift;

/* A zeroed struct is ready. */
typedef struct drift_table {
    ARRAY(drift) of_node;
    ARRAY(size_t) first_end; /* by node; an edge's ends are numbered twice its own and one more */
    ARRAY(size_t) next_end;
    node_queue queue;
} drift_table;

lr_status drift_measure(drift_table *table, const pose_graph *graph, size_t viewer);
void drift_release(drift_table *table);

#endif
