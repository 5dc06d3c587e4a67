/* The tuning values of reading recordings and folders. */
#ifndef IO_RECORDING_TUNING_H
#define IO_RECORDING_TUNING_H

#include <stddef.h>
#include <stdint.h>

static const struct {
    int64_t log_jitter;
    size_t reorder_messages, reorder_bytes, long_message_bytes, read_ahead_bytes;
    int64_t min_scan_interval, max_scan_interval;
} RECORDING_TUNING = {
    /* ns; by judgement: more than a recorder's threads swap messages by, less than a usual sweep */
    .log_jitter = 50000000,
    /* by judgement: a clock that is set back by more than so many messages is not sorted in */
    .reorder_messages = 16,
    /* by judgement: four KITTI scans; copies that leave the cache slow the reading */
    .reorder_bytes = 1 << 23,
    /* by judgement: below a page, a copy costs less than a second read */
    .long_message_bytes = 1 << 12,
    /* by judgement: small, so that skipping another topic's messages reads little of them */
    .read_ahead_bytes = 1 << 14,
    /* ns; by judgement: a fifth of the period of the fastest scanners, at 100 Hz */
    .min_scan_interval = 2000000,
    /* ns; by judgement: an hour, which scans at 100 Hz exceed if nanoseconds pass for milliseconds
     */
    .max_scan_interval = 3600000000000,
};

#endif
