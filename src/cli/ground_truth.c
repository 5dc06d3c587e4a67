#include "cli/ground_truth.h"

#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

exit_code ground_truth_read(ground_truth *truth, const char *file)
{
    truth->file = file;
    TRY(library(lr_trajectory_create(&truth->trajectory)));
    const char *path = strcmp(file, "-") == 0 ? "/dev/stdin" : file;
    return library(lr_trajectory_read(truth->trajectory, path));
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
    free(truth->matched);
    *truth = (ground_truth){0};
}
