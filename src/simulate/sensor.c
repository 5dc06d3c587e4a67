#include "simulate/sensor.h"

#include "base/memory.h"
#include "base/params.h"

/* Evenly spaced lasers. */
typedef struct laser_block {
    int count;
    double lowest_deg, step_deg;
} laser_block;

typedef struct datasheet {
    laser_block blocks[2]; /* the lower one first */
    int columns;           /* firings in a turn at 10 Hz */
    double min_range, max_range;
} datasheet;

static const datasheet DATASHEETS[] = {
    [LR_SENSOR_HDL64] = {{{32, -73.0 / 3, 0.5}, {32, -25.0 / 3, 1.0 / 3}}, 2083, 0.9, 120},
    [LR_SENSOR_HDL32] = {{{32, -92.0 / 3, 4.0 / 3}}, 2170, 1, 100},
    [LR_SENSOR_VLP16] = {{{16, -15, 2}}, 1808, 0.5, 100},
};

static angle angle_of(double radians)
{
    return (angle){cos(radians), sin(radians)};
}

lr_status sensor_init(sensor *lidar, lr_sensor model)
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

    lidar->columns = sheet->columns;
    for (int column = 0; column < lidar->columns; column++)
        lidar->azimuths[column] = angle_of(M_PI - 2 * M_PI * column / lidar->columns);
    return LR_OK;
}
