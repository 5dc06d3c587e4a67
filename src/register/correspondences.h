/* Correspondence search: each source point's exact nearest neighbour in the target. */
#ifndef REGISTER_CORRESPONDENCES_H
#define REGISTER_CORRESPONDENCES_H

#include "register/prepared_scan.h"
#include "register/subspace.h"

enum { NO_CORRESPONDENCE = -1, NOT_SEARCHED = -2 };

/* Sums run over blocks of this many source leaves, whatever the thread count. */
enum { LEAVES_A_BLOCK = 16 };

/* How a method departs from plain nearest neighbours. All zero if it does not. */
typedef struct correspondence_rule {
    float min_normal_cosine;      /* between the normals of a correspondence, for `normal-icp` */
    const struct cell_map *cells; /* for `vgicp` and `ndt` */
    const struct correspondence_set
        *features; /* for `feature-icp`: the feature points, laid on the source */
} correspondence_rule;

/* Where a leaf's points were at their last search. No target point but the nearest was nearer than
 * `clearance`, which bounds how far each can move before it needs another. */
typedef struct last_search {
    float xyz[3][GROUP], clearance[GROUP];
} last_search;

typedef struct correspondence_set {
    const prepared_scan *source, *target;
    /* For each position in the source's tree, one in the target's, or a negative number. */
    int32_t *target_indices;
    last_search *searches; /* for each source leaf; undefined where NOT_SEARCHED */
    float bound;           /* the squared distance that is just too far */
    correspondence_rule rule;
    /* From the source's offsets to the target's, and the pivot among the latter. */
    float rotation[3][3], translation[3], pivot[3];
} correspondence_set;

static inline void correspondences_place(correspondence_set *pairs, const delta_frame *frame,
                                         const vec6 *delta)
{
    const rigid pose = delta_pose(frame, delta);
    const vec3 origin = pairs->target->index.origin;
    const vec3 translation = vec3_sub(rigid_apply(&pose, pairs->source->index.origin), origin);
    const vec3 pivot = vec3_sub(rigid_apply(&pose, frame->pivot), origin);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++)
            pairs->rotation[i][j] = (float)pose.rotation.at[i][j];
        pairs->translation[i] = (float)translation.at[i];
        pairs->pivot[i] = (float)pivot.at[i];
    }
}

/* Places a correspondence set that goes the other way, between clouds with the same two origins. */
static inline void correspondences_mirror(correspondence_set *mirrored,
                                          const correspondence_set *pairs)
{
    for (int i = 0; i < 3; i++) {
        double shift = 0;
        for (int j = 0; j < 3; j++) {
            mirrored->rotation[i][j] = pairs->rotation[j][i];
            shift -= (double)pairs->rotation[j][i] * pairs->translation[j];
        }
        mirrored->translation[i] = (float)shift;
    }
    mirrored->bound = pairs->bound;
}

/* Finds the correspondences of one source leaf's points. */
typedef void find_correspondences_kernel(const correspondence_set *pairs, size_t leaf);
DECLARE_KERNEL(find_correspondences_kernel, find_correspondences)

#endif
