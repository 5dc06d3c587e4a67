/* Which of a recording's topics and frames is its wheel odometry. */
#ifndef IO_RECORDING_ODOMETRY_CHOICE_H
#define IO_RECORDING_ODOMETRY_CHOICE_H

#include "io/recording/frame_lookup.h"

/* The only source, as odometry_look_up() takes it. Empty if there is none, or several. It warns of
 * those that it passes over. */
lr_status odometry_choose(frame_lookup *lookup, frame_id *source);

#endif
