#include "support/clouds.h"

/* Milliseconds, in every type that a field can have. Signed ones count from the sweep's middle. */
TEST(times_of_any_type_deskew_alike)
{
    const struct {
        lr_type type;
        const void *times;
    } forms[] = {{LR_TYPE_INT8, (int8_t[]){-100, 0, 100}},
                 {LR_TYPE_UINT8, (uint8_t[]){0, 100, 200}},
                 {LR_TYPE_INT16, (int16_t[]){-100, 0, 100}},
                 {LR_TYPE_UINT16, (uint16_t[]){32700, 32800, 32900}},
                 {LR_TYPE_INT32, (int32_t[]){-100, 0, 100}},
                 {LR_TYPE_INT64, (int64_t[]){-100, 0, 100}}};
    const vec3 points[] = {{{0, 1, 0}}, {{0, 2, 0}}, {{0, 3, 0}}};
    lr_deskew_params params;
    OK(lr_deskew_params_init(&params, sizeof params));
    params.velocity[0] = 10;
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        lr_cloud *cloud = cloud_from(points, 3), *out = test_cloud();
        OK(lr_cloud_set_field(cloud, "time", forms[form].times, forms[form].type, 1, 0));
        OK(lr_deskew(cloud, &params, NULL, out, NULL, NULL));
        ck_assert_uint_eq(out->count, 3);
        for (size_t i = 0; i < 3; i++)
            ck_assert_double_eq_tol(cloud_point(out, i).x, (double)i, 1e-9);
    }
}
