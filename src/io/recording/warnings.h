/* What a reader has to tell that is no error, and errors that must wait. */
#ifndef IO_RECORDING_WARNINGS_H
#define IO_RECORDING_WARNINGS_H

#include "base/error.h"

enum { MAX_WARNINGS = 16, MAX_WARNING_BYTES = 1024 };

/* Zeroed, it is empty. */
typedef struct warning_list {
    size_t count;
    char texts[MAX_WARNINGS][MAX_WARNING_BYTES];
} warning_list;

/* Passes over one that is there already, and any beyond MAX_WARNINGS. */
void warnings_add(warning_list *list, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* A failure that is reported after the whole scans before it. Zeroed, there is none. */
typedef struct deferred_error {
    lr_status status;
    char text[MAX_WARNING_BYTES];
} deferred_error;

/* Keeps the status, with the thread's message. */
void error_defer(deferred_error *error, lr_status status);

/* Raises it, once. LR_OK if there is none. */
lr_status error_resume(deferred_error *error);

#endif
