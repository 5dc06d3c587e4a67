/* Continuous-time point-to-line ICP, after CT-ICP (Dellenbach et al. 2022): Gauss-Newton on the
 * pose and the sweep's motion together, with an annealed Cauchy kernel. */
#include "mapping/planar/sweep_motion.h"

#include "mapping/planar/tuning.h"
#include "math/linalg.h"

/* Of the pose's x, y and angle, then of the motion's. */
typedef struct sweep_system_2d {
    mat6 hessian;
    vec6 gradient;
} sweep_system_2d;

static sweep_system_2d linearize_sweep(const laser_scan *scan, const surfel_map_2d *map, se2 pose,
                                       se2 motion, double scale, simd_level simd)
{
    sweep_system_2d system = {0};
    const vec2 back = vec2_heading(-pose.angle);
    const size_t stride = divide_up(scan->count, MAPPER_2D_TUNING.sweep_points);
    for (size_t i = 0; i < scan->count; i += stride) {
        const double time = scan->relative_times.at[i] - 0.5;
        const vec2 point = se2_apply(se2_scale(motion, time), scan->measured.at[i]);
        const vec2 place = se2_apply(pose, point);
        const surfel_2d *wall = find_correspondence_2d(
            map, place, PLANAR_TUNING.distance_per_robust_scale * scale, simd);
        if (!wall || surfel_is_isolated(wall))
            continue;
        const double residual = vec2_dot(vec2_sub(place, wall->position), wall->normal);
        const vec2 normal = vec2_rotate(wall->normal, back);
        const double lever = vec2_cross(point, normal);
        const vec6 row = {{wall->normal.x, wall->normal.y, lever, time * normal.x, time * normal.y,
                           time * lever}};
        const double weight = 1 / (1 + pow(residual / scale, 2));
        mat6_add_outer(&system.hessian, &row, weight);
        for (int k = 0; k < 6; k++)
            system.gradient.at[k] += weight * residual * row.at[k];
    }
    return system;
}

static void add_prior(sweep_system_2d *system, int first, vec3 offset)
{
    for (int k = 0; k < 3; k++) {
        system->hessian.at[first + k][first + k] += MAPPER_2D_TUNING.sweep_prior_weight;
        system->gradient.at[first + k] += MAPPER_2D_TUNING.sweep_prior_weight * offset.at[k];
    }
}

se2 fit_sweep_motion_2d(const laser_scan *scan, const surfel_map_2d *map, se2 pose, se2 expected,
                        simd_level simd)
{
    const se2 start = pose;
    se2 motion = expected;
    const double final_scale = map->cell / PLANAR_TUNING.robust_scales_per_cell;
    for (int left = MAPPER_2D_TUNING.sweep_iterations - 1; left >= 0; left--) {
        const double scale = final_scale * MAX(left, 1);
        sweep_system_2d system = linearize_sweep(scan, map, pose, motion, scale, simd);
        add_prior(&system, 0, se2_delta(start, pose));
        add_prior(&system, 3, se2_delta(expected, motion));
        const mat6 inverse = pseudo_inverse(6, &system.hessian, 1e-12);
        const vec6 step = mat6_apply(&inverse, &system.gradient);
        pose = se2_add_delta(pose, vec3_of(-step.at[0], -step.at[1], -step.at[2]));
        motion = se2_add_delta(motion, vec3_of(-step.at[3], -step.at[4], -step.at[5]));
    }
    return motion;
}
