/* Statistical and radius outlier removal. Each `_run` takes imported settings, writes a byte a
 * point as its public twin does, and fills all of `result`. A zeroed work struct is ready. */
#ifndef FILTER_OUTLIERS_H
#define FILTER_OUTLIERS_H

#include "search/cube_grid.h"
#include "search/tree.h"

typedef struct statistical_work {
    point_tree index;
    tree_scratch scratch;
    ARRAY(float) means; /* by position in the tree */
    ARRAY(float) rows;  /* each worker's groups of distances */
} statistical_work;

lr_status statistical_import(const lr_statistical_params *params, lr_statistical_params *settings);
lr_status statistical_run(statistical_work *work, const lr_cloud *cloud,
                          const lr_statistical_params *settings, pool *workers, uint8_t *outliers,
                          lr_filter_result *result);
void statistical_release(statistical_work *work);

/* For the point itself, and since the search fills whole batches of rows. */
enum { SPARE_ROWS = GROUP };

/* Each point's mean distance to its `k` nearest others, for one leaf. `rows` has room for k +
 * SPARE_ROWS groups, and is aligned for vectors. */
typedef void mean_distances_kernel(const point_tree *index, size_t leaf, int k, void *rows,
                                   float means[GROUP]);
DECLARE_KERNEL(mean_distances_kernel, mean_distances)

typedef struct radius_work {
    cube_grid grid;
} radius_work;

lr_status radius_import(const lr_radius_outlier_params *params, lr_radius_outlier_params *settings);
lr_status radius_run(radius_work *work, const lr_cloud *cloud,
                     const lr_radius_outlier_params *settings, pool *workers, uint8_t *outliers,
                     lr_filter_result *result);
void radius_release(radius_work *work);

/* `radius`, or if that is 0, the distance within which this cloud's points count as neighbours. */
double neighbor_radius(const lr_cloud *cloud, double radius);

#endif
