#include "cloud/cloud.h"
#include "support/harness.h"

#include <stdlib.h>

TEST(metadata_is_set_replaced_and_removed)
{
    lr_cloud *cloud;
    OK(lr_cloud_create(&cloud));
    OK(lr_cloud_set_metadata(cloud, "a", "b"));
    OK(lr_cloud_set_metadata(cloud, "b", ""));
    OK(lr_cloud_set_metadata(cloud, "c", lr_cloud_metadata(cloud, "a")));
    OK(lr_cloud_set_metadata(cloud, lr_cloud_metadata_key(cloud, 0), "two\nlines"));
    ck_assert_str_eq(lr_cloud_metadata(cloud, "a"), "two\nlines");
    ck_assert_str_eq(lr_cloud_metadata(cloud, "b"), "");
    OK(lr_cloud_set_metadata(cloud, "b", NULL));
    ck_assert_ptr_null(lr_cloud_metadata(cloud, "b"));
    ck_assert_str_eq(lr_cloud_metadata_key(cloud, 0), "c");
    ck_assert_ptr_null(lr_cloud_metadata_key(cloud, 2));

    char *huge = calloc(MAX_CLOUD_METADATA_BYTES, 1);
    memset(huge, 'a', MAX_CLOUD_METADATA_BYTES - 1);
    FAILS(lr_cloud_set_metadata(cloud, "c", huge), LR_ERROR_ARGUMENT, "at most 1048576 bytes");
    free(huge);
    FAILS(lr_cloud_set_metadata(cloud, "", "x"), LR_ERROR_ARGUMENT, "length of a key");
    ck_assert_str_eq(lr_cloud_metadata(cloud, "c"), "b");

    OK(lr_cloud_set_points(cloud, (float[]){1, 2, 3}, LR_TYPE_FLOAT32, 1, 0));
    ck_assert_ptr_null(lr_cloud_metadata_key(cloud, 0));
    lr_cloud_destroy(cloud);
}
