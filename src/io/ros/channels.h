/* What the numbers in a recording's messages stand for. Several channels may share a topic. */
#ifndef IO_ROS_CHANNELS_H
#define IO_ROS_CHANNELS_H

#include "io/recording/topics.h"

typedef enum message_kind { NO_SCAN, POINT_CLOUD, LASER_SCAN, VELODYNE_SCAN } message_kind;

typedef struct channel {
    int64_t id, messages;
    size_t name_at, type_at; /* in the list's `names` */
    message_kind kind;
    bool is_cdr; /* as in ROS 2; else as in ROS 1 */
    bool is_wanted;
} channel;

/* In order of their ids. Zeroed, it is empty. */
typedef struct channel_list {
    const char *wanted; /* the topic to read, or NULL */
    size_t count, name_bytes;
    ARRAY(channel) channels;
    ARRAY(char) names;
} channel_list;

/* Passes over an id that is known. Scans have the encoding "ros1" or "cdr". */
lr_status channels_add(channel_list *list, int64_t id, span topic, span type, span encoding);

/* NULL if there is none. */
channel *channels_find(const channel_list *list, int64_t id);

/* As channels_find, for a message, whose channel must be known. */
lr_status channels_require(const channel_list *list, int64_t id, channel **found);

span channel_type(const channel_list *list, const channel *of);

/* Adds them to the topics. It yields `status`, that of counting the messages, unless it fails. */
lr_status channels_export(const channel_list *list, lr_status status, topic_list *topics);

void channels_clear(channel_list *list);
void channels_release(channel_list *list);

#endif
