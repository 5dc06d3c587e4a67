#include "mapping/mapper_fixture.h"
#include "mapping/tuning.h"

enum { POLES = 40, GROUND_POINTS = 20000, POINTS_A_POLE = 100 };

/* Poles at random on a plane, seen from above its middle, and all moved by `pose`. */
static lr_cloud *grove(uint64_t seed, const rigid *pose)
{
    const vec3 *feet = random_points(seed, POLES, vec3_of(30, 30, 0));
    vec3 *points =
        random_points(seed + 1, GROUND_POINTS + POLES * POINTS_A_POLE, vec3_of(30, 30, 0));
    for (int i = 0; i < POLES * POINTS_A_POLE; i++)
        points[i] = vec3_add(feet[i % POLES], vec3_of(0, 0, 5.0 * i / (POLES * POINTS_A_POLE)));
    lr_cloud *cloud = moved_points(cloud_from(points, GROUND_POINTS + POLES * POINTS_A_POLE), pose);
    cloud->viewpoint.translation = rigid_apply(pose, vec3_of(0, 0, 2));
    return cloud;
}

static void expect_pose(const place_match *match, const rigid *T_cloud_place)
{
    const rigid error = rigid_compose(&match->pose, T_cloud_place);
    ck_assert_double_lt(vec3_norm(error.translation), 0.3);
    ck_assert_double_lt(vec3_norm(so3_log(&error.rotation)), 0.5 * DEGREE);
}

REPEATED_TEST(a_place_is_found_however_it_is_turned, 4)
{
    const rigid identity = rigid_identity();
    place_index index = {0};
    place_work work = {0};
    place_matches found;
    for (uint64_t place = 0; place < 8; place++) {
        OK(place_recognize(&index, index.count, &work, grove(10 * place, &identity), &found));
        EXPECT(found.count == 0 || found.at[0].inliers <= 10, "another grove matches");
        OK(place_index_add(&index, &found.descriptor));
    }
    random_stream random = random_start(run, 0);
    const rigid moved = pose_of(random_point(&random, vec3_of(20, 20, 20)),
                                random_point(&random, vec3_of(3, 3, 3)));
    OK(place_recognize(&index, index.count, &work, grove(10 * (uint64_t)run, &moved), &found));
    ck_assert_int_eq(found.at[0].place, run);
    ck_assert_int_ge(found.at[0].inliers, POLES / 2);
    expect_pose(&found.at[0], &moved);
    place_index_release(&index);
    place_work_release(&work);
}

TEST(the_oldest_of_many_places_is_found_with_bounded_work)
{
    const rigid identity = rigid_identity(), moved = pose_of(vec3_of(3, 4, 0), vec3_of(0, 0, 2));
    place_index index = {0};
    place_work work = {0};
    place_matches found;
    OK(place_recognize(&index, 0, &work, grove(1, &identity), &found));
    place_descriptor other = found.descriptor;
    random_stream random = random_start(2, 0);
    for (int place = 0; place < 10000; place++) {
        OK(place_index_add(&index, &other));
        for (int i = 0; i < 2 * other.count; i++)
            other.keypoints[i / 2][i % 2] = (float)random_uniform(&random, -30, 30);
    }
    OK(place_recognize(&index, index.count, &work, grove(1, &moved), &found));
    ck_assert_int_eq(found.at[0].place, 0);
    expect_pose(&found.at[0], &moved);
    ck_assert_uint_lt(work.bins.count, PLACE_TUNING.read_budget / 2);
    place_index_release(&index);
    place_work_release(&work);
}

TEST(an_alley_is_levelled_by_its_ground_and_not_by_its_larger_walls)
{
    enum { COUNT = 16000 };
    vec3 *points = random_points(3, COUNT, vec3_of(20, 9, 4));
    for (int i = 0; i < COUNT; i++)
        if (i % 8 == 0)
            points[i] = vec3_of(points[i].x / 2, points[i].y / 2, -4);
        else
            points[i].y = i % 2 ? 9 : -9;
    const rigid moved = pose_of(vec3_of(0, 0, 0), vec3_of(1, 2, 0.5));
    levelling work = {0};
    OK(levelling_run(&work, moved_points(cloud_from(points, COUNT), &moved), moved.translation,
                     2.5));
    ck_assert_double_lt(angle_between(work.up[0], mat3_apply(&moved.rotation, vec3_of(0, 0, 1))),
                        1e-6);
    levelling_release(&work);
}
