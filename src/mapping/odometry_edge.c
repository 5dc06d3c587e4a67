/* The edge from one submap to the next, with the odometry's uncertainty. */
#include "graph/information.h"
#include "mapping/mapper.h"
#include "mapping/tuning.h"

static void add_noise(mat6 *covariance, double shift_variance, double turn_variance)
{
    for (int i = 0; i < 6; i++)
        covariance->at[i][i] += i < 3 ? shift_variance : turn_variance;
}

void odometry_edge_accumulate(submap_builder *builder, const lr_odometry_result *result,
                              bool is_mapped)
{
    mat6 *covariance = &builder->extra_covariance;
    mat6 step;
    memcpy(&step, result->covariance, sizeof step);
    if (result->trusted && is_mapped)
        mat6_add(covariance, &step, MAPPER_TUNING.step_covariance_share);
    if (result->restarted)
        add_noise(covariance, RESTART_VARIANCE, RESTART_VARIANCE);
    else if (is_mapped && result->doubts & ~(lr_doubt_flags)LR_DOUBT_WEAK_DIRECTIONS)
        add_noise(covariance, pow(MAPPER_TUNING.doubtful_shift_noise * result->voxel_size, 2),
                  pow(MAPPER_TUNING.doubtful_turn_noise, 2));
    if (!is_mapped)
        return;
    /* Along a weak direction an unseen velocity drifts steadily: the variance grows as the square.
     */
    builder->weak_scans = result->weak_direction_count > 0 ? builder->weak_scans + 1 : 0;
    for (int64_t i = 0; i < result->weak_direction_count; i++) {
        vec6 drift;
        for (int j = 0; j < 6; j++)
            drift.at[j] = result->weak_directions[6 * i + j] * result->scan_period *
                          (j < 3 ? MAPPER_TUNING.weak_shift_drift : MAPPER_TUNING.weak_turn_drift);
        mat6_add_outer(covariance, &drift, 2 * builder->weak_scans - 1);
    }
}

graph_edge odometry_edge_make(lr_mapper *self)
{
    const submap_builder *builder = &self->builder;
    const rigid back = rigid_inverse(&builder->origin);
    graph_edge edge = {.from = mapper_submap_count(self) - 1,
                       .to = mapper_submap_count(self),
                       .motion = rigid_compose(&back, &builder->latest),
                       .kind = EDGE_CERTAIN,
                       .decoupled = true};
    const mat3 axes = map_tilt_to_world(&builder->tilt, &builder->origin).rotation,
               to_submap = mat3_transpose(&axes);
    mat6 covariance = information_rotate(6, &builder->extra_covariance, &to_submap);
    add_noise(
        &covariance,
        pow(MAPPER_TUNING.odometry_shift_noise * mapper_last_submap(self)->entry.voxel_size, 2),
        pow(MAPPER_TUNING.odometry_turn_noise, 2));
    definite_inverse(6, &covariance, &edge.information);
    return edge;
}

/* A drive that is joined to an earlier one stays in that one's world. */
static void turn_drive(lr_mapper *self, const rigid *turn)
{
    for (size_t i = 0; i < mapper_submap_count(self); i++)
        if (self->map.submaps.at[i].entry.group == mapper_last_submap(self)->entry.drive)
            self->map.graph.poses.at[i] = rigid_compose(turn, &self->map.graph.poses.at[i]);
}

static graph_edge *edge_to_last_submap(lr_mapper *self)
{
    pose_graph *graph = &self->map.graph;
    for (size_t i = graph->edge_count; i-- > 0;)
        if (graph->edges.at[i].kind == EDGE_CERTAIN)
            return graph->edges.at[i].to + 1 == graph->node_count ? &graph->edges.at[i] : NULL;
    return NULL;
}

/* Setting the world upright turns the whole drive. Later corrections undo drift, so they belong to
 * the edge. */
void odometry_edge_follow_tilt(lr_mapper *self)
{
    submap_builder *builder = &self->builder;
    const map_tilt before = builder->tilt;
    builder->tilt = self->odometry->imu.tilt;
    if (builder->state == DRIVE_NONE || !builder->tilt.corrected)
        return;
    const rigid old = map_tilt_to_world(&before, &builder->origin), back = rigid_inverse(&old);
    const rigid now = map_tilt_to_world(&builder->tilt, &builder->origin);
    graph_edge *edge = edge_to_last_submap(self);
    if (!edge || builder->tilt.levelled != before.levelled) {
        const rigid turn = rigid_compose(&now, &back);
        builder->extra_covariance =
            information_rotate(6, &builder->extra_covariance, &turn.rotation);
        turn_drive(self, &turn);
        return;
    }
    const rigid change = rigid_compose(&back, &now);
    rigid *moved[] = {&edge->motion, &self->map.graph.poses.at[edge->to]};
    for (size_t i = 0; i < COUNT_OF(moved); i++) {
        *moved[i] = rigid_compose(moved[i], &change);
        rigid_orthonormalize(moved[i]);
    }
}
