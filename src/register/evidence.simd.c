#include "register/evidence.h"

#include "register/pair_lanes.h"

/* The cosine between two normals that count as parallel, and the most wobble of a steady one. */
static const float PARALLEL = 0.8F, STEADY = 0.03F;

/* A surface faces a motion if it stands 10 degrees across it, and three deviations more. */
static const float MIN_FACING = 0.03F, WOBBLES = 9;

/* The symmetric product of the two normals. Unlike either one's square, it gains nothing from their
 * noise, which would hide how little a motion is resisted. */
INLINE vsymmetric shared_normal(const vpair *pair)
{
    const vpoint ours = pair->source_normal;
    const vpoint theirs = vp_scale(
        pair->target_normal, v_select(vp_dot(ours, pair->target_normal) < 0, v_all(-1), v_all(1)));
    const vpoint mean = vp_scale(vp_add(ours, theirs), v_all(0.5F)), half = vp_sub(ours, mean);
    return vs_add_outer(vs_add_outer(vs_diagonal(v_all(0)), mean, mean), half,
                        vp_scale(half, v_all(-1)));
}

typedef struct view_search {
    const point_tree *target;
    float *in_view;
} view_search;

INLINE void mark_in_view(void *context, query_group *group, size_t leaf, unsigned queries)
{
    const view_search *state = context;
    for (; queries; queries &= queries - 1) {
        const int query = __builtin_ctz(queries);
        if (points_reached(state->target, group, leaf, 1U << query)) {
            state->in_view[query] = 1;
            group->bound[query] = 0;
        }
    }
}

/* Paired points are marked already. */
static void look_around(const pairing *pairs, size_t leaf, float view, float in_view[GROUP])
{
    query_group group;
    FOR_VECTORS (lane) {
        const vint open = real_points(pairs->source, leaf, lane) & (v_load(in_view + lane) == 0) &
                          (WOBBLES * v_load(pairs->source->wobble + leaf * GROUP + lane) < 1);
        vp_store(group.xyz, lane, placed_source(pairs, leaf, lane));
        v_store(group.bound + lane, v_where(open, v_all(view * view)));
    }
    walk_group(&pairs->target->index, &group, mark_in_view,
               &(view_search){&pairs->target->index, in_view});
}

void KERNEL(sum_contact)(const pairing *pairs, float tolerance, float view, leaf_sample leaves,
                         leaf_evidence *evidence, contact *sums)
{
    triangle_sums resistance = {0}, displacement = {0};
    float count[GROUP] = {0}, squared_distance[GROUP] = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vpair pair = load_pairs(pairs, leaf, lane);
            const vpoint normal = pair.source_normal;
            const vfloat paired = v_where(pair.paired, v_all(1));
            const vfloat agrees =
                v_where((v_abs(vp_dot(normal, pair.residual)) < tolerance) &
                            (v_abs(vp_dot(normal, pair.target_normal)) > PARALLEL),
                        paired);
            const vint steady = v_load(pairs->source->wobble + leaf * GROUP + lane) < STEADY;
            v_store(evidence[leaf].agrees + lane, agrees);
            v_store(evidence[leaf].in_view + lane, paired);
            add_information(&resistance, lane, pair.arm,
                            vs_scale(shared_normal(&pair), v_where(steady, agrees)));
            add_information(&displacement, lane, pair.arm, vs_diagonal(paired));
            v_add_to(count + lane, paired);
            v_add_to(squared_distance + lane, vp_dot(pair.residual, pair.residual));
        }
        look_around(pairs, leaf, view, evidence[leaf].in_view);
    }
    *sums = (contact){triangle_total(&resistance), triangle_total(&displacement), group_sum(count),
                      group_sum(squared_distance)};
}

void KERNEL(sum_support)(const scan *cloud, const probes *motions, leaf_sample leaves,
                         const leaf_evidence *evidence, support *sums)
{
    float all[6][GROUP] = {0}, in_view[6][GROUP] = {0}, agreeing[6][GROUP] = {0},
          head_on[6][GROUP] = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vint real = real_points(cloud, leaf, lane);
            const vpoint arm =
                vp_where(real, vp_sub(tree_points(&cloud->index, leaf * GROUP + lane),
                                      vp_all(motions->pivot)));
            const vpoint normal = scan_normals(cloud, leaf * GROUP + lane);
            const vfloat sure = MIN_FACING + WOBBLES * v_load(cloud->wobble + leaf * GROUP + lane);
            const vfloat agrees = evidence ? v_load(evidence[leaf].agrees + lane) : v_all(0);
            const vfloat seen = evidence ? v_load(evidence[leaf].in_view + lane) : v_all(0);
            for (int i = 0; i < 6; i++) {
                const vpoint move =
                    vp_add(vp_all(motions->shift[i]), vp_cross(vp_all(motions->turn[i]), arm));
                const vfloat along = vp_dot(normal, move);
                const vfloat facing = along * along / (vp_dot(move, move) + 1e-4F);
                const vfloat counted = v_where(
                    real & (facing > sure), facing * v_load(cloud->credit + leaf * GROUP + lane));
                v_add_to(all[i] + lane, counted);
                v_add_to(in_view[i] + lane, counted * seen);
                v_add_to(agreeing[i] + lane, counted * agrees);
                v_add_to(head_on[i] + lane, v_where(facing > 0.5F, counted * agrees));
            }
        }
    }
    for (int i = 0; i < 6; i++) {
        sums->all[i] = group_sum(all[i]);
        sums->in_view[i] = group_sum(in_view[i]);
        sums->agreeing[i] = group_sum(agreeing[i]);
        sums->head_on[i] = group_sum(head_on[i]);
    }
}
