/* Loading a whole stored map into a mapper. */
#include "graph/information.h"
#include "io/format.h"
#include "io/stored_map_files.h"
#include "mapping/mapper.h"

static const double MAX_EDGE_INFORMATION = 1e30;

static lr_status parse_scan(map_record *record, map_contents *map, size_t *submap)
{
    const size_t number = map_record_count(record, "the submap", map->graph.node_count - 1);
    mapped_scan scan;
    scan.time = map_record_real(record, "the time", -INFINITY, INFINITY);
    scan.pose = map_record_pose(record);
    TRY(map_record_end(record));
    if (number < *submap)
        return FAIL_AT(record->line, "submap %zu comes after submap %zu", number, *submap);
    *submap = number;
    TRY(GROW(map->scans, map->scan_count + 1));
    if (map->submaps.at[number].scans++ == 0)
        map->submaps.at[number].first_scan = map->scan_count;
    map->scans.at[map->scan_count++] = scan;
    return LR_OK;
}

static lr_status parse_edge(map_record *record, pose_graph *graph)
{
    graph_edge edge = {.decoupled = true};
    edge.from = map_record_count(record, "the target", graph->node_count - 1);
    edge.to = map_record_count(record, "the source", graph->node_count - 1);
    const size_t kind = map_record_count(record, "the kind", STORED_REJECTED_LOOP);
    edge.kind = kind == STORED_ODOMETRY ? EDGE_CERTAIN : EDGE_DOUBTFUL;
    edge.rejected = kind == STORED_REJECTED_LOOP;
    edge.motion = map_record_pose(record);
    for (int row = 0; row < 6; row++)
        for (int column = row; column < 6; column++)
            edge.information.at[row][column] = edge.information.at[column][row] = map_record_real(
                record, "the information", -MAX_EDGE_INFORMATION, MAX_EDGE_INFORMATION);
    TRY(map_record_end(record));
    mat6 factor;
    if (edge.from >= edge.to)
        return FAIL_AT(record->line, "target %zu is not before source %zu", edge.from, edge.to);
    if (!semidefinite_cholesky(6, &edge.information, &factor))
        return FAIL_AT(record->line, "%s", "the information is not positive definite");
    TRY(pose_graph_reserve(graph, 0, 1));
    pose_graph_add_edge(graph, &edge);
    return LR_OK;
}

static lr_status parse_table(span bytes, map_file_kind kind, map_contents *map)
{
    text source = text_start(bytes);
    size_t submap = 0;
    for (span line; text_next_line(&source, &line);) {
        map_record record = {line, source.line, LR_OK};
        if (!span_has_prefix(line, "#"))
            TRY(kind == MAP_FILE_SCANS ? parse_scan(&record, map, &submap)
                                       : parse_edge(&record, &map->graph));
    }
    for (size_t i = 0; i < map->graph.node_count; i++)
        if (map->submaps.at[i].scans == 0)
            return FAIL(LR_ERROR_FORMAT, "submap %zu has no scans", i);
    return LR_OK;
}

static lr_status read_table(const submap_store *store, map_file_kind kind, uint64_t checksum,
                            map_contents *map)
{
    input file;
    lr_status status = map_file_read(&file, store->folder.at, kind, checksum);
    if (status == LR_OK)
        status = name_the_path(map_file_name_of(kind, checksum).text,
                               parse_table(input_span(&file), kind, map));
    input_close(&file);
    return status;
}

static lr_status read_map(const char *path, submap_store *store, pool *workers, map_contents *map)
{
    map_tables tables;
    TRY(map_index_read(path, store, &tables));
    TRY(RESERVE(map->submaps, store->count));
    TRY(pose_graph_reserve(&map->graph, store->count, 0));
    for (size_t i = 0; i < store->count; i++) {
        map->submaps.at[i] = (mapped_submap){.entry = store->entries.at[i]};
        pose_graph_add_node(&map->graph, &store->entries.at[i].pose);
    }
    TRY(read_table(store, MAP_FILE_SCANS, tables.scans, map));
    TRY(read_table(store, MAP_FILE_EDGES, tables.edges, map));
    for (size_t i = 0; i < store->count; i++) {
        TRY(pool_report(workers, "loading the map", (double)i / (double)store->count));
        if (store->entries.at[i].points == 0)
            continue;
        TRY(lr_cloud_create(&map->submaps.at[i].cloud));
        TRY(store->load(store, i, map->submaps.at[i].cloud));
    }
    return LR_OK;
}

lr_status lr_mapper_load(lr_mapper *mapper, const char *path)
{
    REQUIRE(mapper);
    submap_store store = {0};
    map_contents loaded = {0};
    lr_status status = read_map(path, &store, &mapper->odometry->workers, &loaded);
    if (status == LR_OK)
        status = submaps_end_drive(mapper);
    if (status == LR_OK)
        status = map_contents_append(&mapper->map, &loaded);
    map_contents_release(&loaded);
    submap_store_release(&store);
    return status;
}
