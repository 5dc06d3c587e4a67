/* Finds the command, runs it, and ends with its exit code. */
#include "cli/help.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/suggest.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const command *const COMMANDS[] = {
    &register_command, &score_command,   &merge_command,   &preprocess_command, &calibrate_command,
    &odometry_command, &map_command,     &map2d_command,   &localize_command,   &info_command,
    &view_command,     &convert_command, &simulate_command};

/* Removes a flag that every command has from the arguments, and says whether it was there. */
static bool take_flag(char **arguments, const char *flag)
{
    bool found = false, only_operands = false;
    char **kept = arguments;
    for (; *arguments; arguments++) {
        only_operands |= strcmp(*arguments, "--") == 0;
        if (!only_operands && strcmp(*arguments, flag) == 0)
            found = true;
        else
            *kept++ = *arguments;
    }
    *kept = NULL;
    return found;
}

static exit_code find_command(const char *name, const command **found)
{
    if (!name)
        return FAIL(USAGE_ERROR, "a command is missing");
    suggestion nearest = {.typed = name};
    suggestion_consider(&nearest, "--help");
    suggestion_consider(&nearest, "--version");
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        if (strcmp(COMMANDS[i]->name, name) == 0) {
            *found = COMMANDS[i];
            return DONE;
        }
        suggestion_consider(&nearest, COMMANDS[i]->name);
    }
    return FAIL(USAGE_ERROR, "unknown command '%s'%s", name, nearest.text);
}

static exit_code report_version(json_t *report, bool as_json)
{
    const char *simd;
    TRY(library(lr_simd_name(&simd)));
    json_object_set_new(report, "version", json_string(lr_version()));
    json_object_set_new(report, "simd", json_string(simd));
    if (!as_json)
        printf("lidarreg %s (%s)\n", lr_version(), simd);
    return DONE;
}

static exit_code parse_and_run(const command *chosen, void *settings, option_list *options,
                               char **arguments, json_t *report)
{
    TRY(options_parse(chosen, settings, options, arguments));
    if (chosen->apply_preset) {
        TRY(chosen->apply_preset(settings));
        TRY(options_parse(chosen, settings, options, arguments));
    }
    return chosen->run(settings, report);
}

static exit_code run_command(const command *chosen, char **arguments, bool wants_help,
                             json_t *report)
{
    static option_list options;
    void *settings = allocate(1, chosen->settings_size);
    exit_code ending = options_prepare(chosen, settings, &options);
    if (ending == DONE && wants_help)
        help_print_command(chosen, &options);
    else if (ending == DONE)
        ending = parse_and_run(chosen, settings, &options, arguments, report);
    free(settings);
    return ending;
}

static void print_usage_hint(const command *chosen)
{
    if (chosen)
        fprintf(stderr, "Usage: lidarreg %s %s [OPTIONS]\nSee 'lidarreg %s --help'.\n",
                chosen->name, chosen->usage, chosen->name);
    else
        fputs("See 'lidarreg --help' for the commands.\n", stderr);
}

int main(int count, char **arguments)
{
    arguments += count > 0;
    const bool as_json = take_flag(arguments, "--json");
    const bool wants_version = take_flag(arguments, "--version");
    bool wants_help = take_flag(arguments, "--help");
    wants_help |= take_flag(arguments, "-h");
    if (*arguments && strcmp(*arguments, "help") == 0) {
        wants_help = true;
        arguments++;
    }

    json_t *report = report_begin(as_json && !wants_help);
    progress_begin();
    const command *chosen = NULL;
    exit_code ending = DONE;
    if (wants_version)
        ending = report_version(report, as_json);
    else if (wants_help && !*arguments)
        help_print_overview(COMMANDS, COUNT_OF(COMMANDS));
    else if ((ending = find_command(*arguments, &chosen)) == DONE)
        ending = run_command(chosen, arguments + 1, wants_help, report);

    const int stop_signal = interruption();
    ending = report_end(report, stop_signal ? FAIL(FAILED, "interrupted") : ending);
    if (ending == USAGE_ERROR)
        print_usage_hint(chosen);
    if (stop_signal)
        raise(stop_signal); /* dying of the signal also stops a shell loop around us */
    return (int)ending;
}
