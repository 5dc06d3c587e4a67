#include "cli/plot/font.h"

#include "cli/plot/glyphs.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum { ARC_STEPS = 24, MAX_VERTICES = 4 * (ARC_STEPS + 1) };
static const double LETTER_GAP = 2.1; /* between the edges of strokes, in glyph units */

typedef struct vertex {
    double x, y;
    bool joined; /* to the one before */
} vertex;

typedef struct glyph {
    vertex at[MAX_VERTICES];
    int count;
    double width;
} glyph;

static void add_vertex(glyph *shape, double x, double y, bool joined)
{
    if (shape->count < MAX_VERTICES)
        shape->at[shape->count++] = (vertex){x, y, joined};
    shape->width = fmax(shape->width, x);
}

static const char *read_numbers(const char *path, double *numbers, int count)
{
    for (int i = 0; i < count; i++) {
        char *end;
        numbers[i] = strtod(path, &end);
        path = end;
    }
    return path;
}

static void trace(const char *path, glyph *shape)
{
    shape->count = 0;
    shape->width = 0;
    for (bool joined = false; *path; joined = true) {
        if (*path == '|') {
            joined = false;
            path++;
        }
        double n[6];
        if (*path != '(') {
            path = read_numbers(path, n, 2);
            add_vertex(shape, n[0], n[1], joined);
            continue;
        }
        path = read_numbers(path + 1, n, 6);
        for (int step = 0; step <= ARC_STEPS; step++) {
            const double angle = (n[4] + (n[5] - n[4]) * step / ARC_STEPS) * M_PI / 180;
            add_vertex(shape, n[0] + n[2] * cos(angle), n[1] + n[3] * sin(angle), joined || step);
        }
    }
}

static double distance_to_strokes(const glyph *shape, double x, double y)
{
    double least = INFINITY;
    for (int i = 1; i < shape->count; i++) {
        const vertex from = shape->at[i - 1], to = shape->at[i];
        if (!to.joined)
            continue;
        const double dx = to.x - from.x, dy = to.y - from.y;
        const double along = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy + 1e-12);
        const double share = along < 0 ? 0 : along > 1 ? 1 : along;
        const double off_x = x - from.x - share * dx, off_y = y - from.y - share * dy;
        least = fmin(least, off_x * off_x + off_y * off_y);
    }
    return sqrt(least);
}

static void draw_glyph(canvas *picture, const text_style *style, const glyph *shape, double left,
                       double baseline)
{
    const double scale = style->height / CAPITAL_HEIGHT, reach = style->thickness / 2 + 0.5;
    for (int y = (int)(baseline - GLYPH_TOP * scale - reach); y < baseline - GLYPH_BOTTOM * scale;
         y++)
        for (int x = (int)(left - reach); x < left + shape->width * scale + reach; x++) {
            const double distance =
                distance_to_strokes(shape, (x + 0.5 - left) / scale, (baseline - y - 0.5) / scale);
            if (distance * scale < reach)
                canvas_blend(picture, x, y, style->ink, fmin(1, reach - distance * scale));
        }
}

double font_draw(canvas *picture, const text_style *style, double left, double baseline,
                 const char *text)
{
    const double scale = style->height / CAPITAL_HEIGHT;
    glyph shape;
    for (; *text; text++) {
        const char *path = glyph_path((unsigned char)*text);
        if (!path)
            continue;
        trace(path, &shape);
        if (picture)
            draw_glyph(picture, style, &shape, left + style->thickness / 2, baseline - 0.5);
        left += (shape.width + LETTER_GAP) * scale + style->thickness;
    }
    return left;
}

double font_width(const text_style *style, const char *text)
{
    return font_draw(NULL, style, 0, 0, text);
}
