/* What the name of a file in a folder of scans tells. */
#ifndef IO_RECORDING_FILE_NAMES_H
#define IO_RECORDING_FILE_NAMES_H

#include "io/text.h"

/* As strcmp, but numbers count by their value: 2.pcd before 10.pcd. */
int name_compare(const char *a, const char *b);

/* False unless the name holds a timestamp. */
bool name_time(const char *name, int64_t *nanoseconds);

/* Whether it is named like what lies beside scans: poses, labels, a calibration. */
bool name_is_side_file(const char *name);

#endif
