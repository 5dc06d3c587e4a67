/* Reads a small text file that a person may have saved. */
#ifndef CLI_TEXT_FILE_H
#define CLI_TEXT_FILE_H

#include "cli/exit_code.h"

/* Gives the file as UTF-8 with LF line ends and no byte-order mark. It
 * may be UTF-16 or UTF-32, and "-" is standard input. Typeset blanks and minus signs become plain
 * ones. `*text` is to be freed also after a failure. */
exit_code text_file_read(const char *path, char **text);

/* The same for a table of up to so many MiB. */
exit_code large_text_file_read(const char *path, size_t max_mib, char **text);

/* The same file's bytes as they are. `*bytes` is to be freed also after a failure. */
exit_code small_file_read(const char *path, char **bytes, size_t *size);

#endif
