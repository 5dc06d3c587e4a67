#include "register/planar/outline.h"

#include "math/select.h"

/* The cosine of the widest angle between normals that are merged. */
static const double SAME_FACING = 0.7;

/* Limits the weight of a direction that hardly any point faces. */
static const double MIN_SHARE = 0.1;

void outline_clear(outline *out, double cell)
{
    out->count = out->seen.count = 0;
    out->cell = cell;
    out->sided = true;
}

lr_status outline_add(outline *out, const outline *scan, pose2 T_out_scan)
{
    TRY(GROW(out->points, out->count + scan->count));
    const vec2 heading = vec2_heading(T_out_scan.angle);
    for (size_t i = 0; i < scan->count; i++) {
        outline_point point = scan->points.at[i];
        point.at = vec2_add(vec2_turn(point.at, heading), T_out_scan.shift);
        point.normal = vec2_turn(point.normal, heading);
        out->points.at[out->count++] = point;
    }
    out->sided &= scan->sided || scan->count == 0;
    return LR_OK;
}

/* The origin is the middle of a cell, since it often lies on a wall. */
static vec3 cell_of(const outline *out, const outline_point *point)
{
    return vec3_of(floor(point->at.x / out->cell + 0.5), floor(point->at.y / out->cell + 0.5), 0);
}

static bool face_alike(const outline_point *a, const outline_point *b)
{
    return vec2_dot(a->normal, b->normal) > SAME_FACING || (is_lone(a) && is_lone(b));
}

static void absorb(outline_point *kept, const outline_point *other)
{
    kept->samples += other->samples;
    const double share = other->samples / kept->samples;
    kept->at = vec2_add(kept->at, vec2_scale(vec2_sub(other->at, kept->at), share));
    kept->reach = MIN(kept->reach, other->reach);
    if (is_lone(kept))
        return;
    const vec2 normal =
        vec2_add(vec2_scale(kept->normal, 1 - share), vec2_scale(other->normal, share));
    kept->normal = vec2_scale(normal, 1 / vec2_norm(normal));
}

static lr_status merge_cells(outline *out, outline_work *work)
{
    size_t slots = 16;
    while (slots < 2 * out->count)
        slots *= 2;
    TRY(RESERVE(work->slots, slots));
    uint32_t *table = memset(work->slots.at, 0, slots * sizeof *table); /* indices + 1 */
    outline_point *points = out->points.at;
    uint32_t kept = 0;
    for (size_t i = 0; i < out->count; i++) {
        outline_point point = points[i];
        point.samples = MAX(point.samples, 1);
        const vec3 cell = cell_of(out, &point);
        size_t slot = point_hash(cell) & (slots - 1);
        while (table[slot] && !(face_alike(&points[table[slot] - 1], &point) &&
                                points_equal(cell_of(out, &points[table[slot] - 1]), cell)))
            slot = (slot + 1) & (slots - 1);
        if (table[slot]) {
            absorb(&points[table[slot] - 1], &point);
        } else {
            points[kept++] = point;
            table[slot] = kept;
        }
    }
    out->count = kept;
    return LR_OK;
}

double radius_of(double *distances, size_t count)
{
    return count ? value_of_rank(distances, count, count * 4 / 5) : 0;
}

lr_status outline_build_tree(outline *out, outline_work *work, pool *workers)
{
    TRY(RESERVE(work->values, out->count));
    TRY(tree_begin(&out->tree, vec3_of(0, 0, 0), out->count));
    for (size_t i = 0; i < out->count; i++) {
        const vec2 at = out->points.at[i].at;
        tree_add(&out->tree, vec3_of(at.x, at.y, 0), i);
        work->values.at[i] = vec2_norm(at);
    }
    out->radius = fmax(radius_of(work->values.at, out->count), out->cell);
    return tree_build(&out->tree, &work->splits, workers);
}

/* In a corridor, the few points that face along it decide the pose. A point's weight is its
 * leverage: n' M^-1 n, where M is the mean of n n'. */
void outline_weigh(outline *out)
{
    outline_point *points = out->points.at;
    double xx = MIN_SHARE, xy = 0, yy = MIN_SHARE, total = 0;
    for (size_t i = 0; i < out->count; i++) {
        const vec2 n = points[i].normal;
        xx += n.x * n.x / (double)out->count;
        xy += n.x * n.y / (double)out->count;
        yy += n.y * n.y / (double)out->count;
    }
    for (size_t i = 0; i < out->count; i++) {
        const vec2 n = points[i].normal;
        const double leverage = is_lone(&points[i])
                                    ? (xx + yy) / 2
                                    : yy * n.x * n.x - 2 * xy * n.x * n.y + xx * n.y * n.y;
        total += points[i].weight = leverage;
    }
    for (size_t i = 0; i < out->count; i++)
        points[i].weight *= (double)out->count / total;
}

lr_status outline_index(outline *out, outline_work *work, pool *workers)
{
    TRY(merge_cells(out, work));
    outline_weigh(out);
    return outline_build_tree(out, work, workers);
}

void outline_release(outline *out)
{
    RELEASE(out->points);
    RELEASE(out->seen.beams);
    tree_release(&out->tree);
}

void outline_work_release(outline_work *work)
{
    RELEASE(work->values);
    RELEASE(work->slots);
    RELEASE(work->splits.values);
}
