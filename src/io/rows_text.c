/* The ASCII rows of PCD and PLY. */
#include "io/rows.h"

/* Below this, no float is further than HARMLESS_ROUNDING from the number that it stands for. */
#define PRECISE_FLOATS 2048

typedef struct row_reader {
    point_table *points;
    text source;
    size_t row;
    span line, rest;   /* the whole row, and what is left of it */
    bool store;        /* otherwise the lists are only measured */
    bool needs_double; /* a float coordinate was written with more digits than it holds */
} row_reader;

static size_t words_in_a_row(const point_table *points)
{
    size_t words = 0;
    for (size_t i = 0; i < points->column_count; i++)
        words += points->columns.at[i].width + (points->columns.at[i].length_type != 0);
    return words;
}

static lr_status wrong_word_count(const row_reader *reader, bool too_few)
{
    span after = reader->source.rest;
    span_skip_blanks(&after);
    if (too_few && span_size(after) == 0)
        return FAIL_AT(reader->source.line, "the file is truncated: it ends within row %zu of %zu",
                       reader->row + 1, reader->points->count);
    const size_t found = span_count_words(reader->line);
    if (rows_have_lists(reader->points))
        return FAIL_AT(reader->source.line,
                       "%zu values are too %s for the header and the lists' lengths", found,
                       too_few ? "few" : "many");
    return FAIL_AT(reader->source.line, "expected %zu values separated by blanks, found %zu in %s",
                   words_in_a_row(reader->points), found, span_quote(reader->line).text);
}

static lr_status bad_word(const row_reader *reader, span word, const table_column *values,
                          lr_type type)
{
    const bool too_few = span_count_words(reader->line) < words_in_a_row(reader->points);
    if (span_size(word) == 0 || (too_few && !rows_have_lists(reader->points)))
        return wrong_word_count(reader, true);
    return FAIL_AT(reader->source.line, "%s must be a number of type %s, got %s%s",
                   span_quote(span_of(values->name)).text, type_name(type), span_quote(word).text,
                   memchr(word.at, ',', span_size(word))
                       ? ": numbers have a decimal point and no commas"
                       : "");
}

static lr_status parse_values(row_reader *reader, const table_column *values)
{
    char *to = values->owned.at + reader->row * values->stride;
    for (size_t i = 0; i < values->width; i++) {
        const span word = span_take_word(&reader->rest);
        if (!number_parse(word, values->type, i ? to + i * type_bytes(values->type) : to))
            return bad_word(reader, word, values, values->type);
        if (values->type == LR_TYPE_FLOAT32 && fabsf(*(const float *)to) >= PRECISE_FLOATS &&
            column_axis(values) >= 0 && number_exceeds_float(word, HARMLESS_ROUNDING))
            reader->needs_double = true;
    }
    return LR_OK;
}

static lr_status read_column(row_reader *reader, table_column *values)
{
    uint64_t length = values->width;
    if (values->length_type) {
        const span word = span_take_word(&reader->rest);
        if (!number_parse(word, LR_TYPE_UINT64, &length))
            return bad_word(reader, word, values, values->length_type);
        if (!reader->store)
            rows_note_length(values, reader->row, length);
    }
    if (reader->store && values->width > 0 && !values->is_padding)
        return parse_values(reader, values);
    for (uint64_t i = 0; i < length; i++)
        if (span_size(span_take_word(&reader->rest)) == 0)
            return wrong_word_count(reader, true);
    return LR_OK;
}

/* Stops early once doubles are needed. */
static lr_status walk_rows(row_reader *reader)
{
    point_table *points = reader->points;
    for (size_t i = 0; reader->store && i < points->column_count; i++)
        TRY(column_allocate(&points->columns.at[i], points->count));
    for (; reader->row < points->count && !reader->needs_double; reader->row++) {
        if (!text_next_line(&reader->source, &reader->line))
            return rows_truncated(points, reader->row);
        reader->rest = reader->line;
        for (size_t i = 0; i < points->column_count; i++)
            TRY(read_column(reader, &points->columns.at[i]));
        if (span_size(span_take_word(&reader->rest)) > 0)
            return wrong_word_count(reader, false);
    }
    return LR_OK;
}

static void widen_coordinates(point_table *points)
{
    for (size_t i = 0; i < points->column_count; i++) {
        table_column *values = &points->columns.at[i];
        if (values->type == LR_TYPE_FLOAT32 && column_axis(values) >= 0)
            values->type = LR_TYPE_FLOAT64;
    }
}

lr_status rows_read_text(point_table *points, text *source)
{
    /* A value takes two bytes at least. A walk without storing finds where a short file fails. */
    const size_t most_words = (span_size(source->rest) + 1) / 2;
    if (rows_have_lists(points) || points->count > most_words / MAX(words_in_a_row(points), 1))
        TRY(walk_rows(&(row_reader){.points = points, .source = *source}));

    for (;;) {
        row_reader reader = {.points = points, .source = *source, .store = true};
        TRY(walk_rows(&reader));
        if (!reader.needs_double) {
            *source = reader.source;
            return LR_OK;
        }
        widen_coordinates(points);
    }
}

lr_status rows_skip_text(const point_table *points, text *source)
{
    span line;
    for (size_t row = 0; points->column_count > 0 && row < points->count; row++)
        if (!text_next_line(source, &line))
            return rows_truncated(points, row);
    return LR_OK;
}

lr_status rows_end_text(text *source)
{
    span line;
    if (text_next_line(source, &line))
        return FAIL_AT(source->line, "there are more rows than the header promises: %s",
                       span_quote(line).text);
    return LR_OK;
}

static void write_word(output *file, const void *value, lr_type type, char separator)
{
    char word[MAX_PRINTED_BYTES + 1], *end = number_print(word, value, type);
    *end++ = separator;
    output_bytes(file, word, (size_t)(end - word));
}

void rows_write_text(const point_table *points, output *file)
{
    for (size_t row = 0; row < points->count && !file->error; row++) {
        for (size_t i = 0; i < points->column_count; i++) {
            const table_column *values = &points->columns.at[i];
            if (values->length_type)
                write_word(file, &(uint64_t){values->width}, LR_TYPE_UINT64, ' ');
            for (size_t k = 0; k < values->width; k++) {
                const bool last = i + 1 == points->column_count && k + 1 == values->width;
                write_word(file, column_at(values, row) + k * type_bytes(values->type),
                           values->type, last ? '\n' : ' ');
            }
        }
    }
}
