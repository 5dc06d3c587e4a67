#include "fuzz/support/cloud_files.h"

static void seed(void)
{
    cloud_files_seed(&KITTI_FORMAT);
    cloud_files_seed(&NUSCENES_FORMAT);
}

static void run(const char *bytes, size_t size)
{
    cloud_files_run(&KITTI_FORMAT, bytes, size, &(lr_read_params){0});
    cloud_files_run(&NUSCENES_FORMAT, bytes, size, &(lr_read_params){0});
}

FUZZ_TARGET(kitti, seed, run)
