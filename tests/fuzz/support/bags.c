#include "fuzz/support/bags.h"

#include <math.h>
#include <stdio.h>

enum { MAX_CALLS = 1000 };

static void seed(bag_recipe recipe)
{
    static int count;
    char name[32];
    snprintf(name, sizeof name, "seed-%d", count++);
    recipe.scans = 2;
    recipe.is_small = true;
    write_bag(name, recipe);
}

static void seed_messages(bag_kind kind, bool big_endian)
{
    static draft message;
    static const char DATA[64] = {1, 2, 3};
    const draft_cloud padded = {
        2,    2,          14,
        32,   true,       {{"x", 0, 8, 1}, {"y", 8, 3, 1}, {"z", 10, 7, 0}, {"a b", 4, 2, 3}},
        DATA, sizeof DATA};
    draft_start(&message, kind, big_endian, 1);
    draft_point_cloud(&message, &padded);
    seed((bag_recipe){.kind = kind, .message = &message});
    draft_start(&message, kind, big_endian, 1);
    draft_laser_scan(&message);
    seed((bag_recipe){.kind = kind, .type = "sensor_msgs/LaserScan", .message = &message});
    draft_start(&message, kind, big_endian, 1);
    draft_velodyne_scan(&message, 2);
    seed((bag_recipe){.kind = kind, .type = "velodyne_msgs/VelodyneScan", .message = &message});
}

static int write_backwards(int index, bag_kind kind, draft *message, int64_t *logged)
{
    return robot_script(2).write(8 - index, kind, message, logged);
}

static void seed_packed(const char *name)
{
    static char whole[1 << 16], packed[1 << 16];
    FILE *file = fopen(name, "rb");
    FUZZ_CHECK(file);
    const size_t size = fread(whole, 1, sizeof whole, file);
    fclose(file);
    fuzz_put("packed", packed, pack_into(PACKING_ZSTD, whole, size, packed, sizeof packed));
}

void fuzz_seed_bags(bag_kind kind)
{
    for (int i = 0; i < 2 * BAG_COUNT; i++)
        if (EVERY_BAG[i / 2].kind == kind)
            seed((bag_recipe){
                .kind = kind, .packing = EVERY_BAG[i / 2].packing, .lacks_index = i % 2});
    seed_messages(kind, false);
    seed_messages(kind, true);
    write_bag("long", (bag_recipe){.kind = kind, .scans = 1});
    const bag_script robot = robot_script(2);
    seed((bag_recipe){.kind = kind, .script = &robot});
    seed((bag_recipe){.kind = kind,
                      .script = &(bag_script){
                          {robot.topics[0], robot.topics[1], robot.topics[2], robot.topics[3]},
                          8,
                          write_backwards}});
    if (kind == DB3_BAG && WITH_ZSTD) {
        seed((bag_recipe){.kind = kind, .packing = PACKING_ZSTD});
        seed_packed("seed-0");
    }
}

static void read_topic(lr_reader *reader, lr_cloud *cloud)
{
    lr_status status = LR_OK;
    lr_bool found = true;
    for (int calls = 0; calls < MAX_CALLS && (found || status != LR_OK); calls++) {
        lr_cloud_summary summary = {.size = sizeof summary};
        status = lr_reader_next(reader, cloud, NULL, &found);
        FUZZ_CHECK(status != LR_ERROR_ARGUMENT && status != LR_ERROR_MEMORY);
        FUZZ_CHECK(lr_reader_done(reader) >= 0 && lr_reader_done(reader) <= 1);
        FUZZ_CHECK(lr_cloud_summarize(cloud, &summary) == LR_OK);
        FUZZ_CHECK(lr_cloud_size(cloud) % lr_cloud_rows(cloud) == 0);
    }
}

static void read_motion(lr_reader *reader, const char *topic, lr_content content)
{
    lr_imu_reading imu = {.size = sizeof imu};
    lr_pose_reading pose = {.size = sizeof pose};
    lr_status status = LR_OK;
    lr_bool found = true;
    for (int calls = 0; calls < MAX_CALLS && (found || status == LR_ERROR_FORMAT); calls++)
        status = content == LR_CONTENT_IMU
                     ? lr_reader_next_imu(reader, topic, INFINITY, &imu, &found)
                     : lr_reader_next_pose(reader, topic, INFINITY, &pose, &found);
    const char *source = content == LR_CONTENT_TRANSFORMS ? "odom" : topic;
    if (content != LR_CONTENT_IMU)
        lr_reader_get_odometry(reader, source, "laser", pose.time - 0.05, &pose, &found);
    FUZZ_CHECK(status != LR_ERROR_MEMORY);
}

void fuzz_read_bag(const char *bytes, size_t size)
{
    enum { MAX_TOPICS_READ = 5 };
    const lr_reader_params params = {.size = sizeof params,
                                     .max_block_bytes = 1 << 17,
                                     .keep_non_finite = size % 3 == 0,
                                     .second_returns = size % 2 == 0};
    lr_reader *reader;
    lr_cloud *cloud;
    if (lr_reader_create(fuzz_put("input", bytes, size), &params, &reader) != LR_OK)
        return;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);
    for (size_t i = 0; i < MIN(lr_reader_topic_count(reader), MAX_TOPICS_READ); i++)
        if (lr_reader_start(reader, lr_reader_topic_name(reader, i)) == LR_OK)
            read_topic(reader, cloud);
        else if (lr_reader_topic_content(reader, i) > LR_CONTENT_SCANS)
            read_motion(reader, lr_reader_topic_name(reader, i),
                        lr_reader_topic_content(reader, i));
    lr_cloud_destroy(cloud);
    lr_reader_destroy(reader);
}
