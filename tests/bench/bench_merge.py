"""Unordered scans with no guesses, beside Open3D's multiway registration. One thread, in CPU time.

Open3D follows its reconstruction system: FPFH once a scan, RANSAC and point-to-plane ICP on every
pair, and the pose graph with line processes. Since the scans have no order, the spanning tree of
the best overlaps stands in for its odometry. The voxel sizes are chosen for each scene.
"""

import itertools
import time

import numpy as np
import open3d
from measure import Row, version
from scan_sets import judge, shuffled_scans

import lidarreg

OPEN3D_VOXELS = {"facade": 0.3, "hall": 0.4}  # the larger sets would take it too long
SCENES = ["facade", "hall", "kitchen", "home", "hotel"]
MIN_FITNESS = 0.3
library = open3d.pipelines.registration


def described(points, voxel):
    within = open3d.geometry.KDTreeSearchParamHybrid
    cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
    fine, coarse = cloud.voxel_down_sample(voxel / 2), cloud.voxel_down_sample(voxel)
    for each in fine, coarse:
        each.estimate_normals(within(2 * voxel, 30))
        each.orient_normals_towards_camera_location()
    return fine, coarse, library.compute_fpfh_feature(coarse, within(5 * voxel, 100))


def open3d_pair(source, target, voxel):
    reach = 1.5 * voxel
    checkers = [
        library.CorrespondenceCheckerBasedOnEdgeLength(0.9),
        library.CorrespondenceCheckerBasedOnDistance(reach),
    ]
    start = library.registration_ransac_based_on_feature_matching(
        *(source[1], target[1], source[2], target[2]),
        mutual_filter=True,
        max_correspondence_distance=reach,
        checkers=checkers,
        criteria=library.RANSACConvergenceCriteria(100000, 0.999),
    ).transformation
    to_plane = library.TransformationEstimationPointToPlane()
    return library.registration_icp(source[0], target[0], voxel, start, to_plane)


def by_open3d(clouds, voxel):
    open3d.utility.set_verbosity_level(open3d.utility.VerbosityLevel.Error)
    open3d.utility.set_max_threads(1)
    open3d.utility.random.seed(1)
    scans = [described(points, voxel) for points in clouds]
    every_pair = itertools.combinations(range(len(scans)), 2)
    fits = {(i, j): open3d_pair(scans[i], scans[j], voxel) for i, j in every_pair}
    poses, tree = {0: np.eye(4)}, set()
    while len(poses) < len(scans):
        leaving = (pair for pair in fits if (pair[0] in poses) != (pair[1] in poses))
        i, j = max(leaving, key=lambda pair: fits[pair].fitness)
        tree.add((i, j))
        if j in poses:
            poses[i] = poses[j] @ fits[i, j].transformation
        else:
            poses[j] = poses[i] @ np.linalg.inv(fits[i, j].transformation)
    graph = library.PoseGraph()
    for i in range(len(scans)):
        graph.nodes.append(library.PoseGraphNode(poses[i]))
    for (i, j), fit in fits.items():
        if (i, j) in tree or fit.fitness >= MIN_FITNESS:
            pose = fit.transformation
            information = library.get_information_matrix_from_point_clouds(
                scans[i][0], scans[j][0], voxel, pose
            )
            graph.edges.append(library.PoseGraphEdge(i, j, pose, information, (i, j) not in tree))
    library.global_optimization(
        graph,
        library.GlobalOptimizationLevenbergMarquardt(),
        library.GlobalOptimizationConvergenceCriteria(),
        library.GlobalOptimizationOption(max_correspondence_distance=voxel, reference_node=0),
    )
    return [np.array(node.pose) for node in graph.nodes]


def timed(job, *arguments, **keywords):
    start = time.process_time()
    answer = job(*arguments, **keywords)
    return time.process_time() - start, answer


def accuracy(scene, names, poses, trusted):
    placed, misplaced, errors = judge(scene, names, poses, trusted)
    metres, degrees = np.median(errors, axis=0)
    return f"{placed} placed, {misplaced} misplaced, {1e3 * metres:.0f} mm, {degrees:.2f}°"


def every_pair_seconds(clouds, samples=40):
    pairs = list(itertools.combinations(clouds, 2))
    sample = pairs[:: len(pairs) // samples]
    return len(pairs) * np.mean([timed(lidarreg.register, *pair, threads=1)[0] for pair in sample])


def rows():
    for scene in SCENES:
        names, clouds = shuffled_scans(scene)
        ours, result = timed(lidarreg.register_many, clouds, threads=1)
        words = accuracy(scene, names, result.poses, result.trusted)
        job = f"{scene}, {len(names)} scans, {result.searches} searches"
        if scene in OPEN3D_VOXELS:
            theirs, poses = timed(by_open3d, clouds, OPEN3D_VOXELS[scene])
            words += "; " + accuracy(scene, names, poses, [True] * len(names))
            yield Row(job, version("open3d"), ours, theirs, "s", words)
        else:
            theirs = every_pair_seconds(clouds)
            yield Row(job, "our `register` on every pair, estimated", ours, theirs, "s", words)
