/* A PNG of an occupancy grid, with the scanner's trajectory. */
#ifndef CLI_PLOT_FLOOR_PLAN_H
#define CLI_PLOT_FLOOR_PLAN_H

#include "cli/plot/drive.h"

typedef struct floor_plan {
    const char *title, *detail;
    lr_occupancy_grid_layout layout;
    const int8_t *cells;
    drawn_drive drive;
} floor_plan;

exit_code floor_plan_write(const floor_plan *plan, const char *path);

#endif
