"""Recordings and folders, read and written one scan at a time."""

from __future__ import annotations

import ctypes
import math
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from numpy.typing import ArrayLike

from . import _raw as raw
from ._cloud import IDENTITY, Cloud, CloudLike, lend
from ._files import count_decoded, pass_on_warnings, read_decoded
from ._handle import Handle, Pointer
from ._keywords import takes
from ._kinds import INT64, TRANSFORM, Array, Bool, c_string
from ._readings import MotionReader
from ._schema import (
    CONTENT,
    READ_PARAMS,
    READER_PARAMS,
    SOURCE,
    Content,
    ReaderParams,
    ReadParams,
    ScanInfo,
    Source,
)

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Topic(NamedTuple):
    """A named stream of messages in a recording."""

    name: str
    type: str
    messages: int | None
    has_scans: bool


class Scan(Cloud):
    """A cloud from a recording or a folder."""

    info: ScanInfo
    """Its index, its time and its odometry."""
    frame: str = ""
    """The name of the frame that its points are in; empty if it has none."""


class Reader(MotionReader):
    """An iterator over the scans of a recording, a folder or a single cloud file.

    After an exception it goes on with what can still be read.
    """

    @takes(READER_PARAMS)
    def __init__(self, path: str | os.PathLike[str], **params: Unpack[ReaderParams]) -> None:
        """Opens the path and lists its topics."""
        self._open("lr_reader", c_string("path", path), READER_PARAMS.fill(params))
        self._cloud = Pointer("lr_cloud")

    @takes(READ_PARAMS)
    def set_read_params(self, **params: Unpack[ReadParams]) -> None:
        """Says how files that hold one cloud are read, such as those of a folder."""
        settings = READ_PARAMS.fill(params)
        with self._exclusive() as reader:
            raw.lr_reader_set_read_params(reader, settings)

    @takes()
    def set_ouster_metadata(self, path: str | os.PathLike[str]) -> None:
        """Names the JSON file that describes an Ouster sensor, and goes back to the first scan."""
        with self._exclusive() as reader:
            raw.lr_reader_set_ouster_metadata(reader, c_string("path", path))

    @takes()
    def start(self, topic: str | None = None) -> Self:
        """Goes to the first scan of a topic, or of the only one that has scans."""
        with self._exclusive() as reader:
            raw.lr_reader_start(reader, None if topic is None else c_string("topic", topic))
        return self

    @takes()
    def use_frame(self, frame: str | None = None, *, upright: bool = False) -> Self:
        """Moves each later scan into a frame by /tf_static; by default into the next scan's.

        With `upright`, a frame that is mounted upside down is turned over, as Mapper2d needs.
        """
        name = None if frame is None else c_string("frame", frame)
        with self._exclusive() as reader:
            raw.lr_reader_use_frame(reader, name, Bool().to_c("upright", upright))
        return self

    @takes()
    def use_odometry(self, source: str | None = None) -> Self:
        """Gives each later scan its pose by a topic such as "/odom", or a frame such as "odom".

        By default it is the only source that does not look like ground truth, if there is one.
        """
        name = None if source is None else c_string("source", source)
        with self._exclusive() as reader:
            raw.lr_reader_use_odometry(reader, name)
        return self

    @property
    def odometry_source(self) -> str | None:
        """The source that use_odometry() has chosen."""
        with self._exclusive() as reader:
            name = raw.lr_reader_odometry_source(reader)
        return None if name is None else os.fsdecode(name)

    def __iter__(self) -> Iterator[Scan]:
        return self

    def __next__(self) -> Scan:
        info, found = ScanInfo._blank(), raw.lr_bool()
        with self._exclusive() as reader:
            raw.lr_reader_next(reader, self._cloud, info, ctypes.byref(found))
            if not found:
                raise StopIteration
            scan = Scan._copy_of(self._cloud)
            scan.frame = os.fsdecode(raw.lr_reader_scan_frame(reader))
            if raw.lr_reader_source(reader) != raw.LR_SOURCE_RECORDING:
                pass_on_warnings(raw.lr_reader_file(reader))
        scan.info = ScanInfo._from_struct(info)
        scan._left_out = info.skipped
        return scan

    @property
    def source(self) -> Source:
        """What the path is."""
        return cast("Source", SOURCE.from_c(raw.lr_reader_source(self._shared())))

    @property
    def topics(self) -> list[Topic]:
        """All topics, with scans or without, in the order of their names."""
        reader = self._shared()
        return [
            Topic(
                os.fsdecode(raw.lr_reader_topic_name(reader, index)),
                os.fsdecode(raw.lr_reader_topic_type(reader, index)),
                _known(raw.lr_reader_topic_messages(reader, index)),
                bool(raw.lr_reader_topic_has_scans(reader, index)),
            )
            for index in range(raw.lr_reader_topic_count(reader))
        ]

    @takes()
    def topics_with(self, content: Content) -> list[str]:
        """The names of the topics that hold "scans", "imu", "odometry", "poses" or "transforms"."""
        wanted, reader = CONTENT.to_c("content", content), self._shared()
        return [
            topic.name
            for index, topic in enumerate(self.topics)
            if raw.lr_reader_topic_content(reader, index) == wanted
        ]

    @property
    def topic(self) -> str | None:
        """The chosen topic."""
        with self._exclusive() as reader:
            name = raw.lr_reader_topic(reader)
        return None if name is None else os.fsdecode(name)

    @property
    def scan_count(self) -> int | None:
        """The number of scans; None if only choosing a topic or reading them all can tell."""
        with self._exclusive() as reader:
            return _known(raw.lr_reader_scan_count(reader))

    @property
    def done(self) -> float:
        """The share of the scans that has been read, from 0 to 1."""
        with self._exclusive() as reader:
            return float(raw.lr_reader_done(reader))

    @property
    def file(self) -> Path | None:
        """The file that was read last."""
        with self._exclusive() as reader:
            path = raw.lr_reader_file(reader)
        return None if path is None else Path(os.fsdecode(path))

    @property
    def files(self) -> list[Path]:
        """The files that are read, in their order."""
        return [Path(path) for path in _texts(raw.lr_reader_listed_file, self._shared())]

    @property
    def passed_over(self) -> int:
        """The number of a folder's entries that are not read, such as poses and labels."""
        return int(raw.lr_reader_passed_over(self._shared()))

    @property
    def passed_over_files(self) -> list[Path]:
        """Those entries."""
        return [Path(path) for path in _texts(raw.lr_reader_passed_over_file, self._shared())]

    @property
    def warnings(self) -> list[str]:
        """What the reader has found doubtful so far, such as times that step back."""
        with self._exclusive() as reader:
            return _texts(raw.lr_reader_warning, reader)

    def _describe(self) -> str:
        return f"{self.source}, {self.done:.0%} read"


def _texts(getter: Callable[[Any, int], bytes | None], reader: Any) -> list[str]:
    texts: list[str] = []
    while text := getter(reader, len(texts)):
        texts.append(os.fsdecode(text))
    return texts


class _DecodedReader(Reader):
    """The scans of a file that an extra decodes, and that the library only opens."""

    def __init__(self, path: str | os.PathLike[str], count: int, params: ReaderParams) -> None:
        super().__init__(path, **params)
        self._path, self._count, self._taken = os.fsencode(path), count, 0
        self._keeps = ReadParams(keep_non_finite=params.get("keep_non_finite", False))
        self._params = self._keeps

    def set_read_params(self, **params: Unpack[ReadParams]) -> None:
        super().set_read_params(**params)
        self._params = params | self._keeps

    def start(self, topic: str | None = None) -> Self:
        self._taken = 0
        return super().start(topic)

    def __next__(self) -> Scan:
        with self._exclusive():
            index = self._taken
            if index == self._count:
                raise StopIteration
            self._taken += 1
        scan, info = Scan.__new__(Scan), ScanInfo._blank()
        vars(scan).update(vars(read_decoded(self._path, index, self._params)))
        info.index, info.skipped, info.time = index, scan._left_out, math.nan
        info.T_odometry_sensor[:] = IDENTITY.ravel().tolist()
        scan.info = ScanInfo._from_struct(info)
        return scan

    @property
    def scan_count(self) -> int:
        return self._count

    @property
    def done(self) -> float:
        return self._taken / self._count if self._count else 1.0

    @property
    def file(self) -> Path | None:
        return Path(os.fsdecode(self._path)) if self._taken else None


def _open(path: str | os.PathLike[str], params: ReaderParams) -> Reader:
    count = count_decoded(c_string("path", path))
    return Reader(path, **params) if count is None else _DecodedReader(path, count, params)


def _known(count: int) -> int | None:
    return None if count < 0 else count


@takes(READER_PARAMS)
def read_scans(
    path: str | os.PathLike[str],
    topic: str | None = None,
    *,
    ouster_metadata: str | os.PathLike[str] | None = None,
    **params: Unpack[ReaderParams],
) -> Reader:
    """The clouds of a recording or a folder, one at a time.

    Without a topic, the only one with scans is read. A recording that is cut off gives its whole
    scans, and then raises a FormatError that says where it ends. `ouster_metadata` names an
    Ouster's JSON file, if that is not in the recording or beside it.
    """
    reader = _open(path, params)
    if ouster_metadata is not None:
        reader.set_ouster_metadata(ouster_metadata)
    return reader.start(topic)


class Recorder(Handle):
    """Writes scans, poses and IMU readings to an MCAP file, as ROS 2 messages.

    The file appears with finish(), or at the end of a `with` block that raised nothing.
    """

    @takes()
    def __init__(self, path: str | os.PathLike[str]) -> None:
        """Starts a recording."""
        self._open("lr_recorder", c_string("path", path))
        self._is_finished = False

    @takes()
    def add_scan(self, topic: str, cloud: CloudLike, nanoseconds: int) -> None:
        """Adds a PointCloud2 with the cloud's fields and rows."""
        name, time = c_string("topic", topic), INT64.to_c("nanoseconds", nanoseconds)
        native = lend("cloud", cloud, whole=True)
        with self._exclusive() as recorder:
            raw.lr_recorder_add_scan(recorder, name, native, time)

    @takes()
    def add_pose(self, topic: str, T_world_sensor: ArrayLike, nanoseconds: int) -> None:
        """Adds a PoseStamped."""
        name, time = c_string("topic", topic), INT64.to_c("nanoseconds", nanoseconds)
        pose = TRANSFORM.checked("T_world_sensor", T_world_sensor)
        with self._exclusive() as recorder:
            raw.lr_recorder_add_pose(recorder, name, pose, time)

    @takes()
    def add_imu(
        self, topic: str, acceleration: ArrayLike, angular_velocity: ArrayLike, nanoseconds: int
    ) -> None:
        """Adds an Imu message in the frame "imu", with no orientation."""
        name, time = c_string("topic", topic), INT64.to_c("nanoseconds", nanoseconds)
        vector = Array(ctypes.c_double, (3,))
        force = vector.checked("acceleration", acceleration)
        rate = vector.checked("angular_velocity", angular_velocity)
        with self._exclusive() as recorder:
            raw.lr_recorder_add_imu(recorder, name, force, rate, time)

    @takes()
    def add_static_transform(
        self, parent: str, child: str, T_parent_child: ArrayLike, nanoseconds: int
    ) -> None:
        """Adds the pose of one frame in another to /tf_static."""
        frames = c_string("parent", parent), c_string("child", child)
        pose = TRANSFORM.checked("T_parent_child", T_parent_child)
        time = INT64.to_c("nanoseconds", nanoseconds)
        with self._exclusive() as recorder:
            raw.lr_recorder_add_static_transform(recorder, *frames, pose, time)

    def finish(self) -> None:
        """Writes the index and puts the file in its place."""
        with self._exclusive() as recorder:
            self._is_finished = True
            raw.lr_recorder_finish(recorder)

    def __exit__(self, *exception: object) -> None:
        try:
            if exception[0] is None and not self._is_finished:
                self.finish()
        finally:
            self.close()
