/* The cells of a line of XYZ, CSV or PTS text, and the numbers in them. */
#ifndef IO_DELIMITED_CELLS_H
#define IO_DELIMITED_CELLS_H

#include "io/number.h"

/* In the order of preference. A blank stands for any run of blanks and tabs. */
#define SEPARATORS ";|\t, "

/* How minus infinity is written, since a spreadsheet takes -inf for a formula. */
#define MINUS_INFINITY "-1e999"

typedef struct cell_cursor {
    span rest;
    char separator;
    bool ended;
} cell_cursor;

/* Takes the next cell, without the blanks and quotes around it. */
bool cells_next(cell_cursor *line, span *cell);

/* Up to the last one that is not empty. */
size_t cells_count(span line, char separator);

/* Reads a float64 or a 64-bit integer. Digits may be grouped in threes. */
bool cell_number(span cell, lr_decimal_mark mark, lr_type type, void *value);
bool cell_is_number(span cell, lr_decimal_mark mark);

/* Empty, or a word such as NA. */
bool cell_is_missing(span cell);

/* Takes the next line that holds more than blanks and separators, with its leading tabs. */
bool next_filled_line(text *source, span *line);

/* Removes a leading #, %, // or a fence of Markdown. False if there is none. */
bool take_comment_mark(span *line);

#endif
