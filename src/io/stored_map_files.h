/* The files of a stored map, as its reader and its writer know them. */
#ifndef IO_STORED_MAP_FILES_H
#define IO_STORED_MAP_FILES_H

#include "io/input.h"
#include "mapping/submap_store.h"

#include <limits.h>

#define STORED_MAP_MAGIC "lidarreg-map"
#define STORED_MAP_INDEX "index.txt"
enum { STORED_MAP_VERSION = 1, MAP_CHECKSUM_DIGITS = 16, MAX_MAP_FILE_NAME_BYTES = 32 };

/* The kinds of edge. */
enum { STORED_ODOMETRY, STORED_LOOP, STORED_REJECTED_LOOP };

/* Every file but the index is named by its kind and its checksum. */
typedef enum map_file_kind {
    MAP_FILE_SUBMAP,
    MAP_FILE_SCANS,
    MAP_FILE_EDGES,
    MAP_FILE_KINDS
} map_file_kind;

typedef struct map_file_name {
    char text[MAX_MAP_FILE_NAME_BYTES];
} map_file_name;

map_file_name map_file_name_of(map_file_kind kind, uint64_t checksum);

/* False unless it is the name of a file of that kind. */
bool map_file_name_parse(span name, map_file_kind kind, uint64_t *checksum);

/* FNV-1a, of 64 bits. */
uint64_t map_checksum(span bytes);

lr_status map_file_path(char path[PATH_MAX], const char *folder, const char *name);

/* Reads a whole file and checks it. Call input_close even on failure. */
lr_status map_file_read(input *file, const char *folder, map_file_kind kind, uint64_t checksum);

/* The words of one line, taken in turn. After a failure they all give 0. */
typedef struct map_record {
    span rest;
    size_t line;
    lr_status status;
} map_record;

double map_record_real(map_record *record, const char *name, double least, double most);
size_t map_record_count(map_record *record, const char *name, size_t most);
vec3 map_record_point(map_record *record, const char *name);
rigid map_record_pose(map_record *record);

/* Fails if a word did, or if one is left. */
lr_status map_record_end(map_record *record);

typedef struct map_tables {
    uint64_t scans, edges; /* their files' checksums */
} map_tables;

/* Fills the store's entries from the bytes of an index. */
lr_status map_index_parse(span bytes, submap_store *store, map_tables *tables);

/* As stored_map_open, but with every submap. */
lr_status map_index_read(const char *path, submap_store *store, map_tables *tables);

#endif
