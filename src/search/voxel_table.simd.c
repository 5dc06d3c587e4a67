/* A scan's points come in runs that share a voxel, and only the runs are looked up. Where a run
 * ends, and whether its voxel is new, is too random to predict, so no step branches on it. */
#include "search/voxel_table.h"

#include "base/simd.h"

typedef double quad __attribute__((vector_size(32)));
typedef uint64_t quad_bits __attribute__((vector_size(32)));

/* One addition updates a voxel's sums and its count, the low half of the fourth lane. */
_Static_assert(offsetof(voxel, count) == offsetof(voxel, sum) + 3 * sizeof(uint64_t) &&
                   __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "a voxel's count must follow its sums");

/* Runs are counted from 1. */
typedef struct runs {
    size_t count;
    quad_bits totals[POINTS_A_BATCH + 1]; /* of places and of points, from the batch's start */
    uint64_t keys[POINTS_A_BATCH + 1];
    uint32_t firsts[POINTS_A_BATCH + 2], voxels[POINTS_A_BATCH + 1];
} runs;

INLINE void find_runs(const voxel_grid *grid, size_t begin, size_t end, lr_type type, runs *out)
{
    const lr_cloud points = {.xyz = grid->cloud->xyz, .stride = grid->cloud->stride, .type = type};
    const quad corner = {grid->corner.x, grid->corner.y, grid->corner.z};
    const double inverse_side = grid->inverse_side, no_return_x = grid->cloud->no_return.x;
    quad_bits total = out->totals[0] = (quad_bits){0};
    uint64_t previous = FAR_KEY;
    size_t count = 0;
    for (size_t i = begin; i < end; i++) {
        const vec3 point = cloud_point(&points, i);
        const quad cubes = ((quad){point.x, point.y, point.z} - corner) * inverse_side;
        quad_bits fixed = (quad_bits)(cubes + FIXED_POINT_BIAS) ^ NEAR_EXPONENT;
        const uint64_t x = fixed[0], y = fixed[1], z = fixed[2];
        uint64_t key = near_key(x, y, z);
        if (__builtin_expect(!is_near(x, y, z) || point.x == no_return_x, 0)) {
            if (!cloud_can_use(grid->cloud, cloud_point(grid->cloud, i)))
                continue;
            const voxel part = voxel_at(grid, cloud_point(grid->cloud, i), i);
            fixed = (quad_bits){part.sum[0], part.sum[1], part.sum[2]};
            key = part.key;
            previous = ~key; /* equal hashes need not be one cube */
        }
        out->firsts[count + 1] = (uint32_t)i;
        count += key != previous;
        total +=
            (fixed & (quad_bits){PLACE_MASK, PLACE_MASK, PLACE_MASK}) | (quad_bits){0, 0, 0, 1};
        out->totals[count] = total;
        out->keys[count] = previous = key;
    }
    out->count = count;
}

/* Fetching the slots and the voxels of a whole batch at once overlaps their cache misses. */
INLINE void prefetch_voxels(const voxel_table *table, runs *batch)
{
    for (size_t i = 1, last = batch->count; i <= last; i++)
        batch->voxels[i] = table->slots.at[home_slot(batch->keys[i], table->slot_bits)];
    for (size_t i = 1, last = batch->count; i <= last; i++)
        __builtin_prefetch(table->voxels.at + MIN(batch->voxels[i] - 1, table->count + i));
}

/* Each run writes an empty voxel past the last, which an empty slot then adopts. */
INLINE void find_voxels(const voxel_grid *grid, voxel_table *table, runs *batch)
{
    uint32_t *slots = table->slots.at, count = (uint32_t)table->count;
    voxel *voxels = table->voxels.at;
    const int bits = table->slot_bits;
    for (size_t i = 1, last = batch->count; i <= last; i++) {
        const uint64_t key = batch->keys[i];
        voxels[count] = (voxel){.key = key, .first = batch->firsts[i]};
        size_t slot = home_slot(key, bits);
        uint32_t found = MIN(slots[slot] - 1, count);
        if (__builtin_expect(voxels[found].key != key || key & FAR_KEY, 0)) {
            slot = table_find(grid, table, key, batch->firsts[i]);
            found = MIN(slots[slot] - 1, count);
        }
        slots[slot] = found + 1;
        count += found == count;
        batch->voxels[i] = found;
    }
    table->count = count;
}

INLINE void add_runs(voxel_table *table, const runs *batch)
{
    voxel *voxels = table->voxels.at;
    for (size_t i = 1, last = batch->count; i <= last; i++) {
        quad_bits sum;
        char *to = (char *)&voxels[batch->voxels[i]] + offsetof(voxel, sum);
        memcpy(&sum, to, sizeof sum);
        sum += batch->totals[i] - batch->totals[i - 1];
        memcpy(to, &sum, sizeof sum);
    }
}

void KERNEL(bin_batch)(const voxel_grid *grid, voxel_table *table, size_t begin, size_t end)
{
    runs batch;
    if (grid->cloud->type == LR_TYPE_FLOAT32)
        find_runs(grid, begin, end, LR_TYPE_FLOAT32, &batch);
    else
        find_runs(grid, begin, end, LR_TYPE_FLOAT64, &batch);
    prefetch_voxels(table, &batch);
    find_voxels(grid, table, &batch);
    add_runs(table, &batch);
    table->ignored += end - begin - batch.totals[batch.count][3];
}
