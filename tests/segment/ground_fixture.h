/* Scenes whose ground is known, and the score of a labelling. */
#ifndef SEGMENT_GROUND_FIXTURE_H
#define SEGMENT_GROUND_FIXTURE_H

#include "support/clouds.h"

typedef enum truth { OBJECT, GROUND, UNSCORED } truth;

typedef struct labelled {
    vec3 *points;
    truth *truths;
    size_t count;
} labelled;

/* Each has room for as many points as a large scan. */
labelled labelled_empty(void);
labelled labelled_simulation(lr_scene scene, lr_sensor sensor);
labelled labelled_kitti(const char *stem);

void add_point(labelled *scene, vec3 point, truth kind);

/* Points 0.1 m apart on the parallelogram that has this corner and these sides. */
void add_sheet(labelled *scene, vec3 corner, vec3 side, vec3 other_side, truth kind);

lr_ground_params ground_params_for(lr_ground_method method);
uint8_t *ground_of(const labelled *scene, const lr_ground_params *params);

/* In percent. */
double ground_f1(const labelled *scene, const lr_ground_params *params);

/* The number of scored points that get the wrong label. */
size_t ground_mistakes(const labelled *scene, const lr_ground_params *params);

#endif
