/* The scans in a folder, and their names in another. */
#ifndef CLI_SCAN_FOLDER_H
#define CLI_SCAN_FOLDER_H

#include "cli/outcome.h"

#include <dirent.h>
#include <limits.h>
#include <stdbool.h>

typedef struct scan_folder {
    struct dirent **entries;
    size_t count, passed_over;
} scan_folder;

bool path_is_folder(const char *path);

/* Lists the files that are named like clouds, in natural order: 2.pcd before 10.pcd. Hidden files
 * and folders do not count. It is an error if there is none. Free it also after a failure. */
outcome scan_folder_list(const char *path, scan_folder *scans);
void scan_folder_free(scan_folder *scans);

/* The last part of `name` within `folder`. A `format` other than auto changes its suffix. */
outcome scan_path_in(const char *folder, const char *name, lr_format format, char path[PATH_MAX]);

#endif
