/* Packet captures: their containers, their traffic, and the turns within. */
#include "io/captures.h"
#include "io/sensor_scans.h"
#include "support/allocations.h"

#include <unistd.h>

/* At 0.4 degrees a block, from 358 degrees: turns of 5, 900 and 55 blocks. */
enum { START = 35800, PACKETS = 80, BLOCK_POINTS = 32 };
static const size_t TURN_BLOCKS[] = {5, 900, 55};

static void expect_turn(playback *scans, size_t blocks)
{
    ck_assert(play_next(scans));
    ck_assert_uint_eq(scans->cloud->count, blocks * BLOCK_POINTS);
}

static void expect_turns(playback *scans)
{
    size_t blocks = 0;
    for (size_t turn = 0; turn < COUNT_OF(TURN_BLOCKS); blocks += TURN_BLOCKS[turn++]) {
        expect_turn(scans, TURN_BLOCKS[turn]);
        const int64_t elapsed = scans->info.nanoseconds - (int64_t)CAPTURE_START * 1000;
        ck_assert_double_eq_tol((double)elapsed, (double)blocks * 110592, 501);
        const float *times = values_of(scans->cloud, "time");
        ck_assert_double_eq(times[0], 0);
        ck_assert_double_eq_tol(times[scans->cloud->count - BLOCK_POINTS],
                                (double)(TURN_BLOCKS[turn] - 1) * 110.592e-6, 1.1e-6);
        if (turn > 0)
            ck_assert_double_eq(cloud_point(scans->cloud, 0).y, 0);
    }
    ck_assert(!play_next(scans));
    ck_assert_int_eq(lr_reader_scan_count(scans->reader), COUNT_OF(TURN_BLOCKS));
}

static capture_file start(int style)
{
    enter_scratch();
    return start_capture("a.pcap", "wb", style_number(style));
}

static const char *capture_of(int style, spinner sensor, int packets)
{
    enter_scratch();
    return put_capture("a.pcap", style_number(style), &sensor, packets);
}

static void expect_unreadable(const char *name, const char *words)
{
    lr_reader *reader;
    FAILS(lr_reader_create(name, NULL, &reader), LR_ERROR_FORMAT, words);
}

REPEATED_TEST(each_container_and_link_gives_the_turns_among_other_traffic, STYLE_COUNT)
{
    const spinner sensor = vlp16_from(START);
    const capture_file file = start(run);
    static const uint8_t blank[PACKET_BYTES];
    for (int i = 0; i < PACKETS; i++) {
        put_datagram(&file, 201, 8308, blank, 512, CAPTURE_START);
        put_datagram(&file, 201, 2368, blank, sizeof blank, CAPTURE_START);
        put_frame(&file, blank, (size_t)i, CAPTURE_START);
        put_packet(&file, 201, &sensor, i);
    }
    fclose(file.out);
    expect_turns(play("a.pcap"));
}

TEST(each_pcapng_section_has_its_own_byte_order_and_interfaces)
{
    const spinner sensor = vlp16_from(START);
    capture_of(5, sensor, 30);
    const capture_file file = start_capture("a.pcap", "ab", style_number(6));
    for (int i = 30; i < PACKETS; i++)
        put_packet(&file, 201, &sensor, i);
    fclose(file.out);
    expect_turns(play("a.pcap"));
}

TEST(simple_and_obsolete_pcapng_blocks_hold_packets_too)
{
    enum { FRAME = 42 + PACKET_BYTES, TWO_TO_MINUS_TEN = 0x8A };
    const char *bytes = file_content(capture_of(0, vlp16_from(0), 1)).end - FRAME;
    for (int has_time = 0; has_time < 2; has_time++) {
        const capture_file file = start_capture("a.pcap", "wb", style_number(4));
        PUT_NUMBERS(&file, 0x0A0D0D0A, 4, 28, 4, 0x1A2B3C4D, 4, 1, 4, UINT64_MAX, 8, 28, 4);
        PUT_NUMBERS(&file, 1, 4, 28, 4, ETHERNET, 8, 9, 2, 1, 2, TWO_TO_MINUS_TEN, 4, 28, 4);
        if (has_time)
            PUT_NUMBERS(&file, 2, 4, 32 + FRAME, 4, 0, 2, 5, 2, 0, 4, 1536, 4, FRAME, 4, FRAME, 4);
        else
            PUT_NUMBERS(&file, 3, 4, 16 + FRAME, 4, FRAME, 4);
        fwrite(bytes, 1, FRAME, file.out);
        put_number(&file, has_time ? 32 + FRAME : 16 + FRAME, 4);
        fclose(file.out);
        playback *scans = play("a.pcap");
        expect_turn(scans, 12);
        ck_assert(has_time ? scans->info.time == 1.5 : isnan(scans->info.time));
    }
}

TEST(copies_and_late_packets_begin_no_turn)
{
    const spinner sensor = vlp16_from(START);
    const capture_file file = start(0);
    for (int i = 0; i < PACKETS; i++) {
        put_packet(&file, 201, &sensor, i / 2 == 10 ? i ^ 1 : i);
        if (i > 30)
            put_packet(&file, 201, &sensor, i);
    }
    fclose(file.out);
    expect_turns(play("a.pcap"));
}

TEST(several_sensors_are_topics)
{
    const spinner front = vlp16_from(START), rear = {0x28, 55.296, true, 0, 20, 77, 900};
    const capture_file file = start(4);
    for (int i = 0; i < PACKETS; i++) {
        put_packet(&file, 202, &rear, i);
        put_packet(&file, 201, &front, i);
    }
    fclose(file.out);
    playback *scans = play("a.pcap");
    FAILS(lr_reader_start(scans->reader, NULL), LR_ERROR_ARGUMENT,
          "192.168.1.201:2368 (Velodyne, 3), 192.168.1.202:2368 (Velodyne, 1)");
    OK(lr_reader_start(scans->reader, "192.168.1.202:2368"));
    expect_turn(scans, (size_t)PACKETS * 9);
    OK(lr_reader_start(scans->reader, "192.168.1.201:2368"));
    expect_turns(scans);
}

TEST(a_wrong_product_byte_is_seen_through_from_the_first_short_turn)
{
    spinner sensor = vlp16_from(START);
    sensor.product = 0x21;
    expect_turns(play(capture_of(0, sensor, PACKETS)));
    sensor.product = 0x55;
    expect_damage(play(capture_of(0, sensor, PACKETS)), "set velodyne_model");
    expect_turns(play_as("a.pcap", LR_VELODYNE_MODEL_VLP16));
}

REPEATED_TEST(a_cut_off_capture_gives_its_whole_turns_and_the_place, STYLE_COUNT)
{
    const off_t size = (off_t)span_size(file_content(capture_of(run, vlp16_from(START), PACKETS)));
    ck_assert_int_eq(truncate("a.pcap", size - 1 - 150 * (off_t)run), 0);
    playback *scans = play("a.pcap");
    expect_turn(scans, 5);
    expect_turn(scans, 900);
    expect_damage(scans, "after 2 whole scans: the recording is cut off at byte");
    ck_assert(!play_next(scans));

    ck_assert_int_eq(truncate("a.pcap", 3000), 0);
    scans = play("a.pcap");
    expect_turn(scans, 5);
    expect_damage(scans, "cut off at byte 3000");
}

TEST(captures_without_usable_packets_say_why)
{
    const spinner sensor = vlp16_from(0);
    capture_file file = start(0);
    file.longest_frame = 96;
    put_packet(&file, 201, &sensor, 0);
    fclose(file.out);
    expect_unreadable("a.pcap", "packet 1 has only 54 of its 1206 bytes");

    put_capture("a.pcap", (capture_style){.link = 127}, &sensor, 2);
    expect_unreadable("a.pcap", "none of the 2 captured packets is a Velodyne or an Ouster data "
                                "packet; frames of link type 127");

    file = start(0);
    PUT_NUMBERS(&file, 0, 8, 4000000000, 4, 4000000000, 4);
    fclose(file.out);
    expect_unreadable("a.pcap", "4000000000 bytes promised");

    file = start(4);
    PUT_NUMBERS(&file, 6, 4, 16, 4, 0, 4, 20, 4);
    fclose(file.out);
    expect_unreadable("a.pcap", "the block at byte 108 is damaged");
}

TEST(a_motor_that_stands_still_gives_bounded_scans)
{
    spinner sensor = vlp16_from(100);
    sensor.step = 0;
    playback *scans = play(capture_of(0, sensor, 2050));
    expect_turn(scans, (size_t)2048 * 12);
    expect_turn(scans, (size_t)2 * 12);
}

TEST(later_turns_allocate_nothing)
{
    playback *scans = play(capture_of(4, vlp16_from(START), 5 * PACKETS));
    ck_assert(play_next(scans) && play_next(scans));
    const long before = allocations_so_far();
    while (play_next(scans))
        continue;
    const long after = allocations_so_far();
    ck_assert_int_eq(after, before);
    ck_assert_int_eq(scans->info.index, 6);
}
