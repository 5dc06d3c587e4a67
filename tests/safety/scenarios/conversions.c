#include "safety/inputs.h"
#include "safety/scenario.h"

static void convert(const char *name)
{
    static const char *const FIELDS[] = {"red", "green", "blue", "nx", "ny", "nz"};
    const char *path = path_for(name);
    CREATE(cloud, cloud, );
    CALL(lr_cloud_set_points(cloud, (float[]){1, 2, 3, 4, 5, 6}, LR_TYPE_FLOAT32, 2, 0));
    for (size_t i = 0; i < sizeof FIELDS / sizeof *FIELDS; i++)
        CALL(lr_cloud_set_field(cloud, FIELDS[i], (uint16_t[]){1, 4000}, LR_TYPE_UINT16, 1, 0));
    CALL(lr_cloud_set_metadata(cloud, "crs", "LOCAL_CS[\"site\"]"));
    CALL(lr_cloud_set_metadata(cloud, "crs_geotiff_keys", "1 1 0 0"));
    CALL(lr_cloud_check_write(path, NULL));
    CALL(lr_cloud_write(cloud, path, NULL));
    answer_bytes(lr_last_warnings(), strlen(lr_last_warnings()));
    PARAMS(read, reading, );
    CALL(lr_cloud_read(cloud, path, &reading));
    answer_cloud(cloud);
}

SCENARIO(conversions)
{
    convert("a.las");
    convert("a.pcd");
    convert("a.npy");
    convert("a.xyzn");
    convert("a.xyzrgb");
}

SCENARIO(transform_files)
{
    static const char TYPED[] = "xyz 1 2 3 rpy 0 0 30 deg";
    double T[3][16];
    CALL(lr_transform_parse(TYPED, sizeof TYPED - 1, NULL, T[0]));
    for (int i = 1; i < 3; i++) {
        const char *path = path_for(i == 1 ? "T.npy" : "T.yaml");
        CALL(lr_transform_write(T[0], path, NULL));
        CALL(lr_transform_read(path, "T", T[i]));
    }
    answer_numbers(*T, sizeof T / sizeof(double));
}
