#include "cli/stages/kinds.h"

#include "cli/generated/tables.h"
#include "cli/pose_file.h"

#include <math.h>
#include <string.h>

static exit_code added(lr_status status)
{
    return status == LR_ERROR_ARGUMENT ? FAIL(USAGE_ERROR, "%s", lr_last_error()) : library(status);
}

/* Defines init_NAME and add_NAME for a stage whose values are the library's parameters. */
#define LIBRARY_STAGE(name, member, params_init)                                                   \
    static exit_code init_##name(stage_values *values)                                             \
    {                                                                                              \
        return library(params_init(&values->member, sizeof values->member));                       \
    }                                                                                              \
    static exit_code add_##name(lr_pipeline *pipeline, const stage_values *values)                 \
    {                                                                                              \
        return added(lr_pipeline_add_##name(pipeline, &values->member));                           \
    }

LIBRARY_STAGE(crop, crop, lr_crop_params_init)
LIBRARY_STAGE(deskew, deskew, lr_deskew_params_init)
LIBRARY_STAGE(ground, ground, lr_ground_params_init)
LIBRARY_STAGE(keep_ground, ground, lr_ground_params_init)
LIBRARY_STAGE(dbscan, dbscan, lr_dbscan_params_init)
LIBRARY_STAGE(statistical, statistical, lr_statistical_params_init)
LIBRARY_STAGE(radius, radius, lr_radius_outlier_params_init)
LIBRARY_STAGE(voxel, voxel, lr_voxel_params_init)
LIBRARY_STAGE(sample, sample, lr_sample_params_init)

static exit_code init_preset(stage_values *values)
{
    values->preset = LR_PIPELINE_PRESET_URBAN;
    return DONE;
}

static exit_code add_preset(lr_pipeline *pipeline, const stage_values *values)
{
    return added(lr_pipeline_add_preset(pipeline, values->preset));
}

static exit_code check_triple(const char *name, const double triple[3], bool has_matrix)
{
    for (int i = 0; i < 3; i++) {
        if (!isfinite(triple[i]))
            return FAIL(USAGE_ERROR, "%s must be finite, got %g", name, triple[i]);
        if (has_matrix && triple[i] != 0)
            return FAIL(USAGE_ERROR, "%s cannot go with a matrix: use two transform stages", name);
    }
    return DONE;
}

static exit_code add_transform(lr_pipeline *pipeline, const stage_values *values)
{
    const transform_values *given = &values->transform;
    TRY(check_triple("translation", given->translation, given->matrix != NULL));
    TRY(check_triple("rotation_deg", given->rotation_deg, given->matrix != NULL));
    pose T = pose_from_angles(given->rotation_deg, given->translation);
    if (given->matrix)
        TRY(pose_file_read(given->matrix, "T_target_source", &T));
    return added(lr_pipeline_add_transform(pipeline, T.at));
}

static const member PRESET_MEMBERS[] = {
    {"name", KIND_CHOICE, 0, "NAME",
     "Adds a ready-made chain, which also runs if no stage is given.",
     .choices = PIPELINE_PRESET_TABLE},
    {0}};

static const member TRANSFORM_MEMBERS[] = {
    {"rotation_deg", KIND_DOUBLE, offsetof(transform_values, rotation_deg), "ROLL,PITCH,YAW",
     "The turn about the origin, in degrees, as Rz(yaw) Ry(pitch) Rx(roll).", .columns = 3},
    {"translation", KIND_DOUBLE, offsetof(transform_values, translation), "X,Y,Z",
     "The shift after the turn, in metres.", .columns = 3},
    {"matrix", KIND_TEXT, offsetof(transform_values, matrix), "FILE",
     .help = "Instead of both, a transform in any form that `register --guess` takes."},
    {0}};

const stage_kind STAGE_KINDS[MAX_STAGE_KINDS] = {
    {"preset", "A preset", PRESET_MEMBERS, "name", init_preset, add_preset},
    {"crop", "Keep a region", CROP_PARAMS_TABLE, NULL, init_crop, add_crop},
    {"transform", "Move the points", TRANSFORM_MEMBERS, NULL, NULL, add_transform},
    {"deskew", "Undo the motion during the sweep", DESKEW_PARAMS_TABLE, NULL, init_deskew,
     add_deskew},
    {"ground", "Remove the ground", GROUND_PARAMS_TABLE, NULL, init_ground, add_ground},
    {"keep-ground", "Keep only the ground", GROUND_PARAMS_TABLE, NULL, init_keep_ground,
     add_keep_ground},
    {"dbscan", "Remove the points in no cluster", DBSCAN_PARAMS_TABLE, NULL, init_dbscan,
     add_dbscan},
    {"statistical", "Remove statistical outliers", STATISTICAL_PARAMS_TABLE, NULL, init_statistical,
     add_statistical},
    {"radius", "Remove the points with few neighbours", RADIUS_OUTLIER_PARAMS_TABLE, "radius",
     init_radius, add_radius},
    {"voxel", "Replace each voxel by its centroid", VOXEL_PARAMS_TABLE, "voxel_size", init_voxel,
     add_voxel},
    {"sample", "Keep a sample", SAMPLE_PARAMS_TABLE, NULL, init_sample, add_sample},
    {0}};

exit_code stage_defaults(const stage_kind *kind, stage_values *values)
{
    memset(values, 0, sizeof *values);
    return kind->init ? kind->init(values) : DONE;
}

bool stage_offers(const member *described)
{
    return strcmp(described->name, "threads") != 0;
}

const member *stage_member(const stage_kind *kind, const char *name)
{
    for (const member *each = kind->members; each->name; each++)
        if (stage_offers(each) && strcmp(each->name, name) == 0)
            return each;
    return NULL;
}
