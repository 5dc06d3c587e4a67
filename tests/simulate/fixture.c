#include "simulate/fixture.h"

lr_simulator_params exact_params(lr_scene which, lr_sensor model, uint64_t seed)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = which;
    params.sensor = model;
    params.seed = seed;
    params.range_noise = 0;
    return params;
}

rig rig_create(lr_simulator_params params)
{
    rig bench = {0};
    OK(lr_simulator_create(&params, &bench.simulator));
    OK(lr_cloud_create(&bench.cloud));
    return bench;
}

void rig_destroy(rig *bench)
{
    lr_simulator_destroy(bench->simulator);
    lr_cloud_destroy(bench->cloud);
}

rigid rig_pose(const rig *bench, int64_t scan)
{
    double matrix[16];
    rigid pose;
    OK(lr_simulator_get_pose(bench->simulator, scan, matrix));
    OK(rigid_import("the pose", matrix, &pose));
    return pose;
}

rigid rig_pose_at(const rig *bench, double time)
{
    double matrix[16];
    rigid pose;
    OK(lr_simulator_get_pose_at(bench->simulator, time, matrix));
    OK(rigid_import("the pose", matrix, &pose));
    return pose;
}

void rig_scan(rig *bench, int64_t scan, const rigid *pose)
{
    double matrix[16];
    bench->T_world_sensor = pose ? *pose : rig_pose(bench, scan);
    rigid_export(&bench->T_world_sensor, matrix);
    OK(lr_simulator_scan(bench->simulator, scan, pose ? matrix : NULL, bench->cloud));
}

vec3 rig_world_point(const rig *bench, size_t index)
{
    return rigid_apply(&bench->T_world_sensor, cloud_point(bench->cloud, index));
}

const void *rig_field(const rig *bench, const char *name, lr_type type)
{
    const size_t field = (size_t)lr_cloud_find_field(bench->cloud, name);
    EXPECT(lr_cloud_field_type(bench->cloud, field) == type, "no field %s of type %d", name, type);
    return lr_cloud_field_values(bench->cloud, field);
}

size_t rig_count_labels(const rig *bench, uint32_t least, uint32_t most)
{
    const uint32_t *labels = rig_field(bench, "label", LR_TYPE_UINT32);
    size_t count = 0;
    for (size_t i = 0; i < bench->cloud->count; i++)
        count += labels[i] >= least && labels[i] <= most;
    return count;
}

double yaw_of(const rigid *pose)
{
    return atan2(pose->rotation.at[1][0], pose->rotation.at[0][0]);
}

bool same_scans(const lr_cloud *a, const lr_cloud *b)
{
    bool same = a->count == b->count && memcmp(a->xyz, b->xyz, a->count * a->stride) == 0;
    for (size_t i = 0; same && i < a->field_count; i++)
        same = memcmp(lr_cloud_field_values(a, i), lr_cloud_field_values(b, i),
                      a->count * field_row_bytes(&a->fields.at[i])) == 0;
    return same;
}

vec3 random_vector(random_stream *random, double low, double high)
{
    vec3 vector;
    for (int axis = 0; axis < 3; axis++)
        vector.at[axis] = random_uniform(random, low, high);
    return vector;
}

double surface_distance(const shape *solid, vec3 world_point)
{
    const rigid T_shape_world = rigid_inverse(&solid->T_world_shape);
    const vec3 p = rigid_apply(&T_shape_world, world_point), size = solid->half_size;
    const double beyond_ends = fabs(p.z) - size.z;
    if (solid->kind == SHAPE_CYLINDER)
        return fmax(hypot(p.x, p.y) - size.x, beyond_ends);
    if (solid->kind == SHAPE_ELLIPSOID)
        return (vec3_norm(vec3_of(p.x / size.x, p.y / size.y, p.z / size.z)) - 1) *
               fmin(size.x, fmin(size.y, size.z));
    return fmax(fmax(fabs(p.x) - size.x, fabs(p.y) - size.y), beyond_ends);
}

bool rig_has_surface(const rig *bench, vec3 world_point, double elapsed, uint32_t label,
                     float intensity)
{
    const scene *world = &bench->simulator->world;
    for (size_t i = 0; i < world->count; i++) {
        const shape *solid = &world->shapes.at[i];
        if (solid->material.label != label || (float)solid->material.reflectivity != intensity)
            continue;
        const double distance =
            surface_distance(solid, vec3_sub(world_point, vec3_scale(solid->velocity, elapsed)));
        if ((solid->material.free_path > 0 ? distance : fabs(distance)) < ON_SURFACE)
            return true;
    }
    return false;
}
