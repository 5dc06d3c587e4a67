#include "cli/pose_file.h"

#include "cli/output.h"
#include "cli/text.h"
#include "cli/text_file.h"

#include <ctype.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const char SEPARATORS[] = " \t\f\v,;:=|[](){}\"'";

typedef struct number_scan {
    const char *path;
    bool decimal_commas;
    int line;
    size_t count;
    double values[16];
} number_scan;

/* Comments end a line too, and so do the fences of Markdown. */
static bool ends_line(const char *text)
{
    return strchr("\n#%`", *text) || strncmp(text, "//", 2) == 0;
}

/* Copies the word at `text`, and returns its length there. */
static size_t copy_word(const char *text, bool decimal_commas, char *word, size_t size)
{
    size_t length = 0;
    for (; !ends_line(text + length); length++) {
        const bool is_decimal = decimal_commas && length > 0 && text[length] == ',' &&
                                isdigit((unsigned char)text[length + 1]);
        if (!is_decimal && strchr(SEPARATORS, text[length]))
            break;
        if (length + 1 < size)
            word[length] = is_decimal ? '.' : text[length];
    }
    word[length < size ? length : size - 1] = '\0';
    return length;
}

/* Words such as `T =` or `dtype=float64` may stand before and after the matrix, but not in it. */
static exit_code scan_line(number_scan *scan, const char *text)
{
    const bool labels_matrix = text[strcspn(text, "\n:=([")] != '\n';
    for (bool first = true;; first = false) {
        text += strspn(text, SEPARATORS);
        if (ends_line(text))
            return DONE;
        char word[128], *end;
        const size_t length = copy_word(text, scan->decimal_commas, word, sizeof word);
        const double value = strtod(word, &end);
        const bool outside =
            scan->count == 0 || scan->count == 9 || scan->count == 12 || scan->count == 16;
        if (!*end && length < sizeof word) {
            if (scan->count < COUNT_OF(scan->values))
                scan->values[scan->count] = value;
            scan->count++;
        } else if (!outside || !isalpha((unsigned char)word[0])) {
            return FAIL(FAILED, "%s, line %d: '%s' is not a number", scan->path, scan->line, word);
        } else if (first && !labels_matrix && scan->count == 0) {
            return DONE; /* a title, which may hold a date */
        }
        text += length;
    }
}

static exit_code parse_numbers(const char *path, const char *text, bool decimal_commas, pose *T)
{
    number_scan scan = {.path = path, .decimal_commas = decimal_commas};
    while (*text) {
        scan.line++;
        TRY(scan_line(&scan, text));
        text = strchrnul(text, '\n');
        text += *text == '\n';
    }
    const double *m = scan.values;
    if (scan.count == 9 && m[6] == 0 && m[7] == 0 && m[8] == 1) {
        *T = pose_from_planar(m, 0);
        return DONE;
    }
    if (scan.count != 12 && scan.count != 16)
        return FAIL(FAILED, "%s holds %zu number%s, but a transform has 16 (4x4) or 12 (3x4)%s",
                    path, scan.count, plural((int64_t)scan.count),
                    scan.count > 16 && scan.count % 12 == 0 ? ": keep the line of one pose" : "");
    *T = IDENTITY_POSE;
    memcpy(T->at, scan.values, scan.count * sizeof *scan.values);
    return DONE;
}

static exit_code parse_json(const char *path, const char *text, const char *key, pose *T)
{
    json_error_t error;
    json_t *object = json_loads(text, 0, &error);
    if (!object)
        return FAIL(FAILED, "%s, line %d: not valid JSON: %s", path, error.line, error.text);
    char *matrix = json_dumps(json_object_get(object, key), 0);
    json_decref(object);
    if (!matrix)
        return FAIL(FAILED, "%s has no matrix under the key %s", path, key);
    const exit_code ending = parse_numbers(path, matrix, false, T);
    free(matrix);
    return ending;
}

static exit_code parse_pose(const char *path, const char *text, const char *key, pose *T)
{
    const char *start = text + strspn(text, " \t\n");
    if (*start == '{' && strchr(start, '"'))
        return parse_json(path, text, key, T);
    /* Where commas separate, reading them as decimal marks gives too few numbers, or none. */
    return parse_numbers(path, text, true, T) == DONE ? DONE : parse_numbers(path, text, false, T);
}

/* The library checks a viewpoint as it does a guess, and mends a rotation that was rounded. */
static exit_code make_rigid(const char *path, pose *T)
{
    lr_cloud *probe;
    TRY(library(lr_cloud_create(&probe)));
    lr_status status = lr_cloud_set_viewpoint(probe, T->at);
    if (status == LR_OK)
        status = lr_cloud_get_viewpoint(probe, T->at);
    lr_cloud_destroy(probe);
    if (status != LR_OK)
        return FAIL(FAILED, "the transform in %s%s", path, strchrnul(lr_last_error(), ' '));
    return DONE;
}

exit_code pose_file_read_named(const char *path, const char *key, pose *T)
{
    char *text;
    exit_code ending = text_file_read(path, &text);
    if (ending == DONE)
        ending = parse_pose(path, text, key, T);
    free(text);
    return ending == DONE ? make_rigid(path, T) : ending;
}

exit_code pose_file_read(const char *path, pose *T)
{
    return pose_file_read_named(path, "T_target_source", T);
}

static bool print_matrix(FILE *file, const void *content)
{
    const pose *T = content;
    for (int i = 0; i < 16; i++)
        if (fprintf(file, "%.17g%c", T->at[i], i % 4 < 3 ? ' ' : '\n') < 0)
            return false;
    return true;
}

exit_code pose_file_write_matrix(const char *path, const pose *T)
{
    return output_write_atomically(path, print_matrix, T);
}
