"""Connecting to a Dask cluster."""

import contextlib
import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from importlib import metadata
from typing import Any

_PATIENCE = 4  # seconds to wait for the scheduler, and then for a worker


@contextlib.contextmanager
def dask_client(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise ImportError(
            "--scheduler needs Dask; install convomino with the extra [cluster], "
            "or run `pip install distributed`"
        ) from None

    logging.disable()  # Dask and Tornado log tracebacks, where we report failures ourselves
    try:
        yield from _connected(distributed, address)
    finally:
        logging.disable(logging.NOTSET)


def _connected(dask: Any, address: str) -> Iterator[Any]:
    try:
        client = dask.Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError, RuntimeError):
        raise ConnectionError(
            f"no Dask scheduler answers at {address!r}; start one with `dask scheduler`, "
            "and give the address that it prints"
        ) from None
    try:
        _check_scheduler(client, address)
        _check_workers(client, address)
        yield client
    except Exception as error:  # a client that has lost its scheduler may raise a bare one
        losses = (CancelledError, dask.KilledWorker, dask.comm.CommClosedError)
        if client.status == "running" and not isinstance(error, losses):
            raise
        raise ConnectionError(
            f"the cluster at {address} went away during the run; see its logs, and run again"
        ) from None
    finally:
        client.close(timeout=_PATIENCE)


def _check_scheduler(client: Any, address: str) -> None:
    """It runs no task, but it unpickles each one, and so needs this release too."""
    ours = metadata.version("convomino")
    with contextlib.suppress(metadata.PackageNotFoundError):
        if client.run_on_scheduler(metadata.version, "convomino") == ours:
            return
    raise ImportError(f"the scheduler at {address} lacks convomino {ours}; install it there")


def _check_workers(client: Any, address: str) -> None:
    """There must be some, with this release: another may turn a seed into other shapes."""
    try:
        client.wait_for_workers(1, timeout=_PATIENCE)
    except TimeoutError:
        raise ConnectionError(
            f"the scheduler at {address} has no workers; start some with `dask worker {address}`"
        ) from None
    ours = metadata.version("convomino")
    for worker, version in client.run(metadata.version, "convomino", on_error="return").items():
        if version != ours and not isinstance(version, OSError):  # a lost worker gets no tasks
            raise ImportError(f"the worker at {worker} lacks convomino {ours}; install it there")
