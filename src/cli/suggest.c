#include "cli/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

enum { MAX_WORD_BYTES = 63 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b) || (a == '_' && b == '-');
}

/* Counts insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t edits[MAX_WORD_BYTES + 1][MAX_WORD_BYTES + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            edits[i][j] = MIN(MIN(edits[i - 1][j], edits[i][j - 1]) + 1,
                              edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                edits[i][j] = MIN(edits[i][j], edits[i - 2][j - 2] + 1);
        }
    return edits[a_length][b_length];
}

void suggestion_consider(suggestion *best, const char *name)
{
    const char *typed = best->typed + strspn(best->typed, "-"), *bare = name + strspn(name, "-");
    const size_t typed_length = strlen(typed), bare_length = strlen(bare);
    if (typed_length > MAX_WORD_BYTES || bare_length > MAX_WORD_BYTES)
        return;
    const size_t distance = edit_distance(typed, typed_length, bare, bare_length);
    const bool abbreviates = typed_length >= 3 && strcasestr(bare, typed);
    if (!abbreviates && distance > MAX(typed_length, bare_length) / 3)
        return;
    if (best->text[0] && distance >= best->distance)
        return;
    best->distance = distance;
    snprintf(best->text, sizeof best->text, " (did you mean '%s'?)", name);
}
