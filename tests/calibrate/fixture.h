/* Simulated drives with a known mount. Everything is freed when the test ends. */
#ifndef CALIBRATE_FIXTURE_H
#define CALIBRATE_FIXTURE_H

#include "calibrate/plane.h"
#include "support/clouds.h"

enum { MAX_DRIVE_SCANS = 16 };

typedef struct test_drive {
    lr_cloud *scans[MAX_DRIVE_SCANS];
    size_t count;
} test_drive;

/* Sixteen beams and no sway. The mount is in degrees and metres. */
lr_simulator_params rig_of(lr_scene scene, double roll, double pitch, double yaw, double height);

/* `count` scans, `step` apart. The scene "empty" gets a floor and a pole. */
test_drive drive_of(const lr_simulator_params *rig, size_t count, int64_t step);

/* The same with one more shape, unless that is NULL. */
test_drive drive_with(const lr_simulator_params *rig, const lr_shape_params *extra, size_t count,
                      int64_t step);

lr_calibration_params calibration_defaults(void);

/* `params` and `track` may be NULL. */
lr_calibration_result calibrated(const test_drive *drive, const lr_calibration_params *params,
                                 lr_cloud *track);
lr_calibration_result levelled(const lr_cloud *scan, const lr_calibration_params *params);

/* The ground's normal in the scans' frame. */
vec3 normal_of(const lr_calibration_result *result);

void expect_tilt(const lr_calibration_result *result, const lr_simulator_params *rig);
double yaw_error(double yaw_deg, const lr_simulator_params *rig);

#endif
