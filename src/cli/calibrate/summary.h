/* A calibration in words and as JSON, with the lines to paste into a robot's description. */
#ifndef CLI_CALIBRATE_SUMMARY_H
#define CLI_CALIBRATE_SUMMARY_H

#include "cli/command.h"

typedef struct frame_names {
    const char *vehicle, *sensor;
} frame_names;

/* A usage error unless the names can stand in a shell command as they are. */
exit_code frame_names_check(const frame_names *frames);

void summary_report(const lr_calibration_result *result, const frame_names *frames, json_t *report);

#endif
