/* Sparse block Cholesky factorisation, L D L', of a positive definite system with three unknowns
 * a node. */
#ifndef GRAPH_SPARSE_LDLT_H
#define GRAPH_SPARSE_LDLT_H

#include "graph/min_degree_ordering.h"
#include "math/mat3.h"

/* Begin and link the ordering, and analyse the system. Then clear, add and solve as often as
 * needed. */
typedef struct sparse_ldlt {
    min_degree_ordering ordering;
    ARRAY(mat3) diagonal; /* by rank */
    ARRAY(mat3) below;    /* as the ordering's rows */
    ARRAY(vec3) values;   /* by rank: the right side, then the solution */
} sparse_ldlt;

lr_status sparse_ldlt_analyze(sparse_ldlt *system);
void sparse_ldlt_clear(sparse_ldlt *system);

/* Adds to a node's block on the diagonal, and to its right side. */
void sparse_ldlt_add_diagonal(sparse_ldlt *system, size_t node, const mat3 *block, vec3 value);

/* Adds to the block of two linked nodes, and so to its mirror image. */
void sparse_ldlt_add_off_diagonal(sparse_ldlt *system, size_t row, size_t column,
                                  const mat3 *block);

void sparse_ldlt_solve(sparse_ldlt *system);

static inline vec3 sparse_ldlt_solution(const sparse_ldlt *system, size_t node)
{
    return system->values.at[system->ordering.ranks.at[node]];
}

void sparse_ldlt_release(sparse_ldlt *system);

#endif
