#include "register/inlier_sums.h"

#include "register/correspondence_lanes.h"
#include "register/tuning.h"

/* The symmetric product of the two normals. Unlike either one's square, it gains nothing from their
 * noise, which would hide how little a direction is constrained. */
INLINE vsymmetric shared_normal(const vcorrespondence *pair)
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
        if (points_in_range(state->target, group, leaf, 1U << query)) {
            state->in_view[query] = 1;
            group->bound[query] = 0;
        }
    }
}

/* Matched points are marked already. */
static void look_around(const correspondence_set *pairs, size_t leaf, float view,
                        float in_view[GROUP])
{
    query_group group;
    FOR_VECTORS (lane) {
        const vint open = real_points(pairs->source, leaf, lane) & (v_load(in_view + lane) == 0) &
                          (REGISTER_TUNING.facing_margin *
                               v_load(pairs->source->normal_variance + leaf * GROUP + lane) <
                           1);
        vp_store(group.xyz, lane, placed_source(pairs, leaf, lane));
        v_store(group.bound + lane, v_where(open, v_all(view * view)));
    }
    traverse_group(&pairs->target->index, &group, mark_in_view,
                   &(view_search){&pairs->target->index, in_view});
}

void KERNEL(sum_inliers)(const correspondence_set *pairs, float tolerance, float view,
                         leaf_sample leaves, leaf_inliers *flags, inlier_information *sums)
{
    triangle_sums hessian = {0}, motion_metric = {0};
    float count[GROUP] = {0}, squared_distance[GROUP] = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vcorrespondence pair = load_correspondences(pairs, leaf, lane);
            const vpoint normal = pair.source_normal;
            const vfloat matched = v_where(pair.matched, v_all(1));
            const vfloat is_inlier = v_where(
                (v_abs(vp_dot(normal, pair.residual)) < tolerance) &
                    (v_abs(vp_dot(normal, pair.target_normal)) > REGISTER_TUNING.inlier_cosine),
                matched);
            const vint steady = v_load(pairs->source->normal_variance + leaf * GROUP + lane) <
                                REGISTER_TUNING.max_hessian_normal_variance;
            v_store(flags[leaf].is_inlier + lane, is_inlier);
            v_store(flags[leaf].in_view + lane, matched);
            add_information(&hessian, lane, pair.lever_arm,
                            vs_scale(shared_normal(&pair), v_where(steady, is_inlier)));
            add_information(&motion_metric, lane, pair.lever_arm, vs_diagonal(matched));
            v_add_to(count + lane, matched);
            v_add_to(squared_distance + lane, vp_dot(pair.residual, pair.residual));
        }
        look_around(pairs, leaf, view, flags[leaf].in_view);
    }
    *sums = (inlier_information){triangle_total(&hessian), triangle_total(&motion_metric),
                                 group_sum(count), group_sum(squared_distance)};
}

void KERNEL(sum_constraints)(const prepared_scan *cloud, const eigen_directions *directions,
                             leaf_sample leaves, const leaf_inliers *flags, constraint_counts *sums)
{
    float all[6][GROUP] = {0}, in_view[6][GROUP] = {0}, inliers[6][GROUP] = {0},
          head_on[6][GROUP] = {0};
    for (size_t leaf = leaves.first; leaf < leaves.end; leaf += leaves.stride) {
        for (int lane = 0; lane < GROUP; lane += LANES) {
            const vint real = real_points(cloud, leaf, lane);
            const vpoint lever_arm =
                vp_where(real, vp_sub(tree_points(&cloud->index, leaf * GROUP + lane),
                                      vp_all(directions->pivot)));
            const vpoint normal = scan_normals(cloud, leaf * GROUP + lane);
            const vfloat sure = REGISTER_TUNING.min_facing +
                                REGISTER_TUNING.facing_margin *
                                    v_load(cloud->normal_variance + leaf * GROUP + lane);
            const vfloat is_inlier = flags ? v_load(flags[leaf].is_inlier + lane) : v_all(0);
            const vfloat seen = flags ? v_load(flags[leaf].in_view + lane) : v_all(0);
            for (int i = 0; i < 6; i++) {
                const vpoint move = vp_add(vp_all(directions->shift[i]),
                                           vp_cross(vp_all(directions->turn[i]), lever_arm));
                const vfloat along = vp_dot(normal, move);
                const vfloat facing = along * along / (vp_dot(move, move) + 1e-4F);
                const vfloat counted =
                    v_where(real & (facing > sure),
                            facing * v_load(cloud->evidence_weight + leaf * GROUP + lane));
                v_add_to(all[i] + lane, counted);
                v_add_to(in_view[i] + lane, counted * seen);
                v_add_to(inliers[i] + lane, counted * is_inlier);
                v_add_to(head_on[i] + lane, v_where(facing > 0.5F, counted * is_inlier));
            }
        }
    }
    for (int i = 0; i < 6; i++) {
        sums->all[i] = group_sum(all[i]);
        sums->in_view[i] = group_sum(in_view[i]);
        sums->inliers[i] = group_sum(inliers[i]);
        sums->head_on[i] = group_sum(head_on[i]);
    }
}
