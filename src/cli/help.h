/* The text of --help. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/options.h"

void help_print_overview(const command *const *commands, size_t count);

/* The options' current values are shown as their defaults. */
void help_print_command(const command *chosen, const option_list *options);

#endif
