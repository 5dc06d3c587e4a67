#include "io/reading.h"

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static lr_recorder *recorder_of(const char *path)
{
    lr_recorder *recorder;
    enter_scratch();
    OK(lr_recorder_create(path, &recorder));
    return recorder;
}

REPEATED_TEST(recorded_clouds_come_back_exactly, 10)
{
    random_stream random = random_start(run, 0);
    lr_cloud *clouds[3], *found = new_cloud();
    lr_recorder *recorder = recorder_of("a.mcap");
    for (int i = 0; i < 3; i++) {
        clouds[i] = random_cloud(&random, 200);
        clouds[i]->viewpoint = rigid_identity();
        OK(lr_recorder_add_scan(recorder, "/a", clouds[i], 1700000000123456789 + i));
        OK(lr_recorder_add_scan(recorder, "/b", found, 0));
    }
    ck_assert_int_ne(access("a.mcap", F_OK), 0);
    OK(lr_recorder_finish(recorder));
    FAILS(lr_recorder_add_scan(recorder, "/a", found, 0), LR_ERROR_STATE, "finished");
    lr_recorder_destroy(recorder);

    lr_reader *reader = reader_of("a.mcap");
    FAILS(lr_reader_start(reader, NULL), LR_ERROR_ARGUMENT,
          "/a (PointCloud2, 3), /b (PointCloud2, 3)");
    OK(lr_reader_start(reader, "/a"));
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(expect_scan(reader, found).nanoseconds, 1700000000123456789 + i);
        expect_same_cloud(found, clouds[i]);
    }
    expect_end(reader);
    lr_reader_destroy(reader);
}

TEST(a_recorder_checks_its_arguments)
{
    const double identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}, zeros[16] = {0};
    lr_recorder *recorder = recorder_of("a.mcap");
    OK(lr_recorder_add_pose(recorder, "/pose", identity, 0));
    FAILS(lr_recorder_add_scan(recorder, "/pose", new_cloud(), 0), LR_ERROR_ARGUMENT, "both");
    FAILS(lr_recorder_add_pose(recorder, "/pose", zeros, 0), LR_ERROR_ARGUMENT, "T_world_sensor");
    FAILS(lr_recorder_add_pose(recorder, "/pose", identity, -1), LR_ERROR_ARGUMENT, "nanoseconds");
    FAILS(lr_recorder_add_pose(recorder, "", identity, 0), LR_ERROR_ARGUMENT, "topic");
    lr_recorder_destroy(recorder);
    ck_assert_int_ne(access("a.mcap", F_OK), 0);
}

TEST(a_full_disk_spares_the_old_recording)
{
    static const float POINTS[100000][3];
    const lr_cloud *cloud = cloud_of(POINTS, LR_TYPE_FLOAT32, COUNT_OF(POINTS));
    lr_recorder *recorder = recorder_of(put_text("a.mcap", "old"));
    signal(SIGXFSZ, SIG_IGN);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 19, RLIM_INFINITY}), 0);
    const lr_status adding = lr_recorder_add_scan(recorder, "/a", cloud, 0);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){RLIM_INFINITY, RLIM_INFINITY});
    FAILS(adding, LR_ERROR_IO, "a.mcap: cannot write");
    FAILS(lr_recorder_finish(recorder), LR_ERROR_IO, "a.mcap: cannot write");
    lr_recorder_destroy(recorder);
    ck_assert_str_eq(file_content("a.mcap").at, "old");
}
