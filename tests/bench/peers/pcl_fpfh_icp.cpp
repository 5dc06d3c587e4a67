/* The chain of the preset fpfh-icp, from PCL's parts. */
#include <pcl/features/fpfh.h>
#include <pcl/features/normal_3d.h>
#include <pcl/filters/statistical_outlier_removal.h>
#include <pcl/filters/voxel_grid.h>
#include <pcl/registration/correspondence_rejection_surface_normal.h>
#include <pcl/registration/ia_ransac.h>
#include <pcl/registration/icp.h>

#include <algorithm>
#include <cstdlib>

using Points = pcl::PointCloud<pcl::PointXYZ>;
using Surface = pcl::PointCloud<pcl::PointNormal>;
using Features = pcl::PointCloud<pcl::FPFHSignature33>;
using Search =
    pcl::SampleConsensusInitialAlignment<pcl::PointNormal, pcl::PointNormal, pcl::FPFHSignature33>;

/* As `PclSettings` in bench_fpfh_icp.py. */
struct Settings {
    double voxel_size, search_voxel_size, feature_radius, sample_distance, huber_threshold;
    double max_distance, least_cosine, tolerance;
    int neighbors, similar, draws, max_iterations;
};

static Points::Ptr thinned(const Points::Ptr &points, float side)
{
    Points::Ptr centroids(new Points);
    pcl::VoxelGrid<pcl::PointXYZ> filter;
    filter.setLeafSize(side, side, side);
    filter.setInputCloud(points);
    filter.filter(*centroids);
    return centroids;
}

static Points::Ptr cleaned(const float *xyz, size_t count, const Settings &settings)
{
    Points::Ptr points(new Points), kept(new Points);
    points->reserve(count);
    for (size_t i = 0; i < count; i++)
        points->push_back({xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]});
    pcl::StatisticalOutlierRemoval<pcl::PointXYZ> filter;
    filter.setMeanK(50);
    filter.setStddevMulThresh(1);
    filter.setInputCloud(thinned(points, settings.voxel_size));
    filter.filter(*kept);
    return kept;
}

static Surface::Ptr with_normals(const Points::Ptr &points, const Settings &settings)
{
    pcl::PointCloud<pcl::Normal> normals;
    pcl::NormalEstimation<pcl::PointXYZ, pcl::Normal> estimation;
    estimation.setKSearch(settings.neighbors);
    estimation.setInputCloud(points);
    estimation.compute(normals);
    Surface::Ptr surface(new Surface);
    pcl::concatenateFields(*points, normals, *surface);
    return surface;
}

static Features::Ptr described(const Surface::Ptr &surface, const Settings &settings)
{
    Features::Ptr features(new Features);
    pcl::FPFHEstimation<pcl::PointNormal, pcl::PointNormal, pcl::FPFHSignature33> estimation;
    estimation.setRadiusSearch(settings.feature_radius);
    estimation.setInputCloud(surface);
    estimation.setInputNormals(surface);
    estimation.compute(*features);
    return features;
}

/* PCL hands its error function a squared distance. As ours, it counts up to 3 thresholds. */
struct Huber : Search::HuberPenalty {
    using HuberPenalty::HuberPenalty;
    float operator()(float squared) const override
    {
        return HuberPenalty::operator()(std::min(std::sqrt(squared), 3 * threshold_));
    }
};

static Eigen::Matrix4f searched(const Points::Ptr &source, const Points::Ptr &target,
                                const Settings &settings)
{
    const Surface::Ptr from = with_normals(thinned(source, settings.search_voxel_size), settings);
    const Surface::Ptr to = with_normals(thinned(target, settings.search_voxel_size), settings);
    Search search;
    search.setInputSource(from);
    search.setSourceFeatures(described(from, settings));
    search.setInputTarget(to);
    search.setTargetFeatures(described(to, settings));
    search.setMinSampleDistance(settings.sample_distance);
    search.setCorrespondenceRandomness(settings.similar);
    search.setMaximumIterations(settings.draws);
    search.setErrorFunction(pcl::make_shared<Huber>(settings.huber_threshold));
    Surface moved;
    std::srand(1);
    search.align(moved);
    return search.getFinalTransformation();
}

static Eigen::Matrix4f refined(const Points::Ptr &source, const Points::Ptr &target,
                               const Eigen::Matrix4f &start, const Settings &settings)
{
    auto alike = pcl::make_shared<pcl::registration::CorrespondenceRejectorSurfaceNormal>();
    alike->setThreshold(settings.least_cosine);
    pcl::IterativeClosestPoint<pcl::PointNormal, pcl::PointNormal> icp;
    icp.addCorrespondenceRejector(alike);
    icp.setInputSource(with_normals(source, settings));
    icp.setInputTarget(with_normals(target, settings));
    icp.setMaxCorrespondenceDistance(settings.max_distance);
    icp.setMaximumIterations(settings.max_iterations);
    icp.setTransformationEpsilon(settings.tolerance * settings.tolerance);
    Surface moved;
    icp.align(moved, start);
    return icp.getFinalTransformation();
}

extern "C" {

const char *peer_version()
{
    return PCL_VERSION_PRETTY;
}

void peer_register(const float *source_xyz, size_t source_count, const float *target_xyz,
                   size_t target_count, const Settings *settings, double pose[16])
{
    const Points::Ptr source = cleaned(source_xyz, source_count, *settings);
    const Points::Ptr target = cleaned(target_xyz, target_count, *settings);
    Eigen::Map<Eigen::Matrix<double, 4, 4, Eigen::RowMajor>>{pose} =
        refined(source, target, searched(source, target, *settings), *settings).cast<double>();
}
}
