/* The named values that travel with a cloud's points. */
#include "cloud/cloud.h"

#include "base/params.h"

size_t type_bytes(lr_type type)
{
    static const size_t BYTES[] = {
        [LR_TYPE_INT8] = 1,    [LR_TYPE_UINT8] = 1,  [LR_TYPE_INT16] = 2, [LR_TYPE_UINT16] = 2,
        [LR_TYPE_INT32] = 4,   [LR_TYPE_UINT32] = 4, [LR_TYPE_INT64] = 8, [LR_TYPE_UINT64] = 8,
        [LR_TYPE_FLOAT32] = 4, [LR_TYPE_FLOAT64] = 8};
    return (size_t)type < COUNT_OF(BYTES) ? BYTES[type] : 0;
}

static lr_status check_field(const char *name, lr_type type, size_t width)
{
    const size_t length = strlen(name);
    TRY(check_integer("the length of a field's name", (int64_t)length, 1, MAX_FIELD_NAME_BYTES));
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)name[i] <= ' ' || name[i] == 0x7F)
            return FAIL(LR_ERROR_ARGUMENT,
                        "a field's name must have no blanks or control characters, got \"%s\"",
                        name);
    if (length == 1 && strchr("xyzXYZ", name[0]))
        return FAIL(LR_ERROR_ARGUMENT, "\"%s\" names a coordinate, not a field", name);
    TRY(check_integer("type", type, LR_TYPE_INT8, LR_TYPE_FLOAT64));
    return check_integer("width", (int64_t)width, 1, MAX_FIELD_WIDTH);
}

/* The field of that name, or else the first unused slot. */
static lr_status find_slot(lr_cloud *cloud, const char *name, size_t *slot)
{
    const int64_t found = lr_cloud_find_field(cloud, name);
    *slot = found >= 0 ? (size_t)found : cloud->field_count;
    if (*slot < cloud->field_slots)
        return LR_OK;
    if (*slot == MAX_FIELDS)
        return FAIL(LR_ERROR_ARGUMENT, "a cloud holds at most %d fields", MAX_FIELDS);
    TRY(GROW(cloud->fields, *slot + 1));
    cloud->fields.at[cloud->field_slots++] = (cloud_field){0};
    return LR_OK;
}

lr_status cloud_add_field(lr_cloud *cloud, const char *name, lr_type type, size_t width,
                          void **values)
{
    TRY(check_field(name, type, width));
    /* `name` may point into the slots, which can move. */
    cloud_field described = {.type = type, .width = width};
    memcpy(described.name, name, strlen(name) + 1);

    size_t slot, bytes;
    TRY(find_slot(cloud, described.name, &slot));
    cloud_field *field = &cloud->fields.at[slot];
    if (__builtin_mul_overflow(cloud->count, field_row_bytes(&described), &bytes))
        bytes = SIZE_MAX;
    TRY(RESERVE(field->values, bytes));
    described.values = field->values;
    *field = described;
    cloud->field_count = MAX(cloud->field_count, slot + 1);
    *values = field->values.at;
    return LR_OK;
}

static void gather_rows(char *to, const char *from, size_t bytes, const uint32_t *indices,
                        size_t count)
{
    /* The commonest size gets a copy that inlines. */
    if (bytes == sizeof(float))
        for (size_t i = 0; i < count; i++)
            memcpy(to + i * sizeof(float), from + indices[i] * sizeof(float), sizeof(float));
    else
        for (size_t i = 0; i < count; i++)
            memcpy(to + i * bytes, from + indices[i] * bytes, bytes);
}

lr_status cloud_inherit(lr_cloud *out, const lr_cloud *cloud, const uint32_t *indices)
{
    out->viewpoint = cloud->viewpoint;
    TRY(metadata_copy(&out->metadata, &cloud->metadata));
    for (size_t i = 0; i < cloud->field_count; i++) {
        const cloud_field *field = &cloud->fields.at[i];
        void *values;
        TRY(cloud_add_field(out, field->name, field->type, field->width, &values));
        if (indices)
            gather_rows(values, field->values.at, field_row_bytes(field), indices, out->count);
        else
            memcpy(values, field->values.at, field_row_bytes(field) * out->count);
    }
    return LR_OK;
}

lr_status lr_cloud_set_field(lr_cloud *cloud, const char *name, const void *values, lr_type type,
                             size_t width, size_t stride)
{
    REQUIRE(cloud);
    REQUIRE(name);
    if (cloud->count > 0)
        REQUIRE(values);
    TRY(check_field(name, type, width));
    const size_t bytes = width * type_bytes(type);
    if (stride == 0)
        stride = bytes;
    TRY(check_integer("stride", (int64_t)stride, (int64_t)bytes, INT32_MAX));

    void *copy;
    TRY(cloud_add_field(cloud, name, type, width, &copy));
    /* `values` may be the very field that is being replaced. */
    for (size_t i = 0; i < cloud->count; i++)
        memmove((char *)copy + i * bytes, (const char *)values + i * stride, bytes);
    return LR_OK;
}

size_t lr_cloud_field_count(const lr_cloud *cloud)
{
    return cloud ? cloud->field_count : 0;
}

int64_t lr_cloud_find_field(const lr_cloud *cloud, const char *name)
{
    for (size_t i = 0; name && i < lr_cloud_field_count(cloud); i++)
        if (strcmp(cloud->fields.at[i].name, name) == 0)
            return (int64_t)i;
    return -1;
}

const char *lr_cloud_field_name(const lr_cloud *cloud, size_t field)
{
    return field < lr_cloud_field_count(cloud) ? cloud->fields.at[field].name : NULL;
}

lr_type lr_cloud_field_type(const lr_cloud *cloud, size_t field)
{
    return field < lr_cloud_field_count(cloud) ? cloud->fields.at[field].type : 0;
}

size_t lr_cloud_field_width(const lr_cloud *cloud, size_t field)
{
    return field < lr_cloud_field_count(cloud) ? cloud->fields.at[field].width : 0;
}

const void *lr_cloud_field_values(const lr_cloud *cloud, size_t field)
{
    return field < lr_cloud_field_count(cloud) ? cloud->fields.at[field].values.at : NULL;
}
