/* Tuning values of the IMU's fusion. Unless a row names its evidence, it was set by judgement. */
#ifndef ODOMETRY_IMU_TUNING_H
#define ODOMETRY_IMU_TUNING_H

static const struct {
    double max_gap, min_gyroscope_range, min_accelerometer_range, noise_window, kept_seconds;

    double min_gyroscope_noise, min_accelerometer_noise, scale_error, gyroscope_walk,
        accelerometer_walk, map_tilt_walk, young_map_tilt, young_map_scans, min_clock_signal,
        map_shift_walk, max_step, clock_step;

    double gyroscope_bias, accelerometer_bias, first_gravity, resumed_gravity, first_speed,
        resumed_speed, resumed_shift, resumed_turn, given_rotation, given_lever_arm,
        unknown_lever_arm, clock_offset, gravity_window, hard_turn, hard_warp;

    double min_fit_noise, gate_slack, max_surprise, max_mean_surprise, surprise_rate,
        max_clock_offset, max_coasting, max_unfitted_gap, scans_to_admit, scans_to_readmit,
        max_scan_weight;

    double hand_eye_memory, min_hand_eye_pairs, max_mount_deviation, misfit_ratio,
        chance_correlation, min_turn_rate;
} IMU_TUNING = {
    /* Readings */
    .max_gap = 0.16,               /* seconds without one: a sweep and a clock offset */
    .min_gyroscope_range = 1,      /* rad/s; no smaller value is taken for saturation */
    .min_accelerometer_range = 14, /* m/s^2; likewise */
    .noise_window = 0.5,           /* seconds of readings that show their noise */
    .kept_seconds = 1,             /* of readings before the latest scan */

    /* Process noise. The least is that of a consumer MEMS unit. */
    .min_gyroscope_noise = 2e-4,     /* rad/s per root hertz */
    .min_accelerometer_noise = 2e-3, /* m/s^2 per root hertz */
    .scale_error = 0.01,             /* of a step's turn, and of its change of velocity */
    .gyroscope_walk = 3e-5,          /* rad/s per root second */
    .accelerometer_walk = 5e-4,      /* m/s^2 per root second */
    .map_tilt_walk = 2e-4,           /* radians per root of the scene sizes travelled */
    .young_map_tilt = 1e-3, /* radians a scan at first, as on 16-beam streets; twice is no better */
    .young_map_scans = 10,  /* in which that fades; likewise */
    .min_clock_signal = 20, /* of a change of the readings over their noise, in variance */
    .map_shift_walk = 1e-3, /* metres per root metre */
    .max_step = 0.25,       /* seconds of one propagation */
    .clock_step = 0.01,     /* seconds; a derivative over less would see the noise */

    /* Deviations at the start */
    .gyroscope_bias = 0.02,    /* rad/s */
    .accelerometer_bias = 0.1, /* m/s^2 */
    .first_gravity = 0.3,      /* radians, since the sensor may be accelerating */
    .resumed_gravity = 0.005,  /* radians more, after the LiDAR has gone on alone */
    .first_speed = 30,         /* m/s, at a first scan */
    .resumed_speed = 1,        /* m/s, of the tracker's velocity */
    .resumed_shift = 0.05,     /* metres, of its pose */
    .resumed_turn = 0.005,     /* radians, likewise */
    .given_rotation = 0.02,    /* radians */
    .given_lever_arm = 0.02,   /* metres */
    .unknown_lever_arm = 0.5,  /* metres */
    .clock_offset = 0.03,      /* seconds */
    .gravity_window = 0.3,     /* seconds either way, for the first guess */

    /* Motion in which the first two scans are also tried with the IMU */
    .hard_turn = 0.15, /* radians from the first pose to the second sweep */
    .hard_warp = 0.2,  /* voxels by which a constant twist would misplace the points */

    /* Judging the IMU */
    .min_fit_noise = 0.003,   /* resolutions */
    .gate_slack = 0.02,       /* resolutions that a fit may be off without blaming the IMU */
    .max_surprise = 60,       /* squared Mahalanobis distance of one fit from the prediction */
    .max_mean_surprise = 20,  /* its fading mean; 6 is expected */
    .surprise_rate = 0.2,     /* weight of the latest scan in that */
    .max_clock_offset = 0.08, /* seconds; a filter that finds more has gone astray */
    .max_coasting = 10,       /* seconds without any fit */
    .max_unfitted_gap = 0.02, /* seconds without readings, beyond which the scan shows the sweep */
    .scans_to_admit = 12,     /* in a row that agree with it */
    .scans_to_readmit = 20,   /* likewise, after a contradiction */
    .max_scan_weight = 4,     /* in that count, of a scan whose motion is uneven */

    /* Hand-eye calibration */
    .hand_eye_memory = 300,      /* scans */
    .min_hand_eye_pairs = 8,     /* before its residual is believed */
    .max_mount_deviation = 0.05, /* radians, for the filter to start from it */
    .misfit_ratio = 4,           /* of two residuals, for one explanation to beat the other */
    .chance_correlation = 6,     /* times the root of the pairs; a straight drive reaches about 3 */
    .min_turn_rate = 0.05,       /* rad/s of variation, that any gyroscope must show */
};

#endif
