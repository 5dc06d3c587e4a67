/* What the targets for the three kinds of bag share. */
#ifndef FUZZ_SUPPORT_BAGS_H
#define FUZZ_SUPPORT_BAGS_H

#include "fuzz/support/fuzz.h"
#include "io/bags.h"

void fuzz_seed_bags(bag_kind kind);

/* Reads the topics of a recording, going on after each error as a caller may. */
void fuzz_read_bag(const char *bytes, size_t size);

#endif
