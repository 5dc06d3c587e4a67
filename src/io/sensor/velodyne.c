#include "io/sensor/velodyne.h"

#include "io/sensor/tuning.h"

#include <stdlib.h>

#define RADIANS_PER_COUNT (2 * M_PI / VELODYNE_FULL_TURN)

typedef struct channel {
    double level, rise;  /* the cosine and sine of its elevation */
    double height;       /* of its origin */
    double delay;        /* microseconds after the block's first firing */
    double ahead, aside; /* the cosine and sine of its azimuth less the block's */
    uint16_t ring;
} channel;

typedef struct decoder {
    const velodyne_model *model;
    channel channels[VELODYNE_CHANNELS];
    lr_cloud *cloud;
    size_t filled;
    void *intensities, *rings, *times;
} decoder;

double velodyne_block_delay(const velodyne_model *model, const velodyne_packet *packet,
                            size_t block)
{
    const size_t earlier = block / velodyne_returns(packet);
    return (double)earlier * velodyne_block_period(model);
}

static channel describe_channel(const velodyne_model *model, size_t index)
{
    const size_t sequence = index / model->lasers, laser = index % model->lasers;
    const size_t firing = laser / model->fired_together;
    const double elevation = model->elevation_deg[laser] * DEGREE;
    channel described = {
        .level = cos(elevation),
        .rise = sin(elevation),
        .height = -model->lens_distance * tan(elevation),
        .delay = (double)sequence * model->sequence_period + (double)firing * model->firing_period,
    };
    for (size_t other = 0; other < model->lasers; other++)
        if (model->elevation_deg[other] < model->elevation_deg[laser])
            described.ring++;
    return described;
}

/* Radians from block to block, leaving out a jump over the hidden part of a narrowed view. */
static double mean_step(const velodyne_packet *packet)
{
    const size_t returns = velodyne_returns(packet);
    int sum = 0, count = 0;
    for (size_t block = returns; block < VELODYNE_BLOCKS; block += returns) {
        const int change =
            velodyne_azimuth(packet, block) - velodyne_azimuth(packet, block - returns);
        const int step = change < 0 ? change + VELODYNE_FULL_TURN : change;
        if (abs(step) <= PACKET_TUNING.velodyne_max_step) {
            sum += step;
            count++;
        }
    }
    return count ? RADIANS_PER_COUNT * sum / count : 0;
}

/* Only a block's first firing has its azimuth in the packet; the head turns on for the others. */
static void aim_channels(decoder *work, const velodyne_packet *packet)
{
    const double speed = mean_step(packet) / velodyne_block_period(work->model);
    for (size_t i = 0; i < VELODYNE_CHANNELS; i++) {
        channel *beam = &work->channels[i];
        const double offset = work->model->azimuth_offset_deg[i] * DEGREE;
        beam->ahead = cos(offset + speed * beam->delay);
        beam->aside = sin(offset + speed * beam->delay);
    }
}

/* 0 if there is no return, or if a pair of blocks tells of the same one twice. */
static int new_distance(const velodyne_packet *packet, size_t block, size_t index)
{
    const int distance = velodyne_number(packet->blocks[block].echoes[index].distance);
    const bool is_repeat =
        block % 2 == 1 && velodyne_returns(packet) == 2 &&
        distance == velodyne_number(packet->blocks[block - 1].echoes[index].distance);
    return is_repeat ? 0 : distance;
}

static void add_block(decoder *work, const velodyne_packet *packet, size_t block, double start)
{
    const double azimuth = velodyne_azimuth(packet, block) * RADIANS_PER_COUNT;
    const double cosine = cos(azimuth), sine = sin(azimuth);
    for (size_t i = 0; i < VELODYNE_CHANNELS; i++) {
        const int distance = new_distance(packet, block, i);
        if (distance == 0)
            continue;
        const channel *beam = &work->channels[i];
        const double range = distance * work->model->distance_unit, level = range * beam->level;
        const size_t point = work->filled++;
        cloud_store_point(work->cloud, point,
                          vec3_of(level * (cosine * beam->ahead - sine * beam->aside),
                                  -level * (sine * beam->ahead + cosine * beam->aside),
                                  range * beam->rise + beam->height));
        ((float *)work->intensities)[point] = packet->blocks[block].echoes[i].intensity;
        ((uint16_t *)work->rings)[point] = beam->ring;
        ((float *)work->times)[point] = (float)((start + beam->delay) * 1e-6);
    }
}

/* A clock that jumps, as when GPS sets it, must not tear the scan's times apart. */
static double time_between(const velodyne_model *model, const velodyne_packet *before,
                           const velodyne_packet *packet)
{
    const int64_t elapsed = velodyne_elapsed(velodyne_clock(before), velodyne_clock(packet));
    return elapsed != 0 && llabs(elapsed) <= PACKET_TUNING.velodyne_max_gap
               ? (double)elapsed
               : velodyne_packet_period(model, before);
}

static void add_blocks(decoder *work, velodyne_packets packets, size_t begin, size_t end)
{
    const velodyne_packet *before = NULL;
    double packet_start = 0;
    for (size_t i = begin; i < end; i++) {
        const velodyne_packet *packet = velodyne_packet_at(packets, i / VELODYNE_BLOCKS);
        const size_t block = i % VELODYNE_BLOCKS;
        const double delay = velodyne_block_delay(work->model, packet, block);
        if (!before || block == 0) {
            packet_start += before ? time_between(work->model, before, packet) : -delay;
            aim_channels(work, packet);
            before = packet;
        }
        add_block(work, packet, block, packet_start + delay);
    }
}

static lr_status count_points(velodyne_packets packets, size_t begin, size_t end, size_t *count)
{
    *count = 0;
    for (size_t i = begin; i < end; i++) {
        const velodyne_packet *packet = velodyne_packet_at(packets, i / VELODYNE_BLOCKS);
        const size_t block = i % VELODYNE_BLOCKS;
        const int flag = velodyne_number(packet->blocks[block].flag);
        if (flag != 0xEEFF || velodyne_azimuth(packet, block) > VELODYNE_FULL_TURN)
            return FAIL(LR_ERROR_FORMAT,
                        "the scan's Velodyne packet %zu is damaged: a block has the flag 0x%04X "
                        "and the azimuth %d",
                        i / VELODYNE_BLOCKS + 1, (unsigned)flag, velodyne_azimuth(packet, block));
        for (size_t index = 0; index < VELODYNE_CHANNELS; index++)
            *count += new_distance(packet, block, index) != 0;
    }
    return LR_OK;
}

static lr_status make_room(decoder *work, size_t count)
{
    TRY(cloud_reset(work->cloud, LR_TYPE_FLOAT32, count));
    TRY(cloud_add_field(work->cloud, "intensity", LR_TYPE_FLOAT32, 1, &work->intensities));
    TRY(cloud_add_field(work->cloud, "ring", LR_TYPE_UINT16, 1, &work->rings));
    return cloud_add_field(work->cloud, "time", LR_TYPE_FLOAT32, 1, &work->times);
}

lr_status velodyne_decode_blocks(velodyne_packets packets, size_t begin, size_t end,
                                 const velodyne_model *model, lr_cloud *cloud)
{
    size_t count;
    TRY(count_points(packets, begin, end, &count));
    decoder work = {.model = model, .cloud = cloud};
    const lr_status status = make_room(&work, count);
    if (status != LR_OK) {
        cloud_clear(cloud);
        return status;
    }
    for (size_t i = 0; i < VELODYNE_CHANNELS; i++)
        work.channels[i] = describe_channel(model, i);
    add_blocks(&work, packets, begin, end);
    cloud_finish(cloud);
    return LR_OK;
}

lr_status velodyne_decode(velodyne_packets packets, lr_velodyne_model named, lr_cloud *cloud)
{
    if (packets.count == 0) {
        cloud_clear(cloud);
        return LR_OK;
    }
    const velodyne_model *model;
    TRY(velodyne_identify(packets, named, &model));
    return velodyne_decode_blocks(packets, 0, packets.count * VELODYNE_BLOCKS, model, cloud);
}
