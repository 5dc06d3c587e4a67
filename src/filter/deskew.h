/* Deskewing (motion compensation) under a constant-velocity model. */
#ifndef FILTER_DESKEW_H
#define FILTER_DESKEW_H

#include "filter/selection.h"

/* The defaults, overlaid with the caller's `params` and checked. */
lr_status deskew_import(const lr_deskew_params *params, lr_deskew_params *settings);

lr_status deskew_check_velocity(const double velocity[3], const double angular_velocity[3]);

/* After a failure `out` must be cleared. */
lr_status deskew_run(const lr_cloud *cloud, const lr_deskew_params *settings, pool *workers,
                     selection *kept, lr_cloud *out);

#endif
