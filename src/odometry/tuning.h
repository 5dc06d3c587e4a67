/* Tuning values of the odometry. Unless a row names its evidence, it was set by judgement, and
 * checked on the drives of docs/odometry.md. */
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
        max_gap, speed_horizon, turn_horizon, velocity_baseline, mean_velocity_window, motion_rate;

    double wheel_shift_noise, wheel_turn_noise, max_wheel_error, wheel_shift_slack;
    int wheel_scans;

    double kept_share, map_patch_scale, keyframe_new_voxels;
    float max_own_normal_variance, young_map_variance;
    size_t map_points, map_scans;
    int max_voxel_hits, map_neighbors, degenerate_keyframe_scans;

    double wide_robust_scale, wide_tolerance, first_robust_scale, first_tolerance,
        last_robust_scale, last_tolerance, good_prediction, gap_periods, history_rate;
    size_t sample_points;
    int max_iterations, max_last_iterations;

    double negligible_skew, acceleration, angular_acceleration, prior_robust_scale,
        max_independent_points, min_noise, velocity_age_after_jump;
    int max_initialization_rounds;

    double min_tracking_agreement, convincing_agreement, trusted_agreement, doubtful_agreement,
        clear_agreement, fallback_score_ratio, jump_score_ratio;
    int scans_to_restart;

    double max_shapeless_share, min_inlier_share, near_degenerate_share, erratic_prediction,
        firm_inlier_share, likely_speed_share, likely_speed_change, steady_step;
    int scans_to_confirm;

    double pose_covariance_share, velocity_change_share;
} ODOMETRY_TUNING = {
    /* Voxels */
    .voxel_factor = 1.5,        /* times a single pair's */
    .min_voxel_size = 0.2,      /* metres */
    .max_voxel_share = 1.0 / 6, /* of the radius, for tiny scenes */
    .voxel_hysteresis = 1.3,    /* factor by which the scene's size must change */
    .spinning_lag = 0.1,        /* of the sweep; a spinning sensor's is a few hundredths */
    .lag_samples = 256,         /* points */
    .min_voxels = 16,           /* of a usable scan */

    /* Timing, by judgement */
    .min_interval = 1e-4, /* seconds; closer scans were stamped on arrival, in a burst */
    .max_interval = 1e9,  /* seconds */
    .same_clock = 1,      /* seconds between a scan's time and its points' */
    .max_sweep = 2.5,     /* periods; a longer one has times in another unit */
    .cropped_sweep = 1.3, /* period over duration, for a scan cropped to the view ahead */
    .min_advance = 0.75,  /* of the sweep before, for point times to be absolute */
    .partial_sweep = 0.6, /* of the sweep before */

    /* Joining frames */
    .max_frame_interval = 0.075,  /* seconds; scans at 10 Hz are never joined */
    .max_joined_seconds = 0.25,   /* seconds, in case a sensor falls silent */
    .min_view_share = 0.85,       /* of the points of the sweep before, by their sectors */
    .min_sweep_points = 5000,     /* of a sweep that is not joined */
    .waiting_shift_noise = 0.005, /* metres; the prediction's deviation, for a waiting frame */
    .waiting_turn_noise = 0.003,  /* radians; likewise */

    /* Motion model */
    .max_acceleration = 15,         /* m/s^2; more than a car brakes */
    .max_angular_acceleration = 30, /* rad/s^2 */
    .max_turn_rate = 10,            /* rad/s, beyond the prediction */
    .jump_slack = 0.5,              /* resolutions; a smaller error may be noise */
    .turn_slack = 0.1,              /* radians; likewise */
    .max_gap = 2,                   /* seconds of scans that may be missing unseen */
    .speed_horizon = 1.5,           /* seconds before an unmeasured speed dies down */
    .turn_horizon = 0.5,            /* seconds; likewise */
    .velocity_baseline = 0.04,      /* seconds between poses that show the velocity fully */
    .mean_velocity_window = 1,      /* seconds */
    .motion_rate = 0.1,             /* weight of the latest scan in what it learns */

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
    .max_voxel_hits = 8,  /* that a surfel is the mean of */
    .map_neighbors = 16,  /* of a normal; 10 is too few on the campus, 20 too many on stairs */
    .map_patch_scale = 2, /* times a scan's widest patch */
    .keyframe_new_voxels = 0.4,       /* of a scan's, with a full map */
    .degenerate_keyframe_scans = 8,   /* between keyframes, at most */
    .max_own_normal_variance = 0.03F, /* radians squared; a worse normal gives way to the map's */
    .young_map_variance = 1.0F,       /* radians squared, divided by the number of scans */

    /* Scan-to-map ICP */
    .wide_robust_scale = 2,    /* resolutions */
    .wide_tolerance = 0.1,     /* resolutions */
    .first_robust_scale = 0.2, /* resolutions */
    .first_tolerance = 0.05,   /* resolutions */
    .last_robust_scale = 0.1,  /* resolutions; about twice a LiDAR's noise */
    .last_tolerance = 0.007,   /* resolutions */
    .sample_points = 5120,     /* of the scan, and up to thrice as many */
    .max_iterations = 40,      /* of a fit, before its last stage */
    .max_last_iterations = 10, /* of that stage */
    .good_prediction = 0.5,    /* resolutions; ICP corrects this without a wide start */
    .gap_periods = 1.5,        /* an interval after which it starts wide anyway */
    .history_rate = 0.2,       /* weight of the latest scan in what is usual */

    /* Continuous-time ICP */
    .max_initialization_rounds = 5, /* of deskewing the first two scans */
    .negligible_skew = 0.25,        /* resolutions; this ends those rounds */
    .acceleration = 2,              /* m/s^2; the prior's deviation, usual for a vehicle */
    .angular_acceleration = 1,      /* rad/s^2; likewise */
    .prior_robust_scale = 10,       /* deviations; a jolt can be of any size */
    .max_independent_points = 500,  /* since errors are shared along a surface */
    .min_noise = 0.01,              /* resolutions */
    .velocity_age_after_jump = 4,   /* intervals */

    /* Grading a fit */
    .min_tracking_agreement = 0.2, /* for a pose that continues the one before */
    .convincing_agreement = 0.75,  /* of the usual, to need no fallback */
    .trusted_agreement = 0.5,      /* of the usual */
    .doubtful_agreement = 0.25,    /* of the usual, to be used at all */
    .clear_agreement = 0.5,        /* that convinces whatever is usual */
    .fallback_score_ratio = 1.05,  /* for a fallback to replace a fit */
    .jump_score_ratio = 2,         /* for one that jumps, as to a repeat of the scene */
    .scans_to_restart = 3,         /* that fit each other, but not the map */

    /* Degeneracy, where traffic can outweigh the scene */
    .max_shapeless_share = 0.12,    /* of the points; tunnels have about 0.02, a park 0.19 */
    .min_inlier_share = 0.005,      /* of the points, for any direction */
    .near_degenerate_share = 0.015, /* of the points; what traffic usually shows along a road */
    .erratic_prediction = 1.5,      /* resolutions of error; the doorway drive has about 2 */
    .firm_inlier_share = 0.05,      /* of the points; more than it ever does */
    .likely_speed_share = 0.5,      /* of the speed: a change that is the vehicle's own */
    .likely_speed_change = 2,       /* m/s; likewise */
    .steady_step = 0.3,             /* resolutions between an alternative hypothesis's steps */
    .scans_to_confirm = 4,          /* an alternative hypothesis */

    /* A step's covariance: both were fitted to its errors on 14 simulated drives */
    .pose_covariance_share = 0.4,  /* of the registration's */
    .velocity_change_share = 0.12, /* of the squared change over a sweep */
};

#endif
