/* The user's own shapes, for a reader that must undo its work. */
#ifndef SIMULATE_ADDED_H
#define SIMULATE_ADDED_H

#include "lidarreg.h"

size_t added_count(const lr_simulator *simulator);

/* Keeps only the first `count`. */
void added_truncate(lr_simulator *simulator, size_t count);

/* After this, lr_simulator_set_speeds() cannot fail for that many sound rows up to that speed. */
lr_status prepare_for_speeds(lr_simulator *simulator, size_t count, double top_speed);

#endif
