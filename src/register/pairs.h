/* A source laid on a target, each source point paired with its nearest target point. */
#ifndef REGISTER_PAIRS_H
#define REGISTER_PAIRS_H

#include "register/motion.h"
#include "register/scan.h"

enum { NO_PARTNER = -1, NOT_SEARCHED = -2, MIN_PAIRS = 3 };

/* Sums run over blocks of this many source leaves, whatever the thread count. */
enum { LEAVES_A_BLOCK = 16 };

/* How a method departs from plain nearest pairs. All zero if it does not. */
typedef struct pairing_rule {
    float least_cosine;             /* between the normals of a pair, for `normal-icp` */
    const struct cell_map *cells;   /* for `vgicp` and `ndt` */
    const struct pairing *features; /* for `feature-icp`: the feature points, laid on the source */
} pairing_rule;

/* Where a leaf's points were at their last search. No target point but the partner was nearer than
 * `clearance`, which bounds how far each can move before it needs another. */
typedef struct last_search {
    float xyz[3][GROUP], clearance[GROUP];
} last_search;

typedef struct pairing {
    const scan *source, *target;
    /* For each position in the source's tree, one in the target's, or a negative number. */
    int32_t *partners;
    last_search *searches; /* for each source leaf; undefined where NOT_SEARCHED */
    float bound;           /* the squared distance that is just out of reach */
    pairing_rule rule;
    /* From the source's offsets to the target's, and the pivot among the latter. */
    float rotation[3][3], translation[3], pivot[3];
} pairing;

static inline void pairing_place(pairing *pairs, const motion_frame *frame, const vec6 *motion)
{
    const rigid pose = motion_pose(frame, motion);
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

/* Places a pairing that goes the other way, between clouds with the same two origins. */
static inline void pairing_mirror(pairing *mirrored, const pairing *pairs)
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

/* Finds the exact partners of one source leaf's points. */
typedef void pair_leaf_kernel(const pairing *pairs, size_t leaf);
DECLARE_KERNEL(pair_leaf_kernel, pair_leaf)

#endif
