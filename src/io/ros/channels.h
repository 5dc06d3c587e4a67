/* What the numbers in a recording's messages stand for. Several channels may share a topic. */
#ifndef IO_ROS_CHANNELS_H
#define IO_ROS_CHANNELS_H

#include "io/recording/topics.h"

typedef struct channel {
    int64_t id, messages;
    size_t name_at, type_at; /* in the list's `names` */
    message_kind kind;
    message_encoding encoding;
    size_t order; /* which of the list's `orders`, unless its kind is OTHER_MESSAGE */
    bool is_wanted;
} channel;

typedef struct topic_order {
    size_t name_at;
    log_order times;
} topic_order;

/* In order of their ids. Zeroed, it is empty. */
typedef struct channel_list {
    const topic_entry *wanted; /* the topic to read, or NULL */
    size_t count, name_bytes, order_count;
    ARRAY(channel) channels;
    ARRAY(char) names;
    ARRAY(topic_order) orders; /* one a topic */
} channel_list;

/* Passes over an id that is known. Only the encodings "ros1" and "cdr" are read. */
lr_status channels_add(channel_list *list, int64_t id, span topic, span type, span encoding);

/* That of the channel's topic; NULL if its messages are not read. */
log_order *channel_log_order(const channel_list *list, const channel *of);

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
