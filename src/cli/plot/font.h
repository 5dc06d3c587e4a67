/* Antialiased text from a built-in stroke font. Letters beyond ASCII are drawn as boxes. */
#ifndef CLI_PLOT_FONT_H
#define CLI_PLOT_FONT_H

#include "cli/plot/canvas.h"

typedef struct text_style {
    double height;    /* of a capital, in pixels */
    double thickness; /* of a stroke, in pixels */
    colour ink;
} text_style;

double font_width(const text_style *style, const char *text);

/* Returns the x at which the text ends. */
double font_draw(canvas *picture, const text_style *style, double left, double baseline,
                 const char *text);

#endif
