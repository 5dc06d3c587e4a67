#include "io/bags.h"

#include <stdio.h>
#include <stdlib.h>

#if WITH_BZ2
#include <bzlib.h>
#endif
#if WITH_LZ4
#include <lz4frame.h>
#endif
#if WITH_SQLITE
#include <sqlite3.h>
#endif
#if WITH_ZLIB
#include <zlib.h>
#endif
#if WITH_ZSTD
#include <zstd.h>
#endif

const bag_recipe EVERY_BAG[] = {
    {.kind = ROS1_BAG},
    {.kind = MCAP_BAG},
#if WITH_BZ2
    {.kind = ROS1_BAG, .packing = PACKING_BZ2},
#endif
#if WITH_LZ4
    {.kind = ROS1_BAG, .packing = PACKING_LZ4},
    {.kind = MCAP_BAG, .packing = PACKING_LZ4},
#endif
#if WITH_ZSTD
    {.kind = MCAP_BAG, .packing = PACKING_ZSTD},
#endif
#if WITH_SQLITE
    {.kind = DB3_BAG},
#endif
};
const int BAG_COUNT = COUNT_OF(EVERY_BAG);

enum { POINTS, NOTES };
static const char *const TOPICS[] = {"/points", "/notes"};

size_t pack_into(packing kind, const char *bytes, size_t size, char *to, size_t room)
{
#if WITH_BZ2
    unsigned made = (unsigned)room;
    if (kind == PACKING_BZ2 &&
        BZ2_bzBuffToBuffCompress(to, &made, (char *)bytes, (unsigned)size, 1, 0, 0) == BZ_OK)
        return made;
#endif
#if WITH_LZ4
    if (kind == PACKING_LZ4)
        return LZ4F_compressFrame(to, room, bytes, size,
                                  &(LZ4F_preferences_t){.frameInfo.contentChecksumFlag = 1});
#endif
#if WITH_ZSTD
    if (kind == PACKING_ZSTD)
        return ZSTD_compress(to, room, bytes, size, 1);
#endif
    if (kind != PACKING_NONE || size > room)
        abort();
    memcpy(to, bytes, size);
    return size;
}

static const char *type_of(const bag_recipe *recipe, int topic)
{
    if (recipe->script)
        return recipe->script->topics[topic].type;
    return topic == NOTES ? "std_msgs/String"
           : recipe->type ? recipe->type
                          : "sensor_msgs/PointCloud2";
}

static const char *name_of(const bag_recipe *recipe, int topic)
{
    return recipe->script ? recipe->script->topics[topic].name : TOPICS[topic];
}

static int topic_count(const bag_recipe *recipe)
{
    int count = 0;
    while (recipe->script && count < MAX_SCRIPT_TOPICS && name_of(recipe, count))
        count++;
    return recipe->script ? count : 2;
}

static int message_count(const bag_recipe *recipe)
{
    return recipe->script ? recipe->script->messages : 2 * recipe->scans;
}

/* The messages alternate between the two topics. */
static const draft *usual_message(const bag_recipe *recipe, int index)
{
    static draft message;
    const int scan = recipe->first + index / 2;
    const uint32_t count = recipe->is_small ? SMALL_BAG_POINTS : BAG_POINTS;
    if (index == 2 && recipe->message)
        return recipe->message;
    draft_start(&message, recipe->kind, false, FIRST_SECOND + scan);
    float xyz[BAG_POINTS][3];
    for (int k = 0; k < BAG_POINTS; k++)
        memcpy(xyz[k], (float[]){(float)scan, (float)k, (float)(scan * k)}, sizeof *xyz);
    const draft_cloud cloud = {1,     count,
                               12,    12 * count,
                               false, {{"x", 0, 7, 1}, {"y", 4, 7, 1}, {"z", 8, 7, 1}},
                               xyz,   count * sizeof *xyz};
    if (index % 2 == POINTS)
        draft_point_cloud(&message, &cloud);
    return &message;
}

typedef struct entry {
    const draft *message;
    int topic;
    uint64_t logged;
} entry;

static entry entry_at(const bag_recipe *recipe, int index)
{
    static draft message;
    int64_t logged = (FIRST_SECOND + recipe->first + index / 2) * INT64_C(1000000000) + 1;
    if (!recipe->script)
        return (entry){usual_message(recipe, index), index % 2, logged};
    const int topic = recipe->script->write(index, recipe->kind, &message, &logged);
    return (entry){&message, topic, logged};
}

/* Of each topic, in the bag that is being written. */
static uint64_t written[MAX_SCRIPT_TOPICS];

/* A record or a chunk in the making. `spill` moves it to the file. */
static draft record, chunk, packed;

static void spill(FILE *file, draft *from)
{
    fwrite(from->bytes, 1, from->size, file);
    from->size = 0;
}

static void add_sized(draft *to, const void *bytes, size_t size)
{
    draft_number(to, size, 4);
    draft_bytes(to, bytes, size);
}

static void add_text(draft *to, const char *string)
{
    add_sized(to, string, strlen(string));
}

static void pack_chunk(packing kind)
{
    packed.size = pack_into(kind, chunk.bytes, chunk.size, packed.bytes, sizeof packed.bytes);
}

/* ---- ROS 1 ---- */

static draft header;

static void field(draft *to, const char *name, const void *value, size_t size)
{
    draft_number(to, strlen(name) + size, 4);
    draft_bytes(to, name, strlen(name));
    draft_bytes(to, value, size);
}

static void number_field(const char *name, uint64_t value, size_t size)
{
    field(&header, name, &value, size);
}

static void bag_record(draft *to, int op, const void *data, size_t size)
{
    number_field("op=", op, 1);
    add_sized(to, header.bytes, header.size);
    add_sized(to, data, size);
    header.size = 0;
}

static void bag_connection(draft *to, const bag_recipe *recipe, int topic)
{
    packed.size = 0;
    field(&packed, "type=", type_of(recipe, topic), strlen(type_of(recipe, topic)));
    number_field("conn=", topic, 4);
    field(&header, "topic=", name_of(recipe, topic), strlen(name_of(recipe, topic)));
    bag_record(to, 7, packed.bytes, packed.size);
}

static void bag_header(FILE *file, long index_position, int chunks)
{
    rewind(file);
    fputs("#ROSBAG V2.0\n", file);
    number_field("index_pos=", index_position, 8);
    number_field("conn_count=", 2, 4);
    number_field("chunk_count=", chunks, 4);
    bag_record(&record, 3, "    ", 4);
    spill(file, &record);
}

static void bag_chunk(FILE *file, const bag_recipe *recipe, int index)
{
    const entry next = entry_at(recipe, index);
    const draft *message = next.message;
    chunk.size = 0;
    if (written[next.topic]++ == 0)
        bag_connection(&chunk, recipe, next.topic);
    const uint32_t time[] = {(uint32_t)(next.logged / 1000000000),
                             (uint32_t)(next.logged % 1000000000)};
    const uint32_t offset = (uint32_t)chunk.size;
    number_field("conn=", next.topic, 4);
    field(&header, "time=", time, sizeof time);
    bag_record(&chunk, 2, message->bytes, message->size);
    pack_chunk(recipe->packing);
    field(&header, "compression=", packing_name(recipe->packing),
          strlen(packing_name(recipe->packing)));
    /* The recorder was stopped before it closed the last chunk. */
    const bool is_open = recipe->lacks_index && index == message_count(recipe) - 2;
    number_field("size=", is_open ? 0 : chunk.size, 4);
    bag_record(&record, 5, packed.bytes, is_open ? 0 : packed.size);
    if (is_open) {
        draft_bytes(&record, packed.bytes, packed.size);
    } else {
        number_field("ver=", 1, 4);
        number_field("conn=", next.topic, 4);
        number_field("count=", 1, 4);
        bag_record(&record, 4, (uint32_t[]){time[0], time[1], offset}, 12);
    }
    spill(file, &record);
}

static void write_ros1(FILE *file, const bag_recipe *recipe)
{
    bag_header(file, 0, 0);
    for (int index = 0; index < message_count(recipe) - recipe->lacks_index; index++)
        bag_chunk(file, recipe, index);
    if (recipe->lacks_index)
        return;
    const long index_position = ftell(file);
    for (int topic = 0; topic < topic_count(recipe); topic++)
        bag_connection(&record, recipe, topic);
    for (int index = 0; index < message_count(recipe); index++) {
        number_field("count=", 1, 4);
        bag_record(&record, 6, (uint32_t[]){entry_at(recipe, index).topic, 1}, 8);
        spill(file, &record);
    }
    bag_header(file, index_position, message_count(recipe));
}

/* ---- MCAP ---- */

/* Wraps what `header` holds. */
static void mcap_record(draft *to, int op)
{
    draft_number(to, op, 1);
    draft_number(to, header.size, 8);
    draft_bytes(to, header.bytes, header.size);
    header.size = 0;
}

static void mcap_schema(draft *to, const bag_recipe *recipe, int topic)
{
    draft_number(&header, topic + 1, 2);
    add_text(&header, type_of(recipe, topic));
    draft_number(&header, 0, 8);
    mcap_record(to, 0x03);
}

static void mcap_channel(draft *to, const bag_recipe *recipe, int topic)
{
    draft_number(&header, topic, 2);
    draft_number(&header, topic + 1, 2);
    add_text(&header, name_of(recipe, topic));
    add_text(&header, "cdr");
    draft_number(&header, 0, 4);
    mcap_record(to, 0x04);
}

static void mcap_chunk(const bag_recipe *recipe, int index)
{
    const entry next = entry_at(recipe, index);
    const draft *message = next.message;
    const uint64_t times[] = {next.logged, next.logged};
    chunk.size = 0;
    if (written[next.topic]++ == 0) {
        mcap_schema(&chunk, recipe, next.topic);
        mcap_channel(&chunk, recipe, next.topic);
    }
    const uint64_t listed[] = {times[0], chunk.size};
    draft_number(&header, next.topic, 6);
    draft_bytes(&header, times, sizeof times);
    draft_bytes(&header, message->bytes, message->size);
    mcap_record(&chunk, 0x05);

    pack_chunk(recipe->packing);
    uint64_t checksum = 0;
#if WITH_ZLIB
    checksum = recipe->is_small ? 0 : crc32_z(0, (const Bytef *)chunk.bytes, chunk.size);
#endif
    draft_bytes(&header, times, sizeof times);
    draft_number(&header, chunk.size, 8);
    draft_number(&header, checksum, 4);
    add_text(&header, recipe->packing ? packing_name(recipe->packing) : "");
    draft_number(&header, packed.size, 8);
    draft_bytes(&header, packed.bytes, packed.size);
    draft_bytes(&header, "new", index % 3); /* as a later version may add */
    mcap_record(&record, 0x06);
    draft_number(&header, next.topic, 2);
    add_sized(&header, listed, sizeof listed);
    mcap_record(&record, 0x07);
}

static void mcap_summary(const bag_recipe *recipe)
{
    for (int topic = 0; topic < topic_count(recipe); topic++)
        mcap_channel(&record, recipe, topic);
    for (int topic = 0; topic < topic_count(recipe); topic++)
        mcap_schema(&record, recipe, topic);
    draft_number(&header, message_count(recipe), 8);
    draft_bytes(&header, (char[34]){0}, 34);
    draft_number(&header, UINT64_C(10) * topic_count(recipe), 4);
    for (int topic = 0; topic < topic_count(recipe); topic++) {
        draft_number(&header, topic, 2);
        draft_number(&header, written[topic], 8);
    }
    mcap_record(&record, 0x0B);
}

static void write_mcap(FILE *file, const bag_recipe *recipe)
{
    static const char MAGIC[] = "\x89MCAP0\r\n";
    fputs(MAGIC, file);
    draft_number(&header, 0, 8);
    mcap_record(&record, 0x01);
    for (int index = 0; index < message_count(recipe); index++) {
        mcap_chunk(recipe, index);
        spill(file, &record);
    }
    draft_number(&header, 0, 4);
    mcap_record(&record, 0x0F);
    spill(file, &record);
    if (!recipe->lacks_index)
        mcap_summary(recipe);
    draft_number(&header, recipe->lacks_index ? 0 : ftell(file), 8);
    draft_bytes(&header, (char[12]){0}, 12);
    mcap_record(&record, 0x02);
    spill(file, &record);
    fputs(MAGIC, file);
}

/* ---- db3 ---- */

#if WITH_SQLITE
static void write_db3(const char *name, const bag_recipe *recipe)
{
    sqlite3 *database;
    sqlite3_stmt *insert;
    sqlite3_open(name, &database);
    sqlite3_exec(database,
                 "PRAGMA page_size = 512; PRAGMA synchronous = OFF; BEGIN;"
                 "CREATE TABLE topics(id INTEGER PRIMARY KEY, name, type, serialization_format);"
                 "CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id, timestamp, data);",
                 NULL, NULL, NULL);
    for (int topic = 0; topic < topic_count(recipe); topic++) {
        char *sql = sqlite3_mprintf("INSERT INTO topics VALUES (%d, %Q, %Q, 'cdr')", topic,
                                    name_of(recipe, topic), type_of(recipe, topic));
        sqlite3_exec(database, sql, NULL, NULL, NULL);
        sqlite3_free(sql);
    }
    sqlite3_prepare_v2(database, "INSERT INTO messages VALUES (NULL, ?, ?, ?)", -1, &insert, NULL);
    for (int index = 0; index < message_count(recipe); index++) {
        const entry next = entry_at(recipe, index);
        const draft *message = next.message;
        packed.size = pack_into(recipe->packing, message->bytes, message->size, packed.bytes,
                                sizeof packed.bytes);
        sqlite3_bind_int(insert, 1, next.topic);
        sqlite3_bind_int64(insert, 2, (int64_t)next.logged);
        sqlite3_bind_blob(insert, 3, packed.bytes, (int)packed.size, NULL);
        sqlite3_step(insert);
        sqlite3_reset(insert);
    }
    sqlite3_finalize(insert);
    sqlite3_exec(database, "COMMIT", NULL, NULL, NULL);
    sqlite3_close(database);
}
#endif

const char *write_bag(const char *name, bag_recipe recipe)
{
    FILE *file = fopen(name, "wb");
    if (!file)
        abort();
    memset(written, 0, sizeof written);
    if (recipe.kind == ROS1_BAG)
        write_ros1(file, &recipe);
    if (recipe.kind == MCAP_BAG)
        write_mcap(file, &recipe);
    fclose(file);
#if WITH_SQLITE
    if (recipe.kind == DB3_BAG)
        write_db3(name, &recipe);
#endif
    return name;
}
