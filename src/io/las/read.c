/* ASPRS LAS 1.0 to 1.4, with every point format and with extra bytes. */
#include "io/las/las.h"
#include "io/units.h"

enum { HAS_NO_DATA = 1, HAS_SCALE = 8, HAS_OFFSET = 16 };

static bool las_recognize(span head)
{
    return span_size(head) >= 4 && memcmp(head.at, "LASF", 4) == 0;
}

static lr_status check_point_format(const las_header *head)
{
    if (head->point_format & LAS_COMPRESSED)
        return FAIL(LR_ERROR_FORMAT, "is compressed LAZ: decompress it first");
    if (head->point_format >= LAS_POINT_FORMATS)
        return FAIL(LR_ERROR_FORMAT, "has point format %d; LAS has 0 to 10", head->point_format);
    const size_t least = las_layout_of(head->point_format).bytes;
    if (head->point_bytes < least)
        return FAIL(LR_ERROR_FORMAT, "its points have %d bytes, but point format %d needs %zu",
                    head->point_bytes, head->point_format, least);
    for (int axis = 0; axis < 3; axis++)
        if (head->scale[axis] == 0 || !isfinite(head->scale[axis] + head->offset[axis]))
            return FAIL(LR_ERROR_FORMAT, "the scale of %c is 0, or it or the offset is not finite",
                        'x' + axis);
    return LR_OK;
}

static lr_status read_header(span bytes, las_header *head)
{
    if (!las_recognize(bytes))
        return FAIL(LR_ERROR_FORMAT, "is no LAS file: it does not start with LASF");
    *head = (las_header){0};
    memcpy(head, bytes.at, MIN(span_size(bytes), sizeof *head));
    const size_t known = head->minor >= 4 ? sizeof *head : offsetof(las_header, waveform_start);
    if (span_size(bytes) < MAX(known, head->points_start))
        return FAIL(LR_ERROR_FORMAT, "the file is truncated: it ends before its points start");
    memset((char *)head + known, 0, sizeof *head - known);
    if (head->major != 1 || head->minor > 4)
        return FAIL(LR_ERROR_FORMAT, "is LAS %d.%d; 1.0 to 1.4 are read", head->major, head->minor);
    if (head->header_bytes < known || head->points_start < head->header_bytes)
        return FAIL(LR_ERROR_FORMAT, "its header's size or the start of its points is too small");
    if (head->count && head->legacy_count && head->count != head->legacy_count)
        return FAIL(LR_ERROR_FORMAT, "its header has two numbers of points: %zu and %zu",
                    (size_t)head->legacy_count, (size_t)head->count);
    head->count = MAX(head->count, head->legacy_count);
    return check_point_format(head);
}

/* Walks the variable-length records, whose lengths take `length_bytes`. */
static lr_status read_records(span rest, size_t count, size_t length_bytes, span *extras,
                              point_table *points)
{
    las_record record;
    const size_t head_bytes = sizeof record - sizeof record.length + length_bytes;
    for (size_t i = 0; i < count; i++) {
        uint64_t length = 0;
        if (span_size(rest) >= head_bytes)
            memcpy(&length, rest.at + offsetof(las_record, length), length_bytes);
        if (span_size(rest) < head_bytes || length > span_size(rest) - head_bytes)
            return FAIL(LR_ERROR_FORMAT,
                        "the file is truncated: it holds %zu of the %zu variable-length records "
                        "that its header promises",
                        i, count);
        memcpy(&record, rest.at, sizeof record);
        rest.at += head_bytes + length;
        if (record.id == LAS_EXTRAS_ID &&
            strncmp(record.user, LAS_EXTRAS_USER, sizeof record.user) == 0)
            *extras = (span){rest.at - length, rest.at};
        else
            TRY(las_note_record(&record, (span){rest.at - length, rest.at}, points));
    }
    return LR_OK;
}

/* `source` gives the records and their stride. */
static lr_status append_view(point_table *points, const char *name, table_column source,
                             size_t offset)
{
    source.values += points->count ? offset : 0;
    return table_insert_view(points, points->column_count, name, source);
}

static table_column *last_column(const point_table *points)
{
    return &points->columns.at[points->column_count - 1];
}

/* Makes the last column float64. `no_data`, if given, becomes NaN. */
static lr_status rescale(point_table *points, const double *scale, const double *offset,
                         const double *no_data)
{
    table_column *values = last_column(points);
    const table_column raw = *values;
    values->type = LR_TYPE_FLOAT64;
    TRY(column_allocate(values, points->count));
    double *to = (double *)values->owned.at;
    for (size_t i = 0; i < points->count; i++) {
        for (size_t k = 0; k < raw.width; k++) {
            const double value =
                number_as_double(column_at(&raw, i) + k * type_bytes(raw.type), raw.type);
            *to++ = no_data && value == no_data[k] ? NAN : value * scale[k] + offset[k];
        }
    }
    return LR_OK;
}

static lr_status read_standard(point_table *points, table_column records, const las_field *field)
{
    records.type = field->type;
    TRY(append_view(points, field->name, records, field->offset));
    if (!field->bits)
        return LR_OK;
    table_column *values = last_column(points);
    TRY(column_allocate(values, points->count));
    for (size_t i = 0; i < points->count; i++) {
        const unsigned byte = (unsigned char)column_at(&records, i)[field->offset];
        values->owned.at[i] = (char)(byte >> field->shift & ((1U << field->bits) - 1));
    }
    return LR_OK;
}

static lr_status rescale_extra(point_table *points, const las_extra *extra)
{
    const lr_type type = last_column(points)->type;
    const lr_type whole = type_is_signed_integer(type) ? LR_TYPE_INT64 : LR_TYPE_UINT64;
    double scale[3], offset[3], no_data[3];
    for (int k = 0; k < 3; k++) {
        scale[k] = extra->options & HAS_SCALE ? extra->scale[k] : 1;
        offset[k] = extra->options & HAS_OFFSET ? extra->offset[k] : 0;
        no_data[k] =
            number_as_double(extra->no_data[k], type_is_real(type) ? LR_TYPE_FLOAT64 : whole);
    }
    return rescale(points, scale, offset, extra->options & HAS_NO_DATA ? no_data : NULL);
}

/* The last column takes the place of the standard field whose exact values it has. */
static void restore_exact(point_table *points, const las_layout *layout)
{
    table_column *exact = last_column(points);
    for (size_t i = 0; i < layout->count; i++) {
        const size_t length = strlen(layout->fields[i].name);
        if (strncmp(exact->name, layout->fields[i].name, length) == 0 &&
            strcmp(exact->name + length, LAS_EXACT) == 0) {
            exact->name[length] = '\0';
            table_remove(points, table_find(points, exact->name));
            return;
        }
    }
}

static lr_status read_extra(point_table *points, table_column records, const las_extra *extra,
                            size_t *offset)
{
    if (extra->data_type > 3 * LAS_EXTRA_TYPES)
        return FAIL(LR_ERROR_FORMAT, "extra bytes have the unknown type %d", extra->data_type);
    const int code = extra->data_type - 1;
    records.type = code < 0 ? LR_TYPE_UINT8 : LAS_TYPES[code % LAS_EXTRA_TYPES];
    records.width = code < 0 ? extra->options : 1 + (size_t)code / LAS_EXTRA_TYPES;
    if (column_bytes(&records) > records.stride - *offset)
        return FAIL(LR_ERROR_FORMAT, "it describes more extra bytes than its points have");
    char name[sizeof extra->name + 1] = {0};
    for (size_t i = 0; i < sizeof extra->name && extra->name[i]; i++)
        name[i] = (char)(is_blank(extra->name[i]) ? '_' : extra->name[i]);
    TRY(append_view(points, name[0] ? name : "extra_bytes", records, *offset));
    *offset += column_bytes(&records);
    return code >= 0 && extra->options & (HAS_SCALE | HAS_OFFSET) ? rescale_extra(points, extra)
                                                                  : LR_OK;
}

static lr_status read_points(const las_header *head, const char *first, span extras,
                             point_table *points)
{
    table_column records = {
        .type = LR_TYPE_INT32, .width = 1, .values = first, .stride = head->point_bytes};
    for (size_t axis = 0; axis < 3; axis++) {
        TRY(append_view(points, (char[]){(char)('x' + axis), 0}, records, axis * sizeof(int32_t)));
        TRY(rescale(points, &(double){head->scale[axis]}, &(double){head->offset[axis]}, NULL));
    }
    const las_layout layout = las_layout_of(head->point_format);
    for (size_t i = 0; i < layout.count; i++)
        TRY(read_standard(points, records, &layout.fields[i]));
    size_t offset = layout.bytes;
    /* Writers that drop the extra bytes may leave their description behind. */
    for (las_extra extra; span_size(extras) >= sizeof extra && offset < records.stride;
         extras.at += sizeof extra) {
        memcpy(&extra, extras.at, sizeof extra);
        TRY(read_extra(points, records, &extra, &offset));
        restore_exact(points, &layout);
    }
    records.type = LR_TYPE_UINT8;
    records.width = records.stride - offset;
    return append_view(points, "extra_bytes", records, offset);
}

static lr_status las_read(span bytes, const lr_read_params *params, point_table *points)
{
    las_header head;
    TRY(read_header(bytes, &head));
    span data = {bytes.at + head.points_start, bytes.end}, extras = span_of("");
    if (head.extended_count && head.extended_start >= head.points_start)
        data.end = bytes.at + MIN(head.extended_start, span_size(bytes));
    const size_t held = span_size(data) / head.point_bytes;
    points->count = head.count;
    if (held < points->count)
        return rows_truncated(points, held);
    /* Whole further points, unless they may be waveforms or padding: the writer was stopped. */
    const bool has_waveforms = head.global_encoding & LAS_INTERNAL_WAVEFORMS;
    span after = {data.at + points->count * head.point_bytes, data.end};
    const bool whole = span_size(after) % head.point_bytes == 0;
    span_skip_blanks(&after);
    if (!has_waveforms && span_size(after) > 0 && held > points->count && (whole || !points->count))
        return FAIL(LR_ERROR_FORMAT, "the file holds %zu points, but its header promises only %zu",
                    held, points->count);
    TRY(read_records((span){bytes.at + head.header_bytes, data.at}, head.record_count,
                     sizeof(uint16_t), &extras, points));
    TRY(read_records((span){data.end, bytes.end}, head.extended_count, sizeof(uint64_t), &extras,
                     points));
    TRY(read_points(&head, data.at, extras, points));
    if (params->unit_length == 0)
        unit_warn_unused(las_foot_of(&points->metadata));
    return las_note_header(&head, points);
}

const file_format LAS_FORMAT = {
    .name = "LAS",
    .suffix = ".las",
    .encodings = 1 << LR_ENCODING_BINARY,
    .holds_georeference = true,
    .recognize = las_recognize,
    .read = las_read,
    .write = las_write,
};
