#include "io/delimited/layout.h"

static size_t count_numbers(span line, char separator, lr_decimal_mark mark)
{
    cells row = {.rest = line, .separator = separator};
    size_t count = 0;
    for (span cell; cells_next(&row, &cell);)
        count += cell_is_number(cell, mark);
    return count;
}

/* The one that gives the most numbers, and then nothing else. Tabs that only line the values up
 * count as blanks. */
static char row_separator(span line, lr_decimal_mark mark)
{
    char best = ' ';
    size_t most = 0;
    for (const char *separator = SEPARATORS; *separator; separator++) {
        const size_t numbers = count_numbers(line, *separator, mark);
        const size_t score = 2 * numbers + (numbers == cells_count(line, *separator));
        if (score > most && (*separator != ',' || mark != LR_DECIMAL_MARK_COMMA ||
                             memchr(line.at, '"', span_size(line)))) {
            best = *separator;
            most = score;
        }
    }
    if (best == '\t' && cells_count(line, '\t') > cells_count(line, ' '))
        return ' ';
    return best;
}

bool line_is_count(span line, uint64_t *count)
{
    while (line.at < line.end && (is_blank(line.end[-1]) || strchr(SEPARATORS, line.end[-1])))
        line.end--;
    span_skip_blanks(&line);
    return number_parse(line, LR_TYPE_UINT64, count);
}

static bool looks_like_row(span line, const lr_read_params *params)
{
    const char separator = row_separator(line, params->decimal_mark);
    const size_t numbers = count_numbers(line, separator, params->decimal_mark);
    return numbers >= 2 && (separator != ' ' || 2 * numbers > cells_count(line, separator));
}

static bool gives_units(span line, char separator)
{
    cells row = {.rest = line, .separator = separator};
    size_t metres = 0;
    for (span cell; cells_next(&row, &cell);)
        metres += span_is(cell, "m") || span_is(cell, "[m]") || span_is(cell, "(m)");
    return metres >= 2 && count_numbers(line, separator, LR_DECIMAL_MARK_AUTO) == 0;
}

typedef struct numbered_line {
    span content;
    size_t number;
} numbered_line;

/* Passes over what stands above the first row. `title` is the last line that meant nothing. */
static bool find_first_row(const lr_read_params *params, text_layout *layout, span *row,
                           numbered_line *title)
{
    for (text source = layout->body; next_filled_line(&source, row); layout->body = source) {
        if (source.line <= (size_t)params->skip_lines)
            continue;
        const bool is_comment = take_comment_mark(row);
        const char separator = header_separator(*row);
        if (separator) {
            layout->header = (cells){.rest = *row, .separator = separator};
            layout->header_line = source.line;
        } else if (is_comment || gives_units(*row, layout->header.separator)) {
            continue;
        } else if (!layout->has_count && line_is_count(*row, &layout->count)) {
            layout->has_count = true;
        } else if (layout->header_line || layout->has_count || looks_like_row(*row, params)) {
            return true;
        } else {
            *title = (numbered_line){*row, source.line};
        }
    }
    return false;
}

/* A line of the rows' shape above them is a header, or a damaged row. */
static lr_status judge_title(numbered_line title, text_layout *layout)
{
    if (!title.number || cells_count(title.content, layout->separator) != layout->columns)
        return LR_OK;
    if (count_numbers(title.content, layout->separator, LR_DECIMAL_MARK_AUTO) > 0)
        return FAIL_AT(title.number, "%s is a damaged row or a title: for a title, set skip_lines",
                       span_quote(title.content).text);
    layout->header = (cells){.rest = title.content, .separator = layout->separator};
    layout->header_line = title.number;
    return LR_OK;
}

/* The first number that only one mark can explain decides. */
static lr_status find_decimal_mark(text_layout *layout)
{
    text source = layout->body;
    numbered_line doubt = {0};
    layout->mark = LR_DECIMAL_MARK_POINT;
    if (!memchr(source.rest.at, layout->separator == ',' ? '"' : ',', span_size(source.rest)))
        return LR_OK;
    for (span line, cell; next_filled_line(&source, &line);) {
        cells row = {.rest = line, .separator = layout->separator};
        for (row.ended = take_comment_mark(&line); cells_next(&row, &cell);) {
            const bool by_comma = cell_is_number(cell, LR_DECIMAL_MARK_COMMA);
            if (by_comma != cell_is_number(cell, LR_DECIMAL_MARK_POINT)) {
                layout->mark = by_comma ? LR_DECIMAL_MARK_COMMA : LR_DECIMAL_MARK_POINT;
                return LR_OK;
            }
            if (by_comma && !doubt.number && memchr(cell.at, ',', span_size(cell)))
                doubt = (numbered_line){cell, source.line};
        }
    }
    if (doubt.number)
        return FAIL_AT(doubt.number,
                       "the comma in %s may mark decimals or thousands: set decimal_mark",
                       span_quote(doubt.content).text);
    return LR_OK;
}

lr_status layout_find(span bytes, const lr_read_params *params, text_layout *layout)
{
    *layout = (text_layout){.body = text_start(bytes), .mark = params->decimal_mark};
    span row;
    numbered_line title = {0};
    if (!find_first_row(params, layout, &row, &title)) {
        if (!layout->header_line && !layout->has_count)
            return FAIL(LR_ERROR_FORMAT, "no line holds a point: two or more numbers, separated "
                                         "by blanks, tabs, commas or semicolons");
        layout->columns = layout->header_line ? header_count(layout->header) : 3;
        return LR_OK;
    }
    layout->separator = row_separator(row, params->decimal_mark);
    if (layout->header_line) {
        layout->columns = header_count(layout->header);
        const char named = layout->header.separator;
        if (named != ' ' && cells_count(row, named) > 1 &&
            (named != '\t' || cells_count(row, ' ') != layout->columns) &&
            count_numbers(row, layout->separator, params->decimal_mark) != layout->columns)
            layout->separator = named;
    } else {
        layout->columns = cells_count(row, layout->separator);
        TRY(judge_title(title, layout));
    }
    return layout->mark ? LR_OK : find_decimal_mark(layout);
}
