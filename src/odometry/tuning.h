/* Tuning values of the odometry. Unless a row names its evidence, it was set by judgement.
 *
 * The brackets say what halving and doubling the value did on short stretches of the campus, the
 * suburb, stairs, a sparse tunnel and short frames. "Harms" is a bad step more, or half as much ATE
 * again on one of them. The campus's stretch is so hard that small changes tip it. "Not reached" is
 * no change at all: such a value serves a case that those stretches lack. */
#ifndef ODOMETRY_TUNING_H
#define ODOMETRY_TUNING_H

#include <stddef.h>

static const struct {
    double voxel_factor, min_voxel_size, max_voxel_share, voxel_hysteresis, spinning_lag;
    size_t lag_samples, min_voxels;

    double min_interval, max_interval, same_clock, max_sweep, cropped_sweep, min_advance,
        partial_sweep;

    double max_frame_interval, max_joined_seconds, min_view_share, waiting_shift_noise,
        waiting_turn_noise;
    size_t min_sweep_points;

    double max_acceleration, max_angular_acceleration, max_turn_rate, jump_slack, turn_slack,
        max_gap, speed_horizon, turn_horizon, velocity_baseline, min_mean_window, max_mean_window,
        max_surplus_way, motion_rate;

    double wheel_shift_noise, wheel_turn_noise, max_wheel_error, wheel_shift_slack;
    int wheel_scans;

    double kept_share, map_patch_scale, keyframe_new_voxels;
    float max_own_normal_variance, young_map_variance;
    size_t map_points, map_scans;
    int max_voxel_hits, map_neighbors, degenerate_keyframe_scans;

    double wide_robust_scale, wide_tolerance, first_robust_scale, first_tolerance,
        last_robust_scale, last_tolerance, good_prediction, history_rate;
    size_t sample_points;
    int max_iterations, max_last_iterations;

    double negligible_skew, acceleration, angular_acceleration, prior_robust_scale,
        max_independent_points, min_noise;
    int max_initialization_rounds;

    double min_tracking_agreement, convincing_agreement, trusted_agreement, doubtful_agreement,
        clear_agreement, fallback_score_ratio, jump_score_ratio, min_young_map_evidence,
        max_doubtful_turn;
    int scans_to_restart;

    double max_shapeless_share, min_inlier_share, near_degenerate_share, erratic_prediction,
        firm_inlier_share, likely_speed_share, likely_speed_change, steady_step;
    int scans_to_confirm, scans_between_releases;

    double pose_covariance_share, velocity_change_rate, velocity_change_share,
        inertial_covariance_share;
} ODOMETRY_TUNING = {
    /* Voxels */
    /* Times a single pair's. [half harms a tunnel, twice harms two sensors] */
    .voxel_factor = 1.5,
    /* Metres. [half harms offices, twice harms a tunnel] */
    .min_voxel_size = 0.2,
    /* Of the radius, for tiny scenes. [half harms offices] */
    .max_voxel_share = 1.0 / 6,
    /* Factor by which the scene's size must change. [half harms a tunnel] */
    .voxel_hysteresis = 1.3,
    /* Of the sweep; a spinning sensor's is a few hundredths. [flat] */
    .spinning_lag = 0.1,
    .lag_samples = 256, /* points */
    .min_voxels = 16,   /* of a usable scan */

    /* Timing, by judgement */
    .min_interval = 1e-4, /* seconds; closer scans were stamped on arrival, in a burst */
    .max_interval = 1e9,  /* seconds */
    .same_clock = 1,      /* seconds between a scan's time and its points' */
    .max_sweep = 2.5,     /* periods; a longer one has times in another unit */
    .cropped_sweep = 1.3, /* period over duration, for a scan cropped to the view ahead */
    .min_advance = 0.75,  /* of the sweep before, for point times to be absolute */
    .partial_sweep = 0.6, /* of the sweep before */

    /* Joining frames */
    /* Seconds; scans at 10 Hz are never joined. [half harms short frames] */
    .max_frame_interval = 0.075,
    .max_joined_seconds = 0.25, /* seconds, in case a sensor falls silent */
    /* Of the points of the sweep before, by their sectors. [twice harms two sensors] */
    .min_view_share = 0.85,
    /* Of a sweep that is not joined. [either harms short frames] */
    .min_sweep_points = 5000,
    /* Metres; the prediction's deviation, for a waiting frame. [twice harms short frames] */
    .waiting_shift_noise = 0.005,
    /* Radians; likewise. [flat] */
    .waiting_turn_noise = 0.003,

    /* Motion model */
    /* m/s^2; more than a car brakes. [flat] */
    .max_acceleration = 15,
    /* rad/s^2. [not reached] */
    .max_angular_acceleration = 30,
    /* rad/s, beyond the prediction. [not reached] */
    .max_turn_rate = 10,
    /* Resolutions; a smaller error may be noise. [flat] */
    .jump_slack = 0.5,
    /* Radians; likewise. [not reached] */
    .turn_slack = 0.1,
    /* Seconds of scans that may be missing unseen. [not reached] */
    .max_gap = 2,
    /* Seconds before an unmeasured speed dies down. [twice harms the campus] */
    .speed_horizon = 1.5,
    /* Seconds; likewise. [twice harms the campus] */
    .turn_horizon = 0.5,
    /* Seconds between poses that show the velocity fully. [flat] */
    .velocity_baseline = 0.04,
    .min_mean_window = 1,    /* seconds, after a change of velocity */
    .max_mean_window = 10,   /* seconds, at a steady one */
    .max_surplus_way = 0.25, /* metres; more than a vehicle or a walker sways */
    /* Weight of the latest scan in what it learns. [half harms the campus] */
    .motion_rate = 0.1,

    /* The caller's odometry, by judgement */
    .wheel_shift_noise = 0.03, /* metres a step, until it is learned */
    .wheel_turn_noise = 0.002, /* radians a step, likewise */
    .wheel_scans = 10,         /* over which it is compared with the fits */
    .max_wheel_error = 0.25,   /* of the way, and of the turn */
    .wheel_shift_slack = 0.15, /* metres on top of that */

    /* Local map */
    .map_points = 100000, /* unless set */
    .map_scans = 4,       /* scans' worth of points, if that is more */
    .kept_share = 0.85,   /* of the most points, after forgetting */
    /* That a surfel is the mean of. [half harms the campus] */
    .max_voxel_hits = 8,
    .map_neighbors = 16, /* of a normal; 10 is too few on the campus, 20 too many on stairs */
    /* Times a scan's widest patch. [either harms the campus] */
    .map_patch_scale = 2,
    /* Of a scan's, with a full map. [flat] */
    .keyframe_new_voxels = 0.4,
    /* Between keyframes, at most. [not reached] */
    .degenerate_keyframe_scans = 8,
    /* Radians squared; a worse normal gives way to the map's. [twice harms the campus] */
    .max_own_normal_variance = 0.03F,
    /* Radians squared, divided by the number of scans. [twice harms the campus] */
    .young_map_variance = 1.0F,

    /* Scan-to-map ICP */
    /* Resolutions. [either harms the campus] */
    .wide_robust_scale = 2,
    /* Resolutions. [half harms the campus] */
    .wide_tolerance = 0.1,
    /* Resolutions. [either harms the campus] */
    .first_robust_scale = 0.2,
    /* Resolutions. [either harms the campus] */
    .first_tolerance = 0.05,
    /* Resolutions; about twice a LiDAR's noise. [twice harms the campus] */
    .last_robust_scale = 0.1,
    /* Resolutions. [flat] */
    .last_tolerance = 0.007,
    .sample_points = 5120, /* of the scan, and up to thrice as many */
    /* Of a fit, before its last stage. [flat] */
    .max_iterations = 40,
    /* Of that stage. [either harms the campus] */
    .max_last_iterations = 10,
    /* Resolutions; ICP corrects this without a wide start. [flat] */
    .good_prediction = 0.5,
    /* Weight of the latest scan in what is usual. [flat] */
    .history_rate = 0.2,

    /* Continuous-time ICP */
    /* Of deskewing the first two scans. [flat] */
    .max_initialization_rounds = 5,
    /* Resolutions; this ends those rounds. [flat] */
    .negligible_skew = 0.25,
    /* m/s^2; the prior's deviation, usual for a vehicle. [flat] */
    .acceleration = 2,
    /* rad/s^2; likewise. [flat] */
    .angular_acceleration = 1,
    /* Deviations; a jolt can be of any size. [flat] */
    .prior_robust_scale = 10,
    /* Since errors are shared along a surface. [flat] */
    .max_independent_points = 500,
    /* Resolutions. [flat] */
    .min_noise = 0.01,

    /* Grading a fit */
    /* For a pose that continues the one before. Short frames need it at the start. */
    .min_tracking_agreement = 0.2,
    /* Of the usual, to need no fallback. [half harms the campus] */
    .convincing_agreement = 0.75,
    /* Of the usual. [twice harms the campus] */
    .trusted_agreement = 0.5,
    /* Of the usual, to be used at all. [not reached] */
    .doubtful_agreement = 0.25,
    /* That convinces whatever is usual. [not reached] */
    .clear_agreement = 0.5,
    /* For a fallback to replace a fit. [either harms the campus] */
    .fallback_score_ratio = 1.05,
    /* For one that jumps, as to a repeat of the scene. [not reached] */
    .jump_score_ratio = 2,
    /* Inliers in the weakest direction, times the agreement and the map's scans. Wrong first steps
     * on the campus have up to 17, and a right one on stairs has 42. */
    .min_young_map_evidence = 30,
    /* Radians from the prediction; the doorway has a right fit at 0.5, and wrong ones beyond 1.5.
     */
    .max_doubtful_turn = 0.8,
    .scans_to_restart = 3, /* that fit each other, but not the map */

    /* Degeneracy, where traffic can outweigh the scene */
    /* Of the points; tunnels have about 0.02, a park 0.19. [twice harms the campus] */
    .max_shapeless_share = 0.12,
    /* Of the points, for any direction. [flat] */
    .min_inlier_share = 0.005,
    /* Of the points; what traffic usually shows along a road. [not reached] */
    .near_degenerate_share = 0.015,
    .erratic_prediction = 1.5, /* resolutions of error; the doorway drive has about 2 */
    /* Of the points; more than it ever does. [not reached] */
    .firm_inlier_share = 0.05,
    /* Of the speed: a change that is the vehicle's own. [not reached] */
    .likely_speed_share = 0.5,
    /* m/s; likewise. [not reached] */
    .likely_speed_change = 2,
    /* Resolutions between an alternative hypothesis's steps. [not reached] */
    .steady_step = 0.3,
    /* An alternative hypothesis. [not reached] */
    .scans_to_confirm = 4,
    .scans_between_releases = 4, /* of a held direction, on trial */

    /* A step's covariance: these were fitted to its errors on 16 simulated drives */
    .pose_covariance_share = 0.17,    /* of the registration's */
    .velocity_change_rate = 0.5,      /* weight of the latest scan; 0.1 lags when a hand sets off */
    .velocity_change_share = 0.12,    /* of the squared change over a sweep */
    .inertial_covariance_share = 0.4, /* of the registration's, with an IMU */
};

#endif
