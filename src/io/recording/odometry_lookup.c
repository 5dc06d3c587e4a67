#include "io/recording/odometry_lookup.h"

#include <stdio.h>

/* Maps a small motion, as (translation, rotation), of one point of a rigid body to that of the
 * point `arm` away from it, and turns it into other axes: the adjoint of SE(3). */
static mat6 adjoint(const mat3 *axes, vec3 arm)
{
    const mat3 cross = {{{0, arm.z, -arm.y}, {-arm.z, 0, arm.x}, {arm.y, -arm.x, 0}}};
    const mat3 lever = mat3_multiply(axes, &cross);
    mat6 map = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            map.at[i][j] = map.at[i + 3][j + 3] = axes->at[i][j];
            map.at[i][j + 3] = lever.at[i][j];
        }
    return map;
}

/* ROS states a pose's covariance in the parent's axes, and a velocity in the child's. */
static void move_to_sensor(pose_sample *sample, const rigid *mount)
{
    const mat3 same = mat3_identity(), back = mat3_transpose(&mount->rotation);
    const mat6 of_pose = adjoint(&same, mat3_apply(&sample->pose.rotation, mount->translation));
    const mat6 of_velocity = adjoint(&back, mount->translation);
    sample->covariance = mat6_congruent(&of_pose, &sample->covariance);
    sample->velocity_covariance = mat6_congruent(&of_velocity, &sample->velocity_covariance);
    sample->velocity = mat6_apply(&of_velocity, &sample->velocity);
    sample->pose = rigid_compose(&sample->pose, mount);
}

/* A mount that is repeated on /tf and never changes also holds before and after that. */
static lr_status compose_if_known(frame_lookup *lookup, const frame_path *path, double time,
                                  rigid *transform, bool *found)
{
    const frame_tree *tree = &lookup->tree;
    *found = true;
    for (int end = 0; end < 2; end++)
        for (size_t at = path->ends[end]; at != path->ancestor; at = tree->nodes.at[at].parent) {
            const frame_node *node = &tree->nodes.at[at];
            *found &= !node->has_moved || (time >= node->first && time <= node->last);
        }
    return *found ? frame_lookup_compose(lookup, path, time, transform) : LR_OK;
}

static void set_frame(frame_id *name, const char *letters)
{
    snprintf(name->text, sizeof name->text, "%s", letters);
}

static lr_status from_topic(frame_lookup *lookup, const topic_entry *topic, const char *sensor,
                            double time, sensor_odometry *odometry)
{
    named_pose *pose = &odometry->pose;
    pose_track *track;
    TRY(frame_lookup_track(lookup, topic, "", &track));
    TRY(pose_track_at(track, time, &pose->sample, &odometry->found));
    pose->parent = track->parent;
    pose->child = track->child;
    if (!odometry->found || !*sensor)
        return LR_OK;
    frame_path path;
    /* A bare pose names no child, nor does the odometry of some drivers. */
    const char *child = *pose->child.text ? pose->child.text : "base_link";
    const lr_status status = frame_lookup_path(lookup, child, sensor, &path);
    odometry->assumes_mount = status == LR_ERROR_ARGUMENT;
    if (status != LR_OK)
        return odometry->assumes_mount ? LR_OK : status;
    rigid mount;
    TRY(compose_if_known(lookup, &path, time, &mount, &odometry->found));
    if (odometry->found)
        move_to_sensor(&pose->sample, &mount);
    set_frame(&pose->child, sensor);
    return LR_OK;
}

/* Where nothing joins the sensor to the frame, the robot's base stands in, by REP 105's name. */
static lr_status from_frame(frame_lookup *lookup, const char *source, const char *sensor,
                            double time, sensor_odometry *odometry)
{
    const char *const CHILDREN[] = {sensor, "base_link", "base_footprint"};
    for (size_t i = !*sensor; i < COUNT_OF(CHILDREN); i++) {
        frame_path path;
        const lr_status status = frame_lookup_path(lookup, source, CHILDREN[i], &path);
        if (status == LR_ERROR_ARGUMENT || (i > 0 && strcmp(source, CHILDREN[i]) == 0))
            continue;
        TRY(status);
        odometry->assumes_mount = i > 0 && *sensor;
        set_frame(&odometry->pose.parent, source);
        set_frame(&odometry->pose.child, CHILDREN[i]);
        return compose_if_known(lookup, &path, time, &odometry->pose.sample.pose, &odometry->found);
    }
    return FAIL(LR_ERROR_ARGUMENT, "no transforms join the frame \"%s\" to %s%s%sbase_link", source,
                *sensor ? "\"" : "", sensor, *sensor ? "\" or to " : "");
}

lr_status odometry_look_up(frame_lookup *lookup, const char *source, const char *sensor,
                           double time, sensor_odometry *odometry)
{
    *odometry = (sensor_odometry){0};
    const topic_list *topics = &lookup->contents->topics;
    const char *bare = source + (*source == '/');
    /* "/odom" is the topic and "odom" the frame, where there are both. */
    if (*source && (bare == source || !topics_find(topics, POSE_TOPIC, source))) {
        TRY(frame_lookup_list(lookup, INFINITY));
        if (frame_tree_find(&lookup->tree, bare) != NO_FRAME)
            return from_frame(lookup, bare, sensor, time, odometry);
    }
    const topic_entry *topic;
    TRY(topics_choose(topics, POSE_TOPIC, *source ? source : NULL, &topic));
    if (topic->kind == TF_MESSAGE)
        return FAIL(LR_ERROR_ARGUMENT, "%s holds transforms: name one of its frames, such as odom",
                    topic->name);
    return from_topic(lookup, topic, sensor, time, odometry);
}
