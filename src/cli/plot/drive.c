#include "cli/plot/drive.h"

#include "cli/plot/heading.h"

#include <math.h>

enum { CHART_HEIGHT = 170, CHART_RIM = 6, PIXELS_A_SCAN = 50 };

/* The truth is a wide pale band, so that it shows also where the path lies on it. */
static const colour TRUTH_INK = {{232, 165, 215}};
static const double TRUTH_RADIUS = 4, PATH_RADIUS = 0.8, DOUBT_RADIUS = 1.8, START_RADIUS = 5;
static const colour LOOP_INK = {{0, 130, 70}};
static const double LOOP_RADIUS = 3;

typedef struct plot_place {
    double at[3];
} plot_place;

static plot_place place_of(pose T)
{
    return (plot_place){{T.at[3], T.at[7], T.at[11]}};
}

static bool has_truth(const drawn_drive *drive, size_t scan)
{
    return drive->truth && !isnan(drive->truth[scan].at[0]);
}

static plot_box box_with(plot_box box, pose T)
{
    return plot_box_join(box,
                         (plot_box){{T.at[3], T.at[7], T.at[11]}, {T.at[3], T.at[7], T.at[11]}});
}

/* The scans of the next drive that is in the map's world. Without a mapper, all are one drive. */
static bool next_drive(const drawn_drive *drive, size_t *number, size_t *begin, size_t *end)
{
    lr_mapper_drive each = {.size = sizeof each, .scans = (int64_t)drive->path->count};
    do {
        if (drive->mapper ? lr_mapper_get_drive(drive->mapper, *number, &each) != LR_OK
                          : *number > 0)
            return false;
        ++*number;
    } while (each.group != 0);
    *begin = (size_t)each.first_scan;
    *end = *begin + (size_t)each.scans;
    return *end > *begin;
}

plot_box plot_drive_box(const drawn_drive *drive)
{
    plot_box box = EMPTY_PLOT_BOX;
    for (size_t number = 0, begin, end; next_drive(drive, &number, &begin, &end);)
        for (size_t i = begin; i < end; i++) {
            box = box_with(box, tracked_path_pose(drive->path, i));
            if (has_truth(drive, i))
                box = box_with(box, drive->truth[i]);
        }
    return box;
}

static void draw_step(canvas *picture, const panel *view, pose from, pose to, double radius,
                      colour ink)
{
    panel_draw_line(picture, view, place_of(from).at, place_of(to).at, radius, ink);
}

/* Each end has a dot, since the two are often at one place. */
static void draw_loops(canvas *picture, const panel *view, const drawn_drive *drive, size_t begin,
                       size_t end)
{
    lr_mapper_loop loop = {.size = sizeof loop};
    for (size_t i = 0; drive->mapper && lr_mapper_get_loop(drive->mapper, i, &loop) == LR_OK; i++) {
        if ((size_t)loop.source < begin || (size_t)loop.source >= end)
            continue;
        const pose target = tracked_path_pose(drive->path, (size_t)loop.target),
                   source = tracked_path_pose(drive->path, (size_t)loop.source);
        draw_step(picture, view, target, source, PATH_RADIUS, LOOP_INK);
        draw_step(picture, view, target, target, LOOP_RADIUS, LOOP_INK);
        draw_step(picture, view, source, source, LOOP_RADIUS, LOOP_INK);
    }
}

static void draw_path(canvas *picture, const panel *view, const drawn_drive *drive, size_t begin,
                      size_t end)
{
    const tracked_path *path = drive->path;
    for (size_t i = begin + 1; i < end; i++)
        draw_step(picture, view, tracked_path_pose(path, i - 1), tracked_path_pose(path, i),
                  PATH_RADIUS, PLOT_BLUE);
    for (size_t i = begin; i < end; i++)
        if (!path->trusted[i])
            draw_step(picture, view, tracked_path_pose(path, i), tracked_path_pose(path, i),
                      DOUBT_RADIUS, PLOT_ORANGE);
    draw_loops(picture, view, drive, begin, end);
    draw_step(picture, view, tracked_path_pose(path, begin), tracked_path_pose(path, begin),
              START_RADIUS, PLOT_PURPLE);
}

void plot_drive_draw_paths(canvas *picture, const panel *view, const drawn_drive *drive)
{
    const tracked_path *path = drive->path;
    for (size_t i = 0; i < path->count; i++)
        if (has_truth(drive, i))
            draw_step(picture, view, drive->truth[i > 0 && has_truth(drive, i - 1) ? i - 1 : i],
                      drive->truth[i], TRUTH_RADIUS, TRUTH_INK);
    for (size_t number = 0, begin, end; next_drive(drive, &number, &begin, &end);)
        draw_path(picture, view, drive, begin, end);
}

int plot_drive_draw_keys(canvas *picture, int right, const drawn_drive *drive)
{
    if (drive->truth)
        right = heading_draw_key(picture, right, "truth", TRUTH_INK);
    if (drive->path->untrusted > 0)
        right = heading_draw_key(picture, right, "not trusted", PLOT_ORANGE);
    if (drive->mapper)
        right = heading_draw_key(picture, right, "loop", LOOP_INK);
    right = heading_draw_key(picture, right, "path", PLOT_BLUE);
    return heading_draw_key(picture, right, "start", PLOT_PURPLE);
}

int plot_drive_errors_height(const drawn_drive *drive)
{
    return drive->truth ? CAPTION_HEIGHT + CHART_HEIGHT + TICKS_HEIGHT + MARGIN / 2 : 0;
}

/* The scan's number, and its error in metres or in degrees. */
static plot_place error_at(const drawn_drive *drive, size_t scan, bool of_rotation)
{
    const pose_gap gap =
        pose_gap_between(tracked_path_pose(drive->path, scan).at, drive->truth[scan].at);
    return (plot_place){{(double)scan, of_rotation ? gap.degrees : gap.metres}};
}

/* `area` includes the labels at the left. */
static panel frame_chart(const drawn_drive *drive, rectangle area, bool of_rotation)
{
    double largest = 1e-3;
    for (size_t i = 0; i < drive->path->count; i++)
        if (has_truth(drive, i))
            largest = fmax(largest, error_at(drive, i, of_rotation).at[1]);
    /* So many that no tick falls between two scans. */
    const double scans = fmax((double)drive->path->count - 1, (double)area.width / PIXELS_A_SCAN);
    const double pixels_up = (area.height - 2 * CHART_RIM) / largest;
    panel view = {area, 0, 1, {{0}, {scans, largest}}, .pixels_a_metre = 1, .stretch = pixels_up};
    const int labels = panel_label_width(&view);
    view.area.left += labels;
    view.area.width -= labels;
    view.pixels_a_metre = (view.area.width - 2 * CHART_RIM) / scans;
    view.stretch = pixels_up / view.pixels_a_metre;
    return view;
}

static void draw_chart(canvas *picture, const drawn_drive *drive, rectangle area, bool of_rotation)
{
    const panel view = frame_chart(drive, area, of_rotation);
    heading_draw_caption(picture, view.area, of_rotation ? "Rotation error" : "Position error",
                         of_rotation ? "in degrees, by scan" : "in metres, by scan");
    panel_draw_axes(picture, &view);
    for (size_t i = 0; i < drive->path->count; i++) {
        if (!has_truth(drive, i))
            continue;
        const size_t before = i > 0 && has_truth(drive, i - 1) ? i - 1 : i;
        panel_draw_line(picture, &view, error_at(drive, before, of_rotation).at,
                        error_at(drive, i, of_rotation).at, PATH_RADIUS,
                        drive->path->trusted[i] ? PLOT_BLUE : PLOT_ORANGE);
    }
}

void plot_drive_draw_errors(canvas *picture, const drawn_drive *drive)
{
    const int pitch = (picture->width - MARGIN) / 2;
    const int top = picture->height - plot_drive_errors_height(drive) + CAPTION_HEIGHT;
    for (int i = 0; i < 2 && drive->truth; i++)
        draw_chart(picture, drive,
                   (rectangle){MARGIN + i * pitch, top, pitch - MARGIN, CHART_HEIGHT}, i == 1);
}
