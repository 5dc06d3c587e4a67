#include "io/recording/scan_placement.h"

#include "io/recording/odometry_lookup.h"
#include "math/mat3.h"

#include <stdio.h>

/* The robot's base by REP 105's name, or else the last frame that the sensor is fixed to. */
static size_t base_of(const frame_tree *tree, size_t frame)
{
    for (size_t steps = 0; steps < tree->count; steps++) {
        const frame_node *node = &tree->nodes.at[frame];
        if (node->parent == NO_FRAME || node->has_moved ||
            span_ends_with(span_of(node->name), "base_link"))
            break;
        frame = node->parent;
    }
    return frame;
}

/* The half turn joins the tree as a frame of its own, so that every lookup works with it. */
static lr_status turn_upright(frame_lookup *lookup, frame_id *frame)
{
    TRY(frame_lookup_list(lookup, INFINITY));
    frame_tree *tree = &lookup->tree;
    const size_t sensor = frame_tree_find(tree, frame->text);
    if (sensor == NO_FRAME)
        return LR_OK;
    rigid mount;
    TRY(frame_lookup_transform(lookup, tree->nodes.at[base_of(tree, sensor)].name, frame->text, NAN,
                               &mount));
    if (mount.rotation.at[2][2] > -M_SQRT1_2)
        return LR_OK;
    frame_id turned;
    snprintf(turned.text, sizeof turned.text, "%.200s, turned over", frame->text);
    const rigid half_turn = {.rotation = mat3_diagonal(1, -1, -1)};
    TRY(frame_tree_add(tree, &(frame_edge){frame->text, turned.text, half_turn, NAN, NULL}));
    *frame = turned;
    return LR_OK;
}

static lr_status move_scan(scan_placement *placement, frame_lookup *lookup, lr_cloud *cloud,
                           frame_id *frame)
{
    if (!*placement->frame.text)
        placement->frame = *frame;
    frame_id target = placement->frame;
    if (placement->upright)
        TRY(turn_upright(lookup, &target));
    if (strcmp(target.text, frame->text) == 0)
        return LR_OK;
    rigid mount;
    double T_target_scan[16];
    TRY(frame_lookup_transform(lookup, target.text, frame->text, NAN, &mount));
    rigid_export(&mount, T_target_scan);
    TRY(lr_cloud_transform(cloud, T_target_scan, cloud));
    *frame = target;
    return LR_OK;
}

static lr_status add_odometry(const char *source, frame_lookup *lookup, const char *frame,
                              lr_scan_info *info)
{
    sensor_odometry odometry;
    TRY(odometry_look_up(lookup, source, frame, info->time, &odometry));
    if (!odometry.found)
        return LR_OK;
    const char *child = odometry.pose.child.text;
    if (odometry.assumes_mount && *child && strcmp(frame, child) != 0)
        warnings_add(&lookup->contents->warnings,
                     "no transform gives the mount of \"%s\", so it is taken to be at the origin "
                     "of the robot that %s describes, facing forwards",
                     frame, source);
    info->has_odometry = true;
    rigid_export(&odometry.pose.sample.pose, info->T_odometry_sensor);
    return LR_OK;
}

/* A scan is still of use without what the frames failed to give. */
static lr_status only_warn(frame_lookup *lookup, const char *consequence, lr_status status)
{
    if (status != LR_ERROR_ARGUMENT && status != LR_ERROR_FORMAT)
        return status;
    warnings_add(&lookup->contents->warnings, "%s: %s", consequence, lr_last_error());
    return LR_OK;
}

lr_status scan_place(scan_placement *placement, frame_lookup *lookup, lr_cloud *cloud,
                     frame_id *frame, lr_scan_info *info)
{
    if (placement->is_named && !*frame->text)
        return FAIL(LR_ERROR_ARGUMENT, "a scan that names no frame cannot be moved to \"%s\"",
                    placement->frame.text);
    if (placement->moves_scans && *frame->text) {
        const lr_status status = move_scan(placement, lookup, cloud, frame);
        TRY(placement->is_named ? status
                                : only_warn(lookup, "scans are left in their own frame", status));
    }
    if (!*placement->odometry.text || isnan(info->time))
        return LR_OK;
    return only_warn(lookup, "scans are left without odometry",
                     add_odometry(placement->odometry.text, lookup, frame->text, info));
}
