#include "fuzz/support/cloud_files.h"

static void seed(void)
{
    cloud_files_seed(&PLY_FORMAT);
    fuzz_put_text("mesh.ply", "ply\nformat ascii 1.0\ncomment a mesh\nelement face 1\n"
                              "property list uchar int vertex_indices\nelement vertex 1\n"
                              "property float x\nproperty float y\nproperty short z\n"
                              "end_header\n3 0 0 0\n5400000.123 2 3\n");
}

static void run(const char *bytes, size_t size)
{
    cloud_files_run(&PLY_FORMAT, bytes, size, &(lr_read_params){.keep_non_finite = size % 3 == 0});
}

FUZZ_TARGET(ply, seed, run)
