#include "fuzz/support/cloud_files.h"

static void seed(void)
{
    cloud_files_seed(&PCD_FORMAT);
    fuzz_put_text("old.pcd", "COLUMNS x y z _\r\nPOINTS 2\r\nDATA ascii\r\n"
                             "5400000.123 nan -1e-3 0\r\n1 2 3 0\r\n");
}

static void run(const char *bytes, size_t size)
{
    cloud_files_run(&PCD_FORMAT, bytes, size, &(lr_read_params){.keep_non_finite = size % 3 == 0});
}

FUZZ_TARGET(pcd, seed, run)
