/* Spanning tree initialisation. A part is what the trusted edges connect. Its poses are chained
 * along them, and the parts are then placed by a vote of the loops between them. */
#include "graph/initial_guess.h"

#include "graph/adjacency.h"
#include "graph/gauss_newton.h"

typedef struct guess_node {
    bool placed;
    size_t next_member; /* of its part, or GRAPH_WORLD */
    size_t votes;       /* at a part's first node: its edges to placed nodes */
} guess_node;

typedef struct guess_work {
    pose_graph *graph;
    edge_weighting doubtful;
    graph_adjacency adjacency;
    node_queue queue;
    ARRAY(guess_node) nodes;
    ARRAY(size_t) links; /* the ends, in one part, of its edges to placed nodes */
    size_t link_count;
} guess_work;

/* Where an edge puts the node at one end, from the node at the other. */
static rigid implied_pose(const pose_graph *graph, size_t end)
{
    const rigid *motion = &graph->edges.at[end / 2].motion;
    const rigid step = end % 2 ? *motion : rigid_inverse(motion);
    return rigid_compose(&graph->poses.at[graph_node_at(graph, end ^ 1)], &step);
}

/* Breadth first, from the fixed nodes or from each part's first node. */
static lr_status chain_parts(guess_work *work)
{
    pose_graph *graph = work->graph;
    for (size_t node = 0; node < graph->node_count; node++) {
        const node_component part = graph->components.at[node];
        work->nodes.at[node].placed =
            graph->fixed.at[node] || (part.first == node && part.anchor != ANCHOR_FIXED_NODE);
        if (work->nodes.at[node].placed)
            TRY(node_queue_push(&work->queue, 0, node));
    }
    while (work->queue.count > 0) {
        const node_queue_entry next = node_queue_pop(&work->queue);
        FOR_EDGE_ENDS (end, &work->adjacency, next.node) {
            const size_t other = graph_node_at(graph, end ^ 1);
            if (graph->weightings.at[end / 2] == WEIGHT_NONE || work->nodes.at[other].placed)
                continue;
            graph->poses.at[other] = implied_pose(graph, end ^ 1);
            work->nodes.at[other].placed = true;
            TRY(node_queue_push(&work->queue, next.priority + 1, other));
        }
    }
    return LR_OK;
}

/* The further apart an edge's nodes are in their order, the likelier it is to be false. */
static double node_gap(const pose_graph *graph, size_t end)
{
    return fabs((double)graph_node_at(graph, end) - (double)graph_node_at(graph, end ^ 1));
}

typedef struct placement {
    rigid move;
    double cost;
    size_t inliers;
} placement;

static placement judge_move(const guess_work *work, rigid move)
{
    pose_graph *graph = work->graph;
    placement judged = {.move = move};
    for (size_t i = 0; i < work->link_count; i++) {
        const graph_edge *edge = &graph->edges.at[work->links.at[i] / 2];
        rigid *pose = &graph->poses.at[graph_node_at(graph, work->links.at[i])];
        const rigid kept = *pose;
        *pose = rigid_compose(&move, &kept);
        const double cost = graph_edge_cost(graph, edge, WEIGHT_LOGARITHMIC);
        judged.cost += cost;
        judged.inliers += cost <= 2 * graph_kernel_width(graph);
        *pose = kept;
    }
    return judged;
}

/* Of the moves that some of a part's links propose, finds the one that suits all of them best. */
static lr_status find_placement(guess_work *work, size_t first, placement *best)
{
    const pose_graph *graph = work->graph;
    size_t count = 0;
    for (size_t node = first; node != GRAPH_WORLD; node = work->nodes.at[node].next_member)
        FOR_EDGE_ENDS (end, &work->adjacency, node) {
            TRY(GROW(work->links, count + 1));
            work->links.at[count] = end;
            count += work->nodes.at[graph_node_at(graph, end ^ 1)].placed;
        }
    work->link_count = count;
    *best = (placement){rigid_identity(), INFINITY, 0};
    for (size_t i = 0; i < count; i += divide_up(count, POSE_GRAPH_TUNING.max_placements)) {
        const size_t end = work->links.at[i];
        const rigid wanted = implied_pose(graph, end);
        const rigid back = rigid_inverse(&graph->poses.at[graph_node_at(graph, end)]);
        placement proposed = judge_move(work, rigid_compose(&wanted, &back));
        proposed.cost += graph_kernel_width(graph) * log(node_gap(graph, end));
        if (proposed.cost < best->cost)
            *best = proposed;
    }
    return LR_OK;
}

static lr_status mark_placed(guess_work *work, size_t first)
{
    const pose_graph *graph = work->graph;
    for (size_t node = first; node != GRAPH_WORLD; node = work->nodes.at[node].next_member) {
        work->nodes.at[node].placed = true;
        FOR_EDGE_ENDS (end, &work->adjacency, node) {
            const size_t part = graph->components.at[graph_node_at(graph, end ^ 1)].first;
            if (work->nodes.at[part].placed)
                continue;
            TRY(node_queue_push(&work->queue, node_gap(graph, end), part));
            if (++work->nodes.at[part].votes > 1)
                TRY(node_queue_push(&work->queue, -(double)work->nodes.at[part].votes, part));
        }
    }
    return LR_OK;
}

/* Parts on whose place several links agree go first, by minus their votes. The others wait, by the
 * gap of their nearest link. */
static lr_status place_neighbors(guess_work *work)
{
    rigid *poses = work->graph->poses.at;
    const guess_node *nodes = work->nodes.at;
    while (work->queue.count > 0) {
        const node_queue_entry next = node_queue_pop(&work->queue);
        const bool by_votes = next.priority < 0;
        if (nodes[next.node].placed ||
            (by_votes && -next.priority < (double)nodes[next.node].votes))
            continue;
        placement best;
        TRY(find_placement(work, next.node, &best));
        if (by_votes && best.inliers < 2)
            continue;
        for (size_t node = next.node; node != GRAPH_WORLD; node = nodes[node].next_member)
            poses[node] = rigid_compose(&best.move, &poses[node]);
        TRY(mark_placed(work, next.node));
    }
    return LR_OK;
}

static lr_status join_parts(guess_work *work)
{
    pose_graph *graph = work->graph;
    const node_component *parts = graph->components.at;
    guess_node *nodes = work->nodes.at;
    for (size_t node = 0; node < graph->node_count; node++) {
        nodes[node] = (guess_node){.next_member = GRAPH_WORLD};
        if (parts[node].first != node) {
            nodes[node].next_member = nodes[parts[node].first].next_member;
            nodes[parts[node].first].next_member = node;
        }
    }
    for (size_t node = 0; node < graph->node_count; node++)
        if (parts[node].first == node && parts[node].anchor == ANCHOR_FIXED_NODE)
            TRY(mark_placed(work, node));
    TRY(place_neighbors(work));
    for (size_t node = 0; node < graph->node_count; node++)
        if (!nodes[node].placed) {
            TRY(mark_placed(work, node));
            TRY(place_neighbors(work));
        }
    graph_set_weightings(graph, WEIGHT_FULL);
    graph_find_components(graph);
    return graph_align_to_priors(graph);
}

static lr_status align_parts(guess_work *work)
{
    return graph_align_to_priors(work->graph);
}

static double robust_cost(guess_work *work)
{
    graph_set_weightings(work->graph, work->doubtful ? work->doubtful : WEIGHT_LOGARITHMIC);
    return graph_cost(work->graph);
}

/* Each stage is undone unless it lowers the cost. */
static lr_status run_stages(guess_work *work)
{
    lr_status (*const stages[])(guess_work *) = {chain_parts, align_parts, join_parts};
    pose_graph *graph = work->graph;
    TRY(graph_adjacency_build(&work->adjacency, graph));
    TRY(RESERVE(work->nodes, graph->node_count));
    double least = robust_cost(work);
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        graph_copy_poses(graph, graph->before_step.at, graph->poses.at);
        graph_set_weightings(graph, work->doubtful);
        graph_find_components(graph);
        TRY(stages[i](work));
        const double cost = robust_cost(work);
        if (cost < least)
            least = cost;
        else
            graph_copy_poses(graph, graph->poses.at, graph->before_step.at);
    }
    return LR_OK;
}

lr_status graph_guess_poses(pose_graph *graph, edge_weighting doubtful)
{
    guess_work work = {.graph = graph, .doubtful = doubtful};
    const lr_status status = run_stages(&work);
    graph_adjacency_release(&work.adjacency);
    RELEASE(work.queue.entries);
    RELEASE(work.nodes);
    RELEASE(work.links);
    return status;
}
