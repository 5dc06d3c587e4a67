/* Tuning values of the multiway registration. They are by judgement, and checked on the home and
 * the hotel of 3DMatch, unless a row names its evidence. */
#ifndef MAPPING_MULTIWAY_TUNING_H
#define MAPPING_MULTIWAY_TUNING_H

#include <stddef.h>

static const struct {
    double scale_penalty;
    double likely_confidence, model_error;
    double overlap_distance, min_overlap;
    size_t neighbors;
    int refinements;
    double same_pose_distance, max_log_odds, check_weight, blamed_links;
    size_t second_opinions;
} MULTIWAY_TUNING = {
    /* Retrieval */
    .scale_penalty = 0.02, /* of similarity, for each factor e between two resolutions */

    /* Edges */
    .likely_confidence = 0.5, /* a pair with more may refine the poses */
    /* Resolutions. With 0.25 the graph's gate refuses the hotel's loop, which leaves 0.8 m of drift
     * instead of 0.2 m. */
    .model_error = 0.6,

    /* Checks */
    .overlap_distance = 3, /* resolutions */
    .min_overlap = 0.25,   /* of either scan */
    .neighbors = 5,        /* pairs of each scan */
    .refinements = 2,      /* rounds of checks, each with an optimisation */

    /* Votes */
    .same_pose_distance = 6, /* resolutions */
    .max_log_odds = 8,       /* of one pair, so that two can outvote any one */
    .check_weight = 0.5,     /* of a check that fits: it has not looked for better poses */
    .blamed_links = 2,       /* of a broken cycle; in a longer one each gets less blame */
    .second_opinions = 2,    /* searches across a link that nothing confirms */
};

#endif
