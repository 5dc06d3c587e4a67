#include "io/ros/message.h"

#include "io/rows.h"
#include "io/sensor/velodyne.h"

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

/* Puts floats into our byte order, at `to`. */
static span swapped(span floats, char *to)
{
    memcpy(to, floats.at, span_size(floats));
    rows_swap_bytes(to, span_size(floats) / sizeof(float), LR_TYPE_FLOAT32);
    return (span){to, to + span_size(floats)};
}

static lr_status decode_laser_scan(message_decoder *decoder, wire *from, bool keep_non_finite,
                                   lr_cloud *cloud)
{
    lr_ranges_params params = {.size = sizeof params, .keep_non_finite = keep_non_finite};
    params.start_angle = wire_float(from);
    wire_float(from); /* the last angle, which follows from the others */
    params.angle_step = wire_float(from);
    wire_bytes(from, 2 * sizeof(float)); /* the times of a beam and of a scan */
    params.min_range = wire_float(from);
    params.max_range = wire_float(from);
    span ranges = wire_array(from, sizeof(float)), intensities = wire_array(from, sizeof(float));
    TRY(wire_check(from, "a LaserScan"));
    if (from->big_endian) {
        TRY(RESERVE(decoder->swapped, span_size(ranges) + span_size(intensities)));
        ranges = swapped(ranges, decoder->swapped.at);
        intensities = swapped(intensities, decoder->swapped.at + span_size(ranges));
    }
    const bool has_intensities = span_size(intensities) == span_size(ranges);
    const lr_status status =
        lr_cloud_from_ranges(ranges.at, NULL, has_intensities ? intensities.at : NULL,
                             LR_TYPE_FLOAT32, span_size(ranges) / sizeof(float), &params, cloud);
    if (status == LR_ERROR_ARGUMENT)
        return FAIL(LR_ERROR_FORMAT, "in a LaserScan, %s", lr_last_error());
    return status;
}

/* The points' times count from the first packet, so the scan takes that packet's stamp. */
static lr_status decode_velodyne_scan(wire *from, lr_velodyne_model model, lr_cloud *cloud,
                                      lr_scan_info *info)
{
    enum { STAMP_BYTES = 8, DATA_BYTES = 1206, CDR_PADDING = 2 };
    const size_t padding = from->origin ? CDR_PADDING : 0;
    velodyne_packets packets = {.count = wire_uint32(from),
                                .stride = STAMP_BYTES + DATA_BYTES + padding};
    wire first = *from;
    wire_bytes(from, packets.count ? packets.count * packets.stride - padding : 0);
    TRY(wire_check(from, "a VelodyneScan"));
    const int64_t stamp = packets.count ? wire_time(&first) : 0;
    if (stamp)
        scan_set_time(info, stamp);
    packets.first = first.rest.at;
    return velodyne_decode(packets, model, cloud);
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
    if (next.channel->kind == LASER_SCAN)
        return decode_laser_scan(decoder, &from, file->params->keep_non_finite, cloud);
    if (next.channel->kind == VELODYNE_SCAN)
        return decode_velodyne_scan(&from, file->params->velodyne_model, cloud, info);
    return point_cloud_decode(&from, file->params, &decoder->points, cloud);
}

void message_decoder_release(message_decoder *decoder)
{
    table_release(&decoder->points);
    codec_release(&decoder->unpacker);
    RELEASE(decoder->unpacked);
    RELEASE(decoder->swapped);
}
