/* Memory follows the number of points, not their extent or the number of their pairs. */
#include "base/random.h"
#include "math/rigid.h"
#include "safety/heap.h"
#include "support/harness.h"

#include <stdlib.h>

enum { FEW = 2000, MANY = 12000 };

/* Over hills 60 m wide. The last point lies at `last`. */
static lr_cloud *hills(size_t count, vec3 last)
{
    random_stream random = random_start(1, 0);
    vec3 *points = calloc(count, sizeof *points);
    for (size_t i = 0; i < count; i++) {
        const double x = random_uniform(&random, -30, 30), y = random_uniform(&random, -30, 30);
        points[i] = i + 1 < count ? vec3_of(x, y, sin(x + 0.01 * y * y) * cos(0.02 * x * y)) : last;
    }
    lr_cloud *cloud;
    OK(lr_cloud_create(&cloud));
    OK(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, count, 0));
    free(points);
    return cloud;
}

static void bin_in_centimetres(const lr_cloud *cloud, int algorithm)
{
    static int32_t labels[FEW];
    static uint8_t mask[FEW];
    lr_voxel_params voxels;
    lr_dbscan_params clusters;
    lr_ground_params ground;
    OK(lr_voxel_params_init(&voxels, sizeof voxels));
    OK(lr_dbscan_params_init(&clusters, sizeof clusters));
    OK(lr_ground_params_init(&ground, sizeof ground));
    voxels.voxel_size = clusters.eps = ground.cell_size = 0.01;
    lr_cloud *out;
    OK(lr_cloud_create(&out));
    OK(algorithm == 0   ? lr_voxel_downsample(cloud, &voxels, NULL, out, NULL, NULL)
       : algorithm == 1 ? lr_dbscan(cloud, &clusters, NULL, labels, NULL, NULL)
                        : lr_segment_ground(cloud, &ground, NULL, mask, NULL));
    lr_cloud_destroy(out);
}

REPEATED_TEST(small_cells_and_a_distant_stray_take_little_memory, 3)
{
    lr_cloud *cloud = hills(FEW, vec3_of(1e9, -1e9, 1e9));
    heap_reset(-1);
    heap_watch(true);
    bin_in_centimetres(cloud, run);
    heap_watch(false);
    ck_assert_uint_lt(heap_peak_bytes(), 1000 * (size_t)FEW);
    lr_cloud_destroy(cloud);
}

/* Every match agrees with every other, the worst case for a search for cliques. */
TEST(thousands_of_matches_take_memory_in_proportion)
{
    lr_cloud *cloud = hills(MANY, vec3_of(1, 1, 0));
    lr_registration_params params;
    OK(lr_registration_params_init(&params, sizeof params));
    params.coarse = LR_COARSE_ROBUST;
    params.downsample = false;
    params.search_voxel_size = 0.25;
    lr_registration *registration;
    lr_registration_result result = {.size = sizeof result};
    heap_reset(-1);
    heap_watch(true);
    OK(lr_registration_create(&params, &registration));
    OK(lr_registration_set_target(registration, cloud));
    OK(lr_registration_align(registration, cloud, NULL, &result));
    heap_watch(false);
    ck_assert(result.trusted && result.rmse < 1e-4);
    ck_assert_uint_lt(heap_peak_bytes(), 1500 * (size_t)MANY);
    lr_registration_destroy(registration);
    lr_cloud_destroy(cloud);
}
