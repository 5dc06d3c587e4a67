/* Dialect detection: the separator, the decimal mark, and the lines above the first row. */
#include "io/delimited/layout.h"

#include "base/warning.h"
#include "io/delimited/headings.h"
#include "io/positions.h"
#include "io/units.h"

static size_t count_numbers(span line, char separator, lr_decimal_mark mark)
{
    cell_cursor row = {.rest = line, .separator = separator};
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

/* Such as m,m,m below a header, or in a comment, X_w[mm] Y_w[mm] Z_w[mm]. */
static bool take_units(span line, bool is_comment, text_layout *layout)
{
    for (const char *separator = SEPARATORS; *separator; separator++) {
        const cell_cursor units = {.rest = line, .separator = *separator};
        cell_cursor row = units;
        size_t lengths = 0;
        for (span cell; cells_next(&row, &cell);)
            lengths += unit_length_of(cell) > 0 || (is_comment && heading_unit(cell) > 0);
        if (lengths >= 2 && count_numbers(line, *separator, LR_DECIMAL_MARK_AUTO) == 0) {
            layout->units = units;
            return true;
        }
    }
    return false;
}

static void note_remark(span line, text_layout *layout)
{
    const double length = unit_length_stated(line);
    const span first = span_take_until(&line, ":=,;\"");
    if (length > 0 && (span_is(first, "unit") || span_is(first, "units")))
        layout->stated_unit = length;
    else if (length > 0)
        layout->mentioned_unit = length;
}

/* As in "# columns: x y z". */
static span without_caption(span comment)
{
    span rest = comment;
    return span_ends_with(span_take_word(&rest), ":") ? rest : comment;
}

typedef struct numbered_line {
    span content;
    size_t number;
} numbered_line;

/* The last lines above the rows that meant nothing by themselves. */
typedef struct preamble {
    numbered_line title, comment;
} preamble;

static bool find_first_row(const lr_read_params *params, text_layout *layout, span *row,
                           preamble *above)
{
    for (text source = layout->body; next_filled_line(&source, row); layout->body = source) {
        if (source.line <= (size_t)params->skip_lines)
            continue;
        const bool is_comment = take_comment_mark(row);
        const span names = is_comment ? without_caption(*row) : *row;
        const char separator = header_separator(names);
        const bool is_first = !layout->header_line && !layout->has_count;
        if (separator) {
            layout->header = (cell_cursor){.rest = names, .separator = separator};
            layout->header_line = source.line;
            layout->is_placeholder = layout->has_index = false;
        } else if (((is_comment || layout->header_line) && take_units(names, is_comment, layout)) ||
                   (is_first && !is_comment && placeholder_take_header(*row, source, layout))) {
            continue;
        } else if (is_comment) {
            note_remark(*row, layout);
            above->comment = (numbered_line){names, source.line};
        } else if (!layout->has_count && line_is_count(*row, &layout->count)) {
            layout->has_count = true;
        } else if (!is_first || looks_like_row(*row, params)) {
            return true;
        } else {
            note_remark(*row, layout);
            above->title = (numbered_line){*row, source.line};
        }
    }
    return false;
}

/* Blanks part the words of a sentence too, as in "Laser scan data". Columns have short or known
 * names. */
static bool may_be_prose(cell_cursor header)
{
    for (span name; header.separator == ' ' && header_next_name(&header, &name);)
        if (span_size(name) > 2 && !heading_is_other_quantity(name) && !heading_is_vertical(name))
            return true;
    return false;
}

/* A comment with a word for each column is their header if it lists x and y in brackets, or starts
 * with a time or an index that the rows have room for, or with two other quantities. */
static void judge_comment(numbered_line comment, const lr_read_params *params, text_layout *layout)
{
    const span list = span_strip(comment.content, "()[]");
    const cell_cursor listed = {.rest = list, .separator = header_separator(list)};
    if (listed.separator && header_count(listed) == layout->columns) {
        layout->header = listed;
        layout->header_line = comment.number;
        return;
    }
    for (const char *separator = SEPARATORS; *separator; separator++) {
        const cell_cursor header = {.rest = comment.content, .separator = *separator};
        cell_cursor rest = header;
        span first, second;
        if (header_count(header) == layout->columns &&
            count_numbers(comment.content, *separator, LR_DECIMAL_MARK_AUTO) == 0 &&
            header_next_name(&rest, &first) && heading_is_other_quantity(first) &&
            header_next_name(&rest, &second) &&
            (heading_is_other_quantity(second) || (layout->columns > 3 && heading_is_key(first)))) {
            if (!params->x_column && may_be_prose(header)) {
                last_warnings_add(
                    "line %zu, %s, is taken as a remark: if it names the columns, " SET_THE_COLUMNS,
                    comment.number, span_quote(list).text);
                return;
            }
            layout->header = header;
            layout->header_line = comment.number;
            return;
        }
    }
}

/* A line of the rows' shape above them is a header, or a damaged row. */
static lr_status judge_title(numbered_line title, text_layout *layout)
{
    if (!title.number || cells_count(title.content, layout->separator) != layout->columns)
        return LR_OK;
    if (count_numbers(title.content, layout->separator, LR_DECIMAL_MARK_AUTO) > 0)
        return FAIL_AT(title.number, "%s is a damaged row or a title: for a title, set skip_lines",
                       span_quote(title.content).text);
    layout->header = (cell_cursor){.rest = title.content, .separator = layout->separator};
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
        cell_cursor row = {.rest = line, .separator = layout->separator};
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
    preamble above = {0};
    if (!find_first_row(params, layout, &row, &above)) {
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
        TRY(judge_title(above.title, layout));
        if (!layout->header_line && above.comment.number)
            judge_comment(above.comment, params, layout);
    }
    if (layout->units.separator && !layout->header_line &&
        header_count(layout->units) != layout->columns)
        layout->units.separator = 0;
    return layout->mark ? LR_OK : find_decimal_mark(layout);
}
