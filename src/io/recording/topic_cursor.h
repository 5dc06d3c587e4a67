/* A topic's messages in the order of their times. A shuffled recording is sorted; and a reorder
 * buffer mends the swaps between stamps that a driver's threads, or two sensors, bring about. */
#ifndef IO_RECORDING_TOPIC_CURSOR_H
#define IO_RECORDING_TOPIC_CURSOR_H

#include "io/recording/time_sort.h"

typedef struct held_message {
    message content;
    ARRAY(char) bytes;
} held_message;

typedef struct topic_cursor {
    part_cursor parts;
    time_sort sort;
    size_t part; /* of the message or the failure that was given last */

    ARRAY(held_message) held; /* those past `held_count` keep their memory */
    size_t held_count, held_bytes;
    size_t stale_count; /* the first so many were stamped before the clock stepped back */
    bool has_given, has_warned, is_drained;
    int64_t given_stamp;
    deferred_error damage;

    stream fetcher; /* for the data that was skipped, so that it is read once and never copied */
    size_t fetcher_part;
} topic_cursor;

/* Releases a cursor that is zeroed or in use, and puts it at the start of a topic. */
void topic_cursor_start(topic_cursor *cursor, catalog *contents, const topic_entry *topic);
void topic_cursor_release(topic_cursor *cursor);

/* As part_cursor_next. */
lr_status topic_cursor_next(topic_cursor *cursor, message *next, bool *found);

/* Adds the path of its present file to an error. */
lr_status topic_cursor_name_file(const topic_cursor *cursor, lr_status status);

#endif
