/* Sparse Cholesky factorisation, L L', of a positive semi-definite system with three or six
 * unknowns a node. An unknown that the system does not determine comes out as 0. */
#ifndef GRAPH_SPARSE_CHOLESKY_H
#define GRAPH_SPARSE_CHOLESKY_H

#include "base/pool.h"
#include "base/random.h"
#include "graph/min_degree_ordering.h"
#include "math/linalg.h"

/* A node's columns of L: its diagonal block, and below that a block for each of its rows. */
typedef struct block_column {
    size_t first, stride; /* in `values` */
    size_t earlier;       /* the number of block columns before it in its supernode */
} block_column;

/* Begin and link the ordering, and analyse. Then clear, add, factorise and solve as often as
 * needed. Blocks are in the top left corner of a mat6. */
typedef struct sparse_cholesky {
    size_t dof;
    min_degree_ordering ordering;
    ARRAY(block_column) columns; /* by rank */
    ARRAY(double) values;        /* a dense column-major panel for each supernode */
    size_t value_count, product_size;
    ARRAY(double) inverse_pivots; /* by rank and unknown; 0 for one that is not determined */
    ARRAY(double) vector;         /* the same: the right side, then the solution */
    ARRAY(double) products;       /* `product_size` for each worker */
} sparse_cholesky;

lr_status sparse_cholesky_analyze(sparse_cholesky *system, size_t dof, const pool *workers);
void sparse_cholesky_clear(sparse_cholesky *system);

/* Adds to a block on the diagonal, or to that of two linked nodes and so to its mirror image. */
void sparse_cholesky_add(sparse_cholesky *system, size_t row, size_t column, const mat6 *block);

/* A node's part of the right side, or of the solution. */
static inline double *sparse_cholesky_vector(const sparse_cholesky *system, size_t node)
{
    return system->vector.at + system->dof * system->ordering.ranks.at[node];
}

/* Fails only if cancelled. A long one repeats the caller's report of `stage` and `done`. */
lr_status sparse_cholesky_factorize(sparse_cholesky *system, pool *workers, const char *stage,
                                    double done);

/* Returns the product of the right side and the solution. */
double sparse_cholesky_solve(sparse_cholesky *system);

/* In place of a solution, draws a random vector whose covariance is the inverse of the matrix. */
void sparse_cholesky_sample(sparse_cholesky *system, random_stream *random);

void sparse_cholesky_release(sparse_cholesky *system);

#endif
