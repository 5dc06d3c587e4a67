#include "segment/ground/binning.h"

#include "segment/ground/bytes.h"

enum {
    TILE_SPAN = TILE_SIDE * TILE_SIDE,
    MIDDLE = MIDDLE_TILE * TILE_SPAN,
    MAX_SUBCELL_OFFSET = 32000 * TILE_SPAN
};

typedef uint32_t vunsigned __attribute__((vector_size(4 * LANES)));

INLINE vfloat load_axis(const char *first, size_t stride, lr_type type, vec3 origin, int axis)
{
    float narrow[LANES];
    UNROLLED
    for (int i = 0; i < LANES; i++) {
        if (type == LR_TYPE_FLOAT32) {
            memcpy(&narrow[i], first + i * stride + axis * sizeof(float), sizeof(float));
        } else {
            double wide;
            memcpy(&wide, first + i * stride + axis * sizeof wide, sizeof wide);
            narrow[i] = (float)(wide - origin.at[axis]);
        }
    }
    return type == LR_TYPE_FLOAT32 ? v_load(narrow) - (float)origin.at[axis] : v_load(narrow);
}

INLINE vpoint load_points(const char *first, size_t stride, lr_type type, vec3 origin)
{
    return (vpoint){load_axis(first, stride, type, origin, 0),
                    load_axis(first, stride, type, origin, 1),
                    load_axis(first, stride, type, origin, 2)};
}

/* NaN past the cloud's end. */
INLINE vpoint load_offsets(const lr_cloud *cloud, size_t first, vec3 origin)
{
    if (first + LANES > cloud->count) {
        vec3 last[LANES];
        for (size_t i = 0; i < LANES; i++)
            last[i] =
                first + i < cloud->count ? cloud_point(cloud, first + i) : vec3_of(NAN, NAN, NAN);
        return load_points((const char *)last, sizeof *last, LR_TYPE_FLOAT64, origin);
    }
    const char *bytes = cloud->xyz + first * cloud->stride;
    if (cloud->type == LR_TYPE_FLOAT32)
        return load_points(bytes, cloud->stride, LR_TYPE_FLOAT32, origin);
    return load_points(bytes, cloud->stride, LR_TYPE_FLOAT64, origin);
}

INLINE void store_places(ground_grid *grid, size_t first, vpoint place, vint inside)
{
    const vint column = __builtin_convertvector(v_where(inside, place.x + (float)MIDDLE), vint);
    const vint row = __builtin_convertvector(v_where(inside, place.y + (float)MIDDLE), vint);
    const vunsigned keys = (vunsigned)column / TILE_SPAN + (vunsigned)row / TILE_SPAN * TILE_ROW;
    const vint subcells = (row & 12) << 4 | (column & 12) << 2 | (row & 3) << 2 | (column & 3);
    memcpy(grid->subcells.at + first, &keys, sizeof keys);
    v_store(grid->heights.at + first, v_select(inside, place.z, v_all(INFINITY)));
    store_bytes(grid->subcells_in_tile.at + first, subcells, LANES);
}

/* Floats only single out the points that may be no measurements; this decides. */
static size_t drop_ignored(const binning_job *job, size_t first, unsigned suspects)
{
    size_t ignored = 0;
    for (; suspects; suspects &= suspects - 1) {
        const size_t i = first + __builtin_ctz(suspects);
        if (i < job->cloud->count && !cloud_can_use(job->cloud, cloud_point(job->cloud, i))) {
            job->grid->subcells.at[i] = 0;
            job->grid->heights.at[i] = INFINITY;
            ignored++;
        }
    }
    return ignored;
}

void KERNEL(bin_ground_points)(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    binning_job *job = context;
    /* Copies, which stay in registers. */
    const lr_cloud cloud = cloud_points_only(job->cloud);
    const vec3 origin = job->origin;
    const vpoint across = vp_all(job->axes[0]), along = vp_all(job->axes[1]);
    const vpoint up = vp_all(job->axes[2]);
    const float sensor_x = (float)(job->cloud->sensor.x - origin.x);
    const float far = (float)(FARTHEST_COORDINATE / 2 - vec3_norm(origin));
    size_t ignored = 0;
    for (size_t first = begin; first < end; first += LANES) {
        const vpoint offset = load_offsets(&cloud, first, origin);
        const vpoint place = {vp_dot(offset, across), vp_dot(offset, along), vp_dot(offset, up)};
        const vint inside = (v_abs(place.x) < (float)MAX_SUBCELL_OFFSET) &
                            (v_abs(place.y) < (float)MAX_SUBCELL_OFFSET);
        store_places(job->grid, first, place, inside);
        const vint near = v_abs(offset.x) + v_abs(offset.y) + v_abs(offset.z) < far;
        const unsigned suspects = v_bits(~near | (offset.x == sensor_x));
        if (suspects)
            ignored += drop_ignored(job, first, suspects);
    }
    atomic_fetch_add(&job->ignored, ignored);
}
