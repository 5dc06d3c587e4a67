#include "cli/stages/config.h"
#include "fuzz/support/fuzz.h"

static exit_code read_stages(const char *path)
{
    lr_pipeline *pipeline;
    FUZZ_CHECK(lr_pipeline_create(NULL, &pipeline) == LR_OK);
    const exit_code ending = config_add_stages(path, pipeline);
    lr_pipeline_destroy(pipeline);
    return ending;
}

static void seed(void)
{
    static const char *const FILES[][2] = {
        {"plain", "[voxel]\nvoxel_size = 0.5\n[ground]\nmethod = elevation-map\n[dbscan]\n"},
        {"typed", "\uFEFF; stages\r\n[Voxel] # thin\r\n  voxel-size: \"0.25\"\r\n"},
        {"vector", "[crop]\nmax_range = inf\n[transform]\ntranslation = -1, 2, 3\n"},
    };
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        FUZZ_CHECK(read_stages(fuzz_put_text(FILES[i][0], FILES[i][1])) == DONE);
}

static void run(const char *bytes, size_t size)
{
    read_stages(fuzz_put("input", bytes, size));
}

FUZZ_TARGET(stages, seed, run)
