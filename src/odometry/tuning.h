/* Tuning values of the odometry. Unless a row names its evidence, it was chosen on simulated
 * streets, rooms and tunnels, and checked on two short KITTI drives. */
#ifndef ODOMETRY_TUNING_H
#define ODOMETRY_TUNING_H

#include <stddef.h>

static const struct {
    double voxel_factor, min_voxel_size, max_voxel_share, voxel_hysteresis, spinning_lag;
    size_t lag_samples, min_voxels;

    double min_interval, max_interval, same_clock, max_sweep, cropped_sweep, min_advance,
        partial_sweep;

    double max_acceleration, max_angular_acceleration, min_jump, mean_velocity_window, turn_decay,
        max_extrapolation;

    double first_robust_scale, first_tolerance, last_robust_scale, last_tolerance;
    size_t sample_points;
    int max_iterations;

    int max_continuous_time_iterations, max_initialization_rounds;
    double negligible_skew, acceleration, angular_acceleration, prior_robust_scale,
        max_independent_points, min_noise, angular_gain, velocity_age_after_jump;

    double min_tracking_agreement, min_tracking_agreement_share, acceptable_agreement_share,
        clear_agreement, fallback_score_ratio, jump_score_ratio, symmetric_turn, good_prediction,
        agreement_smoothing, inlier_share_smoothing;

    double near_degenerate_share, firm_inlier_share, likely_speed_share, likely_speed_change,
        steady_step, min_gap;
    int scans_to_confirm;

    int max_degenerate_scans;
    double keyframe_distance, keyframe_overlap, keyframe_points_ratio, map_size_hysteresis;
    float replacing_variance_ratio, keep_normal_variance;
    size_t map_scans, min_map_points, scans_to_restart;
} ODOMETRY_TUNING = {
    /* Voxels */
    .voxel_factor = 1.5, /* times a single pair's, since a map averages over many scans */
    /* Metres; with less, a patch on a corridor's floor holds just one of 16 rings. */
    .min_voxel_size = 0.3,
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

    /* Motion model */
    .max_acceleration = 15,         /* m/s^2; more than a car brakes */
    .max_angular_acceleration = 30, /* rad/s^2; more than a hand turns */
    .min_jump = 0.5,                /* resolutions; a smaller error may be noise */
    .mean_velocity_window = 1,      /* seconds */
    .turn_decay = 1,                /* seconds */
    .max_extrapolation = 3,         /* seconds */

    /* Scan-to-map ICP */
    .first_robust_scale = 0.2, /* resolutions */
    .first_tolerance = 0.05,   /* resolutions */
    .last_robust_scale = 0.1,  /* resolutions; about twice a LiDAR's noise */
    .last_tolerance = 0.007,   /* resolutions */
    .sample_points = 5120,     /* of the scan, and up to twice as many */
    .max_iterations = 40,      /* of one attempt */

    /* Continuous-time ICP */
    .max_continuous_time_iterations = 10, /* of one attempt */
    .max_initialization_rounds = 5,       /* of deskewing the first two scans */
    .negligible_skew = 0.25,              /* resolutions; this ends those rounds */
    .acceleration = 2,                    /* m/s^2; the prior's deviation, usual for a vehicle */
    .angular_acceleration = 1,            /* rad/s^2; likewise */
    .prior_robust_scale = 10,             /* deviations; a jolt can be of any size */
    .max_independent_points = 500,        /* since errors are shared along a surface */
    .min_noise = 0.01,                    /* resolutions */
    .angular_gain = 0.4,          /* of the last change of the turn rate; all would amplify noise */
    .velocity_age_after_jump = 4, /* intervals */

    /* Accepting a pose */
    .min_tracking_agreement = 0.2,       /* for a pose that continues the one before */
    .min_tracking_agreement_share = 0.4, /* of the recent agreement, likewise */
    .acceptable_agreement_share = 0.6,   /* of the recent agreement, to need no fallback */
    .clear_agreement = 0.5,              /* likewise, for the second scan */
    .fallback_score_ratio = 1.15,        /* for a fallback to replace a valid pose */
    .jump_score_ratio = 2, /* for one that jumps against the clock, as to a repeat of the scene */
    .symmetric_turn = 1,   /* radians; such a jump is to a symmetric pose */
    .good_prediction = 1,  /* resolutions; ICP corrects this without a warm-up */
    .agreement_smoothing = 0.3,    /* weight of the latest scan */
    .inlier_share_smoothing = 0.1, /* likewise */

    /* Near degeneracy, where traffic can outweigh the scene */
    .near_degenerate_share = 0.015, /* of the points; what traffic usually shows along a road */
    .firm_inlier_share = 0.05,      /* of the points; more than it ever does */
    .likely_speed_share = 0.5,      /* of the speed: a change that is the vehicle's own */
    .likely_speed_change = 2,       /* m/s; likewise */
    .steady_step = 0.3,             /* resolutions between an alternative hypothesis's steps */
    .min_gap = 1.7,                 /* scans; oncoming traffic puts the sensor one ahead */
    .scans_to_confirm = 4,          /* an alternative hypothesis */

    /* Keyframes and the local map */
    .max_degenerate_scans = 8, /* between keyframes */
    /* Characteristic lengths; each keyframe passes its error on, so fewer drift less. */
    .keyframe_distance = 0.125,
    .keyframe_overlap = 0.9,          /* of the most since the last keyframe */
    .keyframe_points_ratio = 1.5,     /* scan over map, which was begun with part of a turn */
    .map_size_hysteresis = 1.5,       /* factor, or the memory would creep up */
    .replacing_variance_ratio = 0.5F, /* for a new surfel to replace an old one */
    .keep_normal_variance = 0.003F,   /* radians squared; such a surfel always stays */
    .map_scans = 4,                   /* scans' worth of points */
    .min_map_points = 40000,          /* of the automatic size */
    .scans_to_restart = 3,            /* that fit each other, but not the map */
};

#endif
