#ifndef SUPPORT_FORK_H
#define SUPPORT_FORK_H

#include <stdbool.h>

/* Whether `check` returns true in the child of a fork. */
bool holds_after_a_fork(bool (*check)(void *), void *context);

#endif
