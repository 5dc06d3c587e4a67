#include "cli/plot/panel.h"

#include "cli/plot/font.h"
#include "cli/report.h"
#include "cli/text.h"

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

enum { TICK_LENGTH = 5, DEPTH_SLICES = 64 };
static const colour GRID = {{236, 236, 236}}, FRAME = {{150, 150, 150}};
static const text_style TICK_STYLE = {10, 1.2, {{80, 80, 80}}};

static double scale_of(const panel *view, int axis)
{
    return view->pixels_a_metre * (axis == view->up && view->stretch > 0 ? view->stretch : 1);
}

static double centre_of(const panel *view, int axis)
{
    return (view->box.low[axis] + view->box.high[axis]) / 2;
}

double panel_column(const panel *view, double metres)
{
    return view->area.width / 2.0 + (metres - centre_of(view, view->across)) * view->pixels_a_metre;
}

double panel_row(const panel *view, double metres)
{
    return view->area.height / 2.0 -
           (metres - centre_of(view, view->up)) * scale_of(view, view->up);
}

typedef struct ticks {
    double step, first; /* in metres, and in steps */
    int count;
} ticks;

/* At multiples of 1, 2 or 5 times a power of ten, at least `least_gap` pixels apart. */
static ticks choose_ticks(const panel *view, int axis, int pixels, double least_gap)
{
    const double least = least_gap / scale_of(view, axis), power = pow(10, floor(log10(least)));
    const double step = power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    const double reach = pixels / 2.0 / scale_of(view, axis), centre = centre_of(view, axis);
    const double first = ceil((centre - reach) / step);
    return (ticks){step, first, (int)(floor((centre + reach) / step) - first) + 1};
}

static double tick_value(ticks marks, int index)
{
    return (marks.first + index) * marks.step;
}

static short_text tick_label(ticks marks, int index)
{
    short_text label;
    snprintf(label.text, sizeof label.text, "%.12g", tick_value(marks, index));
    return label;
}

static double widest_label(ticks marks)
{
    double widest = 0;
    for (int i = 0; i < marks.count; i++)
        widest = fmax(widest, font_width(&TICK_STYLE, tick_label(marks, i).text));
    return widest;
}

static ticks ticks_up(const panel *view)
{
    return choose_ticks(view, view->up, view->area.height, MIN(50, view->area.height / 6));
}

int panel_label_width(const panel *view)
{
    return (int)widest_label(ticks_up(view)) + 2 * TICK_LENGTH;
}

static void draw_ticks_across(canvas *picture, const panel *view)
{
    const rectangle area = view->area;
    ticks marks = choose_ticks(view, view->across, area.width, 50);
    marks = choose_ticks(view, view->across, area.width, fmax(50, widest_label(marks) + 20));
    for (int i = 0; i < marks.count; i++) {
        const int x = area.left + (int)panel_column(view, tick_value(marks, i));
        const short_text label = tick_label(marks, i);
        canvas_fill(picture, (rectangle){x, area.top, 1, area.height}, GRID);
        canvas_fill(picture, (rectangle){x, area.top + area.height, 1, TICK_LENGTH}, FRAME);
        font_draw(picture, &TICK_STYLE, x + 1 - font_width(&TICK_STYLE, label.text) / 2,
                  area.top + area.height + 21, label.text);
    }
}

static void draw_ticks_up(canvas *picture, const panel *view)
{
    const rectangle area = view->area;
    const ticks marks = ticks_up(view);
    for (int i = 0; i < marks.count; i++) {
        const int y = area.top + (int)panel_row(view, tick_value(marks, i));
        const short_text label = tick_label(marks, i);
        canvas_fill(picture, (rectangle){area.left, y, area.width, 1}, GRID);
        canvas_fill(picture, (rectangle){area.left - TICK_LENGTH, y, TICK_LENGTH, 1}, FRAME);
        font_draw(picture, &TICK_STYLE,
                  area.left - 2 * TICK_LENGTH - font_width(&TICK_STYLE, label.text), y + 6,
                  label.text);
    }
}

void panel_draw_axes(canvas *picture, const panel *view)
{
    draw_ticks_across(picture, view);
    draw_ticks_up(picture, view);
    const rectangle a = view->area;
    canvas_fill(picture, (rectangle){a.left - 1, a.top - 1, a.width + 2, 1}, FRAME);
    canvas_fill(picture, (rectangle){a.left - 1, a.top + a.height, a.width + 2, 1}, FRAME);
    canvas_fill(picture, (rectangle){a.left - 1, a.top, 1, a.height}, FRAME);
    canvas_fill(picture, (rectangle){a.left + a.width, a.top, 1, a.height}, FRAME);
}

typedef struct spot {
    double x, y;
    int pixel; /* -1 outside the area */
} spot;

static spot project(const panel *view, const double point[3])
{
    const double x = panel_column(view, point[view->across]), y = panel_row(view, point[view->up]);
    const bool inside = x >= 0 && y >= 0 && x < view->area.width && y < view->area.height;
    return (spot){x, y, inside ? (int)y * view->area.width + (int)x : -1};
}

/* Sets a bit in each pixel for each slice of depth that holds a point. Unlike a count of points,
 * this does not grow towards the sensor. Returns the number of pixels that hold any. */
static size_t mark_depths(const panel *view, const plot_points *points, uint64_t *slices)
{
    const int depth = 3 - view->across - view->up;
    const double low = view->box.low[depth];
    const double thickness =
        fmax((view->box.high[depth] - low) / DEPTH_SLICES, 3 / view->pixels_a_metre);
    size_t used = 0;
    for (size_t i = 0; i < points->count; i++) {
        const int pixel = project(view, points->at[i]).pixel;
        if (pixel < 0)
            continue;
        const double slice = floor((points->at[i][depth] - low) / thickness);
        used += slices[pixel] == 0;
        slices[pixel] |= UINT64_C(1) << (int)fmod(fabs(slice), DEPTH_SLICES);
    }
    return used;
}

static void stamp_dot(rectangle area, spot at, double radius, double opacity, float *cover)
{
    const double reach = radius + 0.5;
    for (int y = MAX(0, (int)(at.y - radius)); y < area.height && y < at.y + radius; y++)
        for (int x = MAX(0, (int)(at.x - radius)); x < area.width && x < at.x + radius; x++) {
            const double dx = x + 0.5 - at.x, dy = y + 0.5 - at.y;
            const float share = (float)(opacity * MIN(1, reach - sqrt(dx * dx + dy * dy)));
            cover[y * area.width + x] = MAX(cover[y * area.width + x], share);
        }
}

void panel_draw_points(canvas *picture, const panel *view, const plot_points *points, colour ink)
{
    const rectangle area = view->area;
    const size_t pixels = (size_t)area.width * (size_t)area.height;
    uint64_t *slices = allocate(pixels, sizeof *slices);
    float *cover = allocate(pixels, sizeof *cover);

    /* The fewer the dots, the larger and stronger they are. */
    const double used = (double)mark_depths(view, points, slices) + 1;
    const double radius = fmin(3, 0.85 + 30 / sqrt((double)points->count + 1));
    const double palest = fmin(1, 0.25 + 0.004 * (double)pixels / used);
    for (size_t i = 0; i < points->count; i++) {
        const spot at = project(view, points->at[i]);
        if (at.pixel < 0)
            continue;
        const double strength = MIN(1, (__builtin_popcountll(slices[at.pixel]) - 1) / 4.0);
        stamp_dot(area, at, radius, palest + (1 - palest) * strength, cover);
    }

    for (int y = 0; y < area.height; y++) {
        colour *row = &picture->pixels[(area.top + y) * picture->width + area.left];
        for (int x = 0; x < area.width; x++)
            if (cover[y * area.width + x] > 0)
                row[x] = colour_tint(row[x], ink, cover[y * area.width + x]);
    }
    free(slices);
    free(cover);
}

void panel_draw_line(canvas *picture, const panel *view, const double from[3], const double to[3],
                     double radius, colour ink)
{
    const rectangle area = view->area;
    const spot a = project(view, from), b = project(view, to);
    const double dx = b.x - a.x, dy = b.y - a.y, squared = fmax(dx * dx + dy * dy, 1e-12);
    const int left = (int)fmin(fmax(fmin(a.x, b.x) - radius - 1, 0), area.width);
    const int top = (int)fmin(fmax(fmin(a.y, b.y) - radius - 1, 0), area.height);
    for (int y = top; y < area.height && y < fmax(a.y, b.y) + radius; y++)
        for (int x = left; x < area.width && x < fmax(a.x, b.x) + radius; x++) {
            const double px = x + 0.5 - a.x, py = y + 0.5 - a.y;
            const double along = fmin(fmax((px * dx + py * dy) / squared, 0), 1);
            const double cover = radius + 0.5 - hypot(px - along * dx, py - along * dy);
            if (cover > 0)
                canvas_blend(picture, area.left + x, area.top + y, ink, fmin(cover, 1));
        }
}
