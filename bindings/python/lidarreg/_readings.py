"""What a recording holds besides scans: IMU readings, poses and a tree of frames."""

from __future__ import annotations

import ctypes
import math
import os
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from . import _schema as schema
from ._handle import Handle
from ._keywords import takes
from ._kinds import Real, c_string


class ImuReading(schema.ImuReading):
    __doc__ = schema.ImuReading.__doc__

    frame: str = ""
    """The name of the IMU's frame."""


class PoseReading(schema.PoseReading):
    __doc__ = schema.PoseReading.__doc__

    parent: str
    """The name of the frame that the pose is given in."""
    child: str
    """The name of the frame whose pose it is; empty if the message names none."""


class Frame(NamedTuple):
    """A coordinate frame of /tf or /tf_static."""

    name: str
    parent: str | None
    moves: bool


def _optional(name: str, text: str | None) -> bytes | None:
    return None if text is None else c_string(name, text)


def _pose_reading(reader: Any, struct: Any) -> PoseReading:
    reading = PoseReading._from_struct(struct)
    reading.parent = os.fsdecode(raw.lr_reader_reading_frame(reader))
    reading.child = os.fsdecode(raw.lr_reader_reading_child(reader))
    return reading


class MotionReader(Handle):
    """The calls of a Reader that do not concern scans."""

    @takes()
    def imu(self, topic: str | None = None, until: float = math.inf) -> Iterator[ImuReading]:
        """A topic's next IMU readings, up to a time such as a scan's.

        Each topic keeps its place, so the next call goes on from there. start() goes back.
        """
        name, limit = _optional("topic", topic), Real().to_c("until", until)
        return iter(lambda: self._next_imu(name, limit), None)

    def _next_imu(self, topic: bytes | None, until: float) -> ImuReading | None:
        struct, found = ImuReading._blank(), raw.lr_bool()
        with self._exclusive() as reader:
            raw.lr_reader_next_imu(reader, topic, until, struct, ctypes.byref(found))
            if not found:
                return None
            reading = ImuReading._from_struct(struct)
            reading.frame = os.fsdecode(raw.lr_reader_reading_frame(reader))
        return reading

    @takes()
    def poses(self, topic: str | None = None, until: float = math.inf) -> Iterator[PoseReading]:
        """As imu(), for a topic of odometry, poses or transforms."""
        name, limit = _optional("topic", topic), Real().to_c("until", until)
        return iter(lambda: self._next_pose(name, limit), None)

    def _next_pose(self, topic: bytes | None, until: float) -> PoseReading | None:
        struct, found = PoseReading._blank(), raw.lr_bool()
        with self._exclusive() as reader:
            raw.lr_reader_next_pose(reader, topic, until, struct, ctypes.byref(found))
            return _pose_reading(reader, struct) if found else None

    @takes()
    def odometry(
        self, time: float, source: str | None = None, frame: str | None = None
    ) -> PoseReading | None:
        """Where odometry puts a frame, such as a scan's, at a time; None outside its times.

        The source is a topic, such as "/odom", or a frame of /tf, such as "odom". Without one it
        is the only topic of odometry or poses. Without a frame, it is the source's own child.
        """
        names = _optional("source", source), _optional("frame", frame)
        seconds, struct, found = Real().to_c("time", time), PoseReading._blank(), raw.lr_bool()
        with self._exclusive() as reader:
            raw.lr_reader_get_odometry(reader, *names, seconds, struct, ctypes.byref(found))
            return _pose_reading(reader, struct) if found else None

    @takes()
    def transform(self, target: str, source: str, time: float | None = None) -> NDArray[np.float64]:
        """T_target_source by /tf and /tf_static. It needs no time if it never changes."""
        names = c_string("target", target), c_string("source", source)
        seconds = math.nan if time is None else Real().to_c("time", time)
        matrix = np.empty((4, 4))
        with self._exclusive() as reader:
            raw.lr_reader_get_transform(reader, *names, seconds, matrix)
        return matrix

    @takes()
    def frames(self, until: float = math.inf) -> list[Frame]:
        """The frames of /tf_static, and at least those that /tf names up to a time."""
        limit = Real().to_c("until", until)
        found: list[Frame] = []
        with self._exclusive() as reader:
            raw.lr_reader_list_frames(reader, limit)
            while name := raw.lr_reader_frame_name(reader, len(found)):
                parent = raw.lr_reader_frame_parent(reader, len(found))
                moves = bool(raw.lr_reader_frame_moves(reader, len(found)))
                found.append(
                    Frame(os.fsdecode(name), os.fsdecode(parent) if parent else None, moves)
                )
        return found
