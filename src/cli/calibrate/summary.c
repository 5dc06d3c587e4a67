#include "cli/calibrate/summary.h"

#include "cli/generated/tables.h"
#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MAX_FRAME_NAME_BYTES = 128, LINE_BYTES = 512 };

static exit_code check_frame_name(const char *flag, const char *name)
{
    static const char ALLOWED[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
    if (!*name || name[strspn(name, ALLOWED)] || strlen(name) > MAX_FRAME_NAME_BYTES)
        return FAIL(USAGE_ERROR, "%s must be 1 to %d letters, digits or _-./, got '%s'", flag,
                    MAX_FRAME_NAME_BYTES, name);
    return DONE;
}

exit_code frame_names_check(const frame_names *frames)
{
    TRY(check_frame_name("--vehicle-frame", frames->vehicle));
    return check_frame_name("--sensor-frame", frames->sensor);
}

static void say_value(const char *label, double value, double deviation, const char *unit)
{
    if (isnan(value))
        say_row(label, "undetermined");
    else
        say_row(label, "%9.4f +- %.4f %s", value, fmax(deviation, 1e-4), unit);
}

static void say_evidence(const lr_calibration_result *result)
{
    say("Ground", "in %" PRId64 " of %" PRId64 " scan%s, typically %s off its plane",
        result->ground_scans, result->scans, plural(result->scans),
        length_text(result->unevenness).text);
    if (!isnan(result->distance))
        say("Drive", "%.2f m, with the heading within %.2f deg", result->distance,
            result->turn_deg);
    if (!isnan(result->pole_yaw_deg))
        say("By the pole", "yaw %.4f deg (uncorrected %.4f), radius %s", result->pole_yaw_deg,
            result->pole_centroid_yaw_deg, length_text(result->pole_radius).text);
    if (!isnan(result->motion_yaw_deg))
        say("By the motion", "yaw %.4f deg", result->motion_yaw_deg);
    say("Assumed", "%sthat --up points away from the floor, not the ceiling",
        isnan(result->yaw_deg) ? "" : "that the vehicle drove forwards, and ");
}

static void say_mount(const lr_calibration_result *result)
{
    const double *T = result->T_vehicle_sensor;
    for (const double *row = T; row < T + 16; row += 4)
        say_row(row == T ? "T_vehicle_sensor" : "", "% .9f % .9f % .9f %11.6f", row[0], row[1],
                row[2], row[3]);
    say_value("Roll", result->roll_deg, result->roll_std_deg, "deg");
    say_value("Pitch", result->pitch_deg, result->pitch_std_deg, "deg");
    char unit[64] = "deg";
    text_append(unit, sizeof unit, ", ", "method %s",
                choice_name(YAW_METHOD_TABLE, result->yaw_method));
    say_value("Yaw", result->yaw_deg, result->yaw_std_deg, unit);
    say_value("Height", result->height, result->height_std, "m");
}

/* An undetermined yaw is a word, so that the lines cannot be pasted unnoticed. */
static void report_ros_lines(const lr_calibration_result *result, const frame_names *frames,
                             json_t *report)
{
    const double *T = result->T_vehicle_sensor;
    const double roll = result->roll_deg * M_PI / 180, pitch = result->pitch_deg * M_PI / 180;
    char yaw[32] = "YAW", line[LINE_BYTES];
    if (!isnan(result->yaw_deg))
        snprintf(yaw, sizeof yaw, "%.6f", result->yaw_deg * M_PI / 180);

    snprintf(line, sizeof line, "<origin xyz=\"%.6g %.6g %.4f\" rpy=\"%.6f %.6f %s\"/>", T[3], T[7],
             T[11], roll, pitch, yaw);
    say_row("URDF", "%s", line);
    json_object_set_new(report, "urdf", json_string(line));

    snprintf(line, sizeof line,
             "ros2 run tf2_ros static_transform_publisher --x %.6g --y %.6g --z %.4f --roll %.6f "
             "--pitch %.6f --yaw %s --frame-id %s --child-frame-id %s",
             T[3], T[7], T[11], roll, pitch, yaw, frames->vehicle, frames->sensor);
    say_row("ROS 2", "%s", line);
    json_object_set_new(report, "static_transform_publisher", json_string(line));
}

static void report_verdict(const lr_calibration_result *result, json_t *report)
{
    json_t *reasons = json_array();
    say("Verdict", result->trusted ? "trusted" : "NOT TRUSTED");
    for (const choice *doubt = MOUNT_DOUBT_FLAGS_TABLE; doubt->name; doubt++) {
        if (!(result->doubts & doubt->value))
            continue;
        const char *text = lr_mount_doubt_text((lr_mount_doubt_flags)doubt->value);
        say("Why", "%s", text);
        json_array_append_new(reasons, json_string(text));
    }
    json_object_set_new(report, "reasons", reasons);
}

void summary_report(const lr_calibration_result *result, const frame_names *frames, json_t *report)
{
    report_members(report, CALIBRATION_RESULT_TABLE, result);
    if (isnan(result->height)) {
        static const char *const UNKNOWN[] = {"T_vehicle_sensor", "urdf",
                                              "static_transform_publisher"};
        for (size_t i = 0; i < COUNT_OF(UNKNOWN); i++)
            json_object_set_new(report, UNKNOWN[i], json_null());
        say("Mount", "undetermined");
    } else {
        say_mount(result);
        say_evidence(result);
        report_ros_lines(result, frames, report);
    }
    report_verdict(result, report);
}
