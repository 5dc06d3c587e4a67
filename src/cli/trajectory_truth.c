#include "cli/trajectory_truth.h"

#include "cli/report.h"
#include "cli/text.h"

#include <math.h>
#include <stdlib.h>

/* In seconds: the widest gap in the truth to bridge, and how far its ends may fall short. */
static const double WIDEST_GAP = 1.5, SLACK = 1e-3;

/* KITTI's drift is taken over stretches of 1 to 8 times this many metres. A short drive takes
 * tenths of its length. */
static const double STRETCH = 100;
enum { STRETCHES = 8, MAX_STARTS = 1000 };

static bool has_times(const trajectory *path)
{
    for (size_t i = 0; i < path->count; i++)
        if (!isfinite(path->waypoints[i].time))
            return false;
    return true;
}

static bool pose_at_time(const trajectory *truth, double time, pose *found)
{
    size_t low = 0, high = truth->count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(truth->waypoints[middle].time <= time ? &low : &high) = middle;
    }
    const double before = time - truth->waypoints[low].time,
                 after = truth->waypoints[high].time - time;
    if (fmin(fabs(before), fabs(after)) <= SLACK &&
        !(before > 0 && after > 0 && before + after <= WIDEST_GAP)) {
        *found = truth->poses[fabs(before) < fabs(after) ? low : high];
        return true;
    }
    if (before < 0 || after < 0 || before + after > WIDEST_GAP)
        return false;
    *found = pose_blend(truth->poses[low].at, truth->poses[high].at, before / (before + after));
    return true;
}

static void match(const trajectory *truth, const trajectory *path, bool by_time,
                  trajectory *matched)
{
    trajectory_free(matched);
    size_t anchor = SIZE_MAX;
    pose T_truth_world = IDENTITY_POSE;
    for (size_t i = 0; i < path->count; i++) {
        pose found = i < truth->count ? truth->poses[i] : IDENTITY_POSE;
        const bool covered =
            by_time ? pose_at_time(truth, path->waypoints[i].time, &found) : i < truth->count;
        if (covered && anchor == SIZE_MAX) {
            anchor = i;
            const pose T_sensor_truth = pose_between(found.at, IDENTITY_POSE.at);
            const pose T_sensor_world = pose_between(path->poses[i].at, IDENTITY_POSE.at);
            T_truth_world = pose_between(T_sensor_truth.at, T_sensor_world.at);
        }
        trajectory_add(matched, pose_between(T_truth_world.at, found.at).at,
                       (waypoint){.trusted = covered});
    }
}

exit_code truth_match(const char *file, const trajectory *truth, const trajectory *path,
                      trajectory *matched)
{
    const bool by_time = has_times(truth) && has_times(path);
    for (size_t i = 1; by_time && i < truth->count; i++)
        if (truth->waypoints[i].time < truth->waypoints[i - 1].time)
            return FAIL(FAILED, "the times in %s step back at pose %zu: sort it", file, i + 1);
    if (!by_time && truth->count != path->count)
        return FAIL(FAILED, "%s has %zu pose%s for %zu scan%s, and no times to match them by", file,
                    truth->count, plural((int64_t)truth->count), path->count,
                    plural((int64_t)path->count));
    match(truth, path, by_time, matched);
    if (matched->untrusted < matched->count)
        return DONE;
    return FAIL(FAILED, "the times in %s, %.3f to %.3f s, cover none of the scans', %.3f to %.3f s",
                file, truth->waypoints[0].time, truth->waypoints[truth->count - 1].time,
                path->waypoints[0].time, path->waypoints[path->count - 1].time);
}

/* The scans that have a true pose, each with the true distance travelled up to it. */
typedef struct milestone {
    const double *ours, *truth;
    double metres;
} milestone;

/* For each metre travelled; NaN for a drive that goes nowhere. */
static pose_gap drift_of(const milestone *stones, size_t count)
{
    const double unit = fmin(STRETCH, stones[count - 1].metres / 10);
    pose_gap sum = {0, 0};
    double stretches = 0;
    for (int length = 1; length <= STRETCHES && unit > 0; length++) {
        for (size_t from = 0, to = 0; from < count; from += count / MAX_STARTS + 1) {
            while (to < count && stones[to].metres < stones[from].metres + length * unit)
                to++;
            if (to == count || to <= from)
                break;
            const pose_gap gap =
                pose_gap_between(pose_between(stones[from].ours, stones[to].ours).at,
                                 pose_between(stones[from].truth, stones[to].truth).at);
            sum.metres += gap.metres / (stones[to].metres - stones[from].metres);
            sum.degrees += gap.degrees / (stones[to].metres - stones[from].metres);
            stretches++;
        }
    }
    return stretches > 0 ? (pose_gap){sum.metres / stretches, sum.degrees / stretches}
                         : (pose_gap){NAN, NAN};
}

void truth_report_errors(const trajectory *path, const trajectory *matched, json_t *report)
{
    milestone *stones = allocate(path->count, sizeof *stones);
    size_t count = 0;
    double squares = 0, worst = 0, metres = 0;
    pose_gap end = {0, 0};
    for (size_t i = 0; i < path->count; i++) {
        if (!matched->waypoints[i].trusted)
            continue;
        if (count > 0)
            metres += pose_gap_between(stones[count - 1].truth, matched->poses[i].at).metres;
        stones[count++] = (milestone){path->poses[i].at, matched->poses[i].at, metres};
        end = pose_gap_between(path->poses[i].at, matched->poses[i].at);
        squares += end.metres * end.metres;
        worst = fmax(worst, end.metres);
    }
    const pose_gap drift = drift_of(stones, count);
    const double rmse = sqrt(squares / (double)count);
    free(stones);

    json_object_set_new(report, "errors",
                        json_pack("{sIsosososososo}", "scans", (json_int_t)count, "end_translation",
                                  report_number(end.metres), "end_rotation_deg",
                                  report_number(end.degrees), "rmse", report_number(rmse), "max",
                                  report_number(worst), "drift_percent",
                                  report_number(100 * drift.metres), "drift_deg_per_100m",
                                  report_number(100 * drift.degrees)));
    say("Error", "%s and %.3f° at the end; over %zu scan%s, %s RMS and %s at most",
        length_text(end.metres).text, end.degrees, count, plural((int64_t)count),
        length_text(rmse).text, length_text(worst).text);
    if (!isnan(drift.metres))
        say("Drift", "%.3g %% and %.3g° in 100 m", 100 * drift.metres, 100 * drift.degrees);
}
