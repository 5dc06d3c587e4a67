/* The sums that the verdict rests on: which surfaces lie on the other scan, and which motions they
 * resist. */
#ifndef REGISTER_EVIDENCE_H
#define REGISTER_EVIDENCE_H

#include "register/fine/equations.h"

/* What one leaf of the source contributes, kept between the two passes. */
typedef struct leaf_evidence {
    float agrees[GROUP];  /* 1 where the point's surface lies on its partner's, else 0 */
    float in_view[GROUP]; /* 1 where the target has anything near the point, else 0 */
} leaf_evidence;

typedef struct contact {
    mat6 resistance;   /* to motions, by the surfaces that agree */
    mat6 displacement; /* of the paired points by motions, squared */
    double pairs, squared_distance;
} contact;

/* Surfaces agree when they are parallel and within `tolerance` of each other. A point is in view
 * with a target point within `view`. */
typedef void sum_contact_kernel(const pairing *pairs, float tolerance, float view,
                                leaf_sample leaves, leaf_evidence *evidence, contact *sums);
DECLARE_KERNEL(sum_contact_kernel, sum_contact)

/* Six motions in a scan's own axes, about a pivot among its offsets. */
typedef struct probes {
    float shift[6][3], turn[6][3], pivot[3];
} probes;

/* For each motion, the number of points whose surface surely faces it; a point counts by the
 * squared cosine between its normal and its movement. */
typedef struct support {
    double all[6], in_view[6], agreeing[6];
    double head_on[6]; /* those that agree, and face it within 45 degrees */
} support;

/* `evidence` is NULL for the target. */
typedef void sum_support_kernel(const scan *cloud, const probes *motions, leaf_sample leaves,
                                const leaf_evidence *evidence, support *sums);
DECLARE_KERNEL(sum_support_kernel, sum_support)

#endif
