/* lr_recorder: an indexed MCAP file, with a chunk for each message. */
#include "base/params.h"
#include "io/format.h"
#include "io/recording/topics.h"
#include "io/ros/encode.h"
#include "io/ros/mcap.h"

enum { MESSAGE_FIELDS_BYTES = 22, INDEX_BYTES = 22 };

typedef struct recorded_topic {
    char name[MAX_TOPIC_BYTES + 1];
    size_t schema;
    uint64_t messages;
} recorded_topic;

typedef struct recorded_chunk {
    uint64_t position, records_bytes, time, channel;
} recorded_chunk;

struct lr_recorder {
    output file;
    ARRAY(char) path;
    bool is_finished;
    uint64_t position;
    packer message, record;
    size_t topic_count, chunk_count;
    ARRAY(recorded_topic) topics; /* the channel's id is the index */
    ARRAY(recorded_chunk) chunks;
};

static void put(lr_recorder *self, const void *bytes, size_t size)
{
    output_bytes(&self->file, bytes, size);
    self->position += size;
}

/* Writes what `record` holds, as the start of a record that has `more` bytes to come. */
static void put_record(lr_recorder *self, uint8_t op, uint64_t more)
{
    const uint64_t length = self->record.size + more;
    put(self, &op, sizeof op);
    put(self, &length, sizeof length);
    put(self, self->record.bytes.at, self->record.size);
    self->record.size = 0;
}

static void put_schemas(lr_recorder *self)
{
    for (size_t i = 0; i < SCHEMA_COUNT; i++) {
        pack_number(&self->record, i + 1, 2);
        pack_string(&self->record, SCHEMAS[i].name);
        pack_string(&self->record, "ros2msg");
        pack_string(&self->record, SCHEMAS[i].definition);
        put_record(self, MCAP_SCHEMA, 0);
    }
}

static void put_channel(lr_recorder *self, size_t id)
{
    pack_number(&self->record, id, 2);
    pack_number(&self->record, self->topics.at[id].schema + 1, 2);
    pack_string(&self->record, self->topics.at[id].name);
    pack_string(&self->record, "cdr");
    pack_number(&self->record, 0, 4); /* no metadata */
    put_record(self, MCAP_CHANNEL, 0);
}

static void pack_twice(packer *to, uint64_t value)
{
    pack_number(to, value, 8);
    pack_number(to, value, 8);
}

static void put_chunk(lr_recorder *self, const recorded_chunk *chunk)
{
    packer *record = &self->record;
    pack_twice(record, chunk->time);
    pack_number(record, chunk->records_bytes, 8);
    pack_number(record, 0, 4); /* no checksum */
    pack_string(record, "");
    pack_number(record, chunk->records_bytes, 8);
    put_record(self, MCAP_CHUNK, chunk->records_bytes);

    pack_number(record, chunk->channel, 2);
    pack_number(record, self->topics.at[chunk->channel].messages++, 4);
    pack_twice(record, chunk->time);
    put_record(self, MCAP_MESSAGE, self->message.size);
    put(self, self->message.bytes.at, self->message.size);

    pack_number(record, chunk->channel, 2);
    pack_number(record, 2 * sizeof(uint64_t), 4);
    pack_number(record, chunk->time, 8);
    pack_number(record, 0, 8); /* the message's place in the chunk */
    put_record(self, MCAP_MESSAGE_INDEX, 0);
}

static void put_chunk_index(lr_recorder *self, const recorded_chunk *chunk)
{
    enum { CHUNK_FIELDS_BYTES = 40, ENTRY_BYTES = 10 };
    const uint64_t length = MCAP_PREFIX_BYTES + CHUNK_FIELDS_BYTES + chunk->records_bytes;
    packer *record = &self->record;
    pack_twice(record, chunk->time);
    pack_number(record, chunk->position, 8);
    pack_number(record, length, 8);
    pack_number(record, ENTRY_BYTES, 4);
    pack_number(record, chunk->channel, 2);
    pack_number(record, chunk->position + length, 8);
    pack_number(record, MCAP_PREFIX_BYTES + INDEX_BYTES, 8);
    pack_string(record, "");
    pack_twice(record, chunk->records_bytes);
    put_record(self, MCAP_CHUNK_INDEX, 0);
}

static void put_statistics(lr_recorder *self)
{
    enum { ENTRY_BYTES = 10 };
    uint64_t first = self->chunk_count ? UINT64_MAX : 0, last = 0;
    for (size_t i = 0; i < self->chunk_count; i++) {
        first = MIN(first, self->chunks.at[i].time);
        last = MAX(last, self->chunks.at[i].time);
    }
    packer *record = &self->record;
    pack_number(record, self->chunk_count, 8);
    pack_number(record, SCHEMA_COUNT, 2);
    pack_number(record, self->topic_count, 4);
    pack_number(record, 0, 8); /* no attachments, and no metadata */
    pack_number(record, self->chunk_count, 4);
    pack_number(record, first, 8);
    pack_number(record, last, 8);
    pack_number(record, self->topic_count * ENTRY_BYTES, 4);
    for (size_t id = 0; id < self->topic_count; id++) {
        pack_number(record, id, 2);
        pack_number(record, self->topics.at[id].messages, 8);
    }
    put_record(self, MCAP_STATISTICS, 0);
}

static lr_status start(lr_recorder *self, const char *path)
{
    /* Room for the largest record, so that writing one cannot fail half way. */
    enum { RECORD_BYTES = 2048 + 10 * MAX_TOPICS };
    TRY(output_open(&self->file, path));
    TRY(RESERVE(self->record.bytes, RECORD_BYTES));
    TRY(RESERVE(self->path, strlen(path) + 1));
    memcpy(self->path.at, path, strlen(path) + 1);
    put(self, MCAP_MAGIC, MCAP_MAGIC_BYTES);
    pack_string(&self->record, "ros2");
    pack_string(&self->record, "lidarreg");
    put_record(self, MCAP_HEADER, 0);
    put_schemas(self);
    return LR_OK;
}

lr_status lr_recorder_create(const char *path, lr_recorder **recorder)
{
    REQUIRE(recorder);
    *recorder = NULL;
    TRY(check_path(path));
    lr_recorder *made = memory_create(sizeof *made);
    if (!made)
        return LR_ERROR_MEMORY;
    const lr_status status = start(made, path);
    if (status == LR_OK)
        *recorder = made;
    else
        lr_recorder_destroy(made);
    return name_the_path(path, status);
}

void lr_recorder_destroy(lr_recorder *recorder)
{
    if (!recorder)
        return;
    output_close(&recorder->file);
    RELEASE(recorder->path);
    RELEASE(recorder->message.bytes);
    RELEASE(recorder->record.bytes);
    RELEASE(recorder->topics);
    RELEASE(recorder->chunks);
    memory_free(recorder);
}

static lr_status check_open(const lr_recorder *recorder)
{
    REQUIRE(recorder);
    return recorder->is_finished ? FAIL(LR_ERROR_STATE, "the recording is finished") : LR_OK;
}

static lr_status check_name(const char *what, const char *name)
{
    if (!name || !*name || strlen(name) > MAX_TOPIC_BYTES)
        return FAIL(LR_ERROR_ARGUMENT, "%s must have from 1 to %d bytes", what, MAX_TOPIC_BYTES);
    return LR_OK;
}

static lr_status check_message(const lr_recorder *recorder, const char *topic, int64_t nanoseconds)
{
    TRY(check_open(recorder));
    TRY(check_name("topic", topic));
    return check_integer("nanoseconds", nanoseconds, 0, INT32_MAX * INT64_C(1000000000));
}

static lr_status find_channel(lr_recorder *self, const char *topic, size_t schema, uint64_t *id)
{
    for (*id = 0; *id < self->topic_count; ++*id)
        if (strcmp(self->topics.at[*id].name, topic) == 0)
            return self->topics.at[*id].schema == schema
                       ? LR_OK
                       : FAIL(LR_ERROR_ARGUMENT, "%s cannot hold both %s and %s", topic,
                              SCHEMAS[self->topics.at[*id].schema].name, SCHEMAS[schema].name);
    if (self->topic_count == MAX_TOPICS)
        return FAIL(LR_ERROR_ARGUMENT, "a recording holds at most %d topics", MAX_TOPICS);
    TRY(GROW(self->topics, *id + 1));
    recorded_topic *fresh = &self->topics.at[self->topic_count++];
    *fresh = (recorded_topic){.schema = schema};
    memcpy(fresh->name, topic, strlen(topic) + 1);
    put_channel(self, *id);
    return LR_OK;
}

static lr_status add_message(lr_recorder *self, const char *topic, size_t schema, int64_t time)
{
    recorded_chunk chunk = {.time = (uint64_t)time};
    TRY(GROW(self->chunks, self->chunk_count + 1));
    TRY(find_channel(self, topic, schema, &chunk.channel));
    chunk.position = self->position;
    chunk.records_bytes = MCAP_PREFIX_BYTES + MESSAGE_FIELDS_BYTES + self->message.size;
    self->chunks.at[self->chunk_count++] = chunk;
    put_chunk(self, &chunk);
    /* After a failed write, committing only reports it. */
    return self->file.error ? name_the_path(self->path.at, output_commit(&self->file)) : LR_OK;
}

lr_status lr_recorder_add_scan(lr_recorder *recorder, const char *topic, const lr_cloud *cloud,
                               int64_t nanoseconds)
{
    TRY(check_message(recorder, topic, nanoseconds));
    REQUIRE(cloud);
    TRY(encode_point_cloud(&recorder->message, cloud, nanoseconds));
    return add_message(recorder, topic, POINT_CLOUD_SCHEMA, nanoseconds);
}

lr_status lr_recorder_add_pose(lr_recorder *recorder, const char *topic,
                               const double T_world_sensor[16], int64_t nanoseconds)
{
    TRY(check_message(recorder, topic, nanoseconds));
    REQUIRE(T_world_sensor);
    rigid pose;
    TRY(rigid_import("T_world_sensor", T_world_sensor, &pose));
    TRY(encode_pose(&recorder->message, &pose, nanoseconds));
    return add_message(recorder, topic, POSE_SCHEMA, nanoseconds);
}

lr_status lr_recorder_add_imu(lr_recorder *recorder, const char *topic,
                              const double acceleration[3], const double angular_velocity[3],
                              int64_t nanoseconds)
{
    TRY(check_message(recorder, topic, nanoseconds));
    REQUIRE(acceleration);
    REQUIRE(angular_velocity);
    TRY(encode_imu(&recorder->message, acceleration, angular_velocity, nanoseconds));
    return add_message(recorder, topic, IMU_SCHEMA, nanoseconds);
}

lr_status lr_recorder_add_static_transform(lr_recorder *recorder, const char *parent,
                                           const char *child, const double T_parent_child[16],
                                           int64_t nanoseconds)
{
    static const char TOPIC[] = "/tf_static";
    TRY(check_message(recorder, TOPIC, nanoseconds));
    TRY(check_name("parent", parent));
    TRY(check_name("child", child));
    if (strcmp(parent, child) == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the frame %s cannot be its own parent", child);
    REQUIRE(T_parent_child);
    rigid pose;
    TRY(rigid_import("T_parent_child", T_parent_child, &pose));
    TRY(encode_transform(&recorder->message, parent, child, &pose, nanoseconds));
    return add_message(recorder, TOPIC, TF_SCHEMA, nanoseconds);
}

lr_status lr_recorder_finish(lr_recorder *recorder)
{
    TRY(check_open(recorder));
    recorder->is_finished = true;
    pack_number(&recorder->record, 0, 4); /* no checksum */
    put_record(recorder, MCAP_DATA_END, 0);

    const uint64_t summary = recorder->position;
    put_schemas(recorder);
    for (size_t id = 0; id < recorder->topic_count; id++)
        put_channel(recorder, id);
    put_statistics(recorder);
    for (size_t i = 0; i < recorder->chunk_count; i++)
        put_chunk_index(recorder, &recorder->chunks.at[i]);

    pack_number(&recorder->record, summary, 8);
    pack_number(&recorder->record, 0, 8); /* no summary offsets */
    pack_number(&recorder->record, 0, 4); /* no checksum */
    put_record(recorder, MCAP_FOOTER, 0);
    put(recorder, MCAP_MAGIC, MCAP_MAGIC_BYTES);
    return name_the_path(recorder->path.at, output_commit(&recorder->file));
}
