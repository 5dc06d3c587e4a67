/* Whether a topic's messages lie in a recording in the order of their log times. */
#ifndef IO_RECORDING_LOG_ORDER_H
#define IO_RECORDING_LOG_ORDER_H

#include "base/memory.h"
#include "io/recording/tuning.h"

#include <stdbool.h>

/* Zeroed, it has seen no message. */
typedef struct log_order {
    bool has_times, is_shuffled;
    int64_t first, last;
    uint64_t block;  /* that the latest message lay in */
    int64_t settled; /* the last time of the blocks before it */
} log_order;

static inline bool log_time_precedes(int64_t time, int64_t other)
{
    return time < other && (uint64_t)other - (uint64_t)time > (uint64_t)RECORDING_TUNING.log_jitter;
}

/* Blocks come in the file's order. Within one, such as a chunk's index, any order will do. */
static inline void log_order_note(log_order *order, uint64_t block, int64_t time)
{
    if (!order->has_times)
        *order = (log_order){true, order->is_shuffled, time, time, block, INT64_MIN};
    if (block != order->block)
        order->settled = order->last;
    order->block = block;
    order->is_shuffled |= log_time_precedes(time, order->settled);
    order->first = MIN(order->first, time);
    order->last = MAX(order->last, time);
}

/* Adds the messages of a recording's next file. */
static inline void log_order_append(log_order *order, const log_order *next)
{
    if (!next->has_times)
        return;
    const uint64_t block = order->block + 1;
    log_order_note(order, block, next->first);
    log_order_note(order, block, next->last);
    order->is_shuffled |= next->is_shuffled;
}

#endif
