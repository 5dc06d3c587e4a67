#include "register/timed_scan.h"

#include "register/normals.h"
#include "register/tuning.h"

enum { POINTS_A_TASK = 2048 };

typedef struct deskew_job {
    const timed_scan *scan;
    bool turns_normals;
    vec3 rotation;
} deskew_job;

static void deskew_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const deskew_job *job = context;
    const timed_scan *scan = job->scan;
    point_tree part = scan->prepared.index;
    part.count = begin;
    for (size_t i = begin; i < end; i++) {
        const timed_point *each = &scan->measured.at[part.ids[i]];
        const twist motion = twist_scale(scan->sweep_twist, each->relative_time);
        tree_add(&part, scan->timed ? se3_exp_apply(motion, each->point) : each->point,
                 part.ids[i]);
        if (!job->turns_normals)
            continue;
        const twist turn = {.angular = vec3_scale(job->rotation, each->relative_time)};
        const vec3 normal = se3_exp_apply(turn, scan_normal(&scan->prepared, i));
        for (int axis = 0; axis < 3; axis++)
            scan->prepared.normal[axis][i] = (float)normal.at[axis];
    }
}

static lr_status order_times(timed_scan *scan)
{
    const point_tree *index = &scan->prepared.index;
    TRY(RESERVE(scan->relative_times, index->leaves * GROUP));
    for (size_t i = 0; i < index->leaves * GROUP; i++)
        scan->relative_times.at[i] =
            i < index->count ? (float)scan->measured.at[index->ids[i]].relative_time : 0;
    return LR_OK;
}

static lr_status mark_borrowers(timed_scan *scan)
{
    const size_t positions = scan->prepared.index.leaves * GROUP;
    TRY(RESERVE(scan->borrowers, positions));
    for (size_t i = 0; i < positions; i++)
        scan->borrowers.at[i] = scan->prepared.normal_variance[i] > scan->max_own_variance;
    return LR_OK;
}

lr_status timed_scan_prepare(timed_scan *scan, const lr_registration_params *settings,
                             tree_scratch *scratch, pool *workers)
{
    point_tree *index = &scan->prepared.index;
    scan->normals_rotation = scan->sweep_twist.angular;
    TRY(tree_begin(index, scan->prepared.geometry.size.centre, scan->count));
    if (scan->count == 0)
        return LR_OK;
    for (uint32_t i = 0; i < scan->count; i++)
        index->ids[i] = i;
    pool_run(workers, NULL, scan->count, POINTS_A_TASK, deskew_task, &(deskew_job){.scan = scan});
    index->count = scan->count;
    TRY(tree_build(index, scratch, workers));
    TRY(estimate_normals(&scan->prepared, settings, scratch, workers));
    TRY(mark_borrowers(scan));
    return scan->timed ? order_times(scan) : LR_OK;
}

void timed_scan_deskew(timed_scan *scan, twist sweep_twist, pool *workers)
{
    const bool changes = !points_equal(sweep_twist.linear, scan->sweep_twist.linear) ||
                         !points_equal(sweep_twist.angular, scan->sweep_twist.angular);
    const vec3 rotation = vec3_sub(sweep_twist.angular, scan->normals_rotation);
    deskew_job job = {scan, vec3_norm(rotation) > REGISTER_TUNING.negligible_rotation, rotation};
    if (job.turns_normals)
        scan->normals_rotation = sweep_twist.angular;
    scan->sweep_twist = sweep_twist;
    if (scan->timed && changes)
        pool_run(workers, NULL, scan->count, POINTS_A_TASK, deskew_task, &job);
}

void timed_scan_release(timed_scan *scan)
{
    prepared_scan_release(&scan->prepared);
    RELEASE(scan->measured);
    RELEASE(scan->relative_times);
    RELEASE(scan->borrowers);
}
