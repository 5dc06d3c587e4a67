/* What the targets of captures and logs share. */
#ifndef FUZZ_SUPPORT_SENSOR_FILES_H
#define FUZZ_SUPPORT_SENSOR_FILES_H

#include "fuzz/support/fuzz.h"

/* Reads each topic to its end, and checks that it has the scans that were listed. */
void sensor_files_run(const char *bytes, size_t size);

#endif
