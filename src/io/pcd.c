/* The Point Cloud Library's PCD, versions .5 to 0.7. */
#include "base/warning.h"
#include "io/color.h"
#include "io/format.h"
#include "io/names.h"
#include "io/pcd_compressed.h"
#include "io/pcd_doubles.h"
#include "io/units.h"

typedef enum keyword {
    VERSION,
    FIELDS,
    SIZE,
    TYPE,
    COUNT,
    WIDTH,
    HEIGHT,
    VIEWPOINT,
    POINTS,
    DATA,
    KEYWORD_COUNT
} keyword;

static const char *const KEYWORDS[] = {"VERSION", "FIELDS", "SIZE",      "TYPE",   "COUNT",
                                       "WIDTH",   "HEIGHT", "VIEWPOINT", "POINTS", "DATA"};

static const char *const DATA_NAMES[] = {[LR_ENCODING_BINARY] = "binary",
                                         [LR_ENCODING_ASCII] = "ascii",
                                         [LR_ENCODING_BINARY_COMPRESSED] = "binary_compressed"};

/* What follows each keyword, and on which line; 0 if it is absent. */
typedef struct header {
    span words[KEYWORD_COUNT];
    size_t line[KEYWORD_COUNT];
} header;

static const char *type_letter(lr_type type)
{
    if (type_is_real(type))
        return "F";
    return type_is_signed_integer(type) ? "I" : "U";
}

static keyword find_keyword(span word)
{
    if (span_is(word, "COLUMNS")) /* the oldest files' name */
        return FIELDS;
    keyword key = VERSION;
    while (key < KEYWORD_COUNT && !span_is(word, KEYWORDS[key]))
        key++;
    return key;
}

static bool next_header_line(text *source, span *line)
{
    while (text_next_line(source, line))
        if (*line->at != '#')
            return true;
    return false;
}

static bool pcd_recognize(span head)
{
    text source = text_start(head);
    span line;
    for (int lines = 0; lines < 2; lines++)
        if (!next_header_line(&source, &line) ||
            find_keyword(span_take_word(&line)) == KEYWORD_COUNT)
            return false;
    return true;
}

static lr_status read_header(text *source, header *head)
{
    span line;
    while (!head->line[DATA]) {
        if (!next_header_line(source, &line) ||
            (span_size(source->rest) == 0 && head->line[FIELDS] && span_count_words(line) < 2))
            return FAIL(LR_ERROR_FORMAT, "the file is truncated: its header has no DATA line");
        const span word = span_take_word(&line);
        const keyword key = find_keyword(word);
        if (key == KEYWORD_COUNT)
            return FAIL_AT(source->line, "expected a keyword of a PCD header, got %s",
                           span_quote(word).text);
        if (head->line[key])
            return FAIL_AT(source->line, "%s is given twice", KEYWORDS[key]);
        head->words[key] = line;
        head->line[key] = source->line;
    }
    return LR_OK;
}

static lr_status check_word_count(const header *head, keyword key, size_t expected)
{
    const size_t found = head->line[key] ? span_count_words(head->words[key]) : expected;
    if (found != expected)
        return FAIL_AT(head->line[key], "%s has %zu values, not %zu", KEYWORDS[key], found,
                       expected);
    return LR_OK;
}

/* Leaves the default in `value` if the keyword is absent. */
static lr_status take_count(header *head, keyword key, uint64_t *value)
{
    if (!head->line[key])
        return LR_OK;
    const span word = span_take_word(&head->words[key]);
    if (!number_parse(word, LR_TYPE_UINT64, value))
        return FAIL_AT(head->line[key], "%s must be a whole number from 0 up, got %s",
                       KEYWORDS[key], span_quote(word).text);
    return LR_OK;
}

static lr_status take_column(header *head, point_table *points)
{
    uint64_t size = sizeof(float), width = 1;
    TRY(take_count(head, SIZE, &size));
    TRY(take_count(head, COUNT, &width));
    const span name = span_take_word(&head->words[FIELDS]);
    const span letter = head->line[TYPE] ? span_take_word(&head->words[TYPE]) : span_of("F");
    for (lr_type type = LR_TYPE_INT8; type <= LR_TYPE_FLOAT64; type++) {
        if (type_bytes(type) == size && span_is(letter, type_letter(type)))
            return table_append(points, name, type, width);
    }
    return FAIL_AT(MAX(head->line[TYPE], head->line[SIZE]),
                   "the field %s has TYPE %s and SIZE %zu, which is no type of PCD",
                   span_quote(name).text, span_quote(letter).text, (size_t)size);
}

static lr_status read_columns(header *head, point_table *points)
{
    const size_t count = span_count_words(head->words[FIELDS]);
    if (count == 0)
        return FAIL(LR_ERROR_FORMAT, "the header names no FIELDS");
    for (keyword key = SIZE; key <= COUNT; key++)
        TRY(check_word_count(head, key, count));
    for (size_t i = 0; i < count; i++)
        TRY(take_column(head, points));
    return LR_OK;
}

static lr_status read_shape(header *head, point_table *points)
{
    if (!head->line[POINTS] && !head->line[WIDTH])
        return FAIL(LR_ERROR_FORMAT, "the header has neither POINTS nor WIDTH");
    uint64_t width = 0, height = 1, area;
    TRY(check_word_count(head, WIDTH, 1));
    TRY(check_word_count(head, HEIGHT, 1));
    TRY(check_word_count(head, POINTS, 1));
    TRY(take_count(head, WIDTH, &width));
    TRY(take_count(head, HEIGHT, &height));
    if (__builtin_mul_overflow(width, height, &area))
        return FAIL_AT(head->line[WIDTH], "%s times HEIGHT is too large", KEYWORDS[WIDTH]);
    uint64_t count = area;
    TRY(take_count(head, POINTS, &count));
    /* Programs that fill a PCL cloud's points directly leave its shape at 0. */
    if (area > 0 && count != area)
        return FAIL_AT(head->line[POINTS], "POINTS is %zu, but WIDTH times HEIGHT is %zu",
                       (size_t)count, (size_t)area);
    points->count = count;
    points->rows = area > 0 ? height : 1;
    return LR_OK;
}

static lr_status read_viewpoint(header *head, point_table *points)
{
    points->has_viewpoint = head->line[VIEWPOINT] != 0;
    if (!points->has_viewpoint)
        return LR_OK;
    double pose[7], largest = 0;
    TRY(check_word_count(head, VIEWPOINT, COUNT_OF(pose)));
    for (size_t i = 0; i < COUNT_OF(pose); i++) {
        const span word = span_take_word(&head->words[VIEWPOINT]);
        if (!number_parse(word, LR_TYPE_FLOAT64, &pose[i]) ||
            !(fabs(pose[i]) <= FARTHEST_COORDINATE))
            return FAIL_AT(head->line[VIEWPOINT], "VIEWPOINT must be numbers up to 1e18, got %s",
                           span_quote(word).text);
        largest = i >= 3 ? MAX(largest, fabs(pose[i])) : 0;
    }
    points->viewpoint.translation = vec3_of(pose[0], pose[1], pose[2]);
    /* A quaternion of zeros was never set. */
    points->viewpoint.rotation =
        largest > 1e-9 ? rotation_from_quaternion(pose + 3) : mat3_identity();
    return LR_OK;
}

static lr_status read_data(header *head, text *source, point_table *points)
{
    const span name = span_take_word(&head->words[DATA]);
    if (span_is(name, DATA_NAMES[LR_ENCODING_ASCII])) {
        TRY(rows_read_text(points, source));
        return rows_end_text(source);
    }
    if (span_is(name, DATA_NAMES[LR_ENCODING_BINARY])) {
        TRY(rows_read_binary(points, &source->rest, false));
        return rows_end_binary(points, source->rest);
    }
    if (span_is(name, DATA_NAMES[LR_ENCODING_BINARY_COMPRESSED]))
        return pcd_compressed_read(source->rest, points);
    return FAIL_AT(head->line[DATA], "DATA must be ascii, binary or binary_compressed, got %s",
                   span_quote(name).text);
}

static lr_status pcd_read(span bytes, const lr_read_params *params, point_table *points)
{
    text source = text_start(bytes);
    header head = {0};
    TRY(read_header(&source, &head));
    if (params->unit_length == 0)
        unit_warn_unused(unit_length_stated((span){bytes.at, source.rest.at}));
    TRY(read_columns(&head, points));
    TRY(read_shape(&head, points));
    TRY(read_viewpoint(&head, points));
    TRY(read_data(&head, &source, points));
    pcd_doubles_restore(points);
    return color_restore(points);
}

static void write_columns(const point_table *points, output *file)
{
    for (keyword key = FIELDS; key <= COUNT; key++) {
        output_string(file, KEYWORDS[key]);
        for (size_t i = 0; i < points->column_count; i++) {
            const table_column *values = &points->columns.at[i];
            if (key == FIELDS || key == TYPE)
                output_format(file, " %s",
                              key == FIELDS ? values->name : type_letter(values->type));
            else
                output_format(file, " %zu", key == SIZE ? type_bytes(values->type) : values->width);
        }
        output_string(file, "\n");
    }
}

static void write_header(const point_table *points, lr_encoding encoding, output *file)
{
    output_string(file, "# .PCD v0.7 - Point Cloud Data file format\nVERSION 0.7\n");
    write_columns(points, file);
    output_format(file, "WIDTH %zu\nHEIGHT %zu\nVIEWPOINT", points->count / points->rows,
                  points->rows);
    double pose[7];
    memcpy(pose, points->viewpoint.translation.at, sizeof(vec3));
    rotation_to_quaternion(&points->viewpoint.rotation, pose + 3);
    for (size_t i = 0; i < COUNT_OF(pose); i++) {
        char word[MAX_PRINTED_BYTES + 1] = " ";
        output_bytes(file, word,
                     (size_t)(number_print(word + 1, &pose[i], LR_TYPE_FLOAT64) - word));
    }
    output_format(file, "\nPOINTS %zu\nDATA %s\n", points->count, DATA_NAMES[encoding]);
}

static lr_status pcd_write(point_table *points, const lr_write_params *params, output *file)
{
    TRY(names_for_pcd(points));
    TRY(pcd_doubles_set_aside(points, params->max_rounding));
    if (points->columns.at[0].type == LR_TYPE_FLOAT64 && params->encoding != LR_ENCODING_ASCII)
        last_warnings_add(
            "the coordinates need doubles, which Open3D's open3d.io.read_point_cloud reads "
            "as zeros from a binary PCD: read it with open3d.t.io, or write PLY or ascii");
    /* As floats, many packed colours are NaNs, whose bits text would lose. */
    table_column *color = color_find_packed(points);
    if (color && color->type == LR_TYPE_FLOAT32 && params->encoding == LR_ENCODING_ASCII)
        color->type = LR_TYPE_UINT32;

    write_header(points, params->encoding, file);
    if (params->encoding == LR_ENCODING_BINARY_COMPRESSED)
        return pcd_compressed_write(points, file);
    if (params->encoding == LR_ENCODING_BINARY)
        return rows_write_binary(points, false, file);
    rows_write_text(points, file);
    return LR_OK;
}

const file_format PCD_FORMAT = {
    .name = "PCD",
    .suffix = ".pcd",
    .encodings =
        1 << LR_ENCODING_BINARY | 1 << LR_ENCODING_ASCII | 1 << LR_ENCODING_BINARY_COMPRESSED,
    .holds_viewpoint = true,
    .holds_rows = true,
    .recognize = pcd_recognize,
    .read = pcd_read,
    .write = pcd_write,
};
