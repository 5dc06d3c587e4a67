/* A whole text file in memory, as UTF-8 with plain line ends, blanks and minus signs. */
#ifndef IO_PLAIN_TEXT_H
#define IO_PLAIN_TEXT_H

#include "io/input.h"

/* `kind` names the format in messages. Call input_close even on failure. */
lr_status plain_text_load(input *file, const char *path, const char *kind);

#endif
