/* What the stages did, for one scan or added up over many. */
#ifndef CLI_STAGES_STATS_H
#define CLI_STAGES_STATS_H

#include "cli/exit_code.h"

#include <jansson.h>

typedef struct stage_stats {
    const lr_pipeline *pipeline;
    int64_t scans, input_points;
    lr_stage_result *stages; /* `scale` is 0 where the scans differ in it */
} stage_stats;

stage_stats stage_stats_create(const lr_pipeline *pipeline);
void stage_stats_free(stage_stats *sums);

/* Adds the pipeline's latest run, which was on `input`. */
exit_code stage_stats_add(stage_stats *sums, const lr_cloud *input);

/* Adds the keys input_points, points, ignored, ms and stages. */
void stage_stats_report(const stage_stats *sums, json_t *report);

/* Prints the table of stages. */
void stage_stats_say(const stage_stats *sums);

#endif
