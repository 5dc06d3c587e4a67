/* The degeneracy test and the inlier ratio, by the eigenvectors of the point-to-plane Hessian
 * (Zhang, Kaess and Singh 2016), with constraints counted for each as in X-ICP (Tuna et al. 2024).
 *
 * Overlap cannot tell right from wrong: ground lies on ground either way. So each eigen-direction
 * is judged by the points whose normals constrain it. If either scan has hardly any, it is
 * degenerate. If both have them but few are inliers, the pose is wrong. */
#ifndef REGISTER_DEGENERACY_H
#define REGISTER_DEGENERACY_H

#include "register/inliers.h"
#include "register/verdict.h"

/* Judges the last correspondences, over the directions in `free`, by every `stride`-th leaf. */
lr_status degeneracy_test(const problem *task, const subspace *free, size_t stride,
                          degeneracy_scratch *scratch, verdict *out);

#endif
