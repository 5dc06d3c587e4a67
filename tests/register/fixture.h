/* Pairs of scans with their true pose, and ways to register them. */
#ifndef REGISTER_FIXTURE_H
#define REGISTER_FIXTURE_H

#include "math/linalg.h"
#include "support/clouds.h"

typedef lr_registration_result outcome;

typedef struct scan_pair {
    const lr_cloud *source, *target;
    rigid truth;
    double metres, degrees; /* the tolerance of a real pair */
} scan_pair;

/* Two consecutive scans. */
scan_pair simulated_pair(lr_scene scene, lr_sensor sensor, uint64_t seed);

/* A corner of a room with a box in it, 10 m wide, sampled anew for each scan and without noise. */
scan_pair sampled_pair(size_t points, const rigid *truth);

/* The next row of that kind in pairs.tsv, counting from `*row` = 0; false after the last. */
bool real_pair(const char *kind, int *row, scan_pair *pair);

lr_registration_params default_params(void);

/* `params` and `guess` may be NULL. */
lr_registration *registration_for(const scan_pair *pair, const lr_registration_params *params);
outcome align_with(lr_registration *registration, const lr_cloud *source, const rigid *guess);
outcome align(const scan_pair *pair, const lr_registration_params *params, const rigid *guess);

rigid pose_in(const outcome *result);

/* x, y, z, rx, ry, rz from `truth` to the result, at the source's origin. */
vec6 error_of(const outcome *result, const rigid *truth);
double metres_off(const outcome *result, const rigid *truth);
double degrees_off(const outcome *result, const rigid *truth);

#define EXPECT_NEAR(result, truth, metres, degrees)                                                \
    EXPECT(metres_off(result, truth) <= (metres) && degrees_off(result, truth) <= (degrees),       \
           "off by %g m and %g degrees", metres_off(result, truth), degrees_off(result, truth))

/* In all but the times. */
bool same_bits(outcome a, outcome b);

#endif
