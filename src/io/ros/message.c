#include "io/ros/message.h"

/* A ROS 2 recorder may compress each message by itself. */
static lr_status unpack(message_decoder *decoder, int64_t limit, span *data)
{
    TRY(codec_start(&decoder->unpacker, PACKING_ZSTD));
    size_t size = 0;
    for (size_t room = 0, made; size == room; size += made) {
        room = MIN(2 * room + 4 * span_size(*data), (size_t)limit + 1);
        TRY(GROW(decoder->unpacked, room));
        TRY(codec_run(&decoder->unpacker, data, decoder->unpacked.at + size, room - size, &made));
        TRY(check_block_size(size + made, limit));
    }
    *data = (span){decoder->unpacked.at, decoder->unpacked.at + size};
    return LR_OK;
}

/* CDR starts with four bytes that tell its variant and its byte order. */
static lr_status start_cdr(wire *from)
{
    enum { BIG, LITTLE };
    from->big_endian = true;
    const uint32_t variant = wire_uint32(from) >> 16;
    if (variant > LITTLE)
        return FAIL(LR_ERROR_FORMAT, "a message has the encapsulation 0x%04X, not plain CDR",
                    variant);
    from->big_endian = variant == BIG;
    from->origin = from->rest.at;
    return LR_OK;
}

static int64_t take_header(wire *from)
{
    if (!from->origin)
        wire_uint32(from); /* ROS 1's sequence number */
    const int64_t stamp = wire_time(from);
    wire_string(from);
    return stamp;
}

lr_status message_decode(message_decoder *decoder, recording *file, message next, lr_cloud *cloud,
                         lr_scan_info *info)
{
    file->resumable = true;
    wire from = {.rest = next.data};
    if (next.channel->is_cdr && packing_of(from.rest) == PACKING_ZSTD)
        TRY(unpack(decoder, file->params->max_block_bytes, &from.rest));
    if (next.channel->is_cdr)
        TRY(start_cdr(&from));
    const int64_t stamp = take_header(&from);
    scan_set_time(info, stamp ? stamp : next.logged);
    if (next.channel->kind != POINT_CLOUD)
        return FAIL(LR_ERROR_UNSUPPORTED, "only PointCloud2 is decoded");
    return point_cloud_decode(&from, file->params, &decoder->points, cloud);
}

void message_decoder_release(message_decoder *decoder)
{
    table_release(&decoder->points);
    codec_release(&decoder->unpacker);
    RELEASE(decoder->unpacked);
}
