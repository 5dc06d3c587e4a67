#include "simulate/sensor.h"

#include "base/memory.h"
#include "base/params.h"

/* A rosette's firings, and the turns of its faster prism, in a second. The other prism turns the
 * other way, slower by the golden ratio, so that the two never come round together. */
#define ROSETTE_FIRING_RATE 40000.0
#define PRISM_TURN_RATE 121.6
#define GOLDEN_RATIO 1.6180339887498949

/* Evenly spaced lasers. */
typedef struct laser_block {
    int count;
    double lowest_deg, step_deg;
} laser_block;

typedef struct datasheet {
    laser_block blocks[2]; /* the lower one first */
    int columns, columns_per_turn;
    double first_azimuth, turn;
    double min_range, max_range;
} datasheet;

static const datasheet DATASHEETS[] = {
    [LR_SENSOR_HDL64] =
        {{{32, -73.0 / 3, 0.5}, {32, -25.0 / 3, 1.0 / 3}}, 2083, 2083, M_PI, -2 * M_PI, 0.9, 120},
    [LR_SENSOR_HDL32] = {{{32, -92.0 / 3, 4.0 / 3}}, 2170, 2170, M_PI, -2 * M_PI, 1, 100},
    [LR_SENSOR_VLP16] = {{{16, -15, 2}}, 1808, 1808, M_PI, -2 * M_PI, 0.5, 100},
    [LR_SENSOR_LMS511] = {{{1, 0, 0}}, 1141, 2160, -95 * M_PI / 180, 2 * M_PI, 0.2, 80},
    [LR_SENSOR_PLANAR360] = {{{1, 0, 0}}, 1440, 1440, -M_PI, 2 * M_PI, 0.15, 30},
    [LR_SENSOR_ROSETTE] = {{{6, -0.75, 0.3}}, 0, 0, 0, 0, 0.5, 120},
    [LR_SENSOR_OS128] = {{{128, -22.5, 45.0 / 127}}, 1024, 1024, M_PI, -2 * M_PI, 0.5, 120},
};

static angle angle_of(double radians)
{
    return (angle){cos(radians), sin(radians)};
}

lr_status sensor_init(sensor *lidar, lr_sensor model, double period)
{
    TRY(check_integer("sensor", model, 0, COUNT_OF(DATASHEETS) - 1));
    const datasheet *sheet = &DATASHEETS[model];
    lidar->min_range = sheet->min_range;
    lidar->max_range = sheet->max_range;

    lidar->rings = 0;
    for (size_t i = 0; i < COUNT_OF(sheet->blocks); i++) {
        const laser_block *block = &sheet->blocks[i];
        for (int laser = 0; laser < block->count; laser++)
            lidar->elevations[lidar->rings++] =
                angle_of((block->lowest_deg + laser * block->step_deg) * M_PI / 180);
    }

    lidar->is_rosette = model == LR_SENSOR_ROSETTE;
    if (lidar->is_rosette) {
        if (check_real("scan_period", period, 1 / ROSETTE_FIRING_RATE,
                       MAX_COLUMNS / ROSETTE_FIRING_RATE))
            return FAIL(LR_ERROR_ARGUMENT, "for the rosette, %s", lr_last_error());
        lidar->columns = lidar->columns_per_turn = (int)lround(period * ROSETTE_FIRING_RATE);
        sensor_aim_rosette(lidar, 0, period);
        return LR_OK;
    }
    lidar->columns = sheet->columns;
    lidar->columns_per_turn = sheet->columns_per_turn;
    lidar->first_azimuth = sheet->first_azimuth;
    lidar->turn = sheet->turn;
    for (int column = 0; column < lidar->columns; column++)
        lidar->azimuths[column] =
            angle_of(lidar->first_azimuth + lidar->turn * column / lidar->columns_per_turn);
    return LR_OK;
}

void sensor_aim_rosette(sensor *lidar, double time, double period)
{
    for (int column = 0; column < lidar->columns; column++) {
        const double phase = 2 * M_PI * PRISM_TURN_RATE * (time + period * column / lidar->columns);
        const angle fast = angle_of(phase), slow = angle_of(-phase / GOLDEN_RATIO);
        lidar->azimuths[column] = angle_of(ROSETTE_RADIUS / 2 * (fast.cosine + slow.cosine));
        lidar->tilts[column] = angle_of(ROSETTE_RADIUS / 2 * (fast.sine + slow.sine));
    }
}
