#include "segment/ground/terrain.h"

#include "segment/ground/bytes.h"

void KERNEL(terrain_label_points)(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const label_job job = *(const label_job *)context;
    const float *levels = job.land->levels.heights.at, *heights = job.grid->heights.at;
    const int32_t *standing = job.land->cells.standing.at;
    const uint32_t *spots = job.grid->spots.at;
    for (size_t first = begin; first < end; first += LANES) {
        float level[LANES];
        int32_t marks[LANES];
        UNROLLED
        for (int i = 0; i < LANES; i++) {
            level[i] = levels[spots[first + i] / CELL_SPOTS];
            marks[i] = standing[spots[first + i] / CELL_SPOTS];
        }
        const vint spot = vi_load((const int32_t *)spots + first) & (CELL_SPOTS - 1);
        const vint at_foot = (vi_load(marks) >> spot & 1) != 0;
        const vfloat height = v_load(heights + first) - v_load(level);
        const vint ground = (height > -job.below) &
                            (height <= v_select(at_foot, v_all(job.at_foot), v_all(job.above)));
        store_bytes(job.is_ground + first, ground & 1, end - first);
    }
}
