/* The tuning values of ground segmentation. Each was set by judgement. docs/performance.md has the
 * accuracy of the whole set on labelled scans. */
#ifndef SEGMENT_GROUND_TUNING_H
#define SEGMENT_GROUND_TUNING_H

#include <stddef.h>

static const struct {
    double cell_size;
    double height_threshold;
    float overhang_height;
    int min_surface_cells;
    float min_pit_depth;
    float cone_slack;
    int min_dense_cells;
    float scan_line_slope_share;
    int min_ceiling_quadrants;
    int extrapolated_cells;
    float obstacle_foot_height;
    float max_depth;
    int max_elevation_map_rounds;
    size_t points_per_task;
} GROUND_TUNING = {
    /* metres; the ground's features are those of wheels, feet and kerbs, whatever the sensor's
     * range */
    .cell_size = 0.5,
    /* metres; likewise */
    .height_threshold = 0.2,
    /* height thresholds above a cell's lowest point; what is higher is an overhang, and no
     * obstacle */
    .overhang_height = 4,
    /* cells of the 3 by 3 at one height; reflections lie scattered, while a surface or a scan line
     * goes on to two sides */
    .min_surface_cells = 3,
    /* rises of one cell; what lies deeper than this below the tiles around is a reflection */
    .min_pit_depth = 2,
    /* height thresholds between a cone's apex and its tip */
    .cone_slack = 0.5F,
    /* cells of a tile; more than one scan line can cross */
    .min_dense_cells = 8,
    /* share of max_slope; a lone scan line may as well lie on a ceiling or a roof as on a hill */
    .scan_line_slope_share = 0.25F,
    /* quadrants round the sensor; a region in so many is judged by the sensor's height */
    .min_ceiling_quadrants = 3,
    /* cells by which the ground's height is extended under obstacles */
    .extrapolated_cells = 2,
    /* height thresholds; how far ground reaches up the foot of an obstacle */
    .obstacle_foot_height = 0.3F,
    /* cell thicknesses; how far ground reaches below its cell's height */
    .max_depth = 1.5F,
    /* rounds; ground spreads by one cell a round, and a scan needs a few dozen */
    .max_elevation_map_rounds = 256,
    /* points that a thread takes at a time; changes no result */
    .points_per_task = 1 << 13,
};

#endif
