/* Written by `make fit-confidence`. */
#include "register/confidence.h"

const double CONFIDENCE_WEIGHTS[CONFIDENCE_TERMS][2] = {
    [TERM_BIAS] = {0.88, 1.61},
    [TERM_OVERLAP] = {1.09, 0.22},
    [TERM_SUPPORT] = {1.57, 1.46},
    [TERM_SHARED_STRUCTURE] = {2.50, 2.03},
    [TERM_MISSING_STRUCTURE] = {-0.81, -0.98},
    [TERM_DOUBLED_SURFACES] = {-0.43, -0.38},
    [TERM_DEGENERATE] = {-3.89, -3.28},
    [TERM_HAS_VIEWPOINT] = {1.56, 1.49},
    [TERM_FREE_SPACE_VIOLATION] = {-2.58, -2.48},
    [TERM_BACK_FACES] = {-0.79, -0.79},
    [TERM_MATCH_AREA_RATIO] = {0.00, -0.42},
    [TERM_MATCH_MARGIN] = {0.00, 1.54},
    [TERM_MATCH_SHARE] = {0.00, 0.23},
};
