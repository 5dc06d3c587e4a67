#include "io/ros/container.h"

static lr_status start(recording *file, const container_steps *steps, const char *wanted)
{
    container *self = file->state;
    self->records.file = &file->in;
    self->channels.wanted = wanted;
    TRY(steps->start(self));
    if (!stream_is_plain(&file->in))
        return LR_OK;

    const uint64_t first_record = file->in.position;
    const lr_status status = steps->read_index(self);
    records_seek(&self->records, first_record);
    self->has_index = status == LR_OK;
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

static lr_status count_messages(container *self, const container_steps *steps)
{
    for (;;) {
        TRY(find_message(self, steps));
        if (!self->channel)
            return LR_OK;
        TRY(records_skip(&self->records, self->data_bytes));
        self->channel->messages++;
    }
}

lr_status container_list_topics(recording *file, const container_steps *steps, topic_list *list)
{
    container *self = file->state;
    lr_status status = start(file, steps, NULL);
    if (status == LR_OK && !self->has_index)
        status = count_messages(self, steps);
    return channels_export(&self->channels, records_locate(&self->records, status), list);
}

static lr_status next_scan(recording *file, const container_steps *steps, lr_cloud *cloud,
                           lr_scan_info *info, bool *found)
{
    container *self = file->state;
    if (!self->records.file)
        TRY(start(file, steps, file->topic));
    TRY(find_message(self, steps));
    while (self->channel && !self->channel->is_wanted) {
        TRY(records_skip(&self->records, self->data_bytes));
        TRY(find_message(self, steps));
    }
    if (!self->channel)
        return LR_OK;
    message next = {.channel = self->channel, .logged = self->logged};
    TRY(records_take(&self->records, self->data_bytes, &next.data));
    TRY(message_decode(&self->decoder, file, next, cloud, info));
    *found = true;
    return LR_OK;
}

lr_status container_next(recording *file, const container_steps *steps, lr_cloud *cloud,
                         lr_scan_info *info, bool *found)
{
    const container *self = file->state;
    return records_locate(&self->records, next_scan(file, steps, cloud, info, found));
}

void container_release(void *state)
{
    container *self = state;
    records_release(&self->records);
    channels_release(&self->channels);
    message_decoder_release(&self->decoder);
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
        is_needed = steps->read_chunk_index(self, &id) != LR_OK;
        if (id < 0)
            break;
        const channel *listed = channels_find(&self->channels, id);
        is_needed |= !listed || listed->is_wanted;
        is_indexed = true;
    }
    records_seek(records, chunk);
    return is_indexed && !is_needed;
}
