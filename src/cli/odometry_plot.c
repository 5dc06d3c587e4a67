#include "cli/odometry_plot.h"

#include "cli/plot/figure.h"
#include "cli/text.h"

#include <inttypes.h>

static const colour MAP_GREY = {{150, 150, 150}};

exit_code odometry_plot(const char *input, const lr_cloud *map, const tracked_path *path,
                        const pose *truth, const lr_mapper *mapper, const char *file)
{
    char title[256], detail[128], verdict[64] = "all trusted";
    snprintf(title, sizeof title, "%s of %s", mapper ? "Map" : "Odometry", path_tail(input));
    snprintf(detail, sizeof detail, "%zu scan%s over %s", path->count, plural((int64_t)path->count),
             length_text(lr_trajectory_length(path->trajectory) - path->jumps).text);
    if (path->untrusted > 0)
        snprintf(verdict, sizeof verdict, "%zu not trusted", path->untrusted);
    lr_mapper_summary summary = {.size = sizeof summary};
    if (mapper && lr_mapper_get_summary(mapper, &summary) == LR_OK)
        text_append(detail, sizeof detail, ", ", "%" PRId64 " loop%s", summary.loops,
                    plural(summary.loops));
    const figure picture = {
        .title = title,
        .detail = detail,
        .verdict = verdict,
        .is_good = path->untrusted == 0,
        .column_count = 1,
        .columns = {{"In the frame of the first scan", {{"map", MAP_GREY, map, NULL}}}},
        .drive = &(drawn_drive){path, truth, mapper}};
    return figure_write(&picture, file);
}
