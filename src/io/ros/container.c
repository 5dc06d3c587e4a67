#include "io/ros/container.h"

#include "io/recording/spool.h"

static lr_status start(recording *file, const container_steps *steps)
{
    container *self = file->state;
    self->records.file = &file->in;
    self->channels.wanted = file->topic;
    TRY(steps->start(self));
    if (!stream_is_plain(&file->in))
        return LR_OK;

    const uint64_t first_record = file->in.position;
    const lr_status status = steps->read_index(self);
    records_seek(&self->records, first_record);
    self->knows_channels = self->has_index = status == LR_OK;
    if (!self->has_index)
        channels_clear(&self->channels);
    return status == LR_ERROR_FORMAT ? LR_OK : status;
}

/* Leaves `channel` NULL at the end. */
static lr_status find_message(container *self, const container_steps *steps)
{
    for (self->channel = NULL; !self->channel && !self->has_ended;)
        TRY(steps->read_record(self));
    return LR_OK;
}

/* With an index, this reads only the chunks' own indices, for the order of the log times. */
static lr_status read_through(container *self, const container_steps *steps)
{
    for (uint64_t count = 0;; count++) {
        TRY(find_message(self, steps));
        if (!self->channel)
            return LR_OK;
        TRY(records_skip(&self->records, self->data_bytes));
        self->channel->messages += !self->has_index;
        log_order *order = channel_log_order(&self->channels, self->channel);
        if (order)
            log_order_note(order, ~count, self->logged);
    }
}

lr_status container_list_topics(recording *file, const container_steps *steps, topic_list *list)
{
    container *self = file->state;
    lr_status status = start(file, steps);
    if (status == LR_OK)
        status = read_through(self, steps);
    /* The index has told the topics, and reading will get to the damage. */
    if (self->has_index && status == LR_ERROR_FORMAT)
        status = LR_OK;
    return channels_export(&self->channels, records_locate(&self->records, status), list);
}

static lr_status take_data(recording *file, message *next)
{
    container *self = file->state;
    if (!file->skips_data || self->records.in_chunk || !stream_holds(&file->in, self->data_bytes) ||
        self->data_bytes < RECORDING_TUNING.long_message_bytes)
        return records_take(&self->records, self->data_bytes, &next->data);
    TRY(check_block_size(self->data_bytes, file->in.limit));
    span head;
    TRY(stream_peek(&file->in, sizeof self->head, &head));
    if (packing_of(head) != PACKING_NONE)
        return records_take(&self->records, self->data_bytes, &next->data);
    memcpy(self->head, head.at, span_size(head));
    next->data = (span){self->head, self->head + span_size(head)};
    next->data_at = file->in.position;
    next->data_bytes = self->data_bytes;
    return records_skip(&self->records, self->data_bytes);
}

static lr_status next_wanted(recording *file, const container_steps *steps, message *next,
                             bool *found)
{
    container *self = file->state;
    if (!self->records.file)
        TRY(start(file, steps));
    TRY(find_message(self, steps));
    while (self->channel && !self->channel->is_wanted) {
        TRY(records_skip(&self->records, self->data_bytes));
        TRY(find_message(self, steps));
    }
    if (!self->channel)
        return LR_OK;
    *next = (message){self->channel->kind, self->channel->encoding, self->logged,
                      .place = {self->records.place, self->records.offset}};
    TRY(take_data(file, next));
    *found = true;
    return LR_OK;
}

lr_status container_next(recording *file, const container_steps *steps, message *next, bool *found)
{
    const container *self = file->state;
    return records_locate(&self->records, next_wanted(file, steps, next, found));
}

static lr_status learn_channels(recording *file, const container_steps *steps)
{
    container *self = file->state;
    if (!self->records.file && !stream_is_plain(&file->in)) {
        TRY(spool_in_place(&file->in));
        file->skips_data = false;
    }
    if (!self->records.file)
        TRY(start(file, steps));
    const lr_status status = self->knows_channels ? LR_OK : read_through(self, steps);
    self->knows_channels = true;
    return status == LR_ERROR_FORMAT ? LR_OK : status;
}

lr_status container_seek(recording *file, const container_steps *steps, message_place place)
{
    container *self = file->state;
    record_source *records = &self->records;
    TRY(learn_channels(file, steps));
    self->has_ended = false;
    if (!records->in_chunk || records->place != place.record) {
        if (!records_seek(records, place.record))
            return stream_cut_off(&file->in);
        if (place.offset == OUTSIDE_CHUNKS)
            return LR_OK;
        TRY(steps->read_record(self));
    }
    if (records->in_chunk)
        records->chunk.at = records->chunk_start;
    return records_skip(records, place.offset);
}

void container_release(void *state)
{
    container *self = state;
    records_release(&self->records);
    channels_release(&self->channels);
}

/* Some writers list a chunk's messages by time, and others as they lie. */
static void note_log_times(log_order *order, const container_steps *steps, uint64_t chunk,
                           span entries)
{
    uint64_t farthest = 0;
    int64_t time_there = INT64_MIN, latest = INT64_MIN;
    for (wire rest = {.rest = entries};;) {
        uint64_t offset;
        const int64_t time = steps->take_index_entry(&rest, &offset);
        if (rest.is_short)
            return;
        log_order_note(order, chunk, time);
        order->is_shuffled |= offset < farthest ? log_time_precedes(time_there, time)
                                                : log_time_precedes(time, latest);
        latest = MAX(latest, time);
        time_there = offset < farthest ? time_there : time;
        farthest = MAX(farthest, offset);
    }
}

bool container_can_skip(container *self, const container_steps *steps, uint64_t size)
{
    record_source *records = &self->records;
    const uint64_t chunk = records->file->position;
    if (!self->has_index || records->in_chunk || !stream_holds(records->file, size))
        return false;
    records_seek(records, chunk + size);
    bool is_indexed = false, is_needed = false;
    while (!is_needed) {
        int64_t id = -1;
        span entries = span_of("");
        is_needed = steps->read_chunk_index(self, &id, &entries) != LR_OK;
        if (id < 0)
            break;
        const channel *listed = channels_find(&self->channels, id);
        is_needed |= !listed || listed->is_wanted;
        is_indexed = true;
        if (!is_needed && !self->channels.wanted && listed->kind != OTHER_MESSAGE)
            note_log_times(channel_log_order(&self->channels, listed), steps, chunk, entries);
    }
    records_seek(records, chunk);
    return is_indexed && !is_needed;
}
