/* What the filters share: the points that one leaves, and the call that runs one alone. */
#ifndef FILTER_SELECTION_H
#define FILTER_SELECTION_H

#include "base/pool.h"
#include "cloud/cloud.h"

typedef struct selection {
    ARRAY(uint32_t) indices; /* ascending */
    size_t count, ignored;
    double scale; /* as in lr_filter_result */
} selection;

/* Empties the selection, with room for `most` points. */
lr_status selection_begin(selection *kept, size_t most);

/* Without a branch, so `indices` needs room for the point even if it is not kept. */
static inline void selection_offer(selection *kept, size_t index, bool keep)
{
    kept->indices.at[kept->count] = (uint32_t)index;
    kept->count += keep;
}

/* Fills `out`, another cloud, with the selected points, their fields and the viewpoint. */
lr_status selection_copy(const selection *kept, const lr_cloud *cloud, lr_cloud *out);

/* Checks the arguments that all filters have. `result` may be NULL. */
lr_status filter_check(const lr_cloud *cloud, const lr_cloud *out, const lr_filter_result *result);

/* A public filter function: filter_begin, fill `kept` and `out` on `workers`, then filter_end. */
typedef struct filter_call {
    pool workers;
    selection kept;
} filter_call;

/* Includes filter_check. After a failure there is nothing to end. */
lr_status filter_begin(filter_call *call, const lr_cloud *cloud, int32_t threads,
                       const lr_progress *progress, const lr_cloud *out,
                       const lr_filter_result *result);

/* Fills `kept` and `result`, which may be NULL, or after a failure empties `out`. Returns
 * `status`. */
lr_status filter_end(filter_call *call, lr_status status, lr_cloud *out, int64_t *kept,
                     lr_filter_result *result);

#endif
