#include "register/evidence.h"

#include "register/tuning.h"
#include "search/query.h"

typedef struct sphere {
    vec3 centre;
    double radius;
} sphere;

static bool touches(const tree_node *node, int child, const sphere *region)
{
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double below = node->low[axis][child] - region->centre.at[axis],
                     above = region->centre.at[axis] - node->high[axis][child];
        const double gap = MAX(MAX(below, above), 0);
        squared += gap * gap;
    }
    return squared <= region->radius * region->radius;
}

/* Appends the leaves under a node that touch the region, in order. */
static size_t list_leaves(const point_tree *index, int level, size_t node, const sphere *region,
                          uint32_t *leaves, size_t count)
{
    for (int child = 0; child < GROUP; child++) {
        if (!touches(&index->level[level][node], child, region))
            continue;
        if (level == 0)
            leaves[count++] = (uint32_t)(node * GROUP + child);
        else
            count = list_leaves(index, level - 1, node * GROUP + child, region, leaves, count);
    }
    return count;
}

/* Takes points evenly from the part of a scan that is in the region, which for a map is small. */
static lr_status take_sample(evidence_side *side, const prepared_scan *scan, sphere region,
                             size_t most)
{
    const point_tree *index = &scan->index;
    prepared_scan *sample = &side->sample;

    TRY(RESERVE(side->leaves, index->leaves));
    TRY(RESERVE(side->target_indices, most));
    TRY(RESERVE(side->searches, most / GROUP));
    TRY(tree_begin(&sample->index, index->origin, most));
    sample->index.leaves = most / GROUP;
    TRY(prepared_scan_reserve_surfels(sample));

    region.centre = vec3_sub(region.centre, index->origin);
    const uint64_t places = GROUP *
                            list_leaves(index, index->levels - 1, 0, &region, side->leaves.at, 0),
                   wanted = MIN(places, most);
    for (uint64_t i = 0; i < wanted; i++) {
        const size_t place = i * places / wanted,
                     from = (size_t)side->leaves.at[place / GROUP] * GROUP + place % GROUP,
                     to = sample->index.count;
        if (from >= index->count)
            continue;
        for (int axis = 0; axis < 3; axis++) {
            sample->index.xyz[axis][to] = index->xyz[axis][from];
            sample->normal[axis][to] = scan->normal[axis][from];
        }
        sample->normal_variance[to] = scan->normal_variance[from];
        sample->index.count++;
    }
    sample->index.leaves = divide_up(sample->index.count, GROUP);
    return LR_OK;
}

/* A sampled point in the other scan's frame, beside its nearest neighbour. Lengths are in
 * resolutions. */
typedef struct comparison {
    vec3 point, normal, their_normal;
    bool is_flat, theirs_is_flat;
    double distance, across; /* in all, infinite with no neighbour; and across their surface */
    bool is_over_surface;
} comparison;

static comparison compare(const evidence_side *side, size_t i, const prepared_scan *other,
                          const rigid *pose, double unit)
{
    const prepared_scan *sample = &side->sample;
    comparison out = {.point = rigid_apply(pose, scan_point(sample, i)),
                      .normal = mat3_apply(&pose->rotation, scan_normal(sample, i)),
                      .is_flat =
                          sample->normal_variance[i] < REGISTER_TUNING.surface_normal_variance,
                      .distance = INFINITY};
    const int32_t nearest = side->target_indices.at[i];
    if (nearest < 0)
        return out;
    const vec3 residual = vec3_scale(vec3_sub(out.point, scan_point(other, nearest)), 1 / unit);
    out.their_normal = scan_normal(other, nearest);
    out.theirs_is_flat = other->normal_variance[nearest] < REGISTER_TUNING.surface_normal_variance;
    out.distance = vec3_norm(residual);
    out.across = fabs(vec3_dot(residual, out.their_normal));
    out.is_over_surface =
        out.theirs_is_flat && out.distance * out.distance - out.across * out.across < 1;
    return out;
}

static bool is_inlier(const comparison *each)
{
    return each->distance < REGISTER_TUNING.max_inlier_gap &&
           each->across < REGISTER_TUNING.inlier_distance &&
           fabs(vec3_dot(each->normal, each->their_normal)) > REGISTER_TUNING.inlier_cosine;
}

static void count_surfaces(point_counts *counts, const comparison *each)
{
    counts->close += each->distance < REGISTER_TUNING.close_distance;
    counts->inliers += is_inlier(each);
    if (each->is_flat) {
        counts->over_surface += each->is_over_surface;
        counts->doubled += each->is_over_surface && each->across > REGISTER_TUNING.doubled_distance;
    } else if (each->distance < INFINITY) {
        counts->structure++;
        counts->shared += !each->theirs_is_flat && each->distance < REGISTER_TUNING.shared_distance;
        counts->missing +=
            each->is_over_surface && each->across > REGISTER_TUNING.contradicting_distance;
    }
}

/* Returns whether the point lies in free space at all. It is counted only if it lies deep in it. */
static bool count_free_space(point_counts *counts, const comparison *each, const range_image *image,
                             double unit)
{
    const double clearance = range_image_clearance(image, each->point) / unit;
    const double close = REGISTER_TUNING.close_distance, deep = REGISTER_TUNING.violation_distance;
    counts->seen += clearance > -close || each->distance < close;
    counts->violating += clearance > deep && each->distance > deep;
    return clearance > REGISTER_TUNING.doubled_distance && each->distance > close;
}

/* Two sensors that see one surface are on the same side of it. */
static void count_faces(point_counts *counts, const comparison *each, vec3 our_sensor,
                        vec3 their_sensor)
{
    const double ours = vec3_dot(vec3_unit(vec3_sub(our_sensor, each->point)), each->their_normal);
    const double theirs =
        vec3_dot(vec3_unit(vec3_sub(their_sensor, each->point)), each->their_normal);
    if (fabs(ours) > REGISTER_TUNING.min_face_cosine &&
        fabs(theirs) > REGISTER_TUNING.min_face_cosine) {
        counts->sided++;
        counts->back_facing += ours * theirs < 0;
    }
}

static void add_normal(mat6 *sum, vec3 normal)
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            sum->at[i][j] += normal.at[i] * normal.at[j];
}

static point_counts count_points(const evidence_side *side, const range_image *image,
                                 const rigid *pose, double unit)
{
    const vec3 sensor = rigid_apply(pose, side->image.scan->geometry.viewpoint);
    point_counts counts = {.sampled = (double)prepared_scan_size(&side->sample)};
    for (size_t i = 0; i < prepared_scan_size(&side->sample); i++) {
        const comparison each = compare(side, i, image->scan, pose, unit);
        count_surfaces(&counts, &each);
        const bool is_in_free_space =
            image->has_viewpoint && count_free_space(&counts, &each, image, unit);
        if (!each.is_flat)
            continue;
        if (is_inlier(&each)) {
            add_normal(&counts.support, each.normal);
            if (each.theirs_is_flat && image->has_viewpoint && side->image.has_viewpoint)
                count_faces(&counts, &each, sensor, image->scan->geometry.viewpoint);
        } else if (is_in_free_space ||
                   (each.is_over_surface && each.across > REGISTER_TUNING.contradicting_distance)) {
            add_normal(&counts.contradiction, each.normal);
        }
    }
    return counts;
}

typedef struct evidence_job {
    const problem *task;
    evidence_side *sides[2];
    const prepared_scan *scans[2];
    rigid poses[2];
    pose_evidence *out;
} evidence_job;

static void side_task(void *context, size_t from, size_t end, int worker)
{
    (void)end, (void)worker;
    const evidence_job *job = context;
    const evidence_side *side = job->sides[from];
    const double unit = job->task->resolution;
    correspondence_set pairs = {.source = &side->sample,
                                .target = job->scans[1 - from],
                                .target_indices = side->target_indices.at,
                                .searches = side->searches.at,
                                .bound = bound_of(REGISTER_TUNING.view_distance * unit)};
    correspondences_place(&pairs, &(delta_frame){.guess = job->poses[from]}, &(vec6){0});
    for (size_t i = 0; i < side->sample.index.leaves * GROUP; i++)
        pairs.target_indices[i] = NOT_SEARCHED;
    for (size_t leaf = 0; leaf < side->sample.index.leaves; leaf++)
        find_correspondences(job->task->workers->simd)(&pairs, leaf);
    job->out->sides[from] =
        count_points(side, &job->sides[1 - from]->image, &job->poses[from], unit);
}

double area_ratio(const prepared_scan *a, const prepared_scan *b)
{
    const double ratio = (double)prepared_scan_size(a) / (double)prepared_scan_size(b) *
                         pow(a->geometry.spacing / b->geometry.spacing, 2);
    return ratio > 0 && isfinite(ratio) ? fmax(ratio, 1 / ratio) : 1;
}

lr_status evidence_gather(evidence_work *work, const problem *task, const rigid *T_target_source,
                          size_t points, pose_evidence *out)
{
    evidence_job job = {task,
                        {&work->source, &work->target},
                        {task->pairs.source, task->pairs.target},
                        {*T_target_source, rigid_inverse(T_target_source)},
                        out};
    for (int i = 0; i < 2; i++) {
        evidence_side *side = job.sides[i];
        if (!side->has_image)
            TRY(range_image_build(&side->image, job.scans[i]));
        side->has_image = true;
        const extent *other = &job.scans[1 - i]->geometry.size;
        TRY(take_sample(side, job.scans[i],
                        (sphere){rigid_apply(&job.poses[1 - i], other->centre),
                                 REGISTER_TUNING.evidence_radius * other->radius},
                        points));
    }
    out->area_ratio = area_ratio(job.scans[0], job.scans[1]);
    out->has_viewpoint = work->source.image.has_viewpoint || work->target.image.has_viewpoint;
    return pool_run(task->workers, NULL, 2, 1, side_task, &job);
}

static void side_release(evidence_side *side)
{
    RELEASE(side->image.pixels);
    RELEASE(side->leaves);
    prepared_scan_release(&side->sample);
    RELEASE(side->target_indices);
    RELEASE(side->searches);
}

void evidence_release(evidence_work *work)
{
    side_release(&work->source);
    side_release(&work->target);
}
