#include "io/recording/motion_stream.h"

#include "io/recording/ouster_lookup.h"

void motion_stream_start(motion_stream *motion, catalog *contents, const topic_entry *topic)
{
    topic_cursor_start(&motion->cursor, contents, topic);
    motion->poses.left = 0;
    motion->is_waiting = false;
}

static lr_status decode_imu(motion_stream *motion)
{
    const part_cursor *parts = &motion->cursor.parts;
    if (motion->current.kind == IMU_MESSAGE)
        return imu_decode(&motion->current, &motion->imu, &motion->pose.parent);
    span packet;
    TRY(message_payload(&motion->current, &packet));
    if (!*motion->pose.parent.text)
        motion->pose.parent = ouster_frame_id(parts->contents, parts->topic, OUSTER_IMU_FRAME);
    return ouster_decode_imu(packet, &motion->imu);
}

static lr_status read_one(motion_stream *motion, bool is_imu, bool *found)
{
    const message *current = &motion->current;
    for (*found = true; motion->poses.left == 0;) {
        TRY(topic_cursor_next(&motion->cursor, &motion->current, found));
        if (!*found)
            return LR_OK;
        if (is_imu)
            return message_locate(current, decode_imu(motion));
        TRY(message_locate(current, pose_message_open(&motion->poses, current)));
    }
    return message_locate(current, pose_message_take(&motion->poses, &motion->pose));
}

lr_status motion_stream_next(motion_stream *motion, double until, bool *found)
{
    const topic_entry *topic = motion->cursor.parts.topic;
    const bool is_imu = message_content(topic->kind) == LR_CONTENT_IMU;
    *found = false;
    const lr_status status =
        motion->is_waiting ? LR_OK : read_one(motion, is_imu, &motion->is_waiting);
    if (status != LR_OK) {
        motion->is_waiting = false;
        error_set("in %s: %s", topic->name, lr_last_error());
        return topic_cursor_name_file(&motion->cursor, status);
    }
    const int64_t time = is_imu ? motion->imu.nanoseconds : motion->pose.sample.nanoseconds;
    *found = motion->is_waiting && seconds_from_nanoseconds(time) <= until;
    motion->is_waiting &= !*found;
    return LR_OK;
}

void motion_stream_warn(motion_stream *motion)
{
    if (!motion->cursor.has_warned)
        warnings_add(&motion->cursor.parts.contents->warnings, "passed over: %s", lr_last_error());
    motion->cursor.has_warned = true;
}

lr_status motion_stream_next_whole(motion_stream *motion, double until, bool *found)
{
    lr_status status;
    while ((status = motion_stream_next(motion, until, found)) == LR_ERROR_FORMAT)
        motion_stream_warn(motion);
    return status;
}
