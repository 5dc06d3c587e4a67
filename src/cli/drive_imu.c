#include "cli/drive_imu.h"

#include "cli/generated/tables.h"
#include "cli/pose_file.h"
#include "cli/report.h"
#include "cli/scan_folder.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Readings are given so many seconds past a scan's time, which covers any sweep. */
static const double READ_AHEAD = 1.1;

static exit_code load_mount(void *settings)
{
    imu_options *options = settings;
    if (!options->has_mount) /* standard input can be read only once */
        TRY(pose_file_read(options->mount_path, "T_sensor_imu", &options->T_sensor_imu));
    options->has_mount = true;
    return DONE;
}

const member IMU_OPTIONS[] = {
    {"imu", KIND_BOOL, offsetof(imu_options, imu),
     .help = "Use the IMU of a recording that has exactly one, or a folder's imu.csv."},
    {"imu_source", KIND_TEXT, offsetof(imu_options, source), "NAME",
     .help = "Take it from this topic, or from this CSV of time, ax, ay, az, gx, gy, gz."},
    {"imu_mount", KIND_TEXT, offsetof(imu_options, mount_path), "POSE",
     .help = "T_sensor_imu, the IMU's pose in the scans' frame. Otherwise it comes from "
             "/tf_static, or is estimated from the motion. " POSE_FORMS,
     .load = load_mount},
    {0}};

/* Returns how many there are. `*chosen` is the one called `wanted`, or for NULL the last. */
static size_t list_topics(const lr_reader *reader, const char *wanted, const char **chosen,
                          char *list, size_t size)
{
    size_t count = 0;
    for (size_t i = 0; i < lr_reader_topic_count(reader); i++) {
        const char *name = lr_reader_topic_name(reader, i);
        if (lr_reader_topic_content(reader, i) != LR_CONTENT_IMU ||
            lr_reader_topic_messages(reader, i) == 0)
            continue;
        count++;
        text_append(list, size, ", ", "%s", name);
        if (!wanted || strcmp(name + (*name == '/'), wanted + (*wanted == '/')) == 0)
            *chosen = name;
    }
    return count;
}

static exit_code choose_source(drive_imu *imu, const char *path)
{
    const char *wanted = imu->options->source, *topic = NULL;
    char topics[512] = "", beside[PATH_MAX] = "";
    const size_t count = list_topics(imu->reader, wanted, &topic, topics, sizeof topics);
    if (!wanted && count > 1) {
        report_warning(topics, "of several IMUs, none is used. Choose one with --imu-source");
        return DONE;
    }
    if (!wanted && !topic && path_is_folder(path))
        TRY(scan_path_in(path, "imu.csv", LR_FORMAT_AUTO, beside));
    const char *file = wanted ? wanted : beside;
    if (topic || access(file, F_OK) == 0) {
        snprintf(imu->source, sizeof imu->source, "%s", topic ? topic : file);
        return topic ? DONE : imu_table_read(file, &imu->rows, &imu->row_count);
    }
    return !wanted ? DONE
                   : FAIL(USAGE_ERROR, "--imu-source: %s is no file, and no topic of an IMU%s%s",
                          wanted, count ? ". There are: " : "", topics);
}

exit_code drive_imu_open(drive_imu *imu, const imu_options *options, const char *path,
                         lr_reader *reader, const mount *vehicle)
{
    *imu = (drive_imu){.options = options, .vehicle = vehicle, .reader = reader};
    if (!options->imu && (options->source || options->has_mount))
        return FAIL(USAGE_ERROR, "--imu-%s contradicts --no-imu",
                    options->source ? "source" : "mount");
    if (options->imu && choose_source(imu, path) != DONE)
        return FAIL(imu->source[0] ? FAILED : USAGE_ERROR, "%s%s", failure_message(),
                    options->source ? "" : ". --no-imu leaves the file out");
    return DONE;
}

/* A damaged message costs only itself. */
static bool read_next(drive_imu *imu, imu_row *row)
{
    if (imu->rows) {
        const bool found = imu->next_row < imu->row_count;
        if (found)
            *row = imu->rows[imu->next_row++];
        return found;
    }
    lr_imu_reading reading = {.size = sizeof reading};
    lr_bool found = false;
    if (lr_reader_next_imu(imu->reader, imu->source, INFINITY, &reading, &found) != LR_OK) {
        report_warning(imu->source, "some of its messages cannot be read");
        return false;
    }
    if (!found)
        return false;
    if (!*imu->frame)
        snprintf(imu->frame, sizeof imu->frame, "%s", lr_reader_reading_frame(imu->reader));
    row->time = reading.time;
    memcpy(row->acceleration, reading.acceleration, sizeof row->acceleration);
    memcpy(row->angular_velocity, reading.angular_velocity, sizeof row->angular_velocity);
    return true;
}

bool drive_imu_next(drive_imu *imu, double scan_time, imu_row *reading)
{
    while (*imu->source && imu->waiting < 2 && read_next(imu, &imu->ahead[imu->waiting]))
        imu->waiting++;
    /* One stray time in the future must not hold up the readings behind it. */
    const double until = scan_time + READ_AHEAD;
    if (imu->waiting == 0 ||
        (imu->ahead[0].time > until && imu->ahead[imu->waiting - 1].time > until))
        return false;
    *reading = imu->ahead[0];
    imu->ahead[0] = imu->ahead[1];
    imu->waiting--;
    imu->readings++;
    return true;
}

const double *drive_imu_take_mount(drive_imu *imu)
{
    if (imu->mount_is_settled || imu->readings == 0)
        return NULL;
    imu->mount_is_settled = true;
    imu->T_sensor_imu = imu->options->T_sensor_imu;
    if (imu->options->has_mount)
        imu->mount_origin = "--imu-mount";
    else if (*imu->frame && lr_reader_get_transform(imu->reader, lr_reader_scan_frame(imu->reader),
                                                    imu->frame, NAN, imu->T_sensor_imu.at) == LR_OK)
        imu->mount_origin = "/tf_static";
    else
        return NULL;
    if (imu->vehicle->is_loaded) {
        const pose back = pose_between(imu->vehicle->T_vehicle_sensor.at, IDENTITY_POSE.at);
        imu->T_sensor_imu = pose_between(back.at, imu->T_sensor_imu.at);
    }
    return imu->T_sensor_imu.at;
}

void drive_imu_count(drive_imu *imu, bool used, lr_imu_doubt_flags doubts)
{
    if (imu->readings == 0)
        doubts |= LR_IMU_DOUBT_SILENT;
    imu->scans++;
    imu->used += used;
    for (int i = 0; i < IMU_DOUBT_KINDS; i++)
        imu->doubts[i] += doubts >> i & 1;
}

static json_t *report_doubts(const drive_imu *imu)
{
    json_t *counts = json_object();
    for (const choice *doubt = IMU_DOUBT_FLAGS_TABLE; doubt->name; doubt++)
        for (int i = 0; i < IMU_DOUBT_KINDS; i++) {
            if (doubt->value != 1 << i || imu->doubts[i] == 0)
                continue;
            json_object_set_new(counts, doubt->name, json_integer(imu->doubts[i]));
            say("IMU in doubt", "%s, at %" PRId64 " scan%s. %s", doubt->name, imu->doubts[i],
                plural(imu->doubts[i]), doubt->help);
        }
    return counts;
}

static void say_calibration(const lr_imu_calibration *found)
{
    const double *deviation = found->mount_deviation + 3, degrees = 180 / M_PI;
    double angles[3];
    pose_angles(found->T_sensor_imu, angles);
    if (found->determined)
        say("IMU mount", "roll %.2f, pitch %.2f, yaw %.2f degrees, to within %.2g", angles[0],
            angles[1], angles[2], degrees * fmax(deviation[0], fmax(deviation[1], deviation[2])));
    else
        say("IMU mount", "not determined: the sensor must turn to and fro about two axes");
    say("IMU clock", "%.1f ms ahead, to within %.1f ms", 1000 * found->clock_offset,
        1000 * found->clock_offset_deviation);
}

void drive_imu_report(const drive_imu *imu, json_t *report)
{
    if (!imu->options)
        return;
    if (!*imu->source) {
        json_object_set_new(report, "imu", json_null());
        if (lr_reader_source(imu->reader) == LR_SOURCE_RECORDING)
            say("IMU", imu->options->imu ? "none" : "turned off");
        return;
    }
    const char *origin = imu->mount_origin ? imu->mount_origin : "the motion";
    say("IMU", "from %s%s, for %" PRId64 " of %" PRId64 " scan%s, with its mount from %s",
        imu->source, imu->calibration.in_g ? ", in g" : "", imu->used, imu->scans,
        plural(imu->scans), origin);
    json_t *part = json_pack("{sosIsIssso}", "source", report_text(imu->source), "readings",
                             (json_int_t)imu->readings, "used", (json_int_t)imu->used, "mount_from",
                             imu->mount_origin ? origin : "motion", "doubts", report_doubts(imu));
    if (imu->calibration.size) {
        report_members(part, IMU_CALIBRATION_TABLE, &imu->calibration);
        say_calibration(&imu->calibration);
    }
    json_object_set_new(report, "imu", part);
}

void drive_imu_close(drive_imu *imu)
{
    free(imu->rows);
    *imu = (drive_imu){0};
}
