/* LAS 1.4 with point format 6, 7 or 8. What no standard field can hold goes into extra bytes. */
#include "io/las/las.h"
#include "io/names.h"

#include <stdio.h>

enum { FINEST_POWER = 9, WKT_BIT = 16, MAX_EXTRAS = UINT16_MAX / sizeof(las_extra) };

typedef struct las_plan {
    las_header head;
    las_layout layout;
    column sources[LAS_MAX_FIELDS]; /* of the standard fields; of width 0 if there is none */
    double factors[LAS_MAX_FIELDS];
} las_plan;

static double grid_step(const las_header *head, int axis, double value)
{
    return rint((value - head->offset[axis]) / head->scale[axis]);
}

static double on_grid(const las_header *head, int axis, double value)
{
    return grid_step(head, axis, value) * head->scale[axis] + head->offset[axis];
}

/* The finest power of ten at which 32 bits reach every point, so that decimals stay as they are. */
static lr_status choose_grid(const table *points, int axis, double max_rounding, las_header *head)
{
    const column *values = &points->columns.at[axis];
    double low = 0, high = 0;
    for (size_t i = 0; i < points->count; i++) {
        const double value = column_number(values, i);
        if (!(fabs(value) <= FARTHEST_COORDINATE))
            return FAIL(LR_ERROR_ARGUMENT,
                        "point %zu is not finite, which LAS cannot hold: turn keep_non_finite "
                        "off when reading",
                        i + 1);
        low = i ? MIN(low, value) : value;
        high = i ? MAX(high, value) : value;
    }
    head->offset[axis] = rint((low + high) / 2);
    const double reach = MAX(high - head->offset[axis], head->offset[axis] - low);
    int power = -FINEST_POWER;
    do
        head->scale[axis] = number_from_decimal(1, power++, LR_TYPE_FLOAT64);
    while (reach / head->scale[axis] > INT32_MAX);
    for (size_t i = 0; i < points->count; i++) {
        const double value = column_number(values, i);
        if (fabs(on_grid(head, axis, value) - value) > max_rounding)
            return FAIL(LR_ERROR_ARGUMENT,
                        "%s of point %zu would lose digits: over this extent, LAS has steps of "
                        "1e%d m. Write PCD or PLY, or raise max_rounding",
                        values->name, i + 1, power - 1);
    }
    head->max_min[axis][0] = on_grid(head, axis, high);
    head->max_min[axis][1] = on_grid(head, axis, low);
    return LR_OK;
}

/* The nearest value that the field can hold. */
static double fit(const las_field *field, double value)
{
    if (type_is_real(field->type))
        return value;
    const double values = ldexp(1, (int)(field->bits ? field->bits : 8 * type_bytes(field->type)));
    const double least = type_is_signed_integer(field->type) ? -values / 2 : 0;
    return isnan(value) ? 0 : rint(fmin(fmax(value, least), least + values - 1));
}

/* LAS's intensities and colours fill 16 bits. */
static double stretch_factor(const las_field *field, const column *values, size_t count)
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
static void plan_field(table *points, size_t index, las_plan *plan)
{
    const las_field *field = &plan->layout.fields[index];
    column *values = table_find(points, field->name);
    if (!values)
        return;
    bool exact = values->type == field->type && values->width == 1;
    for (size_t i = 0; exact && field->bits && i < points->count; i++)
        exact = fit(field, column_number(values, i)) == column_number(values, i);
    plan->sources[index] = *values;
    plan->factors[index] = stretch_factor(field, values, points->count);
    if (exact)
        table_remove(points, values);
    else
        snprintf(values->name, sizeof values->name, "%s%s", field->name, LAS_EXACT);
}

static double field_value(const las_plan *plan, size_t index, size_t point)
{
    const las_field *field = &plan->layout.fields[index];
    if (plan->sources[index].width == 0)
        return field->bits == 4; /* return 1 of 1 */
    return fit(field, column_number(&plan->sources[index], point) * plan->factors[index]);
}

static lr_status describe_extra(const column *values, size_t index, las_extra *extra)
{
    *extra = (las_extra){.data_type = 1};
    while (LAS_TYPES[extra->data_type - 1] != values->type)
        extra->data_type++;
    char name[sizeof values->name + LONGEST_NUMBER];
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

static lr_status write_head(const table *points, las_plan *plan, output *file)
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
    head->points_start = (uint32_t)(sizeof *head + (extras ? sizeof record + record.length : 0));
    output_bytes(file, head, sizeof *head);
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

static void write_point(const table *points, const las_plan *plan, size_t point, output *file)
{
    unsigned char record[64] = {0};
    for (int axis = 0; axis < 3; axis++) {
        const double value = column_number(&points->columns.at[axis], point);
        const int32_t step = (int32_t)grid_step(&plan->head, axis, value);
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

static uint8_t choose_point_format(const table *points)
{
    if (table_find(points, "nir"))
        return 8;
    return table_find(points, "red") ? 7 : 6;
}

lr_status las_write(table *points, const lr_write_params *params, output *file)
{
    enum { RETURN_NUMBER = 1 };
    TRY(names_unpack_color(points));
    /* No date, so that the same cloud gives the same bytes. */
    las_plan plan = {.head = {.signature = {'L', 'A', 'S', 'F'},
                              .global_encoding = WKT_BIT,
                              .major = 1,
                              .minor = 4,
                              .system = "OTHER",
                              .software = "lidarreg",
                              .header_bytes = sizeof(las_header),
                              .point_format = choose_point_format(points),
                              .count = points->count}};
    plan.layout = las_layout_of(plan.head.point_format);
    for (int axis = 0; axis < 3; axis++)
        TRY(choose_grid(points, axis, params->max_rounding, &plan.head));
    for (size_t i = 0; i < plan.layout.count; i++)
        plan_field(points, i, &plan);
    for (size_t i = 0; i < points->count; i++) {
        const size_t number = (size_t)field_value(&plan, RETURN_NUMBER, i);
        if (number > 0)
            plan.head.by_return[number - 1]++;
    }
    TRY(write_head(points, &plan, file));
    for (size_t i = 0; i < points->count && !file->error; i++)
        write_point(points, &plan, i, file);
    return LR_OK;
}
