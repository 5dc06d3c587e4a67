#include "register/fixture.h"

#include <stdio.h>
#include <stdlib.h>

static lr_cloud *simulated_scan(lr_simulator *simulator, int64_t scan, rigid *pose)
{
    double matrix[16];
    lr_cloud *cloud = test_cloud();
    OK(lr_simulator_scan(simulator, scan, NULL, cloud));
    OK(lr_simulator_get_pose(simulator, scan, matrix));
    OK(rigid_import("pose", matrix, pose));
    return cloud;
}

scan_pair simulated_pair(lr_scene scene, lr_sensor sensor, uint64_t seed)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = scene;
    params.sensor = sensor;
    params.seed = seed;
    lr_simulator *simulator;
    OK(lr_simulator_create(&params, &simulator));
    rigid from, to;
    scan_pair pair = {.source = simulated_scan(simulator, 1, &from),
                      .target = simulated_scan(simulator, 0, &to)};
    lr_simulator_destroy(simulator);
    to = rigid_inverse(&to);
    pair.truth = rigid_compose(&to, &from);
    return pair;
}

static lr_cloud *sampled_corner(uint64_t seed, size_t count)
{
    vec3 *points = random_points(seed, count, vec3_of(5, 5, 5));
    for (size_t i = 0; i < count; i++) {
        points[i].at[i % 3] = -5;
        if (i % 10 == 0)
            points[i] = vec3_scale(points[i], -0.3);
    }
    return cloud_from(points, count);
}

scan_pair sampled_pair(size_t points, const rigid *truth)
{
    const rigid back = rigid_inverse(truth);
    return (scan_pair){.source = moved_points(sampled_corner(1, points), &back),
                       .target = sampled_corner(2, points),
                       .truth = *truth};
}

static void parse_pair(char *line, scan_pair *pair)
{
    strsep(&line, "\t");
    pair->source = real_scan(strsep(&line, "\t"));
    pair->target = real_scan(strsep(&line, "\t"));
    double numbers[18] = {[17] = 1};
    for (int i = 0; i < 14 && line; i++)
        numbers[i] = strtod(line, &line);
    pair->metres = numbers[0];
    pair->degrees = numbers[1];
    OK(rigid_import("reference", numbers + 2, &pair->truth));
}

bool real_pair(const char *kind, int *row, scan_pair *pair)
{
    FILE *table = fopen(data_path("pairs.tsv"), "r");
    if (!table)
        return false;
    char line[512];
    bool found = false;
    for (int seen = 0; !found && fgets(line, sizeof line, table);)
        found = strncmp(line, kind, strlen(kind)) == 0 && seen++ == *row;
    fclose(table);
    if (found)
        parse_pair(line, pair);
    *row += found;
    return found;
}

lr_registration_params default_params(void)
{
    lr_registration_params params;
    OK(lr_registration_params_init(&params, sizeof params));
    return params;
}

lr_registration *registration_for(const scan_pair *pair, const lr_registration_params *params)
{
    lr_registration *registration;
    OK(lr_registration_create(params, &registration));
    OK(lr_registration_set_target(registration, pair->target));
    return registration;
}

outcome align_with(lr_registration *registration, const lr_cloud *source, const rigid *guess)
{
    double matrix[16];
    if (guess)
        rigid_export(guess, matrix);
    outcome result = {.size = sizeof result};
    OK(lr_registration_align(registration, source, guess ? matrix : NULL, &result));
    return result;
}

outcome align(const scan_pair *pair, const lr_registration_params *params, const rigid *guess)
{
    lr_registration *registration = registration_for(pair, params);
    const outcome result = align_with(registration, pair->source, guess);
    lr_registration_destroy(registration);
    return result;
}

rigid pose_in(const outcome *result)
{
    rigid pose;
    OK(rigid_import("result", result->T_target_source, &pose));
    return pose;
}

vec6 error_of(const outcome *result, const rigid *truth)
{
    const rigid pose = pose_in(result);
    const mat3 back = mat3_transpose(&truth->rotation), turn = mat3_multiply(&pose.rotation, &back);
    const vec3 shift = vec3_sub(pose.translation, truth->translation), vector = so3_log(&turn);
    return (vec6){{shift.x, shift.y, shift.z, vector.x, vector.y, vector.z}};
}

double metres_off(const outcome *result, const rigid *truth)
{
    const vec6 error = error_of(result, truth);
    return vec3_norm(vec3_of(error.at[0], error.at[1], error.at[2]));
}

double degrees_off(const outcome *result, const rigid *truth)
{
    const vec6 error = error_of(result, truth);
    return vec3_norm(vec3_of(error.at[3], error.at[4], error.at[5])) * 180 / M_PI;
}

bool same_bits(outcome a, outcome b)
{
    return memcmp((const char *)&a, (const char *)&b, offsetof(outcome, time_target)) == 0;
}
