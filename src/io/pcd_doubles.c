/* Float64 coordinates in PCD, as float32 with exact twins. */
#include "io/pcd_doubles.h"

static const struct {
    const char *name, *exact;
} FIELDS[] = {{"x", "x_float64"},
              {"y", "y_float64"},
              {"z", "z_float64"},
              {"normal_x", "normal_x_float64"},
              {"normal_y", "normal_y_float64"},
              {"normal_z", "normal_z_float64"}};

static table_column *find_scalar(const point_table *points, const char *name, lr_type type)
{
    table_column *found = table_find(points, name);
    return found && found->type == type && found->width == 1 ? found : NULL;
}

static bool floats_will_do(const point_table *points, double max_rounding)
{
    for (size_t axis = 0; axis < 3; axis++)
        if (column_find_unfit(&points->columns.at[axis], points->count, max_rounding) <
            points->count)
            return false;
    return true;
}

static lr_status set_aside(point_table *points, const char *name, const char *exact)
{
    const table_column *wide = find_scalar(points, name, LR_TYPE_FLOAT64);
    if (!wide || table_find(points, exact))
        return LR_OK;
    TRY(table_insert_view(points, points->column_count, exact, *wide));
    return column_convert(table_find(points, name), points->count, LR_TYPE_FLOAT32);
}

lr_status pcd_doubles_set_aside(point_table *points, double max_rounding)
{
    const bool narrow = floats_will_do(points, max_rounding);
    for (size_t i = 0; i < COUNT_OF(FIELDS); i++) {
        table_column *single = find_scalar(points, FIELDS[i].name, LR_TYPE_FLOAT32);
        if (narrow)
            TRY(set_aside(points, FIELDS[i].name, FIELDS[i].exact));
        else if (single) /* Open3D's tensor reader garbles float normals of double points. */
            TRY(column_convert(single, points->count, LR_TYPE_FLOAT64));
    }
    return LR_OK;
}

static bool rounds_to(const table_column *wide, const table_column *single, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double exact = column_number(wide, i), rounded = column_number(single, i);
        if ((float)exact != rounded && !(isnan(exact) && isnan(rounded)))
            return false;
    }
    return true;
}

void pcd_doubles_restore(point_table *points)
{
    for (size_t i = 0; i < COUNT_OF(FIELDS); i++) {
        table_column *single = find_scalar(points, FIELDS[i].name, LR_TYPE_FLOAT32);
        table_column *wide = find_scalar(points, FIELDS[i].exact, LR_TYPE_FLOAT64);
        if (single && wide && rounds_to(wide, single, points->count))
            table_move(points, wide, single);
    }
}
