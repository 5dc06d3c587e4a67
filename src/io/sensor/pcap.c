/* A packet capture as a recording: each flow of a sensor's packets is a topic. A Velodyne's turns
 * are decoded here, and an Ouster's packets are passed on as messages. */
#include "io/recording/recording.h"
#include "io/recording/warnings.h"
#include "io/sensor/flows.h"
#include "io/sensor/tuning.h"
#include "io/sensor/velodyne.h"

typedef struct held_packet {
    velodyne_packet data;
    int64_t nanoseconds;
    size_t cut; /* the block that begins another turn, or VELODYNE_BLOCKS */
} held_packet;

typedef struct pcap_state {
    flow_reader flows;

    const velodyne_model *model;
    ARRAY(held_packet) held;
    size_t held_count, held_cuts;
    size_t begin; /* the block of the first held packet at which the next scan starts */

    bool ended;
    deferred_error damage; /* waits until the whole turns before it are out */
} pcap_state;

static lr_status list_topics(recording *file, topic_list *list)
{
    pcap_state *state = file->state;
    return flows_list(&state->flows, &file->in, list);
}

/* The next packet of the file's topic. */
static lr_status next_packet(recording *file, flow_packet *packet)
{
    pcap_state *state = file->state;
    do
        TRY(flows_next(&state->flows, &file->in, packet));
    while (packet->flow &&
           !topic_holds(file->topic, span_of(packet->flow->topic), packet->flow->kind));
    return LR_OK;
}

static lr_status next_message(recording *file, message *next, bool *found)
{
    flow_packet packet;
    TRY(next_packet(file, &packet));
    *found = packet.flow != NULL;
    *next = (message){file->topic->kind, UDP_PAYLOAD, packet.nanoseconds, .data = packet.payload,
                      .place = {packet.position, OUTSIDE_CHUNKS}};
    return LR_OK;
}

static lr_status hold_packet(recording *file)
{
    pcap_state *state = file->state;
    TRY(GROW(state->held, state->held_count + 1));
    flow_packet packet;
    TRY(next_packet(file, &packet));
    state->ended = !packet.flow;
    if (state->ended)
        return LR_OK;
    held_packet *held = &state->held.at[state->held_count++];
    memcpy(&held->data, packet.payload.at, sizeof held->data);
    held->nanoseconds = packet.nanoseconds;
    held->cut = packet.cut;
    state->held_cuts += packet.cut < VELODYNE_BLOCKS;
    return LR_OK;
}

static void hold_a_turn(recording *file)
{
    pcap_state *state = file->state;
    while (!state->ended && (state->held_cuts == 0 ||
                             state->held_count < PACKET_TUNING.velodyne_packets_to_identify)) {
        const lr_status status = hold_packet(file);
        if (status != LR_OK) {
            error_defer(&state->damage, status);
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

static lr_status next_scan(recording *file, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    pcap_state *state = file->state;
    hold_a_turn(file);
    if (state->held_cuts == 0)
        TRY(error_resume(&state->damage));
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
    flows_release(&state->flows);
    RELEASE(state->held);
}

const recording_format PCAP_FORMAT = {
    .name = "a packet capture",
    .state_bytes = sizeof(pcap_state),
    .recognize = capture_recognize,
    .list_topics = list_topics,
    .next_scan = next_scan,
    .next_message = next_message,
    .release = release,
};
