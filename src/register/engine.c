#include "register/engine_parts.h"

#include "register/fine/step.h"
#include "register/result.h"

lr_status engine_create(const lr_registration_params *settings, pool *workers, engine **out)
{
    engine *self = *out = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    self->settings = *settings;
    self->request = (alignment_request){.settings = &self->settings, .workers = workers};
    self->global.set = (pose_hypotheses){.request = &self->request,
                                         .task = &self->task,
                                         .scratch = &self->scratch,
                                         .evidence = &self->evidence,
                                         .features = &self->global.features};
    return LR_OK;
}

void engine_destroy(engine *self)
{
    if (!self)
        return;
    prepare_scratch_release(&self->preparation);
    degeneracy_scratch_release(&self->scratch);
    evidence_release(&self->evidence);
    global_release(&self->global);
    problem_release(&self->task);
    memory_free(self);
}

lr_status engine_prepare_cloud(engine *self, const lr_cloud *cloud, const prepared_scan *target,
                               prepared_scan *out)
{
    return prepare_scan(out, cloud, target, &self->settings, &self->preparation,
                        self->request.workers);
}

lr_status engine_prepare_timed(engine *self, timed_scan *scan)
{
    return timed_scan_prepare(scan, &self->settings, &self->preparation.tree,
                              self->request.workers);
}

lr_status engine_prepare_surfels(engine *self, surfel *surfels, size_t count,
                                 const scan_geometry *geometry, int neighbors, prepared_scan *out)
{
    return prepared_scan_from_surfels(out, surfels, count, geometry, neighbors,
                                      &self->preparation.tree, self->request.workers);
}

lr_status engine_set_target(engine *self, const prepared_scan *target)
{
    self->request.target = target;
    self->evidence.target.has_image = false;
    global_forget_target(&self->global);
    return target_model_prepare(&self->task.model, target, &self->settings, self->request.workers);
}

lr_status engine_begin(engine *self, const prepared_scan *source, const rigid *guess,
                       double deadline)
{
    self->request.source = source;
    self->request.guess = guess ? *guess : rigid_identity();
    self->request.has_guess = guess != NULL;
    self->request.deadline = deadline;
    self->evidence.source.has_image = false;
    global_forget_source(&self->global);
    TRY(problem_begin(&self->task, &self->request));
    self->run = icp_plan(&self->task, &self->settings, deadline);
    self->unlocked = self->run.allowed;
    return LR_OK;
}

engine_state engine_state_of(const engine *self)
{
    return (engine_state){.pose = delta_pose(&self->task.frame, &self->run.delta),
                          .frame = self->task.frame,
                          .resolution = self->task.resolution,
                          .free = self->run.allowed,
                          .iterations = self->run.iterations,
                          .stop_reason = self->run.stop_reason};
}

lr_status engine_search(engine *self, search_summary *summary)
{
    return global_registration(&self->global, 1, &self->run, summary);
}

void engine_move_to(engine *self, const rigid *pose)
{
    self->run.delta = delta_to(&self->task.frame, pose);
}

void engine_hold(engine *self, const subspace *held)
{
    icp_run *run = &self->run;
    run->allowed = subspace_without(&self->unlocked, held);
    for (int i = 0; i < 6; i++)
        run->delta.at[i] -= run->start.at[i];
    run->delta = subspace_project(&run->allowed, &run->delta);
    for (int i = 0; i < 6; i++)
        run->delta.at[i] += run->start.at[i];
}

void engine_set_sample(engine *self, size_t points)
{
    self->run.warm_up.stride = self->run.fine.stride =
        sample_stride(self->request.source, divide_up(points, GROUP));
}

void engine_borrow_normals(engine *self, const timed_scan *scan, float variance)
{
    self->run.warm_up.borrowing = self->run.fine.borrowing =
        (normal_borrowing){scan->borrowers.at, variance};
}

void engine_set_robust_scale(engine *self, double scale)
{
    self->run.fine.objective.scale = scale;
}

linear_system engine_linearize(engine *self)
{
    return problem_linearize(&self->task, &self->run.delta, &self->run.fine);
}

lr_status engine_linearize_time_weighted(engine *self, const timed_scan *scan,
                                         linear_system weighted[2])
{
    return problem_linearize_time_weighted(&self->task, &self->run.fine, scan->relative_times.at,
                                           weighted);
}

double engine_solve(engine *self, const linear_system *system)
{
    const vec6 before = self->run.delta;
    self->run.delta = gauss_newton_step(&before, system, &self->run.allowed);
    self->run.iterations++;
    return delta_distance(&self->task.frame, &before, &self->run.delta);
}

lr_status engine_iterate(engine *self, icp_limits limits)
{
    self->run.warmed_up = !limits.warm_up;
    self->run.tolerance = limits.tolerance;
    self->run.max_iterations = limits.max_iterations;
    return icp_refine(&self->task, &self->run);
}

lr_status engine_judge(engine *self, verdict *out)
{
    engine_linearize(self);
    return degeneracy_test(&self->task, &self->unlocked, self->run.fine.stride, &self->scratch,
                           out);
}

double engine_share_without_normal(const engine *self, float variance)
{
    const prepared_scan *source = self->request.source;
    double all = 0, without = 0;
    for (size_t leaf = 0; leaf < source->index.leaves; leaf += self->run.fine.stride) {
        for (int lane = 0; lane < tree_leaf_size(&source->index, leaf); lane++, all++)
            without += source->normal_variance[leaf * GROUP + lane] > variance;
    }
    return without / all;
}

lr_status engine_finish(engine *self, const verdict *judged, lr_registration_result *result)
{
    return fill_result(&self->task, &self->run, &self->unlocked, judged, result);
}
