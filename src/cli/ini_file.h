/* Reads an INI file that a person may have saved, with line numbers for the errors. */
#ifndef CLI_INI_FILE_H
#define CLI_INI_FILE_H

#include "cli/exit_code.h"

/* A section's heading, or one of its keys. The texts last only for the call. */
typedef struct ini_entry {
    int line;
    const char *section;     /* empty before the first heading */
    const char *key, *value; /* NULL for a heading */
} ini_entry;

typedef exit_code ini_visitor(void *context, const ini_entry *entry);

/* Visits the entries in their order, up to the first failure. Sections may repeat, and be empty. */
exit_code ini_file_read(const char *path, ini_visitor *visit, void *context);

/* Puts the file and the line before the latest failure's message. */
exit_code ini_failure_at(const char *path, int line);

#endif
