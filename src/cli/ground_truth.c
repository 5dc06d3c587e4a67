#include "cli/ground_truth.h"

#include "cli/file_messages.h"
#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static exit_code read_topic(ground_truth *truth, const char *topic, lr_reader *reader)
{
    for (;;) {
        lr_pose_reading next = {.size = sizeof next};
        lr_bool found;
        const lr_status status = lr_reader_next_pose(reader, topic, INFINITY, &next, &found);
        if (status == LR_ERROR_ARGUMENT)
            return FAIL(FAILED, "--truth %s is no file, and no topic of poses in %s", topic,
                        lr_last_error());
        /* A recording that is cut off is compared as far as it goes. */
        if (status == LR_ERROR_FORMAT) {
            report_warning("--truth", lr_last_error());
            continue;
        }
        if (status != LR_OK || !found)
            return library(status);
        const char *child = lr_reader_reading_child(reader);
        if (!truth->child)
            truth->child = memcpy(allocate(strlen(child) + 1, 1), child, strlen(child));
        if (strcmp(truth->child, child) != 0)
            return FAIL(FAILED, "--truth %s holds the poses of several frames, such as %s and %s",
                        topic, truth->child, child);
        TRY(library(lr_trajectory_append(truth->trajectory, 1, next.T_parent_child, &next.time,
                                         &next.nanoseconds)));
    }
}

exit_code ground_truth_read(ground_truth *truth, const char *name, lr_reader *reader,
                            const mount *mounted)
{
    truth->file = name;
    TRY(library(lr_trajectory_create(&truth->trajectory)));
    const char *path = strcmp(name, "-") == 0 ? "/dev/stdin" : name;
    struct stat about;
    if (lr_reader_source(reader) != LR_SOURCE_RECORDING ||
        (stat(path, &about) == 0 && !S_ISDIR(about.st_mode)))
        return file_was_read(name, lr_trajectory_read(truth->trajectory, path));
    TRY(read_topic(truth, name, reader));
    if (!truth->child)
        return FAIL(FAILED, "--truth %s holds no pose that can be read", name);
    truth->reader = mounted->is_loaded || !*truth->child ? NULL : reader;
    return DONE;
}

/* A topic mostly tells of the vehicle, and the drive's poses are the sensor's. */
static exit_code move_to_scans_frame(ground_truth *truth)
{
    lr_reader *reader = truth->reader;
    truth->reader = NULL;
    pose T_child_sensor;
    if (lr_reader_get_transform(reader, truth->child, lr_reader_scan_frame(reader), NAN,
                                T_child_sensor.at) != LR_OK) {
        report_warning("--truth is taken as the sensor's own poses", lr_last_error());
        return DONE;
    }
    lr_trajectory *of_child = truth->trajectory;
    lr_status status = lr_trajectory_create(&truth->trajectory);
    for (size_t i = 0; status == LR_OK && i < lr_trajectory_size(of_child); i++) {
        pose T = IDENTITY_POSE;
        double time;
        int64_t nanoseconds;
        status = lr_trajectory_get_poses(of_child, i, 1, T.at, &time, &nanoseconds);
        T = pose_between(pose_between(T.at, IDENTITY_POSE.at).at, T_child_sensor.at);
        if (status == LR_OK)
            status = lr_trajectory_append(truth->trajectory, 1, T.at, &time, &nanoseconds);
    }
    lr_trajectory_destroy(of_child);
    return library(status);
}

static void report_errors(const lr_comparison_result *errors, json_t *report)
{
    json_object_set_new(report, "errors",
                        json_pack("{sIsosososososo}", "scans", (json_int_t)errors->scans,
                                  "end_translation", report_number(errors->end_translation),
                                  "end_rotation_deg", report_number(errors->end_rotation_deg),
                                  "rmse", report_number(errors->rmse), "max",
                                  report_number(errors->max), "drift_percent",
                                  report_number(errors->drift_percent), "drift_deg_per_100m",
                                  report_number(errors->drift_deg_per_100m)));
    say("Error", "%s and %.3f° at the end; over %" PRId64 " scan%s, %s RMS and %s at most",
        length_text(errors->end_translation).text, errors->end_rotation_deg, errors->scans,
        plural(errors->scans), length_text(errors->rmse).text, length_text(errors->max).text);
    if (!isnan(errors->drift_percent))
        say("Drift", "%.3g %% and %.3g° in 100 m", errors->drift_percent,
            errors->drift_deg_per_100m);
}

exit_code ground_truth_compare(ground_truth *truth, const tracked_path *path, bool is_whole,
                               json_t *report)
{
    if (truth->reader)
        TRY(move_to_scans_frame(truth));
    lr_comparison_params params;
    TRY(library(lr_comparison_params_init(&params, sizeof params)));
    params.alignment = LR_ALIGNMENT_FIRST_POSE;
    double first_time;
    TRY(library(lr_trajectory_get_poses(truth->trajectory, 0, 1, NULL, &first_time, NULL)));
    if (!is_whole && isnan(first_time) && path->count < lr_trajectory_size(truth->trajectory))
        params.association = LR_ASSOCIATION_INDEX;

    lr_comparison_result errors = {.size = sizeof errors};
    pose *matched = allocate(path->count, sizeof *matched);
    const lr_status status = lr_trajectory_compare(path->trajectory, truth->trajectory, &params,
                                                   (double *)matched, NULL, &errors);
    if (status != LR_OK) {
        free(matched);
        return library_on(truth->file, status);
    }
    free(truth->matched);
    truth->matched = matched;
    report_errors(&errors, report);
    return DONE;
}

void ground_truth_free(ground_truth *truth)
{
    lr_trajectory_destroy(truth->trajectory);
    free(truth->child);
    free(truth->matched);
    *truth = (ground_truth){0};
}
