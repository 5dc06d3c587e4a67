/* Point times for deskewing, from a time field or from the azimuth. */
#ifndef FILTER_DESKEW_TIMES_H
#define FILTER_DESKEW_TIMES_H

#include "cloud/cloud.h"

/* In seconds, where nothing says otherwise. */
static const double USUAL_SCAN_PERIOD = 0.1;

/* The fields of the same names in lr_deskew_params. */
typedef struct timing_rule {
    lr_timing timing;
    lr_time_unit time_unit;
    double start_azimuth_deg, scan_period, instant;
} timing_rule;

lr_status timing_check(const timing_rule *rule);

typedef struct point_times {
    const lr_cloud *cloud;
    const cloud_field *field; /* NULL if there is none, or the azimuth is used */
    bool differ;              /* false if nothing times the points, or all have one time */
    double first, span;       /* of the field's values; or of the azimuth, signed, in radians */
    double start, duration;   /* in seconds; NaN if the times have no unit */
} point_times;

point_times point_times_of(const lr_cloud *cloud, const timing_rule *rule);

/* From 0 at the sweep's start to 1 at its end; NaN for a point whose time is outside it. */
double point_phase(const point_times *times, size_t index);

/* The first of a point's values in the field. */
double field_number(const cloud_field *field, size_t index);

#endif
