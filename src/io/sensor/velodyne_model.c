#include "io/sensor/velodyne_model.h"

#include "base/memory.h"
#include "io/sensor/tuning.h"

#include <math.h>

#define KNOWN_MODELS "only the VLP-16, HDL-32E and VLP-32C are read"

/* The nominal values of each model's manual. The lens distances give velodyne_decoder's vertical
 * offsets. */
static const velodyne_model MODELS[] = {
    [LR_VELODYNE_MODEL_VLP16] =
        {
            .product = 0x22,
            .lasers = 16,
            .fired_together = 1,
            .sequence_period = 55.296,
            .firing_period = 2.304,
            .distance_unit = 0.002,
            .lens_distance = 0.04191,
            .elevation_deg = {-15, 1, -13, 3, -11, 5, -9, 7, -7, 9, -5, 11, -3, 13, -1, 15},
        },
    [LR_VELODYNE_MODEL_HDL32E] =
        {
            .product = 0x21,
            .lasers = 32,
            .fired_together = 1,
            .sequence_period = 46.08,
            .firing_period = 1.152,
            .distance_unit = 0.002,
            .lens_distance = 0.02895,
            .elevation_deg = {-30.67, -9.33, -29.33, -8,    -28,    -6.67, -26.67, -5.33,
                              -25.33, -4,    -24,    -2.67, -22.67, -1.33, -21.33, 0,
                              -20,    1.33,  -18.67, 2.67,  -17.33, 4,     -16,    5.33,
                              -14.67, 6.67,  -13.33, 8,     -12,    9.33,  -10.67, 10.67},
        },
    [LR_VELODYNE_MODEL_VLP32C] =
        {
            .product = 0x28,
            .lasers = 32,
            .fired_together = 2,
            .sequence_period = 55.296,
            .firing_period = 2.304,
            .distance_unit = 0.004,
            .lens_distance = 0.0424,
            .elevation_deg = {-25,    -1,    -1.667, -15.639, -11.31, 0,     -0.667, -8.843,
                              -7.254, 0.333, -0.333, -6.148,  -5.333, 1.333, 0.667,  -4,
                              -4.667, 1.667, 1,      -3.667,  -3.333, 3.333, 2.333,  -2.667,
                              -3,     7,     4.667,  -2.333,  -2,     15,    10.333, -1.333},
            .azimuth_offset_deg = {1.4,  -4.2, 1.4,  -1.4, 1.4,  -1.4, 4.2,  -1.4, 1.4,  -4.2, 1.4,
                                   -1.4, 4.2,  -1.4, 4.2,  -1.4, 1.4,  -4.2, 1.4,  -4.2, 4.2,  -1.4,
                                   1.4,  -1.4, 1.4,  -1.4, 1.4,  -4.2, 4.2,  -1.4, 1.4,  -1.4},
        },
};

enum { FIRST_MODEL = LR_VELODYNE_MODEL_AUTO + 1, BLANK_PRODUCT = 0 };

/* How many packets follow the one before them at the model's pace. */
static size_t count_on_time(velodyne_packets packets, const velodyne_model *model)
{
    size_t count = 0;
    for (size_t i = 1; i < packets.count; i++) {
        const velodyne_packet *before = velodyne_packet_at(packets, i - 1);
        const int64_t elapsed = velodyne_elapsed(velodyne_clock(before),
                                                 velodyne_clock(velodyne_packet_at(packets, i)));
        count += fabs((double)elapsed - velodyne_packet_period(model, before)) <=
                 PACKET_TUNING.velodyne_period_tolerance;
    }
    return count;
}

/* NULL unless most packets keep one model's pace. */
static const velodyne_model *model_by_period(velodyne_packets packets)
{
    for (size_t i = FIRST_MODEL; i < COUNT_OF(MODELS); i++)
        if (2 * count_on_time(packets, &MODELS[i]) >= packets.count)
            return &MODELS[i];
    return NULL;
}

static const velodyne_model *model_by_product(uint8_t product)
{
    for (size_t i = FIRST_MODEL; i < COUNT_OF(MODELS); i++)
        if (MODELS[i].product == product)
            return &MODELS[i];
    return NULL;
}

/* Models with more than 32 lasers flag the blocks of the others with DD, CC and BB. */
static bool has_more_lasers(const velodyne_packet *packet)
{
    for (size_t block = 0; block < VELODYNE_BLOCKS; block++)
        if (velodyne_number(packet->blocks[block].flag) == 0xDDFF)
            return true;
    return false;
}

lr_status velodyne_identify(velodyne_packets packets, lr_velodyne_model named,
                            const velodyne_model **model)
{
    enum { PUCK_HI_RES = 0x24 };
    const velodyne_packet *first = velodyne_packet_at(packets, 0);
    if (has_more_lasers(first))
        return FAIL(LR_ERROR_FORMAT, "the sensor is an HDL-64E or a VLS-128; " KNOWN_MODELS);
    if (named != LR_VELODYNE_MODEL_AUTO) {
        *model = &MODELS[named];
        return LR_OK;
    }
    if (first->product == PUCK_HI_RES)
        return FAIL(LR_ERROR_FORMAT, "the sensor is a Puck Hi-Res; " KNOWN_MODELS);

    /* Early firmware leaves the product byte blank, or gives the HDL-32E's for a VLP-16. */
    const velodyne_model *claimed = model_by_product(first->product);
    const bool in_doubt =
        claimed ? count_on_time(packets, claimed) == 0 : first->product == BLANK_PRODUCT;
    const velodyne_model *paced = in_doubt ? model_by_period(packets) : NULL;
    *model = paced ? paced : claimed;
    if (*model)
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT,
                "the sensor's product byte is 0x%02X; " KNOWN_MODELS
                ". If it is one of them, set velodyne_model",
                first->product);
}
