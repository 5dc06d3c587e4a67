/* NumPy's .npy, versions 1.0 to 3.0: a Python dictionary that describes one array, then its values.
 */
#ifndef IO_NPY_NPY_H
#define IO_NPY_NPY_H

#include "io/format.h"

enum { NPY_MAX_DIMENSIONS = 8 };

typedef struct npy_type {
    lr_type type;
    bool is_big_endian;
    bool is_half; /* float16, whose bits are read as uint16 */
} npy_type;

typedef struct npy_array {
    size_t dimensions, shape[NPY_MAX_DIMENSIONS];
    size_t count;      /* of items: the product of the shape */
    size_t item_bytes; /* of a number or a record */
    bool is_fortran_order;
    npy_type type;    /* of a plain array's numbers */
    span fields;      /* the list that describes a structured array's records; else NULL */
    const char *data; /* checked to hold all items */
} npy_array;

typedef struct npy_field {
    char name[MAX_FIELD_NAME_BYTES + 1]; /* empty for padding */
    npy_type type;
    size_t width;
} npy_field;

bool npy_recognize(span head);
lr_status npy_open(span bytes, npy_array *array);

/* Takes the next entry of `fields`. `*found` is false after the last. */
lr_status npy_next_field(span *fields, npy_field *field, bool *found);

/* One number, in whichever byte order. */
double npy_number(const char *value, npy_type type);

/* Such as <f4. */
typedef struct npy_type_code {
    char text[4];
} npy_type_code;
npy_type_code npy_code_of(lr_type type);

/* Everything before the values. `description` is the value of descr, and `shape` that of shape. */
void npy_write_header(span description, const char *shape, output *file);

lr_status npy_write(point_table *points, const lr_write_params *params, output *file);

#endif
