/* lr_reader: IMU readings, poses and frames. */
#include "base/params.h"
#include "io/format.h"
#include "io/recording/odometry_lookup.h"
#include "io/recording/reader.h"

static lr_status check_until(double until)
{
    return isnan(until) ? FAIL(LR_ERROR_ARGUMENT, "until must not be NaN") : LR_OK;
}

static lr_status stream_of(lr_reader *reader, const topic_entry *topic, motion_stream **motion)
{
    for (size_t i = 0; i < reader->motion_count; i++)
        if ((*motion = reader->motions.at[i])->cursor.parts.topic == topic)
            return LR_OK;
    TRY(GROW(reader->motions, reader->motion_count + 1));
    if (!(*motion = memory_create(sizeof **motion)))
        return LR_ERROR_MEMORY;
    reader->motions.at[reader->motion_count++] = *motion;
    motion_stream_start(*motion, &reader->contents, topic);
    return LR_OK;
}

/* `*motion` is NULL unless there is a reading. */
static lr_status next_reading(lr_reader *reader, topic_role role, const char *name, double until,
                              const void *reading, const motion_stream **motion)
{
    REQUIRE(reader);
    REQUIRE(reading);
    TRY(result_check(reading));
    TRY(check_until(until));
    const topic_entry *topic;
    motion_stream *chosen;
    bool found;
    TRY(catalog_choose(&reader->contents, role, name, &topic));
    TRY(stream_of(reader, topic, &chosen));
    TRY(motion_stream_next(chosen, until, &found));
    if (found) {
        reader->reading_frame = chosen->pose.parent;
        reader->reading_child = chosen->pose.child;
        *motion = chosen;
    }
    return LR_OK;
}

lr_status lr_reader_next_imu(lr_reader *reader, const char *topic, double until,
                             lr_imu_reading *reading, lr_bool *found)
{
    REQUIRE(found);
    *found = false;
    const motion_stream *motion = NULL;
    TRY(next_reading(reader, IMU_TOPIC, topic, until, reading, &motion));
    if (!motion)
        return LR_OK;
    lr_imu_reading ours = motion->imu;
    ours.time = seconds_from_nanoseconds(ours.nanoseconds);
    result_export(reading, &ours, sizeof ours);
    *found = true;
    return LR_OK;
}

static lr_pose_reading reading_of(const pose_sample *sample)
{
    lr_pose_reading ours = {.time = seconds_from_nanoseconds(sample->nanoseconds),
                            .nanoseconds = sample->nanoseconds,
                            .has_velocity = sample->has_velocity};
    rigid_export(&sample->pose, ours.T_parent_child);
    memcpy(ours.covariance, sample->covariance.at, sizeof ours.covariance);
    memcpy(ours.velocity, sample->velocity.at, sizeof ours.velocity);
    memcpy(ours.velocity_covariance, sample->velocity_covariance.at,
           sizeof ours.velocity_covariance);
    return ours;
}

lr_status lr_reader_next_pose(lr_reader *reader, const char *topic, double until,
                              lr_pose_reading *reading, lr_bool *found)
{
    REQUIRE(found);
    *found = false;
    const motion_stream *motion = NULL;
    TRY(next_reading(reader, POSE_TOPIC, topic, until, reading, &motion));
    if (!motion)
        return LR_OK;
    const lr_pose_reading ours = reading_of(&motion->pose.sample);
    result_export(reading, &ours, sizeof ours);
    *found = true;
    return LR_OK;
}

static const char *without_slash(const char *frame)
{
    return frame ? frame + (*frame == '/') : "";
}

lr_status lr_reader_get_odometry(lr_reader *reader, const char *source, const char *frame,
                                 double time, lr_pose_reading *reading, lr_bool *found)
{
    const double max_seconds = 9e9; /* which nanoseconds can count */
    REQUIRE(found);
    *found = false;
    REQUIRE(reader);
    REQUIRE(reading);
    TRY(result_check(reading));
    TRY(check_real("time", time, -max_seconds, max_seconds));
    sensor_odometry odometry;
    TRY(name_the_path(reader->contents.path.at,
                      odometry_look_up(&reader->frames, source ? source : "", without_slash(frame),
                                       time, &odometry)));
    if (!odometry.found)
        return LR_OK;
    lr_pose_reading ours = reading_of(&odometry.pose.sample);
    if (ours.time != time)
        ours.nanoseconds = (int64_t)time * 1000000000 + llround((time - trunc(time)) * 1e9);
    ours.time = time;
    ours.assumes_mount = odometry.assumes_mount;
    reader->reading_frame = odometry.pose.parent;
    reader->reading_child = odometry.pose.child;
    result_export(reading, &ours, sizeof ours);
    *found = true;
    return LR_OK;
}

const char *lr_reader_reading_frame(const lr_reader *reader)
{
    return reader ? reader->reading_frame.text : NULL;
}

const char *lr_reader_reading_child(const lr_reader *reader)
{
    return reader ? reader->reading_child.text : NULL;
}

static lr_status look_up(frame_lookup *frames, const char *target, const char *source, double time,
                         rigid *transform)
{
    frame_path path;
    TRY(frame_lookup_path(frames, target, source, &path));
    TRY(frame_path_check_time(&frames->tree, &path, time));
    return frame_lookup_compose(frames, &path, time, transform);
}

lr_status lr_reader_get_transform(lr_reader *reader, const char *target, const char *source,
                                  double time, double T_target_source[16])
{
    REQUIRE(reader);
    REQUIRE(target);
    REQUIRE(source);
    REQUIRE(T_target_source);
    TRY(check_time(time));
    rigid transform;
    const lr_status status =
        look_up(&reader->frames, without_slash(target), without_slash(source), time, &transform);
    if (status != LR_OK) {
        error_set("cannot look up \"%s\" in \"%s\": %s", source, target, lr_last_error());
        return name_the_path(reader->contents.path.at, status);
    }
    rigid_export(&transform, T_target_source);
    return LR_OK;
}

lr_status lr_reader_list_frames(lr_reader *reader, double until)
{
    REQUIRE(reader);
    TRY(check_until(until));
    return frame_lookup_list(&reader->frames, until);
}

static const frame_node *node_at(const lr_reader *reader, size_t frame)
{
    return reader && frame < reader->frames.tree.count ? &reader->frames.tree.nodes.at[frame]
                                                       : NULL;
}

const char *lr_reader_frame_name(const lr_reader *reader, size_t frame)
{
    return node_at(reader, frame) ? node_at(reader, frame)->name : NULL;
}

const char *lr_reader_frame_parent(const lr_reader *reader, size_t frame)
{
    const frame_node *node = node_at(reader, frame);
    return node ? lr_reader_frame_name(reader, node->parent) : NULL;
}

lr_bool lr_reader_frame_moves(const lr_reader *reader, size_t frame)
{
    return node_at(reader, frame) && node_at(reader, frame)->has_moved;
}
