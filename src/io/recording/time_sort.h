/* The messages of a topic whose log times are shuffled, in the order of their stamps. It is a
 * multi-pass selection: each pass finds the places of the next batch, so the memory is bounded. */
#ifndef IO_RECORDING_TIME_SORT_H
#define IO_RECORDING_TIME_SORT_H

#include "io/recording/part_cursor.h"

enum { MAX_BATCH_MESSAGES = 1 << 17 };

typedef struct sort_key {
    int64_t stamp;
    size_t part;
    message_place place;
} sort_key;

/* Zeroed but for `batch_size`, it is at the start. */
typedef struct time_sort {
    size_t batch_size;
    ARRAY(sort_key) batch;
    size_t count, given;
    bool has_begun, is_last_batch;
    deferred_error damage; /* the first that a pass met, which comes after all messages */
    size_t damaged_part;
} time_sort;

/* As part_cursor_next. */
lr_status time_sort_next(time_sort *sort, part_cursor *cursor, message *next, bool *found);

#endif
