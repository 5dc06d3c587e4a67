/* The upper bound of a branch-and-bound node: a weighted sum of look-ups in the max-pooled
 * layers. */
#include "register/planar/bnb_projection.h"

#include "base/simd.h"

INLINE vint gather_bytes(const uint8_t *bytes, vint indices)
{
    vint gathered;
    UNROLLED
    for (int i = 0; i < LANES; i++)
        gathered[i] = bytes[(uint32_t)indices[i]];
    return gathered;
}

int32_t KERNEL(bound_node)(const bnb_projection *projection, const score_grid *grid,
                           const bnb_group *row, int32_t x, int32_t y)
{
    const vint zero = vi_all(0);
    vint sums = zero;
    for (size_t group = 0; group < projection->groups; group++, row++) {
        FOR_VECTORS (lane) {
            const vint left = vi_load(row->x + lane) + x, bottom = vi_load(row->y + lane) + y;
            const vint side = vi_load(row->side + lane);
            const vint touches =
                (vi_min(left, bottom) > -side) & (left < grid->width) & (bottom < grid->height);
            /* A square that starts before the grid is covered by the one at its edge. */
            const vint cell = (vi_max(bottom, zero) & touches) * grid->width +
                              (vi_max(left, zero) & touches) + vi_load(row->layer + lane);
            const vint score =
                vi_select(touches, gather_bytes(grid->scores.at, cell), vi_all(SCORE_UNKNOWN));
            sums += vi_select(side == 0, vi_all(SCORE_OCCUPIED), score) *
                    vi_load(projection->weights + group * GROUP + lane);
        }
    }
    int32_t sum = 0;
    for (int i = 0; i < LANES; i++)
        sum += sums[i];
    return sum;
}
