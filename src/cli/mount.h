/* --mount: scans are moved into the vehicle's frame as they are read. */
#ifndef CLI_MOUNT_H
#define CLI_MOUNT_H

#include "cli/exit_code.h"
#include "cli/pose.h"
#include "cli/schema.h"

#include <stdbool.h>

/* A sensor's extrinsics, as a part of a command's settings. Zeroed, it moves nothing. */
typedef struct mount {
    const char *path;
    bool is_loaded;
    pose T_vehicle_sensor;
} mount;

/* The flag for a mount. Its file is read when the arguments have been parsed. */
extern const member MOUNT_OPTION[];

/* Moves a scan with its viewpoint, which then says where the sensor is. The odometry in `info`
 * becomes the vehicle's. `mounted` and `info` may be NULL. */
exit_code mount_apply(const mount *mounted, lr_cloud *cloud, lr_scan_info *info);

#endif
