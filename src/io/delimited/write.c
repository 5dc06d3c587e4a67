#include "io/delimited/cells.h"
#include "io/delimited/delimited.h"
#include "io/names.h"

/* A spreadsheet would run a cell that starts with one of = + - @, unless ' comes first. */
static void write_name(const column *values, size_t index, output *file)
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

static void write_header(const table *points, const char *separator, output *file)
{
    for (size_t i = 0; i < points->column_count; i++) {
        for (size_t k = 0; k < points->columns.at[i].width; k++) {
            output_string(file, i + k > 0 ? separator : "");
            write_name(&points->columns.at[i], k, file);
        }
    }
    output_string(file, "\n");
}

static void write_csv_row(const table *points, size_t row, output *file)
{
    for (size_t i = 0; i < points->column_count; i++) {
        const column *values = &points->columns.at[i];
        for (size_t k = 0; k < values->width; k++) {
            const char *value = column_at(values, row) + k * type_bytes(values->type);
            char word[LONGEST_NUMBER + 1] = ",", *start = word + (i + k > 0);
            const char *end = number_as_double(value, values->type) == -INFINITY
                                  ? stpcpy(start, MINUS_INFINITY)
                                  : number_print(start, value, values->type);
            output_bytes(file, word, (size_t)(end - word));
        }
    }
    output_string(file, "\n");
}

static lr_status csv_write(table *points, const lr_write_params *params, output *file)
{
    (void)params;
    TRY(names_unpack_color(points));
    write_header(points, ",", file);
    for (size_t row = 0; row < points->count && !file->error; row++)
        write_csv_row(points, row, file);
    return LR_OK;
}

static lr_status xyz_write(table *points, const lr_write_params *params, output *file)
{
    (void)params;
    TRY(names_unpack_color(points));
    if (points->column_count > 3 || points->count == 0) {
        output_string(file, "# ");
        write_header(points, " ", file);
    }
    rows_write_text(points, file);
    return LR_OK;
}

static lr_status pts_write(table *points, const lr_write_params *params, output *file)
{
    static const char *const FIELDS[] = {"intensity", "red", "green", "blue"};
    (void)params;
    TRY(names_unpack_color(points));
    const bool has_color =
        table_find(points, "red") && table_find(points, "green") && table_find(points, "blue");
    const size_t fields = has_color ? COUNT_OF(FIELDS) : table_find(points, FIELDS[0]) != NULL;
    TRY(table_keep_fields(points, FIELDS, fields));
    output_format(file, "%zu\n", points->count);
    rows_write_text(points, file);
    return LR_OK;
}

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
