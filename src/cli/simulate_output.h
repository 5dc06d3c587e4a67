/* A simulated drive on disk: a folder of PCD files or an MCAP, and the files with its truth. */
#ifndef CLI_SIMULATE_OUTPUT_H
#define CLI_SIMULATE_OUTPUT_H

#include "cli/exit_code.h"
#include "cli/pose.h"

#include <jansson.h>

typedef struct drive_destination {
    const char *path;
    lr_bool numbered, imu, cars;
    lr_write_params write;
} drive_destination;

/* The caller fills in all but the count of readings and the recorder. */
typedef struct drive_output {
    const drive_destination *to;
    int32_t scans;
    double scan_period, imu_time_offset;
    const pose *poses;
    const pose *odometry; /* or NULL */
    pose mount, imu_mount;
    lr_simulator *simulator;
    int64_t imu_readings;  /* recorded so far */
    lr_recorder *recorder; /* NULL for a folder */
} drive_output;

exit_code drive_output_open(drive_output *out);
exit_code drive_output_add(drive_output *out, int32_t scan, const lr_cloud *cloud);

/* Writes the truth, and reports each file. */
exit_code drive_output_finish(drive_output *out, json_t *report);

void drive_output_release(drive_output *out);

#endif
