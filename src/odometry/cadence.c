#include "odometry/cadence.h"

/* In seconds. Scans that are closer together were stamped on arrival, in a burst. */
static const double SHORTEST_INTERVAL = 1e-4, LONGEST_INTERVAL = 1e9;

/* In seconds. Points' times this near a scan's are of the same clock. */
static const double SAME_CLOCK = 1;

/* A sweep that seems to last this many periods has times in some other unit. */
static const double LONGEST_SWEEP = 2.5;

/* Times that merely count from a little before the sweep are not taken for a crop. */
static const double CROPPED = 1.3;

/* As shares of the sweep before: how far absolute times advance at least, and how long a part of a
 * turn is at most. */
static const double MIN_ADVANCE = 0.75, PARTIAL = 0.6;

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

static bool is_in_seconds(const point_times *times, double period)
{
    return times->duration < LONGEST_SWEEP * fmax(period, USUAL_SCAN_PERIOD);
}

/* Sweeps differ in length where a recording begins or ends within a turn, or packets are lost. */
static void allow_for_lengths(cadence *next, const cadence *before, const point_times *times,
                              bool by_stamps)
{
    const double longer = times->duration - before->duration;
    next->partial = times->duration < PARTIAL * before->duration;
    if (!next->measured)
        return;
    const bool relative =
        fmax(fabs(next->start), fabs(before->start)) < 2 * fmax(times->duration, before->duration);
    const double later = by_stamps && relative ? next->start - before->start : 0;
    const double interval = next->interval + later + longer / 2;
    if (is_interval(interval, 0)) {
        next->interval = interval;
        next->revisit = interval + fabs(longer) / 2;
    }
}

static double period_of(const cadence *next, const cadence *before, const point_times *times)
{
    if (!before || !next->paced)
        return next->partial ? before->period : period_of_sweep(times);
    if (!next->measured)
        return before->period;
    /* One gap does not change it. */
    return before->measured ? fmin(next->revisit, before->revisit) : next->revisit;
}

cadence cadence_next(const cadence *before, double stamp, const point_times *times,
                     const timing_rule *rule)
{
    cadence next = {.stamp = stamp, .start = times->start};
    /* The sensor's own clock has no jitter. Its times are absolute if they advance. */
    const bool advances =
        before && is_interval(next.start - before->start, MIN_ADVANCE * before->duration);
    if (before) {
        next.interval = advances ? next.start - before->start : stamp - before->stamp;
        next.revisit = next.interval;
        next.measured = is_interval(next.interval, 0);
        next.paced = next.measured || before->paced;
        if (before->clocked && is_in_seconds(times, before->period))
            allow_for_lengths(&next, before, times, !advances);
    }
    next.period = rule->scan_period > 0 ? rule->scan_period : period_of(&next, before, times);
    if (!next.measured)
        next.interval = next.revisit = next.period;

    next.clocked = is_in_seconds(times, next.period);
    if (times->differ)
        next.duration = next.clocked ? fmax(times->duration, SHORTEST_INTERVAL) : next.period;
    else if (before)
        next.duration = before->duration;
    const bool absolute = advances || fabs(times->start) > 2 * fmax(next.duration, next.period);
    next.time = start_time(stamp, times, absolute) + rule->instant * next.duration;
    return next;
}
