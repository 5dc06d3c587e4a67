#include "register/global/robust.h"

#include "math/select.h"

/* The voxel in units of the resolution, and the other lengths in voxels. */
static const double VOXEL = 2.6;
static const double RADIUS = 8;
static const double TOLERANCE = 1.5;

/* A radius of more voxels than this would make each point visit much of the scan. */
static const double WIDEST_RADIUS = 32;

/* When both scans have more points than this, the voxels grow. */
static const double AMPLE_POINTS = 40000;

static double voxel_size_of(const request *asked, double resolution)
{
    if (asked->settings->search_voxel_size > 0)
        return asked->settings->search_voxel_size;
    const scan *source = asked->source, *target = asked->target;
    const double points = (double)MIN(source->index.count, target->index.count);
    const double crowded = fmax(source->spacing, target->spacing) * sqrt(points / AMPLE_POINTS);
    const double wanted =
        fmax(VOXEL * fmax(resolution, crowded), asked->settings->feature_radius / WIDEST_RADIUS);
    /* In steps, so that the target's landmarks serve for source after source. */
    const double unit = VOXEL * fmax(fmax(target->grain, target->spacing), 1e-3 * resolution);
    return unit * exp2(round(2 * log2(wanted / unit)) / 2);
}

static lr_status find_landmarks(robust_work *work, const request *asked, const candidates *starts)
{
    if (work->target_voxel_size != starts->voxel_size) {
        work->target_voxel_size = 0;
        TRY(landmarks_find(&work->target, asked->target, starts->voxel_size, starts->feature_radius,
                           &work->scratch, asked->workers));
        whitening_fit(&work->white, &work->target);
        whitening_apply(&work->white, &work->target);
        work->target_voxel_size = starts->voxel_size;
    }
    TRY(landmarks_find(&work->source, asked->source, starts->voxel_size, starts->feature_radius,
                       &work->scratch, asked->workers));
    whitening_apply(&work->white, &work->source);
    return LR_OK;
}

static descriptor_rows rows_of(const landmarks *marks)
{
    return (descriptor_rows){marks->signatures.at->at, marks->count, SIGNATURE_WIDTH};
}

/* Lower is surer: the mutual matches in (-1, 0], then the rest, each kind by its distance. The
 * target's copy of a mutual match is left out. */
static double rank_of(const robust_work *work, size_t i)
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
static void add_matches(const robust_work *work, double from, double to, match_set *matches)
{
    const size_t sources = work->source.count;
    for (size_t i = 0; i < sources + work->target.count && matches->count < MAX_PAIRINGS; i++) {
        const double rank = rank_of(work, i);
        if (rank <= from || rank > to || rank == INFINITY)
            continue;
        const size_t other = (size_t)work->found.at[i].index;
        for (int axis = 0; axis < 3; axis++) {
            matches->source[axis][matches->count] =
                (float)work->source.places.at[i < sources ? i : other].at[axis];
            matches->target[axis][matches->count] =
                (float)work->target.places.at[i < sources ? other : i - sources].at[axis];
        }
        matches->count++;
    }
}

static lr_status choose_matches(robust_work *work, pool *workers, match_set *matches)
{
    const size_t all = work->source.count + work->target.count;
    TRY(RESERVE(work->found, all));
    TRY(RESERVE(work->ranks, all));
    TRY(match_both_ways(&work->matching, rows_of(&work->source), rows_of(&work->target), workers,
                        work->found.at, work->found.at + work->source.count));
    for (size_t i = 0; i < all; i++)
        work->ranks.at[i] = rank_of(work, i);
    const double seeds = value_of_rank(work->ranks.at, all, MIN(all, MAX_SEEDS) - 1);
    const double last = value_of_rank(work->ranks.at, all, MIN(all, MAX_PAIRINGS) - 1);
    matches->count = 0;
    add_matches(work, -INFINITY, seeds, matches);
    add_matches(work, seeds, last, matches);
    return LR_OK;
}

lr_status robust_propose(robust_work *work, const request *asked, double resolution,
                         candidates *starts)
{
    const double side = voxel_size_of(asked, resolution),
                 given_radius = asked->settings->feature_radius;
    *starts = (candidates){.voxel_size = side,
                           .feature_radius = given_radius > 0
                                                 ? fmin(given_radius, 2 * WIDEST_RADIUS * side)
                                                 : RADIUS * side};
    TRY(find_landmarks(work, asked, starts));
    if (work->source.count == 0 || work->target.count == 0)
        return LR_OK;
    TRY(RESERVE(work->graph, 1));
    TRY(choose_matches(work, asked->workers, &work->graph.at->matches));
    const double lever = 2 * fmin(asked->source->size.radius, asked->target->size.radius);
    TRY(consensus_find(work->graph.at, TOLERANCE * side, lever, asked->workers, starts));

    for (int i = 0; i < starts->count; i++)
        starts->poses[i] = between_clouds(&starts->poses[i], asked->source->index.origin,
                                          asked->target->index.origin);
    return LR_OK;
}

void robust_release(robust_work *work)
{
    landmarks_release(&work->source);
    landmarks_release(&work->target);
    landmark_scratch_release(&work->scratch);
    match_release(&work->matching);
    RELEASE(work->found);
    RELEASE(work->ranks);
    RELEASE(work->graph);
}
