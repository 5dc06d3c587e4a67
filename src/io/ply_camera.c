/* PCL's camera element: the viewpoint and the organised shape. */
#include "io/ply_camera.h"

/* The position, the rotation row by row, then the columns and the rows. */
static const char *const PROPERTIES[] = {"view_px", "view_py", "view_pz",   "x_axisx",  "x_axisy",
                                         "x_axisz", "y_axisx", "y_axisy",   "y_axisz",  "z_axisx",
                                         "z_axisy", "z_axisz", "viewportx", "viewporty"};
enum { POSITION = 0, ROTATION = 3, COLUMNS = 12, ROWS = 13 };

void ply_camera_apply(const point_table *camera, point_table *points)
{
    if (camera->count != 1)
        return;
    double values[COUNT_OF(PROPERTIES)];
    for (size_t i = 0; i < COUNT_OF(PROPERTIES); i++) {
        const table_column *property = table_find(camera, PROPERTIES[i]);
        values[i] = property && property->width == 1 ? column_number(property, 0) : NAN;
    }

    double matrix[16] = {[15] = 1};
    for (size_t row = 0; row < 3; row++) {
        memcpy(&matrix[4 * row], &values[ROTATION + 3 * row], sizeof(vec3));
        matrix[4 * row + 3] = values[POSITION + row];
    }
    points->has_viewpoint =
        !isnan(values[ROTATION]) && rigid_import("the camera", matrix, &points->viewpoint) == LR_OK;

    const double rows = values[ROWS], count = (double)points->count;
    if (rows >= 1 && rows <= count && rows * values[COLUMNS] == count &&
        points->count % (size_t)rows == 0)
        points->rows = (size_t)rows;
}

lr_status ply_camera_describe(const point_table *points, point_table *camera)
{
    if (!points->has_viewpoint && points->rows == 1)
        return LR_OK;
    double pose[COLUMNS];
    memcpy(pose + POSITION, &points->viewpoint.translation, sizeof(vec3));
    memcpy(pose + ROTATION, &points->viewpoint.rotation, sizeof(mat3));
    const int32_t shape[] = {(int32_t)(points->count / points->rows), (int32_t)points->rows};

    camera->count = 1;
    for (size_t i = points->has_viewpoint ? 0 : COLUMNS; i < COUNT_OF(PROPERTIES); i++) {
        const bool of_pose = i < COLUMNS;
        TRY(table_append(camera, span_of(PROPERTIES[i]), of_pose ? LR_TYPE_FLOAT64 : LR_TYPE_INT32,
                         1));
        table_column *property = &camera->columns.at[camera->column_count - 1];
        TRY(column_allocate(property, 1));
        memcpy(property->owned.at, of_pose ? (const void *)&pose[i] : &shape[i - COLUMNS],
               property->stride);
    }
    return LR_OK;
}
