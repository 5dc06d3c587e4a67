/* An odometry on a simulated drive, started at the true pose. */
#ifndef ODOMETRY_FIXTURE_H
#define ODOMETRY_FIXTURE_H

#include "math/twist.h"
#include "support/clouds.h"

typedef struct sim_drive {
    lr_simulator *simulator;
    lr_odometry *odometry;
    lr_cloud *scan;
    lr_odometry_result result;
} sim_drive;

/* With 16 beams, motion during the sweep and moving objects. */
lr_simulator_params ride_scene(lr_scene scene);
lr_odometry_params ride_defaults(void);

/* `params` may be NULL. */
sim_drive ride_begin(const lr_simulator_params *scene, const lr_odometry_params *params,
                     int first_scan);
void ride_end(sim_drive *drive);

void ride_simulate(sim_drive *drive, int scan);

void set_timed_points(lr_cloud *scan, const vec3 *points, const double *times, size_t count);

/* Adds `drive->scan`. */
void ride_add(sim_drive *drive, double time);

/* Adds these scans, without their times. Each must be trusted, and this near the truth. */
void ride_through(sim_drive *drive, int first, int last, double metres, double degrees);

void expect_near(const double ours[16], const double truth[16], double metres, double degrees);
void expect_at_scan(const sim_drive *drive, int scan, double metres, double degrees);

#endif
