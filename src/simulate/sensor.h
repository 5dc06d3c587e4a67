/* The beam pattern of one turn of a spinning LiDAR. */
#ifndef SIMULATE_SENSOR_H
#define SIMULATE_SENSOR_H

#include "math/rigid.h"

enum { MAX_RINGS = 64, MAX_COLUMNS = 2170 };

typedef struct angle {
    double cosine, sine;
} angle;

/* Rays are numbered as they are fired: column by column, each from the lowest ring up. */
typedef struct sensor {
    int rings, columns;
    int columns_per_turn; /* more than `columns` if a part of the turn is blind */
    double first_azimuth;
    double turn; /* a whole one, negative if clockwise from above */
    double min_range, max_range;
    angle elevations[MAX_RINGS];
    angle azimuths[MAX_COLUMNS];
} sensor;

/* Checks `model`. */
lr_status sensor_init(sensor *lidar, lr_sensor model);

static inline size_t sensor_ray_count(const sensor *lidar)
{
    return (size_t)lidar->columns * lidar->rings;
}

static inline size_t sensor_ray(const sensor *lidar, int column, int ring)
{
    return (size_t)column * lidar->rings + ring;
}

static inline vec3 sensor_direction(const sensor *lidar, int column, int ring)
{
    const angle up = lidar->elevations[ring], around = lidar->azimuths[column];
    return vec3_of(up.cosine * around.cosine, up.cosine * around.sine, up.sine);
}

/* The column that faces an azimuth, neither rounded nor wrapped. */
static inline double sensor_column_at(const sensor *lidar, double azimuth)
{
    return (azimuth - lidar->first_azimuth) / lidar->turn * lidar->columns_per_turn;
}

#endif
