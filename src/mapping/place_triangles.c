/* The triangles of a place, and the hash table that holds those of all places. */
#include "mapping/place_triangles.h"

#include "mapping/tuning.h"

levelled_place place_level(const place_descriptor *place)
{
    levelled_place out = {place->up, place->scale, .count = place->count};
    const mat3 level = levelling_rotation(place->up);
    for (int32_t i = 0; i < place->count; i++) {
        const float *given = place->keypoints[i];
        const vec3 point = mat3_apply(&level, vec3_of(given[0], given[1], given[2]));
        for (int axis = 0; axis < 3; axis++)
            out.keypoints[i][axis] = (float)(point.at[axis] / place_cell_size(place->scale));
    }
    return out;
}

typedef struct keypoint_distances {
    float at[MAX_PLACE_KEYPOINTS][MAX_PLACE_KEYPOINTS];
} keypoint_distances;

/* A bit for each of the nearest keypoints that are far enough to make a telling side. */
static uint64_t nearest_keypoints(const float *distances, int32_t count, int neighbors)
{
    uint64_t chosen = 0;
    for (int round = 0; round < neighbors; round++) {
        int nearest = -1;
        float least = PLACE_TUNING.max_side_cells;
        for (int i = 0; i < count; i++)
            if (distances[i] < least && distances[i] >= PLACE_TUNING.min_side_cells &&
                !(chosen >> i & 1))
                least = distances[nearest = i];
        if (nearest >= 0)
            chosen |= UINT64_C(1) << nearest;
    }
    return chosen;
}

static keypoint_triangle triangle_of(const levelled_place *place,
                                     const keypoint_distances *distances, int a, int b, int c)
{
    const float *p = place->keypoints[a], *q = place->keypoints[b], *r = place->keypoints[c];
    const bool anticlockwise = (q[0] - p[0]) * (r[1] - p[1]) > (q[1] - p[1]) * (r[0] - p[0]);
    const int corners[3] = {a, anticlockwise ? b : c, anticlockwise ? c : b};
    float sides[3];
    int longest = 0;
    for (int i = 0; i < 3; i++) {
        sides[i] = distances->at[corners[i]][corners[(i + 1) % 3]];
        longest = sides[i] > sides[longest] ? i : longest;
    }
    keypoint_triangle triangle;
    for (int i = 0; i < 3; i++) {
        triangle.corners[i] = (uint8_t)corners[(longest + i) % 3];
        triangle.sides[i] = (int)(sides[(longest + i) % 3] / PLACE_TUNING.side_step_cells);
    }
    return triangle;
}

lr_status place_visit_triangles(const levelled_place *place, int neighbors, triangle_visitor *visit,
                                void *context)
{
    keypoint_distances distances;
    uint64_t near[MAX_PLACE_KEYPOINTS];
    for (int a = 0; a < place->count; a++) {
        for (int b = 0; b < place->count; b++) {
            const float x = place->keypoints[a][0] - place->keypoints[b][0],
                        y = place->keypoints[a][1] - place->keypoints[b][1];
            distances.at[a][b] = sqrtf(x * x + y * y);
        }
        near[a] = nearest_keypoints(distances.at[a], place->count, neighbors);
    }
    for (int a = 0; a < place->count; a++)
        for (uint64_t seconds = near[a]; seconds; seconds &= seconds - 1)
            for (uint64_t thirds = seconds & (seconds - 1); thirds; thirds &= thirds - 1) {
                const int b = __builtin_ctzll(seconds), c = __builtin_ctzll(thirds);
                const bool is_known = (b < a && near[b] >> a & near[b] >> c & 1) ||
                                      (c < a && near[c] >> a & near[c] >> b & 1);
                if (is_known || distances.at[b][c] < PLACE_TUNING.min_side_cells)
                    continue;
                const keypoint_triangle triangle = triangle_of(place, &distances, a, b, c);
                TRY(visit(context, &triangle));
            }
    return LR_OK;
}

static lr_status index_triangle(void *context, const keypoint_triangle *triangle)
{
    place_index *index = context;
    const int *sides = triangle->sides;
    triangle_list *list =
        &index->buckets
             .at[triangle_bucket(index->places.at[index->count].scale, sides[0] / STEPS_A_BUCKET,
                                 sides[1] / STEPS_A_BUCKET, sides[2] / STEPS_A_BUCKET)];
    indexed_triangle entry = {.next = list->first, .place = (uint32_t)index->count};
    for (int i = 0; i < 3; i++) {
        entry.corners[i] = triangle->corners[i];
        entry.remainders |= (uint8_t)(sides[i] % STEPS_A_BUCKET << 2 * i);
    }
    index->triangles.at[index->triangle_count++] = entry;
    list->first = (uint32_t)index->triangle_count;
    list->length++;
    return LR_OK;
}

lr_status place_index_reserve(place_index *index, size_t places)
{
    if (index->count + places > MAX_PLACES)
        return FAIL(LR_ERROR_ARGUMENT, "a map holds at most %d submaps", MAX_PLACES);
    if (!index->buckets.at) {
        TRY(RESERVE(index->buckets, (size_t)1 << TRIANGLE_BUCKET_BITS));
        memset(index->buckets.at, 0, sizeof *index->buckets.at << TRIANGLE_BUCKET_BITS);
    }
    const size_t neighbors = (size_t)PLACE_TUNING.indexed_neighbors;
    TRY(GROW(index->places, index->count + places));
    return GROW(index->triangles, index->triangle_count + places * MAX_PLACE_KEYPOINTS * neighbors *
                                                              (neighbors - 1) / 2);
}

lr_status place_index_add(place_index *index, const place_descriptor *place)
{
    TRY(place_index_reserve(index, 1));
    index->places.at[index->count] = place_level(place);
    TRY(place_visit_triangles(&index->places.at[index->count], PLACE_TUNING.indexed_neighbors,
                              index_triangle, index));
    index->has_scale[place->scale] |= place->count > 0;
    index->count++;
    return LR_OK;
}

void place_index_release(place_index *index)
{
    RELEASE(index->places);
    RELEASE(index->triangles);
    RELEASE(index->buckets);
    *index = (place_index){0};
}
