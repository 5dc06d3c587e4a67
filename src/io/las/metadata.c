/* What a LAS file says of all its points, to and from a cloud's metadata: the coordinate reference
 * system as WKT or GeoTIFF keys, the type of GPS time, the version and the grid. */
#include "io/georeference.h"
#include "io/las/las.h"
#include "io/units.h"

#define PROJECTION_USER "LASF_Projection"

/* A type of 0 is text. Numbers are kept as text too, with blanks between them. */
static const struct {
    const char *key;
    uint16_t id;
    lr_type type;
} CRS_RECORDS[] = {{KEY_CRS, 2112, 0},
                   {KEY_GEOTIFF_KEYS, 34735, LR_TYPE_UINT16},
                   {KEY_GEOTIFF_DOUBLES, 34736, LR_TYPE_FLOAT64},
                   {KEY_GEOTIFF_ASCII, 34737, 0}};
enum { WKT = 0 };

static lr_status set_text(point_table *points, const char *key, const char *value)
{
    return metadata_set(&points->metadata, key, value, strlen(value));
}

static lr_status set_numbers(point_table *points, const char *key, const void *values, size_t count,
                             lr_type type)
{
    ARRAY(char) digits = {0};
    TRY(RESERVE(digits, count * (MAX_PRINTED_BYTES + 1)));
    char *end = digits.at;
    for (size_t i = 0; i < count; i++) {
        end = number_print(end, (const char *)values + i * type_bytes(type), type);
        *end++ = ' ';
    }
    const lr_status status =
        metadata_set(&points->metadata, key, digits.at, (size_t)(end - digits.at) - (count > 0));
    RELEASE(digits);
    return status;
}

static bool is_from(const las_record *record, const char *user)
{
    return strncmp(record->user, user, sizeof record->user) == 0;
}

lr_status las_note_record(const las_record *record, span content, point_table *points)
{
    /* libLAS repeats the WKT under its own name, and some files have it only there. */
    const bool is_copy = is_from(record, "liblas") && record->id == CRS_RECORDS[WKT].id;
    for (size_t i = 0; i < COUNT_OF(CRS_RECORDS) && span_size(content) < UINT16_MAX; i++) {
        if (record->id != CRS_RECORDS[i].id || !(is_copy || is_from(record, PROJECTION_USER)))
            continue;
        const lr_type type = CRS_RECORDS[i].type;
        if (metadata_get(&points->metadata, CRS_RECORDS[i].key))
            return LR_OK;
        if (type)
            return set_numbers(points, CRS_RECORDS[i].key, content.at,
                               span_size(content) / type_bytes(type), type);
        const size_t length = strnlen(content.at, span_size(content));
        if (i == WKT && !memchr(content.at, '[', length))
            return LR_OK;
        return metadata_set(&points->metadata, CRS_RECORDS[i].key, content.at, length);
    }
    const span user = {record->user, record->user + strnlen(record->user, sizeof record->user)};
    return table_note_unread(points, "the variable-length record %s %d", span_quote(user).text,
                             record->id);
}

lr_status las_note_header(const las_header *head, point_table *points)
{
    const char *bytes = (const char *)head;
    TRY(set_text(points, KEY_LAS_VERSION, (char[]){'1', '.', (char)('0' + head->minor), 0}));
    TRY(set_numbers(points, KEY_LAS_SCALE, bytes + offsetof(las_header, scale), 3,
                    LR_TYPE_FLOAT64));
    TRY(set_numbers(points, KEY_LAS_OFFSET, bytes + offsetof(las_header, offset), 3,
                    LR_TYPE_FLOAT64));
    if (head->source && head->minor > 0)
        TRY(set_numbers(points, KEY_LAS_SOURCE_ID, &(uint16_t){head->source}, 1, LR_TYPE_UINT16));
    if (head->global_encoding & (LAS_INTERNAL_WAVEFORMS | LAS_EXTERNAL_WAVEFORMS))
        TRY(table_note_unread(points, "the waveforms"));
    if (!table_find(points, "gps_time"))
        return LR_OK;
    const bool is_standard = head->minor >= 2 && head->global_encoding & LAS_STANDARD_GPS_TIME;
    return set_text(points, KEY_GPS_TIME_TYPE, is_standard ? "standard" : "week");
}

/* GeoTIFF's entries are a key, a location, a count and a value. */
static double unit_of_geotiff_keys(span keys)
{
    enum { LINEAR_UNITS = 3076, VERTICAL_UNITS = 4099, FOOT = 9002, SURVEY_FOOT = 9003 };
    for (uint16_t entry[4];;) {
        for (size_t i = 0; i < COUNT_OF(entry); i++)
            if (!number_parse(span_take_word(&keys), LR_TYPE_UINT16, &entry[i]))
                return 0;
        if ((entry[0] == LINEAR_UNITS || entry[0] == VERTICAL_UNITS) && entry[1] == 0 &&
            (entry[3] == FOOT || entry[3] == SURVEY_FOOT))
            return entry[3] == FOOT ? INTERNATIONAL_FOOT : US_SURVEY_FOOT;
    }
}

/* The two feet differ in the seventh digit of UNIT["name",0.3048006]. */
static double unit_of_wkt(const char *wkt)
{
    const char *end = wkt + strlen(wkt);
    for (const char *unit = wkt; (unit = strstr(unit + 1, "UNIT["));) {
        span rest = {strchrnul(unit, ','), end};
        double length;
        if (number_parse(span_take_until(&rest, ",]"), LR_TYPE_FLOAT64, &length) &&
            fabs(length - INTERNATIONAL_FOOT) < 1e-5)
            return length == INTERNATIONAL_FOOT ? INTERNATIONAL_FOOT : US_SURVEY_FOOT;
    }
    return 0;
}

double las_foot_of(const cloud_metadata *about)
{
    const char *wkt = metadata_get(about, KEY_CRS), *keys = metadata_get(about, KEY_GEOTIFF_KEYS);
    if (wkt && *wkt)
        return unit_of_wkt(wkt);
    return keys ? unit_of_geotiff_keys(span_of(keys)) : 0;
}

static lr_status refuse_value(const char *key, const char *value, const char *expected)
{
    return FAIL(LR_ERROR_ARGUMENT, "the metadata %s must be %s, got %s", key, expected,
                span_quote(span_of(value)).text);
}

static lr_status recall_triple(const cloud_metadata *about, const char *key, double values[3])
{
    const char *value = metadata_get(about, key);
    span rest = span_of(value ? value : "");
    for (int axis = 0; value && axis < 3; axis++)
        if (span_count_words(span_of(value)) != 3 ||
            !number_parse(span_take_word(&rest), LR_TYPE_FLOAT64, &values[axis]) ||
            !isfinite(values[axis]))
            return refuse_value(key, value, "three finite numbers");
    return LR_OK;
}

lr_status las_recall_header(const cloud_metadata *about, las_header *head)
{
    double scale[3] = {0}, offset[3] = {NAN, NAN, NAN};
    TRY(recall_triple(about, KEY_LAS_SCALE, scale));
    TRY(recall_triple(about, KEY_LAS_OFFSET, offset));
    memcpy((char *)head + offsetof(las_header, scale), scale, sizeof scale);
    memcpy((char *)head + offsetof(las_header, offset), offset, sizeof offset);

    const char *version = metadata_get(about, KEY_LAS_VERSION);
    if (version &&
        (strlen(version) != 3 || strcmp(version, "1.0") < 0 || strcmp(version, "1.4") > 0))
        return refuse_value(KEY_LAS_VERSION, version, "from 1.0 to 1.4");
    head->minor = (uint8_t)(version ? MAX(version[2] - '0', 2) : 4);

    const char *source = metadata_get(about, KEY_LAS_SOURCE_ID);
    uint16_t source_id = 0;
    if (source && !number_parse(span_of(source), LR_TYPE_UINT16, &source_id))
        return refuse_value(KEY_LAS_SOURCE_ID, source, "a whole number up to 65535");
    head->source = source_id;

    const char *time_type = metadata_get(about, KEY_GPS_TIME_TYPE);
    if (time_type && strcmp(time_type, "standard") == 0)
        head->global_encoding |= LAS_STANDARD_GPS_TIME;
    else if (time_type && strcmp(time_type, "week") != 0)
        return refuse_value(KEY_GPS_TIME_TYPE, time_type, "standard or week");
    return LR_OK;
}

static size_t content_bytes(const char *value, lr_type type)
{
    return type ? span_count_words(span_of(value)) * type_bytes(type) : strlen(value) + 1;
}

lr_status las_count_crs_records(const cloud_metadata *about, las_header *head)
{
    for (size_t i = 0; i < COUNT_OF(CRS_RECORDS); i++) {
        const char *value = metadata_get(about, CRS_RECORDS[i].key);
        if (!value)
            continue;
        const size_t bytes = content_bytes(value, CRS_RECORDS[i].type);
        if (bytes > UINT16_MAX)
            return refuse_value(CRS_RECORDS[i].key, value, "at most 65535 bytes in a LAS file");
        head->record_count++;
        head->points_start += (uint32_t)(sizeof(las_record) + bytes);
    }
    const bool has_wkt = metadata_get(about, KEY_CRS) != NULL;
    const bool has_keys = metadata_get(about, KEY_GEOTIFF_KEYS) != NULL;
    if (head->minor == 4 && (has_wkt || (!has_keys && head->point_format >= LAS_FIRST_NEW_FORMAT)))
        head->global_encoding |= LAS_WKT;
    return LR_OK;
}

lr_status las_write_crs_records(const cloud_metadata *about, output *file)
{
    for (size_t i = 0; i < COUNT_OF(CRS_RECORDS); i++) {
        const char *value = metadata_get(about, CRS_RECORDS[i].key);
        if (!value)
            continue;
        const lr_type type = CRS_RECORDS[i].type;
        const las_record record = {.user = PROJECTION_USER,
                                   .id = CRS_RECORDS[i].id,
                                   .length = (uint16_t)content_bytes(value, type)};
        output_bytes(file, &record, sizeof record);
        if (!type)
            output_bytes(file, value, record.length);
        span rest = span_of(value);
        for (span word; type && span_size(word = span_take_word(&rest)) > 0;) {
            double number;
            if (!number_parse(word, type, &number))
                return refuse_value(CRS_RECORDS[i].key, value, "numbers with blanks between them");
            output_bytes(file, &number, type_bytes(type));
        }
    }
    return LR_OK;
}
