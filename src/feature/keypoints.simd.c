/* A leaf's points are the lanes, as in patch.simd.c. */
#include "feature/keypoints.h"

#include "feature/patch.h"
#include "search/distances.h"

typedef struct angle_search {
    const point_tree *index;
    float *const *normal;
    float own[3][GROUP], sum[GROUP], count[GROUP];
} angle_search;

/* Between two lines with these unit directions, to 1e-6. The arc over the chord keeps the digits of
 * a small angle, which an arc cosine would lose. */
INLINE vfloat angle_between(vpoint a, vpoint b)
{
    static const float ARC[] = {2.4883537e-5F, -5.5202518e-5F, 2.4131947e-4F, 6.0301424e-4F,
                                4.7211857e-3F, 4.1662242e-2F,  1.0000001F};
    const vpoint chord = vp_select(vp_dot(a, b) < 0, vp_add(a, b), vp_sub(a, b));
    const vfloat squared = vp_dot(chord, chord);
    vfloat ratio = v_all(ARC[0]);
    UNROLLED
    for (size_t i = 1; i < COUNT_OF(ARC); i++)
        ratio = ratio * squared + ARC[i];
    return ratio * v_sqrt(squared);
}

INLINE void add_angles(void *context, query_group *group, size_t leaf, unsigned queries)
{
    angle_search *state = context;
    unsigned left = points_reached(state->index, group, leaf, queries);
    for (; left; left &= left - 1) {
        const size_t position = leaf * GROUP + (size_t)__builtin_ctz(left);
        const vpoint point = tree_point(state->index, position);
        const vpoint normal = {v_all(state->normal[0][position]), v_all(state->normal[1][position]),
                               v_all(state->normal[2][position])};
        FOR_VECTORS (lane) {
            const vint within =
                squared_distance(vp_load(group->xyz, lane), point) < v_load(group->bound + lane);
            v_add_to(state->sum + lane,
                     v_where(within, angle_between(vp_load(state->own, lane), normal)));
            v_add_to(state->count + lane, v_where(within, v_all(1)));
        }
    }
}

void KERNEL(leaf_variation)(const point_tree *index, float *const normal[3], size_t leaf, int k,
                            float *variation)
{
    query_group group;
    distance_row nearest[MOST_NEIGHBORS];
    find_distances(index, leaf, k, &group, nearest);

    angle_search state = {.index = index, .normal = normal};
    for (int axis = 0; axis < 3; axis++)
        memcpy(state.own[axis], normal[axis] + leaf * GROUP,
               tree_leaf_size(index, leaf) * sizeof(float));
    /* The next float up lets in the k-th point. A pile of repeats has no variation. */
    FOR_VECTORS (lane) {
        const vfloat squared = v_load(group.bound + lane);
        v_store(group.bound + lane, (vfloat)((vint)squared - (squared > 0)));
    }
    walk_group(index, &group, add_angles, &state);
    FOR_VECTORS (lane)
        v_store(variation + lane,
                v_load(state.sum + lane) / v_max(v_load(state.count + lane) - 1, v_all(1)));
}
