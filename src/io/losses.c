/* Warnings of lossy conversion. */
#include "io/losses.h"

#include "base/warning.h"
#include "io/georeference.h"
#include "io/names.h"

#include <stdio.h>

enum { MAX_LISTED = 16 };

typedef struct loss_list {
    size_t count;
    char text[(MAX_LISTED + 1) * sizeof(quoted)];
} loss_list;

static void list_add(loss_list *list, const char *item)
{
    const size_t used = strlen(list->text);
    if (list->count <= MAX_LISTED)
        snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "",
                 list->count < MAX_LISTED ? item : "and more");
    list->count++;
}

static void list_metadata(const file_format *format, const cloud_metadata *about, loss_list *lost)
{
    if (!format->holds_georeference && georeference_has_crs(about))
        list_add(lost, "the coordinate system");
    if (!format->holds_georeference && metadata_get(about, KEY_GPS_TIME_TYPE))
        list_add(lost, "the type of GPS time");
    for (const char *key = NULL; (key = metadata_next_key(about, key));)
        if (strcmp(key, KEY_CRS) != 0 && !span_has_prefix(span_of(key), "crs_geotiff_") &&
            !span_has_prefix(span_of(key), "las_") && strcmp(key, KEY_GPS_TIME_TYPE) != 0 &&
            strcmp(key, KEY_UNREAD) != 0)
            list_add(lost, span_quote_name(span_of(key)).text);
}

void losses_warn(const file_format *format, const point_table *points)
{
    loss_list lost = {0};
    if (!format->holds_viewpoint && points->has_viewpoint)
        list_add(&lost, "the viewpoint");
    if (!format->holds_rows && points->rows > 1)
        list_add(&lost, "the rows of an organised cloud");
    list_metadata(format, &points->metadata, &lost);
    if (lost.count > 0)
        last_warnings_add("left out, since %s has no room for it: %s", format->name, lost.text);
    const char *unread = metadata_get(&points->metadata, KEY_UNREAD);
    if (unread)
        last_warnings_add("left out, since it was not read from the input: %.*s",
                          (int)MIN(strcspn(unread, "\n"), MAX_UNREAD_BYTES), unread);
}

static bool is_among(const table_column *values, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(values->name, names[i]) == 0)
            return values->width == 1;
    return false;
}

lr_status losses_keep_fields(const file_format *format, point_table *points,
                             const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        table_column *found = names_adopt(points, names[i]);
        const bool fits = found && found->width == 1;
        TRY(table_insert_view(points, 3 + i, names[i], fits ? *found : column_of_zeros()));
    }
    loss_list lost = {0};
    for (size_t i = 3 + count; i < points->column_count; i++) {
        table_column *values = &points->columns.at[i];
        if (!is_among(values, names, count))
            list_add(&lost, span_quote_name(span_of(values->name)).text);
        /* The view that stays takes over the memory that it shares. */
        for (size_t k = 0; k < count; k++)
            if (values->owned.at && points->columns.at[3 + k].values == values->values)
                column_take_memory(&points->columns.at[3 + k], values);
    }
    while (points->column_count > 3 + count)
        table_remove(points, &points->columns.at[points->column_count - 1]);
    if (lost.count > 0)
        last_warnings_add("left out, since %s has no room for it: the field%s %s", format->name,
                          lost.count > 1 ? "s" : "", lost.text);
    return LR_OK;
}
