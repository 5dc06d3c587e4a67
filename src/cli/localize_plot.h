/* The picture of `lidarreg localize`: the path in a floor plan, or in the parts of a 3D map that
 * the localizer loaded on its way. */
#ifndef CLI_LOCALIZE_PLOT_H
#define CLI_LOCALIZE_PLOT_H

#include "cli/plot/drive.h"

/* Empty when zeroed. */
typedef struct plotted_map {
    lr_occupancy_grid *plan; /* NULL for a 3D map */
    lr_cloud *points, *part;
    double (*samples)[3];
    size_t count, stride;
    int64_t part_size; /* of the part that was sampled last */
} plotted_map;

/* Samples the localizer's part of a 3D map, if `map_points` of its result shows that it is new. */
exit_code plotted_map_extend(plotted_map *map, const lr_localizer *localizer, int64_t map_points);

exit_code localize_plot(plotted_map *map, const drawn_drive *drive, const char *title,
                        const char *verdict, bool is_good, const char *file);

void plotted_map_free(plotted_map *map);

#endif
