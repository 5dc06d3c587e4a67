/* Saving a map. Its files are named by their content, so they never replace a good one, and the
 * index comes last: its one rename switches from the old map to the new. */
#include "io/format.h"
#include "io/number.h"
#include "io/output.h"
#include "io/stored_map_folder.h"
#include "mapping/mapper.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

typedef struct map_writer {
    const map_contents *map;
    pool *workers;
    char folder[PATH_MAX];
    ARRAY(char) bytes; /* of the file that is being made */
    size_t size;
    lr_status status;          /* of appending to them */
    ARRAY(uint64_t) checksums; /* by submap, and then those of the two tables */
} map_writer;

static void append(map_writer *writer, const void *bytes, size_t size)
{
    if (writer->status == LR_OK)
        writer->status = GROW(writer->bytes, writer->size + size);
    if (writer->status != LR_OK)
        return;
    memcpy(writer->bytes.at + writer->size, bytes, size);
    writer->size += size;
}

/* No floating point, which would follow the locale. */
__attribute__((format(printf, 2, 3))) static void print(map_writer *writer, const char *format, ...)
{
    char line[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    append(writer, line, strlen(line));
}

static void print_number(map_writer *writer, const void *value, lr_type type)
{
    char digits[1 + MAX_PRINTED_BYTES] = " ";
    append(writer, digits, (size_t)(number_print(digits + 1, value, type) - digits));
}

static void print_reals(map_writer *writer, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        print_number(writer, &values[i], LR_TYPE_FLOAT64);
}

static void print_pose(map_writer *writer, const rigid *pose)
{
    double matrix[16];
    rigid_export(pose, matrix);
    print_reals(writer, matrix, 12);
}

static span made_bytes(const map_writer *writer)
{
    return (span){writer->bytes.at, writer->bytes.at + writer->size};
}

static lr_status write_file(map_writer *writer, const char *name)
{
    TRY(writer->status);
    char path[PATH_MAX];
    TRY(map_file_path(path, writer->folder, name));
    output file;
    lr_status status = output_open(&file, path);
    if (status == LR_OK) {
        output_bytes(&file, writer->bytes.at, writer->size);
        status = output_commit(&file);
    }
    output_close(&file);
    return status;
}

/* A file that is there already, and sound, is left alone. */
static lr_status store_file(map_writer *writer, map_file_kind kind, size_t slot)
{
    TRY(writer->status);
    const uint64_t checksum = writer->checksums.at[slot] = map_checksum(made_bytes(writer));
    input old;
    lr_status status = map_file_read(&old, writer->folder, kind, checksum);
    input_close(&old);
    if (status != LR_OK && status != LR_ERROR_MEMORY)
        status = write_file(writer, map_file_name_of(kind, checksum).text);
    writer->size = 0;
    return status;
}

static void print_submap(map_writer *writer, const mapped_submap *submap)
{
    const lr_cloud *cloud = submap->cloud;
    const int64_t intensity = lr_cloud_find_field(cloud, "intensity");
    print(writer, "VERSION 0.7\n%s\nWIDTH %zu\nHEIGHT 1\nVIEWPOINT",
          intensity < 0 ? "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1"
                        : "FIELDS x y z intensity\nSIZE 4 4 4 4\nTYPE F F F F\nCOUNT 1 1 1 1",
          cloud->count);
    print_reals(writer, submap->entry.middle.at, 3);
    print(writer, " 1 0 0 0\nPOINTS %zu\nDATA binary\n", cloud->count);
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        const float row[4] = {(float)point.x, (float)point.y, (float)point.z,
                              intensity < 0 ? 0
                                            : (float)field_number(&cloud->fields.at[intensity], i)};
        append(writer, row, (intensity < 0 ? 3 : 4) * sizeof *row);
    }
}

static void print_scans(map_writer *writer)
{
    const map_contents *map = writer->map;
    print(writer, "# submap, time, T_submap_sensor (3x4)\n");
    for (size_t number = 0; number < map->graph.node_count; number++)
        for (size_t i = 0; i < map->submaps.at[number].scans; i++) {
            const mapped_scan *scan = &map->scans.at[map->submaps.at[number].first_scan + i];
            print(writer, "%zu", number);
            print_reals(writer, &scan->time, 1);
            print_pose(writer, &scan->pose);
            print(writer, "\n");
        }
}

static void print_edges(map_writer *writer)
{
    const pose_graph *graph = &writer->map->graph;
    print(writer, "# target, source, kind, T_target_source (3x4), information (upper triangle)\n");
    for (size_t i = 0; i < graph->edge_count; i++) {
        const graph_edge *edge = &graph->edges.at[i];
        print(writer, "%zu %zu %d", edge->from, edge->to,
              edge->kind == EDGE_CERTAIN ? STORED_ODOMETRY
              : edge->rejected           ? STORED_REJECTED_LOOP
                                         : STORED_LOOP);
        print_pose(writer, &edge->motion);
        for (size_t row = 0; row < 6; row++)
            print_reals(writer, edge->information.at[row] + row, 6 - row);
        print(writer, "\n");
    }
}

static void print_entry(map_writer *writer, size_t number)
{
    const submap_entry *entry = &writer->map->submaps.at[number].entry;
    print(writer, "submap %zu %zu", entry->drive, entry->group);
    print_pose(writer, &writer->map->graph.poses.at[number]);
    print_reals(writer, entry->middle.at, 3);
    print_reals(writer, &entry->voxel_size, 1);
    print(writer, " %zu", entry->points);
    if (entry->points > 0) {
        print_reals(writer, entry->low.at, 3);
        print_reals(writer, entry->high.at, 3);
        print(writer, " %s\nplace %d",
              map_file_name_of(MAP_FILE_SUBMAP, writer->checksums.at[number]).text,
              entry->place.scale);
        print_reals(writer, entry->place.up.at, 3);
        print(writer, " %d", entry->place.count);
        for (int32_t i = 0; i < 3 * entry->place.count; i++)
            print_number(writer, &entry->place.keypoints[i / 3][i % 3], LR_TYPE_FLOAT32);
    }
    print(writer, "\n");
}

static lr_status write_files(map_writer *writer, int folder)
{
    const size_t count = writer->map->graph.node_count;
    TRY(RESERVE(writer->checksums, count + 2));
    for (size_t i = 0; i < count; i++) {
        TRY(pool_report(writer->workers, "saving the map", (double)i / (double)count));
        writer->checksums.at[i] = 0;
        if (writer->map->submaps.at[i].entry.points == 0)
            continue;
        print_submap(writer, &writer->map->submaps.at[i]);
        TRY(store_file(writer, MAP_FILE_SUBMAP, i));
    }
    print_scans(writer);
    TRY(store_file(writer, MAP_FILE_SCANS, count));
    print_edges(writer);
    TRY(store_file(writer, MAP_FILE_EDGES, count + 1));
    fsync(folder); /* or a power cut could keep the index and lose their names */

    print(writer, STORED_MAP_MAGIC " %d\nscans %s\nedges %s\n", STORED_MAP_VERSION,
          map_file_name_of(MAP_FILE_SCANS, writer->checksums.at[count]).text,
          map_file_name_of(MAP_FILE_EDGES, writer->checksums.at[count + 1]).text);
    for (size_t i = 0; i < count; i++)
        print_entry(writer, i);
    print(writer, "end %016" PRIx64 "\n", map_checksum(made_bytes(writer)));
    TRY(write_file(writer, STORED_MAP_INDEX));
    fsync(folder);
    return LR_OK;
}

static lr_status save(map_writer *writer, const char *path)
{
    map_folder folder;
    lr_status status = map_folder_open(&folder, path);
    if (status == LR_OK) {
        memcpy(writer->folder, folder.path, sizeof writer->folder);
        status = write_files(writer, folder.descriptor);
    }
    if (status == LR_OK)
        status =
            map_folder_commit(&folder, writer->checksums.at, writer->map->graph.node_count + 2);
    map_folder_close(&folder);
    return status;
}

lr_status lr_mapper_save(lr_mapper *mapper, const char *path)
{
    REQUIRE(mapper);
    TRY(check_path(path));
    if (mapper->map.scan_count == 0)
        return FAIL(LR_ERROR_STATE, "the mapper has no scans to save");
    TRY(submaps_refresh(mapper));
    map_writer writer = {.map = &mapper->map, .workers = &mapper->odometry->workers};
    const lr_status status = save(&writer, path);
    RELEASE(writer.bytes);
    RELEASE(writer.checksums);
    return name_the_path(path, status);
}
