"""Nothing that a program does with the package may crash the interpreter."""

import copy
import gc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import lidarreg

GOOD = np.random.default_rng(4).random((50, 3))
CALLS = {
    "Cloud": lidarreg.Cloud,
    "KdTree": lidarreg.KdTree,
    "query": lambda bad: lidarreg.KdTree(GOOD).query(bad),
    "query_radius": lambda bad: lidarreg.KdTree(GOOD).query_radius(bad),
    "voxel_downsample": lidarreg.voxel_downsample,
    "estimate_normals": lidarreg.estimate_normals,
    "source": lambda bad: lidarreg.register(bad, GOOD),
    "target": lambda bad: lidarreg.register(GOOD, bad),
    "transform": lambda bad: lidarreg.Cloud(GOOD).transform(bad),
    "guess": lambda bad: lidarreg.register(GOOD, GOOD, bad),
    "pose": lambda bad: lidarreg.Simulator().scan(0, bad),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_wrong_shapes_and_types_raise(call):
    for shape in [(), (0,), (3,), (16,), (9, 2), (3, 9), (4, 4, 3)]:
        with pytest.raises(ValueError, match="must have the shape"):
            call(np.ones(shape))
    for bad in ["scan.pcd", GOOD.astype(complex), GOOD.astype(str), {}, lidarreg.Simulator()]:
        with pytest.raises(TypeError, match="must be"):
            call(bad)


def test_a_cloud_whose_arrays_no_longer_fit_raises(points, tmp_path):
    cloud = lidarreg.Cloud(points, {"ring": np.zeros(500)})
    cloud.points = np.vstack([points, points])
    with pytest.raises(ValueError, match=r"'ring' must have the shape \(1000,\)"):
        lidarreg.write(tmp_path / "a.pcd", cloud)
    cloud.viewpoint = np.eye(3)
    with pytest.raises(ValueError, match="viewpoint must have the shape"):
        cloud.summary()


@pytest.mark.parametrize("k", [0, -1, 2**31])
def test_an_impossible_k_raises(points, k):
    with pytest.raises(ValueError, match="k must"):
        lidarreg.KdTree(points).query(points, k)


def test_a_handle_of_the_wrong_type_raises(points):
    tree = lidarreg.KdTree(points)
    with pytest.raises(TypeError, match="source must be an array of real numbers, got KdTree"):
        lidarreg.register(tree, points)
    with pytest.raises(Exception, match="lr_registration"):
        lidarreg.Registration.align(lidarreg.Registration2d(), points)
    with pytest.raises(Exception, match="lr_kdtree"):
        lidarreg.KdTree.query(lidarreg.Simulator(), points)


@pytest.mark.parametrize(
    ("make", "use"),
    [
        (lambda: lidarreg.KdTree(GOOD), lambda tree: tree.query(GOOD)),
        (lambda: lidarreg.Registration(GOOD), lambda registration: registration.align(GOOD)),
        (lidarreg.Simulator, lambda simulator: simulator.scan(0)),
    ],
)
def test_a_closed_or_unmade_handle_raises(make, use):
    with make() as handle, pytest.raises(TypeError, match="cannot be pickled or copied"):
        copy.copy(handle)
    handle.close()
    assert "closed" in repr(handle)
    for one in (handle, object.__new__(type(handle))):
        with pytest.raises(lidarreg.StateError, match="is closed"):
            use(one)


def test_align_needs_a_target(points):
    with pytest.raises(RuntimeError, match="target"):
        lidarreg.Registration().align(points)


def test_arrays_outlive_their_owners(points):
    def make():
        cloud = lidarreg.Simulator("room", sensor="vlp16").scan(0)
        found = lidarreg.KdTree(points).query_radius(points)
        return (
            cloud.points,
            cloud.fields["ring"],
            found[3][1],
            lidarreg.voxel_downsample(cloud).kept,
        )

    arrays = make()
    expected = [array.copy() for array in arrays]
    gc.collect()
    lidarreg.voxel_downsample(lidarreg.Simulator().scan(5))
    for array, values in zip(arrays, expected, strict=True):
        assert_array_equal(array, values)


def test_threads_may_share_any_handle(pair):
    source, target, _ = pair
    registration, tree = lidarreg.Registration(target, threads=2), lidarreg.KdTree(target)
    simulator = lidarreg.Simulator("room", sensor="vlp16")

    def work(_):
        registration.set_target(target)
        pose = registration.align(source).T_target_source
        return pose.tobytes(), tree.query(source)[1].tobytes(), simulator.scan(2).points.tobytes()

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(work, range(8))) == {work(0)}


def test_closing_waits_for_the_call_in_progress(pair):
    source, target, _ = pair
    registration, tree = lidarreg.Registration(target), lidarreg.KdTree(target)
    with ThreadPoolExecutor(1) as other:
        result = registration.align(
            source, progress=lambda *_: other.submit(registration.close).result()
        )
    assert result.trusted
    assert tree.query(target, progress=lambda *_: tree.close())[0].max() == 0
    assert repr(tree).endswith("closed>")
    assert repr(registration).endswith("closed>")


def test_a_handle_refuses_its_own_callback_and_stays_usable(pair):
    source, target, _ = pair
    registration = lidarreg.Registration(target)
    with pytest.raises(lidarreg.StateError, match="its own callback"):
        registration.align(source, progress=lambda *_: registration.set_target(source))
    assert registration.align(source).trusted


def test_a_callback_cannot_change_the_points_at_work(points):
    expected = lidarreg.estimate_normals(points)
    normals = lidarreg.estimate_normals(points, progress=lambda *_: points.fill(np.nan))
    assert np.isnan(points).all()
    assert_array_equal(normals, expected)


def test_handles_work_in_forked_workers(run_python):
    printed = run_python("""
        import multiprocessing, lidarreg
        simulator = lidarreg.Simulator("room", sensor="vlp16")
        registration = lidarreg.Registration(simulator.scan(0), threads=2)
        def align(scan):
            return registration.align(scan)
        align(simulator.scan(1))
        with multiprocessing.get_context("fork").Pool(2) as pool:
            results = pool.map(align, [simulator.scan(1), simulator.scan(2)])
        print([result.trusted for result in results], align(simulator.scan(1)).trusted)
    """)
    assert printed == "[True, True] True"


def test_a_handle_that_was_at_work_during_a_fork_raises_in_the_child(run_python):
    printed = run_python("""
        import os, threading, lidarreg
        scan = lidarreg.Simulator("room", sensor="vlp16").scan(0)
        registration = lidarreg.Registration(scan, threads=2)
        inside, forked = threading.Event(), threading.Event()
        def pause(stage, done):
            inside.set()
            forked.wait()
        threading.Thread(target=lambda: registration.align(scan, progress=pause)).start()
        inside.wait()
        if os.fork() == 0:
            try:
                registration.align(scan)
            except lidarreg.StateError as error:
                print(error)
        else:
            forked.set()
            assert os.wait()[1] == 0
    """)
    assert printed == "this Registration was at work when the process forked"


def test_the_interpreter_may_exit_during_a_call(run_python):
    printed = run_python("""
        import threading, lidarreg
        scan = lidarreg.Simulator("room", sensor="vlp16").scan(0)
        registration, started = lidarreg.Registration(scan, threads=2), threading.Event()
        def work():
            while True:
                registration.align(scan)
                started.set()
        threading.Thread(target=work, daemon=True).start()
        started.wait()
        print("leaving")
    """)
    assert printed == "leaving"


def test_lack_of_memory_is_a_memory_error(run_python):
    printed = run_python("""
        import resource, numpy, lidarreg
        points = numpy.random.default_rng(1).random((4_000_000, 3), numpy.float32)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 2**23, resource.RLIM_INFINITY))
        try:
            lidarreg.KdTree(points, threads=1)
        except MemoryError as error:
            print(type(error).__name__)
    """)
    assert printed == "OutOfMemoryError"
