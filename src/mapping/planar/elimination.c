/* Minimum degree: always the node with the fewest neighbours, which then become each other's. */
#include "mapping/planar/elimination.h"

#include <string.h>

#define UNRANKED SIZE_MAX

lr_status elimination_begin(elimination *plan, size_t nodes)
{
    TRY(RESERVE(plan->ranks, nodes));
    TRY(RESERVE(plan->column_starts, nodes + 1));
    TRY(RESERVE(plan->lists, nodes));
    TRY(RESERVE(plan->marks, nodes));
    TRY(RESERVE(plan->neighbours, nodes));
    for (size_t node = 0; node < nodes; node++) {
        plan->ranks.at[node] = UNRANKED;
        plan->lists.at[node] = (neighbour_list){0};
        plan->marks.at[node] = 0;
    }
    plan->count = nodes;
    plan->neighbours_used = plan->queue.count = 0;
    return LR_OK;
}

static size_t *neighbours_of(const elimination *plan, size_t node)
{
    return plan->neighbours.at + plan->lists.at[node].first;
}

/* A full list moves to the end of the store. */
static lr_status append(elimination *plan, size_t node, size_t neighbour)
{
    neighbour_list *list = &plan->lists.at[node];
    if (list->count == list->room) {
        const size_t first = plan->neighbours_used, room = 2 * list->room + 4;
        TRY(GROW(plan->neighbours, first + room));
        memcpy(plan->neighbours.at + first, neighbours_of(plan, node),
               list->count * sizeof(size_t));
        *list = (neighbour_list){first, list->count, room};
        plan->neighbours_used += room;
    }
    neighbours_of(plan, node)[list->count++] = neighbour;
    return LR_OK;
}

lr_status elimination_link(elimination *plan, size_t a, size_t b)
{
    for (size_t i = 0; i < plan->lists.at[a].count; i++)
        if (neighbours_of(plan, a)[i] == b)
            return LR_OK;
    TRY(append(plan, a, b));
    return append(plan, b, a);
}

/* Takes `gone` from the neighbours of `heir`, who gets all of its others. `mark` is a new one. */
static lr_status inherit(elimination *plan, size_t heir, size_t gone, size_t mark)
{
    neighbour_list *list = &plan->lists.at[heir];
    size_t *own = neighbours_of(plan, heir), kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        plan->marks.at[own[i]] = mark;
        if (own[i] != gone)
            own[kept++] = own[i];
    }
    list->count = kept;
    plan->marks.at[heir] = mark;
    for (size_t i = 0; i < plan->lists.at[gone].count; i++) {
        const size_t other = neighbours_of(plan, gone)[i];
        if (plan->marks.at[other] != mark)
            TRY(append(plan, heir, other));
    }
    return queue_push(&plan->queue, (double)list->count, heir);
}

static lr_status rank_nodes(elimination *plan)
{
    for (size_t node = 0; node < plan->count; node++)
        TRY(queue_push(&plan->queue, (double)plan->lists.at[node].count, node));
    plan->column_starts.at[0] = 0;
    for (size_t rank = 0, mark = 0; rank < plan->count;) {
        const queue_entry next = queue_pop(&plan->queue);
        const size_t degree = plan->lists.at[next.node].count;
        if (plan->ranks.at[next.node] != UNRANKED || next.priority != (double)degree)
            continue;
        plan->column_starts.at[rank + 1] = plan->column_starts.at[rank] + degree;
        plan->ranks.at[next.node] = rank++;
        for (size_t i = 0; i < degree; i++)
            TRY(inherit(plan, neighbours_of(plan, next.node)[i], next.node, ++mark));
    }
    return LR_OK;
}

/* The neighbours that a node had when it went are the rows of its column. */
static void list_rows(elimination *plan, size_t node)
{
    size_t *rows = plan->rows.at + plan->column_starts.at[plan->ranks.at[node]];
    for (size_t i = 0; i < plan->lists.at[node].count; i++) {
        const size_t row = plan->ranks.at[neighbours_of(plan, node)[i]];
        size_t place = i;
        for (; place > 0 && rows[place - 1] > row; place--)
            rows[place] = rows[place - 1];
        rows[place] = row;
    }
}

lr_status elimination_run(elimination *plan)
{
    TRY(rank_nodes(plan));
    TRY(RESERVE(plan->rows, plan->column_starts.at[plan->count]));
    for (size_t node = 0; node < plan->count; node++)
        list_rows(plan, node);
    return LR_OK;
}

void elimination_release(elimination *plan)
{
    RELEASE(plan->ranks);
    RELEASE(plan->column_starts);
    RELEASE(plan->rows);
    RELEASE(plan->lists);
    RELEASE(plan->neighbours);
    RELEASE(plan->marks);
    RELEASE(plan->queue.entries);
}
