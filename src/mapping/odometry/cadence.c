#include "mapping/odometry/cadence.h"

/* In seconds. Scans that are closer together were stamped on arrival, in a burst. */
static const double SHORTEST_INTERVAL = 1e-4, LONGEST_INTERVAL = 1e9;

/* In seconds. Points' times this near a scan's are of the same clock. */
static const double SAME_CLOCK = 1;

/* A sweep that seems to last this many periods has times in some other unit. */
static const double LONGEST_SWEEP = 2.5;

/* Times that merely count from a little before the sweep are not taken for a crop. */
static const double CROPPED = 1.3;

static bool is_interval(double seconds, double least)
{
    return seconds > fmax(least, SHORTEST_INTERVAL) && seconds < LONGEST_INTERVAL;
}

/* A scan that was cropped to the view ahead lacks as much of its turn at the end as at the start.
 */
static double period_of_sweep(const point_times *times)
{
    if (!is_interval(times->duration, 0))
        return USUAL_SCAN_PERIOD;
    const double whole = fabs(2 * times->start + times->duration);
    return whole < LONGEST_SWEEP * USUAL_SCAN_PERIOD && whole > CROPPED * times->duration
               ? whole
               : times->duration;
}

static double start_time(double stamp, const point_times *times, bool absolute)
{
    if (isnan(times->start))
        return stamp;
    if (!absolute)
        return stamp + times->start;
    return fabs(times->start - stamp) > SAME_CLOCK ? stamp : times->start;
}

cadence cadence_next(const cadence *before, double stamp, const point_times *times,
                     const timing_rule *rule)
{
    cadence next = {.stamp = stamp, .start = times->start};
    /* The sensor's own clock has no jitter. Its times are absolute if they advance. */
    const bool advances = before && is_interval(next.start - before->start, times->duration / 2);
    if (before) {
        next.interval = advances ? next.start - before->start : stamp - before->stamp;
        next.measured = is_interval(next.interval, 0);
    }

    next.paced = next.measured || (before && before->paced);
    if (rule->scan_period > 0)
        next.period = rule->scan_period;
    else if (!before || !next.paced)
        next.period = period_of_sweep(times);
    else if (!next.measured)
        next.period = before->period;
    else /* one gap does not change it */
        next.period = before->measured ? fmin(next.interval, before->interval) : next.interval;
    if (!next.measured)
        next.interval = next.period;

    const bool in_seconds = times->duration < LONGEST_SWEEP * fmax(next.period, USUAL_SCAN_PERIOD);
    if (times->differ)
        next.duration = in_seconds ? fmax(times->duration, SHORTEST_INTERVAL) : next.period;
    else if (before)
        next.duration = before->duration;
    const bool absolute = advances || fabs(times->start) > 2 * fmax(next.duration, next.period);
    next.time = start_time(stamp, times, absolute) + rule->instant * next.duration;
    return next;
}
