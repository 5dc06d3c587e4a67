#include "cli/options.h"

#include "cli/suggest.h"
#include "cli/text.h"
#include "cli/value.h"

#include <string.h>

static const flag_override ALIASES[] = {{"output", "-o"}, {"voxel_size", "--voxel"}, {0}};

static const flag_override *find_override(const flag_override *overrides, const char *name)
{
    for (; overrides && overrides->name; overrides++)
        if (strcmp(overrides->name, name) == 0)
            return overrides;
    return NULL;
}

static void spell_flag(const char *prefix, const char *name, char flag[FLAG_BYTES])
{
    snprintf(flag, FLAG_BYTES, "%s%s", prefix, name);
    for (char *underscore = strchr(flag, '_'); underscore; underscore = strchr(underscore, '_'))
        *underscore = '-';
}

static exit_code add_option(option_list *options, const option_group *group,
                            const member *described, void *settings)
{
    void *value = (char *)settings + group->offset + described->offset;
    if (strcmp(described->name, "threads") == 0)
        *(int32_t *)value = 0; /* unlike a library, a command has the machine to itself */

    const flag_override *renamed = find_override(group->overrides, described->name);
    const flag_override *alias = find_override(ALIASES, described->name);
    const char *name = renamed ? renamed->flag : described->name;
    if (!name)
        return DONE;
    if (options->count == MAX_OPTIONS)
        return FAIL(FAILED, "a command can have at most %d options", MAX_OPTIONS);
    option *added = &options->at[options->count++];
    *added = (option){.group = group, .described = described, .value = value};
    added->alias = alias && !renamed ? alias->flag : NULL;
    spell_flag("--", name, added->flag);
    if (described->kind == KIND_BOOL)
        spell_flag("--no-", name, added->negated);
    return DONE;
}

exit_code options_prepare(const command *chosen, void *settings, option_list *options)
{
    TRY(chosen->set_defaults(settings));
    options->count = 0;
    for (const option_group *group = chosen->groups; group->members; group++)
        for (const member *described = group->members; described->name; described++)
            TRY(add_option(options, group, described, settings));
    return DONE;
}

static exit_code find_option(option_list *options, const char *flag, option **found)
{
    suggestion nearest = {.typed = flag};
    suggestion_consider(&nearest, "--help");
    suggestion_consider(&nearest, "--json");
    for (size_t i = 0; i < options->count; i++) {
        option *each = &options->at[i];
        const char *spellings[] = {each->flag, each->negated, each->alias};
        for (size_t j = 0; j < COUNT_OF(spellings); j++) {
            if (!spellings[j] || !*spellings[j])
                continue;
            if (strcmp(spellings[j], flag) == 0) {
                *found = each;
                return DONE;
            }
            suggestion_consider(&nearest, spellings[j]);
        }
    }
    return FAIL(USAGE_ERROR, "unknown option '%s'%s", flag, nearest.text);
}

/* Reads "--flag", "--flag=value" or "--flag value", and leaves `*cursor` at the last word used. */
static exit_code parse_option(const command *chosen, void *settings, option_list *options,
                              char ***cursor)
{
    const char *argument = **cursor, *equals = strchr(argument, '=');
    char flag[2 * FLAG_BYTES];
    snprintf(flag, sizeof flag, "%.*s", (int)strcspn(argument, "="), argument);
    option *found;
    TRY(find_option(options, flag, &found));
    option given = *found;
    found->given = true;
    if (chosen->on_flag)
        TRY(chosen->on_flag(settings, &given));

    if (given.described->kind == KIND_ACTION)
        return equals ? FAIL(USAGE_ERROR, "%s takes no value", flag) : DONE;
    if (given.described->kind == KIND_BOOL) {
        if (equals)
            return FAIL(USAGE_ERROR, "%s takes no value: give %s or %s", flag, given.flag,
                        given.negated);
        *(lr_bool *)given.value = strcmp(flag, given.negated) != 0;
        return DONE;
    }
    const char *text = equals ? equals + 1 : *++*cursor;
    if (!text || (!equals && strncmp(text, "--", 2) == 0))
        return FAIL(USAGE_ERROR, "%s needs a value: %s %s", flag, flag,
                    given.described->placeholder);
    if (given.described->kind == KIND_SET && !given.given)
        *(uint32_t *)given.value = 0;
    return value_parse(given.described, flag, text, given.value);
}

static exit_code append_operand(const member *operand, const char *argument, operand_list *list)
{
    if (list->count == COUNT_OF(list->at))
        return FAIL(USAGE_ERROR, "%s takes at most %zu arguments", operand->name,
                    COUNT_OF(list->at));
    return value_parse(operand, operand->name, argument, &list->at[list->count++]);
}

static exit_code load_files(const option_list *options)
{
    for (const option *each = options->at; each < options->at + options->count; each++)
        if (each->given && each->described->load)
            TRY(each->described->load((char *)each->value - each->described->offset));
    return DONE;
}

exit_code options_parse(const command *chosen, void *settings, option_list *options,
                        char **arguments)
{
    const member *operand = chosen->operands;
    operand_list *list = NULL;
    bool only_operands = false;
    for (; *arguments; arguments++) {
        const char *argument = *arguments;
        if (!only_operands && strcmp(argument, "--") == 0) {
            only_operands = true;
        } else if (!only_operands && argument[0] == '-' && argument[1]) {
            TRY(parse_option(chosen, settings, options, &arguments));
        } else if (operand->name && text_ends_with(operand->name, "...")) {
            list = (operand_list *)((char *)settings + operand->offset);
            TRY(append_operand(operand, argument, list));
        } else if (operand->name) {
            TRY(value_parse(operand, operand->name, argument, (char *)settings + operand->offset));
            operand++;
        } else {
            return FAIL(USAGE_ERROR, "one argument too many: '%s'", argument);
        }
    }
    return operand->name && !list ? FAIL(USAGE_ERROR, "%s is missing", operand->name)
                                  : load_files(options);
}

/* Inside a sentence, a name such as `format` may be plain English; `max_rounding` is not. */
static const char *find_mention(const char *message, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = strstr(message, name); at; at = strstr(at + 1, name))
        if (strchr(" ,", at[length]) && (at == message || (at[-1] == ' ' && strchr(name, '_'))))
            return at;
    return NULL;
}

exit_code options_name_flags(const member *members)
{
    for (; members->name; members++) {
        const char *message = failure_message(), *mention = find_mention(message, members->name);
        if (!mention)
            continue;
        char flag[FLAG_BYTES];
        spell_flag("--", members->name, flag);
        failure_set("%.*s%s%s", (int)(mention - message), message, flag,
                    mention + strlen(members->name));
    }
    return USAGE_ERROR;
}

exit_code options_checked(const member *members, lr_status status)
{
    const exit_code ending = library(status);
    return status == LR_ERROR_ARGUMENT ? options_name_flags(members) : ending;
}
