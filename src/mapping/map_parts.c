/* The parts of a map that nothing ties together yet: drives, and the stretches between restarts. */
#include "mapping/mapper.h"

static size_t first_of_part(size_t *parts, size_t node)
{
    while (parts[node] != node)
        node = parts[node] = parts[parts[node]];
    return node;
}

static bool spans_restart(const graph_edge *edge)
{
    return edge->information.at[5][5] < 2 / RESTART_VARIANCE;
}

/* Union-find. Each node gets the first node of its part. */
static lr_status find_parts(lr_mapper *self, bool across_restarts)
{
    const pose_graph *graph = &self->map.graph;
    TRY(RESERVE(self->loops.parts, graph->node_count));
    size_t *parts = self->loops.parts.at;
    for (size_t node = 0; node < graph->node_count; node++)
        parts[node] = node;
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge *edge = &graph->edges.at[i];
        if (edge->rejected || (!across_restarts && spans_restart(edge)))
            continue;
        const size_t a = first_of_part(parts, edge->from), b = first_of_part(parts, edge->to);
        parts[MAX(a, b)] = MIN(a, b);
    }
    for (size_t node = 0; node < graph->node_count; node++)
        parts[node] = parts[parts[node]];
    return LR_OK;
}

lr_status parts_update_groups(lr_mapper *self)
{
    TRY(find_parts(self, true));
    mapped_submap *submaps = self->map.submaps.at;
    for (size_t i = 0; i < mapper_submap_count(self); i++)
        submaps[i].entry.group = submaps[self->loops.parts.at[i]].entry.drive;
    return LR_OK;
}

/* The later of the loop's two parts moves, so that the world stays the first drive's. */
static void move_into_place(lr_mapper *self, const graph_edge *loop)
{
    rigid *poses = self->map.graph.poses.at;
    const size_t *parts = self->loops.parts.at;
    if (parts[loop->from] == parts[loop->to])
        return;
    const rigid wanted = rigid_compose(&poses[loop->from], &loop->motion);
    const rigid back = rigid_inverse(&poses[loop->to]);
    rigid motion = rigid_compose(&wanted, &back);
    if (parts[loop->from] > parts[loop->to])
        motion = rigid_inverse(&motion);
    for (size_t node = 0; node < mapper_submap_count(self); node++)
        if (parts[node] == MAX(parts[loop->from], parts[loop->to])) {
            poses[node] = rigid_compose(&motion, &poses[node]);
            rigid_orthonormalize(&poses[node]);
        }
}

lr_status parts_join(lr_mapper *self, const graph_edge *loops, size_t count, bool *accepted)
{
    pose_graph *graph = &self->map.graph;
    const mapped_submap *submaps = self->map.submaps.at;
    TRY(find_parts(self, submaps[loops->from].entry.group != submaps[loops->to].entry.group));
    TRY(RESERVE(self->loops.before_join, graph->node_count));
    memcpy(self->loops.before_join.at, graph->poses.at, graph->node_count * sizeof(rigid));
    move_into_place(self, loops);
    const lr_status status =
        pose_graph_try_loops(graph, loops, count, &self->odometry->workers, accepted);
    if (*accepted)
        return parts_update_groups(self);
    memcpy(graph->poses.at, self->loops.before_join.at, graph->node_count * sizeof(rigid));
    return status;
}

lr_status map_contents_append(map_contents *map, map_contents *more)
{
    const size_t first = map->graph.node_count;
    const size_t drives = first > 0 ? map->submaps.at[first - 1].entry.drive + 1 : 0;
    TRY(GROW(map->submaps, first + more->graph.node_count));
    TRY(GROW(map->scans, map->scan_count + more->scan_count));
    TRY(pose_graph_reserve(&map->graph, more->graph.node_count, more->graph.edge_count));
    for (size_t i = 0; i < more->graph.node_count; i++) {
        mapped_submap *submap = &map->submaps.at[first + i];
        *submap = more->submaps.at[i];
        more->submaps.at[i].cloud = NULL;
        submap->entry.drive += drives;
        submap->entry.group += drives;
        submap->first_scan += map->scan_count;
        submap->loaded_at = first;
        pose_graph_add_node(&map->graph, &more->graph.poses.at[i]);
    }
    for (size_t i = 0; i < more->graph.edge_count; i++) {
        graph_edge edge = more->graph.edges.at[i];
        edge.from += first;
        edge.to += first;
        pose_graph_add_edge(&map->graph, &edge);
    }
    memcpy(map->scans.at + map->scan_count, more->scans.at, more->scan_count * sizeof(mapped_scan));
    map->scan_count += more->scan_count;
    return LR_OK;
}

void map_contents_release(map_contents *map)
{
    for (size_t i = 0; i < map->graph.node_count; i++)
        lr_cloud_destroy(map->submaps.at[i].cloud);
    RELEASE(map->submaps);
    RELEASE(map->scans);
    pose_graph_release(&map->graph);
}
