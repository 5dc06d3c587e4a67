/* lr_reader: the scans of a playlist's files, one after the other. */
#include "io/recording/reader.h"

#include "base/params.h"
#include "io/format.h"

#include <inttypes.h>

static const lr_reader_params DEFAULTS = {.size = sizeof DEFAULTS, .max_block_bytes = 1 << 28};

lr_status lr_reader_params_init(lr_reader_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status set_up(lr_reader *reader, const char *path)
{
    TRY(lr_reader_set_read_params(reader, NULL));
    reader->read.keep_non_finite = reader->contents.params.keep_non_finite;
    reader->frames.contents = &reader->contents;
    return catalog_make(&reader->contents, path);
}

lr_status lr_reader_create(const char *path, const lr_reader_params *params, lr_reader **reader)
{
    REQUIRE(reader);
    *reader = NULL;
    TRY(check_path(path));
    lr_reader_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_integer("max_block_bytes", settings.max_block_bytes, 1024, INT64_C(1) << 40));
    TRY(check_bool("keep_non_finite", settings.keep_non_finite));
    TRY(check_integer("velodyne_model", settings.velodyne_model, 0, LR_VELODYNE_MODEL_VLP32C));
    TRY(check_bool("second_returns", settings.second_returns));
    TRY(check_integer("reserved", settings.reserved, 0, 0));

    lr_reader *made = memory_create(sizeof *made);
    if (!made)
        return LR_ERROR_MEMORY;
    made->contents.params = settings;
    const lr_status status = set_up(made, path);
    if (status == LR_OK)
        *reader = made;
    else
        lr_reader_destroy(made);
    return status;
}

static void close_motions(lr_reader *reader)
{
    for (size_t i = 0; i < reader->motion_count; i++) {
        topic_cursor_release(&reader->motions.at[i]->cursor);
        memory_free(reader->motions.at[i]);
    }
    reader->motion_count = 0;
}

void lr_reader_destroy(lr_reader *reader)
{
    if (!reader)
        return;
    scan_stream_release(&reader->scans);
    close_motions(reader);
    RELEASE(reader->motions);
    frame_lookup_release(&reader->frames);
    catalog_release(&reader->contents);
    memory_free(reader);
}

lr_status lr_reader_set_read_params(lr_reader *reader, const lr_read_params *params)
{
    REQUIRE(reader);
    lr_read_params settings;
    TRY(lr_read_params_init(&settings, sizeof settings));
    TRY(params_import(params, &settings, sizeof settings));
    reader->read = settings;
    return LR_OK;
}

static void go_to_first_scan(lr_reader *reader)
{
    scan_stream_release(&reader->scans);
    topic_cursor_start(&reader->scans.cursor, &reader->contents, reader->chosen);
    reader->has_ended = false;
    reader->opened = 0;
    reader->scan_count = 0;
}

lr_status lr_reader_set_ouster_metadata(lr_reader *reader, const char *path)
{
    REQUIRE(reader);
    TRY(check_path(path));
    TRY(RESERVE(reader->contents.metadata_path, strlen(path) + 1));
    memcpy(reader->contents.metadata_path.at, path, strlen(path) + 1);
    frame_lookup_release(&reader->frames);
    go_to_first_scan(reader);
    return LR_OK;
}

static lr_status choose_scans(lr_reader *reader, const char *topic)
{
    TRY(catalog_choose(&reader->contents, SCAN_TOPIC, topic, &reader->chosen));
    go_to_first_scan(reader);
    reader->started = true;
    return LR_OK;
}

lr_status lr_reader_start(lr_reader *reader, const char *topic)
{
    REQUIRE(reader);
    TRY(choose_scans(reader, topic));
    close_motions(reader);
    return LR_OK;
}

static lr_status next_cloud(lr_reader *reader, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    const playlist *list = &reader->contents.list;
    if (reader->opened == list->count)
        return LR_OK;
    const playlist_entry *entry = &list->files.at[reader->opened++];
    TRY(lr_cloud_read(cloud, entry->path, &reader->read));
    if (list->has_times)
        scan_set_time(info, entry->nanoseconds);
    *found = true;
    return LR_OK;
}

static lr_status next_recorded(lr_reader *reader, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    const lr_status status = scan_stream_next(&reader->scans, cloud, info, found);
    reader->opened = reader->scans.cursor.part + 1;
    reader->has_ended = status == LR_OK && !*found;
    if (status == LR_OK)
        return LR_OK;
    error_set("after %" PRId64 " whole scan%s: %s", reader->scan_count,
              reader->scan_count == 1 ? "" : "s", lr_last_error());
    return topic_cursor_name_file(&reader->scans.cursor, status);
}

lr_status lr_reader_next(lr_reader *reader, lr_cloud *cloud, lr_scan_info *info, lr_bool *found)
{
    REQUIRE(found);
    *found = false;
    REQUIRE(reader);
    REQUIRE(cloud);
    if (info)
        TRY(result_check(info));
    if (!reader->started)
        TRY(choose_scans(reader, NULL));

    lr_scan_info ours = {.index = reader->scan_count,
                         .time = NAN,
                         .T_odometry_sensor = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}};
    bool got = false;
    TRY(reader->contents.list.of_recordings ? next_recorded(reader, cloud, &ours, &got)
                                            : next_cloud(reader, cloud, &ours, &got));
    reader->scan_count += got;
    if (got)
        TRY(name_the_path(
            reader->contents.path.at,
            scan_place(&reader->placement, &reader->frames, cloud, &reader->scans.frame, &ours)));
    ours.skipped = (int64_t)cloud->left_out;
    *found = got;
    if (got && info)
        result_export(info, &ours, sizeof ours);
    return LR_OK;
}

lr_source lr_reader_source(const lr_reader *reader)
{
    if (reader && reader->contents.list.of_recordings)
        return LR_SOURCE_RECORDING;
    return reader && reader->contents.list.is_folder ? LR_SOURCE_FOLDER : LR_SOURCE_CLOUD;
}

int64_t lr_reader_scan_count(const lr_reader *reader)
{
    if (!reader)
        return 0;
    if (!reader->contents.list.of_recordings)
        return (int64_t)reader->contents.list.count;
    const topic_entry *topic = reader->chosen;
    const bool is_counted =
        topic && topic->kind != OUSTER_LIDAR_PACKET && !*reader->contents.damage;
    return is_counted ? topic->messages : UNCOUNTED;
}

double lr_reader_done(const lr_reader *reader)
{
    if (!reader || !reader->started)
        return 0;
    if (reader->has_ended)
        return 1;
    if (!reader->contents.list.of_recordings)
        return (double)reader->opened / (double)reader->contents.list.count;
    if (lr_reader_scan_count(reader) > 0)
        return MIN((double)reader->scan_count / (double)lr_reader_scan_count(reader), 1);
    return part_cursor_done(&reader->scans.cursor.parts);
}

const char *lr_reader_scan_frame(const lr_reader *reader)
{
    return reader ? reader->scans.frame.text : NULL;
}

const char *lr_reader_file(const lr_reader *reader)
{
    return reader ? lr_reader_listed_file(reader, reader->opened - 1) : NULL;
}

const char *lr_reader_listed_file(const lr_reader *reader, size_t file)
{
    return reader && file < reader->contents.list.count ? reader->contents.list.files.at[file].path
                                                        : NULL;
}

size_t lr_reader_passed_over(const lr_reader *reader)
{
    return reader ? reader->contents.list.passed_over : 0;
}

const char *lr_reader_passed_over_file(const lr_reader *reader, size_t file)
{
    return file < lr_reader_passed_over(reader)
               ? reader->contents.list.files.at[reader->contents.list.count + file].path
               : NULL;
}

const char *lr_reader_warning(const lr_reader *reader, size_t warning)
{
    return reader && warning < reader->contents.warnings.count
               ? reader->contents.warnings.texts[warning]
               : NULL;
}

const char *lr_reader_topic(const lr_reader *reader)
{
    return reader && reader->chosen ? reader->chosen->name : NULL;
}

size_t lr_reader_topic_count(const lr_reader *reader)
{
    return reader ? reader->contents.topics.count : 0;
}

static const topic_entry *topic_at(const lr_reader *reader, size_t index)
{
    return index < lr_reader_topic_count(reader) ? &reader->contents.topics.topics.at[index] : NULL;
}

const char *lr_reader_topic_name(const lr_reader *reader, size_t topic)
{
    return topic_at(reader, topic) ? topic_at(reader, topic)->name : NULL;
}

const char *lr_reader_topic_type(const lr_reader *reader, size_t topic)
{
    return topic_at(reader, topic) ? topic_at(reader, topic)->type : NULL;
}

int64_t lr_reader_topic_messages(const lr_reader *reader, size_t topic)
{
    return topic_at(reader, topic) ? topic_at(reader, topic)->messages : 0;
}

lr_bool lr_reader_topic_has_scans(const lr_reader *reader, size_t topic)
{
    return lr_reader_topic_content(reader, topic) == LR_CONTENT_SCANS;
}

lr_content lr_reader_topic_content(const lr_reader *reader, size_t topic)
{
    return message_content(topic_at(reader, topic) ? topic_at(reader, topic)->kind : OTHER_MESSAGE);
}
