/* lr_reader: the scans of a playlist's files, one after the other. */
#include "base/params.h"
#include "io/format.h"
#include "io/recording/playlist.h"
#include "io/recording/recording.h"

#include <inttypes.h>
#include <stdio.h>

struct lr_reader {
    lr_reader_params params;
    lr_read_params read;
    ARRAY(char) path;
    playlist list;
    topic_list topics;
    bool has_topics;
    char damage[256]; /* why the topics may be incomplete */

    bool started;
    const topic_entry *chosen;
    size_t opened; /* files so far */
    recording file;
    int64_t scans;
};

static const lr_reader_params DEFAULTS = {.size = sizeof DEFAULTS, .max_block_bytes = 1 << 28};

lr_status lr_reader_params_init(lr_reader_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status open_part(lr_reader *reader, const char *path)
{
    TRY(recording_open(&reader->file, path, &reader->params));
    if (reader->file.format)
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT,
                reader->file.in.file_bytes ? "is no recording" : "the file is empty");
}

/* Damage is reported when reading gets there, after the whole scans before it. */
static lr_status list_topics(lr_reader *reader)
{
    for (size_t i = 0; reader->list.of_recordings && i < reader->list.count; i++) {
        const char *path = reader->list.files.at[i].path;
        lr_status status = open_part(reader, path);
        if (status == LR_OK && reader->file.format->list_topics) {
            reader->has_topics = true;
            status = reader->file.format->list_topics(&reader->file, &reader->topics);
        }
        recording_close(&reader->file);
        const bool is_all_lost = reader->topics.count == 0 && reader->list.count == 1;
        if (status != LR_OK && (status != LR_ERROR_FORMAT || is_all_lost))
            return name_the_path(path, status);
        if (status != LR_OK)
            snprintf(reader->damage, sizeof reader->damage, "%s", lr_last_error());
    }
    return LR_OK;
}

static lr_status set_up(lr_reader *reader, const char *path)
{
    TRY(lr_reader_set_read_params(reader, NULL));
    reader->read.keep_non_finite = reader->params.keep_non_finite;
    TRY(RESERVE(reader->path, strlen(path) + 1));
    memcpy(reader->path.at, path, strlen(path) + 1);
    TRY(name_the_path(path, playlist_make(&reader->list, path, &reader->params)));
    return list_topics(reader);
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

    lr_reader *made = memory_create(sizeof *made);
    if (!made)
        return LR_ERROR_MEMORY;
    made->params = settings;
    const lr_status status = set_up(made, path);
    if (status == LR_OK)
        *reader = made;
    else
        lr_reader_destroy(made);
    return status;
}

void lr_reader_destroy(lr_reader *reader)
{
    if (!reader)
        return;
    recording_close(&reader->file);
    playlist_release(&reader->list);
    RELEASE(reader->topics.topics);
    RELEASE(reader->path);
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

static lr_status choose_topic(lr_reader *reader, const char *wanted)
{
    if (!reader->has_topics)
        return wanted ? FAIL(LR_ERROR_ARGUMENT, "has no topics, but %s was asked for",
                             span_quote(span_of(wanted)).text)
                      : LR_OK;
    const lr_status status = topics_choose(&reader->topics, wanted, &reader->chosen);
    if (status != LR_OK && *reader->damage)
        return FAIL(status, "%s; %s", lr_last_error(), reader->damage);
    return status;
}

lr_status lr_reader_start(lr_reader *reader, const char *topic)
{
    REQUIRE(reader);
    TRY(name_the_path(reader->path.at, choose_topic(reader, topic && *topic ? topic : NULL)));
    recording_close(&reader->file);
    reader->started = true;
    reader->opened = 0;
    reader->scans = 0;
    return LR_OK;
}

static lr_status next_cloud(lr_reader *reader, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    if (reader->opened == reader->list.count)
        return LR_OK;
    const playlist_entry *entry = &reader->list.files.at[reader->opened++];
    TRY(lr_cloud_read(cloud, entry->path, &reader->read));
    if (reader->list.has_times)
        scan_set_time(info, entry->nanoseconds);
    *found = true;
    return LR_OK;
}

static lr_status next_recorded(lr_reader *reader, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    recording *file = &reader->file;
    lr_status status = LR_OK;
    while (status == LR_OK && !*found && (file->format || reader->opened < reader->list.count)) {
        if (!file->format)
            status = open_part(reader, reader->list.files.at[reader->opened++].path);
        file->topic = reader->chosen ? reader->chosen->name : "";
        file->resumable = false;
        if (status == LR_OK)
            status = file->format->next(file, cloud, info, found);
        if (status == LR_OK ? !*found : !file->resumable)
            recording_close(file);
    }
    if (status == LR_OK)
        return LR_OK;
    error_set("after %" PRId64 " whole scan%s: %s", reader->scans, reader->scans == 1 ? "" : "s",
              lr_last_error());
    return name_the_path(lr_reader_file(reader), status);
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
        TRY(lr_reader_start(reader, NULL));

    lr_scan_info ours = {.index = reader->scans,
                         .time = NAN,
                         .T_odometry_sensor = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}};
    bool got = false;
    TRY(reader->list.of_recordings ? next_recorded(reader, cloud, &ours, &got)
                                   : next_cloud(reader, cloud, &ours, &got));
    reader->scans += got;
    ours.skipped = (int64_t)cloud->left_out;
    *found = got;
    if (got && info)
        result_export(info, &ours, sizeof ours);
    return LR_OK;
}

lr_source lr_reader_source(const lr_reader *reader)
{
    if (reader && reader->list.of_recordings)
        return LR_SOURCE_RECORDING;
    return reader && reader->list.is_folder ? LR_SOURCE_FOLDER : LR_SOURCE_CLOUD;
}

int64_t lr_reader_scan_count(const lr_reader *reader)
{
    if (!reader)
        return 0;
    if (!reader->list.of_recordings)
        return (int64_t)reader->list.count;
    return reader->chosen && !*reader->damage ? reader->chosen->messages : UNCOUNTED;
}

double lr_reader_done(const lr_reader *reader)
{
    if (!reader)
        return 0;
    if (lr_reader_scan_count(reader) > 0 && reader->file.format)
        return MIN((double)reader->scans / (double)lr_reader_scan_count(reader), 1);
    const double ahead = reader->file.format ? 1 - stream_done(&reader->file.in) : 0;
    return ((double)reader->opened - ahead) / (double)reader->list.count;
}

const char *lr_reader_file(const lr_reader *reader)
{
    return reader ? lr_reader_listed_file(reader, reader->opened - 1) : NULL;
}

const char *lr_reader_listed_file(const lr_reader *reader, size_t file)
{
    return reader && file < reader->list.count ? reader->list.files.at[file].path : NULL;
}

size_t lr_reader_passed_over(const lr_reader *reader)
{
    return reader ? reader->list.passed_over : 0;
}

const char *lr_reader_topic(const lr_reader *reader)
{
    return reader && reader->chosen ? reader->chosen->name : NULL;
}

size_t lr_reader_topic_count(const lr_reader *reader)
{
    return reader ? reader->topics.count : 0;
}

static const topic_entry *topic_at(const lr_reader *reader, size_t index)
{
    return index < lr_reader_topic_count(reader) ? &reader->topics.topics.at[index] : NULL;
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
    return topic_at(reader, topic) && topic_at(reader, topic)->has_scans;
}
