/* Shi-Tomasi corners of a bird's-eye density image. The image is the idea of MapClosures (Gupta et
 * al. 2024). Ours counts occupied heights and not points, so that the range does not show in it. */
#include "mapping/place_descriptor.h"

#include "mapping/tuning.h"

enum { SIDE = 192, CELLS = SIDE * SIDE, LAYERS = 64, BLOCK = 4, BLOCKS = SIDE / BLOCK, MARGIN = 8 };
enum { DENSITY, XX, XY, YY, SPARE, PLANES };

/* `to_cells` scales too. The ground of a block is its lowest point. */
static void project(density_image *image, const lr_cloud *cloud, const rigid *to_cells)
{
    memset(image->layers.at, 0, CELLS * sizeof *image->layers.at);
    for (int i = 0; i < BLOCKS * BLOCKS; i++)
        image->ground.at[i] = LAYERS;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i), cell = rigid_apply(to_cells, point);
        if (!(cell.x >= 0 && cell.x < SIDE && cell.y >= 0 && cell.y < SIDE && cell.z >= 0 &&
              cell.z < LAYERS) ||
            cloud_is_no_return(cloud, point))
            continue;
        const int x = (int)cell.x, y = (int)cell.y;
        image->layers.at[y * SIDE + x] |= UINT64_C(1) << (int)cell.z;
        float *ground = &image->ground.at[y / BLOCK * BLOCKS + x / BLOCK];
        *ground = MIN(*ground, (float)cell.z);
    }
}

static float ground_near(const density_image *image, int cell)
{
    const int block = cell / SIDE / BLOCK * BLOCKS + cell % SIDE / BLOCK;
    float lowest = LAYERS;
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++)
            lowest = MIN(lowest, image->ground.at[block + y * BLOCKS + x]);
    return lowest;
}

/* Only a band above the ground counts: every sensor sees it, and ceilings are above it. */
static void fill_density(const density_image *image, float *density)
{
    const uint64_t band = (UINT64_C(1) << PLACE_TUNING.band_layers) - 1;
    for (int y = MARGIN; y < SIDE - MARGIN; y++)
        for (int cell = y * SIDE + MARGIN; cell < (y + 1) * SIDE - MARGIN; cell++) {
            if (!image->layers.at[cell])
                continue;
            const int first = (int)(ground_near(image, cell) + PLACE_TUNING.band_start);
            if (first < LAYERS)
                density[cell] =
                    sqrtf((float)__builtin_popcountll(image->layers.at[cell] >> first & band));
        }
}

/* A binomial filter. The margin keeps the rows apart. */
static void blur(float *restrict plane, float *restrict spare)
{
    for (int i = SIDE; i < CELLS - SIDE; i++)
        spare[i] = plane[i - 1] + 2 * plane[i] + plane[i + 1];
    for (int i = SIDE; i < CELLS - SIDE; i++)
        plane[i] = (spare[i - SIDE] + 2 * spare[i] + spare[i + SIDE]) * (1.0F / 16);
}

static void multiply_gradients(const float *restrict density, float *restrict xx,
                               float *restrict xy, float *restrict yy)
{
    for (int i = SIDE; i < CELLS - SIDE; i++) {
        const float x = density[i + 1] - density[i - 1], y = density[i + SIDE] - density[i - SIDE];
        xx[i] = x * x, xy[i] = x * y, yy[i] = y * y;
    }
}

/* The smaller eigenvalue of the structure tensor. It replaces the density. */
static void corner_response(float *const plane[PLANES])
{
    blur(plane[DENSITY], plane[SPARE]);
    multiply_gradients(plane[DENSITY], plane[XX], plane[XY], plane[YY]);
    for (int pass = 0; pass < 2; pass++)
        for (int part = XX; part <= YY; part++)
            blur(plane[part], plane[SPARE]);
    for (int i = 0; i < CELLS; i++) {
        const float half = (plane[XX][i] - plane[YY][i]) / 2;
        plane[DENSITY][i] =
            (plane[XX][i] + plane[YY][i]) / 2 - sqrtf(half * half + plane[XY][i] * plane[XY][i]);
    }
}

static bool is_peak(const float *response)
{
    const int reach = PLACE_TUNING.suppression_cells;
    for (int y = -reach; y <= reach; y++)
        for (int x = -reach; x <= reach; x++) {
            const int offset = y * SIDE + x;
            if (offset < 0 ? response[offset] >= *response : response[offset] > *response)
                return false;
        }
    return true;
}

/* Keeps the strongest, by insertion. */
static int32_t find_peaks(const float *response, int cells[MAX_PLACE_KEYPOINTS])
{
    int32_t count = 0;
    float least = PLACE_TUNING.min_corner_response;
    for (int y = MARGIN; y < SIDE - MARGIN; y++)
        for (int cell = y * SIDE + MARGIN; cell < (y + 1) * SIDE - MARGIN; cell++) {
            if (response[cell] <= least || !is_peak(response + cell))
                continue;
            int place = count < MAX_PLACE_KEYPOINTS ? count++ : count - 1;
            for (; place > 0 && response[cells[place - 1]] < response[cell]; place--)
                cells[place] = cells[place - 1];
            cells[place] = cell;
            if (count == MAX_PLACE_KEYPOINTS)
                least = response[cells[count - 1]];
        }
    return count;
}

/* The vertex of a parabola through a peak and its neighbours, from the cell's edge. */
static double subcell(const float *peak, int step)
{
    return 0.5 + (peak[step] - peak[-step]) / (2 * (2.0 * *peak - peak[step] - peak[-step]));
}

lr_status place_describe(density_image *image, const lr_cloud *cloud, vec3 centre, vec3 up,
                         int32_t scale, place_descriptor *out)
{
    TRY(RESERVE(image->layers, CELLS));
    TRY(RESERVE(image->ground, (size_t)BLOCKS * BLOCKS));
    TRY(RESERVE(image->planes, (size_t)PLANES * CELLS));
    memset(image->planes.at, 0, sizeof(float) * PLANES * CELLS);
    float *plane[PLANES];
    for (size_t i = 0; i < PLANES; i++)
        plane[i] = image->planes.at + i * CELLS;

    const double side = place_cell_size(scale);
    const vec3 middle = vec3_of(SIDE / 2.0, SIDE / 2.0, LAYERS / 2.0);
    const mat3 level = levelling_rotation(up), back = mat3_transpose(&level);
    rigid to_cells;
    for (int i = 0; i < 9; i++)
        to_cells.rotation.at[i / 3][i % 3] = level.at[i / 3][i % 3] / side;
    to_cells.translation = vec3_sub(middle, mat3_apply(&to_cells.rotation, centre));
    project(image, cloud, &to_cells);
    fill_density(image, plane[DENSITY]);
    corner_response(plane);

    int cells[MAX_PLACE_KEYPOINTS];
    *out = (place_descriptor){up, scale, .count = find_peaks(plane[DENSITY], cells)};
    for (int32_t i = 0; i < out->count; i++) {
        const int column = cells[i] % SIDE, row = cells[i] / SIDE;
        const float *peak = plane[DENSITY] + cells[i];
        const vec3 cell = vec3_of(column + subcell(peak, 1), row + subcell(peak, SIDE),
                                  ground_near(image, cells[i]));
        const vec3 point =
            vec3_add(centre, mat3_apply(&back, vec3_scale(vec3_sub(cell, middle), side)));
        for (int axis = 0; axis < 3; axis++)
            out->keypoints[i][axis] = (float)point.at[axis];
    }
    return LR_OK;
}

void density_image_release(density_image *image)
{
    RELEASE(image->layers);
    RELEASE(image->ground);
    RELEASE(image->planes);
}
