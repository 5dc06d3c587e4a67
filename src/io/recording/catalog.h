/* What a reader learns when it is made: the files, and a recording's topics. */
#ifndef IO_RECORDING_CATALOG_H
#define IO_RECORDING_CATALOG_H

#include "io/recording/playlist.h"
#include "io/recording/recording.h"

/* Zeroed but for `params`, it is ready. */
typedef struct catalog {
    lr_reader_params params;
    ARRAY(char) path, metadata_path; /* the latter is NULL unless the caller named one */
    playlist list;
    topic_list topics;
    bool can_seek;    /* in every part */
    char damage[256]; /* why the topics may be incomplete */
    warning_list warnings;
} catalog;

/* Call catalog_release even on failure. */
lr_status catalog_make(catalog *contents, const char *path);
void catalog_release(catalog *contents);

/* Call recording_close even on failure. */
lr_status catalog_open_part(const catalog *contents, size_t part, recording *file);

/* As topics_choose, with "" for NULL. An error tells the path, and any damage. */
lr_status catalog_choose(const catalog *contents, topic_role role, const char *wanted,
                         const topic_entry **chosen);

static inline const char *catalog_part_path(const catalog *contents, size_t part)
{
    return contents->list.files.at[part].path;
}

#endif
