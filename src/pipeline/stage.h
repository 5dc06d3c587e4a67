/* One step of a pipeline. A new kind needs a member in the unions, and an entry in stages.c. */
#ifndef PIPELINE_STAGE_H
#define PIPELINE_STAGE_H

#include "feature/sample.h"
#include "filter/crop.h"
#include "filter/deskew.h"
#include "filter/outliers.h"
#include "filter/voxel.h"
#include "segment/dbscan.h"
#include "segment/ground.h"

typedef union stage_settings {
    lr_crop_params crop;
    double T_out_cloud[16];
    lr_deskew_params deskew;
    lr_ground_params ground;
    lr_dbscan_params dbscan;
    lr_statistical_params statistical;
    lr_radius_outlier_params radius;
    lr_voxel_params voxel;
    lr_sample_params sample;
} stage_settings;

/* Starts as zeros. */
typedef union stage_work {
    ground_work ground;
    dbscan_work dbscan;
    statistical_work statistical;
    radius_work radius;
    voxel_work voxel;
    sample_work sample;
} stage_work;

typedef struct stage stage;

/* A kind has either `select` or `rewrite`. Both fill the stage's `kept`. */
typedef struct stage_kind {
    const char *name;
    /* For a stage that only removes points: the pipeline copies the rest, if it has to. */
    lr_status (*select)(stage *step, const lr_cloud *cloud, pool *workers);
    /* For a stage that moves points. */
    lr_status (*rewrite)(stage *step, const lr_cloud *cloud, pool *workers, lr_cloud *out);
    void (*release)(stage_work *work); /* or NULL */
    bool finds_clusters;
} stage_kind;

struct stage {
    const stage_kind *kind;
    stage_settings settings;
    stage_work work;
    ARRAY(uint8_t) flags;    /* for an algorithm that marks each point */
    ARRAY(int32_t) clusters; /* of each point, if the kind finds them */
    selection kept;          /* of the points that the stage was given */
    double seconds;
};

#endif
