/* Stanford PLY. The vertices are the points; other elements are checked for length and passed over.
 */
#include "io/format.h"
#include "io/names.h"
#include "io/ply_camera.h"
#include "io/units.h"

static const char *const FORMAT_NAMES[] = {[LR_ENCODING_BINARY] = "binary_little_endian",
                                           [LR_ENCODING_ASCII] = "ascii",
                                           [LR_ENCODING_BINARY_BIG_ENDIAN] = "binary_big_endian"};

/* The original names. Those of type_name() are read too. */
static const char *const TYPE_NAMES[] = {
    [LR_TYPE_INT8] = "char",     [LR_TYPE_UINT8] = "uchar",   [LR_TYPE_INT16] = "short",
    [LR_TYPE_UINT16] = "ushort", [LR_TYPE_INT32] = "int",     [LR_TYPE_UINT32] = "uint",
    [LR_TYPE_FLOAT32] = "float", [LR_TYPE_FLOAT64] = "double"};

/* Goes through the header's elements and their data in step. */
typedef struct reader {
    text header, data;
    lr_encoding encoding;
    bool has_vertices;
    point_table camera;
} reader;

static bool is_comment(span word)
{
    return span_is(word, "comment") || span_is(word, "obj_info");
}

/* Takes the next line that is no comment, and its first word. That is empty at the end. */
static span next_keyword(text *header, span *line)
{
    while (text_next_line(header, line)) {
        const span word = span_take_word(line);
        if (!is_comment(word))
            return word;
    }
    return span_of("");
}

static bool ply_recognize(span head)
{
    text header = text_start(head);
    span line;
    return span_is(next_keyword(&header, &line), "ply") &&
           span_is(next_keyword(&header, &line), "format");
}

static lr_status read_format(reader *file)
{
    span line;
    const span word = next_keyword(&file->header, &line);
    if (!span_is(word, "format"))
        return FAIL_AT(file->header.line, "expected format, got %s", span_quote(word).text);
    const span name = span_take_word(&line);
    for (size_t i = 0; i < COUNT_OF(FORMAT_NAMES); i++) {
        if (FORMAT_NAMES[i] && span_is(name, FORMAT_NAMES[i])) {
            file->encoding = (lr_encoding)i;
            return LR_OK;
        }
    }
    return FAIL_AT(file->header.line,
                   "format must be ascii, binary_little_endian or binary_big_endian, got %s",
                   span_quote(name).text);
}

static lr_status start_reading(reader *file, span bytes)
{
    file->header = text_start(bytes);
    span line, word = next_keyword(&file->header, &line);
    if (!span_is(word, "ply"))
        return FAIL(LR_ERROR_FORMAT, "a PLY file starts with \"ply\", not %s",
                    span_quote(word).text);
    file->data = file->header;
    while (!span_is(word, "end_header")) {
        word = next_keyword(&file->data, &line);
        if (span_size(word) == 0)
            return FAIL(LR_ERROR_FORMAT,
                        "the file is truncated: its header has no end_header line");
    }
    return read_format(file);
}

static lr_status parse_type(const reader *file, span word, lr_type *type)
{
    for (*type = LR_TYPE_INT8; *type <= LR_TYPE_FLOAT64; ++*type)
        if (span_is(word, type_name(*type)) ||
            (TYPE_NAMES[*type] && span_is(word, TYPE_NAMES[*type])))
            return LR_OK;
    return FAIL_AT(file->header.line, "%s is no type of PLY", span_quote(word).text);
}

static lr_status read_property(const reader *file, span line, point_table *element)
{
    lr_type type, length_type = 0;
    span word = span_take_word(&line);
    if (span_is(word, "list")) {
        TRY(parse_type(file, span_take_word(&line), &length_type));
        if (type_is_real(length_type))
            return FAIL_AT(file->header.line, "a list's length must be an integer, not %s",
                           type_name(length_type));
        word = span_take_word(&line);
    }
    TRY(parse_type(file, word, &type));

    span_skip_blanks(&line);
    while (line.end > line.at && is_blank(line.end[-1]))
        line.end--;
    if (span_size(line) == 0)
        return FAIL_AT(file->header.line, "a property of type %s has no name", type_name(type));
    TRY(table_append(element, line, type, length_type ? 0 : 1));
    table_column *added = &element->columns.at[element->column_count - 1];
    added->length_type = length_type;
    for (size_t i = 0; i < span_size(line); i++)
        if (is_blank(added->name[i]))
            added->name[i] = '_';
    return LR_OK;
}

/* Reads the count on an element's line, and the properties below it. */
static lr_status describe_element(reader *file, span line, point_table *element)
{
    uint64_t count;
    const span word = span_take_word(&line);
    if (!number_parse(word, LR_TYPE_UINT64, &count) || span_count_words(line) > 0)
        return FAIL_AT(file->header.line,
                       "an element needs a name and one whole number from 0 up, got %s",
                       span_quote((span){word.at, line.end}).text);
    element->count = count;
    for (text ahead = file->header; span_is(next_keyword(&ahead, &line), "property");) {
        file->header = ahead;
        TRY(read_property(file, line, element));
    }
    return LR_OK;
}

static lr_status take_rows(reader *file, point_table *element, bool keep)
{
    const bool big_endian = file->encoding == LR_ENCODING_BINARY_BIG_ENDIAN;
    if (file->encoding == LR_ENCODING_ASCII)
        return keep ? rows_read_text(element, &file->data) : rows_skip_text(element, &file->data);
    return keep ? rows_read_binary(element, &file->data.rest, big_endian)
                : rows_skip_binary(element, &file->data.rest, big_endian);
}

static lr_status read_element(reader *file, span line, point_table *points)
{
    const span name = span_take_word(&line);
    point_table other = {0}, *element = &other;
    if (span_is(name, "vertex")) {
        if (file->has_vertices)
            return FAIL_AT(file->header.line, "the element %s is given twice",
                           span_quote(name).text);
        file->has_vertices = true;
        element = points;
    } else if (span_is(name, "camera") && file->camera.column_count == 0) {
        element = &file->camera;
    }
    lr_status status = describe_element(file, line, element);
    if (status == LR_OK)
        status = take_rows(file, element, element != &other);
    if (status == LR_OK && other.count > 0)
        status =
            table_note_unread(points, "%zu of the element %s", other.count, span_quote(name).text);
    table_release(&other);
    if (status != LR_OK && element != points)
        error_set("%s, in the element %s", lr_last_error(), span_quote(name).text);
    return status;
}

static lr_status read_elements(reader *file, span bytes, point_table *points)
{
    TRY(start_reading(file, bytes));
    span line, word;
    while (!span_is(word = next_keyword(&file->header, &line), "end_header")) {
        if (!span_is(word, "element"))
            return FAIL_AT(file->header.line, "expected element or end_header, got %s",
                           span_quote(word).text);
        TRY(read_element(file, line, points));
    }
    if (!file->has_vertices)
        return FAIL(LR_ERROR_FORMAT, "the header has no element named vertex");
    for (size_t i = 0; points->count > 0 && i < points->column_count; i++)
        if (points->columns.at[i].width == 0)
            TRY(table_note_unread(points, "the list %s",
                                  span_quote(span_of(points->columns.at[i].name)).text));
    ply_camera_apply(&file->camera, points);
    return file->encoding == LR_ENCODING_ASCII ? rows_end_text(&file->data)
                                               : rows_end_binary(points, file->data.rest);
}

static lr_status ply_read(span bytes, const lr_read_params *params, point_table *points)
{
    reader file = {0};
    const lr_status status = read_elements(&file, bytes, points);
    if (status == LR_OK && params->unit_length == 0)
        unit_warn_unused(unit_length_stated((span){bytes.at, file.header.rest.at}));
    table_release(&file.camera);
    return status == LR_OK ? names_from_ply(points) : status;
}

static void write_element(const char *name, const point_table *element, output *file)
{
    output_format(file, "element %s %zu\n", name, element->count);
    for (size_t i = 0; i < element->column_count; i++) {
        const table_column *values = &element->columns.at[i];
        output_string(file, "property ");
        if (values->length_type)
            output_format(file, "list %s ", TYPE_NAMES[values->length_type]);
        /* Open3D's tensor reader knows uint16, but not ushort. */
        const char *type = values->type == LR_TYPE_UINT16 ? "uint16" : TYPE_NAMES[values->type];
        output_format(file, "%s %s\n", type, values->name);
    }
}

static lr_status write_rows(const point_table *element, lr_encoding encoding, output *file)
{
    if (encoding != LR_ENCODING_ASCII)
        return rows_write_binary(element, encoding == LR_ENCODING_BINARY_BIG_ENDIAN, file);
    rows_write_text(element, file);
    return LR_OK;
}

static lr_status write_elements(point_table *points, point_table *camera, lr_encoding encoding,
                                output *file)
{
    TRY(names_for_ply(points));
    for (size_t i = 0; i < points->column_count; i++)
        if (points->columns.at[i].width > 1)
            points->columns.at[i].length_type = LR_TYPE_UINT32;
    TRY(ply_camera_describe(points, camera));

    output_format(file, "ply\nformat %s 1.0\n", FORMAT_NAMES[encoding]);
    write_element("vertex", points, file);
    if (camera->count > 0)
        write_element("camera", camera, file);
    output_string(file, "end_header\n");
    TRY(write_rows(points, encoding, file));
    return write_rows(camera, encoding, file);
}

static lr_status ply_write(point_table *points, const lr_write_params *params, output *file)
{
    point_table camera = {0};
    const lr_status status = write_elements(points, &camera, params->encoding, file);
    table_release(&camera);
    return status;
}

const file_format PLY_FORMAT = {
    .name = "PLY",
    .suffix = ".ply",
    .encodings =
        1 << LR_ENCODING_BINARY | 1 << LR_ENCODING_ASCII | 1 << LR_ENCODING_BINARY_BIG_ENDIAN,
    .holds_viewpoint = true,
    .holds_rows = true,
    .recognize = ply_recognize,
    .read = ply_read,
    .write = ply_write,
};
