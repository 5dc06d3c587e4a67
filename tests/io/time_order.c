/* A recording's scans come in the order of their times. */
#include "io/reading.h"
#include "io/recording/time_sort.h"

#include <unistd.h>

enum { SCANS = 60 };

/* Scan i, whose x is i, lies at `place` in the file. The times are in tenths of a second. */
static struct {
    int x, stamp, logged;
} plan[SCANS];
static int first_planned;

static int write_planned(int place, bag_kind kind, draft *scan, int64_t *logged)
{
    place += first_planned;
    const float xyz[3] = {(float)plan[place].x};
    *logged = (1000 + plan[place].logged) * INT64_C(100000000);
    draft_start_at(scan, kind, false, (1000 + plan[place].stamp) * INT64_C(100000000), "lidar");
    draft_point_cloud(scan, &(draft_cloud){1,
                                           1,
                                           12,
                                           12,
                                           false,
                                           {{"x", 0, 7, 1}, {"y", 4, 7, 1}, {"z", 8, 7, 1}},
                                           xyz,
                                           sizeof xyz});
    return 0;
}

static const char *put_planned(const char *name, bag_recipe recipe, int first, int count)
{
    first_planned = first;
    recipe.script = &(bag_script){{{"/points", "sensor_msgs/PointCloud2"}}, count, write_planned};
    return put_bag(name, recipe);
}

static void shuffle(void)
{
    for (int place = 0; place < SCANS; place++)
        plan[place].x = plan[place].stamp = plan[place].logged = (place * 37 + 41) % SCANS;
}

static void expect_order(const char *path, const char *warning)
{
    lr_reader *reader = reader_of(path);
    lr_cloud *cloud = new_cloud();
    for (int i = 0; i < SCANS; i++) {
        ck_assert_int_eq(expect_scan(reader, cloud).index, i);
        expect_point(cloud, 0, i, 0, 0);
    }
    expect_end(reader);
    expect_warning(reader, warning);
    lr_reader_destroy(reader);
}

REPEATED_TEST(a_shuffled_recording_is_sorted_also_across_its_parts, BAG_COUNT)
{
    bag_recipe recipe = EVERY_BAG[run];
    shuffle();
    expect_order(put_planned("a", recipe, 0, SCANS), NULL);
    recipe.lacks_index = recipe.kind == MCAP_BAG;
    put_planned("a", recipe, 0, SCANS / 2);
    put_planned("b", recipe, SCANS / 2, SCANS / 2);
    expect_order(".", NULL);
}

TEST(parts_whose_names_are_out_of_order_are_sorted)
{
    for (int place = 0; place < SCANS; place++)
        plan[place].x = plan[place].stamp = plan[place].logged = place;
    put_planned("noon", EVERY_BAG[0], 0, SCANS / 2);
    put_planned("evening", EVERY_BAG[0], SCANS / 2, SCANS / 2);
    expect_order(".", NULL);
}

TEST(stamps_that_are_swapped_nearby_are_sorted)
{
    for (int place = 0; place < SCANS; place++) {
        plan[place].x = plan[place].stamp = place - place % 12 + 11 - place % 12;
        plan[place].logged = place;
    }
    expect_order(put_planned("a", EVERY_BAG[0], 0, SCANS), NULL);
}

REPEATED_TEST(a_clock_that_is_set_back_does_not_mix_two_runs, 2)
{
    for (int place = 0; place < SCANS; place++) {
        const int reset = place < 35 ? place : place - 30;
        plan[place].x = place;
        plan[place].stamp = run ? place : reset;
        plan[place].logged = run ? reset : place;
    }
    expect_order(put_planned("a", EVERY_BAG[0], 0, SCANS), run ? NULL : "steps back to 100.5");
}

TEST(a_shuffled_recording_that_is_cut_gives_its_whole_scans_first)
{
    shuffle();
    const size_t size = span_size(file_content(put_planned("a", EVERY_BAG[1], 0, SCANS)));
    ck_assert_int_eq(truncate("a", (off_t)size / 2), 0);
    lr_reader *reader = reader_of("a");
    lr_scan_info info = {.size = sizeof info};
    lr_bool found;
    for (double before = 0; lr_reader_next(reader, new_cloud(), &info, &found) == LR_OK;
         before = info.time)
        ck_assert(found && info.time > before);
    ck_assert(info.index > SCANS / 3 && strstr(lr_last_error(), "cut off"));
    expect_end(reader);
    lr_reader_destroy(reader);
}

TEST(the_sort_takes_several_passes_rather_than_more_memory)
{
    shuffle();
    catalog contents = {.params.max_block_bytes = 1 << 20};
    OK(catalog_make(&contents, put_planned("a", EVERY_BAG[0], 0, SCANS)));
    part_cursor cursor = {.contents = &contents, .topic = contents.topics.topics.at};
    time_sort sort = {.batch_size = 7};
    for (int i = 0; i <= SCANS; i++) {
        message next;
        bool found;
        OK(time_sort_next(&sort, &cursor, &next, &found));
        ck_assert(i < SCANS ? found && next.stamp == (1000 + i) * INT64_C(100000000) : !found);
    }
    ck_assert_uint_lt(sort.batch.capacity, SCANS / 2);
    RELEASE(sort.batch);
    part_cursor_release(&cursor);
    catalog_release(&contents);
}
