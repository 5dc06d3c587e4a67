/* LiDAR-inertial fusion. The filter follows every fit, but the IMU aids the tracker only once it
 * has agreed with the scans for a while, and only while it does. Until then, the poses are exactly
 * those of the LiDAR alone.
 *
 *     no mount --hand-eye--> on probation --agrees--> admitted --contradicts--> on probation
 */
#ifndef ODOMETRY_IMU_FUSION_H
#define ODOMETRY_IMU_FUSION_H

#include "odometry/frame_joiner.h"
#include "odometry/imu/filter.h"
#include "odometry/imu/hand_eye.h"
#include "odometry/imu/map_tilt.h"
#include "odometry/imu/sweep_warp.h"
#include "odometry/tracker.h"

/* A zeroed struct has no IMU. */
typedef struct imu_fusion {
    imu_readings readings;
    bool has_given_mount;
    rigid given_mount;
    hand_eye turns;
    lr_imu_doubt_flags hand_eye_doubts;

    bool running;           /* the filter has been started */
    inertial_filter filter; /* at the latest fit */
    double probation;       /* the scans that must still agree with it */
    bool contradicted;      /* and has not been admitted since */
    double mean_surprise;
    double blind_deviation; /* metres, built up along a degenerate direction */
    double scene_size;      /* the latest fit's characteristic length; 0 before the first */
    vec3 pending_tilt;      /* of the map, found on probation */
    map_tilt tilt;
} imu_fusion;

/* The IMU's part in one scan. */
typedef struct imu_step {
    double time; /* of the middle of the sweep */
    lr_imu_doubt_flags doubts;
    bool predicts; /* the rest is filled */
    bool admitted; /* its prediction is believed */
    bool aids;     /* the scan is being deskewed and fitted with it */
    bool has_gap;  /* the readings miss some of the sweep */
    bool used_wheels;
    inertial_filter filter;
    prediction predicted;
    sweep_warp warp;
    double blind_variance; /* what this step adds along a degenerate direction */
} imu_step;

/* The warp of a scan that the IMU aids, or NULL. */
static inline const sweep_warp *imu_step_warp(const imu_step *step)
{
    return step->aids ? &step->warp : NULL;
}

/* Before a scan's fit. `by_wheels` may be NULL. */
void imu_fusion_predict(imu_fusion *fusion, const joined_sweep *sweep, const tracker *tracked,
                        const prediction *by_wheels, imu_step *step);

/* Takes the step's filter on to the sweep, against the map of `tracked`. */
void imu_step_propagate(imu_step *step, const imu_fusion *fusion, const tracker *tracked);

/* After that, fills the step's prediction and warp. */
void imu_step_predict(imu_step *step, const imu_readings *readings, const joined_sweep *sweep);

/* Whether a fit is too far from the IMU's prediction to stand. Only a good fit by the LiDAR alone,
 * to a map that is not `tentative`, can stand against it. */
bool imu_step_overrules(const imu_step *step, const pose_estimate *estimate, bool tentative);

/* After the fit of a complete sweep. */
void imu_fusion_update(imu_fusion *fusion, const joined_sweep *sweep, const tracker *tracked,
                       const pose_estimate *estimate, bool restarted, imu_step *step);

/* Forgets all but the buffers and the given mount. */
void imu_fusion_reset(imu_fusion *fusion);

/* ---- seeding.c ---- */

/* Starts the filter at a pose, if the mount is given or has been found. */
void imu_fusion_start(imu_fusion *fusion, double time, const rigid *pose, twist velocity,
                      double speed_deviation);

/* Takes the pose and the velocity from the tracker, and keeps the rest. */
void imu_filter_resume(inertial_filter *filter, double time, const rigid *pose, twist velocity,
                       double speed_deviation);

#endif
