/* Points as a file lays them out: named, typed columns. A reader describes its file as a table and
 * a writer is given one, so that no format touches a cloud. */
#ifndef IO_TABLE_H
#define IO_TABLE_H

#include "cloud/cloud.h"
#include "io/number.h"

/* Rounding a coordinate by less than this loses nothing that a scanner measured, in metres. */
#define HARMLESS_ROUNDING 1e-4

typedef struct table_column {
    char name[MAX_FIELD_NAME_BYTES + 1];
    lr_type type;
    size_t width;        /* values a point; 0 if the column has none to keep */
    lr_type length_type; /* for a list, the type of the length that precedes its values; else 0 */
    bool is_padding;     /* named _ */
    bool is_adopted;     /* had another program's name for a standard field */
    const char *values;  /* in the file, the cloud or `owned`; at any alignment */
    size_t stride;
    ARRAY(char) owned;
} table_column;

/* A zeroed table is empty. */
typedef struct point_table {
    size_t count; /* of points */
    size_t column_count;
    ARRAY(table_column) columns;
    size_t rows; /* as in lr_cloud, or 0 */
    bool has_viewpoint;
    rigid viewpoint;
    cloud_metadata metadata;
    double unit_lengths[3]; /* of x, y and z, in metres, if the file states them; else 0 */
    ARRAY(char) unpacked;   /* for a compressed file's columns to point into */
} point_table;

void table_release(point_table *points);

/* A column that has no values yet. Pointers to the others become invalid. */
lr_status table_insert(point_table *points, size_t index, span name, lr_type type, size_t width);
lr_status table_append(point_table *points, span name, lr_type type, size_t width);

/* A column with the type, width and values of `source`, whose memory it shares. */
lr_status table_insert_view(point_table *points, size_t index, const char *name,
                            table_column source);
void table_remove(point_table *points, table_column *unwanted);

/* `from` takes the place and the name of `to`. */
void table_move(point_table *points, table_column *from, table_column *to);

/* Notes a part of the file that no cloud holds, such as "12 faces", for a writer to warn of. */
enum { MAX_UNREAD_BYTES = 400 };
lr_status table_note_unread(point_table *points, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* For table_insert_view. */
table_column column_of_zeros(void);

/* The first column of that name, or NULL. */
table_column *table_find(const point_table *points, const char *name);

/* Gives the column packed memory of its own, to be filled. */
lr_status column_allocate(table_column *values, size_t count);

/* A column of that name and width, without values. */
table_column column_like(const table_column *values, lr_type type);

/* Frees the column's memory, and makes it `fresh`. */
void column_replace(table_column *values, const table_column *fresh);

/* Makes `view`, which has no memory of its own, the owner of that of `owner`. */
void column_take_memory(table_column *view, table_column *owner);

void column_rename(table_column *values, const char *name);

/* Whether every value is a whole number from 0 to `most`. */
bool column_holds_integers(const table_column *values, size_t count, double most);

/* Turns a column of width 1 into float32 or float64. */
lr_status column_convert(table_column *values, size_t count, lr_type type);

/* Turns a column of width 1 into float64, and multiplies it by a fraction. */
lr_status column_scale(table_column *values, size_t count, double factor, double divisor);

/* The first point that rounding to float32 would move by more than `tolerance`, or `count`. */
size_t column_find_unfit(const table_column *values, size_t count, double tolerance);

/* Copies the values of `count` points from `first` on, to lie `stride` bytes apart. */
void column_gather(const table_column *values, size_t first, size_t count, char *to, size_t stride);

/* 0, 1 or 2 if the name is x, y or z in either case; else -1. */
int column_axis(const table_column *values);

static inline size_t column_bytes(const table_column *values)
{
    return values->width * type_bytes(values->type);
}

static inline const char *column_at(const table_column *values, size_t point)
{
    return values->values + point * values->stride;
}

static inline double column_number(const table_column *values, size_t point)
{
    return number_as_double(column_at(values, point), values->type);
}

/* The table points into the cloud. Its first columns are x, y and z. */
lr_status table_from_cloud(point_table *points, const lr_cloud *cloud);

/* Only a lack of memory can fail once the cloud is touched, which leaves it empty. */
lr_status table_to_cloud(point_table *points, bool keep_non_finite, lr_cloud *cloud);

#endif
