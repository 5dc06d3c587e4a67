/* A file of any length, read piece by piece. One that is compressed as a whole, with gzip, bz2, lz4
 * or zstd, is unpacked on the way. */
#ifndef IO_RECORDING_STREAM_H
#define IO_RECORDING_STREAM_H

#include "io/recording/codec.h"

/* Zeroed, it is closed. */
typedef struct stream {
    bool is_open;
    int descriptor;
    uint64_t file_bytes, file_position; /* of the file as it is on the disk */
    uint64_t position;                  /* of the next byte to take, in the unpacked data */
    int64_t limit;                      /* the most that may be taken at once */
    span ready;                         /* within `buffer` */
    ARRAY(char) buffer;

    codec unpacker; /* of PACKING_NONE for a plain file */
    span packed;
    ARRAY(char) packed_buffer;
} stream;

/* Opens a regular file. Call stream_close even on failure. */
lr_status stream_open(stream *in, const char *path, int64_t limit);
void stream_close(stream *in);

/* The next `size` bytes, or fewer at the end, without taking them. Bytes from a stream are valid
 * until its next call. */
lr_status stream_peek(stream *in, size_t size, span *bytes);

/* Takes exactly `size` bytes, or fails with stream_cut_off. A size beyond a plain file's end or
 * the limit is refused before memory is taken. */
lr_status stream_take(stream *in, uint64_t size, span *bytes);
lr_status stream_skip(stream *in, uint64_t size);

/* Takes up to `size` bytes, and none only at the end. */
lr_status stream_take_some(stream *in, size_t size, span *bytes);

/* Takes a line with its '\n', which only the last may lack. It is empty at the end. */
lr_status stream_take_line(stream *in, span *line);

/* Compressed data that ends within a frame is no end, but an error. */
lr_status stream_at_end(stream *in, bool *at_end);

/* Only for a plain file, and within it. */
void stream_seek(stream *in, uint64_t position);

/* The share of the file that is behind. */
double stream_done(const stream *in);

/* The error "the recording is cut off at byte N". */
lr_status stream_cut_off(const stream *in);

static inline bool stream_is_plain(const stream *in)
{
    return in->unpacker.kind == PACKING_NONE;
}

/* Whether so many more bytes are sure to be there, which only a plain file can tell. */
static inline bool stream_holds(const stream *in, uint64_t size)
{
    return stream_is_plain(in) && size <= in->file_bytes - in->position;
}

#endif
