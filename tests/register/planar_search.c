#include "register/planar/correlate.h"
#include "register/planar/flat_scan.h"
#include "register/planar_fixture.h"

#include <stdlib.h>

typedef struct bench {
    pool workers;
    outline_work tracing;
    flat_scan source, target;
    score_grid grid;
    correlation search;
} bench;

static bench *bench_for(int seed, double cell)
{
    bench *all = TEST_ARRAY(bench, 1);
    const scanner sparse = {46, 180, 0.01};
    const pose2 there = {{0.3 * seed, -0.4}, 0.9 * seed};
    OK(pool_start(&all->workers, 1, NULL));
    OK(flat_scan_prepare(&all->source, &all->tracing, scan_of(FLAT, sparse, there, seed), 0,
                         &all->workers));
    OK(flat_scan_prepare(&all->target, &all->tracing, scan_of(FLAT, HALF_CIRCLE, (pose2){0}, 9), 0,
                         &all->workers));
    OK(score_grid_build(&all->grid, &all->target.shape, cell));
    return all;
}

static void bench_release(bench *all)
{
    outline_work_release(&all->tracing);
    flat_scan_release(&all->source);
    flat_scan_release(&all->target);
    score_grid_release(&all->grid);
    correlation_release(&all->search);
}

static int score_at(const score_grid *grid, int x, int y)
{
    const bool inside = x >= 0 && y >= 0 && x < grid->width && y < grid->height;
    return inside ? grid->scores.at[y * grid->width + x] : SCORE_UNKNOWN;
}

TEST(each_layer_holds_the_best_score_of_its_square)
{
    bench *all = bench_for(0, 0.3);
    const score_grid *grid = &all->grid;
    for (int layer = 0; layer < LAYERS; layer++) {
        for (int cell = 0; cell < grid->width * grid->height; cell += 7) {
            const int side = MIN(layer_side(layer), MAX(grid->width, grid->height) + 1);
            int best = 0;
            for (int i = 0; i < side * side; i++)
                best = MAX(best, score_at(grid, cell % grid->width + i % side,
                                          cell / grid->width + i / side));
            EXPECT(grid->scores.at[layer * grid->width * grid->height + cell] == best,
                   "layer %d, cell %d", layer, cell);
        }
    }
    bench_release(all);
}

static bool is_near_a_peak(const correlation *search, int peaks, int angle, int x, int y)
{
    const int circle = (int)lround(2 * M_PI / search->plan.angle_step);
    for (int i = 0; i < peaks; i++) {
        const search_node *top = &search->peaks[i].node;
        const int turn = abs(angle - top->angle);
        if (MAX(MAX(abs(x - top->x), abs(y - top->y)), MIN(turn, circle - turn)) <= PEAK_RADIUS)
            return true;
    }
    return false;
}

/* Tries every pose within `reach` cells of the centre. Each peak must be the best of those that no
 * earlier peak hides. */
static void expect_brute_force_peaks(const bench *all, pose2 centre, int reach)
{
    const correlation *search = &all->search;
    const sweep *plan = &search->plan;
    const double cell = all->grid.cell;
    const int middle_x = (int)lround((centre.shift.x - plan->origin.x) / cell);
    const int middle_y = (int)lround((centre.shift.y - plan->origin.y) / cell);
    int best[MAX_PEAKS] = {0};
    for (int angle = 0; angle < plan->angles; angle++) {
        const pose2 pose = {vec2_sub(plan->origin, all->grid.corner),
                            plan->first_angle + angle * plan->angle_step};
        int cells[MAX_SAMPLES][2];
        for (size_t i = 0; i < plan->samples; i++) {
            const vec2 at = pose2_apply(pose, plan->points[i]);
            cells[i][0] = (int)floor(at.x / cell), cells[i][1] = (int)floor(at.y / cell);
        }
        for (int y = middle_y - reach; y <= middle_y + reach; y++) {
            for (int x = middle_x - reach; x <= middle_x + reach; x++) {
                int sum = 0;
                for (size_t i = 0; i < plan->samples; i++)
                    sum +=
                        plan->weights[i] * score_at(&all->grid, cells[i][0] + x, cells[i][1] + y);
                for (int i = 0; i < search->peak_count; i++)
                    if (sum > best[i] && !is_near_a_peak(search, i, angle, x, y))
                        best[i] = sum;
            }
        }
    }
    for (int i = 0; i < search->peak_count; i++)
        ck_assert_int_eq(search->peaks[i].node.bound, best[i]);
}

REPEATED_TEST(the_peaks_are_those_of_trying_every_pose, 3)
{
    bench *all = bench_for(run, 0.37);
    const search_window everywhere = {
        .centre.shift = {0.011, 0.023}, .shift = {INFINITY, INFINITY}, INFINITY, .most_peaks = 6};
    OK(correlate(&all->search, &all->grid, &all->source.shape, &everywhere, &all->workers));
    ck_assert(all->search.peak_count == 6 && !all->search.cut_short);
    ck_assert_double_eq_tol(all->search.plan.angles * all->search.plan.angle_step, 2 * M_PI, 1e-9);
    expect_brute_force_peaks(all, everywhere.centre, 45);
    bench_release(all);
}

REPEATED_TEST(the_peaks_in_a_window_are_those_of_trying_its_poses, 3)
{
    bench *all = bench_for(run, 0.05);
    const search_window window = {{{0.4, -0.2}, 0.9 * run}, {0.93, 0.93}, 0.3, .most_peaks = 4};
    OK(correlate(&all->search, &all->grid, &all->source.shape, &window, &all->workers));
    ck_assert_int_eq(all->search.peak_count, 4);
    expect_brute_force_peaks(all, window.centre, 18);
    for (int i = 0; i < 4; i++)
        ck_assert_double_le(fabs(all->search.peaks[i].pose.angle - window.centre.angle), 0.3);
    bench_release(all);
}
