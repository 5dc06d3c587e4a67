/* A packet capture as a recording: each Velodyne sensor is a topic, and each turn a scan. */
#include "io/recording/recording.h"
#include "io/ros/wire.h"
#include "io/sensor/udp.h"
#include "io/sensor/velodyne.h"
#include "io/sensor/velodyne_turns.h"

#include <inttypes.h>
#include <stdio.h>

enum { MAX_SENSORS = 256, PACKETS_TO_IDENTIFY = 16 };

typedef struct sensor {
    uint32_t address;
    uint16_t port;
    char topic[sizeof "255.255.255.255:65535"];
    velodyne_turns turns;
    int64_t whole_turns;
} sensor;

typedef struct held_packet {
    velodyne_packet data;
    int64_t nanoseconds;
    size_t cut; /* the block that begins another turn, or VELODYNE_BLOCKS */
} held_packet;

typedef struct pcap_state {
    capture frames;
    int64_t frame_count;
    bool has_unknown_link;
    uint16_t unknown_link;
    size_t sensor_count;
    ARRAY(sensor) sensors;

    const velodyne_model *model;
    ARRAY(held_packet) held;
    size_t held_count, held_cuts;
    size_t begin; /* the block of the first held packet at which the next scan starts */

    bool ended;
    lr_status failure; /* waits until the whole turns before it are out */
    char reason[256];
} pcap_state;

static lr_status find_sensor(pcap_state *state, const datagram *sent, sensor **found)
{
    for (size_t i = 0; i < state->sensor_count; i++) {
        *found = &state->sensors.at[i];
        if ((*found)->address == sent->sender && (*found)->port == sent->port)
            return LR_OK;
    }
    if (state->sensor_count == MAX_SENSORS)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d sensors", MAX_SENSORS);
    TRY(GROW(state->sensors, state->sensor_count + 1));
    *found = &state->sensors.at[state->sensor_count++];
    **found = (sensor){.address = sent->sender, .port = sent->port};
    snprintf((*found)->topic, sizeof(*found)->topic, "%u.%u.%u.%u:%u", sent->sender >> 24,
             sent->sender >> 16 & 0xFF, sent->sender >> 8 & 0xFF, sent->sender & 0xFF, sent->port);
    return LR_OK;
}

static bool has_velodyne_data(pcap_state *state, const frame *captured, datagram *sent)
{
    state->frame_count++;
    if (!udp_knows_link(captured->link_type)) {
        state->has_unknown_link = true;
        state->unknown_link = captured->link_type;
    }
    return udp_unwrap(captured, sent) && sent->size == sizeof(velodyne_packet) &&
           span_starts_with(sent->payload, "\xFF\xEE", 2);
}

/* The next data packet of any sensor. `*sender` is NULL at the end. */
static lr_status next_packet(recording *file, held_packet *packet, sensor **sender)
{
    pcap_state *state = file->state;
    for (;;) {
        *sender = NULL;
        frame captured;
        datagram sent;
        bool found;
        TRY(capture_next(&state->frames, &file->in, &captured, &found));
        if (!found)
            return LR_OK;
        if (!has_velodyne_data(state, &captured, &sent))
            continue;
        if (span_size(sent.payload) < sent.size)
            return FAIL(LR_ERROR_FORMAT,
                        "packet %" PRId64 " has only %zu of its %zu bytes of Velodyne data: "
                        "capture whole packets, as with tcpdump -s 0",
                        state->frame_count, span_size(sent.payload), sent.size);
        TRY(find_sensor(state, &sent, sender));
        memcpy(&packet->data, sent.payload.at, sizeof packet->data);
        if (velodyne_turns_is_copy(&(*sender)->turns, &packet->data))
            continue;
        packet->nanoseconds = captured.nanoseconds;
        packet->cut = velodyne_turns_add(&(*sender)->turns, &packet->data);
        return LR_OK;
    }
}

static lr_status count_turns(recording *file)
{
    for (;;) {
        held_packet packet;
        sensor *sender;
        TRY(next_packet(file, &packet, &sender));
        if (!sender)
            return LR_OK;
        sender->whole_turns += packet.cut < VELODYNE_BLOCKS;
    }
}

static lr_status has_no_sensor(const pcap_state *state)
{
    error_set("none of the %" PRId64 " captured packets is a Velodyne data packet",
              state->frame_count);
    if (state->has_unknown_link)
        error_set("%s; frames of link type %u are not read", lr_last_error(), state->unknown_link);
    return LR_ERROR_FORMAT;
}

static lr_status list_topics(recording *file, topic_list *list)
{
    const pcap_state *state = file->state;
    const lr_status status = count_turns(file);
    if (status == LR_OK && state->sensor_count == 0)
        return has_no_sensor(state);
    for (size_t i = 0; i < state->sensor_count; i++) {
        const sensor *sender = &state->sensors.at[i];
        TRY(topics_add(list, span_of(sender->topic), span_of("Velodyne"),
                       sender->whole_turns + (status == LR_OK), true));
    }
    return status;
}

static lr_status hold_packet(recording *file)
{
    pcap_state *state = file->state;
    TRY(GROW(state->held, state->held_count + 1));
    held_packet *packet = &state->held.at[state->held_count];
    sensor *sender;
    TRY(next_packet(file, packet, &sender));
    state->ended = !sender;
    if (sender && strcmp(sender->topic, file->topic) == 0) {
        state->held_count++;
        state->held_cuts += packet->cut < VELODYNE_BLOCKS;
    }
    return LR_OK;
}

static void hold_a_turn(recording *file)
{
    pcap_state *state = file->state;
    while (!state->ended && (state->held_cuts == 0 || state->held_count < PACKETS_TO_IDENTIFY)) {
        state->failure = hold_packet(file);
        if (state->failure != LR_OK) {
            snprintf(state->reason, sizeof state->reason, "%s", lr_last_error());
            state->ended = true;
        }
    }
}

/* The block at which the first held turn ends, counted through the held packets. */
static size_t end_of_turn(const pcap_state *state)
{
    for (size_t i = 0; i < state->held_count; i++)
        if (state->held.at[i].cut < VELODYNE_BLOCKS)
            return i * VELODYNE_BLOCKS + state->held.at[i].cut;
    return state->held_count * VELODYNE_BLOCKS;
}

static void drop_turn(pcap_state *state, size_t end)
{
    const size_t dropped = end / VELODYNE_BLOCKS;
    state->held_count -= dropped;
    memmove(state->held.at, state->held.at + dropped, state->held_count * sizeof *state->held.at);
    state->begin = end % VELODYNE_BLOCKS;
    if (state->held_count > 0) {
        state->held.at[0].cut = VELODYNE_BLOCKS;
        state->held_cuts--;
    }
}

static lr_status next(recording *file, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    pcap_state *state = file->state;
    hold_a_turn(file);
    if (state->held_cuts == 0 && state->failure != LR_OK)
        return FAIL(state->failure, "%s", state->reason);
    if (state->held_count == 0)
        return LR_OK;

    const held_packet *first = state->held.at;
    const velodyne_packets packets = {&first->data, state->held_count, sizeof *first};
    if (!state->model)
        TRY(velodyne_identify(packets, file->params->velodyne_model, &state->model));
    if (first->nanoseconds != NO_TIME) {
        const double delay = velodyne_block_delay(state->model, &first->data, state->begin);
        scan_set_time(info, first->nanoseconds + llround(1e3 * delay));
    }
    const size_t end = end_of_turn(state);
    const lr_status status =
        velodyne_decode_blocks(packets, state->begin, end, state->model, cloud);
    drop_turn(state, end);
    file->resumable = true;
    *found = status == LR_OK;
    return status;
}

static void release(void *opaque)
{
    pcap_state *state = opaque;
    capture_release(&state->frames);
    RELEASE(state->sensors);
    RELEASE(state->held);
}

const recording_format PCAP_FORMAT = {
    .name = "a packet capture",
    .state_bytes = sizeof(pcap_state),
    .recognize = capture_recognize,
    .list_topics = list_topics,
    .next = next,
    .release = release,
};
