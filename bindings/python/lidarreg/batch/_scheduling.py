"""Runs tasks on an executor, and carries on when a worker dies."""

from __future__ import annotations

import concurrent.futures as futures
import os
import queue
from collections import deque
from typing import TYPE_CHECKING, Any, Protocol

from .._errors import ArgumentError, Error
from .._kinds import INT64, wrong_type
from .._progress import Progress, ProgressCallback
from ._pool import local_pool
from ._task import Item, Task

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable


class Cluster(Protocol):
    """Such as Dask's Client."""

    def get_executor(self, **options: Any) -> futures.Executor: ...


Runner = futures.Executor | Cluster | None
Running = dict[futures.Future[Item], int]


def _attempt(task: Task, redo: bool, _batch: bytes) -> Item:
    """`_batch` is new for each batch, or Dask might answer with what the same call once gave."""
    return task.run(redo)


class _Batch:
    def __init__(self, tasks: list[Task], redo: bool, report: Callable[[float], object]) -> None:
        self.tasks, self.redo, self.report = tasks, redo, report
        self.items: dict[int, Item] = {}
        self.name = os.urandom(16)

    def finish(self, index: int, item: Item) -> None:
        self.items[index] = item
        self.report(len(self.items) / len(self.tasks))

    def fail(self, index: int, error: BaseException) -> None:
        self.finish(index, Item(self.tasks[index].inputs, error=error))

    def drain(
        self, executor: futures.Executor, waiting: deque[int], most_at_once: int, running: Running
    ) -> dict[int, BaseException]:
        """Runs what is waiting until the executor breaks. Returns the tasks that this cost."""
        ended: queue.SimpleQueue[futures.Future[Item]] = queue.SimpleQueue()
        lost: dict[int, BaseException] = {}
        while running or (waiting and not lost):
            if waiting and not lost and len(running) < most_at_once:
                index = waiting.popleft()
                future = self._submit(executor, index)
                running[future] = index
                future.add_done_callback(ended.put)
                continue
            future = ended.get()
            index = running.pop(future)
            error = futures.CancelledError() if future.cancelled() else future.exception()
            if isinstance(error, futures.BrokenExecutor):
                lost[index] = error
            elif error is not None:
                self.fail(index, error)
            else:
                self.finish(index, future.result())
        return lost

    def _submit(self, executor: futures.Executor, index: int) -> futures.Future[Item]:
        try:
            return executor.submit(_attempt, self.tasks[index], self.redo, self.name)
        except futures.BrokenExecutor as error:
            refused: futures.Future[Item] = futures.Future()
            refused.set_exception(error)
            return refused

    def run_on(self, executor: futures.Executor, workers: int) -> None:
        waiting = deque(range(len(self.tasks)))
        running: Running = {}
        try:
            lost = self.drain(executor, waiting, len(waiting), running)
        finally:
            for future in running:
                future.cancel()
        if isinstance(executor, futures.ProcessPoolExecutor):
            # It stays broken, but it was on this computer too.
            self.run_locally(sorted(lost), workers)
            return
        for index, error in lost.items():
            self.fail(index, error)

    def run_locally(self, indices: Iterable[int], workers: int) -> None:
        """A death breaks the whole pool. Each task that was in it is tried again, alone."""
        waiting = deque(indices)
        while waiting:
            for suspect in self._drain_new_pool(waiting, min(workers, len(waiting))):
                if self._drain_new_pool(deque([suspect]), 1):
                    path = self.tasks[suspect].inputs[0]
                    why = f"{path}: its worker died twice, perhaps for lack of memory"
                    self.fail(suspect, Error(why))

    def _drain_new_pool(self, waiting: deque[int], workers: int) -> Iterable[int]:
        with local_pool(workers) as pool:
            return self.drain(pool, waiting, 2 * workers, {})


def run_tasks(
    stage: str, tasks: list[Task], executor: Runner, workers: int, redo: bool, progress: Progress
) -> list[Item]:
    """An item for each task, in their order."""
    if not 0 <= INT64.to_c("workers", workers) <= 1024:
        raise ArgumentError(f"workers must be from 0 to 1024, got {workers}")
    if executor is not None and not isinstance(executor, futures.Executor):
        if not hasattr(executor, "get_executor"):
            raise wrong_type("executor", "an Executor, a Dask Client or None", executor)
        executor = executor.get_executor()
    workers = workers or len(os.sched_getaffinity(0))

    watch = ProgressCallback(progress)
    with watch:
        batch = _Batch(tasks, redo, lambda done: watch.callback and watch.callback(stage, done))
        batch.report(0.0)
        if executor is None:
            batch.run_locally(range(len(tasks)), workers)
        else:
            batch.run_on(executor, workers)
    return [batch.items[index] for index in range(len(tasks))]
