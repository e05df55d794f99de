"""Kept tables: their bound, and what threads, forks, Ctrl-C and limits do to them."""

import os
import signal
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
from rows.definition import FAMILIES, drawn

import convomino as cm
from convomino import _memory, _progress
from convomino._engines.corners.rows import RowEngine, area_distribution, area_distributions
from convomino._engines.corners.rows.store import Store, store
from convomino._engines.corners.rows.tables import estimated_bytes
from convomino._errors import LimitError

CONVEX = FAMILIES["convex"]


@pytest.fixture(autouse=True)
def empty_store(monkeypatch):
    monkeypatch.setattr(store, "_items", {})


@pytest.fixture
def listen():
    yield _progress.listener.set
    _progress.listener.set(None)


class Item:
    nbytes = 40


def test_the_item_used_longest_ago_goes_before_a_new_one_is_made():
    small = Store(100)
    a, b = (weakref.ref(small.build(key, Item, 40)) for key in "ab")
    assert small.find("a") is a()

    def make():
        assert b() is None
        return Item()

    assert small.build("c", make, 40) is small.find("c")
    assert (small.find("a"), small.find("b"), small.nbytes()) == (a(), None, 80)


def test_a_kernel_outlives_its_place_in_the_store(monkeypatch):
    monkeypatch.setattr(store, "capacity", 10**6)
    engine = RowEngine(CONVEX, 30)
    kernel = engine.kernel()
    before = drawn(engine, 100, kernel)
    for area in range(60, 80):
        RowEngine(CONVEX, area, semiperimeter=25).kernel()
        assert 0 < store.nbytes() <= 10**6
    assert store.find((CONVEX, engine.size)) is None
    assert drawn(engine, 100, kernel) == drawn(engine, 100) == before


@pytest.mark.parametrize("corners", FAMILIES.values(), ids=FAMILIES)
def test_the_estimate_of_memory_is_not_too_low(corners):
    seconds = [{}, {"width": 3}, {"width": 40}, {"height": 9}, {"semiperimeter": 45}]
    for second in [*seconds, {"width": 22, "height": 22}]:
        engine = RowEngine(corners, 300, **second)
        assert engine._tables().nbytes <= estimated_bytes(corners, engine.size, 10**9)


def test_threads_share_one_set_of_tables():
    engine, together = RowEngine(CONVEX, 200), threading.Barrier(4)

    def work(_):
        together.wait()
        return engine._tables(), drawn(engine, 50)

    with ThreadPoolExecutor(4) as pool:
        first, *others = pool.map(work, range(4))
    assert others == [first] * 3


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_forked_while_a_thread_builds_tables_can_build_them():
    engine, building, forked = RowEngine(CONVEX, 20), threading.Event(), threading.Event()

    def build():
        _progress.listener.set(lambda *_: (building.set(), forked.wait()))
        engine.unrank(0)

    thread = threading.Thread(target=build)
    thread.start()
    building.wait()
    if not (child := os.fork()):
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(20)
            os._exit(len(engine.unrank(0).rows))
        finally:
            os._exit(99)
    forked.set()
    thread.join()
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == len(engine.unrank(0).rows)


@pytest.mark.parametrize("stage", ["tables by area", "guide by area"])
@pytest.mark.parametrize("name", ["convex", "stack"])
def test_interrupted_work_leaves_nothing_behind(listen, stage, name):
    def interrupt(what, done, steps):
        if what == stage and done > steps // 2:
            raise KeyboardInterrupt

    engine = RowEngine(FAMILIES[name], 70)
    expected = drawn(engine, 20)
    store._items.clear()
    listen(interrupt)
    with pytest.raises(KeyboardInterrupt):
        engine.kernel()
    assert len(store._items) == (stage == "guide by area")
    with ThreadPoolExecutor(1) as pool:  # another thread finds no lock held
        assert pool.submit(drawn, engine, 20).result(timeout=60) == expected


def test_counting_reports_its_progress(listen):
    heard = []
    listen(lambda *report: heard.append(report))
    area_distribution(CONVEX, width=3, height=4)
    assert heard == [("counts by area", done, 4) for done in (1, 2, 3, 4)]


@pytest.mark.parametrize(
    "size",
    [
        {"area": 10**6, "perimeter": 6000},
        {"area": 2000, "width": 800},
        {"area": 2000, "height": 800},
        {"area": 10**40, "height": 10**20},
        {"area": 10**9},
    ],
)
def test_a_limit_names_the_way_round(size):
    family = cm.Convex(**size)
    for call in family.random, lambda: family.unrank(1), lambda: family.listing(1), family.random:
        with pytest.raises(LimitError, match=r"choose a smaller size$"):
            call()


@pytest.mark.parametrize("corners", FAMILIES.values(), ids=FAMILIES)
@pytest.mark.parametrize("side", [10**4, 10**9, 10**50])
def test_counts_out_of_reach_are_refused_at_once(corners, side):
    area = side**2 // 8
    for call in (
        RowEngine(corners, area, width=side, height=side).count,
        RowEngine(corners, area, semiperimeter=side).count,
        RowEngine(corners, area, width=side).count,
        lambda: RowEngine(corners, area).distribution("width"),
        lambda: RowEngine(corners, area, height=side).distribution("width"),
        lambda: RowEngine(corners, area, semiperimeter=side).distribution("width"),
        lambda: area_distribution(corners, width=side, height=side),
        lambda: area_distributions(corners, side),
    ):
        with pytest.raises(LimitError):
            call()


def test_memory_is_checked_before_anything_is_built(monkeypatch, listen):
    monkeypatch.setattr(_memory, "memory_limit", lambda: 2 * 10**7)
    listen(lambda *_: pytest.fail("the work has begun"))
    engine = RowEngine(CONVEX, 800, width=40, height=40)
    for call in (engine.count, engine.kernel, RowEngine(CONVEX, 1000).kernel):
        with pytest.raises(LimitError, match="of memory that this process can have"):
            call()
