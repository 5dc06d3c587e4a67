/* Finds the name that a misspelt word was meant to be. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include <stddef.h>

/* Start with {.typed = word}. */
typedef struct suggestion {
    const char *typed;
    size_t distance;
    char text[96]; /* " (did you mean 'name'?)", or empty while no name is near */
} suggestion;

void suggestion_consider(suggestion *best, const char *name);

#endif
