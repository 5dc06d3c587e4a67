/* What a format of recordings provides. A new one is a file that defines this, and a line in
 * recording.c. */
#ifndef IO_RECORDING_RECORDING_H
#define IO_RECORDING_RECORDING_H

#include "cloud/cloud.h"
#include "io/recording/stream.h"
#include "io/recording/topics.h"

/* One open file. It is opened either to list its topics or to read one of them. */
typedef struct recording {
    const struct recording_format *format;
    const char *path;
    const lr_reader_params *params;
    const topic_entry *topic; /* to read; NULL while listing */
    stream in;
    void *state;     /* the format's, zeroed at first */
    bool skips_data; /* of a long message that can be read later where it lies, but for its start */
    bool resumable;  /* set by a failed read if only that scan or message is lost */
} recording;

typedef struct recording_format {
    const char *name; /* such as "a ROS 1 bag" */
    size_t state_bytes;

    /* Whether a file whose first 64 KiB, unpacked, are `head` is of this format. */
    bool (*recognize)(span head);

    /* After a failure, those found so far are still offered. */
    lr_status (*list_topics)(recording *file, topic_list *list);

    /* For a topic of FORMAT_SCANs. Fills the cloud, and `info` if it knows the time or the
     * odometry. `*found` stays false at the end. The reader adds the path to an error. */
    lr_status (*next_scan)(recording *file, lr_cloud *cloud, lr_scan_info *info, bool *found);

    /* For any other topic. Fills all but the stamp and the part. The data lasts until the next
     * call. */
    lr_status (*next_message)(recording *file, message *next, bool *found);

    /* Makes the message at that place the next. A compressed file must be newly opened for the
     * first seek. May be NULL. */
    lr_status (*seek)(recording *file, message_place place);

    /* Frees what the state points to. May be NULL. */
    void (*release)(void *state);
} recording_format;

extern const recording_format BAG_FORMAT, MCAP_FORMAT, DB3_FORMAT, PCAP_FORMAT, CARMEN_FORMAT;

/* NULL if a file that starts so is no recording. */
const recording_format *recording_format_of(span head);

/* Leaves `format` NULL if it is no recording. Call recording_close even on failure. */
lr_status recording_open(recording *file, const char *path, const lr_reader_params *params);
void recording_close(recording *file);

/* Sets both of the scan's times. */
static inline void scan_set_time(lr_scan_info *info, int64_t nanoseconds)
{
    info->nanoseconds = nanoseconds;
    info->time = seconds_from_nanoseconds(nanoseconds);
}

#endif
