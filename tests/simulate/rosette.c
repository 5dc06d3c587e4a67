#include "simulate/fixture.h"

TEST(short_frames_of_a_rosette_fill_its_cone_and_never_repeat)
{
    enum { CELLS = 140, FRAMES = 100, RAYS = 4800 };
    static bool seen[CELLS][CELLS]; /* half a degree each */
    lr_simulator_params params = exact_params(LR_SCENE_ROOM, LR_SENSOR_ROSETTE, 1);
    params.scan_period = 0.02;
    params.standing = 1;
    rig bench = rig_create(params);
    int covered = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        rig_scan(&bench, frame, NULL);
        ck_assert_uint_eq(bench.cloud->count, RAYS);
        const int before = covered;
        for (size_t i = 0; i < RAYS; i++) {
            const vec3 p = vec3_unit(cloud_point(bench.cloud, i));
            const double left = atan2(p.y, p.x) / DEGREE, up = asin(p.z) / DEGREE;
            EXPECT(hypot(left, up) < 35.76, "a ray is %g degrees out", hypot(left, up));
            if (hypot(left, up) < 35) {
                bool *cell = &seen[(int)(2 * left + 70)][(int)(2 * up + 70)];
                covered += !*cell;
                *cell = true;
            }
        }
        EXPECT(frame > 10 || covered > before + 100, "frame %d adds %d", frame, covered - before);
    }
    ck_assert_double_gt(covered, 0.99 * M_PI * 70 * 70);
    rig_destroy(&bench);

    lr_simulator *simulator;
    params.scan_period = 0.3;
    FAILS(lr_simulator_create(&params, &simulator), LR_ERROR_ARGUMENT, "rosette, scan_period");
}

REPEATED_TEST(a_swung_sensors_points_lie_on_their_surfaces_under_the_pose_of_their_time, 2)
{
    lr_simulator_params params =
        exact_params(LR_SCENE_STAIRWELL, run ? LR_SENSOR_ROSETTE : LR_SENSOR_OS128, 2);
    params.sweep_motion = params.hand_held = 1;
    params.swing_rate_deg = 300;
    rig bench = rig_create(params);
    rig_scan(&bench, 31, NULL);
    ck_assert_uint_gt(bench.cloud->count, 20000);
    const uint32_t *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
    const float *intensities = rig_field(&bench, "intensity", LR_TYPE_FLOAT32);
    const float *times = rig_field(&bench, "time", LR_TYPE_FLOAT32);
    for (size_t i = 0; i < bench.cloud->count; i += 37) {
        const rigid pose = rig_pose_at(&bench, 3.1 + times[i]);
        EXPECT(rig_has_surface(&bench, rigid_apply(&pose, cloud_point(bench.cloud, i)), 0,
                               labels[i], intensities[i]),
               "point %zu lies on nothing", i);
    }
    rig_destroy(&bench);
}
