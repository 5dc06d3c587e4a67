#include "io/recording/time_sort.h"

#include <stdlib.h>

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static int by_stamp_then_place(const void *first, const void *second)
{
    const sort_key *a = first, *b = second;
    return 8 * COMPARE(a->stamp, b->stamp) + 4 * COMPARE(a->part, b->part) +
           2 * COMPARE(a->place.record, b->place.record) +
           COMPARE(a->place.offset, b->place.offset);
}

static void keep_earliest(time_sort *sort)
{
    if (sort->count > 1)
        qsort(sort->batch.at, sort->count, sizeof *sort->batch.at, by_stamp_then_place);
    sort->is_last_batch &= sort->count <= sort->batch_size;
    sort->count = MIN(sort->count, sort->batch_size);
}

/* The earliest messages after `floor`, or of all if that is NULL. */
static lr_status collect(time_sort *sort, part_cursor *cursor, const sort_key *floor)
{
    part_cursor_rewind(cursor);
    for (;;) {
        message next;
        bool found;
        const lr_status status = part_cursor_next(cursor, &next, &found);
        if (status == LR_ERROR_MEMORY || (status == LR_OK && !found))
            return status;
        if (status != LR_OK) {
            if (sort->damage.status == LR_OK) {
                error_defer(&sort->damage, status);
                sort->damaged_part = cursor->opened - 1;
            }
            continue;
        }
        const sort_key key = {next.stamp, next.part, next.place};
        if (floor && by_stamp_then_place(&key, floor) <= 0)
            continue;
        if (sort->count == 2 * sort->batch_size)
            keep_earliest(sort);
        TRY(GROW(sort->batch, sort->count + 1));
        sort->batch.at[sort->count++] = key;
    }
}

static lr_status next_batch(time_sort *sort, part_cursor *cursor)
{
    const sort_key floor = sort->has_begun ? sort->batch.at[sort->count - 1] : (sort_key){0};
    sort->count = sort->given = 0;
    sort->is_last_batch = true;
    const lr_status status = collect(sort, cursor, sort->has_begun ? &floor : NULL);
    if (status == LR_OK) {
        keep_earliest(sort);
        sort->has_begun = true;
        return LR_OK;
    }
    /* So that the next call repeats the pass. */
    sort->is_last_batch = false;
    sort->count = sort->given = sort->has_begun;
    if (sort->has_begun)
        sort->batch.at[0] = floor;
    return status;
}

lr_status time_sort_next(time_sort *sort, part_cursor *cursor, message *next, bool *found)
{
    *found = false;
    if (sort->given == sort->count && !sort->is_last_batch)
        TRY(next_batch(sort, cursor));
    if (sort->given < sort->count) {
        const sort_key *key = &sort->batch.at[sort->given++];
        TRY(part_cursor_seek(cursor, key->part, key->place));
        return part_cursor_next(cursor, next, found);
    }
    part_cursor_rewind(cursor);
    cursor->opened = sort->damage.status ? sort->damaged_part + 1 : cursor->contents->list.count;
    return error_resume(&sort->damage);
}
