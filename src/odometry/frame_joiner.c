#include "odometry/frame_joiner.h"

#include "odometry/tuning.h"

enum { VIEW_SAMPLES = 256, MAX_JOINED_FRAMES = 256 };

static void add_view(field_of_view *view, const lr_cloud *cloud)
{
    for (uint64_t i = 0; i < VIEW_SAMPLES && cloud->count > 0; i++) {
        const vec3 point = cloud_point(cloud, random_mix(i + 1) % cloud->count);
        if (!cloud_can_use(cloud, point))
            continue;
        const vec3 ray = vec3_sub(point, cloud->viewpoint.translation);
        const int sector = (int)((atan2(ray.y, ray.x) / (2 * M_PI) + 0.5) * VIEW_SECTORS);
        view->points[sector % VIEW_SECTORS] += (double)cloud->count / VIEW_SAMPLES;
    }
}

static bool covers(const field_of_view *view, const field_of_view *whole)
{
    double all = 0, covered = 0;
    for (int i = 0; i < VIEW_SECTORS; i++) {
        all += whole->points[i];
        covered += view->points[i] > 0 ? whole->points[i] : 0;
    }
    return covered >= ODOMETRY_TUNING.min_view_share * all;
}

/* Whether the frame should wait for more. Sensors that fire together have stamps that do not
 * advance: such a frame's interval is then what its stamp says, and not a period. */
static bool waits(const frame_joiner *joiner, const joined_frames *frames, scan_timing *frame)
{
    const double since =
        frame->interval_known ? frame->interval : frame->stamp - joiner->frame.stamp;
    const double waited =
        joiner->open.frames > 0 ? joiner->open.latest_middle + since - frames->start : 0;
    if (!joiner->has_frame || !(fabs(since) < ODOMETRY_TUNING.max_frame_interval) ||
        waited > ODOMETRY_TUNING.max_joined_seconds || frames->frames >= MAX_JOINED_FRAMES)
        return false;
    if (covers(&frames->view, &joiner->whole_view))
        return frame->interval_known && frames->points < ODOMETRY_TUNING.min_sweep_points &&
               waited + 2 * since < ODOMETRY_TUNING.max_frame_interval;
    frame->interval = since;
    return true;
}

static lr_status store_points(frame_joiner *joiner, const point_times *times, double middle,
                              double duration)
{
    const lr_cloud *cloud = times->cloud;
    const int64_t intensity = lr_cloud_find_field(cloud, "intensity");
    TRY(GROW(joiner->points, joiner->open.points + cloud->count));
    joined_point *out = joiner->points.at + joiner->open.points;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        out[i] = (joined_point){cloud_can_use(cloud, point) ? point : vec3_of(NAN, NAN, NAN),
                                middle + (point_phase(times, i) - 0.5) * duration,
                                intensity < 0 ? 0 : field_number(&cloud->fields.at[intensity], i)};
    }
    return LR_OK;
}

static lr_status make_sweep(frame_joiner *joiner, joined_sweep *out)
{
    const joined_frames *frames = &out->frames;
    const joined_point *points = joiner->points.at;
    lr_cloud *cloud = joiner->cloud;
    double viewpoint[16];
    rigid_export(&out->times.cloud->viewpoint, viewpoint);
    TRY(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, frames->points, sizeof *points));
    TRY(lr_cloud_set_viewpoint(cloud, viewpoint));
    TRY(lr_cloud_set_field(cloud, "time", &points->time, LR_TYPE_FLOAT64, 1, sizeof *points));
    if (lr_cloud_find_field(out->times.cloud, "intensity") >= 0)
        TRY(lr_cloud_set_field(cloud, "intensity", &points->intensity, LR_TYPE_FLOAT64, 1,
                               sizeof *points));
    const double duration = frames->end - frames->start;
    out->times = (point_times){cloud,    &cloud->fields.at[0], duration > 0, frames->start,
                               duration, frames->start,        duration};
    out->timing.duration = duration;
    out->timing.partial = false;
    return LR_OK;
}

lr_status frame_joiner_join(frame_joiner *joiner, const point_times *times, double stamp,
                            const timing_rule *rule, joined_sweep *out)
{
    scan_timing frame =
        scan_timing_next(joiner->has_frame ? &joiner->frame : NULL, stamp, times, rule);
    joined_frames frames = joiner->open;
    frames.frames++;
    frames.points += times->cloud->count;
    add_view(&frames.view, times->cloud);
    const bool complete = !waits(joiner, &frames, &frame);

    const double duration = times->differ ? frame.duration : 0;
    const double middle = frames.latest_middle += frame.interval;
    const bool alone = frames.frames == 1;
    frames.start = fmin(alone ? INFINITY : frames.start, middle - duration / 2);
    frames.end = fmax(alone ? -INFINITY : frames.end, middle + duration / 2);
    *out = (joined_sweep){*times, frame, complete, (0.5 - rule->instant) * frame.duration,
                          frame,  frames};
    if (!alone || !complete)
        TRY(store_points(joiner, times, middle, duration));
    if (!alone)
        TRY(make_sweep(joiner, out));

    const double interval = alone ? middle : (frames.start + frames.end) / 2;
    out->lead += interval - middle;
    out->timing.interval = fmax(interval, ODOMETRY_TUNING.min_interval);
    if (!alone || middle != frame.interval)
        out->timing.revisit_interval = out->timing.period = out->timing.interval;
    return LR_OK;
}

void frame_joiner_advance(frame_joiner *joiner, const joined_sweep *sweep)
{
    joiner->has_frame = true;
    joiner->frame = sweep->frame;
    joiner->open = sweep->frames;
    if (!sweep->complete)
        return;
    joiner->whole_view = sweep->frames.view;
    const joined_frames *done = &sweep->frames;
    joiner->open = (joined_frames){
        .latest_middle =
            done->frames > 1 ? done->latest_middle - (done->start + done->end) / 2 : 0};
}

void frame_joiner_reset(frame_joiner *joiner)
{
    joiner->has_frame = false;
    joiner->open = (joined_frames){0};
}

void frame_joiner_release(frame_joiner *joiner)
{
    RELEASE(joiner->points);
    lr_cloud_destroy(joiner->cloud);
}
