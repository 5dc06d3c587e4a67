#include "cli/plot/figure.h"

#include "cli/plot/heading.h"
#include "cli/plot/panel.h"
#include "cli/plot/tuning.h"
#include "cli/progress.h"
#include "cli/text.h"

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

enum { FIGURE_WIDTH = 1600, MIN_PANEL_HEIGHT = 130, BOTH_PANELS_HEIGHT = 900 };

typedef struct column_views {
    plot_points layers[MAX_LAYERS];
    plot_box box;
    panel top, side;
} column_views;

exit_code figure_check_path(const char *path)
{
    if (path && !text_ends_with(path, ".png"))
        return FAIL(USAGE_ERROR, "--plot writes a PNG, so its name must end in .png, got '%s'",
                    path);
    return DONE;
}

static exit_code load_column(const plot_column *column, const drawn_drive *drive,
                             column_views *views)
{
    views->box = drive ? plot_drive_box(drive) : EMPTY_PLOT_BOX;
    for (int i = 0; i < MAX_LAYERS && column->layers[i].cloud; i++) {
        const plot_layer *layer = &column->layers[i];
        TRY(plot_points_load(layer->cloud, layer->T_plot_cloud, &views->layers[i]));
        views->box = plot_box_join(views->box, views->layers[i].box);
    }
    if (views->box.low[0] > views->box.high[0])
        views->box = (plot_box){{-1, -1, -1}, {1, 1, 1}};
    return DONE;
}

/* Columns are easier to compare in one frame, unless that would make the last one small. */
static void share_frame(column_views *views, int count)
{
    plot_box all = EMPTY_PLOT_BOX;
    for (int i = 0; i < count; i++)
        all = plot_box_join(all, views[i].box);
    if (plot_box_longest_side(all) <= 1.5 * plot_box_longest_side(views[count - 1].box))
        for (int i = 0; i < count; i++)
            views[i].box = all;
}

/* Never so small that doubles could not tell one pixel from the next. */
static double side_of(plot_box box, int axis)
{
    double farthest = 1;
    for (int i = 0; i < 3; i++)
        farthest = fmax(farthest, fmax(fabs(box.low[i]), fabs(box.high[i])));
    return fmax(PLOT_TUNING.box_scale * (box.high[axis] - box.low[axis]), 1e-9 * farthest);
}

/* Planar scans show nothing from the side. */
static bool has_height(const column_views *views, int count)
{
    for (int i = 0; i < count; i++)
        if (views[i].box.high[2] > views[i].box.low[2])
            return true;
    return false;
}

/* The last column's shape sets the heights. Both views of a column have one scale. */
static void size_panels(column_views *views, int count, int width)
{
    const plot_box shape = views[count - 1].box;
    const double depth = side_of(shape, 1), height = side_of(shape, 2);
    const double scale = fmin(width / side_of(shape, 0), BOTH_PANELS_HEIGHT / (depth + height));
    const rectangle top = {0, 0, width, MAX(MIN_PANEL_HEIGHT, (int)(scale * depth))};
    const rectangle side = {0, 0, width, MAX(MIN_PANEL_HEIGHT, (int)(scale * height))};
    for (int i = 0; i < count; i++) {
        const plot_box box = views[i].box;
        const double fit = fmin(width / side_of(box, 0),
                                fmin(top.height / side_of(box, 1), side.height / side_of(box, 2)));
        views[i].top = (panel){top, 0, 1, box, .pixels_a_metre = fit};
        views[i].side = (panel){side, 0, 2, box, .pixels_a_metre = fit};
    }
}

/* Returns the height of the figure. */
static int place_panels(column_views *views, int count, int heading)
{
    const int pitch = (FIGURE_WIDTH - MARGIN) / count;
    size_panels(views, count, pitch - MARGIN);
    int labels = 0;
    for (int i = 0; i < count; i++) {
        const int top = panel_label_width(&views[i].top), side = panel_label_width(&views[i].side);
        labels = MAX(labels, MAX(top, side));
    }
    size_panels(views, count, pitch - MARGIN - labels);
    for (int i = 0; i < count; i++) {
        rectangle *top = &views[i].top.area, *side = &views[i].side.area;
        top->left = side->left = MARGIN + labels + i * pitch;
        top->top = heading + CAPTION_HEIGHT;
        side->top = top->top + top->height + TICKS_HEIGHT + CAPTION_HEIGHT;
    }
    const rectangle lowest = has_height(views, count) ? views->side.area : views->top.area;
    return lowest.top + lowest.height + TICKS_HEIGHT + MARGIN / 2;
}

static void draw_heading(canvas *picture, const figure *content)
{
    heading_draw(picture, content->title, content->detail, content->verdict, content->is_good);
    const plot_layer *layers = content->columns[0].layers;
    int right = FIGURE_WIDTH - MARGIN;
    if (content->drive)
        right = plot_drive_draw_keys(picture, right, content->drive);
    for (int i = MAX_LAYERS - 1; i >= 0; i--) {
        if (lr_cloud_size(layers[i].cloud) == 0)
            continue;
        if (i == 1 && content->names_overlap)
            right = heading_draw_key(picture, right, "both",
                                     colour_tint(layers[0].ink, layers[1].ink, 1));
        right = heading_draw_key(picture, right, layers[i].label, layers[i].ink);
    }
}

static void draw_view(canvas *picture, const plot_column *column, const plot_points *layers,
                      const drawn_drive *drive, const panel *view)
{
    heading_draw_caption(picture, view->area, column->title,
                         view->up == 1 ? "from above: x and y in metres"
                                       : "from the side: x and z in metres");
    panel_draw_axes(picture, view);
    for (int i = 0; i < MAX_LAYERS && column->layers[i].cloud; i++)
        panel_draw_points(picture, view, &layers[i], column->layers[i].ink);
    if (drive)
        plot_drive_draw_paths(picture, view, drive);
}

static exit_code draw_figure(const figure *content, column_views *views, canvas *picture)
{
    const int count = content->column_count;
    for (int i = 0; i < count; i++)
        TRY(load_column(&content->columns[i], content->drive, &views[i]));
    share_frame(views, count);
    const int height = place_panels(views, count, heading_height(content->verdict));
    const int charts = content->drive ? plot_drive_errors_height(content->drive) : 0;
    *picture = canvas_create(FIGURE_WIDTH, height + charts);
    if (charts > 0)
        plot_drive_draw_errors(picture, content->drive);
    draw_heading(picture, content);
    for (int i = 0; i < count; i++) {
        TRY(progress_step("drawing", (double)i / count));
        draw_view(picture, &content->columns[i], views[i].layers, content->drive, &views[i].top);
        if (has_height(views, count))
            draw_view(picture, &content->columns[i], views[i].layers, content->drive,
                      &views[i].side);
    }
    return progress_step("drawing", 1);
}

exit_code figure_write(const figure *content, const char *path)
{
    column_views views[MAX_COLUMNS] = {0};
    canvas picture = {0};
    exit_code ending = draw_figure(content, views, &picture);
    if (ending == DONE)
        ending = canvas_write_png(&picture, path);
    canvas_free(&picture);
    for (int column = 0; column < MAX_COLUMNS; column++)
        for (int layer = 0; layer < MAX_LAYERS; layer++)
            plot_points_release(&views[column].layers[layer]);
    return ending;
}
