"""The peers that register without a guess, each refined by small_gicp.

Time them through `measure.on_one_cpu`: KISS-Matcher has no setting for its threads.
"""

import json
import zlib

import kiss_matcher
import numpy as np
import open3d
import small_gicp
from measure import BUILD, version, whole_file
from variants import SEED

KISS_VOXEL, KISS_LEAST_INLIERS = 0.3, 5
OPEN3D_VOXEL = 0.5
GICP_VOXEL, GICP_REACH = 0.25, 1.0


def refined(pair, start, voxel):
    """At KITTI's settings, scaled for much smaller or larger scenes."""
    scale = min(voxel / KISS_VOXEL, 1) if voxel < 1 else voxel
    return small_gicp.align(
        pair.target,
        pair.source,
        start,
        downsampling_resolution=scale * GICP_VOXEL,
        max_correspondence_distance=scale * GICP_REACH,
        num_threads=1,
    ).T_target_source


def by_kiss_matcher(pair, voxel=KISS_VOXEL):
    """The pose, and the verdict of its authors' example."""
    matcher = kiss_matcher.KISSMatcher(kiss_matcher.KISSMatcherConfig(voxel))
    # This is `estimate`, without that binding's slow conversion of each point in turn.
    matches = matcher.match(pair.source.T, pair.target.T)
    solution = matcher.solve(*(np.array(side, float).reshape(-1, 3).T for side in matches))
    start = np.eye(4)
    if solution.valid:
        start[:3, :3], start[:3, 3] = solution.rotation, solution.translation
    trusted = solution.valid and matcher.get_num_final_inliers() >= KISS_LEAST_INLIERS
    return refined(pair, start, voxel), trusted


def described_by_open3d(points, voxel):
    within = open3d.geometry.KDTreeSearchParamHybrid
    cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
    cloud = cloud.voxel_down_sample(voxel)
    cloud.estimate_normals(within(2 * voxel, 30))
    describe = open3d.pipelines.registration.compute_fpfh_feature
    return cloud, describe(cloud, within(5 * voxel, 100))


def by_open3d(pair, voxel=OPEN3D_VOXEL):
    """The pose, by the settings of its tutorial. It gives no verdict."""
    library, reach = open3d.pipelines.registration, 1.5 * voxel
    open3d.utility.set_verbosity_level(open3d.utility.VerbosityLevel.Error)
    open3d.utility.set_max_threads(1)
    open3d.utility.random.seed(SEED)
    described = (described_by_open3d(points, voxel) for points in (pair.source, pair.target))
    clouds, features = zip(*described, strict=True)
    start = library.registration_ransac_based_on_feature_matching(
        *clouds,
        *features,
        mutual_filter=True,
        max_correspondence_distance=reach,
        checkers=[
            library.CorrespondenceCheckerBasedOnEdgeLength(0.9),
            library.CorrespondenceCheckerBasedOnDistance(reach),
        ],
        criteria=library.RANSACConvergenceCriteria(100000, 0.999),
    ).transformation
    return refined(pair, start, voxel), None


PEERS = {version("kiss-matcher"): by_kiss_matcher, version("open3d"): by_open3d}


def cached_answer(peer, variant, voxel):
    """Kept by the versions, the settings and the very points, so that no change goes unnoticed."""
    settings = voxel, KISS_LEAST_INLIERS, GICP_VOXEL, GICP_REACH
    folder = f"{peer} {version('small_gicp')} seed {SEED}".replace(" ", "-")
    key = zlib.crc32(repr(settings).encode())
    for points in variant.source, variant.target:
        key = zlib.crc32(points.astype(np.float32), key)
    path = BUILD / "bench" / "answers" / folder / f"{key:08x}.json"
    if not path.exists():
        pose, trusted = PEERS[peer](variant, voxel)
        whole_file(path, json.dumps({"pose": pose.tolist(), "trusted": trusted}))
    answer = json.loads(path.read_text())
    return np.array(answer["pose"]), answer["trusted"]
