/* Tokenising a line with CSV quoting, and numbers with decimal commas or digit groups. */
#include "io/delimited/cells.h"

#include <math.h>

enum { MAX_RESPELLED_BYTES = 128 };

static void trim(span *cell, char separator)
{
    while (cell->at < cell->end && is_blank(*cell->at) &&
           (*cell->at != separator || separator == ' '))
        cell->at++;
}

static const char *after_quotes(span rest)
{
    const char *at = rest.at;
    while (at < rest.end && *at == '"') {
        const char *closing = memchr(at + 1, '"', (size_t)(rest.end - at - 1));
        if (!closing)
            return rest.at;
        at = closing + 1;
    }
    return at;
}

bool cells_next(cell_cursor *line, span *cell)
{
    const char separator = line->separator;
    trim(&line->rest, separator);
    if (line->ended || (separator == ' ' && span_size(line->rest) == 0))
        return false;
    const char *at = after_quotes(line->rest), *end = line->rest.end;
    while (at < end && (separator == ' ' ? !is_blank(*at) : *at != separator))
        at++;
    *cell = (span){line->rest.at, at};
    line->ended = at == end;
    line->rest.at = line->ended ? end : at + 1;
    while (cell->at < cell->end && is_blank(cell->end[-1]))
        cell->end--;
    if (span_size(*cell) >= 2 && *cell->at == '"' && cell->end[-1] == '"') {
        *cell = (span){cell->at + 1, cell->end - 1};
        span_skip_blanks(cell);
        while (cell->at < cell->end && is_blank(cell->end[-1]))
            cell->end--;
    }
    return true;
}

size_t cells_count(span line, char separator)
{
    cell_cursor row = {.rest = line, .separator = separator};
    size_t count = 0;
    span cell;
    for (size_t seen = 1; cells_next(&row, &cell); seen++)
        count = span_size(cell) > 0 ? seen : count;
    return count;
}

static bool take(span *rest, const char *start)
{
    const size_t length = strlen(start);
    if (span_size(*rest) < length || memcmp(rest->at, start, length) != 0)
        return false;
    rest->at += length;
    return true;
}

static bool take_typeset_blank(span *rest)
{
    return take(rest, "\u00A0") || take(rest, "\u202F") || take(rest, "\u2009");
}

static size_t copy_digits(span *rest, char **to)
{
    size_t count = 0;
    for (; rest->at < rest->end && *rest->at >= '0' && *rest->at <= '9'; count++)
        *(*to)++ = *rest->at++;
    return count;
}

static bool take_group_mark(span *rest, lr_decimal_mark mark)
{
    span after = *rest;
    if (!(take(&after, mark == LR_DECIMAL_MARK_COMMA ? "." : ",") || take(&after, "'") ||
          take(&after, "\u2019") || take_typeset_blank(&after)) ||
        span_size(after) == 0)
        return false;
    *rest = after;
    return true;
}

/* Spells the number as C does. Returns its end, or NULL if its marks make no sense. */
static char *respell(span cell, lr_decimal_mark mark, char *to)
{
    take_typeset_blank(&cell);
    if (take(&cell, "-") || take(&cell, "\u2212"))
        *to++ = '-';
    else
        take(&cell, "+");
    const char *first = to;
    const size_t leading = copy_digits(&cell, &to);
    while (take_group_mark(&cell, mark))
        if (leading == 0 || leading > 3 || *first == '0' || copy_digits(&cell, &to) != 3)
            return NULL;
    if (take(&cell, mark == LR_DECIMAL_MARK_COMMA ? "," : ".")) {
        *to++ = '.';
        if (copy_digits(&cell, &to) == 0)
            return NULL;
    }
    while (cell.at < cell.end && !take_typeset_blank(&cell)) {
        if (*cell.at == '.')
            return NULL;
        *to++ = *cell.at++;
    }
    return cell.at == cell.end ? to : NULL;
}

bool cell_number(span cell, lr_decimal_mark mark, lr_type type, void *value)
{
    if (mark != LR_DECIMAL_MARK_COMMA && number_parse(cell, type, value))
        return true;
    if (type == LR_TYPE_FLOAT64 && span_is(cell, MINUS_INFINITY)) {
        *(double *)value = -INFINITY;
        return true;
    }
    char plain[MAX_RESPELLED_BYTES] = {0};
    const char *end = span_size(cell) < sizeof plain ? respell(cell, mark, plain) : NULL;
    return end && number_parse((span){plain, end}, type, value);
}

bool cell_is_number(span cell, lr_decimal_mark mark)
{
    double value;
    return cell_number(cell, mark, LR_TYPE_FLOAT64, &value) ||
           (mark == LR_DECIMAL_MARK_AUTO &&
            cell_number(cell, LR_DECIMAL_MARK_COMMA, LR_TYPE_FLOAT64, &value));
}

bool cell_is_missing(span cell)
{
    static const char *const WORDS[] = {"", "-", "na", "n/a", "#n/a", "null", "none"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (span_is(cell, WORDS[i]))
            return true;
    return false;
}

bool next_filled_line(text *source, span *line)
{
    const char *start = source->rest.at;
    while (text_next_line(source, line)) {
        while (line->at > start && line->at[-1] != source->newline)
            line->at--;
        take(line, "\uFEFF"); /* where files were joined */
        for (const char *at = line->at; at < line->end; at++)
            if (!is_blank(*at) && !strchr(SEPARATORS "\"", *at))
                return true;
    }
    return false;
}

bool take_comment_mark(span *line)
{
    span rest = *line;
    span_skip_blanks(&rest);
    /* A spreadsheet's #N/A or #REF! starts a row. */
    if (take(&rest, "#N/A") || take(&rest, "#REF!") || take(&rest, "#VALUE!") ||
        take(&rest, "#DIV/0!") || take(&rest, "#NUM!") || take(&rest, "#NAME?") ||
        !(take(&rest, "#") || take(&rest, "%") || take(&rest, "//") || take(&rest, "```")))
        return false;
    *line = rest;
    return true;
}
