/* Of the SIMD levels given, prints those that this CPU runs but does not choose by itself. */
#include "lidarreg.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    const char *chosen;
    if (lr_simd_name(&chosen) != LR_OK) {
        fprintf(stderr, "%s\n", lr_last_error());
        return EXIT_FAILURE;
    }
    for (int i = 1; i < argc; i++) {
        const char *forced;
        setenv("LIDARREG_SIMD", argv[i], 1);
        if (lr_simd_name(&forced) == LR_OK && strcmp(forced, chosen) != 0)
            puts(forced);
    }
    return EXIT_SUCCESS;
}
