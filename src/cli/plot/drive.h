/* A drive in a picture: its path over the truth, and charts of the error along it. */
#ifndef CLI_PLOT_DRIVE_H
#define CLI_PLOT_DRIVE_H

#include "cli/plot/panel.h"
#include "cli/tracked_path.h"

typedef struct drawn_drive {
    const tracked_path *path;
    const pose *truth;       /* for each scan, NaN if unknown; or NULL */
    const lr_mapper *mapper; /* whose drives the path is, and whose loops are drawn; or NULL */
} drawn_drive;

/* Of the path and the truth. */
plot_box plot_drive_box(const drawn_drive *drive);

void plot_drive_draw_paths(canvas *picture, const panel *view, const drawn_drive *drive);

/* As heading_draw_key(). */
int plot_drive_draw_keys(canvas *picture, int right, const drawn_drive *drive);

/* What the charts take at the foot of a picture, in pixels; 0 without a truth. */
int plot_drive_errors_height(const drawn_drive *drive);

void plot_drive_draw_errors(canvas *picture, const drawn_drive *drive);

#endif
