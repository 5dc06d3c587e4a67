/* PCL's filters, as the distribution compiled them, on a cloud that is already in PCL's form. */
#include <pcl/filters/radius_outlier_removal.h>
#include <pcl/filters/statistical_outlier_removal.h>
#include <pcl/filters/voxel_grid.h>
#include <pcl/point_types.h>

#include <algorithm>

using Cloud = pcl::PointCloud<pcl::PointXYZ>;

static size_t keep(pcl::FilterIndices<pcl::PointXYZ> &filter, const Cloud::Ptr &cloud, int *kept)
{
    pcl::Indices indices;
    filter.setInputCloud(cloud);
    filter.filter(indices);
    std::copy(indices.begin(), indices.end(), kept);
    return indices.size();
}

extern "C" {

const char *peer_version()
{
    return PCL_VERSION_PRETTY;
}

Cloud::Ptr *peer_cloud(const float *xyz, size_t count)
{
    auto *cloud = new Cloud::Ptr(new Cloud);
    for (size_t i = 0; i < count; i++)
        (*cloud)->push_back({xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]});
    return cloud;
}

void peer_free(Cloud::Ptr *cloud)
{
    delete cloud;
}

size_t peer_statistical(const Cloud::Ptr *cloud, int k, double alpha, int *kept)
{
    pcl::StatisticalOutlierRemoval<pcl::PointXYZ> filter;
    filter.setMeanK(k);
    filter.setStddevMulThresh(alpha);
    return keep(filter, *cloud, kept);
}

size_t peer_radius(const Cloud::Ptr *cloud, int min_neighbors, double radius, int *kept)
{
    pcl::RadiusOutlierRemoval<pcl::PointXYZ> filter;
    filter.setRadiusSearch(radius);
    filter.setMinNeighborsInRadius(min_neighbors);
    return keep(filter, *cloud, kept);
}

size_t peer_voxels(const Cloud::Ptr *cloud, float side)
{
    pcl::VoxelGrid<pcl::PointXYZ> filter;
    filter.setLeafSize(side, side, side);
    filter.setInputCloud(*cloud);
    Cloud centroids;
    filter.filter(centroids);
    return centroids.size();
}
}
