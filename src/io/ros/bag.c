/* ROS 1 bags, version 2.0. A record is a header of name=value fields, and then data. */
#include "io/ros/container.h"

#include <inttypes.h>

enum { MESSAGE = 2, BAG_HEADER = 3, CHUNK_INDEX = 4, CHUNK = 5, CHUNK_INFO = 6, CONNECTION = 7 };
enum { INDEX_ENTRY_BYTES = 12 };

typedef struct bag {
    container base;
    uint64_t index_position, chunk_count; /* as the header says */
    uint64_t chunk_infos;                 /* met so far: the last thing in a whole bag */
    ARRAY(char) header_bytes;
    wire header; /* of the present record, whose data comes next */
    uint64_t op, data_bytes;
} bag;

static const container_steps STEPS;

static bool recognize(span head)
{
    /* The last two are of older versions, for which `start` names the remedy. */
    static const char *const STARTS[] = {"#ROSBAG V", "#ROSRECORD V", "#ROSLOG V"};
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        if (span_starts_with(head, STARTS[i], strlen(STARTS[i])))
            return true;
    return false;
}

/* A field that is missing makes `fields` short. */
static span text_field(wire *fields, const char *name)
{
    const size_t length = strlen(name);
    for (wire rest = *fields; !rest.is_short;) {
        const span field = wire_array(&rest, 1);
        if (span_starts_with(field, name, length))
            return (span){field.at + length, field.end};
    }
    fields->is_short = true;
    return span_of("");
}

static uint64_t number_field(wire *fields, const char *name, size_t size)
{
    wire value = {.rest = text_field(fields, name)};
    fields->is_short |= span_size(value.rest) != size;
    return wire_number(&value, size);
}

static lr_status check_fields(const wire *fields)
{
    return fields->is_short ? FAIL(LR_ERROR_FORMAT, "a record's header is damaged") : LR_OK;
}

static lr_status take_length(bag *self, uint64_t *length)
{
    wire bytes = {0};
    TRY(records_take(&self->base.records, sizeof(uint32_t), &bytes.rest));
    *length = wire_uint32(&bytes);
    return LR_OK;
}

/* The header is copied, since taking the data may move it. */
static lr_status take_header(bag *self)
{
    uint64_t size;
    span header;
    TRY(take_length(self, &size));
    TRY(records_take(&self->base.records, size, &header));
    TRY(RESERVE(self->header_bytes, size));
    memcpy(self->header_bytes.at, header.at, size);
    self->header = (wire){.rest = {self->header_bytes.at, self->header_bytes.at + size}};
    self->op = number_field(&self->header, "op=", 1);
    TRY(take_length(self, &self->data_bytes));
    /* Early recorders overstate this length, and ROS itself goes by the count. */
    if (self->op == CHUNK_INDEX)
        self->data_bytes =
            INDEX_ENTRY_BYTES * number_field(&self->header, "count=", sizeof(uint32_t));
    return check_fields(&self->header);
}

static lr_status start(void *state)
{
    static const char MAGIC[] = "#ROSBAG V2.0\n";
    bag *self = state;
    span magic;
    TRY(records_take(&self->base.records, sizeof MAGIC - 1, &magic));
    if (!span_starts_with(magic, MAGIC, sizeof MAGIC - 1))
        return FAIL(LR_ERROR_FORMAT, "only bags of version 2.0 are read: `rosbag fix` updates one");
    TRY(take_header(self));
    if (span_size(text_field(&(wire){.rest = self->header.rest}, "encryptor=")) > 0)
        return FAIL(LR_ERROR_UNSUPPORTED, "the bag is encrypted: run `rosbag decrypt` on it");
    self->index_position = number_field(&self->header, "index_pos=", sizeof(uint64_t));
    self->chunk_count = number_field(&self->header, "chunk_count=", sizeof(uint32_t));
    self->header.is_short |= self->op != BAG_HEADER;
    TRY(check_fields(&self->header));
    return records_skip(&self->base.records, self->data_bytes);
}

static int64_t connection_id(bag *self)
{
    return (int64_t)number_field(&self->header, "conn=", sizeof(uint32_t));
}

static lr_status read_connection(bag *self)
{
    wire data = {0};
    TRY(records_take(&self->base.records, self->data_bytes, &data.rest));
    const int64_t id = connection_id(self);
    const span topic = text_field(&self->header, "topic="), type = text_field(&data, "type=");
    TRY(check_fields(&self->header));
    TRY(check_fields(&data));
    return channels_add(&self->base.channels, id, topic, type, span_of("ros1"));
}

static lr_status add_counts(bag *self)
{
    wire counts = {0};
    TRY(records_take(&self->base.records, self->data_bytes, &counts.rest));
    while (span_size(counts.rest) > 0 && !counts.is_short) {
        channel *counted;
        TRY(channels_require(&self->base.channels, wire_uint32(&counts), &counted));
        counted->messages += wire_uint32(&counts);
    }
    return wire_check(&counts, "the index");
}

static lr_status read_index(void *state)
{
    bag *self = state;
    if (self->index_position == 0 || self->chunk_count == 0 ||
        !records_seek(&self->base.records, self->index_position))
        return LR_ERROR_FORMAT;
    for (uint64_t chunks = 0; chunks < self->chunk_count; chunks += self->op == CHUNK_INFO) {
        TRY(take_header(self));
        if (self->op != CONNECTION && self->op != CHUNK_INFO)
            return LR_ERROR_FORMAT;
        TRY(self->op == CONNECTION ? read_connection(self) : add_counts(self));
    }
    return LR_OK;
}

static lr_status read_chunk_index(void *state, int64_t *id, span *entries)
{
    bag *self = state;
    TRY(take_header(self));
    if (self->op != CHUNK_INDEX)
        return LR_OK;
    *id = connection_id(self);
    TRY(check_fields(&self->header));
    return records_take(&self->base.records, self->data_bytes, entries);
}

static int64_t take_index_entry(wire *entries, uint64_t *offset)
{
    const int64_t time = wire_time(entries);
    *offset = wire_uint32(entries);
    return time;
}

/* The records of a chunk that is not compressed are read where they lie. */
static lr_status read_chunk(bag *self)
{
    const span name = text_field(&self->header, "compression=");
    const uint64_t size = number_field(&self->header, "size=", sizeof(uint32_t));
    const uint64_t packed_size = self->data_bytes;
    TRY(check_fields(&self->header));
    const packing kind = span_is(name, "bz2")   ? PACKING_BZ2
                         : span_is(name, "lz4") ? PACKING_LZ4
                                                : PACKING_NONE;
    if (kind == PACKING_NONE && !span_is(name, "none"))
        return FAIL(LR_ERROR_FORMAT, "a chunk has the unknown compression %s",
                    span_quote(name).text);
    if (container_can_skip(&self->base, &STEPS, packed_size))
        return records_skip(&self->base.records, packed_size);
    if (kind == PACKING_NONE)
        return LR_OK;
    /* The recorder fills in both sizes when it closes the chunk. */
    if (packed_size == 0 && self->index_position == 0)
        return records_enter_chunk(&self->base.records, kind, UNKNOWN_SIZE, UNKNOWN_SIZE);
    return records_enter_chunk(&self->base.records, kind, packed_size, size);
}

static lr_status read_message_header(bag *self)
{
    const int64_t id = connection_id(self);
    wire time = {.rest = text_field(&self->header, "time=")};
    TRY(check_fields(&self->header));
    self->base.logged = wire_time(&time);
    self->base.data_bytes = self->data_bytes;
    return channels_require(&self->base.channels, id, &self->base.channel);
}

static lr_status check_end(bag *self)
{
    const stream *file = self->base.records.file;
    self->base.has_ended = true;
    if (self->index_position == 0)
        return FAIL(LR_ERROR_FORMAT,
                    "the recording ends at byte %" PRIu64 " without an index: it was not closed",
                    file->file_bytes);
    const bool is_whole =
        file->position >= self->index_position && self->chunk_infos >= self->chunk_count;
    return is_whole ? LR_OK : stream_cut_off(file);
}

static lr_status read_record(void *state)
{
    bag *self = state;
    bool at_end;
    TRY(records_begin(&self->base.records, &at_end));
    if (at_end)
        return check_end(self);
    TRY(take_header(self));
    if (self->op == MESSAGE)
        return read_message_header(self);
    if (self->op == CHUNK)
        return read_chunk(self);
    if (self->op == CONNECTION)
        return read_connection(self);
    if (self->op != CHUNK_INDEX && self->op != CHUNK_INFO)
        return FAIL(LR_ERROR_FORMAT, "a record has the unknown op %" PRIu64, self->op);
    self->chunk_infos += self->op == CHUNK_INFO;
    return records_skip(&self->base.records, self->data_bytes);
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
    RELEASE(((bag *)state)->header_bytes);
    container_release(state);
}

const recording_format BAG_FORMAT = {
    .name = "a ROS 1 bag",
    .state_bytes = sizeof(bag),
    .recognize = recognize,
    .list_topics = list_topics,
    .next_message = next_message,
    .seek = seek,
    .release = release,
};
