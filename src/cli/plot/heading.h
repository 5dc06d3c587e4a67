/* The words of a picture: its title, verdict and legend, and the captions of its panels. */
#ifndef CLI_PLOT_HEADING_H
#define CLI_PLOT_HEADING_H

#include "cli/plot/canvas.h"

#include <stdbool.h>

/* In pixels: around the picture, above a panel and below it. */
enum { MARGIN = 28, CAPTION_HEIGHT = 40, TICKS_HEIGHT = 28 };

/* Here and below, `verdict` may be NULL. */
int heading_height(const char *verdict);

void heading_draw(canvas *picture, const char *title, const char *detail, const char *verdict,
                  bool is_good);

/* Draws an entry of the legend leftwards from `right`, and returns where the next one ends. Without
 * a label it shares that of the entry before. */
int heading_draw_key(canvas *picture, int right, const char *label, colour ink);

void heading_draw_caption(canvas *picture, rectangle area, const char *title, const char *detail);

#endif
