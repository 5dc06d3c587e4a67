#include "cli/odometry_stats.h"

#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>

void odometry_stats_add(odometry_stats *stats, const lr_odometry_result *result)
{
    stats->deskewed += result->deskewed;
    stats->weak += result->doubts == LR_DOUBT_WEAK_DIRECTIONS;
    stats->lost += !result->trusted && result->doubts != LR_DOUBT_WEAK_DIRECTIONS;
    stats->recovered += result->recovered;
    stats->restarts += result->restarted;
    stats->seconds[0] += result->time_prepare;
    stats->seconds[1] += result->time_track;
    stats->seconds[2] += result->time_map;
    stats->slowest =
        fmax(stats->slowest, result->time_prepare + result->time_track + result->time_map);
}

void odometry_stats_report(const odometry_stats *stats, size_t scans, json_t *report)
{
    const double each = 1000 / (double)scans, *seconds = stats->seconds;
    const double total = each * (seconds[0] + seconds[1] + seconds[2]);
    json_object_update_new(
        report,
        json_pack("{sIsIsIsIsIs{sfsfsfsfsf}}", "deskewed", (json_int_t)stats->deskewed, "weak",
                  (json_int_t)stats->weak, "lost", (json_int_t)stats->lost, "recovered",
                  (json_int_t)stats->recovered, "restarts", (json_int_t)stats->restarts,
                  "timing_ms", "prepare", each * seconds[0], "track", each * seconds[1], "map",
                  each * seconds[2], "total", total, "slowest", 1000 * stats->slowest));
    say("Time", "%.1f ms a scan, %.1f ms at most; %" PRId64 " deskewed", total,
        1000 * stats->slowest, stats->deskewed);
    json_object_set_new(report, "unreadable", json_integer(stats->unreadable));
    if (stats->unreadable > 0)
        say("Unreadable", "%" PRId64 " scan%s", stats->unreadable, plural(stats->unreadable));
    if (stats->weak > 0)
        say("Weak",
            "In %" PRId64 " scan%s the scene left a direction open, as a tunnel does. The "
            "expected motion was kept along it.",
            stats->weak, plural(stats->weak));
    if (stats->lost > 0)
        say("Lost",
            "%" PRId64 " scan%s did not fit the map well. A doubtful fit was kept, and one that "
            "failed gave way to the expected pose.",
            stats->lost, plural(stats->lost));
    if (stats->restarts > 0)
        say("Restarted", "The map was begun anew %" PRId64 " time%s.", stats->restarts,
            plural(stats->restarts));
    if (stats->recovered > 0)
        say("Recovered", "%" PRId64 " scan%s, by searching the map", stats->recovered,
            plural(stats->recovered));
}
