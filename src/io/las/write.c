/* LAS in the point format that holds the cloud's standard fields. What none of those can hold goes
 * into extra bytes. */
#include "io/color.h"
#include "io/georeference.h"
#include "io/las/las.h"

#include <stdio.h>

#define SECONDS_A_WEEK 604800
#define SCAN_ANGLE_STEP_DEG 0.006

enum { MAX_EXTRAS = UINT16_MAX / sizeof(las_extra) };

typedef struct las_plan {
    las_header head;
    las_layout layout;
    table_column sources[LAS_MAX_FIELDS]; /* of the standard fields; of width 0 if there is none */
    double factors[LAS_MAX_FIELDS];
} las_plan;

/* LAS's intensities and colours fill 16 bits. */
static double stretch_factor(const las_field *field, const table_column *values, size_t count)
{
    const bool is_color = strstr("red green blue", field->name) != NULL;
    if (is_color && values->type == LR_TYPE_UINT8)
        return UINT16_MAX / UINT8_MAX;
    if (!type_is_real(values->type) || !(is_color || strcmp(field->name, "intensity") == 0))
        return 1;
    for (size_t i = 0; i < count; i++)
        if (column_number(values, i) > 1)
            return 1;
    return UINT16_MAX;
}

/* Takes the field's column out of the table, or leaves it as extra bytes if it would change. */
static void plan_field(point_table *points, size_t index, las_plan *plan)
{
    const las_field *field = &plan->layout.fields[index];
    table_column *values = table_find(points, field->name);
    const table_column *degrees = table_find(points, "scan_angle_rank");
    if (!values && degrees && strcmp(field->name, "scan_angle") == 0) {
        plan->sources[index] = *degrees;
        plan->factors[index] = 1 / SCAN_ANGLE_STEP_DEG;
    }
    if (!values)
        return;
    plan->sources[index] = *values;
    plan->factors[index] = stretch_factor(field, values, points->count);
    /* Other programs export every field as a float, which is not worth keeping. */
    const bool keeps_type = values->type == field->type || values->is_adopted;
    if (keeps_type && plan->factors[index] == 1 && las_field_holds(field, values, points->count))
        table_remove(points, values);
    else
        snprintf(values->name, sizeof values->name, "%s%s", field->name, LAS_EXACT);
}

static double field_value(const las_plan *plan, size_t index, size_t point)
{
    const las_field *field = &plan->layout.fields[index];
    if (plan->sources[index].width == 0)
        return field->bits == 3 || field->bits == 4; /* return 1 of 1 */
    return las_field_nearest(field,
                             column_number(&plan->sources[index], point) * plan->factors[index]);
}

static lr_status describe_extra(const table_column *values, size_t index, las_extra *extra)
{
    *extra = (las_extra){.data_type = 1};
    while (LAS_TYPES[extra->data_type - 1] != values->type)
        extra->data_type++;
    char name[sizeof values->name + MAX_PRINTED_BYTES];
    if (values->width > 1)
        snprintf(name, sizeof name, "%s[%zu]", values->name, index);
    else
        snprintf(name, sizeof name, "%s", values->name);
    if (strlen(name) > sizeof extra->name)
        return FAIL(LR_ERROR_ARGUMENT, "the field name %s is longer than LAS's 32 bytes",
                    span_quote(span_of(name)).text);
    memcpy(extra->name, name, strlen(name));
    return LR_OK;
}

static lr_status write_head(const point_table *points, las_plan *plan, output *file)
{
    las_header *head = &plan->head;
    size_t extras = 0, bytes = plan->layout.bytes;
    for (size_t i = 3; i < points->column_count; i++) {
        extras += points->columns.at[i].width;
        bytes += column_bytes(&points->columns.at[i]);
    }
    if (extras > MAX_EXTRAS)
        return FAIL(LR_ERROR_ARGUMENT, "LAS holds %d extra values a point, not %zu: write PCD",
                    MAX_EXTRAS, extras);
    const las_record record = {.user = LAS_EXTRAS_USER,
                               .id = LAS_EXTRAS_ID,
                               .length = (uint16_t)(extras * sizeof(las_extra))};
    head->point_bytes = (uint16_t)bytes;
    head->record_count = extras > 0;
    head->points_start =
        head->header_bytes + (extras ? (uint32_t)sizeof record + record.length : 0);
    TRY(las_count_crs_records(&points->metadata, head));
    output_bytes(file, head, head->header_bytes);
    TRY(las_write_crs_records(&points->metadata, file));
    output_bytes(file, &record, extras ? sizeof record : 0);
    for (size_t i = 3; i < points->column_count; i++) {
        for (size_t k = 0; k < points->columns.at[i].width; k++) {
            las_extra extra;
            TRY(describe_extra(&points->columns.at[i], k, &extra));
            output_bytes(file, &extra, sizeof extra);
        }
    }
    return LR_OK;
}

static void write_point(const point_table *points, const las_plan *plan, size_t point, output *file)
{
    unsigned char record[64] = {0};
    for (int axis = 0; axis < 3; axis++) {
        const double value = column_number(&points->columns.at[axis], point);
        const int32_t step = las_grid_step(&plan->head, axis, value);
        memcpy(record + axis * sizeof step, &step, sizeof step);
    }
    for (size_t i = 0; i < plan->layout.count; i++) {
        const las_field *field = &plan->layout.fields[i];
        const double value = field_value(plan, i, point);
        if (field->bits)
            record[field->offset] |= (unsigned char)((unsigned)value << field->shift);
        else if (type_is_real(field->type))
            memcpy(record + field->offset, &value, sizeof value);
        else
            memcpy(record + field->offset, &(int64_t){(int64_t)value}, type_bytes(field->type));
    }
    output_bytes(file, record, plan->layout.bytes);
    for (size_t i = 3; i < points->column_count; i++)
        output_bytes(file, column_at(&points->columns.at[i], point),
                     column_bytes(&points->columns.at[i]));
}

/* For a cloud that does not say. Times outside a week cannot count from its start. */
static bool has_standard_gps_time(const point_table *points)
{
    const table_column *times = table_find(points, "gps_time");
    for (size_t i = 0; times && i < points->count; i++)
        if (column_number(times, i) < 0 || column_number(times, i) > SECONDS_A_WEEK)
            return true;
    return false;
}

static void count_returns(las_plan *plan, size_t count)
{
    enum { RETURN_NUMBER = 1 };
    las_header *head = &plan->head;
    for (size_t i = 0; i < count; i++) {
        const size_t number = (size_t)field_value(plan, RETURN_NUMBER, i);
        if (number > 0)
            head->by_return[number - 1]++;
    }
    for (size_t i = 0; head->legacy_count && i < COUNT_OF(head->legacy_by_return); i++)
        head->legacy_by_return[i] = (uint32_t)head->by_return[i];
}

lr_status las_write(point_table *points, const lr_write_params *params, output *file)
{
    TRY(color_unpack(points));
    /* No date, so that the same cloud gives the same bytes. */
    las_plan plan = {.head = {.signature = {'L', 'A', 'S', 'F'},
                              .major = 1,
                              .system = "OTHER",
                              .software = "lidarreg",
                              .count = points->count}};
    TRY(las_recall_header(&points->metadata, &plan.head));
    las_choose_point_format(points, &plan.head);
    if (!metadata_get(&points->metadata, KEY_GPS_TIME_TYPE) && has_standard_gps_time(points))
        plan.head.global_encoding |= LAS_STANDARD_GPS_TIME;
    TRY(las_choose_grid(points, params->max_rounding, &plan.head));
    plan.layout = las_layout_of(plan.head.point_format);
    for (size_t i = 0; i < plan.layout.count; i++)
        plan_field(points, i, &plan);
    count_returns(&plan, points->count);
    TRY(write_head(points, &plan, file));
    for (size_t i = 0; i < points->count && !file->error; i++)
        write_point(points, &plan, i, file);
    return LR_OK;
}
