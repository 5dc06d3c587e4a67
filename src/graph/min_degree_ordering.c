/* Minimum degree ordering (Tinney and Walker 1967): eliminate the node with the fewest
 * neighbours, which then form a clique. */
#include "graph/min_degree_ordering.h"

#include <string.h>

#define UNRANKED SIZE_MAX

lr_status min_degree_begin(min_degree_ordering *ordering, size_t nodes)
{
    TRY(RESERVE(ordering->ranks, nodes));
    TRY(RESERVE(ordering->column_starts, nodes + 1));
    TRY(RESERVE(ordering->lists, nodes));
    TRY(RESERVE(ordering->marks, nodes));
    TRY(RESERVE(ordering->neighbors, nodes));
    for (size_t node = 0; node < nodes; node++) {
        ordering->ranks.at[node] = UNRANKED;
        ordering->lists.at[node] = (adjacency_list){0};
        ordering->marks.at[node] = 0;
    }
    ordering->count = nodes;
    ordering->neighbors_used = ordering->queue.count = 0;
    return LR_OK;
}

static size_t *neighbors_of(const min_degree_ordering *ordering, size_t node)
{
    return ordering->neighbors.at + ordering->lists.at[node].first;
}

/* A full list moves to the end of the store. */
static lr_status append(min_degree_ordering *ordering, size_t node, size_t neighbor)
{
    adjacency_list *list = &ordering->lists.at[node];
    if (list->count == list->capacity) {
        const size_t first = ordering->neighbors_used, capacity = 2 * list->capacity + 4;
        TRY(GROW(ordering->neighbors, first + capacity));
        memcpy(ordering->neighbors.at + first, neighbors_of(ordering, node),
               list->count * sizeof(size_t));
        *list = (adjacency_list){first, list->count, capacity};
        ordering->neighbors_used += capacity;
    }
    neighbors_of(ordering, node)[list->count++] = neighbor;
    return LR_OK;
}

lr_status min_degree_link(min_degree_ordering *ordering, size_t a, size_t b)
{
    for (size_t i = 0; i < ordering->lists.at[a].count; i++)
        if (neighbors_of(ordering, a)[i] == b)
            return LR_OK;
    TRY(append(ordering, a, b));
    return append(ordering, b, a);
}

/* Replaces `eliminated`, among the neighbours of `node`, by its own neighbours. `mark` is a new
 * one. */
static lr_status merge_adjacency(min_degree_ordering *ordering, size_t node, size_t eliminated,
                                 size_t mark)
{
    adjacency_list *list = &ordering->lists.at[node];
    size_t *own = neighbors_of(ordering, node), kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        ordering->marks.at[own[i]] = mark;
        if (own[i] != eliminated)
            own[kept++] = own[i];
    }
    list->count = kept;
    ordering->marks.at[node] = mark;
    for (size_t i = 0; i < ordering->lists.at[eliminated].count; i++) {
        const size_t other = neighbors_of(ordering, eliminated)[i];
        if (ordering->marks.at[other] != mark)
            TRY(append(ordering, node, other));
    }
    return node_queue_push(&ordering->queue, (double)list->count, node);
}

static lr_status rank_nodes(min_degree_ordering *ordering)
{
    for (size_t node = 0; node < ordering->count; node++)
        TRY(node_queue_push(&ordering->queue, (double)ordering->lists.at[node].count, node));
    ordering->column_starts.at[0] = 0;
    for (size_t rank = 0, mark = 0; rank < ordering->count;) {
        const node_queue_entry next = node_queue_pop(&ordering->queue);
        const size_t degree = ordering->lists.at[next.node].count;
        if (ordering->ranks.at[next.node] != UNRANKED || next.priority != (double)degree)
            continue;
        ordering->column_starts.at[rank + 1] = ordering->column_starts.at[rank] + degree;
        ordering->ranks.at[next.node] = rank++;
        for (size_t i = 0; i < degree; i++)
            TRY(merge_adjacency(ordering, neighbors_of(ordering, next.node)[i], next.node, ++mark));
    }
    return LR_OK;
}

/* The neighbours that a node had when it went are the rows of its column. */
static void list_rows(min_degree_ordering *ordering, size_t node)
{
    size_t *rows = ordering->rows.at + ordering->column_starts.at[ordering->ranks.at[node]];
    for (size_t i = 0; i < ordering->lists.at[node].count; i++) {
        const size_t row = ordering->ranks.at[neighbors_of(ordering, node)[i]];
        size_t place = i;
        for (; place > 0 && rows[place - 1] > row; place--)
            rows[place] = rows[place - 1];
        rows[place] = row;
    }
}

lr_status min_degree_run(min_degree_ordering *ordering)
{
    TRY(rank_nodes(ordering));
    TRY(RESERVE(ordering->rows, ordering->column_starts.at[ordering->count]));
    for (size_t node = 0; node < ordering->count; node++)
        list_rows(ordering, node);
    return LR_OK;
}

void min_degree_release(min_degree_ordering *ordering)
{
    RELEASE(ordering->ranks);
    RELEASE(ordering->column_starts);
    RELEASE(ordering->rows);
    RELEASE(ordering->lists);
    RELEASE(ordering->neighbors);
    RELEASE(ordering->marks);
    RELEASE(ordering->queue.entries);
}
