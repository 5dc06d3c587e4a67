/* The dense kernel of the supernodal Cholesky factorisation. */
#ifndef GRAPH_PANEL_PRODUCT_H
#define GRAPH_PANEL_PRODUCT_H

#include "base/cpu.h"

/* Part of a column-major matrix. */
typedef struct panel_view {
    const double *at;
    size_t height, width, stride;
} panel_view;

/* Writes the panel times the transpose of its first `dof` rows, which are 3 or 6, as columns that
 * lie height + GROUP apart. It reads up to GROUP values past the end of each column. */
typedef void panel_product_kernel(panel_view panel, size_t dof, double *product);
DECLARE_KERNEL(panel_product_kernel, panel_product)

#endif
