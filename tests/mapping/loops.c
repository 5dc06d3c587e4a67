#include "mapping/loop_query.h"
#include "mapping/mapper_fixture.h"

/* From the true motion between two scans, in metres. */
static double gap_between(const mapped_drives *drives, size_t first, size_t second)
{
    const rigid ours = rigid_inverse((rigid[]){mapped_pose(drives->mapper, first)}),
                truth = rigid_inverse(&drives->truth[first]);
    return vec3_norm(vec3_sub(rigid_apply(&ours, mapped_pose(drives->mapper, second).translation),
                              rigid_apply(&truth, drives->truth[second].translation)));
}

/* A lap's drift is made up: each step of the odometry gets the same small turn and shift. */
static void add_drift(mapped_drives *drives, twist each)
{
    pose_graph *graph = &drives->mapper->map.graph;
    for (size_t i = 0; i < graph->edge_count; i++) {
        graph_edge *edge = &graph->edges.at[i];
        edge->motion = se3_plus(&edge->motion, each);
        graph->poses.at[edge->to] = rigid_compose(&graph->poses.at[edge->from], &edge->motion);
    }
}

TEST(a_second_lap_closes_the_drift_and_adds_few_points)
{
    lr_simulator_params town = sparse_simulation(LR_SCENE_TOWN);
    town.town_blocks = 1;
    mapped_drives *drives = drives_start(NULL, NULL);
    drives_add(drives, &town, 0, 140);
    ck_assert_int_eq(summary_of(drives->mapper).loops, 0);
    add_drift(drives, (twist){vec3_of(0.02, 0, 0), vec3_of(0, 0.001, 0.002)});
    ck_assert_double_gt(gap_between(drives, 0, 139), 1.5);
    drives_add(drives, &town, 140, 200);
    const lr_mapper_summary lap = summary_of(drives->mapper);
    drives_add(drives, &town, 200, 250);
    OK(lr_mapper_optimize(drives->mapper));

    const lr_mapper_summary end = summary_of(drives->mapper);
    ck_assert_int_ge(end.loops - lap.loops, end.submaps - lap.submaps);
    ck_assert_double_lt(worst_loop_error(drives), 0.03);
    ck_assert_double_lt(gap_between(drives, 0, 200), 0.15);
    ck_assert_double_lt((double)end.points, 1.1 * (double)lap.points);
    lr_mapper_destroy(drives->mapper);
}

TEST(identical_floors_give_no_false_loop)
{
    lr_simulator_params stairs = sparse_simulation(LR_SCENE_STAIRWELL);
    stairs.scan_period = 0.2;
    stairs.dropout = 0;
    mapped_drives *drives = drives_start(NULL, NULL);
    drives_add(drives, &stairs, 0, 260);
    OK(lr_mapper_optimize(drives->mapper));
    ck_assert_int_ge(summary_of(drives->mapper).submaps, 5);
    ck_assert_double_lt(worst_loop_error(drives), 0.5);
    ck_assert_double_lt(worst_pose_error(drives, 0), 1.5);
    lr_mapper_destroy(drives->mapper);
}

TEST(a_tilted_drive_in_the_other_direction_is_joined_with_any_threads)
{
    rigid last[2];
    for (int threads = 1; threads <= 2; threads++) {
        lr_odometry_params odometry;
        OK(lr_odometry_params_init(&odometry, sizeof odometry));
        odometry.threads = threads;
        lr_simulator_params street = sparse_simulation(LR_SCENE_STREET);
        street.scan_period = 0.2;
        mapped_drives *drives = drives_start(NULL, &odometry);
        drives_add(drives, &street, 0, 24);
        OK(lr_mapper_end_drive(drives->mapper));
        street.sensor_roll_deg = 170;
        street.sensor_yaw_deg = 140;
        street.sensor_y = 2;
        drives_add(drives, &street, 30, 5);
        ck_assert_int_eq(group_of(drives->mapper, 1), 0);
        OK(lr_mapper_optimize(drives->mapper));
        ck_assert_double_lt(worst_pose_error(drives, 24), 0.1);
        last[threads - 1] = mapped_pose(drives->mapper, drives->count - 1);
        lr_mapper_destroy(drives->mapper);
    }
    ck_assert_mem_eq(&last[0], &last[1], sizeof *last);
}

TEST(a_third_drive_joins_two_that_share_nothing)
{
    const lr_simulator_params street = sparse_simulation(LR_SCENE_STREET);
    mapped_drives *drives = drives_start(NULL, NULL);
    drives_add(drives, &street, 0, 16);
    OK(lr_mapper_end_drive(drives->mapper));
    drives_add(drives, &street, 70, 86);
    OK(lr_mapper_end_drive(drives->mapper));
    OK(lr_mapper_optimize(drives->mapper));
    ck_assert_int_eq(group_of(drives->mapper, 1), 1);
    drives_add(drives, &street, 86, 0);
    OK(lr_mapper_optimize(drives->mapper));
    ck_assert_int_eq(group_of(drives->mapper, 1) + group_of(drives->mapper, 2), 0);
    ck_assert_double_lt(worst_pose_error(drives, 0), 0.5);
    lr_mapper_destroy(drives->mapper);
}

TEST(a_sensor_that_is_carried_off_is_put_back_in_its_place)
{
    lr_odometry_params odometry;
    OK(lr_odometry_params_init(&odometry, sizeof odometry));
    odometry.search = false;
    lr_simulator_params street = sparse_simulation(LR_SCENE_STREET);
    mapped_drives *drives = drives_start(NULL, &odometry);
    drives_add(drives, &street, 0, 40);
    street.sensor_yaw_deg = 100;
    street.sensor_roll_deg = 180;
    drives_add(drives, &street, 2, 30);
    OK(lr_mapper_optimize(drives->mapper));
    ck_assert_int_eq(drives->restarts, 1);
    ck_assert_double_lt(worst_pose_error(drives, 42), 0.15);
    lr_mapper_destroy(drives->mapper);
}

/* Offers the submap each look-alike that place recognition finds, and counts them. */
static int expect_look_alikes_refused(mapped_drives *drives, size_t source)
{
    lr_mapper *mapper = drives->mapper;
    const mapped_submap *submaps = mapper->map.submaps.at;
    loop_query query = {mapper, source, &submaps[source],
                        .voxel = submaps[source].entry.voxel_size};
    OK(dijkstra_projection(&mapper->loops.bounds, &mapper->map.graph, source));
    OK(place_recognize(&mapper->loops.places, source, &mapper->loops.recognition,
                       submaps[source].cloud, &query.matches));
    int count = 0;
    for (size_t i = 0; i < query.matches.count && count < 2; i++) {
        const loop_guess guess = guess_by_match(&query, i);
        const vec3 claimed =
            rigid_apply(&drives->truth[submaps[guess.target].first_scan], guess.pose.translation);
        const vec3 truth = drives->truth[submaps[source].first_scan].translation;
        if (!guess_is_beyond_chance(&query, &guess) || vec3_norm(vec3_sub(claimed, truth)) < 10)
            continue;
        submap_loop loop;
        loop_outcome outcome;
        OK(loop_verify(&query, &guess, &loop, &outcome));
        ck_assert_int_eq(outcome, LOOP_UNFIT);
        count++;
    }
    return count;
}

TEST(a_drive_among_identical_blocks_is_not_joined_by_a_guess)
{
    const lr_simulator_params town = sparse_simulation(LR_SCENE_UNIFORM_TOWN);
    mapped_drives *drives = drives_start(NULL, NULL);
    drives_add(drives, &town, 0, 130);
    ck_assert_int_gt(expect_look_alikes_refused(drives, mapper_submap_count(drives->mapper) - 2),
                     0);
    OK(lr_mapper_end_drive(drives->mapper));
    drives_add(drives, &town, 60, 90);
    OK(lr_mapper_optimize(drives->mapper));
    ck_assert_int_eq(group_of(drives->mapper, 1), 1);
    ck_assert_double_lt(worst_loop_error(drives), 0.1);
    lr_mapper_destroy(drives->mapper);
}

TEST(empty_scans_and_empty_drives_do_no_harm)
{
    mapped_drives *drives = drives_start(NULL, NULL);
    lr_cloud *cloud = test_cloud();
    OK(lr_mapper_end_drive(drives->mapper));
    OK(lr_mapper_optimize(drives->mapper));
    OK(lr_mapper_get_map(drives->mapper, cloud));
    for (int i = 0; i < 4; i++)
        OK(lr_mapper_add(drives->mapper, cloud, NAN, NULL, NULL));
    OK(lr_mapper_optimize(drives->mapper));
    const lr_mapper_summary summary = summary_of(drives->mapper);
    ck_assert(summary.scans == 4 && summary.drives == 1 && summary.points == 0);
    FAILS(lr_mapper_get_poses(drives->mapper, 3, 2, NULL, NULL), LR_ERROR_ARGUMENT, "there are 4");
    FAILS(lr_mapper_get_loop(drives->mapper, 0, &(lr_mapper_loop){.size = sizeof(lr_mapper_loop)}),
          LR_ERROR_ARGUMENT, "no loop 0");
    lr_mapper_destroy(drives->mapper);
}
