/* What one call asks of the search and the refinement. */
#ifndef REGISTER_REQUEST_H
#define REGISTER_REQUEST_H

#include "register/scan.h"

typedef struct request {
    const scan *source, *target;
    const lr_registration_params *settings;
    pool *workers;
    rigid guess; /* the identity if there is none */
    bool has_guess;
    double deadline;
} request;

#endif
