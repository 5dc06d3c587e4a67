/* Simulated drives through a 2D mapper. */
#ifndef MAPPING_PLANAR_FIXTURE_H
#define MAPPING_PLANAR_FIXTURE_H

#include "mapping/planar/laser_scan.h"
#include "support/clouds.h"

/* A level LMS511 at 4 scans a second. */
lr_simulator_params planar_robot(lr_scene scene);

typedef struct sim_drive {
    lr_simulator *simulator;
    lr_mapper_2d *mapper;
    lr_cloud *cloud;
    double period;
    bool with_odometry;
    size_t beam_step; /* only each such point is kept; above 1, without its fields */
    int64_t next;     /* the simulator's scan */
    int64_t untrusted;
    int64_t *taken; /* by the mapper's scan: the simulator's */
    lr_mapper_2d_result latest;
} sim_drive;

/* `params` may be NULL. */
sim_drive sim_drive_begin(const lr_simulator_params *robot, const lr_mapper_2d_params *params);
void sim_drive_end(sim_drive *run);

void sim_drive_add_box(sim_drive *run, vec2 centre, vec2 size);

/* Fills the cloud with the next scan. */
void sim_drive_scan(sim_drive *run);

/* Gives the cloud to the mapper as the next scan. */
lr_status sim_drive_add(sim_drive *run);

/* Both, for that many scans. */
void sim_drive_run(sim_drive *run, int64_t scans);

/* The mapper's present pose of a scan, seen from the true one. */
se2 sim_drive_error(const sim_drive *run, size_t scan);

void sim_drive_expect_within(const sim_drive *run, double metres, double degrees);

#endif
