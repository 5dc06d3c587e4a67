#include "cli/ini_file.h"

#include "cli/text_file.h"

#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_BYTES = 196 }; /* with a heading's made-up key, what a stock inih can hold */

typedef struct reading {
    const char *path;
    ini_visitor *visit;
    void *context;
    ini_entry entry;
    char section[LINE_BYTES];
    bool is_heading;
    exit_code ending;
} reading;

exit_code ini_failure_at(const char *path, int line)
{
    return FAIL(FAILED, "%s, line %d: %s", path, line, failure_message());
}

/* Drops the blanks around a text, in place. */
static char *trimmed(char *text)
{
    for (char *end = text + strlen(text); end > text && isspace((unsigned char)end[-1]);)
        *--end = '\0';
    return text + strspn(text, " \t\f\v");
}

/* A comment starts with # or ;, at the start of the line or after a blank, outside quotes. */
static char *without_comment(char *line)
{
    bool quoted = false;
    for (char *at = line; *at; at++) {
        quoted ^= *at == '"';
        if (!quoted && strchr("#;", *at) && (at == line || strchr(" \t]", at[-1]))) {
            *at = '\0';
            break;
        }
    }
    return trimmed(line);
}

static char *unquoted(char *text)
{
    const size_t length = strlen(text);
    if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0])
        return text;
    text[length - 1] = '\0';
    return text + 1;
}

static int on_pair(void *user, const char *section, const char *key, const char *value)
{
    reading *state = user;
    char copy[LINE_BYTES];
    snprintf(copy, sizeof copy, "%s", state->is_heading ? section : value ? value : "");
    if (state->is_heading)
        snprintf(state->section, sizeof state->section, "%s", trimmed(copy));
    state->entry.key = state->is_heading ? NULL : key;
    state->entry.value = state->is_heading ? NULL : unquoted(copy);
    state->ending = state->visit(state->context, &state->entry);
    return 1;
}

static exit_code refuse_line(const reading *state, const char *line)
{
    failure_set("expected [section] or key = value, got '%.60s'", line);
    return ini_failure_at(state->path, state->entry.line);
}

/* inih reports keys only, so a heading is given a made-up one. It gets a line at a time, so that an
 * indented key does not continue the one before. */
static exit_code read_line(reading *state, const char *line)
{
    if (strlen(line) >= LINE_BYTES) {
        failure_set("a line may hold at most %d bytes", LINE_BYTES - 1);
        return ini_failure_at(state->path, state->entry.line);
    }
    const char *bracket = strchr(line, ']');
    state->is_heading = line[0] == '[';
    if (state->is_heading && (!bracket || bracket[1]))
        return refuse_line(state, line);
    char text[LINE_BYTES + 3];
    snprintf(text, sizeof text, "%s%s", line, state->is_heading ? "\nk=" : "");
    return ini_parse_string(text, on_pair, state) == 0 ? state->ending : refuse_line(state, line);
}

exit_code ini_file_read(const char *path, ini_visitor *visit, void *context)
{
    reading state = {.path = path, .visit = visit, .context = context};
    state.entry.section = state.section;
    char *text;
    exit_code ending = text_file_read(path, &text);
    for (char *rest = text; rest && ending == DONE;) {
        state.entry.line++;
        ending = read_line(&state, without_comment(strsep(&rest, "\n")));
    }
    free(text);
    return ending;
}
