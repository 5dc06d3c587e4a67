/* The places where the sensor may be, and the choice among them. All are judged by the same window
 * of recent scans, so a sensor that stands still gains no evidence by waiting. */
#ifndef MAPPING_LOCALIZATION_CANDIDATES_H
#define MAPPING_LOCALIZATION_CANDIDATES_H

#include "mapping/localization/map_fit.h"
#include "mapping/localization/tuning.h"

enum { MAX_PLACE_CANDIDATES = 32 };

typedef struct place_candidate {
    rigid T_map_world; /* the world is the odometry's */
    map_fit fit;
} place_candidate;

typedef struct candidate_set {
    const fit_limits *limits;
    vec3 sensor;               /* in the world */
    double voxel_size, radius; /* of the window */
    vec3 start;                /* where the sensor was when the window began */
    bool is_incomplete;        /* the search gave up, so it may have missed a rival */
    size_t count;
    place_candidate at[MAX_PLACE_CANDIDATES]; /* the best first */
} candidate_set;

/* Whether two values of T_map_world put the window in one place. */
bool candidates_coincide(const candidate_set *set, const rigid *a, const rigid *b);

bool candidates_have(const candidate_set *set, const rigid *T_map_world);

/* Keeps a plausible candidate, unless a better one has its place or all of the room. */
void candidates_offer(candidate_set *set, const place_candidate *offered);

typedef struct candidate_choice {
    const place_candidate *best; /* NULL if there is none, or if the guess is better than it */
    int in_question;             /* it and the rivals that are not ruled out */
    bool has_look_alike;         /* a rival fits so well that the scene may be one that repeats */
    bool rests_on_guess;         /* nothing else rules out one of the rivals */
    bool is_convincing;          /* were it the only one */
} candidate_choice;

/* `guess` is a T_map_world, or NULL. */
candidate_choice candidates_choose(const candidate_set *set, const rigid *guess);

/* Whether a fit is good enough for a pose that goes on from a confirmed one. */
bool fit_continues(const fit_limits *limits, const map_fit *fit);

#endif
