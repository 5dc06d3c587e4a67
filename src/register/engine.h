/* The 3D registration engine: the one interface of lr_registration, the odometry and the
 * calibration. Its steps are those of any ICP: prepare, linearise, add prior terms, solve, judge.
 * engine_align strings them together; a caller with a model of its own does so itself. */
#ifndef REGISTER_ENGINE_H
#define REGISTER_ENGINE_H

#include "register/linear_system.h"
#include "register/timed_scan.h"
#include "register/tuning.h"
#include "register/undetermined.h"
#include "register/verdict.h"

typedef struct engine engine;

/* Copies `settings`, which are valid. It ignores their `threads`: it runs on `workers`. */
lr_status engine_create(const lr_registration_params *settings, pool *workers, engine **out);
void engine_destroy(engine *self);

/* ---- Prepare ---- */

/* Prepares a source for `target`, or with NULL a target. */
lr_status engine_prepare_cloud(engine *self, const lr_cloud *cloud, const prepared_scan *target,
                               prepared_scan *out);

/* Prepares the measured points that the caller has filled in. */
lr_status engine_prepare_timed(engine *self, timed_scan *scan);

/* Prepares the surfels of a map. Those with a STALE_NORMAL get one from so many `neighbors`. */
lr_status engine_prepare_surfels(engine *self, surfel *surfels, size_t count,
                                 const scan_geometry *geometry, int neighbors, prepared_scan *out);

/* The engine keeps the pointer, and what it derives from the target, until the next call. */
lr_status engine_set_target(engine *self, const prepared_scan *target);

/* ---- A whole registration ---- */

/* Global registration if need be, ICP and the verdict. `guess` may be NULL, and `deadline` is by
 * clock_seconds. Fills all of the result but the times of preparation. */
lr_status engine_align(engine *self, const prepared_scan *source, const rigid *guess,
                       double deadline, lr_registration_result *result);

/* The verdict alone, on a given pose. */
lr_status engine_score(engine *self, const prepared_scan *source, const rigid *pose,
                       lr_registration_result *result);

/* ---- Which pairs to register ---- */

/* How alike each two scans look, whatever their poses: from -1 to 1, at similarity[a * count + b].
 * The values order the pairs of one call, and mean nothing beyond it. */
lr_status engine_compare_scans(engine *self, const prepared_scan *scans, size_t count,
                               float *similarity);

/* The share of a sample of the source's points that `pose` brings within `distance` of a target
 * point. It needs no engine, and so may run on any thread. */
double engine_predict_overlap(const prepared_scan *source, const prepared_scan *target,
                              const rigid *pose, double distance, simd_level simd);

/* ---- Its steps ---- */

/* Starts an alignment at `guess`, or at the identity for NULL. The steps below work on it. */
lr_status engine_begin(engine *self, const prepared_scan *source, const rigid *guess,
                       double deadline);

/* Where the alignment stands. */
typedef struct engine_state {
    rigid pose; /* T_target_source */
    delta_frame frame;
    double resolution;
    subspace free; /* neither locked nor held */
    int iterations;
    lr_stop_reason stop_reason;
} engine_state;

engine_state engine_state_of(const engine *self);

/* Global registration at a single scale: starts the alignment anew at the best hypothesis. */
lr_status engine_search(engine *self, search_summary *summary);

/* Moves the estimate, and leaves the start where it is. */
void engine_move_to(engine *self, const rigid *pose);

/* Returns to the start along `held`, and solves only for the rest from here on. */
void engine_hold(engine *self, const subspace *held);

/* From here on, uses a sample of the source: at least so many points, and up to thrice as many. */
void engine_set_sample(engine *self, size_t points);

/* From here on, for a source that is part of `scan`: a point that is too sparsely surrounded for a
 * normal of its own takes that of its correspondence, with `variance` added. */
void engine_borrow_normals(engine *self, const timed_scan *scan, float variance);

/* Sets the robust kernel's scale, in metres. */
void engine_set_robust_scale(engine *self, double scale);

/* Finds the correspondences at the present estimate, and gives their linear system. */
linear_system engine_linearize(engine *self);

/* After that, for a source that is part of `scan`: the same system with each correspondence
 * weighted by its relative time, and by the square of that. */
lr_status engine_linearize_time_weighted(engine *self, const timed_scan *scan,
                                         linear_system weighted[2]);

/* One Gauss-Newton step on a system to which the caller may have added terms, as with
 * linear_system_add_prior. Returns about how far it moved the points. */
double engine_solve(engine *self, const linear_system *system);

typedef struct icp_limits {
    bool warm_up;       /* first iterate with a wide correspondence distance and robust scale */
    double tolerance;   /* in metres */
    int max_iterations; /* of the whole alignment */
} icp_limits;

/* ICP: linearises and solves until the steps converge. Fails only when cancelled. */
lr_status engine_iterate(engine *self, icp_limits limits);

/* The inlier ratio and the degeneracy test, at the present estimate. */
lr_status engine_judge(engine *self, verdict *out);

/* After that, the share of the source's points whose normals have more than this variance. */
double engine_share_without_normal(const engine *self, float variance);

/* Ends the alignment with a verdict, which the caller may have amended, and adds the covariance. */
lr_status engine_finish(engine *self, const verdict *judged, lr_registration_result *result);

#endif
