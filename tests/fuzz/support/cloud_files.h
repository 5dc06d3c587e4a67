/* What the targets of the single-cloud formats share. */
#ifndef FUZZ_SUPPORT_CLOUD_FILES_H
#define FUZZ_SUPPORT_CLOUD_FILES_H

#include "fuzz/support/fuzz.h"
#include "io/format.h"

/* Writes sample clouds, with fields of every kind, in each encoding that the format has. */
void cloud_files_seed(const file_format *format);

/* Decodes the bytes, and writes what comes of them in that format again. */
void cloud_files_run(const file_format *format, const char *bytes, size_t size,
                     const lr_read_params *params);

#endif
