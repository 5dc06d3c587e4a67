/* Ways to cut a selection down to exactly `wanted` points, which is at most as many as it has. */
#ifndef FILTER_THINNING_H
#define FILTER_THINNING_H

#include "filter/selection.h"

enum { BUCKETS = UINT8_MAX + 1 };

/* At even steps, starting with the first point. */
void thin_evenly(selection *kept, size_t wanted);

/* Every subset is as likely as any other. */
void thin_randomly(selection *kept, size_t wanted, uint64_t seed);

/* Takes equally many at random from each bucket, or all that it has. `buckets` has one for each
 * point of the selection. */
void thin_by_bucket(selection *kept, size_t wanted, const uint8_t *buckets, uint64_t seed);

#endif
