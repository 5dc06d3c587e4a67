/* What one alignment asks of the global and the fine registration. */
#ifndef REGISTER_REQUEST_H
#define REGISTER_REQUEST_H

#include "register/prepared_scan.h"

typedef struct alignment_request {
    const prepared_scan *source, *target;
    const lr_registration_params *settings;
    pool *workers;
    rigid guess; /* the identity if there is none */
    bool has_guess;
    double deadline;
} alignment_request;

#endif
