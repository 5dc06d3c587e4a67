/* A floor plan made ready for matching: its walls as surfels, and a likelihood field. */
#ifndef MAPPING_PLANAR_WALL_MAP_H
#define MAPPING_PLANAR_WALL_MAP_H

#include "mapping/localization/map_fit.h"
#include "mapping/planar/occupancy.h"
#include "register/planar/score_grid.h"

/* A zeroed struct is empty. Its frame is the plan's, moved to `centre`. */
typedef struct wall_map_2d {
    lr_occupancy_grid plan; /* with its origin in that frame */
    vec2 centre;
    surfel_map_2d walls;
    score_grid scores;
    double scores_cell; /* that was asked for; 0 if there are none */
} wall_map_2d;

lr_status wall_map_2d_build(wall_map_2d *map, const lr_occupancy_grid *plan, surfel_map_work *work,
                            pool *workers);

/* Brings `scores` to about that cell. */
lr_status wall_map_2d_prepare_scores(wall_map_2d *map, double cell);

/* Of surfels at `pose`. Each was seen from its entry of `sensors`, or with NULL from the origin. */
map_fit wall_map_2d_fit(const wall_map_2d *map, const surfel_map_2d *source, const vec2 *sensors,
                        se2 pose, simd_level simd);

void wall_map_2d_release(wall_map_2d *map);

#endif
