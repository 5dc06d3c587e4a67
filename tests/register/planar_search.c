#include "register/planar/branch_and_bound.h"
#include "register/planar/prepared_scan.h"
#include "register/planar_fixture.h"

#include <stdlib.h>

typedef struct search_fixture {
    pool workers;
    surfel_map_work surfel_work;
    prepared_scan_2d source, target;
    score_grid grid;
    bnb_search search;
} search_fixture;

static search_fixture *search_fixture_for(int seed, double cell)
{
    search_fixture *all = TEST_ARRAY(search_fixture, 1);
    const scanner sparse = {46, 180, 0.01};
    const se2 there = {{0.3 * seed, -0.4}, 0.9 * seed};
    OK(pool_start(&all->workers, 1, NULL));
    OK(prepared_scan_2d_build(&all->source, &all->surfel_work, scan_of(FLAT, sparse, there, seed),
                              0, &all->workers));
    OK(prepared_scan_2d_build(&all->target, &all->surfel_work,
                              scan_of(FLAT, HALF_CIRCLE, (se2){0}, 9), 0, &all->workers));
    OK(score_grid_build(&all->grid, &all->target.surfels, cell));
    return all;
}

static void search_fixture_release(search_fixture *all)
{
    surfel_map_work_release(&all->surfel_work);
    prepared_scan_2d_release(&all->source);
    prepared_scan_2d_release(&all->target);
    score_grid_release(&all->grid);
    bnb_search_release(&all->search);
}

static int score_at(const score_grid *grid, int x, int y)
{
    const bool inside = x >= 0 && y >= 0 && x < grid->width && y < grid->height;
    return inside ? grid->scores.at[y * grid->width + x] : SCORE_UNKNOWN;
}

TEST(each_layer_holds_the_best_score_of_its_square)
{
    search_fixture *all = search_fixture_for(0, 0.3);
    const score_grid *grid = &all->grid;
    for (int layer = 0; layer < SCORE_GRID_LAYERS; layer++) {
        for (int cell = 0; cell < grid->width * grid->height; cell += 7) {
            const int side = MIN(score_grid_layer_side(layer), MAX(grid->width, grid->height) + 1);
            int best = 0;
            for (int i = 0; i < side * side; i++)
                best = MAX(best, score_at(grid, cell % grid->width + i % side,
                                          cell / grid->width + i / side));
            EXPECT(grid->scores.at[layer * grid->width * grid->height + cell] == best,
                   "layer %d, cell %d", layer, cell);
        }
    }
    search_fixture_release(all);
}

static bool is_near_a_peak(const bnb_search *search, int peaks, int angle, int x, int y)
{
    const int circle = (int)lround(2 * M_PI / search->projection.angle_step);
    for (int i = 0; i < peaks; i++) {
        const bnb_node *top = &search->peaks[i].node;
        const int turn = abs(angle - top->angle);
        if (MAX(MAX(abs(x - top->x), abs(y - top->y)), MIN(turn, circle - turn)) <= BNB_PEAK_RADIUS)
            return true;
    }
    return false;
}

/* Tries every pose within `radius` cells of the centre. Each peak must be the best of those that no
 * earlier peak suppresses. */
static void expect_brute_force_peaks(const search_fixture *all, se2 centre, int radius)
{
    const bnb_search *search = &all->search;
    const bnb_projection *projection = &search->projection;
    const double cell = all->grid.cell;
    const int middle_x = (int)lround((centre.translation.x - projection->origin.x) / cell);
    const int middle_y = (int)lround((centre.translation.y - projection->origin.y) / cell);
    int best[MAX_BNB_PEAKS] = {0};
    for (int angle = 0; angle < projection->angles; angle++) {
        const se2 pose = {vec2_sub(projection->origin, all->grid.corner),
                          projection->first_angle + angle * projection->angle_step};
        int cells[MAX_BNB_SAMPLES][2];
        for (size_t i = 0; i < projection->samples; i++) {
            const vec2 at = se2_apply(pose, projection->points[i]);
            cells[i][0] = (int)floor(at.x / cell), cells[i][1] = (int)floor(at.y / cell);
        }
        for (int y = middle_y - radius; y <= middle_y + radius; y++) {
            for (int x = middle_x - radius; x <= middle_x + radius; x++) {
                int sum = 0;
                for (size_t i = 0; i < projection->samples; i++)
                    sum += projection->weights[i] *
                           score_at(&all->grid, cells[i][0] + x, cells[i][1] + y);
                for (int i = 0; i < search->peak_count; i++)
                    if (sum > best[i] && !is_near_a_peak(search, i, angle, x, y))
                        best[i] = sum;
            }
        }
    }
    for (int i = 0; i < search->peak_count; i++)
        ck_assert_int_eq(search->peaks[i].node.bound, best[i]);
}

REPEATED_TEST(branch_and_bound_matches_brute_force, 3)
{
    search_fixture *all = search_fixture_for(run, 0.37);
    const search_window_2d everywhere = {.centre.translation = {0.011, 0.023},
                                         .translation = {INFINITY, INFINITY},
                                         INFINITY,
                                         .max_peaks = 6};
    OK(branch_and_bound(&all->search, &all->grid, &all->source.surfels, &everywhere,
                        &all->workers));
    ck_assert(all->search.peak_count == 6 && !all->search.truncated);
    ck_assert_double_eq_tol(all->search.projection.angles * all->search.projection.angle_step,
                            2 * M_PI, 1e-9);
    expect_brute_force_peaks(all, everywhere.centre, 45);
    search_fixture_release(all);
}

REPEATED_TEST(branch_and_bound_matches_brute_force_in_a_window, 3)
{
    search_fixture *all = search_fixture_for(run, 0.05);
    const search_window_2d window = {{{0.4, -0.2}, 0.9 * run}, {0.93, 0.93}, 0.3, .max_peaks = 4};
    OK(branch_and_bound(&all->search, &all->grid, &all->source.surfels, &window, &all->workers));
    ck_assert_int_eq(all->search.peak_count, 4);
    expect_brute_force_peaks(all, window.centre, 18);
    for (int i = 0; i < 4; i++)
        ck_assert_double_le(fabs(all->search.peaks[i].pose.angle - window.centre.angle), 0.3);
    search_fixture_release(all);
}
