/* The surfaces of a scan whose tree is built, and how far to believe each. */
#ifndef REGISTER_SURFACES_H
#define REGISTER_SURFACES_H

#include "register/scan.h"

/* Fills the scan's columns by position, its spacing and its grain. */
lr_status describe_surfaces(scan *out, const lr_registration_params *settings,
                            tree_scratch *scratch, pool *workers);

#endif
