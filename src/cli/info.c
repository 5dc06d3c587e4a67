/* `lidarreg info`: what a cloud or a recording holds. */
#include "cli/frame_report.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/pose.h"
#include "cli/report.h"
#include "cli/scans.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <sys/param.h>

typedef struct info_settings {
    const char *file;
    lr_read_params read;
    mount mount;
    scan_options scans;
} info_settings;

static exit_code set_defaults(void *settings)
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

static exit_code report_viewpoint(const lr_cloud *cloud, json_t *report)
{
    double T[16];
    TRY(library(lr_cloud_get_viewpoint(cloud, T)));
    json_object_set_new(report, "T_cloud_sensor", report_matrix(T, 4, 4));
    const pose_gap gap = pose_gap_between(IDENTITY_POSE.at, T);
    if (gap.metres > 0 || gap.degrees > 0)
        say("Viewpoint", "at %.3f %.3f %.3f m, turned by %.3f deg", T[3], T[7], T[11], gap.degrees);
    return DONE;
}

/* A coordinate system is shown by its name, which is the first string of its WKT. */
static void report_metadata(const lr_cloud *cloud, json_t *report)
{
    if (!lr_cloud_metadata_key(cloud, 0))
        return;
    json_t *metadata = json_object();
    json_object_set_new(report, "metadata", metadata);
    const char *key;
    for (size_t i = 0, said = 0; (key = lr_cloud_metadata_key(cloud, i)); i++) {
        const char *value = lr_cloud_metadata(cloud, key), *name = strchr(value, '"');
        json_object_set_new(metadata, key, report_text(value));
        const char *shown = strcmp(key, "crs") == 0 && name ? name + 1 : value;
        int length = 0;
        while ((unsigned char)shown[length] >= ' ' && (shown == value || shown[length] != '"'))
            length++;
        if (strncmp(key, "crs_geotiff_", strlen("crs_geotiff_")) != 0 ||
            text_ends_with(key, "ascii"))
            say_row(said++ ? "" : "Metadata", "%-17s %.*s", key, length, shown);
    }
}

static exit_code describe_cloud(const lr_cloud *cloud, json_t *report)
{
    lr_cloud_summary summary = {.size = sizeof summary};
    TRY(library(lr_cloud_summarize(cloud, &summary)));
    report_members(report, CLOUD_SUMMARY_TABLE, &summary);
    say("Points", "%" PRId64, summary.points);
    if (summary.no_returns)
        say("No returns", "%" PRId64 " of them, at the sensor's position", summary.no_returns);
    if (summary.skipped)
        say("Skipped", "%" PRId64 " more, not finite", summary.skipped);
    report_fields(cloud, report);
    report_metadata(cloud, report);
    report_extent(&summary);
    return report_viewpoint(cloud, report);
}

static void report_topics(const lr_reader *reader, json_t *report)
{
    json_t *topics = json_array();
    json_object_set_new(report, "topics", topics);
    size_t width = 0;
    for (size_t i = 0; i < lr_reader_topic_count(reader); i++)
        width = MAX(width, strlen(lr_reader_topic_name(reader, i)));
    for (size_t i = 0; i < lr_reader_topic_count(reader); i++) {
        const char *name = lr_reader_topic_name(reader, i), *type = lr_reader_topic_type(reader, i);
        const int64_t messages = lr_reader_topic_messages(reader, i);
        const bool has_scans = lr_reader_topic_has_scans(reader, i);
        short_text count = {"?"};
        if (messages >= 0)
            snprintf(count.text, sizeof count.text, "%" PRId64, messages);
        say_row(i ? "" : "Topics", "%-*s %7s  %s", (int)width, name, count.text, type);
        json_array_append_new(
            topics, json_pack("{sosososbss}", "name", report_text(name), "type", report_text(type),
                              "messages", messages < 0 ? json_null() : json_integer(messages),
                              "has_scans", has_scans, "content",
                              choice_name(CONTENT_TABLE, lr_reader_topic_content(reader, i))));
    }
}

static void report_passed_over(const lr_reader *reader, json_t *report)
{
    enum { MAX_SAID = 5 };
    const size_t count = lr_reader_passed_over(reader);
    json_t *files = json_array();
    json_object_set_new(report, "passed_over_files", files);
    for (size_t i = 0; i < count; i++) {
        const char *path = lr_reader_passed_over_file(reader, i);
        json_array_append_new(files, report_text(path));
        if (i < MAX_SAID)
            say_row(i ? "" : "Passed over", "%s", basename(path));
    }
    if (count > MAX_SAID)
        say_row("", "and %zu more", count - MAX_SAID);
}

/* Where no index tells, the scans are read. `*count` holds those before any damage. */
static exit_code count_scans(lr_reader *reader, lr_cloud *cloud, int64_t *count)
{
    *count = lr_reader_scan_count(reader);
    if (*count >= 0)
        return DONE;
    for (*count = 1;; ++*count) {
        bool found;
        TRY(scans_next(reader, NULL, cloud, NULL, &found));
        if (!found)
            return DONE;
    }
}

static exit_code describe_scans(lr_reader *reader, const mount *mounted, lr_cloud *cloud,
                                json_t *report)
{
    lr_scan_info info = {.size = sizeof info};
    bool found;
    TRY(scans_next(reader, mounted, cloud, &info, &found));
    if (!found)
        return FAIL(FAILED, "%s: holds no scans", lr_reader_file(reader));
    TRY(frame_report(reader, info.time, report));
    const char *topic = lr_reader_topic(reader);
    json_object_set_new(report, "topic", topic ? report_text(topic) : json_null());
    json_object_set_new(report, "time", report_number(info.time));
    const char *frame = lr_reader_scan_frame(reader);
    json_object_set_new(report, "frame", *frame ? report_text(frame) : json_null());
    if (topic)
        say_row("Topic", "%s%s%s", topic, *frame ? ", in the frame " : "", frame);
    if (isnan(info.time))
        say_row("First scan", "%s", lr_reader_file(reader));
    else
        say("First scan", "at %.6f s", info.time);
    TRY(describe_cloud(cloud, report));

    int64_t count;
    const exit_code ending = count_scans(reader, cloud, &count);
    json_object_set_new(report, "scans", json_integer(count));
    say("Scans", "%" PRId64, count);
    report_keep_keys();
    return ending;
}

static exit_code describe(const info_settings *settings, lr_reader **reader, lr_cloud **cloud,
                          json_t *report)
{
    const exit_code opening = scans_open(settings->file, &settings->scans, &settings->read, reader);
    if (lr_reader_source(*reader) == LR_SOURCE_CLOUD) {
        TRY(opening);
        TRY(input_read_cloud(settings->file, &settings->read, &settings->mount, cloud));
        say_row("File", "%s", settings->file);
        return describe_cloud(*cloud, report);
    }
    say_row("File", "%s", settings->file);
    report_topics(*reader, report);
    report_passed_over(*reader, report);
    if (lr_reader_topic_count(*reader) > 0)
        report_keep_keys();
    if (opening != DONE && lr_reader_topic_count(*reader) > 0)
        TRY(frame_report(*reader, NAN, report));
    TRY(opening);
    TRY(library(lr_cloud_create(cloud)));
    return describe_scans(*reader, &settings->mount, *cloud, report);
}

static exit_code run(const void *settings, json_t *report)
{
    lr_reader *reader = NULL;
    lr_cloud *cloud = NULL;
    const exit_code ending = describe(settings, &reader, &cloud, report);
    lr_reader_destroy(reader);
    lr_cloud_destroy(cloud);
    return ending;
}

static const member OPERANDS[] = {
    {"FILE", KIND_TEXT, offsetof(info_settings, file), .help = "A cloud, a recording or a folder."},
    {0}};

static const flag_override READ_FLAGS[] = {
    {"format", "input-format"}, {"keep_non_finite", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Input", READ_PARAMS_TABLE, offsetof(info_settings, read), READ_FLAGS},
    {NULL, SCAN_OPTIONS, offsetof(info_settings, scans), NULL},
    {NULL, MOUNT_OPTION, offsetof(info_settings, mount), NULL},
    {0}};

const command info_command = {
    .name = "info",
    .summary = "Show a cloud's points and bounds, or a recording's topics.",
    .usage = "FILE",
    .description =
        "Counts a cloud's points, and shows its fields, bounds and centroid. Of a recording or a "
        "folder, it lists the topics and the tree of frames, describes the first scan and counts "
        "the scans.",
    .example = "lidarreg info scan.pcd --json",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(info_settings),
    .set_defaults = set_defaults,
    .run = run,
};
