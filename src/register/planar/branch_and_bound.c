/* Best-first branch and bound over x, y and angle, with non-maximum suppression of the peaks. */
#include "register/planar/branch_and_bound.h"

/* MAX_BOUNDS limits time and memory where nothing fits, and all poses score alike. */
enum { MAX_BOUNDS = 1 << 22, BOUNDS_PER_REPORT = 1 << 16 };

typedef struct search {
    bnb_search *work;
    const score_grid *grid;
    bound_node_kernel *bound;
    pool *workers;
    int32_t min_bound; /* lower bounds are dropped */
    size_t bounds;
} search;

/* Of equals, the smaller node, which is nearer to an answer. */
static bool has_priority(bnb_node a, bnb_node b)
{
    return a.bound > b.bound || (a.bound == b.bound && a.level < b.level);
}

static void push(bnb_search *work, bnb_node node)
{
    bnb_node *heap = work->heap.at;
    size_t hole = work->heap_size++;
    for (; hole > 0 && has_priority(node, heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = node;
}

static bnb_node pop(bnb_search *work)
{
    bnb_node *heap = work->heap.at;
    const bnb_node first = heap[0], last = heap[--work->heap_size];
    size_t hole = 0;
    for (size_t child; (child = 2 * hole + 1) < work->heap_size; hole = child) {
        child += child + 1 < work->heap_size && has_priority(heap[child + 1], heap[child]);
        if (!has_priority(heap[child], last))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = last;
    return first;
}

/* Queues the nodes of `level` from the corner of `first` on, `span` steps along each axis. */
static lr_status branch(search *run, bnb_node first, int level, int32_t span)
{
    bnb_search *work = run->work;
    const bnb_projection *projection = &work->projection;
    const int32_t step = 1 << level, right = MIN(first.x + span - 1, projection->high[0]);
    const int32_t top = MIN(first.y + span - 1, projection->high[1]);
    for (int32_t angle = first.angle; angle < MIN(first.angle + span, projection->angles);
         angle += step) {
        const bnb_group *row = bnb_row(projection, level, angle);
        for (int32_t y = first.y; y <= top; y += step) {
            for (int32_t x = first.x; x <= right; x += step) {
                if (++run->bounds % BOUNDS_PER_REPORT == 0)
                    TRY(pool_report(run->workers, "search",
                                    MIN((double)run->bounds / MAX_BOUNDS, 1)));
                const int32_t bound = run->bound(projection, run->grid, row, x, y);
                if (bound < run->min_bound)
                    continue;
                if (work->heap_size == work->heap.capacity)
                    TRY(GROW(work->heap, 2 * work->heap_size + 1024));
                push(work, (bnb_node){bound, x, y, (int16_t)angle, (int16_t)level});
            }
        }
    }
    return LR_OK;
}

static bool is_within(int32_t offset, int32_t span)
{
    return offset >= -BNB_PEAK_RADIUS && offset + span - 1 <= BNB_PEAK_RADIUS;
}

static bool is_suppressed(const bnb_search *work, bnb_node node)
{
    const int32_t span = 1 << node.level,
                  circle = (int32_t)lround(2 * M_PI / work->projection.angle_step);
    for (int i = 0; i < work->peak_count; i++) {
        const bnb_node *top = &work->peaks[i].node;
        const int32_t turn =
            (node.angle - top->angle + circle + BNB_PEAK_RADIUS) % circle - BNB_PEAK_RADIUS;
        if (is_within(node.x - top->x, span) && is_within(node.y - top->y, span) &&
            is_within(turn, span))
            return true;
    }
    return false;
}

static int32_t sum_for(const bnb_projection *projection, double score)
{
    return (int32_t)ceil(projection->total_weight *
                         (SCORE_UNKNOWN + score * (SCORE_OCCUPIED - SCORE_UNKNOWN)));
}

static void add_peak(search *run, bnb_node leaf, double min_peak_ratio)
{
    const bnb_projection *projection = &run->work->projection;
    const vec2 translation = vec2_scale((vec2){leaf.x, leaf.y}, run->grid->cell);
    const double score = ((double)leaf.bound / projection->total_weight - SCORE_UNKNOWN) /
                         (SCORE_OCCUPIED - SCORE_UNKNOWN);
    run->work->peaks[run->work->peak_count++] =
        (bnb_peak){{vec2_add(projection->origin, translation),
                    wrap_angle(projection->first_angle + leaf.angle * projection->angle_step)},
                   score,
                   leaf};
    run->min_bound = MAX(run->min_bound, sum_for(projection, min_peak_ratio * score));
}

lr_status branch_and_bound(bnb_search *work, const score_grid *grid, const surfel_map_2d *source,
                           const search_window_2d *window, pool *workers)
{
    work->peak_count = 0, work->heap_size = 0, work->truncated = false;
    const bnb_projection *projection = &work->projection;
    TRY(bnb_project(&work->projection, grid, source, window));
    if (projection->samples == 0)
        return LR_OK;
    search run = {work,
                  grid,
                  bound_node(workers->simd),
                  workers,
                  MAX(sum_for(projection, window->min_score), sum_for(projection, 0) + 1),
                  0};
    TRY(branch(&run, (bnb_node){.x = projection->low[0], .y = projection->low[1]}, BNB_TOP_LEVEL,
               1 << 20));

    while (work->heap_size > 0 && work->peak_count < MIN(window->max_peaks, MAX_BNB_PEAKS)) {
        const bnb_node node = pop(work);
        if (node.bound < run.min_bound)
            break;
        if (run.bounds > MAX_BOUNDS) {
            work->truncated = true;
            work->heap_size = 0; /* from here on, only this node's best child is followed */
        }
        if (node.level <= 2 && is_suppressed(work, node))
            continue;
        if (node.level == 0)
            add_peak(&run, node, window->min_peak_ratio);
        else
            TRY(branch(&run, node, node.level - 1, 1 << node.level));
    }
    return LR_OK;
}

void bnb_search_release(bnb_search *work)
{
    RELEASE(work->projection.rows);
    RELEASE(work->projection.boxes);
    RELEASE(work->heap);
}
