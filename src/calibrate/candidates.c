/* Sample consensus, in rounds. Each round sets the largest plane's points aside, so that walls and
 * ceilings make way for a floor with a few per cent of the points. */
#include "calibrate/candidates.h"

#include "base/random.h"

enum { MAX_ROUNDS = 12, MIN_SUPPORT = 12, LANES = 16, POLISHING_STEPS = 3 };

/* In metres. It is well below a kerb, and above the noise across a plane seen at a slant. */
static const float THICKNESS = 0.04F;

/* Real ground falls away with the range. */
static const float SAG = 0.005F;

/* Planes whose normals are closer compete by their support alone. */
static const double SAME_ORIENTATION = 30 * DEGREE;

static vec3 point_at(const point_columns *points, size_t i)
{
    return vec3_of(points->x[i], points->y[i], points->z[i]);
}

static void append(point_columns *points, vec3 point)
{
    const size_t i = points->count++;
    points->x[i] = (float)point.x;
    points->y[i] = (float)point.y;
    points->z[i] = (float)point.z;
    points->range[i] = (float)vec3_norm(point);
}

/* Fills the last lanes with points that count for no plane. */
static void pad(point_columns *points)
{
    for (size_t i = points->count; i % LANES; i++)
        points->x[i] = NAN;
}

/* Within 4 m, a point's chance falls with the area that it stands for. Otherwise the vehicle's own
 * roof could outvote the ground. */
static uint64_t chance_of(vec3 point)
{
    return (uint64_t)MIN(1 + 4 * vec3_dot(point, point), 64);
}

/* One draw from each stretch of the points, and no point twice. */
static void take_sample(const vec3 *points, size_t count, random_stream *random,
                        point_columns *sample)
{
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += chance_of(points[i]);
    const uint64_t stretch = total / SEARCH_POINTS + 1;
    uint64_t passed = 0, next = 0;
    sample->count = 0;
    for (size_t i = 0; i < count; i++) {
        passed += chance_of(points[i]);
        if (passed <= next)
            continue;
        append(sample, points[i]);
        next = (MAX(next, passed - 1) / stretch + 1) * stretch + random_bits(random) % stretch;
    }
    pad(sample);
}

/* A point counts the more, the nearer it is to the plane. One behind it costs `penalty`. */
static double support_of(const plane *surface, const point_columns *points, int32_t penalty)
{
    enum { WHOLE = 64 };
    const float x = (float)surface->normal.x, y = (float)surface->normal.y;
    const float z = (float)surface->normal.z, height = (float)surface->height;
    int32_t on = 0, behind = 0;
    for (size_t block = 0; block < points->count; block += LANES)
        for (size_t lane = 0; lane < LANES; lane++) {
            const size_t i = block + lane;
            const float above = x * points->x[i] + y * points->y[i] + z * points->z[i] + height;
            const float closeness = WHOLE - above * above * (WHOLE / (THICKNESS * THICKNESS));
            on += (int32_t)(closeness > 0 ? closeness : 0);
            behind += above < -1.5F * THICKNESS - SAG * points->range[i];
        }
    return (double)on / WHOLE - penalty * behind;
}

/* The nearest to `near` of some random points: the more tries, the likelier on the same surface. */
static vec3 draw_point(const point_columns *points, vec3 near, size_t tries, random_stream *random)
{
    vec3 chosen = near;
    double least = INFINITY;
    for (size_t i = 0; i < tries; i++) {
        const vec3 point = point_at(points, random_bits(random) % points->count);
        const vec3 offset = vec3_sub(point, near);
        if (vec3_dot(offset, offset) < least)
            least = vec3_dot(offset, offset), chosen = point;
    }
    return chosen;
}

typedef struct drawing {
    candidate_search *search;
    uint64_t seed;
} drawing;

static void draw_planes(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const drawing *task = context;
    const point_columns *points = &task->search->unexplained;
    for (size_t i = begin; i < end; i++) {
        random_stream random = random_start(task->seed, i);
        const size_t tries = (size_t)1 << i % 4;
        const vec3 a = draw_point(points, UP, 1, &random);
        const vec3 b = draw_point(points, a, tries, &random);
        const vec3 c = draw_point(points, a, tries, &random);
        const vec3 normal = vec3_unit(vec3_cross(vec3_sub(b, a), vec3_sub(c, a)));
        const double height = -vec3_dot(normal, a);
        candidate *drawn = &task->search->draws[i];
        drawn->surface = (plane){vec3_scale(normal, height < 0 ? -1 : 1), fabs(height)};
        drawn->support = fabs(height) > LOWEST_SENSOR ? support_of(&drawn->surface, points, 0) : 0;
    }
}

/* Fits the plane to the points on it, for as long as that gains support. */
static candidate polished(candidate rough, const point_columns *points, int32_t penalty)
{
    for (int step = 0; step < POLISHING_STEPS; step++) {
        moments sums = {0};
        for (size_t i = 0; i < points->count; i++)
            if (fabs(height_above(&rough.surface, point_at(points, i))) < THICKNESS)
                moments_add(&sums, point_at(points, i), 1);
        candidate next;
        if (!plane_fit(&sums, &next.surface) || next.surface.height < LOWEST_SENSOR)
            break;
        next.support = support_of(&next.surface, points, penalty);
        if (next.support <= rough.support)
            break;
        rough = next;
    }
    return rough;
}

static void set_aside(point_columns *points, const plane *surface)
{
    const size_t count = points->count;
    points->count = 0;
    for (size_t i = 0; i < count; i++)
        if (fabs(height_above(surface, point_at(points, i))) > 1.5 * THICKNESS)
            append(points, point_at(points, i));
    pad(points);
}

/* A plane with more support than there are points left is final, however long the search goes on
 * for planes of other orientations. */
static bool is_final(const candidate_search *search, const candidate *one)
{
    return one->support > (double)search->unexplained.count;
}

static void offer(candidate_search *search, const candidate *offered)
{
    for (size_t i = 0; i < search->count; i++) {
        candidate *known = &search->found[i];
        if (angle_between(known->surface.normal, offered->surface.normal) < SAME_ORIENTATION) {
            if (offered->support > known->support && !is_final(search, known))
                *known = *offered;
            return;
        }
    }
    if (search->count < MAX_CANDIDATES)
        search->found[search->count++] = *offered;
}

/* Offers the round's upward planes that nothing is seen through, and returns its largest plane. */
static candidate judge_draws(candidate_search *search, vec3 up, double max_tilt)
{
    candidate largest = {0}, best[MAX_CANDIDATES];
    size_t orientations = 0;
    for (size_t i = 0; i < DRAWS_A_ROUND; i++) {
        candidate drawn = search->draws[i];
        if (drawn.support > largest.support)
            largest = drawn;
        if (drawn.support < MIN_SUPPORT / 2.0 ||
            angle_between(drawn.surface.normal, up) > max_tilt + SAME_ORIENTATION / 3)
            continue;
        drawn.support = support_of(&drawn.surface, &search->all, 1);
        size_t slot = 0;
        while (slot < orientations &&
               angle_between(best[slot].surface.normal, drawn.surface.normal) > SAME_ORIENTATION)
            slot++;
        if (slot < orientations && drawn.support > best[slot].support)
            best[slot] = drawn;
        else if (slot == orientations && slot < MAX_CANDIDATES && drawn.support > 0)
            best[orientations++] = drawn;
    }
    for (size_t i = 0; i < orientations; i++) {
        const candidate one = polished(best[i], &search->all, 1);
        if (one.support >= MIN_SUPPORT && angle_between(one.surface.normal, up) <= max_tilt)
            offer(search, &one);
    }
    return largest;
}

/* True if a plane is final, and so level that no wall on it could pass for ground. */
static bool is_settled(const candidate_search *search, vec3 up, double max_tilt)
{
    for (size_t i = 0; i < search->count; i++)
        if (is_final(search, &search->found[i]) &&
            angle_between(search->found[i].surface.normal, up) < M_PI / 2 - max_tilt)
            return true;
    return false;
}

lr_status candidates_find(candidate_search *search, const vec3 *points, size_t count,
                          const lr_calibration_params *settings, pool *workers)
{
    const vec3 up = vec3_of(settings->up[0], settings->up[1], settings->up[2]);
    const double max_tilt = settings->max_tilt_deg * DEGREE;
    random_stream random = random_start(settings->seed, 1);
    search->count = 0;
    take_sample(points, count, &random, &search->all);
    search->unexplained = search->all;

    for (int turn = 0; turn < MAX_ROUNDS && search->unexplained.count >= MIN_SUPPORT; turn++) {
        drawing task = {search, random_bits(&random)};
        TRY(pool_report(workers, "ground", (double)turn / MAX_ROUNDS));
        TRY(pool_run(workers, NULL, DRAWS_A_ROUND, DRAWS_A_ROUND / 4, draw_planes, &task));
        const candidate largest = judge_draws(search, up, max_tilt);
        if (largest.support == 0)
            break;
        const plane explained = polished(largest, &search->unexplained, 0).surface;
        set_aside(&search->unexplained, &explained);
        if (is_settled(search, up, max_tilt))
            break;
    }
    return LR_OK;
}
