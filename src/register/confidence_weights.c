/* Written by `make fit-confidence`. */
#include "register/confidence.h"

const double CONFIDENCE_WEIGHTS[CONFIDENCE_TERMS][2] = {
    [TERM_BIAS] = {0.57, 0.43},
    [TERM_OVERLAP] = {0.99, 0.07},
    [TERM_SUPPORT] = {1.48, 1.40},
    [TERM_SHARED_STRUCTURE] = {2.41, 1.95},
    [TERM_MISSING_STRUCTURE] = {-0.54, -0.66},
    [TERM_DOUBLED_SURFACES] = {-0.67, -0.66},
    [TERM_DEGENERATE] = {-3.84, -3.65},
    [TERM_HAS_VIEWPOINT] = {1.60, 1.70},
    [TERM_FREE_SPACE_VIOLATION] = {-2.45, -2.38},
    [TERM_BACK_FACES] = {-0.75, -0.79},
    [TERM_MATCH_AREA_RATIO] = {0.00, -0.89},
    [TERM_MATCH_MARGIN] = {0.00, 1.68},
};
