/* Reading and writing a cloud: the choice of a format, and the path in every message. */
#include "base/params.h"
#include "base/warning.h"
#include "io/foreign.h"
#include "io/format.h"
#include "io/losses.h"
#include "io/recording/recording.h"
#include "io/unicode.h"
#include "io/units.h"

static const file_format *const FORMATS[] = {
    [LR_FORMAT_PCD] = &PCD_FORMAT,       [LR_FORMAT_PLY] = &PLY_FORMAT,
    [LR_FORMAT_KITTI] = &KITTI_FORMAT,   [LR_FORMAT_NUSCENES] = &NUSCENES_FORMAT,
    [LR_FORMAT_LAS] = &LAS_FORMAT,       [LR_FORMAT_XYZ] = &XYZ_FORMAT,
    [LR_FORMAT_CSV] = &CSV_FORMAT,       [LR_FORMAT_PTS] = &PTS_FORMAT,
    [LR_FORMAT_NPY] = &NPY_FORMAT,       [LR_FORMAT_XYZN] = &XYZN_FORMAT,
    [LR_FORMAT_XYZRGB] = &XYZRGB_FORMAT,
};

static const char *const ENCODINGS[] = {
    [LR_ENCODING_BINARY] = "binary",
    [LR_ENCODING_ASCII] = "ascii",
    [LR_ENCODING_BINARY_COMPRESSED] = "binary-compressed",
    [LR_ENCODING_BINARY_BIG_ENDIAN] = "binary-big-endian",
};

static const lr_read_params READ_DEFAULTS = {.size = sizeof READ_DEFAULTS};
static const lr_write_params WRITE_DEFAULTS = {.size = sizeof WRITE_DEFAULTS,
                                               .max_rounding = HARMLESS_ROUNDING};

lr_status lr_read_params_init(lr_read_params *params, size_t size)
{
    return params_init(params, size, &READ_DEFAULTS, sizeof READ_DEFAULTS);
}

lr_status lr_write_params_init(lr_write_params *params, size_t size)
{
    return params_init(params, size, &WRITE_DEFAULTS, sizeof WRITE_DEFAULTS);
}

lr_status check_path(const char *path)
{
    REQUIRE(path);
    return *path ? LR_OK : FAIL(LR_ERROR_ARGUMENT, "path must not be empty");
}

static lr_status check_path_and_format(const char *path, lr_format format)
{
    TRY(check_path(path));
    return check_integer("format", format, LR_FORMAT_AUTO, COUNT_OF(FORMATS) - 1);
}

/* A long path loses its start, to leave room for the cause. */
lr_status name_the_path(const char *path, lr_status status)
{
    enum { MAX_SHOWN_PATH_BYTES = 600 };
    if (status == LR_OK)
        return LR_OK;
    const char *shown = path + strlen(path) - MIN(strlen(path), MAX_SHOWN_PATH_BYTES);
    while (shown > path && (*shown & 0xC0) == 0x80) /* within a UTF-8 character */
        shown++;
    return FAIL(status, "%s%s: %s", shown > path ? "..." : "", shown, lr_last_error());
}

/* The longest suffix wins: .pcd.bin over .bin. */
const file_format *format_by_name(const char *path)
{
    const file_format *best = NULL;
    for (size_t i = 1; i < COUNT_OF(FORMATS); i++)
        if (span_ends_with(span_of(path), FORMATS[i]->suffix) &&
            (!best || strlen(FORMATS[i]->suffix) > strlen(best->suffix)))
            best = FORMATS[i];
    if (span_ends_with(span_of(path), ".txt") || span_ends_with(span_of(path), ".asc") ||
        span_ends_with(span_of(path), ".tsv"))
        return &XYZ_FORMAT;
    return best;
}

static const file_format *format_by_content(span head)
{
    for (size_t i = 1; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i]->recognize && FORMATS[i]->recognize(head))
            return FORMATS[i];
    return NULL;
}

static lr_status unknown_format(lr_status status, const char *problem)
{
    error_set("unknown format: %s", problem);
    for (size_t i = 1; i < COUNT_OF(FORMATS); i++)
        error_set("%s%s %s", lr_last_error(),
                  i == 1                      ? ""
                  : i + 1 < COUNT_OF(FORMATS) ? ","
                                              : " or",
                  FORMATS[i]->suffix);
    return status;
}

static lr_status refuse_recordings(span head)
{
    const recording_format *format = recording_format_of(head);
    if (!format)
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT,
                "is %s, a recording of many scans and not one cloud: `lidarreg convert FILE "
                "FOLDER` makes a file of each, and read_scans or lr_reader reads them in turn",
                format->name);
}

lr_status format_decode(const file_format *format, span bytes, const lr_read_params *params,
                        lr_cloud *cloud)
{
    point_table points = {0};
    lr_status status = format->read(bytes, params, &points);
    if (status == LR_OK)
        status = units_to_metres(&points, params->unit_length);
    if (status == LR_OK)
        status = table_to_cloud(&points, params->keep_non_finite, cloud);
    table_release(&points);
    return status;
}

static bool is_text(const file_format *format)
{
    return format->encodings == 1 << LR_ENCODING_ASCII;
}

static const file_format *choose_format(span head, const char *path, const lr_read_params *params)
{
    const file_format *format = params->format ? FORMATS[params->format] : format_by_content(head);
    return format ? format : format_by_name(path);
}

static lr_status check_layout_settings(const lr_read_params *params)
{
    const int32_t x = params->x_column, y = params->y_column, z = params->z_column;
    TRY(check_integer("decimal_mark", params->decimal_mark, 0, LR_DECIMAL_MARK_COMMA));
    TRY(check_integer("skip_lines", params->skip_lines, 0, INT32_MAX));
    TRY(check_length("unit_length", params->unit_length));
    if (params->columns)
        TRY(check_integer("columns", params->columns, 2, MAX_FIELDS));
    if ((x || y || z) && (x < 1 || y < 1 || z < 0 || x == y || x == z || y == z))
        return FAIL(LR_ERROR_ARGUMENT,
                    "x_column, y_column and perhaps z_column must be different columns from 1 up, "
                    "got %d, %d and %d",
                    x, y, z);
    return LR_OK;
}

static lr_status read_file(input *file, const char *path, const lr_read_params *params,
                           lr_cloud *cloud)
{
    TRY(input_open(file, path));
    if (!params->format && !format_by_content(input_span(file)))
        TRY(refuse_recordings(input_span(file)));
    const file_format *format = choose_format(input_span(file), path, params);
    /* Bare records may start with any bytes. */
    const bool is_bare = format && !format->recognize && !is_text(format);
    if (!is_bare)
        TRY(foreign_refuse_input(input_span(file), path));
    if (!is_bare && unicode_is_wide(input_span(file))) {
        TRY(input_read_rest(file));
        TRY(unicode_narrow(file));
        format = choose_format(input_span(file), path, params);
    } else if (format) {
        TRY(input_read_rest(file));
    }
    if (!format)
        return unknown_format(LR_ERROR_FORMAT,
                              "it has no known header, and its name does not end in");
    return format_decode(format, input_span(file), params, cloud);
}

lr_status lr_cloud_read(lr_cloud *cloud, const char *path, const lr_read_params *params)
{
    last_warnings_clear();
    REQUIRE(cloud);
    lr_read_params settings = READ_DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_path_and_format(path, settings.format));
    TRY(check_bool("keep_non_finite", settings.keep_non_finite));
    TRY(check_layout_settings(&settings));

    input file;
    const lr_status status = read_file(&file, path, &settings, cloud);
    input_close(&file);
    return name_the_path(path, status);
}

static lr_status choose_output_format(const char *path, const lr_write_params *params,
                                      bool is_stream, const file_format **format)
{
    TRY(foreign_refuse_output(path));
    *format = params->format ? FORMATS[params->format] : format_by_name(path);
    if (!*format && is_stream)
        *format = &PCD_FORMAT;
    if (!*format)
        return unknown_format(LR_ERROR_ARGUMENT, "set the format, or end the name in");
    const bool is_default = is_text(*format) && params->encoding == LR_ENCODING_BINARY;
    if (!is_default && !((*format)->encodings >> params->encoding & 1))
        return FAIL(LR_ERROR_ARGUMENT, "%s has no %s encoding", (*format)->name,
                    ENCODINGS[params->encoding]);
    return LR_OK;
}

static lr_status write_file(output *file, const char *path, const lr_write_params *params,
                            const lr_cloud *cloud)
{
    const file_format *format;
    TRY(output_open(file, path));
    TRY(choose_output_format(path, params, file->in_place, &format));
    point_table points = {0};
    lr_status status = table_from_cloud(&points, cloud);
    if (status == LR_OK) {
        losses_warn(format, &points);
        status = format->write(&points, params, file);
    }
    table_release(&points);
    return status == LR_OK ? output_commit(file) : status;
}

static lr_status import_write_params(const char *path, const lr_write_params *params,
                                     lr_write_params *settings)
{
    *settings = WRITE_DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_path_and_format(path, settings->format));
    TRY(check_integer("encoding", settings->encoding, 0, COUNT_OF(ENCODINGS) - 1));
    return check_limit("max_rounding", settings->max_rounding);
}

lr_status lr_cloud_write(const lr_cloud *cloud, const char *path, const lr_write_params *params)
{
    last_warnings_clear();
    REQUIRE(cloud);
    lr_write_params settings;
    TRY(import_write_params(path, params, &settings));

    output file;
    const lr_status status = write_file(&file, path, &settings, cloud);
    output_close(&file);
    return name_the_path(path, status);
}

lr_status lr_cloud_check_write(const char *path, const lr_write_params *params)
{
    lr_write_params settings;
    TRY(import_write_params(path, params, &settings));
    bool is_stream;
    const file_format *format;
    lr_status status = output_check(path, &is_stream);
    if (status == LR_OK)
        status = choose_output_format(path, &settings, is_stream, &format);
    return name_the_path(path, status);
}
