#include "planar_fixture.h"
#include "support/allocations.h"

/* A corridor round a block, furnished at its first corner only. With a short range, the rest leaves
 * the distance to an odometry that is several per cent off. */
static sim_drive round_the_block(bool close_loops, int32_t threads)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_EMPTY);
    robot.odometry_noise = 0.2;
    robot.turn_rate = 1.5;
    lr_mapper_2d_params params;
    OK(lr_mapper_2d_params_init(&params, sizeof params));
    params.max_range = 4, params.close_loops = close_loops, params.threads = threads;
    sim_drive drive = sim_drive_begin(&robot, &params);
    drive.with_odometry = true;
    drive.beam_step = 6;
    sim_drive_add_box(&drive, (vec2){7, 4}, (vec2){16.4, 10.4});
    sim_drive_add_box(&drive, (vec2){7, 4}, (vec2){11.6, 5.6});
    const vec2 furniture[] = {{-1, 1.5}, {0.5, -1}, {2, 1}, {3.1, -0.9}, {4.5, 1.1}, {1, 3}};
    for (size_t i = 0; i < COUNT_OF(furniture); i++)
        sim_drive_add_box(&drive, furniture[i], (vec2){0.5, 0.5});
    const double path[][3] = {{0, 0, 0},   {14, 0, NAN}, {14, 8, NAN},
                              {0, 8, NAN}, {0, 0, NAN},  {5, 0, NAN}};
    OK(lr_simulator_set_path(drive.simulator, *path, COUNT_OF(path)));
    return drive;
}

enum { LAP_AND_A_BIT = 178 };

static double final_error(const sim_drive *drive)
{
    return vec2_norm(sim_drive_error(drive, LAP_AND_A_BIT - 1).translation);
}

TEST(a_loop_takes_out_the_drift)
{
    sim_drive open = round_the_block(false, 1), closed = round_the_block(true, 1);
    sim_drive_run(&open, LAP_AND_A_BIT);
    sim_drive_run(&closed, LAP_AND_A_BIT);
    OK(lr_mapper_2d_optimize(open.mapper));
    ck_assert_int_eq(open.latest.loop_closures, 0);
    ck_assert_double_gt(final_error(&open), 0.3);
    ck_assert_int_gt(closed.latest.loop_closures, 0);
    ck_assert_double_lt(final_error(&closed), 0.1);
    OK(lr_mapper_2d_optimize(closed.mapper));
    ck_assert_double_lt(final_error(&closed), 0.02);
    sim_drive_end(&open);
    sim_drive_end(&closed);
}

/* The scanner is carried a third of the way round the room's circle, with nothing to say so. */
TEST(a_kidnapped_scanner_is_relocalised)
{
    const lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    sim_drive drive = sim_drive_begin(&robot, NULL);
    drive.period = NAN;
    sim_drive_run(&drive, 70);
    drive.next += 20;
    sim_drive_run(&drive, 70);
    OK(lr_mapper_2d_optimize(drive.mapper));
    ck_assert_int_gt(drive.untrusted, 0);
    for (size_t scan = 75; scan < 140; scan++)
        ck_assert_double_lt(vec2_norm(sim_drive_error(&drive, scan).translation), 0.05);
    sim_drive_end(&drive);
}

static int32_t cancel_now_and_then(void *user, const char *stage, double done)
{
    (void)stage, (void)done;
    int *calls = user; /* so far, and until the next refusal */
    if (++calls[0] < calls[1])
        return 0;
    calls[0] = 0, calls[1] *= 2;
    return 1;
}

/* The scenarios of tests/safety are too short to come round a block. */
TEST(failures_and_threads_leave_the_same_bits)
{
    sim_drive reference = round_the_block(true, 1), interrupted = round_the_block(true, 3);
    int calls[2] = {0, 1}, failures = 0;
    OK(lr_mapper_2d_set_progress(interrupted.mapper, &(lr_progress){cancel_now_and_then, calls}));
    interrupted.cloud = reference.cloud;
    for (int scan = 0; scan <= LAP_AND_A_BIT; scan++) {
        const bool is_over = scan == LAP_AND_A_BIT;
        if (is_over)
            OK(lr_mapper_2d_optimize(reference.mapper));
        else
            sim_drive_run(&reference, 1);
        calls[1] = scan % 4 == 0 || is_over ? 1 : 1 << 20;
        for (lr_status status = LR_ERROR_MEMORY, tries = 0; status != LR_OK; tries++) {
            fail_allocation_after(tries % 2);
            status =
                is_over ? lr_mapper_2d_optimize(interrupted.mapper) : sim_drive_add(&interrupted);
            fail_allocation_after(-1);
            EXPECT(status == LR_OK || status == LR_ERROR_MEMORY || status == LR_ERROR_CANCELLED,
                   "%s", lr_last_error());
            failures += status != LR_OK;
        }
        if (!is_over)
            ck_assert_mem_eq(interrupted.latest.T_world_sensor, reference.latest.T_world_sensor,
                             sizeof(double[16]));
    }
    ck_assert_int_gt(failures, 50);
    ck_assert_double_eq_tol(final_error(&interrupted), final_error(&reference), 1e-3);
    sim_drive_end(&reference);
    sim_drive_end(&interrupted);
}

/* Two corridors side by side, with the same posts at even steps. Each seed gives the wheels
 * another veer, which must not bend the map. */
REPEATED_TEST(look_alike_places_close_no_false_loop_and_stay_straight, 3)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_EMPTY);
    robot.turn_rate = 1.5;
    robot.seed = 2 + (uint64_t)run;
    lr_mapper_2d_params params;
    OK(lr_mapper_2d_params_init(&params, sizeof params));
    params.max_range = 5;
    sim_drive drive = sim_drive_begin(&robot, &params);
    drive.with_odometry = true;
    drive.beam_step = 6;
    sim_drive_add_box(&drive, (vec2){10, 1.1}, (vec2){22, 4.2});
    sim_drive_add_box(&drive, (vec2){10, 1.1}, (vec2){18, 0.2});
    for (int post = 0; post < 3 * 12; post++)
        sim_drive_add_box(&drive, (vec2){1.75 + 1.5 * (post % 12), -1.1 + 2.2 * floor(post / 12.0)},
                          (vec2){0.3, 0.7});
    const double path[][3] = {{0, 0, 0}, {20, 0, NAN}, {20, 2.2, NAN}, {0, 2.2, NAN}};
    OK(lr_simulator_set_path(drive.simulator, *path, COUNT_OF(path)));
    sim_drive_run(&drive, 150);
    OK(lr_mapper_2d_optimize(drive.mapper));
    ck_assert_int_eq(drive.latest.loop_closures, 0);
    sim_drive_expect_within(&drive, 0.35, (double[]){0.45, 2, 1}[run]);
    sim_drive_end(&drive);
}
