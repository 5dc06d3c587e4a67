#include "cli/odometry_plot.h"

#include "cli/plot/figure.h"
#include "cli/text.h"

static const colour MAP_GREY = {{150, 150, 150}};

exit_code odometry_plot(const char *input, const lr_cloud *map, const tracked_path *path,
                        const pose *truth, const char *file)
{
    char title[256], detail[128], verdict[64] = "all trusted";
    snprintf(title, sizeof title, "Odometry of %s", path_tail(input));
    snprintf(detail, sizeof detail, "%zu scan%s over %s", path->count, plural((int64_t)path->count),
             length_text(lr_trajectory_length(path->trajectory)).text);
    if (path->untrusted > 0)
        snprintf(verdict, sizeof verdict, "%zu not trusted", path->untrusted);
    const figure picture = {
        .title = title,
        .detail = detail,
        .verdict = verdict,
        .is_good = path->untrusted == 0,
        .column_count = 1,
        .columns = {{"In the frame of the first scan", {{"map", MAP_GREY, map, NULL}}}},
        .drive = &(drawn_drive){path, truth}};
    return figure_write(&picture, file);
}
