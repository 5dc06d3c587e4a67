/* What lidarreg.h declares. list_declared.py writes the definitions at build time. */
#ifndef SAFETY_DECLARED_H
#define SAFETY_DECLARED_H

#include <stddef.h>

typedef enum number_kind { INT32, UINT32, INT64, UINT64, DOUBLE } number_kind;

/* A field of a parameter struct, or one value of a field that is an array. */
typedef struct declared_field {
    const char *params, *name;
    const char *doc; /* empty for a field with named values */
    size_t offset;
    number_kind kind;
} declared_field;

/* Both end with a NULL name. The functions are those that return a status. */
extern const declared_field DECLARED_FIELDS[];
extern const char *const DECLARED_FUNCTIONS[];

#endif
