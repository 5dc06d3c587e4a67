"""The viewer's page, with a real mouse in headless Chromium."""

import io
import os
import shutil
import subprocess

import numpy as np
import pytest
from matplotlib.image import imread
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

import lidarreg
from lidarreg._library import find_built

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --window-size=900,700"""
BLUE, ORANGE = (60, 160, 255), (255, 150, 40)
LEGEND_WIDTH = 220


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    for flag in FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


def square(x):
    """Flat, so that it is seen from above."""
    return np.random.default_rng(1).uniform(-0.1, 0.1, (2000, 3)) * [1, 1, 0] + [x, 0, 0]


@pytest.fixture
def squares(browser, tmp_path):
    lidarreg.view(square(5e6 - 1), square(5e6 + 1)).save(tmp_path / "page.html")
    browser.get((tmp_path / "page.html").as_uri())
    yield browser.find_element(By.TAG_NAME, "canvas")
    assert not browser.get_log("browser")


def places(browser, colour):
    """The column and row of each pixel of that colour, on the screen once it is redrawn."""
    browser.execute_async_script("requestAnimationFrame(() => setTimeout(arguments[0]))")
    pixels = np.round(255 * imread(io.BytesIO(browser.get_screenshot_as_png()))[..., :3])
    pixels[:130, :LEGEND_WIDTH] = 0
    return np.argwhere((pixels == colour).all(axis=2))[:, ::-1]


def gap(browser):
    return places(browser, ORANGE).mean(axis=0) - places(browser, BLUE).mean(axis=0)


def drag(browser, canvas, dx, dy):
    ActionChains(browser).drag_and_drop_by_offset(canvas, dx, dy).perform()


def test_clouds_are_drawn_to_scale_in_their_colours(browser, squares):
    across, down = gap(browser)
    assert abs(down) < 2
    assert np.ptp(places(browser, BLUE), axis=0) == pytest.approx([across / 10] * 2, abs=4)
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_dragging_orbits_and_a_double_click_returns(browser, squares):
    before = gap(browser)
    drag(browser, squares, 100, 0)
    across, down = gap(browser)
    assert np.arctan2(-down, across) == pytest.approx(0.5, abs=0.01)
    ActionChains(browser).double_click(squares).perform()
    assert gap(browser) == pytest.approx(before)


def test_shift_pans_and_the_wheel_zooms(browser, squares):
    before, wide = places(browser, BLUE).mean(axis=0), gap(browser)[0]
    keys = ActionChains(browser).key_down(Keys.SHIFT)
    keys.drag_and_drop_by_offset(squares, 20, 50).key_up(Keys.SHIFT).perform()
    assert places(browser, BLUE).mean(axis=0) - before == pytest.approx([20, 50], abs=1)
    origin = ScrollOrigin.from_element(squares)
    ActionChains(browser).scroll_from_origin(origin, 0, 200).perform()
    assert gap(browser)[0] / wide == pytest.approx(np.exp(-0.4), abs=0.01)


def test_the_menu_recolours(browser, squares):
    menu = Select(browser.find_element(By.TAG_NAME, "select"))
    assert [option.text for option in menu.options] == ["height", "file"]
    menu.select_by_visible_text("height")
    assert len(places(browser, BLUE)) == 0
    assert browser.find_element(By.TAG_NAME, "ul").text == "0.00 m"


def test_a_name_stays_text(browser, tmp_path):
    name = "<!--<script><b>&amp;\"ü'.pcd"
    lidarreg.write(tmp_path / name, square(0))
    command = [os.path.abspath(find_built("lidarreg")), "view", name, "--color", "file"]
    subprocess.run(command, cwd=tmp_path, check=True)
    browser.get((tmp_path / "lidarreg-view.html").as_uri())
    assert browser.find_element(By.TAG_NAME, "h1").text == f"{name}: 2000 points"
    assert browser.find_element(By.TAG_NAME, "li").text == name


def test_a_notebook_shows_the_same_view(browser, tmp_path):
    cell = lidarreg.view(square(-1), square(1))._repr_html_()
    (tmp_path / "cell.html").write_text(f"<!DOCTYPE html>{cell}")
    browser.get((tmp_path / "cell.html").as_uri())
    assert gap(browser)[0] > 300
