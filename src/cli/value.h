/* A member's value as it is typed on the command line. */
#ifndef CLI_VALUE_H
#define CLI_VALUE_H

#include "cli/exit_code.h"
#include "cli/schema.h"

/* Stores `text` in the member that `at` points to. A set gains the named bits, unless the text is
 * "none". `label` names the argument in errors. */
exit_code value_parse(const member *described, const char *label, const char *text, void *at);

/* Writes what value_parse() would read as the member's value; nothing for a text that is unset. */
void value_format(const member *described, const void *at, char *text, size_t size);

#endif
