/* ICP, T-ICP, KICP and T-KICP (Zhou, Chen, Du and Li, 2016): point to point, on all points. */
#ifndef REGISTER_PLANAR_KICP_H
#define REGISTER_PLANAR_KICP_H

#include "register/planar/correspondences.h"
#include "register/planar/prepared_scan.h"
#include "segment/kmeans.h"

/* A zeroed struct is ready. */
typedef struct kicp_work {
    point_tree whole, part; /* of the target, and of one of its clusters */
    tree_scratch splits;
    kmeans_work source_clusters, target_clusters;
    int32_t target_cluster_count;
    ARRAY(vec3) points_3d;
} kicp_work;

/* `settings` has one of the four methods, and for kicp_run() no automatic values. */
lr_status kicp_set_target(kicp_work *work, const prepared_scan_2d *target,
                          const lr_registration_2d_params *settings, pool *workers);
lr_status kicp_run(kicp_work *work, const prepared_scan_2d *source, const prepared_scan_2d *target,
                   se2 start, const lr_registration_2d_params *settings, pool *workers,
                   icp_result_2d *fit);
void kicp_release(kicp_work *work);

#endif
