/* Point feature histograms: PFH (Rusu et al., 2008) and FPFH (Rusu, Blodow and Beetz, 2009).
 * docs/descriptors.md has the formulas. */
#ifndef FEATURE_HISTOGRAMS_H
#define FEATURE_HISTOGRAMS_H

#include "feature/oriented.h"

enum { FPFH_BINS = 11, FPFH_WIDTH = 3 * FPFH_BINS };
enum { PFH_BINS = 5, PFH_WIDTH = PFH_BINS * PFH_BINS * PFH_BINS };

typedef struct histogram_work {
    ARRAY(float) spfh; /* each point's SPFH, by position */
} histogram_work;

typedef struct histogram_plan {
    lr_descriptor descriptor;
    double radius;
    double deadline; /* after this, the rows are left unfinished */
} histogram_plan;

/* Writes each point's descriptor to the row of its id. */
lr_status histograms_compute(histogram_work *work, const oriented_points *points,
                             const histogram_plan *plan, pool *workers, float *rows);
void histograms_release(histogram_work *work);

typedef struct histogram_job {
    const oriented_points *points;
    float bound;
    float *spfh, *rows;
} histogram_job;

/* spfh_leaf fills `spfh`, which fpfh_leaf then reads; it and pfh_leaf fill `rows`. */
typedef void histogram_kernel(const histogram_job *job, size_t leaf);
DECLARE_KERNEL(histogram_kernel, spfh_leaf)
DECLARE_KERNEL(histogram_kernel, fpfh_leaf)
DECLARE_KERNEL(histogram_kernel, pfh_leaf)

#endif
