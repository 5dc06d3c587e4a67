/* lr_localizer from the inside. An odometry follows the sensor in a world of its own, and the
 * localizer keeps T_map_world. A matcher has all that differs between a 3D map and a floor plan. */
#ifndef MAPPING_LOCALIZATION_LOCALIZER_H
#define MAPPING_LOCALIZATION_LOCALIZER_H

#include "base/pool.h"
#include "mapping/localization/candidates.h"

/* What the odometry made of a scan. */
typedef struct followed_scan {
    rigid pose; /* T_world_sensor */
    double time, voxel_size;
    bool is_placed; /* it fits the scans before */
    bool is_break;  /* nothing certain ties its pose to theirs */
    bool prior_used, prior_rejected, imu_used;
    lr_imu_doubt_flags imu_doubts;
    size_t window_size; /* it grows as the window shows more */
} followed_scan;

/* The latest scan, registered to the map. */
typedef struct tracked_scan {
    rigid T_map_world;
    map_fit fit;
    bool is_degenerate;
    mat6 covariance; /* as in the result */
    size_t map_points;
} tracked_scan;

typedef struct scan_input {
    const lr_cloud *cloud;
    double time;
    const double *T_odometry_sensor;
    bool is_tracking, joins_window;
} scan_input;

typedef struct search_hints {
    const candidate_set *before; /* the places of the search before, to be judged anew */
    const rigid *guess;          /* of T_map_world, or NULL */
    bool is_rough;               /* the guess is the caller's, and not a pose that was tracked */
    bool only_guess;             /* no other place is to be proposed */
} search_hints;

typedef struct map_matcher map_matcher;

typedef struct map_matcher_methods {
    const fit_limits *limits;
    lr_status (*follow)(map_matcher *self, const scan_input *scan, followed_scan *out);
    /* `out` comes with the T_map_world to start from. */
    lr_status (*track)(map_matcher *self, tracked_scan *out);
    /* Offers each place that the window may show. `out` comes empty, with its limits. */
    lr_status (*search)(map_matcher *self, const search_hints *hints, candidate_set *out);
    void (*clear_window)(map_matcher *self);
    void (*reset)(map_matcher *self);
    lr_status (*get_points)(const map_matcher *self, lr_cloud *out);
    void (*destroy)(map_matcher *self);
} map_matcher_methods;

/* The first member of each kind of matcher. */
struct map_matcher {
    const map_matcher_methods *methods;
    pool *workers;
    lr_odometry *odometry; /* NULL in a floor plan */
};

/* The scans that a search looks for. */
typedef struct scan_window {
    int64_t scans;
    vec3 start;                  /* of the sensor, in the world */
    int64_t searched_scans;      /* at the latest search */
    size_t searched_size;        /* likewise */
    size_t widely_searched_size; /* at the latest one of the whole map */
} scan_window;

/* The one convincing place that the latest searches left. */
typedef struct leading_place {
    bool exists;
    bool
        needs_travel; /* the map has look-alikes of it, so the sensor may be in one that it lacks */
    int64_t scan;     /* at the first of those searches */
    vec3 sensor;      /* then, in the world */
} leading_place;

/* What is known of the drive. */
typedef struct localizer_belief {
    lr_localizer_state state;
    int64_t scans;
    rigid T_map_world;
    /* Of T_map_world: the caller's, or the last one that was tracked. Until the first scan, it is
     * of that scan's pose. */
    rigid guess;
    bool has_guess, was_found;
    int misses;          /* the scans in a row that did not fit the map */
    bool rests_on_guess; /* as the latest search found */
    bool is_auditing;    /* a search is to run beside the tracking */
    double way_to_audit; /* in voxels, until there may be another */
    vec3 sensor;         /* at the latest scan, in the world */
    scan_window window;
    leading_place leader;
    candidate_set candidates;
    int in_question;
} localizer_belief;

struct lr_localizer {
    map_matcher *matcher;
    localizer_belief belief;
};

/* Makes a matcher of `source`. On failure `*out` is NULL, or can be destroyed. */
typedef lr_status map_matcher_maker(const void *source, const lr_odometry_params *settings,
                                    map_matcher **out);

lr_status localizer_create(map_matcher_maker *make, const void *source,
                           const lr_odometry_params *params, lr_localizer **out);

lr_status localizer_process_scan(lr_localizer *self, scan_input scan, lr_localizer_result *result);

#endif
