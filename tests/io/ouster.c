/* Ouster packets, in captures and in bags, and their metadata. */
#include "filter/deskew_times.h"
#include "io/fake_ouster.h"
#include "io/reading.h"
#include "support/allocations.h"

#include <unistd.h>

#if WITH_SQLITE

enum { SINGLE = 1, DUAL = 2, LOW_RATE = 3, POINTS_A_TURN = (FAKE_BEAMS - 1) * FAKE_COLUMNS };

static const char *put_ouster(fake_ouster sensor)
{
    enter_scratch();
    write_ouster_capture("drive.pcap", &sensor);
    write_ouster_metadata("drive.json", &sensor);
    return "drive.pcap";
}

/* By the range-to-XYZ formula of the sensor's manual. */
static vec3 expected_point(int column, int beam, int echo)
{
    const double beyond = fake_range(column, beam, echo) - 20.0, up = (15 - 2 * beam) * DEGREE;
    const double encoder = 2 * M_PI * (1 - (double)column / FAKE_COLUMNS);
    const double azimuth = encoder - beam % 4 * DEGREE;
    return vec3_scale(vec3_of(-(beyond * cos(azimuth) * cos(up) + 20 * cos(encoder)),
                              -(beyond * sin(azimuth) * cos(up) + 20 * sin(encoder)),
                              beyond * sin(up) + 36),
                      1e-3);
}

static double value_of(const lr_cloud *cloud, const char *name, size_t point)
{
    for (const cloud_field *field = cloud->fields.at; field < cloud->fields.at + cloud->field_count;
         field++)
        if (strcmp(field->name, name) == 0)
            return field_number(field, point);
    ck_abort_msg("there is no field %s", name);
    return NAN;
}

static void expect_pixel(const lr_cloud *cloud, size_t point, int profile, int column, int beam,
                         int echo)
{
    const vec3 error = vec3_sub(cloud_point(cloud, point), expected_point(column, beam, echo));
    EXPECT(vec3_norm(error) < 1e-6, "column %d, beam %d is %g m off", column, beam,
           vec3_norm(error));
    EXPECT(value_of(cloud, "intensity", point) == (profile >= LOW_RATE ? 100 : 1000) + beam &&
               value_of(cloud, "reflectivity", point) == 100 + beam &&
               value_of(cloud, "ambient", point) == 16 * beam &&
               value_of(cloud, "ring", point) == FAKE_BEAMS - 1 - beam &&
               fabs(value_of(cloud, "time", point) - column * 1e-9 * FAKE_COLUMN_NANOSECONDS) <
                   1e-8,
           "column %d, beam %d has a wrong field", column, beam);
}

static void expect_turn(lr_reader *reader, int profile, int turn)
{
    lr_cloud *cloud = new_cloud();
    ck_assert_int_eq(expect_scan(reader, cloud).nanoseconds, (10 + turn) * INT64_C(100000000));
    ck_assert_uint_eq(cloud->count, POINTS_A_TURN);
    size_t point = 0;
    for (int column = 0; column < FAKE_COLUMNS; column++)
        for (int beam = 0; beam < FAKE_BEAMS; beam++)
            if (fake_range(column, beam, 0))
                expect_pixel(cloud, point++, profile, column, beam, 0);
}

static void expect_drive(const char *path, int profile)
{
    lr_reader *reader = reader_of(path);
    for (int turn = 0; turn < 3; turn++)
        expect_turn(reader, profile, turn);
    expect_end(reader);
    ck_assert_str_eq(lr_reader_scan_frame(reader), "os_sensor");

    lr_imu_reading imu = {.size = sizeof imu};
    lr_bool found;
    for (int i = 0; i < 3; i++)
        OK(lr_reader_next_imu(reader, NULL, 1.015, &imu, &found));
    ck_assert(!found && imu.nanoseconds == 1010000000 && imu.acceleration[2] == 9.80665);
    ck_assert_double_eq_tol(imu.angular_velocity[0], M_PI_2, 1e-15);
    double mount[16];
    OK(lr_reader_get_transform(reader, "os_sensor", lr_reader_reading_frame(reader), NAN, mount));
    ck_assert_double_lt(fabs(mount[3] - 0.006) + fabs(mount[7] + 0.012) + fabs(mount[11] - 0.008),
                        1e-15);
    lr_reader_destroy(reader);
}

REPEATED_TEST(each_profile_gives_the_manuals_points_whole_or_in_fragments, 2 * FAKE_PROFILES)
{
    expect_drive(put_ouster((fake_ouster){run / 2, 3, run % 2 ? 512 : 0, 0}), run / 2);
}

static int write_packets(int index, bag_kind kind, draft *message, int64_t *logged)
{
    enum { LIDAR, IMU, METADATA };
    const fake_ouster sensor = {.profile = SINGLE};
    const int topic = index == 24 ? METADATA : index % 2;
    uint8_t bytes[FAKE_PACKET_ROOM];
    size_t size = 48;
    *logged = index;
    if (topic == LIDAR)
        size = fake_ouster_packet(&sensor, index / 2, bytes);
    if (topic == IMU)
        fake_ouster_imu(index / 2, bytes);
    if (topic == METADATA)
        fake_ouster_json(&sensor, (char *)bytes, sizeof bytes);
    draft_payload(message, kind, bytes, topic == METADATA ? strlen((char *)bytes) : size,
                  topic == METADATA);
    return topic;
}

REPEATED_TEST(a_bag_has_its_metadata_in_a_topic_or_beside_it, BAG_COUNT)
{
    bag_script script = {{{"/ouster/lidar_packets", "ouster_ros/PacketMsg"},
                          {"/ouster/imu_packets", "ouster_sensor_msgs/msg/PacketMsg"},
                          {"/ouster/metadata", "std_msgs/String"}},
                         25,
                         write_packets};
    bag_recipe recipe = EVERY_BAG[run];
    recipe.script = &script;
    expect_drive(put_bag("drive.bag", recipe), SINGLE);
    script.messages--;
    write_ouster_metadata("drive_0.json", &(fake_ouster){.profile = DUAL});
    write_ouster_metadata("drive_1.json", &(fake_ouster){.profile = SINGLE});
    expect_drive(put_bag("drive.bag", recipe), SINGLE);
}

REPEATED_TEST(second_returns_and_missing_pixels_come_on_request, 2)
{
    const int profile = run ? DUAL : FAKE_PROFILES - 1;
    lr_reader_params params;
    OK(lr_reader_params_init(&params, sizeof params));
    params.second_returns = params.keep_non_finite = true;
    lr_reader *reader;
    OK(lr_reader_create(put_ouster((fake_ouster){.profile = profile, .turns = 1}), &params,
                        &reader));
    lr_cloud *cloud = new_cloud();
    expect_scan(reader, cloud);
    ck_assert(cloud->rows == (size_t)2 * FAKE_BEAMS && cloud->count == cloud->rows * FAKE_COLUMNS);
    for (int i = 0; i < (int)cloud->count; i++) {
        const int column = i % FAKE_COLUMNS, row = i / FAKE_COLUMNS, echo = row / FAKE_BEAMS;
        if (fake_range(column, row % FAKE_BEAMS, echo))
            expect_pixel(cloud, i, profile, column, row % FAKE_BEAMS, echo);
        else
            EXPECT(isnan(cloud_point(cloud, i).x), "pixel %d has a point", i);
        EXPECT(value_of(cloud, "return_number", i) == echo + 1, "pixel %d has a wrong return", i);
    }
    lr_reader_destroy(reader);
}

TEST(packets_that_are_swapped_repeated_late_or_lost_spoil_no_turn)
{
    const fake_ouster sensor = {.profile = SINGLE};
    const int ORDER[] = {1, 0, 0, 2, 3, 4, 3, 6, 5, 7, 8, 10, 11};
    FILE *file = start_ouster_capture(put_ouster(sensor));
    uint8_t packet[FAKE_PACKET_ROOM];
    for (size_t i = 0; i < COUNT_OF(ORDER); i++)
        capture_datagram(file, 7502, (uint16_t)i, packet,
                         fake_ouster_packet(&sensor, ORDER[i], packet), 0);
    fclose(file);
    lr_reader *reader = reader_of("drive.pcap");
    expect_turn(reader, SINGLE, 0);
    expect_turn(reader, SINGLE, 1);
    lr_cloud *cloud = new_cloud();
    expect_scan(reader, cloud);
    ck_assert_uint_eq(cloud->count, POINTS_A_TURN * 3 / 4);
    expect_end(reader);
    lr_reader_destroy(reader);
}

TEST(a_cut_capture_gives_its_whole_turns_and_then_the_place)
{
    const char *path = put_ouster((fake_ouster){.profile = SINGLE, .turns = 2});
    const size_t size = span_size(file_content(path));
    for (int whole = 2; whole > 0; whole--) {
        ck_assert_int_eq(truncate(path, (off_t)size - (whole == 2 ? 10 : 200)), 0);
        lr_reader *reader = reader_of(path);
        for (int turn = 0; turn < whole; turn++)
            expect_turn(reader, SINGLE, turn);
        lr_bool found;
        FAILS(lr_reader_next(reader, new_cloud(), NULL, &found), LR_ERROR_FORMAT, "cut off");
        lr_reader_destroy(reader);
    }
}

static void expect_first_fails(const char *metadata, lr_status status, const char *words)
{
    lr_reader *reader = reader_of("drive.pcap");
    lr_bool found;
    if (metadata)
        OK(lr_reader_set_ouster_metadata(reader, metadata));
    FAILS(lr_reader_next(reader, new_cloud(), NULL, &found), status, words);
    lr_reader_destroy(reader);
}

static void expect_bad_metadata(const char *right, const char *wrong, lr_status status,
                                const char *words)
{
    const char *json = file_content("drive.json").at, *at = strstr(json, right);
    char changed[2048];
    ck_assert_ptr_nonnull(at);
    snprintf(changed, sizeof changed, "%.*s%s%s", (int)(at - json), json, wrong,
             at + strlen(right));
    expect_first_fails(put_text("other.json", changed), status, words);
}

TEST(metadata_that_is_missing_damaged_or_another_sensors_is_refused)
{
    put_ouster((fake_ouster){.profile = SINGLE, .turns = 2});
    const lr_status bad = LR_ERROR_FORMAT;
    expect_bad_metadata("NIR16", "NIR16_DUAL", bad, "has 3328 bytes, but the metadata's 16 beams");
    expect_bad_metadata("NIR16", "RGB", LR_ERROR_UNSUPPORTED, "SIG16_RGB\" is not read");
    expect_bad_metadata("1234567", "7654321", bad, "from the sensor 1234567");
    expect_bad_metadata("64", "32", bad, "has the column 32");
    expect_bad_metadata("64", "128", bad, "turns have 64 columns, but its metadata says 128");
    expect_bad_metadata("64", "1e12", bad, "columns_per_frame must be from 1 to 4096");
    expect_bad_metadata("15,13", "15", bad, "beam_altitude_angles has 15 values, not 16");
    expect_bad_metadata("15,13", "15,\"13\"", bad, "value 2 of beam_altitude_angles");
    expect_bad_metadata("[-1,0", "[-2,0", bad, "lidar_to_sensor_transform");
    expect_bad_metadata("lidar_origin", "origin", bad, "lacks lidar_origin_to_beam_origin_mm");
    expect_bad_metadata("true]}", "true]", bad, "other.json: is not valid JSON");
    cap_memory();
    ck_assert_int_eq(truncate("other.json", (off_t)1 << 33), 0);
    expect_first_fails("other.json", bad, "has 8589934592 bytes");
    expect_first_fails("missing.json", LR_ERROR_IO, "missing.json: cannot open");

    ck_assert_int_eq(rename("drive.json", "drive2.json"), 0);
    expect_first_fails(NULL, bad, "need the sensor's JSON file");
    ck_assert(link("drive2.json", "drive_0.json") == 0 && link("drive2.json", "drive_1.json") == 0);
    expect_first_fails(NULL, bad, "several JSON files");
}

TEST(reading_on_through_fragments_allocates_nothing)
{
    lr_reader *reader = reader_of(put_ouster((fake_ouster){DUAL, 30, 1480, 0}));
    lr_cloud *cloud = new_cloud();
    expect_scan(reader, cloud);
    const long before = allocations_so_far();
    for (int i = 1; i < 30; i++)
        expect_scan(reader, cloud);
    const long after = allocations_so_far();
    ck_assert_int_eq(after, before);
    lr_reader_destroy(reader);
}

#endif
