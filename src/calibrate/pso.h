/* Levelling by particle swarm optimisation (PSO; Kennedy and Eberhart, 1995), as in Chen, Gao and
 * He (2017). A particle's cost needs only the points' moments. */
#ifndef CALIBRATE_PSO_H
#define CALIBRATE_PSO_H

#include "base/memory.h"
#include "base/pool.h"
#include "calibrate/plane.h"

typedef struct pso_position {
    double angles[2]; /* alpha and beta */
    double cost;      /* the paper's f, which the result calls levelness */
} pso_position;

typedef struct pso_particle {
    pso_position current, best;
    double velocity[2];
} pso_particle;

/* A zeroed struct is ready. */
typedef struct pso_work {
    ARRAY(pso_particle) particles;
} pso_work;

lr_status pso_import(const lr_swarm_params *params, lr_swarm_params *settings);

/* Levels points of this mean and covariance, and fills all of `result`. */
lr_status pso_run(pso_work *work, vec3 mean, const mat3 *covariance,
                  const lr_swarm_params *settings, pool *workers, lr_swarm_result *result);
void pso_release(pso_work *work);

#endif
