/* A scan, and every kind of stage with settings that each remove a part of it. */
#ifndef PIPELINE_FIXTURE_H
#define PIPELINE_FIXTURE_H

#include "support/clouds.h"

enum { CROP, TRANSFORM, GROUND, KEEP_GROUND, DBSCAN, STATISTICAL, RADIUS, VOXEL, SAMPLE, KINDS };

/* A thinned street scan with some ignored points. Its field `index` numbers the points. */
lr_cloud *street_scan(uint32_t scan);

lr_pipeline *pipeline_of(const int *kinds, size_t count, int32_t threads);

/* Every kind that leaves the next something to do. */
lr_pipeline *long_pipeline(int32_t threads);

/* What that stage should give, by the public function. DBSCAN also fills `clusters`. */
lr_cloud *run_alone(int kind, const lr_cloud *cloud, int32_t *clusters);

const int32_t *indices_of(const lr_cloud *cloud);
void expect_same_cloud(const lr_cloud *a, const lr_cloud *b);

#endif
