/* Draws what a pipeline made of a scan: its ground, clusters and noise, beside what is left. */
#ifndef CLI_STAGES_PICTURE_H
#define CLI_STAGES_PICTURE_H

#include "cli/outcome.h"

/* `input` and `output` are those of the pipeline's latest run. */
outcome stages_draw(const lr_pipeline *pipeline, const lr_cloud *input, const lr_cloud *output,
                    const char *title, const char *path);

#endif
