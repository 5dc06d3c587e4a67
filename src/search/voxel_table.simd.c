/* A scan's points come in runs that share a voxel, and only the runs are looked up. Where a run
 * ends, and whether its voxel is new, is too random to predict, so no step branches on it. */
#include "search/voxel_table.h"

#include "base/simd.h"

enum { DOUBLES = LANES / 2 };
typedef double vdouble __attribute__((vector_size(8 * DOUBLES)));
typedef uint64_t vbits __attribute__((vector_size(8 * DOUBLES)));
typedef float vfloat_half __attribute__((vector_size(4 * DOUBLES)));
typedef uint64_t quad_bits __attribute__((vector_size(32)));

/* One addition updates a voxel's sums and its count, the low half of the fourth lane. */
_Static_assert(offsetof(voxel, count) == offsetof(voxel, sum) + 3 * sizeof(uint64_t) &&
                   __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "a voxel's count must follow its sums");

/* Runs are counted from 1. */
typedef struct runs {
    size_t count;
    quad_bits totals[VOXEL_BATCH_POINTS + 1]; /* of places and of points, from the batch's start */
    uint64_t keys[VOXEL_BATCH_POINTS + 1];
    uint32_t firsts[VOXEL_BATCH_POINTS + 2], voxels[VOXEL_BATCH_POINTS + 1];
} runs;

/* Each point's cube and its place there. The key has FAR_KEY if the point needs a closer look. */
typedef struct voxel_keys {
    uint64_t keys[VOXEL_BATCH_POINTS], places[3][VOXEL_BATCH_POINTS];
} voxel_keys;

INLINE vdouble load_axis(const char *const points[DOUBLES], int axis, lr_type type)
{
    vdouble wide = {0};
    vfloat_half narrow = {0};
    UNROLLED
    for (int i = 0; i < DOUBLES; i++) {
        if (type == LR_TYPE_FLOAT32) {
            float value;
            memcpy(&value, points[i] + axis * sizeof value, sizeof value);
            narrow[i] = value;
        } else {
            double value;
            memcpy(&value, points[i] + axis * sizeof value, sizeof value);
            wide[i] = value;
        }
    }
    return type == LR_TYPE_FLOAT32 ? __builtin_convertvector(narrow, vdouble) : wide;
}

/* As voxel_at, for several points at once. */
INLINE void compute_keys(const voxel_grid *grid, size_t begin, size_t count, lr_type type,
                         voxel_keys *out)
{
    const size_t stride = grid->cloud->stride;
    const char *xyz = grid->cloud->xyz + begin * stride;
    const vec3 corner = grid->corner;
    const double inverse_side = grid->inverse_side, sensor_x = grid->cloud->sensor.x;
    for (size_t first = 0; first < count; first += DOUBLES) {
        const char *points[DOUBLES];
        UNROLLED
        for (size_t i = 0; i < DOUBLES; i++)
            points[i] = xyz + MIN(first + i, count - 1) * stride;
        vbits key = {0}, odd = {0};
        UNROLLED
        for (int axis = 0; axis < 3; axis++) {
            const vdouble values = load_axis(points, axis, type);
            const vbits fixed =
                (vbits)((values - corner.at[axis]) * inverse_side + FIXED_POINT_BIAS) ^
                NEAR_EXPONENT;
            const vbits place = fixed & PLACE_MASK;
            memcpy(out->places[axis] + first, &place, sizeof place);
            key |= fixed >> PLACE_BITS << axis * CELL_BITS;
            odd |= axis == 0 ? fixed | (vbits)(values == sensor_x) : fixed;
        }
        key |= -(odd >> (PLACE_BITS + CELL_BITS)) & FAR_KEY;
        memcpy(out->keys + first, &key, sizeof key);
    }
}

INLINE void find_runs(const voxel_grid *grid, size_t begin, size_t count, voxel_keys *points,
                      runs *out)
{
    uint64_t previous = FAR_KEY, x = 0, y = 0, z = 0, used = 0;
    out->totals[0] = (quad_bits){0};
    size_t run = 0;
    const lr_cloud cloud = cloud_points_only(grid->cloud);
    for (size_t i = 0; i < count; i++) {
        cloud_prefetch(&cloud, begin + VOXEL_BATCH_POINTS + i);
        uint64_t key = points->keys[i];
        if (__builtin_expect(key >= FAR_KEY, 0)) {
            const vec3 point = cloud_point(grid->cloud, begin + i);
            if (!cloud_can_use(grid->cloud, point))
                continue;
            const voxel part = voxel_at(grid, point, begin + i);
            for (int axis = 0; axis < 3; axis++)
                points->places[axis][i] = part.sum[axis];
            key = part.key;
            previous = ~key; /* equal hashes need not be one cube */
        }
        out->firsts[run + 1] = (uint32_t)(begin + i);
        run += key != previous;
        out->keys[run] = previous = key;
        out->totals[run][0] = x += points->places[0][i];
        out->totals[run][1] = y += points->places[1][i];
        out->totals[run][2] = z += points->places[2][i];
        out->totals[run][3] = ++used;
    }
    out->count = run;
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
            slot = voxel_table_find(grid, table, key, batch->firsts[i]);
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
    voxel_keys points;
    runs batch;
    if (grid->cloud->type == LR_TYPE_FLOAT32)
        compute_keys(grid, begin, end - begin, LR_TYPE_FLOAT32, &points);
    else
        compute_keys(grid, begin, end - begin, LR_TYPE_FLOAT64, &points);
    find_runs(grid, begin, end - begin, &points, &batch);
    prefetch_voxels(table, &batch);
    find_voxels(grid, table, &batch);
    add_runs(table, &batch);
    table->ignored += end - begin - batch.totals[batch.count][3];
}
