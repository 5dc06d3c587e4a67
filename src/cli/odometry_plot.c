#include "cli/odometry_plot.h"

#include "cli/plot/figure.h"
#include "cli/report.h"
#include "cli/text.h"

#include <math.h>
#include <stdlib.h>

static const colour MAP_GREY = {{150, 150, 150}};

enum { TRUTH, TRUSTED, NOT_TRUSTED, DOT_KINDS };

/* Makes `*cloud` of the positions of one kind. */
static exit_code positions_of(const tracked_path *path, const pose *truth, int kind,
                              lr_cloud **cloud)
{
    TRY(library(lr_cloud_create(cloud)));
    double(*positions)[3] = allocate(path->count, sizeof *positions);
    size_t count = 0;
    for (size_t i = 0; i < path->count && (truth || kind != TRUTH); i++) {
        const pose T = kind == TRUTH ? truth[i] : tracked_path_pose(path, i);
        for (int axis = 0; axis < 3; axis++)
            positions[count][axis] = T.at[4 * axis + 3];
        count += kind == TRUTH ? !isnan(T.at[0]) : path->trusted[i] == (kind == TRUSTED);
    }
    const lr_status status = lr_cloud_set_points(*cloud, positions, LR_TYPE_FLOAT64, count, 0);
    free(positions);
    return library(status);
}

static exit_code draw(const char *input, const lr_cloud *map, const tracked_path *path,
                      const pose *truth, lr_cloud *dots[DOT_KINDS], const char *file)
{
    for (int kind = 0; kind < DOT_KINDS; kind++)
        TRY(positions_of(path, truth, kind, &dots[kind]));
    char title[256], detail[128], verdict[64] = "all trusted";
    snprintf(title, sizeof title, "Odometry of %s", path_tail(input));
    snprintf(detail, sizeof detail, "%zu scan%s over %s", path->count, plural((int64_t)path->count),
             length_text(lr_trajectory_length(path->trajectory)).text);
    if (path->untrusted > 0)
        snprintf(verdict, sizeof verdict, "%zu not trusted", path->untrusted);
    figure picture = {
        .title = title,
        .detail = detail,
        .verdict = verdict,
        .is_good = path->untrusted == 0,
        .column_count = 1,
        .columns = {{"In the frame of the first scan", {{"map", MAP_GREY, map, NULL}}}}};
    const plot_layer layers[] = {{"truth", PLOT_PURPLE, dots[TRUTH], NULL},
                                 {"trusted", PLOT_BLUE, dots[TRUSTED], NULL},
                                 {"not trusted", PLOT_ORANGE, dots[NOT_TRUSTED], NULL}};
    for (size_t i = 0, used = 1; i < COUNT_OF(layers); i++)
        if (lr_cloud_size(layers[i].cloud) > 0)
            picture.columns[0].layers[used++] = layers[i];
    return figure_write(&picture, file);
}

exit_code odometry_plot(const char *input, const lr_cloud *map, const tracked_path *path,
                        const pose *truth, const char *file)
{
    lr_cloud *dots[DOT_KINDS] = {0};
    const exit_code ending = draw(input, map, path, truth, dots, file);
    for (size_t i = 0; i < COUNT_OF(dots); i++)
        lr_cloud_destroy(dots[i]);
    return ending;
}
