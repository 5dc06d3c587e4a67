/* Stages from an INI file: a section a stage, with its members as keys. */
#ifndef CLI_STAGES_CONFIG_H
#define CLI_STAGES_CONFIG_H

#include "cli/exit_code.h"

exit_code config_add_stages(const char *path, lr_pipeline *pipeline);

#endif
