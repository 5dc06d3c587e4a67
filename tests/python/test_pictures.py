"""The plots, the notebook and the manual's examples."""

import json
import pickle
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lidarreg

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def test_a_registration_is_drawn_before_and_after(pair):
    source, target, _ = pair
    result = lidarreg.register(source, target)
    before, after = result.plot(source, target).axes
    assert_allclose(before.collections[0].get_offsets(), target.points[:, :2])
    assert_allclose(before.collections[1].get_offsets(), source.points[:, :2])
    moved = source.transform(result.T_target_source).points
    assert_allclose(after.collections[1].get_offsets(), moved[:, :2], atol=1e-5)


def test_a_result_can_be_drawn_without_its_clouds(pair):
    result = pickle.loads(pickle.dumps(lidarreg.register(*pair[:2])))
    assert all(len(dots.get_offsets()) > 3000 for dots in result.plot().axes[1].collections)


def test_a_cloud_is_coloured_by_a_field(pair):
    cloud = pair[0]
    (dots,) = cloud.plot("ring").axes[0].collections
    assert_array_equal(np.sort(dots.get_array()), np.sort(cloud.fields["ring"]))
    with pytest.raises(ValueError, match="Did you mean 'intensity'"):
        cloud.plot("intensities")


@pytest.mark.parametrize("points", [np.empty((0, 3)), [[1, 2, 3]], [[np.nan, 0, 0]]])
def test_a_cloud_with_nothing_much_is_still_drawn(points, tmp_path):
    lidarreg.Cloud(points).plot().savefig(tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cells = json.loads((ROOT / "examples/registration.ipynb").read_text())["cells"]
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert names["result"].trusted
    assert names["error"] < 0.01
    assert not names["in_tunnel"].trusted
    assert names["drift"] < 0.05


def test_a_view_is_a_page_for_a_notebook_and_a_file(tmp_path):
    shown = lidarreg.view([[1, 2, 3, 0.5], [4, 5, 6, 0.7]], color="intensity")
    assert '"chosen":"intensity"' in shown.html
    assert shown._repr_html_().startswith("<iframe")
    shown.save(tmp_path / "page.html")
    assert [path.read_text() for path in tmp_path.iterdir()] == [shown.html]
    with pytest.raises(ValueError, match="no cloud has a field for color label"):
        lidarreg.view([[1, 2, 3]], color="label")
