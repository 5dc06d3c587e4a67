#include "mapping/multiway/multiway.h"
#include "support/clouds.h"

enum { STATIONS = 8 };

typedef struct survey {
    size_t count;
    lr_cloud *scans[2 * STATIONS];
    rigid truth[2 * STATIONS]; /* T_world_scan */
} survey;

/* Stations along the scene's x, in no order. Each scan is given in a random frame near `place`. */
static void add_stations(survey *all, lr_scene scene, size_t count, double step, vec3 place)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = scene;
    params.sensor = LR_SENSOR_VLP16;
    lr_simulator *simulator;
    OK(lr_simulator_create(&params, &simulator));
    for (size_t i = 0; i < count; i++, all->count++) {
        random_stream random = random_start(7, all->count);
        const rigid frame = pose_of(vec3_add(place, random_point(&random, vec3_of(20, 20, 20))),
                                    random_point(&random, vec3_of(1.8, 1.8, 1.8))),
                    back = rigid_inverse(&frame);
        double matrix[16];
        rigid station;
        lr_cloud *scan = all->scans[all->count] = test_cloud();
        OK(lr_simulator_get_pose(simulator, 0, matrix));
        matrix[3] += step * (double)(i * 5 % count);
        OK(rigid_import("pose", matrix, &station));
        OK(lr_simulator_scan(simulator, (int64_t)i % 2, matrix, scan));
        rigid_export(&frame, matrix);
        OK(lr_cloud_transform(scan, matrix, scan));
        all->truth[all->count] = rigid_compose(&station, &back);
    }
    lr_simulator_destroy(simulator);
}

static survey street_survey(vec3 place)
{
    survey all = {0};
    add_stations(&all, LR_SCENE_STREET, STATIONS, 3, place);
    return all;
}

static lr_multiway *multiway_of(const survey *all, int threads)
{
    lr_multiway_params params;
    OK(lr_multiway_params_init(&params, sizeof params));
    params.threads = threads;
    lr_multiway *multiway;
    OK(lr_multiway_create(&params, &multiway));
    for (size_t i = 0; i < all->count; i++)
        OK(lr_multiway_add(multiway, all->scans[i]));
    return multiway;
}

static lr_multiway_result solve(lr_multiway *multiway)
{
    lr_multiway_result result = {.size = sizeof result};
    OK(lr_multiway_solve(multiway, &result));
    return result;
}

static lr_multiway_scan scan_at(const lr_multiway *multiway, size_t index)
{
    lr_multiway_scan scan = {.size = sizeof scan};
    OK(lr_multiway_get_scan(multiway, index, &scan));
    return scan;
}

/* Judges each pose at its sensor. With 16 beams, single pairs are off by up to 0.11 degrees. */
static void expect_group(const lr_multiway *multiway, const survey *all, size_t first, size_t count,
                         int group)
{
    for (size_t i = first; i < first + count; i++) {
        const lr_multiway_scan scan = scan_at(multiway, i);
        EXPECT(scan.group == group && scan.trusted == (group == 0), "scan %zu is in group %d", i,
               scan.group);
        rigid pose;
        OK(rigid_import("pose", scan.T_group_scan, &pose));
        const rigid found = rigid_compose(&all->truth[first], &pose),
                    back = rigid_inverse(&all->truth[i]), error = rigid_compose(&back, &found);
        const vec3 sensor = all->scans[i]->viewpoint.translation;
        const double metres = vec3_norm(vec3_sub(rigid_apply(&error, sensor), sensor)),
                     degrees = vec3_norm(so3_log(&error.rotation)) / DEGREE;
        EXPECT(metres < 0.05 && degrees < 0.25, "scan %zu is off by %g m and %g degrees", i, metres,
               degrees);
    }
}

REPEATED_TEST(unordered_scans_are_placed_without_trying_every_pair, 2)
{
    const survey all = street_survey(run ? UTM_PLACE : vec3_of(0, 0, 0));
    lr_multiway *multiway = multiway_of(&all, 1);
    const lr_multiway_result result = solve(multiway);
    expect_group(multiway, &all, 0, STATIONS, 0);
    ck_assert(result.untrusted == 0 && result.group_count == 1 && result.rejected == 0);
    ck_assert_int_le(result.searches, STATIONS + 1);
    ck_assert_int_ge(result.edges, 2 * (int64_t)STATIONS);
    lr_multiway_destroy(multiway);
}

TEST(other_places_make_groups_of_their_own_at_any_thread_count)
{
    survey all = {0};
    add_stations(&all, LR_SCENE_YARD, 1, 0, vec3_of(0, 0, 0));
    add_stations(&all, LR_SCENE_ROOM, 2, 0.5, vec3_of(0, 0, 0));
    add_stations(&all, LR_SCENE_STREET, 3, 3, vec3_of(0, 0, 0));
    lr_multiway *one = multiway_of(&all, 1), *three = multiway_of(&all, 3);
    const lr_multiway_result result = solve(one);
    ck_assert(result.untrusted == 3 && result.group_count == 3);
    expect_group(one, &all, 3, 3, 0);
    expect_group(one, &all, 1, 2, 1);
    expect_group(one, &all, 0, 1, 2);
    solve(three);
    for (size_t i = 0; i < all.count; i++) {
        const lr_multiway_scan a = scan_at(one, i), b = scan_at(three, i);
        ck_assert_mem_eq(&a, &b, sizeof a);
    }
    lr_multiway_destroy(one);
    lr_multiway_destroy(three);
}

TEST(a_foreign_scan_costs_only_its_own_searches)
{
    survey all = street_survey(vec3_of(0, 0, 0));
    add_stations(&all, LR_SCENE_ROOM, 1, 0, vec3_of(0, 0, 0));
    lr_multiway *multiway = multiway_of(&all, 1);
    multiway->settings.max_failed_searches = 2;
    ck_assert_int_le(solve(multiway).searches, STATIONS + 2);
    ck_assert(!scan_at(multiway, STATIONS).trusted && scan_at(multiway, STATIONS).edges == 0);
    lr_multiway_destroy(multiway);
}

/* The first link is false: slid, turned, or so far off that it predicts no overlap at all. */
REPEATED_TEST(a_false_link_of_full_confidence_is_cut, 3)
{
    const rigid errors[] = {pose_of(vec3_of(4, 3, 2), vec3_of(0, 0, 0)),
                            pose_of(vec3_of(0, 0, 0), vec3_of(0, 1.5, 0)),
                            pose_of(vec3_of(900, 0, 0), vec3_of(0, 0, 0))};
    const survey all = street_survey(vec3_of(0, 0, 0));
    lr_multiway *multiway = multiway_of(&all, 1);
    OK(multiway_begin(multiway));
    OK(multiway_search(multiway, multiway->by_similarity.at->a, multiway->by_similarity.at->b));
    multiway_pair *link = multiway->pairs.at;
    ck_assert(link->is_trusted && link->log_odds >= multiway_required_log_odds(multiway));
    link->edge.motion = rigid_compose(&link->edge.motion, &errors[run]);
    lr_multiway_result result;
    OK(multiway_place_scans(multiway, &result));
    ck_assert(multiway->pairs.at->is_cut && result.rejected == 1);
    expect_group(multiway, &all, 0, STATIONS, 0);
    lr_multiway_destroy(multiway);
}

/* The two scans still share the ground, so that checks alone can contradict the link. */
TEST(checks_cut_a_link_that_is_turned_about_the_vertical)
{
    const survey all = street_survey(vec3_of(0, 0, 0));
    lr_multiway *multiway = multiway_of(&all, 1);
    OK(multiway_begin(multiway));
    OK(multiway_search(multiway, multiway->by_similarity.at->a, multiway->by_similarity.at->b));
    graph_edge *edge = &multiway->pairs.at->edge;
    const double *up = all.truth[edge->to].rotation.at[2];
    const rigid turn = pose_of(vec3_of(0, 0, 0), vec3_scale(vec3_of(up[0], up[1], up[2]), M_PI));
    edge->motion = rigid_compose(&edge->motion, &turn);
    OK(multiway_grow(multiway));
    OK(multiway_refine(multiway));
    for (size_t i = 0; i < STATIONS; i++)
        multiway->nodes.at[i].second_opinions = SIZE_MAX;
    bool has_cut;
    OK(multiway_cut_false_link(multiway, &has_cut));
    ck_assert(has_cut && multiway->pairs.at->is_cut);
    lr_multiway_destroy(multiway);
}

/* The most similar pair is off by too little to be cut. */
TEST(the_other_pairs_correct_an_inexact_link)
{
    const survey all = street_survey(vec3_of(0, 0, 0));
    lr_multiway *multiway = multiway_of(&all, 1);
    OK(multiway_begin(multiway));
    OK(multiway_search(multiway, multiway->by_similarity.at->a, multiway->by_similarity.at->b));
    graph_edge *edge = &multiway->pairs.at->edge;
    const graph_edge exact = *edge;
    edge->motion.translation.x += 0.2;
    lr_multiway_result result;
    OK(multiway_place_scans(multiway, &result));
    const rigid found = multiway_predict(multiway, exact.from, exact.to);
    ck_assert_double_lt(vec3_norm(vec3_sub(found.translation, exact.motion.translation)), 0.1);
    lr_multiway_destroy(multiway);
}

TEST(scans_of_one_place_look_most_alike)
{
    survey all = {0};
    add_stations(&all, LR_SCENE_STREET, 2, 1, vec3_of(0, 0, 0));
    add_stations(&all, LR_SCENE_YARD, 2, 1, vec3_of(0, 0, 0));
    add_stations(&all, LR_SCENE_ROOM, 2, 0.3, vec3_of(0, 0, 0));
    lr_multiway *multiway = multiway_of(&all, 1);
    OK(multiway_begin(multiway));
    for (size_t i = 0; i < 3; i++)
        ck_assert_int_eq(multiway->by_similarity.at[i].a / 2, multiway->by_similarity.at[i].b / 2);
    lr_multiway_destroy(multiway);
}

TEST(predicted_overlap_matches_brute_force)
{
    survey all = {.count = 2};
    for (size_t i = 0; i < 2; i++)
        all.scans[i] = cloud_from(random_points(i, 100, vec3_of(3, 3, 3)), 100);
    lr_multiway *multiway = multiway_of(&all, 1);
    const prepared_scan *source = multiway->scans.at, *target = source + 1;
    const rigid pose = pose_of(vec3_of(2, 1, 0), vec3_of(0.3, 0, 1));
    double near = 0;
    for (size_t i = 0; i < prepared_scan_size(source); i++) {
        bool is_near = false;
        for (size_t j = 0; j < prepared_scan_size(target); j++)
            is_near |= vec3_norm(vec3_sub(rigid_apply(&pose, scan_point(source, i)),
                                          scan_point(target, j))) < 0.8;
        near += is_near;
    }
    ck_assert_double_gt(near, 10);
    ck_assert_double_eq(engine_predict_overlap(source, target, &pose, 0.8, multiway->workers.simd),
                        near / (double)prepared_scan_size(source));
    lr_multiway_destroy(multiway);
}

static int32_t cancel_at_checks(void *user, const char *stage, double done)
{
    (void)user, (void)done;
    return strcmp(stage, "checking overlaps") == 0;
}

TEST(misuse_and_cancelling_leave_the_handle_usable)
{
    survey all = {0};
    lr_multiway *multiway = multiway_of(&all, 1);
    lr_multiway_scan scan = {.size = sizeof scan};
    FAILS(lr_multiway_solve(multiway, NULL), LR_ERROR_STATE, "no scans");
    FAILS(lr_multiway_add(multiway, test_cloud()), LR_ERROR_ARGUMENT, "the scan is empty");
    add_stations(&all, LR_SCENE_ROOM, 2, 0.5, vec3_of(0, 0, 0));
    OK(lr_multiway_add(multiway, all.scans[0]));
    ck_assert_int_eq(solve(multiway).untrusted, 0);
    FAILS(lr_multiway_get_scan(multiway, 1, &scan), LR_ERROR_ARGUMENT, "below the 1 scans");
    OK(lr_multiway_add(multiway, all.scans[1]));
    OK(lr_multiway_set_progress(multiway, &(lr_progress){cancel_at_checks, NULL}));
    FAILS(lr_multiway_solve(multiway, NULL), LR_ERROR_CANCELLED, "checking overlaps");
    FAILS(lr_multiway_get_scan(multiway, 0, &scan), LR_ERROR_STATE, "solve first");
    OK(lr_multiway_set_progress(multiway, NULL));
    solve(multiway);
    expect_group(multiway, &all, 0, 2, 0);
    lr_multiway_destroy(multiway);
}
