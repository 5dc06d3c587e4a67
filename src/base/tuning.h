/* The tuning values of the thread pool. They change no result, and each was set by judgement. */
#ifndef BASE_TUNING_H
#define BASE_TUNING_H

static const struct {
    double spin_duration;
    double report_period;
} POOL_TUNING = {
    /* seconds that a thread spins before it sleeps; the runs of one call follow each other sooner
     * than a sleeper wakes, and the calls of one job soon after, even from Python */
    .spin_duration = 500e-6,
    /* seconds between two progress reports */
    .report_period = 0.02,
};

#endif
