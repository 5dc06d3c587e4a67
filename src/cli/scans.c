#include "cli/scans.h"

#include "cli/file_messages.h"
#include "cli/generated/tables.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "cli/report.h"

#include <stddef.h>

const member SCAN_OPTIONS[] = {
    {"topic", KIND_TEXT, offsetof(scan_options, topic), "TOPIC",
     .help = "The topic to read, of a recording that has several with scans."},
    {"velodyne_model", KIND_CHOICE, offsetof(scan_options, velodyne_model), "NAME",
     .choices = VELODYNE_MODEL_TABLE,
     .help = "Decode Velodyne packets as this model's, whatever they say."},
    {"ouster_metadata", KIND_TEXT, offsetof(scan_options, ouster_metadata), "FILE.json",
     .help =
         "The file that describes an Ouster, unless the recording holds it or is named like it."},
    {"second_returns", KIND_BOOL, offsetof(scan_options, second_returns), NULL,
     .help = "Of Ouster packets in a dual profile, read the second returns too."},
    {"max_block_bytes", KIND_INT64, offsetof(scan_options, max_block_bytes), "N",
     .help = "Refuse a recording's message or unpacked chunk of more bytes; 0 = 256 MiB."},
    {0}};

/* Those that the library's messages call by their names. */
static const member *const READER_OPTIONS = &SCAN_OPTIONS[1];

void scans_report_warnings(const lr_reader *reader)
{
    const char *text;
    for (size_t i = 0; (text = lr_reader_warning(reader, i)); i++)
        if (!report_has_warned(text))
            report_warning(lr_reader_source(reader) == LR_SOURCE_RECORDING ? "recording" : "folder",
                           text);
}

exit_code scans_open(const char *path, const scan_options *options, const lr_read_params *read,
                     lr_reader **reader)
{
    lr_reader_params params;
    TRY(library(lr_reader_params_init(&params, sizeof params)));
    params.keep_non_finite = read && read->keep_non_finite;
    params.velodyne_model = options->velodyne_model;
    params.second_returns = options->second_returns;
    if (options->max_block_bytes)
        params.max_block_bytes = options->max_block_bytes;
    TRY(progress_step("reading", 0));
    TRY(options_checked(READER_OPTIONS, lr_reader_create(path, &params, reader)));
    TRY(library(lr_reader_set_read_params(*reader, read)));
    if (options->ouster_metadata)
        TRY(library(lr_reader_set_ouster_metadata(*reader, options->ouster_metadata)));
    scans_report_warnings(*reader);

    const lr_status status = lr_reader_start(*reader, options->topic);
    if (status != LR_ERROR_ARGUMENT)
        return library(status);
    return FAIL(USAGE_ERROR, "%s%s", lr_last_error(),
                options->topic ? "" : ". Name one with --topic");
}

exit_code scans_next(lr_reader *reader, const mount *mounted, lr_cloud *cloud, lr_scan_info *info,
                     bool *found)
{
    lr_bool got = false;
    *found = false;
    TRY(progress_step("scans", lr_reader_done(reader)));
    if (library(lr_reader_next(reader, cloud, info, &got)) != DONE) {
        options_name_flags(READER_OPTIONS);
        file_name_flags();
        return FAILED;
    }
    if (got && lr_reader_source(reader) != LR_SOURCE_RECORDING)
        file_report_warnings(lr_reader_file(reader));
    *found = got;
    scans_report_warnings(reader);
    return got ? mount_apply(mounted, cloud, info) : DONE;
}
