#include "io/recording/part_cursor.h"

#include "io/ros/header.h"

#include <inttypes.h>

static lr_status open_part(part_cursor *cursor, size_t part)
{
    recording_close(&cursor->file);
    cursor->opened = part + 1;
    const lr_status status = catalog_open_part(cursor->contents, part, &cursor->file);
    cursor->file.topic = cursor->topic;
    cursor->file.skips_data = cursor->skips_data;
    if (status != LR_OK)
        recording_close(&cursor->file);
    return status;
}

/* Reads a message into `next`, or if that is NULL a scan. */
static lr_status read_on(part_cursor *cursor, message *next, lr_cloud *cloud, lr_scan_info *info,
                         bool *found)
{
    recording *file = &cursor->file;
    for (*found = false;
         !*found && (file->format || cursor->opened < cursor->contents->list.count);) {
        if (!file->format)
            TRY(open_part(cursor, cursor->opened));
        file->resumable = false;
        lr_status status = LR_OK;
        if (next && file->format->next_message)
            status = file->format->next_message(file, next, found);
        if (!next && file->format->next_scan)
            status = file->format->next_scan(file, cloud, info, found);
        if (status == LR_OK ? !*found : !file->resumable)
            recording_close(file);
        TRY(status);
    }
    return LR_OK;
}

/* A ROS 2 recorder may compress each message by itself. */
static lr_status unpack(part_cursor *cursor, span *data)
{
    const int64_t limit = cursor->contents->params.max_block_bytes;
    TRY(codec_start(&cursor->unpacker, PACKING_ZSTD));
    size_t size = 0;
    for (size_t room = 0, made; size == room; size += made) {
        room = MIN(2 * room + 4 * span_size(*data), (size_t)limit + 1);
        TRY(GROW(cursor->unpacked, room));
        TRY(codec_run(&cursor->unpacker, data, cursor->unpacked.at + size, room - size, &made));
        TRY(check_block_size(size + made, limit));
    }
    *data = (span){cursor->unpacked.at, cursor->unpacked.at + size};
    return LR_OK;
}

lr_status part_cursor_next(part_cursor *cursor, message *next, bool *found)
{
    TRY(read_on(cursor, next, NULL, NULL, found));
    if (!*found)
        return LR_OK;
    next->part = cursor->opened - 1;
    if (next->encoding == CDR_ENCODING && packing_of(next->data) == PACKING_ZSTD)
        TRY(message_locate(next, unpack(cursor, &next->data)));
    next->stamp = message_stamp(next);
    return LR_OK;
}

lr_status part_cursor_next_scan(part_cursor *cursor, lr_cloud *cloud, lr_scan_info *info,
                                bool *found)
{
    return read_on(cursor, NULL, cloud, info, found);
}

lr_status part_cursor_seek(part_cursor *cursor, size_t part, message_place place)
{
    recording *file = &cursor->file;
    if (!file->format || cursor->opened != part + 1)
        TRY(open_part(cursor, part));
    const lr_status status = file->format->seek
                                 ? file->format->seek(file, place)
                                 : FAIL(LR_ERROR_IO, "the file has changed while it was read");
    if (status != LR_OK)
        recording_close(file);
    return status;
}

void part_cursor_rewind(part_cursor *cursor)
{
    recording_close(&cursor->file);
    cursor->opened = 0;
}

void part_cursor_release(part_cursor *cursor)
{
    recording_close(&cursor->file);
    codec_release(&cursor->unpacker);
    RELEASE(cursor->unpacked);
}

double part_cursor_done(const part_cursor *cursor)
{
    const double ahead = cursor->file.format ? 1 - stream_done(&cursor->file.in) : 0;
    return ((double)cursor->opened - ahead) / (double)cursor->contents->list.count;
}

lr_status message_locate(const message *damaged, lr_status status)
{
    if (status != LR_ERROR_FORMAT || damaged->place.offset == IN_A_TABLE)
        return status;
    return FAIL(status, "at byte %" PRIu64 ": %s", damaged->place.record, lr_last_error());
}
