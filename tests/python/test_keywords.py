import inspect
import pydoc

import numpy as np
import pytest

import lidarreg
from lidarreg import _raw, _schema


def test_the_signature_lists_every_field_with_its_default():
    parameters = inspect.signature(lidarreg.register).parameters
    assert [(p.name, p.default) for p in parameters.values()][2:6] == [
        ("guess", None),
        ("method", "gicp"),
        ("voxel_size", 0),
        ("threads", 0),
    ]
    fields = {name for name, _ in _raw.lr_registration_params._fields_}
    assert {name for name in fields - set(parameters) if "reserved" not in name} == {"size"}
    assert "max_distance" in inspect.signature(lidarreg.Registration).parameters


def test_help_describes_keywords_values_and_attributes():
    text = pydoc.render_doc(lidarreg.register, renderer=pydoc.plaintext)
    assert "voxel_size : float, default 0.0" in text
    assert "'plane-icp': Point to plane." in text
    assert "The number of steps taken." in lidarreg.RegistrationResult.__doc__


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("voxelsize", "voxel_size"),
        ("voxel", "voxel_size"),
        ("num_threads", "threads"),
        ("neighbours", "neighbors"),
        ("max_iter", "max_iterations"),
        ("initial_guess", "guess"),
    ],
)
def test_a_misspelt_keyword_suggests_the_right_one(points, wrong, right):
    with pytest.raises(TypeError, match=rf"register\(\) has no keyword '{wrong}'.*mean '{right}'"):
        lidarreg.register(points, points, **{wrong: 1})


def test_methods_suggest_keywords_too(points):
    with pytest.raises(TypeError, match="Did you mean 'guess'"):
        lidarreg.Registration(points).align(points, gues=None)
    with pytest.raises(TypeError, match=r"KdTree\(\) has no keyword 'zzz'. Choose from points, "):
        lidarreg.KdTree(points, zzz=1)


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"method": "plane_icp"}, ValueError, "Did you mean 'plane-icp'"),
        ({"method": "GICP"}, ValueError, "Did you mean 'gicp'"),
        ({"method": 1}, TypeError, "method must be one of 'gicp'"),
        ({"lock": ["yaw"]}, ValueError, "lock has no value 'yaw'. Choose from x, y, z, rx"),
        ({"lock": 3}, TypeError, "lock must be a list of names"),
        ({"max_iterations": 2**32 + 5}, ValueError, "max_iterations must fit int32"),
        ({"max_iterations": 2.5}, TypeError, "max_iterations must be an integer"),
        ({"downsample": "no"}, TypeError, "downsample must be True or False"),
        ({"voxel_size": "1"}, TypeError, "voxel_size must be a number"),
        ({"voxel_size": 10**400}, ValueError, "voxel_size is too large"),
        ({"voxel_size": -0.5}, ValueError, "voxel_size must not be negative, got -0.5"),
        ({"progress": 1}, TypeError, "progress must be True, False or a function"),
    ],
)
def test_a_bad_value_is_named(points, keywords, kind, message):
    with pytest.raises(kind, match=message):
        lidarreg.register(points, points, **keywords)


def test_integers_never_wrap_around():
    with pytest.raises(ValueError, match="seed must fit uint64"):
        lidarreg.Simulator(seed=-1)
    with pytest.raises(ValueError, match="scan must fit int64"):
        lidarreg.Simulator().pose(2**64)


def test_numpy_scalars_are_values():
    given = {"neighbors": np.uint8(7), "voxel_size": np.float32(0.5), "warm_up": np.False_}
    struct = _schema.REGISTRATION_PARAMS.fill(given)
    assert (struct.neighbors, struct.voxel_size, struct.warm_up) == (7, 0.5, 0)


@pytest.mark.parametrize("lock", [["z", "rx"], {"rx", "z"}, "z,rx", "rx, z, z"])
def test_flags_are_names(lock):
    assert _schema.REGISTRATION_PARAMS.fill({"lock": lock}).lock == _raw.LR_DOF_Z | _raw.LR_DOF_RX
