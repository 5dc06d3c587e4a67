/* Crop box and range filter: keeps the points within limits of range and of each coordinate. */
#ifndef FILTER_CROP_H
#define FILTER_CROP_H

#include "filter/selection.h"

/* The defaults, overlaid with the caller's `params` and checked. */
lr_status crop_import(const lr_crop_params *params, lr_crop_params *settings);

lr_status crop_run(const lr_cloud *cloud, const lr_crop_params *settings, pool *workers,
                   selection *kept);

#endif
