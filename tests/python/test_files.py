"""Files exchanged with NumPy, metadata, warnings and transforms."""

import pickle
import sys

import numpy as np
import pytest

import lidarreg

POINTS = np.random.default_rng(1).normal(0, 20, (40, 3)).round(1)
pytestmark = pytest.mark.filterwarnings("error::lidarreg.FileWarning")


@pytest.mark.parametrize("dtype", ["<f2", "<f4", ">f4", "<f8", ">f8", "<i2", ">i4", "<i8"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_numpys_arrays_are_read(tmp_path, dtype, order):
    array = POINTS.astype(dtype)
    for form in array, array.T, array.reshape(4, 10, 3):
        np.save(tmp_path / "a.npy", np.asarray(form, order=order))
        assert np.array_equal(lidarreg.read(tmp_path / "a.npy").points, array)


@pytest.mark.filterwarnings("ignore:Stored array in format")
@pytest.mark.parametrize("align", [False, True])
def test_structured_arrays_go_both_ways(tmp_path, align):
    fields = [("ring", "u1"), ("it's", ">i8"), ("\u9ad8\\", "<f4", (2,))]
    records = np.zeros(40, np.dtype([fields[0], *((a, "<f8") for a in "xyz"), *fields[1:]], align))
    records["x"], records["y"], records["z"] = POINTS.T
    for name, *_ in fields:
        records[name].T[...] = np.arange(40)
    np.save(tmp_path / "a.npy", records)
    lidarreg.write(tmp_path / "b.npy", lidarreg.read(tmp_path / "a.npy"))
    found = np.load(tmp_path / "b.npy")
    assert set(found.dtype.names) == set(records.dtype.names)
    assert all(np.array_equal(found[name], records[name]) for name in records.dtype.names)


@pytest.mark.parametrize("shape", [(0, 3), (40, 3), (30, 4)])
def test_a_plain_array_is_written_as_numpy_does(tmp_path, shape):
    array = POINTS.ravel()[: np.prod(shape)].reshape(shape).astype(np.float32)
    lidarreg.write(tmp_path / "a.npy", array)
    found = np.load(tmp_path / "a.npy")
    assert found.dtype == array.dtype
    assert np.array_equal(found, array)


def test_metadata_goes_through_filters_files_and_pickles(tmp_path):
    cloud = lidarreg.Cloud(POINTS)
    cloud.metadata["crs"] = 'LOCAL_CS["H\u00f6he"]'
    thinned = lidarreg.voxel_downsample(lidarreg.Cloud(cloud).transform(np.eye(4)), voxel_size=5)
    lidarreg.write(tmp_path / "a.las", pickle.loads(pickle.dumps(thinned)))
    assert lidarreg.read(tmp_path / "a.las").metadata["crs"] == cloud.metadata["crs"]
    assert lidarreg.Cloud(POINTS).metadata == {}

    del cloud.metadata
    assert pickle.loads(pickle.dumps(cloud)).metadata == {}


def test_a_warning_points_at_the_caller(tmp_path):
    cloud = lidarreg.Cloud(POINTS, {"label": np.arange(40)})
    with pytest.warns(lidarreg.FileWarning, match=r'a\.bin: left out.*"label"') as caught:
        lidarreg.write(tmp_path / "a.bin", cloud)
    assert caught[0].filename == __file__
    (tmp_path / "a.xyz").write_text("# all in mm\n1 2 3\n")
    with pytest.warns(lidarreg.FileWarning, match="unit_length"):
        lidarreg.read(tmp_path / "a.xyz")
    with pytest.warns(lidarreg.FileWarning, match="unit_length"):
        next(lidarreg.read_scans(tmp_path / "a.xyz"))
    assert lidarreg.read(tmp_path / "a.xyz", unit_length=0.001).points[0, 2] == 0.003


def test_an_output_is_checked_without_writing(tmp_path):
    lidarreg.check_write(tmp_path / "a.pcd")
    with pytest.raises(lidarreg.MissingFileError):
        lidarreg.check_write(tmp_path / "none/a.pcd")
    assert not list(tmp_path.iterdir())


def test_transforms_are_exchanged_with_numpy(tmp_path):
    T = lidarreg.parse_transform('<origin xyz="1 2 3" rpy="0.1 0.2 0.3"/>')
    assert T[2, 0] == pytest.approx(-np.sin(0.2))
    for text in repr(T), str(T), str(T.tolist()), str([list(row) for row in T]):
        assert lidarreg.parse_transform(text) == pytest.approx(T, abs=1e-7)
    for array in T, np.asfortranarray(T[:3]), T[None].astype(">f4"):
        np.save(tmp_path / "T.npy", array)
        assert lidarreg.read_transform(tmp_path / "T.npy") == pytest.approx(T, abs=1e-7)
    lidarreg.write_transform(tmp_path / "T.npy", T)
    assert np.array_equal(np.load(tmp_path / "T.npy"), T)
    lidarreg.write_transform(tmp_path / "T.txt", T)
    assert np.array_equal(np.loadtxt(tmp_path / "T.txt"), T)


@pytest.mark.parametrize(
    ("content", "module", "extra"),
    [(b"ASTM-E57", "pye57", "e57"), (b"LASF" + b"\x80" * 200, "lazrs", "laz")],
)
def test_a_missing_extra_is_named(tmp_path, monkeypatch, content, module, extra):
    monkeypatch.setitem(sys.modules, module, None)
    (tmp_path / "a").write_bytes(content)
    with pytest.raises(lidarreg.UnsupportedError, match=rf"pip install 'lidarreg\[{extra}\]'"):
        lidarreg.read(tmp_path / "a")
