/* lr_kdtree from the inside: one face for both back ends. */
#ifndef SEARCH_KDTREE_H
#define SEARCH_KDTREE_H

#include "search/libkdtree.h"
#include "search/query.h"

struct lr_kdtree {
    point_tree native;   /* with the other back end, only its origin and count are left */
    libkdtree *external; /* NULL for the native back end */
};

/* False if the query can find nothing. */
static inline bool kdtree_offsets(const lr_kdtree *index, vec3 query, float offsets[3])
{
    if (!point_in_range(query) || index->native.count == 0)
        return false;
    const vec3 offset = vec3_sub(query, index->native.origin);
    offsets[0] = (float)offset.x, offsets[1] = (float)offset.y, offsets[2] = (float)offset.z;
    return true;
}

/* As in query.h, but in the cloud's frame. A query out of range finds nothing. */
size_t kdtree_nearest(const lr_kdtree *index, simd_level simd, vec3 query, float bound, size_t k,
                      neighbor *found);
size_t kdtree_count(const lr_kdtree *index, simd_level simd, vec3 query, float bound, size_t most);

#endif
