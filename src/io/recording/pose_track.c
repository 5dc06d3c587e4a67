#include "io/recording/pose_track.h"

#include <stdio.h>

enum { MAX_WINDOW_SAMPLES = 1024 };

static void rewind_track(pose_track *track, catalog *contents, const topic_entry *topic)
{
    motion_stream_start(&track->motion, contents, topic);
    track->count = 0;
    track->has_slid = track->has_ended = false;
}

void pose_track_start(pose_track *track, catalog *contents, const topic_entry *topic,
                      const char *child)
{
    rewind_track(track, contents, topic);
    snprintf(track->child.text, sizeof track->child.text, "%s", child);
}

void pose_track_release(pose_track *track)
{
    topic_cursor_release(&track->motion.cursor);
    RELEASE(track->window);
}

static double time_at(const pose_track *track, size_t index)
{
    return seconds_from_nanoseconds(track->window.at[index].nanoseconds);
}

/* Of two samples with one stamp the first stays, as in tf2. */
static void insert(pose_track *track, const pose_sample *fresh)
{
    pose_sample *window = track->window.at;
    if (track->count == MAX_WINDOW_SAMPLES) {
        track->count /= 2;
        memmove(window, window + track->count, track->count * sizeof *window);
        track->has_slid = true;
    }
    size_t place = track->count;
    while (place > 0 && window[place - 1].nanoseconds > fresh->nanoseconds)
        place--;
    if (place > 0 ? window[place - 1].nanoseconds == fresh->nanoseconds : track->has_slid)
        return;
    memmove(window + place + 1, window + place, (track->count++ - place) * sizeof *window);
    window[place] = *fresh;
}

/* Reads a few samples beyond the time, since those on /tf may come out of order. */
static lr_status read_past(pose_track *track, double time)
{
    const size_t margin = RECORDING_TUNING.reorder_messages;
    const named_pose *next = &track->motion.pose;
    const bool follows_one = track->motion.cursor.parts.topic->kind == TF_MESSAGE;
    while (!track->has_ended &&
           (track->count < margin || time_at(track, track->count - margin) < time)) {
        bool found;
        TRY(GROW(track->window, track->count + 1));
        TRY(motion_stream_next_whole(&track->motion, INFINITY, &found));
        track->has_ended = !found;
        if (!found || (follows_one && strcmp(next->child.text, track->child.text) != 0))
            continue;
        track->parent = next->parent;
        track->child = next->child;
        insert(track, &next->sample);
    }
    return LR_OK;
}

/* Linear in the position and spherical linear (slerp) in the rotation, as in tf2. */
static pose_sample interpolate(const pose_sample *a, const pose_sample *b, double share)
{
    pose_sample between = share < 0.5 ? *a : *b;
    const mat3 back = mat3_transpose(&a->pose.rotation);
    const mat3 whole = mat3_multiply(&back, &b->pose.rotation);
    const mat3 turn = so3_exp(vec3_scale(so3_log(&whole), share));
    between.pose.rotation = mat3_multiply(&a->pose.rotation, &turn);
    between.pose.translation = vec3_add(vec3_scale(a->pose.translation, 1 - share),
                                        vec3_scale(b->pose.translation, share));
    for (int i = 0; i < 6; i++)
        between.velocity.at[i] = (1 - share) * a->velocity.at[i] + share * b->velocity.at[i];
    return between;
}

lr_status pose_track_at(pose_track *track, double time, pose_sample *sample, bool *found)
{
    const part_cursor *parts = &track->motion.cursor.parts;
    *found = false;
    if (track->has_slid && time < time_at(track, 0))
        rewind_track(track, parts->contents, parts->topic);
    const lr_status status = read_past(track, time);
    if (status != LR_OK) {
        rewind_track(track, parts->contents, parts->topic);
        return status;
    }
    size_t after = track->count;
    while (after > 0 && time_at(track, after - 1) > time)
        after--;
    if (after == 0 || (after == track->count && time_at(track, after - 1) < time))
        return LR_OK;
    const pose_sample *before = &track->window.at[after - 1];
    const double since = time - time_at(track, after - 1);
    *sample = since == 0 ? *before
                         : interpolate(before, before + 1,
                                       since / (time_at(track, after) - time_at(track, after - 1)));
    *found = true;
    return LR_OK;
}
