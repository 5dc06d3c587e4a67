/* Compares a scan with a region of the map, point by point. A map has no free space, but a point
 * that hovers over one of its surfaces would have been seen with that surface. */
#include "mapping/localization/map_region.h"

#include "mapping/localization/tuning.h"
#include "search/query.h"

static vec3 surfel_normal(const surfel *given)
{
    return given->normal_variance < LOCALIZER_TUNING.flat_variance
               ? vec3_of(given->normal[0], given->normal[1], given->normal[2])
               : vec3_of(0, 0, 0);
}

/* A point on the map takes the map's normal, which is better than a sparse scan's own. */
static void add_finding(finding_sums *sums, size_t sample, const surfel *own, const surfel *nearest,
                        double unit)
{
    const vec3 offset = vec3_scale(vec3_sub(own->point, nearest->point), 1 / unit);
    const vec3 normal = surfel_normal(nearest);
    const double distance = vec3_norm(offset), across = fabs(vec3_dot(offset, normal));
    if (distance < LOCALIZER_TUNING.inlier_gap && across < LOCALIZER_TUNING.inlier_distance)
        finding_sums_add(sums, sample, POINT_ON_MAP, normal);
    else if (across > LOCALIZER_TUNING.contradicting_distance &&
             distance * distance - across * across < 1)
        finding_sums_add(sums, sample, POINT_CONTRADICTS, surfel_normal(own));
    else
        finding_sums_add(sums, sample, POINT_UNMAPPED, surfel_normal(own));
}

map_fit map_region_fit(const map_region *region, const prepared_scan *source, const rigid *pose,
                       size_t samples, simd_level simd)
{
    const point_tree *index = &region->target.index;
    const size_t count = prepared_scan_size(source), stride = divide_up(count, samples);
    const float bound = bound_of(LOCALIZER_TUNING.view_distance * region->voxel_size);
    const vec3 centre = rigid_apply(&region->T_region_map, region->centre);
    finding_sums sums = {.dimensions = 3};
    for (size_t i = 0; i < count; i += stride) {
        const surfel own = scan_surfel(source, i, pose);
        const vec3 offset = vec3_sub(own.point, index->origin);
        const float query[3] = {(float)offset.x, (float)offset.y, (float)offset.z};
        neighbor nearest;
        if (find_nearest(simd)(index, query, bound, 1, &nearest))
            add_finding(&sums, i / stride, &own, &region->surfels.at[nearest.id],
                        region->voxel_size);
        else if (vec3_norm(vec3_sub(own.point, centre)) < region->reach)
            finding_sums_add(&sums, i / stride, POINT_UNMAPPED, surfel_normal(&own));
    }
    return map_fit_of(&sums, (double)stride);
}
