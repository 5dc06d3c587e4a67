/* A stored map: the folder that docs/mapping.md specifies. */
#ifndef IO_STORED_MAP_H
#define IO_STORED_MAP_H

#include "io/text.h"
#include "mapping/submap_store.h"

/* Reads the index, for localisation: the store gets only the submaps that have points and lie in
 * the map's frame. `path` is the map's folder, or one that has it as `map`. Release the store even
 * on failure. */
lr_status stored_map_open(const char *path, submap_store *store);

#endif
