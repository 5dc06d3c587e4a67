#include "register/global/feature_matching.h"

#include "math/select.h"
#include "register/global/tuning.h"

static double voxel_size_of(const alignment_request *request, double resolution)
{
    if (request->settings->search_voxel_size > 0)
        return request->settings->search_voxel_size;
    const prepared_scan *source = request->source, *target = request->target;
    const double points = (double)MIN(source->index.count, target->index.count);
    const double crowded = fmax(source->geometry.spacing, target->geometry.spacing) *
                           sqrt(points / GLOBAL_TUNING.ample_points);
    const double wanted =
        fmax(GLOBAL_TUNING.voxel_size * fmax(resolution, crowded),
             request->settings->feature_radius / GLOBAL_TUNING.max_descriptor_radius);
    /* In steps, so that the target's keypoints serve for source after source. */
    const double unit =
        GLOBAL_TUNING.voxel_size *
        fmax(fmax(target->geometry.feature_scale, target->geometry.spacing), 1e-3 * resolution);
    return unit * exp2(round(2 * log2(wanted / unit)) / 2);
}

static lr_status find_keypoints(feature_matching_work *work, search_scale *level,
                                const alignment_request *request, const candidates *starts)
{
    if (level->target_voxel_size != starts->voxel_size) {
        level->target_voxel_size = 0;
        TRY(salient_keypoints_find(&level->target, request->target, starts->voxel_size,
                                   starts->feature_radius, &work->scratch, request->workers));
        whitening_fit(&level->white, &level->target);
        whitening_apply(&level->white, &level->target);
        level->target_voxel_size = starts->voxel_size;
    }
    TRY(salient_keypoints_find(&work->source, request->source, starts->voxel_size,
                               starts->feature_radius, &work->scratch, request->workers));
    whitening_apply(&level->white, &work->source);
    return LR_OK;
}

static descriptor_rows rows_of(const salient_keypoints *keypoints)
{
    return (descriptor_rows){keypoints->descriptors.at->at, keypoints->count,
                             SHELL_DESCRIPTOR_WIDTH};
}

/* Lower is surer: the mutual matches in (-1, 0], then the rest, each kind by its distance. The
 * target's copy of a mutual match is left out. */
static double rank_of(const feature_matching_work *work, size_t i)
{
    const match *found = work->found.at;
    const size_t sources = work->source.count;
    if (found[i].index < 0)
        return INFINITY;
    const size_t back = (size_t)found[i].index + (i < sources ? sources : 0);
    const bool mutual = (size_t)found[back].index == (i < sources ? i : i - sources);
    if (mutual)
        return i < sources ? -1 / (1 + found[i].squared_distance) : INFINITY;
    return found[i].squared_distance;
}

/* Appends the matches ranked above `from` and up to `to`, while there is room. */
static void add_matches(const feature_matching_work *work, const search_scale *level, double from,
                        double to, match_set *matches)
{
    const size_t sources = work->source.count;
    for (size_t i = 0; i < sources + level->target.count && matches->count < MAX_FEATURE_MATCHES;
         i++) {
        const double rank = rank_of(work, i);
        if (rank <= from || rank > to || rank == INFINITY)
            continue;
        const size_t other = (size_t)work->found.at[i].index;
        for (int axis = 0; axis < 3; axis++) {
            matches->source[axis][matches->count] =
                (float)work->source.positions.at[i < sources ? i : other].at[axis];
            matches->target[axis][matches->count] =
                (float)level->target.positions.at[i < sources ? other : i - sources].at[axis];
        }
        matches->count++;
    }
}

static lr_status choose_matches(feature_matching_work *work, const search_scale *level,
                                pool *workers, match_set *matches)
{
    const size_t all = work->source.count + level->target.count;
    TRY(RESERVE(work->found, all));
    TRY(RESERVE(work->ranks, all));
    TRY(match_both_ways(&work->matching, rows_of(&work->source), rows_of(&level->target), workers,
                        work->found.at, work->found.at + work->source.count));
    for (size_t i = 0; i < all; i++)
        work->ranks.at[i] = rank_of(work, i);
    const double seeds = value_of_rank(work->ranks.at, all, MIN(all, MAX_CLIQUE_SEEDS) - 1);
    const double last = value_of_rank(work->ranks.at, all, MIN(all, MAX_FEATURE_MATCHES) - 1);
    matches->count = 0;
    add_matches(work, level, -INFINITY, seeds, matches);
    add_matches(work, level, seeds, last, matches);
    return LR_OK;
}

lr_status feature_matching_propose(feature_matching_work *work, const alignment_request *request,
                                   double resolution, int scale, int wanted, candidates *starts)
{
    search_scale *level = &work->scales[scale];
    const double side = GLOBAL_TUNING.scales[scale] * voxel_size_of(request, resolution),
                 given_radius = request->settings->feature_radius;
    *starts = (candidates){
        .voxel_size = side,
        .feature_radius = given_radius > 0
                              ? fmin(given_radius, 2 * GLOBAL_TUNING.max_descriptor_radius * side)
                              : GLOBAL_TUNING.descriptor_radius * side};
    TRY(find_keypoints(work, level, request, starts));
    if (work->source.count == 0 || level->target.count == 0)
        return LR_OK;
    TRY(RESERVE(work->graph, 1));
    TRY(RESERVE(level->matches, 1));
    TRY(choose_matches(work, level, request->workers, &work->graph.at->matches));
    const double inlier_distance = GLOBAL_TUNING.inlier_distance * side;
    const double characteristic_length =
        2 * fmin(request->source->geometry.size.radius, request->target->geometry.size.radius);
    TRY(consensus_find(work->graph.at, inlier_distance, characteristic_length, wanted,
                       request->workers, starts));
    *level->matches.at = work->graph.at->matches;
    level->inlier_distance = inlier_distance;

    for (int i = 0; i < starts->count; i++)
        starts->poses[i] = between_clouds(&starts->poses[i], request->source->index.origin,
                                          request->target->index.origin);
    return LR_OK;
}

bool feature_matching_has_matches(const feature_matching_work *work)
{
    for (int i = 0; i < SEARCH_SCALES; i++)
        if (work->scales[i].inlier_distance > 0)
            return true;
    return false;
}

double feature_matching_inliers(const feature_matching_work *work, const alignment_request *request,
                                const rigid *T_target_source)
{
    const rigid between_offsets = {
        T_target_source->rotation,
        vec3_sub(rigid_apply(T_target_source, request->source->index.origin),
                 request->target->index.origin)};
    double count = 0;
    for (const search_scale *level = work->scales; level < work->scales + SEARCH_SCALES; level++)
        if (level->inlier_distance > 0)
            count += consensus_inliers(level->matches.at, &between_offsets, level->inlier_distance,
                                       request->workers->simd);
    return count;
}

void feature_matching_forget_source(feature_matching_work *work)
{
    for (int i = 0; i < SEARCH_SCALES; i++)
        work->scales[i].inlier_distance = 0;
}

void feature_matching_forget_target(feature_matching_work *work)
{
    for (int i = 0; i < SEARCH_SCALES; i++)
        work->scales[i].target_voxel_size = 0;
}

void feature_matching_release(feature_matching_work *work)
{
    for (int i = 0; i < SEARCH_SCALES; i++) {
        salient_keypoints_release(&work->scales[i].target);
        RELEASE(work->scales[i].matches);
    }
    salient_keypoints_release(&work->source);
    salience_scratch_release(&work->scratch);
    match_release(&work->matching);
    RELEASE(work->found);
    RELEASE(work->ranks);
    RELEASE(work->graph);
}
