/* lr_pipeline from the inside, and for a handle that keeps one of its own. */
#ifndef PIPELINE_PIPELINE_H
#define PIPELINE_PIPELINE_H

#include "pipeline/stage.h"

struct lr_pipeline {
    pool workers;
    ARRAY(stage) stages;
    size_t stage_count;
    lr_cloud *between[2]; /* the stages write to each in turn */
    bool has_run;
    size_t input_count; /* of the latest run */
};

/* Adds a stage whose settings have been checked. */
lr_status pipeline_append(lr_pipeline *pipeline, const stage_kind *kind,
                          const stage_settings *settings);

/* Drops the stages from `count` on. */
void pipeline_truncate(lr_pipeline *pipeline, size_t count);

/* Replaces the stages by those of another pipeline, or by none if that is NULL. */
lr_status pipeline_copy_stages(lr_pipeline *to, const lr_pipeline *from);

/* lr_pipeline_run() on the caller's threads, with the caller's progress. */
lr_status pipeline_run(lr_pipeline *pipeline, const lr_cloud *cloud, pool *workers, lr_cloud *out);

#endif
