/* lr_odometry from the inside. */
#ifndef ODOMETRY_ODOMETRY_H
#define ODOMETRY_ODOMETRY_H

#include "odometry/frame_joiner.h"
#include "odometry/global_map.h"
#include "odometry/imu/fusion.h"
#include "odometry/tracker.h"
#include "odometry/wheel_prior.h"

/* The motion in the middle of the latest sweep. Unless it is `by_imu`, the state has only its time
 * and its pose. */
typedef struct latest_motion {
    bool by_imu;
    inertial_state state;
    twist velocity;
} latest_motion;

struct lr_odometry {
    lr_odometry_params settings;
    timing_rule timing_rule;
    pool workers;

    int64_t scans;
    frame_joiner joiner;
    double lead; /* of the latest complete sweep */
    wheel_prior wheels;
    imu_fusion imu;
    latest_motion reported;
    /* Scans that do not fit the active tracker start a tentative one, which takes over if it lasts.
     */
    tracker active, tentative;
    global_map global;
    bool global_is_untilted; /* it is in the local map's frame, which an IMU never turns */

    /* While a localizer sets this, the active tracker fits to it and not to its local map. */
    const prepared_scan *given_map;

    timed_scan latest, first_scan;
    voxelize_work voxelizing;
    engine *registration;
};

/* A scan on its way through the odometry. */
typedef struct scan_context {
    joined_sweep sweep;
    bool has_step; /* from the caller's prior */
    twist step;    /* since the latest complete sweep, by the prior */
    imu_step imu;

    pose_estimate estimate; /* if its grade is FIT_FAILED, with the predicted pose and velocity */
    bool has_usable_step, restarted;
    double time_prepare, time_map;
} scan_context;

/* Fills `current->estimate`. With a complete sweep, it updates the trackers and the maps. */
lr_status odometry_process_scan(lr_odometry *self, scan_context *current);

/* Of a scan that has been processed. */
lr_odometry_result odometry_report(const lr_odometry *self, const scan_context *current);

/* ---- Steps of process_scan.c that initialization.c uses too ---- */

prediction odometry_predict(const lr_odometry *self, const tracker *tracked,
                            const scan_context *current);

/* Voxel centroids, deskewed by `warp`, unless that is NULL, and `sweep_twist`, with their normals.
 */
lr_status odometry_prepare(lr_odometry *self, const point_times *times, bool partial,
                           twist sweep_twist, const sweep_warp *warp, timed_scan *out);

lr_status odometry_add_to_global_map(lr_odometry *self, const point_times *times,
                                     const sweep_warp *warp, const timed_scan *source,
                                     const rigid *pose);

/* The best fit of the latest scan to the tracker's map. */
lr_status odometry_locate(lr_odometry *self, tracker *tracked, scan_context *current,
                          scan_to_map_request *request, hypothesis_choice *choice);

/* ---- initialization.c ---- */

/* Starts the tracker with the latest scan. */
lr_status odometry_start_tracker(lr_odometry *self, tracker *tracked, const scan_context *current,
                                 const prediction *predicted);

/* odometry_locate for a tracker's second scan, where both have point times. */
lr_status odometry_initialize_velocity(lr_odometry *self, tracker *tracked, scan_context *current,
                                       scan_to_map_request *request, hypothesis_choice *choice);

/* ---- imu/ ---- */

/* The same, with the IMU if that fits better. */
lr_status odometry_initialize(lr_odometry *self, tracker *tracked, scan_context *current,
                              scan_to_map_request *request, hypothesis_choice *choice);

/* Levels the world, if that is asked for and gravity is known. The first time, the global map
 * begins anew. */
void odometry_level(lr_odometry *self);

latest_motion odometry_latest_motion(const scan_context *current);

/* Fills the result's fields about the IMU. `pose` is the result's, in the local map. */
void odometry_report_imu(const lr_odometry *self, const scan_context *current, const rigid *pose,
                         lr_odometry_result *result);

#endif
