/* The chance that a pose is right, by logistic regression on a few terms of its evidence.
 * docs/registration.md explains them, and `make fit-confidence` fits their weights. */
#ifndef REGISTER_CONFIDENCE_H
#define REGISTER_CONFIDENCE_H

#include "register/evidence.h"
#include "register/verdict.h"

typedef enum confidence_term {
    TERM_BIAS,
    TERM_OVERLAP,
    TERM_SUPPORT,
    TERM_SHARED_STRUCTURE,
    TERM_MISSING_STRUCTURE,
    TERM_DOUBLED_SURFACES,
    TERM_DEGENERATE,
    TERM_HAS_VIEWPOINT,
    TERM_FREE_SPACE_VIOLATION,
    TERM_BACK_FACES,
    TERM_MATCH_AREA_RATIO,
    TERM_MATCH_MARGIN,
    CONFIDENCE_TERMS
} confidence_term;

/* For each term, its weight without feature matches and with them. */
extern const double CONFIDENCE_WEIGHTS[CONFIDENCE_TERMS][2];

typedef struct confidence_terms {
    double at[CONFIDENCE_TERMS];
    bool has_matches;
    bool is_chance; /* the surfaces agree no more than noise does, so the terms mean nothing */
} confidence_terms;

/* How many of the search's feature matches fit a pose. All zero without any. */
typedef struct match_support {
    bool has_matches;
    double inliers;
    double rival_inliers; /* of the pose elsewhere that has most */
} match_support;

/* The terms of the geometry alone. */
confidence_terms confidence_terms_of(const pose_evidence *evidence, const verdict *judged,
                                     lr_dof_flags lock, const rigid *T_target_source);
confidence_terms confidence_with_matches(confidence_terms terms, match_support support);

double confidence_log_odds(const confidence_terms *terms);

/* The confidence if no other pose were known. */
double confidence_alone(const confidence_terms *terms);

/* A softmax over the pose, its best `rival` if there is one, and neither being right. */
double confidence_of(const confidence_terms *terms, const confidence_terms *rival);

#endif
