/* One view of points along an axis, to scale, with its grid and tick labels. */
#ifndef CLI_PLOT_PANEL_H
#define CLI_PLOT_PANEL_H

#include "cli/plot/canvas.h"
#include "cli/plot/points.h"

typedef struct panel {
    rectangle area;
    int across, up; /* the axes that run to the right and upwards */
    plot_box box;   /* its centre is the panel's */
    double pixels_a_metre;
    double stretch; /* how many times larger the scale is upwards; 0 for the same */
} panel;

/* In pixels from the area's left edge, and from its top edge. */
double panel_column(const panel *view, double metres);
double panel_row(const panel *view, double metres);

/* The width that the tick labels need to the left of the area. */
int panel_label_width(const panel *view);

void panel_draw_axes(canvas *picture, const panel *view);

/* Surfaces that are seen edge-on come out strong and those seen face-on pale, so that walls stand
 * out from the ground. */
void panel_draw_points(canvas *picture, const panel *view, const plot_points *points, colour ink);

/* A line with round ends, `radius` pixels to each side; a dot if they are one point. What lies
 * beyond the area is left out. */
void panel_draw_line(canvas *picture, const panel *view, const double from[3], const double to[3],
                     double radius, colour ink);

#endif
