"""The kinds of batch. Each checks its settings here, so that a mistake fails only once."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from .. import _schema as schema
from .._errors import ArgumentError
from .._keywords import DEFAULT, Params, takes
from .._kinds import TRANSFORM
from .._mapper import MAPPING_PARAMS, Mapper, MappingParams
from .._odometry import Odometry
from .._progress import Progress
from .._recordings import Reader
from . import _work as work
from ._inputs import PathLike, Stages, absolute, is_path, mirrored, plain, stage_rows, with_suffix
from ._scheduling import Runner, run_tasks
from ._task import Item, Json, Task, digest

if TYPE_CHECKING:
    from typing_extensions import Unpack

Pair = tuple[PathLike, PathLike] | tuple[PathLike, PathLike, ArrayLike | None]


def _on_one_thread(params: Params) -> Params:
    """The workers use the cores already."""
    threads = params.keywords["threads"]._replace(default=1)
    return params._replace(keywords=params.keywords | {"threads": threads})


@takes(schema.WRITE_PARAMS)
def preprocess(
    files: PathLike | Iterable[PathLike],
    output: PathLike,
    stages: Stages = "urban",
    *,
    suffix: str | None = None,
    threads: int = 1,
    executor: Runner = None,
    workers: int = 0,
    redo: bool = False,
    progress: Progress = None,
    **params: Unpack[schema.WriteParams],
) -> list[Item]:
    """Runs a pipeline on each of the files, or on each scan of a folder, into the folder `output`.

    `stages` is a preset's name, or lists a Pipeline's `add_` methods with their keywords, as in
    ["ground", ("voxel", {"voxel_size": 0.3})]. `suffix`, such as ".ply", changes the format.
    `executor` is any concurrent.futures.Executor or a Dask Client; by default, `workers` local
    processes do the work, 0 being one for each CPU. `redo` repeats finished work.
    """
    settings = plain(stages=stage_rows(stages), params=params)
    work.make_pipeline(settings["stages"], threads).close()
    schema.WRITE_PARAMS.fill(settings["params"])
    if suffix is not None and not (suffix.startswith(".") and "/" not in suffix):
        raise ArgumentError(f'suffix must be like ".pcd", got {suffix!r}')

    inputs = [absolute("each file", file) for file in _listed(files)]
    names = inputs if suffix is None else [with_suffix(file, suffix) for file in inputs]
    outputs = mirrored(inputs, names, absolute("output", output))
    tasks = [
        Task(work.preprocess_file, (file,), written, settings, threads)
        for file, written in zip(inputs, outputs, strict=True)
    ]
    return run_tasks("preprocessing", tasks, executor, workers, redo, progress)


def _listed(files: Any) -> Iterable[Any]:
    if not is_path(files):
        return list(files)
    with Reader(files) as reader:
        return reader.files


@takes(_on_one_thread(schema.REGISTRATION_PARAMS))
def register(
    pairs: Iterable[Pair],
    output: PathLike | None = None,
    method: schema.Method = DEFAULT,
    voxel_size: float = DEFAULT,
    threads: int = 1,
    *,
    preset: schema.Preset | None = None,
    stages: Stages = (),
    executor: Runner = None,
    workers: int = 0,
    redo: bool = False,
    progress: Progress = None,
    **params: Unpack[schema.RegistrationParams],
) -> list[Item]:
    """Registers each (source, target) or (source, target, guess), as lidarreg.register does.

    The folder `output` gets a JSON file for each. Without it, a second run can skip nothing.
    `stages`, which run on both clouds, `executor`, `workers` and `redo` are as for `preprocess`.
    """
    chosen = plain(method=method, voxel_size=voxel_size, preset=preset, **params)
    settings = plain(stages=stage_rows(stages), params=chosen)
    work.make_registration(settings, threads).close()
    folder = None if output is None else absolute("output", output)
    tasks = [_pair_task(pair, folder, settings, threads) for pair in pairs]
    return run_tasks("registering", tasks, executor, workers, redo, progress)


def _pair_task(pair: Any, folder: Path | None, settings: Json, threads: int) -> Task:
    if not isinstance(pair, tuple | list) or len(pair) not in (2, 3):
        raise TypeError(f"a pair must be (source, target) or (source, target, guess), got {pair!r}")
    source, target = absolute("a source", pair[0]), absolute("a target", pair[1])
    guess = pair[2] if len(pair) == 3 else None
    if guess is not None:
        guess = TRANSFORM.checked("guess", guess).tolist()
    # The name does not depend on the other pairs, so the list may change between runs.
    mark = digest([str(source), str(target), guess])[:12]
    output = folder and folder / f"{source.stem[:40]}_to_{target.stem[:40]}_{mark}.json"
    return Task(work.register_pair, (source, target), output, settings | {"guess": guess}, threads)


@takes(_on_one_thread(schema.ODOMETRY_PARAMS))
def odometry(
    drives: Iterable[PathLike],
    output: PathLike,
    voxel_size: float = DEFAULT,
    threads: int = 1,
    *,
    topic: str | None = None,
    frame: str | None = None,
    odometry: bool | str = True,
    executor: Runner = None,
    workers: int = 0,
    redo: bool = False,
    progress: Progress = None,
    **params: Unpack[schema.OdometryParams],
) -> list[Item]:
    """Follows each drive, which is a recording or a folder of scans, as lidarreg.Odometry does.

    Each gets a folder in `output`, with poses_kitti.txt, poses_tum.txt and, with `keep_map`,
    map.pcd. The poses are those of `frame`, or of the scans' own. `odometry` names a bag's source
    of wheel odometry; True takes its only one, and False none. `executor`, `workers` and `redo`
    are as for `preprocess`.
    """
    settings = plain(
        topic=topic, frame=frame, odometry=odometry, params=plain(voxel_size=voxel_size, **params)
    )
    Odometry(threads=threads, **settings["params"]).close()
    tasks = [
        Task(work.track_drive, (drive,), folder, settings, threads)
        for drive, folder in _drive_folders(drives, output)
    ]
    return run_tasks("tracking", tasks, executor, workers, redo, progress)


def _drive_folders(drives: Iterable[PathLike], output: PathLike) -> Iterable[tuple[Path, Path]]:
    if is_path(drives):
        raise TypeError(f"drives must be a list of paths, got the one path {drives!r}")
    inputs = [absolute("each drive", drive) for drive in drives]
    names = [drive if drive.is_dir() else with_suffix(drive, "") for drive in inputs]
    return zip(inputs, mirrored(inputs, names, absolute("output", output)), strict=True)


@takes(_on_one_thread(MAPPING_PARAMS))
def map_drives(
    drives: Iterable[PathLike],
    output: PathLike,
    voxel_size: float = DEFAULT,
    threads: int = 1,
    *,
    topic: str | None = None,
    frame: str | None = None,
    odometry: bool | str = True,
    executor: Runner = None,
    workers: int = 0,
    redo: bool = False,
    progress: Progress = None,
    **params: Unpack[MappingParams],
) -> list[Item]:
    """Maps each drive by itself, as lidarreg.Mapper does. `join_maps` makes one map of them.

    Each gets a folder in `output`, with poses_kitti.txt, poses_tum.txt, map.pcd and the stored
    map, `map`. The other arguments are as for `odometry`.
    """
    settings = plain(
        topic=topic, frame=frame, odometry=odometry, params=plain(voxel_size=voxel_size, **params)
    )
    Mapper(threads=threads, **settings["params"]).close()
    tasks = [
        Task(work.map_drive, (drive,), folder, settings, threads)
        for drive, folder in _drive_folders(drives, output)
    ]
    return run_tasks("mapping", tasks, executor, workers, redo, progress)


@takes()
def join_maps(
    maps: Iterable[PathLike | Item],
    output: PathLike,
    *,
    keep_revisits: bool = False,
    threads: int = 0,
    redo: bool = False,
) -> Item:
    """Joins stored maps, or the items of `map_drives`, in this process and in the first's world.

    The folder `output` gets the same files as a drive. An item that failed is an error.
    """
    if is_path(maps):
        raise TypeError(f"maps must be a list of paths, got the one path {maps!r}")
    indices = tuple(_index_of(one) for one in maps)
    if not indices:
        raise ArgumentError("there are no maps to join")
    settings = plain(params=plain(keep_revisits=keep_revisits))
    Mapper(threads=threads, **settings["params"]).close()
    return Task(work.join_maps, indices, absolute("output", output), settings, threads).run(redo)


def _index_of(stored: PathLike | Item) -> Path:
    """The index changes whenever anything in a map does."""
    if not isinstance(stored, Item):
        folder = absolute("each map", stored)
    elif stored.output is None:
        raise ArgumentError(f"{stored.inputs[0]} has no map: {stored.error}")
    else:
        folder = stored.output
    return folder / "map/index.txt" if (folder / "map").is_dir() else folder / "index.txt"
