/* Subsampling of a selection to exactly `wanted` points, which is at most as many as it has. */
#ifndef FILTER_SUBSAMPLE_H
#define FILTER_SUBSAMPLE_H

#include "filter/selection.h"

enum { SAMPLING_BUCKETS = UINT8_MAX + 1 };

/* At even steps, starting with the first point. */
void subsample_uniform(selection *kept, size_t wanted);

/* Every subset is as likely as any other. */
void subsample_random(selection *kept, size_t wanted, uint64_t seed);

/* Stratified sampling. Takes equally many at random from each bucket, or all that it has. `buckets`
 * has one for each point of the selection. */
void subsample_stratified(selection *kept, size_t wanted, const uint8_t *buckets, uint64_t seed);

#endif
