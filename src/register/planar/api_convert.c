/* Checks the parameters of lr_registration_2d, and converts its poses and results. */
#include "register/planar/api_convert.h"

#include "base/params.h"

enum { MAX_ITERATIONS = 100000, MAX_CLUSTERS = 64, MAX_RESTARTS = 1000 };

static const lr_registration_2d_params DEFAULTS = {.size = sizeof DEFAULTS,
                                                   .threads = 1,
                                                   .search_distance = INFINITY,
                                                   .search_angle_deg = 180,
                                                   .max_iterations = 100,
                                                   .clusters = 3,
                                                   .restarts = 9,
                                                   .seed = 1};

lr_status lr_registration_2d_params_init(lr_registration_2d_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status settings_2d_import(const lr_registration_2d_params *params,
                             lr_registration_2d_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("method", settings->method, LR_METHOD_2D_AUTO, LR_METHOD_2D_LINE_ICP));
    TRY(check_length("voxel_size", settings->voxel_size));
    TRY(check_length("max_distance", settings->max_distance));
    TRY(check_length("tolerance", settings->tolerance));
    TRY(check_length("search_voxel_size", settings->search_voxel_size));
    TRY(check_limit("search_distance", settings->search_distance));
    TRY(check_real("search_angle_deg", settings->search_angle_deg, 0, 180));
    TRY(check_integer("max_iterations", settings->max_iterations, 1, MAX_ITERATIONS));
    TRY(check_integer("clusters", settings->clusters, 1, MAX_CLUSTERS));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    return check_integer("restarts", settings->restarts, 0, MAX_RESTARTS);
}

lr_status se2_import(const char *name, const double matrix[9], se2 *pose)
{
    const double *m = matrix;
    for (int i = 0; i < 9; i++)
        if (!(fabs(m[i]) <= FARTHEST_COORDINATE))
            return FAIL(LR_ERROR_ARGUMENT,
                        "%s must be finite and within %g, got %g in row %d, column %d", name,
                        FARTHEST_COORDINATE, m[i], i / 3 + 1, i % 3 + 1);
    if (fabs(m[6]) + fabs(m[7]) + fabs(m[8] - 1) > 1e-6)
        return FAIL(LR_ERROR_ARGUMENT,
                    "%s is not rigid: its last row must be 0 0 1, got %g %g %g (is it transposed?)",
                    name, m[6], m[7], m[8]);
    const double in_space[16] = {m[0], m[1], 0, 0, m[3], m[4], 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    rigid turn;
    TRY(rigid_import(name, in_space, &turn));
    *pose = (se2){{m[2], m[5]}, atan2(m[3] - m[1], m[0] + m[4])};
    return LR_OK;
}

se2 pose_between_origins_2d(se2 T_target_source, const prepared_scan_2d *source,
                            const prepared_scan_2d *target)
{
    return (se2){vec2_sub(se2_apply(T_target_source, source->origin), target->origin),
                 T_target_source.angle};
}

static void export_pose(se2 pose, const prepared_scan_2d *source, const prepared_scan_2d *target,
                        double matrix[9])
{
    const vec2 heading = vec2_heading(pose.angle);
    const vec2 translation =
        vec2_add(pose.translation, vec2_sub(target->origin, vec2_rotate(source->origin, heading)));
    const double rows[9] = {
        heading.x, 0 - heading.y, translation.x, heading.y, heading.x, translation.y, 0, 0, 1};
    memcpy(matrix, rows, sizeof rows);
}

void result_2d_fill(const match_result_2d *found, const prepared_scan_2d *source,
                    const prepared_scan_2d *target, lr_registration_2d_result *result)
{
    const verdict_2d *verdict = &found->verdict;
    const vec2 pivot = vec2_add(found->fit.pose.translation, target->origin);
    *result = (lr_registration_2d_result){.size = sizeof *result,
                                          .trusted = verdict->doubts == 0,
                                          .doubts = verdict->doubts,
                                          .stop_reason = found->fit.stop,
                                          .iterations = found->fit.iterations,
                                          .overlap = verdict->overlap,
                                          .fitness = verdict->rmse * verdict->rmse,
                                          .rmse = verdict->rmse,
                                          .agreement = verdict->agreement,
                                          .pivot = {pivot.x, pivot.y},
                                          .weak_direction_count = verdict->degenerate_count,
                                          .has_rival = found->is_ambiguous,
                                          .candidates = found->candidates,
                                          .voxel_size = target->surfels.cell,
                                          .source_voxel_size = source->surfels.cell,
                                          .overlap_distance = verdict->max_distance,
                                          .source_points = (int64_t)source->surfels.count,
                                          .target_points = (int64_t)target->surfels.count,
                                          .source_ignored = (int64_t)source->ignored,
                                          .target_ignored = (int64_t)target->ignored,
                                          .source_is_scan = source->surfels.free_space.count > 0,
                                          .target_is_scan = target->surfels.free_space.count > 0};
    export_pose(found->fit.pose, source, target, result->T_target_source);
    export_pose(found->is_ambiguous ? found->alternative : found->fit.pose, source, target,
                result->T_target_source_rival);
    memcpy(result->covariance, &verdict->covariance, sizeof result->covariance);
    memcpy(result->weak_directions, verdict->degenerate, sizeof result->weak_directions);
}
