/* The named streams of messages in a recording. */
#ifndef IO_RECORDING_TOPICS_H
#define IO_RECORDING_TOPICS_H

#include "io/text.h"

enum { LONGEST_TOPIC = 255, MAX_TOPICS = 1 << 12, UNCOUNTED = -1 };

typedef struct topic_entry {
    char name[LONGEST_TOPIC + 1], type[LONGEST_TOPIC + 1];
    int64_t messages; /* or UNCOUNTED */
    bool has_scans;
} topic_entry;

/* In order of their names. Zeroed, it is empty. */
typedef struct topic_list {
    size_t count;
    ARRAY(topic_entry) topics;
} topic_list;

/* Adds a topic, or more messages to the one of that name and type. */
lr_status topics_add(topic_list *list, span name, span type, int64_t messages, bool has_scans);

/* The topic `wanted`, or if that is NULL the only one with scans. The error lists the choices. */
lr_status topics_choose(const topic_list *list, const char *wanted, const topic_entry **chosen);

/* Whether a name from a file is listed as `listed`. */
bool topic_is(span name, const char *listed);

#endif
