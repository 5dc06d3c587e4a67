"""The installed product, used from outside the checkout."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
EXAMPLE = ROOT / "examples" / "register.c"
HEADER = (ROOT / "lidarreg.h").read_text()
FUNCTIONS = set(re.findall(r"^LR_API [^(]*?(\w+)\(", HEADER, re.MULTILINE))
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic"]


def run(*command, status=0, **variables):
    """The command's output. Keywords become environment variables."""
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    result = subprocess.run(command, env=environment, check=False, capture_output=True, text=True)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stderr if status else result.stdout


def make(*arguments, status=0):
    """Inherits the options of the make that runs the tests, but not its job server."""
    flags = re.sub(r"--jobserver-\S+", "", os.environ.get("MAKEFLAGS", ""))
    return run("make", "-C", ROOT, *arguments, status=status, MAKEFLAGS=flags)


def destination(prefix, stage="", lib="lib"):
    """Names every folder, so that none is inherited."""
    folders = [
        f"BINDIR={prefix}/bin",
        f"LIBDIR={prefix}/{lib}",
        f"INCLUDEDIR={prefix}/include",
    ]
    return [f"PREFIX={prefix}", f"DESTDIR={stage}", "LDCONFIG=true", *folders]


def pkg_config(prefix, *options):
    return shlex.split(
        run(
            "pkg-config",
            *options,
            "lidarreg",
            PKG_CONFIG_PATH=prefix / "lib" / "pkgconfig",
        )
    )


def needed_libraries(binary):
    return re.findall(r"NEEDED\s+(\S+)", run("objdump", "--private-headers", binary))


def defined_names(*arguments):
    return set(
        re.findall(r"^\w+ [^A] (\S+)", run("nm", "--defined-only", *arguments), re.MULTILINE)
    )


def assert_registers(program, scans, **variables):
    output = run(program, scans / "000001.pcd", scans / "000000.pcd", **variables)
    found = np.loadtxt(output.splitlines())
    truth = np.loadtxt(scans / "truth.txt").reshape(-1, 4)
    assert np.linalg.norm(truth[:3, 3]) > 0.1
    np.testing.assert_allclose(found[:3, 3], truth[:3, 3], atol=0.01)
    np.testing.assert_allclose(found[:3, :3], truth[:3, :3], atol=0.001)


def configure_cmake(folder, prefix, version="", status=0):
    shutil.copy(HERE / "CMakeLists.txt", folder)
    shutil.copy(EXAMPLE, folder / "register.cpp")
    settings = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DWANTED={version}"]
    return run(
        "cmake",
        "-S",
        folder,
        "-B",
        folder / "build",
        *settings,
        status=status,
        MAKEFLAGS="",
    )


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed") / "with a blank"
    make("install", *destination(folder))
    return folder


@pytest.fixture(scope="module")
def scans(prefix, tmp_path_factory):
    folder = tmp_path_factory.mktemp("scans")
    run(prefix / "bin" / "lidarreg", "simulate", "street", "-o", folder, "--numbered")
    return folder


def test_c_program_links_the_shared_library_through_pkg_config(prefix, scans, tmp_path):
    program = tmp_path / "register"
    run("cc", *STRICT, EXAMPLE, *pkg_config(prefix, "--cflags", "--libs"), "-o", program)
    major = pkg_config(prefix, "--modversion")[0].split(".")[0]
    assert f"liblidarreg.so.{major}" in needed_libraries(program)
    assert_registers(program, scans, LD_LIBRARY_PATH=prefix / "lib")


def test_realtime_example_follows_its_drive(prefix, tmp_path):
    program, source = tmp_path / "realtime", EXAMPLE.with_name("realtime.c")
    run("cc", *STRICT, source, *pkg_config(prefix, "--cflags", "--libs"), "-o", program)
    last = run(program, LD_LIBRARY_PATH=prefix / "lib").splitlines()[-1].split()
    assert (last[0], float(last[3])) == ("0.9", pytest.approx(9, abs=0.03))


def test_c_program_links_statically_through_pkg_config(prefix, scans, tmp_path):
    program = tmp_path / "register"
    flags = pkg_config(prefix, "--static", "--cflags", "--libs")
    run("cc", "-static", *STRICT, EXAMPLE, *flags, "-o", program)
    assert needed_libraries(program) == []
    assert_registers(program, scans)


def test_cpp_program_finds_the_cmake_package_after_it_has_moved(scans, tmp_path):
    make("install", *destination(tmp_path / "before"))
    prefix = (tmp_path / "before").rename(tmp_path / "after")
    configure_cmake(tmp_path, prefix, version="1.0")
    run("cmake", "--build", tmp_path / "build", MAKEFLAGS="")
    assert_registers(tmp_path / "build" / "with_shared", scans)
    shutil.rmtree(prefix)
    assert_registers(tmp_path / "build" / "with_static", scans)


def test_cmake_refuses_a_release_that_is_too_old(prefix, tmp_path):
    assert 'requested version "999"' in configure_cmake(tmp_path, prefix, version="999", status=1)


def test_program_with_older_structs_gets_the_defaults_for_the_rest(prefix, scans, tmp_path):
    older = HEADER
    for last_field, struct in [("threads", "params"), ("doubts", "result")]:
        pattern = rf"(struct lr_registration_{struct} {{.*? {last_field};).*?(\n}})"
        older, count = re.subn(pattern, r"\1\2", older, flags=re.DOTALL)
        assert count == 1

    def sizes_and_pose(header):
        (tmp_path / "lidarreg.h").write_text(header)
        source, program = HERE / "guarded_structs.c", tmp_path / "guarded"
        run("cc", f"-I{tmp_path}", source, *pkg_config(prefix, "--libs"), "-o", program)
        pair = scans / "000001.pcd", scans / "000000.pcd"
        sizes, pose = run(program, *pair, LD_LIBRARY_PATH=prefix / "lib").splitlines()
        return np.array(sizes.split(), int), pose

    (old_sizes, old_pose), (sizes, pose) = sizes_and_pose(older), sizes_and_pose(HEADER)
    assert (old_sizes < sizes).all()
    assert old_pose == pose


def test_shared_library_exports_the_header_with_versions_and_nothing_else(prefix):
    exported = defined_names("--dynamic", "--with-symbol-versions", prefix / "lib/liblidarreg.so")
    assert {re.sub(r"@@LIDARREG_[\d.]+$", "@", name) for name in exported} == {
        f"{name}@" for name in FUNCTIONS
    }


def test_static_library_is_machine_code_with_only_the_header_global(prefix):
    archive = prefix / "lib" / "liblidarreg.a"
    assert defined_names("--extern-only", archive) == FUNCTIONS
    assert ".gnu.lto" not in run("objdump", "--section-headers", archive)


def test_library_does_not_load_what_only_the_command_needs(prefix):
    assert not re.search(
        "png|jansson|inih|stb", " ".join(needed_libraries(prefix / "lib/liblidarreg.so"))
    )


def test_command_runs_wherever_it_is_copied(prefix, scans, tmp_path):
    command = shutil.copy(prefix / "bin" / "lidarreg", tmp_path)
    assert not any("lidarreg" in name for name in needed_libraries(command))
    assert "points" in run(command, "info", scans / "000000.pcd", "--json")


def test_staged_install_names_its_final_place_and_uninstall_leaves_no_file(tmp_path):
    options = destination("/opt/lidar", stage=tmp_path, lib="lib/arch")
    make("install", *options)
    lib = tmp_path / "opt/lidar/lib/arch"
    assert (lib / "liblidarreg.so").resolve(strict=True).parent == lib
    flags = run("pkg-config", "--cflags", "--libs", lib / "pkgconfig" / "lidarreg.pc")
    assert flags.split() == [
        "-I/opt/lidar/include",
        "-L/opt/lidar/lib/arch",
        "-llidarreg",
    ]

    bystander = lib / "libother.so"
    bystander.touch()
    make("uninstall", *options)
    assert [path for path in tmp_path.rglob("*") if not path.is_dir()] == [bystander]


def test_build_without_optional_libraries_needs_none_and_names_them(scans, tmp_path):
    options = [f"BUILD={tmp_path}/build", "LIBKDTREE=0", "CXX=false"]
    options += [] if "CCACHE_DIR" in os.environ else ["CFLAGS=-O0"]  # whichever compiles sooner
    make("install", *options, "RECORDING_LIBRARIES=none", *destination(tmp_path))
    needed = " ".join(needed_libraries(tmp_path / "lib/liblidarreg.so"))
    assert not re.search(r"c\+\+|lib(z|bz2|lz4|zstd|sqlite3)\.", needed)
    for package, magic in {
        "zlib1g-dev": b"\x1f\x8b\x08",
        "libbz2-dev": b"BZh",
        "liblz4-dev": b"\x04\x22\x4d\x18",
        "libzstd-dev": b"\x28\xb5\x2f\xfd",
        "libsqlite3-dev": b"SQLite format 3",
    }.items():
        (tmp_path / "recording").write_bytes(magic + bytes(100))
        assert package in run(tmp_path / "bin/lidarreg", "info", tmp_path / "recording", status=1)
    assert "-lstdc++" not in pkg_config(tmp_path, "--static", "--libs")
    run(
        "cc",
        EXAMPLE,
        *pkg_config(tmp_path, "--cflags", "--libs"),
        "-o",
        tmp_path / "register",
    )
    assert_registers(tmp_path / "register", scans, LD_LIBRARY_PATH=tmp_path / "lib")


def test_change_of_flags_rebuilds_and_nothing_else_does(tmp_path):
    def compiles(flags):
        target = f"{tmp_path}/src/base/version.c.o"
        return "version.c" in make(f"BUILD={tmp_path}", f"CFLAGS={flags}", "V=0", target)

    flags = ["-O1", "-O1", "-O1 -DNAME='a  b'", "-O1 -DNAME='a  b'", "-O1"]
    assert [compiles(each) for each in flags] == [True, False, True, False, True]


@pytest.mark.parametrize(
    ("option", "package"),
    [("CPPFLAGS=-nostdinc", "liblapacke-dev"), ("CC=absent-cc", "gcc")],
)
def test_missing_package_is_named(option, package, tmp_path):
    assert re.search(f"Missing packages.* {package}", make(f"BUILD={tmp_path}", option, status=2))
