/* What bags and MCAP files share: a sequence of records, and perhaps an index at the end. */
#ifndef IO_ROS_CONTAINER_H
#define IO_ROS_CONTAINER_H

#include "io/recording/recording.h"
#include "io/ros/channels.h"
#include "io/ros/records.h"
#include "io/ros/wire.h"

/* The first member of the format's state. */
typedef struct container {
    record_source records;
    channel_list channels;
    bool has_index;      /* so all channels are known, with their counts */
    bool knows_channels; /* from the index, or from reading through */
    bool has_ended;

    /* Set for a message's record, whose data comes next. */
    channel *channel;
    uint64_t data_bytes;
    int64_t logged;
    char head[16]; /* of data that is skipped: enough for its stamp */
} container;

typedef struct container_steps {
    /* Reads the file's header. */
    lr_status (*start)(void *state);
    /* Fills the channels. It may go anywhere in the file, and fail: the index is optional. */
    lr_status (*read_index)(void *state);
    /* Reads one record, or up to a message's data. */
    lr_status (*read_record)(void *state);
    /* After a chunk, reads a record. If it is a channel's index, it sets `*id` and `*entries`. */
    lr_status (*read_chunk_index)(void *state, int64_t *id, span *entries);
    /* Takes a message's log time and its offset from the front of such entries. */
    int64_t (*take_index_entry)(wire *entries, uint64_t *offset);
} container_steps;

lr_status container_list_topics(recording *file, const container_steps *steps, topic_list *list);
lr_status container_next(recording *file, const container_steps *steps, message *next, bool *found);
lr_status container_seek(recording *file, const container_steps *steps, message_place place);
void container_release(void *state);

/* Whether the `size` bytes of a chunk that start here need no unpacking, because the index records
 * after them name only other topics. While listing, it notes the order of their log times. */
bool container_can_skip(container *self, const container_steps *steps, uint64_t size);

#endif
