/* Products of float matrices (GEMM), through BLAS, on the calling thread alone. */
#ifndef MATH_PRODUCT_H
#define MATH_PRODUCT_H

#include <stddef.h>

enum { TILE_ROWS = 72, TILE_COLUMNS = 96 };

/* OpenBLAS has a fixed number of buffers, 50 or more, and complains when callers exhaust them. */
enum { MAX_PRODUCTS_AT_ONCE = 32 };

/* tile += a b, for a row-major `a` of rows x depth and `b` of depth x TILE_COLUMNS. `rows` is at
 * most TILE_ROWS. How the sums are rounded depends on the BLAS and the CPU. */
void add_product(const float *a, const float *b, size_t rows, size_t depth, float *tile);

#endif
