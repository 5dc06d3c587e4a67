/* What goes to standard output: a readable summary, or else one JSON object. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/exit_code.h"
#include "cli/schema.h"

#include <jansson.h>
#include <stdbool.h>

/* Returns the empty JSON object. With `as_json`, say() is silent. */
json_t *report_begin(bool as_json);

/* Prints the object if it was asked for, or the failure instead, and frees it. */
exit_code report_end(json_t *report, exit_code ending);

/* Prints the latest failure on standard error. */
void report_failure(void);

/* Prints a warning about a file or the like on standard error, and adds it to the object's
 * "warnings". The same text is given for only the first two subjects, since a folder has many. */
void report_warning(const char *subject, const char *text);

/* Says that part of the work was done, so that a failure adds its keys to the object's. */
void report_keep_keys(void);

/* Whether report_warning() has been given that text. */
bool report_has_warned(const char *text);

/* Prints a labelled paragraph of the summary. */
void say(const char *label, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Prints a labelled row of a table, keeping its blanks. */
void say_row(const char *label, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Adds a key for each member of `result`. The members time_* go into the object timing_ms. */
void report_members(json_t *report, const member *members, const void *result);

/* Adds the path of a file that was written, and says so. */
void report_file(json_t *report, const char *key, const char *path);

/* null unless the value is finite. */
json_t *report_number(double value);

json_t *report_matrix(const double *values, size_t rows, size_t columns);

/* Bytes that are not UTF-8 become U+FFFD. */
json_t *report_text(const char *text);

/* Zeroed memory. If there is none, the program ends with a report of that, so no file may be in the
 * making. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc));

#endif
