/* A visibility check of a degenerate direction. A shallow recess has too few points to constrain
 * a translation, yet once it is displaced, the wall beside it violates the other scan's free
 * space. */
#ifndef REGISTER_PLANAR_FREE_SPACE_CHECK_H
#define REGISTER_PLANAR_FREE_SPACE_CHECK_H

#include "register/planar/verdict.h"

/* Clears a verdict whose only doubts are one degenerate direction and ambiguity, if free-space
 * violations rule out the poses along it and all of `others`, which hold the alternatives. Its
 * `information` stays 0 along that direction. */
void check_degeneracy_by_free_space(const surfel_map_2d *source, const surfel_map_2d *target,
                                    se2 pose, const se2 *others, int other_count, simd_level simd,
                                    verdict_2d *verdict);

#endif
