/* What a coarse method gives: poses to start the refinement from. */
#ifndef REGISTER_GLOBAL_CANDIDATES_H
#define REGISTER_GLOBAL_CANDIDATES_H

#include "register/request.h"

enum { MAX_CANDIDATES = 32 };

/* There may be none. */
typedef struct candidates {
    int count;
    rigid poses[MAX_CANDIDATES];       /* T_target_source, the most promising first */
    int inliers[MAX_CANDIDATES];       /* the matches that agree with each, or 0 */
    double voxel_size, feature_radius; /* those used, or 0 */
} candidates;

/* From a pose between offsets from these origins. */
static inline rigid between_clouds(const rigid *pose, vec3 source_origin, vec3 target_origin)
{
    return (rigid){pose->rotation,
                   vec3_add(rigid_apply(pose, vec3_scale(source_origin, -1)), target_origin)};
}

#endif
