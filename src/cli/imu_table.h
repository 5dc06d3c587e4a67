/* A CSV of IMU readings. Its headings name the columns, as our simulator, EuRoC, `rostopic echo -p`
 * and most loggers do. Without headings they are the time, the acceleration and the rate. */
#ifndef CLI_IMU_TABLE_H
#define CLI_IMU_TABLE_H

#include "cli/exit_code.h"

/* In seconds, the file's unit of acceleration, and radians a second. A missing value is NaN. */
typedef struct imu_row {
    double time, acceleration[3], angular_velocity[3];
} imu_row;

/* `*rows` is to be freed also after a failure. */
exit_code imu_table_read(const char *path, imu_row **rows, size_t *count);

#endif
