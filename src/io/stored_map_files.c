#include "io/stored_map_files.h"

#include "io/format.h"
#include "io/number.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>

static const double MAX_MAP_COORDINATE_METRES = 1e12;

static const struct {
    const char *prefix, *suffix;
} KINDS[MAP_FILE_KINDS] = {{"submap-", ".pcd"}, {"scans-", ".txt"}, {"edges-", ".txt"}};

map_file_name map_file_name_of(map_file_kind kind, uint64_t checksum)
{
    map_file_name name;
    snprintf(name.text, sizeof name.text, "%s%016" PRIx64 "%s", KINDS[kind].prefix, checksum,
             KINDS[kind].suffix);
    return name;
}

bool map_file_name_parse(span name, map_file_kind kind, uint64_t *checksum)
{
    if (span_size(name) != strlen(map_file_name_of(kind, 0).text))
        return false;
    const char *digits = name.at + strlen(KINDS[kind].prefix);
    *checksum = 0;
    for (int i = 0; i < MAP_CHECKSUM_DIGITS; i++)
        *checksum = *checksum << 4 | ((digits[i] <= '9' ? digits[i] : digits[i] + 9) & 0xF);
    return span_has_prefix(name, map_file_name_of(kind, *checksum).text);
}

uint64_t map_checksum(span bytes)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (const char *byte = bytes.at; byte < bytes.end; byte++)
        hash = (hash ^ (unsigned char)*byte) * UINT64_C(0x100000001B3);
    return hash;
}

lr_status map_file_path(char path[PATH_MAX], const char *folder, const char *name)
{
    if (snprintf(path, PATH_MAX, "%s/%s", folder, name) >= PATH_MAX)
        return name_the_path(folder, FAIL(LR_ERROR_IO, "the path is too long"));
    return LR_OK;
}

static lr_status read_checked(input *file, const char *path, uint64_t checksum)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return FAIL(LR_ERROR_IO,
                    "the map is incomplete: its index names this file, which is missing");
    TRY(input_open(file, path));
    TRY(input_read_rest(file));
    if (map_checksum(input_span(file)) != checksum)
        return FAIL(LR_ERROR_FORMAT,
                    "the map is damaged: this file is cut off or changed, since its checksum is "
                    "not the one in its name");
    return LR_OK;
}

lr_status map_file_read(input *file, const char *folder, map_file_kind kind, uint64_t checksum)
{
    *file = (input){.descriptor = -1};
    char path[PATH_MAX];
    TRY(map_file_path(path, folder, map_file_name_of(kind, checksum).text));
    return name_the_path(path, read_checked(file, path, checksum));
}

static void refuse_word(map_record *record, const char *name, span word)
{
    record->status = span_size(word) == 0
                         ? FAIL_AT(record->line, "%s is missing", name)
                         : FAIL_AT(record->line, "%s cannot be %s", name, span_quote(word).text);
}

/* NaN passes only if there are no bounds. */
double map_record_real(map_record *record, const char *name, double least, double most)
{
    const span word = span_take_word(&record->rest);
    double value;
    if (record->status != LR_OK)
        return 0;
    if (number_parse(word, LR_TYPE_FLOAT64, &value) &&
        ((value >= least && value <= most) || (isnan(value) && isinf(most))))
        return value;
    refuse_word(record, name, word);
    return 0;
}

size_t map_record_count(map_record *record, const char *name, size_t most)
{
    const span word = span_take_word(&record->rest);
    uint64_t value;
    if (record->status != LR_OK)
        return 0;
    if (number_parse(word, LR_TYPE_UINT64, &value) && value <= most)
        return (size_t)value;
    refuse_word(record, name, word);
    return 0;
}

vec3 map_record_point(map_record *record, const char *name)
{
    vec3 point;
    for (int axis = 0; axis < 3; axis++)
        point.at[axis] =
            map_record_real(record, name, -MAX_MAP_COORDINATE_METRES, MAX_MAP_COORDINATE_METRES);
    return point;
}

/* The numbers are kept as they are, so that no pose changes by a bit. */
rigid map_record_pose(map_record *record)
{
    rigid pose, checked;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++)
            pose.rotation.at[row][column] = map_record_real(record, "a rotation's entry", -2, 2);
        pose.translation.at[row] = map_record_real(
            record, "a translation", -MAX_MAP_COORDINATE_METRES, MAX_MAP_COORDINATE_METRES);
    }
    double matrix[16];
    rigid_export(&pose, matrix);
    if (record->status == LR_OK && rigid_import("the pose", matrix, &checked) != LR_OK)
        record->status = FAIL_AT(record->line, "%s", lr_last_error());
    return pose;
}

lr_status map_record_end(map_record *record)
{
    TRY(record->status);
    const span word = span_take_word(&record->rest);
    if (span_size(word) > 0)
        return FAIL_AT(record->line, "%s is a word too many", span_quote(word).text);
    return LR_OK;
}
