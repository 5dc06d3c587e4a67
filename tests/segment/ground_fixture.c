#include "ground_fixture.h"

#include <stdio.h>

enum { ROOM = 300000 };

labelled labelled_empty(void)
{
    return (labelled){TEST_ARRAY(vec3, ROOM), TEST_ARRAY(truth, ROOM), 0};
}

void add_point(labelled *scene, vec3 point, truth kind)
{
    EXPECT(scene->count < ROOM, "the scene is full");
    scene->points[scene->count] = point;
    scene->truths[scene->count++] = kind;
}

void add_sheet(labelled *scene, vec3 corner, vec3 side, vec3 other_side, truth kind)
{
    const int columns = (int)lround(10 * vec3_norm(side)),
              rows = (int)lround(10 * vec3_norm(other_side));
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            const vec3 offset = vec3_add(vec3_scale(side, (column + 0.5) / columns),
                                         vec3_scale(other_side, (row + 0.5) / rows));
            add_point(scene, vec3_add(corner, offset), kind);
        }
}

/* From SemanticKITTI's classes. */
static labelled from_classes(const lr_cloud *cloud, const uint32_t *classes)
{
    labelled scene = labelled_empty();
    for (size_t i = 0; i < cloud->count; i++) {
        const uint32_t id = classes[i] & 0xFFFF;
        const bool ground = id == 40 || id == 44 || id == 48 || id == 49 || id == 60 || id == 72;
        const truth other = id <= 1 || id == 70 ? UNSCORED : OBJECT;
        add_point(&scene, cloud_point(cloud, i), ground ? GROUND : other);
    }
    return scene;
}

labelled labelled_simulation(lr_scene scene, lr_sensor sensor)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = scene;
    params.sensor = sensor;
    lr_simulator *simulator;
    OK(lr_simulator_create(&params, &simulator));
    lr_cloud *scan = test_cloud();
    OK(lr_simulator_scan(simulator, 0, NULL, scan));
    lr_simulator_destroy(simulator);
    return from_classes(scan, lr_cloud_field_values(scan, lr_cloud_find_field(scan, "label")));
}

labelled labelled_kitti(const char *stem)
{
    char name[100];
    snprintf(name, sizeof name, "%s.bin", stem);
    const lr_cloud *scan = real_scan(name);
    snprintf(name, sizeof name, "%s.label", stem);
    uint32_t *classes = TEST_ARRAY(uint32_t, scan->count);
    FILE *file = fopen(data_path(name), "rb");
    EXPECT(file, "cannot open %s", name);
    const size_t count = fread(classes, sizeof *classes, scan->count, file);
    fclose(file);
    ck_assert_uint_eq(count, scan->count);
    return from_classes(scan, classes);
}

lr_ground_params ground_params_for(lr_ground_method method)
{
    lr_ground_params params;
    OK(lr_ground_params_init(&params, sizeof params));
    params.method = method;
    return params;
}

uint8_t *ground_of(const labelled *scene, const lr_ground_params *params)
{
    lr_cloud *cloud = test_cloud();
    OK(lr_cloud_borrow_points(cloud, scene->points, LR_TYPE_FLOAT64, scene->count, 0));
    uint8_t *is_ground = TEST_ARRAY(uint8_t, scene->count);
    OK(lr_segment_ground(cloud, params, NULL, is_ground, NULL));
    return is_ground;
}

typedef struct tally {
    size_t found, mistakes;
} tally;

static tally compare(const labelled *scene, const lr_ground_params *params)
{
    const uint8_t *is_ground = ground_of(scene, params);
    tally counts = {0};
    for (size_t i = 0; i < scene->count; i++) {
        counts.found += is_ground[i] && scene->truths[i] == GROUND;
        counts.mistakes += scene->truths[i] == (is_ground[i] ? OBJECT : GROUND);
    }
    return counts;
}

double ground_f1(const labelled *scene, const lr_ground_params *params)
{
    const tally counts = compare(scene, params);
    return 200 * (double)counts.found / (double)(2 * counts.found + counts.mistakes);
}

size_t ground_mistakes(const labelled *scene, const lr_ground_params *params)
{
    return compare(scene, params).mistakes;
}
