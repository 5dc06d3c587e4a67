/* The latest keyframes as one outline, and where a scan lies on it. */
#ifndef MAPPING_PLANAR_SURROUNDINGS_H
#define MAPPING_PLANAR_SURROUNDINGS_H

#include "mapping/planar/atlas.h"
#include "mapping/planar/match.h"

/* A scan with less than this share of the usual overlap is misplaced, or sees something new. */
static const double SUSPECT_OVERLAP = 0.8;

/* A zeroed struct is ready. Its frame is the latest keyframe's. */
typedef struct surroundings {
    outline walls;
    size_t merged; /* the atlas's size when they were merged */
    score_grid grid;
    bool grid_is_current;
    correlation search;
    outline_work work;
} surroundings;

typedef struct expectation {
    pose2 pose;
    mat3 covariance;
    pose2 step;  /* that was predicted to lead there */
    bool coasts; /* no wheels vouch for it */
    double usual_overlap;
} expectation;

/* The atlas is not empty. */
lr_status surroundings_update(surroundings *nearby, const atlas *map, pool *workers);

lr_status surroundings_match(surroundings *nearby, const outline *scan, const expectation *expected,
                             pool *workers, located *found);

void surroundings_release(surroundings *nearby);

#endif
