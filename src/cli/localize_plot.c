#include "cli/localize_plot.h"

#include "cli/plot/figure.h"
#include "cli/plot/floor_plan.h"
#include "cli/report.h"
#include "cli/text.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_PLOTTED_SAMPLES = 400000 };

static const colour PRIOR_MAP_GREY = {{150, 150, 150}};

/* When the samples are too many, every other one goes, and later parts are sampled half as often.
 */
exit_code plotted_map_extend(plotted_map *map, const lr_localizer *localizer, int64_t map_points)
{
    if (map->plan || map_points == 0 || map_points == map->part_size)
        return DONE;
    map->part_size = map_points;
    if (!map->part) {
        TRY(library(lr_cloud_create(&map->part)));
        map->samples = allocate(MAX_PLOTTED_SAMPLES, sizeof *map->samples);
        map->stride = 1;
    }
    TRY(library(lr_localizer_get_local_map(localizer, map->part)));
    const size_t size = lr_cloud_size(map->part);
    double(*points)[3] = allocate(size, sizeof *points);
    const exit_code copied = library(lr_cloud_get_points(map->part, points, LR_TYPE_FLOAT64, 0));
    for (size_t i = size % map->stride; i < size; i += map->stride) {
        if (map->count == MAX_PLOTTED_SAMPLES) {
            map->count /= 2;
            map->stride *= 2;
            for (size_t kept = 1; kept < map->count; kept++)
                memcpy(map->samples[kept], map->samples[2 * kept], sizeof *points);
        }
        memcpy(map->samples[map->count++], points[i], sizeof *points);
    }
    free(points);
    return copied;
}

exit_code localize_plot(plotted_map *map, const drawn_drive *drive, const char *title,
                        const char *verdict, bool is_good, const char *file)
{
    char detail[256];
    const tracked_path *path = drive->path;
    snprintf(detail, sizeof detail, "%zu scan%s over %s", path->count, plural((int64_t)path->count),
             length_text(lr_trajectory_length(path->trajectory) - path->jumps).text);
    if (map->plan) {
        text_append(detail, sizeof detail, "; ", "%s", verdict);
        floor_plan plan = {title,
                           detail,
                           {.size = sizeof plan.layout},
                           lr_occupancy_grid_cells(map->plan),
                           *drive};
        TRY(library(lr_occupancy_grid_get_layout(map->plan, &plan.layout)));
        return floor_plan_write(&plan, file);
    }
    TRY(library(lr_cloud_create(&map->points)));
    TRY(library(lr_cloud_borrow_points(map->points, map->samples, LR_TYPE_FLOAT64, map->count, 0)));
    const figure picture = {
        .title = title,
        .detail = detail,
        .verdict = verdict,
        .is_good = is_good,
        .column_count = 1,
        .columns = {{"In the map's frame", {{"map", PRIOR_MAP_GREY, map->points, NULL}}}},
        .drive = drive};
    return figure_write(&picture, file);
}

void plotted_map_free(plotted_map *map)
{
    lr_occupancy_grid_destroy(map->plan);
    lr_cloud_destroy(map->points);
    lr_cloud_destroy(map->part);
    free(map->samples);
}
