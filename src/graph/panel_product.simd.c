/* A register-blocked matrix product. Each value is summed in the order of the columns, so every
 * level gives the same bits, which BLAS does not promise. */
#include "graph/panel_product.h"

#include "base/simd.h"

enum { DOUBLE_LANES = LANES / 2, TILE_ROWS = LANES };
typedef double vdouble __attribute__((vector_size(8 * DOUBLE_LANES)));

INLINE void multiply_tile(panel_view panel, size_t row, size_t dof, double *product)
{
    vdouble upper[6] = {0}, lower[6] = {0};
    for (size_t k = 0; k < panel.width; k++) {
        const double *column = panel.at + k * panel.stride;
        vdouble a, b;
        memcpy(&a, column + row, sizeof a);
        memcpy(&b, column + row + DOUBLE_LANES, sizeof b);
        UNROLLED
        for (size_t j = 0; j < dof; j++) {
            upper[j] += a * column[j];
            lower[j] += b * column[j];
        }
    }
    UNROLLED
    for (size_t j = 0; j < dof; j++) {
        double *to = product + j * (panel.height + GROUP) + row;
        const vdouble a = upper[j], b = lower[j];
        memcpy(to, &a, sizeof a);
        memcpy(to + DOUBLE_LANES, &b, sizeof b);
    }
}

void KERNEL(panel_product)(panel_view panel, size_t dof, double *product)
{
    for (size_t row = 0; row < panel.height; row += TILE_ROWS)
        if (dof == 3)
            multiply_tile(panel, row, 3, product);
        else
            multiply_tile(panel, row, 6, product);
}
