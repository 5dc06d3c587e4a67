#include "io/recording/catalog.h"

#include "io/format.h"

#include <stdio.h>

lr_status catalog_open_part(const catalog *contents, size_t part, recording *file)
{
    TRY(recording_open(file, catalog_part_path(contents, part), &contents->params));
    if (file->format)
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT, file->in.file_bytes ? "is no recording" : "the file is empty");
}

/* Damage is reported when reading gets there, after the whole scans before it. */
static lr_status list_topics(catalog *contents, size_t part)
{
    recording file;
    lr_status status = catalog_open_part(contents, part, &file);
    if (status == LR_OK) {
        /* Going to and fro between compressed parts would unpack them again and again. */
        contents->can_seek &=
            file.format->seek && (stream_is_plain(&file.in) || contents->list.count == 1);
        status = file.format->list_topics(&file, &contents->topics);
    }
    recording_close(&file);
    const bool is_all_lost = contents->topics.count == 0 && contents->list.count == 1;
    if (status != LR_OK && (status != LR_ERROR_FORMAT || is_all_lost))
        return name_the_path(catalog_part_path(contents, part), status);
    if (status != LR_OK)
        snprintf(contents->damage, sizeof contents->damage, "%s", lr_last_error());
    return LR_OK;
}

lr_status catalog_make(catalog *contents, const char *path)
{
    TRY(RESERVE(contents->path, strlen(path) + 1));
    memcpy(contents->path.at, path, strlen(path) + 1);
    TRY(name_the_path(
        path, playlist_make(&contents->list, path, &contents->params, &contents->warnings)));
    contents->can_seek = true;
    for (size_t part = 0; contents->list.of_recordings && part < contents->list.count; part++)
        TRY(list_topics(contents, part));
    return LR_OK;
}

void catalog_release(catalog *contents)
{
    playlist_release(&contents->list);
    RELEASE(contents->topics.topics);
    RELEASE(contents->path);
    RELEASE(contents->metadata_path);
}

lr_status catalog_choose(const catalog *contents, topic_role role, const char *wanted,
                         const topic_entry **chosen)
{
    wanted = wanted && *wanted ? wanted : NULL;
    lr_status status = LR_OK;
    if (contents->list.of_recordings)
        status = topics_choose(&contents->topics, role, wanted, chosen);
    else if (wanted)
        status = FAIL(LR_ERROR_ARGUMENT, "has no topics, but %s was asked for",
                      span_quote(span_of(wanted)).text);
    else if (role != SCAN_TOPIC)
        status = FAIL(LR_ERROR_ARGUMENT, "is no recording, so it holds only scans");
    if (status != LR_OK && *contents->damage)
        error_set("%s; %s", lr_last_error(), contents->damage);
    return name_the_path(contents->path.at, status);
}
