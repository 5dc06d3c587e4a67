"""LAZ, through laspy and lazrs. They only unpack and pack: the library reads and writes the LAS."""

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from typing import Any, BinaryIO

from . import _raw as raw
from ._errors import Error, FileError, FormatError
from ._extras import head_of, require

POINT_FORMAT_PLACE, COMPRESSED_BITS = 104, 0xC0
CHUNK_POINTS = 1_000_000


def _laspy(path: bytes) -> Any:
    require("lazrs", "laz", path)
    return require("laspy", "laz", path)


def _recode(laspy: Any, source: BinaryIO, target: BinaryIO, compress: bool) -> None:
    """Copies the header's records and the points, a chunk at a time."""
    with laspy.open(source, closefd=False) as reader:
        header = reader.header
        records = header.evlrs or []
        # COPC's index describes the packed file alone, and laspy refuses to write it.
        header.vlrs[:] = [one for one in header.vlrs if one.user_id != "copc"]
        records[:] = [one for one in records if one.user_id != "copc"]
        promised = header.point_count
        with laspy.open(target, "w", header=header, do_compress=compress, closefd=False) as writer:
            for points in reader.chunk_iterator(CHUNK_POINTS):
                writer.write_points(points)
            if writer.header.point_count != promised:
                raise ValueError(f"it holds {writer.header.point_count} of {promised} points")
            if records:
                writer.write_evlrs(records)


@contextlib.contextmanager
def _named_as(path: bytes, stand_in: bytes) -> Iterator[None]:
    """Makes the library's errors about a temporary file speak of the user's."""
    try:
        yield
    except Error as error:
        error.args = (str(error).replace(os.fsdecode(stand_in), os.fsdecode(path)),)
        raise


def is_laz(path: bytes) -> bool:
    """Whether the file starts as one."""
    head = head_of(path, POINT_FORMAT_PLACE + 1)
    return head[:4] == b"LASF" and any(byte & COMPRESSED_BITS for byte in head[POINT_FORMAT_PLACE:])


@contextlib.contextmanager
def unpacked(path: bytes) -> Iterator[bytes]:
    """The path itself, or for a LAZ file that of a temporary LAS file."""
    if not is_laz(path):
        yield path
        return
    laspy = _laspy(path)
    with tempfile.NamedTemporaryFile(suffix=".las") as las, open(path, "rb") as laz:
        try:
            _recode(laspy, laz, las.file, compress=False)  # type: ignore[arg-type]
            las.flush()
        except (OSError, MemoryError, KeyboardInterrupt):
            raise
        except BaseException as error:  # A panic of lazrs is no Exception.
            raise FormatError(f"{os.fsdecode(path)}: the LAZ file is damaged: {error}") from error
        with _named_as(path, os.fsencode(las.name)):
            yield os.fsencode(las.name)


def _is_named_laz(path: bytes) -> bool:
    return path.lower().endswith(b".laz")


def checkable(path: bytes) -> bytes:
    """A path for the library to check. For LAZ, it is that of a LAS file beside it."""
    if not _is_named_laz(path):
        return path
    _laspy(path)
    if os.path.exists(path) and not (os.path.isfile(path) and os.access(path, os.W_OK)):
        raise FileError(f"{os.fsdecode(path)}: cannot write: it is no writable file")
    return os.path.realpath(path) + b".las"


@contextlib.contextmanager
def packing(path: bytes) -> Iterator[bytes]:
    """The path itself, or for a LAZ file that of a temporary LAS file, which is then packed."""
    if not _is_named_laz(path):
        yield path
        return
    beside, target = checkable(path), os.path.realpath(path)
    with _named_as(path, beside):
        raw.lr_cloud_check_write(beside, None)
    with tempfile.TemporaryDirectory(prefix=b".lidarreg-", dir=os.path.dirname(target)) as folder:
        las_path, laz_path = os.path.join(folder, b"a.las"), os.path.join(folder, b"a.laz")
        with _named_as(path, las_path):
            yield las_path
        with open(las_path, "rb") as las, open(laz_path, "w+b") as laz:
            _recode(_laspy(path), las, laz, compress=True)
            laz.flush()
            os.fsync(laz.fileno())
        if os.path.exists(target):
            shutil.copymode(target, laz_path)
        os.replace(laz_path, target)
