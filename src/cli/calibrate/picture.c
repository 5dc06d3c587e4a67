#include "cli/calibrate/picture.h"

#include "cli/plot/figure.h"
#include "cli/plot/heading.h"
#include "cli/plot/panel.h"
#include "cli/pose.h"
#include "cli/report.h"
#include "cli/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 1600, MAP_SIDE = 720, LABELS_WIDTH = 50, TEXT_BYTES = 256 };
static const colour PALE = {{205, 205, 205}}, DARK = {{60, 60, 60}};

/* A scan in the vehicle's frame, levelled by its own ground. */
typedef struct ground_view {
    plot_points points;
    float *residuals;      /* by index in the scan */
    double reach, largest; /* nearly all of the ground is within this distance and this residual */
} ground_view;

/* The value below which this share lies; `otherwise` if that is larger. */
static double quantile(double *values, size_t count, double share, double otherwise)
{
    sort_doubles(values, count);
    return count ? fmax(values[(size_t)(share * (double)count)], otherwise) : otherwise;
}

static void choose_scales(ground_view *view)
{
    const plot_points *points = &view->points;
    double *distances = allocate(points->count, sizeof *distances);
    double *sizes = allocate(points->count, sizeof *sizes);
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++) {
        const double residual = view->residuals[points->indices[i]];
        if (isnan(residual))
            continue;
        distances[count] = hypot(points->at[i][0], points->at[i][1]);
        sizes[count++] = fabs(residual);
    }
    view->reach = 1.15 * quantile(distances, count, 0.93, 10);
    view->largest = quantile(sizes, count, 0.95, 0.001);
    free(distances);
    free(sizes);
}

static exit_code load_ground(const lr_cloud *scan, const lr_calibration_params *params, double yaw,
                             ground_view *view)
{
    lr_calibration_result own = {.size = sizeof own};
    view->residuals = allocate(lr_cloud_size(scan), sizeof *view->residuals);
    TRY(library(lr_level_ground(scan, params, NULL, view->residuals, &own)));
    const pose undo_yaw = pose_from_angles((double[]){0, 0, isnan(yaw) ? 0 : -yaw}, (double[3]){0});
    const pose T_vehicle_scan = pose_between(undo_yaw.at, own.T_vehicle_sensor);
    TRY(plot_points_load(scan, isnan(own.height) ? NULL : T_vehicle_scan.at, &view->points));
    choose_scales(view);
    return DONE;
}

/* Shows x from `left` to `right`, and y within `half` of `middle`. */
static panel open_panel(canvas *picture, rectangle area, double left, double right, double middle,
                        double half)
{
    const double across = area.width / (right - left);
    const panel view = {.area = area,
                        .up = 1,
                        .box = {{left, middle - half, 0}, {right, middle + half, 0}},
                        .pixels_a_metre = across,
                        .stretch = area.height / (2 * half) / across};
    panel_draw_axes(picture, &view);
    return view;
}

static void draw_dot(canvas *picture, const panel *view, double x, double y, double radius,
                     colour ink)
{
    const double place[3] = {x, y, 0};
    panel_draw_line(picture, view, place, place, radius, ink);
}

static colour residual_colour(const ground_view *ground, double residual)
{
    const colour *end = residual < 0 ? &PLOT_BLUE : &PLOT_ORANGE;
    const double share = fmin(1, fabs(residual) / ground->largest);
    colour mixed;
    for (int i = 0; i < 3; i++)
        mixed.rgb[i] = (uint8_t)(PALE.rgb[i] + share * (end->rgb[i] - PALE.rgb[i]));
    return mixed;
}

static void draw_ground(canvas *picture, const ground_view *ground, rectangle map_area,
                        rectangle profile_area)
{
    const double reach = ground->reach;
    char detail[TEXT_BYTES];
    snprintf(detail, sizeof detail, "one scan from above, in metres; full colour at %s",
             length_text(ground->largest).text);
    heading_draw_caption(picture, map_area, "Ground", detail);
    heading_draw_caption(picture, profile_area, "Residuals", "in mm, by the distance in metres");
    const panel map = open_panel(picture, map_area, -reach, reach, 0, reach);
    const panel profile = open_panel(picture, profile_area, 0, reach, 0, 2000 * ground->largest);
    for (size_t i = 0; i < ground->points.count; i++) {
        const double *point = ground->points.at[i];
        const double residual = ground->residuals[ground->points.indices[i]];
        if (isnan(residual)) {
            draw_dot(picture, &map, point[0], point[1], 0.4, DARK);
            continue;
        }
        const colour ink = residual_colour(ground, residual);
        draw_dot(picture, &map, point[0], point[1], 0.9, ink);
        draw_dot(picture, &profile, hypot(point[0], point[1]), 1000 * residual, 0.6, ink);
    }
}

/* The near side is shifted onto the axis's line, so that their slopes can be compared. */
static exit_code draw_track(canvas *picture, const lr_cloud *track, rectangle area)
{
    const size_t count = lr_cloud_size(track);
    if (count == 0) {
        heading_draw_caption(picture, area, "Pole", "none was followed");
        open_panel(picture, area, -5, 5, 0, 10);
        return DONE;
    }
    double(*axes)[3] = allocate(count, sizeof *axes);
    const lr_status status = lr_cloud_get_points(track, axes, LR_TYPE_FLOAT64, 0);
    const double *centroids =
        lr_cloud_field_values(track, (size_t)lr_cloud_find_field(track, "centroid"));
    double side = 0, near_side = 0, left = INFINITY, right = -INFINITY, widest = 0.005;
    for (size_t i = 0; i < count; i++) {
        side += axes[i][1] / (double)count;
        near_side += centroids[2 * i + 1] / (double)count;
        left = fmin(left, axes[i][0] - 0.5);
        right = fmax(right, axes[i][0] + 0.5);
    }
    for (size_t i = 0; i < count; i++)
        widest =
            fmax(widest, fmax(fabs(axes[i][1] - side), fabs(centroids[2 * i + 1] - near_side)));

    char detail[TEXT_BYTES];
    snprintf(detail, sizeof detail, "passing at y = %.2f m: y about its mean in mm, by x in metres",
             side);
    heading_draw_caption(picture, area, "Pole", detail);
    const panel view = open_panel(picture, area, left, right, 0, 1200 * widest);
    panel_draw_line(picture, &view, (double[]){left, 0, 0}, (double[]){right, 0, 0}, 0.6, DARK);
    for (size_t i = 0; i < count; i++) {
        draw_dot(picture, &view, centroids[2 * i], 1000 * (centroids[2 * i + 1] - near_side), 3,
                 PALE);
        draw_dot(picture, &view, axes[i][0], 1000 * (axes[i][1] - side), 3.5, PLOT_PURPLE);
    }
    free(axes);
    return library(status);
}

/* Returns its height. */
static int draw_heading(canvas *picture, const lr_calibration_result *result)
{
    char detail[TEXT_BYTES] = "", verdict[TEXT_BYTES];
    if (!isnan(result->height))
        snprintf(detail, sizeof detail, "Roll %.3f deg, pitch %.3f deg, height %.3f m",
                 result->roll_deg, result->pitch_deg, result->height);
    if (!isnan(result->yaw_deg))
        text_append(detail, sizeof detail, ", ", "yaw %.3f deg", result->yaw_deg);
    const char *why = lr_mount_doubt_text(result->doubts);
    snprintf(verdict, sizeof verdict, result->trusted ? "Trusted" : "Not trusted: %.*s",
             (int)strcspn(why, ";"), why);
    heading_draw(picture, "Mount calibration", detail, verdict, result->trusted);

    int right = WIDTH - MARGIN;
    right = heading_draw_key(picture, right, "its near side", PALE);
    right = heading_draw_key(picture, right, "pole's axis", PLOT_PURPLE);
    right = heading_draw_key(picture, right, "not ground", DARK);
    right = heading_draw_key(picture, right, "above", PLOT_ORANGE);
    heading_draw_key(picture, right, "below the plane", PLOT_BLUE);
    return heading_height(verdict);
}

static exit_code draw(canvas *picture, const lr_calibration_result *result,
                      const ground_view *ground, const lr_cloud *track)
{
    const int top = draw_heading(picture, result) + CAPTION_HEIGHT;
    const rectangle map = {MARGIN + LABELS_WIDTH, top, MAP_SIDE, MAP_SIDE};
    const int left = map.left + MAP_SIDE + MARGIN + LABELS_WIDTH;
    const int height = (MAP_SIDE - TICKS_HEIGHT - CAPTION_HEIGHT) / 2,
              width = WIDTH - MARGIN - left;
    draw_ground(picture, ground, map, (rectangle){left, top, width, height});
    return draw_track(picture, track, (rectangle){left, top + MAP_SIDE - height, width, height});
}

exit_code calibration_draw(const lr_calibration *calibration, const lr_calibration_params *params,
                           const lr_calibration_result *result, const lr_cloud *scan,
                           const char *path)
{
    ground_view ground = {0};
    lr_cloud *track = NULL;
    canvas picture = canvas_create(WIDTH, heading_height("") + CAPTION_HEIGHT + MAP_SIDE +
                                              TICKS_HEIGHT + MARGIN / 2);
    exit_code ending = load_ground(scan, params, result->yaw_deg, &ground);
    if (ending == DONE)
        ending = library(lr_cloud_create(&track));
    if (ending == DONE)
        ending = library(lr_calibration_get_pole_track(calibration, track));
    if (ending == DONE)
        ending = draw(&picture, result, &ground, track);
    if (ending == DONE)
        ending = canvas_write_png(&picture, path);
    canvas_free(&picture);
    lr_cloud_destroy(track);
    plot_points_release(&ground.points);
    free(ground.residuals);
    return ending;
}
