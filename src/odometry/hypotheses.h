/* Multi-hypothesis tracking within one scan: fits it from the prediction and, while the best fit
 * does not convince, from other guesses, and last by relocalisation. */
#ifndef ODOMETRY_HYPOTHESES_H
#define ODOMETRY_HYPOTHESES_H

#include "odometry/scan_to_map.h"

/* Where a few inliers, which may be on traffic, would have put a scan. */
typedef struct alternative_hypothesis {
    int scans; /* in a row that have had one which went on steadily; 0 if there is none */
    rigid pose;
    vec3 velocity; /* from the second of them on */
} alternative_hypothesis;

typedef struct hypothesis_choice {
    pose_estimate best;
    alternative_hypothesis alternative;
} hypothesis_choice;

/* `first` is the first guess, and `alternative` that of the scan before. Leaves the scan deskewed
 * as the best fit has it. */
lr_status choose_hypothesis(const scan_to_map_request *first,
                            const alternative_hypothesis *alternative, bool may_search,
                            hypothesis_choice *out);

#endif
