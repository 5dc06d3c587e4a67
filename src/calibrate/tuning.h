/* The tuning values of the mount calibration. Each was set by judgement unless it says otherwise.
 * `make bench-calibration` measures them together, on simulated yards. */
#ifndef CALIBRATE_TUNING_H
#define CALIBRATE_TUNING_H

#include "math/rigid.h"

#include <stddef.h>
#include <stdint.h>

static const struct {
    int max_ransac_rounds;
    size_t min_plane_inliers;
    int local_optimisation_steps;
    float inlier_distance;
    float ground_sag;
    double same_orientation_angle;
    double sample_weight_gain;
    double max_sample_weight;
    float removal_band;
    double min_sensor_height;

    size_t max_sampled_points;
    double max_range;
    double min_open_share;
    double coarse_fit_tolerance;
    double fine_fit_tolerance;
    double tilt_cost_scale;
    double ambiguity_margin;

    int max_fit_iterations;
    size_t min_fit_points;
    double tukey_cutoff;
    double tukey_variance_share;
    double initial_noise_std;
    double min_roughness_std;
    double max_roughness_std;
    double max_range_noise_std;
    double min_grazing_sine;
    double half_weight_range;
    double half_weight_range_gain;
    double min_depth_below_sensor;
    double beam_bands_per_sine;

    double open_cell_size;
    double max_cell_height_span;
    double max_cell_plane_distance;
    double vehicle_height;

    double max_sway_angle;
    double unevenness_noise_floor;
    double unknown_variance;
    double max_tilt_std;
    double plane_outlier_factor;
    double min_plane_outlier_distance;
    double height_per_slope;

    double pole_cell_size;
    uint64_t min_pole_points;
    uint64_t pole_isolation_ratio;
    double min_pole_length;
    double max_pole_radius;
    double min_pole_range;
    double min_far_pole_width_std;
    double far_pole_range;
    int32_t kmeans_restarts;

    int max_missed_scans;
    double ego_motion_gate;
    double cross_track_gate;
    double along_track_gate;
    double initial_gate;
    double min_observation_spacing;
    double decimated_spacing_share;
    double min_track_straightness;

    int line_fit_iterations;
    double line_outlier_factor;
    size_t min_curvature_observations;
    double min_curvature_length;
    double unobserved_steering_std;
    double curvature_significance;
    double noise_prior_weight;
    double bearing_std;
    double depth_variance_floor;
    double correction_relative_std;
    double min_roundness;
    double roundness_significance;
    double max_width_coverage;

    double keyframe_distance;
    double vehicle_radius;
    double max_flat_unevenness;
    size_t min_off_centre_points;
    double min_segment_length;
    double min_drive_length;
    double lever_arm;
    double max_heading_range;
    double min_curve_turn;
    double max_slip_angle;
    double max_reversed_share;

    double max_yaw_std;
    double yaw_consistency_gate;
    double min_ego_motion_coverage;
} CALIBRATION_TUNING = {
    /* ---- RANSAC for the ground ---- */
    /* planes removed from one scan */
    .max_ransac_rounds = 12,
    /* points of the sample */
    .min_plane_inliers = 12,
    /* least-squares refits of a hypothesis */
    .local_optimisation_steps = 3,
    /* metres; well below a kerb, and above the noise across a plane seen at a grazing angle */
    .inlier_distance = 0.04F,
    /* metres a metre of range; real ground falls away with the range */
    .ground_sag = 0.005F,
    /* radians; planes whose normals are closer compete by their score alone */
    .same_orientation_angle = 30 * DEGREE,
    /* a square metre of squared range; the weight grows up to 4 m */
    .sample_weight_gain = 4,
    /* times that of a point at the sensor */
    .max_sample_weight = 64,
    /* inlier distances; points this near a plane are removed with it, and those farther behind it
     * count against it */
    .removal_band = 1.5F,
    /* metres; nearer planes are the cones that single beams trace */
    .min_sensor_height = 0.05,

    /* ---- Choosing among the planes ---- */
    /* points of one scan */
    .max_sampled_points = 24000,
    /* metres; no LiDAR on a vehicle sees farther */
    .max_range = 1e4,
    /* share of the inliers on which nothing stands */
    .min_open_share = 0.4,
    /* radians; enough to tell what stands on the plane */
    .coarse_fit_tolerance = 1e-4,
    /* radians */
    .fine_fit_tolerance = 3e-6,
    /* radians; this much more tilt costs as much as being e times as far from the sensor */
    .tilt_cost_scale = 20 * DEGREE,
    /* units of that cost; a smaller lead over the next plane is ambiguous */
    .ambiguity_margin = 0.7,

    /* ---- The robust plane fit ---- */
    /* reweightings */
    .max_fit_iterations = 60,
    /* inliers */
    .min_fit_points = 20,
    /* deviations; the usual value, for 95 % efficiency on normal noise */
    .tukey_cutoff = 4.685,
    /* share of a normal variance that this cutoff leaves; change both together */
    .tukey_variance_share = 0.828,
    /* metres */
    .initial_noise_std = 0.015,
    /* metres */
    .min_roughness_std = 1e-5,
    /* metres */
    .max_roughness_std = 0.04,
    /* metres */
    .max_range_noise_std = 0.3,
    /* sine; no point counts as more exact than one seen at this grazing angle */
    .min_grazing_sine = 0.05,
    /* metres, plus the next value; a point's weight halves there */
    .half_weight_range = 2,
    /* sensor heights */
    .half_weight_range_gain = 5,
    /* sensor heights; higher points are never inliers */
    .min_depth_below_sensor = 0.25,
    /* bands of about half a degree of elevation, which wrap around */
    .beam_bands_per_sine = 120,

    /* ---- Open ground ---- */
    /* metres */
    .open_cell_size = 0.4,
    /* metres; a kerb */
    .max_cell_height_span = 0.2,
    /* metres; a bump or a ditch */
    .max_cell_plane_distance = 0.5,
    /* metres; higher points are overhangs, and are left out */
    .vehicle_height = 1.5,

    /* ---- Roll, pitch and height over the drive ---- */
    /* radians; no vehicle sways by more, so such a plane is another surface */
    .max_sway_angle = 15 * DEGREE,
    /* metres; so much of the unevenness may be the sensor's noise */
    .unevenness_noise_floor = 0.003,
    /* squared slope or square metres, where the jackknife has too few groups */
    .unknown_variance = 1,
    /* radians; above it, the doubt is uneven-ground */
    .max_tilt_std = 0.25 * DEGREE,
    /* median absolute deviations */
    .plane_outlier_factor = 6,
    /* slope; less is sway, however still the other scans are */
    .min_plane_outlier_distance = 0.01,
    /* metres of height that count as a slope of 1 in that test */
    .height_per_slope = 5,

    /* ---- Pole detection ---- */
    /* metres; a pole lies within 3 by 3 cells, and the cells around those are empty */
    .pole_cell_size = 0.3,
    /* points */
    .min_pole_points = 6,
    /* points in the 3 by 3 cells for each one in the cells around */
    .pole_isolation_ratio = 20,
    /* metres */
    .min_pole_length = 0.3,
    /* metres */
    .max_pole_radius = 0.3,
    /* metres; what is nearer belongs to the vehicle */
    .min_pole_range = 0.7,
    /* metres; far along a wall, each firing leaves a lone column of points with no width */
    .min_far_pole_width_std = 0.003,
    /* metres; where that test begins */
    .far_pole_range = 10,
    /* restarts */
    .kmeans_restarts = 3,

    /* ---- Pole tracking ---- */
    /* scans */
    .max_missed_scans = 10,
    /* metres from the position that the ego-motion predicts */
    .ego_motion_gate = 0.25,
    /* metres from the constant-velocity prediction, across the track */
    .cross_track_gate = 0.6,
    /* metres from it, along the track */
    .along_track_gate = 2,
    /* metres, with no prediction */
    .initial_gate = 3,
    /* metres; observations from one place share their errors, and add nothing to a line */
    .min_observation_spacing = 0.05,
    /* share of a decimated track's mean spacing that a new observation must keep */
    .decimated_spacing_share = 0.75,
    /* distance between the ends over the path's length; less is a reversal */
    .min_track_straightness = 0.6,

    /* ---- The line through a pole's track ---- */
    /* reweightings */
    .line_fit_iterations = 3,
    /* median absolute residuals; beyond is a pole half hidden, or another thing */
    .line_outlier_factor = 6,
    /* observations that a track needs to show curvature */
    .min_curvature_observations = 4,
    /* metres that it needs */
    .min_curvature_length = 1.5,
    /* radians; what the steering may have turned a shorter track by */
    .unobserved_steering_std = 0.5 * DEGREE,
    /* squared deviations, in the test of the parabola */
    .curvature_significance = 9,
    /* residuals; a few may be small by luck */
    .noise_prior_weight = 2,
    /* radians; from firings some 0.2 degrees apart */
    .bearing_std = 5e-4,
    /* share of the variance across the line of sight */
    .depth_variance_floor = 0.1,
    /* share of the near-side correction; no pole is quite round, nor a beam thin */
    .correction_relative_std = 0.05,
    /* share of a half circle's bulge that the data must allow, for the correction to apply */
    .min_roundness = 0.6,
    /* deviations of the bulge */
    .roundness_significance = 3,
    /* an observation's width variance over that of the whole pole */
    .max_width_coverage = 1.5,

    /* ---- Ego-motion ---- */
    /* metres; longer segments have less noise for their length, and less overlap */
    .keyframe_distance = 2,
    /* metres; nearer points may be the vehicle's own, which would make it seem to stand */
    .vehicle_radius = 2.5,
    /* metres; flatter ground is left out of the registration */
    .max_flat_unevenness = 0.008,
    /* points a metre or more from the centre, for the heading to be observable */
    .min_off_centre_points = 50,
    /* metres; a shorter one is the noise of a vehicle that stands */
    .min_segment_length = 0.05,
    /* metres; a shorter drive gives no direction */
    .min_drive_length = 0.5,
    /* metres; a typical distance from the fixed axle, by which a sensor slips sideways in a turn,
     * and which scans do not tell */
    .lever_arm = 1,
    /* radians; more is a curved drive, however long */
    .max_heading_range = 10 * DEGREE,
    /* radians; less is never a curve */
    .min_curve_turn = DEGREE,
    /* radians of yaw error from the sideways slip; more is a curve */
    .max_slip_angle = 0.2 * DEGREE,
    /* share of the distance */
    .max_reversed_share = 0.2,

    /* ---- The yaw ---- */
    /* radians; above it, the doubt is imprecise-yaw */
    .max_yaw_std = 0.25 * DEGREE,
    /* squared deviations between the pole's yaw and the ego-motion's */
    .yaw_consistency_gate = 16,
    /* share of the pole track's length; with less, the track gives the drive's shape */
    .min_ego_motion_coverage = 0.5,
};

#endif
