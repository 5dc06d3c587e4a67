#include "feature/match_strip.h"

#include "base/simd.h"

typedef float four_floats __attribute__((vector_size(16)));
typedef double four_doubles __attribute__((vector_size(32)));

INLINE double squared_distance_between(const float *a, const float *b, size_t width)
{
    four_doubles sums = {0};
    size_t i = 0;
    for (; i + 4 <= width; i += 4) {
        four_floats from, to;
        memcpy(&from, a + i, sizeof from);
        memcpy(&to, b + i, sizeof to);
        const four_doubles apart = (four_doubles){from[0], from[1], from[2], from[3]} -
                                   (four_doubles){to[0], to[1], to[2], to[3]};
        sums += apart * apart;
    }
    double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (; i < width; i++)
        sum += ((double)a[i] - b[i]) * ((double)a[i] - b[i]);
    return sum;
}

/* Rounded up, so that a tie gets through, and with room for what underflow costs the products. */
INLINE float bound_for(const match_strip *strip, match best)
{
    const double bound = best.squared_distance * strip->squared_scale * (1 + 1e-6) + 1e-30;
    return (float)MIN(bound, NO_BOUND_YET);
}

INLINE void measure_pair(const match_strip *strip, size_t row, size_t column, float *row_bound)
{
    const int32_t from = strip->source->ids.at[row], to = strip->target->ids.at[column];
    const size_t width = strip->source->all.width;
    const double squared = squared_distance_between(strip->source->all.values + from * width,
                                                    strip->target->all.values + to * width, width);
    match *best = strip->found + from * strip->k;
    size_t rank = strip->k - 1;
    if (squared < best[rank].squared_distance) {
        for (; rank > 0 && squared < best[rank - 1].squared_distance; rank--)
            best[rank] = best[rank - 1];
        best[rank] = (match){squared, to};
        *row_bound = bound_for(strip, best[strip->k - 1]);
    }
    if (strip->column_best && squared < strip->column_best[column].squared_distance) {
        strip->column_best[column] = (match){squared, from};
        strip->column_bounds[column] = bound_for(strip, strip->column_best[column]);
    }
}

INLINE vint within_bounds(const float *lower, const float *column_bounds, float row_bound)
{
    return v_load(lower) < v_max(v_load(column_bounds), v_all(row_bound));
}

INLINE void filter_row(const match_strip *strip, const float lower[TILE_COLUMNS], size_t row,
                       size_t first_column, float *row_bound)
{
    enum { WORD = 32 };
    const float *column_bounds = strip->column_bounds + first_column;
    vint any = {0};
    UNROLLED
    for (int i = 0; i < TILE_COLUMNS; i += LANES)
        any |= within_bounds(lower + i, column_bounds + i, *row_bound);
    if (!v_bits(any))
        return;
    for (int word = 0; word < TILE_COLUMNS; word += WORD) {
        uint32_t left = 0;
        UNROLLED
        for (int i = 0; i < WORD; i += LANES)
            left |= v_bits(within_bounds(lower + word + i, column_bounds + word + i, *row_bound))
                    << i;
        for (; left; left &= left - 1) {
            const int i = word + __builtin_ctz(left);
            if (lower[i] < MAX(*row_bound, column_bounds[i]))
                measure_pair(strip, row, first_column + i, row_bound);
        }
    }
}

void KERNEL(match_rows)(const match_strip *strip, size_t first)
{
    const size_t rows = MIN(strip->source->count - first, TILE_ROWS);
    const size_t depth = strip->source->all.width + 2;
    _Alignas(64) float tile[TILE_ROWS * TILE_COLUMNS] = {0};
    float row_bounds[TILE_ROWS];
    for (size_t i = 0; i < rows; i++)
        row_bounds[i] = NO_BOUND_YET;
    for (size_t column = 0; column < strip->target->count; column += TILE_COLUMNS) {
        add_product(strip->source->factor.at + first * depth,
                    strip->target->factor.at + column * depth, rows, depth, tile);
        for (size_t i = 0; i < rows; i++) {
            float *lower = tile + i * TILE_COLUMNS;
            filter_row(strip, lower, first + i, column, &row_bounds[i]);
            /* Left to BLAS, clearing would take a third as long as the product. */
            UNROLLED
            for (int j = 0; j < TILE_COLUMNS; j += LANES)
                v_store(lower + j, v_all(0));
        }
    }
}
