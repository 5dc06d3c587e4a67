/* A sparse positive definite system with three unknowns a node, solved by its factors L D L'. */
#ifndef MAPPING_PLANAR_BLOCK_SYSTEM_H
#define MAPPING_PLANAR_BLOCK_SYSTEM_H

#include "mapping/planar/elimination.h"
#include "math/mat3.h"

/* Begin and link the plan, and shape the system. Then clear, add and solve as often as needed. */
typedef struct block_system {
    elimination plan;
    ARRAY(mat3) diagonal; /* by rank */
    ARRAY(mat3) below;    /* as the plan's rows */
    ARRAY(vec3) values;   /* by rank: the right side, then the solution */
} block_system;

lr_status block_system_shape(block_system *system);
void block_system_clear(block_system *system);

/* Adds to a node's block on the diagonal, and to its right side. */
void block_system_add(block_system *system, size_t node, const mat3 *block, vec3 value);

/* Adds to the block of two linked nodes, and so to its mirror image. */
void block_system_couple(block_system *system, size_t row, size_t column, const mat3 *block);

void block_system_solve(block_system *system);

static inline vec3 block_system_solution(const block_system *system, size_t node)
{
    return system->values.at[system->plan.ranks.at[node]];
}

void block_system_release(block_system *system);

#endif
