/* The default method, against scenes whose ground is known. */
#include "ground_fixture.h"

/* From `from` to `to` in x and z, and 12 m wide. */
static void add_strip(labelled *scene, double from_x, double from_z, double to_x, double to_z,
                      truth kind)
{
    add_sheet(scene, vec3_of(from_x, -6, from_z), vec3_of(to_x - from_x, 0, to_z - from_z),
              vec3_of(0, 12, 0), kind);
}

static labelled road(void)
{
    labelled scene = labelled_empty();
    add_strip(&scene, -10, -2, 10, -2, GROUND);
    return scene;
}

TEST(a_ramp_and_the_deck_above_it_are_ground)
{
    labelled scene = road();
    add_strip(&scene, 10, -2, 30, 3, GROUND);
    add_strip(&scene, 30, 3, 50, 3, GROUND);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

/* Too narrow to pass for ground by itself. */
TEST(a_footpath_that_climbs_from_the_road_is_ground)
{
    labelled scene = road();
    add_sheet(&scene, vec3_of(10, 1.1, -2), vec3_of(12, 0, 3), vec3_of(0, 0.3, 0), GROUND);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

TEST(a_steep_bank_is_ground_only_within_max_slope)
{
    labelled scene = road();
    add_strip(&scene, 10, -2, 11, -1.4, UNSCORED);
    const size_t first = scene.count;
    add_strip(&scene, 11, -1.4, 20, 4, OBJECT);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);

    for (size_t i = first; i < scene.count; i++)
        scene.truths[i] = GROUND;
    lr_ground_params params = ground_params_for(LR_GROUND_METHOD_TERRAIN);
    params.max_slope = 0.7;
    ck_assert_uint_eq(ground_mistakes(&scene, &params), 0);
}

TEST(a_kerb_and_its_pavement_are_ground)
{
    labelled scene = road();
    add_strip(&scene, 10, -2, 10.2, -2, GROUND);
    add_strip(&scene, 10.2, -2, 10.2, -1.85, GROUND);
    add_strip(&scene, 10.2, -1.85, 14, -1.85, GROUND);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

TEST(a_wall_keeps_its_foot)
{
    labelled scene = road();
    add_strip(&scene, 3.3, -1.95, 3.3, 1, OBJECT);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

TEST(ground_goes_on_under_an_overhang)
{
    labelled scene = road();
    add_strip(&scene, 2, -1.6, 4, -1.6, OBJECT);
    add_strip(&scene, -8, 1, 0, 1, OBJECT);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

TEST(ground_reaches_the_edge_of_a_drop)
{
    labelled scene = labelled_empty();
    add_strip(&scene, -20, -2, 3, -2, GROUND);
    add_strip(&scene, 9, -6, 30, -6, GROUND);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

TEST(a_roof_in_a_map_is_not_ground)
{
    labelled scene = labelled_empty();
    add_strip(&scene, 100, 0, 120, 0, GROUND);
    add_strip(&scene, 120, 3, 144, 3, OBJECT);
    add_strip(&scene, 144, 0, 164, 0, GROUND);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

REPEATED_TEST(a_ceiling_is_not_ground, 3)
{
    /* The last sensor looks up, and sees no floor within 12 m. */
    static const struct {
        double floor, ceiling, lowest_beam, beam_step;
        int beams;
    } HALLS[] = {{-1.8, 0.6, -15, 2, 16}, {-1.2, 1.8, -22.4, 0.35, 128}, {-1.5, 1, -7, 0.93, 64}};
    labelled scene = labelled_empty();
    for (int beam = 0; beam < HALLS[run].beams; beam++) {
        const double slope =
            tan((HALLS[run].lowest_beam + beam * HALLS[run].beam_step) * M_PI / 180);
        const double z = slope < 0 ? HALLS[run].floor : HALLS[run].ceiling, range = z / slope;
        for (int i = 0; i < 900 && range < 40; i++)
            add_point(&scene, vec3_of(range * cos(i * M_PI / 450), range * sin(i * M_PI / 450), z),
                      slope < 0 ? GROUND : OBJECT);
    }
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

REPEATED_TEST(reflections_below_the_road_are_not_ground, 5)
{
    labelled scene = road();
    random_stream random = random_start(run, 0);
    for (int i = 0; i < 100; i++)
        add_point(&scene, vec3_add(random_point(&random, vec3_of(10, 6, 2)), vec3_of(0, 0, -4.5)),
                  OBJECT);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

TEST(a_mirror_image_below_the_road_is_not_ground)
{
    labelled scene = road();
    add_sheet(&scene, vec3_of(4, 0, -3.5), vec3_of(1, 0, 0), vec3_of(0, 1.5, 0), OBJECT);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

TEST(a_wall_alone_has_no_ground)
{
    labelled scene = labelled_empty();
    add_strip(&scene, 5, -1, 5, 3, OBJECT);
    ck_assert_uint_eq(ground_mistakes(&scene, NULL), 0);
}

REPEATED_TEST(simulated_streets_and_rooms_need_no_settings, 6)
{
    const labelled scene = labelled_simulation(run < 3 ? LR_SCENE_STREET : LR_SCENE_ROOM, run % 3);
    ck_assert_double_gt(ground_f1(&scene, NULL), 97.5);
}

TEST(sixteen_beams_follow_a_hillside)
{
    labelled scene = labelled_simulation(LR_SCENE_STREET, LR_SENSOR_VLP16);
    for (size_t i = 0; i < scene.count; i++)
        scene.points[i].z += 0.2 * scene.points[i].x;
    ck_assert_double_gt(ground_f1(&scene, NULL), 97.5);
}

DATA_TEST(real_scans_are_labelled_well_also_when_subsampled_or_lifted)
{
    static const char *const SCANS[] = {
        "drives/highway/000000", "drives/highway/000009", "kitti/00/000000", "kitti/00/000009",
        "kitti/00/000052",       "kitti/00/000088",       "kitti/03/000000", "kitti/03/000009",
        "kitti/05/000000",       "kitti/05/000009",       "kitti/07/000000", "kitti/07/000009",
        "kitti/09/000000",       "kitti/09/000009"};
    const lr_ground_params paper = ground_params_for(LR_GROUND_METHOD_ELEVATION_MAP);
    const size_t scans = COUNT_OF(SCANS);
    double mean = 0, mean_of_paper = 0, mean_subsampled = 0;
    random_stream random = random_start(1, 0);
    for (size_t scan = 0; scan < scans; scan++) {
        labelled scene = labelled_kitti(SCANS[scan]), subsampled = labelled_empty();
        const double f1 = ground_f1(&scene, NULL);
        EXPECT(f1 > 96, "%s has an F1 of %g", SCANS[scan], f1);
        mean += f1 / (double)scans;
        mean_of_paper += ground_f1(&scene, &paper) / (double)scans;
        for (size_t i = 0; i < scene.count; i++) {
            if (random_bits(&random) % 6 == 0)
                add_point(&subsampled, scene.points[i], scene.truths[i]);
            scene.points[i].z += scan % 2 ? 1 : -1;
        }
        mean_subsampled += ground_f1(&subsampled, NULL) / (double)scans;
        ck_assert_double_eq_tol(ground_f1(&scene, NULL), f1, 0.1);
    }
    ck_assert_double_gt(mean, 98.4);
    ck_assert_double_gt(mean_subsampled, 97.3);
    ck_assert_double_gt(mean_of_paper, 94);
}
