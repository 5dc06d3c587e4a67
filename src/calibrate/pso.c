#include "calibrate/pso.h"

#include "base/params.h"
#include "cloud/extent.h"
#include "math/mat3.h"

static const lr_swarm_params DEFAULTS = {.size = sizeof DEFAULTS,
                                         .particles = 60,
                                         .max_iterations = 500,
                                         .tolerance = 1e-8,
                                         .inertia = 0.6,
                                         .own_pull = 2,
                                         .swarm_pull = 2,
                                         .max_speed = 0.8,
                                         .seed = 1};

/* The paper's objective is zero upside down too. */
static const double MAX_ANGLE_RAD = M_PI / 2;

lr_status lr_swarm_params_init(lr_swarm_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status pso_import(const lr_swarm_params *params, lr_swarm_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("particles", settings->particles, 1, 1000));
    TRY(check_integer("max_iterations", settings->max_iterations, 1, 100000));
    TRY(check_real("tolerance", settings->tolerance, 0, 1));
    TRY(check_real("inertia", settings->inertia, 0, 1));
    TRY(check_real("own_pull", settings->own_pull, 0, 10));
    TRY(check_real("swarm_pull", settings->swarm_pull, 0, 10));
    return check_real("max_speed", settings->max_speed, 0, 10);
}

/* The paper's matrix, with gamma = 0. */
static mat3 rotation_at(const pso_position *place)
{
    const double ca = cos(place->angles[0]), sa = sin(place->angles[0]);
    const double cb = cos(place->angles[1]), sb = sin(place->angles[1]);
    return (mat3){{{cb, 0, -sb}, {sa * sb, ca, sa * cb}, {ca * sb, -sa, ca * cb}}};
}

typedef struct slopes {
    double along_x, along_y;
    bool is_flat; /* z is the axis of least spread, not just any principal axis */
} slopes;

/* A and B of the least-squares plane z = Ax + By + C through the turned points. */
static slopes fit_rotated(const mat3 *covariance, const mat3 *rotation)
{
    const mat3 turned = mat3_congruent(rotation, covariance);
    const double xx = turned.at[0][0], xy = turned.at[0][1], yy = turned.at[1][1];
    const double xz = turned.at[0][2], yz = turned.at[1][2], zz = turned.at[2][2];
    const double determinant = xx * yy - xy * xy;
    if (!(determinant > 1e-14 * (xx + yy) * (xx + yy)))
        return (slopes){INFINITY, INFINITY, false};
    return (slopes){(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant,
                    zz < xx && (xx - zz) * (yy - zz) > xy * xy};
}

static void evaluate_particle(pso_particle *one, const mat3 *covariance)
{
    const mat3 rotation = rotation_at(&one->current);
    const slopes fitted = fit_rotated(covariance, &rotation);
    one->current.cost = fabs(fitted.along_x) + fabs(fitted.along_y);
    if (one->current.cost <= one->best.cost)
        one->best = one->current;
}

static pso_particle random_particle(const lr_swarm_params *settings, random_stream *random)
{
    pso_particle one = {.best.cost = INFINITY};
    for (int i = 0; i < 2; i++) {
        one.current.angles[i] = random_uniform(random, -MAX_ANGLE_RAD, MAX_ANGLE_RAD);
        one.velocity[i] = random_uniform(random, -settings->max_speed, settings->max_speed);
    }
    return one;
}

static double clamp(double value, double limit)
{
    return MAX(-limit, MIN(value, limit));
}

static void update_particle(pso_particle *one, const pso_position *best,
                            const lr_swarm_params *settings, random_stream *random)
{
    for (int i = 0; i < 2; i++) {
        const double angle = one->current.angles[i];
        const double cognitive = random_uniform(random, 0, settings->own_pull);
        const double social = random_uniform(random, 0, settings->swarm_pull);
        const double velocity = settings->inertia * one->velocity[i] +
                                cognitive * (one->best.angles[i] - angle) +
                                social * (best->angles[i] - angle);
        one->velocity[i] = clamp(velocity, settings->max_speed);
        one->current.angles[i] = clamp(angle + one->velocity[i], MAX_ANGLE_RAD);
    }
}

static void fill_result(const pso_position *best, vec3 mean, const mat3 *covariance,
                        double tolerance, lr_swarm_result *result)
{
    rigid level = {.rotation = rotation_at(best)};
    const slopes fitted = fit_rotated(covariance, &level.rotation);
    const vec3 centre = mat3_apply(&level.rotation, mean);
    level.translation.z = fitted.along_x * centre.x + fitted.along_y * centre.y - centre.z;
    rigid_export(&level, result->T_level_cloud);
    result->alpha_deg = best->angles[0] / DEGREE;
    result->beta_deg = best->angles[1] / DEGREE;
    result->height = level.translation.z;
    result->levelness = best->cost;
    result->converged = best->cost < tolerance && fitted.is_flat;
}

lr_status pso_run(pso_work *work, vec3 mean, const mat3 *covariance,
                  const lr_swarm_params *settings, pool *workers, lr_swarm_result *result)
{
    TRY(RESERVE(work->particles, (size_t)settings->particles));
    random_stream random = random_start(settings->seed, 0);
    pso_position best = {.cost = INFINITY};
    for (int32_t step = 0;; step++) {
        if (step % 64 == 0)
            TRY(pool_report(workers, "swarm", (double)step / settings->max_iterations));
        for (int32_t i = 0; i < settings->particles; i++) {
            pso_particle *one = &work->particles.at[i];
            if (step == 0)
                *one = random_particle(settings, &random);
            else
                update_particle(one, &best, settings, &random);
            evaluate_particle(one, covariance);
            if (one->best.cost < best.cost)
                best = one->best;
        }
        if (best.cost < settings->tolerance || step == settings->max_iterations) {
            *result = (lr_swarm_result){.size = sizeof *result, .iterations = step};
            fill_result(&best, mean, covariance, settings->tolerance, result);
            return LR_OK;
        }
    }
}

void pso_release(pso_work *work)
{
    RELEASE(work->particles);
}

lr_status lr_level_by_swarm(const lr_cloud *ground, const lr_swarm_params *params,
                            const lr_progress *progress, lr_swarm_result *result)
{
    REQUIRE(ground);
    TRY(result_check(result));
    lr_swarm_params settings;
    TRY(pso_import(params, &settings));

    const vec3 centre = cloud_extent(ground).centre;
    point_moments sums = {0};
    for (size_t i = 0; i < ground->count; i++)
        if (cloud_can_use(ground, cloud_point(ground, i)))
            moments_add(&sums, vec3_sub(cloud_point(ground, i), centre), 1);
    if (sums.weight < 3 || !plane_fit(&sums, &(plane){0}))
        return FAIL(LR_ERROR_ARGUMENT, "the ground's %.0f usable points span no plane",
                    sums.weight);
    const mat3 covariance = moments_covariance(&sums);

    pool workers;
    TRY(pool_start(&workers, 1, progress));
    pso_work work = {0};
    lr_swarm_result ours;
    const lr_status status = pso_run(&work, vec3_add(centre, moments_mean(&sums)), &covariance,
                                     &settings, &workers, &ours);
    if (status == LR_OK)
        result_export(result, &ours, sizeof ours);
    pso_release(&work);
    pool_stop(&workers);
    return status;
}
