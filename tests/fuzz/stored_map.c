#include "fuzz/support/fuzz.h"
#include "io/stored_map_files.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

/* An input is a map's four kinds of file in a row, with this byte between them. The target adds the
 * checksums, which would otherwise stop every mutation at the door. */
enum { SEPARATOR = '\f', MAX_INDEX_BYTES = 1 << 16 };

#define POSE " 1 0 0 0 0 1 0 0 0 0 1 0"
#define INFORMATION " 9 0 0 0 0 0 9 0 0 0 0 9 0 0 0 9 0 0 9 0 9\n"
#define PCD "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH 3\nHEIGHT 1\nPOINTS 3\nDATA ascii\n"

/* In the index, the bytes 1, 2 and 3 stand for the other files' names. */
static void seed(void)
{
    fuzz_put_text("map", PCD "0 0 1\n1 0 0\n0 2 0\n\f"
                             "# scans\n0 nan" POSE "\n1 2.5" POSE "\n2 3" POSE "\n\f"
                             "0 1 0" POSE INFORMATION "0 2 1" POSE INFORMATION "\f"
                             "lidarreg-map 1\nscans \2\nedges \3\n"
                             "submap 0 0" POSE " 0 0 0 0.5 3 0 0 0 1 2 1 \1\n"
                             "place 1 0 0 1 4 0 0 0 10 0 0 0 12 0 9 9 0\n"
                             "submap 0 0" POSE " 0 0 0 0.5 0\n"
                             "submap 1 0" POSE " 0 0 0 0.5 3 0 0 0 1 2 1 \1\n");
}

static span take_part(span *rest)
{
    const char *end = memchr(rest->at, SEPARATOR, span_size(*rest));
    const span part = {rest->at, end ? end : rest->end};
    rest->at = end ? end + 1 : rest->end;
    return part;
}

static void put_index(span rest, const map_file_name names[MAP_FILE_KINDS])
{
    static char index[MAX_INDEX_BYTES + 2 * MAX_MAP_FILE_NAME_BYTES];
    size_t size = 0;
    for (; rest.at < rest.end && size < MAX_INDEX_BYTES; rest.at++)
        if (*rest.at >= 1 && *rest.at <= MAP_FILE_KINDS)
            size += (size_t)snprintf(index + size, sizeof *names, "%s", names[*rest.at - 1].text);
        else
            index[size++] = *rest.at;
    const uint64_t checksum = map_checksum((span){index, index + size});
    size += (size_t)snprintf(index + size, sizeof *names, "end %016" PRIx64 "\n", checksum);
    fuzz_put(STORED_MAP_INDEX, index, size);
}

/* What was read can be joined to itself, drawn and asked. */
static void use(lr_mapper *mapper)
{
    FUZZ_CHECK(lr_mapper_load(mapper, ".") == LR_OK);
    lr_mapper_optimize(mapper);
    lr_cloud *cloud;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);
    FUZZ_CHECK(lr_mapper_get_map(mapper, cloud) == LR_OK);
    lr_cloud_destroy(cloud);
    lr_mapper_summary summary = {.size = sizeof summary};
    lr_mapper_loop loop = {.size = sizeof loop};
    double pose[16];
    FUZZ_CHECK(lr_mapper_get_summary(mapper, &summary) == LR_OK);
    FUZZ_CHECK(lr_mapper_get_poses(mapper, (size_t)summary.scans - 1, 1, pose, NULL) == LR_OK);
    FUZZ_CHECK(summary.loops == 0 || lr_mapper_get_loop(mapper, 0, &loop) == LR_OK);
}

static void run(const char *bytes, size_t size)
{
    submap_store store = {0};
    span rest = {bytes, bytes + size};
    map_index_parse(rest, &store, &(map_tables){0});
    submap_store_release(&store);

    map_file_name names[MAP_FILE_KINDS];
    for (map_file_kind kind = 0; kind < MAP_FILE_KINDS; kind++) {
        const span part = take_part(&rest);
        names[kind] = map_file_name_of(kind, map_checksum(part));
        fuzz_put(names[kind].text, part.at, span_size(part));
    }
    put_index(rest, names);
    lr_mapper *mapper;
    FUZZ_CHECK(lr_mapper_create(NULL, NULL, &mapper) == LR_OK);
    if (lr_mapper_load(mapper, ".") == LR_OK)
        use(mapper);
    lr_mapper_destroy(mapper);
    for (map_file_kind kind = 0; kind < MAP_FILE_KINDS; kind++)
        unlink(names[kind].text);
}

FUZZ_TARGET(stored_map, seed, run)
