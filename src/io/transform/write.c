/* A transform as four lines of numbers, JSON, OpenCV's YAML or .npy, by the end of the name. */
#include "base/params.h"
#include "io/npy/npy.h"
#include "io/transform/transform.h"

enum { MAX_NAME_BYTES = 128 };

static void write_rows(const double T[16], const char *within_row, const char *between_rows,
                       output *file)
{
    for (int i = 0; i < 16; i++) {
        char word[MAX_PRINTED_BYTES];
        output_string(file, i == 0 ? "" : i % 4 ? within_row : between_rows);
        output_bytes(file, word, (size_t)(number_print(word, &T[i], LR_TYPE_FLOAT64) - word));
    }
}

static void write_transform(span path, const char *name, const double T[16], output *file)
{
    if (span_ends_with(path, ".npy")) {
        npy_write_header(span_of("'<f8'"), "(4, 4)", file);
        output_bytes(file, T, 16 * sizeof *T);
    } else if (span_ends_with(path, ".json")) {
        output_format(file, "{\"%s\": [\n  [", name);
        write_rows(T, ", ", "],\n  [", file);
        output_string(file, "]\n]}\n");
    } else if (span_ends_with(path, ".yaml") || span_ends_with(path, ".yml")) {
        output_format(
            file,
            "%%YAML:1.0\n---\n%s: !!opencv-matrix\n   rows: 4\n   cols: 4\n   dt: d\n   data: [ ",
            name);
        write_rows(T, ", ", ",\n           ", file);
        output_string(file, " ]\n");
    } else {
        write_rows(T, span_ends_with(path, ".csv") ? "," : " ", "\n", file);
        output_string(file, "\n");
    }
}

static lr_status check_name(const char *name)
{
    static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    TRY(check_integer("the length of name", (int64_t)strlen(name), 1, MAX_NAME_BYTES));
    if (name[strspn(name, LETTERS)] || (*name >= '0' && *name <= '9'))
        return FAIL(LR_ERROR_ARGUMENT,
                    "name must be letters, digits and _, and not start with a digit, got %s",
                    span_quote(span_of(name)).text);
    return LR_OK;
}

lr_status lr_transform_write(const double T[16], const char *path, const char *name)
{
    REQUIRE(T);
    TRY(check_path(path));
    name = name ? name : "T";
    TRY(check_name(name));
    rigid transform;
    TRY(rigid_import("T", T, &transform));
    output file;
    lr_status status = output_open(&file, path);
    if (status == LR_OK) {
        write_transform(span_of(path), name, T, &file);
        status = output_commit(&file);
    }
    output_close(&file);
    return name_the_path(path, status);
}
