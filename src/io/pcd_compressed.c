/* PCD's LZF compression, through liblzf. */
#include "io/pcd_compressed.h"

#include <lzf.h>

/* LZF's longest match takes 3 bytes and yields 264. */
enum { LZF_BEST_RATIO = 88 };

static bool fills(const point_table *points, size_t size)
{
    size_t needed;
    return !__builtin_mul_overflow(points->count, rows_record_bytes(points), &needed) &&
           needed == size;
}

lr_status pcd_compressed_read(span data, point_table *points)
{
    if (points->count == 0)
        return rows_read_binary(points, &data, false);
    uint32_t sizes[2] = {0};
    memcpy(sizes, data.at, MIN(sizeof sizes, span_size(data)));
    const size_t packed = sizes[0], unpacked = sizes[1];
    if (span_size(data) < sizeof sizes + packed)
        return FAIL(LR_ERROR_FORMAT,
                    "the file is truncated: it holds %zu of its compressed block's %zu bytes",
                    span_size(data), sizeof sizes + packed);

    /* PCL leaves the padding out of the block, and others keep it. */
    const bool keeps_padding = fills(points, unpacked);
    for (size_t i = 0; !keeps_padding && i < points->column_count; i++)
        if (points->columns.at[i].is_padding)
            points->columns.at[i].width = 0;
    if (!fills(points, unpacked))
        return FAIL(LR_ERROR_FORMAT,
                    "the compressed block unpacks to %zu bytes, but the header promises %zu points "
                    "of %zu bytes",
                    unpacked, points->count, rows_record_bytes(points));
    if (packed == 0 || unpacked > LZF_BEST_RATIO * packed)
        return FAIL(LR_ERROR_FORMAT,
                    "the compressed block is damaged: %zu bytes cannot unpack to %zu", packed,
                    unpacked);

    TRY(RESERVE(points->unpacked, unpacked));
    if (lzf_decompress(data.at + sizeof sizes, sizes[0], points->unpacked.at, sizes[1]) != unpacked)
        return FAIL(LR_ERROR_FORMAT, "the compressed block is damaged");
    const char *next = points->unpacked.at;
    for (size_t i = 0; i < points->column_count; i++) {
        table_column *values = &points->columns.at[i];
        values->values = next;
        values->stride = column_bytes(values);
        next += points->count * values->stride;
    }
    return LR_OK;
}

lr_status pcd_compressed_write(point_table *points, output *file)
{
    /* LZF adds a byte to each 32 that it cannot compress. */
    const size_t size = points->count * rows_record_bytes(points), room = size + size / 16 + 64;
    if (room > UINT32_MAX)
        return FAIL(LR_ERROR_ARGUMENT,
                    "%zu bytes are too many for a compressed PCD: use the binary encoding", size);
    TRY(RESERVE(points->unpacked, size + room));
    char *next = points->unpacked.at;
    for (size_t i = 0; i < points->column_count; i++) {
        const table_column *values = &points->columns.at[i];
        column_gather(values, 0, points->count, next, column_bytes(values));
        next += points->count * column_bytes(values);
    }
    const uint32_t sizes[2] = {
        lzf_compress(points->unpacked.at, (unsigned)size, next, (unsigned)room), (uint32_t)size};
    if (sizes[0] == 0 && size > 0)
        return FAIL(LR_ERROR_IO, "LZF could not compress the points: use the binary encoding");
    output_bytes(file, sizes, sizeof sizes);
    output_bytes(file, next, sizes[0]);
    return LR_OK;
}
