#include "segment/ground/locate.h"

#include "base/simd.h"

enum { TILE_SPAN = SIDE * SIDE, MIDDLE = MIDDLE_TILE * TILE_SPAN, REACH = 32000 * TILE_SPAN };

typedef uint32_t vunsigned __attribute__((vector_size(4 * LANES)));
typedef uint8_t vbytes __attribute__((vector_size(LANES)));

INLINE vfloat load_floats(const char *first, size_t stride, double origin)
{
    float values[LANES];
    UNROLLED
    for (int i = 0; i < LANES; i++)
        memcpy(&values[i], first + i * stride, sizeof *values);
    return v_load(values) - (float)origin;
}

INLINE vpoint load_offsets(const locate_job *job, size_t first)
{
    const lr_cloud *cloud = job->cloud;
    if (cloud->type == LR_TYPE_FLOAT32 && first + LANES <= cloud->count) {
        const char *bytes = cloud->xyz + first * cloud->stride;
        return (vpoint){load_floats(bytes, cloud->stride, job->origin.x),
                        load_floats(bytes + sizeof(float), cloud->stride, job->origin.y),
                        load_floats(bytes + 2 * sizeof(float), cloud->stride, job->origin.z)};
    }
    float x[LANES], y[LANES], z[LANES];
    for (int i = 0; i < LANES; i++) {
        const vec3 point =
            first + i < cloud->count ? cloud_point(cloud, first + i) : vec3_of(NAN, NAN, NAN);
        const vec3 offset = vec3_sub(point, job->origin);
        x[i] = (float)offset.x, y[i] = (float)offset.y, z[i] = (float)offset.z;
    }
    return (vpoint){v_load(x), v_load(y), v_load(z)};
}

INLINE void store_places(ground_grid *grid, size_t first, vpoint place, vint inside)
{
    const vint column = __builtin_convertvector(v_where(inside, place.x + (float)MIDDLE), vint);
    const vint row = __builtin_convertvector(v_where(inside, place.y + (float)MIDDLE), vint);
    const vunsigned keys = (vunsigned)column / TILE_SPAN + (vunsigned)row / TILE_SPAN * TILE_ROW;
    const vint spots = (row & 12) << 4 | (column & 12) << 2 | (row & 3) << 2 | (column & 3);
    memcpy(grid->spots.at + first, &keys, sizeof keys);
    v_store(grid->heights.at + first, v_select(inside, place.z, v_all(INFINITY)));
    const vbytes narrow = __builtin_convertvector(spots, vbytes);
    memcpy(grid->spots_in_tile.at + first, &narrow, sizeof narrow);
}

/* Floats only single out the points that may be no measurements; this decides. */
static size_t drop_ignored(const locate_job *job, size_t first, unsigned suspects)
{
    size_t ignored = 0;
    for (; suspects; suspects &= suspects - 1) {
        const size_t i = first + __builtin_ctz(suspects);
        if (i < job->cloud->count && !cloud_can_use(job->cloud, cloud_point(job->cloud, i))) {
            job->grid->spots.at[i] = 0;
            job->grid->heights.at[i] = INFINITY;
            ignored++;
        }
    }
    return ignored;
}

void KERNEL(locate_points)(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    locate_job *job = context;
    const vpoint across = vp_all(job->axes[0]), along = vp_all(job->axes[1]);
    const vpoint up = vp_all(job->axes[2]);
    const float no_return = (float)(job->cloud->no_return.x - job->origin.x);
    const float far = (float)(FARTHEST_COORDINATE / 2 - vec3_norm(job->origin));
    size_t ignored = 0;
    for (size_t first = begin; first < end; first += LANES) {
        const vpoint offset = load_offsets(job, first);
        const vpoint place = {vp_dot(offset, across), vp_dot(offset, along), vp_dot(offset, up)};
        const vint inside = (v_abs(place.x) < (float)REACH) & (v_abs(place.y) < (float)REACH);
        store_places(job->grid, first, place, inside);
        const vint near = v_abs(offset.x) + v_abs(offset.y) + v_abs(offset.z) < far;
        const unsigned suspects = v_bits(~near | (offset.x == no_return));
        if (suspects)
            ignored += drop_ignored(job, first, suspects);
    }
    atomic_fetch_add(&job->ignored, ignored);
}
