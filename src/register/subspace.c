#include "register/subspace.h"

/* Hessians are summed in floats, so smaller eigenvalues than this share are rounding. */
static const double HESSIAN_CUTOFF = 1e-7;

/* A degenerate direction is not known more exactly than this. */
static const double NEGLIGIBLE_COMPONENT = 2e-3;

double subspace_inner(const subspace *space, const vec6 *a, const vec6 *b)
{
    return vec3_dot(delta_translation(a), delta_translation(b)) +
           space->characteristic_length * space->characteristic_length *
               vec3_dot(delta_rotation(a), delta_rotation(b));
}

static vec6 axis_delta(int axis, double characteristic_length)
{
    vec6 delta = {0};
    delta.at[axis] = axis < 3 ? 1 : 1 / characteristic_length;
    return delta;
}

vec6 subspace_project(const subspace *space, const vec6 *delta)
{
    vec6 inside = {0};
    for (int i = 0; i < space->count; i++) {
        const vec6 row = mat6_row(&space->rows, i);
        const double amount = subspace_inner(space, &row, delta);
        for (int j = 0; j < 6; j++)
            inside.at[j] += amount * row.at[j];
    }
    return inside;
}

static vec6 part_outside(const subspace *space, const vec6 *delta)
{
    vec6 outside = subspace_project(space, delta);
    for (int j = 0; j < 6; j++)
        outside.at[j] = delta->at[j] - outside.at[j];
    return outside;
}

void subspace_extend(subspace *space, const vec6 *delta)
{
    const vec6 outside = part_outside(space, delta);
    const double squared = subspace_inner(space, &outside, &outside);
    if (space->count == 6 || !(squared > 1e-16 * subspace_inner(space, delta, delta)))
        return;
    for (int j = 0; j < 6; j++)
        space->rows.at[space->count][j] = outside.at[j] / sqrt(squared);
    space->count++;
}

void subspace_join(subspace *space, const subspace *other)
{
    for (int i = 0; i < other->count; i++) {
        const vec6 row = mat6_row(&other->rows, i);
        subspace_extend(space, &row);
    }
}

subspace subspace_translations(const subspace *space)
{
    subspace shifts = {.characteristic_length = space->characteristic_length};
    for (int i = 0; i < space->count; i++) {
        const vec6 row = mat6_row(&space->rows, i);
        if (vec3_norm(delta_rotation(&row)) == 0)
            subspace_extend(&shifts, &row);
    }
    return shifts;
}

subspace subspace_unlocked(lr_dof_flags lock, double characteristic_length)
{
    subspace space = {.characteristic_length = characteristic_length};
    for (int axis = 0; axis < 6; axis++) {
        const vec6 delta = axis_delta(axis, characteristic_length);
        if (!(lock >> axis & 1))
            subspace_extend(&space, &delta);
    }
    return space;
}

/* Takes, row by row, the axis of which most lies in what is left. */
subspace subspace_without(const subspace *space, const subspace *part)
{
    subspace rest = {.characteristic_length = space->characteristic_length};
    for (int row = part->count; row < space->count; row++) {
        vec6 best = {0};
        for (int axis = 0; axis < 6; axis++) {
            vec6 delta = axis_delta(axis, space->characteristic_length);
            delta = subspace_project(space, &delta);
            delta = part_outside(part, &delta);
            delta = part_outside(&rest, &delta);
            if (subspace_inner(space, &delta, &delta) > 1.01 * subspace_inner(space, &best, &best))
                best = delta;
        }
        subspace_extend(&rest, &best);
    }
    return rest;
}

subspace subspace_along_axes(const subspace *space)
{
    const subspace turned =
        subspace_without(space, &(subspace){.characteristic_length = space->characteristic_length});
    subspace snapped = {.characteristic_length = space->characteristic_length};
    for (int i = 0; i < turned.count; i++) {
        vec6 row = mat6_row(&turned.rows, i);
        for (int axis = 0; axis < 6; axis++)
            if (fabs(row.at[axis]) * (axis < 3 ? 1 : space->characteristic_length) <
                NEGLIGIBLE_COMPONENT)
                row.at[axis] = 0;
        subspace_extend(&snapped, &row);
    }
    return snapped;
}

mat6 subspace_inverse(const subspace *space, const mat6 *hessian)
{
    const mat6 reduced = mat6_congruent(&space->rows, hessian);
    const mat6 inverse = pseudo_inverse(space->count, &reduced, HESSIAN_CUTOFF);
    const mat6 back = mat6_transpose(&space->rows);
    return mat6_congruent(&back, &inverse);
}
