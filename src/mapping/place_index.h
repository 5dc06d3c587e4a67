/* Place recognition: which earlier places a cloud may show, and roughly how it lies in each. It
 * needs no position and no level sensor. A match is only a guess, for a registration to check. */
#ifndef MAPPING_PLACE_INDEX_H
#define MAPPING_PLACE_INDEX_H

#include "mapping/place_descriptor.h"

enum { MAX_PLACE_MATCHES = 16, MAX_PLACES = 1 << 20 };

/* A descriptor's keypoints in its levelled frame, in cells. */
typedef struct levelled_place {
    vec3 up;
    int32_t scale, count;
    float keypoints[MAX_PLACE_KEYPOINTS][3];
} levelled_place;

typedef struct indexed_triangle {
    uint32_t next; /* in its bucket, counted from 1 */
    uint32_t place;
    uint8_t corners[3];
    uint8_t remainders; /* of its sides within the bucket, two bits each */
} indexed_triangle;

typedef struct triangle_list {
    uint32_t first, length;
} triangle_list;

/* A zeroed struct is an empty index. Places are numbered as they are added. */
typedef struct place_index {
    size_t count, triangle_count;
    ARRAY(levelled_place) places;
    ARRAY(indexed_triangle) triangles;
    ARRAY(triangle_list) buckets;
    bool has_scale[PLACE_SCALES];
} place_index;

/* After this, adding so many places cannot fail. */
lr_status place_index_reserve(place_index *index, size_t places);
lr_status place_index_add(place_index *index, const place_descriptor *place);
void place_index_release(place_index *index);

typedef struct place_match {
    size_t place;
    rigid pose;  /* T_place_cloud, to about a cell and a few degrees */
    int inliers; /* keypoints that it brings together; by chance, up to a fifth of them */
} place_match;

typedef struct place_matches {
    size_t count;
    place_match at[MAX_PLACE_MATCHES]; /* the best first. A place may have several poses. */
    place_descriptor descriptor;       /* the cloud's own, for adding it to an index */
} place_matches;

/* The votes for one place and about one pose, and the first of them. */
typedef struct pose_ballot {
    int32_t votes;
    uint32_t place;
    float cosine, sine, x, y;
} pose_ballot;

/* A zeroed struct is ready for use. */
typedef struct place_work {
    levelling level;
    density_image image;
    voxel_map bins;
    ARRAY(pose_ballot) ballots;
} place_work;

/* Looks among the first `places` of the index. The cloud is a submap or some accumulated scans, in
 * a frame near its points, and its viewpoint is somewhere on the sensor's path. */
lr_status place_recognize(const place_index *index, size_t places, place_work *work,
                          const lr_cloud *cloud, place_matches *out);
void place_work_release(place_work *work);

#endif
