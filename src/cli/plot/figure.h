/* A PNG of clouds: a heading, then columns that each show their layers from above and from the
 * side. */
#ifndef CLI_PLOT_FIGURE_H
#define CLI_PLOT_FIGURE_H

#include "cli/plot/drive.h"

#include <stdbool.h>

enum { MAX_COLUMNS = 2, MAX_LAYERS = 10 };

typedef struct plot_layer {
    const char *label; /* NULL shares the next layer's */
    colour ink;
    const lr_cloud *cloud;      /* NULL for an unused layer */
    const double *T_plot_cloud; /* NULL for the identity */
} plot_layer;

typedef struct plot_column {
    const char *title;
    plot_layer layers[MAX_LAYERS];
} plot_column;

typedef struct figure {
    const char *title;
    const char *detail;
    const char *verdict; /* or NULL */
    bool is_good;
    bool names_overlap; /* of the first two layers, as "both" */
    int column_count;
    plot_column columns[MAX_COLUMNS]; /* the legend is the first one's */
    const drawn_drive *drive;         /* drawn over each column; or NULL */
} figure;

/* A usage error unless `path` is NULL or a PNG's, so that `--plot scan.pcd` destroys no scan. */
exit_code figure_check_path(const char *path);

exit_code figure_write(const figure *content, const char *path);

#endif
