/* `lidarreg register`: pairwise registration, in space or in the plane. */
#include "cli/alignment.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/mount.h"
#include "cli/output.h"
#include "cli/pose_file.h"

static const member OPERANDS[] = {
    {"SOURCE", KIND_TEXT, offsetof(alignment_settings, source), .help = "The cloud to move."},
    {"TARGET", KIND_TEXT, offsetof(alignment_settings, target), .help = "The cloud that stays."},
    {0}};

static const member GUESS_OPTION[] = {
    {"guess", KIND_TEXT, offsetof(alignment_settings, start), "POSE",
     .help =
         "A rough T_target_source to start from; without it, a start is searched for. " POSE_FORMS},
    {0}};

static const member SAVE_OPTION[] = {{"save_transform", KIND_TEXT,
                                      offsetof(alignment_settings, saved_transform), "FILE",
                                      .help = "Write T_target_source, trusted or not: as .json, "
                                              ".yaml or .npy, or else as four lines of numbers."},
                                     {0}};

static const flag_override SPACE_FLAGS[] = {{"method", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Input", GUESS_OPTION, 0, NULL},
    {NULL, ALIGNMENT_TRUTH_OPTION, 0, NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(alignment_settings, read), INPUT_FLAGS},
    {NULL, MOUNT_OPTION, offsetof(alignment_settings, mount), NULL},
    {"Output", ALIGNMENT_OUTPUT_OPTIONS, 0, NULL},
    {NULL, SAVE_OPTION, 0, NULL},
    {NULL, WRITE_PARAMS_TABLE, offsetof(alignment_settings, write), OUTPUT_FLAGS},
    {"Registration", ALIGNMENT_PRESET_OPTION, 0, NULL},
    {NULL, METHOD_OPTION, offsetof(alignment_settings, method), NULL},
    {NULL, REGISTRATION_PARAMS_TABLE, offsetof(alignment_settings, method.space), SPACE_FLAGS},
    {"2D scans", PLANAR_OPTION, offsetof(alignment_settings, method), NULL},
    {NULL, REGISTRATION_2D_PARAMS_TABLE, offsetof(alignment_settings, method.plane), PLANE_FLAGS},
    {0}};

const command register_command = {
    .name = "register",
    .summary = "Align one scan to another, and say whether to trust the result.",
    .usage = "SOURCE TARGET",
    .description = "Finds T_target_source, the rigid transform that lays SOURCE onto TARGET, and "
                   "says whether it can be trusted. The scale is taken from the data, so most "
                   "scans need no options. Two flat clouds are registered as 2D scans.",
    .example = "lidarreg register 000001.pcd 000000.pcd -o aligned.pcd --plot result.png",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(alignment_settings),
    .set_defaults = alignment_set_defaults,
    .on_flag = alignment_on_flag,
    .apply_preset = alignment_apply_preset,
    .run = alignment_run,
};
