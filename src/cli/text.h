/* Small helpers for strings and for the terminal. */
#ifndef CLI_TEXT_H
#define CLI_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Adds to a string, after `separator` unless the string is empty. Cuts what does not fit. */
void text_append(char *text, size_t size, const char *separator, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Ignores case. */
bool text_ends_with(const char *text, const char *end);

/* The last folder and the name, since scans of different drives often share a name. */
const char *path_tail(const char *path);

/* The "s" that follows a noun for this count. */
const char *plural(int64_t count);

/* Returned by value, so that several can be arguments of one printf(). */
typedef struct short_text {
    char text[32];
} short_text;

/* A length to three digits, in millimetres or in metres. */
short_text length_text(double metres);

/* The columns of the terminal behind `stream`; 80 if it is none. */
int terminal_width(FILE *stream);

/* Prints `label`, then `text` as a paragraph that is indented by `indent`. */
void print_wrapped(const char *label, int indent, const char *text);

#endif
