/* Clouds made ready to look at: points about their centre, and the ways to colour them. */
#ifndef CLI_VIEW_VIEW_MODEL_H
#define CLI_VIEW_VIEW_MODEL_H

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

typedef struct named_cloud {
    const char *name;
    lr_cloud *cloud;
    plot_points points; /* those that are shown */
} named_cloud;

typedef struct view_model {
    char title[256];
    size_t measured, count;
    float (*at)[3];
    double centre[3], radius;
    double azimuth, elevation; /* of the first look, in radians */
    colouring colourings[COLOUR_BY_COUNT];
    colour_by chosen;
} view_model;

/* Loads the clouds' points. The caller releases those and the model, also after a failure. */
exit_code view_model_build(view_model *out, named_cloud *clouds, size_t count, colour_by wanted);
void view_model_release(view_model *scene);

/* `points` is the number that the clouds show. */
void colouring_build(colouring *out, colour_by by, const named_cloud *clouds, size_t count,
                     size_t points);

exit_code view_model_write_png(const view_model *scene, const char *path);
exit_code view_model_write_page(const view_model *scene, const char *path);

#endif
