/* XYZ, CSV, PTS, and Open3D's XYZN and XYZRGB. */
#include "base/warning.h"
#include "io/color.h"
#include "io/delimited/cells.h"
#include "io/delimited/delimited.h"
#include "io/losses.h"
#include "io/names.h"

/* A spreadsheet would run a cell that starts with one of = + - @, unless ' comes first. */
static void write_name(const table_column *values, size_t index, output *file)
{
    const char *name = values->name;
    const bool guarded = strchr("=+-@", name[0]) || (name[0] == '\'' && name[1]);
    const char *quote = guarded || strpbrk(name, SEPARATORS "\"([") ? "\"" : "";
    output_format(file, "%s%s", quote, guarded ? "'" : "");
    for (; *name; name++)
        output_format(file, "%c%s", *name, *name == '"' ? "\"" : "");
    if (values->width > 1)
        output_format(file, "_%zu", index);
    output_string(file, quote);
}

static void write_header(const point_table *points, const char *separator, output *file)
{
    for (size_t i = 0; i < points->column_count; i++) {
        for (size_t k = 0; k < points->columns.at[i].width; k++) {
            output_string(file, i + k > 0 ? separator : "");
            write_name(&points->columns.at[i], k, file);
        }
    }
    output_string(file, "\n");
}

static void write_csv_row(const point_table *points, size_t row, output *file)
{
    for (size_t i = 0; i < points->column_count; i++) {
        const table_column *values = &points->columns.at[i];
        for (size_t k = 0; k < values->width; k++) {
            const char *value = column_at(values, row) + k * type_bytes(values->type);
            char word[MAX_PRINTED_BYTES + 1] = ",", *start = word + (i + k > 0);
            const char *end = number_as_double(value, values->type) == -INFINITY
                                  ? stpcpy(start, MINUS_INFINITY)
                                  : number_print(start, value, values->type);
            output_bytes(file, word, (size_t)(end - word));
        }
    }
    output_string(file, "\n");
}

static lr_status csv_write(point_table *points, const lr_write_params *params, output *file)
{
    (void)params;
    TRY(color_unpack(points));
    write_header(points, ",", file);
    for (size_t row = 0; row < points->count && !file->error; row++)
        write_csv_row(points, row, file);
    return LR_OK;
}

static lr_status xyz_write(point_table *points, const lr_write_params *params, output *file)
{
    (void)params;
    TRY(color_unpack(points));
    if (points->column_count > 3 || points->count == 0) {
        output_string(file, "# ");
        write_header(points, " ", file);
    }
    rows_write_text(points, file);
    return LR_OK;
}

static lr_status pts_write(point_table *points, const lr_write_params *params, output *file)
{
    static const char *const FIELDS[] = {"intensity", "red", "green", "blue"};
    (void)params;
    TRY(color_unpack(points));
    TRY(color_narrow(points));
    const bool has_color = color_full_scale(points) > 0;
    const size_t fields = has_color ? COUNT_OF(FIELDS) : names_adopt(points, FIELDS[0]) != NULL;
    if (color_drop_exact(points))
        last_warnings_add("the colours are rounded to the 8 bits that PTS has");
    TRY(losses_keep_fields(&PTS_FORMAT, points, FIELDS, fields));
    output_format(file, "%zu\n", points->count);
    rows_write_text(points, file);
    return LR_OK;
}

static lr_status write_triple(const file_format *format, point_table *points,
                              const char *const names[3], output *file)
{
    if (!names_adopt_all(points, names))
        return FAIL(LR_ERROR_ARGUMENT,
                    "%s needs the fields %s, %s and %s, which the cloud lacks: "
                    "write .xyz",
                    format->name, names[0], names[1], names[2]);
    TRY(losses_keep_fields(format, points, names, 3));
    /* Open3D passes over the comment, without which an empty cloud would be an empty file. */
    if (points->count == 0)
        return xyz_write(points, NULL, file);
    rows_write_text(points, file);
    return LR_OK;
}

static lr_status xyzn_read(span bytes, const lr_read_params *params, point_table *points)
{
    return delimited_read_with(bytes, params, NORMAL_NAMES, points);
}

static lr_status xyzn_write(point_table *points, const lr_write_params *params, output *file)
{
    (void)params;
    return write_triple(&XYZN_FORMAT, points, NORMAL_NAMES, file);
}

static lr_status xyzrgb_read(span bytes, const lr_read_params *params, point_table *points)
{
    return delimited_read_with(bytes, params, COLOR_CHANNELS, points);
}

static lr_status xyzrgb_write(point_table *points, const lr_write_params *params, output *file)
{
    (void)params;
    TRY(color_unpack(points));
    const double full_scale = color_full_scale(points);
    for (size_t k = 0; k < 3 && full_scale > 1; k++)
        TRY(column_scale(table_find(points, COLOR_CHANNELS[k]), points->count, 1, full_scale));
    return write_triple(&XYZRGB_FORMAT, points, COLOR_CHANNELS, file);
}

const file_format XYZN_FORMAT = {
    .name = "XYZN",
    .suffix = ".xyzn",
    .encodings = 1 << LR_ENCODING_ASCII,
    .read = xyzn_read,
    .write = xyzn_write,
};

const file_format XYZRGB_FORMAT = {
    .name = "XYZRGB",
    .suffix = ".xyzrgb",
    .encodings = 1 << LR_ENCODING_ASCII,
    .read = xyzrgb_read,
    .write = xyzrgb_write,
};

const file_format XYZ_FORMAT = {
    .name = "XYZ",
    .suffix = ".xyz",
    .encodings = 1 << LR_ENCODING_ASCII,
    .read = delimited_read,
    .write = xyz_write,
};

const file_format CSV_FORMAT = {
    .name = "CSV",
    .suffix = ".csv",
    .encodings = 1 << LR_ENCODING_ASCII,
    .read = delimited_read,
    .write = csv_write,
};

const file_format PTS_FORMAT = {
    .name = "PTS",
    .suffix = ".pts",
    .encodings = 1 << LR_ENCODING_ASCII,
    .read = delimited_read,
    .write = pts_write,
};
