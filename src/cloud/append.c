/* Concatenating clouds. */
#include "cloud/extent.h"

static const cloud_field *matching_field(const lr_cloud *cloud, const cloud_field *like)
{
    const int64_t index = lr_cloud_find_field(cloud, like->name);
    const cloud_field *found = index < 0 ? NULL : &cloud->fields.at[index];
    return found && found->type == like->type && found->width == like->width ? found : NULL;
}

/* Changes nothing that the cloud shows. */
static lr_status make_room(lr_cloud *cloud, const lr_cloud *other, lr_type type, size_t total)
{
    const bool owned = cloud->xyz == cloud->storage.at;
    TRY(GROW(cloud->storage, total * 3 * type_bytes(type)));
    if (owned)
        cloud->xyz = cloud->storage.at;
    for (size_t i = 0; i < cloud->field_count; i++) {
        cloud_field *field = &cloud->fields.at[i];
        if (matching_field(other, field))
            TRY(GROW(field->values, total * field_row_bytes(field)));
    }
    return LR_OK;
}

/* Backwards, so that widening in place overwrites only what has been read. */
static void own_points_as(lr_cloud *cloud, lr_type type)
{
    if (cloud->xyz == cloud->storage.at && cloud->type == type)
        return;
    const lr_cloud before = cloud_points_only(cloud);
    const vec3 no_return = cloud_no_return(cloud);
    cloud->xyz = cloud->storage.at;
    cloud->type = type;
    cloud->stride = 3 * type_bytes(type);
    for (size_t i = before.count; i-- > 0;) {
        const vec3 point = cloud_point(&before, i);
        cloud_store_point(cloud, i,
                          points_equal(point, no_return) ? cloud->viewpoint.translation : point);
    }
}

/* A field that goes moves behind the others, where its slot keeps the memory. */
static void append_fields(lr_cloud *cloud, const lr_cloud *other)
{
    size_t kept = 0;
    for (size_t index = 0; index < cloud->field_count; index++) {
        const cloud_field field = cloud->fields.at[index], *theirs = matching_field(other, &field);
        if (!theirs)
            continue;
        const size_t bytes = field_row_bytes(&field);
        for (size_t i = 0, row = cloud->count; i < other->count; i++)
            if (cloud_can_use(other, cloud_point(other, i)))
                memcpy(field.values.at + bytes * row++, theirs->values.at + bytes * i, bytes);
        cloud->fields.at[index] = cloud->fields.at[kept];
        cloud->fields.at[kept++] = field;
    }
    cloud->field_count = kept;
}

static lr_status append(lr_cloud *cloud, const lr_cloud *other, size_t total)
{
    const lr_type type = MAX(cloud->type, other->type);
    TRY(make_room(cloud, other, type, total));
    own_points_as(cloud, type);
    append_fields(cloud, other);
    for (size_t i = 0; i < other->count; i++)
        if (cloud_can_use(other, cloud_point(other, i)))
            cloud_store_point(cloud, cloud->count++, cloud_point(other, i));
    cloud->rows = 1;
    cloud_finish(cloud);
    return LR_OK;
}

static lr_status start_like(lr_cloud *cloud, const lr_cloud *other, size_t total)
{
    TRY(cloud_reset(cloud, other->type, 0));
    TRY(cloud_inherit(cloud, other, NULL));
    return append(cloud, other, total);
}

lr_status lr_cloud_append(lr_cloud *cloud, const lr_cloud *other)
{
    REQUIRE(cloud);
    REQUIRE(other);
    if (other == cloud)
        return FAIL(LR_ERROR_ARGUMENT, "other must be another cloud");
    const size_t total = cloud->count + cloud_usable_count(other);
    if (total > MAX_POINTS)
        return FAIL(LR_ERROR_ARGUMENT, "a cloud holds at most %zu points, got %zu", MAX_POINTS,
                    total);
    if (cloud->count > 0)
        return total > cloud->count ? append(cloud, other, total) : LR_OK;
    const lr_status status = start_like(cloud, other, total);
    if (status != LR_OK)
        cloud_clear(cloud);
    return status;
}
