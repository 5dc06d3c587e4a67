#ifndef SIMULATE_FIXTURE_H
#define SIMULATE_FIXTURE_H

#include "cloud/cloud.h"
#include "simulate/simulator.h"
#include "support/harness.h"

/* The first scenes suit any drive, and the first sensors have several beams. The level scenes
 * have a flat floor, traffic, and a drive along a line or a circle. */
enum {
    SCENES = 4,
    LEVEL_SCENES = LR_SCENE_EMPTY,
    SENSORS = 3,
    SPINNING_SENSORS = LR_SENSOR_PLANAR360 + 1
};

/* A float's rounding at the sensors' greatest range. */
#define ON_SURFACE 2e-5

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

rigid rig_pose_at(const rig *bench, double time);

/* At the drive's pose if `pose` is NULL. */
void rig_scan(rig *bench, int64_t scan, const rigid *pose);

vec3 rig_world_point(const rig *bench, size_t index);
const void *rig_field(const rig *bench, const char *name, lr_type type);

/* How many points have a label from `least` to `most`. */
size_t rig_count_labels(const rig *bench, uint32_t least, uint32_t most);

double yaw_of(const rigid *pose);

bool same_scans(const lr_cloud *a, const lr_cloud *b);

vec3 random_vector(random_stream *random, double low, double high);

/* Negative inside. Exact near the faces, except that an ellipsoid's is too small by up to the ratio
 * of its radii. */
double surface_distance(const shape *solid, vec3 world_point);

/* Whether the latest scan's scene has a surface of that material at the point, `elapsed` seconds
 * into the sweep. */
bool rig_has_surface(const rig *bench, vec3 world_point, double elapsed, uint32_t label,
                     float intensity);

#endif
