#include "cli/files.h"
#include "cli/generated/tables.h"
#include "cli/pose.h"
#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>

typedef struct info_settings {
    const char *file;
    lr_read_params read;
} info_settings;

static outcome set_defaults(void *settings)
{
    return input_defaults(&((info_settings *)settings)->read);
}

static void report_extent(const lr_cloud_summary *summary)
{
    if (summary->points == 0)
        return;
    double size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] = summary->max[axis] - summary->min[axis];
    const int decimals = fmax(size[0], fmax(size[1], size[2])) < 1 ? 6 : 3;
    const char *const labels[] = {"Min", "Max", "Size", "Centroid"};
    const double *const rows[] = {summary->min, summary->max, size, summary->centroid};
    say_row("", "%13s %13s %13s", "x", "y", "z");
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        say_row(labels[i], "%13.*f %13.*f %13.*f m", decimals, rows[i][0], decimals, rows[i][1],
                decimals, rows[i][2]);
}

static void report_field(json_t *report, const char *name, lr_type type, size_t width)
{
    json_t *names = json_object_get(report, "fields");
    char type_text[64];
    snprintf(type_text, sizeof type_text, width > 1 ? "%s[%zu]" : "%s",
             choice_name(TYPE_TABLE, type), width);
    say_row(json_array_size(names) ? "" : "Fields", "%-15s %s", name, type_text);
    json_array_append_new(names, report_text(name));
    json_array_append_new(json_object_get(report, "field_types"), json_string(type_text));
}

static void report_fields(const lr_cloud *cloud, json_t *report)
{
    json_object_set_new(report, "fields", json_array());
    json_object_set_new(report, "field_types", json_array());
    const char *const axes[] = {"x", "y", "z"};
    for (size_t axis = 0; axis < COUNT_OF(axes); axis++)
        report_field(report, axes[axis], lr_cloud_point_type(cloud), 1);
    for (size_t i = 0; i < lr_cloud_field_count(cloud); i++)
        report_field(report, lr_cloud_field_name(cloud, i), lr_cloud_field_type(cloud, i),
                     lr_cloud_field_width(cloud, i));
}

static outcome report_viewpoint(const lr_cloud *cloud, json_t *report)
{
    double T[16];
    TRY(library(lr_cloud_get_viewpoint(cloud, T)));
    json_object_set_new(report, "T_cloud_sensor", report_matrix(T, 4, 4));
    const pose_gap gap = pose_gap_between(IDENTITY_POSE.at, T);
    if (gap.metres > 0 || gap.degrees > 0)
        say("Viewpoint", "at %.3f %.3f %.3f m, turned by %.3f deg", T[3], T[7], T[11], gap.degrees);
    return DONE;
}

static outcome describe(const info_settings *settings, const lr_cloud *cloud, json_t *report)
{
    lr_cloud_summary summary = {.size = sizeof summary};
    TRY(library(lr_cloud_summarize(cloud, &summary)));
    report_members(report, CLOUD_SUMMARY_TABLE, &summary);
    say_row("File", "%s", settings->file);
    say("Points", "%" PRId64, summary.points);
    if (summary.no_returns)
        say("No returns", "%" PRId64 " of them, at the sensor's position", summary.no_returns);
    if (summary.skipped)
        say("Skipped", "%" PRId64 " more, not finite", summary.skipped);
    report_fields(cloud, report);
    report_extent(&summary);
    return report_viewpoint(cloud, report);
}

static outcome run(const void *untyped, json_t *report)
{
    const info_settings *settings = untyped;
    lr_cloud *cloud = NULL;
    outcome ending = input_read_cloud(settings->file, &settings->read, &cloud);
    if (ending == DONE)
        ending = describe(settings, cloud, report);
    lr_cloud_destroy(cloud);
    return ending;
}

static const member OPERANDS[] = {
    {"FILE", KIND_TEXT, offsetof(info_settings, file), .help = "The cloud to describe."}, {0}};

static const flag_override READ_FLAGS[] = {
    {"format", "input-format"}, {"keep_non_finite", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Input", READ_PARAMS_TABLE, offsetof(info_settings, read), READ_FLAGS}, {0}};

const command info_command = {
    .name = "info",
    .summary = "Show a cloud's points, fields and bounds.",
    .usage = "FILE",
    .description = "Counts a cloud's points, and shows its fields, bounds and centroid.",
    .example = "lidarreg info scan.pcd --json",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(info_settings),
    .set_defaults = set_defaults,
    .run = run,
};
