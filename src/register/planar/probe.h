/* A shallow recess has too few points to resist a shift, yet beams pass through the wall beside it
 * once it is shifted. That can determine a direction which the pairs leave weak. */
#ifndef REGISTER_PLANAR_PROBE_H
#define REGISTER_PLANAR_PROBE_H

#include "register/planar/verdict.h"

/* In cells: poses nearer to each other are the same. */
static const double SAME_POSE = 4;

/* Clears a verdict that doubts only one weak direction and any rivals, if the beams rule out the
 * poses along it and all of `others`, which hold those rivals. Its `information` stays 0 along that
 * direction. */
void probe_weak_direction(const outline *source, const outline *target, pose2 pose,
                          const pose2 *others, int other_count, simd_level simd,
                          planar_verdict *verdict);

#endif
