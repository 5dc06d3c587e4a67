/* Turns arguments into a command's settings. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/command.h"

#include <stdbool.h>

enum { MAX_OPTIONS = 256, FLAG_BYTES = 64 };

typedef struct option {
    char flag[FLAG_BYTES];    /* "--voxel-size" */
    char negated[FLAG_BYTES]; /* "--no-warm-up" for a boolean; else empty */
    const char *alias;        /* or NULL */
    const option_group *group;
    const member *described;
    void *value;
    bool given;
} option;

typedef struct option_list {
    option at[MAX_OPTIONS];
    size_t count;
} option_list;

/* Fills `settings` with the command's defaults, and lists the flags that change them. */
exit_code options_prepare(const command *chosen, void *settings, option_list *options);

/* `arguments` follow the command's name and end with NULL. */
exit_code options_parse(const command *chosen, void *settings, option_list *options,
                        char **arguments);

/* Makes the latest failure a usage error, which calls `members` by their flags. */
exit_code options_name_flags(const member *members);

/* The exit_code of a library call that checks `members`. A value that it rejects is a usage error,
 * and is named by its flag. */
exit_code options_checked(const member *members, lr_status status);

#endif
