/* Reading MCAP files with ROS 1 or ROS 2 messages. */
#include "io/ros/mcap.h"

#include "io/ros/container.h"

#if WITH_ZLIB
#include <zlib.h>
#endif

typedef struct mcap {
    container base;
    channel_list schemas; /* only their ids and types */
    uint64_t op, left;    /* of the present record, the bytes that are not yet taken */
} mcap;

static const container_steps STEPS;

static bool recognize(span head)
{
    return span_starts_with(head, MCAP_MAGIC, MCAP_MAGIC_BYTES);
}

static lr_status take_prefix(mcap *self)
{
    wire prefix = {0};
    TRY(records_take(&self->base.records, MCAP_PREFIX_BYTES, &prefix.rest));
    self->op = wire_number(&prefix, 1);
    self->left = wire_number(&prefix, 8);
    return self->op ? LR_OK : FAIL(LR_ERROR_FORMAT, "there are zeros in place of a record");
}

static lr_status take(mcap *self, uint64_t size, wire *content)
{
    *content = (wire){.is_short = size > self->left};
    TRY(wire_check(content, "a record"));
    self->left -= size;
    return records_take(&self->base.records, size, &content->rest);
}

static lr_status skip_rest(mcap *self)
{
    return records_skip(&self->base.records, self->left);
}

static lr_status start(void *state)
{
    return records_skip(&((mcap *)state)->base.records, MCAP_MAGIC_BYTES);
}

static lr_status read_schema(mcap *self)
{
    wire record;
    TRY(take(self, self->left, &record));
    const int64_t id = (int64_t)wire_number(&record, 2);
    const span name = wire_string(&record);
    TRY(wire_check(&record, "a schema"));
    return id ? channels_add(&self->schemas, id, span_of(""), name, span_of("")) : LR_OK;
}

static lr_status read_channel(mcap *self)
{
    wire record;
    TRY(take(self, self->left, &record));
    const int64_t id = (int64_t)wire_number(&record, 2);
    const int64_t schema_id = (int64_t)wire_number(&record, 2);
    const span topic = wire_string(&record), encoding = wire_string(&record);
    TRY(wire_check(&record, "a channel"));
    const channel *schema = channels_find(&self->schemas, schema_id);
    if (schema_id && !schema)
        return FAIL(LR_ERROR_FORMAT, "the topic %s has an undeclared schema",
                    span_quote(topic).text);
    return channels_add(&self->base.channels, id, topic,
                        schema ? channel_type(&self->schemas, schema) : encoding, encoding);
}

/* The counts of each channel are optional. They are there if they add up to the total. */
static lr_status read_statistics(mcap *self)
{
    enum { OTHER_COUNTS_AND_TIMES = 34 };
    wire record;
    TRY(take(self, self->left, &record));
    uint64_t unexplained = wire_number(&record, 8);
    wire_bytes(&record, OTHER_COUNTS_AND_TIMES);
    wire counts = {.rest = wire_array(&record, 1)};
    while (span_size(counts.rest) > 0) {
        channel *counted = channels_find(&self->base.channels, (int64_t)wire_number(&counts, 2));
        const uint64_t messages = wire_number(&counts, 8);
        if (!counted || counts.is_short || messages > INT64_MAX)
            return LR_ERROR_FORMAT;
        counted->messages = (int64_t)messages;
        unexplained -= messages;
    }
    return unexplained || record.is_short ? LR_ERROR_FORMAT : LR_OK;
}

/* The summary's groups may come in any order, so each is sought from its start. */
static lr_status read_group(mcap *self, uint64_t summary, uint64_t op, lr_status (*read)(mcap *))
{
    bool is_there = false;
    if (summary == 0 || !records_seek(&self->base.records, summary))
        return LR_ERROR_FORMAT;
    for (;;) {
        TRY(take_prefix(self));
        if (self->op != op && (is_there || self->op == MCAP_FOOTER))
            return is_there ? LR_OK : LR_ERROR_FORMAT;
        is_there = self->op == op;
        TRY(is_there ? read(self) : skip_rest(self));
    }
}

static lr_status read_index(void *state)
{
    enum { TAIL_BYTES = MCAP_PREFIX_BYTES + MCAP_FOOTER_BYTES + MCAP_MAGIC_BYTES };
    mcap *self = state;
    record_source *records = &self->base.records;
    if (!records_seek(records, records->file->file_bytes - TAIL_BYTES))
        return LR_ERROR_FORMAT;
    TRY(take_prefix(self));
    if (self->op != MCAP_FOOTER || self->left != MCAP_FOOTER_BYTES)
        return LR_ERROR_FORMAT;
    wire footer;
    TRY(take(self, self->left, &footer));
    const uint64_t summary = wire_number(&footer, 8);
    TRY(read_group(self, summary, MCAP_SCHEMA, read_schema));
    TRY(read_group(self, summary, MCAP_CHANNEL, read_channel));
    return read_group(self, summary, MCAP_STATISTICS, read_statistics);
}

static lr_status read_chunk_index(void *state, int64_t *id, span *entries)
{
    mcap *self = state;
    TRY(take_prefix(self));
    if (self->op != MCAP_MESSAGE_INDEX)
        return LR_OK;
    wire record;
    TRY(take(self, self->left, &record));
    *id = (int64_t)wire_number(&record, 2);
    *entries = wire_array(&record, 1);
    return wire_check(&record, "a message index");
}

static int64_t take_index_entry(wire *entries, uint64_t *offset)
{
    const int64_t time = (int64_t)wire_number(entries, 8);
    *offset = wire_number(entries, 8);
    return time;
}

/* 0 stands for no checksum. */
static bool checksum_fails(span bytes, uint32_t expected)
{
#if WITH_ZLIB
    return expected && crc32_z(0, (const Bytef *)bytes.at, span_size(bytes)) != expected;
#else
    (void)bytes;
    (void)expected;
    return false;
#endif
}

static lr_status take_packing(mcap *self, uint32_t name_bytes, packing *kind, uint64_t *packed_size)
{
    wire record;
    TRY(take(self, name_bytes + sizeof *packed_size, &record));
    const span name = wire_bytes(&record, name_bytes);
    *packed_size = wire_number(&record, sizeof *packed_size);
    *kind = span_is(name, "zstd")  ? PACKING_ZSTD
            : span_is(name, "lz4") ? PACKING_LZ4
                                   : PACKING_NONE;
    if (*kind == PACKING_NONE && name_bytes > 0)
        return FAIL(LR_ERROR_FORMAT, "a chunk has the unknown compression %s",
                    span_quote(name).text);
    record.is_short = *packed_size > self->left;
    return wire_check(&record, "a chunk");
}

static lr_status read_chunk(mcap *self)
{
    enum { TIMES_BYTES = 16, FIXED_BYTES = 32 };
    record_source *records = &self->base.records;
    wire record;
    TRY(take(self, FIXED_BYTES, &record));
    wire_bytes(&record, TIMES_BYTES);
    const uint64_t size = wire_number(&record, 8);
    const uint32_t checksum = wire_uint32(&record);
    packing kind;
    uint64_t packed_size;
    TRY(take_packing(self, wire_uint32(&record), &kind, &packed_size));

    const uint64_t whole = self->left;
    if (container_can_skip(&self->base, &STEPS, whole))
        return records_skip(records, whole);
    /* With nothing to unpack or to check, the records are read where they lie. */
    if (kind == PACKING_NONE && checksum == 0 && whole == packed_size)
        return LR_OK;
    TRY(records_enter_chunk(records, kind, packed_size, size));
    records->trailing_bytes = whole - packed_size;
    if (!records->is_cut && checksum_fails(records->chunk, checksum))
        return FAIL(LR_ERROR_FORMAT, "a chunk is damaged: its checksum is wrong");
    return LR_OK;
}

static lr_status read_message_header(mcap *self)
{
    enum { FIXED_BYTES = 22 };
    wire record;
    TRY(take(self, FIXED_BYTES, &record));
    const int64_t id = (int64_t)wire_number(&record, 2);
    wire_uint32(&record); /* the sequence number */
    self->base.logged = (int64_t)wire_number(&record, 8);
    self->base.data_bytes = self->left;
    return channels_require(&self->base.channels, id, &self->base.channel);
}

static lr_status read_footer(mcap *self)
{
    span magic;
    TRY(skip_rest(self));
    TRY(records_take(&self->base.records, MCAP_MAGIC_BYTES, &magic));
    self->base.has_ended = true;
    return recognize(magic) ? LR_OK : FAIL(LR_ERROR_FORMAT, "the footer is damaged");
}

static lr_status read_record(void *state)
{
    mcap *self = state;
    bool at_end;
    TRY(records_begin(&self->base.records, &at_end));
    if (at_end)
        return stream_cut_off(self->base.records.file);
    TRY(take_prefix(self));
    switch (self->op) {
    case MCAP_MESSAGE:
        return read_message_header(self);
    case MCAP_CHUNK:
        return read_chunk(self);
    case MCAP_SCHEMA:
        return read_schema(self);
    case MCAP_CHANNEL:
        return read_channel(self);
    case MCAP_FOOTER:
        return read_footer(self);
    default:
        return skip_rest(self);
    }
}

static const container_steps STEPS = {start, read_index, read_record, read_chunk_index,
                                      take_index_entry};

static lr_status list_topics(recording *file, topic_list *list)
{
    return container_list_topics(file, &STEPS, list);
}

static lr_status next_message(recording *file, message *next, bool *found)
{
    return container_next(file, &STEPS, next, found);
}

static lr_status seek(recording *file, message_place place)
{
    return container_seek(file, &STEPS, place);
}

static void release(void *state)
{
    channels_release(&((mcap *)state)->schemas);
    container_release(state);
}

const recording_format MCAP_FORMAT = {
    .name = "an MCAP file",
    .state_bytes = sizeof(mcap),
    .recognize = recognize,
    .list_topics = list_topics,
    .next_message = next_message,
    .seek = seek,
    .release = release,
};
