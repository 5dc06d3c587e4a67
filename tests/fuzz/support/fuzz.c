/* libFuzzer's entry points. The variable FUZZ_TARGET names the target; with FUZZ_SEED, the program
 * only writes its seeds. */
#include "fuzz/support/fuzz.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static fuzz_target chosen;

void fuzz_add(fuzz_target target)
{
    const char *wanted = getenv("FUZZ_TARGET");
    if (wanted && strcmp(wanted, target.name) == 0)
        chosen = target;
}

void fuzz_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: %s does not hold. Last error: %s\n", file, line, condition,
            lr_last_error());
    abort();
}

const char *fuzz_put(const char *name, const void *bytes, size_t size)
{
    /* Emptying the file first would make ext4 flush it on closing. */
    const int file = open(name, O_WRONLY | O_CREAT, 0666);
    FUZZ_CHECK(file >= 0 && write(file, bytes, size) == (ssize_t)size);
    FUZZ_CHECK(ftruncate(file, (off_t)size) == 0 && close(file) == 0);
    return name;
}

const char *fuzz_put_text(const char *name, const char *content)
{
    return fuzz_put(name, content, strlen(content));
}

int LLVMFuzzerInitialize(const int *count, char ***arguments)
{
    (void)count, (void)arguments;
    if (!chosen.run) {
        fputs("Set FUZZ_TARGET to the name of a file in tests/fuzz, without .c\n", stderr);
        exit(2);
    }
    if (getenv("FUZZ_SEED")) {
        chosen.seed();
        exit(0);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    chosen.run((const char *)bytes, size);
    return 0;
}
