/* Reading a transform from bytes or a file, and writing one. */
#include "base/warning.h"
#include "io/npy/npy.h"
#include "io/transform/transform.h"
#include "io/unicode.h"

#include <stdio.h>

enum { MAX_ERROR_BYTES = 1024 };

static lr_status parse_array(span bytes, pose_text *found, rigid *transform)
{
    npy_array array;
    TRY(npy_open(bytes, &array));
    if (array.fields.at)
        return FAIL(LR_ERROR_FORMAT, "holds records, but a transform is an array of numbers");
    size_t rows = 1, sides = 0;
    for (size_t i = array.dimensions; i-- > 0;) {
        sides += array.shape[i] > 1;
        rows = array.shape[i] > 1 ? array.shape[i] : rows;
    }
    const size_t columns = array.count / rows;
    if (sides > 2 || (sides == 2 && (rows < 3 || columns < rows || columns > 4)))
        return FAIL(LR_ERROR_FORMAT,
                    "its array has %zu rows of %zu numbers, but a transform is 4x4, 3x4 or 3x3",
                    rows, columns);
    TRY(GROW(found->entries, 1));
    pose_entry *entry = &found->entries.at[found->count++];
    *entry = (pose_entry){.line = 1, .count = array.count};
    for (size_t i = 0; i < MIN(array.count, MAX_TRANSFORM_VALUES); i++) {
        const size_t place = array.is_fortran_order ? i % columns * rows + i / columns : i;
        entry->values[i] = npy_number(array.data + place * array.item_bytes, array.type);
    }
    return pose_text_interpret(found, transform);
}

/* Where commas separate, reading them as decimal marks gives too few numbers, or none. */
static lr_status parse_with_either_mark(span bytes, pose_text *found, rigid *transform)
{
    if (!found->is_json) {
        TRY(pose_text_lex(found, bytes, true));
        if (pose_text_interpret(found, transform) == LR_OK)
            return LR_OK;
        last_warnings_clear();
        *found = (pose_text){.wanted = found->wanted, .entries = found->entries};
    }
    TRY(pose_text_lex(found, bytes, false));
    return pose_text_interpret(found, transform);
}

static lr_status parse_text(input *file, pose_text *found, rigid *transform)
{
    TRY(unicode_make_plain(file));
    const span content = span_strip(input_span(file), "");
    found->is_json = span_has_prefix(content, "{") && memchr(content.at, '"', span_size(content));
    if (found->is_json && !span_ends_with(content, "}"))
        return FAIL(LR_ERROR_FORMAT, "is not valid JSON: it does not end with }");
    const lr_status status = parse_with_either_mark(input_span(file), found, transform);
    if (status == LR_ERROR_FORMAT && found->is_json && *found->wanted)
        error_set("has no matrix under the key %s: %s", found->wanted, lr_last_error());
    return status;
}

static lr_status check_size(size_t size)
{
    return size <= MAX_TRANSFORM_BYTES
               ? LR_OK
               : FAIL(LR_ERROR_FORMAT, "is no transform: it is larger than %d MiB",
                      MAX_TRANSFORM_BYTES >> 20);
}

static lr_status parse_input(input *file, const char *name, double T[16])
{
    pose_text found = {.wanted = name ? name : ""};
    rigid transform;
    /* Readings that were tried and dropped are no failures of the call. */
    char earlier_error[MAX_ERROR_BYTES];
    snprintf(earlier_error, sizeof earlier_error, "%s", lr_last_error());
    const lr_status status = npy_recognize(input_span(file))
                                 ? parse_array(input_span(file), &found, &transform)
                                 : parse_text(file, &found, &transform);
    RELEASE(found.entries);
    TRY(status);
    double matrix[16];
    rigid_export(&transform, matrix);
    if (rigid_import("the transform", matrix, &transform) != LR_OK)
        return LR_ERROR_FORMAT;
    error_set("%s", earlier_error);
    memcpy(T, matrix, sizeof matrix);
    return LR_OK;
}

lr_status lr_transform_parse(const char *content, size_t size, const char *name, double T[16])
{
    last_warnings_clear();
    REQUIRE(content);
    REQUIRE(T);
    TRY(check_size(size));
    input copy = {.descriptor = -1, .size = size};
    TRY(RESERVE(copy.bytes, size));
    memcpy(copy.bytes.at, content, size);
    const lr_status status = parse_input(&copy, name, T);
    input_close(&copy);
    return status;
}

static lr_status read_file(input *file, const char *path, const char *name, double T[16])
{
    TRY(input_open(file, path));
    TRY(input_read_up_to(file, MAX_TRANSFORM_BYTES + 1));
    TRY(check_size(file->size));
    return parse_input(file, name, T);
}

lr_status lr_transform_read(const char *path, const char *name, double T[16])
{
    last_warnings_clear();
    TRY(check_path(path));
    REQUIRE(T);
    input file;
    const lr_status status = read_file(&file, path, name, T);
    input_close(&file);
    return name_the_path(path, status);
}
