/* UTF-16 and UTF-32, as Windows programs save text. */
#ifndef IO_UNICODE_H
#define IO_UNICODE_H

#include "io/input.h"

/* Told from the byte-order mark, or from the zero bytes of two ASCII letters. */
bool unicode_is_wide(span head);

/* Turns the bytes of a wide file into UTF-8. */
lr_status unicode_narrow(input *file);

/* For a whole file that must be text: makes it UTF-8 with LF line ends, and replaces the marks,
 * blanks, quotes and minus signs that editors and typesetting put in. */
lr_status unicode_make_plain(input *file);

#endif
