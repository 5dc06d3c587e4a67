#include "cli/stages/config.h"

#include "cli/ini_file.h"
#include "cli/stages/kinds.h"
#include "cli/suggest.h"
#include "cli/text.h"
#include "cli/value.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

enum { WORD_BYTES = 256, MAX_KEYS = 64 };

/* The section being read. */
typedef struct section {
    const stage_kind *kind; /* NULL before the first */
    stage_values values;
    int line, key_lines[MAX_KEYS]; /* by member; 0 if not given */
    char file[PATH_MAX];           /* what a text member points to */
} section;

typedef struct config {
    const char *path;
    lr_pipeline *pipeline;
    section open;
} config;

/* In lower case, with `joiner` between the words. */
static void respell(const char *typed, char joiner, char word[WORD_BYTES])
{
    snprintf(word, WORD_BYTES, "%s", typed);
    for (; *word; word++)
        *word = (char)(strchr("-_", *word) ? joiner : tolower((unsigned char)*word));
}

static exit_code find_kind(const char *typed, const stage_kind **found)
{
    char name[WORD_BYTES], names[512] = "";
    respell(typed, '-', name);
    suggestion nearest = {.typed = name};
    for (const stage_kind *kind = STAGE_KINDS; kind->name; kind++) {
        if (strcmp(kind->name, name) == 0) {
            *found = kind;
            return DONE;
        }
        suggestion_consider(&nearest, kind->name);
        text_append(names, sizeof names, ", ", "%s", kind->name);
    }
    return FAIL(FAILED, "unknown stage '%s'%s; the stages are %s", typed, nearest.text, names);
}

static exit_code find_key(const stage_kind *kind, const char *typed, const member **found)
{
    char name[WORD_BYTES], names[512] = "";
    respell(typed, '_', name);
    *found = stage_member(kind, name);
    if (*found)
        return DONE;
    suggestion nearest = {.typed = name};
    for (const member *each = kind->members; each->name; each++)
        if (stage_offers(each)) {
            suggestion_consider(&nearest, each->name);
            text_append(names, sizeof names, ", ", "%s", each->name);
        }
    return FAIL(FAILED, "unknown key '%s' in [%s]%s; its keys are %s", typed, kind->name,
                nearest.text, names);
}

/* A file that the config names lies beside it, unless its path is absolute. */
static const char *resolve(config *state, const char *name)
{
    const char *slash = strrchr(state->path, '/');
    const int folder = slash && *name && *name != '/' ? (int)(slash - state->path) + 1 : 0;
    snprintf(state->open.file, sizeof state->open.file, "%.*s%s", folder, state->path, name);
    return state->open.file;
}

static exit_code set_key(config *state, const ini_entry *entry)
{
    section *open = &state->open;
    if (!open->kind)
        return FAIL(FAILED, "the key '%s' needs a stage above it, such as [voxel]", entry->key);
    const member *described;
    TRY(find_key(open->kind, entry->key, &described));
    int *line = &open->key_lines[described - open->kind->members];
    if (*line)
        return FAIL(FAILED, "%s was already given on line %d; for a second stage, repeat [%s]",
                    described->name, *line, open->kind->name);
    *line = entry->line;

    char word[WORD_BYTES];
    const char *text = entry->value;
    if (described->kind == KIND_TEXT) {
        text = resolve(state, text);
    } else if (described->choices) {
        respell(text, '-', word);
        text = word;
    }
    return value_parse(described, described->name, text, (char *)&open->values + described->offset);
}

/* The line of the key that the latest failure starts with, or else of the heading. */
static int line_at_fault(const section *open)
{
    const char *message = failure_message();
    const size_t length = strcspn(message, " [");
    for (size_t i = 0; open->kind->members[i].name; i++) {
        const char *name = open->kind->members[i].name;
        if (open->key_lines[i] && strlen(name) == length && strncmp(name, message, length) == 0)
            return open->key_lines[i];
    }
    return open->line;
}

static exit_code close_section(config *state)
{
    const section *open = &state->open;
    if (open->kind && open->kind->add(state->pipeline, &open->values) != DONE)
        return ini_failure_at(state->path, line_at_fault(open));
    return DONE;
}

static exit_code open_section(section *open, const ini_entry *entry)
{
    *open = (section){.line = entry->line};
    TRY(find_kind(entry->section, &open->kind));
    return stage_defaults(open->kind, &open->values);
}

static exit_code take_entry(void *context, const ini_entry *entry)
{
    config *state = context;
    if (!entry->key)
        TRY(close_section(state));
    const exit_code ending = entry->key ? set_key(state, entry) : open_section(&state->open, entry);
    return ending == DONE ? DONE : ini_failure_at(state->path, entry->line);
}

exit_code config_add_stages(const char *path, lr_pipeline *pipeline)
{
    config state = {.path = path, .pipeline = pipeline};
    TRY(ini_file_read(path, take_entry, &state));
    if (!state.open.kind)
        return FAIL(FAILED, "%s names no stage: each is a section, such as [voxel]", path);
    return close_section(&state);
}
