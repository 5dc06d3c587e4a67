/* Voxel downsampling of a scan, with a time for each centroid. It comes before deskewing, which
 * then has a tenth of the points to move. */
#ifndef ODOMETRY_VOXELIZE_H
#define ODOMETRY_VOXELIZE_H

#include "odometry/imu/sweep_warp.h"
#include "odometry/voxel_times.h"
#include "register/engine.h"

/* A zeroed struct is ready for use. */
typedef struct voxelize_work {
    voxel_grid grid;
    voxel_times times;
} voxelize_work;

typedef struct voxelize_options {
    const lr_odometry_params *settings;
    double voxel_size;      /* that of the scan before, or 0 */
    bool partial;           /* the scan does not show the scene's size */
    const sweep_warp *warp; /* or NULL */
} voxelize_options;

/* Fills what the engine needs to prepare `out`, but its sweep twist. A scan with too few points to
 * be of use gets none. */
lr_status voxelize_scan(voxelize_work *work, const point_times *times, const voxelize_options *how,
                        pool *workers, timed_scan *out);

void voxelize_release(voxelize_work *work);

/* The rotation by `elevation_offset_deg`, as a cosine and a sine. */
typedef struct elevation_offset {
    double cosine, sine;
} elevation_offset;

static inline elevation_offset elevation_offset_of(const lr_odometry_params *settings)
{
    const double angle = settings->elevation_offset_deg * DEGREE;
    return (elevation_offset){cos(angle), sin(angle)};
}

/* Turns a point about the viewpoint, towards the sensor's z axis. */
static inline vec3 raise_elevation(elevation_offset offset, const lr_cloud *cloud, vec3 point)
{
    if (offset.sine == 0)
        return point;
    const mat3 *axes = &cloud->viewpoint.rotation;
    const vec3 up = vec3_of(axes->at[0][2], axes->at[1][2], axes->at[2][2]);
    const vec3 ray = vec3_sub(point, cloud->viewpoint.translation);
    const double height = vec3_dot(ray, up);
    const vec3 level = vec3_sub(ray, vec3_scale(up, height));
    const double reach = vec3_norm(level);
    if (reach == 0)
        return point;
    const vec3 raised = vec3_add(vec3_scale(level, offset.cosine - offset.sine * height / reach),
                                 vec3_scale(up, offset.cosine * height + offset.sine * reach));
    return vec3_add(cloud->viewpoint.translation, raised);
}

/* Whether a point is within the settings' ranges. */
static inline bool within_ranges(const lr_odometry_params *settings, const lr_cloud *cloud,
                                 vec3 point)
{
    const vec3 ray = vec3_sub(point, cloud->viewpoint.translation);
    return vec3_dot(ray, ray) >= settings->min_range * settings->min_range &&
           vec3_dot(ray, ray) <= settings->max_range * settings->max_range;
}

#endif
