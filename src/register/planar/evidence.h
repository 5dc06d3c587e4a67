/* What speaks for and against a pose in the plane. */
#ifndef REGISTER_PLANAR_EVIDENCE_H
#define REGISTER_PLANAR_EVIDENCE_H

#include "register/planar/pairing.h"

/* In cells: a point this near the other outline lies on it. */
static const double MATCH_DISTANCE = 1.75;

/* Shares of both outlines' weight. The rest is out of the other's sight. */
typedef struct planar_evidence {
    double matched;  /* lies on the other outline */
    double conflict; /* lies where the other saw free space */
    double support;  /* what speaks for the pose, less what speaks against it */
} planar_evidence;

planar_evidence planar_weigh(const outline *source, const outline *target, pose2 pose,
                             simd_level simd);

#endif
