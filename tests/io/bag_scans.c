/* The messages that hold scans, in each encoding. */
#include "io/reading.h"

enum { ENCODINGS = 3, STAMP = FIRST_SECOND + 1 };
static draft message;

static void start(int encoding, uint32_t seconds)
{
    draft_start(&message, encoding ? MCAP_BAG : ROS1_BAG, encoding == 2, seconds);
}

/* Reads `message`, which is the second of three. Reading goes on after it, whatever it holds. */
static lr_status decode(const char *type, bool keep_non_finite, lr_cloud *cloud, double *time)
{
    put_bag("bag", (bag_recipe){.kind = message.is_cdr ? MCAP_BAG : ROS1_BAG,
                                .scans = 2 + !type,
                                .type = type,
                                .message = &message});
    lr_reader_params params;
    OK(lr_reader_params_init(&params, sizeof params));
    params.keep_non_finite = keep_non_finite;
    lr_reader *reader;
    OK(lr_reader_create("bag", &params, &reader));
    lr_scan_info info = {.size = sizeof info};
    lr_bool found;
    lr_reader_next(reader, cloud, NULL, &found);
    const lr_status status = lr_reader_next(reader, cloud, &info, &found);
    if (!type)
        ck_assert_double_eq(expect_scan(reader, new_cloud()).time, FIRST_SECOND + 2);
    lr_reader_destroy(reader);
    if (time)
        *time = info.time;
    return status;
}

/* Two rows of two points, with gaps between the fields and after each row. */
static draft_cloud padded_cloud(bool big_endian)
{
    static draft data;
    data = (draft){.big_endian = big_endian};
    for (int i = 0; i < 4; i++) {
        draft_number(&data, 0x0102 + i, 2);
        draft_number(&data, 0xEE, 1);
        draft_float(&data, i == 1 ? NAN : (float)i + 0.5F);
        draft_number(&data, (uint16_t)-i, 2);
        draft_number(&data, 0x4154997000000001, 8); /* a double near 5.4e6 */
        draft_number(&data, 0x00010002 * (uint64_t)i, 4);
        draft_bytes(&data, "padding", i % 2 ? 7 : 0);
    }
    return (draft_cloud){2,
                         2,
                         21,
                         49,
                         big_endian,
                         {{"Ring", 0, 4, 1},
                          {"z", 9, 8, 1},
                          {"x", 3, 7, 0},
                          {"y", 7, 3, 1},
                          {"two bytes", 2, 2, 1},
                          {"pair", 17, 4, 2}},
                         data.bytes,
                         data.size};
}

REPEATED_TEST(padded_organised_clouds_of_either_byte_order_are_read, 2 * ENCODINGS)
{
    const bool big_endian = run % 2;
    const draft_cloud shape = padded_cloud(big_endian);
    start(run / 2, STAMP);
    draft_point_cloud(&message, &shape);
    lr_cloud *cloud = new_cloud();
    double time, z;
    memcpy(&z, &(uint64_t){0x4154997000000001}, sizeof z);
    OK(decode(NULL, true, cloud, &time));
    ck_assert(time == STAMP && cloud->count == 4 && cloud->rows == 2);
    expect_point(cloud, 0, 0.5, 0, z);
    expect_point(cloud, 3, 3.5, -3, z);
    expect_field(cloud, "ring", LR_TYPE_UINT16, 1, (uint16_t[]){0x102, 0x103, 0x104, 0x105});
    expect_field(cloud, "two_bytes", LR_TYPE_UINT8, 1, "\xEE\xEE\xEE\xEE");
    expect_field(cloud, "pair", LR_TYPE_UINT16, 2,
                 big_endian ? (uint16_t[]){0, 0, 1, 2, 2, 4, 3, 6}
                            : (uint16_t[]){0, 0, 2, 1, 4, 2, 6, 3});
    OK(decode(NULL, false, cloud, NULL));
    ck_assert(cloud->count == 3 && cloud->left_out == 1 && cloud->rows == 1);
    expect_field(cloud, "ring", LR_TYPE_UINT16, 1, (uint16_t[]){0x102, 0x104, 0x105});
}

static void expect_bad_cloud(int encoding, const draft_cloud *shape, const char *words)
{
    start(encoding, STAMP);
    draft_point_cloud(&message, shape);
    FAILS(decode(NULL, false, new_cloud(), NULL), LR_ERROR_FORMAT, words);
}

REPEATED_TEST(a_bad_message_loses_only_its_scan, ENCODINGS)
{
    const draft_cloud good = padded_cloud(false);
    draft_cloud bad = good;
    bad.width = bad.height = UINT32_MAX;
    expect_bad_cloud(run, &bad, "promises 4294967295 x 4294967295 points");
    bad = good;
    bad.row_step = 99;
    expect_bad_cloud(run, &bad, "row_step of 99");
    bad = good;
    bad.fields[5].count = 3;
    expect_bad_cloud(run, &bad, "\"pair\" ends beyond");
    bad = good;
    bad.fields[0].datatype = 12;
    expect_bad_cloud(run, &bad, "unknown datatype 12");
    bad = good;
    bad.fields[1].name = "height";
    expect_bad_cloud(run, &bad, "no z coordinate");
    message.size -= 20;
    FAILS(decode(NULL, false, new_cloud(), NULL), LR_ERROR_FORMAT, "shorter than its content");
}

REPEATED_TEST(a_cloud_without_fields_or_stamp_is_an_empty_scan_at_the_logged_time, ENCODINGS)
{
    start(run, 0);
    draft_point_cloud(&message, &(draft_cloud){.height = 1});
    lr_cloud *cloud = new_cloud();
    double time;
    OK(decode(NULL, false, cloud, &time));
    ck_assert(cloud->count == 0 && time == FIRST_SECOND + 1 + 1e-9);
}

REPEATED_TEST(a_laser_scan_has_times_and_the_ranges_from_its_min_to_below_its_max, ENCODINGS)
{
    start(run, STAMP);
    draft_laser_scan(&message);
    lr_cloud *cloud = new_cloud();
    OK(decode("sensor_msgs/LaserScan", false, cloud, NULL));
    const vec3 expected[] = {{{1, 0, 0}}, {{0, 2, 0}}, {{0, -4, 0}}};
    ck_assert_uint_eq(cloud->count, 3);
    for (size_t i = 0; i < 3; i++)
        ck_assert_double_lt(vec3_norm(vec3_sub(cloud_point(cloud, i), expected[i])), 1e-6);
    expect_field(cloud, "intensity", LR_TYPE_FLOAT32, 1, (float[]){10, 20, 40});
    expect_field(cloud, "time", LR_TYPE_FLOAT32, 1, (float[]){0, 0.025F, 3 * 0.025F});
}

REPEATED_TEST(a_livox_scan_of_each_driver_has_its_fields_and_times, 3 * ENCODINGS)
{
    const char *const TYPES[] = {"livox_ros_driver/CustomMsg", "livox_ros_driver2/msg/CustomMsg",
                                 "livox_interfaces/msg/CustomMsg"};
    start(run % ENCODINGS, STAMP);
    draft_livox_scan(&message, 5);
    lr_cloud *cloud = new_cloud();
    double time;
    OK(decode(TYPES[run / ENCODINGS], false, cloud, &time));
    ck_assert(time == STAMP && cloud->count == 5);
    expect_point(cloud, 4, 4, 8, 12);
    expect_field(cloud, "intensity", LR_TYPE_FLOAT32, 1, (float[]){10, 11, 12, 13, 14});
    expect_field(cloud, "tag", LR_TYPE_UINT8, 1, (uint8_t[]){16, 16, 16, 16, 16});
    expect_field(cloud, "line", LR_TYPE_UINT8, 1, (uint8_t[]){0, 1, 2, 3, 0});
    expect_field(cloud, "time", LR_TYPE_FLOAT32, 1, (float[]){0, 1e-3F, 2e-3F, 3e-3F, 4e-3F});
    message.size--;
    FAILS(decode(TYPES[0], false, cloud, NULL), LR_ERROR_FORMAT, "CustomMsg is shorter");
}

REPEATED_TEST(a_velodyne_scan_has_every_packet_and_the_first_ones_time, ENCODINGS)
{
    start(run, STAMP);
    draft_velodyne_scan(&message, 3);
    lr_cloud *cloud = new_cloud();
    double time;
    OK(decode("velodyne_msgs/msg/VelodyneScan", false, cloud, &time));
    ck_assert(time == 7 && cloud->count == (size_t)3 * 12 * 32);
    for (size_t i = 0; i < cloud->count; i++)
        EXPECT(fabs(vec3_norm(cloud_point(cloud, i)) - 2) < 0.02, "point %zu is not at 2 m", i);
    message.size--;
    FAILS(decode("velodyne_msgs/VelodyneScan", false, cloud, NULL), LR_ERROR_FORMAT, "shorter");
}
