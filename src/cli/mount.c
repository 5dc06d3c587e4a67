#include "cli/mount.h"

#include "cli/pose_file.h"

#include <string.h>

static exit_code load(void *settings)
{
    mount *mounted = settings;
    if (!mounted->is_loaded) /* standard input can be read only once */
        TRY(pose_file_read(mounted->path, "T_vehicle_sensor", &mounted->T_vehicle_sensor));
    mounted->is_loaded = true;
    return DONE;
}

const member MOUNT_OPTION[] = {{"mount", KIND_TEXT, offsetof(mount, path), "POSE",
                                .help = "Move each scan into the vehicle's frame first, by this "
                                        "T_vehicle_sensor, such as `calibrate` finds. " POSE_FORMS,
                                .load = load},
                               {0}};

exit_code mount_apply(const mount *mounted, lr_cloud *cloud, lr_scan_info *info)
{
    if (!mounted || !mounted->is_loaded)
        return DONE;
    if (info && info->has_odometry) {
        const pose T_sensor_odometry = pose_between(info->T_odometry_sensor, IDENTITY_POSE.at);
        const pose T_sensor_vehicle = pose_between(mounted->T_vehicle_sensor.at, IDENTITY_POSE.at);
        const pose T_odometry_vehicle = pose_between(T_sensor_odometry.at, T_sensor_vehicle.at);
        memcpy(info->T_odometry_sensor, T_odometry_vehicle.at, sizeof T_odometry_vehicle.at);
    }
    return library(lr_cloud_transform(cloud, mounted->T_vehicle_sensor.at, cloud));
}
