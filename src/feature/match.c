#include "feature/match.h"

#include "base/clock.h"
#include "base/random.h"
#include "feature/match_strip.h"
#include "feature/tuning.h"

#include <float.h>
#include <stdbool.h>
#include <string.h>

static const match NO_MATCH = {INFINITY, -1};

/* A slot of a hash set of rows. */
struct copy_count {
    int32_t first, count;
};

static bool hash_if_finite(const float *row, size_t width, uint64_t *hash)
{
    uint64_t sum = 0;
    bool finite = true;
    for (size_t i = 0; i < width; i++) {
        uint32_t bits;
        memcpy(&bits, row + i, sizeof bits);
        sum = (sum ^ sum >> 32 ^ bits) * 0x9E3779B97F4A7C15U;
        finite &= isfinite(row[i]) != 0;
    }
    *hash = random_mix(sum);
    return finite;
}

static lr_status keep_distinct(match_work *work, descriptor_rows all, size_t most_copies,
                               distinct_rows *kept)
{
    size_t slots = 2;
    while (slots < 2 * all.count)
        slots *= 2;
    TRY(RESERVE(work->copies, slots));
    TRY(RESERVE(kept->ids, all.count));
    TRY(RESERVE(kept->original, all.count));
    struct copy_count *seen = work->copies.at;
    memset(seen, 0, slots * sizeof *seen);
    kept->all = all;
    kept->count = 0;
    for (int32_t i = 0; (size_t)i < all.count; i++) {
        const void *row = all.values + i * all.width;
        uint64_t slot;
        kept->original.at[i] = -1;
        if (!hash_if_finite(row, all.width, &slot))
            continue;
        for (slot &= slots - 1; seen[slot].count; slot = (slot + 1) & (slots - 1))
            if (memcmp(row, all.values + seen[slot].first * all.width, all.width * sizeof(float)) ==
                0)
                break;
        if (seen[slot].count == 0)
            seen[slot].first = i;
        kept->original.at[i] = seen[slot].first;
        if ((size_t)seen[slot].count++ < most_copies)
            kept->ids.at[kept->count++] = i;
    }
    return LR_OK;
}

static const float *row_of(const distinct_rows *rows, size_t i)
{
    return rows->all.values + rows->ids.at[i] * rows->all.width;
}

/* The products' error grows with the rows' lengths, so rows are taken about their mean. Returns
 * the scale that then keeps every value within 1. */
static double find_centre(const match_work *work, double *centre)
{
    const distinct_rows *sides[2] = {&work->source, &work->target};
    const size_t width = work->source.all.width;
    const double share = 1 / (double)(work->source.count + work->target.count);
    float largest = FLT_MIN;
    memset(centre, 0, width * sizeof *centre);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < sides[side]->count; i++) {
            const float *row = row_of(sides[side], i);
            for (size_t j = 0; j < width; j++) {
                centre[j] += share * row[j];
                largest = MAX(largest, fabsf(row[j]));
            }
        }
    return 0.5 / largest;
}

/* Writes the row's values `step` apart, and returns a little less than its squared length. Rounding
 * costs a product at most (width + 5) FLT_EPSILON of the two squared lengths, in any order of
 * summation; twice that is taken off, which makes the product a lower bound. */
static float normalise_row(const float *row, size_t width, const double *centre, double scale,
                           float *to, size_t step)
{
    double squared = 0;
    for (size_t j = 0; j < width; j++) {
        const double value = (row[j] - centre[j]) * scale;
        to[j * step] = (float)value;
        squared += value * value;
    }
    return (float)(squared * (1 - 2 * (double)(width + 5) * FLT_EPSILON));
}

/* (-2a, |a|^2, 1) . (b, 1, |b|^2) = |a - b|^2. The target's factor is stored a tile at a time. */
static lr_status make_factors(match_work *work, size_t columns, double *scale)
{
    distinct_rows *source = &work->source, *target = &work->target;
    const size_t width = source->all.width, depth = width + 2;
    TRY(RESERVE(work->centre, width));
    TRY(RESERVE(source->factor, source->count * depth));
    TRY(RESERVE(target->factor, columns * depth));
    const double *centre = work->centre.at;
    *scale = find_centre(work, work->centre.at);
    for (size_t i = 0; i < source->count; i++) {
        float *to = source->factor.at + i * depth;
        to[width] = normalise_row(row_of(source, i), width, centre, -2 * *scale, to, 1) / 4;
        to[width + 1] = 1;
    }
    memset(target->factor.at + (columns - TILE_COLUMNS) * depth, 0,
           TILE_COLUMNS * depth * sizeof(float));
    for (size_t i = 0; i < columns; i++) {
        float *to = target->factor.at + (i - i % TILE_COLUMNS) * depth + i % TILE_COLUMNS;
        to[width * TILE_COLUMNS] = 1;
        to[(width + 1) * TILE_COLUMNS] =
            i < target->count
                ? normalise_row(row_of(target, i), width, centre, *scale, to, TILE_COLUMNS)
                : PADDING_DISTANCE;
    }
    return LR_OK;
}

typedef struct match_job {
    match_strip strip;
    match_rows_kernel *match_rows;
    size_t columns, tasks;
    size_t begin, end; /* the source rows of this round */
} match_job;

/* Each task has its own columns, and takes its rows in rising order, which settles ties. */
static void match_task(void *context, size_t task, size_t end, int worker)
{
    (void)end, (void)worker;
    const match_job *job = context;
    match_strip strip = job->strip;
    if (strip.column_best) {
        strip.column_best += task * job->columns;
        strip.column_bounds += task * job->columns;
    }
    for (size_t row = job->begin + task * TILE_ROWS; row < job->end; row += job->tasks * TILE_ROWS)
        job->match_rows(&strip, row);
}

static lr_status run_rounds(match_job *job, pool *workers)
{
    const size_t rows = job->strip.source->count;
    const size_t strips =
        divide_up(FEATURE_TUNING.match_tiles_per_task, job->columns / TILE_COLUMNS);
    for (job->begin = 0; job->begin < rows; job->begin = job->end) {
        if (clock_seconds() >= workers->next_report)
            TRY(pool_report(workers, "matches", (double)job->begin / (double)rows));
        job->end = MIN(job->begin + job->tasks * strips * TILE_ROWS, rows);
        TRY(pool_run(workers, NULL, job->tasks, 1, match_task, job));
    }
    return LR_OK;
}

static void clear_matches(match *found, size_t count)
{
    for (size_t i = 0; i < count; i++)
        found[i] = NO_MATCH;
}

static lr_status clear_columns(match_work *work, match_job *job, bool wanted)
{
    const size_t count = job->columns * (wanted ? job->tasks : 1);
    TRY(RESERVE(work->column_bounds, count));
    job->strip.column_bounds = work->column_bounds.at;
    for (size_t i = 0; i < count; i++)
        job->strip.column_bounds[i] = wanted ? NO_BOUND_YET : -INFINITY;
    if (wanted) {
        TRY(RESERVE(work->column_best, count));
        job->strip.column_best = work->column_best.at;
        clear_matches(job->strip.column_best, count);
    }
    return LR_OK;
}

static void merge_columns(const match_job *job, match *backward)
{
    const distinct_rows *target = job->strip.target;
    for (size_t task = 0; task < job->tasks; task++)
        for (size_t i = 0; i < target->count; i++) {
            const match other = job->strip.column_best[task * job->columns + i];
            match *best = &backward[target->ids.at[i]];
            if (other.squared_distance < best->squared_distance ||
                (other.squared_distance == best->squared_distance && other.index < best->index))
                *best = other;
        }
}

static void share_with_copies(const distinct_rows *rows, size_t k, match *found)
{
    for (int32_t i = 0; (size_t)i < rows->all.count; i++)
        if (rows->original.at[i] >= 0 && rows->original.at[i] != i)
            memcpy(found + i * k, found + rows->original.at[i] * k, k * sizeof *found);
}

static lr_status match_all(match_work *work, descriptor_rows source, descriptor_rows target,
                           size_t k, pool *workers, match *forward, match *backward)
{
    clear_matches(forward, source.count * k);
    clear_matches(backward, backward ? target.count : 0);
    TRY(keep_distinct(work, source, 1, &work->source));
    TRY(keep_distinct(work, target, k, &work->target));
    if (work->source.count == 0 || work->target.count == 0)
        return LR_OK;

    match_job job = {.match_rows = match_rows(workers->simd),
                     .columns = divide_up(work->target.count, TILE_COLUMNS) * TILE_COLUMNS,
                     .tasks = (size_t)MIN(workers->threads, MAX_PRODUCTS_AT_ONCE)};
    double scale;
    TRY(make_factors(work, job.columns, &scale));
    job.strip = (match_strip){&work->source, &work->target, scale * scale, k, forward, NULL, NULL};
    TRY(clear_columns(work, &job, backward != NULL));
    TRY(run_rounds(&job, workers));
    share_with_copies(&work->source, k, forward);
    if (backward) {
        merge_columns(&job, backward);
        share_with_copies(&work->target, 1, backward);
    }
    return LR_OK;
}

lr_status match_nearest(match_work *work, descriptor_rows source, descriptor_rows target, size_t k,
                        pool *workers, match *found)
{
    return match_all(work, source, target, k, workers, found, NULL);
}

lr_status match_both_ways(match_work *work, descriptor_rows source, descriptor_rows target,
                          pool *workers, match *forward, match *backward)
{
    return match_all(work, source, target, 1, workers, forward, backward);
}

static void release_rows(distinct_rows *rows)
{
    RELEASE(rows->ids);
    RELEASE(rows->original);
    RELEASE(rows->factor);
}

void match_release(match_work *work)
{
    release_rows(&work->source);
    release_rows(&work->target);
    RELEASE(work->copies);
    RELEASE(work->centre);
    RELEASE(work->column_best);
    RELEASE(work->column_bounds);
}
