/* Geometric hashing: congruent triangles vote for a place and a pose, and the poses with the most
 * votes are scored by all keypoints. */
#include "mapping/place_index.h"

#include "cloud/extent.h"
#include "mapping/place_triangles.h"
#include "mapping/tuning.h"
#include "math/select.h"

#include <stdlib.h>

enum {
    MAX_SCORED_BALLOTS = 96,
    YAW_BINS = 32,
    CLASSES_AN_OCTAVE = 4,
    LENGTH_CLASSES = 32 * CLASSES_AN_OCTAVE + 1
};

typedef struct place_query {
    const place_index *index;
    size_t places;
    place_work *work;
    levelled_place place;
    float centre[2];              /* of its keypoints */
    bool is_voting;               /* and not only counting what it would read */
    size_t reads[LENGTH_CLASSES]; /* by the class of the bucket's length */
    int last_class;
} place_query;

typedef struct keypoint_pairs {
    int count;
    const float *ours[MAX_PLACE_KEYPOINTS], *theirs[MAX_PLACE_KEYPOINTS];
} keypoint_pairs;

/* The least-squares motion in the plane. */
static void fit_motion(const keypoint_pairs *pairs, pose_ballot *motion)
{
    float ours[2] = {0}, theirs[2] = {0}, cosine = 1e-9F, sine = 0;
    for (int i = 0; i < pairs->count; i++)
        for (int axis = 0; axis < 2; axis++) {
            ours[axis] += pairs->ours[i][axis] / (float)pairs->count;
            theirs[axis] += pairs->theirs[i][axis] / (float)pairs->count;
        }
    for (int i = 0; i < pairs->count; i++) {
        const float x = pairs->ours[i][0] - ours[0], y = pairs->ours[i][1] - ours[1],
                    u = pairs->theirs[i][0] - theirs[0], v = pairs->theirs[i][1] - theirs[1];
        cosine += x * u + y * v;
        sine += x * v - y * u;
    }
    const float length = sqrtf(cosine * cosine + sine * sine);
    motion->cosine = cosine / length;
    motion->sine = sine / length;
    motion->x = theirs[0] - motion->cosine * ours[0] + motion->sine * ours[1];
    motion->y = theirs[1] - motion->sine * ours[0] - motion->cosine * ours[1];
}

static void move_point(const pose_ballot *motion, const float *point, float out[2])
{
    out[0] = motion->cosine * point[0] - motion->sine * point[1] + motion->x;
    out[1] = motion->sine * point[0] + motion->cosine * point[1] + motion->y;
}

static uint64_t shift_bin(float cells)
{
    return (uint64_t)llrintf(cells / PLACE_TUNING.vote_bin_cells) & 0xFFFF;
}

static lr_status vote(place_query *query, const keypoint_triangle *ours,
                      const indexed_triangle *theirs)
{
    const levelled_place *place = &query->index->places.at[theirs->place];
    keypoint_pairs pairs;
    pairs.count = 3;
    for (int i = 0; i < 3; i++) {
        pairs.ours[i] = query->place.keypoints[ours->corners[i]];
        pairs.theirs[i] = place->keypoints[theirs->corners[i]];
    }
    pose_ballot ballot = {.place = theirs->place};
    fit_motion(&pairs, &ballot);
    float centre[2];
    move_point(&ballot, query->centre, centre);
    const uint64_t yaw =
        (uint64_t)lrint(atan2f(ballot.sine, ballot.cosine) * (YAW_BINS / (2 * M_PI))) % YAW_BINS;
    const uint64_t key = ((theirs->place + UINT64_C(1)) * YAW_BINS + yaw) << 32 |
                         shift_bin(centre[0]) << 16 | shift_bin(centre[1]);
    place_work *work = query->work;
    const size_t before = work->bins.count;
    int32_t number;
    TRY(GROW(work->ballots, before + 1));
    TRY(voxel_map_add(&work->bins, key, &number));
    if ((size_t)number > before)
        work->ballots.at[before] = ballot;
    work->ballots.at[number - 1].votes++;
    return LR_OK;
}

/* Sides match if they are at most a step apart. */
static lr_status look_up_bucket(place_query *query, const keypoint_triangle *triangle,
                                const int bucket[3])
{
    const place_index *index = query->index;
    const triangle_list list =
        index->buckets.at[triangle_bucket(query->place.scale, bucket[0], bucket[1], bucket[2])];
    const int length_class = (int)(CLASSES_AN_OCTAVE * log2f((float)list.length + 1));
    if (!query->is_voting)
        query->reads[length_class] += list.length;
    if (!query->is_voting || length_class > query->last_class)
        return LR_OK;
    for (uint32_t next = list.first; next;) {
        const indexed_triangle *entry = &index->triangles.at[next - 1];
        next = entry->next;
        bool matches = entry->place < query->places;
        for (int i = 0; i < 3; i++)
            matches &= abs(bucket[i] * STEPS_A_BUCKET + (entry->remainders >> 2 * i & 3) -
                           triangle->sides[i]) <= 1;
        if (matches && index->places.at[entry->place].scale == query->place.scale)
            TRY(vote(query, triangle, entry));
    }
    return LR_OK;
}

static lr_status look_up(void *context, const keypoint_triangle *triangle)
{
    const int *sides = triangle->sides;
    for (int a = (sides[0] - 1) / STEPS_A_BUCKET; a <= (sides[0] + 1) / STEPS_A_BUCKET; a++)
        for (int b = (sides[1] - 1) / STEPS_A_BUCKET; b <= (sides[1] + 1) / STEPS_A_BUCKET; b++)
            for (int c = (sides[2] - 1) / STEPS_A_BUCKET; c <= (sides[2] + 1) / STEPS_A_BUCKET; c++)
                TRY(look_up_bucket(context, triangle, (int[]){a, b, c}));
    return LR_OK;
}

/* The commonest shapes tell least and cost most, like stop words in a text search. Reading the
 * shortest buckets, up to a budget, keeps the time the same in a map of any size. */
static lr_status collect_votes(place_query *query)
{
    memset(query->reads, 0, sizeof query->reads);
    query->is_voting = false;
    TRY(place_visit_triangles(&query->place, PLACE_TUNING.queried_neighbors, look_up, query));
    size_t reads = 0;
    for (int i = 0; i < LENGTH_CLASSES && reads < PLACE_TUNING.read_budget; i++)
        reads += query->reads[query->last_class = i];
    query->is_voting = true;
    TRY(voxel_map_begin(&query->work->bins, 1, 0));
    return place_visit_triangles(&query->place, PLACE_TUNING.queried_neighbors, look_up, query);
}

static void pair_keypoints(const place_query *query, const pose_ballot *motion, float reach,
                           keypoint_pairs *pairs)
{
    const levelled_place *place = &query->index->places.at[motion->place];
    pairs->count = 0;
    for (int i = 0; i < query->place.count; i++) {
        float moved[2];
        move_point(motion, query->place.keypoints[i], moved);
        for (int j = 0; j < place->count; j++) {
            const float x = moved[0] - place->keypoints[j][0],
                        y = moved[1] - place->keypoints[j][1];
            if (x * x + y * y < reach * reach) {
                pairs->ours[pairs->count] = query->place.keypoints[i];
                pairs->theirs[pairs->count++] = place->keypoints[j];
                break;
            }
        }
    }
}

static place_match score_ballot(const place_query *query, pose_ballot motion)
{
    keypoint_pairs pairs;
    for (int round = 0; round < 3; round++) {
        pair_keypoints(query, &motion, PLACE_TUNING.inlier_cells * (round == 0 ? 2.0F : 1), &pairs);
        if (pairs.count < 3)
            return (place_match){0};
        fit_motion(&pairs, &motion);
    }
    double rises[MAX_PLACE_KEYPOINTS];
    for (int i = 0; i < pairs.count; i++)
        rises[i] = pairs.theirs[i][2] - pairs.ours[i][2];
    const vec3 shift = vec3_of(motion.x, motion.y, median_of(rises, (size_t)pairs.count));
    const rigid planar = {rotation_from_roll_pitch_yaw(0, 0, atan2f(motion.sine, motion.cosine)),
                          vec3_scale(shift, place_cell_size(query->place.scale))};
    const rigid ours = {.rotation = levelling_rotation(query->place.up)},
                theirs = {.rotation = levelling_rotation(query->index->places.at[motion.place].up)};
    const rigid back = rigid_inverse(&theirs), levelled = rigid_compose(&planar, &ours);
    return (place_match){motion.place, rigid_compose(&back, &levelled), pairs.count};
}

static bool is_same_match(const place_match *a, const place_match *b, double cell)
{
    const rigid back = rigid_inverse(&a->pose), change = rigid_compose(&back, &b->pose);
    return a->place == b->place && vec3_norm(so3_log(&change.rotation)) < 2 * M_PI / YAW_BINS &&
           vec3_norm(change.translation) < PLACE_TUNING.vote_bin_cells * cell;
}

static void keep_match(place_matches *best, const place_match *match, double cell)
{
    size_t slot = 0;
    while (slot < best->count && !is_same_match(&best->at[slot], match, cell))
        slot++;
    slot = MIN(slot, MAX_PLACE_MATCHES - 1);
    if (slot < best->count && best->at[slot].inliers >= match->inliers)
        return;
    best->count = MAX(best->count, slot + 1);
    for (; slot > 0 && best->at[slot - 1].inliers < match->inliers; slot--)
        best->at[slot] = best->at[slot - 1];
    best->at[slot] = *match;
}

/* The fewest votes that leave at most MAX_SCORED_BALLOTS with more. */
static int32_t vote_threshold(const place_work *work, size_t *ties)
{
    size_t having[64] = {0};
    for (size_t i = 0; i < work->bins.count; i++)
        having[MIN((size_t)work->ballots.at[i].votes, COUNT_OF(having) - 1)]++;
    int32_t votes = COUNT_OF(having) - 1;
    for (*ties = MAX_SCORED_BALLOTS; votes > 1 && having[votes] < *ties; votes--)
        *ties -= having[votes];
    return votes;
}

static lr_status match_descriptor(place_query *query, const place_descriptor *descriptor,
                                  place_matches *out)
{
    place_work *work = query->work;
    query->place = place_level(descriptor);
    for (int axis = 0; axis < 2; axis++) {
        query->centre[axis] = 0;
        for (int i = 0; i < descriptor->count; i++)
            query->centre[axis] += query->place.keypoints[i][axis] / (float)descriptor->count;
    }
    TRY(collect_votes(query));

    size_t ties;
    const int32_t least = vote_threshold(work, &ties);
    for (size_t i = 0; i < work->bins.count; i++) {
        const pose_ballot *ballot = &work->ballots.at[i];
        if (ballot->votes < least || (ballot->votes == least && ties == 0))
            continue;
        ties -= ballot->votes == least;
        const place_match match = score_ballot(query, *ballot);
        if (match.inliers >= PLACE_TUNING.min_inliers)
            keep_match(out, &match, place_cell_size(descriptor->scale));
    }
    return LR_OK;
}

lr_status place_recognize(const place_index *index, size_t places, place_work *work,
                          const lr_cloud *cloud, place_matches *out)
{
    const extent size = cloud_extent(cloud);
    int32_t own = 0;
    while (own + 1 < PLACE_SCALES &&
           size.radius > PLACE_TUNING.max_radius_cells * place_cell_size(own))
        own++;
    TRY(levelling_run(&work->level, cloud, size.centre,
                      PLACE_TUNING.patch_cells * place_cell_size(own)));
    TRY(place_describe(&work->image, cloud, size.centre, work->level.up[0], own, &out->descriptor));

    out->count = 0;
    place_query query = {.index = index, .places = places, .work = work};
    for (int32_t scale = MAX(own - 1, 0); scale <= MIN(own + 1, PLACE_SCALES - 1); scale++)
        for (size_t i = 0; i < work->level.count && places > 0 && index->has_scale[scale]; i++) {
            place_descriptor view = out->descriptor;
            if (i > 0 || scale != own)
                TRY(place_describe(&work->image, cloud, size.centre, work->level.up[i], scale,
                                   &view));
            TRY(match_descriptor(&query, &view, out));
        }
    return LR_OK;
}

void place_work_release(place_work *work)
{
    levelling_release(&work->level);
    density_image_release(&work->image);
    voxel_map_release(&work->bins);
    RELEASE(work->ballots);
}
