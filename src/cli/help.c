#include "cli/help.h"

#include "cli/text.h"
#include "cli/value.h"

#include <string.h>
#include <sys/param.h>

enum { INDENT = 26, LABEL_BYTES = 4 * FLAG_BYTES };

static void print_entry(const char *name, int indent, const char *text)
{
    char label[LABEL_BYTES + 4];
    snprintf(label, sizeof label, "  %s", name);
    print_wrapped(label, indent, text);
}

static void print_choices(const choice *choices)
{
    int longest = 0;
    for (const choice *each = choices; each && each->name; each++)
        longest = MAX(longest, (int)strlen(each->name));
    for (const choice *each = choices; each && each->name; each++) {
        char label[LABEL_BYTES];
        snprintf(label, sizeof label, "%*s%s", INDENT + 2, "", each->name);
        print_wrapped(label, INDENT + longest + 4, each->help);
    }
}

static void print_option(const option *shown)
{
    const member *described = shown->described;
    char label[LABEL_BYTES] = "", text[2048] = "", value[256];
    if (shown->alias)
        text_append(label, sizeof label, "", "%s", shown->alias);
    text_append(label, sizeof label, ", ", "%s", shown->flag);
    if (described->kind == KIND_BOOL)
        text_append(label, sizeof label, ", ", "%s", shown->negated);
    else if (described->kind != KIND_ACTION)
        text_append(label, sizeof label, " ", "%s", described->placeholder);

    text_append(text, sizeof text, "", "%s", described->help);
    value_format(described, shown->value, value, sizeof value);
    if (*value)
        text_append(text, sizeof text, " ", "Default %s.", value);
    print_entry(label, INDENT, text);
    print_choices(described->choices);
}

static void print_ending(const char *example)
{
    printf("\nExample:\n  %s\n\nExit codes: 0 done, 1 error, 2 usage, 3 ran but not trusted.\n",
           example);
}

void help_print_overview(const command *const *commands, size_t count)
{
    puts("Usage: lidarreg COMMAND [ARGUMENTS] [OPTIONS]\n\nCommands:");
    for (size_t i = 0; i < count; i++)
        print_entry(commands[i]->name, 14, commands[i]->summary);
    puts("\nOptions:");
    print_entry("--json", 14, "Print one JSON object instead of the summary.");
    print_entry("-h, --help", 14, "Show this help, or after a command, its own.");
    print_entry("--version", 14, "Show the version and the SIMD kernels in use.");
    print_ending("lidarreg simulate street -o demo --numbered\n"
                 "  lidarreg register demo/000001.pcd demo/000000.pcd --plot demo/result.png");
}

void help_print_command(const command *chosen, const option_list *options)
{
    printf("Usage: lidarreg %s %s [OPTIONS]\n\n", chosen->name, chosen->usage);
    print_wrapped("", 0, chosen->description);
    puts("\nArguments:");
    for (const member *operand = chosen->operands; operand->name; operand++) {
        print_entry(operand->name, INDENT, operand->help);
        print_choices(operand->choices);
    }
    for (size_t i = 0; i < options->count; i++) {
        const option_group *group = options->at[i].group;
        if (group->title && (i == 0 || group != options->at[i - 1].group))
            printf("\n%s:\n", group->title);
        print_option(&options->at[i]);
    }
    puts("\nFor every command:");
    print_entry("--json", INDENT, "Print one JSON object instead of the summary.");
    print_entry("-h, --help", INDENT, "Show this help.");
    print_ending(chosen->example);
}
