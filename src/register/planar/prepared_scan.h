/* A prepared 2D scan: a cloud's points in the plane, and their surfel map. */
#ifndef REGISTER_PLANAR_PREPARED_SCAN_H
#define REGISTER_PLANAR_PREPARED_SCAN_H

#include "register/planar/surfel_map.h"

/* A zeroed struct is ready. */
typedef struct prepared_scan_2d {
    vec2 origin; /* in the cloud's frame: the sensor if it is a scan, else its middle */
    size_t count, ignored;
    ARRAY(vec2) points; /* the usable ones, from the origin */
    surfel_map_2d surfels;
} prepared_scan_2d;

/* A `cell` of 0 is automatic. */
lr_status prepared_scan_2d_build(prepared_scan_2d *scan, surfel_map_work *work,
                                 const lr_cloud *cloud, double cell, pool *workers);
void prepared_scan_2d_release(prepared_scan_2d *scan);

#endif
