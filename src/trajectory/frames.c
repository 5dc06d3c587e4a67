#include "trajectory/frames.h"

#include <stdio.h>
#include <string.h>

size_t frame_tree_find(const frame_tree *tree, const char *name)
{
    for (size_t i = 0; i < tree->count; i++)
        if (strcmp(tree->nodes.at[i].name, name) == 0)
            return i;
    return NO_FRAME;
}

static lr_status find_or_add(frame_tree *tree, const char *name, size_t *index)
{
    if ((*index = frame_tree_find(tree, name)) != NO_FRAME)
        return LR_OK;
    if (tree->count == MAX_FRAMES)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d frames", MAX_FRAMES);
    TRY(GROW(tree->nodes, tree->count + 1));
    frame_node *node = &tree->nodes.at[ *index = tree->count++];
    *node = (frame_node){.parent = NO_FRAME, .second_parent = NO_FRAME};
    snprintf(node->name, sizeof node->name, "%s", name);
    return LR_OK;
}

static bool poses_differ(const rigid *a, const rigid *b)
{
    bool differ = false;
    for (int i = 0; i < 3; i++) {
        differ |= a->translation.at[i] != b->translation.at[i];
        for (int j = 0; j < 3; j++)
            differ |= a->rotation.at[i][j] != b->rotation.at[i][j];
    }
    return differ;
}

lr_status frame_tree_add(frame_tree *tree, const frame_edge *edge)
{
    if (!*edge->parent || !*edge->child || strcmp(edge->parent, edge->child) == 0)
        return FAIL(LR_ERROR_FORMAT, "a transform from \"%s\" to \"%s\" does not join two frames",
                    edge->parent, edge->child);
    size_t parent, child;
    TRY(find_or_add(tree, edge->parent, &parent));
    TRY(find_or_add(tree, edge->child, &child));
    frame_node *node = &tree->nodes.at[child];
    const bool is_static = isnan(edge->time);
    if (node->parent == NO_FRAME || (node->parent == parent && is_static)) {
        node->parent = parent;
        node->is_static = is_static;
        node->has_moved = false;
        node->pose = edge->pose;
        node->first = node->last = edge->time;
        node->source = edge->source;
    } else if (node->parent != parent && node->second_parent == NO_FRAME) {
        node->second_parent = parent;
        node->second_is_static = is_static;
    } else if (node->parent == parent && !node->is_static && node->source == edge->source) {
        node->has_moved |= poses_differ(&node->pose, &edge->pose);
        node->first = MIN(node->first, edge->time);
        node->last = MAX(node->last, edge->time);
    }
    return LR_OK;
}

static lr_status require_frame(const frame_tree *tree, const char *name, size_t *index)
{
    enum { ROOM = 600 };
    if ((*index = frame_tree_find(tree, name)) != NO_FRAME)
        return LR_OK;
    error_set("there is no frame \"%s\"%s", name,
              tree->count ? "" : ", as there are no transforms");
    size_t listed = 0;
    for (; listed < tree->count && strlen(lr_last_error()) < ROOM; listed++)
        error_set("%s%s%s", lr_last_error(),
                  listed ? ", " : ". Frames: ", tree->nodes.at[listed].name);
    if (listed < tree->count)
        error_set("%s and %zu more", lr_last_error(), tree->count - listed);
    return LR_ERROR_ARGUMENT;
}

static size_t parent_of(const frame_tree *tree, size_t index, bool static_only)
{
    const frame_node *node = &tree->nodes.at[index];
    return static_only && !node->is_static ? NO_FRAME : node->parent;
}

/* Goes up from `*index` to the root, and counts the edges. */
static lr_status climb(const frame_tree *tree, bool static_only, size_t *index, size_t *edges)
{
    for (*edges = 0; parent_of(tree, *index, static_only) != NO_FRAME; ++*edges) {
        const frame_node *node = &tree->nodes.at[*index];
        if (*edges == tree->count)
            return FAIL(LR_ERROR_FORMAT, "the frames \"%s\" and \"%s\" are part of a loop",
                        node->name, tree->nodes.at[node->parent].name);
        *index = node->parent;
    }
    return LR_OK;
}

/* Of the frames from `index` up to, but not including, `stop`. */
static lr_status check_parents(const frame_tree *tree, size_t index, size_t stop, bool static_only)
{
    for (; index != stop; index = parent_of(tree, index, static_only)) {
        const frame_node *nodes = tree->nodes.at, *node = &nodes[index];
        if (node->second_parent != NO_FRAME && (node->second_is_static || !static_only))
            return FAIL(LR_ERROR_FORMAT, "the frame \"%s\" has two parents, \"%s\" and \"%s\"",
                        node->name, nodes[node->parent].name, nodes[node->second_parent].name);
    }
    return LR_OK;
}

lr_status frame_tree_path(const frame_tree *tree, const char *target, const char *source,
                          bool static_only, frame_path *path)
{
    *path = (frame_path){{NO_FRAME, NO_FRAME}, NO_FRAME};
    if (strcmp(target, source) == 0)
        return LR_OK;
    size_t roots[2], depths[2];
    for (int end = 0; end < 2; end++) {
        TRY(require_frame(tree, end ? source : target, &path->ends[end]));
        roots[end] = path->ends[end];
        TRY(climb(tree, static_only, &roots[end], &depths[end]));
    }
    if (roots[0] == roots[1]) {
        size_t at[2] = {path->ends[0], path->ends[1]};
        while (at[0] != at[1]) {
            const int deeper = depths[1] > depths[0];
            at[deeper] = tree->nodes.at[at[deeper]].parent;
            depths[deeper]--;
        }
        path->ancestor = at[0];
    }
    for (int end = 0; end < 2; end++)
        TRY(check_parents(tree, path->ends[end], path->ancestor, static_only));
    if (roots[0] == roots[1])
        return LR_OK;
    return FAIL(LR_ERROR_ARGUMENT,
                "the frames are in two separate trees, whose roots are \"%s\" and \"%s\"",
                tree->nodes.at[roots[0]].name, tree->nodes.at[roots[1]].name);
}

lr_status frame_path_check_time(const frame_tree *tree, const frame_path *path, double time)
{
    const frame_node *nodes = tree->nodes.at;
    for (int end = 0; end < 2; end++)
        for (size_t index = path->ends[end]; index != path->ancestor; index = nodes[index].parent) {
            const frame_node *node = &nodes[index];
            if (isnan(time) && node->has_moved)
                return FAIL(LR_ERROR_ARGUMENT, "\"%s\" moves in \"%s\", so a time is needed",
                            node->name, nodes[node->parent].name);
            if (!node->is_static && (time < node->first || time > node->last))
                return FAIL(LR_ERROR_ARGUMENT,
                            "the pose of \"%s\" in \"%s\" is known from %.6f to %.6f s, not at "
                            "%.6f s",
                            node->name, nodes[node->parent].name, node->first, node->last, time);
        }
    return LR_OK;
}

lr_status frame_path_compose(const frame_tree *tree, const frame_path *path, double time,
                             frame_sampler *sample, void *user, rigid *transform)
{
    const frame_node *nodes = tree->nodes.at;
    rigid in_ancestor[2] = {rigid_identity(), rigid_identity()};
    for (int end = 0; end < 2; end++)
        for (size_t index = path->ends[end]; index != path->ancestor; index = nodes[index].parent) {
            rigid edge = nodes[index].pose;
            if (nodes[index].has_moved)
                TRY(sample(user, &nodes[index], time, &edge));
            in_ancestor[end] = rigid_compose(&edge, &in_ancestor[end]);
        }
    const rigid back = rigid_inverse(&in_ancestor[0]);
    *transform = rigid_compose(&back, &in_ancestor[1]);
    return LR_OK;
}
