/* What the name of a file in a folder of scans tells. */
#ifndef IO_RECORDING_FILE_NAMES_H
#define IO_RECORDING_FILE_NAMES_H

#include "io/text.h"

/* As strcmp, but numbers count by their value: 2.pcd before 10.pcd. */
int name_compare(const char *a, const char *b);

/* What the names in one folder show of the digits after their seconds. Zeroed, it has seen none. */
typedef struct name_style {
    size_t min_digits, max_digits;
    bool has_leading_zero, has_trailing_zero;
} name_style;

/* False unless the name may hold a timestamp. */
bool name_style_note(name_style *style, const char *name);

/* False unless the name holds a timestamp, among names of that style. */
bool name_time(const char *name, const name_style *style, int64_t *nanoseconds);

/* Whether its timestamp cannot be two counters, as 1.12 can. */
bool name_is_surely_a_time(const char *name);

/* Whether `b` follows `a` in natural order, but would precede it if the digits after a point were a
 * fraction, as scan_9.55 and scan_9.9. A fraction does not end in 0, as scan_9.10 does. */
bool names_may_be_swapped_fractions(const char *a, const char *b);

/* Whether it is named like what lies beside scans: poses, labels, a calibration. */
bool name_is_side_file(const char *name);

#endif
