/* PCL's NDT, as the distribution compiled it, on clouds that are already in PCL's form. */
#include <pcl/filters/voxel_grid.h>
#include <pcl/point_types.h>
#include <pcl/registration/ndt.h>

using Cloud = pcl::PointCloud<pcl::PointXYZ>;

static Cloud::Ptr thinned(const Cloud::Ptr &points, float side)
{
    Cloud::Ptr centroids(new Cloud);
    pcl::VoxelGrid<pcl::PointXYZ> filter;
    filter.setLeafSize(side, side, side);
    filter.setInputCloud(points);
    filter.filter(*centroids);
    return centroids;
}

/* The clouds come from `peer_cloud` of pcl_filters.cpp. The pose is row-major. */
extern "C" void peer_ndt(const Cloud::Ptr *source, const Cloud::Ptr *target, float voxel_size,
                         float cell_size, double epsilon, double *pose)
{
    pcl::NormalDistributionsTransform<pcl::PointXYZ, pcl::PointXYZ> ndt;
    ndt.setResolution(cell_size);
    ndt.setTransformationEpsilon(epsilon);
    ndt.setInputTarget(thinned(*target, voxel_size));
    ndt.setInputSource(thinned(*source, voxel_size));
    Cloud aligned;
    ndt.align(aligned);
    Eigen::Map<Eigen::Matrix<double, 4, 4, Eigen::RowMajor>> result(pose);
    result = ndt.getFinalTransformation().cast<double>();
}
