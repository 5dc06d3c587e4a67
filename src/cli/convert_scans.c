#include "cli/convert_scans.h"

#include "cli/output.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"
#include "cli/scans.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct conversion {
    lr_reader *reader;
    const mount *mounted;
    const scan_filter *filter;
    const char *folder;
    const lr_write_params *params;
    lr_cloud *cloud;
    int64_t scans, points, failures;
    int64_t *stamps; /* those used so far, in ascending order */
    size_t stamp_count, stamp_room;
} conversion;

/* Notes a stamp, and returns how often it has come now. */
static size_t count_stamp(conversion *work, int64_t stamp)
{
    if (work->stamp_count == work->stamp_room) {
        work->stamp_room = 2 * work->stamp_room + 1024;
        int64_t *larger = allocate(work->stamp_room, sizeof *larger);
        if (work->stamps)
            memcpy(larger, work->stamps, work->stamp_count * sizeof *larger);
        free(work->stamps);
        work->stamps = larger;
    }
    size_t place = work->stamp_count++, times = 1;
    for (; place > 0 && work->stamps[place - 1] > stamp; place--)
        work->stamps[place] = work->stamps[place - 1];
    work->stamps[place] = stamp;
    while (times <= place && work->stamps[place - times] == stamp)
        times++;
    return times;
}

static exit_code name_scan(conversion *work, const lr_scan_info *info, char path[PATH_MAX])
{
    char name[64] = "";
    if (isnan(info->time)) {
        text_append(name, sizeof name, "", "%06" PRId64, info->index);
    } else {
        text_append(name, sizeof name, "", "%s", scan_stamp_name(info->nanoseconds).text);
        const size_t times = count_stamp(work, info->nanoseconds);
        if (times > 1)
            text_append(name, sizeof name, "_", "%zu", times);
    }
    const lr_format format = work->params->format ? work->params->format : LR_FORMAT_PCD;
    return scan_path_in(work->folder, name, format, path);
}

static exit_code write_scan(conversion *work, const lr_scan_info *info)
{
    char path[PATH_MAX];
    TRY(name_scan(work, info, path));
    if (work->scans == 0)
        TRY(output_make_folder(work->folder));
    const lr_cloud *cloud = work->cloud;
    if (work->filter)
        TRY(work->filter->run(work->filter->user, work->cloud, &cloud));
    TRY(output_write_cloud(cloud, path, work->params));
    work->scans++;
    work->points += (int64_t)lr_cloud_size(cloud);
    return DONE;
}

/* A scan that cannot be read fails only itself. The last such failure is left as the message. */
static exit_code write_scans(conversion *work)
{
    char pending[2048] = "";
    for (;;) {
        lr_scan_info info = {.size = sizeof info};
        bool found;
        if (scans_next(work->reader, work->mounted, work->cloud, &info, &found) == DONE) {
            if (!found)
                return work->failures ? FAIL(FAILED, "%s", pending) : DONE;
            TRY(write_scan(work, &info));
            continue;
        }
        if (interruption())
            return FAILED;
        char latest[sizeof pending];
        snprintf(latest, sizeof latest, "%s", failure_message());
        if (work->failures++ > 0) {
            failure_set("%s", pending);
            report_failure();
        }
        memcpy(pending, latest, sizeof pending);
    }
}

exit_code convert_scans(lr_reader *reader, const mount *mounted, const scan_filter *filter,
                        const char *folder, const lr_write_params *params, json_t *report)
{
    if (scan_suffix_length(folder) > 0 && !path_is_folder(folder))
        return FAIL(USAGE_ERROR, "each scan becomes a file, so OUT must be a folder, not %s",
                    folder);
    conversion work = {
        .reader = reader, .mounted = mounted, .filter = filter, .folder = folder, .params = params};
    TRY(library(lr_cloud_create(&work.cloud)));
    const exit_code ending = write_scans(&work);
    lr_cloud_destroy(work.cloud);
    free(work.stamps);
    if (work.scans == 0)
        return ending == DONE ? FAIL(FAILED, "%s: holds no scans", lr_reader_file(reader)) : ending;

    json_object_set_new(report, "scans", json_integer(work.scans));
    json_object_set_new(report, "written", json_integer(work.points));
    json_object_set_new(report, "failures", json_integer(work.failures));
    say("Scans", "%" PRId64 ", with %" PRId64 " points", work.scans, work.points);
    report_file(report, "output", folder);
    report_keep_keys();
    return ending;
}
