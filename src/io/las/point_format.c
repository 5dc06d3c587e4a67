/* The choice of a point data record format, by the fields that it must hold. */
#include "io/georeference.h"
#include "io/las/las.h"
#include "io/names.h"

double las_field_nearest(const las_field *field, double value)
{
    if (type_is_real(field->type))
        return value;
    const double values = ldexp(1, (int)(field->bits ? field->bits : 8 * type_bytes(field->type)));
    const double least = type_is_signed_integer(field->type) ? -values / 2 : 0;
    return isnan(value) ? 0 : rint(fmin(fmax(value, least), least + values - 1));
}

bool las_field_holds(const las_field *field, const table_column *values, size_t count)
{
    for (size_t i = 0; (field->bits || values->type != field->type) && i < count; i++)
        if (las_field_nearest(field, column_number(values, i)) != column_number(values, i))
            return false;
    return values->width == 1;
}

static void adopt_standard_fields(point_table *points, unsigned point_format)
{
    const las_layout layout = las_layout_of(point_format);
    for (size_t i = 0; i < layout.count; i++)
        names_adopt(points, layout.fields[i].name);
}

/* The old formats have their own scan angle, and are the ones that go with GeoTIFF keys. */
static bool suits_old_formats(const point_table *points)
{
    static const char *const NEW_FIELDS[] = {"nir", "overlap", "scanner_channel", "scan_angle"};
    for (size_t i = 0; i < COUNT_OF(NEW_FIELDS); i++)
        if (table_find(points, NEW_FIELDS[i]))
            return false;
    const las_layout layout = las_layout_of(0);
    for (size_t i = 0; i < layout.count; i++) {
        const las_field *field = &layout.fields[i];
        const table_column *values = table_find(points, field->name);
        const bool is_narrower = field->bits > 1 || field->type == LR_TYPE_INT8;
        if (values && is_narrower && !las_field_holds(field, values, points->count))
            return false;
    }
    return table_find(points, "scan_angle_rank") ||
           (metadata_get(&points->metadata, KEY_GEOTIFF_KEYS) &&
            !metadata_get(&points->metadata, KEY_CRS));
}

void las_choose_point_format(point_table *points, las_header *head)
{
    enum { FULLEST_OLD = 3, FULLEST_NEW = 8 };
    adopt_standard_fields(points, FULLEST_OLD);
    adopt_standard_fields(points, FULLEST_NEW);
    const bool has_color = table_find(points, "red") != NULL;
    if (suits_old_formats(points)) {
        head->point_format = (uint8_t)((table_find(points, "gps_time") != NULL) + 2 * has_color);
        head->legacy_count = (uint32_t)points->count;
    } else {
        head->point_format =
            table_find(points, "nir") ? FULLEST_NEW : LAS_FIRST_NEW_FORMAT + has_color;
        head->minor = 4;
    }
    const size_t ends[] = {offsetof(las_header, waveform_start),
                           offsetof(las_header, extended_start), sizeof *head};
    head->header_bytes = (uint16_t)ends[head->minor - 2];
}
