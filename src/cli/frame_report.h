/* A recording's tree of frames, as `info` shows it. */
#ifndef CLI_FRAME_REPORT_H
#define CLI_FRAME_REPORT_H

#include "cli/exit_code.h"

#include <jansson.h>

/* Adds the key `frames`, and says the tree. `start` is the first scan's time, or NaN. */
exit_code frame_report(lr_reader *reader, double start, json_t *report);

#endif
