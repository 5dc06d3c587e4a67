/* A topic's messages as they lie in a recording's files, one file after the other. */
#ifndef IO_RECORDING_PART_CURSOR_H
#define IO_RECORDING_PART_CURSOR_H

#include "io/recording/catalog.h"

/* Zeroed but for the first two, it is at the start. */
typedef struct part_cursor {
    catalog *contents;
    const topic_entry *topic;
    size_t opened; /* the present part's number, from 1 */
    recording file;
    bool skips_data; /* as in `recording` */
    codec unpacker;  /* for a message that is compressed by itself */
    ARRAY(char) unpacked;
} part_cursor;

/* `*found` is false at the end. After a failure, each goes on with what can still be read. */
lr_status part_cursor_next(part_cursor *cursor, message *next, bool *found);
lr_status part_cursor_next_scan(part_cursor *cursor, lr_cloud *cloud, lr_scan_info *info,
                                bool *found);

/* Makes a message that was read before the next one. The catalog must say `can_seek`. */
lr_status part_cursor_seek(part_cursor *cursor, size_t part, message_place place);

/* Goes back to the start. */
void part_cursor_rewind(part_cursor *cursor);
void part_cursor_release(part_cursor *cursor);

/* The share of the files that is behind. */
double part_cursor_done(const part_cursor *cursor);

/* Adds a message's place to an error in its content. */
lr_status message_locate(const message *damaged, lr_status status);

#endif
