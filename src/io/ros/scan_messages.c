#include "io/ros/scan_messages.h"

#include "io/recording/recording.h"
#include "io/ros/livox.h"
#include "io/ros/point_cloud.h"
#include "io/rows.h"
#include "io/sensor/ranges.h"
#include "io/sensor/velodyne.h"

/* Puts floats into our byte order, at `to`. */
static span swapped(span floats, char *to)
{
    memcpy(to, floats.at, span_size(floats));
    rows_swap_bytes(to, span_size(floats) / sizeof(float), LR_TYPE_FLOAT32);
    return (span){to, to + span_size(floats)};
}

/* As in ROS's laser_geometry. */
static lr_status decode_laser_scan(scan_decoder *decoder, wire *from, bool keep_non_finite,
                                   lr_cloud *cloud)
{
    lr_ranges_params params = {.size = sizeof params, .keep_non_finite = keep_non_finite};
    params.start_angle = wire_float(from);
    wire_float(from); /* the last angle, which follows from the others */
    params.angle_step = wire_float(from);
    const float time_step = wire_float(from);
    wire_float(from); /* the time between scans */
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
    const planar_beams beams = {.ranges = ranges.at,
                                .intensities = has_intensities ? intensities.at : NULL,
                                .type = LR_TYPE_FLOAT32,
                                .count = span_size(ranges) / sizeof(float),
                                .params = params,
                                .excludes_max_range = true,
                                .time_step = isfinite(time_step) ? time_step : 0};
    const lr_status status = beams_to_cloud(&beams, cloud);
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

lr_status scan_decode(scan_decoder *decoder, const message *encoded, const lr_reader_params *params,
                      lr_cloud *cloud, lr_scan_info *info, frame_id *name)
{
    wire from;
    TRY(message_open(encoded, &from));
    scan_set_time(info, take_ros_header(&from, encoded->logged, name));
    switch (encoded->kind) {
    case LASER_SCAN:
        return decode_laser_scan(decoder, &from, params->keep_non_finite, cloud);
    case VELODYNE_SCAN:
        return decode_velodyne_scan(&from, params->velodyne_model, cloud, info);
    case LIVOX_SCAN:
        return livox_decode(&from, params->keep_non_finite, cloud);
    default:
        return point_cloud_decode(&from, params, &decoder->points, cloud);
    }
}

void scan_decoder_release(scan_decoder *decoder)
{
    table_release(&decoder->points);
    RELEASE(decoder->swapped);
}
