#include "fixture.h"

#include "calibrate/pole_tracker.h"
#include "support/allocations.h"

static bool same_bits(const lr_calibration_result *a, const lr_calibration_result *b)
{
    return memcmp((const char *)a, (const char *)b, sizeof *a) == 0;
}

static lr_calibration_result result_of(const lr_calibration *calibration)
{
    lr_calibration_result result = {.size = sizeof result};
    OK(lr_calibration_get_result(calibration, &result));
    return result;
}

/* A floor, two walls and a pole, in few points. */
static lr_cloud *small_scan(double x)
{
    enum { COUNT = 700 };
    vec3 *points = random_points(1, COUNT, vec3_of(3, 3, 3));
    for (size_t i = 0; i < COUNT; i++) {
        const vec3 p = points[i];
        const double z = p.z / 3;
        const vec3 places[] = {{{p.x, p.y, -1}},
                               {{p.x, p.y, -1}},
                               {{3.5, p.y, z}},
                               {{p.x, -3.5, z}},
                               {{1 + p.x / 60, 2, z}}};
        points[i] = vec3_sub(places[i % COUNT_OF(places)], vec3_of(x, 0, 0));
    }
    return cloud_from(points, COUNT);
}

TEST(the_thread_count_changes_no_bit)
{
    const lr_simulator_params rig = rig_of(LR_SCENE_YARD, 5, 5, 70, 1);
    const test_drive drive = drive_of(&rig, 4, 8);
    lr_calibration_params params = calibration_defaults();
    params.threads = 3;
    const lr_calibration_result one = calibrated(&drive, NULL, NULL);
    const lr_calibration_result three = calibrated(&drive, &params, NULL);
    ck_assert(one.trusted && same_bits(&one, &three));
}

TEST(a_long_drive_allocates_nothing)
{
    const lr_cloud *scan = small_scan(0);
    lr_calibration_params params = calibration_defaults();
    for (int pass = 0; pass < 2; pass++) {
        params.yaw_method = pass ? LR_YAW_METHOD_NONE : LR_YAW_METHOD_AUTO;
        lr_calibration *calibration;
        OK(lr_calibration_create(&params, &calibration));
        long before = 0;
        const int scans = pass ? MAX_SERIES_LENGTH + 10 : 8;
        for (int i = 0; i < scans; i++) {
            before = i == 3 ? allocations_so_far() : before;
            OK(lr_calibration_add(calibration, scan));
        }
        const lr_calibration_result found = result_of(calibration);
        EXPECT(allocations_so_far() == before, "a scan allocated");
        ck_assert(found.ground_scans == scans && fabs(found.height - 1) < 1e-4);
        lr_calibration_destroy(calibration);
    }
}

TEST(a_long_track_is_decimated_from_end_to_end)
{
    pole_tracker *tracks = TEST_ARRAY(pole_tracker, 1);
    pole_detector *search = TEST_ARRAY(pole_detector, 1);
    search->count = 1;
    for (int i = 0; i <= 3000; i++) {
        search->found[0] =
            (pole_observation){vec3_of(15 - 0.01 * i, 3, 0), .depth_variance = 4e-4, .points = 50};
        pole_tracker_update(tracks, search, &(ego_motion_step){0}, 0);
    }
    const pole_line line = pole_line_fit(pole_tracker_best(tracks));
    ck_assert(line.length > 28 && fabs(line.direction.value) < 1e-4);
}

TEST(scans_of_another_surface_or_of_none_are_left_out)
{
    const rigid knock = pose_of(vec3_of(0, 0, 0), vec3_of(0.4, 0, 0));
    lr_cloud *good = small_scan(0), *knocked = moved_points(good, &knock);
    const test_drive drive = {{knocked, test_cloud(), good, good, good, knocked, good, good}, 8};
    lr_calibration_params params = calibration_defaults();
    params.yaw_method = LR_YAW_METHOD_NONE;
    const lr_calibration_result found = calibrated(&drive, &params, NULL);
    ck_assert(found.trusted && found.scans == 8 && found.ground_scans == 4);
    ck_assert_double_eq_tol(found.roll_deg, 0, 0.01);
}

TEST(after_a_failed_allocation_the_scan_can_be_added_again)
{
    const test_drive drive = {{small_scan(0), small_scan(0.3)}, 2};
    lr_calibration_params params = calibration_defaults();
    params.level_method = LR_LEVEL_METHOD_SWARM;
    lr_cloud *track = test_cloud();
    const long before = allocations_so_far();
    const lr_calibration_result expected = calibrated(&drive, &params, NULL);
    const long needed = allocations_so_far() - before;
    ck_assert_double_eq_tol(expected.distance, 0.3, 0.02);
    for (long successes = 0; successes < needed; successes++) {
        fail_allocation_after(successes);
        lr_calibration *calibration;
        int failures = lr_calibration_create(&params, &calibration) == LR_ERROR_MEMORY;
        if (failures)
            OK(lr_calibration_create(&params, &calibration));
        for (size_t i = 0; i < drive.count;)
            if (lr_calibration_add(calibration, drive.scans[i]) == LR_ERROR_MEMORY)
                failures++;
            else
                i++;
        const lr_calibration_result found = result_of(calibration);
        EXPECT(failures == 1 && same_bits(&found, &expected), "after %ld allocations", successes);
        if (successes == 0) {
            fail_allocation_after(0);
            EXPECT(lr_calibration_get_pole_track(calibration, track) == LR_ERROR_MEMORY, "track");
        }
        lr_calibration_destroy(calibration);
    }
}

static int32_t cancel(void *user, const char *stage, double done)
{
    (void)user, (void)stage, (void)done;
    return 1;
}

TEST(a_cancelled_scan_does_not_count)
{
    lr_calibration *calibration;
    OK(lr_calibration_create(NULL, &calibration));
    OK(lr_calibration_set_progress(calibration, &(lr_progress){cancel, NULL}));
    ck_assert_int_eq(lr_calibration_add(calibration, small_scan(0)), LR_ERROR_CANCELLED);
    lr_calibration_result result = {.size = sizeof result};
    FAILS(lr_calibration_get_result(calibration, &result), LR_ERROR_STATE, "no scans");
    FAILS(lr_calibration_add(calibration, NULL), LR_ERROR_ARGUMENT, "cloud must not be NULL");
    lr_calibration_destroy(calibration);
}

TEST(bad_settings_are_named)
{
    lr_calibration_params params;
    const struct {
        double *value;
        const char *name;
    } reals[] = {{&params.max_tilt_deg, "max_tilt_deg"},
                 {&params.min_pole_height, "min_pole_height"},
                 {&params.max_pole_height, "max_pole_height"},
                 {&params.up[2], "up must be"}};
    const double bad[] = {NAN, INFINITY, 1e300, -1e-200};
    lr_calibration *calibration;
    for (size_t i = 0; i < COUNT_OF(reals); i++)
        for (size_t k = 0; k < COUNT_OF(bad); k++) {
            params = calibration_defaults();
            *reals[i].value = bad[k];
            FAILS(lr_calibration_create(&params, &calibration), LR_ERROR_ARGUMENT, reals[i].name);
        }
    params = calibration_defaults();
    params.yaw_method = 5;
    FAILS(lr_calibration_create(&params, &calibration), LR_ERROR_ARGUMENT, "yaw_method");
}

TEST(every_doubt_says_why_and_what_to_do)
{
    ck_assert_str_eq(lr_mount_doubt_text(0), "");
    for (lr_mount_doubt_flags doubt = 1; doubt <= LR_MOUNT_DOUBT_IMPRECISE_YAW; doubt *= 2)
        ck_assert(strchr(lr_mount_doubt_text(doubt), ';'));
}
