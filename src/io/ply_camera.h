/* The element "camera", in which PCL's PLY files keep the viewpoint and the organised shape. */
#ifndef IO_PLY_CAMERA_H
#define IO_PLY_CAMERA_H

#include "io/table.h"

/* Takes what makes sense: other programs fill this element in other ways. */
void ply_camera_apply(const point_table *camera, point_table *points);

/* Leaves `camera` empty if there is nothing to say. */
lr_status ply_camera_describe(const point_table *points, point_table *camera);

#endif
