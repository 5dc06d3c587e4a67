/* `lidarreg convert`: a cloud in another format, or a recording as files. */
#include "cli/convert_scans.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scans.h"

#include <inttypes.h>

typedef struct convert_settings {
    const char *input, *output;
    lr_read_params read;
    mount mount;
    scan_options scans;
    lr_write_params write;
} convert_settings;

static exit_code set_defaults(void *untyped)
{
    convert_settings *settings = untyped;
    TRY(input_defaults(&settings->read));
    return library(lr_write_params_init(&settings->write, sizeof settings->write));
}

static exit_code convert_cloud(const convert_settings *settings, lr_cloud **cloud, json_t *report)
{
    TRY(output_check_cloud(settings->output, &settings->write));
    TRY(input_read_cloud(settings->input, &settings->read, &settings->mount, cloud));
    lr_cloud_summary summary = {.size = sizeof summary};
    TRY(library(lr_cloud_summarize(*cloud, &summary)));
    TRY(progress_step("writing", 0.5));
    TRY(output_write_cloud(*cloud, settings->output, &settings->write));

    json_object_set_new(report, "points", json_integer(summary.points));
    json_object_set_new(report, "non_finite", json_integer(summary.skipped));
    json_object_set_new(report, "written", json_integer((json_int_t)lr_cloud_size(*cloud)));
    say("Points", "%" PRId64, summary.points);
    if (summary.skipped)
        say("Not finite", "%" PRId64 " more, %s", summary.skipped,
            settings->read.keep_non_finite ? "kept" : "left out");
    report_file(report, "output", settings->output);
    return DONE;
}

static exit_code convert(const convert_settings *settings, lr_reader **reader, lr_cloud **cloud,
                         json_t *report)
{
    TRY(scans_open(settings->input, &settings->scans, &settings->read, reader));
    if (lr_reader_source(*reader) == LR_SOURCE_CLOUD)
        return convert_cloud(settings, cloud, report);
    TRY(output_check_is_not_input(settings->output, settings->input));
    return convert_scans(*reader, &settings->mount, NULL, settings->output, &settings->write,
                         report);
}

static exit_code run(const void *settings, json_t *report)
{
    lr_reader *reader = NULL;
    lr_cloud *cloud = NULL;
    const exit_code ending = convert(settings, &reader, &cloud, report);
    lr_reader_destroy(reader);
    lr_cloud_destroy(cloud);
    return ending;
}

static const member OPERANDS[] = {
    {"IN", KIND_TEXT, offsetof(convert_settings, input),
     .help = "A cloud, a recording or a folder."},
    {"OUT", KIND_TEXT, offsetof(convert_settings, output),
     .help = "The file to write. The end of its name gives the format. For many scans, a folder."},
    {0}};

static const option_group GROUPS[] = {
    {"Input", READ_PARAMS_TABLE, offsetof(convert_settings, read), INPUT_FLAGS},
    {NULL, SCAN_OPTIONS, offsetof(convert_settings, scans), NULL},
    {NULL, MOUNT_OPTION, offsetof(convert_settings, mount), NULL},
    {"Output", WRITE_PARAMS_TABLE, offsetof(convert_settings, write), OUTPUT_FLAGS},
    {0}};

const command convert_command = {
    .name = "convert",
    .summary = "Write a cloud in another format, or a recording as files.",
    .usage = "IN OUT",
    .description = "Writes a cloud in another format or encoding. Every point is kept, in its "
                   "order, with every field and digit that the format can hold. Each scan of a "
                   "recording becomes a PCD file that is named by its time.",
    .example = "lidarreg convert 000000.bin scan.pcd --encoding binary-compressed",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(convert_settings),
    .set_defaults = set_defaults,
    .run = run,
};
