#include "simulate/street_grid.h"

/* All by judgement. */
static const struct {
    double lane;        /* metres from the middle of the street */
    double rounding;    /* metres; gives a corner a radius of 6.5 m */
    double crease;      /* metres over which a tyre feels a crease of the road */
    int tour_junctions; /* the least of a lap, which makes it 40 km or more */
} TOWN_TUNING = {.lane = 2.2, .rounding = 20, .crease = 0.5, .tour_junctions = 600};

street_grid street_grid_plan(random_stream *random, bool is_regular, double camber)
{
    street_grid grid = {.seed = random_bits(random), .jitter = is_regular ? 0 : 12};
    grid.spacing = random_uniform(random, 80, 95);
    grid.camber = camber;
    grid.shift[0] = -(street_grid_line(&grid, 0, 0) + street_grid_line(&grid, 0, 1)) / 2;
    grid.shift[1] = TOWN_TUNING.lane - street_grid_line(&grid, 1, 0);
    return grid;
}

double street_grid_line(const street_grid *grid, int axis, int64_t index)
{
    random_stream random = random_start(grid->seed + (uint64_t)axis, (uint64_t)index);
    return grid->shift[axis] + (double)index * grid->spacing +
           random_uniform(&random, -grid->jitter, grid->jitter);
}

int64_t street_grid_index(const street_grid *grid, int axis, double coordinate)
{
    return llround((coordinate - grid->shift[axis]) / grid->spacing);
}

static double smooth_abs(double x)
{
    return x * tanh(x / TOWN_TUNING.crease);
}

static double off_middle(const street_grid *grid, int axis, double coordinate)
{
    const int64_t index = street_grid_index(grid, axis, coordinate);
    return smooth_abs(coordinate - street_grid_line(grid, axis, index));
}

double street_grid_height(const street_grid *grid, double x, double y)
{
    /* Where two streets cross, the higher surface lies on top. */
    const double a = off_middle(grid, 0, x), b = off_middle(grid, 1, y);
    return -grid->camber * (a + b - smooth_abs(a - b)) / 2;
}

/* Anticlockwise from x. */
static const int HEADINGS[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

static int choose_heading(random_stream *random, const int junction[2], int heading, int blocks)
{
    for (;;) {
        const int next = (heading + 3 + (int)(random_bits(random) % 3)) % 4;
        const int i = junction[0] + HEADINGS[next][0], j = junction[1] + HEADINGS[next][1];
        if (i >= 0 && i <= blocks && j >= 0 && j <= blocks)
            return next;
    }
}

/* Where the right lanes of two headings cross. */
static vec3 lane_corner(const street_grid *grid, const int junction[2], int from, int to)
{
    const int right[2] = {HEADINGS[from][1] + HEADINGS[to][1],
                          -HEADINGS[from][0] - HEADINGS[to][0]};
    return vec3_of(street_grid_line(grid, 0, junction[0]) + TOWN_TUNING.lane * right[0],
                   street_grid_line(grid, 1, junction[1]) + TOWN_TUNING.lane * right[1], 0);
}

lr_status street_grid_tour(const street_grid *grid, int blocks, circuit *lap)
{
    random_stream random = random_start(grid->seed + 2, 0);
    int junction[2] = {0, 0}, heading = 0;
    lap->rounding = TOWN_TUNING.rounding;
    for (int64_t passed = 0;; passed++) {
        if (passed >= TOWN_TUNING.tour_junctions && !junction[0] && !junction[1] && heading == 0)
            return circuit_add(lap, vec3_of(0, 0, 0));
        junction[0] += HEADINGS[heading][0];
        junction[1] += HEADINGS[heading][1];
        const int next = choose_heading(&random, junction, heading, blocks);
        if (next != heading)
            TRY(circuit_add(lap, lane_corner(grid, junction, heading, next)));
        heading = next;
    }
}
