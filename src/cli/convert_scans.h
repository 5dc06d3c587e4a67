/* `convert` for a recording or a folder: a file for each scan. */
#ifndef CLI_CONVERT_SCANS_H
#define CLI_CONVERT_SCANS_H

#include "cli/command.h"

outcome convert_scans(lr_reader *reader, const char *folder, const lr_write_params *params,
                      json_t *report);

#endif
