#include "io/sensor/flows.h"

#include "io/ros/wire.h"
#include "io/sensor/ouster_packet.h"

#include <inttypes.h>
#include <stdio.h>

enum { MAX_FLOWS = 256, FIRST_USER_PORT = 1024 };

static packet_flow *flow_of(const flow_reader *reader, const datagram *sent, message_kind kind)
{
    for (size_t i = 0; i < reader->flow_count; i++) {
        packet_flow *flow = &reader->flows.at[i];
        if (flow->address == sent->sender && flow->port == sent->port && flow->kind == kind)
            return flow;
    }
    return NULL;
}

/* An Ouster's IMU packets are told by their size alone, which NTP's have too. */
static message_kind kind_of(const flow_reader *reader, const datagram *sent)
{
    if (sent->size == sizeof(velodyne_packet) && span_starts_with(sent->payload, "\xFF\xEE", 2))
        return FORMAT_SCAN;
    if (sent->size == OUSTER_IMU_BYTES)
        return sent->port >= FIRST_USER_PORT ? OUSTER_IMU_PACKET : OTHER_MESSAGE;
    return flow_of(reader, sent, OUSTER_LIDAR_PACKET) || ouster_recognize_packet(sent->payload)
               ? OUSTER_LIDAR_PACKET
               : OTHER_MESSAGE;
}

/* Flows that may be an IMU's get only half of the room, so that other traffic crowds out no lidar.
 */
static lr_status find_flow(flow_reader *reader, const datagram *sent, packet_flow **flow)
{
    const message_kind kind = kind_of(reader, sent);
    *flow = flow_of(reader, sent, kind);
    if (*flow || kind == OTHER_MESSAGE ||
        (kind == OUSTER_IMU_PACKET && reader->flow_count >= MAX_FLOWS / 2))
        return LR_OK;
    if (reader->flow_count == MAX_FLOWS)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d sensors", MAX_FLOWS);
    TRY(GROW(reader->flows, reader->flow_count + 1));
    *flow = &reader->flows.at[reader->flow_count++];
    **flow = (packet_flow){.address = sent->sender, .port = sent->port, .kind = kind};
    snprintf((*flow)->topic, sizeof(*flow)->topic, "%u.%u.%u.%u:%u", sent->sender >> 24,
             sent->sender >> 16 & 0xFF, sent->sender >> 8 & 0xFF, sent->sender & 0xFF, sent->port);
    return LR_OK;
}

/* False for a Velodyne packet that repeats the one before it. */
static bool take_note(packet_flow *flow, flow_packet *packet)
{
    if (flow->kind != FORMAT_SCAN) {
        flow->count++;
        return true;
    }
    velodyne_packet data;
    memcpy(&data, packet->payload.at, sizeof data);
    if (velodyne_turns_is_copy(&flow->turns, &data))
        return false;
    packet->cut = velodyne_turns_add(&flow->turns, &data);
    flow->count += packet->cut < VELODYNE_BLOCKS;
    return true;
}

static lr_status take_frame(flow_reader *reader, const link_frame *captured, flow_packet *packet)
{
    reader->frame_count++;
    if (!udp_knows_link(captured->link_type)) {
        reader->has_unknown_link = true;
        reader->unknown_link = captured->link_type;
    }
    datagram sent;
    bool found;
    packet_flow *flow = NULL;
    TRY(udp_receive(&reader->receiver, captured, &sent, &found));
    if (!found)
        return LR_OK;
    const bool is_cut = span_size(sent.payload) < sent.size;
    reader->cut_count += is_cut;
    TRY(find_flow(reader, &sent, &flow));
    if (!flow || (is_cut && flow->kind == OUSTER_IMU_PACKET))
        return LR_OK;
    if (is_cut)
        return FAIL(LR_ERROR_FORMAT,
                    "packet %" PRId64 " has only %zu of its %zu bytes of %s data: "
                    "capture whole packets, as with tcpdump -s 0",
                    reader->frame_count, span_size(sent.payload), sent.size,
                    flow->kind == FORMAT_SCAN ? "Velodyne" : "Ouster");
    packet->payload = sent.payload;
    packet->nanoseconds = captured->nanoseconds;
    packet->flow = take_note(flow, packet) ? flow : NULL;
    return LR_OK;
}

lr_status flows_next(flow_reader *reader, stream *in, flow_packet *packet)
{
    *packet = (flow_packet){0};
    for (bool found = true; found && !packet->flow;) {
        link_frame captured;
        packet->position = in->position;
        TRY(capture_next(&reader->frames, in, &captured, &found));
        if (found)
            TRY(take_frame(reader, &captured, packet));
    }
    return LR_OK;
}

static lr_status has_no_sensor(const flow_reader *reader)
{
    error_set("none of the %" PRId64 " captured packets is a Velodyne or an Ouster data packet",
              reader->frame_count);
    if (reader->has_unknown_link)
        error_set("%s; frames of link type %u are not read", lr_last_error(), reader->unknown_link);
    if (reader->cut_count > 0)
        error_set("%s; %" PRId64 " are cut short: capture whole packets, as with tcpdump -s 0",
                  lr_last_error(), reader->cut_count);
    return LR_ERROR_FORMAT;
}

static bool is_of_a_lidar(const flow_reader *reader, const packet_flow *flow)
{
    bool found = flow->kind != OUSTER_IMU_PACKET;
    for (size_t i = 0; i < reader->flow_count; i++)
        found |= reader->flows.at[i].kind == OUSTER_LIDAR_PACKET &&
                 reader->flows.at[i].address == flow->address;
    return found;
}

lr_status flows_list(flow_reader *reader, stream *in, topic_list *list)
{
    flow_packet packet;
    lr_status status;
    while ((status = flows_next(reader, in, &packet)) == LR_OK && packet.flow)
        continue;
    size_t listed = 0;
    for (size_t i = 0; i < reader->flow_count; i++) {
        const packet_flow *flow = &reader->flows.at[i];
        const bool is_velodyne = flow->kind == FORMAT_SCAN;
        const char *type = is_velodyne                       ? "Velodyne"
                           : flow->kind == OUSTER_IMU_PACKET ? "Ouster IMU"
                                                             : "Ouster";
        const int64_t count = flow->count + (is_velodyne && status == LR_OK);
        if (!is_of_a_lidar(reader, flow) || (count == 0 && !flow->turns.packets))
            continue;
        TRY(topics_add(list, span_of(flow->topic), span_of(type), count, flow->kind, NULL));
        listed++;
    }
    return status == LR_OK && listed == 0 ? has_no_sensor(reader) : status;
}

void flows_release(flow_reader *reader)
{
    capture_release(&reader->frames);
    udp_receiver_release(&reader->receiver);
    RELEASE(reader->flows);
}
