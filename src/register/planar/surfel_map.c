/* Merges surfels on a hashed grid, and weights them by statistical leverage. */
#include "register/planar/surfel_map.h"

#include "math/select.h"
#include "register/planar/tuning.h"

void surfel_map_clear(surfel_map_2d *out, double cell)
{
    out->count = out->free_space.count = 0;
    out->cell = cell;
    out->oriented = true;
}

lr_status surfel_map_add(surfel_map_2d *out, const surfel_map_2d *scan, se2 T_out_scan)
{
    TRY(GROW(out->points, out->count + scan->count));
    const vec2 heading = vec2_heading(T_out_scan.angle);
    for (size_t i = 0; i < scan->count; i++) {
        surfel_2d point = scan->points.at[i];
        point.position = vec2_add(vec2_rotate(point.position, heading), T_out_scan.translation);
        point.normal = vec2_rotate(point.normal, heading);
        out->points.at[out->count++] = point;
    }
    out->oriented &= scan->oriented || scan->count == 0;
    return LR_OK;
}

/* The origin is the middle of a cell, since it often lies on a wall. */
static vec3 cell_of(const surfel_map_2d *out, const surfel_2d *point)
{
    return vec3_of(floor(point->position.x / out->cell + 0.5),
                   floor(point->position.y / out->cell + 0.5), 0);
}

static bool normals_agree(const surfel_2d *a, const surfel_2d *b)
{
    return vec2_dot(a->normal, b->normal) > PLANAR_TUNING.min_merge_cosine ||
           (surfel_is_isolated(a) && surfel_is_isolated(b));
}

static void merge_surfel(surfel_2d *kept, const surfel_2d *other)
{
    kept->samples += other->samples;
    const double share = other->samples / kept->samples;
    kept->position =
        vec2_add(kept->position, vec2_scale(vec2_sub(other->position, kept->position), share));
    kept->half_length = MIN(kept->half_length, other->half_length);
    if (surfel_is_isolated(kept))
        return;
    const vec2 normal =
        vec2_add(vec2_scale(kept->normal, 1 - share), vec2_scale(other->normal, share));
    kept->normal = vec2_scale(normal, 1 / vec2_norm(normal));
}

static lr_status merge_cells(surfel_map_2d *out, surfel_map_work *work)
{
    size_t slots = 16;
    while (slots < 2 * out->count)
        slots *= 2;
    TRY(RESERVE(work->slots, slots));
    uint32_t *table = memset(work->slots.at, 0, slots * sizeof *table); /* indices + 1 */
    surfel_2d *points = out->points.at;
    uint32_t kept = 0;
    for (size_t i = 0; i < out->count; i++) {
        surfel_2d point = points[i];
        point.samples = MAX(point.samples, 1);
        const vec3 cell = cell_of(out, &point);
        size_t slot = point_hash(cell) & (slots - 1);
        while (table[slot] && !(normals_agree(&points[table[slot] - 1], &point) &&
                                points_equal(cell_of(out, &points[table[slot] - 1]), cell)))
            slot = (slot + 1) & (slots - 1);
        if (table[slot]) {
            merge_surfel(&points[table[slot] - 1], &point);
        } else {
            points[kept++] = point;
            table[slot] = kept;
        }
    }
    out->count = kept;
    return LR_OK;
}

double scan_radius_2d(double *distances, size_t count)
{
    return count ? value_of_rank(distances, count, count * 4 / 5) : 0;
}

lr_status surfel_map_build_tree(surfel_map_2d *out, surfel_map_work *work, pool *workers)
{
    TRY(RESERVE(work->values, out->count));
    TRY(tree_begin(&out->tree, vec3_of(0, 0, 0), out->count));
    for (size_t i = 0; i < out->count; i++) {
        const vec2 at = out->points.at[i].position;
        tree_add(&out->tree, vec3_of(at.x, at.y, 0), i);
        work->values.at[i] = vec2_norm(at);
    }
    out->radius = fmax(scan_radius_2d(work->values.at, out->count), out->cell);
    return tree_build(&out->tree, &work->splits, workers);
}

/* In a corridor, the few points that face along it decide the pose. A point's weight is its
 * leverage: n' M^-1 n, where M is the mean of n n'. */
void surfel_map_compute_weights(surfel_map_2d *out)
{
    surfel_2d *points = out->points.at;
    double xx = PLANAR_TUNING.leverage_ridge, xy = 0, yy = PLANAR_TUNING.leverage_ridge, total = 0;
    for (size_t i = 0; i < out->count; i++) {
        const vec2 n = points[i].normal;
        xx += n.x * n.x / (double)out->count;
        xy += n.x * n.y / (double)out->count;
        yy += n.y * n.y / (double)out->count;
    }
    for (size_t i = 0; i < out->count; i++) {
        const vec2 n = points[i].normal;
        const double leverage = surfel_is_isolated(&points[i])
                                    ? (xx + yy) / 2
                                    : yy * n.x * n.x - 2 * xy * n.x * n.y + xx * n.y * n.y;
        total += points[i].weight = leverage;
    }
    for (size_t i = 0; i < out->count; i++)
        points[i].weight *= (double)out->count / total;
}

lr_status surfel_map_index(surfel_map_2d *out, surfel_map_work *work, pool *workers)
{
    TRY(merge_cells(out, work));
    surfel_map_compute_weights(out);
    return surfel_map_build_tree(out, work, workers);
}

void surfel_map_release(surfel_map_2d *out)
{
    RELEASE(out->points);
    RELEASE(out->free_space.beams);
    tree_release(&out->tree);
}

void surfel_map_work_release(surfel_map_work *work)
{
    RELEASE(work->values);
    RELEASE(work->slots);
    RELEASE(work->splits.values);
}
