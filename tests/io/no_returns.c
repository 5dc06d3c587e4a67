#include "io/fixtures.h"

#include <math.h>

REPEATED_TEST(readers_keep_every_finite_point_with_its_fields, LOSSLESS_COUNT)
{
    const float points[][3] = {{0, 0, 0}, {NAN, 1, 2},       {1, 2, 3},
                               {0, 0, 0}, {4, -INFINITY, 5}, {0, 0, 0}};
    lr_cloud *cloud = cloud_of(points, LR_TYPE_FLOAT32, 6);
    OK(lr_cloud_set_field(cloud, "label", (uint8_t[]){0, 1, 2, 3, 4, 5}, LR_TYPE_UINT8, 1, 0));
    save(cloud, LOSSLESS[run].name, LOSSLESS[run].encoding);

    const lr_cloud *read = load(LOSSLESS[run].name);
    ck_assert_uint_eq(read->count, 4);
    for (size_t i = 0; i < 4; i++)
        expect_point(read, i, i == 1, 2 * (i == 1), 3 * (i == 1));
    expect_field(read, "label", LR_TYPE_UINT8, 1, (uint8_t[]){0, 2, 3, 5});
}
