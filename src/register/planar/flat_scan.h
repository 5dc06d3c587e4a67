/* From a cloud to its points in the plane, and to their outline. */
#ifndef REGISTER_PLANAR_FLAT_SCAN_H
#define REGISTER_PLANAR_FLAT_SCAN_H

#include "register/planar/outline.h"

/* A zeroed struct is ready. */
typedef struct flat_scan {
    vec2 origin; /* in the cloud's frame: the sensor if it is a scan, else its middle */
    size_t count, ignored;
    ARRAY(vec2) points; /* the usable ones, from the origin */
    outline shape;
} flat_scan;

/* A `cell` of 0 is automatic. */
lr_status flat_scan_prepare(flat_scan *scan, outline_work *work, const lr_cloud *cloud, double cell,
                            pool *workers);
void flat_scan_release(flat_scan *scan);

#endif
