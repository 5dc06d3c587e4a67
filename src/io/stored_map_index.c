/* Reading the index of a stored map, and its submaps one at a time. */
#include "io/format.h"
#include "io/stored_map.h"
#include "io/stored_map_files.h"
#include "mapping/place_index.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static const double MIN_MAP_VOXEL_METRES = 1e-9, MAX_MAP_VOXEL_METRES = 1e9;

static lr_status check_version(text *source)
{
    span line = {0};
    if (!text_next_line(source, &line) || !span_is(span_take_word(&line), STORED_MAP_MAGIC))
        return FAIL(LR_ERROR_FORMAT,
                    "is not the index of a map: it does not start with '" STORED_MAP_MAGIC "'");
    map_record record = {line, source->line, LR_OK};
    const size_t version = map_record_count(&record, "the format version", INT32_MAX);
    TRY(record.status);
    if (version != STORED_MAP_VERSION)
        return FAIL(LR_ERROR_FORMAT,
                    "the map has format version %zu, but this release reads only version %d%s",
                    version, STORED_MAP_VERSION,
                    version > STORED_MAP_VERSION ? ": a newer lidarreg wrote it" : "");
    return LR_OK;
}

/* The last line is `end` and the checksum of all before it. This takes it off. */
static lr_status check_end(span bytes, text *source)
{
    char expected[32];
    const size_t length = sizeof "end \n" - 1 + MAP_CHECKSUM_DIGITS;
    if (span_size(source->rest) < length ||
        !span_has_prefix((span){bytes.end - length, bytes.end}, "end "))
        return FAIL(LR_ERROR_FORMAT,
                    "the map is damaged: its index is cut off or changed, and has no end line");
    source->rest.end = bytes.end - length;
    snprintf(expected, sizeof expected, "end %016" PRIx64 "\n",
             map_checksum((span){bytes.at, source->rest.end}));
    if (memcmp(source->rest.end, expected, length) != 0)
        return FAIL(LR_ERROR_FORMAT, "the map is damaged: its index does not match its checksum");
    return LR_OK;
}

static uint64_t take_file(map_record *record, map_file_kind kind)
{
    const span name = span_take_word(&record->rest);
    uint64_t checksum = 0;
    if (record->status == LR_OK && !map_file_name_parse(name, kind, &checksum))
        record->status = FAIL_AT(record->line, "%s is no name of a file like %s",
                                 span_quote(name).text, map_file_name_of(kind, 0).text);
    return checksum;
}

/* Drives follow each other, and all submaps of one are in the same group. */
static bool is_in_order(const submap_store *store, const submap_entry *entry)
{
    if (store->count == 0)
        return entry->drive == 0;
    const submap_entry *last = &store->entries.at[store->count - 1];
    return entry->drive == last->drive ? entry->group == last->group
                                       : entry->drive == last->drive + 1;
}

static lr_status parse_submap(map_record *record, submap_store *store)
{
    if (store->count == MAX_PLACES)
        return FAIL_AT(record->line, "a map holds at most %d submaps", MAX_PLACES);
    submap_entry entry = {.place.up = vec3_of(0, 0, 1)};
    entry.drive = map_record_count(record, "the drive", MAX_PLACES);
    entry.group = map_record_count(record, "the group", entry.drive);
    entry.pose = map_record_pose(record);
    entry.middle = map_record_point(record, "the path's middle");
    entry.voxel_size =
        map_record_real(record, "the voxel size", MIN_MAP_VOXEL_METRES, MAX_MAP_VOXEL_METRES);
    entry.points = map_record_count(record, "the number of points", MAX_POINTS);
    if (entry.points > 0) {
        entry.low = map_record_point(record, "the box");
        entry.high = map_record_point(record, "the box");
        entry.checksum = take_file(record, MAP_FILE_SUBMAP);
    }
    TRY(record->status);
    if (!is_in_order(store, &entry))
        return FAIL_AT(record->line, "drive %zu of group %zu is out of order", entry.drive,
                       entry.group);
    TRY(GROW(store->entries, store->count + 1));
    store->entries.at[store->count++] = entry;
    return LR_OK;
}

static lr_status parse_place(map_record *record, submap_store *store)
{
    if (store->count == 0 || store->entries.at[store->count - 1].points == 0)
        return FAIL_AT(record->line, "%s", "a place must follow a submap that has points");
    place_descriptor *place = &store->entries.at[store->count - 1].place;
    place->scale = (int32_t)map_record_count(record, "the scale", PLACE_SCALES - 1);
    place->up = map_record_point(record, "up");
    place->count =
        (int32_t)map_record_count(record, "the number of keypoints", MAX_PLACE_KEYPOINTS);
    for (int32_t i = 0; i < place->count; i++) {
        const vec3 point = map_record_point(record, "a keypoint");
        for (int axis = 0; axis < 3; axis++)
            place->keypoints[i][axis] = (float)point.at[axis];
    }
    TRY(record->status);
    if (fabs(vec3_norm(place->up) - 1) > 1e-6)
        return FAIL_AT(record->line, "up must have length 1, got %g", vec3_norm(place->up));
    return LR_OK;
}

static lr_status parse_line(map_record *record, submap_store *store, map_tables *tables)
{
    const span key = span_take_word(&record->rest);
    if (span_is(key, "submap"))
        TRY(parse_submap(record, store));
    else if (span_is(key, "place"))
        TRY(parse_place(record, store));
    else if (span_is(key, "scans"))
        tables->scans = take_file(record, MAP_FILE_SCANS);
    else if (span_is(key, "edges"))
        tables->edges = take_file(record, MAP_FILE_EDGES);
    else /* a comment, or what a later release adds without changing the version */
        return LR_OK;
    return map_record_end(record);
}

lr_status map_index_parse(span bytes, submap_store *store, map_tables *tables)
{
    text source = text_start(bytes);
    TRY(check_version(&source));
    TRY(check_end(bytes, &source));
    store->count = 0;
    *tables = (map_tables){0};
    for (span line; text_next_line(&source, &line);)
        TRY(parse_line(&(map_record){line, source.line, LR_OK}, store, tables));
    return store->count > 0 ? LR_OK : FAIL(LR_ERROR_FORMAT, "the map has no submaps");
}

static lr_status decode_submap(span bytes, const submap_entry *entry, lr_cloud *out)
{
    TRY(format_decode(&PCD_FORMAT, bytes, &(lr_read_params){.size = sizeof(lr_read_params)}, out));
    if (out->count != entry->points)
        return FAIL(LR_ERROR_FORMAT, "has %zu points, but the map's index says %zu", out->count,
                    entry->points);
    return LR_OK;
}

static lr_status load_submap(const submap_store *store, size_t submap, lr_cloud *out)
{
    const submap_entry *entry = &store->entries.at[submap];
    input file;
    lr_status status = map_file_read(&file, store->folder.at, MAP_FILE_SUBMAP, entry->checksum);
    if (status == LR_OK)
        status = name_the_path(map_file_name_of(MAP_FILE_SUBMAP, entry->checksum).text,
                               decode_submap(input_span(&file), entry, out));
    input_close(&file);
    return status;
}

static bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* The folder's path is made absolute, since its submaps may be read after a chdir. */
static lr_status find_index(const char *path, submap_store *store, char index[PATH_MAX])
{
    TRY(RESERVE(store->folder, PATH_MAX));
    if (!realpath(path, store->folder.at))
        return name_the_path(path, FAIL(LR_ERROR_IO, "cannot open: %s", strerror(errno)));
    TRY(map_file_path(index, store->folder.at, STORED_MAP_INDEX));
    if (is_file(index))
        return LR_OK;
    TRY(map_file_path(index, store->folder.at, "map/" STORED_MAP_INDEX));
    if (!is_file(index))
        return name_the_path(path, FAIL(LR_ERROR_FORMAT, "is not a stored map, which is a folder "
                                                         "that holds " STORED_MAP_INDEX));
    memcpy(store->folder.at + strlen(store->folder.at), "/map", sizeof "/map");
    return LR_OK;
}

static lr_status read_index(input *file, const char *path, submap_store *store, map_tables *tables)
{
    TRY(input_open(file, path));
    TRY(input_read_rest(file));
    return map_index_parse(input_span(file), store, tables);
}

lr_status map_index_read(const char *path, submap_store *store, map_tables *tables)
{
    TRY(check_path(path));
    char index[PATH_MAX];
    TRY(find_index(path, store, index));
    store->load = load_submap;
    input file;
    const lr_status status = read_index(&file, index, store, tables);
    input_close(&file);
    return name_the_path(index, status);
}

lr_status stored_map_open(const char *path, submap_store *store)
{
    map_tables tables;
    TRY(map_index_read(path, store, &tables));
    size_t kept = 0;
    for (size_t i = 0; i < store->count; i++)
        if (store->entries.at[i].points > 0 && store->entries.at[i].group == 0)
            store->entries.at[kept++] = store->entries.at[i];
    store->count = kept;
    return kept > 0 ? LR_OK : name_the_path(path, FAIL(LR_ERROR_FORMAT, "the map has no points"));
}
