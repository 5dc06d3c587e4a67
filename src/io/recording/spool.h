/* A temporary file with the unpacked bytes of a stream, for a reader that must seek in them. */
#ifndef IO_RECORDING_SPOOL_H
#define IO_RECORDING_SPOOL_H

#include "io/recording/stream.h"

#include <limits.h>

typedef struct spool {
    char path[PATH_MAX];
    int descriptor;
} spool;

/* A file of so many zeros in TMPDIR, if that has room. The caller unlinks and closes it. */
lr_status spool_create(spool *copy, uint64_t bytes);

/* Copies up to `*bytes`, and cuts that and the file short at the end or at damage. */
lr_status spool_fill(const spool *copy, stream *in, uint64_t *bytes);

/* Turns a compressed stream that is at its start into a plain one, on such a file. */
lr_status spool_in_place(stream *in);

#endif
