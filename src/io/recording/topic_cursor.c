#include "io/recording/topic_cursor.h"

#include "io/format.h"

void topic_cursor_release(topic_cursor *cursor)
{
    part_cursor_release(&cursor->parts);
    RELEASE(cursor->sort.batch);
    stream_close(&cursor->fetcher);
    for (size_t i = 0; cursor->held.at && i < RECORDING_TUNING.reorder_messages; i++)
        RELEASE(cursor->held.at[i].bytes);
    RELEASE(cursor->held);
}

void topic_cursor_start(topic_cursor *cursor, catalog *contents, const topic_entry *topic)
{
    topic_cursor_release(cursor);
    *cursor = (topic_cursor){.parts = {.contents = contents, .topic = topic},
                             .sort.batch_size = MAX_BATCH_MESSAGES};
    cursor->parts.skips_data = topic && message_has_header(topic->kind);
}

/* Packets are left as they lie: they carry their own order. */
static lr_status next_sorted(topic_cursor *cursor, message *next, bool *found)
{
    const topic_entry *topic = cursor->parts.topic;
    const bool needs_sort = topic->order.is_shuffled && cursor->parts.contents->can_seek &&
                            (message_has_header(topic->kind) || topic->kind == TF_MESSAGE);
    return needs_sort ? time_sort_next(&cursor->sort, &cursor->parts, next, found)
                      : part_cursor_next(&cursor->parts, next, found);
}

/* A message from before one that is gone cannot be sorted in, so it starts another run. */
static void note_step_back(topic_cursor *cursor, int64_t stamp)
{
    if (cursor->stale_count > 0 || !cursor->has_given || stamp >= cursor->given_stamp)
        return;
    cursor->stale_count = cursor->held_count;
    cursor->has_given = false;
    if (!cursor->has_warned)
        warnings_add(&cursor->parts.contents->warnings,
                     "the time of %s steps back to %.6f s, too far to sort in: its messages go on "
                     "as they were recorded",
                     cursor->parts.topic->name, seconds_from_nanoseconds(stamp));
    cursor->has_warned = true;
}

static lr_status hold(topic_cursor *cursor, const message *next)
{
    held_message *held = cursor->held.at, fresh = held[cursor->held_count];
    const size_t size = span_size(next->data);
    TRY(RESERVE(fresh.bytes, size));
    memcpy(fresh.bytes.at, next->data.at, size);
    fresh.content = *next;
    fresh.content.data = (span){fresh.bytes.at, fresh.bytes.at + size};
    note_step_back(cursor, next->stamp);
    size_t place = cursor->held_count++;
    for (; place > cursor->stale_count && held[place - 1].content.stamp > next->stamp; place--)
        held[place] = held[place - 1];
    held[place] = fresh;
    cursor->held_bytes += size;
    return LR_OK;
}

static bool has_room(const topic_cursor *cursor)
{
    return cursor->held_count < 2 || (cursor->held_count < RECORDING_TUNING.reorder_messages &&
                                      cursor->held_bytes < RECORDING_TUNING.reorder_bytes);
}

/* Damage waits until the messages before it are out. */
static lr_status fill(topic_cursor *cursor)
{
    if (!cursor->held.at) {
        TRY(RESERVE(cursor->held, RECORDING_TUNING.reorder_messages));
        memset(cursor->held.at, 0, RECORDING_TUNING.reorder_messages * sizeof *cursor->held.at);
    }
    while (has_room(cursor) && !cursor->is_drained && cursor->damage.status == LR_OK) {
        message next;
        bool found;
        const lr_status status = next_sorted(cursor, &next, &found);
        if (status == LR_ERROR_MEMORY)
            return status;
        if (status != LR_OK)
            error_defer(&cursor->damage, status);
        else if (found)
            TRY(hold(cursor, &next));
        else
            cursor->is_drained = true;
    }
    return LR_OK;
}

static message give_earliest(topic_cursor *cursor)
{
    held_message *held = cursor->held.at;
    const held_message first = held[0];
    memmove(held, held + 1, --cursor->held_count * sizeof *held);
    held[cursor->held_count] = first;
    cursor->held_bytes -= span_size(first.content.data);
    cursor->has_given = cursor->stale_count == 0;
    cursor->stale_count -= cursor->stale_count > 0;
    cursor->given_stamp = first.content.stamp;
    return first.content;
}

static lr_status fetch_data(topic_cursor *cursor, message *next)
{
    const catalog *contents = cursor->parts.contents;
    stream *in = &cursor->fetcher;
    if (!in->is_open || cursor->fetcher_part != next->part) {
        stream_close(in);
        cursor->fetcher_part = SIZE_MAX;
        TRY(stream_open(in, catalog_part_path(contents, next->part),
                        contents->params.max_block_bytes));
        cursor->fetcher_part = next->part;
    }
    if (!stream_is_plain(in) || next->data_at > in->file_bytes)
        return stream_cut_off(in);
    stream_seek(in, next->data_at);
    return stream_take(in, next->data_bytes, &next->data);
}

lr_status topic_cursor_next(topic_cursor *cursor, message *next, bool *found)
{
    const bool has_stamps = message_has_header(cursor->parts.topic->kind);
    *found = false;
    lr_status status = has_stamps ? fill(cursor) : next_sorted(cursor, next, found);
    if (has_stamps && status == LR_OK) {
        *found = cursor->held_count > 0;
        if (*found)
            *next = give_earliest(cursor);
        else
            status = error_resume(&cursor->damage);
    }
    *found &= status == LR_OK;
    cursor->part = *found ? next->part : MAX(cursor->parts.opened, 1) - 1;
    if (*found && next->data_bytes > 0)
        status = fetch_data(cursor, next);
    *found &= status == LR_OK;
    return status;
}

lr_status topic_cursor_name_file(const topic_cursor *cursor, lr_status status)
{
    return name_the_path(catalog_part_path(cursor->parts.contents, cursor->part), status);
}
