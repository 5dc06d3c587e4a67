#include "cli/simulate_output.h"

#include "cli/output.h"
#include "cli/pose.h"
#include "cli/report.h"
#include "cli/scan_folder.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define RECORDING_SUFFIX ".mcap"

/* The time of every drive's first scan, in seconds since 1970. ROS takes 0 for no time. */
#define START_TIME INT64_C(1700000000)

typedef struct file_path {
    char text[PATH_MAX + 64]; /* the output exists, so its own path fits in PATH_MAX */
} file_path;

static int64_t stamp_of(const drive_output *out, int32_t scan)
{
    return START_TIME * 1000000000 + llround(scan * out->scan_period * 1e9);
}

static short_text scan_name(const drive_output *out, int32_t scan)
{
    short_text name = {""};
    if (out->to->numbered)
        text_append(name.text, sizeof name.text, "", "%06d", scan);
    else
        name = scan_stamp_name(stamp_of(out, scan));
    text_append(name.text, sizeof name.text, "", ".pcd");
    return name;
}

/* In the folder; or beside drive.mcap, as drive.NAME. */
static file_path path_of(const drive_output *out, const char *name)
{
    const char *base = out->to->path;
    const size_t stem = strlen(base) - (out->recorder ? strlen(RECORDING_SUFFIX) : 0);
    const char *joint = out->recorder ? "." : text_ends_with(base, "/") ? "" : "/";
    file_path path;
    snprintf(path.text, sizeof path.text, "%.*s%s%s", (int)stem, base, joint, name);
    return path;
}

static int is_named_as_a_scan(const struct dirent *entry)
{
    const size_t digits = strspn(entry->d_name, "0123456789.");
    return digits > 6 && strcmp(entry->d_name + digits - 1, ".pcd") == 0;
}

static bool will_replace(const drive_output *out, const char *name)
{
    double scan = strtod(name, NULL);
    if (!out->to->numbered)
        scan = round((scan - (double)START_TIME) / out->scan_period);
    return scan >= 0 && scan < out->scans && strcmp(scan_name(out, (int32_t)scan).text, name) == 0;
}

/* No scan of an earlier drive may pass for a part of this one. */
static exit_code refuse_other_scans(const drive_output *out)
{
    struct dirent **entries;
    const int count = scandir(out->to->path, &entries, is_named_as_a_scan, alphasort);
    if (count < 0)
        return FAIL(FAILED, "cannot list %s: %s", out->to->path, strerror(errno));
    exit_code ending = DONE;
    for (int i = 0; i < count; i++) {
        if (ending == DONE && !will_replace(out, entries[i]->d_name))
            ending =
                FAIL(FAILED, "%s belongs to another drive: remove that, or choose another folder",
                     path_of(out, entries[i]->d_name).text);
        free(entries[i]);
    }
    free(entries);
    return ending;
}

static exit_code remove_old_truth(const drive_output *out)
{
    static const char *const NAMES[] = {"poses.txt", "truth.txt",     "mount.txt", "odometry.txt",
                                        "imu.csv",   "imu_mount.txt", "cars.csv"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const file_path path = path_of(out, NAMES[i]);
        if (unlink(path.text) != 0 && errno != ENOENT)
            return FAIL(FAILED, "cannot replace %s: %s", path.text, strerror(errno));
    }
    return DONE;
}

exit_code drive_output_open(drive_output *out)
{
    const char *path = out->to->path;
    if (text_ends_with(path, RECORDING_SUFFIX)) {
        TRY(library(lr_recorder_create(path, &out->recorder)));
        return out->to->imu
                   ? library(lr_recorder_add_static_transform(out->recorder, "lidar", "imu",
                                                              out->imu_mount.at, stamp_of(out, 0)))
                   : DONE;
    }
    const bool names_a_file = scan_suffix_length(path) > 0 || text_ends_with(path, ".bag") ||
                              text_ends_with(path, ".db3");
    if (names_a_file && !path_is_folder(path))
        return FAIL(USAGE_ERROR, "OUT must be a folder or an .mcap file, not %s", path);
    TRY(output_make_folder(path));
    return refuse_other_scans(out);
}

/* Records the readings up to that time of the IMU's own clock. */
static exit_code record_imu(drive_output *out, int64_t until)
{
    lr_imu_reading reading = {.size = sizeof reading};
    for (;; out->imu_readings++) {
        TRY(library(lr_simulator_get_imu(out->simulator, out->imu_readings, &reading)));
        const int64_t stamp = stamp_of(out, 0) + reading.nanoseconds;
        if (stamp > until)
            return DONE;
        TRY(library(lr_recorder_add_imu(out->recorder, "/imu", reading.acceleration,
                                        reading.angular_velocity, stamp)));
    }
}

/* The readings cover the last sweep by either clock. */
static int64_t last_imu_stamp(const drive_output *out)
{
    return stamp_of(out, out->scans) + llround(fmax(out->imu_time_offset, 0) * 1e9);
}

static lr_status record(const drive_output *out, int32_t scan, const lr_cloud *cloud)
{
    const int64_t stamp = stamp_of(out, scan);
    lr_status status = lr_recorder_add_scan(out->recorder, "/points", cloud, stamp);
    if (status == LR_OK)
        status = lr_recorder_add_pose(out->recorder, "/pose", out->poses[scan].at, stamp);
    if (status == LR_OK && out->odometry)
        status = lr_recorder_add_pose(out->recorder, "/odometry", out->odometry[scan].at, stamp);
    return status;
}

exit_code drive_output_add(drive_output *out, int32_t scan, const lr_cloud *cloud)
{
    if (out->recorder && out->to->imu)
        TRY(record_imu(out, stamp_of(out, scan)));
    if (out->recorder)
        return library(record(out, scan, cloud));
    TRY(output_write_cloud(cloud, path_of(out, scan_name(out, scan).text).text, &out->to->write));
    /* From the first scan on, the old truth no longer matches. */
    return scan == 0 ? remove_old_truth(out) : DONE;
}

static exit_code write_matrix(const drive_output *out, const char *key, const char *name,
                              const pose *matrix, json_t *report)
{
    const file_path path = path_of(out, name);
    TRY(library(lr_transform_write(matrix->at, path.text, NULL)));
    report_file(report, key, path.text);
    return DONE;
}

static exit_code write_trajectory(const drive_output *out, const char *key, const char *name,
                                  const pose *poses, json_t *report)
{
    const file_path path = path_of(out, name);
    lr_trajectory *trajectory;
    TRY(library(lr_trajectory_create(&trajectory)));
    lr_status status =
        lr_trajectory_append(trajectory, (size_t)out->scans, (const double *)poses, NULL, NULL);
    if (status == LR_OK)
        status = lr_trajectory_write(trajectory, path.text, LR_TRAJECTORY_FORMAT_KITTI);
    lr_trajectory_destroy(trajectory);
    TRY(library(status));
    report_file(report, key, path.text);
    return DONE;
}

static bool print_imu(FILE *file, const void *content)
{
    const drive_output *out = content;
    lr_imu_reading reading = {.size = sizeof reading};
    fputs("time,ax,ay,az,gx,gy,gz\n", file);
    for (int64_t index = 0; lr_simulator_get_imu(out->simulator, index, &reading) == LR_OK;
         index++) {
        const int64_t stamp = stamp_of(out, 0) + reading.nanoseconds;
        if (stamp > last_imu_stamp(out))
            return true;
        const double *a = reading.acceleration, *g = reading.angular_velocity;
        fprintf(file, "%s,%.9g,%.9g,%.9g,%.9g,%.9g,%.9g\n", scan_stamp_name(stamp).text, a[0], a[1],
                a[2], g[0], g[1], g[2]);
    }
    return false;
}

static bool print_cars(FILE *file, const void *content)
{
    enum { BOX_FIELDS = 4 };
    const drive_output *out = content;
    lr_cloud *cars;
    lr_status status = lr_cloud_create(&cars);
    fputs("scan,x,y,z,length,width,height,yaw,label\n", file);
    for (int32_t scan = 0; status == LR_OK && scan < out->scans; scan++) {
        status = lr_simulator_get_cars(out->simulator, scan, cars);
        double *centres = allocate(lr_cloud_size(cars) + 1, 3 * sizeof *centres);
        if (status == LR_OK)
            status = lr_cloud_get_points(cars, centres, LR_TYPE_FLOAT64, 0);
        for (size_t i = 0; status == LR_OK && i < lr_cloud_size(cars); i++) {
            fprintf(file, "%d", scan);
            for (size_t axis = 0; axis < 3; axis++)
                fprintf(file, ",%.6f", centres[3 * i + axis]);
            for (size_t field = 0; field < BOX_FIELDS; field++)
                fprintf(file, ",%.6f", ((const double *)lr_cloud_field_values(cars, field))[i]);
            fprintf(file, ",%" PRIu32 "\n",
                    ((const uint32_t *)lr_cloud_field_values(cars, BOX_FIELDS))[i]);
        }
        free(centres);
    }
    lr_cloud_destroy(cars);
    return status == LR_OK;
}

static exit_code write_table(const drive_output *out, const char *key, const char *name,
                             bool (*print)(FILE *, const void *), json_t *report)
{
    const file_path path = path_of(out, name);
    TRY(output_write_atomically(path.text, print, out));
    report_file(report, key, path.text);
    return DONE;
}

exit_code drive_output_finish(drive_output *out, json_t *report)
{
    if (out->recorder) {
        if (out->to->imu)
            TRY(record_imu(out, last_imu_stamp(out)));
        TRY(library(lr_recorder_finish(out->recorder)));
        TRY(remove_old_truth(out));
        say_row("Wrote", "%s", out->to->path);
    } else {
        say_row("Wrote", "%s%s%s", path_of(out, scan_name(out, 0).text).text,
                out->scans > 1 ? " to " : "",
                out->scans > 1 ? scan_name(out, out->scans - 1).text : "");
    }
    json_object_set_new(report, "output", report_text(out->to->path));
    TRY(write_matrix(out, "mount", "mount.txt", &out->mount, report));
    if (out->to->imu)
        TRY(write_matrix(out, "imu_mount", "imu_mount.txt", &out->imu_mount, report));
    if (out->to->imu && !out->recorder)
        TRY(write_table(out, "imu", "imu.csv", print_imu, report));
    if (out->to->cars)
        TRY(write_table(out, "cars", "cars.csv", print_cars, report));
    if (out->scans > 1)
        TRY(write_matrix(out, "truth", "truth.txt", &out->poses[1], report));
    if (out->odometry)
        TRY(write_trajectory(out, "odometry", "odometry.txt", out->odometry, report));
    return write_trajectory(out, "poses", "poses.txt", out->poses, report);
}

void drive_output_release(drive_output *out)
{
    lr_recorder_destroy(out->recorder);
}
