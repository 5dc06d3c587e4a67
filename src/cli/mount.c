#include "cli/mount.h"

#include "cli/pose_file.h"

#include <stdbool.h>
#include <string.h>

const member MOUNT_OPTION[] = {
    {"mount", KIND_TEXT, 0, "FILE",
     .help = "Move each scan into the vehicle's frame first, by this T_vehicle_sensor: the file "
             "that `calibrate` writes, or 4x4 or 3x4 numbers."},
    {0}};

static const char *path;
static bool is_loaded;
static pose T_vehicle_sensor;

const char **mount_path(void)
{
    return &path;
}

outcome mount_load(void)
{
    if (path && !is_loaded) {
        TRY(pose_file_read_named(path, "T_vehicle_sensor", &T_vehicle_sensor));
        is_loaded = true;
    }
    return DONE;
}

outcome mount_apply(lr_cloud *cloud, lr_scan_info *info)
{
    if (!is_loaded)
        return DONE;
    if (info && info->has_odometry) {
        const pose T_sensor_odometry = pose_between(info->T_odometry_sensor, IDENTITY_POSE.at);
        const pose T_sensor_vehicle = pose_between(T_vehicle_sensor.at, IDENTITY_POSE.at);
        const pose T_odometry_vehicle = pose_between(T_sensor_odometry.at, T_sensor_vehicle.at);
        memcpy(info->T_odometry_sensor, T_odometry_vehicle.at, sizeof T_odometry_vehicle.at);
    }
    return library(lr_cloud_transform(cloud, T_vehicle_sensor.at, cloud));
}
