#include "math/product.h"

#include "base/memory.h"

#include <cblas.h>

/* OpenBLAS hands a product of more multiplications than this to its own threads. */
enum { THREADING_THRESHOLD = 4 * 65536 };
enum { MAX_SLICE_DEPTH = THREADING_THRESHOLD / (TILE_ROWS * TILE_COLUMNS) };

void add_product(const float *a, const float *b, size_t rows, size_t depth, float *tile)
{
    const size_t slice = divide_up(depth, divide_up(depth, MAX_SLICE_DEPTH));
    for (size_t done = 0; done < depth; done += slice)
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, (int)rows, TILE_COLUMNS,
                    (int)MIN(slice, depth - done), 1, a + done, (int)depth, b + done * TILE_COLUMNS,
                    TILE_COLUMNS, 1, tile, TILE_COLUMNS);
}
