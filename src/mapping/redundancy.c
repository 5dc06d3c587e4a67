/* Submap culling, as ORB-SLAM culls keyframes: a submap goes if others cover nearly all of it. */
#include "mapping/mapper.h"
#include "mapping/tuning.h"

static lr_status bin_points(loop_search *loops, const lr_cloud *cloud, double side)
{
    TRY(voxel_map_begin(&loops->coverage, side, 0));
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        int32_t number;
        TRY(voxel_map_add(
            &loops->coverage,
            voxel_key(&loops->coverage, (float)point.x, (float)point.y, (float)point.z), &number));
    }
    TRY(RESERVE(loops->covered, loops->coverage.count + 1));
    memset(loops->covered.at, 0, loops->coverage.count + 1);
    return LR_OK;
}

static void mark_covered(loop_search *loops, const lr_cloud *cloud, const rigid *pose)
{
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = rigid_apply(pose, cloud_point(cloud, i));
        loops->covered
            .at[voxel_map_find(&loops->coverage, (float)point.x, (float)point.y, (float)point.z)] =
            true;
    }
}

lr_status submap_is_redundant(lr_mapper *self, size_t submap, bool *redundant)
{
    loop_search *loops = &self->loops;
    const mapped_submap *own = &self->map.submaps.at[submap];
    const double side = own->entry.voxel_size;
    TRY(bin_points(loops, own->cloud, MAPPER_TUNING.coverage_voxel * side));
    const rigid back = rigid_inverse(&self->map.graph.poses.at[submap]);
    for (size_t i = 0; i < submap; i++) {
        const mapped_submap *other = &self->map.submaps.at[i];
        if (other->entry.points == 0 || other->entry.group != own->entry.group)
            continue;
        const rigid pose = rigid_compose(&back, &self->map.graph.poses.at[i]);
        const vec3 apart = vec3_sub(rigid_apply(&pose, other->entry.middle), own->entry.middle);
        if (vec3_norm(apart) < MAPPER_TUNING.coverage_reach * side)
            mark_covered(loops, other->cloud, &pose);
    }
    loops->covered.at[NO_VOXEL] = false;
    size_t covered = 0;
    for (size_t i = 0; i < own->cloud->count; i++) {
        const vec3 point = cloud_point(own->cloud, i);
        covered += loops->covered.at[voxel_map_find(&loops->coverage, (float)point.x,
                                                    (float)point.y, (float)point.z)];
    }
    *redundant = (double)covered >= MAPPER_TUNING.redundant_share * (double)own->cloud->count;
    return LR_OK;
}
