/* Exit codes, and the message that goes with a failure. */
#ifndef CLI_OUTCOME_H
#define CLI_OUTCOME_H

#include "lidarreg.h"

typedef enum outcome { DONE = 0, FAILED = 1, MISUSED = 2, UNTRUSTED = 3 } outcome;

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Arguments may point into the current message, to add context to it. */
void failure_set(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *failure_message(void);

/* Sets the message and yields `code`. A macro, so that analysers see the value. */
#define FAIL(code, ...) (failure_set(__VA_ARGS__), (outcome)(code))

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const outcome tried = (call);                                                              \
        if (tried != DONE)                                                                         \
            return tried;                                                                          \
    } while (0)

/* A library call's outcome, with the library's message. */
static inline outcome library(lr_status status)
{
    return status == LR_OK ? DONE : FAIL(FAILED, "%s", lr_last_error());
}

/* As library(), naming the file that the call was about. */
static inline outcome library_on(const char *path, lr_status status)
{
    return status == LR_OK ? DONE : FAIL(FAILED, "%s: %s", path, lr_last_error());
}

#endif
