/* The records of a bag or an MCAP file, which lie in the file itself or in its chunks. */
#ifndef IO_ROS_RECORDS_H
#define IO_ROS_RECORDS_H

#include "io/recording/message.h"
#include "io/recording/stream.h"

/* Zeroed but for `file`, it is ready. */
typedef struct record_source {
    stream *file;
    uint64_t place;  /* in the file, of the present record or of its chunk */
    uint64_t offset; /* of the present record within its chunk, or OUTSIDE_CHUNKS */
    bool in_chunk;
    bool is_cut; /* the file ends within the chunk */
    span chunk;  /* what is left of it */
    const char *chunk_start;
    uint64_t trailing_bytes; /* in the file, after the chunk, to pass over */
    codec unpacker;
    ARRAY(char) unpacked;
} record_source;

/* Call it before each record. It leaves a chunk that is used up. */
lr_status records_begin(record_source *records, bool *at_end);

/* As stream_take and stream_skip. */
lr_status records_take(record_source *records, uint64_t size, span *bytes);
lr_status records_skip(record_source *records, uint64_t size);

/* For a chunk whose writer stopped before it could fill in the sizes. */
#define UNKNOWN_SIZE UINT64_MAX

/* Goes on within the chunk that starts here. If the file ends in it, that is as much as can be
 * unpacked; otherwise it has passed its compression's checks. */
lr_status records_enter_chunk(record_source *records, packing kind, uint64_t packed_size,
                              uint64_t size);

/* Goes to a place in a plain file. False if there is no such place. */
bool records_seek(record_source *records, uint64_t position);

/* Adds the record's place to a format error that does not tell one. */
lr_status records_locate(const record_source *records, lr_status status);

void records_release(record_source *records);

#endif
