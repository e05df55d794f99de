"""What each release stored still opens, and what it answered is still the answer."""

import io
import json
import pickle
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from released import record, record_more
from test_interface import interface

import convomino as cm

from command import output

FOLDERS = sorted(Path(__file__).parent.glob("[0-9]*"))
every_release = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
later_releases = pytest.mark.parametrize("folder", FOLDERS[1:], ids=lambda folder: folder.name)


def lines(*paths):
    assert paths
    return [json.loads(line) for path in paths for line in path.read_text().splitlines()]


def keeps(new, old):
    """Whether every call that the `old` line of an interface allows is good for the `new` one."""
    calls = [re.fullmatch(r"((?:\w+(?:\(\))?\.)*\w+)\((.*)\)", line) for line in (old, new)]
    if not all(calls) or calls[0][1] != calls[1][1]:
        return False
    before, after = (call[2].split(", ") if call[2] else [] for call in calls)
    places = before[: before.index("*")] if "*" in before else before
    added = set(after) - set(before)
    return (
        after[: len(places)] == places
        and set(before) <= set(after)
        and all("=" in word or word == "*" for word in added)
    )


@every_release
def test_interface(folder):
    present = list(interface())
    exact = set(present)
    for old in (folder / "interface.txt").read_text().splitlines():
        assert old in exact or any(keeps(new, old) for new in present), old


@pytest.mark.parametrize(
    ("new", "verdict"),
    [
        ("f(a, b=1, c=2, *, d=3, e=4)", True),
        ("f(a, c=2, b=1, *, d=3)", False),
        ("f(a, b=2, *, d=3)", False),
        ("f(a, b=1, *, d=3, e)", False),
        ("f(a, *, b=1, d=3)", False),
        ("g(a, b=1, *, d=3)", False),
    ],
)
def test_what_keeps_an_interface(new, verdict):
    assert keeps(new, "f(a, b=1, *, d=3)") == verdict


@every_release
@pytest.mark.parametrize("suffix", record.FORMATS)
def test_files(folder, suffix):
    assert cm.read(folder / f"shapes.{suffix}") == record.shapes()


@every_release
def test_pickled_values(folder):
    stored = pickle.loads((folder / "values.pickle").read_bytes())
    for old, new in zip(stored, record.values(), strict=True):
        assert (type(old), repr(old)) == (type(new), repr(new))
        if not isinstance(new, Exception):
            assert old == new


@every_release
def test_pickled_statistics(folder):
    kept, summary, _ = pickle.loads((folder / "random.pickle").read_bytes())
    expected = lines(folder / "statistics.jsonl")
    assert [record.describe(statistics) for statistics in kept] == expected
    assert record.summarize(summary) == expected[0]["area"]
    assert pickle.loads(pickle.dumps(kept)) == kept


@every_release
def test_a_pickled_sampler_goes_on(folder):
    *_, stored = pickle.loads((folder / "random.pickle").read_bytes())
    new = cm.lattice.PerimeterSampler(semiperimeter=9, rng=1)
    assert [stored.draw() for _ in range(5)] == [new.draw() for _ in range(5)]


@every_release
def test_ranks(folder):
    for known in lines(*folder.glob("*ranks.jsonl")):
        family = getattr(cm, known["family"])(**known["size"])
        shape, rank = cm.Polyomino.from_boundary(known["boundary"]), int(known["rank"])
        assert (family.rank(shape), family.unrank(rank)) == (rank, shape)
        assert next(family.listing(rank))[0] == shape


def holds(new, old):
    """Whether `new` says all that `old` does. An object may have gained keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return type(new) is type(old) and new == old


def documents(text):
    return json.loads(text) if text[0] == "[" else [json.loads(x) for x in text.splitlines()]


@every_release
def test_commands(folder, monkeypatch):
    monkeypatch.chdir(folder)
    for known in lines(*folder.glob("*commands.jsonl")):
        assert holds(documents(output(known["line"])), documents(known["output"])), known["line"]


@later_releases
def test_tables(folder, monkeypatch):
    monkeypatch.chdir(folder)
    for known in lines(folder / "tables.jsonl"):
        assert output(known["line"]) == known["output"], known["line"]


@later_releases
def test_pickled_sets(folder):
    stored = pickle.loads((folder / "sets.pickle").read_bytes())
    for old, new in zip(stored, record_more.values(), strict=True):
        assert (type(old), repr(old), old) == (type(new), repr(new), new)


@later_releases
def test_pickled_statistics_of_every_kind_of_set(folder):
    kept = pickle.loads((folder / "more_statistics.pickle").read_bytes())
    expected = lines(folder / "more_statistics.jsonl")
    assert [record_more.describe(statistics, record) for statistics in kept] == expected
    assert pickle.loads(pickle.dumps(kept)) == kept


def test_statistics_of_classes_keep_the_acceptance_of_the_sampler_that_made_them():
    """1.1.0 stored `Convex(width=20, height=20).up_to_symmetry().statistics(20, rng=1)`."""
    stored = pickle.loads(Path(__file__).with_name("1.1.0").joinpath("classes.pickle").read_bytes())
    family = cm.Convex(width=20, height=20)
    expected = Fraction(family.up_to_symmetry().count(), family.count())
    assert (
        pickle.loads(pickle.dumps(stored)).exact_acceptance == stored.exact_acceptance == expected
    )
    new = family.up_to_symmetry().statistics(20, rng=1)
    assert pickle.loads(pickle.dumps(new)).exact_acceptance == 1


@later_releases
def test_classes(folder):
    assert list(record_more.classes()) == lines(folder / "classes.jsonl")


def test_new_pickles_hold_only_public_names():
    class Strict(pickle.Unpickler):
        def find_class(self, module, name):
            assert not module.startswith("convomino.") or module == "convomino.lattice"
            assert module != "convomino" or name in cm.__all__
            return super().find_class(module, name)

    narrowed = cm.LConvex(area=6).where(bends=range(6, 9), symmetry="diagonal").up_to_symmetry()
    statistics = narrowed.statistics(9, rng=1)
    stored = pickle.loads((FOLDERS[0] / "random.pickle").read_bytes())[:2]
    values = [narrowed, statistics, statistics.width, *stored, *record_more.values()]
    assert Strict(io.BytesIO(pickle.dumps(values))).load() == values
    assert b"numpy" not in pickle.dumps(statistics)
    with pytest.raises(cm.NotConvexError, match="not connected") as caught:
        cm.Polyomino([(0, 1), (5, 6)])
    assert Strict(io.BytesIO(pickle.dumps(caught.value))).load().args == caught.value.args


@every_release
def test_old_pickles_open_before_anything_is_imported(folder):
    for path in folder.glob("*.pickle"):
        code = "import pickle, sys; pickle.load(open(sys.argv[1], 'rb'))"
        assert subprocess.run([sys.executable, "-c", code, path]).returncode == 0
