#include "base/random.h"
#include "math/rigid.h"
#include "support/harness.h"

enum { POSES = 101 };

typedef double matrix[16];

/* A helix of radius 20 m, heading along it, with a pose each second. */
static rigid helix_pose(double time)
{
    const double yaw = 0.1 * time;
    return (rigid){so3_exp(vec3_of(0, 0, yaw)), vec3_of(20 * sin(yaw), -20 * cos(yaw), 0.2 * time)};
}

static lr_trajectory *helix(double first_time, double stretch)
{
    lr_trajectory *made;
    OK(lr_trajectory_create(&made));
    for (int i = 0; i < POSES; i++) {
        const double time = first_time + i;
        rigid pose = helix_pose(time);
        pose.translation = vec3_scale(pose.translation, stretch);
        matrix T;
        rigid_export(&pose, T);
        OK(lr_trajectory_append(made, 1, T, &time, NULL));
    }
    return made;
}

static lr_comparison_params aligned_by(lr_alignment alignment)
{
    lr_comparison_params params;
    OK(lr_comparison_params_init(&params, sizeof params));
    params.alignment = alignment;
    return params;
}

TEST(the_pose_halfway_is_on_the_chord_and_on_the_shorter_arc)
{
    lr_trajectory *drive = helix(0, 1);
    for (int i = 0; i + 1 < POSES; i++) { /* the yaw passes 180 degrees twice */
        const double time = i + 0.5;
        matrix found, expected;
        OK(lr_trajectory_interpolate(drive, 1, &time, 1, found));
        rigid pose = helix_pose(time);
        pose.translation =
            vec3_scale(vec3_add(helix_pose(i).translation, helix_pose(i + 1).translation), 0.5);
        rigid_export(&pose, expected);
        for (int j = 0; j < 16; j++)
            ck_assert_double_eq_tol(found[j], expected[j], 1e-13);
    }
    lr_trajectory_destroy(drive);
}

TEST(nothing_is_extrapolated_or_made_up_in_a_gap)
{
    lr_trajectory *drive = helix(0, 1);
    const double times[] = {-0.0009, 100.0009, 7, -0.002, 100.002, 7.5, NAN, INFINITY};
    matrix found[8];
    OK(lr_trajectory_interpolate(drive, 8, times, 0.9, found[0]));
    for (int i = 0; i < 8; i++)
        ck_assert_int_eq(isnan(found[i][15]) != 0, i >= 3);
    OK(lr_trajectory_append(drive, 1, found[2], &times[2], NULL));
    FAILS(lr_trajectory_interpolate(drive, 1, times, 1, found[0]), LR_ERROR_ARGUMENT,
          "step back at pose 102");
    lr_trajectory_destroy(drive);
}

TEST(a_failed_append_adds_nothing)
{
    lr_trajectory *drive = helix(0, 1);
    matrix poses[2] = {{0}};
    OK(lr_trajectory_get_poses(drive, 0, 1, poses[0], NULL, NULL));
    FAILS(lr_trajectory_append(drive, 2, poses[0], NULL, NULL), LR_ERROR_ARGUMENT, "pose 1");
    ck_assert_uint_eq(lr_trajectory_size(drive), POSES);
    OK(lr_trajectory_interpolate(drive, 1, &(double){3}, 1, poses[0]));
    FAILS(lr_trajectory_get_poses(drive, 1, SIZE_MAX, NULL, NULL, NULL), LR_ERROR_ARGUMENT, "101");
    lr_trajectory_destroy(drive);
}

REPEATED_TEST(alignment_undoes_a_change_of_world_at_map_coordinates, 10)
{
    random_stream random = random_start(1, (uint64_t)run);
    vec3 turn;
    for (int axis = 0; axis < 3; axis++)
        turn.at[axis] = (double)(random_bits(&random) % 4000) / 1000 - 2;
    matrix move;
    rigid_export(&(rigid){so3_exp(turn), vec3_of(5e5, 5e6, 300)}, move);
    lr_trajectory *estimate = helix(0, 1), *reference = helix(0, 1);
    OK(lr_trajectory_transform(reference, move));
    const lr_comparison_params params =
        aligned_by(run % 2 ? LR_ALIGNMENT_RIGID : LR_ALIGNMENT_FIRST_POSE);
    lr_comparison_result result = {.size = sizeof result};
    OK(lr_trajectory_compare(estimate, reference, &params, NULL, NULL, &result));
    for (int i = 0; i < 16; i++)
        ck_assert_double_eq_tol(result.T_reference_estimate[i], move[i], 1e-8);
    ck_assert_double_lt(result.max + result.rotation_rmse_deg + result.drift_percent, 1e-7);
    lr_trajectory_destroy(estimate);
    lr_trajectory_destroy(reference);
}

TEST(the_rigid_ate_of_a_stretched_drive_is_its_spread_times_the_stretch)
{
    lr_trajectory *estimate = helix(0, 1.01), *reference = helix(0, 1);
    vec3 mean = vec3_of(0, 0, 0);
    double squares = 0;
    for (int i = 0; i < POSES; i++) {
        const vec3 at = helix_pose(i).translation;
        mean = vec3_add(mean, vec3_scale(at, 1.0 / POSES));
        squares += vec3_dot(at, at) / POSES;
    }
    lr_comparison_result result = {.size = sizeof result};
    OK(lr_trajectory_compare(estimate, reference, NULL, NULL, NULL, &result));
    ck_assert_double_eq_tol(result.rmse, 0.01 * sqrt(squares - vec3_dot(mean, mean)), 1e-12);
    lr_trajectory_destroy(estimate);
    lr_trajectory_destroy(reference);
}

TEST(drift_is_the_error_a_metre_over_kittis_segments)
{
    lr_trajectory *estimate, *reference;
    OK(lr_trajectory_create(&estimate));
    OK(lr_trajectory_create(&reference));
    for (int i = 0; i <= 1200; i++) { /* 2 % too long, and rolling by 0.01 degrees a metre */
        matrix T;
        rigid_export(&(rigid){so3_exp(vec3_of(0.01 * DEGREE * i, 0, 0)), vec3_of(1.02 * i, 0, 0)},
                     T);
        OK(lr_trajectory_append(estimate, 1, T, NULL, NULL));
        rigid_export(&(rigid){mat3_identity(), vec3_of(i, 0, 0)}, T);
        OK(lr_trajectory_append(reference, 1, T, NULL, NULL));
    }
    lr_comparison_params params = aligned_by(LR_ALIGNMENT_NONE);
    lr_comparison_result result = {.size = sizeof result};
    OK(lr_trajectory_compare(estimate, reference, &params, NULL, NULL, &result));
    ck_assert_double_eq(result.segment_length, 100);
    ck_assert_double_eq_tol(result.drift_percent, 2, 1e-10);
    ck_assert_double_eq_tol(result.drift_deg_per_100m, 1, 1e-10);
    ck_assert_double_eq_tol(result.end_translation, 24, 1e-10);
    ck_assert_double_eq_tol(result.end_rotation_deg, 12, 1e-10);
    params.segment_length = 1201;
    OK(lr_trajectory_compare(estimate, reference, &params, NULL, NULL, &result));
    ck_assert_double_nan(result.drift_percent);
    lr_trajectory_destroy(estimate);
    lr_trajectory_destroy(reference);
}

TEST(association_goes_by_time_unless_told_otherwise)
{
    lr_trajectory *estimate = helix(0, 1), *reference = helix(30, 1), *later = helix(200, 1);
    lr_comparison_params params = aligned_by(LR_ALIGNMENT_NONE);
    lr_comparison_result result = {.size = sizeof result};
    double errors[POSES][2];
    OK(lr_trajectory_compare(estimate, reference, &params, NULL, errors[0], &result));
    ck_assert_int_eq(result.scans, POSES - 30);
    for (int i = 0; i < POSES; i++)
        ck_assert(i < 30 ? isnan(errors[i][0]) : errors[i][0] + errors[i][1] < 1e-12);
    FAILS(lr_trajectory_compare(estimate, later, &params, NULL, NULL, &result), LR_ERROR_ARGUMENT,
          "cover none");
    params.association = LR_ASSOCIATION_INDEX;
    OK(lr_trajectory_compare(estimate, reference, &params, NULL, errors[0], &result));
    ck_assert_int_eq(result.scans, POSES);
    ck_assert_double_eq_tol(errors[0][1], 3, 1e-12);
    lr_trajectory_destroy(estimate);
    lr_trajectory_destroy(reference);
    lr_trajectory_destroy(later);
}
