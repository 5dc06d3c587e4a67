/* Exit codes, and the message that goes with a failure. */
#ifndef CLI_EXIT_CODE_H
#define CLI_EXIT_CODE_H

#include "lidarreg.h"

typedef enum exit_code { DONE = 0, FAILED = 1, USAGE_ERROR = 2, UNTRUSTED = 3 } exit_code;

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Arguments may point into the current message, to add context to it. */
void failure_set(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *failure_message(void);

/* Sets the message and yields `code`. A macro, so that analysers see the value. */
#define FAIL(code, ...) (failure_set(__VA_ARGS__), (exit_code)(code))

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const exit_code tried = (call);                                                            \
        if (tried != DONE)                                                                         \
            return tried;                                                                          \
    } while (0)

/* A library call's exit_code, with the library's message. */
static inline exit_code library(lr_status status)
{
    return status == LR_OK ? DONE : FAIL(FAILED, "%s", lr_last_error());
}

/* As library(), naming the file that the call was about. */
static inline exit_code library_on(const char *path, lr_status status)
{
    return status == LR_OK ? DONE : FAIL(FAILED, "%s: %s", path, lr_last_error());
}

#endif
