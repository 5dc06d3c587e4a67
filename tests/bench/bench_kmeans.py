"""K-means on a KITTI scan, beside scikit-learn. One thread."""

import json

import numpy as np
from measure import Row, interleave, on_one_cpu, pairs, version

import lidarreg

K, RUNS = 8, 3


def compare(scan):
    """The two times, and our inertia as a share of theirs."""
    from sklearn.cluster import KMeans

    times, (labels, fitted) = interleave(
        lambda: lidarreg.kmeans(scan, K, restarts=RUNS - 1, threads=1),
        lambda: KMeans(K, n_init=RUNS, tol=0, random_state=0).fit(scan),
        rounds=3,
    )
    centroids = lidarreg.describe_clusters(scan, labels).centroids
    return *times, float(np.sum((scan - centroids[labels]) ** 2) / fitted.inertia_)


def rows():
    ours, theirs, share = on_one_cpu(__file__)
    accuracy = f"{share:.3f} of its inertia"
    yield Row(f"K-means, {K} clusters", version("scikit-learn"), ours, theirs, accuracy=accuracy)


if __name__ == "__main__":
    print(json.dumps(compare(next(pairs("near", ".bin")).target)))
