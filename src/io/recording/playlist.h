/* The files that a path stands for, in the order to read them. */
#ifndef IO_RECORDING_PLAYLIST_H
#define IO_RECORDING_PLAYLIST_H

#include "io/recording/warnings.h"
#include "io/text.h"

typedef struct playlist_entry {
    char *path;
    int64_t nanoseconds; /* from the name, if the list `has_times` */
} playlist_entry;

/* Zeroed, it is empty. */
typedef struct playlist {
    size_t count, passed_over;
    ARRAY(playlist_entry) files; /* those to read, and then those passed over */
    bool is_folder, of_recordings, has_times;
} playlist;

/* Call playlist_release even on failure. */
lr_status playlist_make(playlist *list, const char *path, const lr_reader_params *params,
                        warning_list *warnings);
void playlist_release(playlist *list);

#endif
