/* A file that appears whole or not at all. */
#ifndef IO_OUTPUT_H
#define IO_OUTPUT_H

#include "base/memory.h"

#include <limits.h>
#include <stdbool.h>

typedef struct output {
    int descriptor;
    int error;                /* the first failed write's errno; later writes are dropped */
    bool in_place;            /* a device or a pipe, which cannot be replaced */
    char target[PATH_MAX];    /* where the symbolic links lead */
    char temporary[PATH_MAX]; /* empty while the new file has no name */
    size_t buffered;
    ARRAY(char) buffer;
} output;

/* Call output_close even on failure. */
lr_status output_open(output *file, const char *path);

/* Fails as output_open would, but leaves no trace. A pipe or a device is not opened, since that
 * would end its reader's input. */
lr_status output_check(const char *path, bool *in_place);

/* Their failures are reported by output_commit. */
void output_bytes(output *file, const void *bytes, size_t size);
void output_string(output *file, const char *string);

/* For a short line of a header. No floating point, which would follow the locale. */
void output_format(output *file, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Puts the file in its place. */
lr_status output_commit(output *file);

/* Discards the file, unless it was committed. */
void output_close(output *file);

#endif
