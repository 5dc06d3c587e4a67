#include "io/recording/ouster_lookup.h"

#include "io/format.h"
#include "io/recording/part_cursor.h"
#include "io/sensor/ouster_metadata.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>

/* The length of a topic's namespace or address, with the / or the : after it. */
static int sensor_length(const topic_entry *topic)
{
    int length = (int)strlen(topic->name);
    while (length > 0 && !strchr("/:", topic->name[length - 1]))
        length--;
    return length;
}

frame_id ouster_frame_id(const catalog *contents, const topic_entry *topic, const char *name)
{
    size_t sensors = 0;
    for (size_t i = 0; i < contents->topics.count; i++)
        sensors += contents->topics.topics.at[i].kind == OUSTER_LIDAR_PACKET;
    const int slash = topic->name[0] == '/';
    frame_id frame;
    snprintf(frame.text, sizeof frame.text, "%.*s%s",
             sensors > 1 ? MIN(sensor_length(topic) - slash, 200) : 0, topic->name + slash, name);
    return frame;
}

static lr_status first_payload(part_cursor *cursor, span *payload)
{
    message first;
    bool found;
    TRY(part_cursor_next(cursor, &first, &found));
    if (!found)
        return FAIL(LR_ERROR_FORMAT, "the topic %s has no messages", cursor->topic->name);
    return message_payload(&first, payload);
}

static lr_status from_file(const char *path, span packet, ouster_metadata *metadata)
{
    lr_status status = ouster_metadata_read(path, metadata);
    if (status == LR_OK)
        status = ouster_check_packet(metadata, packet);
    return name_the_path(path, status);
}

static lr_status from_topic(catalog *contents, const topic_entry *topic, span packet,
                            ouster_metadata *metadata)
{
    part_cursor cursor = {.contents = contents, .topic = topic};
    span json;
    lr_status status = first_payload(&cursor, &json);
    if (status == LR_OK)
        status = ouster_metadata_parse(json, metadata);
    if (status == LR_OK)
        status = ouster_check_packet(metadata, packet);
    part_cursor_release(&cursor);
    return status == LR_OK ? LR_OK : FAIL(status, "%s: %s", topic->name, lr_last_error());
}

static bool starts_with_word(span name, span start)
{
    return span_starts_with(name, start.at, span_size(start)) &&
           (span_size(name) == span_size(start) ||
            !isalnum((unsigned char)name.at[span_size(start)]));
}

/* 0 unless the file is named for the recording. Ouster's tools write NAME.json, or NAME_0.json and
 * so on for several sensors, or NAME.json beside NAME-000.pcap and its other parts. */
static int kinship(const char *name, const char *recording_name)
{
    const span whole = span_of(name), other = span_of(recording_name);
    if (!span_ends_with(whole, ".json") || *name == '.')
        return 0;
    const char *point = strrchr(recording_name, '.');
    const span stem = {name, whole.end - strlen(".json")};
    const span other_stem = {recording_name, point ? point : other.end};
    const int by_name = starts_with_word(other, stem) + starts_with_word(stem, other_stem);
    return by_name ? 1 + by_name : span_is(stem, "metadata");
}

typedef struct sidecar_search {
    int best, best_failed; /* the kinship of the files that fit, and that did not */
    bool is_tied;
    deferred_error failure;
} sidecar_search;

static lr_status try_sidecar(sidecar_search *search, const char *path, int kin, span packet,
                             ouster_metadata *metadata)
{
    ouster_metadata candidate;
    const lr_status status = from_file(path, packet, &candidate);
    if (status == LR_OK) {
        search->is_tied = kin == search->best;
        search->best = kin;
        *metadata = candidate;
    } else if (kin > search->best_failed) {
        search->best_failed = kin;
        error_defer(&search->failure, status);
    }
    return status == LR_ERROR_MEMORY ? status : LR_OK;
}

static lr_status from_sidecar(const char *recording_path, span packet, ouster_metadata *metadata)
{
    const char *name = basename(recording_path);
    const int folder_length = (int)(name - recording_path);
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*s.", folder_length, recording_path);
    DIR *folder = opendir(path);
    if (!folder && errno == ENOMEM)
        return FAIL(LR_ERROR_MEMORY, "out of memory");
    sidecar_search search = {0};
    lr_status status = LR_OK;
    for (const struct dirent *entry; folder && status == LR_OK && (entry = readdir(folder));) {
        const int kin = kinship(entry->d_name, name);
        snprintf(path, sizeof path, "%.*s%s", folder_length, recording_path, entry->d_name);
        if (kin >= MAX(search.best, 1))
            status = try_sidecar(&search, path, kin, packet, metadata);
    }
    if (folder)
        closedir(folder);
    if (status != LR_OK || (search.best > 0 && !search.is_tied))
        return status;
    if (search.is_tied)
        return FAIL(LR_ERROR_FORMAT, "several JSON files beside it fit its Ouster packets: set "
                                     "ouster_metadata to the right one");
    TRY(error_resume(&search.failure));
    return FAIL(LR_ERROR_FORMAT, "Ouster packets need the sensor's JSON file: put it beside the "
                                 "recording, with the same name and .json, or set ouster_metadata");
}

static lr_status find_for(catalog *contents, const topic_entry *topic, size_t part, span packet,
                          ouster_metadata *metadata)
{
    if (contents->metadata_path.at)
        return from_file(contents->metadata_path.at, packet, metadata);
    char name[MAX_TOPIC_BYTES + sizeof "metadata"];
    snprintf(name, sizeof name, "%.*smetadata", sensor_length(topic), topic->name);
    const topic_entry *beside = topics_find(&contents->topics, SCAN_TOPIC, name);
    if (beside && beside->kind == STRING_MESSAGE && beside->messages != 0)
        return from_topic(contents, beside, packet, metadata);
    return from_sidecar(catalog_part_path(contents, part), packet, metadata);
}

lr_status ouster_find_metadata(catalog *contents, const topic_entry *topic,
                               ouster_metadata *metadata)
{
    part_cursor cursor = {.contents = contents, .topic = topic};
    span packet;
    lr_status status = first_payload(&cursor, &packet);
    if (status == LR_OK)
        status = find_for(contents, topic, cursor.opened - 1, packet, metadata);
    part_cursor_release(&cursor);
    return status;
}
