#include "mapping/odometry/cadence.h"

/* In seconds. Scans that are closer together were stamped on arrival, in a burst. */
static const double SHORTEST_INTERVAL = 1e-4, LONGEST_INTERVAL = 1e9;

/* In seconds. Points' times this near a scan's are of the same clock. */
static const double SAME_CLOCK = 1;

/* A sweep that seems to last this many periods has times in some other unit. */
static const double LONGEST_SWEEP = 2.5;

static bool is_interval(double seconds, double least)
{
    return seconds > fmax(least, SHORTEST_INTERVAL) && seconds < LONGEST_INTERVAL;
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

    if (rule->scan_period > 0)
        next.period = rule->scan_period;
    else if (before && next.measured) /* one gap does not change it */
        next.period = before->measured ? fmin(next.interval, before->interval) : next.interval;
    else if (before && (before->measured || !(times->duration > before->period)))
        next.period = before->period;
    else
        next.period = is_interval(times->duration, 0) ? times->duration : USUAL_SCAN_PERIOD;
    if (!next.measured)
        next.interval = next.period;

    const bool in_seconds = times->duration < LONGEST_SWEEP * fmax(next.period, USUAL_SCAN_PERIOD);
    if (times->differ)
        next.duration = in_seconds ? fmax(times->duration, SHORTEST_INTERVAL) : next.period;
    const bool absolute = advances || fabs(times->start) > 2 * fmax(next.duration, next.period);
    next.time = start_time(stamp, times, absolute) + rule->instant * next.duration;
    return next;
}
