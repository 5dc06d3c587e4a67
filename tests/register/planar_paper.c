/* The paper's four methods, against its steps done by brute force. */
#include "register/planar_fixture.h"

enum { K = 3, STEPS = 8 };

typedef struct part {
    vec2 at[200];
    size_t count;
} part;

/* All points for NULL labels. */
static part part_of(const lr_cloud *cloud, const int32_t *labels, int32_t label)
{
    part chosen = {.count = 0};
    for (size_t i = 0; i < cloud->count; i++)
        if (!labels || labels[i] == label)
            chosen.at[chosen.count++] = (vec2){cloud_point(cloud, i).x, cloud_point(cloud, i).y};
    return chosen;
}

static vec2 mean_of(const part *points)
{
    vec2 sum = {0};
    for (size_t i = 0; i < points->count; i++)
        sum = vec2_add(sum, points->at[i]);
    return vec2_scale(sum, 1 / (double)points->count);
}

static size_t nearest_to(const part *points, vec2 place)
{
    size_t best = 0;
    for (size_t i = 1; i < points->count; i++)
        if (vec2_norm(vec2_sub(points->at[i], place)) <
            vec2_norm(vec2_sub(points->at[best], place)))
            best = i;
    return best;
}

/* Returns the sum of the squared distances. */
static double find_correspondences(const part *source, const part *target, se2 pose,
                                   part *correspondents)
{
    double sum = 0;
    for (correspondents->count = 0; correspondents->count < source->count;
         correspondents->count++) {
        const vec2 place = se2_apply(pose, source->at[correspondents->count]);
        correspondents->at[correspondents->count] = target->at[nearest_to(target, place)];
        sum += pow(vec2_norm(vec2_sub(correspondents->at[correspondents->count], place)), 2);
    }
    return sum;
}

static se2 plain_icp(const part *source, const part *target, se2 pose)
{
    for (int step = 0; step < STEPS; step++) {
        part correspondents;
        find_correspondences(source, target, pose, &correspondents);
        const vec2 from = mean_of(source), to = mean_of(&correspondents);
        vec2 turn = {0};
        for (size_t i = 0; i < source->count; i++) {
            const vec2 a = vec2_sub(source->at[i], from), b = vec2_sub(correspondents.at[i], to);
            turn = vec2_add(turn, (vec2){vec2_dot(a, b), vec2_cross(a, b)});
        }
        pose = se2_compose((se2){to, atan2(turn.y, turn.x)}, (se2){vec2_scale(from, -1), 0});
    }
    return pose;
}

/* Returns the centres. */
static part divide_in_three(const lr_cloud *cloud, part parts[K])
{
    lr_kmeans_params params;
    OK(lr_kmeans_params_init(&params, sizeof params));
    params.start = LR_KMEANS_START_BOX;
    int32_t *labels = TEST_ARRAY(int32_t, cloud->count);
    OK(lr_kmeans(cloud, &params, NULL, labels, NULL));
    part centres = {.count = K};
    for (int i = 0; i < K; i++) {
        parts[i] = part_of(cloud, labels, i);
        centres.at[i] = mean_of(&parts[i]);
    }
    return centres;
}

REPEATED_TEST(each_method_takes_the_papers_steps, 12)
{
    const lr_method_2d method = LR_METHOD_2D_ICP + run % 4;
    const se2 truth = {{run < 4 ? 0.3 : 1.4, -0.2}, 0.1};
    const se2 guess = run < 8 ? (se2){0} : (se2){{20, -10}, 2};
    const lr_cloud *source = moved_2d(scan_of(FLAT, HALF_CIRCLE, truth, 1), se2_inverse(guess));
    const lr_cloud *target = scan_of(FLAT, HALF_CIRCLE, (se2){0}, 2);
    const part from = part_of(source, NULL, 0), onto = part_of(target, NULL, 0);
    se2 start = guess;
    if (method == LR_METHOD_2D_T_ICP || method == LR_METHOD_2D_T_KICP)
        start.translation =
            vec2_sub(mean_of(&onto), vec2_rotate(mean_of(&from), vec2_heading(guess.angle)));

    se2 expected = plain_icp(&from, &onto, start);
    if (method >= LR_METHOD_2D_KICP) {
        part sources[K], targets[K], correspondents;
        const part source_centres = divide_in_three(source, sources);
        const part target_centres = divide_in_three(target, targets);
        double least = INFINITY;
        for (int i = 0; i < K; i++) {
            const size_t j = nearest_to(&target_centres, se2_apply(start, source_centres.at[i]));
            const se2 pose = plain_icp(&sources[i], &targets[j], start);
            const double error = find_correspondences(&from, &onto, pose, &correspondents);
            if (error < least)
                least = error, expected = pose;
        }
    }
    lr_registration_2d_params params = params_2d(method);
    params.max_iterations = STEPS, params.tolerance = 1e-12;
    const result_2d result = align_2d(source, target, &params, run < 8 ? NULL : &guess);
    expect_pose(result.T_target_source, expected, 1e-9, 1e-9);
}
