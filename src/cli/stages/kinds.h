/* The stages that flags and INI files can name. */
#ifndef CLI_STAGES_KINDS_H
#define CLI_STAGES_KINDS_H

#include "cli/exit_code.h"
#include "cli/schema.h"

#include <stdbool.h>

typedef struct transform_values {
    const char *matrix;
    double translation[3], rotation_deg[3];
} transform_values;

typedef union stage_values {
    lr_pipeline_preset preset;
    const char *config;
    lr_crop_params crop;
    transform_values transform;
    lr_deskew_params deskew;
    lr_ground_params ground;
    lr_dbscan_params dbscan;
    lr_statistical_params statistical;
    lr_radius_outlier_params radius;
    lr_voxel_params voxel;
    lr_sample_params sample;
} stage_values;

typedef struct stage_kind {
    const char *name;
    const char *summary;
    const member *members;
    /* The member that the stage's flag sets, as in `--voxel 0.5`; NULL if that takes no value. */
    const char *leading;
    exit_code (*init)(stage_values *values); /* NULL if the defaults are zeros */
    /* A value that is rejected is a usage error, whose message starts with the member's name. */
    exit_code (*add)(lr_pipeline *pipeline, const stage_values *values);
} stage_kind;

enum { MAX_STAGE_KINDS = 16 };

/* Ends with a NULL name. */
extern const stage_kind STAGE_KINDS[MAX_STAGE_KINDS];

exit_code stage_defaults(const stage_kind *kind, stage_values *values);

/* All stages run on the pipeline's threads. */
bool stage_offers(const member *described);

/* NULL if the kind offers no such member. */
const member *stage_member(const stage_kind *kind, const char *name);

#endif
