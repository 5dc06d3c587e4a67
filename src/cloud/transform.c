/* Moving a cloud with its viewpoint and its normals. */
#include "cloud/extent.h"
#include "cloud/tuning.h"

/* Floats stay floats while the move costs a typical coordinate at most four bits. */
static lr_type type_after(const lr_cloud *cloud, const rigid *move)
{
    if (cloud->type == LR_TYPE_FLOAT64)
        return LR_TYPE_FLOAT64;
    const extent size = cloud_extent(cloud);
    const double magnitude = vec3_norm(size.centre) + size.radius;
    return vec3_norm(move->translation) <= CLOUD_TUNING.max_float_translation * magnitude
               ? LR_TYPE_FLOAT32
               : LR_TYPE_FLOAT64;
}

static void rotate_fields(lr_cloud *cloud, const char *const names[3], const mat3 *rotation)
{
    cloud_field *fields[3];
    for (int axis = 0; axis < 3; axis++) {
        const int64_t index = lr_cloud_find_field(cloud, names[axis]);
        if (index < 0)
            return;
        fields[axis] = &cloud->fields.at[index];
        if (fields[axis]->width != 1 || fields[axis]->type < LR_TYPE_FLOAT32)
            return;
    }
    for (size_t i = 0; i < cloud->count; i++) {
        vec3 normal;
        for (int axis = 0; axis < 3; axis++) {
            const void *values = fields[axis]->values.at;
            normal.at[axis] = fields[axis]->type == LR_TYPE_FLOAT32 ? ((const float *)values)[i]
                                                                    : ((const double *)values)[i];
        }
        normal = mat3_apply(rotation, normal);
        for (int axis = 0; axis < 3; axis++) {
            void *values = fields[axis]->values.at;
            if (fields[axis]->type == LR_TYPE_FLOAT32)
                ((float *)values)[i] = (float)normal.at[axis];
            else
                ((double *)values)[i] = normal.at[axis];
        }
    }
}

/* Readies `out` to take points of `type`, with the fields of `cloud`. */
static lr_status prepare_output(const lr_cloud *cloud, lr_type type, lr_cloud *out)
{
    if (out == cloud) {
        /* GROW keeps the points, though perhaps somewhere else. */
        const bool owned = out->xyz == out->storage.at;
        TRY(GROW(out->storage, out->count * 3 * type_bytes(type)));
        if (owned)
            out->xyz = out->storage.at;
        return LR_OK;
    }
    TRY(cloud_reset(out, type, cloud->count));
    const lr_status status = cloud_inherit(out, cloud, NULL);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}

lr_status lr_cloud_transform(const lr_cloud *cloud, const double T_out_cloud[16], lr_cloud *out)
{
    REQUIRE(cloud);
    REQUIRE(T_out_cloud);
    REQUIRE(out);
    rigid move;
    TRY(rigid_import("T_out_cloud", T_out_cloud, &move));
    const lr_type type = type_after(cloud, &move);
    TRY(prepare_output(cloud, type, out));

    const lr_cloud before = cloud_points_only(cloud);
    const vec3 no_return = cloud_no_return(cloud);
    out->xyz = out->storage.at;
    out->type = type;
    out->stride = 3 * type_bytes(type);
    out->rows = cloud->rows;
    out->left_out = cloud->left_out;
    out->viewpoint = rigid_compose(&move, &cloud->viewpoint);
    /* Backwards, so that widening in place overwrites only what has been read. No-returns go
     * exactly to the new viewpoint, to stay recognisable. */
    for (size_t i = before.count; i-- > 0;) {
        const vec3 point = cloud_point(&before, i);
        cloud_store_point(out, i,
                          points_equal(point, no_return) ? out->viewpoint.translation
                                                         : rigid_apply(&move, point));
    }
    /* PCL's names, PLY's, and the two spellings of PDAL. */
    static const char *const NORMALS[][3] = {{"normal_x", "normal_y", "normal_z"},
                                             {"nx", "ny", "nz"},
                                             {"NormalX", "NormalY", "NormalZ"},
                                             {"normalx", "normaly", "normalz"}};
    for (size_t i = 0; i < COUNT_OF(NORMALS); i++)
        rotate_fields(out, NORMALS[i], &move.rotation);
    cloud_finish(out);
    return LR_OK;
}
