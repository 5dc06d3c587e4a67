"""What a worker does with a task."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np

from .._cloud import Cloud
from .._errors import ArgumentError, FormatError, suggestion
from .._files import read, write
from .._mapper import Mapper
from .._odometry import Odometry
from .._pipeline import Pipeline
from .._recordings import read_scans
from .._registration import Registration
from .._trajectory import Trajectory
from ._task import Json, Task, write_atomically


def make_pipeline(stages: list[Any], threads: int) -> Pipeline:
    """From rows of a stage's name and its keywords."""
    pipeline = Pipeline(threads=threads)
    for name, keywords in stages:
        add = getattr(pipeline, f"add_{name}".replace("-", "_"), None)
        if add is None:
            known = (one.removeprefix("add_") for one in vars(Pipeline) if one.startswith("add_"))
            raise ArgumentError(f"there is no stage {name!r}. {suggestion(name, known)}")
        add(**keywords)
    return pipeline


def make_registration(settings: Json, threads: int) -> Registration:
    pipeline = make_pipeline(settings["stages"], threads) if settings["stages"] else None
    return Registration(threads=threads, pipeline=pipeline, **settings["params"])


def preprocess_file(task: Task) -> tuple[Json, list[Path]]:
    assert task.output
    cloud = read(task.inputs[0])
    with make_pipeline(task.settings["stages"], task.threads) as pipeline:
        kept = pipeline.run(cloud)
    write(task.output, kept, **task.settings["params"])
    stages = [{"name": one.name, "points": one.points, "ms": one.ms} for one in kept.stages]
    return {"input_points": len(cloud), "points": len(kept), "stages": stages}, [task.output]


def register_pair(task: Task) -> tuple[Json, list[Path]]:
    source, target = map(read, task.inputs)
    with make_registration(task.settings, task.threads) as registration:
        registration.set_target(target)
        found = registration.align(source, task.settings["guess"])
    # As on the command line, what is not finite is null.
    result = json.loads(json.dumps(found.to_dict()), parse_constant=lambda _: None)
    if task.output is None:
        return result, []
    write_atomically(task.output, json.dumps(result) + "\n")
    return result, [task.output]


def _follow(task: Task, tracker: Odometry | Mapper) -> tuple[Json, Trajectory]:
    """Gives it each scan of the task's drive."""
    drive = task.inputs[0]
    poses, times, untrusted = [], [], []
    with read_scans(drive, task.settings["topic"]) as scans:
        scans.use_frame(task.settings["frame"])
        wanted = task.settings["odometry"]
        if wanted is not False:
            scans.use_odometry(None if wanted is True else wanted)
        used = rejected = 0
        for scan in scans:
            found = tracker.add(scan, odometry=wanted is not False)
            used, rejected = used + found.prior_used, rejected + found.prior_rejected
            poses.append(found.T_world_sensor)
            times.append(found.time)
            if not found.trusted:
                untrusted.append(found.index)
        if not poses:
            raise FormatError(f"{drive}: holds no scans")
        source = scans.odometry_source or ("log" if used or rejected else None)
        result = {
            "odometry": {"source": source, "used": used, "rejected": rejected},
            "warnings": scans.warnings,
            "untrusted": len(untrusted),
            "untrusted_scans": untrusted,
        }
    return result, Trajectory(poses, times)


def _write_poses_and_map(folder: Path, track: Trajectory, merged: Cloud | None) -> list[Path]:
    folder.mkdir(exist_ok=True)
    kitti, tum, map_file = (folder / n for n in ("poses_kitti.txt", "poses_tum.txt", "map.pcd"))
    if merged is None:
        map_file.unlink(missing_ok=True)  # It would be that of other poses.
    else:
        write(map_file, merged)
    track.write(tum, "tum")
    track.write(kitti, "kitti")
    return [kitti, tum] if merged is None else [kitti, tum, map_file]


def _length_of(track: Trajectory) -> Json:
    steps = np.diff(track.poses[:, :3, 3], axis=0)
    return {"scans": len(track), "distance": float(np.linalg.norm(steps, axis=1).sum())}


def track_drive(task: Task) -> tuple[Json, list[Path]]:
    assert task.output
    params = task.settings["params"]
    with Odometry(threads=task.threads, **params) as odometry:
        result, track = _follow(task, odometry)
        merged = odometry.map() if params.get("keep_map") else None
    return result | _length_of(track), _write_poses_and_map(task.output, track, merged)


def _finish_map(mapper: Mapper, folder: Path) -> tuple[Json, list[Path]]:
    mapper.optimize()
    written = _write_poses_and_map(folder, mapper.trajectory(), mapper.map())
    mapper.save(folder / "map")
    summary = mapper.summary()
    result = {"scans": summary.scans, "submaps": summary.submaps, "loops": summary.loops}
    return result, written + sorted((folder / "map").iterdir())


def map_drive(task: Task) -> tuple[Json, list[Path]]:
    assert task.output
    with Mapper(threads=task.threads, **task.settings["params"]) as mapper:
        followed, _ = _follow(task, mapper)
        result, written = _finish_map(mapper, task.output)
        return followed | result | _length_of(mapper.trajectory()), written


def join_maps(task: Task) -> tuple[Json, list[Path]]:
    assert task.output
    with Mapper(threads=task.threads, **task.settings["params"]) as mapper:
        for index in task.inputs:
            mapper.load(index.parent)
        result, written = _finish_map(mapper, task.output)
        drives = [drive.to_dict() for drive in mapper.drives()]
    return result | {"drives": drives, "unjoined": sum(d["group"] != 0 for d in drives)}, written
