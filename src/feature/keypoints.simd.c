/* A leaf's points are the lanes, as in patch.simd.c. */
#include "feature/keypoints.h"

#include "feature/patch.h"
#include "search/leaf_knn.h"

typedef struct angle_sums {
    float *const *normal;
    float own[3][GROUP], sum[GROUP], count[GROUP];
} angle_sums;

/* Between two lines with these unit directions, to 1e-6. The arc over the chord keeps the digits of
 * a small angle, which an arc cosine would lose. */
INLINE vfloat angle_between_lines(vpoint a, vpoint b)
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

static void add_angles(void *context, const leaf_knn *search, int lane,
                       const neighbor_candidates *list)
{
    angle_sums *state = context;
    for (size_t i = 0; i < list->count; i++) {
        const size_t position = list->positions[i];
        const vpoint normal = {v_all(state->normal[0][position]), v_all(state->normal[1][position]),
                               v_all(state->normal[2][position])};
        const vint within = squared_distance(vp_load(search->group.xyz, lane),
                                             tree_point(search->index, position)) <
                            v_load(search->group.bound + lane);
        v_add_to(state->sum + lane,
                 v_where(within, angle_between_lines(vp_load(state->own, lane), normal)));
        v_add_to(state->count + lane, v_where(within, v_all(1)));
    }
}

void KERNEL(leaf_variation)(const point_tree *index, float *const normal[3], size_t leaf, int k,
                            float *variation)
{
    leaf_knn search;
    distance_row nearest[MAX_NEIGHBORS];
    leaf_knn_search(&search, index, leaf, k, true, nearest);

    angle_sums state = {.normal = normal};
    for (int axis = 0; axis < 3; axis++)
        memcpy(state.own[axis], normal[axis] + leaf * GROUP,
               tree_leaf_size(index, leaf) * sizeof(float));
    visit_candidates(&search, add_angles, &state);
    FOR_VECTORS (lane)
        v_store(variation + lane,
                v_load(state.sum + lane) / v_max(v_load(state.count + lane) - 1, v_all(1)));
}
