/* Fuzz targets that register themselves: one a file, named as the file. */
#ifndef FUZZ_SUPPORT_FUZZ_H
#define FUZZ_SUPPORT_FUZZ_H

#include "lidarreg.h"

#include <stdbool.h>

typedef struct fuzz_target {
    const char *name;
    void (*seed)(void); /* writes valid files into the current folder */
    void (*run)(const char *bytes, size_t size);
} fuzz_target;

void fuzz_add(fuzz_target target);

#define FUZZ_TARGET(name, seed, run)                                                               \
    static void __attribute__((constructor)) register_target(void)                                 \
    {                                                                                              \
        fuzz_add((fuzz_target){#name, seed, run});                                                 \
    }

/* A finding, unless the condition holds. */
#define FUZZ_CHECK(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* Writes a seed, or the input of a parser that takes a path. Returns `name`. */
const char *fuzz_put(const char *name, const void *bytes, size_t size);
const char *fuzz_put_text(const char *name, const char *content);

#endif
