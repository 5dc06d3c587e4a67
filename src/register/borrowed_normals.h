/* Normals from the map, for a scan that is too sparse to have its own. GICP between equal normals
 * is point to plane, and the degeneracy test then counts what the scene has. */
#ifndef REGISTER_BORROWED_NORMALS_H
#define REGISTER_BORROWED_NORMALS_H

#include "register/fine/linearize.h"

typedef struct normal_borrowing {
    const int32_t
        *borrowers; /* by position in the source, not 0 for a point that borrows; or NULL */
    float variance; /* is added to each borrowed normal's */
} normal_borrowing;

/* Overwrites the borrowers' normals with those of their correspondences. */
typedef void borrow_normals_kernel(const correspondence_set *pairs, normal_borrowing how,
                                   leaf_sample leaves);
DECLARE_KERNEL(borrow_normals_kernel, borrow_normals)

#endif
