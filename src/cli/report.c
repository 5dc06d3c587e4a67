#include "cli/report.h"

#include "cli/progress.h"
#include "cli/text.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { LABEL_WIDTH = 17, PARAGRAPH_BYTES = 8192 };

static bool wants_json, keeps_keys;
static json_t *warnings, *warning_counts;

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (memory)
        return memory;
    progress_clear();
    fputs("lidarreg: out of memory\n", stderr);
    if (wants_json)
        printf("{\"error\": \"out of memory\", \"exit_code\": %d}\n", FAILED);
    fflush(stdout);
    _Exit(FAILED);
}

static void *allocate_for_json(size_t size)
{
    return allocate(size, 1);
}

json_t *report_begin(bool as_json)
{
    wants_json = as_json;
    json_set_alloc_funcs(allocate_for_json, free);
    return json_object();
}

void report_failure(void)
{
    progress_clear();
    fprintf(stderr, "lidarreg: %s\n", failure_message());
}

void report_warning(const char *subject, const char *text)
{
    enum { MAX_SUBJECTS = 2, MAX_TEXTS = 32 };
    if (!warnings) {
        warnings = json_array();
        warning_counts = json_object();
    }
    const json_int_t earlier = json_integer_value(json_object_get(warning_counts, text));
    if (earlier > MAX_SUBJECTS || (!earlier && json_object_size(warning_counts) == MAX_TEXTS))
        return;
    json_object_set_new_nocheck(warning_counts, text, json_integer(earlier + 1));
    char line[PARAGRAPH_BYTES];
    snprintf(line, sizeof line, "%s: %s", earlier < MAX_SUBJECTS ? subject : "further files", text);
    progress_clear();
    fprintf(stderr, "lidarreg: warning: %s\n", line);
    json_array_append_new(warnings, report_text(line));
}

void report_keep_keys(void)
{
    keeps_keys = true;
}

/* A key a line: jansson's own indenting would give each number of a matrix a line. */
static void print_object(json_t *object)
{
    const char *key, *before = "{\n";
    json_t *value;
    json_object_foreach(object, key, value)
    {
        printf("%s  \"%s\": ", before, key);
        json_dumpf(value, stdout, JSON_ENCODE_ANY);
        before = ",\n";
    }
    puts(json_object_size(object) ? "\n}" : "{}");
}

exit_code report_end(json_t *report, exit_code ending)
{
    progress_clear();
    if (warnings)
        json_object_set_new(report, "warnings", warnings);
    json_decref(warning_counts);
    warnings = warning_counts = NULL;
    if (ending == FAILED || ending == USAGE_ERROR) {
        report_failure();
        if (!keeps_keys)
            json_object_clear(report);
        json_object_set_new(report, "error", report_text(failure_message()));
        json_object_set_new(report, "exit_code",
                            json_integer(interruption() ? 128 + interruption() : (int)ending));
    }
    if (wants_json)
        print_object(report);
    json_decref(report);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return ending;
    fprintf(stderr, "lidarreg: cannot write to standard output: %s\n", strerror(errno));
    return FAILED;
}

__attribute__((format(printf, 3, 0))) static void print_line(const char *label, bool wrap,
                                                             const char *format, va_list arguments)
{
    if (wants_json)
        return;
    progress_clear();
    char text[PARAGRAPH_BYTES];
    vsnprintf(text, sizeof text, format, arguments);
    if (wrap)
        print_wrapped(label, LABEL_WIDTH, text);
    else
        printf("%-*s%s\n", LABEL_WIDTH, label, text);
}

void say(const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(label, true, format, arguments);
    va_end(arguments);
}

void say_row(const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(label, false, format, arguments);
    va_end(arguments);
}

json_t *report_number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *number_list(const double *values, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, report_number(values[i]));
    return list;
}

json_t *report_matrix(const double *values, size_t rows, size_t columns)
{
    json_t *list = json_array();
    for (size_t row = 0; row < rows; row++)
        json_array_append_new(list, number_list(values + row * columns, columns));
    return list;
}

/* The bytes of the UTF-8 character that starts `text`, as jansson judges it; 0 if none does. */
static size_t character_bytes(const char *text)
{
    for (size_t bytes = 1; bytes <= 4 && text[bytes - 1]; bytes++) {
        json_t *valid = json_stringn(text, bytes);
        if (valid) {
            json_decref(valid);
            return bytes;
        }
    }
    return 0;
}

json_t *report_text(const char *text)
{
    static const char REPLACEMENT[] = "\xEF\xBF\xBD";
    char *mended = allocate(strlen(text) + 1, strlen(REPLACEMENT)), *end = mended;
    while (*text) {
        const size_t bytes = character_bytes(text);
        end = bytes ? mempcpy(end, text, bytes) : stpcpy(end, REPLACEMENT);
        text += bytes ? bytes : 1;
    }
    json_t *string = json_string(mended);
    free(mended);
    return string;
}

bool report_has_warned(const char *text)
{
    return json_object_get(warning_counts, text) != NULL;
}

void report_file(json_t *report, const char *key, const char *path)
{
    json_object_set_new(report, key, report_text(path));
    say_row("Wrote", "%s", path);
}

static json_t *name_list(const choice *choices, int64_t set)
{
    json_t *names = json_array();
    for (; choices->name; choices++)
        if (set & choices->value)
            json_array_append_new(names, json_string(choices->name));
    return names;
}

static json_t *member_doubles(const member *described, const char *result)
{
    const double *values = (const double *)(result + described->offset);
    if (described->used_rows_offset) {
        const int64_t rows = *(const int64_t *)(result + described->used_rows_offset);
        return report_matrix(values, (size_t)rows, described->columns);
    }
    if (described->rows)
        return report_matrix(values, described->rows, described->columns);
    return described->columns ? number_list(values, described->columns) : report_number(*values);
}

static json_t *member_value(const member *described, const char *result)
{
    if (described->kind == KIND_DOUBLE)
        return member_doubles(described, result);
    const int64_t value = member_integer(described, result + described->offset);
    switch (described->kind) {
    case KIND_BOOL:
        return json_boolean(value);
    case KIND_CHOICE:
        return json_string(choice_name(described->choices, value));
    case KIND_SET:
        return name_list(described->choices, value);
    default:
        return json_integer(value);
    }
}

void report_members(json_t *report, const member *members, const void *result)
{
    static const char TIME[] = "time_";
    json_t *timing = json_object();
    double total_ms = 0;
    for (; members->name; members++) {
        if (strncmp(members->name, TIME, strlen(TIME)) != 0) {
            json_object_set_new(report, members->name, member_value(members, result));
            continue;
        }
        const double ms = 1000 * *(const double *)((const char *)result + members->offset);
        json_object_set_new(timing, members->name + strlen(TIME), report_number(ms));
        total_ms += ms;
    }
    if (json_object_size(timing)) {
        json_object_set_new(timing, "total", report_number(total_ms));
        json_object_set(report, "timing_ms", timing);
    }
    json_decref(timing);
}
