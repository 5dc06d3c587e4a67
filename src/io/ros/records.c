#include "io/ros/records.h"

#include <inttypes.h>

lr_status records_begin(record_source *records, bool *at_end)
{
    *at_end = false;
    if (records->in_chunk && span_size(records->chunk) > 0) {
        records->offset = (uint64_t)(records->chunk.at - records->chunk_start);
        return LR_OK;
    }
    if (records->is_cut)
        return stream_cut_off(records->file);
    records->in_chunk = false;
    TRY(stream_skip(records->file, records->trailing_bytes));
    records->trailing_bytes = 0;
    records->place = records->file->position;
    records->offset = OUTSIDE_CHUNKS;
    return stream_at_end(records->file, at_end);
}

lr_status records_take(record_source *records, uint64_t size, span *bytes)
{
    if (!records->in_chunk)
        return stream_take(records->file, size, bytes);
    if (size > span_size(records->chunk))
        return records->is_cut ? stream_cut_off(records->file)
                               : FAIL(LR_ERROR_FORMAT, "a record ends beyond its chunk");
    *bytes = (span){records->chunk.at, records->chunk.at + size};
    records->chunk.at += size;
    return LR_OK;
}

lr_status records_skip(record_source *records, uint64_t size)
{
    span unused;
    return records->in_chunk ? records_take(records, size, &unused)
                             : stream_skip(records->file, size);
}

static lr_status unpack_piece(record_source *records, packing kind, span piece, size_t room,
                              size_t *made)
{
    size_t more = MIN(room - *made, span_size(piece));
    if (kind == PACKING_NONE)
        memcpy(records->unpacked.at + *made, piece.at, more);
    else
        TRY(codec_run(&records->unpacker, &piece, records->unpacked.at + *made, room - *made,
                      &more));
    *made += more;
    return LR_OK;
}

/* Stops after `size` bytes and one more, which shows that the header understates it. */
static lr_status unpack(record_source *records, packing kind, uint64_t packed_size, size_t size)
{
    enum { PIECE_BYTES = 1 << 20 };
    if (kind != PACKING_NONE)
        TRY(codec_start(&records->unpacker, kind));
    TRY(RESERVE(records->unpacked, size + 1));
    size_t made = 0;
    for (span piece; packed_size > 0 && made <= size; packed_size -= span_size(piece)) {
        TRY(stream_peek(records->file, MIN(packed_size, PIECE_BYTES), &piece));
        records->is_cut = span_size(piece) == 0;
        if (records->is_cut)
            break;
        TRY(unpack_piece(records, kind, piece, size + 1, &made));
        TRY(stream_skip(records->file, span_size(piece)));
    }
    records->chunk = (span){records->unpacked.at, records->unpacked.at + made};
    return LR_OK;
}

lr_status records_enter_chunk(record_source *records, packing kind, uint64_t packed_size,
                              uint64_t size)
{
    if (records->in_chunk)
        return FAIL(LR_ERROR_FORMAT, "a chunk lies within a chunk");
    if (size == UNKNOWN_SIZE)
        size = (uint64_t)records->file->limit;
    TRY(check_block_size(size, records->file->limit));
    if (kind == PACKING_NONE && stream_holds(records->file, packed_size))
        TRY(stream_take(records->file, packed_size, &records->chunk));
    else
        TRY(unpack(records, kind, packed_size, size));
    records->in_chunk = true;
    records->chunk_start = records->chunk.at;

    const size_t made = span_size(records->chunk);
    if (made > size || (made < size && !records->is_cut))
        return FAIL(LR_ERROR_FORMAT, "a chunk unpacks to %s than the %" PRIu64 " bytes promised",
                    made > size ? "more" : "fewer", size);
    if (kind != PACKING_NONE && !records->is_cut && !records->unpacker.between_frames)
        return FAIL(LR_ERROR_FORMAT, "a chunk's %s data has no end", packing_name(kind));
    return LR_OK;
}

bool records_seek(record_source *records, uint64_t position)
{
    if (!stream_is_plain(records->file) || position > records->file->file_bytes)
        return false;
    records->in_chunk = records->is_cut = false;
    records->trailing_bytes = 0;
    stream_seek(records->file, position);
    return true;
}

lr_status records_locate(const record_source *records, lr_status status)
{
    if (status != LR_ERROR_FORMAT || strstr(lr_last_error(), " at byte "))
        return status;
    return FAIL(status, "at byte %" PRIu64 ": %s", records->place, lr_last_error());
}

void records_release(record_source *records)
{
    codec_release(&records->unpacker);
    RELEASE(records->unpacked);
}
