#include "cli/odometry_census.h"

#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>

void census_add(census *seen, const lr_odometry_result *result)
{
    seen->deskewed += result->deskewed;
    seen->weak += result->doubts == LR_DOUBT_WEAK_DIRECTIONS;
    seen->lost += !result->trusted && result->doubts != LR_DOUBT_WEAK_DIRECTIONS;
    seen->recovered += result->recovered;
    seen->restarts += result->restarted;
    seen->seconds[0] += result->time_prepare;
    seen->seconds[1] += result->time_track;
    seen->seconds[2] += result->time_map;
    seen->slowest =
        fmax(seen->slowest, result->time_prepare + result->time_track + result->time_map);
}

void census_report(const census *seen, size_t scans, json_t *report)
{
    const double each = 1000 / (double)scans, *seconds = seen->seconds;
    const double total = each * (seconds[0] + seconds[1] + seconds[2]);
    json_object_update_new(
        report,
        json_pack("{sIsIsIsIsIs{sfsfsfsfsf}}", "deskewed", (json_int_t)seen->deskewed, "weak",
                  (json_int_t)seen->weak, "lost", (json_int_t)seen->lost, "recovered",
                  (json_int_t)seen->recovered, "restarts", (json_int_t)seen->restarts, "timing_ms",
                  "prepare", each * seconds[0], "track", each * seconds[1], "map",
                  each * seconds[2], "total", total, "slowest", 1000 * seen->slowest));
    say("Time", "%.1f ms a scan, %.1f ms at most; %" PRId64 " deskewed", total,
        1000 * seen->slowest, seen->deskewed);
    json_object_set_new(report, "unreadable", json_integer(seen->unreadable));
    if (seen->unreadable > 0)
        say("Unreadable", "%" PRId64 " scan%s", seen->unreadable, plural(seen->unreadable));
    if (seen->weak > 0)
        say("Weak",
            "In %" PRId64 " scan%s the scene left a direction open, as a tunnel does. The "
            "expected motion was kept along it.",
            seen->weak, plural(seen->weak));
    if (seen->lost > 0)
        say("Lost", "%" PRId64 " scan%s did not fit the map, and got the expected pose.",
            seen->lost, plural(seen->lost));
    if (seen->restarts > 0)
        say("Restarted", "The map was begun anew %" PRId64 " time%s.", seen->restarts,
            plural(seen->restarts));
    if (seen->recovered > 0)
        say("Recovered", "%" PRId64 " scan%s, by searching the map", seen->recovered,
            plural(seen->recovered));
}
