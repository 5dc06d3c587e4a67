/* From a cloud to a prepared scan: voxel downsampling at an automatic size, a kd-tree and normals.
 */
#ifndef REGISTER_PREPARE_H
#define REGISTER_PREPARE_H

#include "register/prepared_scan.h"

/* What preparing needs but the scan does not keep. */
typedef struct prepare_scratch {
    voxel_grid grid;
    tree_scratch tree;
    lr_cloud *without_strays;
} prepare_scratch;

/* `target` is NULL when preparing the target itself. */
lr_status prepare_scan(prepared_scan *out, const lr_cloud *cloud, const prepared_scan *target,
                       const lr_registration_params *settings, prepare_scratch *scratch,
                       pool *workers);
void prepare_scratch_release(prepare_scratch *scratch);

#endif
