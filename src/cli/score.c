/* `lidarreg score`: the verdict on a given transform. */
#include "cli/alignment.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/mount.h"
#include "cli/output.h"
#include "cli/pose_file.h"

static exit_code set_defaults(void *untyped)
{
    alignment_settings *settings = untyped;
    settings->scores_only = true;
    return alignment_set_defaults(settings);
}

static const member OPERANDS[] = {
    {"SOURCE", KIND_TEXT, offsetof(alignment_settings, source), .help = "The cloud to move."},
    {"TARGET", KIND_TEXT, offsetof(alignment_settings, target), .help = "The cloud that stays."},
    {"TRANSFORM_FILE", KIND_TEXT, offsetof(alignment_settings, start),
     .help = "The T_target_source to judge. " POSE_FORMS},
    {0}};

/* The method has a flag of its own. The others only steer the search and the steps. */
static const flag_override UNUSED_FLAGS[] = {{"method", NULL},
                                             {"coarse", NULL},
                                             {"tolerance", NULL},
                                             {"max_iterations", NULL},
                                             {"warm_up", NULL},
                                             {"hold_weak_directions", NULL},
                                             {"time_budget", NULL},
                                             {"search_voxel_size", NULL},
                                             {"feature_radius", NULL},
                                             {"descriptor", NULL},
                                             {"draws", NULL},
                                             {"seed", NULL},
                                             {0}};

static const option_group GROUPS[] = {
    {"Input", ALIGNMENT_TRUTH_OPTION, 0, NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(alignment_settings, read), INPUT_FLAGS},
    {NULL, MOUNT_OPTION, offsetof(alignment_settings, mount), NULL},
    {"Output", ALIGNMENT_OUTPUT_OPTIONS, 0, NULL},
    {NULL, WRITE_PARAMS_TABLE, offsetof(alignment_settings, write), OUTPUT_FLAGS},
    {"Scoring", ALIGNMENT_PRESET_OPTION, 0, NULL},
    {NULL, METHOD_OPTION, offsetof(alignment_settings, method), NULL},
    {NULL, REGISTRATION_PARAMS_TABLE, offsetof(alignment_settings, method.space), UNUSED_FLAGS},
    {"2D scans", PLANAR_OPTION, offsetof(alignment_settings, method), NULL},
    {0}};

const command score_command = {
    .name = "score",
    .summary = "Say how well a given transform aligns two scans.",
    .usage = "SOURCE TARGET TRANSFORM_FILE",
    .description = "Judges a T_target_source from anywhere, without changing it. The clouds are "
                   "prepared as by `register`, and the report holds the same figures and verdict.",
    .example = "lidarreg score 000001.pcd 000000.pcd pose.txt --plot fit.png",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(alignment_settings),
    .set_defaults = set_defaults,
    .on_flag = alignment_on_flag,
    .apply_preset = alignment_apply_preset,
    .run = alignment_run,
};
