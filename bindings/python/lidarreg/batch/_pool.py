"""Worker processes on this computer that never outlive their batch."""

import concurrent.futures as futures
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


def _start_worker(listening_end: int, callers_end: int) -> None:
    """The worker ends when the caller writes to the pipe or dies. Ctrl-C is the caller's affair."""

    def wait_for_the_end() -> None:
        os.read(listening_end, 1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.close(callers_end)
    threading.Thread(target=wait_for_the_end, daemon=True).start()


@contextmanager
def local_pool(workers: int) -> Iterator[futures.Executor]:
    """After an exception it does not wait for the work in hand, which may be a long drive."""
    import multiprocessing  # It is slow to load, and only a batch needs it.

    # Unlike spawned workers, forked ones do not run the caller's script again.
    context, pipe = multiprocessing.get_context("fork"), os.pipe()
    try:
        with futures.ProcessPoolExecutor(workers, context, _start_worker, pipe) as pool:
            try:
                yield pool
            except BaseException:
                os.write(pipe[1], bytes(workers))
                raise
    finally:
        for end in pipe:
            os.close(end)
