"""A real Dask cluster on loopback, started with the commands that the docs give."""

import contextlib
import json
import os
import socket
import subprocess
import sys
import time

import distributed
import pytest

import convomino as cm
from convomino import _progress

from command import mistake, output, spawn

DASK = [sys.executable, "-m", "dask"]
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
HASTY = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "5s"}  # with a killed worker
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextlib.contextmanager
def running(*arguments):
    with subprocess.Popen([*DASK, *map(str, arguments), *LOOPBACK], env=HASTY, **QUIET) as process:
        try:
            yield process
        finally:
            process.kill()


def worker(address):
    return running("worker", address, "--nthreads", 1, "--no-nanny")


@contextlib.contextmanager
def scheduler(folder, *options):
    """Its process, and a client of it."""
    file = folder / "scheduler.json"
    with running("scheduler", "--port", 0, "--scheduler-file", file, *options) as process:
        deadline = time.monotonic() + 120
        while not (file.exists() and file.read_text().endswith("}")):
            assert time.monotonic() < deadline, "the scheduler did not start"
            time.sleep(0.05)
        address = json.loads(file.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            yield process, client


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with scheduler(tmp_path_factory.mktemp("dask")) as (_, client):
        yield client


@pytest.mark.slow
def test_a_scheduler_without_workers(client):
    assert "dask worker" in mistake(f"stats --area 3 -n 1 --scheduler {client.scheduler.address}")


def test_a_cluster_gives_the_same_result_even_if_a_worker_is_killed(client):
    address = client.scheduler.address
    with worker(address) as doomed, worker(address):
        client.wait_for_workers(2, timeout=120)
        line = "stats --perimeter 400 -n 50000 --seed 1 --json"
        assert output(f"{line} --scheduler {address}") == output(line)

        family, n = cm.Convex(width=1000, height=1000), 100_000
        done = []

        def kill_midway(what, shapes, _):
            done.append(shapes)
            if len(done) == 10:  # by now, both workers are at work
                doomed.kill()

        token = _progress.listener.set(kill_midway)
        try:
            on_cluster = family.statistics(n, rng=2, executor=client)
        finally:
            _progress.listener.reset(token)
        assert on_cluster == family.statistics(n, rng=2)
        assert done[9] < n
        assert doomed.poll() is not None


def test_a_worker_that_is_lost_just_as_its_result_arrives(client, monkeypatch):
    gather = distributed.Client._gather

    async def gather_and_lose(self, futures, *arguments, **options):
        results = await gather(self, futures, *arguments, **options)
        for future in distributed.futures_of(futures):
            self._handle_lost_data(future.key)
        return results

    monkeypatch.setattr(distributed.Client, "_gather", gather_and_lose)
    with worker(address := client.scheduler.address):
        client.wait_for_workers(1, timeout=120)
        line = "stats --area 3 -n 10 --seed 1 --json"
        assert output(f"{line} --scheduler {address}") == output(line)
        wide = cm.Convex(area=9).where(lambda batch: batch.width > batch.height)
        assert wide.statistics(10, rng=1, executor=client) == wide.statistics(10, rng=1)


def test_only_workers_build_tables(client):
    table_bytes = (
        "__import__('convomino._engines.corners.rows.store', fromlist=['*']).store.nbytes()"
    )
    with worker(client.scheduler.address):
        client.wait_for_workers(1, timeout=120)
        family, executor = cm.Convex(area=100), client.get_executor()
        assert family.statistics(1000, rng=1, executor=executor) == family.statistics(1000, rng=1)
        assert sum(client.run(eval, table_bytes, {}, on_error="ignore").values()) > 0
    assert client.run_on_scheduler(eval, table_bytes, {}) == 0


WITHOUT_CONVOMINO = """
import sys
from importlib import metadata

sys.modules["convomino"] = None
find = metadata.Distribution.from_name
metadata.distribution = lambda name: find("not installed" if name == "convomino" else name)
"""


def test_a_scheduler_without_convomino(tmp_path):
    (script := tmp_path / "without_convomino.py").write_text(WITHOUT_CONVOMINO)
    with scheduler(tmp_path, "--preload", script) as (_, client):
        address = client.scheduler.address
        message = mistake(f"stats --area 3 -n 1 --seed 1 --scheduler {address}")
    assert f"the scheduler at {address} lacks convomino {cm.__version__}" in message


def test_a_scheduler_that_is_lost_mid_run(tmp_path):
    with scheduler(tmp_path) as (process, client), worker(address := client.scheduler.address):
        client.wait_for_workers(1, timeout=120)
        with spawn(f"stats --perimeter 2000 -n {10**15} --seed 1 --scheduler {address}") as stats:
            while not any(client.processing().values()):
                assert stats.poll() is None
                time.sleep(0.05)
            client.close()
            process.kill()
            message = stats.communicate(timeout=120)[1].decode()
    assert len(message.splitlines()) == 1, message
    assert "went away" in message


def test_an_unreachable_scheduler(monkeypatch):
    monkeypatch.setattr("convomino._cli.cluster._PATIENCE", 1)
    with socket.socket() as reserved:  # ours, and not listening
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        assert "dask scheduler" in mistake(f"stats --area 3 -n 1 --scheduler {address}")


def test_a_missing_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "[cluster]" in mistake("stats --area 3 -n 1 --scheduler unused")
