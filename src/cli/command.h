/* What a command declares. main.c parses its arguments, prints its help and ends its report. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/exit_code.h"
#include "cli/schema.h"

#include <jansson.h>

/* Gives a member another flag than its name, or none if `flag` is NULL. A list of these ends with a
 * NULL name. */
typedef struct flag_override {
    const char *name;
    const char *flag;
} flag_override;

/* The flags for one struct inside a command's settings. A list of these ends with NULL members. */
typedef struct option_group {
    const char *title; /* NULL continues the group before */
    const member *members;
    size_t offset;
    const flag_override *overrides;
} option_group;

/* The value of a last operand whose name ends in "...". */
typedef struct operand_list {
    const char *at[4096];
    size_t count;
} operand_list;

struct option;

typedef struct command {
    const char *name;
    const char *summary;
    const char *usage;
    const char *description;
    const char *example;
    const member *operands;
    const option_group *groups;
    size_t settings_size;
    exit_code (*set_defaults)(void *settings);
    /* For flags whose order matters, else NULL. It is told each flag before its value is read, and
     * may change the flag's member and where that value goes. */
    exit_code (*on_flag)(void *settings, struct option *given);
    /* For a flag that changes the defaults of others, else NULL. The arguments are read again
     * after it, so that they prevail. */
    exit_code (*apply_preset)(void *settings);
    /* Adds the JSON keys to `report`, and writes the readable summary with say(). */
    exit_code (*run)(const void *settings, json_t *report);
} command;

extern const command calibrate_command, convert_command, info_command, localize_command,
    map_command, map2d_command, merge_command, odometry_command, preprocess_command,
    register_command, score_command, simulate_command, view_command;

#endif
