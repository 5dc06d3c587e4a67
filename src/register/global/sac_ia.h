/* Sample consensus initial alignment (SAC-IA, Rusu et al. 2009), on PFH or FPFH.
 * docs/descriptors.md states its choices. */
#ifndef REGISTER_GLOBAL_SAC_IA_H
#define REGISTER_GLOBAL_SAC_IA_H

#include "feature/histograms.h"
#include "feature/match.h"
#include "register/global/candidates.h"
#include "register/global/downsample.h"

/* A scan on the search's voxels. The arrays go by position in the tree. */
typedef struct described_scan {
    oriented_points points;
    ARRAY(float) descriptors;
    double voxel_size; /* 0 until the descriptors are complete */
} described_scan;

/* A zeroed struct is ready for use. */
typedef struct sac_ia_work {
    described_scan source, target;
    downsample_scratch downsampling;
    histogram_work histograms;
    match_work matching;
    ARRAY(match) similar;
    ARRAY(uint32_t) order; /* the source's positions, shuffled */
} sac_ia_work;

/* Gives the best draw, or none. The target is described once, until sac_ia_forget_target. */
lr_status sac_ia_propose(sac_ia_work *work, const alignment_request *request, candidates *starts);
void sac_ia_forget_target(sac_ia_work *work);
void sac_ia_release(sac_ia_work *work);

#endif
