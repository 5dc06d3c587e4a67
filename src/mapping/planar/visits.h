/* The earlier passes through a keyframe's place, and edges to them. */
#ifndef MAPPING_PLANAR_VISITS_H
#define MAPPING_PLANAR_VISITS_H

#include "mapping/planar/atlas.h"
#include "mapping/planar/drift.h"
#include "mapping/planar/match.h"

enum { MAX_VISITS = 3 };

/* The share of its points that a match with an earlier pass must explain. */
static const double MIN_OVERLAP = 0.4;

typedef struct visit {
    stretch part; /* its anchor is the nearest keyframe */
    double distance;
} visit;

typedef struct visit_list {
    visit at[MAX_VISITS]; /* the nearest first */
    size_t count;
} visit_list;

/* How far a place may be from where the graph has it, in metres. */
static inline double drift_reach(drift unsure)
{
    return 3 * sqrt(unsure.shift);
}

/* With `drifts`, which are as seen from `viewer`, it finds the passes that may be near and whose
 * place is not well known. With NULL, those that are near. */
visit_list find_visits(const atlas *map, size_t viewer, const drift *drifts);

/* For a match of `viewer` in the frame of the stretch's anchor. */
graph_edge edge_to_visit(const atlas *map, size_t viewer, stretch part, const located *match,
                         edge_kind kind);

#endif
