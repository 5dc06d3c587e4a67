/* The matcher for a 3D sensor, in a stored map or a cloud. */
#ifndef MAPPING_LOCALIZATION_CLOUD_MATCHER_H
#define MAPPING_LOCALIZATION_CLOUD_MATCHER_H

#include "mapping/localization/localizer.h"
#include "mapping/localization/map_region.h"

/* Feature matching goes through the map sector by sector, one in each search. */
typedef struct map_sweep {
    size_t revision;      /* the map's */
    ARRAY(bool) is_swept; /* by piece */
    map_region sector;
    engine *registration; /* which keeps the sector's features */
} map_sweep;

typedef struct cloud_matcher {
    map_matcher base;
    prior_map map;
    engine *registration;
    lr_cloud *scratch;
    lr_odometry_result latest;

    map_region tracked;
    /* Where the map shows nearly all of a scan, the odometry registers to it directly. */
    bool is_direct, is_tracking;

    lr_cloud *window_points; /* in the world */
    prepared_scan window;
    map_region judged;
    place_work places;
    map_sweep sweep;
} cloud_matcher;

/* Its map is empty. On failure `*out` is NULL, or can be destroyed. */
lr_status cloud_matcher_create(const lr_odometry_params *settings, map_matcher **out);

/* For the region around a point of the map. */
region_request cloud_matcher_request(cloud_matcher *self, vec3 centre, size_t submaps);

/* place_search.c */
lr_status cloud_matcher_search(map_matcher *matcher, const search_hints *hints, candidate_set *out);

#endif
