#include "io/bags.h"
#include "io/captures.h"
#include "io/fake_ouster.h"
#include "safety/inputs.h"
#include "safety/scenario.h"

#include <pthread.h>
#include <sys/stat.h>

static const lr_cloud *few_points(void)
{
    CREATE(cloud, few, );
    CALL(lr_sample(room_scan(0), &(lr_sample_params){.size = 16, .count = 20}, NULL, few, NULL,
                   NULL));
    return few;
}

static const char *put_text(const char *name, const char *content)
{
    const char *path = path_for(name);
    FILE *file = fopen(path, "w");
    EXPECT(file && fputs(content, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
    return path;
}

static void write_and_read(const char *name, lr_encoding encoding)
{
    const char *path = path_for(name);
    const lr_cloud *few = few_points();
    PARAMS(write, writing, writing.encoding = encoding);
    CALL(lr_cloud_write(few, path, &writing));
    PARAMS(read, reading, );
    CREATE(cloud, cloud, );
    CALL(lr_cloud_read(cloud, path, &reading));
    answer_cloud(cloud);
}

#define FILE_SCENARIO(name, file, encoding)                                                        \
    SCENARIO(name)                                                                                 \
    {                                                                                              \
        write_and_read(file, LR_ENCODING_##encoding);                                              \
    }

FILE_SCENARIO(csv_file, "a.csv", ASCII)
FILE_SCENARIO(xyz_file, "a.xyz", ASCII)
FILE_SCENARIO(pts_file, "a.pts", ASCII)
FILE_SCENARIO(text_pcd, "a.pcd", ASCII)
FILE_SCENARIO(binary_pcd, "a.pcd", BINARY)
FILE_SCENARIO(compressed_pcd, "a.pcd", BINARY_COMPRESSED)
FILE_SCENARIO(text_ply, "a.ply", ASCII)
FILE_SCENARIO(binary_ply, "a.ply", BINARY_BIG_ENDIAN)
FILE_SCENARIO(kitti_file, "a.bin", BINARY)
FILE_SCENARIO(nuscenes_file, "a.pcd.bin", BINARY)
FILE_SCENARIO(las_file, "a.las", BINARY)

/* After a failure a reader goes on with the next scan, so only a new start gives them all. */
static void read_through(const char *path, const char *topic)
{
    PARAMS(reader, params, );
    CREATE(reader, reader, path, &params, );
    CREATE(cloud, cloud, );
    CALL(lr_reader_set_read_params(reader, NULL));
    size_t points = 0;
    for (lr_bool found = true; found;) {
        CALL(lr_reader_start(reader, topic));
        RESULT(lr_scan_info, info);
        points = 0;
        bool starved = false;
        while (found && !starved) {
            starved = STARVES(lr_reader_next(reader, cloud, &info, &found));
            points += found ? lr_cloud_size(cloud) : 0;
        }
        found = starved;
    }
    answer_bytes(&points, sizeof points);
}

SCENARIO(folders)
{
    const char *folder = path_for("scans");
    EXPECT(mkdir(folder, 0700) == 0, "cannot make %s", folder);
    put_text("scans/1.5.xyz", "1 2 3\n4 5 6\n");
    put_text("scans/2.5.xyz", "\xEF\xBB\xBFx;y;z\r\n1,5;2;3\r\n");
    put_text("scans/poses.txt", "1 0 0 0 0 1 0 0 0 0 1 0\n");
    read_through(folder, NULL);
}

/* The bags' writer has static buffers. */
static pthread_mutex_t writing = PTHREAD_MUTEX_INITIALIZER;

static void read_bags(bag_kind kind)
{
    for (int i = 0; i < BAG_COUNT; i++) {
        bag_recipe recipe = EVERY_BAG[i];
        if (recipe.kind != kind)
            continue;
        recipe.lacks_index = kind == MCAP_BAG && i % 2;
        recipe.is_small = true;
        recipe.scans = 2;
        char name[16];
        snprintf(name, sizeof name, "bag-%d", i);
        const char *path = path_for(name);
        pthread_mutex_lock(&writing);
        write_bag(path, recipe);
        pthread_mutex_unlock(&writing);
        read_through(path, "/points");
    }
}

SCENARIO(ros1_bags)
{
    read_bags(ROS1_BAG);
}

SCENARIO(mcap_files)
{
    read_bags(MCAP_BAG);
}

#if WITH_SQLITE
SCENARIO(db3_files)
{
    read_bags(DB3_BAG);
}
#endif

static lr_reader *robot_reader(void)
{
    const bag_script script = robot_script(2);
    const char *path = path_for("robot.bag");
    pthread_mutex_lock(&writing);
    write_bag(path, (bag_recipe){.kind = ROS1_BAG, .script = &script});
    pthread_mutex_unlock(&writing);
    CREATE(reader, reader, path, NULL, );
    return reader;
}

SCENARIO(imu_readings_and_poses)
{
    lr_reader *reader = robot_reader();
    RESULT(lr_imu_reading, imu);
    RESULT(lr_pose_reading, pose);
    lr_bool found;
    do
        CALL(lr_reader_start(reader, NULL));
    while (STARVES(lr_reader_next_imu(reader, NULL, INFINITY, &imu, &found)) ||
           STARVES(lr_reader_next_pose(reader, "/odom", INFINITY, &pose, &found)));
    ANSWER_ARRAY(imu.acceleration);
    ANSWER_ARRAY(pose.T_parent_child);
}

SCENARIO(frames)
{
    lr_reader *reader = robot_reader();
    double T_odom_laser[16];
    RESULT(lr_pose_reading, pose);
    lr_bool found;
    CALL(lr_reader_list_frames(reader, INFINITY));
    CALL(lr_reader_get_transform(reader, "odom", "laser", FIRST_SECOND + 0.05, T_odom_laser));
    CALL(lr_reader_get_odometry(reader, NULL, "laser", FIRST_SECOND + 0.05, &pose, &found));
    ANSWER_ARRAY(T_odom_laser);
    ANSWER_ARRAY(pose.velocity);
}

SCENARIO(scans_with_odometry_in_one_frame)
{
    lr_reader *reader = robot_reader();
    CREATE(cloud, cloud, );
    RESULT(lr_scan_info, info);
    lr_bool found;
    CALL(lr_reader_use_frame(reader, NULL, true));
    CALL(lr_reader_use_odometry(reader, NULL));
    do
        CALL(lr_reader_start(reader, NULL));
    while (STARVES(lr_reader_next(reader, cloud, &info, &found)));
    answer_bytes(lr_reader_odometry_source(reader), sizeof "/odom");
    ANSWER_ARRAY(info.T_odometry_sensor);
}

#if WITH_SQLITE
SCENARIO(ouster_packets)
{
    const char *path = path_for("ouster.pcap"), *metadata = path_for("sensor.json");
    const fake_ouster sensor = {.profile = 2, .turns = 1, .fragment_bytes = 1480};
    write_ouster_capture(path, &sensor);
    write_ouster_metadata(metadata, &sensor);
    PARAMS(reader, params, );
    CREATE(reader, reader, path, &params, );
    CREATE(cloud, cloud, );
    lr_bool found;
    do
        CALL(lr_reader_set_ouster_metadata(reader, metadata));
    while (STARVES(lr_reader_next(reader, cloud, NULL, &found)));
    if (!params.keep_non_finite)
        answer_cloud(cloud);
}
#endif

SCENARIO(captures_and_logs)
{
    const spinner sensor = {0x22, 55.296, false, 35800, 20, 1e6, 5000};
    for (int i = 0; i < STYLE_COUNT; i++)
        read_through(put_capture(path_for("a.pcap"), style_number(i), &sensor, 3), NULL);
    read_through(put_text("a.clf", "FLASER 4 1.5 81.83 2 3 1 2 0.5 1 2 0.5 70.28 nohost 0.1\n"
                                   "FLASER 4 1.6 81.83 2 3 1 2 0.5 1 2 0.5 70.38 nohost 0.2\n"),
                 NULL);
}

SCENARIO(recording)
{
    const char *path = path_for("a.mcap");
    const lr_cloud *few = few_points();
    CREATE(recorder, recorder, path, );
    for (int64_t i = 0; i < 2; i++) {
        CALL(lr_recorder_add_scan(recorder, "/points", few, i));
        CALL(lr_recorder_add_pose(recorder, "/pose", SLIGHT_MOVE, i));
        CALL(lr_recorder_add_imu(recorder, "/imu", SLIGHT_MOVE, SLIGHT_MOVE + 3, i));
    }
    CALL(lr_recorder_add_static_transform(recorder, "lidar", "imu", SLIGHT_MOVE, 0));
    CALL_ONCE(lr_recorder_finish(recorder));
    struct stat file;
    EXPECT(stat(path, &file) == 0, "%s is missing", path);
    answer_bytes(&file.st_size, sizeof file.st_size);
}

SCENARIO(simulating_a_town_with_an_imu)
{
    PARAMS(simulator, params, params.scene = LR_SCENE_TOWN, params.sensor = LR_SENSOR_LMS511,
           params.hand_held = true);
    CREATE(simulator, simulator, &params, );
    CALL(lr_simulator_set_speeds(simulator, (double[]){0, 0, 2, 5}, 2));
    lr_imu_reading reading = {.size = sizeof reading};
    CALL(lr_simulator_get_imu(simulator, 300, &reading));
    answer_numbers(reading.acceleration, 3);
    double mount[16];
    CALL(lr_simulator_get_imu_mount(simulator, mount));
    answer_numbers(mount, 16);
    CREATE(cloud, cars, );
    CALL(lr_simulator_get_cars(simulator, 2, cars));
    answer_cloud(cars);
}

SCENARIO(simulating)
{
    PARAMS(simulator, params, params.sensor = LR_SENSOR_LMS511, params.moving_objects = true,
           params.sweep_motion = true);
    CREATE(simulator, simulator, &params, );
    PARAMS(shape, shape, shape.center[0] = 5);
    CALL(lr_simulator_add_shape(simulator, &shape));
    CREATE(cloud, cloud, );
    CALL(lr_simulator_scan(simulator, 2, NULL, cloud));
    answer_cloud(cloud);

    CALL(lr_simulator_set_path(simulator, (double[]){0, 0, NAN, 3, 1, 2}, 2));
    const char *scene = put_text(
        "scene.txt", "box 4 0 1 1 2 2 yaw_deg=30\nwaypoint 0 0\nwaypoint 2 1\nspeed 1 2\n");
    CALL(lr_simulator_read_scene(simulator, scene));
    double poses[4][16];
    CALL(lr_simulator_get_mount(simulator, poses[0]));
    CALL(lr_simulator_get_pose(simulator, 3, poses[1]));
    CALL(lr_simulator_get_pose_at(simulator, 0.25, poses[2]));
    CALL(lr_simulator_get_odometry(simulator, 3, poses[3]));
    answer_numbers(*poses, sizeof poses / sizeof(double));
    CALL(lr_simulator_scan(simulator, 3, NULL, cloud));
    answer_cloud(cloud);
}
