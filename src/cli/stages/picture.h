/* Draws what a pipeline made of a scan: its ground, clusters and noise, beside what is left. */
#ifndef CLI_STAGES_PICTURE_H
#define CLI_STAGES_PICTURE_H

#include "cli/exit_code.h"

/* `input` and `output` are those of the pipeline's latest run. */
exit_code stages_draw(const lr_pipeline *pipeline, const lr_cloud *input, const lr_cloud *output,
                      const char *title, const char *path);

#endif
