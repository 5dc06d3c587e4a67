/* The input of the commands that follow a sensor: its scans in one frame, with wheel odometry. */
#ifndef CLI_DRIVE_INPUT_H
#define CLI_DRIVE_INPUT_H

#include "cli/drive_imu.h"
#include "cli/ground_truth.h"
#include "cli/scans.h"

typedef struct drive_options {
    scan_options scans;
    lr_read_params read;
    mount mount;
    imu_options imu; /* for the commands that have IMU_OPTIONS */
    const char *frame, *odometry_source, *truth;
    lr_bool odometry;
} drive_options;

/* The flags for a drive_options' own members. */
extern const member DRIVE_OPTIONS[];

exit_code drive_options_init(drive_options *options);

/* Empty when zeroed. */
typedef struct drive_input {
    const drive_options *options;
    lr_reader *reader;
    ground_truth truth; /* empty without --truth */
    drive_imu imu;      /* a command that takes an IMU opens it */
    bool uses_odometry;
    int64_t scans, with_odometry, priors_used, priors_rejected;
} drive_input;

/* With `upright`, a scanner that is upside down is turned over, unless the options choose a frame.
 * Close the input also after a failure. */
exit_code drive_input_open(drive_input *input, const char *path, const drive_options *options,
                           bool upright);

/* As scans_next(). `info` has odometry only if that is to be used. */
exit_code drive_input_next(drive_input *input, lr_cloud *cloud, lr_scan_info *info, bool *found);

/* Counts what the tracker made of a scan's odometry. */
void drive_input_count_prior(drive_input *input, bool used, bool rejected);

/* Adds the keys `frame`, `with_odometry` and `odometry`, and that of an open IMU, and says them. */
void drive_input_report(const drive_input *input, json_t *report);

void drive_input_close(drive_input *input);

#endif
