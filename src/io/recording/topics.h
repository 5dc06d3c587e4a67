/* The named streams of messages in a recording. */
#ifndef IO_RECORDING_TOPICS_H
#define IO_RECORDING_TOPICS_H

#include "io/recording/log_order.h"
#include "io/recording/message.h"

enum { MAX_TOPIC_BYTES = 255, MAX_TOPICS = 1 << 12, UNCOUNTED = -1 };

typedef struct topic_entry {
    char name[MAX_TOPIC_BYTES + 1], type[MAX_TOPIC_BYTES + 1];
    int64_t messages; /* or UNCOUNTED */
    message_kind kind;
    log_order order;
} topic_entry;

/* In order of their names. Zeroed, it is empty. */
typedef struct topic_list {
    size_t count;
    ARRAY(topic_entry) topics;
} topic_list;

/* Adds a topic, or more messages to the one of that name and type. `order` may be NULL. */
lr_status topics_add(topic_list *list, span name, span type, int64_t messages, message_kind kind,
                     const log_order *order);

typedef enum topic_role { SCAN_TOPIC, IMU_TOPIC, POSE_TOPIC } topic_role;

/* The topic `wanted`, or if that is NULL the only one for the role. The error lists the choices. */
lr_status topics_choose(const topic_list *list, topic_role role, const char *wanted,
                        const topic_entry **chosen);

/* The topic `wanted`, whose leading slash is optional; of several, one for the role. Or NULL. */
const topic_entry *topics_find(const topic_list *list, topic_role role, const char *wanted);

/* Whether messages of that name and kind belong to the topic. */
bool topic_holds(const topic_entry *topic, span name, message_kind kind);

/* Cuts a name from a file to length. Control characters would act on a terminal that shows it. */
void name_make_printable(char to[MAX_TOPIC_BYTES + 1], span name);

#endif
