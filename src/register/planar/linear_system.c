/* Point-to-line residuals and Jacobians, weighted by the Cauchy robust kernel. */
#include "register/planar/linear_system.h"
#include "register/planar/tuning.h"

/* The derivative by x, y and angle of the distance along `normal`, for a point at `lever_arm`
 * from the source's origin. */
static vec3 jacobian_row(vec2 lever_arm, vec2 normal)
{
    return vec3_of(normal.x, normal.y, vec2_cross(lever_arm, normal));
}

static void add_residual(linear_system_2d *system, vec2 lever_arm, vec2 offset, vec2 normal,
                         vec2 second_normal, double weight)
{
    const vec3 row = jacobian_row(lever_arm, normal);
    const double residual = vec2_dot(offset, normal);
    system->weight += weight;
    system->cost += weight * residual * residual;
    system->gradient = vec3_add(system->gradient, vec3_scale(row, weight * residual));
    mat3_add_outer(&system->hessian, row, weight);
    const vec3 second_row = jacobian_row(lever_arm, second_normal);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            system->cross_hessian.at[i][j] += weight * row.at[i] * second_row.at[j];
    system->lever_arms = vec2_add(system->lever_arms, vec2_scale(lever_arm, weight));
    system->squared_lever_arms += weight * vec2_dot(lever_arm, lever_arm);
}

/* Two isolated points give a point-to-point residual, weighted by how sharp their positions are. */
static void add_point_to_point(linear_system_2d *system, vec2 lever_arm, vec2 offset,
                               double position_sigma, double weight)
{
    const vec2 axes[2] = {{1, 0}, {0, 1}};
    for (int i = 0; i < 2; i++)
        add_residual(system, lever_arm, offset, axes[i], axes[i],
                     weight / (1 + position_sigma * position_sigma));
}

static double cauchy_weight(double squared, double scale)
{
    return 1 / (1 + squared / (scale * scale));
}

linear_system_2d linearize_2d(const surfel_map_2d *source, const surfel_map_2d *target, se2 pose,
                              double max_distance, double robust_scale, simd_level simd)
{
    const vec2 heading = vec2_heading(pose.angle);
    const bool oriented = source->oriented && target->oriented;
    /* The thick walls of a map have no normals to confirm those of a scan. */
    const bool scan_to_unordered = source->oriented && !target->oriented;
    const double cell = common_cell_2d(source, target);
    linear_system_2d system = {0};
    vec3 before_run = {0};
    for (size_t i = 0; i <= source->count; i++) {
        if (i % PLANAR_TUNING.correlated_points == 0 || i == source->count) {
            const vec3 gradient = vec3_sub(system.gradient, before_run);
            mat3_add_outer(&system.gradient_covariance, gradient, 1);
            before_run = system.gradient;
            if (i == source->count)
                break;
        }
        const surfel_2d *point = &source->points.at[i];
        const vec2 lever_arm = vec2_rotate(point->position, heading),
                   place = vec2_add(lever_arm, pose.translation);
        const surfel_2d *correspondent = find_correspondence_2d(target, place, max_distance, simd);
        if (!correspondent)
            continue;
        const vec2 offset = vec2_sub(place, correspondent->position),
                   own = vec2_rotate(point->normal, heading);
        const double weight =
            cauchy_weight(squared_distance_to_surfel(correspondent, place), robust_scale);
        if (surfel_is_isolated(point) && surfel_is_isolated(correspondent))
            add_point_to_point(&system, lever_arm, offset,
                               (point->half_length + correspondent->half_length) / cell, weight);
        else if (surfel_is_isolated(point) || surfel_is_isolated(correspondent))
            add_residual(&system, lever_arm, offset, vec2_add(own, correspondent->normal),
                         scan_to_unordered ? own : (vec2){0}, weight / 2);
        else if (normals_compatible_2d(own, correspondent->normal, oriented))
            add_residual(&system, lever_arm, offset, correspondent->normal,
                         vec2_scale(own, copysign(1, vec2_dot(own, correspondent->normal))),
                         weight);
        else
            continue;
        system.correspondences++;
    }
    return system;
}
