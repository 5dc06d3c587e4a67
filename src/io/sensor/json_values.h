/* The values of some keys, wherever in a JSON text they are. SQLite's json_tree() parses it. */
#ifndef IO_SENSOR_JSON_VALUES_H
#define IO_SENSOR_JSON_VALUES_H

#include "io/text.h"

enum { MAX_JSON_NUMBERS = 256, MAX_JSON_TEXT_BYTES = 63 };

/* A string, a number or a list of numbers. Of a key that comes twice, the last counts. */
typedef struct json_value {
    const char *key;
    bool is_present;
    char text[MAX_JSON_TEXT_BYTES + 1]; /* a string, or a number's digits */
    size_t count;                       /* of a list's items, which may be more than are kept */
    double numbers[MAX_JSON_NUMBERS];   /* NaN for an item that is no number */
} json_value;

/* The values must be zeroed but for their keys. */
lr_status json_find_values(span json, json_value *values, size_t count);

#endif
