#include "cli/drive_input.h"

#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stddef.h>
#include <string.h>

const member DRIVE_OPTIONS[] = {
    {"frame", KIND_TEXT, offsetof(drive_options, frame), "FRAME",
     .help = "Give the poses of this frame of /tf_static, such as base_link, not the scans' own."},
    {"odometry", KIND_BOOL, offsetof(drive_options, odometry),
     .help = "Use the wheel odometry of a log, or of a bag that has one source of it."},
    {"odometry_source", KIND_TEXT, offsetof(drive_options, odometry_source), "NAME",
     .help = "Take it from this topic, such as /odom, or this frame of /tf, such as odom."},
    {"truth", KIND_TEXT, offsetof(drive_options, truth), "FILE",
     .help = "Report and draw the errors against these true poses, in KITTI's or TUM's format; or "
             "against a topic of the recording."},
    {0}};

exit_code drive_options_init(drive_options *options)
{
    options->odometry = options->imu.imu = true;
    return library(lr_read_params_init(&options->read, sizeof options->read));
}

static bool is_same_topic(const char *a, const char *b)
{
    return a && b && strcmp(a + (*a == '/'), b + (*b == '/')) == 0;
}

static exit_code choose_odometry(drive_input *input)
{
    const drive_options *options = input->options;
    const lr_status status = lr_reader_use_odometry(input->reader, options->odometry_source);
    if (status == LR_ERROR_ARGUMENT)
        return FAIL(USAGE_ERROR, "--odometry-source: %s", lr_last_error());
    TRY(library(status));
    /* An estimate that has seen the truth would be judged too kindly. */
    input->uses_odometry = options->odometry_source ||
                           !is_same_topic(lr_reader_odometry_source(input->reader), options->truth);
    if (!input->uses_odometry)
        report_warning(options->truth,
                       "as the truth, it is used as odometry only if --odometry-source names it");
    return DONE;
}

exit_code drive_input_open(drive_input *input, const char *path, const drive_options *options,
                           bool upright)
{
    input->options = options;
    if (options->frame && options->mount.is_loaded)
        return FAIL(USAGE_ERROR, "--frame and --mount both choose the poses' frame; give one");
    if (options->odometry_source && !options->odometry)
        return FAIL(USAGE_ERROR, "--odometry-source contradicts --no-odometry");
    TRY(scans_open(path, &options->scans, &options->read, &input->reader));
    const bool is_chosen = options->frame || options->mount.is_loaded;
    if (lr_reader_use_frame(input->reader, options->frame, upright && !is_chosen) != LR_OK)
        return FAIL(USAGE_ERROR, "--frame: %s", lr_last_error());
    if (options->odometry)
        TRY(choose_odometry(input));
    return options->truth
               ? ground_truth_read(&input->truth, options->truth, input->reader, &options->mount)
               : DONE;
}

exit_code drive_input_next(drive_input *input, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    TRY(scans_next(input->reader, &input->options->mount, cloud, info, found));
    info->has_odometry = *found && info->has_odometry && input->uses_odometry;
    input->scans += *found;
    input->with_odometry += info->has_odometry;
    return DONE;
}

void drive_input_count_prior(drive_input *input, bool used, bool rejected)
{
    input->priors_used += used;
    input->priors_rejected += rejected;
}

static void report_odometry(const drive_input *input, json_t *report)
{
    const char *source = input->uses_odometry ? lr_reader_odometry_source(input->reader) : NULL;
    if (!source && input->with_odometry > 0)
        source = "log";
    json_object_set_new(report, "with_odometry", json_integer(input->with_odometry));
    json_object_set_new(report, "odometry",
                        json_pack("{sosIsI}", "source", source ? report_text(source) : json_null(),
                                  "used", (json_int_t)input->priors_used, "rejected",
                                  (json_int_t)input->priors_rejected));
    if (!source) {
        if (lr_reader_source(input->reader) == LR_SOURCE_RECORDING)
            say("Wheel odometry", input->options->odometry ? "none" : "turned off");
        return;
    }
    say("Wheel odometry", "from %s, for %" PRId64 " of %" PRId64 " scan%s",
        lr_reader_odometry_source(input->reader) ? source : "the log", input->with_odometry,
        input->scans, plural(input->scans));
    if (input->with_odometry == 0)
        report_warning(source, "it gave a pose to none of the scans. Is it on another clock?");
    if (input->priors_rejected > 0)
        say("Contradicted",
            "The wheel odometry did not agree with the scans, and was dropped for %" PRId64
            " of them.",
            input->priors_rejected);
}

void drive_input_report(const drive_input *input, json_t *report)
{
    const char *frame = lr_reader_scan_frame(input->reader);
    const bool is_named = *frame && !input->options->mount.is_loaded;
    json_object_set_new(report, "frame", is_named ? report_text(frame) : json_null());
    if (is_named)
        say("Frame", "%s", frame);
    report_odometry(input, report);
    drive_imu_report(&input->imu, report);
}

void drive_input_close(drive_input *input)
{
    drive_imu_close(&input->imu);
    ground_truth_free(&input->truth);
    lr_reader_destroy(input->reader);
    *input = (drive_input){0};
}
