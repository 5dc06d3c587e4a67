#include "cli/plot/floor_plan.h"

#include "cli/plot/heading.h"
#include "cli/plot/panel.h"
#include "cli/plot/tuning.h"
#include "cli/report.h"

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

/* In pixels: the panel's least size, the side that small maps are enlarged to, and its longest. */
enum { MIN_WIDTH = 1100, MIN_HEIGHT = 200, WANTED_SIDE = 1500, MAX_SIDE_PIXELS = 4000, RIM = 24 };

static const colour UNKNOWN = {{222, 222, 222}}, FREE = {{255, 255, 255}}, WALL = {{0, 0, 0}};

static int64_t cells_along(const floor_plan *plan, int axis)
{
    return axis ? plan->layout.height : plan->layout.width;
}

/* The first and the last cell to show along an axis. */
static void choose_span(const floor_plan *plan, int axis, double span[2])
{
    const int64_t width = plan->layout.width, length = cells_along(plan, axis);
    double *walls = allocate((size_t)length, sizeof *walls), total = 0, before = 0;
    for (int64_t i = 0; i < width * plan->layout.height; i++)
        if (plan->cells[i] > 0)
            walls[axis ? i / width : i % width]++, total++;
    span[0] = span[1] = 0;
    for (int64_t i = 0; i < length; before += walls[i++]) {
        span[0] = before <= PLOT_TUNING.wall_tail_share * total ? (double)i : span[0];
        span[1] = before < (1 - PLOT_TUNING.wall_tail_share) * total ? (double)i : span[1];
    }
    free(walls);
    const plot_box driven = plot_drive_box(&plan->drive);
    const double origin = plan->layout.origin[axis], side = plan->layout.cell_size;
    span[0] = fmin(span[0], floor((driven.low[axis] - origin) / side));
    span[1] = fmax(span[1], floor((driven.high[axis] - origin) / side));
}

/* A cell is a whole number of pixels, or a pixel of cells, so that all walls are equally thick. */
static panel frame(const floor_plan *plan)
{
    double spans[2][2];
    choose_span(plan, 0, spans[0]);
    choose_span(plan, 1, spans[1]);
    const double longest = fmax(spans[0][1] - spans[0][0], spans[1][1] - spans[1][0]) + 1;
    const double zoom = longest > MAX_SIDE_PIXELS ? 1 / ceil(longest / MAX_SIDE_PIXELS)
                                                  : fmin(fmax(floor(WANTED_SIDE / longest), 1), 16);
    panel view = {.across = 0, .up = 1, .pixels_a_metre = zoom / plan->layout.cell_size};
    int sides[2];
    for (int axis = 0; axis < 2; axis++) {
        const double *span = spans[axis], middle = round((span[0] + span[1] + 1) / 2);
        view.box.low[axis] = view.box.high[axis] =
            plan->layout.origin[axis] + middle * plan->layout.cell_size;
        sides[axis] = 2 * ((int)(zoom * (span[1] - span[0] + 1) / 2) + RIM);
    }
    view.area = (rectangle){0, heading_height(NULL) + CAPTION_HEIGHT, MAX(sides[0], MIN_WIDTH),
                            MAX(sides[1], MIN_HEIGHT)};
    view.area.left = MARGIN + panel_label_width(&view);
    return view;
}

/* Free cells go first, so that a wall survives where cells share a pixel. */
static void draw_cells(canvas *picture, const panel *view, const floor_plan *plan, bool walls)
{
    const lr_occupancy_grid_layout *layout = &plan->layout;
    const double zoom = view->pixels_a_metre * layout->cell_size;
    const double left = panel_column(view, layout->origin[0]) + 0.01;
    const double bottom = panel_row(view, layout->origin[1]) + 0.01;
    const int side = (int)fmax(round(zoom), 1);
    const rectangle area = view->area;
    for (int64_t row = 0; row < layout->height; row++)
        for (int64_t column = 0; column < layout->width; column++) {
            const int8_t cell = plan->cells[row * layout->width + column];
            const double x = left + zoom * (double)column, y = bottom - zoom * (double)(row + 1);
            if (cell < 0 || (cell > 0) != walls || x < 0 || y < 0 || x > area.width - side + 0.5 ||
                y > area.height - side + 0.5)
                continue;
            canvas_fill(picture, (rectangle){area.left + (int)x, area.top + (int)y, side, side},
                        walls ? WALL : FREE);
        }
}

exit_code floor_plan_write(const floor_plan *plan, const char *path)
{
    const panel view = frame(plan);
    const rectangle area = view.area;
    canvas picture = canvas_create(area.left + area.width + MARGIN,
                                   area.top + area.height + TICKS_HEIGHT + MARGIN / 2 +
                                       plot_drive_errors_height(&plan->drive));
    heading_draw(&picture, plan->title, plan->detail, NULL, true);
    plot_drive_draw_keys(&picture, picture.width - MARGIN, &plan->drive);
    heading_draw_caption(&picture, area, "Floor plan", "x and y in metres; grey was not seen");

    canvas_fill(&picture, area, UNKNOWN);
    panel_draw_axes(&picture, &view);
    draw_cells(&picture, &view, plan, false);
    draw_cells(&picture, &view, plan, true);
    plot_drive_draw_paths(&picture, &view, &plan->drive);
    plot_drive_draw_errors(&picture, &plan->drive);
    const exit_code ending = canvas_write_png(&picture, path);
    canvas_free(&picture);
    return ending;
}
