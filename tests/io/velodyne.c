/* Velodyne packets, against the formulas of the manuals and against other decoders. */
#include "io/sensor/velodyne.h"

#include "io/captures.h"
#include "io/sensor_scans.h"

#include <stdlib.h>

enum { PACKETS = 4 };
static uint8_t bytes[PACKETS][PACKET_BYTES];
static const velodyne_packets SENT = {bytes, PACKETS, PACKET_BYTES};

static void send_packets(const spinner *sensor)
{
    for (int i = 0; i < PACKETS; i++)
        make_packet(sensor, i, bytes[i]);
}

/* One channel of each model, as its manual describes it. The heights of the last four are
 * velodyne_decoder 3.1's vert_offset_correction. */
static const struct manual {
    uint8_t product;
    double block_period, unit;
    int channel, ring;
    double delay, elevation_deg, offset_deg, height;
} MANUALS[] = {
    {0x22, 110.592, 0.002, 0, 0, 0, -15, 0, 0.0112},
    {0x22, 110.592, 0.002, 29, 14, 55.296 + 13 * 2.304, 13, 0, -0.0097},
    {0x21, 46.08, 0.002, 31, 31, 31 * 1.152, 10.67, 0, -0.00545},
    {0x21, 46.08, 0.002, 2, 1, 2 * 1.152, -29.33, 0, 0.01627},
    {0x28, 55.296, 0.004, 29, 31, 14 * 2.304, 15, -1.4, -0.01136},
    {0x28, 55.296, 0.004, 6, 18, 3 * 2.304, -0.667, 4.2, 0.00049},
};

static void expect_echo(const lr_cloud *cloud, size_t point, const struct manual *model,
                        double range, int firing)
{
    const double time = firing * model->block_period + model->delay;
    const double azimuth =
        (359 + 0.2 * time / model->block_period + model->offset_deg) * M_PI / 180;
    const double elevation = model->elevation_deg * M_PI / 180, level = range * cos(elevation);
    const vec3 expected = vec3_of(level * cos(azimuth), -level * sin(azimuth),
                                  range * sin(elevation) + model->height);
    ck_assert_double_lt(vec3_norm(vec3_sub(cloud_point(cloud, point), expected)), 5e-5);
    ck_assert_double_eq_tol(((const float *)values_of(cloud, "time"))[point], time * 1e-6, 6e-7);
    ck_assert_int_eq(((const uint16_t *)values_of(cloud, "ring"))[point], model->ring);
    ck_assert_double_eq(((const float *)values_of(cloud, "intensity"))[point],
                        200 + model->channel);
}

/* The packets cross both azimuth 0 and the top of the hour. */
REPEATED_TEST(points_and_times_follow_the_manual, 2 * COUNT_OF(MANUALS))
{
    const struct manual *model = &MANUALS[run / 2];
    const bool dual = run % 2;
    send_packets(
        &(spinner){model->product, model->block_period, dual, 35900, 20, 3.6e9 - 500, 20000});
    lr_cloud *cloud = new_cloud();
    OK(velodyne_decode(SENT, LR_VELODYNE_MODEL_AUTO, cloud));
    const int firings = PACKETS * (dual ? 6 : 12), echoes = dual ? 48 : 32,
              channel = model->channel;
    ck_assert_int_eq(cloud->count, (intmax_t)firings * echoes);
    for (int firing = 0; firing < firings; firing++) {
        const size_t first = (size_t)firing * (size_t)echoes;
        expect_echo(cloud, first + (size_t)channel, model, (20000 + channel) * model->unit, firing);
        if (dual && channel % 2 == 1)
            expect_echo(cloud, first + 32 + (size_t)channel / 2, model,
                        (19000 + channel) * model->unit, firing);
    }
}

static uint8_t product_found(lr_velodyne_model named)
{
    const velodyne_model *model;
    OK(velodyne_identify(SENT, named, &model));
    return model->product;
}

REPEATED_TEST(the_period_tells_the_model_if_the_product_byte_is_wrong_or_blank, 4)
{
    for (size_t i = 0; i < COUNT_OF(MANUALS); i++) {
        send_packets(
            &(spinner){run / 2 ? 0x21 : 0, MANUALS[i].block_period, run % 2, 0, 20, 0, 500});
        ck_assert_int_eq(product_found(LR_VELODYNE_MODEL_AUTO), MANUALS[i].product);
        ck_assert_int_eq(product_found(LR_VELODYNE_MODEL_VLP32C), 0x28);
    }
}

TEST(lost_packets_do_not_make_a_vlp32c_a_vlp16)
{
    const int arrived[PACKETS] = {0, 2, 4, 5};
    for (int i = 0; i < PACKETS; i++)
        make_packet(&(spinner){0x28, 55.296, false, 0, 20, 0, 500}, arrived[i], bytes[i]);
    ck_assert_int_eq(product_found(LR_VELODYNE_MODEL_AUTO), 0x28);
}

TEST(other_models_and_damaged_blocks_are_refused)
{
    lr_cloud *cloud = new_cloud();
    spinner sensor = vlp16_from(0);
    sensor.product = 0x24;
    send_packets(&sensor);
    FAILS(velodyne_decode(SENT, LR_VELODYNE_MODEL_AUTO, cloud), LR_ERROR_FORMAT, "Puck Hi-Res");
    bytes[0][1205] = 0x10;
    FAILS(velodyne_decode(SENT, LR_VELODYNE_MODEL_AUTO, cloud), LR_ERROR_FORMAT, "byte is 0x10");
    OK(velodyne_decode(SENT, LR_VELODYNE_MODEL_VLP16, cloud));
    bytes[2][303] = 0xFF;
    FAILS(velodyne_decode(SENT, LR_VELODYNE_MODEL_VLP16, cloud), LR_ERROR_FORMAT,
          "packet 3 is damaged");
    bytes[0][101] = 0xDD;
    FAILS(velodyne_decode(SENT, LR_VELODYNE_MODEL_VLP16, cloud), LR_ERROR_FORMAT, "HDL-64E");
}

TEST(jumps_of_the_view_and_the_clock_do_not_smear_a_scan)
{
    spinner sensor = vlp16_from(8000);
    send_packets(&sensor);
    lr_cloud *smooth = new_cloud(), *jumpy = new_cloud();
    OK(velodyne_decode(SENT, LR_VELODYNE_MODEL_AUTO, smooth));
    sensor.clock += 5e8;
    make_packet(&sensor, PACKETS - 1, bytes[PACKETS - 1]);
    store_number(&bytes[PACKETS - 1][1102], 27000, 2, false);
    OK(velodyne_decode(SENT, LR_VELODYNE_MODEL_AUTO, jumpy));
    const float *expected = values_of(smooth, "time"), *times = values_of(jumpy, "time");
    for (size_t i = 0; i < smooth->count - 32; i++)
        EXPECT(points_equal(cloud_point(smooth, i), cloud_point(jumpy, i)) &&
                   fabsf(times[i] - expected[i]) < 1e-6F,
               "point %zu differs", i);
}

/* The list counts both halves of a dual return that is one echo; the reader keeps one. */
static void check_listed_packets(char *row)
{
    const char *name = strsep(&row, "\t");
    for (int skipped = 0; skipped < 3; skipped++)
        strsep(&row, "\t");
    double found[3][3] = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}, {0}};
    const long points = strtol(row, &row, 10) - (strstr(name, "dual") ? 57413 : 0);
    long count = 0;
    for (playback *scans = play(data_path(name)); play_next(scans);) {
        for (size_t i = 0; i < scans->cloud->count; i++, count++) {
            for (int axis = 0; axis < 3; axis++) {
                const double value = cloud_point(scans->cloud, i).at[axis];
                found[0][axis] = fmin(found[0][axis], value);
                found[1][axis] = fmax(found[1][axis], value);
                found[2][axis] += value / (double)points;
            }
        }
    }
    ck_assert_int_eq(count, points);
    for (int i = 0; i < 9; i++) {
        const double expected = strtod(row, &row), value = found[i / 3][i % 3];
        EXPECT(fabs(value - expected) < 0.03, "%s: %.4f is not %.4f", name, value, expected);
    }
}

DATA_TEST(real_packets_match_independent_decoders)
{
    FILE *list = fopen(data_path("formats.tsv"), "r");
    ck_assert_ptr_nonnull(list);
    int checked = 0;
    for (char row[1024]; fgets(row, sizeof row, list);) {
        if (strstr(row, ".pcap\t") || (WITH_SQLITE && strstr(row, "_packets.db3\t"))) {
            check_listed_packets(row);
            checked++;
        }
    }
    fclose(list);
    ck_assert_int_ge(checked, WITH_SQLITE ? 5 : 3);
}
