/* Normals by PCA of the nearest neighbours, each with its variance and its weight as evidence. */
#ifndef REGISTER_NORMALS_H
#define REGISTER_NORMALS_H

#include "register/prepared_scan.h"

/* Fills the scan's columns by position, its spacing and its feature scale. */
lr_status estimate_normals(prepared_scan *out, const lr_registration_params *settings,
                           tree_scratch *scratch, pool *workers);

/* Fills the columns of some leaves anew, by the spacing and the feature scale that the scan has. */
lr_status update_normals(prepared_scan *out, const uint32_t *leaves, size_t count, int neighbors,
                         tree_scratch *scratch, pool *workers);

#endif
