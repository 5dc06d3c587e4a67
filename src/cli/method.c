#include "cli/method.h"

#include "cli/generated/tables.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A name's value is an lr_method, or this plus an lr_method_2d. `icp` is listed once, for both. */
enum { IN_PLANE = 100, MAX_NAMES = 32 };
static choice names[MAX_NAMES];

static const struct {
    double max_flat_thickness, max_flat_aspect;
} METHOD_TUNING = {
    .max_flat_thickness = 1e-3, /* m that a flat cloud's z may vary; by judgement */
    .max_flat_aspect = 1e-4,    /* the same as a share of its width; by judgement */
};

const member METHOD_OPTION[] = {
    {"method", KIND_CHOICE, offsetof(method_settings, name), "NAME",
     .help = "How the pose is found. The names from auto on, and icp, are for 2D scans, which take "
             "auto unless told otherwise.",
     .choices = names},
    {0}};

const member PLANAR_OPTION[] = {
    {"planar", KIND_BOOL, offsetof(method_settings, planar),
     .help = "Take the clouds as 2D scans whatever their z, as for slices or a tilted scanner. Two "
             "clouds that each have a single z are taken so anyway."},
    {0}};

/* These come from the flags of the same name for scans in space. */
const flag_override PLANE_FLAGS[] = {
    {"method", NULL},         {"threads", NULL},   {"voxel_size", NULL},
    {"max_distance", NULL},   {"tolerance", NULL}, {"search_voxel_size", NULL},
    {"max_iterations", NULL}, {"seed", NULL},      {0}};

exit_code method_set_defaults(method_settings *settings)
{
    choice *next = names;
    for (const choice *each = METHOD_TABLE; each->name; each++)
        *next++ = *each;
    for (const choice *each = METHOD_2D_TABLE; each->name; each++)
        if (each->value != LR_METHOD_2D_ICP)
            *next++ = (choice){each->name, IN_PLANE + each->value, each->help};
    TRY(library(lr_registration_params_init(&settings->space, sizeof settings->space)));
    settings->name = settings->space.method;
    return library(lr_registration_2d_params_init(&settings->plane, sizeof settings->plane));
}

static bool is_shared(const char *name)
{
    for (const flag_override *each = PLANE_FLAGS; each->name; each++)
        if (strcmp(each->name, name) == 0)
            return true;
    return false;
}

void method_note_flag(method_settings *settings, const option *given)
{
    const member *table = given->group->members;
    settings->is_named |= table == METHOD_OPTION;
    if (table == REGISTRATION_2D_PARAMS_TABLE)
        memcpy(settings->plane_flag, given->flag, FLAG_BYTES);
    if ((table == REGISTRATION_PARAMS_TABLE && !is_shared(given->described->name)) ||
        given->described->choices == PRESET_TABLE)
        memcpy(settings->space_flag, given->flag, FLAG_BYTES);
}

lr_registration_params method_in_space(const method_settings *settings)
{
    lr_registration_params params = settings->space;
    if (settings->is_named && settings->name < IN_PLANE)
        params.method = settings->name;
    return params;
}

lr_registration_2d_params method_in_plane(const method_settings *settings)
{
    const lr_registration_params *shared = &settings->space;
    lr_registration_2d_params params = settings->plane;
    if (settings->is_named)
        params.method = settings->name < IN_PLANE ? LR_METHOD_2D_ICP : settings->name - IN_PLANE;
    params.threads = shared->threads;
    params.voxel_size = shared->voxel_size;
    params.max_distance = shared->max_distance;
    params.tolerance = shared->tolerance;
    params.search_voxel_size = shared->search_voxel_size;
    params.max_iterations = shared->max_iterations;
    params.seed = shared->seed;
    return params;
}

/* So is a scan with no returns. */
static bool is_flat(const lr_cloud_summary *cloud)
{
    const double width = fmax(cloud->max[0] - cloud->min[0], cloud->max[1] - cloud->min[1]);
    return !(cloud->max[2] - cloud->min[2] >
             fmin(METHOD_TUNING.max_flat_thickness, METHOD_TUNING.max_flat_aspect * width));
}

/* Names a flag that only that kind of registration has, or writes "". */
static void name_demanding_flag(const method_settings *settings, bool of_plane,
                                char text[FLAG_BYTES])
{
    const int32_t name = settings->name;
    const bool is_either = name == LR_METHOD_ICP || name == IN_PLANE + LR_METHOD_2D_AUTO;
    if (settings->is_named && !is_either && (name >= IN_PLANE) == of_plane)
        snprintf(text, FLAG_BYTES, "--method %s", choice_name(names, name));
    else if (of_plane && settings->planar)
        snprintf(text, FLAG_BYTES, "--planar");
    else
        memcpy(text, of_plane ? settings->plane_flag : settings->space_flag, FLAG_BYTES);
}

exit_code method_choose(const method_settings *settings, const lr_cloud *source,
                        const lr_cloud *target, dimensions *chosen)
{
    lr_cloud_summary from = {.size = sizeof from}, onto = {.size = sizeof onto};
    TRY(library(lr_cloud_summarize(source, &from)));
    TRY(library(lr_cloud_summarize(target, &onto)));
    const bool flat = is_flat(&from) && is_flat(&onto) && (from.points >= 3 || onto.points >= 3);
    char for_plane[FLAG_BYTES];
    *chosen = (dimensions){.flat = flat};
    name_demanding_flag(settings, true, for_plane);
    name_demanding_flag(settings, false, chosen->for_space);
    if (*for_plane && *chosen->for_space)
        return FAIL(USAGE_ERROR, "%s is for 2D scans, and %s is not", for_plane, chosen->for_space);
    if (*for_plane && !flat && !settings->planar)
        return FAIL(USAGE_ERROR,
                    "%s is for 2D scans, but z varies in these: give --planar to leave z aside",
                    for_plane);
    chosen->planar = settings->planar || (flat && !*chosen->for_space);
    if (flat && from.points > 0 && onto.points > 0)
        chosen->rise = onto.centroid[2] - from.centroid[2];
    return DONE;
}
