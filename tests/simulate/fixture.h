#ifndef SIMULATE_FIXTURE_H
#define SIMULATE_FIXTURE_H

#include "cloud/cloud.h"
#include "simulate/simulator.h"
#include "support/harness.h"

enum { SCENES = 4, SENSORS = 3 };

/* A simulator with its latest scan. */
typedef struct rig {
    lr_simulator *simulator;
    lr_cloud *cloud;
    rigid T_world_sensor;
} rig;

/* Without noise. */
lr_simulator_params exact_params(lr_scene which, lr_sensor model, uint64_t seed);

rig rig_create(lr_simulator_params params);
void rig_destroy(rig *bench);

rigid rig_pose(const rig *bench, int64_t scan);

/* At the drive's pose if `pose` is NULL. */
void rig_scan(rig *bench, int64_t scan, const rigid *pose);

vec3 rig_world_point(const rig *bench, size_t index);
const void *rig_field(const rig *bench, const char *name, lr_type type);

bool same_scans(const lr_cloud *a, const lr_cloud *b);

vec3 random_vector(random_stream *random, double low, double high);

/* Negative inside. Exact near the faces, except that an ellipsoid's is too small by up to the ratio
 * of its radii. */
double surface_distance(const shape *solid, vec3 world_point);

#endif
