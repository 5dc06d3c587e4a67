#include "fixture.h"

/* Noise along rays that all lean one way would tilt a plain fit by a fifth of a degree. */
TEST(range_noise_does_not_tilt_a_small_patch_of_ground)
{
    enum { COUNT = 20000 };
    vec3 *points = random_points(1, COUNT, vec3_of(1, 1, 0));
    const vec3 *noise = random_points(2, COUNT, vec3_of(0.05, 0.05, 0.05));
    for (size_t i = 0; i < COUNT; i++) {
        const vec3 ray = vec3_add(points[i], vec3_of(2, 0, -1.5));
        const double error = noise[i].x + noise[i].y + noise[i].z;
        points[i] = vec3_scale(ray, 1 + error / vec3_norm(ray));
    }
    lr_calibration_result found = {.size = sizeof found};
    OK(lr_level_ground(cloud_from(points, COUNT), NULL, NULL, NULL, &found));
    ck_assert_double_eq_tol(found.pitch_deg, 0, 0.08);
    ck_assert_double_eq_tol(found.height, 1.5, 0.003);
}
