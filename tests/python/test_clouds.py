import errno
import pickle
import tracemalloc
import weakref

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lidarreg

WHOLE = np.random.default_rng(2).integers(1, 100, (40, 3))
QUARTER_TURN = np.array([[0, -1, 0, 1], [1, 0, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]])


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


def records(array):
    table = np.zeros(len(array), [("ring", "u1"), ("z", "f4"), ("x", "f4"), ("y", "f4")])
    table["x"], table["y"], table["z"] = array.T
    return table


LAYOUTS = {
    "packed": lambda a: a,
    "fortran": np.asfortranarray,
    "every other row": lambda a: np.repeat(a, 2, axis=0)[::2],
    "every other column": lambda a: np.repeat(a, 2, axis=1)[:, ::2],
    "backwards": lambda a: a[::-1].copy()[::-1],
    "mirrored": lambda a: a[:, ::-1].copy()[:, ::-1],
    "four columns": lambda a: np.hstack([a, a[:, :1]]),
    "unaligned": unaligned,
    "lists": lambda a: a.tolist(),
    "records": records,
    "cloud": lidarreg.Cloud,
}


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", ">f4", ">f8", "g", "u1", "i2", ">i4", "i8"])
def test_any_dtype_order_and_stride_gives_the_same_points(dtype, tmp_path):
    for name, layout in LAYOUTS.items():
        lidarreg.write(tmp_path / "a.pcd", layout(WHOLE.astype(dtype)))
        assert_array_equal(lidarreg.read(tmp_path / "a.pcd").points, WHOLE, name)


def test_rows_that_overlap_in_memory_are_read_as_numpy_reads_them(tmp_path):
    windows = np.lib.stride_tricks.sliding_window_view(np.arange(9.0), 3)
    for array in (windows, np.broadcast_to([1.0, 2.0, 3.0], (5, 3))):
        lidarreg.write(tmp_path / "a.ply", array)
        assert_array_equal(lidarreg.read(tmp_path / "a.ply").points, array)


def test_masked_points_are_no_measurements():
    masked = np.ma.masked_array(WHOLE, np.arange(WHOLE.size) == 4)
    assert lidarreg.Cloud(masked).summary().skipped == 1


def test_an_array_is_borrowed_and_only_during_the_call():
    array = np.random.default_rng(3).random((100_000, 4), np.float32)
    tracemalloc.start()
    tree, result = lidarreg.KdTree(array), lidarreg.register(array, array, voxel_size=0.1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < array.nbytes / 5
    alive = weakref.ref(array)
    del array
    assert alive() is None
    assert len(tree) == 100_000
    assert result.iterations >= 0


def test_a_fourth_column_is_the_intensity():
    array = np.array([[1, 1, 1, 0.25], [9, 9, 9, 0.5]], np.float32)
    for cloud in (lidarreg.Cloud(array), lidarreg.voxel_downsample(array, 1)):
        assert cloud.points.dtype == np.float32
        assert_array_equal(cloud.points, array[:, :3])
        assert_array_equal(cloud.fields["intensity"], [0.25, 0.5])


@pytest.mark.parametrize("encoding", ["binary", "ascii", "binary-compressed"])
def test_fields_and_viewpoint_survive_a_file_and_a_pickle(points, tmp_path, encoding):
    fields = {f"f_{t}": np.arange(500).astype(t) for t in ("i1", "u2", "i4", "u8", "f4", "f8")}
    fields["wide"] = np.asfortranarray(points[:, :2])
    lidarreg.write(
        tmp_path / "é.pcd", lidarreg.Cloud(points, fields, QUARTER_TURN), encoding=encoding
    )
    cloud = pickle.loads(pickle.dumps(lidarreg.read(tmp_path / "é.pcd")))
    assert_array_equal(cloud, points)
    assert_allclose(cloud.viewpoint, QUARTER_TURN, atol=1e-12)
    assert list(cloud.fields) == list(fields)
    for name, values in fields.items():
        assert cloud.fields[name].dtype == values.dtype
        assert_array_equal(cloud.fields[name], values)


def test_transform_moves_a_copy_with_its_viewpoint_and_normals():
    cloud = lidarreg.Cloud([[1, 0, 0]], {"nx": [1.0], "ny": [0.0], "nz": [0.0]})
    moved = cloud.transform(QUARTER_TURN)
    assert_allclose(moved.points, [[1, 3, 3]])
    assert_allclose(moved.viewpoint, QUARTER_TURN, atol=1e-15)
    assert_allclose(moved.fields["ny"], [1])
    assert_array_equal(cloud.points, [[1, 0, 0]])


def test_changes_to_a_clouds_arrays_count(points):
    cloud = lidarreg.Cloud(points)
    cloud.points[:, 2] += 100
    assert_allclose(cloud.summary().centroid, points.mean(axis=0) + np.array([0, 0, 100]))
    assert repr(cloud) == "<lidarreg.Cloud: 500 points>"


def test_points_that_a_reader_left_out_are_counted(points, tmp_path):
    points[:7] = np.nan
    lidarreg.write(tmp_path / "a.pcd", points)
    for keep, length in ((False, 493), (True, 500)):
        cloud = lidarreg.read(tmp_path / "a.pcd", keep_non_finite=keep)
        assert (len(cloud), cloud.summary().points, cloud.summary().skipped) == (length, 493, 7)


def test_an_organised_cloud_keeps_its_rows(points, tmp_path):
    cloud = lidarreg.Cloud(points)
    cloud.rows = 20
    lidarreg.write(tmp_path / "a.pcd", lidarreg.Cloud(cloud).transform(QUARTER_TURN))
    assert b"WIDTH 25\nHEIGHT 20\n" in (tmp_path / "a.pcd").read_bytes()
    assert pickle.loads(pickle.dumps(lidarreg.read(tmp_path / "a.pcd"))).rows == 20
    cloud.rows = 7
    with pytest.raises(ValueError, match="rows"):
        lidarreg.write(tmp_path / "a.pcd", cloud)


def test_a_real_scan_is_what_numpy_reads(data):
    path = data / "kitti/00/000000.bin"
    cloud, expected = lidarreg.read(path), np.fromfile(path, np.float32).reshape(-1, 4)
    assert_array_equal(cloud.points, expected[:, :3])
    assert_array_equal(cloud.fields["intensity"], expected[:, 3])


def test_file_errors_are_the_built_in_kinds_with_the_librarys_message(points, tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.pcd.*No such file") as caught:
        lidarreg.read(tmp_path / "absent.pcd")
    assert isinstance(caught.value, lidarreg.Error)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy)) == (lidarreg.MissingFileError, str(caught.value))
    assert caught.value.errno == errno.ENOENT
    with pytest.raises(FileNotFoundError):
        lidarreg.write(tmp_path / "absent/a.pcd", points)
    (tmp_path / "bad.ply").write_text("ply\nnonsense")
    with pytest.raises(ValueError, match=r"bad\.ply"):
        lidarreg.read(tmp_path / "bad.ply")


def test_a_nul_never_cuts_a_path_or_a_name_short(points, tmp_path):
    with pytest.raises(ValueError, match="path must not contain a NUL"):
        lidarreg.write(f"{tmp_path}/a.pcd\0.ply", points)
    with pytest.raises(ValueError, match="name must not contain a NUL"):
        lidarreg.write(tmp_path / "a.pcd", lidarreg.Cloud(points, {"a\0b": points[:, 0]}))
    assert list(tmp_path.iterdir()) == []


def test_ambiguous_text_is_settled_by_the_option_that_the_error_names(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("1,250;2;3\n", encoding="utf-16")
    with pytest.raises(lidarreg.Error, match="decimal_mark"):
        lidarreg.read(path)
    assert lidarreg.read(path, decimal_mark="comma").points.tolist() == [[1.25, 2, 3]]
