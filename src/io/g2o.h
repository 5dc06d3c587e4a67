/* What reading and writing the text format of g2o (Kuemmerle et al. 2011) share. */
#ifndef IO_G2O_H
#define IO_G2O_H

#include "graph/handle.h"

typedef enum g2o_record { G2O_VERTEX, G2O_EDGE, G2O_PRIOR, G2O_RECORDS } g2o_record;

static inline const char *g2o_tag(bool planar, g2o_record record)
{
    static const char *const TAGS[2][G2O_RECORDS] = {
        {"VERTEX_SE3:QUAT", "EDGE_SE3:QUAT", "EDGE_SE3_XYZ_PRIOR"},
        {"VERTEX_SE2", "EDGE_SE2", "EDGE_PRIOR_SE2_XY"}};
    return TAGS[planar][record];
}

/* g2o measures a rotation in space by its quaternion's vector part, which is half the angle. Going
 * to a file, `factor` is 2; coming from one, 1/2. */
static inline void g2o_scale_rotation(mat6 *information, double factor)
{
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 6; j++)
            information->at[i][j] *= (i < 3 ? 1 : factor) * (j < 3 ? 1 : factor);
}

#endif
