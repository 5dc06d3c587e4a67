/* What the entries of the covariance refer to. */
#include "register/fixture.h"

static outcome scored(const scan_pair *pair, const rigid *pose)
{
    lr_registration_params params = default_params();
    params.downsample = false;
    lr_registration *registration = registration_for(pair, &params);
    double matrix[16];
    rigid_export(pose, matrix);
    outcome result = {.size = sizeof result};
    OK(lr_registration_score(registration, pair->source, matrix, &result));
    lr_registration_destroy(registration);
    return result;
}

/* The source's axes are far from the target's. What the scans would still correct is error. */
REPEATED_TEST(a_pose_that_is_off_along_one_of_the_targets_axes_has_its_variance_there, 6)
{
    const rigid truth = pose_of(vec3_of(1, 2, 0.5), vec3_of(1.2, 1.2, 1.2));
    const scan_pair pair = sampled_pair(3000, &truth);
    const outcome exact = scored(&pair, &truth);

    const double error = run < 3 ? 0.01 : 0.002;
    vec3 shift = {0}, turn = {0};
    (run < 3 ? &shift : &turn)->at[run % 3] = error;
    const vec3 pivot = vec3_of(exact.pivot[0], exact.pivot[1], exact.pivot[2]);
    rigid off = pose_of(shift, turn);
    off.translation = vec3_add(shift, vec3_sub(pivot, mat3_apply(&off.rotation, pivot)));
    off = rigid_compose(&off, &truth);

    const outcome result = scored(&pair, &off);
    const double deviation = sqrt(result.covariance[7 * run]);
    EXPECT(deviation > 0.95 * error && deviation < 2 * error, "the deviation is %g", deviation);
    for (int axis = run / 3 * 3; axis < run / 3 * 3 + 3; axis++)
        ck_assert(axis == run || result.covariance[7 * axis] < result.covariance[7 * run] / 4);
}
