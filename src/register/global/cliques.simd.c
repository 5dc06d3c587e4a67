#include "register/global/cliques.h"

#include "base/simd.h"

/* Of a seed's links, only so many are ranked. The best matches come first. */
enum { MAX_RANKED = 256 };

INLINE vpoint positions(const float xyz[3][MAX_FEATURE_MATCHES], size_t first)
{
    return (vpoint){v_load(xyz[0] + first), v_load(xyz[1] + first), v_load(xyz[2] + first)};
}

INLINE vfloat distances(const float xyz[3][MAX_FEATURE_MATCHES], size_t from, size_t first)
{
    const vpoint origin = {v_all(xyz[0][from]), v_all(xyz[1][from]), v_all(xyz[2][from])};
    const vpoint apart = vp_sub(positions(xyz, first), origin);
    return v_sqrt(vp_dot(apart, apart));
}

void KERNEL(compatibility_row)(const match_set *matches, size_t row, float tolerance,
                               graph_row *out)
{
    graph_row links = {0};
    for (size_t first = 0; first < matches->count; first += LANES) {
        const vfloat here = distances(matches->source, row, first);
        const vfloat there = distances(matches->target, row, first);
        const vint linked = (v_abs(here - there) < tolerance) & (here + there > 4 * tolerance);
        links.words[first / 64] |= (uint64_t)v_bits(linked) << first % 64;
    }
    *out = links;
}

static int32_t shared_links(const graph_row *a, const graph_row *b)
{
    int32_t count = 0;
    UNROLLED
    for (int i = 0; i < GRAPH_WORDS; i++)
        count += __builtin_popcountll(a->words[i] & b->words[i]);
    return count;
}

int KERNEL(grow_clique)(const graph_row *graph, size_t seed, uint32_t members[MAX_CLIQUE_SIZE])
{
    /* The number of shared links, with the match in the low bits. */
    uint32_t keys[MAX_RANKED];
    int count = 0;
    for (uint32_t word = 0; word < GRAPH_WORDS; word++) {
        for (uint64_t left = graph[seed].words[word]; left && count < MAX_RANKED;
             left &= left - 1) {
            const uint32_t other = 64 * word + (uint32_t)__builtin_ctzll(left);
            keys[count++] = (uint32_t)shared_links(&graph[seed], &graph[other]) << 16 | other;
        }
    }
    int size = 0;
    members[size++] = (uint32_t)seed;
    while (count > 0 && size < MAX_CLIQUE_SIZE) {
        uint32_t best = 0;
        for (int i = 0; i < count; i++)
            best = keys[i] > best ? keys[i] : best;
        const graph_row *links = &graph[members[size++] = best & 0xFFFF];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            const uint32_t other = keys[i] & 0xFFFF;
            keys[kept] = keys[i];
            kept += (int)(links->words[other / 64] >> other % 64 & 1);
        }
        count = kept;
    }
    return size;
}

int KERNEL(count_inliers)(const match_set *matches, const float pose[3][4], float tolerance)
{
    int count = 0;
    for (size_t first = 0; first < matches->count; first += LANES) {
        const vpoint from = positions(matches->source, first);
        const vpoint moved = {vp_dot(vp_all(pose[0]), from) + pose[0][3],
                              vp_dot(vp_all(pose[1]), from) + pose[1][3],
                              vp_dot(vp_all(pose[2]), from) + pose[2][3]};
        const vpoint miss = vp_sub(moved, positions(matches->target, first));
        count += __builtin_popcount(v_bits(vp_dot(miss, miss) < tolerance * tolerance));
    }
    return count;
}
