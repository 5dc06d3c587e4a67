/* nanoflann with its default leaf size, over packed float points. */
#include <nanoflann.hpp>

#include <cstdint>

namespace
{

struct Points {
    const float *xyz;
    size_t count;

    size_t kdtree_get_point_count() const
    {
        return count;
    }
    float kdtree_get_pt(size_t index, size_t axis) const
    {
        return xyz[3 * index + axis];
    }
    template <class Box> bool kdtree_get_bbox(Box & /*box*/) const
    {
        return false;
    }
};

using Metric = nanoflann::L2_Simple_Adaptor<float, Points>;

} // namespace

struct Tree {
    Points points;
    nanoflann::KDTreeSingleIndexAdaptor<Metric, Points, 3, uint32_t> index{3, points};

    explicit Tree(Points given) : points(given)
    {
    }
};

extern "C" {

int peer_version()
{
    return NANOFLANN_VERSION;
}

Tree *peer_build(const float *xyz, size_t count)
{
    return new Tree({xyz, count});
}

void peer_free(Tree *tree)
{
    delete tree;
}

void peer_nearest(const Tree *tree, const float *queries, size_t count, size_t k, uint32_t *indices,
                  float *squared_distances)
{
    for (size_t i = 0; i < count; i++)
        tree->index.knnSearch(queries + 3 * i, k, indices + i * k, squared_distances + i * k);
}
}
