/* The names of scans in a folder. */
#ifndef CLI_SCAN_FOLDER_H
#define CLI_SCAN_FOLDER_H

#include "cli/exit_code.h"
#include "cli/text.h"

#include <limits.h>
#include <stdbool.h>

bool path_is_folder(const char *path);

/* 0 unless it is named like a cloud. */
size_t scan_suffix_length(const char *name);

/* As 1700000000.123456789, so that names sort by time. */
short_text scan_stamp_name(int64_t nanoseconds);

/* The last part of `name` within `folder`. A `format` other than auto changes its suffix. */
exit_code scan_path_in(const char *folder, const char *name, lr_format format, char path[PATH_MAX]);

#endif
