/* Describes the fields of a struct, so that flags, help and JSON need no code for each field. The
 * tables for the structs of lidarreg.h are in generated/. */
#ifndef CLI_SCHEMA_H
#define CLI_SCHEMA_H

#include "cli/exit_code.h"

#include <stddef.h>
#include <stdint.h>

typedef enum value_kind {
    KIND_BOOL,
    KIND_INT32,
    KIND_UINT32,
    KIND_INT64,
    KIND_UINT64,
    KIND_DOUBLE,
    KIND_CHOICE, /* an int32_t that is one of `choices` */
    KIND_SET,    /* a uint32_t with a bit for each of `choices` */
    KIND_TEXT,   /* a const char * */
    KIND_ACTION  /* a flag without a value, for a command's `on_flag` */
} value_kind;

/* A list of these ends with a NULL name. */
typedef struct choice {
    const char *name;
    int64_t value;
    const char *help;
} choice;

/* A list of these ends with a NULL name. */
typedef struct member {
    const char *name;
    value_kind kind;
    size_t offset;
    const char *placeholder; /* stands for the value in the help */
    const char *help;
    const choice *choices;
    size_t columns;          /* of an array or a matrix of doubles; else 0 */
    size_t rows;             /* of a matrix; else 0 */
    size_t used_rows_offset; /* of the int64_t that says how many rows hold values; else 0 */
    /* For a flag that names a file, else NULL. If the flag was given, this is called after the
     * parsing with the struct that holds the member. */
    exit_code (*load)(void *settings);
} member;

/* "unknown" if no choice has that value. */
const char *choice_name(const choice *choices, int64_t value);

/* The value of a member that is no double, array or text. `at` points to the member. */
int64_t member_integer(const member *described, const void *at);

/* The number of doubles in a member of KIND_DOUBLE. */
size_t member_length(const member *described);

#endif
