/* An RGB picture. Coordinates are pixels from the top left, and drawing is clipped. */
#ifndef CLI_PLOT_CANVAS_H
#define CLI_PLOT_CANVAS_H

#include "cli/exit_code.h"

typedef struct colour {
    uint8_t rgb[3];
} colour;

/* Blue and orange are told apart with any kind of colour blindness, also from their overlap, which
 * is nearly black. Purple is for a few large dots. */
extern const colour PLOT_BLUE, PLOT_ORANGE, PLOT_PURPLE;

typedef struct rectangle {
    int left, top, width, height;
} rectangle;

typedef struct canvas {
    int width, height;
    colour *pixels;
} canvas;

/* White. */
canvas canvas_create(int width, int height);
void canvas_free(canvas *picture);

/* Covers a pixel with a colour. `opacity` runs from 0 to 1. */
void canvas_blend(canvas *picture, int x, int y, colour ink, double opacity);

/* As transparent ink does: it only darkens, so what is below still shows, in any order. */
colour colour_tint(colour below, colour ink, double opacity);

void canvas_fill(canvas *picture, rectangle area, colour ink);

exit_code canvas_write_png(const canvas *picture, const char *path);

#endif
