/* The user's shapes, by call and from text. */
#include "io/scene_file.h"
#include "simulate/fixture.h"
#include "support/allocations.h"

#include <stdio.h>

static rig empty_stage(lr_sensor model)
{
    lr_simulator_params params = exact_params(LR_SCENE_EMPTY, model, 1);
    params.standing = 1;
    params.sensor_height = 1;
    return rig_create(params);
}

static lr_shape_params default_shape(void)
{
    lr_shape_params params;
    OK(lr_shape_params_init(&params, sizeof params));
    return params;
}

/* Of the beam of planar360 that points at a whole number of degrees. */
static double range_towards(const rig *bench, int degrees)
{
    return bench->simulator->echoes.at[(size_t)(degrees + 180) * 4].range;
}

TEST(each_statement_puts_its_shape_where_it_says)
{
    rig bench = empty_stage(LR_SENSOR_PLANAR360);
    OK(scene_file_decode(span_of("box 5 0 1  2 2 2 yaw_deg=45 label=7 intensity=0.25\n"
                                 "cylinder 0 4 1  1 3 vy=2\n"
                                 "cylinder 0 -4 1  1 3 roll_deg=90\n"
                                 "plane -6 1 0  3 4 0\n"),
                         bench.simulator));
    rig_scan(&bench, 10, NULL);
    ck_assert_double_eq_tol(range_towards(&bench, 0), 5 - sqrt(2), 1e-12);
    ck_assert_double_eq_tol(range_towards(&bench, 90), 5.5, 1e-12);
    ck_assert_double_eq_tol(range_towards(&bench, -90), 2.5, 1e-12);
    ck_assert_double_eq_tol(range_towards(&bench, -180), 14.0 / 3, 1e-12);
    ck_assert(rig_has_surface(&bench, vec3_of(5 - sqrt(2), 0, 1), 0, 7, 0.25F));
    rig_destroy(&bench);
}

TEST(a_file_gives_the_scan_that_the_calls_give_however_it_is_typed)
{
    rig called = empty_stage(LR_SENSOR_LMS511);
    lr_shape_params box = default_shape();
    memcpy(box.center, (double[]){4, 1, 0.5}, sizeof box.center);
    memcpy(box.extent, (double[]){1, 2, 3}, sizeof box.extent);
    box.pitch_deg = 10;
    OK(lr_simulator_add_shape(called.simulator, &box));
    OK(lr_simulator_set_path(called.simulator, (const double[]){1, 0, M_PI / 2}, 1));
    rig_scan(&called, 0, NULL);
    ck_assert_uint_gt(called.cloud->count, 100);

    const char *const forms[] = {
        "box 4 1 0.5 1 2 3 pitch_deg=10\nwaypoint 1 0 yaw_deg=90",
        "\uFEFF# A title\r\n\r\n  WayPoint\t1\t-0\tYAW_DEG=9e1\r\nbox 4 1 0.5 1 2 3 pitch_deg=10",
        "waypoint 1 0 yaw_deg=90 # north\r\nBOX +4 1. .5 1 2 3 pitch_deg=10#x\r\n",
        "box pitch_deg=10 4 1 0.5 1 2 3\rwaypoint 1 0 yaw_deg=90\r",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        rig typed = empty_stage(LR_SENSOR_LMS511);
        OK(scene_file_decode(span_of(forms[i]), typed.simulator));
        rig_scan(&typed, 0, NULL);
        EXPECT(same_scans(called.cloud, typed.cloud), "form %zu differs", i);
        rig_destroy(&typed);
    }
    rig_destroy(&called);
}

TEST(a_bad_line_is_named_and_nothing_is_kept)
{
    static const char *const CASES[][2] = {
        {"ball 0 0 0 1", "expected box, cylinder, plane, waypoint or speed, got \"ball\""},
        {"speed 1 -2", "speed must"},
        {"speed 1", "a speed takes 2 numbers, TIME SPEED, got 1"},
        {"speed 1 2 label=3", "a speed has no options"},
        {"box 1 2 3 4 5", "a box takes 6 numbers, X Y Z LENGTH WIDTH HEIGHT, got 5"},
        {"waypoint 1 2 3 4 5 6 7 8", "a waypoint takes 2 numbers, X Y, got 8"},
        {"waypoint 1,5 2", "\"1,5\" is not a finite number: use decimal points"},
        {"waypoint 1 nan", "\"nan\" is not a finite number"},
        {"waypoint 1 2e9", "y must be"},
        {"waypoint 1 2 yaw=3", "a waypoint has no option \"yaw\"; it takes yaw_deg="},
        {"plane 0 0 0 0 0 1 roll_deg=3", "a plane has no option \"roll_deg\""},
        {"plane 0 0 0 0 0 0", "a plane's normal must not be zero"},
        {"cylinder 0 0 0 -1 2", "extent must be"},
        {"cylinder 0 0 0 1 2 vx=", "vx: \"\" is not"},
        {"cylinder 0 0 0 1 2 vx=1 vx=1", "vx is given twice"},
        {"cylinder 0 0 0 1 2 label=1.5", "label must be a whole number from 0 to 65535, got 1.5"}};
    rig bench = empty_stage(LR_SENSOR_LMS511);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char content[200], message[200];
        snprintf(content, sizeof content, "box 3 0 1 1 1 1\n\nwaypoint 0 0\n%s\n", CASES[i][0]);
        snprintf(message, sizeof message, "line 4: %s", CASES[i][1]);
        FAILS(scene_file_decode(span_of(content), bench.simulator), LR_ERROR_FORMAT, message);
    }
    FAILS(scene_file_decode(span_of("# box\n"), bench.simulator), LR_ERROR_FORMAT, "has no box");
    FAILS(lr_simulator_read_scene(bench.simulator, "no/scene"), LR_ERROR_IO, "no/scene: ");
    FAILS(lr_simulator_read_scene(bench.simulator, NULL), LR_ERROR_ARGUMENT, "path");
    rig_scan(&bench, 0, NULL);
    ck_assert_uint_eq(bench.cloud->count, 0);
    ck_assert(isinf(lr_simulator_duration(bench.simulator)));
    rig_destroy(&bench);
}

#define REFUSES(field, value, words)                                                               \
    do {                                                                                           \
        lr_shape_params params = default_shape();                                                  \
        params.field = value;                                                                      \
        FAILS(lr_simulator_add_shape(bench.simulator, &params), LR_ERROR_ARGUMENT, words);         \
    } while (0)

TEST(a_bad_shape_is_named)
{
    rig bench = empty_stage(LR_SENSOR_LMS511);
    REFUSES(shape, 3, "shape must");
    REFUSES(label, -1, "label must");
    REFUSES(center[2], NAN, "center must");
    REFUSES(extent[1], 0, "extent must");
    REFUSES(velocity[0], INFINITY, "velocity must");
    REFUSES(roll_deg, 1e300, "roll_deg must");
    REFUSES(pitch_deg, NAN, "pitch_deg must");
    REFUSES(yaw_deg, -361, "yaw_deg must");
    REFUSES(intensity, -1, "intensity must");
    for (int i = 0; i < 100000; i++)
        OK(lr_simulator_add_shape(bench.simulator, NULL));
    REFUSES(label, 1, "no more than 100000");
    rig_destroy(&bench);
}

/* Repeats a call with each of its allocations failing in turn, until it has them all. */
#define SURVIVES(call)                                                                             \
    for (long successes = 0;; successes++) {                                                       \
        fail_allocation_after(successes);                                                          \
        const lr_status status = (call);                                                           \
        fail_allocation_after(-1);                                                                 \
        EXPECT(status == (successes > 0 && status == LR_OK ? LR_OK : LR_ERROR_MEMORY), #call);     \
        if (status == LR_OK)                                                                       \
            break;                                                                                 \
    }

TEST(a_lack_of_memory_spoils_nothing_and_a_busy_drive_needs_no_more)
{
    lr_simulator_params params = exact_params(LR_SCENE_HALLWAY, LR_SENSOR_LMS511, 1);
    params.moving_objects = params.sweep_motion = 1;
    const span content = span_of("box 3 0 1 1 1 2\nwaypoint 0 0\nwaypoint 90 0\n");
    rig easy = rig_create(params), hard = {0};
    OK(scene_file_decode(content, easy.simulator));
    rig_scan(&easy, 3, NULL);

    OK(lr_cloud_create(&hard.cloud));
    SURVIVES(lr_simulator_create(&params, &hard.simulator))
    SURVIVES(scene_file_decode(content, hard.simulator))
    SURVIVES(lr_simulator_scan(hard.simulator, 3, NULL, hard.cloud))
    ck_assert(same_scans(easy.cloud, hard.cloud));
    ck_assert_uint_eq(hard.simulator->added_count, 1);

    const long before = allocations_so_far();
    for (int scan = 0; scan < 800; scan += 50)
        rig_scan(&hard, scan, NULL);
    EXPECT(allocations_so_far() == before, "the drive allocates");
    rig_destroy(&easy);
    rig_destroy(&hard);
}
