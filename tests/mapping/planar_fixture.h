/* Simulated drives through a 2D mapper. */
#ifndef MAPPING_PLANAR_FIXTURE_H
#define MAPPING_PLANAR_FIXTURE_H

#include "mapping/planar/returns.h"
#include "support/clouds.h"

/* A level LMS511 at 4 scans a second. */
lr_simulator_params planar_robot(lr_scene scene);

typedef struct survey {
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
} survey;

/* `params` may be NULL. */
survey survey_begin(const lr_simulator_params *robot, const lr_mapper_2d_params *params);
void survey_end(survey *run);

void survey_add_box(survey *run, vec2 centre, vec2 size);

/* Fills the cloud with the next scan. */
void survey_look(survey *run);

/* Gives the cloud to the mapper as the next scan. */
lr_status survey_add(survey *run);

/* Both, for that many scans. */
void survey_drive(survey *run, int64_t scans);

/* The mapper's present pose of a scan, seen from the true one. */
pose2 survey_error(const survey *run, size_t scan);

void survey_expect_within(const survey *run, double metres, double degrees);

#endif
