/* Visibility checks against range images, as in Removert (Kim and Kim 2020). */
#include "mapping/moving_points.h"

#include "mapping/tuning.h"

enum { COLUMNS = 360, ROWS = 360, PIXELS = COLUMNS * ROWS, POINTS_A_TASK = 1024 };

typedef struct pixel {
    int column, row;
    float range;
} pixel;

static pixel pixel_of(vec3 ray)
{
    const float x = (float)ray.x, y = (float)ray.y, z = (float)ray.z, level = sqrtf(x * x + y * y);
    const int column = (int)((atan2f(y, x) / (2 * M_PI) + 0.5) * COLUMNS);
    const int row = (int)((atan2f(z, level) / M_PI + 0.5) * ROWS);
    return (pixel){column % COLUMNS, MIN(row, ROWS - 1), (float)vec3_norm(ray)};
}

lr_status free_space_reserve(free_space_views *views)
{
    return GROW(views->ranges, (size_t)MAX_FREE_SPACE_VIEWS * PIXELS);
}

static void drop_every_other(free_space_views *views)
{
    views->count /= 2;
    views->halvings++;
    for (size_t i = 1; i < views->count; i++) {
        views->to_sensor[i] = views->to_sensor[2 * i];
        memcpy(views->ranges.at + i * PIXELS, views->ranges.at + 2 * i * PIXELS,
               PIXELS * sizeof(float));
    }
}

/* A pixel holds the least range in its own column and the two beside it. */
void free_space_add(free_space_views *views, const point_times *times, twist sweep_twist,
                    const rigid *pose)
{
    if (views->offered++ % ((size_t)1 << views->halvings) != 0)
        return;
    if (views->count == MAX_FREE_SPACE_VIEWS)
        drop_every_other(views);
    const lr_cloud *cloud = times->cloud;
    const rigid from_sensor = rigid_compose(pose, &cloud->viewpoint);
    const rigid to_viewpoint = rigid_inverse(&cloud->viewpoint);
    views->to_sensor[views->count] = rigid_inverse(&from_sensor);
    float *ranges = views->ranges.at + views->count++ * PIXELS;
    for (size_t i = 0; i < PIXELS; i++)
        ranges[i] = INFINITY;
    for (size_t i = 0; i < cloud->count; i++) {
        vec3 point = cloud_point(cloud, i);
        if (!cloud_can_use(cloud, point))
            continue;
        if (times->differ)
            point = se3_exp_apply(twist_scale(sweep_twist, point_phase(times, i) - 0.5), point);
        if (!point_in_range(point))
            continue;
        const pixel hit = pixel_of(rigid_apply(&to_viewpoint, point));
        for (int aside = COLUMNS - 1; aside <= COLUMNS + 1; aside++) {
            float *range = &ranges[(hit.column + aside) % COLUMNS * ROWS + hit.row];
            *range = MIN(*range, hit.range);
        }
    }
}

/* The range of the nearest beam above or below, or infinity. */
static float next_beam(const float *column, int row, int step)
{
    for (int gap = 0; gap < MOVING_POINTS_TUNING.max_row_gap; gap++) {
        row += step;
        if (row >= 0 && row < ROWS && column[row] < INFINITY)
            return column[row];
    }
    return INFINITY;
}

typedef struct visibility_job {
    const free_space_views *views;
    const lr_cloud *cloud;
    double margin;
} visibility_job;

/* Beams must have passed on both sides of the point. That keeps the ground, which is seen at so
 * flat an angle that the beam above it goes on for metres. */
static bool is_seen_through(const visibility_job *job, vec3 point)
{
    int passed = 0, confirmed = 0;
    for (size_t i = 0; i < job->views->count; i++) {
        const pixel seen = pixel_of(rigid_apply(&job->views->to_sensor[i], point));
        const float *column = job->views->ranges.at + i * PIXELS + (size_t)seen.column * ROWS;
        const float own = column[seen.row], above = next_beam(column, seen.row, 1),
                    below = next_beam(column, seen.row, -1);
        const double gap = MIN(own, MIN(above, below)) - seen.range;
        const double margin = job->margin + MOVING_POINTS_TUNING.margin_share * seen.range;
        passed += gap > margin && below < INFINITY && MIN(own, above) < INFINITY;
        confirmed += fabs(gap) <= margin;
    }
    return passed >= MOVING_POINTS_TUNING.min_views &&
           passed > MOVING_POINTS_TUNING.confirmation_weight * confirmed;
}

static void visibility_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const visibility_job *job = context;
    for (size_t i = begin; i < end; i++)
        job->views->kept.at[i] = !is_seen_through(job, cloud_point(job->cloud, i));
}

lr_status free_space_select(free_space_views *views, const lr_cloud *cloud, double voxel_size,
                            pool *workers, size_t *count)
{
    TRY(RESERVE(views->kept, cloud->count));
    visibility_job job = {views, cloud, MOVING_POINTS_TUNING.margin_voxels * voxel_size};
    TRY(pool_run(workers, "moving objects", cloud->count, POINTS_A_TASK, visibility_task, &job));
    *count = 0;
    for (size_t i = 0; i < cloud->count; i++)
        if (views->kept.at[i])
            views->kept.at[(*count)++] = (uint32_t)i;
    return LR_OK;
}

void free_space_clear(free_space_views *views)
{
    views->count = views->offered = views->halvings = 0;
}

void free_space_release(free_space_views *views)
{
    RELEASE(views->ranges);
    RELEASE(views->kept);
}
