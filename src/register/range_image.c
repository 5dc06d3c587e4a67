#include "register/range_image.h"

#include "register/tuning.h"

enum { MIN_SIDE = 16, MAX_SIDE = 256, VISIBILITY_SAMPLES = 512 };

/* Without branches, so that a loop over it is vectorised. */
static inline int32_t pixel_index(int side, float x, float y, float z)
{
    const float scale = 1 / (fabsf(x) + fabsf(y) + fabsf(z) + 1e-30F), half = 0.4999F * (float)side;
    const float below = (float)(z < 0), fold = below * fabsf(z) * scale;
    const float u = x * scale + copysignf(fold, x), v = y * scale + copysignf(fold, y);
    return (int32_t)((v + 1) * half) * side + (int32_t)((u + 1) * half);
}

static const range_pixel *pixel_of(const range_image *image, vec3 ray)
{
    return &image->pixels.at[pixel_index(image->side, (float)ray.x, (float)ray.y, (float)ray.z)];
}

static void add_leaf(range_image *image, size_t leaf, const float sensor[3])
{
    const point_tree *index = &image->scan->index;
    const int count = tree_leaf_size(index, leaf), side = image->side;
    float rays[3][GROUP] = {0}, ranges[GROUP];
    int32_t pixels[GROUP];
    for (int axis = 0; axis < 3; axis++)
        for (int i = 0; i < count; i++)
            rays[axis][i] = index->xyz[axis][leaf * GROUP + i] - sensor[axis];
    for (int i = 0; i < GROUP; i++) {
        ranges[i] =
            sqrtf(rays[0][i] * rays[0][i] + rays[1][i] * rays[1][i] + rays[2][i] * rays[2][i]);
        pixels[i] = pixel_index(side, rays[0][i], rays[1][i], rays[2][i]);
    }
    for (int i = 0; i < count; i++) {
        range_pixel *pixel = &image->pixels.at[pixels[i]];
        const uint32_t is_nearer = -(uint32_t)((pixel->range == 0) | (ranges[i] < pixel->range));
        pixel->position ^= is_nearer & (pixel->position ^ (uint32_t)(leaf * GROUP + i));
        pixel->range = MIN(ranges[i], pixel->range + (float)(pixel->range == 0) * ranges[i]);
    }
}

double range_image_clearance(const range_image *image, vec3 point)
{
    const prepared_scan *scan = image->scan;
    const vec3 ray = vec3_sub(point, scan->geometry.viewpoint);
    const range_pixel *pixel = pixel_of(image, ray);
    if (pixel->range == 0)
        return NAN;
    const double along = pixel->range - vec3_norm(ray);
    const double across = fabs(vec3_dot(scan_normal(scan, pixel->position),
                                        vec3_sub(point, scan_point(scan, pixel->position))));
    return copysign(MIN(fabs(along), across), along);
}

static double gap_of(const scan_geometry *geometry)
{
    return fmax(geometry->spacing, geometry->voxel_size);
}

/* A true viewpoint sees about one surface in each direction. From elsewhere, as for a map or a scan
 * that was moved, some surfaces hide others. Foliage and edges hide nothing for sure. */
static double hidden_share(const range_image *image)
{
    const prepared_scan *scan = image->scan;
    const size_t count = prepared_scan_size(scan), samples = MIN(count, VISIBILITY_SAMPLES);
    const double margin = REGISTER_TUNING.hidden_distance * gap_of(&scan->geometry);
    size_t hidden = 0;
    for (uint64_t i = 0; i < samples; i++) {
        const vec3 point = scan_point(scan, i * count / samples);
        const range_pixel *front = pixel_of(image, vec3_sub(point, scan->geometry.viewpoint));
        hidden += scan->normal_variance[front->position] < REGISTER_TUNING.opaque_normal_variance &&
                  range_image_clearance(image, point) < -margin;
    }
    return (double)hidden / (double)samples;
}

lr_status range_image_build(range_image *image, const prepared_scan *scan)
{
    const scan_geometry *geometry = &scan->geometry;
    const double offset = vec3_norm(vec3_sub(geometry->viewpoint, geometry->size.centre));
    image->scan = scan;
    image->has_viewpoint = false;

    if (!(offset < REGISTER_TUNING.max_viewpoint_distance * geometry->size.radius))
        return LR_OK;

    /* At the typical range, a pixel is as wide as the gap between points. */
    const double side = sqrt(4 * M_PI) * hypot(offset, geometry->size.radius) / gap_of(geometry);
    image->side = (int)fmax(fmin(side, MAX_SIDE), MIN_SIDE);
    TRY(RESERVE(image->pixels, MAX_SIDE * MAX_SIDE));
    memset(image->pixels.at, 0, (size_t)image->side * image->side * sizeof *image->pixels.at);
    const vec3 sensor = vec3_sub(geometry->viewpoint, scan->index.origin);
    for (size_t leaf = 0; leaf < scan->index.leaves; leaf++)
        add_leaf(image, leaf, (const float[3]){(float)sensor.x, (float)sensor.y, (float)sensor.z});
    image->has_viewpoint = hidden_share(image) < REGISTER_TUNING.max_hidden_share;
    return LR_OK;
}
