/* lr_reader: IMU readings, poses and frames. */
#include "base/params.h"
#include "io/format.h"
#include "io/recording/odometry_choice.h"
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

static lr_status import_name(const char *what, const char *given, frame_id *name)
{
    if (!*given || strlen(given) >= sizeof name->text)
        return FAIL(LR_ERROR_ARGUMENT, "%s must have 1 to %zu letters, got %zu", what,
                    sizeof name->text - 1, strlen(given));
    memcpy(name->text, given, strlen(given) + 1);
    return LR_OK;
}

lr_status lr_reader_use_frame(lr_reader *reader, const char *frame, lr_bool upright)
{
    REQUIRE(reader);
    TRY(check_bool("upright", upright));
    frame_id name = {0};
    if (frame)
        TRY(import_name("frame", without_slash(frame), &name));
    reader->placement =
        (scan_placement){true, frame != NULL, upright, name, reader->placement.odometry};
    return LR_OK;
}

static lr_status check_source(frame_lookup *frames, const char *source)
{
    sensor_odometry unused;
    const lr_status status = odometry_look_up(frames, source, "", 0, &unused);
    /* A frame need not be joined to base_link, if it is to the scans. */
    const bool is_frame = frame_tree_find(&frames->tree, without_slash(source)) != NO_FRAME;
    return status == LR_ERROR_ARGUMENT && is_frame ? LR_OK : status;
}

lr_status lr_reader_use_odometry(lr_reader *reader, const char *source)
{
    REQUIRE(reader);
    frame_id name;
    if (source)
        TRY(import_name("source", source, &name));
    TRY(name_the_path(reader->contents.path.at, source ? check_source(&reader->frames, source)
                                                       : odometry_choose(&reader->frames, &name)));
    reader->placement.odometry = name;
    return LR_OK;
}

const char *lr_reader_odometry_source(const lr_reader *reader)
{
    return reader && *reader->placement.odometry.text ? reader->placement.odometry.text : NULL;
}

const char *lr_reader_reading_frame(const lr_reader *reader)
{
    return reader ? reader->reading_frame.text : NULL;
}

const char *lr_reader_reading_child(const lr_reader *reader)
{
    return reader ? reader->reading_child.text : NULL;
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
    TRY(name_the_path(reader->contents.path.at,
                      frame_lookup_transform(&reader->frames, without_slash(target),
                                             without_slash(source), time, &transform)));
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
