/* libkdtree++ behind the same two searches as in query.h. */
#ifndef SEARCH_LIBKDTREE_H
#define SEARCH_LIBKDTREE_H

#include "search/neighbor.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct libkdtree libkdtree;

/* NULL if memory runs out. */
libkdtree *libkdtree_create(float *const xyz[3], const uint32_t *ids, size_t count);
void libkdtree_destroy(libkdtree *index);

size_t libkdtree_nearest(const libkdtree *index, const float query[3], float bound, size_t k,
                         neighbor *found);
size_t libkdtree_count(const libkdtree *index, const float query[3], float bound, size_t most);

#ifdef __cplusplus
}
#endif

#endif
