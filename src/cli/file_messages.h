/* The library's errors and warnings about a file, with its settings called by their flags. */
#ifndef CLI_FILE_MESSAGES_H
#define CLI_FILE_MESSAGES_H

#include "cli/exit_code.h"

/* Reports lr_last_warnings(), which are about `path`. */
void file_report_warnings(const char *path);

/* Rewords the latest failure. */
void file_name_flags(void);

/* The exit code of a call that read `path`, with both of these done. */
exit_code file_was_read(const char *path, lr_status status);

#endif
