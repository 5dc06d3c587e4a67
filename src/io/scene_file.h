/* The simulator's scenes as text: a shape, a waypoint or a speed a line. */
#ifndef IO_SCENE_FILE_H
#define IO_SCENE_FILE_H

#include "io/text.h"

/* A failure leaves the simulator as it was. */
lr_status scene_file_decode(span bytes, lr_simulator *simulator);

#endif
