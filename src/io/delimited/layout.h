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
    cell_cursor header;
    size_t header_line;    /* 0 if there is none */
    bool is_placeholder;   /* it only numbers the columns, as pandas' 0,1,2 does */
    bool has_index;        /* such a header leaves the first column to the rows' labels */
    cell_cursor units;     /* a further line with a unit for each column; no separator if none */
    double stated_unit;    /* in metres, from a line such as "units: mm"; else 0 */
    double mentioned_unit; /* the same from any other remark, which is only reported */
    bool has_count;        /* a line gives the number of rows after it, as in PTS */
    uint64_t count;
} text_layout;

static inline bool layout_names_columns(const text_layout *layout)
{
    return layout->header_line && !layout->is_placeholder;
}

lr_status layout_find(span bytes, const lr_read_params *params, text_layout *layout);

/* Whether the line holds one whole number and nothing else. */
bool line_is_count(span line, uint64_t *count);

/* The separator with which the line names an x and a y; 0 if there is none. */
char header_separator(span line);

/* As cells_next and cells_count, but a unit in brackets belongs to the name before it. */
bool header_next_name(cell_cursor *header, span *name);
size_t header_count(cell_cursor header);

/* Appends a float64 column for each of the file's. x, y and perhaps z get those names. */
lr_status header_name_columns(const text_layout *layout, const lr_read_params *params,
                              point_table *points);

/* For rows that were read below a header without z: refuses or warns if a column may be z. */
lr_status header_check_flat(const text_layout *layout, const point_table *points);

/* If the line numbers its columns, as programs do that have no names for them, makes it the
 * header. `after` stands behind the line. */
bool placeholder_take_header(span line, text after, text_layout *layout);

#endif
