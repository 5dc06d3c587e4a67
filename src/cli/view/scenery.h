/* Clouds made ready to look at: points about their centre, and the ways to colour them. */
#ifndef CLI_VIEW_SCENERY_H
#define CLI_VIEW_SCENERY_H

#include "cli/plot/canvas.h"
#include "cli/plot/points.h"
#include "cli/schema.h"

typedef enum colour_by {
    BY_AUTO,
    BY_HEIGHT,
    BY_INTENSITY,
    BY_LABEL,
    BY_FILE,
    COLOUR_BY_COUNT
} colour_by;
extern const choice COLOUR_BY_CHOICES[];

enum { SHADES = 256, MAX_LEGEND_ENTRIES = 12 };

typedef struct legend_entry {
    char text[96];
    uint8_t shade;
} legend_entry;

typedef struct colouring {
    uint8_t *shades; /* one a point; NULL if no cloud has the field */
    colour palette[SHADES];
    int legend_count;
    legend_entry legend[MAX_LEGEND_ENTRIES];
} colouring;

typedef struct exhibit {
    const char *name;
    lr_cloud *cloud;
    plot_points points; /* those that are shown */
} exhibit;

typedef struct scenery {
    char title[256];
    size_t measured, count;
    float (*at)[3];
    double centre[3], radius;
    double azimuth, elevation; /* of the first look, in radians */
    colouring colourings[COLOUR_BY_COUNT];
    colour_by chosen;
} scenery;

/* Loads the exhibits' points. The caller releases those and the scenery, also after a failure. */
outcome scenery_build(scenery *out, exhibit *exhibits, size_t count, colour_by wanted);
void scenery_release(scenery *scene);

/* `points` is the number that the exhibits show. */
void colouring_build(colouring *out, colour_by by, const exhibit *exhibits, size_t count,
                     size_t points);

outcome scenery_write_png(const scenery *scene, const char *path);
outcome scenery_write_page(const scenery *scene, const char *path);

#endif
