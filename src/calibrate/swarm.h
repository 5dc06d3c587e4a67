/* Levelling by particle swarm optimisation (Chen, Gao and He, 2017). */
#ifndef CALIBRATE_SWARM_H
#define CALIBRATE_SWARM_H

#include "base/memory.h"
#include "base/pool.h"
#include "calibrate/plane.h"

typedef struct swarm_place {
    double angles[2]; /* alpha and beta */
    double levelness;
} swarm_place;

typedef struct particle {
    swarm_place now, best;
    double speed[2];
} particle;

/* A zeroed struct is ready. */
typedef struct swarm_work {
    ARRAY(particle) particles;
} swarm_work;

lr_status swarm_import(const lr_swarm_params *params, lr_swarm_params *settings);

/* Levels points of this mean and covariance, and fills all of `result`. */
lr_status swarm_run(swarm_work *work, vec3 mean, const mat3 *covariance,
                    const lr_swarm_params *settings, pool *workers, lr_swarm_result *result);
void swarm_release(swarm_work *work);

#endif
