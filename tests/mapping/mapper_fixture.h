/* Simulated drives through an lr_mapper, with their true poses. */
#ifndef MAPPING_MAPPER_FIXTURE_H
#define MAPPING_MAPPER_FIXTURE_H

#include "mapping/mapper.h"
#include "support/clouds.h"

enum { MAX_TEST_SCANS = 1000 };

typedef struct mapped_drives {
    lr_mapper *mapper;
    size_t count;
    rigid truth[MAX_TEST_SCANS];
    int restarts;
} mapped_drives;

/* 16 beams, half of whose points are lost, four times a second. */
lr_simulator_params sparse_simulation(lr_scene scene);

/* Either settings may be NULL. */
mapped_drives *drives_start(const lr_mapper_params *params, const lr_odometry_params *odometry);

/* The scans from `first` up to `end`, or down to it. */
void drives_add(mapped_drives *drives, const lr_simulator_params *simulation, int first, int end);

rigid mapped_pose(const lr_mapper *mapper, size_t scan);
lr_mapper_summary summary_of(const lr_mapper *mapper);
int64_t group_of(const lr_mapper *mapper, size_t drive);

/* In metres: of the positions from scan `first` on, in the frame of scan 0; and of the loops. */
double worst_pose_error(const mapped_drives *drives, size_t first);
double worst_loop_error(const mapped_drives *drives);

#endif
