#include "io/recording/frame_lookup.h"

#include "io/recording/ouster_lookup.h"

static bool is_static_topic(const topic_entry *topic)
{
    return span_ends_with(span_of(topic->name), "tf_static");
}

static lr_status add_edges(frame_lookup *lookup, motion_stream *motion, double until)
{
    const topic_entry *topic = motion->cursor.parts.topic;
    const named_pose *next = &motion->pose;
    for (bool found;;) {
        TRY(motion_stream_next_whole(motion, until, &found));
        if (!found)
            return LR_OK;
        const double time = seconds_from_nanoseconds(next->sample.nanoseconds);
        const frame_edge edge = {next->parent.text, next->child.text, next->sample.pose,
                                 is_static_topic(topic) ? NAN : time, topic};
        const lr_status status = frame_tree_add(&lookup->tree, &edge);
        if (status == LR_ERROR_FORMAT)
            motion_stream_warn(motion);
        else
            TRY(status);
    }
}

static lr_status add_topics(frame_lookup *lookup, bool of_static, double until)
{
    const topic_list *list = &lookup->contents->topics;
    for (const topic_entry *topic = list->topics.at; topic < list->topics.at + list->count;
         topic++) {
        if (topic->kind != TF_MESSAGE || is_static_topic(topic) != of_static)
            continue;
        motion_stream motion = {0};
        motion_stream_start(&motion, lookup->contents, topic);
        const lr_status status = add_edges(lookup, &motion, until);
        topic_cursor_release(&motion.cursor);
        TRY(status);
    }
    return LR_OK;
}

/* The mount of an Ouster's IMU is in its metadata, whose lack is for the scans to report. */
static lr_status add_ouster_imu(frame_lookup *lookup, const topic_entry *topic)
{
    const frame_id sensor = ouster_frame_id(lookup->contents, topic, OUSTER_SENSOR_FRAME);
    const frame_id imu = ouster_frame_id(lookup->contents, topic, OUSTER_IMU_FRAME);
    if (frame_tree_find(&lookup->tree, imu.text) != NO_FRAME)
        return LR_OK;
    ouster_metadata metadata;
    lr_status status = ouster_find_metadata(lookup->contents, topic, &metadata);
    if (status == LR_OK && metadata.has_imu_mount)
        status = frame_tree_add(
            &lookup->tree, &(frame_edge){sensor.text, imu.text, metadata.imu_mount, NAN, topic});
    return status == LR_ERROR_MEMORY ? status : LR_OK;
}

static lr_status add_static(frame_lookup *lookup)
{
    const topic_list *list = &lookup->contents->topics;
    if (lookup->has_static || list->count == 0)
        return LR_OK;
    lookup->tree.count = 0;
    TRY(add_topics(lookup, true, INFINITY));
    for (size_t i = 0; i < list->count; i++)
        if (list->topics.at[i].kind == OUSTER_LIDAR_PACKET)
            TRY(add_ouster_imu(lookup, &list->topics.at[i]));
    lookup->has_static = true;
    lookup->listed_until = -INFINITY;
    return LR_OK;
}

/* Adding an edge again changes nothing, so a pass that failed or stopped early is just repeated. */
lr_status frame_lookup_list(frame_lookup *lookup, double until)
{
    TRY(add_static(lookup));
    if (!lookup->has_static || until <= lookup->listed_until)
        return LR_OK;
    TRY(add_topics(lookup, false, until));
    lookup->listed_until = until;
    return LR_OK;
}

lr_status frame_lookup_path(frame_lookup *lookup, const char *target, const char *source,
                            frame_path *path)
{
    TRY(add_static(lookup));
    if (frame_tree_path(&lookup->tree, target, source, true, path) == LR_OK)
        return LR_OK;
    TRY(frame_lookup_list(lookup, INFINITY));
    return frame_tree_path(&lookup->tree, target, source, false, path);
}

lr_status frame_lookup_track(frame_lookup *lookup, const topic_entry *topic, const char *child,
                             pose_track **track)
{
    for (size_t i = 0; i < MIN(lookup->tracks_opened, MAX_OPEN_TRACKS); i++) {
        *track = lookup->tracks[i];
        if ((*track)->motion.cursor.parts.topic == topic &&
            (!*child || strcmp((*track)->child.text, child) == 0))
            return LR_OK;
    }
    pose_track **slot = &lookup->tracks[lookup->tracks_opened % MAX_OPEN_TRACKS];
    if (!*slot && !(*slot = memory_create(sizeof **slot)))
        return LR_ERROR_MEMORY;
    lookup->tracks_opened++;
    pose_track_start(*track = *slot, lookup->contents, topic, child);
    return LR_OK;
}

static lr_status sample_edge(void *lookup, const frame_node *moving, double time, rigid *pose)
{
    pose_track *track;
    pose_sample sample;
    bool found;
    TRY(frame_lookup_track(lookup, moving->source, moving->name, &track));
    TRY(pose_track_at(track, time, &sample, &found));
    if (!found)
        return FAIL(LR_ERROR_FORMAT, "the times of \"%s\" step back too far to find %.6f s",
                    moving->name, time);
    *pose = sample.pose;
    return LR_OK;
}

lr_status frame_lookup_compose(frame_lookup *lookup, const frame_path *path, double time,
                               rigid *transform)
{
    return frame_path_compose(&lookup->tree, path, time, sample_edge, lookup, transform);
}

lr_status frame_lookup_transform(frame_lookup *lookup, const char *target, const char *source,
                                 double time, rigid *transform)
{
    frame_path path;
    lr_status status = frame_lookup_path(lookup, target, source, &path);
    if (status == LR_OK)
        status = frame_path_check_time(&lookup->tree, &path, time);
    if (status == LR_OK)
        status = frame_lookup_compose(lookup, &path, time, transform);
    if (status != LR_OK)
        error_set("cannot look up \"%s\" in \"%s\": %s", source, target, lr_last_error());
    return status;
}

void frame_lookup_release(frame_lookup *lookup)
{
    for (size_t i = 0; i < MAX_OPEN_TRACKS && lookup->tracks[i]; i++) {
        pose_track_release(lookup->tracks[i]);
        memory_free(lookup->tracks[i]);
    }
    RELEASE(lookup->tree.nodes);
    *lookup = (frame_lookup){.contents = lookup->contents};
}
