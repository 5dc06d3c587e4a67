/* A cloud's points as a plot needs them, and the box worth showing. */
#ifndef CLI_PLOT_POINTS_H
#define CLI_PLOT_POINTS_H

#include "cli/exit_code.h"

#include <stdbool.h>

/* Empty while `low` exceeds `high`. */
typedef struct plot_box {
    double low[3], high[3];
} plot_box;

extern const plot_box EMPTY_PLOT_BOX;

plot_box plot_box_join(plot_box a, plot_box b);
double plot_box_longest_side(plot_box box);

void sort_doubles(double *values, size_t count);

typedef struct plot_points {
    double (*at)[3];
    uint32_t *indices; /* in the cloud */
    size_t count;
    plot_box box; /* leaves out stray points and the thin far fringe of a scan */
} plot_points;

/* Takes the measured points, moved by `T_plot_cloud` unless that is NULL. Release them also after a
 * failure. */
exit_code plot_points_load(const lr_cloud *cloud, const double *T_plot_cloud, plot_points *points);

void plot_points_release(plot_points *points);

#endif
