/* Uniform, random and normal-space sampling (Rusinkiewicz and Levoy, 2001). It is not among the
 * filters because it needs normals. */
#ifndef FEATURE_SAMPLE_H
#define FEATURE_SAMPLE_H

#include "filter/selection.h"
#include "search/tree.h"

typedef struct sample_work {
    point_tree index;
    tree_scratch scratch;
    ARRAY(uint8_t) buckets; /* of each usable point's normal */
} sample_work;

/* The defaults, overlaid with the caller's `params` and checked. */
lr_status sample_import(const lr_sample_params *params, lr_sample_params *settings);

lr_status sample_run(sample_work *work, const lr_cloud *cloud, const lr_sample_params *settings,
                     pool *workers, selection *kept);
void sample_release(sample_work *work);

#endif
