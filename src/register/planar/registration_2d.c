/* The lr_registration_2d handle. */
#include "base/clock.h"
#include "base/params.h"
#include "register/planar/api_convert.h"
#include "register/planar/free_space_check.h"
#include "register/planar/kicp.h"
#include "register/planar/tuning.h"

struct lr_registration_2d {
    lr_registration_2d_params settings;
    pool workers;
    prepared_scan_2d target, source;
    bool has_target;
    double time_target;
    surfel_map_work surfel_work;
    score_grid grid, source_grid;
    double grid_cell; /* that the grid was asked to have; 0 if it is not the target's */
    bnb_search search;
    kicp_work kicp;
};

lr_status lr_registration_2d_create(const lr_registration_2d_params *params,
                                    lr_registration_2d **registration)
{
    REQUIRE(registration);
    *registration = NULL;
    lr_registration_2d_params settings;
    TRY(settings_2d_import(params, &settings));

    lr_registration_2d *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    self->settings = settings;
    const lr_status status = pool_start(&self->workers, settings.threads, NULL);
    if (status == LR_OK)
        *registration = self;
    else
        lr_registration_2d_destroy(self);
    return status;
}

void lr_registration_2d_destroy(lr_registration_2d *registration)
{
    if (!registration)
        return;
    pool_stop(&registration->workers);
    prepared_scan_2d_release(&registration->target);
    prepared_scan_2d_release(&registration->source);
    surfel_map_work_release(&registration->surfel_work);
    score_grid_release(&registration->grid);
    score_grid_release(&registration->source_grid);
    bnb_search_release(&registration->search);
    kicp_release(&registration->kicp);
    memory_free(registration);
}

lr_status lr_registration_2d_set_progress(lr_registration_2d *registration,
                                          const lr_progress *progress)
{
    REQUIRE(registration);
    pool_set_progress(&registration->workers, progress);
    return LR_OK;
}

static bool is_point_to_point(lr_method_2d method)
{
    return method != LR_METHOD_2D_AUTO && method != LR_METHOD_2D_LINE_ICP;
}

lr_status lr_registration_2d_set_target(lr_registration_2d *registration, const lr_cloud *target)
{
    REQUIRE(registration);
    REQUIRE(target);
    lr_registration_2d *self = registration;
    const double start = clock_seconds();
    self->has_target = false;
    self->grid_cell = 0;
    TRY(prepared_scan_2d_build(&self->target, &self->surfel_work, target, self->settings.voxel_size,
                               &self->workers));
    if (is_point_to_point(self->settings.method))
        TRY(kicp_set_target(&self->kicp, &self->target, &self->settings, &self->workers));
    self->has_target = true;
    self->time_target = clock_seconds() - start;
    return LR_OK;
}

/* About two common cells. It goes in steps, so that like sources share one grid. */
static double automatic_search_cell(const surfel_map_2d *source, const surfel_map_2d *target)
{
    const double wanted =
        MAX(common_cell_2d(source, target), source->radius / PLANAR_TUNING.max_cells_per_radius);
    return 2 * target->cell * exp2(round(2 * log2(wanted / target->cell)) / 2);
}

/* Replaces each 0 that stands for automatic, and builds the grid if the method searches. */
static lr_status resolve_settings(lr_registration_2d *self, bool searches,
                                  lr_registration_2d_params *used)
{
    const surfel_map_2d *source = &self->source.surfels, *target = &self->target.surfels;
    const line_icp_settings defaults = line_icp_defaults(common_cell_2d(source, target));
    *used = self->settings;
    double max_distance =
        is_point_to_point(used->method) ? INFINITY : MAX(source->radius / 2, defaults.max_distance);
    used->search_voxel_size = 0;
    if (searches) {
        const double given = self->settings.search_voxel_size;
        const double cell = given > 0 ? given : automatic_search_cell(source, target);
        if (cell != self->grid_cell)
            TRY(score_grid_build(&self->grid, target, cell));
        self->grid_cell = cell;
        used->search_voxel_size = self->grid.cell;
        max_distance = MAX(PLANAR_TUNING.peak_refinement_distance * self->grid.cell,
                           defaults.max_distance / 2);
    }
    used->max_distance = used->max_distance > 0 ? used->max_distance : max_distance;
    used->tolerance = used->tolerance > 0 ? used->tolerance : defaults.tolerance;
    return LR_OK;
}

static line_icp_settings icp_settings_for(const lr_registration_2d *self,
                                          const lr_registration_2d_params *used)
{
    line_icp_settings icp =
        line_icp_defaults(common_cell_2d(&self->source.surfels, &self->target.surfels));
    icp.max_distance = used->max_distance;
    icp.tolerance = used->tolerance;
    icp.max_iterations = used->max_iterations;
    return icp;
}

static lr_status search_and_refine(lr_registration_2d *self, const lr_registration_2d_params *used,
                                   se2 start, bool is_guess, match_result_2d *found)
{
    const search_window_2d window = {.centre = start,
                                     .translation = {used->search_distance, used->search_distance},
                                     .angle = used->search_angle_deg * M_PI / 180,
                                     .min_score = PLANAR_TUNING.min_peak_score,
                                     .min_peak_ratio = PLANAR_TUNING.min_peak_ratio,
                                     .max_peaks = MAX_BNB_PEAKS,
                                     .centre_is_guess = is_guess};
    const line_icp_settings icp = icp_settings_for(self, used);
    return global_match_2d_bidirectional(&self->search, &self->grid, &self->source_grid,
                                         &self->source.surfels, &self->target.surfels, &window,
                                         &icp, &self->workers, found);
}

static lr_status refine(lr_registration_2d *self, const lr_registration_2d_params *used, se2 start,
                        icp_result_2d *fit)
{
    if (is_point_to_point(used->method)) {
        TRY(kicp_run(&self->kicp, &self->source, &self->target, start, used, &self->workers, fit));
        fit->pose = fit->stop == LR_STOP_NO_PAIRS ? start : fit->pose;
        return LR_OK;
    }
    TRY(pool_report(&self->workers, "refine", 0));
    const line_icp_settings icp = icp_settings_for(self, used);
    const surfel_map_2d *source = &self->source.surfels, *target = &self->target.surfels;
    const simd_level simd = self->workers.simd;
    *fit = line_icp(source, target, start, &icp, simd);
    const double before = score_hypothesis_2d(source, target, start, simd).support;
    if (before > MAX(score_hypothesis_2d(source, target, fit->pose, simd).support, 0) +
                     PLANAR_TUNING.max_support_loss)
        *fit = (icp_result_2d){start, LR_STOP_NO_IMPROVEMENT, fit->iterations};
    return LR_OK;
}

static verdict_2d judge(const lr_registration_2d *self, icp_result_2d fit)
{
    const surfel_map_2d *source = &self->source.surfels, *target = &self->target.surfels;
    verdict_2d verdict = judge_2d(source, target, fit.pose, self->workers.simd);
    verdict.doubts |= doubts_of_stop_2d(fit.stop);
    check_degeneracy_by_free_space(source, target, fit.pose, NULL, 0, self->workers.simd, &verdict);
    return verdict;
}

/* `matrix` is the guess or NULL, or with `score_only` the transform to judge. */
static lr_status run(lr_registration_2d *self, const lr_cloud *source, const double matrix[9],
                     bool score_only, lr_registration_2d_result *result)
{
    REQUIRE(source);
    TRY(result_check(result));
    se2 given = {0};
    if (matrix)
        TRY(se2_import(score_only ? "T_target_source" : "guess", matrix, &given));
    if (!self->has_target)
        return FAIL(LR_ERROR_STATE, "the registration has no target: set one first");

    const double began = clock_seconds();
    TRY(prepared_scan_2d_build(&self->source, &self->surfel_work, source, self->settings.voxel_size,
                               &self->workers));
    const bool searches = !score_only && self->settings.method == LR_METHOD_2D_AUTO;
    lr_registration_2d_params used;
    TRY(resolve_settings(self, searches, &used));
    const double prepared = clock_seconds();

    const se2 start = pose_between_origins_2d(given, &self->source, &self->target);
    match_result_2d found = {.fit = {start, LR_STOP_SCORED, 0}};
    if (searches) {
        TRY(search_and_refine(self, &used, start, matrix != NULL, &found));
    } else {
        if (!score_only)
            TRY(refine(self, &used, start, &found.fit));
        found.verdict = judge(self, found.fit);
    }

    lr_registration_2d_result filled;
    result_2d_fill(&found, &self->source, &self->target, &filled);
    if (matrix && (score_only || found.fit.stop == LR_STOP_NO_PAIRS ||
                   found.fit.stop == LR_STOP_NO_IMPROVEMENT))
        memcpy(filled.T_target_source, matrix, sizeof filled.T_target_source);
    filled.max_distance = used.max_distance;
    filled.tolerance = used.tolerance;
    filled.search_voxel_size = used.search_voxel_size;
    filled.time_target = self->time_target;
    filled.time_source = prepared - began;
    filled.time_search = found.time_search;
    filled.time_refine = clock_seconds() - prepared - found.time_search;
    result_export(result, &filled, sizeof filled);
    return LR_OK;
}

lr_status lr_registration_2d_align(lr_registration_2d *registration, const lr_cloud *source,
                                   const double guess[9], lr_registration_2d_result *result)
{
    REQUIRE(registration);
    return run(registration, source, guess, false, result);
}

lr_status lr_registration_2d_score(lr_registration_2d *registration, const lr_cloud *source,
                                   const double T_target_source[9],
                                   lr_registration_2d_result *result)
{
    REQUIRE(registration);
    REQUIRE(T_target_source);
    return run(registration, source, T_target_source, true, result);
}
