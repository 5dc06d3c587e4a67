/* A priority queue of nodes: a binary min-heap with lazy deletion. A node whose priority changes
 * is pushed again, and the user passes over its older entries. */
#ifndef GRAPH_NODE_QUEUE_H
#define GRAPH_NODE_QUEUE_H

#include "base/memory.h"

#include <stdbool.h>

typedef struct node_queue_entry {
    double priority;
    size_t node;
} node_queue_entry;

typedef struct node_queue {
    size_t count;
    ARRAY(node_queue_entry) entries;
} node_queue;

static inline lr_status node_queue_push(node_queue *queue, double priority, size_t node)
{
    TRY(GROW(queue->entries, queue->count + 1));
    node_queue_entry *entries = queue->entries.at;
    size_t place = queue->count++;
    for (; place > 0 && entries[(place - 1) / 2].priority > priority; place = (place - 1) / 2)
        entries[place] = entries[(place - 1) / 2];
    entries[place] = (node_queue_entry){priority, node};
    return LR_OK;
}

/* The queue must not be empty. */
static inline node_queue_entry node_queue_pop(node_queue *queue)
{
    node_queue_entry *entries = queue->entries.at;
    const node_queue_entry first = entries[0], last = entries[--queue->count];
    size_t place = 0;
    for (size_t child = 1; child < queue->count; place = child, child = 2 * child + 1) {
        child += child + 1 < queue->count && entries[child + 1].priority < entries[child].priority;
        if (entries[child].priority >= last.priority)
            break;
        entries[place] = entries[child];
    }
    entries[place] = last;
    return first;
}

#endif
