#include "register/planar/correlate.h"

/* The first bounds time and memory where nothing fits, and all poses score alike. */
enum { MAX_BOUNDS = 1 << 22, BOUNDS_A_REPORT = 1 << 16 };

typedef struct search {
    correlation *work;
    const score_grid *grid;
    bound_node_kernel *bound;
    pool *workers;
    int32_t least; /* lower bounds are dropped */
    size_t bounds;
} search;

/* Of equals, the smaller node, which is nearer to an answer. */
static bool goes_first(search_node a, search_node b)
{
    return a.bound > b.bound || (a.bound == b.bound && a.level < b.level);
}

static void push(correlation *work, search_node node)
{
    search_node *heap = work->heap.at;
    size_t hole = work->waiting++;
    for (; hole > 0 && goes_first(node, heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = node;
}

static search_node pop(correlation *work)
{
    search_node *heap = work->heap.at;
    const search_node first = heap[0], last = heap[--work->waiting];
    size_t hole = 0;
    for (size_t child; (child = 2 * hole + 1) < work->waiting; hole = child) {
        child += child + 1 < work->waiting && goes_first(heap[child + 1], heap[child]);
        if (!goes_first(heap[child], last))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = last;
    return first;
}

/* Queues the nodes of `level` from the corner of `first` on, `span` steps along each axis. */
static lr_status queue_nodes(search *run, search_node first, int level, int32_t span)
{
    correlation *work = run->work;
    const sweep *plan = &work->plan;
    const int32_t step = 1 << level, right = MIN(first.x + span - 1, plan->high[0]);
    const int32_t top = MIN(first.y + span - 1, plan->high[1]);
    for (int32_t angle = first.angle; angle < MIN(first.angle + span, plan->angles);
         angle += step) {
        const sweep_group *row = sweep_row(plan, level, angle);
        for (int32_t y = first.y; y <= top; y += step) {
            for (int32_t x = first.x; x <= right; x += step) {
                if (++run->bounds % BOUNDS_A_REPORT == 0)
                    TRY(pool_report(run->workers, "search",
                                    MIN((double)run->bounds / MAX_BOUNDS, 1)));
                const int32_t bound = run->bound(plan, run->grid, row, x, y);
                if (bound < run->least)
                    continue;
                if (work->waiting == work->heap.capacity)
                    TRY(GROW(work->heap, 2 * work->waiting + 1024));
                push(work, (search_node){bound, x, y, (int16_t)angle, (int16_t)level});
            }
        }
    }
    return LR_OK;
}

static bool is_within(int32_t offset, int32_t span)
{
    return offset >= -PEAK_RADIUS && offset + span - 1 <= PEAK_RADIUS;
}

static bool is_hidden(const correlation *work, search_node node)
{
    const int32_t span = 1 << node.level,
                  circle = (int32_t)lround(2 * M_PI / work->plan.angle_step);
    for (int i = 0; i < work->peak_count; i++) {
        const search_node *top = &work->peaks[i].node;
        const int32_t turn =
            (node.angle - top->angle + circle + PEAK_RADIUS) % circle - PEAK_RADIUS;
        if (is_within(node.x - top->x, span) && is_within(node.y - top->y, span) &&
            is_within(turn, span))
            return true;
    }
    return false;
}

static int32_t sum_for(const sweep *plan, double score)
{
    return (int32_t)ceil(plan->total_weight *
                         (SCORE_UNKNOWN + score * (SCORE_WALL - SCORE_UNKNOWN)));
}

static void add_peak(search *run, search_node leaf, double rival_share)
{
    const sweep *plan = &run->work->plan;
    const vec2 shift = vec2_scale((vec2){leaf.x, leaf.y}, run->grid->cell);
    const double score =
        ((double)leaf.bound / plan->total_weight - SCORE_UNKNOWN) / (SCORE_WALL - SCORE_UNKNOWN);
    run->work->peaks[run->work->peak_count++] =
        (peak){{vec2_add(plan->origin, shift),
                wrap_angle(plan->first_angle + leaf.angle * plan->angle_step)},
               score,
               leaf};
    run->least = MAX(run->least, sum_for(plan, rival_share * score));
}

lr_status correlate(correlation *work, const score_grid *grid, const outline *source,
                    const search_window *window, pool *workers)
{
    work->peak_count = 0, work->waiting = 0, work->cut_short = false;
    const sweep *plan = &work->plan;
    TRY(sweep_prepare(&work->plan, grid, source, window));
    if (plan->samples == 0)
        return LR_OK;
    search run = {work,
                  grid,
                  bound_node(workers->simd),
                  workers,
                  MAX(sum_for(plan, window->least_score), sum_for(plan, 0) + 1),
                  0};
    TRY(queue_nodes(&run, (search_node){.x = plan->low[0], .y = plan->low[1]}, TOP_LEVEL, 1 << 20));

    while (work->waiting > 0 && work->peak_count < MIN(window->most_peaks, MAX_PEAKS)) {
        const search_node node = pop(work);
        if (node.bound < run.least)
            break;
        if (run.bounds > MAX_BOUNDS) {
            work->cut_short = true;
            work->waiting = 0; /* from here on, only this node's best child is followed */
        }
        if (node.level <= 2 && is_hidden(work, node))
            continue;
        if (node.level == 0)
            add_peak(&run, node, window->rival_share);
        else
            TRY(queue_nodes(&run, node, node.level - 1, 1 << node.level));
    }
    return LR_OK;
}

void correlation_release(correlation *work)
{
    RELEASE(work->plan.rows);
    RELEASE(work->plan.boxes);
    RELEASE(work->heap);
}
