/* The IMU of the commands that follow a sensor: a topic of the recording or a CSV, and its mount.
 */
#ifndef CLI_DRIVE_IMU_H
#define CLI_DRIVE_IMU_H

#include "cli/imu_table.h"
#include "cli/mount.h"

#include <jansson.h>
#include <limits.h>

typedef struct imu_options {
    lr_bool imu; /* set it to true at first */
    const char *source, *mount_path;
    bool has_mount;
    pose T_sensor_imu;
} imu_options;

extern const member IMU_OPTIONS[];

enum { IMU_DOUBT_KINDS = 8 };

/* Zeroed, it has no readings. */
typedef struct drive_imu {
    const imu_options *options;
    const mount *vehicle;
    lr_reader *reader;
    char source[PATH_MAX]; /* empty if there is none */
    imu_row *rows;         /* of a CSV; NULL for a topic */
    size_t row_count, next_row;
    imu_row ahead[2];
    int waiting; /* in `ahead` */
    char frame[256];
    bool mount_is_settled;
    const char *mount_origin; /* NULL if it is left to be estimated */
    pose T_sensor_imu;
    int64_t readings, scans, used, doubts[IMU_DOUBT_KINDS];
    lr_imu_calibration calibration; /* the caller may fill it before the report */
} drive_imu;

/* Chooses the source for the input at `path`. Close it also after a failure. */
exit_code drive_imu_open(drive_imu *imu, const imu_options *options, const char *path,
                         lr_reader *reader, const mount *vehicle);

/* Before each scan, gives the readings that it needs, one at a time. */
bool drive_imu_next(drive_imu *imu, double scan_time, imu_row *reading);

/* After those: the mount, for the one scan at which it becomes known, and else NULL. */
const double *drive_imu_take_mount(drive_imu *imu);

/* Counts what the tracker made of the IMU at a scan. */
void drive_imu_count(drive_imu *imu, bool used, lr_imu_doubt_flags doubts);

/* Adds the key `imu`, and says it. It does nothing unless it was opened. */
void drive_imu_report(const drive_imu *imu, json_t *report);

void drive_imu_close(drive_imu *imu);

#endif
