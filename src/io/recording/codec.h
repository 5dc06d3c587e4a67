/* Unpacking, by whichever of the optional compression libraries this build has. */
#ifndef IO_RECORDING_CODEC_H
#define IO_RECORDING_CODEC_H

#include "io/text.h"

typedef enum packing { PACKING_NONE, PACKING_GZIP, PACKING_BZ2, PACKING_LZ4, PACKING_ZSTD } packing;

/* Zeroed, it is ready for codec_start. */
typedef struct codec {
    packing kind;
    void *state;
    bool between_frames; /* the data may end here */
    const char *problem; /* which lasts, as the libraries cannot go on after one */
} codec;

/* By the magic number. */
packing packing_of(span head);
const char *packing_name(packing kind);

/* The error of a build without an optional library: "reading WHAT needs ...". */
lr_status lacks_library(const char *what, const char *package);

lr_status codec_start(codec *unpacker, packing kind);
void codec_release(codec *unpacker);

/* Unpacks from the front of `packed` until that is used up or `room` bytes are made. Frames may
 * follow one another. `*made` counts also after a failure. */
lr_status codec_run(codec *unpacker, span *packed, char *to, size_t room, size_t *made);

/* Refuses a block of more than `limit` bytes. */
lr_status check_block_size(uint64_t size, int64_t limit);

#endif
