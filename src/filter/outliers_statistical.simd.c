#include "filter/outliers.h"

#include "search/leaf_knn.h"

void KERNEL(mean_distances)(const point_tree *index, size_t leaf, int k, void *rows,
                            float means[GROUP])
{
    leaf_knn search;
    distance_row *nearest = rows;
    leaf_knn_search(&search, index, leaf, k + 1, false, nearest);
    FOR_VECTORS (lane) {
        vfloat sum = v_all(0);
        for (int rank = 1; rank <= k; rank++)
            sum += v_sqrt((vfloat)nearest[rank][lane / LANES]);
        v_store(means + lane, sum / (float)k);
    }
}
