/* The elevation map, against the paper's steps done plainly on a full array. */
#include "ground_fixture.h"

/* The outermost cells stay empty. */
enum { WIDTH = 26, CELLS = WIDTH * WIDTH };
static const int STEPS[4] = {-1, 1, -WIDTH, WIDTH};
static const double GRADIENT = 0.15, HEIGHT = 0.2;

typedef struct plain_map {
    double heights[CELLS]; /* NaN for an empty cell */
    bool ground[CELLS], corrected[CELLS];
} plain_map;

static void name_regions(const plain_map *map, int names[CELLS])
{
    for (int i = 0; i < CELLS; i++)
        names[i] = map->ground[i] ? i : 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < CELLS; i++)
            for (int side = 0; side < 4 && map->ground[i]; side++)
                if (names[i + STEPS[side]] > names[i])
                    names[i] = names[i + STEPS[side]], changed = true;
    }
}

static void drop_raised(plain_map *map)
{
    int names[CELLS], sizes[CELLS] = {0}, largest = 0;
    double sums[CELLS] = {0};
    name_regions(map, names);
    for (int i = 0; i < CELLS; i++)
        if (map->ground[i]) {
            sums[names[i]] += map->heights[i];
            largest = ++sizes[names[i]] > sizes[largest] ? names[i] : largest;
        }
    for (int i = 0; i < CELLS; i++)
        if (map->ground[i] &&
            sums[names[i]] / sizes[names[i]] > sums[largest] / sizes[largest] + HEIGHT)
            map->ground[i] = false;
}

static bool correct(plain_map *map)
{
    const plain_map before = *map;
    bool changed = false;
    for (int i = WIDTH; i < CELLS - WIDTH; i++) {
        double sum = 0, count = 0;
        for (int side = 0; side < 4; side++)
            if (before.ground[i + STEPS[side]])
                sum += map->heights[i + STEPS[side]], count++;
        if (!map->ground[i] && !map->corrected[i] && count > 0 &&
            fabs(map->heights[i] - sum / count) < HEIGHT)
            map->ground[i] = map->corrected[i] = changed = true;
    }
    return changed;
}

static void label_plainly(plain_map *map)
{
    for (int i = WIDTH; i < CELLS - WIDTH; i++) {
        map->ground[i] = !isnan(map->heights[i]);
        for (int side = 0; side < 4; side++)
            if (fabs(map->heights[i] - map->heights[i + STEPS[side]]) > GRADIENT)
                map->ground[i] = false;
    }
    do
        drop_raised(map);
    while (correct(map));
}

/* Rough ground with holes and posts, and a stage along one side. */
static double random_height(random_stream *random, int column, int row)
{
    if (column % (WIDTH - 1) == 0 || row % (WIDTH - 1) == 0 || random_bits(random) % 10 == 0)
        return NAN;
    const double post = random_bits(random) % 25 == 0 ? random_uniform(random, 0, 1) : 0;
    return random_uniform(random, 0, 0.16) + post + (column > 19 ? 0.4 : 0);
}

REPEATED_TEST(elevation_map_follows_the_papers_steps, 20)
{
    random_stream random = random_start(run, 0);
    plain_map map = {0};
    labelled scene = labelled_empty();
    int cell_of[2 * CELLS];
    for (int i = 0; i < CELLS; i++) {
        const int column = i % WIDTH, row = i / WIDTH;
        map.heights[i] = random_height(&random, column, row) + run % 5 - 2;
        const double spread = random_uniform(&random, 0, 1);
        for (int sign = -1; sign <= 1 && !isnan(map.heights[i]); sign += 2) {
            cell_of[scene.count] = i;
            add_point(&scene,
                      vec3_of(0.5 * column - 6.25 + 0.2 * sign, 0.5 * row - 6.25,
                              map.heights[i] + sign * spread),
                      UNSCORED);
        }
    }
    label_plainly(&map);
    for (size_t i = 0; i < scene.count; i++)
        scene.truths[i] = map.ground[cell_of[i]] ? GROUND : OBJECT;
    const lr_ground_params params = ground_params_for(LR_GROUND_METHOD_ELEVATION_MAP);
    ck_assert_double_eq(ground_f1(&scene, &params), 100);
}
