/* Tuning values of the preparation, the verdict and the covariance. Unless a row names its
 * evidence, it was set by judgement, and checked on the KITTI pairs and on simulated streets, rooms
 * and corridors. A "radius" is a cloud's; docs/glossary.md defines it and the resolution. */
#ifndef REGISTER_TUNING_H
#define REGISTER_TUNING_H

#include <stddef.h>

static const struct {
    double stray_distance, noise_free_voxel_size, min_map_voxel_size, noisy_share;
    float noisy_normal_variance;
    size_t min_map_points;
    double negligible_rotation, max_pivot_distance, cost_truncation, same_pose_distance;

    float line_penalty, edge_on_cosine, ribbon_elongation, wide_patch_weight,
        surface_normal_variance, ring_normal_variance;
    double tight_patch_radius, max_patch_radius, ring_thickness;

    float look_ahead_moves, max_look_ahead;

    double inlier_distance, view_distance;
    float inlier_cosine, max_hessian_normal_variance;

    float min_facing, facing_margin;
    size_t target_sample_leaves;
    double unseen_weight, firm_constraint_share, min_constraint_share, spurious_constraint_factor,
        min_constraint_points, min_agreement;

    double point_set_overlap, point_set_rmse;
    size_t max_point_set_size;

    double small_regions_weight, large_regions_weight, independent_noise_weight,
        covariance_robust_scale, min_noise, held_error;
    size_t large_regions;

    double converged_distance;
    int check_iterations;

    size_t evidence_points, ranking_points, quick_points;
    double clear_log_odds;
    double evidence_radius, max_viewpoint_distance, hidden_distance, max_hidden_share,
        opaque_normal_variance;
    double close_distance, max_inlier_gap, shared_distance, contradicting_distance,
        doubled_distance, violation_distance, min_face_cosine;
    double prior_points, prior_shared_points, prior_contradictions, exempt_points, share_floor,
        chance_inlier_share;

    double sure_confidence, guess_log_odds, min_retry_voxel_ratio, carrier_stayed_share,
        min_carrier_share, max_carrier_range;
    size_t kept_target_points, min_kept_points_a_voxel;
} REGISTER_TUNING = {
    /* Preparation */
    .stray_distance = 100,        /* radii; a point that far out would decide the rotation alone */
    .noise_free_voxel_size = 0.1, /* metres; five times a LiDAR's range noise */
    .min_map_voxel_size = 0.25,   /* metres; what one street scan gets */
    .noisy_share = 0.3,           /* of the normals; with more, small voxels are doubled */
    .noisy_normal_variance = 0.01F, /* radians squared, or 6 degrees */
    .min_map_points = 1000000,      /* a cloud with fewer is taken for one scan */
    .negligible_rotation = 0.005,   /* radians over a sweep; far less than a normal's noise */
    .max_pivot_distance = 4,        /* radii; a viewpoint farther out makes a poor pivot */
    .cost_truncation = 0.5,         /* resolutions */
    .same_pose_distance = 0.05,     /* resolutions; ICP that ends so near has confirmed the guess */

    /* Normals, and how far to believe each */
    /* A patch's squared elongation counts as thickness times this, since one scan line looks flat
       whatever it lies on. */
    .line_penalty = 0.005F,
    .edge_on_cosine = 0.08F,          /* between the normal and the ray */
    .ribbon_elongation = 3,           /* ratio of the two larger eigenvalues */
    .wide_patch_weight = 0.15F,       /* as evidence, of a patch that is not tight */
    .surface_normal_variance = 0.04F, /* radians squared; the most of a real surface */
    /* Radians squared, added for a single ring; chosen on simulated 16 and 32 beams. */
    .ring_normal_variance = 0.6F,
    .tight_patch_radius = 1.6, /* radii of a typical patch */
    .max_patch_radius = 2.5,   /* likewise */
    .ring_thickness = 0.15,    /* of the lower quartile of the surfaces' thicknesses */

    /* Correspondence search. These two change the time, and no result */
    .look_ahead_moves = 2,  /* times a point's last move */
    .max_look_ahead = 0.5F, /* of the distance to its nearest neighbour */

    /* Inliers */
    .inlier_distance = 0.4, /* resolutions, from point to plane */
    .view_distance = 8,     /* resolutions; with no target point so near, a point is unseen */
    .inlier_cosine = 0.8F,  /* between the two normals */
    .max_hessian_normal_variance = 0.03F, /* radians squared */

    /* Degeneracy test */
    .min_facing = 0.03F,          /* squared cosine between normal and motion: 10 degrees across */
    .facing_margin = 9,           /* normal variances on top of that: three deviations */
    .target_sample_leaves = 4096, /* so that a map's size does not slow each scan */
    .unseen_weight = 0.05,        /* of an unseen point, against the inlier ratio */
    /* Of the points; scan patterns fake less than this, even in a bare corridor. */
    .firm_constraint_share = 0.01,
    /* Of the points; enough if they are inliers that face the motion head-on. */
    .min_constraint_share = 0.0015,
    /* Times a degenerate direction's count, which is all spurious. */
    .spurious_constraint_factor = 3,
    .min_constraint_points = 3, /* for any direction */
    /* On KITTI wrong poses reach half of this, and 99 % of right ones are above it. */
    .min_agreement = 0.3,

    /* Clouds too small to show surfaces */
    .point_set_overlap = 0.8,  /* of the source */
    .point_set_rmse = 0.03,    /* resolutions */
    .max_point_set_size = 200, /* points */

    /* Covariance. The three weights were set to match the errors of simulated pairs */
    .small_regions_weight = 1.5,     /* of the jackknife over blocks of 256 points */
    .large_regions_weight = 0.5,     /* of that over the large regions */
    .independent_noise_weight = 0.4, /* stands in where there are few regions */
    .covariance_robust_scale = 0.2,  /* resolutions */
    .min_noise = 1e-3,               /* resolutions */
    /* Resolutions; along a degenerate direction the scans are held where they do not belong, and
       their scan patterns pull the rest. */
    .held_error = 0.0022,
    .large_regions = 12, /* in a scan */

    /* Convergence check */
    .converged_distance = 0.45, /* resolutions that GICP may still move the pose */
    .check_iterations = 6,      /* of GICP */

    /* Evidence. The terms were picked from about a hundred candidates by their loss on scenes that
     * were held out. Their distances are by judgement; after changing one, fit the weights anew. */
    .evidence_points = 4096,     /* of each scan, for the verdict */
    .ranking_points = 1536,      /* likewise, for a hypothesis */
    .quick_points = 768,         /* tried first */
    .clear_log_odds = 7,         /* with more, those are enough */
    .evidence_radius = 4,        /* radii of the other scan, around which they are taken */
    .max_viewpoint_distance = 8, /* radii; a depth camera is at 2 to 3 */
    .hidden_distance = 3,        /* gaps between points, behind the scan's own surface */
    /* Nine in ten real scans of most sets have less, and most that were moved by a radius more. */
    .max_hidden_share = 0.055,
    .opaque_normal_variance = 0.02, /* radians squared */
    .close_distance = 1.5,          /* resolutions, as are the next five */
    .max_inlier_gap = 2,
    .shared_distance = 0.8,
    .contradicting_distance = 0.6,
    .doubled_distance = 1,
    .violation_distance = 3,
    .min_face_cosine = 0.15,  /* between the normal and the ray; more edge-on, the side is unsure */
    .prior_points = 10,       /* added to the whole of each share */
    .prior_shared_points = 2, /* of those, so that a scene with no structure is neutral */
    .prior_contradictions = 3, /* along each axis */
    .exempt_points = 30,       /* of support, along an axis that needs none */
    /* Of the close points. Random normals reach 0.2 at most; right poses of real scans have 0.27 or
     * more. */
    .chance_inlier_share = 0.2,
    .share_floor = 0.02, /* smaller shares are noise */

    /* Second attempts */
    .sure_confidence = 0.99,      /* with less, a guess is also refined without the warm-up */
    .guess_log_odds = 2,          /* in favour of that pose, which is nearer to the guess */
    .min_retry_voxel_ratio = 1.5, /* of the target's to the source's; the real rigs have 3 to 7 */
    .carrier_stayed_share = 0.9,  /* of the points within the body's range */
    .min_carrier_share = 0.06,    /* of the scan; a smaller body is rejected as outliers */
    .max_carrier_range = 8,       /* metres; as far as a lorry reaches from its sensor */
    .kept_target_points = 65536,  /* at most */
    .min_kept_points_a_voxel = 2,
};

#endif
