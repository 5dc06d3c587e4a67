/* The beam pattern of one scan: a turn of a spinning LiDAR, or a stretch of the rosette that two
 * Risley prisms draw. */
#ifndef SIMULATE_SENSOR_H
#define SIMULATE_SENSOR_H

#include "math/rigid.h"

#include <stdbool.h>

enum { MAX_RINGS = 128, MAX_COLUMNS = 10000 };

/* No ray of a rosette is farther from x than ROSETTE_RADIUS + ROSETTE_FAN, in radians. */
#define ROSETTE_RADIUS (35 * DEGREE)
#define ROSETTE_FAN (1 * DEGREE)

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
    bool is_rosette;
    angle tilts[MAX_COLUMNS]; /* of a rosette's columns; the elevations are added to them */
} sensor;

/* Checks `model`, and that a scan of that many seconds fits. */
lr_status sensor_init(sensor *lidar, lr_sensor model, double period);

/* Points a rosette's columns for the scan from `time` on. */
void sensor_aim_rosette(sensor *lidar, double time, double period);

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
    const angle around = lidar->azimuths[column];
    angle up = lidar->elevations[ring];
    if (lidar->is_rosette) {
        const angle lean = lidar->tilts[column];
        up = (angle){up.cosine * lean.cosine - up.sine * lean.sine,
                     up.sine * lean.cosine + up.cosine * lean.sine};
    }
    return vec3_of(up.cosine * around.cosine, up.cosine * around.sine, up.sine);
}

/* The column that faces an azimuth, neither rounded nor wrapped. */
static inline double sensor_column_at(const sensor *lidar, double azimuth)
{
    return (azimuth - lidar->first_azimuth) / lidar->turn * lidar->columns_per_turn;
}

#endif
