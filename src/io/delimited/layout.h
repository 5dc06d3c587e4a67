/* What the top of an XYZ, CSV or PTS file says about its rows. */
#ifndef IO_DELIMITED_LAYOUT_H
#define IO_DELIMITED_LAYOUT_H

#include "io/delimited/cells.h"
#include "io/table.h"

typedef struct text_layout {
    text body; /* from the first row on */
    char separator;
    lr_decimal_mark mark;
    size_t columns;
    cells header;
    size_t header_line; /* 0 if there is none */
    bool has_count;     /* a line gives the number of rows after it, as in PTS */
    uint64_t count;
} text_layout;

lr_status layout_find(span bytes, const lr_read_params *params, text_layout *layout);

/* Whether the line holds one whole number and nothing else. */
bool line_is_count(span line, uint64_t *count);

/* The separator with which the line names an x and a y; 0 if there is none. */
char header_separator(span line);

/* As cells_count, but a unit in brackets belongs to the name before it. */
size_t header_count(cells header);

/* Appends a float64 column for each of the file's. x, y and perhaps z get those names. */
lr_status header_name_columns(const text_layout *layout, const lr_read_params *params,
                              table *points);

#endif
