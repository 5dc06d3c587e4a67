/* Continuous-time point-to-line ICP, after CT-ICP (Dellenbach et al. 2022): Gauss-Newton on the
 * pose and the sweep's motion together, with an annealed Cauchy kernel. */
#include "mapping/planar/sweep_motion.h"

#include "mapping/planar/tuning.h"
#include "math/linalg.h"

/* The x, y and angle of the pose, then of each half's motion. */
enum { SWEEP_UNKNOWNS = 9 };

typedef struct sweep_system_2d {
    double hessian[SWEEP_UNKNOWNS][SWEEP_UNKNOWNS], gradient[SWEEP_UNKNOWNS];
} sweep_system_2d;

static void add_residual(sweep_system_2d *system, const double row[SWEEP_UNKNOWNS], double residual,
                         double weight)
{
    for (int i = 0; i < SWEEP_UNKNOWNS; i++) {
        system->gradient[i] += weight * residual * row[i];
        for (int j = 0; j < SWEEP_UNKNOWNS; j++)
            system->hessian[i][j] += weight * row[i] * row[j];
    }
}

static sweep_system_2d linearize_sweep(const laser_scan *scan, const surfel_map_2d *map, se2 pose,
                                       const sweep_motion_2d *sweep, double scale, simd_level simd)
{
    sweep_system_2d system = {0};
    const vec2 back = vec2_heading(-pose.angle);
    const size_t stride = divide_up(scan->count, MAPPER_2D_TUNING.sweep_points);
    for (size_t i = 0; i < scan->count; i += stride) {
        const double instant = scan->relative_times.at[i], share = 2 * instant - 1;
        const vec2 point = se2_apply(sweep_pose_2d(sweep, instant), scan->measured.at[i]);
        const vec2 place = se2_apply(pose, point);
        const surfel_2d *wall = find_correspondence_2d(
            map, place, PLANAR_TUNING.distance_per_robust_scale * scale, simd);
        if (!wall || surfel_is_isolated(wall))
            continue;
        const double residual = vec2_dot(vec2_sub(place, wall->position), wall->normal);
        const vec2 normal = vec2_rotate(wall->normal, back);
        const double lever = vec2_cross(point, normal);
        double row[SWEEP_UNKNOWNS] = {wall->normal.x, wall->normal.y, lever};
        double *half = row + (instant > 0.5 ? 6 : 3);
        half[0] = share * normal.x, half[1] = share * normal.y, half[2] = share * lever;
        add_residual(&system, row, residual, 1 / (1 + pow(residual / scale, 2)));
    }
    return system;
}

static void add_prior(sweep_system_2d *system, int first, vec3 offset)
{
    for (int k = 0; k < 3; k++) {
        system->hessian[first + k][first + k] += MAPPER_2D_TUNING.sweep_prior_weight;
        system->gradient[first + k] += MAPPER_2D_TUNING.sweep_prior_weight * offset.at[k];
    }
}

/* Half a sweep shows its translation poorly, so the two are tied together. */
static void tie_halves(sweep_system_2d *system, const sweep_motion_2d *sweep)
{
    const vec3 change = se2_delta(sweep->halves[0], sweep->halves[1]);
    for (int k = 0; k < 2; k++) {
        double row[SWEEP_UNKNOWNS] = {0};
        row[3 + k] = -1, row[6 + k] = 1;
        add_residual(system, row, change.at[k], MAPPER_2D_TUNING.sweep_tie_weight);
    }
}

/* By the inverse of the Cholesky factor, which replaces the Hessian. Zero if there is none. */
static void solve_step(sweep_system_2d *system, vec3 step[3])
{
    step[0] = step[1] = step[2] = (vec3){0};
    if (!inverse_cholesky_factor(SWEEP_UNKNOWNS, SWEEP_UNKNOWNS, (double *)system->hessian))
        return;
    for (int i = 0; i < SWEEP_UNKNOWNS; i++) {
        double whitened = 0;
        for (int j = 0; j <= i; j++)
            whitened += system->hessian[i][j] * system->gradient[j];
        for (int j = 0; j <= i; j++)
            step[j / 3].at[j % 3] -= system->hessian[i][j] * whitened;
    }
}

sweep_motion_2d fit_sweep_motion_2d(const laser_scan *scan, const surfel_map_2d *map, se2 pose,
                                    const sweep_motion_2d *expected, simd_level simd)
{
    const se2 start = pose;
    sweep_motion_2d sweep = *expected;
    const double final_scale = map->cell / PLANAR_TUNING.robust_scales_per_cell;
    for (int left = MAPPER_2D_TUNING.sweep_iterations - 1; left >= 0; left--) {
        sweep_system_2d system =
            linearize_sweep(scan, map, pose, &sweep, final_scale * MAX(left, 1), simd);
        add_prior(&system, 0, se2_delta(start, pose));
        for (int half = 0; half < 2; half++)
            add_prior(&system, 3 + 3 * half, se2_delta(expected->halves[half], sweep.halves[half]));
        tie_halves(&system, &sweep);
        vec3 step[3];
        solve_step(&system, step);
        pose = se2_add_delta(pose, step[0]);
        for (int half = 0; half < 2; half++)
            sweep.halves[half] = se2_add_delta(sweep.halves[half], step[1 + half]);
    }
    return sweep;
}
