#include "search/libkdtree.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <memory>
#include <numeric>
#include <vector>

/* Its iterator derives from a base that newer standards deprecate. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#include <kdtree++/kdtree.hpp>

namespace
{

/* All points at one place. libkdtree++ would chain repeats into a list as deep as their number. */
struct Site {
    using value_type = double;
    std::array<float, 3> xyz;
    uint32_t first, count;

    double operator[](size_t axis) const
    {
        return xyz[axis];
    }
};

float squared_distance(const Site &a, const Site &b)
{
    const float x = a.xyz[0] - b.xyz[0], y = a.xyz[1] - b.xyz[1], z = a.xyz[2] - b.xyz[2];
    return x * x + y * y + z * z;
}

bool nearer(const neighbor &a, const neighbor &b)
{
    return a.squared_distance < b.squared_distance;
}

} // namespace

struct libkdtree {
    KDTree::KDTree<3, Site> sites;
    std::vector<uint32_t> ids;
};

/* libkdtree++ searches boxes. This one has room for the rounding of float distances. */
template <class Visit>
static void visit_within(const libkdtree *index, const Site &centre, float bound, Visit visit)
{
    auto filter = [&](const Site &site) {
        const float distance = squared_distance(site, centre);
        if (distance < bound)
            visit(site, distance);
    };
    index->sites.visit_within_range(centre, std::sqrt(double{bound}) * 1.00001, std::ref(filter));
}

libkdtree *libkdtree_create(float *const xyz[3], const uint32_t *ids, size_t count)
{
    const auto place = [xyz](uint32_t i) {
        return std::array<float, 3>{xyz[0][i], xyz[1][i], xyz[2][i]};
    };
    try {
        std::vector<uint32_t> order(count);
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(),
                  [&](uint32_t a, uint32_t b) { return place(a) < place(b); });

        auto index = std::make_unique<libkdtree>();
        std::vector<Site> sites;
        for (const uint32_t i : order) {
            if (sites.empty() || sites.back().xyz != place(i))
                sites.push_back({place(i), static_cast<uint32_t>(index->ids.size()), 0});
            sites.back().count++;
            index->ids.push_back(ids[i]);
        }
        index->sites.efficient_replace_and_optimise(sites);
        return index.release();
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

void libkdtree_destroy(libkdtree *index)
{
    delete index;
}

/* libkdtree++ has no search for k points, so a ball grows from the nearest until it holds them. */
size_t libkdtree_nearest(const libkdtree *index, const float query[3], float bound, size_t k,
                         neighbor *found)
{
    const Site centre{{query[0], query[1], query[2]}, 0, 0};
    const auto start = index->sites.find_nearest_if(centre, INFINITY, [&](const Site &site) {
        return k == 1 || squared_distance(site, centre) > 0;
    });
    float reach = start.first == index->sites.end()
                      ? bound
                      : std::nextafter(squared_distance(*start.first, centre), INFINITY);
    for (;; reach *= 4) {
        size_t count = 0;
        visit_within(index, centre, std::min(reach, bound), [&](const Site &site, float distance) {
            for (uint32_t i = 0; i < site.count; i++) {
                if (count == k && distance >= found[0].squared_distance)
                    return;
                if (count == k)
                    std::pop_heap(found, found + count--, nearer);
                found[count++] = {distance, index->ids[site.first + i]};
                std::push_heap(found, found + count, nearer);
            }
        });
        if (count == std::min(k, index->ids.size()) || reach >= bound) {
            std::sort_heap(found, found + count, nearer);
            return count;
        }
    }
}

size_t libkdtree_count(const libkdtree *index, const float query[3], float bound, size_t most)
{
    size_t count = 0;
    visit_within(index, {{query[0], query[1], query[2]}, 0, 0}, bound,
                 [&](const Site &site, float /*distance*/) { count += site.count; });
    return std::min(count, most);
}
