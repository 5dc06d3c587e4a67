#include "odometry/scan_timing.h"

#include "odometry/tuning.h"

static bool is_interval(double seconds, double least)
{
    return seconds > fmax(least, ODOMETRY_TUNING.min_interval) &&
           seconds < ODOMETRY_TUNING.max_interval;
}

/* A scan that was cropped to the view ahead lacks as much of its turn at the end as at the start.
 */
static double period_of_sweep(const point_times *times)
{
    if (!is_interval(times->duration, 0))
        return USUAL_SCAN_PERIOD;
    const double whole = fabs(2 * times->start + times->duration);
    return whole < ODOMETRY_TUNING.max_sweep * USUAL_SCAN_PERIOD &&
                   whole > ODOMETRY_TUNING.cropped_sweep * times->duration
               ? whole
               : times->duration;
}

static double start_time(double stamp, const point_times *times, bool absolute)
{
    if (isnan(times->start))
        return stamp;
    if (!absolute)
        return stamp + times->start;
    return fabs(times->start - stamp) > ODOMETRY_TUNING.same_clock ? stamp : times->start;
}

static bool is_in_seconds(const point_times *times, double period)
{
    return times->duration < ODOMETRY_TUNING.max_sweep * fmax(period, USUAL_SCAN_PERIOD);
}

/* Sweeps differ in length where a recording begins or ends within a turn, or packets are lost. */
static void allow_for_lengths(scan_timing *next, const scan_timing *before,
                              const point_times *times, bool by_stamps)
{
    const double longer = times->duration - before->duration;
    next->partial = times->duration < ODOMETRY_TUNING.partial_sweep * before->duration;
    if (!next->interval_known)
        return;
    const bool relative =
        fmax(fabs(next->start), fabs(before->start)) < 2 * fmax(times->duration, before->duration);
    const double later = by_stamps && relative ? next->start - before->start : 0;
    const double interval = next->interval + later + longer / 2;
    if (is_interval(interval, 0)) {
        next->interval = interval;
        next->revisit_interval = interval + fabs(longer) / 2;
    }
}

static double period_of(const scan_timing *next, const scan_timing *before,
                        const point_times *times)
{
    if (!before || !next->period_known)
        return next->partial ? before->period : period_of_sweep(times);
    if (!next->interval_known)
        return before->period;
    /* One gap does not change it. */
    return before->interval_known ? fmin(next->revisit_interval, before->revisit_interval)
                                  : next->revisit_interval;
}

scan_timing scan_timing_next(const scan_timing *before, double stamp, const point_times *times,
                             const timing_rule *rule)
{
    scan_timing next = {.stamp = stamp, .start = times->start};
    /* The sensor's own clock has no jitter. Its times are absolute if they advance. */
    const bool advances = before && is_interval(next.start - before->start,
                                                ODOMETRY_TUNING.min_advance * before->duration);
    if (before) {
        next.interval = advances ? next.start - before->start : stamp - before->stamp;
        next.revisit_interval = next.interval;
        next.interval_known = is_interval(next.interval, 0);
        next.period_known = next.interval_known || before->period_known;
        if (before->has_point_times && is_in_seconds(times, before->period))
            allow_for_lengths(&next, before, times, !advances);
    }
    next.period = rule->scan_period > 0 ? rule->scan_period : period_of(&next, before, times);
    if (!next.interval_known)
        next.interval = next.revisit_interval = next.period;

    next.has_point_times = is_in_seconds(times, next.period);
    if (times->differ)
        next.duration = next.has_point_times ? fmax(times->duration, ODOMETRY_TUNING.min_interval)
                                             : next.period;
    else if (before)
        next.duration = before->duration;
    const bool absolute = advances || fabs(times->start) > 2 * fmax(next.duration, next.period);
    next.time = start_time(stamp, times, absolute) + rule->instant * next.duration;
    return next;
}
