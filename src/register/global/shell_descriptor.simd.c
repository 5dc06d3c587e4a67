#include "register/global/shell_descriptor.h"

#include "register/global/tuning.h"
#include "search/traversal.h"

/* The last measure is 1, so that its sum counts the neighbours. */
enum { SHELLS = 3, MEASURES = 10, COUNT = MEASURES - 1 };

typedef struct shell_sums {
    vfloat sums[VECTORS][SHELLS][MEASURES];
    const point_tree *index;
    const leaf_surfaces *shapes, *own;
    float shells_a_metre;
} shell_sums;

INLINE void add_neighbor(shell_sums *state, const query_group *group, int lane, size_t leaf,
                         int other)
{
    const leaf_surfaces *theirs = &state->shapes[leaf];
    const vpoint offset =
        vp_sub(tree_point(state->index, leaf * GROUP + other), vp_load(group->xyz, lane));
    const vfloat squared = vp_dot(offset, offset);
    const vint within = (squared < v_load(group->bound + lane)) & (squared > 0);
    const vfloat inverse = v_where(within, 1 / v_sqrt(squared));

    const vpoint our_normal = vp_load(state->own->normal, lane),
                 their_normal = group_point(theirs->normal, other);
    const vfloat a = vp_dot(our_normal, offset) * inverse,
                 b = vp_dot(their_normal, offset) * inverse;
    const vfloat c = vp_dot(our_normal, their_normal);
    const vfloat measures[MEASURES] = {v_abs(a),
                                       v_abs(b),
                                       v_abs(c),
                                       a * a,
                                       b * b,
                                       c * c,
                                       a * b * c,
                                       v_all(theirs->thickness[other]),
                                       v_all(theirs->width[other]),
                                       v_all(1)};

    /* Shared between the two nearest shells, so that a small shift changes little. */
    const vfloat place = squared * inverse * state->shells_a_metre -
                         (SHELLS - 1) * GLOBAL_TUNING.inner_shell / (1 - GLOBAL_TUNING.inner_shell);
    const vfloat inner = v_min(v_max(1 - place, v_all(0)), v_all(1)),
                 outer = v_max(place - 1, v_all(0));
    const vfloat shares[SHELLS] = {v_where(within, inner), v_where(within, 1 - inner - outer),
                                   v_where(within, outer)};
    UNROLLED
    for (int shell = 0; shell < SHELLS; shell++) {
        UNROLLED
        for (int i = 0; i < MEASURES; i++)
            state->sums[lane / LANES][shell][i] += shares[shell] * measures[i];
    }
}

INLINE void add_leaf(void *context, query_group *group, size_t leaf, unsigned queries)
{
    shell_sums *state = context;
    for (int lane = 0; lane < GROUP; lane += LANES) {
        const unsigned here = queries & ((1U << LANES) - 1) << lane;
        unsigned left =
            points_in_range(state->index, group, leaf, here) & state->shapes[leaf].solid;
        for (; left; left &= left - 1)
            add_neighbor(state, group, lane, leaf, __builtin_ctz(left));
    }
}

static void store_lanes(const shell_sums *state, int lane, shell_descriptor out[GROUP],
                        float salience[GROUP])
{
    const vfloat(*sums)[MEASURES] = state->sums[lane / LANES];
    vfloat neighbors = v_all(0), tilt = v_all(0);
    for (int shell = 0; shell < SHELLS; shell++) {
        neighbors += sums[shell][COUNT];
        tilt += sums[shell][0] + sums[shell][1];
    }
    v_store(salience + lane, v_where(neighbors >= GLOBAL_TUNING.min_descriptor_neighbors,
                                     tilt / (neighbors + GLOBAL_TUNING.min_descriptor_neighbors)));

    vfloat values[SHELL_DESCRIPTOR_WIDTH];
    for (int shell = 0; shell < SHELLS; shell++) {
        const vfloat share = 1 / (sums[shell][COUNT] + 0.5F);
        for (int i = 0; i < COUNT; i++)
            values[shell * MEASURES + i] = sums[shell][i] * share;
        values[shell * MEASURES + COUNT] = sums[shell][COUNT] / (neighbors + 0.5F);
    }
    values[SHELL_DESCRIPTOR_WIDTH - 2] = v_load(state->own->thickness + lane);
    values[SHELL_DESCRIPTOR_WIDTH - 1] = v_load(state->own->width + lane);
    for (int point = 0; point < LANES; point++)
        for (int i = 0; i < SHELL_DESCRIPTOR_WIDTH; i++)
            out[lane + point].at[i] = values[i][point];
}

void KERNEL(compute_shell_descriptors)(const point_tree *index, const leaf_surfaces *shapes,
                                       size_t leaf, float radius, shell_descriptor out[GROUP],
                                       float salience[GROUP])
{
    shell_sums state = {.index = index,
                        .shapes = shapes,
                        .own = &shapes[leaf],
                        .shells_a_metre =
                            (SHELLS - 1) / ((1 - GLOBAL_TUNING.inner_shell) * radius)};
    query_group group;
    FOR_VECTORS (lane) {
        const vint solid = (vi_all((int32_t)state.own->solid) >> vi_lanes(lane) & 1) != 0;
        vp_store(group.xyz, lane, vp_where(solid, tree_points(index, leaf * GROUP + lane)));
        v_store(group.bound + lane, v_where(solid, v_all(radius * radius)));
    }
    traverse_group(index, &group, add_leaf, &state);
    for (int lane = 0; lane < GROUP; lane += LANES)
        store_lanes(&state, lane, out, salience);
}
