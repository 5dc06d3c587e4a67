"""What --plot draws."""

import pytest
from cli_support import points_of, read_png, write_matrix, write_pcd, yaw_pose

HEADING_ROWS = 130
TRUSTED_GREEN, UNTRUSTED_RED = (0, 115, 85), (180, 35, 25)


def ink(rows, half):
    """Counts the pixels of clear blue and clear orange in the left (0) or right (1) half."""
    middle = len(rows[0]) // 2
    pixels = [p for row in rows[HEADING_ROWS:] for p in row[half * middle : (half + 1) * middle]]
    return sum(b - r > 120 for r, _, b in pixels), sum(r - b > 120 for r, _, b in pixels)


def plot(cli, *arguments, code=(0, 3)):
    report = cli.json(*arguments, "--plot", "plot.png", code=code)
    return read_png(cli.folder / report["plot"])


def test_colours_are_apart_before_and_merged_after(cli, pair, tmp_path):
    guess = write_matrix(tmp_path / "guess.txt", yaw_pose(2, 0.2, 0.2))
    rows = plot(cli, "register", pair[1], pair[1], "--guess", guess, code=0)
    assert min(ink(rows, 0)) > 1000
    assert max(ink(rows, 1)) < 50
    assert any(TRUSTED_GREEN in row for row in rows[:HEADING_ROWS])


def test_untrusted_result_is_marked(cli, corridor):
    heading = plot(cli, "register", *corridor, code=3)[:HEADING_ROWS]
    assert any(UNTRUSTED_RED in row for row in heading)
    assert not any(TRUSTED_GREEN in row for row in heading)


@pytest.mark.parametrize(
    ("scale", "offset", "strays"),
    [(0.005, 0, []), (1, 5.4e6, []), (1, 0, [(1e9, 0, 0), (0, 1e300, 0), (float("nan"),) * 3])],
    ids=["small", "utm", "strays"],
)
def test_framing_follows_the_bulk_of_the_points(cli, pair, tmp_path, scale, offset, strays):
    def ink_before(scale, offset, strays):
        for name, points in zip("ab", clouds, strict=True):
            moved = [[scale * value + offset for value in point] for point in points]
            write_pcd(tmp_path / f"{name}.pcd", moved + strays, size=8)
        return sum(ink(plot(cli, "register", "a.pcd", "b.pcd"), 0))

    clouds = [points_of(cli, path)[::3] for path in pair]
    assert ink_before(scale, offset, strays) == pytest.approx(ink_before(1, 0, []), rel=0.25)


@pytest.mark.parametrize("step", [(1, 0, 0), (0, 1, 0), (0, 0, 1)])
def test_points_on_a_line_can_be_drawn(cli, tmp_path, step):
    points = [[i * value + 1 for value in step] for i in range(20)]
    line = write_pcd(tmp_path / "línea.pcd", points)
    guess = write_matrix(tmp_path / "guess.txt", yaw_pose(0, 5, 5, 5))
    assert min(ink(plot(cli, "register", line, line, "--guess", guess), 0)) > 100


@pytest.mark.parametrize("scans", [1, 4])
def test_simulate_draws_its_first_and_last_scan(cli, scans):
    rows = plot(cli, "simulate", "street", "-o", "out", "--sensor", "vlp16", "--scans", scans)
    blue, orange = ink(rows, 1)
    assert blue > 300
    assert (orange > 300) == (scans > 1)
