#include "io/recording/scan_stream.h"

#include "io/recording/ouster_lookup.h"

static lr_status start_ouster(scan_stream *scans)
{
    part_cursor *parts = &scans->cursor.parts;
    ouster_metadata metadata;
    lr_status status = ouster_find_metadata(parts->contents, parts->topic, &metadata);
    if (status == LR_OK)
        status = ouster_sweep_start(&scans->sweep, &metadata);
    scans->has_metadata = status == LR_OK;
    scans->frame = ouster_frame_id(parts->contents, parts->topic, OUSTER_SENSOR_FRAME);
    /* Without metadata nothing can be read, so the scans end here. */
    if (status != LR_OK && status != LR_ERROR_MEMORY)
        parts->opened = parts->contents->list.count;
    return status;
}

/* `*packet` stays empty at the end. */
static lr_status next_packet(scan_stream *scans, span *packet)
{
    message next;
    bool found;
    *packet = span_of("");
    TRY(error_resume(&scans->damage));
    TRY(topic_cursor_next(&scans->cursor, &next, &found));
    if (!found)
        return LR_OK;
    TRY(message_locate(&next, message_payload(&next, packet)));
    const lr_status status = ouster_check_packet(&scans->sweep.metadata, *packet);
    /* The fault may be the metadata's, and then the columns so far are wrong too. */
    if (status != LR_OK)
        ouster_sweep_clear(&scans->sweep);
    return message_locate(&next, status);
}

static lr_status next_ouster_scan(scan_stream *scans, lr_cloud *cloud, lr_scan_info *info,
                                  bool *found)
{
    const part_cursor *parts = &scans->cursor.parts;
    ouster_sweep *sweep = &scans->sweep;
    if (!scans->has_metadata && parts->opened > 0)
        return LR_OK;
    if (!scans->has_metadata)
        TRY(start_ouster(scans));
    span packet;
    lr_status status;
    while ((status = next_packet(scans, &packet)) == LR_OK && span_size(packet) > 0 &&
           !ouster_sweep_ends_before(sweep, packet))
        ouster_sweep_add(sweep, packet);
    if (status == LR_ERROR_MEMORY || sweep->column_count == 0 ||
        (status != LR_OK && !ouster_sweep_is_whole(sweep)))
        return status;
    if (status != LR_OK) {
        error_defer(&scans->damage, status);
        packet = span_of("");
    }
    int64_t nanoseconds = 0;
    status = ouster_sweep_finish(sweep, packet, &parts->contents->params, cloud, &nanoseconds);
    scan_set_time(info, nanoseconds);
    *found = status == LR_OK;
    return status;
}

lr_status scan_stream_next(scan_stream *scans, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    topic_cursor *cursor = &scans->cursor;
    *found = false;
    if (cursor->parts.topic->kind == OUSTER_LIDAR_PACKET)
        return next_ouster_scan(scans, cloud, info, found);
    if (cursor->parts.topic->kind == FORMAT_SCAN) {
        const lr_status status = part_cursor_next_scan(&cursor->parts, cloud, info, found);
        cursor->part = cursor->parts.opened - 1;
        return status;
    }
    message next;
    TRY(topic_cursor_next(cursor, &next, found));
    if (!*found)
        return LR_OK;
    return message_locate(&next,
                          scan_decode(&scans->decoder, &next, &cursor->parts.contents->params,
                                      cloud, info, &scans->frame));
}

void scan_stream_release(scan_stream *scans)
{
    topic_cursor_release(&scans->cursor);
    scan_decoder_release(&scans->decoder);
    ouster_sweep_release(&scans->sweep);
    *scans = (scan_stream){0};
}
