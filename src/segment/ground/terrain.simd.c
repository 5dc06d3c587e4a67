#include "segment/ground/terrain.h"

#include "segment/ground/bytes.h"

void KERNEL(terrain_label_points)(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const terrain_label_job job = *(const terrain_label_job *)context;
    const float *levels = job.land->levels.heights.at, *heights = job.grid->heights.at;
    const int32_t *obstacles = job.land->cells.obstacles.at;
    const uint32_t *subcells = job.grid->subcells.at;
    for (size_t first = begin; first < end; first += LANES) {
        float level[LANES];
        int32_t marks[LANES];
        UNROLLED
        for (int i = 0; i < LANES; i++) {
            level[i] = levels[subcells[first + i] / CELL_SUBCELLS];
            marks[i] = obstacles[subcells[first + i] / CELL_SUBCELLS];
        }
        const vint subcell = vi_load((const int32_t *)subcells + first) & (CELL_SUBCELLS - 1);
        const vint at_foot = (vi_load(marks) >> subcell & 1) != 0;
        const vfloat height = v_load(heights + first) - v_load(level);
        const vint ground = (height > -job.below) &
                            (height <= v_select(at_foot, v_all(job.at_foot), v_all(job.above)));
        store_bytes(job.is_ground + first, ground & 1, end - first);
    }
}
