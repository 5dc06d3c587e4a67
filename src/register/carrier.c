#include "register/carrier.h"

#include "register/tuning.h"
#include "search/query.h"

enum { SAMPLES = 256 };

typedef struct sampled_point {
    double range;
    vec3 point;
} sampled_point;

static void insert_by_range(sampled_point *sorted, size_t count, sampled_point added)
{
    for (; count > 0 && sorted[count - 1].range > added.range; count--)
        sorted[count] = sorted[count - 1];
    sorted[count] = added;
}

static bool lies_on(const prepared_scan *target, vec3 point, simd_level simd)
{
    const vec3 offset = vec3_sub(point, target->index.origin);
    const float query[3] = {(float)offset.x, (float)offset.y, (float)offset.z};
    const double gap = fmax(target->geometry.voxel_size, target->geometry.spacing);
    return count_within(simd)(&target->index, query, bound_of(gap), 1) > 0;
}

double carrier_range(const prepared_scan *source, const prepared_scan *target,
                     const rigid *T_target_source, simd_level simd)
{
    const size_t size = prepared_scan_size(source);
    if (size < SAMPLES || !points_equal(source->geometry.viewpoint, target->geometry.viewpoint))
        return 0;
    sampled_point sample[SAMPLES];
    for (uint64_t i = 0; i < SAMPLES; i++) {
        const vec3 point = scan_point(source, i * size / SAMPLES);
        insert_by_range(
            sample, i,
            (sampled_point){vec3_norm(vec3_sub(point, source->geometry.viewpoint)), point});
    }

    /* A change point (CUSUM): up to which range nearly all points have stayed where they were. */
    int near = 0;
    double sum = 0, most = 0;
    bool stayed[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        stayed[i] = lies_on(target, sample[i].point, simd);
        sum += stayed[i] - REGISTER_TUNING.carrier_stayed_share;
        if (sum > most) {
            most = sum;
            near = i + 1;
        }
    }
    if (near < REGISTER_TUNING.min_carrier_share * SAMPLES || near == SAMPLES)
        return 0;

    /* Flat ground stays too, but then one pose fits the near points and the far ones. */
    int near_misfits = 0, far_misfits = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const bool fits = lies_on(target, rigid_apply(T_target_source, sample[i].point), simd);
        near_misfits += i < near && stayed[i] && !fits;
        far_misfits += i >= near && !stayed[i] && !fits;
    }
    const vec3 sensor = source->geometry.viewpoint;
    const bool is_still = vec3_norm(vec3_sub(rigid_apply(T_target_source, sensor), sensor)) <
                          target->geometry.spacing;
    const int misfits = is_still ? far_misfits : near_misfits;
    return misfits < REGISTER_TUNING.min_carrier_share * SAMPLES
               ? 0
               : sample[near - 1].range + target->geometry.spacing;
}
