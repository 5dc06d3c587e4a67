/* The shapes of the stroke font. */
#ifndef CLI_PLOT_GLYPHS_H
#define CLI_PLOT_GLYPHS_H

enum { CAPITAL_HEIGHT = 14, GLYPH_TOP = 16, GLYPH_BOTTOM = -5 };

/* A path, with y up from the baseline. "x y" draws to a point, "|" lifts the pen, and
 * "(x y rx ry from to" draws along an ellipse between two angles in degrees. NULL for a byte
 * that draws nothing. */
const char *glyph_path(unsigned char letter);

#endif
