/* What speaks for and against a pose in a map. Each point lies on the map, contradicts it, or falls
 * where the map says nothing. */
#ifndef MAPPING_LOCALIZATION_MAP_FIT_H
#define MAPPING_LOCALIZATION_MAP_FIT_H

#include "math/linalg.h"

#include <stddef.h>
#include <stdint.h>

typedef enum point_finding { POINT_UNMAPPED, POINT_ON_MAP, POINT_CONTRADICTS } point_finding;

/* A bit for each sample. Beyond so many, samples count in the sums only. */
enum { MAX_MARKED_SAMPLES = 4096 };

typedef struct finding_marks {
    uint64_t on_map[MAX_MARKED_SAMPLES / 64], contradicts[MAX_MARKED_SAMPLES / 64];
} finding_marks;

/* By finding: the points, and the scatter matrix of their normals. Zero all but `dimensions`. */
typedef struct finding_sums {
    int dimensions; /* 2 or 3 */
    double points[3];
    mat6 scatter[3];
    finding_marks marks;
} finding_sums;

/* `normal` is zero for a point on no surface, which counts a little in every direction. */
void finding_sums_add(finding_sums *sums, size_t sample, point_finding finding, vec3 normal);

/* Agreement, consistency and support are those of the worst direction, so that ground on ground
 * proves nothing. */
typedef struct map_fit {
    double overlap, contradicted; /* shares of all points */
    double agreement;             /* the share on the map, of all that face the direction */
    double consistency;           /* the same, without the unmapped ones */
    double support;               /* the number on the map that face it */
    double samples;
    finding_marks marks;
} map_fit;

/* `stride` is the number of points that each of the sums' stands for. */
map_fit map_fit_of(const finding_sums *sums, double stride);

/* Of two fits of the same samples: those that lie on the map in one and contradict it in the other.
 */
double map_fit_advantage(const map_fit *winner, const map_fit *loser);

#endif
