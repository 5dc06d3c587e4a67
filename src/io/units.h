/* Units of length: their names in headers, and scaling a file's coordinates to metres. */
#ifndef IO_UNITS_H
#define IO_UNITS_H

#include "io/table.h"

#define INTERNATIONAL_FOOT 0.3048
#define US_SURVEY_FOOT (1200.0 / 3937)

/* The length in metres of a unit such as mm, [mm] or millimetres; 0 if the word names none. */
double unit_length_of(span word);

/* The unit that a remark states, as in "units: mm", "coordinates in feet" or "XYZ [mm]", but not
 * "voxels of 5 cm"; 0 if it states none. */
double unit_length_stated(span remark);

/* Warns that the coordinates are taken as metres, although the file speaks of this unit. */
void unit_warn_unused(double length);

/* Scales the coordinates by `unit_length`, or if that is 0 by the table's own units. */
lr_status units_to_metres(point_table *points, double unit_length);

#endif
