/* Per-thread warnings: what a call that succeeded had to assume or to leave out. */
#ifndef BASE_WARNING_H
#define BASE_WARNING_H

/* Each public call that can warn starts with this. */
void last_warnings_clear(void);

/* Adds a line, which must have no line break. */
void last_warnings_add(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
