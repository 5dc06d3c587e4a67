import numpy as np
import pytest

import lidarreg

YAML = "image: plan.pgm\nresolution: 0.5\norigin: [-1.5, 2e1, 0.0]\n"
IMAGE = b"P5\n# CREATOR: map_saver.cpp 0.500 m/pix\n3 2\n255\n" + bytes([0, 205, 254, 10, 255, 128])
CELLS = [[100, 0, -1], [100, -1, 0]]


def read(folder, yaml=YAML, image=IMAGE, name="plan.pgm"):
    (folder / "plan.yaml").write_bytes(yaml.encode())
    (folder / name).write_bytes(image)
    return lidarreg.read_occupancy_grid(folder / "plan.yaml")


@pytest.mark.parametrize(
    "yaml",
    [
        YAML,
        "\ufeff" + YAML.replace("\n", " # a: note\r\n"),
        "---\nimage: './plan.pgm'\nmode: trinary\norigin:\n- -1.5\n- 20\n- 0\nresolution: 0.5\n...",
        'origin: [-1.5,\n  20, -0.0]\n"image": "\\x70lan.pgm"\nnegate: false\nresolution: .5\n',
    ],
)
def test_descriptions_as_tools_and_people_write_them(tmp_path, yaml):
    grid = read(tmp_path, yaml)
    assert (grid.cells.tolist(), grid.cell_size, list(grid.origin)) == (CELLS, 0.5, [-1.5, 20])


def test_a_description_in_utf_16(tmp_path):
    read(tmp_path)
    (tmp_path / "plan.yaml").write_text(YAML, encoding="utf-16")
    assert lidarreg.read_occupancy_grid(tmp_path / "plan.yaml").cells.tolist() == CELLS


def test_images_as_text_and_with_two_bytes(tmp_path):
    assert read(tmp_path, image=b"P2 3 2 100\n0 80 100\n4 100 50").cells.tolist() == CELLS
    wide = (np.frombuffer(IMAGE[-6:], np.uint8) * np.uint32(257)).astype(">u2").tobytes()
    assert read(tmp_path, image=b"P5 3 2 65535\n" + wide).cells.tolist() == CELLS


def test_thresholds_negation_and_raw_values(tmp_path):
    assert read(tmp_path, YAML + "negate: 1").cells.tolist() == [[0, 100, -1], [0, 100, 100]]
    assert read(tmp_path, YAML + "occupied_thresh: 0.4").cells[0, 2] == 100
    raw = read(tmp_path, YAML + "mode: raw", b"P5 3 1 255\n" + bytes([0, 100, 255]))
    assert raw.cells.tolist() == [[0, 100, -1]]


def test_any_name_that_is_written_is_read(tmp_path):
    read(tmp_path).write(tmp_path / 'a "b" #ü\\.yaml')
    assert lidarreg.read_occupancy_grid(tmp_path / 'a "b" #ü\\.yaml').cells.tolist() == CELLS


@pytest.mark.parametrize(
    ("yaml", "image", "words"),
    [
        ("a: b", IMAGE, "it has no image"),
        (YAML.replace("0.5", "0,5"), IMAGE, "line 2: resolution must be a number"),
        (YAML.replace(", 0.0", ""), IMAGE, "no origin of x, y and yaw"),
        (YAML.replace("0.0", "1.57"), IMAGE, "yaw must be 0"),
        (YAML.replace("plan", '"plan'), IMAGE, "no closing quote"),
        (YAML.replace("plan", "other"), IMAGE, "other.pgm"),
        (YAML, IMAGE[:-1], "cut off"),
        (YAML, b"\x89PNG", "no PGM"),
        (YAML, b"P5 100000 100000 255\n", "at most"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(tmp_path, yaml, image, words):
    with pytest.raises(lidarreg.Error, match=words):
        read(tmp_path, yaml, image)
