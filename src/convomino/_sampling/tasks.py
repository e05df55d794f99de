"""Running tasks on threads or on any executor: in order, and a bounded number at a time."""

import os
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from itertools import tee
from threading import Event
from typing import Any, Protocol, SupportsIndex, TypeVar

from convomino._integers import brief, integer

Task = TypeVar("Task")
Result = TypeVar("Result")


class AnyExecutor(Protocol):
    """A `concurrent.futures.Executor`, or Dask's `distributed.Client`."""

    def submit(self, work: Any, /) -> Any: ...


def checked_executor(executor: AnyExecutor) -> Executor:
    if isinstance(executor, Executor):
        return executor
    dask = sys.modules.get("distributed")
    if dask and isinstance(executor, dask.Client) and not executor.asynchronous:
        return _ClusterExecutor(executor)
    raise TypeError(
        "executor must be a concurrent.futures.Executor, or a distributed.Client that is not "
        f"asynchronous, not {type(executor).__name__}"
    )


class _ClusterExecutor(Executor):
    """Dask's own executor fails with a TypeError if a worker dies just as its result arrives."""

    def __init__(self, client: Any) -> None:
        self._client = client

    def submit(self, work: Callable[..., Any], /, *arguments: Any, **options: Any) -> Future[Any]:
        import asyncio

        # All of it runs on the client's own thread: the client is not safe from others while it
        # handles the loss of its scheduler. Cancelling drops `task`, and then Dask stops it.
        async def result() -> Any:
            task = self._client.submit(work, *arguments, **options, pure=False)
            return await self._client.gather(task, asynchronous=True)

        return asyncio.run_coroutine_threadsafe(result(), self._client.loop.asyncio_loop)


def thread_count(workers: SupportsIndex) -> int:
    """As in SciPy: -1 is a thread on each core, -2 one fewer, and so on."""
    count = integer(workers, "workers")
    if count == 1:
        return 1
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    if count == 0 or count < -cores:
        raise ValueError(
            f"workers must be a number of threads, or -1 for one on each core, not {brief(count)}"
        )
    return min(count, 4 * cores) if count > 0 else cores + 1 + count  # more would only take memory


def on_executor(
    executor: Executor, work: Callable[[Task], Result], tasks: Iterable[Task], in_flight: int
) -> Generator[Result, None, None]:
    """`map(work, tasks)`. Unlike `Executor.map`, it does not submit every task at once."""
    pending: deque[Future[Result]] = deque()
    process = os.getpid()
    try:
        for task in tasks:
            pending.append(executor.submit(work, task))
            if len(pending) >= in_flight:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        if os.getpid() == process:  # in a forked child, a lost thread may hold a future's lock
            for future in pending:
                future.cancel()


def on_threads(
    work: Callable[[Task, Event | None], Result], tasks: Iterable[Task], threads: int
) -> Generator[Result, None, None]:
    """`work(task, stop)` for each task. `stop` is set once the results are no longer wanted."""
    if threads <= 1:
        yield from (work(task, None) for task in tasks)
        return
    tasks, unfinished = tee(tasks)
    process, stop = os.getpid(), Event()
    pool = ThreadPoolExecutor(threads, thread_name_prefix="convomino")
    results = on_executor(pool, lambda task: work(task, stop), tasks, 2 * threads)
    try:
        for result in results:
            next(unfinished)
            yield result
            if os.getpid() != process:  # a forked child has none of the threads
                yield from on_threads(work, unfinished, threads)
                return
    finally:
        results.close()
        if os.getpid() == process:
            stop.set()
            pool.shutdown()
