/* A file's bytes in memory. They are read, not mapped: a mapped file that shrinks kills the
 * process. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include "io/text.h"

typedef struct input {
    int descriptor;
    size_t expected; /* the file's size; 0 for a pipe */
    size_t size;     /* of what has been read */
    ARRAY(char) bytes;
} input;

/* Opens a file or a pipe, and reads enough to tell its format. Call input_close even on failure. */
lr_status input_open(input *file, const char *path);
lr_status input_read_rest(input *file);

/* Stops short of `size` bytes only at the end of the file. */
lr_status input_read_up_to(input *file, size_t size);
void input_close(input *file);

static inline span input_span(const input *file)
{
    return (span){file->bytes.at, file->bytes.at + file->size};
}

#endif
