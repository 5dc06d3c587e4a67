/* How many float32 values make a point, in a file that does not say. */
#ifndef IO_RECORD_WIDTH_H
#define IO_RECORD_WIDTH_H

#include "io/text.h"

/* From 3 up, or 0 if the values do not show it. It need not divide their number. */
size_t record_width_estimate(span bytes);

#endif
