/* Small clouds that all scenarios and all threads share. */
#ifndef SAFETY_INPUTS_H
#define SAFETY_INPUTS_H

#include "lidarreg.h"

enum { ROOM_POINTS = 1200, ROOM_SCANS = 4 };

/* Of a drive through the simulated room, with its fields. */
const lr_cloud *room_scan(int scan);

extern const double SLIGHT_MOVE[16];

#endif
