/* The scenes whose drive turns corners: the stairwell, the towns and the offices. */
#include "simulate/fixture.h"

static double clearance(const rig *bench, vec3 point)
{
    double least = INFINITY;
    const scene *world = &bench->simulator->world;
    for (size_t i = 0; i < world->count; i++)
        least = fmin(least, surface_distance(&world->shapes.at[i], point));
    return least;
}

/* How far the ground is below a point. */
static double drop(const rig *bench, vec3 point)
{
    double least = INFINITY;
    const scene *world = &bench->simulator->world;
    for (size_t i = 0; i < world->count; i++) {
        const shape *solid = &world->shapes.at[i];
        const rigid back = rigid_inverse(&solid->T_world_shape);
        const vec3 down = mat3_apply(&back.rotation, vec3_of(0, 0, -1));
        least = fmin(
            least,
            ray_hit_range(solid, shape_intersect(solid, rigid_apply(&back, point), down), 0, 0));
    }
    return least;
}

static rigid visit(rig *bench, double time)
{
    const rigid pose = rig_pose_at(bench, time);
    OK(simulator_build_scene(bench->simulator, time, pose.translation));
    ck_assert_uint_le(bench->simulator->world.count, bench->simulator->scenario->usual_shapes);
    return pose;
}

REPEATED_TEST(a_walker_keeps_clear_of_the_walls_and_on_the_floor, 12)
{
    const bool climbs = run % 2;
    lr_simulator_params params =
        exact_params(climbs ? LR_SCENE_STAIRWELL : LR_SCENE_OFFICES, LR_SENSOR_VLP16, run);
    params.hand_held = 1;
    params.sensor_height = 1.5;
    rig bench = rig_create(params);
    vec3 before = rig_pose(&bench, 0).translation;
    for (int step = 1; step < (climbs ? 300 : 1600); step++) {
        const vec3 at = visit(&bench, 0.3 * step).translation;
        EXPECT(clearance(&bench, at) > 0.35, "step %d is %g m from a wall", step,
               clearance(&bench, at));
        ck_assert_double_eq_tol(drop(&bench, at), 1.5, climbs ? 0.25 : 0.04);
        ck_assert_double_lt(vec3_norm(vec3_sub(at, before)), 0.35);
        before = at;
    }
    EXPECT(!climbs || before.z > 12, "it climbed to %g m", before.z);
    rig_destroy(&bench);
}

REPEATED_TEST(a_car_stays_on_the_cambered_road_and_its_rear_axle_does_not_slip, 4)
{
    lr_simulator_params params = exact_params(LR_SCENE_TOWN + run % 2, LR_SENSOR_HDL64, run);
    params.sensor_height = 0.7;
    params.sway = run < 2;
    params.moving_objects = run >= 2;
    rig bench = rig_create(params);
    double turned = 0;
    for (int step = 0; step < 1500; step++) {
        const drive *path = &bench.simulator->path;
        const rigid now = drive_pose(path, 0.05 * step),
                    soon = drive_pose(path, 0.05 * step + 1e-6);
        const rigid back = rigid_inverse(&now);
        const vec3 way = rigid_apply(&back, soon.translation);
        ck_assert_double_lt(fabs(way.y / way.x), 1e-3);
        turned += fabs(remainder(yaw_of(&soon) - yaw_of(&now), 2 * M_PI)) * 0.05 / 1e-6;
        if (step % 15 == 0 && params.sway > 0) {
            const rigid pose = visit(&bench, 0.05 * step);
            ck_assert_double_gt(clearance(&bench, pose.translation), 0.65);
        } else if (step % 15 == 0) {
            visit(&bench, 0.05 * step);
            for (int wheel = 0; wheel < 4; wheel++) {
                const vec3 hub = vec3_of(wheel & 1 ? 2.7 : 0, wheel & 2 ? 0.8 : -0.8, 0.05);
                ck_assert_double_eq_tol(drop(&bench, rigid_apply(&now, hub)), 0.05, 0.02);
            }
        }
    }
    ck_assert_double_gt(turned, M_PI);
    ck_assert_double_eq_tol(rig_pose(&bench, 0).rotation.at[2][1], 0.02, 2e-4);
    rig_destroy(&bench);
}

REPEATED_TEST(five_kilometres_of_town_revisit_streets_in_both_directions, 20)
{
    enum { PLACES = 1000, A_BLOCK = 20 }; /* 5 m apart */
    rig bench = rig_create(exact_params(LR_SCENE_TOWN, LR_SENSOR_LMS511, run));
    static rigid poses[PLACES];
    int again = 0, reversed = 0;
    for (int i = 0; i < PLACES; i++) {
        poses[i] = rig_pose_at(&bench, i * 5.0 / 8);
        bool same_way = false, other_way = false;
        for (int k = 0; k < i - 20; k++) {
            if (vec3_norm(vec3_sub(poses[i].translation, poses[k].translation)) > 6)
                continue;
            same_way |= cos(yaw_of(&poses[i]) - yaw_of(&poses[k])) > 0.9;
            other_way |= cos(yaw_of(&poses[i]) - yaw_of(&poses[k])) < -0.9;
        }
        again += same_way;
        reversed += other_way;
    }
    EXPECT(again > A_BLOCK && reversed > A_BLOCK, "%d places again, and %d in reverse", again,
           reversed);

    const circuit *lap = &bench.simulator->path.lap;
    const double end = lap->corners.at[lap->count - 1].distance;
    ck_assert_double_eq_tol(circuit_at(lap, end - 1).position.x, -1, 1e-9);
    ck_assert_double_eq_tol(circuit_at(lap, end + 1).position.x, 1, 1e-9);
    rig_destroy(&bench);
}

/* The share of the rays that measure the same at a pose and `shift` from it. */
static double share_alike(rig *bench, vec3 place, vec3 shift)
{
    enum { RAYS = 16 * 1808 };
    static double ranges[RAYS];
    rig_scan(bench, 0, &(rigid){mat3_identity(), place});
    for (int ray = 0; ray < RAYS; ray++) {
        const echo hit = bench->simulator->echoes.at[ray];
        ranges[ray] = hit.target && hit.target->material.free_path > 0 ? NAN : hit.range;
    }
    rig_scan(bench, 0, &(rigid){mat3_identity(), vec3_add(place, shift)});
    int alike = 0, solid = 0;
    for (int ray = 0; ray < RAYS; ray++) {
        const echo hit = bench->simulator->echoes.at[ray];
        solid += !isnan(ranges[ray]) && !(hit.target && hit.target->material.free_path > 0);
        alike += fabs(hit.range - ranges[ray]) < 1e-6 &&
                 !(hit.target && hit.target->material.free_path > 0);
    }
    return (double)alike / solid;
}

TEST(blocks_floors_and_rooms_repeat_only_where_they_should)
{
    for (int uniform = 0; uniform < 2; uniform++) {
        rig town = rig_create(exact_params(LR_SCENE_TOWN + uniform, LR_SENSOR_VLP16, 5));
        const double spacing = town.simulator->path.streets.spacing;
        const double share = share_alike(&town, vec3_of(3, 0, 1.7), vec3_of(2 * spacing, 0, 0));
        EXPECT(uniform ? share > 0.999 : share < 0.6, "%g of the rays are alike", share);
        rig_destroy(&town);
    }
    rig stairs = rig_create(exact_params(LR_SCENE_STAIRWELL, LR_SENSOR_VLP16, 5));
    const circuit *lap = &stairs.simulator->path.lap;
    const vec3 storey = lap->corners.at[lap->count - 1].position;
    ck_assert_double_gt(share_alike(&stairs, vec3_of(0, 0, storey.z + 1.5), vec3_scale(storey, 7)),
                        0.999);
    rig_destroy(&stairs);

    rig offices = rig_create(exact_params(LR_SCENE_OFFICES, LR_SENSOR_VLP16, 5));
    const circuit_corner *corners = offices.simulator->path.lap.corners.at;
    const vec3 inside = vec3_add(corners[3].position, vec3_of(0, 0, 1.5));
    ck_assert_double_gt(
        share_alike(&offices, inside, vec3_sub(corners[15].position, corners[3].position)), 0.95);
    rig_destroy(&offices);
}

TEST(the_seed_changes_each_scene)
{
    for (lr_scene which = LR_SCENE_STAIRWELL; which <= LR_SCENE_BANKS; which++) {
        rig one = rig_create(exact_params(which, LR_SENSOR_PLANAR360, 1));
        rig other = rig_create(exact_params(which, LR_SENSOR_PLANAR360, 2));
        rig_scan(&one, 0, NULL);
        rig_scan(&other, 0, &one.T_world_sensor);
        EXPECT(one.cloud->count != other.cloud->count ||
                   memcmp(one.cloud->xyz, other.cloud->xyz, one.cloud->count * one.cloud->stride) !=
                       0,
               "scene %d", which);
        rig_destroy(&one);
        rig_destroy(&other);
    }
}
