/* The folder that a map is saved into, so that it appears whole or not at all. */
#ifndef IO_STORED_MAP_FOLDER_H
#define IO_STORED_MAP_FOLDER_H

#include "io/stored_map_files.h"

typedef struct map_folder {
    int descriptor;
    char path[PATH_MAX];   /* where the files go */
    char target[PATH_MAX]; /* the name that a new folder gets in the end; empty for an old one */
} map_folder;

/* Refuses a folder that holds other things and no map. Call map_folder_close even on failure. */
lr_status map_folder_open(map_folder *folder, const char *path);

/* Once the index is written: names a new folder, and removes the map files that have none of
 * these checksums. It sorts them. */
lr_status map_folder_commit(map_folder *folder, uint64_t *checksums, size_t count);

/* Discards a new folder, unless it was committed. */
void map_folder_close(map_folder *folder);

#endif
