/* The lr_registration_2d handle. */
#include "base/clock.h"
#include "base/params.h"
#include "register/planar/exchange.h"
#include "register/planar/kicp.h"
#include "register/planar/probe.h"

/* The peaks that are refined: the score ranks them too roughly to take only the best. */
static const double MIN_SCORE = 0.1, RIVAL_SHARE = 0.6;

/* A refinement that loses this much support has spoiled its start. */
static const double SPOILED = 0.05;

struct lr_registration_2d {
    lr_registration_2d_params settings;
    pool workers;
    flat_scan target, source;
    bool has_target;
    double time_target;
    outline_work tracing;
    score_grid grid, source_grid;
    double grid_cell; /* that the grid was asked to have; 0 if it is not the target's */
    correlation search;
    kicp_work points;
};

lr_status lr_registration_2d_create(const lr_registration_2d_params *params,
                                    lr_registration_2d **registration)
{
    REQUIRE(registration);
    *registration = NULL;
    lr_registration_2d_params settings;
    TRY(planar_settings_import(params, &settings));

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
    flat_scan_release(&registration->target);
    flat_scan_release(&registration->source);
    outline_work_release(&registration->tracing);
    score_grid_release(&registration->grid);
    score_grid_release(&registration->source_grid);
    correlation_release(&registration->search);
    kicp_release(&registration->points);
    memory_free(registration);
}

lr_status lr_registration_2d_set_progress(lr_registration_2d *registration,
                                          const lr_progress *progress)
{
    REQUIRE(registration);
    pool_set_progress(&registration->workers, progress);
    return LR_OK;
}

static bool pairs_points(lr_method_2d method)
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
    TRY(flat_scan_prepare(&self->target, &self->tracing, target, self->settings.voxel_size,
                          &self->workers));
    if (pairs_points(self->settings.method))
        TRY(kicp_set_target(&self->points, &self->target, &self->settings, &self->workers));
    self->has_target = true;
    self->time_target = clock_seconds() - start;
    return LR_OK;
}

/* About two common cells. It goes in steps, so that like sources share one grid. */
static double automatic_search_cell(const outline *source, const outline *target)
{
    const double wanted = MAX(common_cell(source, target), source->radius / 200);
    return 2 * target->cell * exp2(round(2 * log2(wanted / target->cell)) / 2);
}

/* Replaces each 0 that stands for automatic, and builds the grid if the method searches. */
static lr_status settle(lr_registration_2d *self, bool searches, lr_registration_2d_params *used)
{
    const outline *source = &self->source.shape, *target = &self->target.shape;
    const line_icp_settings usual = line_icp_defaults(common_cell(source, target));
    *used = self->settings;
    double reach =
        pairs_points(used->method) ? INFINITY : MAX(source->radius / 2, usual.max_distance);
    used->search_voxel_size = 0;
    if (searches) {
        const double given = self->settings.search_voxel_size;
        const double cell = given > 0 ? given : automatic_search_cell(source, target);
        if (cell != self->grid_cell)
            TRY(score_grid_build(&self->grid, target, cell));
        self->grid_cell = cell;
        used->search_voxel_size = self->grid.cell;
        reach = MAX(3 * self->grid.cell, usual.max_distance / 2);
    }
    used->max_distance = used->max_distance > 0 ? used->max_distance : reach;
    used->tolerance = used->tolerance > 0 ? used->tolerance : usual.tolerance;
    return LR_OK;
}

static line_icp_settings steps_for(const lr_registration_2d *self,
                                   const lr_registration_2d_params *used)
{
    line_icp_settings steps =
        line_icp_defaults(common_cell(&self->source.shape, &self->target.shape));
    steps.max_distance = used->max_distance;
    steps.tolerance = used->tolerance;
    steps.max_iterations = used->max_iterations;
    return steps;
}

static lr_status search_and_refine(lr_registration_2d *self, const lr_registration_2d_params *used,
                                   pose2 start, bool is_guess, located *found)
{
    const search_window window = {.centre = start,
                                  .shift = {used->search_distance, used->search_distance},
                                  .angle = used->search_angle_deg * M_PI / 180,
                                  .least_score = MIN_SCORE,
                                  .rival_share = RIVAL_SHARE,
                                  .most_peaks = MAX_PEAKS,
                                  .centre_is_guess = is_guess};
    const line_icp_settings steps = steps_for(self, used);
    return locate_thoroughly(&self->search, &self->grid, &self->source_grid, &self->source.shape,
                             &self->target.shape, &window, &steps, &self->workers, found);
}

static lr_status refine(lr_registration_2d *self, const lr_registration_2d_params *used,
                        pose2 start, planar_fit *fit)
{
    if (pairs_points(used->method)) {
        TRY(kicp_run(&self->points, &self->source, &self->target, start, used, &self->workers,
                     fit));
        fit->pose = fit->stop == LR_STOP_NO_PAIRS ? start : fit->pose;
        return LR_OK;
    }
    TRY(pool_report(&self->workers, "refine", 0));
    const line_icp_settings steps = steps_for(self, used);
    const outline *source = &self->source.shape, *target = &self->target.shape;
    const simd_level simd = self->workers.simd;
    *fit = line_icp(source, target, start, &steps, simd);
    const double before = planar_weigh(source, target, start, simd).support;
    if (before > MAX(planar_weigh(source, target, fit->pose, simd).support, 0) + SPOILED)
        *fit = (planar_fit){start, LR_STOP_NO_IMPROVEMENT, fit->iterations};
    return LR_OK;
}

static planar_verdict judge(const lr_registration_2d *self, planar_fit fit)
{
    const outline *source = &self->source.shape, *target = &self->target.shape;
    planar_verdict verdict = planar_judge(source, target, fit.pose, self->workers.simd);
    verdict.doubts |= doubts_of_stop(fit.stop);
    probe_weak_direction(source, target, fit.pose, NULL, 0, self->workers.simd, &verdict);
    return verdict;
}

/* `matrix` is the guess or NULL, or with `score_only` the transform to judge. */
static lr_status run(lr_registration_2d *self, const lr_cloud *source, const double matrix[9],
                     bool score_only, lr_registration_2d_result *result)
{
    REQUIRE(source);
    TRY(result_check(result));
    pose2 given = {0};
    if (matrix)
        TRY(pose2_import(score_only ? "T_target_source" : "guess", matrix, &given));
    if (!self->has_target)
        return FAIL(LR_ERROR_STATE, "the registration has no target: set one first");

    const double began = clock_seconds();
    TRY(flat_scan_prepare(&self->source, &self->tracing, source, self->settings.voxel_size,
                          &self->workers));
    const bool searches = !score_only && self->settings.method == LR_METHOD_2D_AUTO;
    lr_registration_2d_params used;
    TRY(settle(self, searches, &used));
    const double prepared = clock_seconds();

    const pose2 start = pose_between_origins(given, &self->source, &self->target);
    located found = {.fit = {start, LR_STOP_SCORED, 0}};
    if (searches) {
        TRY(search_and_refine(self, &used, start, matrix != NULL, &found));
    } else {
        if (!score_only)
            TRY(refine(self, &used, start, &found.fit));
        found.verdict = judge(self, found.fit);
    }

    lr_registration_2d_result ours;
    planar_result_fill(&found, &self->source, &self->target, &ours);
    if (matrix && (score_only || found.fit.stop == LR_STOP_NO_PAIRS ||
                   found.fit.stop == LR_STOP_NO_IMPROVEMENT))
        memcpy(ours.T_target_source, matrix, sizeof ours.T_target_source);
    ours.max_distance = used.max_distance;
    ours.tolerance = used.tolerance;
    ours.search_voxel_size = used.search_voxel_size;
    ours.time_target = self->time_target;
    ours.time_source = prepared - began;
    ours.time_search = found.time_search;
    ours.time_refine = clock_seconds() - prepared - found.time_search;
    result_export(result, &ours, sizeof ours);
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
