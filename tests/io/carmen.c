/* CARMEN logs. */
#include "io/sensor_scans.h"
#include "support/allocations.h"

#include <stdio.h>

#define POSES " 1 2 0.5 7 8 0.9 "
#define STAMP "976052857.337530 nohost 0.1"
#define FLASER "FLASER 3 1 2 3" POSES STAMP "\n"
#define ROBOTLASER "ROBOTLASER1 0 1.570796 3.141593 -1.570796 81.92 0.05 1 3 3 81.91 1"

static void expect_beam(const playback *scans, size_t point, double range, double angle_deg)
{
    const double angle = angle_deg * M_PI / 180;
    const vec3 expected = vec3_of(range * cos(angle), range * sin(angle), 0);
    EXPECT(vec3_norm(vec3_sub(cloud_point(scans->cloud, point), expected)) < 1e-6 * range,
           "point %zu is not at %g m and %g degrees", point, range, angle_deg);
}

static void expect_pose_and_time(playback *scans)
{
    ck_assert(play_next(scans));
    const double c = cos(0.5), s = sin(0.5);
    const double expected[] = {c, -s, 0, 1, s, c, 0, 2, 0, 0, 1, 0, 0, 0, 0, 1};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        ck_assert_double_eq_tol(scans->info.T_odometry_sensor[i], expected[i], 1e-15);
    ck_assert(scans->info.has_odometry);
    ck_assert_int_eq(scans->info.nanoseconds, 976052857337530000);
}

TEST(the_number_of_beams_gives_their_angles)
{
    static const struct {
        size_t beams;
        double start, step;
    } CASES[] = {{180, -90, 1},   {181, -90, 1},    {360, -90, 0.5},
                 {361, -90, 0.5}, {401, -50, 0.25}, {720, -90, 0.25}};
    enter_scratch();
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        FILE *log = fopen("a.log", "w");
        fprintf(log, "FLASER %zu", CASES[i].beams);
        for (size_t beam = 0; beam < CASES[i].beams; beam++)
            fputs(" 2.5", log);
        fputs(POSES STAMP, log);
        fclose(log);
        playback *scans = play("a.log");
        expect_pose_and_time(scans);
        ck_assert_uint_eq(scans->cloud->count, CASES[i].beams);
        for (size_t beam = 0; beam < CASES[i].beams; beam++)
            expect_beam(scans, beam, 2.5, CASES[i].start + (double)beam * CASES[i].step);
    }
}

TEST(error_codes_and_a_round_limit_are_no_returns)
{
    playback *scans = play(put_text("a.log", "FLASER 5 81.83 0 50.00 79.5 81.91" POSES STAMP "\n"
                                             "FLASER 3 50.00 40.00 49.91" POSES STAMP "\n"
                                             "FLASER 3 1 20.00 2" POSES STAMP "\n"));
    const size_t counts[] = {2, 2, 3};
    const double ahead[] = {50, 40, 20};
    for (size_t i = 0; i < 3; i++) {
        ck_assert(play_next(scans));
        ck_assert_uint_eq(scans->cloud->count, counts[i]);
        expect_beam(scans, counts[i] - 2, ahead[i], 0);
    }
}

TEST(robotlaser_is_read_in_each_of_its_forms)
{
    playback *scans =
        play(put_text("a.log", ROBOTLASER POSES "0 0 0.6 0.3 " STAMP "\n" ROBOTLASER " 0" POSES
                                                "0 0 0.6 0.3 " STAMP "\n" ROBOTLASER
                                                " 3 7 8 9" POSES "0 0 0.6 0.3 1e6 " STAMP "\n"));
    for (size_t form = 0; form < 3; form++) {
        expect_pose_and_time(scans);
        ck_assert_uint_eq(scans->cloud->count, 2);
        ck_assert_uint_eq(scans->cloud->field_count, form == 2);
        expect_beam(scans, 0, 3, 90);
        expect_beam(scans, 1, 1, -90);
    }
    expect_field(scans->cloud, "intensity", LR_TYPE_FLOAT64, 1, (double[]){7, 9});
}

TEST(a_log_with_both_messages_has_two_topics)
{
    playback *scans = play(put_text("a.log", FLASER ROBOTLASER POSES "0 0 0 0 " STAMP "\n" FLASER));
    FAILS(lr_reader_start(scans->reader, NULL), LR_ERROR_ARGUMENT,
          "FLASER (CARMEN, 2), ROBOTLASER1 (CARMEN, 1)");
    OK(lr_reader_start(scans->reader, "ROBOTLASER1"));
    expect_pose_and_time(scans);
    ck_assert(!play_next(scans));
}

TEST(an_edited_log_reads_the_same)
{
    playback *scans =
        play(put_text("a.txt", "\xEF\xBB\xBF# a note\r\n\r\nNMEA-GGA 1 2 " STAMP "\r\n"
                               "  flaser\t3  1 2 3" POSES STAMP " \r\n\r\n# end"));
    expect_pose_and_time(scans);
    expect_beam(scans, 2, 3, 90);
    ck_assert(!play_next(scans));
}

TEST(a_bad_line_is_named_and_only_its_scan_is_lost)
{
    static const char *const CASES[][2] = {
        {"FLASER 3 1 2,5 3" POSES STAMP, "line 3: a range must be a number, got \"2,5\""},
        {"FLASER 3 1 2" POSES STAMP, "line 3: 9 values must follow the 3 readings, got 8"},
        {"FLASER 2000000000 1" POSES STAMP, "line 3: num_readings is 2e+09, but only 10"},
        {"FLASER -1" POSES STAMP, "line 3: num_readings must be a count"},
        {"FLASER 1 1 nan 2 3 4 5 6 " STAMP, "line 3: x must be from"},
        {"ROBOTLASER1 0 -90 180 1", "line 3: start_angle must be from"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char log[512];
        snprintf(log, sizeof log, FLASER "\n%s\n" FLASER, CASES[i][0]);
        playback *scans = play(put_text("a.log", log));
        const bool is_flaser = CASES[i][0][0] == 'F';
        OK(lr_reader_start(scans->reader, is_flaser ? "FLASER" : "ROBOTLASER1"));
        ck_assert(!is_flaser || play_next(scans));
        expect_damage(scans, CASES[i][1]);
        ck_assert(play_next(scans) == is_flaser);
    }
}

TEST(a_log_that_breaks_off_gives_its_whole_scans_and_the_place)
{
    static const char *const CASES[][2] = {
        {FLASER "FLASER 3 1 2", "line 2: the recording is cut off at byte 71"},
        {FLASER "ODOM 1 2 0.5 0", "line 2: the recording is cut off"},
        {FLASER "2.5 3.5\n", "line 2: \"2.5\" is no CARMEN message"},
        {FLASER "ODOM 1\r" FLASER, "line 2: lines must end with LF"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        playback *scans = play(put_text("a.log", CASES[i][0]));
        expect_pose_and_time(scans);
        expect_damage(scans, CASES[i][1]);
        ck_assert(!play_next(scans));
    }
}

TEST(later_lines_allocate_nothing)
{
    playback *scans = play(put_text("a.log", FLASER FLASER FLASER));
    ck_assert(play_next(scans));
    const long before = allocations_so_far();
    EXPECT(play_next(scans) && play_next(scans) && allocations_so_far() == before, "it allocated");
}

#if WITH_BZ2
/* Counted with awk: the ranges above 0 and below 80 m, or 50 m in ACES. */
DATA_TEST(real_logs_give_every_scan_in_order_without_the_no_returns)
{
    static const struct {
        const char *path;
        int64_t scans, returns, steps_back;
        double range_sum, last_x;
    } LOGS[] = {
        {"planar/intel/raw.clf.bz2", 13631, 2385267, 631, 6740221.86, -50.883999},
        {"planar/csail/raw.clf.bz2", 1988, 693957, 0, 2178261.89, 597.816512},
        {"planar/aces/raw.clf.bz2", 7374, 1316181, 0, 5256988.97, -17.805700},
    };
    for (size_t i = 0; i < COUNT_OF(LOGS); i++) {
        playback *scans = play(data_path(LOGS[i].path));
        int64_t returns = 0, steps_back = 0, before = 0;
        double range_sum = 0;
        for (; play_next(scans); before = scans->info.nanoseconds) {
            steps_back += scans->info.nanoseconds < before;
            for (size_t point = 0; point < scans->cloud->count; point++, returns++)
                range_sum += vec3_norm(cloud_point(scans->cloud, point));
        }
        ck_assert_int_eq(scans->info.index + 1, LOGS[i].scans);
        ck_assert_int_eq(returns, LOGS[i].returns);
        ck_assert_int_eq(steps_back, LOGS[i].steps_back);
        ck_assert_double_eq_tol(range_sum, LOGS[i].range_sum, 0.01);
        ck_assert_double_eq(scans->info.T_odometry_sensor[3], LOGS[i].last_x);
    }
}
#endif
