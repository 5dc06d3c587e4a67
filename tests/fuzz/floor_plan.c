#include "fuzz/support/fuzz.h"
#include "lidarreg.h"

#include <string.h>

static const char DESCRIPTION[] = "image: \"inp\\x75t\" # note\nresolution: 0.5\nmode: trinary\n"
                                  "origin:\n- 1\n- -2\n- 0\nnegate: 0\nfree_thresh: 0.2\n";

static void seed(void)
{
    fuzz_put_text("description", DESCRIPTION);
    fuzz_put_text("text", "P2\n# note\n3 2 9\n0 9 4\n9 9 0\n");
    fuzz_put_text("bytes", "P5 2 2 300\nabcdefgh");
}

static void read_plan(const char *path)
{
    lr_occupancy_grid *grid;
    if (lr_occupancy_grid_read(path, &grid) != LR_OK)
        return;
    lr_occupancy_grid_layout layout = {.size = sizeof layout};
    FUZZ_CHECK(lr_occupancy_grid_get_layout(grid, &layout) == LR_OK && layout.cell_size > 0);
    const int8_t last = lr_occupancy_grid_cells(grid)[layout.width * layout.height - 1];
    FUZZ_CHECK(last == -1 || last == 0 || last == 100);
    lr_occupancy_grid_destroy(grid);
}

/* The input is the YAML file, and then the image. As the first it may name no other folder. */
static void run(const char *bytes, size_t size)
{
    const char *path = fuzz_put("input", bytes, size);
    if (!memchr(bytes, '/', size) && !memmem(bytes, size, "x2", 2))
        read_plan(path);
    read_plan(fuzz_put("plan.yaml", DESCRIPTION, strlen(DESCRIPTION)));
}

FUZZ_TARGET(floor_plan, seed, run)
