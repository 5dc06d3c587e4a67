/* The progress bar, and stopping on Ctrl-C. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "cli/exit_code.h"

/* From here on, a request to stop waits for the next progress_step(), so that no file is left in
 * the making. A second request stops the program at once. */
void progress_begin(void);

/* The signal that asked the program to stop, or 0. */
int interruption(void);

/* If the program was asked to stop, lets progress_step() succeed again, so that a command can save
 * what it has. The program still ends as interrupted. */
void progress_wind_up(void);

/* Draws the bar if standard error is a terminal and the work has proved long. Fails if the program
 * was asked to stop. `done` runs from 0 to 1. */
exit_code progress_step(const char *stage, double done);

/* progress_step() as the library's callback. */
extern const lr_progress PROGRESS_BAR;

/* Wipes the bar, before anything else is printed. */
void progress_clear(void);

#endif
