/* lr_mapper from the inside: graph SLAM over rigid submaps. Submap i is node i of the graph. */
#ifndef MAPPING_MAPPER_H
#define MAPPING_MAPPER_H

#include "graph/marginal_bound.h"
#include "mapping/moving_points.h"
#include "mapping/place_index.h"
#include "mapping/submap_store.h"
#include "odometry/odometry.h"

typedef struct mapped_scan {
    rigid pose; /* T_submap_sensor */
    double time;
} mapped_scan;

typedef struct mapped_submap {
    submap_entry entry; /* but for its pose, which the graph has */
    lr_cloud *cloud;
    size_t first_scan, scans;
    size_t loaded_at; /* the first submap of the stored map that it came with, or else itself */
} mapped_submap;

/* What is saved and loaded. A zeroed struct is empty. */
typedef struct map_contents {
    ARRAY(mapped_submap) submaps; /* as many as the graph has nodes */
    ARRAY(mapped_scan) scans;
    size_t scan_count;
    pose_graph graph;
} map_contents;

typedef enum drive_state {
    DRIVE_NONE,
    DRIVE_GROWING, /* the last submap takes points */
    DRIVE_BETWEEN  /* it is finished, and the next scan that fits starts another */
} drive_state;

/* The last submap of the drive that is under way. Poses are in the frame of the odometry's local
 * map, so that an IMU's corrections of its tilt move the submap as a whole and do not smear it. */
typedef struct submap_builder {
    drive_state state;
    rigid origin, latest, previous_origin;
    bool has_previous;     /* submap, with no restart since */
    map_tilt tilt;         /* as of the latest scan */
    mat6 extra_covariance; /* of the steps since `origin`, in the axes of the odometry's world */
    int weak_scans, failed_scans; /* in a row */
    bool has_unmerged_scan;       /* it waits in the odometry */
    bool is_stale;                /* the submap's cloud lacks the latest scans */
    lr_cloud *scratch;
    free_space_views views;
} submap_builder;

/* A registration of two submaps. */
typedef struct submap_loop {
    graph_edge edge;
    int inliers;  /* of the place recognition that led to it */
    bool is_sure; /* both that and the verdict leave no doubt */
} submap_loop;

typedef struct loop_search {
    engine *registration;
    prepared_scan source, target;
    place_index places; /* of the submaps whose loops have been searched for */
    place_work recognition;
    marginal_bounds bounds;
    bool has_pending;
    submap_loop pending; /* to a part of the map that nothing else ties its source to */
    ARRAY(size_t) parts;
    ARRAY(rigid) before_join;
    voxel_map coverage;
    ARRAY(bool) covered;
} loop_search;

struct lr_mapper {
    lr_mapper_params settings;
    lr_odometry *odometry; /* it lends its threads, and its global map holds the last submap */
    map_contents map;
    submap_builder builder;
    loop_search loops;
};

static inline size_t mapper_submap_count(const lr_mapper *self)
{
    return self->map.graph.node_count;
}

static inline mapped_submap *mapper_last_submap(lr_mapper *self)
{
    return &self->map.submaps.at[mapper_submap_count(self) - 1];
}

static inline bool edge_is_loop(const graph_edge *edge)
{
    return edge->kind != EDGE_CERTAIN && !edge->rejected;
}

/* The side of the map's voxels, where the odometry's is `voxel_size`. */
static inline double mapper_map_voxel_size(const lr_mapper *self, double voxel_size)
{
    const double given = self->odometry->settings.map_voxel_size;
    return given > 0 ? given : voxel_size / 2;
}

/* ---- submap_builder.c ---- */

/* global_map_add for points that are cropped, corrected and deskewed already. */
lr_status global_map_add_cloud(global_map *map, const lr_cloud *cloud, const rigid *pose,
                               double side, int32_t max_points);

/* Does all that the scans so far have left to do and that can fail, so that the next cannot. */
lr_status submaps_before_scan(lr_mapper *self);

/* `is_mapped`: the odometry has put the scan into its local map. */
void submaps_after_scan(lr_mapper *self, const lr_cloud *cloud, const lr_odometry_result *result,
                        bool is_mapped);

/* Brings the last submap's cloud and entry up to date. */
lr_status submaps_refresh(lr_mapper *self);

lr_status submaps_end_drive(lr_mapper *self);

/* ---- odometry_edge.c ---- */

void odometry_edge_accumulate(submap_builder *builder, const lr_odometry_result *result,
                              bool is_mapped);

/* From the last submap to a new one at the latest scan. */
graph_edge odometry_edge_make(lr_mapper *self);

/* Takes over what an IMU has corrected since the scan before. */
void odometry_edge_follow_tilt(lr_mapper *self);

/* ---- loop_search.c ---- */

/* Searches for the loops of each finished submap that has not had its turn. */
lr_status loops_catch_up(lr_mapper *self);

/* The same for the last one too, and decides on a pending loop without waiting for more. */
lr_status loops_conclude(lr_mapper *self);

void loop_search_release(loop_search *loops);

/* ---- map_parts.c ---- */

/* The variance of an edge across a restart of the odometry, which holds next to nothing. */
static const double RESTART_VARIANCE = 1e4;

/* Adds loops from one part of the map to another, which it moves into place first. */
lr_status parts_join(lr_mapper *self, const graph_edge *loops, size_t count, bool *accepted);

/* Renews each submap's group from the edges. */
lr_status parts_update_groups(lr_mapper *self);

/* Takes over the clouds of `more`. A failure changes nothing. */
lr_status map_contents_append(map_contents *map, map_contents *more);
void map_contents_release(map_contents *map);

/* ---- redundancy.c ---- */

/* Whether earlier submaps show nearly all that this one does. */
lr_status submap_is_redundant(lr_mapper *self, size_t submap, bool *redundant);

#endif
