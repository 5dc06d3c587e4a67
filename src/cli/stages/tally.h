/* What the stages did, for one scan or added up over many. */
#ifndef CLI_STAGES_TALLY_H
#define CLI_STAGES_TALLY_H

#include "cli/outcome.h"

#include <jansson.h>

typedef struct tally {
    const lr_pipeline *pipeline;
    int64_t scans, input_points;
    lr_stage_result *stages; /* `scale` is 0 where the scans differ in it */
} tally;

tally tally_create(const lr_pipeline *pipeline);
void tally_free(tally *sums);

/* Adds the pipeline's latest run, which was on `input`. */
outcome tally_add(tally *sums, const lr_cloud *input);

/* Adds the keys input_points, points, ignored, ms and stages. */
void tally_report(const tally *sums, json_t *report);

/* Prints the table of stages. */
void tally_say(const tally *sums);

#endif
