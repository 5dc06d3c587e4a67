/* Status codes with a per-thread message. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "lidarreg.h"

/* Arguments may point into the current message, to add context to it. */
void error_set(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Sets the message and yields `status`. A macro, so that analysers see the value. */
#define FAIL(status, ...) (error_set(__VA_ARGS__), (lr_status)(status))

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const lr_status tried = (call);                                                            \
        if (tried != LR_OK)                                                                        \
            return tried;                                                                          \
    } while (0)

#define REQUIRE(pointer)                                                                           \
    do {                                                                                           \
        if (!(pointer))                                                                            \
            return FAIL(LR_ERROR_ARGUMENT, "%s must not be NULL", #pointer);                       \
    } while (0)

#endif
