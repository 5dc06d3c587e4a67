/* Files that people hold instead of a cloud that we read, each refused with its remedy. */
#ifndef IO_FOREIGN_H
#define IO_FOREIGN_H

#include "io/text.h"

lr_status foreign_refuse_input(span head, const char *path);
lr_status foreign_refuse_output(const char *path);

#endif
