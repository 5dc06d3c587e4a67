#include "io/sensor/ouster_metadata.h"

#include "io/sensor/json_values.h"
#include "io/unicode.h"

#include <stdlib.h>
#include <sys/stat.h>

#define METRES_A_MILLIMETRE 1e-3

enum {
    ALTITUDES,
    AZIMUTHS,
    PIXELS,
    COLUMNS,
    PACKET_COLUMNS,
    WINDOW,
    MODE,
    PROFILE,
    HEADER_TYPE,
    SERIAL,
    BEAM_DISTANCE,
    BEAM_TRANSFORM,
    LIDAR_TRANSFORM,
    IMU_TRANSFORM,
    KEY_COUNT
};

static const char *const KEYS[KEY_COUNT] = {
    [ALTITUDES] = "beam_altitude_angles",
    [AZIMUTHS] = "beam_azimuth_angles",
    [PIXELS] = "pixels_per_column",
    [COLUMNS] = "columns_per_frame",
    [PACKET_COLUMNS] = "columns_per_packet",
    [WINDOW] = "column_window",
    [MODE] = "lidar_mode",
    [PROFILE] = "udp_profile_lidar",
    [HEADER_TYPE] = "header_type",
    [SERIAL] = "prod_sn",
    [BEAM_DISTANCE] = "lidar_origin_to_beam_origin_mm",
    [BEAM_TRANSFORM] = "beam_to_lidar_transform",
    [LIDAR_TRANSFORM] = "lidar_to_sensor_transform",
    [IMU_TRANSFORM] = "imu_to_sensor_transform",
};

/* The value must be so many numbers, none beyond +-`limit`. */
static lr_status check_numbers(const json_value *value, size_t count, double limit)
{
    if (!value->is_present)
        return FAIL(LR_ERROR_FORMAT, "is no Ouster metadata: it lacks %s", value->key);
    if (value->count != count)
        return FAIL(LR_ERROR_FORMAT, "%s has %zu values, not %zu", value->key, value->count, count);
    for (size_t i = 0; i < count; i++)
        if (!(fabs(value->numbers[i]) <= limit))
            return FAIL(LR_ERROR_FORMAT, "value %zu of %s is no number from -%g to %g", i + 1,
                        value->key, limit, limit);
    return LR_OK;
}

/* Firmware before 2.0 states no data format, so these have defaults. */
static lr_status take_count(const json_value *value, double otherwise, int most, size_t *count)
{
    if (value->is_present)
        TRY(check_numbers(value, 1, INFINITY));
    const double number = value->is_present ? value->numbers[0] : otherwise;
    if (number < 1 || number > most || number != floor(number))
        return FAIL(LR_ERROR_FORMAT, "%s must be from 1 to %d, got %g", value->key, most, number);
    *count = (size_t)number;
    return LR_OK;
}

static lr_status take_format(const json_value *values, ouster_metadata *metadata)
{
    static const char FUSA[] = "FUSA_";
    const char *name = values[PROFILE].is_present ? values[PROFILE].text : "LEGACY";
    const bool names_fusa = strncmp(name, FUSA, strlen(FUSA)) == 0;
    metadata->has_fusa_header = names_fusa || strcmp(values[HEADER_TYPE].text, "FUSA") == 0;
    metadata->profile = ouster_profile_named(name + (names_fusa ? strlen(FUSA) : 0));
    if (!metadata->profile)
        return FAIL(LR_ERROR_UNSUPPORTED,
                    "the Ouster profile %s is not read; the legacy, single, dual and low-rate "
                    "ones are",
                    span_quote(span_of(name)).text);
    if (!values[ALTITUDES].is_present)
        return check_numbers(&values[ALTITUDES], 0, 0);
    TRY(take_count(&values[PIXELS], (double)values[ALTITUDES].count, MAX_OUSTER_BEAMS,
                   &metadata->beams));
    TRY(take_count(&values[COLUMNS], (double)strtol(values[MODE].text, NULL, 10),
                   MAX_OUSTER_COLUMNS, &metadata->columns));
    TRY(take_count(&values[PACKET_COLUMNS], 16, (int)metadata->columns, &metadata->packet_columns));
    metadata->window_columns = metadata->columns;
    if (values[WINDOW].is_present) {
        const double columns = (double)metadata->columns, *ends = values[WINDOW].numbers;
        TRY(check_numbers(&values[WINDOW], 2, columns - 1));
        metadata->window_columns = (size_t)fmod(ends[1] - ends[0] + 2 * columns, columns) + 1;
    }
    metadata->serial = strtoull(values[SERIAL].text, NULL, 10);
    return LR_OK;
}

static lr_status take_transform(const json_value *value, rigid *transform)
{
    const double max_millimetres = 1e6;
    TRY(check_numbers(value, 16, max_millimetres));
    if (rigid_import(value->key, value->numbers, transform) != LR_OK)
        return LR_ERROR_FORMAT;
    transform->translation = vec3_scale(transform->translation, METRES_A_MILLIMETRE);
    return LR_OK;
}

static lr_status take_beam_origin(const json_value *values, vec3 *origin)
{
    const double first_generation = 12.163, max_distance = 1e3; /* millimetres */
    if (values[BEAM_TRANSFORM].is_present) {
        rigid beam;
        TRY(take_transform(&values[BEAM_TRANSFORM], &beam));
        *origin = vec3_of(beam.translation.x, 0, beam.translation.z);
        return LR_OK;
    }
    const json_value *distance = &values[BEAM_DISTANCE];
    if (distance->is_present || values[PIXELS].is_present)
        TRY(check_numbers(distance, 1, max_distance));
    const double millimetres = distance->is_present ? distance->numbers[0] : first_generation;
    *origin = vec3_of(millimetres * METRES_A_MILLIMETRE, 0, 0);
    return LR_OK;
}

static lr_status interpret(const json_value *values, ouster_metadata *metadata)
{
    *metadata = (ouster_metadata){.has_imu_mount = values[IMU_TRANSFORM].is_present};
    TRY(take_format(values, metadata));
    TRY(check_numbers(&values[ALTITUDES], metadata->beams, 180));
    TRY(check_numbers(&values[AZIMUTHS], metadata->beams, 360));
    memcpy(metadata->altitude_deg, values[ALTITUDES].numbers, metadata->beams * sizeof(double));
    memcpy(metadata->azimuth_deg, values[AZIMUTHS].numbers, metadata->beams * sizeof(double));
    TRY(take_beam_origin(values, &metadata->beam_origin));
    TRY(take_transform(&values[LIDAR_TRANSFORM], &metadata->lidar_mount));
    return metadata->has_imu_mount ? take_transform(&values[IMU_TRANSFORM], &metadata->imu_mount)
                                   : LR_OK;
}

static lr_status check_size(size_t bytes)
{
    if (bytes <= MAX_METADATA_BYTES)
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT, "has %zu bytes, and Ouster metadata may have %d", bytes,
                MAX_METADATA_BYTES);
}

lr_status ouster_metadata_parse(span json, ouster_metadata *metadata)
{
    TRY(check_size(span_size(json)));
    json_value *values = memory_create(KEY_COUNT * sizeof *values);
    if (!values)
        return LR_ERROR_MEMORY;
    for (size_t i = 0; i < KEY_COUNT; i++)
        values[i].key = KEYS[i];
    lr_status status = json_find_values(text_start(json).rest, values, KEY_COUNT);
    if (status == LR_OK)
        status = interpret(values, metadata);
    memory_free(values);
    return status;
}

static lr_status read_whole(input *file, const char *path)
{
    struct stat about;
    if (stat(path, &about) == 0 && !S_ISREG(about.st_mode))
        return FAIL(LR_ERROR_IO, "is not a regular file");
    TRY(input_open(file, path));
    TRY(check_size(file->expected));
    TRY(input_read_rest(file));
    return unicode_is_wide(input_span(file)) ? unicode_narrow(file) : LR_OK;
}

lr_status ouster_metadata_read(const char *path, ouster_metadata *metadata)
{
    input file = {.descriptor = -1};
    lr_status status = read_whole(&file, path);
    if (status == LR_OK)
        status = ouster_metadata_parse(input_span(&file), metadata);
    input_close(&file);
    return status;
}
