#include "fuzz/support/cloud_files.h"

static void seed(void)
{
    cloud_files_seed(&LAS_FORMAT);
}

static void run(const char *bytes, size_t size)
{
    cloud_files_run(&LAS_FORMAT, bytes, size, &(lr_read_params){0});
}

FUZZ_TARGET(las, seed, run)
