#include "cli/value.h"

#include "cli/suggest.h"
#include "cli/text.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static exit_code parse_integer(value_kind kind, const char *label, const char *text, void *at)
{
    const bool is_signed = kind == KIND_INT32 || kind == KIND_INT64;
    const bool is_wide = kind == KIND_INT64 || kind == KIND_UINT64;
    char *end;
    errno = 0;
    const int64_t value = is_signed ? strtoll(text, &end, 10) : (int64_t)strtoull(text, &end, 10);
    if (end == text || *end)
        return FAIL(USAGE_ERROR, "%s takes a whole number, got '%s'", label, text);
    if (!is_signed && strchr(text, '-'))
        return FAIL(USAGE_ERROR, "%s must not be negative, got %s", label, text);
    const bool fits = is_wide || value == (is_signed ? (int64_t)(int32_t)value : (uint32_t)value);
    if (errno == ERANGE || !fits)
        return FAIL(USAGE_ERROR, "%s is out of range, got %s", label, text);
    if (is_wide)
        *(int64_t *)at = value;
    else
        *(int32_t *)at = (int32_t)value;
    return DONE;
}

static exit_code parse_doubles(size_t count, const char *label, const char *text, double *values)
{
    const char *next = text;
    for (size_t i = 0; i < count; i++) {
        char *end;
        errno = 0;
        values[i] = strtod(next, &end);
        if (end == next || *end != (i + 1 < count ? ',' : '\0') || isnan(values[i]))
            return count == 1
                       ? FAIL(USAGE_ERROR, "%s takes a number such as 0.25, got '%s'", label, text)
                       : FAIL(USAGE_ERROR, "%s takes %zu numbers with commas between, got '%s'",
                              label, count, text);
        if (errno == ERANGE)
            return FAIL(USAGE_ERROR, "%s is out of range, got %s", label, text);
        next = end + 1;
    }
    return DONE;
}

static exit_code find_choice(const choice *choices, const char *label, const char *name,
                             int64_t *value)
{
    suggestion nearest = {.typed = name};
    char names[512] = "";
    for (const choice *each = choices; each->name; each++) {
        if (strcmp(each->name, name) == 0) {
            *value = each->value;
            return DONE;
        }
        suggestion_consider(&nearest, each->name);
        text_append(names, sizeof names, ", ", "%s", each->name);
    }
    return FAIL(USAGE_ERROR, "%s cannot be '%s'%s; choose from %s", label, name, nearest.text,
                names);
}

static exit_code parse_set(const choice *choices, const char *label, const char *text,
                           uint32_t *set)
{
    if (strcmp(text, "none") == 0) {
        *set = 0;
        return DONE;
    }
    do {
        text += strspn(text, " ");
        const size_t length = strcspn(text, ",");
        char name[64];
        int64_t bit;
        snprintf(name, sizeof name, "%.*s", (int)length, text);
        TRY(find_choice(choices, label, name, &bit));
        *set |= (uint32_t)bit;
        text += length;
    } while (*text++);
    return DONE;
}

static exit_code parse_bool(const char *label, const char *text, lr_bool *value)
{
    static const char *const WORDS[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (strcasecmp(text, WORDS[i]) == 0) {
            *value = (lr_bool)(i % 2);
            return DONE;
        }
    return FAIL(USAGE_ERROR, "%s takes true or false, got '%s'", label, text);
}

exit_code value_parse(const member *described, const char *label, const char *text, void *at)
{
    if (!*text)
        return FAIL(USAGE_ERROR, "%s must not be empty", label);
    int64_t chosen;
    switch (described->kind) {
    case KIND_TEXT:
        *(const char **)at = text;
        return DONE;
    case KIND_BOOL:
        return parse_bool(label, text, at);
    case KIND_DOUBLE:
        return parse_doubles(member_length(described), label, text, at);
    case KIND_SET:
        return parse_set(described->choices, label, text, at);
    case KIND_CHOICE:
        TRY(find_choice(described->choices, label, text, &chosen));
        *(int32_t *)at = (int32_t)chosen;
        return DONE;
    default:
        return parse_integer(described->kind, label, text, at);
    }
}

static void format_set(const choice *choices, int64_t set, char *text, size_t size)
{
    for (; choices->name; choices++)
        if (set & choices->value)
            text_append(text, size, ",", "%s", choices->name);
    if (!set)
        snprintf(text, size, "none");
}

void value_format(const member *described, const void *at, char *text, size_t size)
{
    text[0] = '\0';
    switch (described->kind) {
    case KIND_ACTION:
        break;
    case KIND_TEXT:
        if (*(const char *const *)at)
            snprintf(text, size, "%s", *(const char *const *)at);
        break;
    case KIND_DOUBLE:
        for (size_t i = 0; i < member_length(described); i++)
            text_append(text, size, ",", "%g", ((const double *)at)[i]);
        break;
    case KIND_SET:
        format_set(described->choices, member_integer(described, at), text, size);
        break;
    case KIND_CHOICE:
        for (const choice *each = described->choices; each->name; each++)
            if (each->value == member_integer(described, at))
                snprintf(text, size, "%s", each->name);
        break;
    case KIND_BOOL:
        snprintf(text, size, "%s", member_integer(described, at) ? "on" : "off");
        break;
    default:
        snprintf(text, size, "%" PRId64, member_integer(described, at));
    }
}
