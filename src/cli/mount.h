/* --mount: scans are moved into the vehicle's frame as they are read. A run has one mount. */
#ifndef CLI_MOUNT_H
#define CLI_MOUNT_H

#include "cli/outcome.h"
#include "cli/pose.h"
#include "cli/schema.h"

/* A command that lists this group gets the flag. Its value is kept here, not in the settings. */
extern const member MOUNT_OPTION[];
const char **mount_path(void);

/* Reads the file, if one was named and has not been read. */
outcome mount_load(void);

/* Moves a scan with its viewpoint, which then says where the sensor is. The odometry in `info`,
 * which may be NULL, becomes the vehicle's. Without the flag it does nothing. */
outcome mount_apply(lr_cloud *cloud, lr_scan_info *info);

#endif
