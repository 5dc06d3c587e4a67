/* The containers: bags, MCAP and db3, whole, cut and damaged. */
#include "io/reading.h"
#include "support/allocations.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bag_recipe recipe_of(int run, int scans)
{
    bag_recipe recipe = EVERY_BAG[run];
    recipe.scans = scans;
    return recipe;
}

static void expect_scans(const char *path, int count, lr_status ending, const char *words)
{
    int scans;
    const lr_status status = read_bag(path, &scans);
    EXPECT(status == ending && scans == count && strstr(lr_last_error(), words),
           "%d scans, then status %d: %s", scans, status, lr_last_error());
}

/* Overwrites the bytes that lie `offset` after the first `marker`. */
static void patch(const char *name, const char *marker, size_t offset, uint64_t value, size_t size)
{
    const span content = file_content(name);
    char *at = memmem(content.at, span_size(content), marker, strlen(marker));
    ck_assert_ptr_nonnull(at);
    memcpy(at + offset, &value, size);
    put_bytes(name, content.at, span_size(content));
}

REPEATED_TEST(a_bag_gives_its_topics_and_scans, BAG_COUNT)
{
    expect_scans(put_bag("any?name#%41", recipe_of(run, 5)), 5, LR_OK, "");
    lr_reader *reader = reader_of("any?name#%41");
    ck_assert_uint_eq(lr_reader_topic_count(reader), 2);
    ck_assert_str_eq(lr_reader_topic_name(reader, 0), "/notes");
    ck_assert_str_eq(lr_reader_topic_type(reader, 1), "sensor_msgs/PointCloud2");
    ck_assert(!lr_reader_topic_has_scans(reader, 0) && lr_reader_topic_has_scans(reader, 1));
    ck_assert_int_eq(lr_reader_topic_messages(reader, 0), 5);
    FAILS(lr_reader_start(reader, "/notes"), LR_ERROR_ARGUMENT, "holds std_msgs/String");
    FAILS(lr_reader_start(reader, "/pts"), LR_ERROR_ARGUMENT, "/points (PointCloud2, 5)");
    for (int pass = 0; pass < 2; pass++) {
        OK(lr_reader_start(reader, "points"));
        ck_assert_int_eq(lr_reader_scan_count(reader), 5);
        ck_assert_int_eq(expect_scan(reader, new_cloud()).nanoseconds, 100000000000);
        ck_assert_double_eq(lr_reader_done(reader), 0.2);
    }
    lr_reader_destroy(reader);
    expect_refusal("any?name#%41", "a recording of many scans");
}

REPEATED_TEST(a_bag_without_an_index_gives_every_scan, BAG_COUNT)
{
    bag_recipe recipe = recipe_of(run, 3);
    recipe.lacks_index = true;
    const bool was_not_closed = recipe.kind == ROS1_BAG;
    expect_scans(put_bag("open", recipe), 3, was_not_closed ? LR_ERROR_FORMAT : LR_OK,
                 was_not_closed ? " at byte " : "");
}

REPEATED_TEST(a_bag_cut_anywhere_gives_whole_scans_and_then_the_place, BAG_COUNT)
{
    enum { SCANS = 3, HEADER_BYTES = 100, CUTS = 150 };
    const off_t size = (off_t)span_size(file_content(put_bag("cut", recipe_of(run, SCANS))));
    int before = SCANS, counts_seen = 0;
    for (off_t end = size - 1; end > HEADER_BYTES; end -= 1 + size / CUTS) {
        ck_assert_int_eq(truncate("cut", end), 0);
        char place[64];
        snprintf(place, sizeof place, "cut off at byte %ld", (long)end);
        int scans;
        EXPECT(read_bag("cut", &scans) == LR_ERROR_FORMAT && strstr(lr_last_error(), place) &&
                   scans <= before,
               "%d scans from %ld bytes: %s", scans, (long)end, lr_last_error());
        counts_seen |= 1 << scans;
        before = scans;
    }
    /* SQLite's last page may be the one that leads to the last scan. */
    ck_assert_int_eq(counts_seen | (EVERY_BAG[run].kind == DB3_BAG) << SCANS, (2 << SCANS) - 1);
}

REPEATED_TEST(the_parts_in_a_folder_are_one_recording, BAG_COUNT)
{
    bag_recipe recipe = recipe_of(run, 2);
    const char *const names[] = {"part_1", "part_2", "part_10"};
    for (int i = 0; i < 3; i++, recipe.first += 2)
        put_bag(names[i], recipe);
    put_text("metadata.yaml", "version: 5\n");
    put_text("map.pcd", "");
    expect_scans(".", 6, LR_OK, "");
    lr_reader *reader = reader_of(".");
    ck_assert_int_eq(lr_reader_topic_messages(reader, 1), 6);
    lr_reader_destroy(reader);
    put_text("part_11.mcap", "");
    expect_scans(".", 6, LR_ERROR_FORMAT, "part_11.mcap: after 6 whole scans: the file is empty");
}

REPEATED_TEST(reading_on_allocates_nothing, BAG_COUNT)
{
    lr_reader *reader = reader_of(put_bag("long", recipe_of(run, 30)));
    lr_cloud *cloud = new_cloud();
    for (int i = 0; i < 10; i++)
        expect_scan(reader, cloud);
    const long before = allocations_so_far();
    for (int i = 0; i < 20; i++)
        expect_scan(reader, cloud);
    const long after = allocations_so_far();
    ck_assert_int_eq(after, before);
    lr_reader_destroy(reader);
}

REPEATED_TEST(a_lack_of_memory_is_reported_wherever_it_strikes, BAG_COUNT)
{
    put_bag("bag", recipe_of(run, 2));
    int scans;
    long successes = 0;
    for (lr_status status = LR_ERROR_MEMORY; status != LR_OK; successes++) {
        fail_allocation_after(successes);
        status = read_bag(".", &scans);
        fail_allocation_after(-1);
        EXPECT(status == LR_ERROR_MEMORY || (status == LR_OK && scans == 2), "%s", lr_last_error());
    }
    ck_assert_int_gt(successes, 20);
}

TEST(a_record_that_promises_more_than_the_file_holds_is_refused)
{
    patch(put_bag("a.bag", recipe_of(0, 2)), "time=", 5 + 8 + 8, UINT32_MAX, 4);
    expect_scans("a.bag", 0, LR_ERROR_FORMAT, "within 4294967295 bytes promised");
}

#if WITH_LZ4
TEST(a_chunk_must_unpack_to_what_it_promises_and_within_the_limit)
{
    const struct {
        uint32_t size;
        const char *words;
    } LIES[] = {{UINT32_MAX, "beyond the limit max_block_bytes"},
                {100, "to more than the 100 bytes"},
                {1 << 20, "to fewer than"}};
    for (size_t i = 0; i < COUNT_OF(LIES); i++) {
        put_bag("a.bag", (bag_recipe){.kind = ROS1_BAG, .packing = PACKING_LZ4, .scans = 2});
        patch("a.bag", "size=", 5, LIES[i].size, 4);
        expect_scans("a.bag", 0, LR_ERROR_FORMAT, LIES[i].words);
    }
}

TEST(chunks_of_other_topics_are_not_unpacked)
{
    put_bag("a.mcap", (bag_recipe){.kind = MCAP_BAG, .packing = PACKING_LZ4, .scans = 3});
    patch("a.mcap", "/notes", 0, 0, 1);
    expect_scans("a.mcap", 3, LR_OK, "");
    put_bag("a.bag", (bag_recipe){.kind = ROS1_BAG, .packing = PACKING_LZ4, .scans = 3});
    patch("a.bag", "/notes", 0, 0, 1);
    expect_scans("a.bag", 3, LR_OK, "");
    patch("a.bag", "/points", 0, 0, 1);
    expect_scans("a.bag", 0, LR_ERROR_FORMAT, "the lz4 data is damaged");
}
#endif

#if WITH_ZLIB
TEST(a_flipped_bit_fails_the_checksum)
{
    patch(put_bag("a.mcap", recipe_of(1, 2)), "laser", 200, 1, 1);
    expect_scans("a.mcap", 0, LR_ERROR_FORMAT, "checksum");
}
#endif

#if WITH_ZSTD && WITH_SQLITE
TEST(ros2_may_compress_each_message_or_the_whole_file)
{
    put_bag("a.db3", (bag_recipe){.kind = DB3_BAG, .packing = PACKING_ZSTD, .scans = 3});
    expect_scans("a.db3", 3, LR_OK, "");
    static char packed[1 << 16];
    span whole = file_content(put_bag("a.mcap", recipe_of(1, 3)));
    put_bytes("z", packed,
              pack_into(PACKING_ZSTD, whole.at, span_size(whole), packed, sizeof packed));
    expect_scans("z", 3, LR_OK, "");
    whole = file_content("a.db3");
    put_bytes("z", packed,
              pack_into(PACKING_ZSTD, whole.at, span_size(whole), packed, sizeof packed));
    ck_assert(mkdir("spool", 0700) == 0 && setenv("TMPDIR", "spool", 1) == 0);
    expect_scans("z", 3, LR_OK, "");
    EXPECT(rmdir("spool") == 0, "a temporary file is left");
    expect_scans("z", 0, LR_ERROR_IO, "set TMPDIR");
}

TEST(a_compressed_database_that_no_disk_could_hold_is_refused_at_once)
{
    static char packed[1 << 16];
    cap_memory();
    put_bag("a.db3", (bag_recipe){.kind = DB3_BAG, .scans = 1});
    patch("a.db3", "SQLite", 16, 0x0100, 2);     /* pages of 64 KiB */
    patch("a.db3", "SQLite", 28, UINT32_MAX, 4); /* and their number */
    const span whole = file_content("a.db3");
    put_bytes("z", packed,
              pack_into(PACKING_ZSTD, whole.at, span_size(whole), packed, sizeof packed));
    expect_scans("z", 0, LR_ERROR_IO, "unpacks to 281474976645120 bytes");
}
#endif

TEST(an_old_bag_is_named_as_such)
{
    expect_scans(put_text("old.bag", "#ROSRECORD V1.2\n........"), 0, LR_ERROR_FORMAT,
                 "rosbag fix");
}
