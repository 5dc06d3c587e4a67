/* Headers that only number the columns: pandas' 0,1,2, R's V1,V2,V3 and their like. */
#include "base/warning.h"
#include "io/delimited/headings.h"
#include "io/delimited/layout.h"

/* What stands before the first name's digit. */
static span prefix_of(span name)
{
    const bool has_none = cell_is_number(name, LR_DECIMAL_MARK_AUTO);
    return (span){name.at, has_none ? name.at : name.end - 1};
}

/* A spreadsheet may have saved 1 as 1.0. */
static bool is_numbered(span name, span prefix, size_t number)
{
    double value;
    if (span_size(name) <= span_size(prefix) || memcmp(name.at, prefix.at, span_size(prefix)) != 0)
        return false;
    name.at += span_size(prefix);
    return (cell_number(name, LR_DECIMAL_MARK_POINT, LR_TYPE_FLOAT64, &value) ||
            cell_number(name, LR_DECIMAL_MARK_COMMA, LR_TYPE_FLOAT64, &value)) &&
           value == (double)number;
}

/* How many names are numbered in turn. 0 if a number follows them, as it would in a row. */
static size_t count_numbered(cell_cursor header, span *first_name, bool *has_prefix)
{
    if (!cells_next(&header, first_name) || span_size(*first_name) == 0)
        return 0;
    span name = *first_name;
    const span prefix = prefix_of(name);
    *has_prefix = span_size(prefix) > 0;
    const size_t first = *has_prefix && name.end[-1] == '1';
    size_t count = 0;
    for (bool more = true; more; more = cells_next(&header, &name)) {
        if (is_numbered(name, prefix, first + count))
            count++;
        else if (cell_is_number(name, LR_DECIMAL_MARK_AUTO))
            return 0;
    }
    return count;
}

/* pandas gives every float a decimal mark, which the header's 0,1,2 lack. */
static bool starts_with_floats(text after, char separator)
{
    span line, cell;
    if (!next_filled_line(&after, &line))
        return false;
    cell_cursor row = {.rest = line, .separator = separator};
    for (int i = 0; i < 3 && cells_next(&row, &cell); i++)
        if (!cell_is_missing(cell) && !memchr(cell.at, '.', span_size(cell)) &&
            !memchr(cell.at, ',', span_size(cell)) && !memchr(cell.at, 'e', span_size(cell)))
            return false;
    return true;
}

/* Rows that start with a tab too are only indented. */
static bool starts_with_index(text after)
{
    span line;
    return next_filled_line(&after, &line) && *line.at != '\t';
}

bool placeholder_take_header(span line, text after, text_layout *layout)
{
    for (const char *separator = SEPARATORS; *separator; separator++) {
        const cell_cursor header = {.rest = line, .separator = *separator};
        cell_cursor unindexed = header;
        span first;
        const bool has_index =
            cells_next(&unindexed, &first) &&
            (span_size(first) == 0 || span_is(first, "Unnamed: 0") || heading_is_key(first));
        bool has_prefix = false;
        const size_t count = count_numbered(has_index ? unindexed : header, &first, &has_prefix);
        if (count < 2 || (has_index && *separator == '\t' && !starts_with_index(after)))
            continue;
        /* With blanks between them, these are how a point at (0, 1, 2) is written. */
        if (!has_index && !has_prefix &&
            (count < 3 || *separator == ' ' || span_size(first) > 1 ||
             !starts_with_floats(after, *separator))) {
            last_warnings_add("line %zu, %s, is taken as a point: if it numbers the columns, set "
                              "skip_lines",
                              after.line, span_quote(line).text);
            return false;
        }
        layout->header = header;
        layout->header_line = after.line;
        layout->is_placeholder = true;
        layout->has_index = has_index;
        return true;
    }
    return false;
}
