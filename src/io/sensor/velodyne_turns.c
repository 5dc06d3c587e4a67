#include "io/sensor/velodyne_turns.h"

#include "io/sensor/tuning.h"

#include <stdlib.h>
#include <string.h>

/* Several times the slowest turn's. It bounds the memory when the motor stands still. */
enum { MAX_TURN_PACKETS = 2048 };

bool velodyne_turns_is_copy(const velodyne_turns *turns, const velodyne_packet *packet)
{
    return turns->packets > 0 && memcmp(&turns->latest, packet, sizeof *packet) == 0;
}

/* Any fall beyond jitter counts, since a narrowed view falls by less than a turn. */
static size_t find_fall(int azimuth, const velodyne_packet *packet)
{
    size_t block = 0;
    while (block < VELODYNE_BLOCKS &&
           velodyne_azimuth(packet, block) >= azimuth - PACKET_TUNING.velodyne_max_step)
        azimuth = velodyne_azimuth(packet, block++);
    return block;
}

size_t velodyne_turns_add(velodyne_turns *turns, const velodyne_packet *packet)
{
    const int64_t elapsed =
        velodyne_elapsed(velodyne_clock(&turns->latest), velodyne_clock(packet));
    size_t cut;
    if (turns->packets == 0) {
        cut = find_fall(0, packet);
    } else if (turns->packets == MAX_TURN_PACKETS ||
               llabs(elapsed) > PACKET_TUNING.velodyne_max_gap) {
        cut = 0;
    } else if (elapsed < 0) { /* overtaken on its way */
        turns->packets++;
        return VELODYNE_BLOCKS;
    } else {
        cut = find_fall(velodyne_azimuth(&turns->latest, VELODYNE_BLOCKS - 1), packet);
    }
    turns->latest = *packet;
    turns->packets = cut == VELODYNE_BLOCKS ? turns->packets + 1 : 1;
    return cut;
}
